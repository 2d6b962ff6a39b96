"""Named formulas: their steps, cases and rounding, wherever they are applied."""

from collections.abc import Mapping
from dataclasses import replace
from functools import reduce

from ratebook.calc.formulas import Branch, Formula, Line
from ratebook.calc.numbers import last_place
from ratebook.calc.problems import Snippet
from ratebook.calc.results import Precision
from ratebook.calc.scope import Scope
from ratebook.calc.terms import Datum, Frame, Kind, Term, Type
from ratebook.write.workpapers import aggregates, calendars, excel, lists, lookups, meters, operators
from ratebook.write.workpapers.context import Context, Form, Rule
from ratebook.write.workpapers.excel import Expr
from ratebook.write.workpapers.layout import Layout

IN_A_CELL = (Kind.NUMBER, Kind.FLAG, Kind.TEXT, Kind.MONTH, Kind.DATE)


def context_for(layout: Layout, owner: str, scope: Scope) -> Context:
    return Context(layout, RULES, owner, scope.setting.period)


def finished(form: Form, type: Type, precision: Precision) -> Form:
    """In its declared unit, and rounded as declared."""
    if not isinstance(form, Expr):
        return form
    form = form.to(excel.scale_of(type.unit))
    if precision.places is None:
        return form
    return excel.rounded(
        form, excel.number(last_place(precision.places) * type.unit.scale), precision.rounding
    )


def named_figure(source: Snippet, type: Type, scope: Scope) -> Term | None:
    """An argument may be the name of a figure or table, and is then to be read from there."""
    is_name = type.kind is Kind.TABLE or (type.kind is Kind.NUMBER and source.text.strip()[:1].isalpha())
    return scope.compile(source) if is_name else None


def entered(formula: Formula, arguments: Mapping[str, tuple[Form, Datum]], context: Context) -> Context:
    frame = context.frame and Frame({name: datum for name, (_, datum) in arguments.items()})
    variables = {name: form for name, (form, _) in arguments.items()}
    return replace(context, variables=variables, frame=frame, period=formula.scope.setting.period)


def step_datum(line: Line, context: Context) -> Datum:
    return context.frame and line.step.precision.apply(context.datum(line.term), line.type.unit)


def step_form(line: Line, context: Context) -> Form:
    return finished(context.form(line.term), line.type, line.step.precision)


def result_form(formula: Formula, context: Context) -> Form:
    """Once every step is among the context's variables."""
    if formula.body.branches:
        result = _cases(formula.body.branches, context)
    else:
        charges = (context.variables[charge.naming.name] for charge in formula.charges)
        result = reduce(lambda a, b: excel.added(a, "+", b), (c for c in charges if isinstance(c, Expr)))
    return finished(result, formula.body.type, formula.precision)


def _cases(branches: tuple[Branch, ...], context: Context) -> Form:
    if not branches:
        return excel.NOT_AVAILABLE
    when, then = branches[0].when, branches[0].then
    if when is None:
        return context.form(then)
    condition = context.expr(when)
    yes, no = (operators.branch(context, when, condition, side) for side in (True, False))
    return operators.either(condition, yes.form(then), _cases(branches[1:], no))


def _apply(term: Term, context: Context) -> Form:
    formula: Formula = term.target
    arguments: dict[str, tuple[Form, Datum]] = {}
    for index, each in enumerate(formula.inputs):
        if index < len(term.parts):
            given: Term | None = term.parts[index]
        else:
            assert each.default
            given = named_figure(each.default, each.type, formula.scope)
        if given:
            label = f"{formula.name}: {each.name}"
            form = context.named(given, label) if each.type.kind in IN_A_CELL else context.form(given)
            arguments[each.name] = form, context.datum(given)
        else:
            datum = formula.defaults[each.name]
            arguments[each.name] = excel.constant(datum, excel.scale_of(each.type.unit)), datum
    inner = entered(formula, arguments, context)
    for line in formula.body.lines:
        name, form, datum = line.step.naming.name, step_form(line, inner), step_datum(line, inner)
        if isinstance(form, Expr):
            form = inner.work(
                f"{formula.name}: {name}", form, datum, line.type.unit, line.step.precision.places
            )
        inner = inner.having(name, form, datum)
    return result_form(formula, inner)


RULES: dict[str, Rule] = {
    **operators.RULES,
    **lookups.RULES,
    **lists.RULES,
    **aggregates.RULES,
    **calendars.RULES,
    **meters.RULES,
    "apply": _apply,
}
