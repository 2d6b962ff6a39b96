"""An impact as a workbook, with changes, percentages and totals as formulas."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_col_to_name

from ratebook.errors import InputError
from ratebook.impact.model import Change, Customer, Group, Impact, period_title
from ratebook.write.exhibits import CHANGE_FORMAT, DOLLAR_FORMAT, write_change
from ratebook.write.spreadsheet import Column, Workbook, write_workbook

_COUNT_FORMAT = "#,##0"
_MOST_ROWS = 1_048_560  # of a sheet, less its head and totals
_MOST_ROWS_IN_MEMORY = 50_000
_FIGURES = [Column(title, 20, of_figures=True) for title in ("Present", "Proposed", "Change", "Percent")]
_COUNTS = [Column(title, 20, of_figures=True) for title in ("Customers", "Change for each")]


class _Line(NamedTuple):
    labels: tuple[str, ...]
    change: Change
    customers: Fraction | None = None


def impact_xlsx(impact: Impact) -> bytes:
    rows = sum(len(customer.charges) for customer in impact.customers)
    if rows > _MOST_ROWS:
        raise InputError(f"{rows:,} charges are more than a worksheet holds: divide the customers.")
    return write_workbook(
        f"Bill impacts: {impact.title}",
        lambda workbook: _Writer(workbook, impact).write(),
        row_by_row=rows > _MOST_ROWS_IN_MEMORY,
    )


class _Writer:
    def __init__(self, workbook: Workbook, impact: Impact) -> None:
        self.workbook, self.impact = workbook, impact
        self.has_classes = any(group.classes for group in impact.periods)
        self.has_periods = len(impact.periods) > 1

    def write(self) -> None:
        impact = self.impact
        if impact.customers:
            who = [Column(impact.subject, 56), *([Column("Class", 24)] if self.has_classes else [])]
            what = [Column("Bill", 24), Column("Charge", 28)]
            self.totalled(f"By {impact.subject.lower()}", who, self.customers, counted=impact.is_weighted)
            if self.has_classes:
                self.totalled("By class", who[1:], self.classes, counted=True)
            self.totalled("By charge", what, self.charges)
            self.totalled("Detail", [*who, *what], self.detail)
        if impact.typical:
            self.typical()
        facts = [
            ("Present rates", impact.old_title),
            ("Proposed rates", impact.title),
            ("Basis", impact.basis),
        ]
        self.workbook.about_sheet([*facts, *(("Note", note) for note in impact.exhibit_notes)])

    def who(self, customer: Customer) -> tuple[str, ...]:
        return (customer.total.name, customer.rate_class)[: 1 + self.has_classes]

    def customers(self, group: Group) -> Iterator[_Line]:
        weighted = self.impact.is_weighted
        return (
            _Line(self.who(each), each.total, each.weight if weighted else None) for each in group.customers
        )

    def classes(self, group: Group) -> Iterator[_Line]:
        return (
            _Line((each.name,), each.total, each.count)
            for each in group.classes or [Group("", group.customers)]
        )

    def charges(self, group: Group) -> Iterator[_Line]:
        return (_Line((each.bill, each.name), each) for each in group.charges)

    def detail(self, group: Group) -> Iterator[_Line]:
        return (_Line((*self.who(each), c.bill, c.name), c) for each in group.customers for c in each.charges)

    def totalled(
        self,
        name: str,
        labels: list[Column],
        lines_of: Callable[[Group], Iterable[_Line]],
        *,
        counted: bool = False,
    ) -> None:
        """A sheet with a total for each period, apart from the rows so that sorting leaves it alone."""
        periods = self.impact.periods
        labels = [*labels, *([Column("Period", 26)] if self.has_periods else [])]
        lines = [
            line._replace(labels=(*line.labels, period_title(group.name))) if self.has_periods else line
            for group in periods
            for line in lines_of(group)
        ]
        first, last = len(labels), len(lines) + 1
        sheet = self.workbook.table_sheet(
            name, [*labels, *_FIGURES, *(_COUNTS if counted else [])], len(lines)
        )
        self.rows(sheet, lines)

        def cells(column: int) -> str:
            return f"{xl_col_to_name(column)}2:{xl_col_to_name(column)}{last}"

        for row, group in enumerate(periods, start=last + 1):
            self.workbook.text(sheet, row, 0, "Total", bold=True)
            adding = "=SUM("
            if self.has_periods:
                self.workbook.text(sheet, row, first - 1, period_title(group.name), bold=True)
                adding = f"=SUMIF({cells(first - 1)},{xl_col_to_name(first - 1)}{row + 1},"
            sums = [f"{adding}{cells(first + step)})" for step in (0, 1, 4)]
            self.figures(sheet, row, first, _Line((), group.total, group.count if counted else None), sums)

    def typical(self) -> None:
        lines = [
            _Line((table.title, "; ".join(filter(None, (", ".join(usage), table.fixed)))), change)
            for table in self.impact.typical
            for usage, change in table.rows
        ]
        columns = [Column("Bill", 40), Column("Usage", 56), *_FIGURES]
        self.rows(self.workbook.table_sheet("Typical bills", columns, len(lines)), lines)

    def rows(self, sheet: Any, lines: Iterable[_Line]) -> None:
        for row, line in enumerate(lines, start=1):
            for column, text in enumerate(line.labels):
                self.workbook.text(sheet, row, column, text)
            self.figures(sheet, row, len(line.labels), line)

    def figures(self, sheet: Any, row: int, first: int, line: _Line, sums: Sequence[str] = ()) -> None:
        """A total has `sums`: the formulas of its old and new amounts and of its customers."""
        workbook, (_, change, count) = self.workbook, line
        look = {"bold": True, "top": 1} if sums else {}
        amounts = [(0, change.old, DOLLAR_FORMAT), (1, change.new, DOLLAR_FORMAT), (4, count, _COUNT_FORMAT)]
        for index, (step, amount, shown_as) in enumerate(amounts):
            style = workbook.format(num_format=shown_as, align="right", **look)
            if amount is not None and sums:
                sheet.write_formula(row, first + step, sums[index], style, float(amount))
            elif amount is not None:
                sheet.write_number(row, first + step, float(amount), style)
        write_change(workbook, sheet, row, (first, first + 1, first + 2), change.old, change.new, **look)
        if count is not None:
            difference, customers = (f"{xl_col_to_name(first + step)}{row + 1}" for step in (2, 4))
            formula = f'=IF({customers}=0,"—",{difference}/{customers})'
            style = workbook.format(num_format=CHANGE_FORMAT, align="right", **look)
            sheet.write_formula(
                row, first + 5, formula, style, float(change.change / count) if count else "—"
            )
