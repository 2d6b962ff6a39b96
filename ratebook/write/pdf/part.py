"""A laid-out part of a book, and the bytes in which it travels between processes and rests in the cache."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any, NamedTuple


class Job(NamedTuple):
    css: str
    html: str


# Left, top, right and bottom, in points from the top left corner of the page.
Box = list[float]


@dataclass(frozen=True)
class Page:
    width: float
    height: float
    anchors: dict[str, Box]
    links: list[tuple[str, Box]]
    rules: list[tuple[Box, list[float]]]  # change bars and double strikes, each with its colour
    changed: bool
    contents: int  # the number of the object that draws it


@dataclass(frozen=True)
class Font:
    family: str
    weight: int
    style: str
    glyphs: dict[str, str]  # the text of each glyph in use, by its number
    complete: bool  # it had a glyph for every character
    number: int


@dataclass(frozen=True)
class Part:
    pages: list[Page]
    fonts: dict[str, Font]  # by their names in the PDF
    objects: dict[str, Any]  # by number, in the form that `objects.py` describes
    resources: int  # the number of the dictionary of fonts and pictures that its pages share

    def to_bytes(self) -> bytes:
        return json.dumps(self, default=vars).encode()

    @classmethod
    def from_bytes(cls, data: bytes) -> Part:
        fields = json.loads(data)
        pages = [Page(**page) for page in fields["pages"]]
        fonts = {name: Font(**font) for name, font in fields["fonts"].items()}
        return cls(pages, fonts, fields["objects"], fields["resources"])
