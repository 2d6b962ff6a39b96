"""Pages as pictures."""

from __future__ import annotations

from typing import TYPE_CHECKING

import pypdfium2

from ratebook.read.pdf.geometry import Box, upright
from ratebook.read.pdf.objects import PageObject

if TYPE_CHECKING:
    from PIL.Image import Image

_LONGEST_SIDE = 3000  # pixels, however large the paper


def picture_of(page: pypdfium2.PdfPage, scale: float) -> tuple[Image, float]:
    """The page as displayed, and the pixels to a point at which it was drawn."""
    scale = min(scale, _LONGEST_SIDE / max(*page.get_size(), 1))
    return page.render(scale=scale).to_pil(), scale


def without_hidden_layers(page: pypdfium2.PdfPage, objects: list[PageObject]) -> list[PageObject]:
    """PDFium does not say whether a layer is on, so draw the page with and without its layers."""
    layered = [item for item in objects if item.layered]
    if not layered:
        return objects
    from PIL import ImageChops

    whole, scale = picture_of(page, 2)
    for item in layered:
        pypdfium2.raw.FPDFPageObj_SetIsActive(item.handle, False)
    difference = ImageChops.difference(whole.convert("L"), picture_of(page, 2)[0].convert("L"))
    for item in layered:
        pypdfium2.raw.FPDFPageObj_SetIsActive(item.handle, True)
    frame = upright(page.get_bbox(), page.get_rotation() // 90)

    def shows(item: PageObject) -> bool:
        pixels = (
            Box(*(side * scale for side in frame.box(*item.bounds()))).grown(1).within(Box(0, 0, *whole.size))
        )
        return bool(pixels.area and difference.crop(pixels).getbbox())

    return [item for item in objects if not item.layered or shows(item)]
