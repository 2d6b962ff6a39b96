"""The cells of a CSV or XLSX file as text, each with its place."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Sequence
from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ratebook.calc.problems import CalcError, Snippet
from ratebook.document import Origin
from ratebook.errors import InputError, did_you_mean
from ratebook.files import open_zip
from ratebook.notation.figures import decimal_text, exact_places
from ratebook.sources.storage import SourceFile

Grid = list[list[Snippet]]

HEADER_ROWS = 30  # how far down a header is looked for
_MOST_CELLS = 2_000_000


def csv_grid(lines: Sequence[str], name: str, is_heading: Callable[[str], bool]) -> Grid:
    """Split with whichever of comma, semicolon and tab shows the most of the expected headings."""

    def headings_shown(delimiter: str) -> int:
        rows = (next(csv.reader([line[:10_000]], delimiter=delimiter), []) for line in lines[:HEADER_ROWS])
        return max((sum(map(is_heading, row)) for row in rows), default=0)

    delimiter = max(",;\t", key=headings_shown)
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    grid, line = [], 0
    try:
        for record in reader:
            if (
                sum(part.count('"') for part in lines[line : reader.line_num]) % 2
                and reader.line_num > line + 1
            ):
                raise csv.Error("a quotation mark is never closed")
            grid.append(_placed(record, lines, line, name))
            line = reader.line_num
    except csv.Error as error:
        raise CalcError(
            "malformed-file", f"this is not valid CSV: {error}", Origin(name, line + 1, 1)
        ) from None
    if delimiter == ";":
        _refuse_decimal_commas(grid)
    return grid


def _placed(record: list[str], lines: Sequence[str], line: int, name: str) -> list[Snippet]:
    cells, column = [], 0
    for field in record:
        text = field.strip()
        at = lines[line].find(text.partition("\n")[0].partition('"')[0], column)
        column = max(at, column)
        cells.append(Snippet(" ".join(text.split()), Origin(name, line + 1, column + 1, len(text)), lines))
        column += len(text) + 1
    return cells


def _refuse_decimal_commas(grid: Grid) -> None:
    """Where Excel separates with semicolons, `1,298` usually means 1.298."""
    cells = [cell for row in grid for cell in row]
    if any(
        re.fullmatch(r"\W*[\d,]*(\.\d\d?|\.\d{4,}|,\d{3},\d{3}|,\d{3}\.\d+)\W*", cell.text) for cell in cells
    ):
        return
    if doubtful := next((cell for cell in cells if re.fullmatch(r"\W*\d{1,3},\d{3}\W*", cell.text)), None):
        message = f"in a file with semicolons, the comma in `{doubtful.text}` may mark decimals or thousands"
        hint = "use a point for decimals, and no thousands separators"
        raise CalcError("malformed-figure", message, doubtful.origin, help=hint)


def xlsx_grid(file: SourceFile, sheet: Snippet | None, *, in_full: bool = False) -> Grid:
    """Each cell as Excel shows it, which is the figure that was published; or `in_full`, with every digit."""
    archive = open_zip(file.data, file.name)
    values = _sheet_cells(file, sheet, data_only=True)
    formulas = _sheet_cells(file, sheet, data_only=False) if _may_lack_results(archive) else values
    grid: Grid = []
    for number, (row, typed) in enumerate(zip(values, formulas, strict=True), start=1):
        grid.append([])
        for column, ((value, pattern), (formula, _)) in enumerate(zip(row, typed, strict=True), start=1):
            origin = Origin(file.name, number, column)
            if value is None and formula is not None:
                hint = "open the workbook in a spreadsheet and save it"
                raise CalcError(
                    "malformed-file", "this cell's formula has no stored result", origin, help=hint
                )
            grid[-1].append(Snippet((_in_full if in_full else _as_shown)(value, pattern), origin))
    width = max(map(len, grid), default=0)
    return [row + [Snippet("", row[-1].origin)] * (width - len(row)) for row in grid if row]


def _may_lack_results(archive: zipfile.ZipFile) -> bool:
    """Whether any formula is not followed by a value. It spares most workbooks a second reading."""
    unanswered = re.compile(rb"(</(\w+:)?f>|<(\w+:)?f\b[^>]*/>)(?!<(\w+:)?v>[^<])")
    try:
        return any(
            unanswered.search(archive.read(name)) for name in archive.namelist() if name.endswith(".xml")
        )
    except Exception:  # a damaged part, which the second reading reports if it matters
        return True


def _in_full(value: object, pattern: str) -> str:
    if type(value) not in (int, float):
        return _as_shown(value, pattern)
    number = Decimal(f"{value:.15g}")
    return f"{number * 100:f}%" if "%" in pattern else f"{number:f}"


def _sheet_cells(file: SourceFile, sheet: Snippet | None, *, data_only: bool) -> list[list[tuple[Any, str]]]:
    from openpyxl import load_workbook

    try:
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(file.data), read_only=True, data_only=data_only, keep_links=False)
            if sheet and sheet.text not in book.sheetnames:
                hint = did_you_mean(sheet.text, book.sheetnames)
                raise CalcError(
                    "unknown-name", f"the workbook has no sheet `{sheet.text}`", sheet.origin, help=hint
                )
            worksheet: Any = book[sheet.text] if sheet else book.worksheets[0]
            worksheet.reset_dimensions()
            rows, count = [], 0
            for row in worksheet.iter_rows():
                rows.append([(cell.value, cell.number_format or "") for cell in row])
                if (count := count + len(row) + 1) > _MOST_CELLS:
                    raise CalcError("limit-exceeded", f"{file.name} has more than {_MOST_CELLS:,} cells")
            return rows
    except CalcError:
        raise
    except Exception as error:  # openpyxl lets the errors of zipfile and its XML parser through as they are
        raise InputError(f"{file.name} is not a workbook that can be read.") from error


def _as_shown(value: object, pattern: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime):
        return f"{value:%Y-%m-%d %H:%M}" if "h" in pattern.lower() else f"{value:%Y-%m-%d}"
    if isinstance(value, date):
        return value.isoformat()
    if not isinstance(value, int | float):
        return " ".join(str(value or "").split())
    # Excel keeps 15 significant digits; the rest of a float is noise.
    number = Fraction(f"{value:.15g}")
    forms = re.sub(r"_.|\[(?!\$)[^\]]*\]", "", pattern).split(";")
    digits = re.search(r"[#0][#,0]*(?:\.(0*)(#*))?", forms[0])
    if digits is None:
        return decimal_text(number, exact_places(number, 30) or 0)
    percent, dollar = "%" * ("%" in forms[0]), "$" * ("$" in forms[0])
    number *= 100 if percent else 1
    fixed, optional = (len(part or "") for part in digits.groups())
    needed = exact_places(number, fixed + optional)
    places = fixed + optional if needed is None else max(needed, fixed)
    text = dollar + decimal_text(abs(number), places, grouped="," in digits.group()) + percent
    if number >= 0:
        return text
    return f"({text})" if len(forms) > 1 and "(" in forms[1] else "-" + text
