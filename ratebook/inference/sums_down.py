"""Find which rows of a table are sums of which others.

Rows wait in a stack until a total takes them, and the total then waits in their place: that follows nested
subtotals to any depth. The columns that add up show the structure, so one wrong figure does not hide it.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product

from ratebook.inference.sums import IMPLIES_A_TOTAL, Signed, Sum, chance
from ratebook.inference.tables import Sheet
from ratebook.notation.running_text import find_figures

_BARE_TOTAL = re.compile(r"(?:grand |sub-? ?)?totals?:?|sum:?", re.IGNORECASE)
_NOT_SUMMED = re.compile(r"\b(?:rate|price|average|avg|mean|peak|max\w*|per|factor)\b|[/%]", re.IGNORECASE)
_BY_CHANCE_IF_NAMED = 0.05
_BY_CHANCE = 1e-3  # a relation that no label announces must be this unlikely to fit by accident
_LONGEST_DIFFERENCE = 12
_MOST_SIGNED_TOTALS = 5


@dataclass
class RowSum:
    row: int
    parts: list[Signed]
    sums: list[Sum]  # one for each column that is checked

    @property
    def holding(self) -> int:
        return sum(total.holds for total in self.sums)


@dataclass
class Downward:
    totals: list[RowSum] = field(default_factory=list)
    unclear: list[int] = field(default_factory=list)  # rows called totals that could not be explained


def sums_down(sheet: Sheet) -> Downward:
    return _Walk(sheet).run()


class _Walk:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.found = Downward()
        self.waiting: list[int] = []
        self.starts: set[int] = set()  # rows with which a group begins
        self.totals: set[int] = set()
        self.is_statement = any(map(sheet.is_total, range(sheet.head_count, len(sheet.rows))))

    def run(self) -> Downward:
        begins, skip_to = True, 0
        for row in range(self.sheet.head_count, len(self.sheet.rows)):
            if row < skip_to or not self.sheet.has_figures(row):
                begins = True
                continue
            total = self._labelled(row) if self.sheet.is_total(row) else self._unlabelled(row)
            if total:
                self._take(total)
                skip_to = total.parts[-1][1] + 1
            elif self.sheet.is_total(row) and any(self.sheet.rows[row][c].value for c in self.sheet.columns):
                self.found.unclear.append(row)
            if begins and not total:
                self.starts.add(row)
            self.waiting.append(row)
            begins = bool(total) or self.sheet.is_total(row)
        for total in self.found.totals:
            total.sums = [s for s in total.sums if s.holds or not self._is_average(s)]
            for one in total.sums:
                one.doubted = not one.holds and not one.mended_by_a_swap() and self._may_be_misread(one)
        return self.found

    def _take(self, total: RowSum) -> None:
        taken = {row for _, row in total.parts}
        if min(taken) in self.starts:
            self.starts.add(total.row)
        self.waiting = [row for row in self.waiting if row not in taken]
        self.totals.add(total.row)
        for one in total.sums:
            others = total.holding - one.holds
            one.reason = (
                f"the same rows add up in {others} other column{'s' * (others > 1)}" if others else ""
            )
            one.reason = one.reason or "the row’s name makes it the sum of those above it"
        self.found.totals.append(total)

    def _sum(self, row: int, parts: list[Signed]) -> RowSum:
        rows = self.sheet.rows
        sums = [
            Sum(rows[row][column], [(sign, rows[part][column]) for sign, part in parts])
            for column in self.sheet.columns
            if rows[row][column].figure and any(rows[part][column].figure for _, part in parts)
        ]
        # A cell that holds words, or a figure that could not be read, may hide an amount.
        legible = [s for s in sums if not any(re.search(r"\d", e.text) and not e.figure for _, e in s.terms)]
        return RowSum(row, parts, legible)

    def _labelled(self, row: int) -> RowSum | None:
        options = [self._sum(row, [(1, part) for part in self.waiting[at:]]) for at in self._fitting(row)]
        options = [option for option in options if self._is_convincing(option)]
        if options:
            return max(options, key=lambda option: (option.holding, option.parts[0][1] in self.starts))
        below = self._sum(row, [(1, part) for part in self._run_below(row)])
        if len(below.parts) > 1 and below.sums and below.holding == len(below.sums):
            return below
        return self._unlabelled(row) or self._by_layout(row)

    def _fitting(self, row: int) -> list[int]:
        """The places in the stack from which the rows add up to this one in some column, nearest first."""
        places: set[int] = set()
        for column in self.sheet.columns:
            result = self.sheet.rows[row][column]
            total, slack = Fraction(0), result.slack
            for place in reversed(range(len(self.waiting) if result.figure else 0)):
                entry = self.sheet.rows[self.waiting[place]][column]
                total, slack = total + entry.value, slack + entry.slack
                if abs(total - result.value) <= slack and (
                    result.value or self.waiting[place] in self.starts
                ):
                    places.add(place)
        return sorted(places, reverse=True)[:20]

    def _is_convincing(self, option: RowSum) -> bool:
        whole_group = option.parts[0][1] in self.starts
        if option.sums and option.holding == len(option.sums):
            return whole_group or len(option.parts) > 1
        if not any(total.holds and total.result.value for total in option.sums):
            return False
        return (whole_group and 2 * option.holding >= len(option.sums)) or chance(
            option.sums
        ) < _BY_CHANCE_IF_NAMED

    def _by_layout(self, row: int) -> RowSum | None:
        """Where no column adds up, only a plain layout or a swapped pair of digits shows what was meant."""
        places = [place for place, part in enumerate(self.waiting) if part in self.starts][::-1][:10]
        options = [self._sum(row, [(1, part) for part in self.waiting[place:]]) for place in places]
        options = [o for o in options if len(o.parts) > 1 and any(total.computed for total in o.sums)]
        for option in options:
            is_plain = _BARE_TOTAL.fullmatch(self.sheet.label(row)) or option is options[0]
            is_unlikely = chance(option.sums, with_typos=True) < _BY_CHANCE_IF_NAMED
            if (is_plain or is_unlikely) and all(one.holds or one.mended_by_a_swap() for one in option.sums):
                return option
        if not options or self.found.unclear or options[0].parts[-1][1] != row - 1:
            return None
        is_last = not any(map(self.sheet.has_figures, range(row + 1, len(self.sheet.rows))))
        is_bare = _BARE_TOTAL.fullmatch(self.sheet.label(row))
        is_near = all(total.mended_by_a_slip() for total in options[0].sums)
        if len(options) == 1 and (is_bare or (is_last and is_near)):
            return options[0]
        if is_bare and len(options[0].sums) == 1:
            return min(options, key=lambda option: abs(option.sums[0].computed - option.sums[0].result.value))
        return None

    def _unlabelled(self, row: int) -> RowSum | None:
        """A balance, such as expenses less credits, or a rate under its components. Its fit must show it."""
        is_implied = IMPLIES_A_TOTAL.search(self.sheet.label(row)) is not None
        for parts in self._balances():
            option = self._sum(row, parts)
            is_named = is_implied and all(sign > 0 for sign, _ in parts)
            if not option.sums or 2 * option.holding + is_named < len(option.sums):
                continue
            explained = all(total.holds or total.mended_by_a_swap() for total in option.sums)
            if is_named and explained and chance(option.sums, with_typos=True) < _BY_CHANCE_IF_NAMED:
                return option
            tried = 2 ** len(parts) if parts[0][1] in self.totals else len(parts)
            odds = chance(option.sums, with_typos=explained) * tried
            if odds < _BY_CHANCE and (explained or self.is_statement):
                return option
        return None

    def _balances(self) -> Iterator[list[Signed]]:
        recent = self.waiting[-_LONGEST_DIFFERENCE:]
        starts = [place for place, row in enumerate(recent) if row in self.starts and row not in self.totals]
        group = recent[starts[-1] :] if starts else []
        if len(group) > 1 and not self.totals & set(group):
            for added in range(len(group), 0, -1) if self.is_statement else [len(group)]:
                yield [(1 if place < added else -1, row) for place, row in enumerate(group)]
        totals = [row for row in recent if row in self.totals and self.sheet.is_total(row)]
        for count in range(2, min(len(totals), _MOST_SIGNED_TOTALS) + 1):
            for signs in product((1, -1), repeat=count - 1):
                yield list(zip((1, *signs), totals[-count:], strict=True))
        # The last total may be a memorandum that the balance leaves out.
        for count in range(3, min(len(totals) - 1, _MOST_SIGNED_TOTALS) + 1):
            for signs in product((1, -1), repeat=count - 1):
                yield list(zip((1, *signs), totals[-count - 1 : -1], strict=True))

    def _run_below(self, row: int) -> list[int]:
        below = row + 1
        while (
            below < len(self.sheet.rows) and self.sheet.has_figures(below) and not self.sheet.is_total(below)
        ):
            below += 1
        return list(range(row + 1, below))

    def _may_be_misread(self, total: Sum) -> bool:
        """Does an amount stand where the sum cannot see it: in a row's words, or in a supposed head?"""
        rows = [entry.row for _, entry in total.terms]
        column, head = total.result.column, self.sheet.head_count
        above = self.sheet.rows[:head] if min(rows) <= head + 1 else []
        gaps = (self.sheet.rows[row] for row in range(min(rows), max(rows) + 1))
        unseen = [
            e for row in gaps if not row[column].figure for e in row if e.column not in self.sheet.columns
        ]
        texts = [entry.text for entry in (*unseen, *(row[column] for row in above))]
        return any(found.printed.places for text in texts for found in find_figures(text))

    def _is_average(self, total: Sum) -> bool:
        """A total row often shows an average price or a peak, which lies among the figures above it."""
        column = total.result.column
        if any(s.holds and s.result.column == column for other in self.found.totals for s in other.sums):
            return False
        values = [entry.value for _, entry in total.terms if entry.value]
        among = len(values) > 1 and 0 < min(values) <= total.result.value <= max(values)
        model = total.result.figure
        is_measure = model is not None and (model.places > 0 or model.symbol == "%")
        expected = is_measure or total.result.value == max(values, default=0)
        expected = expected or _NOT_SUMMED.search(self.sheet.heading(column)) is not None
        return among and expected and not total.mended_by_a_swap()
