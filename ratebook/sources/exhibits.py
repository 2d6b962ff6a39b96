"""Formulas, worked examples and tables as blocks of a Document."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from itertools import groupby

from ratebook.calc.amounts import Wording
from ratebook.calc.compiler import resolve
from ratebook.calc.dates import Month
from ratebook.calc.formulas import Example, Formula
from ratebook.calc.problems import CalcError, EmptyCell, Snippet
from ratebook.calc.scope import UNREADABLE
from ratebook.calc.terms import Frame, Kind, Term
from ratebook.calc.typeset import datum_text
from ratebook.calc.units import DOLLARS, PERCENT, PLAIN
from ratebook.calc.values import Column, Value
from ratebook.calc.values import Table as DataTable
from ratebook.document import Block, Cell, Inline, Paragraph, Role, Row, RowRole, Span, Table
from ratebook.errors import did_you_mean
from ratebook.notation.figures import parse_figure
from ratebook.notation.typed_figures import holds_no_figure, split_note_mark
from ratebook.sources.equations import example_lines, formula_lines, value_lines
from ratebook.sources.inline import UNRESOLVED, Composer, Defined


def exhibit(composer: Composer, kind: str, name: Snippet) -> list[Block]:
    """The blocks for `{{ formula(name) }}`, or for an `expression`, `example` or `table`."""
    scope = composer.chapter.scope
    if kind == "example":
        found: object = _find_example(composer, name)
    else:
        found = resolve(
            scope.setting.parse(name), scope, prefer=DataTable if kind == "table" else (Formula, Value)
        )
    if isinstance(found, Term) and found.op == "value":
        found = found.target
    blocks: list[Block]
    if isinstance(found, Example):
        blocks = list(example_lines(composer, found))
    elif kind == "table" and isinstance(found, DataTable):
        blocks = _table(composer, found)
    elif kind != "table" and isinstance(found, Formula):
        blocks = list(formula_lines(composer, found, named=kind == "formula"))
    elif kind != "table" and isinstance(found, Value) and found.formula:
        blocks = list(value_lines(composer, found, named=kind == "formula"))
    else:
        raise CalcError(
            "unknown-name", f"`{name.text}` is not a {'table' if kind == 'table' else 'formula'}", name.origin
        )
    composer.record.printed_in.setdefault(found.name, composer.record.section)
    return blocks


def _find_example(composer: Composer, name: Snippet) -> Example:
    home, _, short = name.text.rpartition(".")
    chapter = composer.book.chapters.get(home) if home else composer.chapter
    found = chapter and (chapter.examples.get(short) or chapter.namespace.members.get(UNREADABLE))
    if isinstance(found, CalcError):
        raise found
    if not isinstance(found, Example):
        hint = did_you_mean(short, chapter.examples if chapter else ())
        raise CalcError("unknown-name", f"there is no example `{name.text}`", name.origin, help=hint)
    return found


def _table(composer: Composer, table: DataTable) -> list[Block]:
    columns = [column for column in table.columns.values() if not column.hidden]
    rows = _head_rows(composer, columns)
    for row in table.rows:
        cells = tuple(_cell(_cell_content(composer, row.cells[c.name]), key=c.name) for c in columns)
        rows.append(Row(cells, row.role, key=row.label if table.key else "", origin=row.origin))
        if table.defines and (term := row.cells[table.defines]).stated:
            composer.record.defined[Defined(str(term.stated), term.origin, listed=True)] = None
    caption = [Paragraph(composer.words(table.title), Role.CAPTION)] if table.title else []
    again = table.name in composer.record.printed_in
    return [*caption, Table(tuple(rows), "" if again else f"{table.name}:table", table.origin)]


def _head_rows(composer: Composer, columns: list[Column]) -> list[Row]:
    if not any(column.heading.text or column.over for column in columns):
        return []
    rows = [
        Row(tuple(_cell(composer.words(column.heading), key=column.name) for column in columns), RowRole.HEAD)
    ]
    levels = max(len(column.over) for column in columns)
    for level in reversed(range(levels)):
        spanning = []
        for _, neighbours in groupby(columns, partial(_heads_down_to, level)):
            first, *rest = neighbours
            words = composer.words(first.over[level]) if level < len(first.over) else ()
            spanning.append(_cell(words, columns=1 + len(rest)))
        rows.insert(0, Row(tuple(spanning), RowRole.HEAD))
    return rows


def _heads_down_to(level: int, column: Column) -> object:
    """Neighbours share a head only if they share those above it too."""
    return [head.text for head in column.over[: level + 1]] if level < len(column.over) else column


def _cell(content: Iterable[Inline], *, key: str = "", columns: int = 1) -> Cell:
    return Cell((Paragraph(tuple(content)),), columns=columns, key=key)


def _cell_content(composer: Composer, value: Value) -> tuple[Inline, ...]:
    typed = value.typed.text if value.typed else ""
    if value.broken:
        return (Span(typed, origin=value.origin),) if typed else ()
    if value.is_empty:
        typed, mark = split_note_mark(typed)
        if value.typed and not holds_no_figure(typed):
            return composer.words(value.typed)
        return (Span(typed, origin=value.origin), *_note_mark(composer, value, mark)) if typed else ()
    with composer.record.log.catching(value.origin):
        try:
            is_prose = value.type.kind is Kind.TEXT or (value.type.kind is Kind.BAND and "{{" in typed)
            if is_prose and value.typed and typed:
                return composer.words(value.typed)
            figure = composer.figures.of_value(value) if value.type.kind is Kind.NUMBER else None
            typed, mark = split_note_mark(typed)
            span = Span(_cell_text(value, typed), meaning=figure, origin=value.origin)
            return (span, *_note_mark(composer, value, mark))
        except EmptyCell:
            return ()
    return (Span(UNRESOLVED),)


def _note_mark(composer: Composer, value: Value, mark: str) -> tuple[Inline, ...]:
    if value.typed and re.search(r"\[\^|<sup>|\\", mark):
        return composer.words(replace(value.typed, text=mark))
    return (Span(mark, origin=value.origin),) if mark else ()


def _cell_text(value: Value, typed: str) -> str:
    datum = value.read(Frame())
    if value.type.kind is Kind.BAND:
        return typed.replace("<=", "≤").replace(">=", "≥")
    if value.type.kind is not Kind.NUMBER:
        return datum_text(datum, value.type) if isinstance(datum, Month) or value.is_computed else typed
    amount = value.as_amount()
    places = value.precision.places
    if (
        value.amount
        and parse_figure(typed)
        and amount.digits
        and places is not None
        and places > amount.places
    ):
        padded = amount.digits + "." * (not amount.places) + "0" * (places - amount.places)
        typed = typed.replace(amount.digits, padded)
    if value.amount:
        return typed.replace("-", "−", 1) if amount.number < 0 else typed
    if not amount.is_exact:
        message = f"the column `{value.naming.name}` cannot be printed exactly"
        assert value.formula
        raise CalcError(
            "unrounded-figure", message, value.formula.origin, help="say how it is rounded, with `round`"
        )
    with_symbol = amount.unit in (DOLLARS, PERCENT, PLAIN)
    return amount.text(Wording.NUMBER) if with_symbol else amount.text(Wording.NUMBER).replace("$", "")
