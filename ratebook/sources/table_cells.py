"""Read the cells of one column of a table, and keep its findings few."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from ratebook.calc.amounts import Amount, Wording
from ratebook.calc.arguments import parse_flag
from ratebook.calc.bands import Band, parse_band
from ratebook.calc.compiler import resolve
from ratebook.calc.dates import Month, parse_month
from ratebook.calc.numbers import ZERO
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.results import Precision
from ratebook.calc.scope import Scope, Setting
from ratebook.calc.terms import Datum, Kind, Type, quantity
from ratebook.calc.units import Unit
from ratebook.calc.values import Column, Value
from ratebook.findings import Finding
from ratebook.notation.time_stamps import read_day
from ratebook.notation.typed_figures import holds_no_figure, split_note_mark
from ratebook.sources.cell_figures import full_figure, require_usable, shown_figure, typed_figure
from ratebook.sources.log import Log
from ratebook.sources.workbooks import Cell
from ratebook.sources.yaml_tree import Fields


class Findings:
    """Reports the first few findings of each code, and counts the rest in the last of those."""

    def __init__(self, log: Log, most: int) -> None:
        self._log, self.most = log, most
        self._errors: dict[str, list[CalcError]] = {}
        self._warnings: dict[str, list[Finding]] = {}

    def error(self, error: CalcError) -> CalcError:
        """The error that stands for this one."""
        alike = self._errors.setdefault(error.finding.code, [])
        if not alike or alike[-1] is not error:
            alike.append(error)
        return alike[min(len(alike), self.most) - 1]

    def warn(self, finding: Finding) -> None:
        self._warnings.setdefault(finding.code, []).append(finding)

    def close(self) -> None:
        for errors in self._errors.values():
            for error, finding in zip(errors, self._counted([each.finding for each in errors]), strict=False):
                error.finding = finding
                self._log.add(error)
        for warnings in self._warnings.values():
            self._log.warnings += self._counted(warnings)

    def _counted(self, findings: list[Finding]) -> list[Finding]:
        *first, last = findings[: self.most]
        if (rest := len(findings) - self.most) > 0:
            last = replace(last, message=f"{last.message} (and {rest:,} more like it)")
        return [*first, last]


class ColumnReader:
    """`in_full` takes every digit of a workbook's numbers; `rounds` does where `round` is declared."""

    def __init__(
        self,
        column: Column,
        spec: Fields,
        setting: Setting,
        findings: Findings,
        *,
        in_full: bool,
        rounds: bool,
    ) -> None:
        assert column.declared
        self.column, self.declared, self.setting, self.findings = column, column.declared, setting, findings
        self.in_full, self.rounds = in_full, rounds
        self.may_mix_units = spec.text("unit") in ("", "number")
        self.bare_unit: Unit = self.declared.unit  # of a figure that names none
        self.settled: Mapping[int, Datum] = {}  # by row, where the column is read whole: a datum or its error
        self.admit: Callable[[Datum], None] | None = None  # refuses a date outside the cycle
        self._known: dict[str, tuple[Amount, Fraction, Type]] = {}

    def settle_bands(self, series: Sequence[Mapping[int, Snippet]], scope: Scope) -> None:
        """Each band may go on from the one before it in its series."""
        self.settled = settled = {}
        for cells in series:
            previous: Band | CalcError | None = None
            for at, cell in cells.items():
                # After a faulty band, any with an end stands in, so that those that follow do not fail too.
                before = Band(high=ZERO) if isinstance(previous, CalcError) else previous
                try:
                    band = parse_band(band_text(cell, scope), self.setting.units, self.bare_unit, before)
                    if not isinstance(previous, CalcError) or band.low != ZERO:
                        previous = band
                except CalcError as error:
                    previous = error.at(cell.origin)
                settled[at] = previous

    def read(self, value: Value, cell: Snippet, position: int) -> None:
        kind = self.declared.kind
        if isinstance(cell, Cell):
            require_usable(cell, self.findings.warn)
        if position in self.settled:
            if isinstance(datum := self.settled[position], CalcError):
                raise datum
            value.stated = datum
            if self.admit:
                self.admit(datum)
        elif kind is Kind.TEXT:
            value.stated = cell.text or None
        elif kind is Kind.NUMBER:
            self._read_figure(value, cell)
        elif not holds_no_figure(cell.text):
            value.stated = parse_flag(cell.text) if kind is Kind.FLAG else _month(cell.text)

    def _read_figure(self, value: Value, cell: Snippet) -> None:
        assert value.declared
        is_usual = value.declared is self.declared  # and not of a unit of its own
        if is_usual and type(cell) is Snippet and (known := self._known.get(cell.text)):
            value.amount, value.stated, value.declared = known
            return
        units, warn = self.setting.units, self.findings.warn
        unit = self.bare_unit if is_usual else value.declared.unit
        if isinstance(cell, Cell) and cell.shown:
            if self.in_full or (self.rounds and value.precision.places is not None):
                precision = Precision() if self.in_full else value.precision
                amount, value.typed = full_figure(cell, unit, units, precision, warn)
            else:
                amount, value.typed = shown_figure(cell, unit, units, warn, rounded=value.rounded)
        elif holds_no_figure(split_note_mark(cell.text)[0]):
            return
        else:
            amount, value.typed = typed_figure(cell, unit, units, warn, strict=self.in_full or self.rounds)
        if amount.unit is not unit and amount.unit.dimensions != unit.dimensions and not self.may_mix_units:
            hint = "a column of `type: number` may mix units"
            raise CalcError("unit-mismatch", f"this is {amount.unit}, but its column is in {unit}", help=hint)
        type_ = value.declared if amount.unit is value.declared.unit else quantity(amount.unit)
        value.amount, value.stated, value.declared = figure = amount, amount.base, type_
        if is_usual and value.typed is cell:
            self._known[cell.text] = figure


def band_text(cell: Snippet, scope: Scope) -> str:
    """Without any note mark, and with the stated figure for each `{{ name }}`."""

    def figure(token: re.Match[str]) -> str:
        name = Snippet(token[1], cell.origin)
        found = resolve(scope.setting.parse(name), scope)
        if not isinstance(found, Value) or not found.amount:
            raise CalcError(
                "malformed-value", f"`{name.text}` is not a stated figure, as a band's end must be"
            )
        is_bare = re.search(r"(number|digits)\(", token[0])
        return found.amount.text(Wording.DIGITS) if is_bare else str(found.amount)

    return re.sub(r"\{\{\s*(?:\w+\()?\s*([\w.]+)\s*\)?\s*\}\}", figure, split_note_mark(cell.text)[0])


def _month(text: str) -> Month:
    """A spreadsheet makes a month into the date of its first day."""
    day = read_day(text)
    if day and day.month_first and day.month_first == day.day_first and day.month_first.day == 1:
        return Month(day.month_first.month)
    return parse_month(text)
