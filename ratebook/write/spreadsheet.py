"""The set-up that all our workbooks share: the same bytes each time, and text that stays text."""

import io
from collections.abc import Callable, Sequence
from datetime import datetime
from fractions import Fraction
from typing import Any, NamedTuple

import xlsxwriter

_LONGEST_TEXT = 32_767  # that a cell holds
_EXACT_DIGITS = 15  # that a spreadsheet's numbers hold
_CREATED = datetime(2000, 1, 1)


class Column(NamedTuple):
    title: str
    width: float


class Workbook:
    """Wraps XlsxWriter's workbook, which is `book`. A formula must be asked for, with `write_formula`."""

    def __init__(self, book: Any) -> None:
        self.book = book
        self._formats: dict[tuple[tuple[str, object], ...], Any] = {}

    def format(self, **properties: object) -> Any:
        key = tuple(sorted(properties.items()))
        if key not in self._formats:
            self._formats[key] = self.book.add_format({"valign": "top", **properties})
        return self._formats[key]

    def table_sheet(self, name: str, columns: Sequence[Column], rows: int) -> Any:
        """A sheet with a head row that stays in view, filters and repeats in print, for `rows` rows below."""
        sheet = self.book.add_worksheet(name)
        head = self.format(bold=True, bg_color="#E7E9EC", bottom=1, text_wrap=True)
        for index, column in enumerate(columns):
            sheet.set_column(index, index, column.width)
            sheet.write_string(0, index, column.title, head)
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, max(rows, 1), len(columns) - 1)
        sheet.repeat_rows(0)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def text(self, sheet: Any, row: int, column: int, text: str, **properties: object) -> None:
        if len(text) > _LONGEST_TEXT:
            ending = " … (cut: a cell holds no more)"
            text = text[: _LONGEST_TEXT - len(ending)] + ending
        if text.startswith(("=", "+", "-", "@")):
            properties["quote_prefix"] = True  # so that it stays text when the cell is edited, too
        style = self.format(text_wrap=True, **properties)
        if not text:
            sheet.write_blank(row, column, None, style)
        elif text.startswith("<r>") and text.endswith(
            "</r>"
        ):  # XlsxWriter would take this for its own markup
            sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
        else:
            sheet.write_string(row, column, text, style)

    def number(self, sheet: Any, row: int, column: int, value: Fraction, shown_as: str) -> None:
        """A number too large to hold exactly is written as text."""
        if abs(value) >= 10**_EXACT_DIGITS:
            self.text(sheet, row, column, str(round(value)), align="right")
        else:
            sheet.write_number(row, column, float(value), self.format(num_format=shown_as))


def number_format(places: int, *, signed: bool = False) -> str:
    digits = "#,##0" + ("." + "0" * min(places, _EXACT_DIGITS) if places else "")
    return f"+{digits};-{digits};{digits}" if signed else digits


def write_workbook(title: str, fill: Callable[[Workbook], None]) -> bytes:
    data = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    book = xlsxwriter.Workbook(data, options)
    book.set_properties({"title": title, "created": _CREATED})
    fill(Workbook(book))
    book.close()
    return data.getvalue()
