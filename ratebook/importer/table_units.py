"""The units of a table's figures: one for each column, and one for each row or cell that differs from it."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from ratebook.importer.values import unit_of
from ratebook.inference.tables import Entry, Sheet
from ratebook.notation.figures import parse_figure
from ratebook.notation.rate_units import money_of, quantities_in
from ratebook.rates import Rate

_SCALE = re.compile(r"\$ ?000s?\b|\bthousands\b|\b(millions)\b", re.IGNORECASE)


class TableUnits:
    """A rate has the unit that the list of rates gives it. Any other figure has its sign's, or its head's."""

    def __init__(self, sheet: Sheet, columns: Sequence[int], rates: Mapping[Entry, Rate]) -> None:
        self.columns: dict[int, str] = {}  # empty where the figures are plain numbers, or state their own
        self.cells: dict[Entry, str] = {}
        figures = [
            entry for row in sheet.rows[sheet.head_count :] for entry in row if parse_figure(entry.text)
        ]
        for column in columns:
            own = [entry for entry in figures if entry.column == column]
            stated = {entry: unit for entry in own if entry in rates and (unit := unit_of(rates[entry]))}
            is_plain = all(
                parse_figure(row[column].text) or not row[column].figure or not row[column].value
                for row in sheet.rows[sheet.head_count :]
            )
            usual = (
                Counter(stated.values()).most_common(1)[0][0] if stated else _from_head(sheet, column, own)
            )
            self.columns[column] = usual = usual if is_plain else ""
            units = {entry: stated.get(entry) or _agreeing(entry, usual) for entry in own}
            self.cells |= {entry: unit for entry, unit in units.items() if unit != usual}
        by_row: dict[int, set[str]] = {}
        for entry in figures:
            if entry.column in self.columns:
                by_row.setdefault(entry.row, set()).add(self.cells.get(entry, self.columns[entry.column]))
        of_money = all(unit.startswith(("$", "cents", "mills")) for unit in self.columns.values())
        odd = {entry.row for entry in self.cells if of_money}
        self.rows = {
            row: next(iter(units)) for row, units in by_row.items() if row in odd and len(units) == 1
        }

    @property
    def used(self) -> set[str]:
        return {*self.columns.values(), *self.cells.values()}


def _symbol(entry: Entry) -> str:
    return money_of(entry.figure.symbol) if entry.figure else ""


def _agreeing(entry: Entry, usual: str) -> str:
    return usual if usual.startswith(_symbol(entry)) else _symbol(entry)


def _from_head(sheet: Sheet, column: int, figures: Sequence[Entry]) -> str:
    head, symbols = sheet.heading(column), Counter(filter(None, map(_symbol, figures)))
    symbol = symbols.most_common(1)[0][0] if symbols else ""
    if symbol in ("$", "") and "$" in symbol + head and (scale := _SCALE.search(head)):
        return "$M" if scale[1] else "$k"
    measured = re.search(r"(?:\bin |\()(\w+)\)?$", head)
    return symbol or (
        measured[1]
        if measured and (measured[1] == "aMW" or quantities_in(measured[1]) == (measured[1],))
        else ""
    )
