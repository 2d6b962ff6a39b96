"""Sums that no word announces, but that the same rows make in several places, as in each schedule."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import takewhile

from ratebook.inference.sums import Sum, chance
from ratebook.inference.tables import Sheet

_MOST_PARTS = 12
_BY_CHANCE = 2e-3
_SAMPLE = 4

_Place = tuple[Sheet, list[int]]  # the rows of the parts, and last that of their sum


def sums_repeated(sheets: Sequence[Sheet]) -> dict[Sheet, list[Sum]]:
    found: dict[Sheet, list[Sum]] = defaultdict(list)
    for places in _runs_by_names(sheets):
        if len(places) < 2 or not any(one.holds for place in places[:_SAMPLE] for one in _sums(place)):
            continue
        sums = [(place[0], one) for place in places for one in _sums(place)]
        holding = sum(one.holds for _, one in sums)
        if 2 * holding >= len(sums) and chance((one for _, one in sums), with_typos=True) < _BY_CHANCE:
            for sheet, one in sums:
                one.reason = f"rows of these names add up in {holding} of {len(sums)} places"
                one.doubted = not one.holds and not one.mended_by_a_slip()
                found[sheet].append(one)
    return found


def _runs_by_names(sheets: Sequence[Sheet]) -> list[list[_Place]]:
    runs: dict[tuple[str, ...], list[_Place]] = defaultdict(list)
    for sheet in sheets:
        names = {row: sheet.label(row).lower() for row in range(len(sheet.rows)) if sheet.has_figures(row)}
        for last in names:
            rows = list(takewhile(names.get, range(last, last - _MOST_PARTS - 1, -1)))
            for count in range(3, len(rows) + 1):
                run = rows[:count][::-1]
                runs[tuple(names[row] for row in run)].append((sheet, run))
    return list(runs.values())


def _sums(place: _Place) -> Iterator[Sum]:
    sheet, (*parts, total) = place
    for column in sheet.columns:
        result, terms = sheet.rows[total][column], [(1, sheet.rows[part][column]) for part in parts]
        if result.value and all(entry.figure or not entry.text for _, entry in terms):
            yield Sum(result, terms)
