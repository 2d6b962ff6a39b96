"""A redline or a version, and what its format can be trusted to show."""

from dataclasses import dataclass
from functools import cached_property

from ratebook.document import Document, Style
from ratebook.document.outline import section_names
from ratebook.verify.pieces import BOTH, Piece, flatten


@dataclass(frozen=True)
class Subject:
    name: str  # of its file or cycle
    document: Document

    @cached_property
    def pieces(self) -> list[Piece]:
        return flatten(self.document.blocks)

    @cached_property
    def sections(self) -> list[str]:
        return section_names(self.document.blocks)

    @property
    def is_plain_text(self) -> bool:
        """Plain text need not say what was underlined or bold, and has no running heads."""
        return self.name.lower().endswith((".md", ".txt"))

    @cached_property
    def is_printed(self) -> bool:
        """The paragraphs, tables and notes of a printed page are inferred."""
        return any(block.origin.box for block in self.document.blocks)

    @cached_property
    def is_tracked(self) -> bool:
        return any(piece.sides is not BOTH for piece in self.pieces)

    @cached_property
    def has_strikes(self) -> bool:
        struck = (p for p in self.pieces if Style.STRIKE in p.style and p.sides is BOTH)
        return any(piece.text.strip() for piece in struck)
