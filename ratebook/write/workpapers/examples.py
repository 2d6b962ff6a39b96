"""Worked examples step by step, and assertions."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial

from ratebook.calc.arguments import parse_datum, parse_quantity
from ratebook.calc.formulas import Assertion, Example, Formula, Input
from ratebook.calc.problems import Snippet
from ratebook.calc.terms import Datum, Frame, Kind, Type
from ratebook.calc.verdicts import Outcome, condition_of, judge_assertion
from ratebook.calc.working import arguments_of, formula_of
from ratebook.write.workpapers import excel, ledger
from ratebook.write.workpapers.context import Context, Form
from ratebook.write.workpapers.excel import NoFormError
from ratebook.write.workpapers.figures import made_live
from ratebook.write.workpapers.formulas import (
    IN_A_CELL,
    context_for,
    entered,
    named_figure,
    result_form,
    step_datum,
    step_form,
)
from ratebook.write.workpapers.layout import Layout
from ratebook.write.workpapers.ledger import Accepted, Entry
from ratebook.write.workpapers.sheets import HEADING, INPUT, RECORD, Cell
from ratebook.write.workpapers.wording import Wording


def write_example(example: Example, layout: Layout, wording: Wording) -> None:
    formula, context = formula_of(example), context_for(layout, example.name, example.scope)
    head = _entry(layout)
    texts = {ledger.NAME: example.name, ledger.SECTION: wording.section(example), ledger.SOURCE: formula.name}
    texts[ledger.NOTE] = wording.words(example.title)
    for column in range(len(head.sheet.columns)):
        head.put(column, Cell(texts.get(column), look=HEADING))
    data = arguments_of(example)
    given = {
        each.name: (_input(example, formula, each, data[each.name], context), data[each.name])
        for each in formula.inputs
    }
    context = entered(formula, given, context)

    def line(
        name: str,
        source: str,
        cell: Cell,
        translate: Callable[[], Form],
        type: Type,
        expected: Snippet | None,
    ) -> Form | NoFormError:
        entry = _entry(layout)
        entry.describe(f"{example.name}: {name}", wording.section(example), type.unit, source)
        if type.kind not in IN_A_CELL:
            entry.put(ledger.NOTE, f"This is {type.kind.value}: the steps that use it look it up.")
            try:
                return translate()
            except NoFormError as error:
                return error
        computed = made_live(cell, translate, f"{example.name}: {name}", entry, layout)
        published = _expected(expected, type, example) if expected else cell
        places = published.places if expected and cell.places is None else None
        entry.compare(replace(published, look=RECORD), computed, places=places)
        return entry.sheet.at(entry.row, ledger.COMPUTED, excel.scale_of(type.unit))

    for step in formula.body.lines:
        name, datum = step.step.naming.name, step_datum(step, context)
        cell = Cell(datum, step.type.unit, step.step.precision.places)
        expected = example.steps[name][1] if name in example.steps else None
        form = line(
            name, step.step.formula.text, cell, partial(step_form, step, context), step.type, expected
        )
        context = context.having(name, form, datum)
    assert context.frame
    type = formula.body.type
    cell = Cell(formula.result(Frame(context.frame.variables)), type.unit, formula.precision.places)
    line(
        "result", _result_source(formula), cell, partial(result_form, formula, context), type, example.expect
    )


def _entry(layout: Layout) -> Entry:
    return Entry(layout.examples, layout.examples.new_row())


def _input(example: Example, formula: Formula, each: Input, datum: Datum, context: Context) -> Form:
    source, scope = (
        (example.given[each.name][1], example.scope)
        if each.name in example.given
        else (each.default, formula.scope)
    )
    assert source
    term, entry, name = (
        named_figure(source, each.type, scope),
        _entry(context.layout),
        f"{example.name}: {each.name}",
    )
    entry.describe(name, "", each.type.unit, source.text if term else "")
    entry.put(ledger.NOTE, "Given" if each.name in example.given else "Given by default")
    if each.type.kind is Kind.TABLE:
        entry.put(ledger.NOTE, f"Given on the sheet {context.layout.sheet_of(datum).name}")
        table: Form = datum
        return table
    cell = Cell(datum, each.type.unit)
    if term:
        return entry.put(
            ledger.COMPUTED, made_live(cell, partial(context.form, term), name, entry, context.layout)
        )
    return entry.put(ledger.PUBLISHED, replace(cell, look=INPUT))


def _expected(expected: Snippet, type: Type, example: Example) -> Cell:
    if type.kind is not Kind.NUMBER or expected.text[:1].isalpha():
        return Cell(parse_datum(expected, type, example.scope, "the result"), type.unit)
    amount = parse_quantity(expected.text, type, example.scope.setting, "the result")
    return Cell(amount.base, amount.unit, amount.places, shows_unit=amount.unit != type.unit)


def _result_source(formula: Formula) -> str:
    cases = [case.then.text + (f", if {case.when.text}" if case.when else "") for case in formula.cases]
    return "; else ".join(cases) or " + ".join(charge.naming.name for charge in formula.charges)


def write_assertion(assertion: Assertion, layout: Layout, wording: Wording) -> None:
    entry = Entry(layout.assertions, layout.assertions.new_row())
    term, context = condition_of(assertion), context_for(layout, assertion.name, assertion.scope)
    verdict = judge_assertion(assertion)
    unit = "" if verdict.excess is None else term.parts[0].type.unit
    entry.describe(assertion.name, wording.section(assertion), unit, assertion.condition.text)
    computed = made_live(
        Cell(context.datum(term)), partial(context.form, term), assertion.name, entry, layout
    )
    condition, accepted = entry.put(ledger.COMPUTED, computed), None
    if computed.formula is None:
        return
    if verdict.excess is not None:
        left, right = term.parts
        size: Fraction = max(abs(context.datum(side)) for side in term.parts)
        difference = excel.added(context.expr(left), "-", context.expr(right))
        entry.subtract(difference, verdict.excess, Cell(size, left.type.unit))
        if verdict.outcome is Outcome.CONSISTENT:
            accepted = Accepted(verdict.excess, ledger.CONSISTENT, ledger.WITHIN_ROUNDING)
    entry.judge(condition, computed.datum, accepted)
