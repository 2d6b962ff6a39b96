"""A document's rates as a workbook that filters at once: numbers as numbers, dates as dates, text as text."""

from datetime import date
from fractions import Fraction
from typing import Any

from ratebook.rates import Listing, Rate
from ratebook.write.rates import gaps
from ratebook.write.spreadsheet import Column, Workbook, number_format, write_workbook

_RATES = (
    *(Column("Page", 9, of_figures=True), Column("Schedule", 22), Column("Label", 80)),
    *(
        Column("Value", 13, of_figures=True),
        Column("Unit", 14),
        Column("Effective", 13),
        Column("Starts", 12),
    ),
    *(Column("Sheet", 12), Column("Revision", 12), Column("Section", 40), Column("Lead-in", 40)),
    *(Column("Row", 50), Column("Column", 36), Column("As printed", 14), Column("OCR", 10)),
)
_COVERAGE = (
    Column("Page", 9, of_figures=True),
    Column("Amount", 16),
    Column("Status", 44),
    Column("Words", 90),
)


def rates_xlsx(listing: Listing, name: str) -> bytes:
    def fill(book: Workbook) -> None:
        sheet = book.table_sheet("Rates", _RATES, len(listing.rates))
        for row, rate in enumerate(listing.rates, 1):
            _write_rate(book, sheet, row, rate)
        found = gaps(listing)
        sheet = book.table_sheet("Coverage", _COVERAGE, len(found))
        for row, gap in enumerate(found, 1):
            for column, value in enumerate(gap):
                _write(book, sheet, row, column, value)
        utilities = dict.fromkeys(rate.frame.utility for rate in listing.rates if rate.frame.utility)
        book.about_sheet(
            [
                ("Document", name),
                *(("Utility", utility) for utility in utilities),
                (
                    "Value",
                    "As printed, in its unit: 5.9 in cents/kWh is 5.9 cents, and 18 in % is 18 percent.",
                ),
                ("Effective", "The date of the sheet. Starts is a date that the rate's own words give it."),
                ("Coverage", "The amounts that are not listed, and the rates to check against the page."),
            ]
        )

    return write_workbook(f"Rates of {name}", fill)


def _write_rate(book: Workbook, sheet: Any, row: int, rate: Rate) -> None:
    frame = rate.frame
    before = (rate.page, frame.schedule, rate.label)
    after = (rate.unit, frame.effective, rate.starts, frame.sheet, frame.revision)
    parts = (rate.section, rate.lead_in, rate.row, rate.column, rate.printed, rate.ocr)
    for column, value in enumerate((*before, None, *after, *parts)):
        _write(book, sheet, row, column, value)
    places = len(f"{rate.value:f}".partition(".")[2])
    book.number(sheet, row, len(before), Fraction(rate.value), number_format(places))


def _write(book: Workbook, sheet: Any, row: int, column: int, value: str | int | date | None) -> None:
    if isinstance(value, date):
        sheet.write_datetime(row, column, value, book.format(num_format="yyyy-mm-dd", align="left", indent=1))
    elif isinstance(value, int):
        book.number(sheet, row, column, Fraction(value), "0")
    elif value:
        book.text(sheet, row, column, value, indent=1)
