"""Pages as pictures: to learn what really shows, and to show people a place."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from typing import TYPE_CHECKING

import pypdfium2

from ratebook.read.pdf.file import open_pdf
from ratebook.read.pdf.geometry import Box, upright
from ratebook.read.pdf.objects import PageObject

if TYPE_CHECKING:
    from PIL.Image import Image

_LONGEST_SIDE = 3000  # pixels, however large the paper
_FAINTEST = 24  # of 255: a smaller difference cannot be read


def page_pictures(data: bytes, name: str, pages: Sequence[int]) -> Iterator[tuple[int, Image, float]]:
    """These pages as displayed, each with its number and its pixels to a point."""
    with closing(open_pdf(data, name)) as pdf:
        for number in pages:
            try:
                with closing(pdf[number - 1]) as page:
                    yield number, *_picture(page, 2)
            except pypdfium2.PdfiumError:
                continue  # a damaged page is reported as unread


def ink_of(page: pypdfium2.PdfPage, objects: list[PageObject]) -> Callable[[Box], bool]:
    """A test of whether these objects show within a box in PDF space: the page is drawn without them too."""
    from PIL import ImageChops

    whole, scale = _picture(page, 2)
    for item in objects:
        pypdfium2.raw.FPDFPageObj_SetIsActive(item.handle, False)
    difference = ImageChops.difference(whole.convert("L"), _picture(page, 2)[0].convert("L"))
    for item in objects:
        pypdfium2.raw.FPDFPageObj_SetIsActive(item.handle, True)
    ink = difference.point(lambda level: 255 * (level > _FAINTEST))
    frame = upright(page.get_bbox(), page.get_rotation() // 90)

    def shows(box: Box) -> bool:
        pixels = Box(*(side * scale for side in frame.box(*box))).within(Box(0, 0, *ink.size))
        return bool(pixels.area and ink.crop(pixels).getbbox())

    return shows


def without_hidden_layers(page: pypdfium2.PdfPage, objects: list[PageObject]) -> list[PageObject]:
    """PDFium does not say whether a layer is on."""
    layered = [item for item in objects if item.layered]
    if not layered:
        return objects
    shows = ink_of(page, layered)
    return [item for item in objects if not item.layered or shows(item.bounds().grown(0.5))]


def _picture(page: pypdfium2.PdfPage, scale: float) -> tuple[Image, float]:
    scale = min(scale, _LONGEST_SIDE / max(*page.get_size(), 1))
    return page.render(scale=scale).to_pil(), scale
