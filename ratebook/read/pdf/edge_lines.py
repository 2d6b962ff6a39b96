"""The lines near the top and bottom of a page, among which its furniture is looked for."""

import re
from dataclasses import dataclass
from functools import lru_cache

from ratebook.document import Role
from ratebook.notation.dates import find_dates
from ratebook.notation.identifiers import find_identifiers
from ratebook.notation.tokens import fold, is_figure, tokenize
from ratebook.read.pdf.segments import segments
from ratebook.read.pdf.shapes import Line, Page
from ratebook.read.pdf.tolerances import (
    DEEPEST_LETTERHEAD,
    DETACHED,
    FOOT_MARGIN,
    HEAD_MARGIN,
    LONGEST_HEAD,
    PROSE_WORDS,
    WIDEST_HEAD,
)

_OWN_TO_A_SHEET = re.compile(
    r"\b(?:\d+(?:st|nd|rd|th)|[a-z]+(?:st|nd|rd|th)(?= revised))\b ?|\b(?:original|revised)\b"
    r"|(?<=\bno\.) ?\S*\d\S*|\b\w*(?:[a-z]-?\d|\d-?[a-z])[\w-]*"
)


@dataclass(slots=True, eq=False)
class EdgeLine:
    line: Line
    depth: float  # of its baseline, from the edge of the paper
    gap: float  # to the next line inward, in ems
    in_margin: bool
    parts: list[Line]  # its segments, without any page number
    numbered: bool = False  # it has the page's number

    @property
    def text(self) -> str:
        return " ".join(part.text for part in self.parts)

    @property
    def is_detached(self) -> bool:
        return self.gap > DETACHED

    @property
    def is_tagged(self) -> bool:
        """Whether its producer calls it a header or footer."""
        return all(word.pagination for word in self.line.words)

    @property
    def is_content(self) -> bool:
        """Whether its producer tags it as body, and leaves the page's first or last line out of that."""
        lines = self.line.page.lines
        has_artifact = any(word.tag < 0 for line in (lines[0], lines[-1]) for word in line.words)
        return has_artifact and not self.in_margin and all(word.tag >= 0 for word in self.line.words)


def edge_lines(page: Page, role: Role) -> list[EdgeLine]:
    """From the edge inward. `role` is that of a header or of a footer."""
    lines, margin = (page.lines, HEAD_MARGIN) if role is Role.HEADER else (page.lines[::-1], FOOT_MARGIN)
    found = []
    for line, inner in zip(lines, [*lines[1:], None], strict=False):
        depth = line.baseline if role is Role.HEADER else page.paper.bottom - line.baseline
        if depth > max(DEEPEST_LETTERHEAD * page.paper.height, margin):
            break
        if depth > margin and len(line.words) > WIDEST_HEAD and not line.words[0].pagination:
            break
        gap = abs(inner.baseline - line.baseline) / line.size if inner else float("inf")
        found.append(EdgeLine(line, depth, gap, depth < margin, segments(line)))
    return found


@lru_cache(4096)
def head_pattern(text: str) -> str:
    """A line without the dates, sheet numbers and revisions in which the heads of two pages differ."""
    dates = [(found.start, found.stop) for found in find_dates(text)]
    for start, stop in sorted([*dates, *find_identifiers(text)]):
        text = text[:start] + "#" * (stop - start) + text[stop:]
    return re.sub(r"#[#\s]*", "#", _OWN_TO_A_SHEET.sub("#", fold(text).lower()))


def has_amount(text: str) -> bool:
    return any(is_figure(token) and not token.isdigit() for token in tokenize(head_pattern(text)))


def is_prose(text: str) -> bool:
    words = text.split()
    sentence = text.endswith(".") and (sum(map(str.islower, words)) > PROSE_WORDS or words[0].islower())
    return sentence or sum(map(str.islower, words)) > LONGEST_HEAD
