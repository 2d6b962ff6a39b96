"""Formulas, worked examples and tables as blocks of a Document."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import groupby

from ratebook.calc.amounts import Wording
from ratebook.calc.compiler import resolve
from ratebook.calc.dates import Month
from ratebook.calc.formulas import Example, Formula
from ratebook.calc.numbers import Rounding
from ratebook.calc.problems import CalcError, EmptyCell, Snippet
from ratebook.calc.scope import UNREADABLE
from ratebook.calc.tables import Column
from ratebook.calc.tables import Table as DataTable
from ratebook.calc.terms import Frame, Kind, Naming, Term, Type
from ratebook.calc.typeset import datum_text, symbol_spans, typeset
from ratebook.calc.units import DOLLARS, PERCENT, PLAIN
from ratebook.calc.values import Precision, Value
from ratebook.calc.working import arguments_of, formula_of, work_formula
from ratebook.document import Block, Cell, Inline, Paragraph, Role, Row, RowRole, Span, Style, Table
from ratebook.document.printed import parse_figure
from ratebook.errors import did_you_mean
from ratebook.sources.inline import UNRESOLVED, Composer, Defined


def exhibit(composer: Composer, kind: str, name: Snippet) -> list[Block]:
    """The blocks for `{{ formula(name) }}`, `{{ example(name) }}` or `{{ table(name) }}`."""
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
        blocks = list(_example(composer, found))
    elif kind == "table" and isinstance(found, DataTable):
        blocks = _table(composer, found)
    elif kind == "formula" and isinstance(found, Formula):
        blocks = list(_formula(composer, found))
    elif kind == "formula" and isinstance(found, Value) and found.formula:
        precision = (
            found.precision if found.is_computed or found.precision.places is not None else Precision()
        )
        blocks = [
            _equation(found.naming, typeset(found.term), precision),
            *_where(composer, [found.term], []),
        ]
    else:
        raise CalcError("unknown-name", f"`{name.text}` is not a {kind}", name.origin)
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


def _equation(naming: Naming, right: list[Span], precision: Precision | None = None) -> Paragraph:
    return Paragraph((*symbol_spans(naming), Span(" = "), *right, *_rounding_words(precision)), Role.FORMULA)


def _rounding_words(precision: Precision | None) -> list[Span]:
    if precision is None or precision.places is None:
        return []
    places = precision.places
    target = f"{places} decimal place{'s' * (places > 1)}" if places > 0 else "a whole number"
    target = f"a multiple of {10**-places:,}" if places < 0 else target
    manner = "" if precision.rounding is Rounding.HALF_UP else f" {precision.rounding.value}"
    return [Span(f", rounded{manner} to {target}")]


def _shown(precision: Precision, type: Type) -> Precision | None:
    """Rounding dollars to the cent goes without saying."""
    return None if type.unit == DOLLARS and precision == Precision(2) else precision


def _formula(composer: Composer, formula: Formula) -> Iterable[Paragraph]:
    body, naming = formula.body, formula.naming
    for line in body.lines:
        yield _equation(line.step.naming, typeset(line.term), _shown(line.step.precision, line.type))
    if not body.branches:
        charges = [span for charge in formula.charges for span in (Span(" + "), *symbol_spans(charge.naming))]
        yield _equation(naming, charges[1:])
    for branch in body.branches:
        line_of_case = _equation(naming, typeset(branch.then), _shown(formula.precision, body.type))
        condition = [Span(", if "), *typeset(branch.when)] if branch.when else [Span(", otherwise")]
        yield replace(
            line_of_case,
            content=line_of_case.content + tuple(condition if len(body.branches) > 1 or branch.when else ()),
        )
    named = [naming, *(each.naming for each in formula.inputs), *(step.naming for step in formula.steps)]
    yield from _where(composer, body.terms(), named)


def _where(composer: Composer, terms: list[Term], named: list[Naming]) -> list[Paragraph]:
    """An entry for each symbol that has a meaning or a figure."""
    entries: dict[Naming, Value | None] = dict.fromkeys(naming for naming in named if naming.means)
    for term in (part for whole in terms for part in whole.walk()):
        if term.op == "value" and term.naming and not term.parts and term.node.op != "index":
            entries.setdefault(term.naming, term.target)
        elif term.naming and term.naming.means:
            entries.setdefault(term.naming, None)
    paragraphs = []
    for naming, value in entries.items():
        content: list[Inline] = []
        if value and (value.type.kind is not Kind.NUMBER or value.as_amount().is_exact):
            content = [span for span in composer.value(value, Wording.WORDS) if span.text]
            content += [Span(". ")] if naming.means else []
        content += composer.words(naming.means) if naming.means else ()
        if content:
            paragraphs.append(
                Paragraph(tuple(content), Role.WHERE, label=(*symbol_spans(naming), Span(" =")))
            )
    return [Paragraph((Span("Where:"),)), *paragraphs] if paragraphs else []


def _example(composer: Composer, example: Example) -> Iterable[Paragraph]:
    formula, arguments = formula_of(example), arguments_of(example)
    title = (Span(": "), *composer.words(example.title)) if example.title else ()
    remark = (Span(" (illustrative inputs)"),) if example.illustrative else ()
    yield Paragraph((Span("Example"), *title, *remark), Role.CAPTION, id=f"{example.name}:example")
    given: list[Span] = []
    for each in formula.inputs:
        figure = (
            str(arguments[each.name]) if each.is_fiscal_year else datum_text(arguments[each.name], each.type)
        )
        given += [Span("; " if given else "Given "), *symbol_spans(each.naming), Span(f" = {figure}")]
    if given:
        yield Paragraph((*given, Span(":")), Role.STEP)
    try:
        lines = work_formula(formula, arguments)
    except CalcError as error:
        raise error.at(example.origin) from None
    for line in lines:
        yield Paragraph(tuple(line.spans(Style.BOLD if line is lines[-1] else Style.PLAIN)), Role.STEP)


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
    rows = [
        Row(tuple(_cell(composer.words(column.heading), key=column.name) for column in columns), RowRole.HEAD)
    ]
    if any(column.over for column in columns):
        spanning = []
        for _, neighbours in groupby(columns, lambda column: column.over.text if column.over else column):
            first, *rest = neighbours
            spanning.append(_cell(composer.words(first.over) if first.over else (), columns=1 + len(rest)))
        rows.insert(0, Row(tuple(spanning), RowRole.HEAD))
    return rows


def _cell(content: Iterable[Inline], *, key: str = "", columns: int = 1) -> Cell:
    return Cell((Paragraph(tuple(content)),), columns=columns, key=key)


def _cell_content(composer: Composer, value: Value) -> tuple[Inline, ...]:
    typed = value.typed.text if value.typed else ""
    if value.broken or value.is_empty:
        return (Span(typed, origin=value.origin),) if typed else ()
    with composer.record.log.catching(value.origin):
        try:
            if value.type.kind is Kind.TEXT and value.typed and typed:
                return composer.words(value.typed)
            figure = composer.figures.of_value(value) if value.type.kind is Kind.NUMBER else None
            return (Span(_cell_text(value, typed), meaning=figure, origin=value.origin),)
        except EmptyCell:
            return ()
    return (Span(UNRESOLVED),)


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
