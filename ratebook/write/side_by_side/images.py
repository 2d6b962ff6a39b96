"""The changed pairs of pages as images for the review page, few and small enough to mail."""

import base64
import io
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass

import pypdfium2

from ratebook.read.pdf.file import opened
from ratebook.write.side_by_side.spreads import Leaf, PdfVersion, Spread

_MOST_BYTES = 8_000_000  # many mail servers refuse more than 10 MB
_MANY_PAIRS = 50
# Pixels along a page's longer side, and bits for each: for a few pairs, and for many.
_FINE, _COARSE = (1300, 4), (1100, 2)


@dataclass(frozen=True)
class PageImages:
    spreads: list[tuple[Spread, list[str]]]  # each with its two images as data URLs; empty for a missing page
    unchanged: int  # pairs that are left out for that reason
    left_out: int  # and changed ones for which there was no room


def page_images(old: PdfVersion, new: PdfVersion, spreads: Sequence[Spread]) -> PageImages:
    changed = [spread for spread in spreads if spread.is_changed]
    quality = _FINE if len(changed) <= _MANY_PAIRS else _COARSE
    shown = []
    room = _MOST_BYTES
    with opened(old.data, old.name) as old_pdf, opened(new.data, new.name) as new_pdf:
        for spread in changed:
            sides = ((old_pdf, spread.old), (new_pdf, spread.new))
            images = [_image(pdf, leaf, *quality) if leaf else "" for pdf, leaf in sides]
            room -= sum(map(len, images))
            if room < 0:
                break
            shown.append((spread, images))
    return PageImages(shown, len(spreads) - len(changed), len(changed) - len(shown))


def _image(pdf: pypdfium2.PdfDocument, leaf: Leaf, pixels: int, bits: int) -> str:
    darkest = 2**bits - 1
    scale = pixels / max(leaf.width, leaf.height, 1)
    with closing(pdf[leaf.number - 1]) as page, closing(page.render(scale=scale, grayscale=True)) as bitmap:
        image = bitmap.to_pil().convert("L").point([round(grey * darkest / 255) for grey in range(256)])
    image.putpalette([round(255 * step / darkest) for step in range(darkest + 1) for _ in "rgb"])
    image.save(output := io.BytesIO(), "PNG", bits=bits)
    return "data:image/png;base64," + base64.b64encode(output.getvalue()).decode()
