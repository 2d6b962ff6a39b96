"""The totals and columns of a table that add up, as the formulas that keep checking them."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import groupby

from ratebook.importer.draft import Flow
from ratebook.importer.table_units import TEXT
from ratebook.inference.sums import Signed, Sum
from ratebook.inference.sums_across import sums_across
from ratebook.inference.sums_down import RowSum, sums_down
from ratebook.inference.tables import Entry, Sheet


class TableChecks:
    """`units` has an entry for each column of figures, and `cell_units` for each cell that has another."""

    def __init__(
        self,
        sheet: Sheet,
        names: Sequence[str],
        units: Mapping[int, str],
        cell_units: Mapping[Entry, str],
        key: Callable[[int], str],
    ) -> None:
        self.sheet, self.names, self.units, self.key = sheet, names, units, key
        self.cell_units = cell_units
        self.totals: dict[int, object] = {}  # by row
        self.formulas: dict[int, str] = {}  # by column
        self.rounded: set[int] = set()  # columns that add up only if their figures are taken as rounded
        self.unchecked: list[tuple[Sum, str]] = []  # each with the reason

    def find(self) -> list[int]:
        """Fill in the checks, and return the rows that are called totals but could not be explained."""
        down = sums_down(self.sheet)
        for total in down.totals:
            self._add_total(total, {other.row for other in down.totals})
        self._add_columns()
        return down.unclear

    def _usable(self, one: Sum) -> bool:
        units = {
            self.cell_units.get(entry, self.units.get(entry.column))
            for entry in one.entries
            if entry.column >= 0
        }
        if not one.holds:
            self.unchecked.append((one, "it does not add up"))
        elif None in units or TEXT in units or len(units) > 1:
            self.unchecked.append((one, "its columns hold more than figures of one unit"))
        return one.holds and not units & {None, TEXT} and len(units) == 1

    def _note_rounding(self, sums: list[Sum]) -> None:
        inexact = (one for one in sums if one.computed != one.result.value)
        self.rounded.update(entry.column for one in inexact for entry in one.entries)

    def _add_total(self, total: RowSum, total_rows: set[int]) -> None:
        sums = [one for one in total.sums if self._usable(one)]
        if not sums:
            return
        self._note_rounding(sums)
        columns = [one.result.column for one in sums]
        formula = self._total_formula(total, total_rows)
        whole = columns == [column for column in self.units if self.sheet.rows[total.row][column].figure]
        chosen = tuple(self.names[column] for column in columns)
        self.totals[total.row] = formula if whole else Flow(formula=formula, columns=chosen)

    def _total_formula(self, total: RowSum, total_rows: set[int]) -> str:
        figures = [row for row in range(len(self.sheet.rows)) if self.sheet.has_figures(row)]
        if total.parts == [(1, row) for row in figures if row != total.row] and len(total_rows) == 1:
            return "sum(rows)"
        places = {row: place for place, row in enumerate(figures)}

        def stretch(part: tuple[int, Signed]) -> tuple[int, int, int]:
            """Equal for neighbouring plain rows of one sign, which a range can name."""
            place, (sign, row) = part
            return sign, places[row] - place, row if row in total_rows else -1

        terms: list[tuple[int, str]] = []
        for (sign, _, _), run in groupby(enumerate(total.parts), key=stretch):
            keys = [self._literal(row) for _, (_, row) in run]
            if len(keys) > 2:
                terms.append((sign, f"sum(rows({keys[0]}, {keys[-1]}))"))
            else:
                terms += [(sign, f"row[{key}]") for key in keys]
        return _signed(terms)

    def _literal(self, row: int) -> str:
        key = self.key(row)
        return key if re.fullmatch(r"[1-9][0-9]*", key) else f'"{key}"'

    def _add_columns(self) -> None:
        for relation in sums_across(self.sheet):
            usable = [one for one in relation.sums if self._usable(one)]
            if usable != relation.sums or relation.column is None:
                continue
            rows = {row for row in range(len(self.sheet.rows)) if self.sheet.has_figures(row)}
            rows = {row for row in rows - self.totals.keys() if self.sheet.rows[row][relation.column].figure}
            cells = (self.sheet.rows[row][relation.column] for row in rows)
            rows = {cell.row for cell in cells if self.cell_units.get(cell) != TEXT}
            if rows <= {one.result.row for one in relation.sums}:
                self._note_rounding(relation.sums)
                self.formulas[relation.column] = _signed(
                    [(sign, self.names[c]) for sign, c in relation.parts]
                )


def _signed(terms: list[tuple[int, str]]) -> str:
    return " ".join(f"{'+' if sign > 0 else '-'} {term}" for sign, term in terms).removeprefix("+ ")
