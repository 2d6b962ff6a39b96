"""The rows of a table's file below its header: their keys and roles, and whether their shape is sound."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ratebook.calc.dates import find_month
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.values import key_text
from ratebook.document import RowRole
from ratebook.notation.time_stamps import read_clock, read_day
from ratebook.notation.typed_figures import holds_no_figure
from ratebook.sources.table_files import Grid
from ratebook.sources.table_heads import Header


class Line(NamedTuple):
    cells: list[Snippet]  # at least as many as the header has
    label: str
    role: RowRole
    fault: CalcError | None


@lru_cache(maxsize=4096)
def label_key(label: str) -> str:
    return key_text(find_month(label) or label)


def lines_of(body: Grid, header: Header, key: Sequence[str], roles: Mapping[str, RowRole]) -> Iterator[Line]:
    """Rows that hold nothing but remarks in ignored columns are left out."""
    width, keys, read = (
        len(header.cells),
        [header.positions[name] for name in key],
        {*header.positions.values()},
    )
    if header.ignored:
        body = [row for row in body if any(c.text for at, c in enumerate(row) if at not in header.ignored)]
    for number, cells in enumerate(body, 1):
        padded = (
            cells if len(cells) >= width else cells + [Snippet("", cells[0].origin)] * (width - len(cells))
        )
        label = ", ".join([padded[at].text for at in keys if padded[at].text]) if keys else str(number)
        role = roles.get(label_key(label), RowRole.BODY) if roles else RowRole.BODY
        is_regular = len(cells) == width == len(read) + len(header.ignored)
        yield Line(padded, label, role, None if is_regular else _misshapen(cells, header, read, role))


def _misshapen(cells: list[Snippet], header: Header, read: set[int], role: RowRole) -> CalcError | None:
    """A row with too few cells, or with one too many, as an unquoted `1,298` makes."""
    width = len(header.cells)
    for at, cell in enumerate(cells):
        is_split_figure = re.fullmatch(r"\W*\d{1,3},\d{3}(\.\d+)?\W*", f"{cells[at - 1].text},{cell.text}")
        if (
            cell.text
            and at not in read
            and (at not in header.ignored or (is_split_figure and len(cells) != width))
        ):
            hint = "put a figure or text that holds a comma in quotes"
            return CalcError("malformed-file", "this cell is under no heading", cell.origin, help=hint)
    if len(cells) <= max(read, default=0) and role is RowRole.BODY:
        message = f"this row has {len(cells)} of the header's {width} cells"
        return CalcError("malformed-file", message, cells[0].origin)
    return None


def join_days(body: Grid, times: int, header: Header) -> None:
    """Some exports have the day in one column, and the time or the number of the hour in another."""
    if not body or times >= len(body[0]) or not read_clock(as_clock(body[0][times].text)):
        return
    days = [at for at, cell in enumerate(body[0]) if read_day(cell.text) and not cell.text.isdecimal()]
    for at in [at for at in days if at < times][-1:] or days[:1]:
        header.joined.add(at)
        for row in body:
            if len(row) > max(at, times) and (cell := row[times]).text:
                row[times] = Snippet(f"{row[at].text} {as_clock(cell.text)}", cell.origin, cell.lines)


def as_clock(text: str) -> str:
    return f"{text}:00" if len(text) <= 2 and text.isdecimal() else text


def series_in(
    lines: Sequence[Line], place: int, keys: Sequence[int], *, by_groups: bool
) -> list[dict[int, Snippet]]:
    """A column's filled cells by row: apart for each value of the other keys, and for each group of rows."""
    is_key = place in keys
    others = [at for at in keys if at != place] if is_key else []
    every: dict[int, Snippet] = {}
    apart: dict[object, dict[int, Snippet]] = {}
    group = 0
    for at, (cells, _, role, fault) in enumerate(lines):
        group += by_groups and role is RowRole.GROUP
        if (role is RowRole.BODY if is_key else not fault) and not holds_no_figure(cells[place].text):
            every[at] = cells[place]
            if others or by_groups:
                apart.setdefault((group, *(cells[other].text for other in others)), {})[at] = cells[place]
    return list(apart.values()) if 0 < len(apart) < len(every) else [every]
