"""The set-up that all our workbooks share: the same bytes each time, and text that stays text."""

import io
import textwrap
from collections.abc import Callable, Sequence
from datetime import datetime
from fractions import Fraction
from typing import Any, NamedTuple

import xlsxwriter

_LONGEST_TEXT = 32_767  # that a cell holds
_EXACT_DIGITS = 15  # that a spreadsheet's numbers hold
_LINE_HEIGHT, _MOST_LINES, _LONGEST_SHOWN = 15, 20, 2000
_CREATED = datetime(2000, 1, 1)


class Column(NamedTuple):
    title: str
    width: float
    of_figures: bool = False


class Workbook:
    """Wraps XlsxWriter's workbook, which is `book`. A formula must be asked for, with `write_formula`."""

    def __init__(self, book: Any) -> None:
        self.book = book
        self._formats: dict[tuple[tuple[str, object], ...], Any] = {}
        self._widths: dict[Any, Sequence[float]] = {}  # by sheet
        self._lines: dict[tuple[Any, int], int] = {}  # by sheet and row

    def format(self, **properties: object) -> Any:
        key = tuple(sorted(properties.items()))
        if key not in self._formats:
            self._formats[key] = self.book.add_format({"valign": "top", **properties})
        return self._formats[key]

    def sheet(self, name: str, widths: Sequence[float]) -> Any:
        sheet = self.book.add_worksheet(name)
        self._widths[sheet] = widths
        for index, width in enumerate(widths):
            sheet.set_column(index, index, width)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def about_sheet(self, facts: Sequence[tuple[str, str]]) -> Any:
        sheet = self.sheet("About", (18, 100))
        for row, (name, text) in enumerate(facts):
            self.text(sheet, row, 0, name, bold=True)
            self.text(sheet, row, 1, text)
        return sheet

    def table_sheet(self, name: str, columns: Sequence[Column], rows: int) -> Any:
        """A sheet with a head row that stays in view, filters and repeats in print, for `rows` rows below."""
        sheet = self.sheet(name, [column.width for column in columns])
        for index, column in enumerate(columns):
            placed = {"align": "right", "indent": 2} if column.of_figures else {}  # clear of the filter
            self.text(sheet, 0, index, column.title, bold=True, bg_color="#E7E9EC", bottom=1, **placed)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, max(rows, 1), len(columns) - 1)
        sheet.repeat_rows(0)
        return sheet

    def text(self, sheet: Any, row: int, column: int, text: str, **properties: object) -> None:
        if len(text) > _LONGEST_TEXT:
            ending = " … (cut: a cell holds no more)"
            text = text[: _LONGEST_TEXT - len(ending)] + ending
        if text.startswith(("=", "+", "-", "@")):
            properties["quote_prefix"] = True  # so that it stays text when the cell is edited, too
        style = self.format(text_wrap=True, **properties)
        self._make_room(sheet, row, column, text)
        if not text:
            sheet.write_blank(row, column, None, style)
        elif text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take it for its own markup
            sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
        else:
            sheet.write_string(row, column, text, style)

    def number(self, sheet: Any, row: int, column: int, value: Fraction, shown_as: str) -> None:
        """A number too large to hold exactly is written as text."""
        if abs(value) >= 10**_EXACT_DIGITS:
            self.text(sheet, row, column, str(round(value)), align="right")
        else:
            sheet.write_number(row, column, float(value), self.format(num_format=shown_as))

    def _make_room(self, sheet: Any, row: int, column: int, text: str) -> None:
        """Not every program fits a row to its wrapped text."""
        room = max(int(self._widths[sheet][column]) - (1 if row else 4), 4)
        if len(text) <= room and "\n" not in text:
            return
        lines = sum(len(textwrap.wrap(line, room)) or 1 for line in text[:_LONGEST_SHOWN].split("\n"))
        if lines > self._lines.get((sheet, row), 1):
            self._lines[sheet, row] = lines
            sheet.set_row(row, _LINE_HEIGHT * min(lines, _MOST_LINES))


def number_format(places: int, *, signed: bool = False) -> str:
    digits = "#,##0" + ("." + "0" * min(places, _EXACT_DIGITS) if places else "")
    return f"+{digits};-{digits};{digits}" if signed else digits


def write_workbook(title: str, fill: Callable[[Workbook], None], *, row_by_row: bool = False) -> bytes:
    """If `fill` writes each sheet `row_by_row`, from the top, the cells are not kept in memory."""
    data, storage = io.BytesIO(), "constant_memory" if row_by_row else "in_memory"
    options = {storage: True, "strings_to_formulas": False, "strings_to_urls": False}
    book = xlsxwriter.Workbook(data, options)
    book.set_properties({"title": title, "created": _CREATED})
    fill(Workbook(book))
    book.close()
    return data.getvalue()
