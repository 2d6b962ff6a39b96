"""Arithmetic, conditions and the functions of single figures and dates."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from functools import partial, reduce
from itertools import pairwise

from ratebook.calc.numbers import Rounding
from ratebook.calc.terms import Kind, Term
from ratebook.calc.units import DAYS, MONTHS, PERCENT
from ratebook.write.workpapers import excel
from ratebook.write.workpapers.context import Context, Form, Rule
from ratebook.write.workpapers.excel import FALSE, ONE, TRUE, Binding, Expr, call, choice, infix

_SIGNS = {"==": "=", "!=": "<>"}


def _literal(term: Term, context: Context) -> Expr:
    literal = excel.constant(term.target, excel.scale_of(term.type.unit))
    if term.type.unit == PERCENT and term.target >= 0:
        return replace(literal, text=excel.number(term.target * 100).text + "%")
    return literal


def _variable(term: Term, context: Context) -> Form:
    form = context.variables[term.target.naming.name]
    if isinstance(form, excel.NoFormError):
        raise form
    return form


def _arithmetic(term: Term, context: Context) -> Expr:
    if any(part.type.kind is Kind.DATE for part in term.parts):
        return _with_dates(term, context)
    left, right = map(context.expr, term.parts)
    return excel.added(left, term.op, right) if term.op in "+-" else infix(left, term.op, right)


def _with_dates(term: Term, context: Context) -> Expr:
    if any(isinstance(context.datum(part), datetime) for part in term.parts):
        raise excel.NoFormError("it counts hours that pass, and a spreadsheet knows no clock changes")
    day, other = sorted(term.parts, key=lambda part: part.type.kind is not Kind.DATE)
    start, length = context.expr(day), context.expr(other)
    if other.type.kind is Kind.DATE:
        return replace(infix(start, "-", length), scale=DAYS.scale)
    if other.type.unit.dimensions == MONTHS.dimensions:
        return call("EDATE", start, infix(length.to(ONE), "*", 1 if term.op == "+" else -1))
    return infix(start, term.op, length.to(DAYS.scale))


def _power(term: Term, context: Context) -> Expr:
    base, exponent = map(context.expr, term.parts)
    if not term.type.unit.dimensions:
        return call("POWER", base.to(ONE), exponent.to(ONE))
    return call("POWER", base, exponent, scale=base.scale ** int(term.parts[1].target))


def _negate(term: Term, context: Context) -> Expr:
    inner = context.expr(term.parts[0])
    if inner.literal is not None:
        return excel.number(-inner.literal, inner.scale)
    return replace(inner, text="-" + inner.within(Binding.ATOM), binding=Binding.ADD)


def month_number(month: Expr) -> Expr:
    return call("MATCH", month, excel.MONTH_NAMES, 0)


def related(left: Expr, sign: str, right: Expr, kind: Kind) -> Expr:
    if kind is Kind.NUMBER:
        return excel.compared(left, sign, right)
    if kind is Kind.MONTH and sign not in ("=", "<>"):
        left, right = month_number(left), month_number(right)
    return infix(left, sign, right)


def _compare(term: Term, context: Context) -> Expr:
    pairs, kind = pairwise(map(context.expr, term.parts)), term.parts[0].type.kind
    tests = [
        related(left, _SIGNS.get(sign, sign), right, kind)
        for sign, (left, right) in zip(term.node.word.split(), pairs, strict=True)
    ]
    return reduce(lambda a, b: choice(a, b, FALSE), tests) if context.arrays else excel.every(tests)


def _logic(term: Term, context: Context) -> Expr:
    """AND and OR would reduce an array to one answer, and would not spare a right side that cannot be run."""
    first, second = term.parts
    left, is_and = context.expr(first), term.op == "and"
    right = branch(context, first, left, is_and).expr(second)
    if context.arrays or any(part.op in ("/", "row", "call", "apply", "power") for part in second.walk()):
        return choice(left, right, FALSE) if is_and else choice(left, TRUE, right)
    return call(term.op.upper(), left, right)


def branch(context: Context, term: Term, condition: Expr, wanted: bool) -> Context:
    """The context in which `term`, whose form is `condition`, has come out as `wanted`."""
    if context.arrays:
        return context
    label = term.node.text if wanted else f"not ({term.node.text})"
    return context.where(
        condition if wanted else call("NOT", condition), context.datum(term) == wanted, label
    )


def _choose(term: Term, context: Context) -> Form:
    test, *options = term.parts
    condition = context.expr(test)
    yes, no = (
        branch(context, test, condition, side).form(o) for side, o in zip((True, False), options, strict=True)
    )
    return either(condition, yes, no)


def either(condition: Expr, yes: Form, no: Form) -> Expr:
    if not isinstance(yes, Expr) or not isinstance(no, Expr):
        raise excel.NoFormError("it chooses between tables, rows or lists, and a cell can hold none of them")
    return choice(condition, yes, no)


def _round(rounding: Rounding, term: Term, context: Context) -> Expr:
    figure, step = map(context.expr, term.parts)
    return excel.rounded(figure, step, rounding)


def _portion(term: Term, context: Context) -> Expr:
    whole, low, high = map(context.expr, term.parts)
    return excel.combined("MAX", excel.added(excel.combined("MIN", whole, high), "-", low), excel.number(0))


def _date(term: Term, context: Context) -> Expr:
    year, month, day = (context.expr(part).to(ONE) for part in term.parts)
    return call("DATE", year, month_number(month) if term.parts[1].type.kind is Kind.MONTH else month, day)


def _fiscal_year(term: Term, context: Context) -> Expr:
    day, first_month = context.expr(term.parts[0]), context.period.fiscal_year_starts
    year = call("YEAR", day)
    return year if first_month == 1 else infix(year, "+", infix(call("MONTH", day), ">=", first_month))


def days_in(day: Expr) -> Expr:
    return call(
        "DAY", call("DATE", call("YEAR", day), infix(call("MONTH", day), "+", 1), 0), scale=DAYS.scale
    )


def months_between(earlier: Expr, later: Expr) -> Expr:
    years = infix(infix(call("YEAR", later), "-", call("YEAR", earlier)), "*", 12)
    return infix(infix(years, "+", call("MONTH", later)), "-", call("MONTH", earlier))


def _of_arguments(build: Callable[..., Expr]) -> Rule:
    return lambda term, context: build(*map(context.expr, term.parts))


RULES: dict[str, Rule] = {
    **dict.fromkeys(("number", "text", "flag", "constant"), _literal),
    **dict.fromkeys("+-*/", _arithmetic),
    **dict.fromkeys(("and", "or"), _logic),
    # Each formula carries its own unit, and is converted where it meets another.
    **dict.fromkeys(("group", "convert"), lambda term, context: context.form(term.parts[0])),
    "variable": _variable,
    "power": _power,
    "negate": _negate,
    "compare": _compare,
    "not": _of_arguments(lambda condition: call("NOT", condition)),
    "if": _choose,
    "abs()": _of_arguments(lambda figure: call("ABS", figure, scale=figure.scale)),
    "sqrt()": _of_arguments(lambda figure: call("SQRT", figure.to(ONE))),
    "round()": partial(_round, Rounding.HALF_UP),
    "round_even()": partial(_round, Rounding.HALF_EVEN),
    "round_down()": partial(_round, Rounding.DOWN),
    "round_up()": partial(_round, Rounding.UP),
    "portion()": _portion,
    "date()": _date,
    "year_of()": _of_arguments(lambda day: call("YEAR", day)),
    "month_of()": _of_arguments(lambda day: call("INDEX", excel.MONTH_NAMES, call("MONTH", day))),
    "fiscal_year_of()": _fiscal_year,
    "days_in()": _of_arguments(days_in),
    "months_between()": _of_arguments(months_between),
}
