"""What the exhibits of a filing share: how they name cycles, print changes, and become a PDF."""

from fractions import Fraction
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell

from ratebook.calc.dates import long_date
from ratebook.notation.figures import decimal_text
from ratebook.sources import Book
from ratebook.write.pdf import LayoutPool, page_pdf
from ratebook.write.spreadsheet import Workbook

DRAFT = "The rates do not pass their checks, so these figures are a draft."
DOLLAR_FORMAT = '"$"#,##0.00;-"$"#,##0.00'
CHANGE_FORMAT = '+"$"#,##0.00;-"$"#,##0.00;"$"0.00'
_PERCENT_FORMAT = "+0.00%;-0.00%;0.00%"


def cycle_titles(old: Book, new: Book) -> tuple[str, str]:
    """Each cycle's title; with its first day, where that is all that tells them apart."""
    if old.cycle.title != new.cycle.title:
        return old.cycle.title, new.cycle.title
    return _dated(old), _dated(new)


def _dated(book: Book) -> str:
    day = book.cycle.period.effective
    return book.cycle.title + (f", effective {long_date(day)}" if day else "")


def dollars(amount: Fraction) -> str:
    return ("−$" if amount < 0 else "$") + decimal_text(abs(amount), 2, grouped=True)


def signed_dollars(amount: Fraction) -> str:
    return "+" * (amount > 0) + dollars(amount)


def percent_of_change(old: Fraction, new: Fraction) -> Fraction | None:
    """Signed as the change is, so that a larger credit is a reduction. None where there was no charge."""
    return 100 * (new - old) / abs(old) if old else None


def percent_change(old: Fraction, new: Fraction) -> str:
    if (percent := percent_of_change(old, new)) is None:
        return "new" if new else "—"
    return "+" * (percent > 0) + "−" * (percent < 0) + decimal_text(abs(percent), 2, grouped=True) + "%"


def write_change(
    workbook: Workbook,
    sheet: Any,
    row: int,
    columns: tuple[int, int, int],
    old: Fraction,
    new: Fraction,
    **look: object,
) -> None:
    """The change and its percentage, as formulas. `columns` are of the old, the new and the change."""
    before, after, change = (xl_rowcol_to_cell(row, column) for column in columns)
    style = workbook.format(num_format=CHANGE_FORMAT, align="right", **look)
    sheet.write_formula(row, columns[2], f"={after}-{before}", style, float(new - old))
    percent = percent_of_change(old, new)
    sheet.write_formula(
        row,
        columns[2] + 1,
        f'=IF({before}=0,IF({after}=0,"—","new"),{change}/ABS({before}))',
        workbook.format(num_format=_PERCENT_FORMAT, align="right", **look),
        percent_change(old, new) if percent is None else float(percent) / 100,
    )


def exhibit_pdf(html: bytes, title: str, book: Book, pool: LayoutPool | None = None) -> bytes:
    """In the cycle's typeface. With the `pool` of a package, a font that is missing is an error."""
    return page_pdf(html.decode(), title, book.document.design, pool=pool, exact=pool is not None)
