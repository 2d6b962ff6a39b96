"""Pages as pictures, to show people a place."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import closing
from typing import TYPE_CHECKING

import pypdfium2

from ratebook.document.printed import Sides
from ratebook.read.pdf.extract.rendering import bounded_scale, render
from ratebook.read.pdf.file import opened

if TYPE_CHECKING:
    from PIL.Image import Image

_SHARP = 2  # pixels to a point
_IMAGE_SIDE = 1920  # pixels


def page_picture(data: bytes, name: str, number: int, scale: float) -> Image:
    """A page as displayed, at exactly so many pixels to a point."""
    with opened(data, name) as pdf, closing(pdf[number - 1]) as page:
        return render(page, scale)


def images_within(data: bytes, name: str, number: int, box: Sides) -> Image | None:
    """Only the images of a part of a page, on a clear ground."""
    left, top, right, bottom = box
    kept = (pypdfium2.raw.FPDF_PAGEOBJ_IMAGE, pypdfium2.raw.FPDF_PAGEOBJ_FORM)
    try:
        with opened(data, name) as pdf, closing(pdf[number - 1]) as page:
            for item in page.get_objects():
                pypdfium2.raw.FPDFPageObj_SetIsActive(item.raw, item.type in kept)
            width, height = page.get_size()
            cut = tuple(max(side, 0) for side in (left, height - bottom, width - right, top))
            scale = _IMAGE_SIDE / max(right - left, bottom - top, 30)
            drawn: Image = (
                page.render(scale, crop=cut, fill_color=(0, 0, 0, 0), draw_annots=False).to_pil().copy()
            )
    except (pypdfium2.PdfiumError, ValueError):
        return None
    return drawn if drawn.getbbox() else None


def page_pictures(data: bytes, name: str, pages: Iterable[int]) -> Iterator[tuple[int, Image, float]]:
    """These pages as displayed, each with its number and its pixels to a point."""
    for number in pages:
        try:
            # Opened anew for each, so that the lock is not held while the caller has the picture.
            with opened(data, name) as pdf, closing(pdf[number - 1]) as page:
                scale = bounded_scale(page, _SHARP)
                picture = render(page, scale)
        except pypdfium2.PdfiumError:
            continue  # a damaged page is reported as unread
        yield number, picture, scale
