"""What a PDF's Document can be asked for later: its rules, its tags and the look of a place."""

from __future__ import annotations

import io
import logging
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ratebook.document.printed import Sides
from ratebook.read.pdf.pictures import images_within, page_pictures
from ratebook.read.pdf.shapes import Page

if TYPE_CHECKING:
    from PIL.Image import Image


class PrintedPages:
    """Implements `document.printed.Printed`."""

    def __init__(self, data: bytes, name: str, pages: Sequence[Page]) -> None:
        self._data, self._name = data, name
        self._rules = {page.number: (*page.across, *page.down) for page in pages}
        self._last_drawn: tuple[int, Image, float] | None = None

    def rules(self, page: int) -> Sequence[Sides]:
        return self._rules.get(page, ())

    def tag_order(self, page: int) -> Mapping[int, int]:
        return self._tag_orders.get(page, {})

    def pixels(self, page: int, box: Sides) -> Image:
        from PIL import Image

        drawn = self._last_drawn
        if drawn is None or drawn[0] != page:
            blank = page, Image.new("RGB", (1, 1), "white"), 0.0
            drawn = self._last_drawn = next(page_pictures(self._data, self._name, [page]), blank)
        _, picture, scale = drawn
        left, top, right, bottom = (round(side * scale) for side in box)
        return picture.crop((left, top, max(right, left + 1), max(bottom, top + 1))).convert("RGB")

    def image(self, page: int, box: Sides) -> Image | None:
        return images_within(self._data, self._name, page, box)

    @cached_property
    def _tag_orders(self) -> dict[int, dict[int, int]]:
        if b"/StructTreeRoot" not in self._data and b"/ObjStm" not in self._data:
            return {}
        import pdfplumber

        logging.getLogger("pdfminer").addHandler(logging.NullHandler())  # or it complains on standard error
        orders: dict[int, dict[int, int]] = {}
        try:
            with pdfplumber.open(io.BytesIO(self._data)) as pdf:
                for page, tag in _tags(pdf):
                    order = orders.setdefault(page, {})
                    order.setdefault(tag, len(order))
        except Exception:  # tags are one reading among several, and damaged ones fail in many ways
            return {}
        return orders


def _tags(pdf: Any) -> Iterator[tuple[int, int]]:
    """The page and number of each piece of marked content, in the order of the structure tree.

    pdfplumber's own tree lists an element's content apart from its children, which loses the place of a link
    in its sentence. So this walks the file's objects.
    """
    from pdfminer.pdftypes import resolve1

    numbers = {page.page_obj.pageid: page.page_number for page in pdf.pages}
    waiting, seen = [(pdf.doc.catalog.get("StructTreeRoot"), 0)], set()
    while waiting:
        reference, page = waiting.pop()
        if (identity := getattr(reference, "objid", None)) in seen:
            continue
        if identity is not None:
            seen.add(identity)
        node = resolve1(reference)
        if isinstance(node, int):
            yield page, node
        elif isinstance(node, list):
            waiting += [(child, page) for child in reversed(node)]
        elif isinstance(node, dict):
            page = numbers.get(getattr(node.get("Pg"), "objid", None), page)
            waiting.append((node.get("MCID", node.get("K")), page))
