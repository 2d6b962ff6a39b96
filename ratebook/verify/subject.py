"""A redline or a version, and what its format can be trusted to show."""

from dataclasses import dataclass
from functools import cached_property

from ratebook.document import Document, Paragraph, Span, Style
from ratebook.document.outline import section_names
from ratebook.verify.contents import contents_lines
from ratebook.verify.layout import Layout
from ratebook.verify.pieces import BOTH, Piece, flatten

# What a reader takes out of the body, and another file may have in it.
FURNITURE = ("running", "watermark", "page-number", "line-number", "margin-symbol", "repeated-head")


@dataclass(frozen=True)
class Subject:
    name: str  # of its file or cycle
    document: Document

    @cached_property
    def _blocks(self) -> list[Piece]:
        return flatten(self.document.blocks)

    @cached_property
    def contents(self) -> list[list[Piece]]:
        """The lines of the contents pages."""
        return contents_lines(self._blocks, self.layout)

    @cached_property
    def pieces(self) -> list[Piece]:
        """The body and the notes."""
        contents = {piece for line in self.contents for piece in line}
        return [piece for piece in self._blocks if piece not in contents]

    @cached_property
    def visible_pieces(self) -> list[Piece]:
        return [piece for piece in self.pieces if not piece.is_invisible]

    def furniture_of(self, kind: str) -> list[list[Piece]]:
        return [line for line in self.furniture if line[0].place.aside == kind]

    @cached_property
    def furniture(self) -> list[list[Piece]]:
        """The pieces of each running head, page number and the like."""
        lines = [
            (aside.kind, Paragraph(aside.content or (Span(aside.text),), origin=aside.origin))
            for aside in self.document.aside
            if aside.kind in FURNITURE
        ]
        if not self.is_printed:
            lines = [("running", line) for line in self.document.running]
        found, number = [], len(self._blocks)
        for kind, line in lines:
            found.append(flatten([line], "running" if kind == "watermark" else kind, number + 1))
            number += len(found[-1]) + 1
        return found

    @cached_property
    def layout(self) -> Layout:
        return Layout(self._blocks, self.document.printed)

    @cached_property
    def sections(self) -> list[str]:
        return section_names(self.document.blocks)

    @property
    def is_plain_text(self) -> bool:
        """Plain text need not say what was underlined, bold or raised, and has no running heads."""
        return self.name.lower().endswith((".md", ".txt"))

    @cached_property
    def is_printed(self) -> bool:
        """The paragraphs, tables and notes of a printed page are inferred, and so is their order."""
        return any(block.origin.box for block in self.document.blocks)

    @cached_property
    def is_tracked(self) -> bool:
        return any(piece.sides is not BOTH for piece in self.pieces)

    @cached_property
    def has_strikes(self) -> bool:
        return any(Style.STRIKE in p.style and p.sides is BOTH and p.text.strip() for p in self.pieces)
