"""Arithmetic, comparisons and conditions: each takes compiled operands and checks their units."""

import operator
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction

from ratebook.calc.conversions import unify
from ratebook.calc.dates import add_hours, add_months, by_the_clock, hours_between
from ratebook.calc.numbers import face_value
from ratebook.calc.problems import CalcError
from ratebook.calc.results import within_size
from ratebook.calc.syntax import Node
from ratebook.calc.terms import DATE, FLAG, NUMBER, Datum, Frame, Kind, Term, list_of, quantity
from ratebook.calc.units import DAYS, MONTHS
from ratebook.calc.values import comparable_text

COMPARE: dict[str, Callable[[Datum, Datum], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_LARGEST_EXPONENT = 1000


def _add(node: Node, parts: Sequence[Term]) -> Term:
    if any(part.type.kind is Kind.DATE for part in parts):
        return _with_dates(node, parts)
    verb = "add" if node.op == "+" else "subtract"
    type, (left, right) = unify(node, [part.require(Kind.NUMBER) for part in parts], verb)
    first, second, combine = left.run, right.run, operator.add if node.op == "+" else operator.sub
    return Term(node.op, node, type, lambda frame: combine(first(frame), second(frame)), (left, right))


def _with_dates(node: Node, parts: Sequence[Term]) -> Term:
    """The days from one date to another, or a date moved by days or by months."""
    left, right = parts
    if node.op == "-" and left.type.kind is right.type.kind:
        return Term(
            "-", node, quantity(DAYS), lambda f: hours_between(right.run(f), left.run(f)), (left, right)
        )
    day, length = (right, left) if node.op == "+" and right.type.kind is Kind.DATE else (left, right)
    in_months = length.type.unit.dimensions == MONTHS.dimensions
    if day.type.kind is not Kind.DATE or not (in_months or length.type.fits(quantity(DAYS))):
        message = f"cannot {'add' if node.op == '+' else 'subtract'} {left.type} and {right.type}"
        raise node.error("unit-mismatch", message, help="a date moves by a length of time, such as 10 day")

    def run(frame: Frame) -> Datum:
        start, size = day.run(frame), face_value(length.run(frame)) * (1 if node.op == "+" else -1)
        if in_months and size.denominator != 1:
            raise node.error("calculation-failed", "only whole months can be added to a date")
        try:
            return add_months(start, int(size)) if in_months else add_hours(start, size)
        except (OverflowError, ValueError):
            raise node.error("calculation-failed", "this date is beyond the calendar") from None
        except CalcError as error:
            raise error.at(node.origin) from None

    return Term(node.op, node, DATE, run, (left, right))


def _multiply(node: Node, parts: Sequence[Term]) -> Term:
    left, right = (part.require(Kind.NUMBER) for part in parts)
    first, second = left.run, right.run
    type = quantity(left.type.unit * right.type.unit)
    if right.op == "number" and right.target == 1:  # `* 1 mo` changes only the unit
        return Term("*", node, type, first, (left, right))
    return Term("*", node, type, lambda frame: first(frame) * second(frame), (left, right))


def _divide(node: Node, parts: Sequence[Term]) -> Term:
    left, right = (part.require(Kind.NUMBER) for part in parts)

    def run(frame: Frame) -> Datum:
        try:
            return left.run(frame) / right.run(frame)
        except ZeroDivisionError:
            raise right.node.error("division-by-zero", f"the divisor `{right.node.text}` is zero") from None

    return Term("/", node, quantity(left.type.unit / right.type.unit), run, (left, right))


def _power(node: Node, parts: Sequence[Term]) -> Term:
    base, exponent = (part.require(Kind.NUMBER) for part in parts)
    if exponent.type.unit.dimensions:
        raise exponent.node.error("unit-mismatch", f"an exponent is a plain number, not {exponent.type}")

    def whole_exponent(frame: Frame) -> int:
        number: Fraction = face_value(exponent.run(frame))
        if abs(number) > _LARGEST_EXPONENT:
            raise exponent.node.error(
                "limit-exceeded", f"the exponent is beyond the limit of {_LARGEST_EXPONENT}"
            )
        if number.denominator != 1:
            raise exponent.node.error("calculation-failed", "only a whole exponent gives an exact result")
        return int(number)

    def run(frame: Frame) -> Datum:
        try:
            return within_size(base.run(frame) ** whole_exponent(frame), exponent)
        except ZeroDivisionError:
            raise base.node.error("division-by-zero", "zero has no negative power") from None

    if not base.type.unit.dimensions:
        return Term("power", node, NUMBER, run, (base, exponent))
    if exponent.op != "number":
        raise exponent.node.error("unit-mismatch", f"a power of {base.type} needs a fixed exponent")
    return Term("power", node, quantity(base.type.unit ** whole_exponent(Frame())), run, (base, exponent))


def _negate(node: Node, parts: Sequence[Term]) -> Term:
    inner = parts[0].require(Kind.NUMBER)
    return Term("negate", node, inner.type, lambda frame: -inner.run(frame), (inner,))


def _group(node: Node, parts: Sequence[Term]) -> Term:
    return Term("group", node, parts[0].type, parts[0].run, (parts[0],))


def _comparable(kind: Kind) -> Callable[[Datum], Datum]:
    if kind is Kind.TEXT:
        return comparable_text
    if kind is Kind.DATE:
        return by_the_clock
    return face_value


def _compare(node: Node, parts: Sequence[Term]) -> Term:
    type, terms = unify(node, parts, "compare", show_factors=False)
    signs = node.word.split()
    if set(signs) - {"==", "!="}:
        terms[0].require(Kind.NUMBER, Kind.DATE, Kind.MONTH)
    plain, first = _comparable(type.kind), terms[0].run
    rest = [(COMPARE[sign], term.run) for sign, term in zip(signs, terms[1:], strict=True)]

    def run(frame: Frame) -> bool:
        left = plain(first(frame))
        for holds, operand in rest:
            right = plain(operand(frame))
            if not holds(left, right):
                return False
            left = right
        return True

    return Term("compare", node, FLAG, run, tuple(terms))


def _among(node: Node, parts: Sequence[Term]) -> Term:
    item, items = parts[0], parts[1].require(Kind.LIST)
    member = items.type.item
    assert member
    if items.op == "list":
        _, (item, *members) = unify(node, [item, *items.parts], "compare", show_factors=False)
        items = _list(items.node, members)
    elif not item.type.fits(member):
        raise node.error("unit-mismatch", f"cannot look for {item.type} among {member}")
    plain, wanted = _comparable(item.type.kind), node.op == "in"

    def run(frame: Frame) -> bool:
        return (plain(item.run(frame)) in map(plain, items.run(frame))) == wanted

    return Term(node.op, node, FLAG, run, (item, items))


def _logic(node: Node, parts: Sequence[Term]) -> Term:
    left, right = (part.require(Kind.FLAG) for part in parts)
    if node.op == "and":
        return Term("and", node, FLAG, lambda frame: left.run(frame) and right.run(frame), (left, right))
    return Term("or", node, FLAG, lambda frame: left.run(frame) or right.run(frame), (left, right))


def _not(node: Node, parts: Sequence[Term]) -> Term:
    inner = parts[0].require(Kind.FLAG)
    return Term("not", node, FLAG, lambda frame: not inner.run(frame), (inner,))


def _choose(node: Node, parts: Sequence[Term]) -> Term:
    condition = parts[0].require(Kind.FLAG)
    # Either text may be chosen, so neither limits the other.
    options = [replace(p, type=replace(p.type, choices=())) if p.type.choices else p for p in parts[1:]]
    type, (yes, no) = unify(node, options, "choose between")
    return Term(
        "if", node, type, lambda f: yes.run(f) if condition.run(f) else no.run(f), (condition, yes, no)
    )


def _list(node: Node, parts: Sequence[Term]) -> Term:
    if not parts:
        raise node.error("malformed-expression", "the list is empty")
    type, items = unify(node, parts, "list")
    return Term("list", node, list_of(type), lambda frame: [item.run(frame) for item in items], tuple(items))


OPERATORS: dict[str, Callable[[Node, Sequence[Term]], Term]] = {
    "+": _add,
    "-": _add,
    "*": _multiply,
    "/": _divide,
    "^": _power,
    "negate": _negate,
    "group": _group,
    "compare": _compare,
    "in": _among,
    "not in": _among,
    "and": _logic,
    "or": _logic,
    "not": _not,
    "if": _choose,
    "list": _list,
}
