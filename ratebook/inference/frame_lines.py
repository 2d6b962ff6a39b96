"""The lines of each sheet of a document. A sheet is a PDF's page, a Word file's section, or the whole."""

import re
from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import groupby
from math import inf
from typing import NamedTuple

from ratebook.document import Document, Origin, Paragraph, Role, Span, Table
from ratebook.document.walk import block_text, text_of

_LACKS_NUMBER = re.compile(
    r"\b(?:(?:sheet|leaf|revised|original) no\.|sheet|leaf:|revised|original)(?=$|\t(?![A-Z]{0,3}-?\d))",
    re.IGNORECASE,
)
_SAME_LINE = 3.0  # points


class Line(NamedTuple):
    block: int
    text: str  # tabs part its cells


@dataclass
class SheetLines:
    running: list[str] = field(default_factory=list)  # its head, foot and stamps
    body: list[Line] = field(default_factory=list)


class Sheets:
    """A page is known by its number, and a section by minus its own."""

    def __init__(self, document: Document) -> None:
        heads = (
            aside.origin for aside in document.aside if aside.kind == "running" and not aside.origin.page
        )
        self._section_ends = sorted({_rank(origin) for origin in heads})
        self.lines: defaultdict[int, SheetLines] = defaultdict(SheetLines)
        self._add_body(document)
        self._add_running(document)

    def of(self, origin: Origin) -> int:
        if origin.page or not self._section_ends:
            return origin.page
        return -1 - min(bisect_left(self._section_ends, _rank(origin)), len(self._section_ends) - 1)

    def _add_body(self, document: Document) -> None:
        for index, block in enumerate(document.blocks):
            if isinstance(block, Table):
                for row in block.rows:
                    text = "\t".join(" ".join(map(block_text, cell.blocks)) for cell in row.cells)
                    self.lines[self.of(row.origin)].body.append(Line(index, text))
            elif block.role is not Role.CONTENTS:
                self.lines[self.of(block.origin)].body += (
                    Line(index, t) for t in block_text(block).split("\n")
                )

    def _add_running(self, document: Document) -> None:
        last = Origin()
        for aside in (aside for aside in document.aside if aside.kind == "running"):
            origin, lines = aside.origin, self.lines[self.of(aside.origin)].running
            if (
                origin.page == last.page
                and origin.box
                and last.box
                and abs(origin.box[1] - last.box[1]) < _SAME_LINE
            ):
                lines[-1] += "\t" + aside.text
            else:
                lines += aside.text.split("\n")
            last = origin
        # A sheet's number that keeps step with the pages has been taken for theirs.
        for aside in (aside for aside in document.aside if aside.kind == "page-number"):
            lines = self.lines[aside.origin.page].running
            for index, line in enumerate(lines):
                if lacking := _LACKS_NUMBER.search(line):
                    lines[index] = f"{line[: lacking.end()]} {aside.text}{line[lacking.end() :]}"
                    break
        if not any(sheet.running for sheet in self.lines.values()):
            for head in document.running:
                self.lines[head.origin.page].running += block_text(head).split("\n")


def printed_lines(paragraph: Paragraph) -> list[str]:
    """Its lines as they stand on the page. The reader may have joined those of a title."""
    spans = [piece for piece in paragraph.content if isinstance(piece, Span)]
    lines = groupby(spans, key=lambda span: span.origin.box and round(span.origin.box[3]))
    return [line.strip() for _, group in lines for line in text_of(group).split("\n")]


def _rank(origin: Origin) -> float:
    return origin.element[1] if origin.element else inf
