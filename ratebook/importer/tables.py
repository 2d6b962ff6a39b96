"""A table as a CSV file and its YAML entry."""

import csv
import io
import re
from functools import cached_property
from itertools import groupby

from ratebook.calc.amounts import parse_amount
from ratebook.calc.problems import CalcError
from ratebook.document import Cell, Note, Paragraph, Row, Span, Style
from ratebook.document.walk import block_text, paragraphs
from ratebook.importer.draft import Flow, Form
from ratebook.importer.markup import escape, one_line
from ratebook.importer.names import Names, words_of
from ratebook.importer.table_checks import TableChecks
from ratebook.importer.table_heads import Head, column_heads, head_count
from ratebook.importer.table_units import TEXT, TableUnits
from ratebook.importer.values import known_units, name_words, own_units
from ratebook.importer.wording import Wording
from ratebook.inference.tables import Entry, Sheet, is_raised_figure
from ratebook.notation.figures import parse_figure
from ratebook.notation.typed_figures import holds_no_figure
from ratebook.rates import Rate
from ratebook.rates.wording import SEPARATOR

_LONGEST_KEY = 60
_LONGEST_FLOW = 85
_RUNS_IN_A_SPREADSHEET = re.compile(r"[=@]|[-+].*[A-Za-z(]")


def table_lines(sheet: Sheet, wording: Wording, caption: Paragraph | None) -> list[str]:
    """Define the table, and give the Markdown that prints it."""
    if wording.draft.form(sheet.blocks[0]) is Form.BARE:
        return _Converter(sheet, wording).as_pipes()
    first, *rest = sheet.unstacked()
    return [_Converter(first, wording).as_csv(caption), *(_Converter(s, wording).as_csv(None) for s in rest)]


def _spread(row: Row, width: int) -> list[Cell]:
    cells = [part for cell in row.cells for part in (cell, *[Cell(())] * (cell.columns - 1))]
    return cells + [Cell(())] * (width - len(cells))


class _Converter:
    def __init__(self, sheet: Sheet, wording: Wording) -> None:
        self.sheet, self.wording, self.draft, self.block = sheet, wording, wording.draft, sheet.blocks[0]
        self.width = range(len(sheet.rows[0]))
        self.cells = [_spread(row, len(self.width)) for row in sheet.source]
        self.heads = head_count(sheet)
        self.body = range(self.heads, len(sheet.rows))
        self.row_names: dict[int, str] = {}  # for a hidden key, where no printed column is one
        self.is_live = self.draft.form(self.block) is Form.LIVE
        firsts = [sheet.rows[row][0].text for row in self.body]
        usable = all(map(_can_be_key, firsts)) and len({text.lower() for text in firsts}) == len(firsts)
        is_noted = any(_calls_a_note(row[0]) for row in self.cells[self.heads :])
        self.keyed = (
            self.is_live and usable and not is_noted and 0 not in sheet.columns and len(self.width) > 1
        )

    def as_pipes(self) -> list[str]:
        rows = [[self._words(row, column) for column in self.width] for row in range(len(self.cells))]
        self.draft.heads += self.sheet.source[: min(self.heads, 1)]
        rows = rows if self.heads else [[""] * len(self.width), *rows]
        lines = ["| " + " | ".join(cell.replace("|", "&#124;") for cell in row) + " |" for row in rows]
        return [lines[0], "|" + "---|" * len(self.width), *lines[1:]]

    def as_csv(self, caption: Paragraph | None) -> str:
        self.draft.heads += self.sheet.source[: self.heads]
        headings = self._headings()
        plain = [" ".join(self.sheet.rows[row][c].text for row in range(self.heads)) for c in self.width]
        names = self._names(headings, plain)
        units = TableUnits(self.sheet, self._figure_columns(), self._rates)
        self.draft.units |= own_units(" ".join(units.used))
        self.row_names = {} if self.keyed or not self._rates else self._row_names()
        key = Names(names, reserved=False).take("key", kind="key")
        checks = TableChecks(self.sheet, names, units.columns, units.cells, self._key)
        if self.is_live:
            self._report(checks.find(), checks)
        title = block_text(caption).strip() if caption else ""
        numbered = re.match(r"(?i)table\s+[\w.-]+", title)
        name = self.wording.name(
            self.block, numbered.group() if numbered else title or self._subject(), "table"
        )
        file = f"{self.wording.part.name}/{name}.csv"
        entry: dict[str, object] = {}
        if caption:
            entry["title"] = one_line(
                self.wording.labelled(caption, self.block - 1, ignore=Style.BOLD), "<br>"
            )
        entry |= {
            "file": file,
            **({"key": names[0] if self.keyed else key} if self.keyed or self.row_names else {}),
        }
        hidden = {key: Flow(hidden="yes")} if self.row_names else {}
        entry["columns"] = hidden | {names[c]: _column(c, *headings[c], checks) for c in self.width}
        entry |= self._own_units(units, names)
        if groups := tuple(self._key(row) for row in self.body if checks.totals and self._is_group(row)):
            entry["groups"] = groups
        if checks.totals:
            entry["totals"] = {self._key(row): formula for row, formula in checks.totals.items()}
        self.wording.define("tables", name, entry, self.block)
        self.draft.add(file, self._csv([*hidden, *names], checks), self.block)
        return f"{{{{ table({name}) }}}}"

    def _own_units(self, units: TableUnits, names: list[str]) -> dict[str, object]:
        rows = {self._key(row): unit for row, unit in units.rows.items()}
        cells = {
            self._key(row): {names[cell.column]: Flow(unit=units.cells[cell]) for cell in cells}
            for row, cells in groupby(units.single, key=lambda cell: cell.row)
        }
        return {key: entries for key, entries in (("row_units", rows), ("cells", cells)) if entries}

    def _subject(self) -> str:
        """What a table without a title holds, by the words that introduce it or head its first column."""
        rates = list(self._rates.values())
        leads = [rate.lead_in.split(SEPARATOR) for rate in rates]
        shared = [level[0] for level in zip(*leads, strict=False) if len(set(level)) == 1]
        return next(filter(None, (*shared[-1:], self.sheet.heading(0))), "") if rates else ""

    def _report(self, unclear: list[int], checks: TableChecks) -> None:
        sheet = self.sheet
        self.draft.made["checks"] += len(checks.totals) + len(checks.formulas)
        by_reason = {
            reason: [one for one, why in checks.unchecked if why == reason] for _, reason in checks.unchecked
        }
        for reason, (first, *more) in by_reason.items():
            entry = first.result if first.result.column >= 0 else first.terms[0][1]
            others = f" (nor for {len(more)} more like it)" if more else ""
            self.draft.leave(self.block, entry.origin, f"no check for {sheet.name(entry)}: {reason}{others}")
        for row in unclear:
            message = f"no check for {sheet.row_name(row)}: it is not clear which rows make the total"
            self.draft.leave(self.block, sheet.rows[row][0].origin, message)

    def _words(self, row: int, column: int, ignore: Style = Style.PLAIN) -> str:
        lines = paragraphs(self.cells[row][column].blocks)
        words = (self.wording.labelled(line, self.block, ignore=ignore) for line in lines)
        return one_line("\n".join(words), "<br>")

    def _headings(self) -> list[Head]:
        plain = Style.BOLD | Style.ITALIC
        stacks = [[self._words(row, column, plain) for row in range(self.heads)] for column in self.width]
        return column_heads(self.sheet.source[: self.heads], stacks)

    def _names(self, headings: list[Head], plain: list[str]) -> list[str]:
        names = Names(reserved=False)
        chosen = []
        listed = {entry.column: rate.column for entry, rate in self._rates.items()}
        for column, (over, own) in enumerate(headings):
            own, over = (re.sub(r"\{\{.*?\}\}|\[\^\d+\]|<\w+>|</\w+>", " ", text) for text in (own, over))
            own = own.strip() or listed.get(column, "")
            brief = re.sub(r"\(.*?\)|\s(?:in|per)\s.*", "", own)
            unnamed = "value" if column in self.sheet.columns else "text" if column else self._key_name()
            brief = f"{over} {brief}" if brief[:1].isdigit() else brief
            chosen.append(
                names.take(brief.strip() or unnamed, f"{over} {brief}", plain[column], kind="column")
            )
        return chosen

    def _key_name(self) -> str:
        return "line" if self.sheet.rows[self.heads][0].text.isdigit() else "name"

    def _figure_columns(self) -> dict[int, list[Entry]]:
        """Those mostly of figures, each with its cells of words. Rates among words become named values."""
        columns = {}
        for column in self.sheet.columns if self.is_live else ():
            cells = [self.sheet.rows[row][column] for row in self.body]
            cells = [
                c for c in cells if not holds_no_figure(c.text) or _calls_a_note(self.cells[c.row][column])
            ]
            words = [c for c in cells if not _is_figure(c.text) or _calls_a_note(self.cells[c.row][column])]
            if len(words) < len(cells):
                columns[column] = words
        return columns

    @cached_property
    def _rates(self) -> dict[Entry, Rate]:
        return {
            self.sheet.rows[row][column]: rate
            for row in self.body
            for column in self.width
            for line in paragraphs(self.cells[row][column].blocks)
            for rate in self.wording.rates_in(line)
        }

    def _row_names(self) -> dict[int, str]:
        firsts = {entry.row: rate for entry, rate in reversed(self._rates.items())}
        words = dict(zip(firsts, name_words(list(firsts.values()), rows=True), strict=True))
        names = Names(reserved=False)
        own = {row: names.take(words[row], kind="row") for row in sorted(words)}
        return {
            row: own.get(row) or names.take(" ".join(words_of(self.sheet.label(row))[:4]), kind="row")
            for row in self.body
        }

    def _key(self, row: int) -> str:
        return (
            self.sheet.rows[row][0].text
            if self.keyed
            else self.row_names.get(row) or str(row - self.heads + 1)
        )

    def _is_group(self, row: int) -> bool:
        if any(self.sheet.rows[row][column].text for column in self.sheet.columns):
            return False
        lines = [line for cell in self.cells[row] for line in paragraphs(cell.blocks)]
        worded = [
            p for line in lines for p in line.content if isinstance(p, Span) and re.search("[a-zA-Z]", p.text)
        ]
        follows_figures = (
            row > self.heads and self.sheet.has_figures(row - 1) and not self.sheet.is_total(row - 1)
        )
        return bool(worded) and (all(Style.BOLD in span.style for span in worded) or not follows_figures)

    def _csv(self, names: list[str], checks: TableChecks) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(names)
        for row in self.body:
            # Groups and totals are set in bold anyway.
            ignore = (
                Style.BOLD if row in checks.totals or (checks.totals and self._is_group(row)) else Style.PLAIN
            )
            cells = [self.row_names[row]] if self.row_names else []
            for column in self.width:
                entry = self.sheet.rows[row][column]
                is_figure = column in checks.units and checks.cell_units.get(entry) != TEXT
                if is_figure or (self.keyed and not column):
                    cells.append(entry.text)
                else:
                    words = self._words(row, column, ignore)
                    cells.append("\\" * bool(_RUNS_IN_A_SPREADSHEET.match(words)) + words)
            writer.writerow(cells)
        return text.getvalue()


def _column(column: int, over: str, heading: str, checks: TableChecks) -> dict[str, object]:
    entry = Flow(heading=heading, **({"over": over} if over else {}))
    if column in checks.units:
        entry |= {"unit": checks.units[column]} if checks.units[column] else {"type": "number"}
    if column in checks.rounded:
        entry["rounded"] = "yes"
    if column in checks.formulas:
        entry["formula"] = checks.formulas[column]
    return entry if len(str(entry)) < _LONGEST_FLOW else dict(entry)


def _calls_a_note(cell: Cell) -> bool:
    """A key or a figure cannot."""
    pieces = (piece for line in paragraphs(cell.blocks) for piece in line.content)
    return any(isinstance(piece, Note) or is_raised_figure(piece) for piece in pieces)


def _can_be_key(text: str) -> bool:
    plain = escape(text) == text and '"' not in text and not _RUNS_IN_A_SPREADSHEET.match(text)
    return plain and 0 < len(text) <= _LONGEST_KEY


def _is_figure(text: str) -> bool:
    """A figure that the sources can read, perhaps with a unit: `$0.61/kW`."""
    try:
        unit = str(parse_amount(text, known_units()).unit)
    except CalcError:
        return False
    return parse_figure(text) is not None or unit.startswith(("$", "%", "mills", "cents"))
