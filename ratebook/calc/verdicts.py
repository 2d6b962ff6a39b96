"""Compare what is stated with what is computed: equal, consistent within rounding, or wrong."""

from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction

from ratebook.calc.arguments import parse_datum, parse_quantity
from ratebook.calc.conversions import as_declared
from ratebook.calc.formulas import Assertion, Example
from ratebook.calc.numbers import ZERO, Number, Rounding, face_value, last_place, widen
from ratebook.calc.operators import COMPARE
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.results import Precision
from ratebook.calc.scope import Scope
from ratebook.calc.terms import FLAG, Datum, Frame, Kind, Term, Trace, Type
from ratebook.calc.values import Value, key_text
from ratebook.calc.working import arguments_of, formula_of
from ratebook.errors import did_you_mean


class Outcome(StrEnum):
    EQUAL = "equal"
    CONSISTENT = "consistent"
    DEPARTS = "departs"
    WRONG = "wrong"


@dataclass(frozen=True)
class Verdict:
    outcome: Outcome
    reads: tuple[Value, ...]  # the stated figures that it rests on
    computed: Datum = None  # rounded as the stated figure is
    excess: Fraction | None = None  # stated minus computed, unrounded
    where: Snippet | None = None  # in an example, the expectation that fails
    what: str = ""  # and the step that it is for


def judge_value(value: Value) -> Verdict:
    """For a figure that is stated and has a formula."""
    exact, trace = value.compute()
    reads = tuple(dict.fromkeys((value, *trace.reads)))
    if not value.amount:
        return Verdict(
            Outcome.EQUAL if key_text(exact) == key_text(value.stated) else Outcome.WRONG, reads, exact
        )
    departure = value.departure.by.base if value.departure else ZERO
    stated = face_value(value.stated) - departure
    outcome, computed = _compare(stated, exact, value.step, value.precision.rounding)
    if value.departure:
        outcome = Outcome.DEPARTS if outcome is Outcome.EQUAL and departure else Outcome.WRONG
    return Verdict(outcome, reads, computed, stated - face_value(exact))


def judge_example(example: Example) -> Verdict:
    formula, trace = formula_of(example), Trace()
    arguments = arguments_of(example)
    try:
        frame = formula.frame(arguments, trace)
        result = formula.result(frame)
    except CalcError as error:
        raise error.at(example.origin) from None
    lines = {line.step.naming.name: line for line in formula.body.lines}
    expectations = []
    for name, (origin, expected) in example.steps.items():
        if name not in lines:
            message = f"`{formula.name}` has no step `{name}`"
            raise CalcError("unknown-name", message, origin, help=did_you_mean(name, lines))
        expectations.append(
            (name, expected, frame.variables[name], lines[name].type, lines[name].step.precision)
        )
    expectations.append(("", example.expect, result, formula.body.type, formula.precision))
    for name, expected, found, type, precision in expectations:
        holds, excess = _meets(expected, found, type, precision, example.scope)
        if not holds:
            return Verdict(Outcome.WRONG, tuple(trace.reads), found, excess, expected, name)
    return Verdict(Outcome.EQUAL, tuple(trace.reads), result)


def condition_of(assertion: Assertion) -> Term:
    return as_declared(assertion.scope.compile(assertion.condition), FLAG, "an assertion")


def judge_assertion(assertion: Assertion) -> Verdict:
    term, frame = condition_of(assertion), Frame(trace=Trace(intervals=True))
    if term.op != "compare" or len(term.parts) > 2 or term.parts[0].type.kind is not Kind.NUMBER:
        return Verdict(Outcome.EQUAL if term.run(frame) else Outcome.WRONG, tuple(frame.trace.reads))
    left, right = (part.run(frame) for part in term.parts)
    excess, holds = widen(left - right), COMPARE[term.node.word]
    nearest_zero = min(max(ZERO, excess.low), excess.high)
    outcome = Outcome.WRONG
    if holds(excess.printed, ZERO):
        outcome = Outcome.EQUAL
    elif any(holds(possible, ZERO) for possible in (excess.low, nearest_zero, excess.high)):
        outcome = Outcome.CONSISTENT
    return Verdict(outcome, tuple(frame.trace.reads), excess=excess.printed)


def _compare(stated: Fraction, exact: Number, step: Fraction, rounding: Rounding) -> tuple[Outcome, Fraction]:
    computed = rounding.to_multiple(face_value(exact), step)
    if computed == stated:
        return Outcome.EQUAL, computed
    reach = widen(exact)
    possible = rounding.to_multiple(reach.low, step) <= stated <= rounding.to_multiple(reach.high, step)
    return Outcome.CONSISTENT if possible else Outcome.WRONG, computed


def _meets(
    expected: Snippet, found: Datum, type: Type, precision: Precision, scope: Scope
) -> tuple[bool, Fraction | None]:
    if type.kind is not Kind.NUMBER or expected.text[:1].isalpha():
        return key_text(parse_datum(expected, type, scope, "the result")) == key_text(found), None
    try:
        amount = parse_quantity(expected.text, type, scope.setting, "the result")
    except CalcError as error:
        raise error.at(expected.origin) from None
    # A result that the formula rounds itself is expected exactly.
    if precision.places is None:
        found = Rounding.HALF_UP.to_multiple(found, last_place(amount.places) * amount.unit.scale)
    return found == amount.base, amount.base - found
