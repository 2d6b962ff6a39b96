"""Tariff sheets, their numbers and their margin symbols."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from typing import Literal, NamedTuple

from ratebook.document import Block, Document, Paragraph, Picture, Span
from ratebook.document.design import Design


class Sign(StrEnum):
    """What a margin symbol says. Its letter depends on the jurisdiction."""

    INCREASE = "increase"
    REDUCTION = "reduction"
    NEW = "new"
    DISCONTINUED = "discontinued"
    TEXT = "text"
    CONDITION = "condition"
    MOVED_HERE = "moved_here"
    MOVED_AWAY = "moved_away"


class Number(NamedTuple):
    """3, 3A, 3B … 3Z, 3AA."""

    whole: int
    part: int = 0

    @classmethod
    def parse(cls, text: str) -> Number:
        part = 0
        for letter in re.sub(r"\d", "", text):
            part = 26 * part + ord(letter) - ord("A") + 1
        return cls(int(re.sub(r"\D", "", text)), part)

    def next_before(self, later: Number | None) -> Number:
        """The number for a sheet between this one and `later`."""
        if later is None or later.whole > self.whole + 1:
            return Number(self.whole + 1)
        return Number(self.whole, self.part + 1)

    def __str__(self) -> str:
        letters, rest = "", self.part
        while rest:
            rest, index = divmod(rest - 1, 26)
            letters = chr(ord("A") + index) + letters
        return f"{self.whole}{letters}"


@dataclass(frozen=True)
class Imprint:
    """What a filing puts at the head and foot of its sheets. A sheet keeps it until it is revised."""

    cycle: str
    publisher: str
    docket: str
    tariff: str
    issued_by: str
    notice: str
    advice: str
    decision: str
    issued: date | None
    effective: date | None
    by_serial: bool
    serial_suffix: str
    letters: Mapping[Sign, str]
    design: Design
    logo: Picture | None
    letterhead: tuple[str, ...]

    def designation(self, number: Number, revision: int, serial: int) -> str:
        if self.by_serial:
            words = ("Revised" if revision else "Original", self.tariff, "Sheet No.")
            return f"{' '.join(filter(None, words))} {serial}{self.serial_suffix}"
        ending = {1: "st", 2: "nd", 3: "rd"}.get(0 if revision % 100 in (11, 12, 13) else revision % 10, "th")
        return f"{f'{revision}{ending} Revised' if revision else 'Original'} Sheet No. {number}"


@dataclass(frozen=True)
class Symbol:
    """It stands beside the lines from one word to another, or, for text that is gone, between two lines."""

    sign: Sign
    first: Span | None  # none on a sheet without text
    last: Span | None
    position: Literal["beside", "above", "below"] = "beside"


@dataclass(frozen=True)
class Face:
    """What is printed between a sheet's head and its foot."""

    blocks: tuple[Block, ...] = ()
    symbols: tuple[Symbol, ...] = ()
    within: tuple[Paragraph, ...] = ()  # the open sections, which decide the indents
    before_continued: Block | None = None  # what stands before a table that runs on from an earlier sheet


@dataclass(frozen=True)
class Sheet:
    schedule: str
    number: Number
    revision: int
    serial: int
    cancels: str  # the designation of the sheet that it replaces
    imprint: Imprint
    face: Face
    size: int  # how many paragraphs and table rows it holds

    @property
    def designation(self) -> str:
        return self.imprint.designation(self.number, self.revision, self.serial)


@dataclass(frozen=True)
class Series:
    """Sheets that are numbered together: those of one schedule, or of the whole tariff."""

    blocks: tuple[Block, ...] = ()
    sheets: tuple[Sheet, ...] = ()
    marked: tuple[Face, ...] = ()  # each sheet, marked against the cycle before


@dataclass(frozen=True)
class Tariff:
    imprint: Imprint
    cover: Document
    series: Mapping[str, Series]  # withdrawn schedules stay, so that their numbers are not used twice
    # The first cycle has none. Nor has one whose schedules changed places, which sheets cannot show.
    marked_cover: Document | None = None

    def is_revised(self, sheet: Sheet) -> bool:
        return sheet.imprint is self.imprint

    def sheets(self) -> list[Sheet]:
        """The sheets in force, in order."""
        return [sheet for sheet, _ in self._printed()]

    def marked_sheets(self) -> list[tuple[Sheet, Face]]:
        return [(sheet, face) for sheet, face in self._printed() if face]

    def _printed(self) -> list[tuple[Sheet, Face | None]]:
        return [
            (sheet, series.marked[index] if series.marked else None)
            for series in self.series.values()
            for index, sheet in enumerate(series.sheets)
            if series.blocks or self.is_revised(sheet)
        ]
