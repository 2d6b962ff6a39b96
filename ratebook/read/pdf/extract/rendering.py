"""Draw a page, to learn what really shows on it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING, NamedTuple

import pypdfium2

from ratebook.read.pdf.extract import calls
from ratebook.read.pdf.extract.objects import PageObject
from ratebook.read.pdf.geometry import Box, Matrix, upright
from ratebook.read.pdf.tolerances import FAINTEST_INK

if TYPE_CHECKING:
    from PIL.Image import Image

_LONGEST_SIDE = 3000  # pixels, however large the paper
_WHITE, _CLEAR = (255, 255, 255, 255), (0, 0, 0, 0)


class Ink(NamedTuple):
    mask: Image
    to_pixels: Matrix

    def shows(self, box: Box) -> bool:
        """Within a box in PDF space."""
        pixels = self.to_pixels.box(*box).within(Box(0, 0, *self.mask.size))
        return bool(pixels.area and self.mask.crop(pixels).getbbox())


def bounded_scale(page: pypdfium2.PdfPage, scale: float) -> float:
    """So many pixels to a point, or fewer if the paper is huge."""
    return float(min(scale, _LONGEST_SIDE / max(*page.get_size(), 1)))


def render(page: pypdfium2.PdfPage, scale: float, ground: tuple[int, int, int, int] = _WHITE) -> Image:
    """The page as displayed."""
    with closing(page.render(scale=scale, fill_color=ground, draw_annots=ground is _WHITE)) as bitmap:
        picture: Image = bitmap.to_pil().copy()
    return picture


def to_pixels(page: pypdfium2.PdfPage, scale: float) -> Matrix:
    return upright(page.get_bbox(), page.get_rotation() // 90).then(Matrix(a=scale, d=scale))


def ink_of(page: pypdfium2.PdfPage, objects: list[PageObject]) -> Ink:
    """Where these objects can be seen: the page is drawn with them and without."""
    from PIL import ImageChops

    scale = bounded_scale(page, 2)
    whole = render(page, scale)
    with _left_out(objects):
        difference = ImageChops.difference(whole.convert("L"), render(page, scale).convert("L"))
    return Ink(difference.point(lambda level: 255 * (level > FAINTEST_INK)), to_pixels(page, scale))


def is_drawn(page: pypdfium2.PdfPage, others: Iterable[PageObject]) -> bool:
    """Whether anything at all is painted once these objects are left out."""
    with _left_out(list(others)):
        return render(page, bounded_scale(page, 1), _CLEAR).getchannel("A").getbbox() is not None


@contextmanager
def _left_out(objects: list[PageObject]) -> Iterator[None]:
    for item in objects:
        calls.set_active(item.handle, False)
    try:
        yield
    finally:
        for item in objects:
            calls.set_active(item.handle, True)
