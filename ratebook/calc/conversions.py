"""Make the units of terms agree. Values are held in base units, so a conversion only changes what prints."""

from collections.abc import Sequence
from dataclasses import replace

from ratebook.calc.dates import find_month
from ratebook.calc.syntax import Node
from ratebook.calc.terms import MONTH, Kind, Term, Type, constant, quantity
from ratebook.calc.units import Unit
from ratebook.errors import did_you_mean


def convert(term: Term, unit: Unit) -> Term:
    """`term` in `unit`, with the factor that a reader would need."""
    if unit == term.type.unit or term.type.any_unit or term.op == "number":
        return term
    ratio = unit.as_printed() / term.type.unit.as_printed()
    if ratio.scale == 1:
        return term
    return Term("convert", term.node, quantity(unit), term.run, (term,), target=ratio)


def as_declared(term: Term, declared: Type, what: str) -> Term:
    term = _read_as(term, declared)
    if not term.type.fits(declared):
        hint = ""
        if term.type.kind is declared.kind is Kind.NUMBER:
            missing = declared.unit / term.type.unit
            hint = _month_hint(missing) or f"a factor in {missing.tidy()} is missing"
        raise term.node.error(
            "unit-mismatch", f"this gives {term.type}, but {what} is declared as {declared}", help=hint
        )
    return convert(term, declared.unit) if declared.kind is Kind.NUMBER else term


def unify(
    node: Node, terms: Sequence[Term], verb: str, *, show_factors: bool = True
) -> tuple[Type, list[Term]]:
    """The one type of terms that are added, compared or chosen between."""
    # A literal prints its own unit, so a named figure sets the unit where there is one.
    leader = min(terms, key=lambda term: (term.type.any_unit, term.op in ("number", "text")))
    terms = [_read_as(term, leader.type) for term in terms]
    for term in terms:
        if not term.type.fits(leader.type):
            first, second = sorted((leader, term), key=lambda each: each.node.start)
            message = (
                f"cannot {verb} {first.type} (`{first.node.text}`) and {second.type} (`{second.node.text}`)"
            )
            raise node.error("unit-mismatch", message, help=_month_hint(first.type.unit / second.type.unit))
    if leader.type.kind is Kind.TEXT:
        return replace(leader.type, choices=()), terms
    if leader.type.kind is not Kind.NUMBER or not show_factors:
        return leader.type, terms
    return leader.type, [convert(term, leader.type.unit) for term in terms]


def _read_as(term: Term, wanted: Type) -> Term:
    """Quoted text may name a month, and must be one of the choices where there are any."""
    if term.op != "text":
        return term
    if wanted.kind is Kind.MONTH and (month := find_month(term.target)):
        return constant(term.node, MONTH, month)
    if wanted.choices and term.target.casefold() not in map(str.casefold, wanted.choices):
        message = f"`{term.target}` is not one of {', '.join(wanted.choices)}"
        raise term.node.error("unknown-name", message, help=did_you_mean(term.target, wanted.choices))
    return term


def _month_hint(ratio: Unit) -> str:
    if {name for name, _ in ratio.dimensions} == {"h", "mo"}:
        return (
            "a billing month never turns into days by itself: multiply by a ratio such as 12 mo / (364 day)"
        )
    return ""
