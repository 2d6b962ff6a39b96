"""A laid-out part of a book, and the bytes in which it travels between processes and rests in the cache."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass
from typing import NamedTuple


class Job(NamedTuple):
    css: str
    html: str


# Left, top, right and bottom, in points from the top left corner of the page.
Box = list[float]


@dataclass(frozen=True, slots=True)
class Page:
    width: float
    height: float
    anchors: dict[str, Box]
    links: list[tuple[str, Box]]
    rules: list[tuple[Box, list[float]]]  # change bars and double strikes, each with its colour
    changed: bool


@dataclass(frozen=True, slots=True)
class Font:
    family: str
    weight: int
    style: str
    glyphs: dict[str, str]  # the text of each glyph in use, by its number
    complete: bool  # it had a glyph for every character


@dataclass(frozen=True, slots=True)
class Part:
    pdf: bytes
    pages: list[Page]
    fonts: dict[str, Font]  # by their names in the PDF

    def to_bytes(self) -> bytes:
        facts = {
            "pages": [asdict(page) for page in self.pages],
            "fonts": {name: asdict(font) for name, font in self.fonts.items()},
        }
        return json.dumps(facts).encode() + b"\n" + self.pdf

    @classmethod
    def from_bytes(cls, data: bytes) -> Part:
        line, _, pdf = data.partition(b"\n")
        facts = json.loads(line)
        fonts = {name: Font(**font) for name, font in facts["fonts"].items()}
        return cls(pdf, [Page(**page) for page in facts["pages"]], fonts)
