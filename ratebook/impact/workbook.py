"""An impact as a workbook, with changes, percentages and totals as formulas."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_col_to_name

from ratebook.errors import InputError
from ratebook.impact.model import Change, Customer, Group, Impact, period_title
from ratebook.write.spreadsheet import Column, Workbook, write_workbook

_DOLLARS, _CHANGE, _PERCENT = (
    '"$"#,##0.00;-"$"#,##0.00',
    '+"$"#,##0.00;-"$"#,##0.00;"$"0.00',
    "+0.00%;-0.00%;0.00%",
)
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
        forms = (_DOLLARS, _CHANGE, _PERCENT, "#,##0")
        self.plain = [workbook.format(num_format=form, align="right") for form in forms]
        self.bold = [workbook.format(num_format=form, align="right", bold=True, top=1) for form in forms]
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
        return (_Line(self.who(each), each.total, each.weight) for each in group.customers)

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
        self.rows(sheet, lines, counted=counted)

        def cells(column: int) -> str:
            return f"{xl_col_to_name(column)}2:{xl_col_to_name(column)}{last}"

        for row, group in enumerate(periods, start=last + 1):
            self.workbook.text(sheet, row, 0, "Total", bold=True)
            adding = "=SUM("
            if self.has_periods:
                self.workbook.text(sheet, row, first - 1, period_title(group.name), bold=True)
                adding = f"=SUMIF({cells(first - 1)},{xl_col_to_name(first - 1)}{row + 1},"
            for column, amount in enumerate((group.total.old, group.total.new), start=first):
                sheet.write_formula(row, column, f"{adding}{cells(column)})", self.bold[0], float(amount))
            _differences(sheet, row, first, group.total, self.bold)
            if counted:
                sheet.write_formula(
                    row, first + 4, f"{adding}{cells(first + 4)})", self.bold[3], float(group.count)
                )
                _change_for_each(sheet, row, first, group.total, group.count, self.bold)

    def typical(self) -> None:
        lines = [
            _Line((table.title, "; ".join(filter(None, (", ".join(usage), table.fixed)))), change)
            for table in self.impact.typical
            for usage, change in table.rows
        ]
        columns = [Column("Bill", 40), Column("Usage", 56), *_FIGURES]
        self.rows(self.workbook.table_sheet("Typical bills", columns, len(lines)), lines)

    def rows(self, sheet: Any, lines: Iterable[_Line], *, counted: bool = False) -> None:
        for row, (labels, change, count) in enumerate(lines, start=1):
            for column, text in enumerate(labels):
                self.workbook.text(sheet, row, column, text)
            first = len(labels)
            sheet.write_number(row, first, float(change.old), self.plain[0])
            sheet.write_number(row, first + 1, float(change.new), self.plain[0])
            _differences(sheet, row, first, change, self.plain)
            if counted and count is not None:
                sheet.write_number(row, first + 4, float(count), self.plain[3])
                _change_for_each(sheet, row, first, change, count, self.plain)


def _differences(sheet: Any, row: int, first: int, change: Change, styles: Sequence[Any]) -> None:
    old, new, difference = (f"{xl_col_to_name(first + step)}{row + 1}" for step in range(3))
    sheet.write_formula(row, first + 2, f"={new}-{old}", styles[1], float(change.change))
    percent = change.percent
    stored = float(percent) / 100 if percent is not None else "new" if change.new else "—"
    formula = f'=IF({old}=0,IF({new}=0,"—","new"),{difference}/ABS({old}))'
    sheet.write_formula(row, first + 3, formula, styles[2], stored)


def _change_for_each(
    sheet: Any, row: int, first: int, change: Change, count: Fraction, styles: Sequence[Any]
) -> None:
    difference, customers = (f"{xl_col_to_name(first + step)}{row + 1}" for step in (2, 4))
    stored = float(change.change / count) if count else "—"
    sheet.write_formula(row, first + 5, f'=IF({customers}=0,"—",{difference}/{customers})', styles[1], stored)
