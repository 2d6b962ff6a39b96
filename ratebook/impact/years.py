"""Bill a date under a cycle whose rate period does not hold it.

The customer's dates are never moved, so weekdays, holidays, leap days and history are the same under both
cycles. Where a cycle names its own years, as in a table of rates by fiscal year, those are moved instead.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction

from ratebook.calc.compiler import compile_node
from ratebook.calc.dates import RatePeriod, day_of
from ratebook.calc.formulas import Formula
from ratebook.calc.scope import Scope
from ratebook.calc.syntax import Node
from ratebook.calc.terms import NUMBER, Datum, Kind, Term
from ratebook.calc.values import Table, Value, key_text
from ratebook.document import Origin
from ratebook.impact.reach import named_by, reached_from, terms_of
from ratebook.sources import Book
from ratebook.sources.storage import SourceFile, Storage

_YEARS = range(1900, 2200)
_YEAR_FUNCTIONS = ("year_of", "fiscal_year_of")

Place = tuple[Origin, int]  # of a number in a formula: the formula, and the number's offset in it


class AnyDates(RatePeriod):
    def require(self, moment: date, *, history: bool = False) -> None:
        pass

    def require_fiscal_year(self, year: int) -> None:
        pass


@dataclass(frozen=True)
class NamedYears:
    """The years and dates that a bill names: numbers in its formulas, and stated figures."""

    numbers: frozenset[Place] = frozenset()
    values: frozenset[tuple[str, str]] = frozenset()  # each by its file and name

    def __bool__(self) -> bool:
        return bool(self.numbers or self.values)


class CycleCopy(Storage):
    """The files of an open cycle, without its words: from these any process can open its bills again."""

    def __init__(self, book: Book) -> None:
        super().__init__(book.cycle.storage.root)
        self._cycle, self._name, self._cycles = book.cycle.name, book.name, book.cycle.storage.cycles()
        files = (item for each in book.with_used() for item in each.cycle.files.items())
        self._files = {key: file for key, file in files if not key.endswith(".md")}
        self.cites = {name: chapter.cite for name, chapter in book.chapters.items()}

    def cycles(self) -> list[str]:
        return self._cycles

    def listing(self, cycle: str) -> list[str]:
        return [key.partition("/")[2] for key in self._files if key.startswith(f"{cycle}/")]

    def _read(self, cycle: str, path: str) -> SourceFile | None:
        return self._files.get(f"{cycle}/{path}")

    def read(self, cycle: str, path: str) -> SourceFile | None:
        return self._read(cycle, path)

    def open(self, named: NamedYears | None = None, years: int = 0) -> Book:
        """The cycle, taking any date, and with what is `named` moved by `years`."""
        books: dict[str, Book] = {}

        def compiler(node: Node, scope: Scope) -> Term:
            return compile_node(_with_numbers_moved(node, named.numbers, years) if named else node, scope)

        def opened(cycle: str) -> Book:
            if cycle not in books:
                book = books[cycle] = Book(self, cycle, self._name if cycle == self._cycle else cycle, opened)
                setting = book.cycle.setting
                setting.period, setting.compiler = AnyDates(**vars(setting.period)), compiler
                book.load()
            return books[cycle]

        book = opened(self._cycle)
        if named:
            values = (value for each in book.with_used() for value in each.values())
            _move([value for value in values if (value.origin.file, value.name) in named.values], years)
        return book


def years_into(period: RatePeriod, other: RatePeriod, when: date | Fraction) -> int:
    """The years from a date or fiscal year to the corresponding one in `period`."""
    if not (edge := period.effective or period.expires):
        return 0
    year = when.year if isinstance(when, date) else int(when)
    apart = edge.year - (other.effective.year if other.effective and lies_in(other, when) else year)
    nearest = (years for years in (apart, apart + 1, apart - 1) if lies_in(period, _years_on(when, years)))
    return next(nearest, edge.year - year)


def lies_in(period: RatePeriod, when: date | Fraction) -> bool:
    first, last = period.effective or date.min, period.expires or date.max
    if isinstance(when, date):
        return first <= day_of(when) <= last
    return period.fiscal_year(first) <= when <= period.fiscal_year(last)


def _years_on(when: Datum, years: int) -> Datum:
    if not isinstance(when, date):
        return when + years
    day = 28 if (when.month, when.day) == (2, 29) else when.day
    return when.replace(year=min(max(when.year + years, date.min.year), date.max.year), day=day)


def own_years(bill: Formula, other: Formula) -> NamedYears:
    """Those that belong to this cycle. What the other cycle's bill names alike is a fixed date, and stays."""
    ours, theirs = _named(bill), _named(other)
    own = [
        each
        for owner, named in ours.items()
        if _said(named) != _said(theirs.get(owner, [])) or _heads_rates(named[0])
        for each in named
    ]
    return NamedYears(
        frozenset((each.node.source.origin, each.node.start) for each in own if isinstance(each, Term)),
        frozenset((each.origin.file, each.name) for each in own if isinstance(each, Value)),
    )


def _said(named: Iterable[Term | Value]) -> set[Datum]:
    return {each.target if isinstance(each, Term) else each.stated for each in named}


def _heads_rates(named: Term | Value) -> bool:
    """Whether it is a year in a table of rates: two cycles may share one, and each has its own rows."""
    if not isinstance(named, Value) or not named.row or isinstance(named.stated, date):
        return False
    return any(cell.amount and ("$", 1) in cell.amount.unit.dimensions for cell in named.row.cells.values())


def _named(bill: Formula) -> dict[str, list[Term | Value]]:
    """By the formula, value or column that names them."""
    found: dict[str, list[Term | Value]] = defaultdict(list)
    year_names = {each.name for each in bill.inputs if each.is_fiscal_year}
    for definition in reached_from(bill):
        terms = terms_of(definition)
        if isinstance(definition, Formula) and terms:
            year_names |= {each.name for each in definition.inputs if each.is_fiscal_year}
            for line in definition.body.lines:
                year_names |= {line.step.naming.name} if _is_year(line.term, year_names) else set()
        for term in terms:
            for each in _years_in(term, year_names):
                of_column = (
                    isinstance(each, Value) and each.row and f"{each.row.table.name}.{each.naming.name}"
                )
                found[of_column or (each if isinstance(each, Value) else definition).name].append(each)
    return found


def _years_in(term: Term, year_names: set[str]) -> Iterator[Term | Value]:
    """The dates that a term names, and the numbers that it sets against a year."""
    figures: list[object] = []
    if term.op == "table":
        cells = (cell for column in term.target.columns.values() for cell in column.cells)
        yield from (cell for cell in cells if isinstance(cell.stated, date))
    elif term.op == "value" and isinstance(term.target.stated, date):
        yield term.target
    elif term.op == "apply":
        given = zip(term.target.inputs, term.parts, strict=False)
        year_names |= {each.name for each, part in given if _is_year(part, year_names)}
    elif term.op == "row" and term.parts and isinstance(table := term.parts[0].target, Table):
        keys = zip(table.key, term.parts[1:], strict=False)
        figures = [c for name, key in keys if _is_year(key, year_names) for c in table.columns[name].cells]
    elif term.op == "call" and term.target == "date":
        figures = [term.parts[0], *named_by(term.parts[0])]
    elif term.op in ("compare", "in", "not in", "-") and any(_is_year(p, year_names) for p in term.parts):
        parts = [each for part in term.parts for each in (part.parts if part.op == "list" else [part])]
        figures = [*parts, *(each for part in parts for each in named_by(part))]
    for each in figures:
        if (isinstance(each, Term) and each.op == "number" and each.target in _YEARS) or (
            isinstance(each, Value) and _stated_year(each) in _YEARS
        ):
            yield each


def _is_year(term: Term, year_names: set[str]) -> bool:
    if term.op in ("group", "+", "-"):
        return term.type.kind is Kind.NUMBER and _is_year(term.parts[0], year_names)
    if term.op == "variable":
        return term.target.naming.name in year_names
    return term.op == "call" and term.target in _YEAR_FUNCTIONS


def _stated_year(value: Value) -> Datum:
    """A column of years may be declared as numbers, or left as text."""
    if isinstance(value.stated, str):
        return int(value.stated) if value.stated.isdecimal() else None
    return value.stated if value.declared == NUMBER else None


def _with_numbers_moved(node: Node, places: frozenset[Place], years: int) -> Node:
    if node.amount and (node.source.origin, node.start) in places:
        return replace(node, amount=replace(node.amount, number=node.amount.number + years))
    return replace(node, parts=tuple(_with_numbers_moved(part, places, years) for part in node.parts))


def _move(values: list[Value], years: int) -> None:
    for value in values:
        stated = value.stated
        value.stated = str(int(stated) + years) if isinstance(stated, str) else _years_on(stated, years)
    for table in {value.row.table for value in values if value.row and value.row.table.key}:
        moved = {tuple(key_text(row.cells[name].stated) for name in table.key): row for row in table.body}
        table.by_key = table.by_key | moved
