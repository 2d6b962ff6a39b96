"""The cells of a CSV or XLSX file as text, each with its place."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence

from ratebook.calc.problems import CalcError, Snippet
from ratebook.document import Origin
from ratebook.files import decode_text
from ratebook.notation.typed_figures import decimal_mark, has_sure_decimal_comma, with_decimal_point
from ratebook.sources.storage import SourceFile
from ratebook.sources.workbooks import is_workbook, open_workbook, texts_of
from ratebook.sources.xlsx import Workbook

Grid = list[list[Snippet]]
IsHeading = Callable[[str], bool]

HEADER_ROWS = 30  # how far down a header is looked for
_DELIMITERS = ",;\t|"
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))


def records(file: SourceFile, is_heading: IsHeading) -> Iterator[tuple[int, list[str]]]:
    """Each row's number and texts, one row at a time. A workbook's figures have every digit."""
    if is_workbook(file):
        book = open_workbook(file)
        yield from texts_of(book, sheet_with_headings(book, is_heading))
        return
    lines = decode_text(file.data, file.name).split("\n")
    yield from ((line + 1, texts) for line, _, texts in _csv_rows(lines, file.name, is_heading, bool))


def has_semicolons(file: SourceFile, is_heading: IsHeading) -> bool:
    """Whether semicolons separate its cells, as they do where a point groups thousands."""
    if is_workbook(file):
        return False
    return _delimiter(decode_text(file.data, file.name).split("\n", HEADER_ROWS), is_heading) == ";"


def csv_grid(
    lines: Sequence[str], name: str, is_heading: IsHeading, of_figures: IsHeading | None = None
) -> Grid:
    """`of_figures` tells the headings under which a comma may mark decimals; by default, all."""
    grid = []
    for line, fields, texts in _csv_rows(lines, name, is_heading, of_figures or bool):
        cells, column = [], 0
        for field, text in zip(fields, texts, strict=True):
            typed = field.strip()
            column = max(lines[line].find(typed.partition("\n")[0].partition('"')[0], column), column)
            cells.append(Snippet(text, Origin(name, line + 1, column + 1, len(typed)), lines))
            column += len(typed) + 1
        grid.append(cells)
    return grid


def _csv_rows(
    lines: Sequence[str], name: str, is_heading: IsHeading, of_figures: IsHeading
) -> Iterator[tuple[int, list[str], list[str]]]:
    """Each row's first line, counted from 0, with its fields as typed and as read."""
    delimiter = _delimiter(lines, is_heading)
    rows = _top_rows(lines, delimiter)
    header = max(rows, key=lambda row: (sum(map(is_heading, row)), len(row)), default=[])
    figures = {at for at, heading in enumerate(header) if of_figures(heading)}
    swapped = figures if delimiter != "," and _has_decimal_commas(lines, name, delimiter, figures) else set()
    for line, fields in _split(lines, name, delimiter):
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
    doubtful, commas, is_sure = None, 0, False
    for line, fields in _split(lines, name, delimiter):
        for at, text in enumerate(" ".join(field.split()) for field in fields):
            mark = decimal_mark(text)
            if mark == ".":
                return False
            commas += mark == "," and at in columns
            is_sure |= mark == "," and at in columns and has_sure_decimal_comma(text)
            if mark == "?" and "," in text and at in columns:
                doubtful = doubtful or (text, Origin(name, line + 1, lines[line].find(text) + 1, len(text)))
    has_commas = commas > 1 or (is_sure and not doubtful)  # any other one alone may be a slip
    if doubtful and not has_commas and delimiter == ";":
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
