"""Named figures, and the tables whose cells they are. Each is stated, computed, or both and so checked."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from fractions import Fraction
from functools import cached_property

from ratebook.calc.amounts import Amount
from ratebook.calc.dates import Month
from ratebook.calc.numbers import Interval, face_value, last_place
from ratebook.calc.problems import CalcError, EmptyCell, Snippet
from ratebook.calc.readings import Readings
from ratebook.calc.results import Precision, compile_result, within_size
from ratebook.calc.scope import Once, Scope
from ratebook.calc.terms import TEXT, Datum, Frame, Kind, Naming, Term, Trace, Type
from ratebook.document import Origin, RowRole
from ratebook.errors import did_you_mean
from ratebook.notation.figures import decimal_text, exact_places

_PLACES_OF_NOTHING = 8  # `No charge` is not a small charge, rounded


@dataclass(frozen=True, slots=True)
class Departure:
    by: Amount  # stated minus computed
    because: str
    origin: Origin


@dataclass(eq=False)
class Value:
    name: str  # in full: `ptp.long_term`, `pf.melded[January].hlh`
    naming: Naming
    origin: Origin  # of the stated figure, or else of the formula
    scope: Scope
    declared: Type | None = None
    stated: Datum = None  # in base units
    amount: Amount | None = None  # the stated figure as typed
    typed: Snippet | None = None  # a cell's text
    formula: Snippet | None = None
    precision: Precision = field(default_factory=Precision)
    rounded: bool = False
    departure: Departure | None = None
    row: Row | None = None
    column: Column | None = None
    broken: CalcError | None = None  # what was typed could not be read

    @cached_property
    def _compiled(self) -> Once[tuple[Term, Type]]:
        return Once(self.name, self.origin, self._compile)

    @cached_property
    def _computed(self) -> Once[tuple[Datum, Trace]]:
        return Once(self.name, self.origin, self.compute)

    @property
    def is_empty(self) -> bool:
        return self.stated is None and self.formula is None and self.broken is None

    @property
    def is_computed(self) -> bool:
        return self.stated is None and self.formula is not None

    @property
    def term(self) -> Term:
        return self._compiled.get()[0]

    @property
    def type(self) -> Type:
        if self.broken:
            raise self.broken.with_traceback(None)
        return self.declared or self._compiled.get()[1]

    @property
    def step(self) -> Fraction:
        """The size of the stated figure's last digit, in base units."""
        assert self.amount
        places = self.precision.places
        # A spreadsheet drops trailing zeros, so declared places count even where they are not typed.
        if places is None or self.amount.places > max(places, 0):
            places = _PLACES_OF_NOTHING if self.amount.words else self.amount.places
        return last_place(places) * self.amount.unit.scale

    def read(self, frame: Frame) -> Datum:
        trace = frame.trace
        if self.stated is not None:
            if self.amount:
                trace.reads[self] = None
                if self.rounded and trace.intervals and type(self.stated) is Fraction:
                    return Interval.around(self.stated, self.step)
            return self.stated
        if self.broken:
            raise self.broken.with_traceback(None)
        if self.formula is None:
            raise EmptyCell(self.name, self.origin)
        datum, inner = self._computed.get()
        trace.reads.update(inner.reads)
        return datum if trace.intervals else face_value(datum)

    def compute(self) -> tuple[Datum, Trace]:
        """What the formula gives; rounded to the declared places unless a stated figure is to be compared."""
        frame = Frame(trace=Trace(intervals=True))
        datum = within_size(self.term.run(frame), self.term)
        if self.stated is None and self.type.kind is Kind.NUMBER:
            datum = self.precision.apply(datum, self.type.unit)
        return datum, frame.trace

    def forget(self) -> None:
        """Compute again on the next read, because a stated figure is being tried with another value."""
        self._computed.forget()

    def as_amount(self) -> Amount:
        return self.amount or Amount.of(self.read(Frame()), self.type.unit, self.precision.places)

    def _compile(self) -> tuple[Term, Type]:
        assert self.formula
        scope = self.scope
        if self.row:
            scope = Scope(scope.setting, (self.row.cells, {"this": self.row}, *scope.layers), self)
        return compile_result(self.formula, scope, self.declared, self.naming.name)


@dataclass(eq=False)
class Column:
    naming: Naming
    heading: Snippet
    declared: Type | None  # None where a formula's result decides
    over: tuple[Snippet, ...] = ()  # the heads above its own, the topmost first
    hidden: bool = False
    formula: Snippet | None = None
    cells: list[Value] = field(default_factory=list)  # of the body rows
    series: list[list[Value]] = field(default_factory=list)  # of bands: each set that covers the range once
    # In a user's own file, which no check tries other figures in: every row's figure over one denominator.
    wholes: tuple[list[int], int] | None = None
    _type: Type | None = None

    @property
    def name(self) -> str:
        return self.naming.name

    @property
    def type(self) -> Type:
        """The one type of all the column's cells."""
        if self._type is None:
            filled = [cell for cell in self.cells if not cell.is_empty and not cell.broken]
            types = [cell.type for cell in (filled if self.declared else filled[:1])]
            if any(not other.fits(types[0]) for other in types):
                message = (
                    f"the column `{self.name}` mixes units, so its cells can be read only by a fixed key"
                )
                raise CalcError("unit-mismatch", message)
            declared_fits = self.declared and (not types or self.declared.fits(types[0]))
            self._type = (self.declared if declared_fits else next(iter(types), None)) or TEXT
        return self._type


@dataclass(eq=False)
class Row:
    table: Table
    label: str  # its key as typed
    position: int
    role: RowRole
    origin: Origin
    cells: dict[str, Value] = field(default_factory=dict)


@dataclass(eq=False)
class Table:
    name: str
    naming: Naming
    origin: Origin
    title: Snippet | None = None
    key: tuple[str, ...] = ()
    defines: str = ""
    columns: dict[str, Column] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    body: list[Row] = field(default_factory=list)  # without totals and groups
    by_key: dict[tuple[str, ...], Row] = field(default_factory=dict)
    readings: Readings | None = None  # if it has a column of hours

    def find(self, key: Sequence[Datum]) -> Row:
        row = self.by_key.get(tuple(map(key_text, key)))
        if row is None:
            wanted = ", ".join(part if isinstance(part, str) else key_text(part).title() for part in key)
            hint = did_you_mean(wanted, (row.label for row in self.rows)) if isinstance(key[0], str) else ""
            raise CalcError("unknown-key", f"`{self.name}` has no row for {wanted}", help=hint)
        return row

    def column(self, name: str) -> Column:
        column = self.columns.get(name) or next(
            (column for column in self.columns.values() if column.name.casefold() == name.casefold()), None
        )
        if column is None:
            message = f"`{self.name}` has no column `{name}`"
            raise CalcError("unknown-name", message, help=did_you_mean(name, self.columns))
        return column

    def dates(self) -> Column | None:
        """The column that says when each row is: the key, or else the first column of dates."""
        columns = [*(self.columns[name] for name in self.key), *self.columns.values()]
        return next((c for c in columns if c.declared and c.declared.kind is Kind.DATE), None)

    def require_like(self, model: Table) -> None:
        for name, wanted in model.columns.items() if self is not model else ():
            if name not in self.columns or not self.columns[name].type.fits(wanted.type):
                message = f"`{self.name}` needs a column `{name}` ({wanted.type}), as `{model.name}` has"
                raise CalcError("unit-mismatch", message)


class Intervals(list[Row]):
    """Rows that are a meter's readings."""


def key_text(datum: Datum) -> str:
    """One spelling for each key, so that the number 2014 finds the row typed as `2014`."""
    if isinstance(datum, Month):
        return datum.name.casefold()
    if isinstance(datum, Interval):
        datum = datum.printed
    if isinstance(datum, Fraction):
        return decimal_text(datum, places) if (places := exact_places(datum)) is not None else str(datum)
    if isinstance(datum, datetime):
        return datum.astimezone(UTC).isoformat()
    if isinstance(datum, date):
        return datum.isoformat()
    if isinstance(datum, bool):
        return "yes" if datum else "no"
    return " ".join(comparable_text(str(datum)).split())


def comparable_text(text: str) -> str:
    """Without regard to letter case, or to whether an accent is stored apart from its letter."""
    return text.casefold() if text.isascii() else unicodedata.normalize("NFC", text).casefold()
