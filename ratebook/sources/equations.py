"""Formulas with their "Where:" lists, and worked examples, as paragraphs."""

import re
from collections.abc import Iterable
from dataclasses import replace

from ratebook.calc.amounts import Wording
from ratebook.calc.formulas import Example, Formula
from ratebook.calc.numbers import Rounding
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.results import Precision
from ratebook.calc.tariff_wording import TariffSetter
from ratebook.calc.terms import Kind, Naming, Term, Trace, Type
from ratebook.calc.typeset import Setter, datum_text, symbol_spans
from ratebook.calc.units import DOLLARS
from ratebook.calc.values import Table as DataTable
from ratebook.calc.values import Value
from ratebook.calc.working import arguments_of, formula_of, places_of, work_formula
from ratebook.document import Figure, Inline, Paragraph, Role, Span, Style
from ratebook.document.walk import text_of
from ratebook.sources.design import is_typeset
from ratebook.sources.inline import Composer

_TABLE_NUMBER = re.compile(r"Table [A-Z\d]+([-.]\d+)*(?=[:.]? |$)")
_Entries = dict[tuple[Span, ...], list[Inline]]  # of a "Where:" list, by symbol


def value_lines(composer: Composer, value: Value, *, named: bool) -> list[Paragraph]:
    right = [*_right_side(composer, value.term), *_rounding_clause(value.precision, value.type)]
    return [_equation(value.naming if named else None, right), *_where(_entries(composer, [value.term], []))]


def _setter(composer: Composer) -> type[Setter]:
    return TariffSetter if is_typeset(composer.book.cycle) else Setter


def _equation(naming: Naming | None, right: list[Span], figure: Figure | None = None) -> Paragraph:
    left = (*(replace(span, meaning=figure) for span in symbol_spans(naming)), Span(" = ")) if naming else ()
    return Paragraph((*left, *right), Role.FORMULA)


def _right_side(composer: Composer, term: Term) -> list[Span]:
    symbols = _setter(composer)(None, {})
    if term.type.kind is Kind.FLAG and term.op not in ("flag", "if"):
        return [Span("yes if "), *symbols.condition(term), Span("; otherwise no")]
    return symbols.alone(term)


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


def formula_lines(composer: Composer, formula: Formula, *, named: bool) -> Iterable[Paragraph]:
    """Unless `named`, the result has no left side."""
    body, naming = formula.body, formula.naming if named else None
    figure = composer.figures.of_formula(formula)
    # A step that only gives a figure another name is an entry of the "Where:" list, and no equation.
    renamed = {
        line.step.naming: line.term
        for line in body.lines
        if line.term.op == "value" and line.step.precision.places is None and _is_printable(line.term.target)
    }
    for line in body.lines:
        if line.step.naming not in renamed:
            rounding = _rounding_clause(line.step.precision, line.type)
            yield _equation(line.step.naming, [*_right_side(composer, line.term), *rounding])
    if not body.branches:
        charges = [span for charge in formula.charges for span in (Span(" + "), *symbol_spans(charge.naming))]
        yield _equation(naming, charges[1:], figure)
    has_cases = any(branch.when for branch in body.branches)
    for branch in body.branches:
        if branch.when:
            ending = [Span(", if "), *_setter(composer)(None, {}).condition(branch.when)]
        else:
            ending = [Span(", otherwise")] if has_cases else _rounding_clause(formula.precision, body.type)
        yield _equation(naming, [*_right_side(composer, branch.then), *ending], figure)

    namings = [
        *([naming] if naming else []),
        *(each.naming for each in formula.inputs),
        *(step.naming for step in formula.steps),
    ]
    entries = _entries(composer, [term for term in body.terms() if term not in renamed.values()], namings)
    for name, term in renamed.items():
        entries[tuple(symbol_spans(name))] = _meaning(
            composer, name.means or term.target.naming.means, term.target
        )
    yield from _where(entries)
    if has_cases and (rounding_words := _rounding(formula.precision, body.type)):
        subject = symbol_spans(naming) if naming else [Span("The result")]
        yield Paragraph((*subject, Span(f" is {rounding_words}.")))


def _is_printable(value: Value) -> bool:
    return not value.is_empty and (value.type.kind is not Kind.NUMBER or value.as_amount().is_exact)


def _entries(composer: Composer, terms: list[Term], named: list[Naming]) -> _Entries:
    """What each symbol stands for, where it has a meaning or a figure."""
    symbols = _setter(composer)(None, {})
    entries = {tuple(symbol_spans(naming)): _meaning(composer, naming.means) for naming in named}
    for term in (part for whole in terms for part in whole.walk()):
        content: list[Inline] = []
        if term.op == "value" and term.naming and (term.parts or term.node.op != "index"):
            content = _meaning(composer, term.naming.means, term.target)
        elif term.op == "cell" and term.parts[0].op == "row":
            table = term.parts[0].type.table
            content = _meaning(composer, term.naming.means if term.naming else None)
            if not content and table and table.title:
                content = [Span("From "), *_cited(composer, table.title), Span(".")]
        elif term.naming and term.naming.means:
            symbol = (
                symbols.alone(term)
                if term.op in ("cell", "column") and term.parts[0].op != "call"
                else symbol_spans(term.naming)
            )
            entries.setdefault(tuple(symbol), _meaning(composer, term.naming.means))
        if content and not entries.get(printed := tuple(symbols.alone(term))):
            entries[printed] = content
    return entries


def _meaning(composer: Composer, means: Snippet | None, value: Value | None = None) -> list[Inline]:
    content: list[Inline] = []
    if value and _is_printable(value):
        content = [span for span in composer.value(value, Wording.WORDS) if span.text]
        content.append(Span(". " if means else "."))
    return [*content, *composer.words(means)] if means else content


def _cited(composer: Composer, title: Snippet) -> list[Inline]:
    words = [piece for piece in composer.words(title) if isinstance(piece, Span)]
    if numbered := _TABLE_NUMBER.match(text_of(words)):
        return [Span(numbered.group())]
    return [Span("the table “"), *words, Span("”")]


def _where(entries: _Entries) -> list[Paragraph]:
    paragraphs = [
        Paragraph(tuple(content), Role.WHERE, label=(*symbol, Span(" =")))
        for symbol, content in entries.items()
        if content
    ]
    return [Paragraph((Span("Where:"),)), *paragraphs] if paragraphs else []


def example_lines(composer: Composer, example: Example) -> Iterable[Paragraph]:
    formula, arguments = formula_of(example), arguments_of(example)
    title = (Span(": "), *composer.words(example.title)) if example.title else ()
    remark = (Span(" (illustrative inputs)"),) if example.illustrative else ()
    yield Paragraph((Span("Example"), *title, *remark), Role.CAPTION, id=f"{example.name}:example")
    try:
        frame = formula.frame(arguments, Trace())
        places = places_of(example, arguments, frame)
        lines = work_formula(formula, arguments, shown=places, setter=_setter(composer), frame=frame)
    except CalcError as error:
        raise error.at(example.origin) from None
    given: list[Inline] = []
    for each in formula.inputs:
        datum = arguments[each.name]
        given += [Span("; " if given else "Given "), *symbol_spans(each.naming)]
        if isinstance(datum, DataTable) and datum.title:
            given += [Span(" from "), *_cited(composer, datum.title)]
        else:
            figure = datum if each.is_fiscal_year else datum_text(datum, each.type, places.get(each.name))
            given.append(Span(f" = {figure}"))
    if given:
        yield Paragraph((*given, Span(":")), Role.STEP)
    for line in lines:
        yield Paragraph(tuple(line.spans(Style.BOLD if line is lines[-1] else Style.PLAIN)), Role.STEP)
