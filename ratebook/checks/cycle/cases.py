"""Try each formula at the boundaries of its cases, for a gap, an overlap, a broken limit or a jump."""

import operator
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from ratebook.calc.conversions import as_declared
from ratebook.calc.formulas import Formula
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.terms import FLAG, Datum, Frame, Kind, Term, Type
from ratebook.calc.typeset import datum_text
from ratebook.calc.working import arguments_of, formula_of
from ratebook.checks.cycle.probes import Arguments, Probe, Prober
from ratebook.document import Origin
from ratebook.findings import Finding, Severity
from ratebook.sources import Book


@dataclass(frozen=True)
class _Fault:
    code: str
    message: str
    origin: Origin
    frame: Frame


def check_cases(book: Book) -> Iterator[Finding]:
    seeds: dict[Formula, list[Arguments]] = defaultdict(list)
    for example in book.examples():
        with suppress(CalcError):  # the ledger reports it
            seeds[formula_of(example)].append(arguments_of(example))
    for formula in book.formulas():
        try:
            yield from _Trial(formula).findings(seeds[formula])
        except CalcError as error:
            yield error.at(formula.origin).finding


class _Trial:
    def __init__(self, formula: Formula) -> None:
        self.formula, self.body, claims = formula, formula.body, formula.claims
        self.at_least = self._claim(claims.at_least, self.body.type, "`at_least`")
        self.at_most = self._claim(claims.at_most, self.body.type, "`at_most`")
        self.continuous = self._claim(claims.continuous, FLAG, "`continuous`")
        self.departs = self._claim(claims.departs_when, FLAG, "`departs`")
        self.claims = [claim for claim in (self.at_least, self.at_most, self.continuous) if claim]
        if self.claims and self.body.type.kind is not Kind.NUMBER:
            raise self.claims[0].node.error("unit-mismatch", "only a figure has limits or is continuous")

    def _claim(self, source: Snippet | None, type: Type, name: str) -> Term | None:
        return as_declared(self.body.scope.compile(source), type, name) if source else None

    def findings(self, seeds: Sequence[Arguments]) -> Iterator[Finding]:
        conditions = [branch.when for branch in self.body.branches if branch.when]
        either_or = len(conditions) <= 1 and len(conditions) < max(len(self.body.branches), 1)
        if either_or and not self.claims and not self.departs:
            return
        watched = [*self.claims, *self.body.terms()] if self.claims else []
        conditions += [term for term in (self.continuous, self.departs) if term]
        sweeps = [sweep for sweep in Prober(self.formula, conditions, watched, seeds).sweeps() if sweep]
        if not sweeps:
            message = f"no inputs were found with which the cases of `{self.formula.name}` could be tried"
            hint = "give it a worked example"
            yield Finding("cases-not-checked", message, self.formula.origin, Severity.WARNING, help=hint)
            return
        first: dict[tuple[str, Origin, bool], _Fault] = {}
        for fault in (fault for sweep in sweeps for fault in self._faults(sweep)):
            recorded = bool(self.departs and self.departs.run(fault.frame))
            first.setdefault((fault.code, fault.origin, recorded), fault)
        for (_, _, recorded), fault in first.items():
            yield self._finding(fault, recorded)
        if self.departs and not any(recorded for _, _, recorded in first):
            message = f"`{self.formula.name}` has no fault where `departs` says that it has"
            yield Finding("stale-departure", message, self.departs.node.origin, help="remove `departs`")

    def _faults(self, sweep: Sequence[Probe]) -> Iterator[_Fault]:
        for index, probe in enumerate(sweep):
            # A case may have no value at some inputs, as when it divides by one of them.
            with suppress(CalcError):
                yield from list(self._coverage(probe.frame)) or self._limits(probe.frame)
                if probe.on_boundary and self.continuous and self.continuous.run(probe.frame):
                    yield from self._jumps(probe.frame, sweep[max(index - 1, 0) : index + 2])

    def _coverage(self, frame: Frame) -> Iterator[_Fault]:
        holding, name = self.formula.holding(frame), self.formula.name
        if self.body.branches and not holding:
            yield _Fault("case-gap", f"no case of `{name}` holds for some inputs", self.formula.origin, frame)
        elif len(holding) > 1 and (second := holding[1].when):
            numbers = " and ".join(str(self.body.branches.index(branch) + 1) for branch in holding[:2])
            message = f"cases {numbers} of `{name}` both hold for some inputs"
            yield _Fault("case-overlap", message, second.node.origin, frame)

    def _limits(self, frame: Frame) -> Iterator[_Fault]:
        limits = ((self.at_least, operator.lt, "below"), (self.at_most, operator.gt, "above"))
        for limit, breaks, side in limits:
            if limit and breaks(result := self.formula.result(frame), bound := limit.run(frame)):
                gives, allowed = self._text(result), self._text(bound)
                message = f"`{self.formula.name}` gives {gives}, {side} its limit of {allowed}"
                yield _Fault("limit-broken", message, limit.node.origin, frame)

    def _jumps(self, boundary: Frame, around: Sequence[Probe]) -> Iterator[_Fault]:
        """The cases on either side of a boundary must agree on it."""
        assert self.continuous
        if self.body.branches:
            sides = [self.formula.branch(probe.frame).then.run(boundary) for probe in around]
            if others := [side for side in sides if side != sides[0]]:
                message = (
                    f"`{self.formula.name}` jumps from {self._text(sides[0])} to {self._text(others[-1])}"
                )
                yield _Fault("discontinuity", message, self.continuous.node.origin, boundary)

    def _text(self, datum: Datum) -> str:
        return datum_text(datum, self.body.type)

    def _finding(self, fault: _Fault, recorded: bool) -> Finding:
        inputs = ", ".join(
            f"{each.name} = {datum_text(fault.frame.variables[each.name], each.type)}"
            for each in self.formula.inputs
        )
        finding = Finding(fault.code, fault.message, fault.origin, notes=(f"with {inputs or 'no inputs'}",))
        if not recorded:
            return finding
        reason = f"recorded as a departure: {self.formula.claims.departs_because}"
        return replace(finding, severity=Severity.NOTE, notes=(*finding.notes, reason))
