"""Choose the inputs at which to try a formula: on each boundary between its cases, and on both sides."""

import random
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise, product
from math import prod

from ratebook.calc.dates import Month
from ratebook.calc.formulas import Formula, Input
from ratebook.calc.numbers import ZERO
from ratebook.calc.problems import CalcError
from ratebook.calc.terms import Datum, Frame, Kind, Term, Trace

Arguments = Mapping[str, Datum]

_MOST_SETTINGS = 16
_MOST_REFINEMENTS = 6


@dataclass(frozen=True)
class Probe:
    frame: Frame  # the inputs, with every step worked out
    on_boundary: bool = False


class Prober:
    """`conditions` give the boundaries. Only the inputs that they or the `watched` terms read are varied."""

    def __init__(
        self,
        formula: Formula,
        conditions: Sequence[Term],
        watched: Sequence[Term],
        seeds: Sequence[Arguments],
    ) -> None:
        self.formula = formula
        steps = {line.step.naming.name: line.term for line in formula.body.lines}
        deciding = _with_steps(conditions, steps)
        every = _with_steps([*conditions, *watched], steps)
        self.comparisons = [
            pair
            for term in deciding
            if term.op == "compare" and term.parts[0].type.kind is Kind.NUMBER
            for pair in pairwise(term.parts)
        ]
        self.swept = [i for i in formula.inputs if i.name in _variables(deciding) and _is_continuous(i)]
        self.values = {}
        for each in formula.inputs:
            values = _telling_values(formula, each, every, seeds)
            self.values[each.name] = values if each.name in _variables(every) else values[:1]

    def sweeps(self) -> Iterator[list[Probe]]:
        """Each sweep moves one input upward through the boundaries while the others stand still."""
        for swept in self.swept:
            for setting in _settings({k: v for k, v in self.values.items() if k != swept.name}):
                yield self._sweep(swept, setting)
        if not self.swept:
            for setting in _settings(self.values, 8 * _MOST_SETTINGS):
                yield [Probe(frame)] if (frame := self._frame(setting)) else []

    def _sweep(self, swept: Input, setting: Arguments) -> list[Probe]:
        frames: dict[Fraction, Frame | None] = {}

        def at(x: Fraction) -> Frame | None:
            if x not in frames:
                frames[x] = self._frame({**setting, swept.name: x})
            return frames[x]

        def excess(pair: tuple[Term, Term], x: Fraction) -> Fraction | None:
            with suppress(CalcError, KeyError):  # a comparison inside a filter has no value outside it
                return Fraction(pair[0].run(frame) - pair[1].run(frame)) if (frame := at(x)) else None
            return None

        samples = sorted(self.values[swept.name])
        roots: set[Fraction] = set()
        for pair in self.comparisons:
            known = [(x, y) for x in samples if (y := excess(pair, x)) is not None]
            for (x0, y0), (x1, y1) in pairwise(known):
                # The secant is exact at once for a straight line, and soon for one with corners.
                outermost = x0 == known[0][0] or x1 == known[-1][0]
                for _ in range(_MOST_REFINEMENTS if y0 * y1 <= 0 or outermost else 0):
                    if y0 == y1 or (y := excess(pair, x := x0 + (x1 - x0) * y0 / (y0 - y1))) is None:
                        break
                    if y == 0:
                        roots.add(x)
                        break
                    x0, y0, x1, y1 = (x, y, x1, y1) if y * y1 < 0 else (x0, y0, x, y)
        step = _small_step(sorted(roots), swept.type.unit.scale)
        points = sorted({*samples, *(root + side * step for root in roots for side in (-1, 0, 1))})
        return [Probe(frame, x in roots) for x in points if (frame := at(x))]

    def _frame(self, arguments: Arguments) -> Frame | None:
        try:
            return self.formula.frame(arguments, Trace())
        except CalcError:
            return None  # outside an input's limits, or where a step has no value


def _is_continuous(parameter: Input) -> bool:
    return parameter.type.kind is Kind.NUMBER and not parameter.is_fiscal_year


def _with_steps(terms: Iterable[Term], steps: Mapping[str, Term]) -> list[Term]:
    """All parts of the terms, and of the steps that they read."""
    parts, unseen = [part for term in terms for part in term.walk()], dict(steps)
    for part in parts:
        if part.op == "variable" and (step := unseen.pop(part.node.word, None)):
            parts += step.walk()
    return parts


def _variables(parts: Iterable[Term]) -> set[str]:
    return {part.node.word for part in parts if part.op == "variable"}


def _telling_values(
    formula: Formula, parameter: Input, parts: Sequence[Term], seeds: Sequence[Arguments]
) -> list[Datum]:
    """What the examples give for an input, then its limits and the constants that it may be compared with."""
    type, period = parameter.type, formula.scope.setting.period
    values = [seed[parameter.name] for seed in (*seeds, formula.defaults) if parameter.name in seed]
    ends = [day for day in (period.effective, period.expires) if day]
    if parameter.is_fiscal_year:
        years = [period.fiscal_year(day) for day in ends]
        values += map(Fraction, range(min(years), max(years) + 1)) if years else ()
    elif type.kind is Kind.NUMBER:
        constants = _constants(parts, parameter)
        far = 10 * max(map(abs, [*values, *constants, type.unit.scale]))
        least = -far if parameter.least is None and any(v < 0 for v in values) else parameter.least or ZERO
        most = least + 2 * far if parameter.most is None else parameter.most
        values += [number for number in (ZERO, *constants, least, most) if least <= number <= most]
    else:
        fixed: dict[Kind, Sequence[Datum]] = {
            Kind.FLAG: (False, True),
            Kind.MONTH: tuple(Month),
            Kind.DATE: [*ends, *_constants(parts, parameter)],
            Kind.TEXT: type.choices or _constants(parts, parameter),
            Kind.TABLE: (type.table,),
        }
        values += fixed.get(type.kind, ())
    return list(dict.fromkeys(values))


def _constants(parts: Sequence[Term], parameter: Input) -> list[Datum]:
    constants = []
    for part in parts:
        if part.op in ("number", "value", "text") and part.type.fits(parameter.type):
            with suppress(CalcError):
                constants.append(part.run(Frame()))
    return constants


def _settings(values: Mapping[str, Sequence[Datum]], most: int = _MOST_SETTINGS) -> list[Arguments]:
    """Every combination; or, where there are too many, a fixed sample that holds each value of each input."""
    if prod(map(len, values.values())) <= most:
        return [dict(zip(values, chosen, strict=True)) for chosen in product(*values.values())]
    chance, size = random.Random(0), max(most, *map(len, values.values()))
    columns = [
        [choices[0], *chance.sample([choices[i % len(choices)] for i in range(size)], size)]
        for choices in values.values()
    ]
    return [dict(zip(values, chosen, strict=True)) for chosen in zip(*columns, strict=True)]


def _small_step(roots: Sequence[Fraction], unit: Fraction) -> Fraction:
    """A round step that stays close to each boundary, and so reads well in a message."""
    room = min([high - low for low, high in pairwise(roots)] + [abs(r) for r in roots if r], default=unit)
    while unit * 100 > room:
        unit /= 10
    return unit
