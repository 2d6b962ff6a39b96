"""A workbook's cells as text, each with its address; found by sheet, range, defined name or Excel table."""

import math
import re
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from ratebook.calc.problems import CalcError, Snippet
from ratebook.document import Origin
from ratebook.errors import InputError, did_you_mean
from ratebook.immutable import immutable
from ratebook.notation.number_formats import (
    Shown,
    Shows,
    is_percentage,
    show_number,
    show_plainly,
    what_it_shows,
)
from ratebook.notation.time_stamps import SECONDS_A_DAY
from ratebook.notation.typed_figures import PLAIN_DECIMAL
from ratebook.sources.storage import SourceFile
from ratebook.sources.xlsx import (
    LAST_COLUMN,
    LAST_ROW,
    MOST_CELLS,
    Area,
    Sheet,
    Stored,
    Workbook,
    column_letters,
    parse_area,
)

WHOLE_SHEET = Area(1, 1, LAST_ROW, LAST_COLUMN)

_EMPTY = Stored("s", "", "General", False)
_SHORT_DECIMAL = re.compile(r"-?(?=[\d.]{1,15}$)(?:0|[1-9]\d*)(?:\.\d*[1-9])?", re.ASCII)
_EPOCHS = {False: datetime(1899, 12, 30), True: datetime(1904, 1, 1)}
_UNSHOWABLE = "########"  # as Excel shows a date beyond its calendar


@immutable
class CellOrigin(Origin):
    """Its line is the cell's row."""

    sheet: str = ""

    @property
    def address(self) -> str:
        sheet = (
            self.sheet
            if re.fullmatch(r"[^\W\d]\w*", self.sheet)
            else "'" + self.sheet.replace("'", "''") + "'"
        )
        return f"{sheet}!{column_letters(self.column)}{self.line}"


@immutable
class Cell(Snippet):
    """Its text is what Excel shows, except that a date is written year first."""

    stored: Stored = _EMPTY
    in_full: str = ""  # with every digit of a number, and with a date's time of day
    is_placeholder: bool = False  # a formula's result of 0, stored by a program that does not calculate

    @property
    def number(self) -> Fraction | None:
        kind, value, code, _ = self.stored
        is_number = kind == "n" and what_it_shows(code) is Shows.NUMBER and self.text != _UNSHOWABLE
        return Fraction(_settled(value)) if is_number and value else None

    @property
    def shown(self) -> Shown | None:
        return None if self.number is None else _shown(self.stored.value, self.stored.number_format)

    def require_result(self) -> None:
        if self.stored.value is None:
            hint = "open the workbook in a spreadsheet and save it"
            raise CalcError(
                "malformed-file", "this cell's formula has no stored result", self.origin, help=hint
            )


def is_workbook(file: SourceFile) -> bool:
    suffix = file.name.rpartition(".")[2].partition("@")[0].lower()
    return file.data.startswith(b"PK\x03\x04") or suffix in ("xlsx", "xlsm", "xls")


@lru_cache(maxsize=4)
def open_workbook(file: SourceFile) -> Workbook:
    """Many figures come from one workbook, which is read once."""
    return Workbook(file.data, file.name)


def sheet_named(book: Workbook, name: str, origin: Origin) -> Sheet:
    found = _among(name, book.sheet_names)
    if found is None:
        hint = did_you_mean(name, book.sheet_names) or f"its sheets are {', '.join(book.sheet_names)}"
        raise CalcError("unknown-name", f"the workbook has no sheet `{name}`", origin, help=hint)
    return book.sheet(found)


def locate(book: Workbook, reference: Snippet, default_sheet: str = "") -> tuple[Sheet, Area]:
    """`'Rate Design'!D12`, `Rates!A3:D9`, a defined name, or the name of an Excel table."""
    sheet, name = _split(reference.text)
    sheet = sheet or default_sheet
    if area := parse_area(name):
        if not sheet and len(book.sheet_names) > 1:
            hint = f"write it as \"'{book.sheet_names[0]}'!{name}\""
            raise CalcError("unknown-name", f"`{name}` does not say which sheet", reference.origin, help=hint)
        return sheet_named(book, sheet or book.sheet_names[0], reference.origin), area
    if table := _among(name, book.tables):
        return book.sheet(book.tables[table][0]), book.tables[table][1]
    target = _target_of(book, name, sheet, reference.origin)
    sheet, cells = _split(target)
    if not (area := parse_area(cells)) or sheet not in book.sheet_names:
        message = f"the name `{name}` stands for `{target}`, and not for cells of this workbook"
        raise CalcError("unknown-name", message, reference.origin, help="mend it in Excel's Name Manager")
    return book.sheet(sheet), area


def _target_of(book: Workbook, name: str, sheet: str, origin: Origin) -> str:
    """A sheet's own name comes before the workbook's, as in Excel."""
    targets = {
        owner.casefold(): target
        for each, owner, target in book.defined_names
        if each.casefold() == name.casefold()
    }
    if not targets:
        known = [*(each for each, _, _ in book.defined_names), *book.tables]
        hint = did_you_mean(name, known) or "write a sheet and an address, such as Rates!D12"
        raise CalcError("unknown-name", f"the workbook has nothing named `{name}`", origin, help=hint)
    found = [targets[owner] for owner in (sheet.casefold(), "") if owner in targets]
    if not found and (sheet or len(targets) > 1):
        hint = f"write the sheet that it belongs to before it: Sheet!{name}"
        raise CalcError(
            "unknown-name", f"`{name}` is a name on {len(targets)} other sheets", origin, help=hint
        )
    return (found or [*targets.values()])[0]


def _split(reference: str) -> tuple[str, str]:
    sheet, _, cells = reference.strip().removeprefix("=").rpartition("!")
    return sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet, cells


def _among(name: str, names: Iterable[str]) -> str | None:
    return next((each for each in names if each.strip().casefold() == name.strip().casefold()), None)


def cells_of(book: Workbook, sheet: Sheet, area: Area = WHOLE_SHEET) -> list[list[Cell]]:
    """The rows of the area that hold anything, all of one width."""
    rows = [number for number in sorted(sheet.rows) if area.top <= number <= area.bottom]
    used = {column for number in rows for column in sheet.rows[number] if area.left <= column <= area.right}
    columns = range(area.left, max(used, default=0) + 1)
    if len(rows) * len(columns) > MOST_CELLS:
        raise InputError(f"{book.name} has more than the limit of {MOST_CELLS:,} cells on a sheet.")
    return [[cell_at(book, sheet, row, column) for column in columns] for row in rows] if used else []


def texts_of(book: Workbook, sheet: str) -> Iterator[tuple[int, list[str]]]:
    """Each row's number and its cells in full, for a sheet that may be too large to hold."""
    for row, cells in book.rows_of(Sheet(sheet)):
        texts = [""] * max(cells)
        for column, stored in cells.items():
            if stored.value is None:
                Cell("", CellOrigin(book.name, row, column, sheet=sheet), stored=stored).require_result()
            texts[column - 1] = _texts(stored, book.counts_from_1904)[1].removesuffix(" 00:00:00")
        yield row, texts


def cell_at(book: Workbook, sheet: Sheet, row: int, column: int) -> Cell:
    stored = sheet.rows.get(row, {}).get(column, _EMPTY)
    origin = CellOrigin(book.name, row, column, sheet=sheet.name)
    text, in_full = _texts(stored, book.counts_from_1904)
    return Cell(text, origin, (), stored, in_full, stored.is_formula and sheet.has_placeholder_results)


def _texts(stored: Stored, from_1904: bool) -> tuple[str, str]:
    """As shown, and in full."""
    kind, value, code, _ = stored
    if not value or kind in ("s", "e"):
        text = " ".join((value or "").split())
        # A fraction that was stored as text is still the percentage that its format asks for.
        is_fraction = is_percentage(code) and PLAIN_DECIMAL.fullmatch(text) and 0 < abs(Decimal(text)) <= 1
        return text, f"{Decimal(text).scaleb(2):f}%" if is_fraction else text
    if kind == "b":
        return (text := "yes" if value == "1" else "no"), text
    try:
        if kind == "n" and what_it_shows(code) is Shows.NUMBER:
            return _number_texts(value, code)
        return _date_texts(stored, value, from_1904)
    except (ValueError, OverflowError):
        return _UNSHOWABLE, _UNSHOWABLE


def _number_texts(value: str, code: str) -> tuple[str, str]:
    number = _settled(value)
    if plain := show_plainly(number, code):
        return plain, number
    shown = _shown(value, code)
    if shown.is_percent:
        number = f"{Decimal(number).scaleb(2):f}"
    # Words, and signs among the digits, are part of a label: `First 500 kWh`, `555-0100`.
    is_label = re.search(r"[^\W\dEe]|\d[-/ ]\d", shown.text)
    return shown.text if is_label else shown.figure, number + "%" * ("%" in shown.figure)


def _date_texts(stored: Stored, value: str, from_1904: bool) -> tuple[str, str]:
    shows = what_it_shows(stored.number_format)
    if stored.kind == "d":
        moment = datetime.fromisoformat(value)
    else:
        moment = _EPOCHS[from_1904] + timedelta(seconds=round(float(value) * SECONDS_A_DAY))
        if shows is Shows.TIME and 0 <= float(value) <= 1:
            return (text := "24:00:00" if float(value) == 1 else f"{moment:%H:%M:%S}"), text
    stamp = moment.isoformat(" ", "seconds")
    return stamp[: 10 if shows is Shows.DATE else 16], stamp


def _settled(value: str) -> str:
    """Excel keeps 15 significant digits; the rest of a float is noise."""
    if _SHORT_DECIMAL.fullmatch(value):
        return value
    if not math.isfinite(number := float(value)):
        raise ValueError(value)
    return f"{Decimal(f'{number + 0:.15g}'):f}"


@lru_cache(maxsize=4096)
def _shown(value: str, code: str) -> Shown:
    return show_number(Fraction(_settled(value)), code)
