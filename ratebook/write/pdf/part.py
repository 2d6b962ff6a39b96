"""A laid-out part of a book, and the bytes in which it travels between processes and rests in the cache."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any, NamedTuple


class FontFile(NamedTuple):
    family: str
    weight: int  # 0 for a variable font
    style: str
    address: str  # `file:` or `data:`


class Job(NamedTuple):
    css: str
    html: str
    fonts: tuple[FontFile, ...] = ()
    is_overlay: bool = False  # it is laid over other pages, and none of it is the document's text

    def to_bytes(self) -> bytes:
        return json.dumps(self).encode()

    @classmethod
    def from_bytes(cls, data: bytes) -> Job:
        css, html, fonts, is_overlay = json.loads(data)
        return cls(css, html, tuple(FontFile(*font) for font in fonts), is_overlay)


# Left, top, right and bottom, in points from the top left corner of the page.
Box = list[float]


@dataclass(frozen=True)
class Page:
    number: int  # within its part, from 0
    width: float
    height: float
    anchors: dict[str, Box]
    links: list[tuple[str, Box, str]]  # the target, the place and the words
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


@dataclass
class Tag:
    """An element of the structure tree."""

    role: str
    entries: dict[str, str] = field(default_factory=dict)  # in PDF syntax
    # Tags, and leaves: "content" or "link", the number of a page, and an index among those of that page.
    kids: list[Tag | list[Any]] = field(default_factory=list)

    def add(self, role: str, **entries: str) -> Tag:
        self.kids.append(kid := Tag(role, entries))
        return kid

    @classmethod
    def from_data(cls, data: dict[str, Any]) -> Tag:
        kids = [cls.from_data(kid) if isinstance(kid, dict) else kid for kid in data["kids"]]
        return cls(data["role"], data["entries"], kids)


class StandIn(NamedTuple):
    """Characters that were set in a font of the machine's, and not in the one that was asked for."""

    wanted: str
    used: str  # empty if no font had them
    is_named: bool  # the stylesheet names it as a second choice
    characters: str


@dataclass(frozen=True)
class Part:
    pages: list[Page]
    fonts: dict[str, Font]  # by their names in the PDF
    objects: dict[str, Any]  # by number, in the form that `objects.py` describes
    resources: int  # the number of the dictionary of fonts and pictures that its pages share
    tags: list[Tag]
    stand_ins: list[StandIn]

    def to_bytes(self) -> bytes:
        return json.dumps(self, default=vars).encode()

    @classmethod
    def from_bytes(cls, data: bytes) -> Part:
        fields = json.loads(data)
        pages = [Page(**page) for page in fields["pages"]]
        fonts = {name: Font(**font) for name, font in fields["fonts"].items()}
        tags = list(map(Tag.from_data, fields["tags"]))
        stand_ins = [StandIn(*each) for each in fields["stand_ins"]]
        return cls(pages, fonts, fields["objects"], fields["resources"], tags, stand_ins)
