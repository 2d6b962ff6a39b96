"""Find which columns of a table are sums of which others."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from ratebook.inference.sums import Signed, Sum, chance
from ratebook.inference.tables import Entry, Sheet
from ratebook.notation.figures import Printed

_TOTAL = re.compile(r"\b(?:sub-?)?totals?\b", re.IGNORECASE)
_BY_CHANCE = 1e-5
_MOST_COLUMNS_PAIRED = 14
_SAMPLE = 6


@dataclass
class ColumnSum:
    column: int | None  # None where each row's shares make 100%
    parts: list[Signed]
    sums: list[Sum]  # one for each row

    @property
    def holding(self) -> int:
        return sum(total.holds for total in self.sums)


def sums_across(sheet: Sheet) -> list[ColumnSum]:
    found: list[ColumnSum] = []
    for rows in _stretches(sheet):
        related: list[set[int]] = []
        for column in reversed(sheet.columns):
            options = [_column_sum(sheet, rows, column, parts) for parts in _parts(sheet, rows, column)]
            options = [o for o in options if {column, *(part for _, part in o.parts)} not in related]
            options = [o for o in options if _is_convincing(o, sheet.heading(column), len(sheet.columns))]
            if options:
                best = max(options, key=lambda option: (option.holding, -chance(option.sums)))
                related.append({column, *(part for _, part in best.parts)})
                found.append(best)
        found += _hundred_percent(sheet, rows)
    for relation in found:
        for total in relation.sums:
            total.reason = f"the same columns add up in {relation.holding} of {len(relation.sums)} rows"
    return found


def _stretches(sheet: Sheet) -> Iterator[list[int]]:
    """The rows of figures under each set of column heads."""
    rows: list[int] = []
    for row in range(sheet.head_count, len(sheet.rows)):
        if sheet.has_figures(row):
            rows.append(row)
        elif rows and sheet.is_inner_head(row):
            yield rows
            rows = []
    if rows:
        yield rows


def _parts(sheet: Sheet, rows: list[int], column: int) -> Iterator[list[Signed]]:
    """The sets of columns that may give this one: a run beside it, or any two to its left."""
    left = [other for other in sheet.columns if other < column]
    right = [other for other in sheet.columns if other > column]
    is_total = _TOTAL.search(sheet.heading(column))
    options = [[(1, other) for other in left[start:]] for start in range(len(left) - 1)]
    if is_total:
        yield from options[:1]
        options += [[(1, other) for other in right[:stop]] for stop in range(2, len(right) + 1)]
    if len(sheet.columns) <= _MOST_COLUMNS_PAIRED:
        for first, second in combinations(left, 2):
            options += [[(1, first), (1, second)], [(1, first), (-1, second)], [(1, second), (-1, first)]]
    sample = rows[:: max(len(rows) // _SAMPLE, 1)]
    for parts in options:
        tried = _column_sum(sheet, sample, column, parts)
        if tried.sums and 2 * tried.holding >= len(tried.sums):
            yield parts


def _column_sum(sheet: Sheet, rows: list[int], column: int, parts: list[Signed]) -> ColumnSum:
    sums = []
    for row in rows:
        entries = sheet.rows[row]
        terms = [(sign, entries[part]) for sign, part in parts]
        legible = all(entry.figure or not re.search(r"\d", entry.text) for _, entry in terms)
        if entries[column].figure and legible and any(entry.figure for _, entry in terms):
            sums.append(Sum(entries[column], terms))
    return ColumnSum(column, parts, sums)


def _is_convincing(option: ColumnSum, heading: str, columns: int) -> bool:
    count, failing = len(option.sums), len(option.sums) - option.holding
    if not count:
        return False
    if _TOTAL.search(heading):
        alone = _TOTAL.fullmatch(heading) and len(option.parts) == columns - 1
        if alone and count == 1:
            return not failing or option.sums[0].mended_by_a_swap()
        return 2 * failing <= count and (bool(alone) or chance(option.sums) < 0.05)
    return failing <= max(count // 10, count > 3) and count > 1 and chance(option.sums) < _BY_CHANCE


def _hundred_percent(sheet: Sheet, rows: list[int]) -> list[ColumnSum]:
    def is_share(entry: Entry) -> bool:
        return entry.figure is not None and entry.figure.symbol == "%"

    columns = [column for column in sheet.columns if all(is_share(sheet.rows[row][column]) for row in rows)]
    if len(columns) < 2:
        return []
    sums = []
    for row in rows:
        terms = [(1, sheet.rows[row][column]) for column in columns]
        whole = Entry("100%", Printed(Fraction(100), 2, "%"), terms[0][1].origin, row, -1)
        sums.append(Sum(whole, terms))
    relation = ColumnSum(None, [(1, column) for column in columns], sums)
    return [relation] if relation.holding > 1 and 3 * relation.holding >= 2 * len(sums) else []
