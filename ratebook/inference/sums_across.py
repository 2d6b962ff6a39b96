"""Find which columns of a table are sums of which others.

Columns are taken from the left, and a subtotal stands in for its parts in the totals to its right.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations

from ratebook.inference.sums import IMPLIES_A_TOTAL, Signed, Sum, chance
from ratebook.inference.tables import TOTAL, Entry, Sheet
from ratebook.notation.figures import Printed

# How unlikely an accidental fit must be, under a head that says or implies a total, and under any other.
_BY_CHANCE_IF_HEADED = 0.05
_BY_CHANCE = 1e-5
_MOST_COLUMNS_PAIRED = 14
_ROWS_PER_FAULT = 8  # where more rows fail, the columns are probably not meant to add up in all of them
_FEWEST_COPIES = 4
_SAMPLE = 6
_FLOAT_MARGIN = 1.01

_RoughRow = dict[int, tuple[float, float]]  # each column's figure and its slack


@dataclass
class ColumnSum:
    column: int | None  # None where each row's shares make 100%
    parts: list[Signed]
    sums: list[Sum]  # one for each row

    @property
    def holding(self) -> int:
        return sum(total.holds for total in self.sums)

    @property
    def members(self) -> set[int | None]:
        return {self.column, *(part for _, part in self.parts)}


def sums_across(sheet: Sheet) -> list[ColumnSum]:
    stretches = list(_stretches(sheet))
    found = _relations(sheet, [row for rows in stretches for row in rows])
    # New heads in the middle of a table may give its columns another meaning, or only repeat them.
    if len(stretches) > 1 and not (found and all(map(_mostly_holds, found))):
        found = [relation for rows in stretches for relation in _relations(sheet, rows)]
    found += [relation for rows in stretches for relation in _hundred_percent(sheet, rows)]
    for relation in found:
        many = not _mostly_holds(relation)
        for total in relation.sums:
            total.doubted = not total.holds and _is_doubted(total, many=many)
            total.reason = f"the same columns add up in {relation.holding} of {len(relation.sums)} rows"
            total.reason = total.reason if relation.holding else "its head calls the column their sum"
    return found


def _mostly_holds(relation: ColumnSum) -> bool:
    return len(relation.sums) - relation.holding <= max(len(relation.sums) // _ROWS_PER_FAULT, 1)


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


def _relations(sheet: Sheet, rows: list[int]) -> list[ColumnSum]:
    found: list[ColumnSum] = []
    sample = [_rough(sheet.rows[row]) for row in rows[:: max(len(rows) // _SAMPLE, 1)]]
    for place, column in enumerate(sheet.columns):
        absorbed = {part for relation in found for sign, part in relation.parts if sign > 0}
        # Under a head that names a total, these are tried even if no row of the sample fits.
        is_headed = _is_headed(sheet.heading(column))
        whole = tuple((1, other) for other in sheet.columns[:place])
        options = [
            _column_sum(sheet, rows, column, list(parts))
            for parts in dict.fromkeys(map(tuple, _parts(sheet, column, absorbed)))
            if (is_headed and (parts == whole or (len(rows) == 1 and len(parts) > 2)))
            or _fits(sample, column, parts)
        ]
        options = [o for o in options if all(o.members != relation.members for relation in found)]
        if options := [option for option in options if _is_convincing(option, sheet)]:
            found.append(max(options, key=_merit))
    return found


def _merit(option: ColumnSum) -> tuple[int, int, float]:
    """Of two that fit equally, the longer also checks the columns that are zero or blank."""
    return 2 * option.holding - len(option.sums), len(option.parts), -chance(option.sums)


def _parts(sheet: Sheet, column: int, absorbed: set[int]) -> Iterator[list[Signed]]:
    """The sets of columns that may give this one: a run beside it, or any two to its left."""
    left = [(1, other) for other in sheet.columns if other < column]
    waiting = [part for part in left if part[1] not in absorbed]
    for run in (waiting, left):
        yield from (run[start:] for start in range(len(run) - 1))
    if TOTAL.search(sheet.heading(column)):
        right = [(1, other) for other in sheet.columns if other > column]
        yield from (right[:stop] for stop in range(2, len(right) + 1))
        # A column among the parts may be in another unit, or only for information.
        yield from (list(parts) for parts in combinations(waiting, max(len(waiting) - 1, 2)))
    if len(sheet.columns) <= _MOST_COLUMNS_PAIRED:
        for (_, first), (_, second) in combinations(left, 2):
            yield from ([(1, first), (1, second)], [(1, first), (-1, second)], [(1, second), (-1, first)])


def _rough(row: list[Entry]) -> _RoughRow:
    return {entry.column: (float(entry.value), float(entry.slack)) for entry in row if entry.figure}


def _fits(sample: list[_RoughRow], column: int, parts: tuple[Signed, ...]) -> bool:
    """A quick trial in floating point, which most of the thousands of candidates fail."""
    fitting = []
    for row in sample:
        terms = [(sign, *row[part]) for sign, part in parts if part in row]
        if terms and column in row:
            miss = abs(row[column][0] - sum(sign * value for sign, value, _ in terms))
            fitting.append(miss <= _FLOAT_MARGIN * (row[column][1] + sum(slack for *_, slack in terms)))
    return bool(fitting) and 2 * sum(fitting) >= len(fitting)


def _column_sum(sheet: Sheet, rows: list[int], column: int, parts: list[Signed]) -> ColumnSum:
    sums = []
    for row in rows:
        entries = sheet.rows[row]
        terms = [(sign, entries[part]) for sign, part in parts]
        legible = all(entry.figure or not re.search(r"\d", entry.text) for _, entry in terms)
        if entries[column].figure and legible and any(entry.figure for _, entry in terms):
            sums.append(Sum(entries[column], terms))
    return ColumnSum(column, parts, [total for total in sums if total.holds or not _is_one_percentage(total)])


def _is_one_percentage(total: Sum) -> bool:
    """A discount or a tax that applies to each part applies to the total too."""
    return all(entry.text == total.result.text for entry in total.entries) and "%" in total.result.text


def _is_headed(heading: str) -> bool:
    return bool(TOTAL.search(heading) or IMPLIES_A_TOTAL.search(heading))


def _is_convincing(option: ColumnSum, sheet: Sheet) -> bool:
    assert option.column is not None
    heading, count = sheet.heading(option.column), len(option.sums)
    is_single = count == 1
    if not count or (2 * option.holding < count and not is_single):
        return False
    spans_the_table = len(option.parts) == len(sheet.columns) - 1
    if spans_the_table and (TOTAL.search(heading) if is_single else TOTAL.fullmatch(heading)):
        return option.holding > 0 or option.sums[0].mended_by_a_slip()
    # Where its other parts are zero a total only copies one, which proves something only in many rows.
    copied = {one.result.value for one in option.sums if one.holds and one.result.value}
    if TOTAL.search(heading) and len(copied) >= _FEWEST_COPIES and _mostly_holds(option):
        return True
    odds = chance(option.sums, with_typos=True)
    return odds < _BY_CHANCE_IF_HEADED if _is_headed(heading) else odds < _BY_CHANCE and not is_single


def _is_doubted(total: Sum, *, many: bool) -> bool:
    """A row that fails unlike a typo is believed only if it is complete, and one of few."""
    if total.mended_by_a_swap():
        return False
    has_gaps = any(not entry.figure for _, entry in total.terms)
    is_copy = any(entry.value == total.result.value for _, entry in total.terms)
    return many or is_copy or (has_gaps and not total.mended_by_a_slip())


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
