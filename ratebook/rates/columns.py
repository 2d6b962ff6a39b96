"""What a table's columns are: which hold amounts, where they stand, and the heads that they take over."""

import re
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ratebook.inference.places import locate
from ratebook.notation.rate_units import RateUnit, quantities_in, unit_in
from ratebook.rates.grid import Field, Line
from ratebook.rates.wording import CHARGE

_SIZE = re.compile(
    r"\b(?:kv|volts?|voltage|watts?|wattage|lumens?|size|feet|inch(?:es)?|hours|no|line|code)\b",
    re.IGNORECASE,
)
_MOST_INDENTS = 3

Extent = tuple[float, float]


class Heads(NamedTuple):
    """A table's heads, for a table that goes on under them."""

    words: dict[int, list[str]]  # by column, from the top down
    extents: dict[int, Extent]  # of the columns of amounts, on a page
    width: int


class Columns:
    def __init__(self, lines: Sequence[Line]) -> None:
        self.amounts = _amount_columns(lines)  # each with its figures
        self.first = min(self.amounts, default=0)
        self.width = max((each.columns.stop for line in lines for each in line.fields), default=0)
        self.extents = {
            column: extent for column, stack in self.amounts.items() if (extent := _extent(stack))
        }
        if not self.amounts and len(lines) > 1:  # heads alone
            lowest = {f.columns.start: f for line in lines for f in line.fields if len(f.columns) == 1}
            self.extents = {column: extent for column, f in lowest.items() if (extent := _extent([f]))}
        self.is_flush_left = _is_flush_left(lines, self.first)
        self._largest: defaultdict[tuple[int, int], Fraction] = defaultdict(Fraction)
        self._money: dict[tuple[int, int], str] = {}
        for column, stack in self.amounts.items():
            for figure in (each.figure for each in stack if each.figure):
                key = column, figure.printed.places
                self._largest[key] = max(self._largest[key], abs(figure.printed.value))
                if figure.unit.money not in ("", "%"):
                    self._money.setdefault(key, figure.unit.money)

    def largest(self, column: int, places: int) -> Fraction:
        """Of the column's figures that have so many decimals."""
        return self._largest[column, places]

    def money(self, column: int, places: int) -> str:
        """Accountants print `$` on a column's first figure alone."""
        only = set(self._money.values()) == {"$"} and places > 3  # and the table knows no other money
        return self._money.get((column, places), "$" if only else "")

    def inherited(self, above: Heads) -> dict[int, list[str]]:
        """The heads above, for the columns that stand under them."""
        if not (self.extents and above.extents):
            shift = above.width - self.width  # both end at the same column
            fits = (
                abs(shift) < 3
                and len(self.amounts) > (1 if shift else 0)
                and all(above.words.get(c + shift) for c in self.amounts)
            )
            return {column - shift: list(words) for column, words in above.words.items()} if fits else {}
        overlaps = {
            column: [
                (min(right, extent[1]) - max(left, extent[0]), c)
                for c, (left, right) in above.extents.items()
            ]
            for column, extent in self.extents.items()
        }
        homes = {column: max(found)[1] for column, found in overlaps.items() if max(found)[0] > 0}
        if (
            len(self.extents) < 2
            or len(set(homes.values())) < len(homes)
            or 3 * len(homes) < 2 * len(overlaps)
        ):
            return {}
        return {column: list(above.words.get(home, ())) for column, home in homes.items()}


def _amount_columns(lines: Sequence[Line]) -> dict[int, list[Field]]:
    """Sizes, counts and keys are no amounts: they name the rows."""
    figures: defaultdict[int, list[Field]] = defaultdict(list)
    heads: defaultdict[int, str] = defaultdict(str)
    for each in (each for line in lines for each in line.fields):
        if each.figure:
            figures[each.columns.start].append(each)
        elif each.columns.start not in figures and len(each.columns) == 1:
            heads[each.columns.start] += " " + each.words
    columns = {}
    for column, stack in sorted(figures.items()):
        head, stated = heads[column], unit_in(heads[column])
        has_unit = any(each.figure and each.figure.unit not in (RateUnit(), RateUnit("%")) for each in stack)
        is_fine = any(each.figure and each.figure.printed.places > 2 for each in stack)
        is_size = (_SIZE.search(head) or quantities_in(head)) and not (
            CHARGE.search(head) or stated.per or is_fine
        )
        is_key = column == 0 and len(figures) > 1 and not is_fine
        is_count = not any(each.is_price for each in stack)
        if has_unit or (stated.money and not (is_key and is_count)) or not (is_count or is_key or is_size):
            columns[column] = stack
    return columns


def _extent(stack: Sequence[Field]) -> Extent | None:
    places = (
        locate(each.paragraph, each.offset) for each in stack[:8] if each.paragraph and each.cell is not None
    )
    boxes = [place.box for place in places if place.box]
    return (min(box[0] for box in boxes), max(box[2] for box in boxes)) if boxes else None


def _is_flush_left(lines: Sequence[Line], first: int) -> bool:
    """Whether the rows' names are set so that an indent means something."""
    names = [[each.paragraph for each in line.fields if each.columns.start < first][-1:] for line in lines]
    sides = {(box[0], box[2]) for name in names for each in name if each and (box := each.origin.box)}
    lefts, rights = ({round(side[end] / 2) for side in sides} for end in (0, 1))
    middles = {round(sum(side) / 4) for side in sides}
    return len(lefts) <= max(min(len(rights), len(middles)), _MOST_INDENTS)
