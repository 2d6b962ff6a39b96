"""The units of a table's figures: one for each column, and one for each row or cell that differs from it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ratebook.importer.values import unit_of
from ratebook.inference.tables import Entry, Sheet
from ratebook.notation.figures import parse_figure
from ratebook.notation.rate_units import money_of
from ratebook.rates import Rate

_PLAIN = "number"
_MEASURE = re.compile(r"(?:\bin |\()(a?[kM]Wh?)\b")
_SCALE = re.compile(r"\$ ?000s?\b|\bthousands\b|\b(millions)\b", re.IGNORECASE)


class TableUnits:
    """A rate has the unit that the list of rates gives it. Any other figure has its sign's, or its head's."""

    def __init__(self, sheet: Sheet, columns: Sequence[int], rates: Mapping[Entry, Rate]) -> None:
        self.columns: dict[int, str] = {}  # empty where the figures are plain numbers, or state their own
        self.cells: dict[Entry, str] = {}
        by_row: dict[int, set[str]] = defaultdict(set)
        for column in columns:
            cells = [row[column] for row in sheet.rows[sheet.head_count :]]
            bare = [cell for cell in cells if parse_figure(cell.text)]
            listed = {cell: unit_of(rates[cell]) for cell in bare if cell in rates}
            usual = _commonest(listed.values()) or _from_head(sheet.heading(column), bare)
            self.columns[column] = usual = (
                "" if any(cell.value and cell not in bare for cell in cells) else usual
            )
            for cell in bare:
                unit = listed.get(cell, usual if usual.startswith(_symbol(cell)) else _symbol(cell))
                by_row[cell.row].add(unit or _PLAIN)
                if unit != usual:
                    self.cells[cell] = unit or _PLAIN
        # A row's unit takes the place of its columns' only where those are of money.
        of_money = all(unit.startswith(("$", "cents", "mills")) for unit in self.columns.values())
        odd = dict.fromkeys(sorted(cell.row for cell in self.cells if of_money))
        self.rows = {row: _commonest(by_row[row]) for row in odd if len(by_row[row]) == 1}

    @property
    def used(self) -> set[str]:
        return {*self.columns.values(), *self.cells.values()}


def _symbol(entry: Entry) -> str:
    return money_of(entry.figure.symbol) if entry.figure else ""


def _commonest(units: Iterable[str]) -> str:
    return next((unit for unit, _ in Counter(filter(None, units)).most_common(1)), "")


def _from_head(head: str, figures: Sequence[Entry]) -> str:
    symbol = _commonest(map(_symbol, figures))
    if symbol in ("$", "") and "$" in symbol + head and (scale := _SCALE.search(head)):
        return "$M" if scale[1] else "$k"
    measure = _MEASURE.search(head)
    return symbol or (measure[1] if measure else "")
