"""The units of a table's figures: one for each column, and one for each row or cell that differs from it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ratebook.importer.values import unit_of
from ratebook.inference.tables import Entry, Sheet
from ratebook.notation.figures import parse_figure
from ratebook.notation.rate_units import money_of
from ratebook.rates import Rate

TEXT = "text"
_PLAIN = "number"
_MEASURE = re.compile(r"(?:\bin |\()(a?[kM]Wh?)\b")
_SCALE = re.compile(r"\$ ?000s?\b|\bthousands\b|\b(millions)\b", re.IGNORECASE)


class TableUnits:
    """A rate has the unit that the list of rates gives it. Any other figure has its sign's, or its head's."""

    def __init__(
        self, sheet: Sheet, columns: Mapping[int, Sequence[Entry]], rates: Mapping[Entry, Rate]
    ) -> None:
        """`columns` are those of figures, each with its cells that hold words instead."""
        self.columns: dict[int, str] = {}  # empty where the figures are plain numbers, or state their own
        units: dict[Entry, str] = {}
        for column, words in columns.items():
            cells = [row[column] for row in sheet.rows[sheet.head_count :] if row[column] not in words]
            bare = [cell for cell in cells if parse_figure(cell.text)]
            listed = {cell: unit_of(rates[cell]) for cell in bare if cell in rates}
            usual = _commonest(listed.values()) or _from_head(sheet.heading(column), bare)
            self.columns[column] = usual = (
                "" if any(cell.value and cell not in bare for cell in cells) else usual
            )
            units |= {
                cell: listed.get(cell, usual if usual.startswith(_symbol(cell)) else _symbol(cell))
                for cell in bare
            }
            units |= dict.fromkeys(words, TEXT)
        self.cells = {
            cell: unit or _PLAIN for cell, unit in units.items() if unit != self.columns[cell.column]
        }
        # A row's unit takes the place of its columns' only where those are of money.
        of_money = [cell for cell in units if self.columns[cell.column].startswith(("$", "cents", "mills"))]
        by_row: dict[int, set[str]] = defaultdict(set)
        for cell in of_money:
            by_row[cell.row].add(units[cell] or _PLAIN)
        odd = sorted({cell.row for cell in of_money if cell in self.cells})
        self.rows = {row: _commonest(by_row[row]) for row in odd if len(by_row[row]) == 1}
        covered = {cell for cell in of_money if cell.row in self.rows}
        self.single = sorted(self.cells.keys() - covered, key=lambda cell: (cell.row, cell.column))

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
