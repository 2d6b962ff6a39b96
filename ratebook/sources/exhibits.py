"""Formulas, worked examples and tables as blocks of a Document."""

from collections.abc import Iterable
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
from ratebook.calc.typeset import datum_text, symbol_spans, typeset, typeset_condition
from ratebook.calc.units import DOLLARS, PERCENT, PLAIN
from ratebook.calc.values import Precision, Value
from ratebook.calc.working import arguments_of, formula_of, work_formula
from ratebook.document import Block, Cell, Inline, Paragraph, Role, Row, RowRole, Span, Style, Table
from ratebook.document.printed import parse_figure
from ratebook.errors import did_you_mean
from ratebook.sources.inline import UNRESOLVED, Composer, Defined

_Entries = dict[tuple[Span, ...], list[Inline]]  # of a "Where:" list, by symbol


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
        blocks = [
            _equation(found.naming, [*typeset(found.term), *_rounding_clause(found.precision, found.type)]),
            *_where(_entries(composer, [found.term], [])),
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


def _equation(naming: Naming, right: list[Span]) -> Paragraph:
    return Paragraph((*symbol_spans(naming), Span(" = "), *right), Role.FORMULA)


def _right_side(term: Term) -> list[Span]:
    if term.type.kind is Kind.FLAG and term.op not in ("flag", "if"):
        return [Span("yes if "), *typeset_condition(term), Span("; otherwise no")]
    return typeset(term)


def _rounding(precision: Precision, type: Type) -> str:
    """`rounded to 3 decimal places`. Rounding dollars to the cent goes without saying."""
    places, manner = precision.places, precision.rounding
    if places is None or (type.unit == DOLLARS and precision == Precision(2)):
        return ""
    target = f"{places} decimal place{'s' * (places > 1)}"
    if places < 0:
        target = f"a multiple of {10**-places:,}"
    elif places == 0:
        target = "whole dollars" if type.unit == DOLLARS else "a whole number"
    if manner is Rounding.HALF_EVEN:
        return f"rounded to {target}, halves to even"
    return f"rounded to {target}" if manner is Rounding.HALF_UP else f"rounded {manner.value} to {target}"


def _rounding_clause(precision: Precision, type: Type) -> list[Span]:
    words = _rounding(precision, type)
    return [Span(f", {words}")] if words else []


def _formula(composer: Composer, formula: Formula) -> Iterable[Paragraph]:
    body, naming = formula.body, formula.naming
    # A step that only gives a figure another name is an entry of the "Where:" list, and no equation.
    renamed = {
        line.step.naming: line.term
        for line in body.lines
        if line.term.op == "value" and line.step.precision.places is None and _is_printable(line.term.target)
    }
    for line in body.lines:
        if line.step.naming not in renamed:
            rounding = _rounding_clause(line.step.precision, line.type)
            yield _equation(line.step.naming, [*_right_side(line.term), *rounding])
    if not body.branches:
        charges = [span for charge in formula.charges for span in (Span(" + "), *symbol_spans(charge.naming))]
        yield _equation(naming, charges[1:])
    has_cases = any(branch.when for branch in body.branches)
    for branch in body.branches:
        if branch.when:
            ending = [Span(", if "), *typeset_condition(branch.when)]
        else:
            ending = [Span(", otherwise")] if has_cases else _rounding_clause(formula.precision, body.type)
        yield _equation(naming, [*_right_side(branch.then), *ending])

    named = [naming, *(each.naming for each in formula.inputs), *(step.naming for step in formula.steps)]
    entries = _entries(composer, [term for term in body.terms() if term not in renamed.values()], named)
    for name, term in renamed.items():
        entries[tuple(symbol_spans(name))] = _meaning(
            composer, name.means or term.target.naming.means, term.target
        )
    yield from _where(entries)
    if has_cases and (rounding_words := _rounding(formula.precision, body.type)):
        yield Paragraph((*symbol_spans(naming), Span(f" is {rounding_words}.")))


def _is_printable(value: Value) -> bool:
    return not value.is_empty and (value.type.kind is not Kind.NUMBER or value.as_amount().is_exact)


def _entries(composer: Composer, terms: list[Term], named: list[Naming]) -> _Entries:
    """What each symbol stands for, where it has a meaning or a figure."""
    entries = {tuple(symbol_spans(naming)): _meaning(composer, naming.means) for naming in named}
    for term in (part for whole in terms for part in whole.walk()):
        content: list[Inline] = []
        if term.op == "value" and term.naming and (term.parts or term.node.op != "index"):
            content = _meaning(composer, term.naming.means, term.target)
        elif term.op == "cell" and term.parts[0].op == "row":
            table = term.parts[0].type.table
            content = _meaning(composer, term.naming.means if term.naming else None)
            if not content and table and table.title:
                content = [Span("From the table "), *_quoted(composer, table.title), Span(".")]
        elif term.naming and term.naming.means:
            entries.setdefault(tuple(symbol_spans(term.naming)), _meaning(composer, term.naming.means))
        if content and not entries.get(symbol := tuple(typeset(term))):
            entries[symbol] = content
    return entries


def _meaning(composer: Composer, means: Snippet | None, value: Value | None = None) -> list[Inline]:
    content: list[Inline] = []
    if value and _is_printable(value):
        content = [span for span in composer.value(value, Wording.WORDS) if span.text]
        content.append(Span(". " if means else "."))
    return [*content, *composer.words(means)] if means else content


def _quoted(composer: Composer, title: Snippet) -> list[Inline]:
    return [Span("“"), *(piece for piece in composer.words(title) if isinstance(piece, Span)), Span("”")]


def _where(entries: _Entries) -> list[Paragraph]:
    paragraphs = [
        Paragraph(tuple(content), Role.WHERE, label=(*symbol, Span(" =")))
        for symbol, content in entries.items()
        if content
    ]
    return [Paragraph((Span("Where:"),)), *paragraphs] if paragraphs else []


def _example(composer: Composer, example: Example) -> Iterable[Paragraph]:
    formula, arguments = formula_of(example), arguments_of(example)
    title = (Span(": "), *composer.words(example.title)) if example.title else ()
    remark = (Span(" (illustrative inputs)"),) if example.illustrative else ()
    yield Paragraph((Span("Example"), *title, *remark), Role.CAPTION, id=f"{example.name}:example")
    given: list[Inline] = []
    for each in formula.inputs:
        datum = arguments[each.name]
        given += [Span("; " if given else "Given "), *symbol_spans(each.naming)]
        if isinstance(datum, DataTable) and datum.title:
            given += [Span(" from the table "), *_quoted(composer, datum.title)]
        else:
            given.append(Span(f" = {datum if each.is_fiscal_year else datum_text(datum, each.type)}"))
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
