"""Say why a stated figure, example or assertion fails: once for each fault, with the working."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from ratebook.calc.amounts import Amount
from ratebook.calc.formulas import Assertion, Example
from ratebook.calc.numbers import face_value
from ratebook.calc.problems import CalcError
from ratebook.calc.terms import Frame
from ratebook.calc.typeset import as_text, datum_text, typeset
from ratebook.calc.values import Value
from ratebook.calc.verdicts import Outcome, Verdict, condition_of, judge_value
from ratebook.calc.working import arguments_of, formula_of, work_formula
from ratebook.checks.cycle.blame import Culprit, consequences, find_culprits, slipped_operands
from ratebook.checks.cycle.ledger import Check, Ledger
from ratebook.checks.cycle.typos import slip_between
from ratebook.findings import Finding
from ratebook.findings.text import place
from ratebook.notation.figures import decimal_text, exact_places
from ratebook.sources import Book

_MOST_LISTED = 8
_LONGEST_WORKING = 300
_MOST_SEARCHED = 10


def mismatches(ledger: Ledger) -> Iterator[tuple[Book, Finding]]:
    culprits = find_culprits(ledger)
    for culprit in culprits:
        yield culprit.checks[0].book, _blamed(culprit)
    explained = {check for culprit in culprits for check in culprit.checks}
    failed = [check for check in ledger.checks if check.failed and check not in explained]
    following = consequences(ledger, failed)
    for check in failed:
        if check not in following:
            finding = _finding(check)
            if not finding.help and len(failed) <= _MOST_SEARCHED:
                finding = replace(finding, help=_suspects(slipped_operands(ledger, check)))
            yield check.book, finding


def _finding(check: Check) -> Finding:
    if isinstance(check.subject, Value):
        return _wrong_value(check.subject, check.verdict)
    if isinstance(check.subject, Example):
        return _failed_example(check.subject, check.verdict)
    return _failed_assertion(check.subject)


def _blamed(culprit: Culprit) -> Finding:
    value, own = culprit.value, culprit.own_check
    others = [_finding(check) for check in culprit.checks if check is not own]
    notes = [f"{place(other)}: {other.message}" for other in others[:_MOST_LISTED]]
    notes += [f"and {len(others) - _MOST_LISTED} more"] if len(others) > _MOST_LISTED else []
    if own:
        finding = _finding(own)
        return replace(finding, notes=(*finding.notes, "the same figure explains:", *notes))
    found, expected = _printed(value, value.stated), _printed(value, culprit.mended)
    return Finding(
        "formula-mismatch",
        f"{_named(value)} is {found}, but {len(others)} checks that read it call for {expected}",
        value.origin,
        expected=expected,
        found=found,
        notes=tuple(notes),
        help=culprit.slip or "if you changed it on purpose, bring the figures above up to date",
    )


def _suspects(culprits: list[Culprit]) -> str:
    if not 0 < len(culprits) <= 3:
        return ""
    return "it would hold if " + ", or if ".join(
        f"{_named(c.value)} were {_printed(c.value, c.mended)}, not {_printed(c.value, c.value.stated)} "
        f"({c.value.origin.file}:{c.value.origin.line})"
        for c in culprits
    )


def _wrong_value(value: Value, verdict: Verdict) -> Finding:
    if not value.amount:
        found, expected = (datum_text(datum, value.type) for datum in (value.stated, verdict.computed))
        message = f"{_named(value)} is {found}, but its formula gives {expected}"
        return Finding("formula-mismatch", message, value.origin, expected=expected, found=found)
    unit, departure = value.amount.unit, value.departure
    found, expected = _printed(value, value.stated), _printed(value, verdict.computed)
    exact = face_value(value.compute()[0])
    working = _shortened(as_text(typeset(value.term, Frame())))
    result = Amount.of(exact, unit).text()
    finding = Finding(
        "formula-mismatch",
        f"{_named(value)} is {found}, but its formula gives {expected}",
        value.origin,
        expected=expected,
        found=found,
        notes=(f"{value.term.node.text if working == result else working} = {result}",),
        help=slip_between(value.amount, verdict.computed / unit.scale),
    )
    if not departure:
        return finding
    if judge_value(replace(value, departure=None)).outcome is not Outcome.WRONG:
        message = f"{_named(value)} agrees with its formula, so it does not depart from it"
        return replace(finding, code="stale-departure", message=message, help="remove `departs`")
    difference = Amount.of(value.stated - verdict.computed, unit)
    note = f"it departs by {difference}, but line {departure.origin.line} records {departure.by}"
    slip = slip_between(value.amount, (verdict.computed + departure.by.base) / unit.scale)
    return replace(finding, notes=(*finding.notes, note), help=slip)


def _failed_example(example: Example, verdict: Verdict) -> Finding:
    assert verdict.where
    formula = formula_of(example)
    lines = work_formula(formula, arguments_of(example))
    failing = next((line for line in lines[:-1] if line.naming.name == verdict.what), lines[-1])
    computed = datum_text(failing.datum, failing.type, failing.places)
    giver = f"the step `{verdict.what}`" if verdict.what else f"`{formula.name}`"
    return Finding(
        "example-failed",
        f"the example `{example.name}` expects {verdict.where.text}, but {giver} gives {computed}",
        verdict.where.origin,
        expected=computed,
        found=verdict.where.text,
        notes=tuple(_shortened(as_text(line.spans())) for line in lines[: lines.index(failing) + 1]),
    )


def _failed_assertion(assertion: Assertion) -> Finding:
    condition, notes = condition_of(assertion), []
    if condition.op == "compare":
        for side in condition.parts:
            with suppress(CalcError):
                if side.op != "number":
                    result = datum_text(side.run(Frame()), side.type)
                    notes.append(f"{_shortened(side.node.text)} = {result}")
    message = f"the assertion `{assertion.name}` does not hold"
    return Finding("assertion-failed", message, assertion.condition.origin, notes=tuple(notes))


def _named(value: Value) -> str:
    if value.row is None or value.column is None:
        return f"`{value.name}`"
    heading = value.column.heading.text
    column = f"`{value.column.name}`" if "{{" in heading or "<" in heading or not heading else heading
    return f"{column} {'in row' if value.row.label.isdigit() else 'for'} {value.row.label}"


def _printed(value: Value, base: Fraction) -> str:
    """A number in the style of the stated figure."""
    assert value.amount
    number = base / value.amount.unit.scale
    places = max(value.amount.places, exact_places(number) or 0)
    return decimal_text(number, places, grouped="," in value.amount.digits)


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_WORKING else text[:_LONGEST_WORKING] + "…"
