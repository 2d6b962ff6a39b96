"""Named formulas with inputs, steps and cases, and the examples and assertions that test them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from ratebook.calc.amounts import Amount
from ratebook.calc.arguments import parse_datum
from ratebook.calc.conversions import as_declared, unify
from ratebook.calc.numbers import ZERO, face_value, is_below
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.results import Precision, compile_result, within_size
from ratebook.calc.scope import Once, Scope, Variable
from ratebook.calc.terms import FLAG, Datum, Frame, Kind, Naming, Term, Trace, Type, quantity
from ratebook.calc.units import DOLLARS
from ratebook.document import Origin
from ratebook.errors import did_you_mean


@dataclass(frozen=True, slots=True)
class Input:
    naming: Naming
    type: Type
    least: Fraction | None = None
    most: Fraction | None = None
    default: Snippet | None = None
    is_fiscal_year: bool = False
    history: bool = False  # may be a date before the cycle

    @property
    def name(self) -> str:
        return self.naming.name

    @property
    def has_limits(self) -> bool:
        """Whether some value of its type would be refused."""
        return (
            self.type.kind is not Kind.NUMBER
            or self.is_fiscal_year
            or (self.least, self.most) != (None, None)
        )


@dataclass(frozen=True, slots=True)
class Step:
    naming: Naming
    formula: Snippet
    declared: Type | None = None
    precision: Precision = field(default_factory=Precision)
    is_charge: bool = False


@dataclass(frozen=True, slots=True)
class Case:
    when: Snippet | None  # None for `otherwise`, and for a formula without cases
    then: Snippet


@dataclass(frozen=True, slots=True)
class Claims:
    """What the author says is true of a formula for all inputs."""

    at_least: Snippet | None = None
    at_most: Snippet | None = None
    continuous: Snippet | None = None  # a condition: where it is claimed
    departs_when: Snippet | None = None
    departs_because: str = ""


@dataclass(frozen=True, slots=True)
class Line:
    """A compiled step."""

    step: Step
    term: Term
    type: Type


@dataclass(frozen=True, slots=True)
class Branch:
    """A compiled case."""

    when: Term | None
    then: Term


@dataclass(frozen=True, slots=True)
class Body:
    lines: tuple[Line, ...]
    branches: tuple[Branch, ...]  # none for a bill, which is the sum of its charges
    type: Type
    scope: Scope  # with the inputs and steps in it

    def terms(self) -> list[Term]:
        cases = [term for branch in self.branches for term in (branch.when, branch.then) if term]
        return [*(line.term for line in self.lines), *cases]


@dataclass(eq=False)
class Formula:
    name: str
    naming: Naming
    origin: Origin
    scope: Scope
    inputs: tuple[Input, ...]
    steps: tuple[Step, ...]
    cases: tuple[Case, ...]
    declared: Type | None = None
    precision: Precision = field(default_factory=Precision)
    claims: Claims = field(default_factory=Claims)

    def __post_init__(self) -> None:
        self._body = Once(self.name, self.origin, self._compile)

    @property
    def body(self) -> Body:
        return self._body.get()

    @cached_property
    def defaults(self) -> dict[str, Datum]:
        return {i.name: parse_datum(i.default, i.type, self.scope, i.name) for i in self.inputs if i.default}

    @cached_property
    def charges(self) -> list[Step]:
        return [step for step in self.steps if step.is_charge]

    def bind(
        self,
        given: Mapping[str, tuple[Origin, Snippet]],
        scope: Scope,
        ready: Mapping[str, Datum] | None = None,
    ) -> dict[str, Datum]:
        """The arguments: from what was typed in `scope`, those that are `ready`, and the defaults."""
        inputs = {parameter.name: parameter for parameter in self.inputs}
        arguments = {**self.defaults, **(ready or {})}
        for name, (origin, source) in given.items():
            if name not in inputs:
                hint = did_you_mean(name, inputs) or f"its inputs are: {', '.join(inputs) or 'none'}"
                raise CalcError("unknown-name", f"`{self.name}` has no input `{name}`", origin, help=hint)
            arguments[name] = parse_datum(source, inputs[name].type, scope, name)
            try:
                self.admit(inputs[name], arguments[name])
            except CalcError as error:
                raise error.at(source.origin) from None
        if missing := [f"`{name}` ({each.type})" for name, each in inputs.items() if name not in arguments]:
            raise CalcError("missing-input", f"`{self.name}` needs {', '.join(missing)}")
        return arguments

    def apply(self, arguments: Mapping[str, Datum], trace: Trace) -> Datum:
        return self.result(self.frame(arguments, trace))

    def frame(self, arguments: Mapping[str, Datum], trace: Trace) -> Frame:
        """The inputs, checked, and every step worked out."""
        for name, parameter in self._checked:
            self.admit(parameter, arguments[name])
        frame = Frame(dict(arguments), trace)
        trace.spend(10 + len(self.steps))
        for name, term, precision, step in self._steps:
            datum = within_size(term.run(frame), term)
            frame.variables[name] = datum if step is None else precision.to_step(datum, step)
        return frame

    # A bill runs for each of many customers, so what `frame` needs is looked up once.
    @cached_property
    def _checked(self) -> list[tuple[str, Input]]:
        return [(each.name, each) for each in self.inputs if each.has_limits]

    @cached_property
    def _steps(self) -> list[tuple[str, Term, Precision, Fraction | None]]:
        lines = ((line, line.step.precision) for line in self.body.lines)
        return [(line.step.naming.name, line.term, p, p.step(line.type.unit)) for line, p in lines]

    def result(self, frame: Frame) -> Datum:
        return self.precision.apply(self.unrounded(frame), self.body.type.unit)

    def unrounded(self, frame: Frame) -> Datum:
        if not self.cases:
            return sum((frame.variables[charge.naming.name] for charge in self.charges), ZERO)
        term = self.branch(frame).then
        return within_size(term.run(frame), term)

    def holding(self, frame: Frame) -> list[Branch]:
        """The cases that hold. A sound formula has exactly one."""
        branches = self.body.branches
        return [b for b in branches if b.when and b.when.run(frame)] or [b for b in branches if not b.when]

    def branch(self, frame: Frame) -> Branch:
        holding = self.holding(frame)
        if not holding:
            raise CalcError("case-gap", f"no case of `{self.name}` holds for these inputs")
        if len(holding) > 1:
            raise CalcError("case-overlap", f"more than one case of `{self.name}` holds for these inputs")
        return holding[0]

    def admit(self, parameter: Input, datum: Datum) -> None:
        """Refuse an input that is outside its limits or outside the cycle."""
        period = self.scope.setting.period
        if parameter.type.kind is Kind.DATE:
            period.require(datum, history=parameter.history)
        elif parameter.type.table:
            datum.require_like(parameter.type.table)
        elif parameter.type.choices:
            if datum.casefold() not in map(str.casefold, parameter.type.choices):
                message = f"`{parameter.name}` is {datum}, not one of {', '.join(parameter.type.choices)}"
                raise CalcError("input-out-of-range", message)
        elif parameter.is_fiscal_year:
            if face_value(datum).denominator != 1:
                raise CalcError("input-out-of-range", f"`{parameter.name}` must be a whole year")
            period.require_fiscal_year(int(face_value(datum)))
        elif parameter.least is not None and is_below(face_value(datum), parameter.least):
            raise _out_of_range(parameter, face_value(datum), "below its minimum", parameter.least)
        elif parameter.most is not None and is_below(parameter.most, face_value(datum)):
            raise _out_of_range(parameter, face_value(datum), "above its maximum", parameter.most)

    def _compile(self) -> Body:
        scope = self.scope.inside({each.name: Variable(each.naming, each.type) for each in self.inputs})
        lines = []
        for step in self.steps:
            term, type = compile_result(step.formula, scope, step.declared, step.naming.name)
            _require_roundable(step.precision, term)
            lines.append(Line(step, term, type))
            scope = scope.inside({step.naming.name: Variable(step.naming, type)})
        if not self.cases:
            return Body(tuple(lines), (), self.declared or quantity(DOLLARS), scope)
        compiled = [compile_result(case.then, scope, self.declared, self.naming.name) for case in self.cases]
        results, type = [term for term, _ in compiled], compiled[0][1]
        if not self.declared and len(results) > 1:
            type, results = unify(results[-1].node, results, "choose between")
        _require_roundable(self.precision, results[0])
        conditions = [
            as_declared(scope.compile(case.when), FLAG, "a case") if case.when else None
            for case in self.cases
        ]
        return Body(tuple(lines), tuple(map(Branch, conditions, results)), type, scope)


def _require_roundable(precision: Precision, term: Term) -> None:
    if precision.places is not None:
        term.require(Kind.NUMBER)


def _out_of_range(parameter: Input, given: Fraction, words: str, limit: Fraction) -> CalcError:
    found, bound = (Amount.of(number, parameter.type.unit).text() for number in (given, limit))
    return CalcError("input-out-of-range", f"`{parameter.name}` is {found}, {words} of {bound}")


@dataclass(frozen=True, eq=False)
class Example:
    name: str
    origin: Origin
    scope: Scope
    of: Snippet
    given: Mapping[str, tuple[Origin, Snippet]]  # by input: where it is named, and its value
    expect: Snippet
    steps: Mapping[str, tuple[Origin, Snippet]]
    title: Snippet | None = None
    illustrative: bool = False


@dataclass(frozen=True, eq=False)
class Assertion:
    name: str
    scope: Scope
    condition: Snippet
