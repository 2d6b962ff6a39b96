"""The sheet of intermediate results: the steps of formulas that others call, and filters row by row."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ratebook.write.spreadsheet import Column
from ratebook.write.workpapers.excel import Expr, NoFormError, scale_of
from ratebook.write.workpapers.sheets import Cell, Sheet, require_fit

_COLUMNS = [Column("First needed for", 44), Column("Quantity", 70), Column("Unit", 12), Column("Value", 18)]
_VALUE = 3
_MOST_ROWS = 200_000


@dataclass(eq=False)
class Workings:
    sheet: Sheet = field(default_factory=lambda: Sheet("Workings", "Intermediate results", _COLUMNS))
    _first_rows: dict[tuple[str, ...], int] = field(default_factory=dict)

    def next_cells(self, count: int) -> list[Expr]:
        """Where the next block will stand, for one whose cells read each other."""
        return [self.sheet.at(self.sheet.rows + 1 + index, _VALUE) for index in range(count)]

    def find(self, key: tuple[str, ...]) -> int | None:
        return self._first_rows.get(key)

    def add(self, owner: str, lines: Sequence[tuple[str, Cell]], key: tuple[str, ...] = ()) -> int:
        """Write labelled cells one below another, unless they stand here already. Gives the first row."""
        formulas = [cell.formula for _, cell in lines if cell.formula]
        key = key or (*(formula.text for formula in formulas), str(lines[0][1].unit))
        if key not in self._first_rows:
            if self.sheet.rows + len(lines) > _MOST_ROWS:
                raise NoFormError(f"its workings would take the workbook past {_MOST_ROWS:,} rows")
            for formula in formulas:
                require_fit(formula)
            self._first_rows[key] = self.sheet.rows + 1
            for label, cell in lines:
                row = self.sheet.new_row()
                for column, content in enumerate((owner, label, str(cell.unit))):
                    self.sheet.put(row, column, content)
                self.sheet.put(row, _VALUE, cell)
        return self._first_rows[key]

    def cell(self, row: int) -> Expr:
        return self.span(row, 1)

    def span(self, first: int, count: int) -> Expr:
        scale = scale_of(self.sheet.cells[first, _VALUE].unit)
        if count == 1:
            return self.sheet.at(first, _VALUE, scale)
        return self.sheet.span(first, first + count - 1, _VALUE, scale)
