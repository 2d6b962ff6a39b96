"""The cells of a CSV or XLSX file as text, each with its place."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ratebook.calc.problems import CalcError, Snippet
from ratebook.document import Origin
from ratebook.files import decode_text
from ratebook.findings import Finding, Severity
from ratebook.notation.typed_figures import (
    decimal_mark,
    has_sure_decimal_comma,
    unsettled,
    with_decimal_point,
)
from ratebook.sources.cell_figures import Warn
from ratebook.sources.storage import SourceFile
from ratebook.sources.workbooks import is_workbook, open_workbook, texts_of
from ratebook.sources.xlsx import Workbook

Grid = list[list[Snippet]]
IsHeading = Callable[[str], bool]

HEADER_ROWS = 30  # how far down a header is looked for
_DELIMITERS = ",;\t|"
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_DECIMALS, _THOUSANDS = "mark decimals", "group thousands"


class _Dialect(NamedTuple):
    delimiter: str
    figures: set[int]  # the places of the columns of figures
    has_decimal_commas: bool


def records(file: SourceFile, is_heading: IsHeading) -> Iterator[tuple[int, list[str]]]:
    """Each row's number and texts, one row at a time. A workbook's figures have every digit."""
    if is_workbook(file):
        book = open_workbook(file)
        yield from texts_of(book, sheet_with_headings(book, is_heading))
        return
    lines = decode_text(file.data, file.name).split("\n")
    dialect = _dialect(lines, file.name, is_heading, bool)
    yield from ((line + 1, texts) for line, _, texts in _csv_rows(lines, file.name, dialect))


def has_semicolons(file: SourceFile, is_heading: IsHeading) -> bool:
    """Whether semicolons separate its cells, as they do where a point groups thousands."""
    if is_workbook(file):
        return False
    return _delimiter(decode_text(file.data, file.name).split("\n", HEADER_ROWS), is_heading) == ";"


def csv_grid(
    lines: Sequence[str], name: str, is_heading: IsHeading, of_figures: IsHeading, warn: Warn
) -> Grid:
    """`of_figures` tells the headings under which a comma may mark decimals."""
    grid, dialect = [], _dialect(lines, name, is_heading, of_figures)
    for line, fields, texts in _csv_rows(lines, name, dialect):
        cells, column = [], 0
        for field, text in zip(fields, texts, strict=True):
            typed = field.strip()
            column = max(lines[line].find(typed.partition("\n")[0].partition('"')[0], column), column)
            cells.append(Snippet(text, Origin(name, line + 1, column + 1, len(typed)), lines))
            column += len(typed) + 1
        grid.append(cells)
    if dialect.delimiter == ";" and not dialect.has_decimal_commas:
        _doubt_marks([cell for row in grid for at, cell in enumerate(row) if at in dialect.figures], warn)
    return grid


def _doubt_marks(figures: list[Snippet], warn: Warn) -> None:
    """Semicolons come from countries where `2.900` is 2,900. One warning stands for the whole file."""
    if doubtful := unsettled(cell.text for cell in figures):
        first = next(cell for cell in figures if cell.text == doubtful[0])
        mark, read, other = (
            ("point", _DECIMALS, _THOUSANDS) if "." in first.text else ("comma", _THOUSANDS, _DECIMALS)
        )
        message = (
            f"the {mark} in `{first.text}` is taken to {read}, but in a file with semicolons it may {other}"
        )
        if len(doubtful) > 1:
            message += f" (and {len(doubtful) - 1:,} more like it)"
        hint = "save it without thousands separators; or, if this is right, with commas between cells"
        warn(Finding("assumed-reading", message, first.origin, Severity.WARNING, help=hint))


def _dialect(lines: Sequence[str], name: str, is_heading: IsHeading, of_figures: IsHeading) -> _Dialect:
    delimiter = _delimiter(lines, is_heading)
    rows = _top_rows(lines, delimiter)
    header = max(rows, key=lambda row: (sum(map(is_heading, row)), len(row)), default=[])
    figures = {at for at, heading in enumerate(header) if of_figures(heading)}
    return _Dialect(
        delimiter, figures, delimiter != "," and _has_decimal_commas(lines, name, delimiter, figures)
    )


def _csv_rows(
    lines: Sequence[str], name: str, dialect: _Dialect
) -> Iterator[tuple[int, list[str], list[str]]]:
    """Each row's first line, counted from 0, with its fields as typed and as read."""
    swapped = dialect.figures if dialect.has_decimal_commas else ()
    for line, fields in _split(lines, name, dialect.delimiter):
        texts = [
            " ".join((each if each.isascii() else each.translate(_INVISIBLE)).split()) for each in fields
        ]
        for at in swapped:
            if at < len(texts):
                texts[at] = with_decimal_point(texts[at])
        yield line, fields, texts


def _delimiter(lines: Sequence[str], is_heading: IsHeading) -> str:
    return max(_DELIMITERS, key=lambda each: _merit(_top_rows(lines, each), is_heading))


def _top_rows(lines: Sequence[str], delimiter: str) -> list[list[str]]:
    return [next(csv.reader([line[:10_000]], delimiter=delimiter), []) for line in lines[:HEADER_ROWS]]


def _merit(rows: list[list[str]], is_heading: IsHeading) -> tuple[int, int]:
    """Of a delimiter: the expected headings that it shows, and then the lines that it splits."""
    headings = max((sum(map(is_heading, row)) for row in rows), default=0)
    return headings, sum(len(row) > 1 for row in rows) if headings != 1 else 0


def _split(lines: Sequence[str], name: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    reader, line = csv.reader((each + "\n" for each in lines), delimiter=delimiter, skipinitialspace=True), 0
    try:
        for fields in reader:
            if (
                reader.line_num > line + 1
                and sum(each.count('"') for each in lines[line : reader.line_num]) % 2
            ):
                raise csv.Error("a quotation mark is never closed")
            yield line, fields
            line = reader.line_num
    except csv.Error as error:
        raise CalcError(
            "malformed-file", f"this is not valid CSV: {error}", Origin(name, line + 1, 1)
        ) from None


def _has_decimal_commas(lines: Sequence[str], name: str, delimiter: str, columns: set[int]) -> bool:
    """Where Excel separates with semicolons, `1,298` usually means 1.298. Other figures must show which."""
    if not any(re.search(r"\d,\d", line) for line in lines):
        return False
    doubtful, commas, is_sure, has_point_elsewhere = None, 0, False, False
    for line, fields in _split(lines, name, delimiter):
        for at, text in enumerate(" ".join(field.split()) for field in fields):
            mark = decimal_mark(text)
            if mark == "." and at in columns:
                return False
            has_point_elsewhere |= mark == "."  # weak evidence: it may be a section's number
            commas += mark == "," and at in columns
            is_sure |= mark == "," and at in columns and has_sure_decimal_comma(text)
            if mark == "?" and "," in text and at in columns:
                doubtful = doubtful or (text, Origin(name, line + 1, lines[line].find(text) + 1, len(text)))
    has_commas = commas > 1 or (is_sure and not doubtful)  # any other one alone may be a slip
    if doubtful and not has_commas and not has_point_elsewhere and delimiter == ";":
        message = f"in a file with semicolons, the comma in `{doubtful[0]}` may mark decimals or thousands"
        hint = "use a point for decimals, and no thousands separators"
        raise CalcError("malformed-figure", message, doubtful[1], help=hint)
    return has_commas


def sheet_with_headings(book: Workbook, is_heading: IsHeading) -> str:
    """The first of the sheets that show the most of the expected headings."""
    return max(book.sheet_names, key=lambda name: headings_shown(book, name, is_heading))


def headings_shown(book: Workbook, sheet: str, is_heading: IsHeading) -> int:
    rows = book.top_of(sheet, HEADER_ROWS)
    return max((sum(is_heading(cell.value or "") for cell in row.values()) for row in rows), default=0)
