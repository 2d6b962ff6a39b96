"""Tables in text: cells between pipes, tabs or runs of spaces."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ratebook.notation.figures import parse_figure
from ratebook.read.structure.labels import readings
from ratebook.read.text.inline import Fragment

_RULE = re.compile(r"\s*\|?\s*:?-+:?\s*(?:\|\s*:?-+:?\s*)*\|?\s*")
_PIPE = re.compile(r"(?<!\\)\|")
_TAB = re.compile(r"\t")
_GAP = re.compile(r"(?<=[^\s$]) {2,}(?=\S)")
_UNDERLINES = re.compile(r" *[-=_]{3}[-=_ ]*")
_FEWEST_SPACED_ROWS = 3


@dataclass(frozen=True)
class Grid:
    rows: list[list[Fragment]]
    lines: int  # how many lines of the file it takes
    has_head: bool = False


def grid_at(lines: Sequence[Fragment], start: int) -> Grid | None:
    """The table that begins at this line, if one does."""
    return _piped(lines, start) or _tabbed(lines, start) or _spaced(lines, start)


def _piped(lines: Sequence[Fragment], start: int) -> Grid | None:
    if "|" not in lines[start].text:
        return None
    ruled = start + 1 < len(lines) and _is_rule(lines[start + 1].text)
    stop = start
    while stop < len(lines) and (_PIPE.search(lines[stop].text) if ruled else _is_fenced(lines[stop].text)):
        stop += 1
    if stop - start < 2:
        return None
    rows = []
    for index in range(start, stop):
        if not (ruled and index == start + 1):
            cells = _split(lines[index], _PIPE)
            rows.append(cells[not cells[0].text : len(cells) - (not cells[-1].text)])
    return Grid(rows, stop - start, has_head=ruled)


def _tabbed(lines: Sequence[Fragment], start: int) -> Grid | None:
    stop = start
    while stop < len(lines) and "\t" in lines[stop].text and not _is_labelled_prose(lines[stop].text):
        stop += 1
    rows = [_split(line, _TAB) for line in lines[start:stop]]
    filled = [[cell.text for cell in row if cell.text] for row in rows]
    if len(rows) < 2 or all(len(cells) < 2 for cells in filled):
        return None
    return Grid(rows, stop - start)


def _spaced(lines: Sequence[Fragment], start: int) -> Grid | None:
    """Columns lined up with spaces count only if every row has the same number and ends in a figure."""
    rows: list[list[Fragment]] = []
    stop = start
    for index in range(start, len(lines)):
        if rows and _UNDERLINES.fullmatch(lines[index].text):
            continue
        cells = _split(lines[index].lstrip(), _GAP)
        if len(rows) == 1 and len(cells) == len(rows[0]) + 1 and cells[0].column + 2 < rows[0][0].column:
            rows[0].insert(0, cells[0].part(0, 0)._replace(line=rows[0][0].line))  # no head over the names
        if len(cells) < 2 or (rows and (len(cells) != len(rows[0]) or not parse_figure(cells[-1].text))):
            break
        rows.append(cells)
        stop = index + 1
    return Grid(rows, stop - start) if len(rows) >= _FEWEST_SPACED_ROWS else None


def _is_rule(line: str) -> bool:
    return "|" in line and len(line) < 2000 and _RULE.fullmatch(line.strip()) is not None


def _is_fenced(line: str) -> bool:
    line = line.strip()
    return line.startswith("|") and line.endswith("|") and line.count("|") > 2


def _is_labelled_prose(line: str) -> bool:
    """Word saves a numbered paragraph as its label, a tab and its text."""
    label, _, rest = line.lstrip().partition("\t")
    return "\t" not in rest and not label.isdigit() and bool(readings(label)) and not parse_figure(rest)


def _split(line: Fragment, separator: re.Pattern[str]) -> list[Fragment]:
    cells, start = [], 0
    for match in separator.finditer(line.text):
        cells.append(line.part(start, match.start()).lstrip())
        start = match.end()
    return [*cells, line.part(start).lstrip()]
