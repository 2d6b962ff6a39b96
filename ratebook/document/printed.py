"""What a printed page shows beyond its words: where each character stands, and what is drawn.

Places are in points from the top left corner of the page, turned so that its text is level.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple, Protocol

if TYPE_CHECKING:
    from PIL.Image import Image

Sides = tuple[float, float, float, float]  # left, top, right, bottom


class Glyphs(NamedTuple):
    """How the characters of one span are set. They share a line, and were painted one after another."""

    edges: Sequence[float]  # where each character starts, and where the last one ends
    baseline: float
    size: float
    colour: tuple[int, int, int]
    guessed: tuple[int, ...]  # indexes of the spaces that stand for a gap or a line's end, not for a glyph
    painted: int  # rises with the order of painting on the page
    tag: int  # the page's marked content that holds it, or -1; `Printed.tag_order` ranks these

    def part(self, start: int, stop: int) -> Glyphs:
        guessed = tuple(index - start for index in self.guessed if start <= index < stop)
        return self._replace(edges=self.edges[start : stop + 1], guessed=guessed)


class Printed(Protocol):
    """The pages of a PDF, for what is too slow or too large to read before it is asked for."""

    def rules(self, page: int) -> Sequence[Sides]:
        """The straight lines that are not marks: borders of cells, mostly."""

    def tag_order(self, page: int) -> Mapping[int, int]:
        """The place of each `Glyphs.tag` in the author's reading order. Empty if the page has no tags."""

    def pixels(self, page: int, box: Sides) -> Image:
        """How the part of a page within an `Origin.box` looks."""

    def image(self, page: int, box: Sides) -> Image | None:
        """The images within an `Origin.box`, without the text and lines that are drawn over them."""
