"""What an XLSX file stores: its sheets, their cells, what is hidden, and the names of ranges.

openpyxl streams a sheet without its hidden rows, its tables and its raised text, each of which can change
a figure; and its other mode loads every sheet, chart and pivot table. So the few parts needed are read here.
"""

from __future__ import annotations

import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple
from urllib.parse import unquote

from ratebook.errors import InputError
from ratebook.files import open_zip
from ratebook.notation.number_formats import BUILT_IN_FORMATS

if TYPE_CHECKING:  # lxml is loaded only once a workbook is read
    from lxml.etree import _Element as Element

MOST_CELLS = 2_000_000
LAST_ROW, LAST_COLUMN = 1_048_576, 16_384

_OLE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_DAMAGE = (
    *(SyntaxError, zipfile.BadZipFile, zlib.error),
    *(EOFError, LookupError, NotImplementedError, OSError, RuntimeError, ValueError),
)
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_TRUE = ("1", "true")


class Stored(NamedTuple):
    kind: str  # n: a number; s: text; b: yes or no; e: an error; d: an ISO date
    value: str | None  # None for a formula that was never worked out
    number_format: str
    is_formula: bool


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Sheet:
    name: str
    is_hidden: bool = False
    rows: dict[int, dict[int, Stored]] = field(default_factory=dict)  # the cells that hold something
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[Area] = field(default_factory=list)
    # Programs that cannot calculate store 0 for every formula, and ask Excel to recalculate on opening.
    has_placeholder_results: bool = False


@lru_cache(maxsize=LAST_COLUMN)
def column_number(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters.upper())))


def column_letters(number: int) -> str:
    return column_letters((number - 1) // 26) + chr(65 + (number - 1) % 26) if number else ""


def parse_area(text: str) -> Area | None:
    """`D12`, `$A$3:$D$9` or `A:D`."""
    text = text.replace("$", "").strip()
    if columns := re.fullmatch(r"([A-Za-z]{1,3}):([A-Za-z]{1,3})", text):
        text = f"{columns[1]}1:{columns[2]}{LAST_ROW}"
    corners = [re.fullmatch(r"([A-Za-z]{1,3})([1-9][0-9]{0,6})", corner) for corner in text.split(":")]
    rows = [int(corner[2]) for corner in corners if corner]
    across = [column_number(corner[1]) for corner in corners if corner]
    if len(corners) > 2 or not all(corners) or max(rows) > LAST_ROW or max(across) > LAST_COLUMN:
        return None
    return Area(min(rows), min(across), max(rows), max(across))


class Workbook:
    def __init__(self, data: bytes, name: str) -> None:
        if data.startswith(_OLE_SIGNATURE):
            raise InputError(f"{name} has a password or is in Excel's old format: save it as a plain .xlsx.")
        self.name, self._archive = name, open_zip(data, name)
        self._parts = {part.replace("\\", "/").lower(): part for part in self._archive.namelist()}
        main = next((path for kind, path in self._links("").values() if kind == "officeDocument"), "")
        self._root, self._own_links = self._parse(main), self._links(main)
        self._listed: dict[str, tuple[str, bool]] = {}  # each worksheet's part, and whether it is hidden
        for sheet in self._root.iterfind("{*}sheets/{*}sheet"):
            link = next((str(value) for key, value in sheet.items() if str(key).endswith("}id")), "")
            kind, path = self._own_links.get(link, ("", ""))
            if kind == "worksheet":
                self._listed[sheet.get("name", "")] = path, sheet.get("state", "visible") != "visible"
        if not self._listed:
            raise self._unreadable()
        self.counts_from_1904 = self._is_set("workbookPr", "date1904")
        self._sheets: dict[str, Sheet] = {}

    @property
    def sheet_names(self) -> list[str]:
        return list(self._listed)

    def sheet(self, name: str) -> Sheet:
        if name not in self._sheets:
            sheet, count = Sheet(name, self.is_hidden(name)), 0
            for number, cells in self.rows_of(sheet):
                sheet.rows[number] = cells
                if (count := count + len(cells)) > MOST_CELLS:
                    raise InputError(
                        f"{self.name} has more than the limit of {MOST_CELLS:,} cells on a sheet."
                    )
            results = {cell.value for row in sheet.rows.values() for cell in row.values() if cell.is_formula}
            sheet.has_placeholder_results = results == {"0"} and self._is_set("calcPr", "fullCalcOnLoad")
            self._sheets[name] = sheet
        return self._sheets[name]

    def is_hidden(self, name: str) -> bool:
        return self._listed[name][1]

    def top_of(self, name: str, rows: int) -> list[dict[int, Stored]]:
        return [cells for _, cells in islice(self.rows_of(Sheet(name)), rows)]

    def rows_of(self, sheet: Sheet) -> Iterator[tuple[int, dict[int, Stored]]]:
        """The rows that hold anything, one at a time. What is hidden or merged is noted in `sheet`."""
        number = 0
        try:
            for element in self._stream(self._listed[sheet.name][0], "{*}row", "{*}col", "{*}mergeCell"):
                if element.tag.endswith("row"):
                    number = int(element.get("r") or number + 1)
                    if _is_hidden(element, "ht"):
                        sheet.hidden_rows.add(number)
                    if cells := self._cells(element):
                        yield number, cells
                elif element.tag.endswith("mergeCell"):
                    sheet.merged += filter(None, [parse_area(element.get("ref", ""))])
                elif _is_hidden(element, "width"):
                    first, last = (min(int(element.get(end, "")), LAST_COLUMN) for end in ("min", "max"))
                    sheet.hidden_columns.update(range(first, last + 1))
        except _DAMAGE as error:
            raise self._unreadable() from error

    @cached_property
    def defined_names(self) -> list[tuple[str, str, str]]:
        """Each name, the sheet that it belongs to if any, and what it refers to."""
        sheets = self._root.iterfind("{*}sheets/{*}sheet")
        owners = {str(index): sheet.get("name", "") for index, sheet in enumerate(sheets)}
        return [
            (each.get("name", ""), owners.get(each.get("localSheetId", ""), ""), each.text or "")
            for each in self._root.iterfind("{*}definedNames/{*}definedName")
        ]

    @cached_property
    def tables(self) -> dict[str, tuple[str, Area]]:
        """The sheet and area of each Excel table, with its header row and any total row."""
        tables = {}
        for sheet, (path, _) in self._listed.items():
            for table in (self._parse(part) for kind, part in self._links(path).values() if kind == "table"):
                if area := parse_area(table.get("ref", "")):
                    tables[table.get("displayName") or table.get("name", "")] = sheet, area
        return tables

    def _cells(self, row: Element) -> dict[int, Stored]:
        cells, column, formats = {}, 0, self._number_formats
        for cell in row:
            address = cell.get("r")
            column = column_number(address.rstrip("0123456789")) if address else column + 1
            kind, value, is_formula = cell.get("t", "n"), None, False
            for part in cell:
                if part.tag.endswith("}v"):
                    value = part.text or ("" if kind == "str" else None)
                elif part.tag.endswith("}f"):
                    is_formula = True
                elif part.tag.endswith("}is"):
                    value = _rich_text(part)
            if kind == "s" and value:
                value = self._strings[int(value)]
            if value or is_formula:
                kind = kind if kind in ("n", "b", "e", "d") else "s"
                cells[column] = Stored(kind, value, formats.get(cell.get("s", "0"), "General"), is_formula)
        return cells

    @cached_property
    def _strings(self) -> list[str]:
        return [
            _rich_text(item) for path in self._linked("sharedStrings") for item in self._stream(path, "{*}si")
        ]

    @cached_property
    def _number_formats(self) -> dict[str, str]:
        """By the number of a cell's style."""
        formats = {}
        for styles in map(self._parse, self._linked("styles")):
            codes = {str(number): code for number, code in BUILT_IN_FORMATS.items()}
            for own in styles.iterfind("{*}numFmts/{*}numFmt"):
                codes[own.get("numFmtId", "")] = own.get("formatCode", "")
            for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
                formats[str(index)] = codes.get(style.get("numFmtId", "")) or "General"
        return formats

    def _is_set(self, element: str, attribute: str) -> bool:
        return any(each.get(attribute) in _TRUE for each in self._root.iterfind("{*}" + element))

    def _linked(self, kind: str) -> list[str]:
        return [
            path for found, path in self._own_links.values() if found == kind and path.lower() in self._parts
        ]

    def _links(self, source: str) -> dict[str, tuple[str, str]]:
        """The kind and path of each part that `source` links to, by the link's id."""
        folder, file = posixpath.split(source)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        links = {}
        for link in self._parse(listing) if listing.lower() in self._parts else ():
            path = posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target", ""))))
            links[link.get("Id", "")] = link.get("Type", "").rpartition("/")[2], path.lstrip("/")
        return links

    def _parse(self, path: str) -> Element:
        from lxml import etree

        try:
            with self._archive.open(self._parts[path.lower()]) as stream:
                return etree.parse(stream, etree.XMLParser(resolve_entities=False)).getroot()
        except _DAMAGE as error:
            raise self._unreadable() from error

    def _stream(self, path: str, *tags: str) -> Iterator[Element]:
        from lxml import etree

        with self._archive.open(self._parts[path.lower()]) as stream:
            parts = etree.iterparse(
                stream, tag=tags, resolve_entities=False, remove_comments=True, remove_pis=True
            )
            for count, (_, element) in enumerate(parts):
                if not count and element.getroottree().docinfo.internalDTD is not None:
                    raise self._unreadable()
                yield element
                element.clear()
                if (before := element.getprevious()) is not None:
                    before.getparent().remove(before)

    def _unreadable(self) -> InputError:
        return InputError(f"{self.name} is not a workbook that can be read.")


def _is_hidden(element: Element, size: str) -> bool:
    return element.get("hidden") in _TRUE or float(element.get(size) or 1) == 0


def _rich_text(item: Element) -> str:
    """Raised digits stay raised: a note's mark must not join the figure before it."""
    pieces = [text.text or "" for text in item.iterfind("{*}t")]
    for run in item.iterfind("{*}r"):
        piece = run.findtext("{*}t") or ""
        is_raised = run.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None
        pieces.append(piece.translate(_RAISED) if is_raised else piece)
    return re.sub(r"_x(00[0-9A-Fa-f]{2})_", lambda escape: chr(int(escape[1], 16)), "".join(pieces))
