"""A calculation shown step by step, for worked examples and for `ratebook calc`."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from ratebook.calc.amounts import Amount, parse_amount
from ratebook.calc.compiler import resolve
from ratebook.calc.formulas import Example, Formula
from ratebook.calc.numbers import Rounding, face_value
from ratebook.calc.problems import CalcError
from ratebook.calc.results import Precision
from ratebook.calc.terms import Datum, Frame, Kind, Naming, Term, Trace, Type
from ratebook.calc.typeset import (
    Setter,
    as_text,
    datum_text,
    stated_places,
    symbol_spans,
    typeset,
)
from ratebook.calc.values import Value
from ratebook.document import Span, Style

_MOST_PLACES = 6
_DIGITS = 7  # of a figure that is cut


@dataclass(frozen=True)
class Worked:
    """One line: `symbol = figures put in = result`."""

    owner: Formula | Value
    name: str
    naming: Naming
    type: Type
    datum: Datum
    working: tuple[Span, ...] = ()
    places: int | None = None
    remark: str = ""  # the case that held, and any rounding

    @property
    def amount(self) -> Amount | None:
        return (
            Amount.of(self.datum, self.type.unit, self.places) if isinstance(self.datum, Fraction) else None
        )

    def spans(self, emphasis: Style = Style.PLAIN) -> list[Span]:
        result = datum_text(self.datum, self.type, self.places)
        spans = symbol_spans(self.naming)
        if self.type.kind is Kind.FLAG and self.working and as_text(self.working) != result:
            verdict = ")" if self.datum else " does not hold)"
            return [
                *spans,
                Span(" = "),
                Span(result, emphasis),
                Span(" (since "),
                *self.working,
                Span(verdict),
            ]
        if list(self.working[: len(spans)]) == spans:  # `Rate for January` says all that `Rate =` would
            spans = list(self.working)
        elif self.working and as_text(self.working) != result:
            spans += [Span(" = "), *self.working]
        spans += [Span(" ≈ " if self.amount and not self.amount.is_exact else " = "), Span(result, emphasis)]
        return [*spans, Span(f" ({self.remark})")] if self.remark else spans


def formula_of(example: Example) -> Formula:
    formula = resolve(example.scope.setting.parse(example.of), example.scope, prefer=Formula)
    if not isinstance(formula, Formula):
        raise CalcError("unknown-name", f"`{example.of.text}` is not a formula", example.of.origin)
    return formula


def arguments_of(example: Example) -> dict[str, Datum]:
    try:
        return formula_of(example).bind(example.given, example.scope)
    except CalcError as error:
        raise error.at(example.origin) from None


def places_of(example: Example, arguments: Mapping[str, Datum], frame: Frame) -> dict[str, int]:
    """The decimals at which an example prints its inputs, its steps and, under "", its result.

    They are those that the author typed, if that loses nothing; a long figure is cut to a readable length.
    """
    formula = formula_of(example)
    typed = {name: source for name, (_, source) in (*example.given.items(), *example.steps.items())}
    typed[""] = example.expect
    figures = [(each.name, each.type, arguments[each.name]) for each in formula.inputs]
    names = ((line.step.naming.name, line.type) for line in formula.body.lines)
    figures += [(name, type, frame.variables[name]) for name, type in names]
    figures.append(("", formula.body.type, formula.result(frame)))

    places = {}
    for name, type, datum in figures:
        if type.kind is not Kind.NUMBER:
            continue
        amount = Amount.of(face_value(datum), type.unit)
        places[name] = amount.places
        if name not in arguments and (not amount.is_exact or amount.places > _MOST_PLACES):
            places[name] = min(max(_DIGITS - len(str(int(abs(amount.number)))), 2), amount.places)
        with suppress(CalcError, KeyError):  # not typed, or typed as a name
            stated = parse_amount(typed[name].text, example.scope.setting.units)
            if stated.unit == type.unit and (stated.places > amount.places or not amount.is_exact):
                places[name] = stated.places
    return places


def work_formula(
    formula: Formula,
    arguments: Mapping[str, Datum],
    *,
    nested: bool = False,
    shown: Mapping[str, int] | None = None,
    setter: type[Setter] = Setter,
    frame: Frame | None = None,
) -> list[Worked]:
    """Each step and then the result; with `nested`, after the figures and formulas that each one uses.

    `shown` gives the decimals of the figures that the formula does not round, as `places_of` does.
    `frame` is that of the arguments, if the caller has worked it out.
    """
    frame = frame or formula.frame(arguments, Trace())
    rounded = {step.naming.name: step.precision for step in formula.steps} | {"": formula.precision}
    places: dict[str, int | None] = dict(shown or {})
    places |= {name: each.places for name, each in rounded.items() if each.places is not None}
    lines: list[Worked] = []
    for line in formula.body.lines:
        naming, precision = line.step.naming, line.step.precision
        lines += _used_by(line.term, frame) if nested else ()
        # A step may share its name with an input or a value, which its own formula still means.
        before = frame if naming.name not in arguments else Frame(frame.variables | dict(arguments))
        datum = frame.variables[naming.name]
        if precision.places is None:
            _keep_digits(naming.name, line.term, line.type, before, places)
        working = tuple(setter(before, places).working(line.term))
        remark = "" if precision.places is None else _rounding(line.term.run(before), datum, precision)
        remark = "; ".join(filter(None, [_reason(line.term, setter(before, places)), remark]))
        name = f"{formula.name}.{naming.name}"
        lines.append(
            Worked(formula, name, naming, line.type, datum, working, places.get(naming.name), remark)
        )
    lines += _used_by(formula.branch(frame).then, frame) if nested and formula.cases else ()
    return [*lines, _result(formula, frame, places, setter)]


def work_value(value: Value) -> list[Worked]:
    """A named figure, after those that it is computed from."""
    frame = Frame()
    datum, places = value.read(frame), value.amount.places if value.amount else value.precision.places
    if not value.is_computed:
        return [Worked(value, value.name, value.naming, value.type, datum, places=places)]
    working, remark = (
        tuple(typeset(value.term, frame)),
        _rounding(value.term.run(frame), datum, value.precision),
    )
    return [
        *_used_by(value.term, frame),
        Worked(value, value.name, value.naming, value.type, datum, working, places, remark),
    ]


def _result(
    formula: Formula, frame: Frame, places: dict[str, int | None], setter: type[Setter] = Setter
) -> Worked:
    exact, remarks = formula.unrounded(frame), []
    datum = formula.precision.apply(exact, formula.body.type.unit)
    if formula.cases:
        branch = formula.branch(frame)
        if formula.precision.places is None:
            _keep_digits("", branch.then, formula.body.type, frame, places)
        working = setter(frame, places).working(branch.then)
        if branch.when:
            remarks.append(f"since {as_text(setter(frame, places).condition(branch.when))}")
    else:
        charges = (
            datum_text(frame.variables[c.naming.name], c.declared or formula.body.type, c.precision.places)
            for c in formula.charges
        )
        working = [Span(" + ".join(charges).replace("+ −", "− "))]
    remarks.append(_rounding(exact, datum, formula.precision))
    remark = "; ".join(filter(None, remarks))
    type = formula.body.type
    return Worked(formula, formula.name, formula.naming, type, datum, tuple(working), places.get(""), remark)


def _reason(term: Term, setter: Setter) -> str:
    """The condition that held, where the term is a choice."""
    while term.op == "if":
        condition, _, term = term.parts
        if setter.frame and condition.run(setter.frame):
            return f"since {as_text(setter.condition(condition))}"
    return ""


def _keep_digits(name: str, term: Term, type: Type, frame: Frame, places: dict[str, int | None]) -> None:
    if term.type.unit == type.unit and (stated := stated_places(term, frame, places)) is not None:
        needed = Amount.of(face_value(term.run(frame)), type.unit).places
        places[name] = max(stated, needed, places.get(name) or 0)


def _rounding(exact: Datum, rounded: Datum, precision: Precision) -> str:
    if precision.places is None or face_value(exact) == rounded:
        return ""
    return "rounded" if precision.rounding is Rounding.HALF_UP else f"rounded {precision.rounding.value}"


def _used_by(term: Term, frame: Frame) -> Iterator[Worked]:
    if term.op == "each":
        return
    if term.op in ("if", "and", "or"):
        first = term.parts[0]
        yield from _used_by(first, frame)
        holds = first.run(frame)
        if term.op == "if" or holds == (term.op == "and"):
            yield from _used_by(term.parts[1 if holds or term.op != "if" else 2], frame)
        return
    for part in term.parts:
        yield from _used_by(part, frame)
    if term.op == "value" and not term.target.is_empty:
        yield from work_value(term.target)
    elif term.op == "cell":
        row = term.parts[0].run(frame)
        column = term.target or row.table.column(term.parts[1].run(frame))
        yield from work_value(row.cells[column.name])
    elif term.op == "apply":
        formula: Formula = term.target
        given = {each.name: part.run(frame) for each, part in zip(formula.inputs, term.parts, strict=False)}
        yield from work_formula(formula, formula.defaults | given, nested=True)
