"""The columns of a table of billing determinants, and how their cells are read."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from pathlib import Path

from ratebook.calc.amounts import parse_amount
from ratebook.calc.arguments import parse_datum
from ratebook.calc.dates import Month, parse_date
from ratebook.calc.formulas import Input
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.scope import Scope
from ratebook.calc.terms import Datum, Kind
from ratebook.errors import did_you_mean, nearest
from ratebook.impact.bills import Bill
from ratebook.impact.meters import SUFFIXES as METER_SUFFIXES
from ratebook.notation.figures import parse_figure
from ratebook.notation.time_stamps import read_day

_CUSTOMER = ("customer", "customername", "account", "customerid", "accountnumber", "accountid")
_METER = ("meter", "meterid", "meternumber")
_BILL = ("bill",)
_CLASS = ("class", "rateclass", "customerclass")
_WEIGHT = ("weight", "weights", "customers", "numberofcustomers", "customercount", "count")
_WITH_UNIT = re.compile(r"(.*?)\s*[(\[]([^()\[\]]+)[)\]]")
_PLAIN_NUMBER = re.compile(r"(\d{1,18})(?:\.(\d{1,18}))?", re.ASCII)
_DATED = (Kind.DATE, Kind.MONTH)
_LONGEST_COUNT = 18
_NO_FIGURE = ("", "n/a", "na", "n.a.")

Reader = Callable[[str], Datum]


@lru_cache(maxsize=4096)
def loosely(text: str) -> str:
    return re.sub(r"[\W_]+", "", text).casefold()


class Headings:
    """A heading is an input's name or symbol, with any unit in brackets: `Reserved Capacity (MW)`."""

    def __init__(self, bills: Iterable[Bill]) -> None:
        inputs = [each for bill in bills for each in bill.inputs.values()]
        self.of_inputs = {loosely(text) for each in inputs for text in (each.name, each.naming.printed)}
        self._known = self.of_inputs | {*_CUSTOMER, *_METER, *_BILL, *_CLASS, *_WEIGHT}

    def split(self, heading: str) -> tuple[str, str]:
        found = _WITH_UNIT.fullmatch(heading := unicodedata.normalize("NFKC", heading))
        name, unit = found.groups() if found and loosely(heading) not in self._known else (heading, "")
        return loosely(name), unit

    def customer_in(self, header: Sequence[Snippet]) -> int | None:
        """In a file of readings, the column that tells the meters apart."""
        names = [self.split(cell.text)[0] for cell in header]
        return next((names.index(name) for name in (*_CUSTOMER, *_METER) if name in names), None)

    def knows(self, heading: str) -> bool:
        return self.split(heading)[0] in self._known


class Columns:
    def __init__(self, header: Sequence[Snippet], headings: Headings, date_order: int | None = None) -> None:
        self.header, self._date_order = header, date_order
        self._places: dict[str, tuple[int, str]] = {}
        for place, cell in enumerate(header):
            name, unit = headings.split(cell.text)
            if name in self._places:
                raise CalcError("duplicate-name", f"the column `{cell.text}` stands twice", cell.origin)
            if name:
                self._places[name] = place, unit
        customer = self._first_of(_CUSTOMER)
        if customer is None:
            raise CalcError("malformed-file", "the header has no column `customer`", header[0].origin)
        self.customer, self.bill = customer, self._first_of(_BILL)
        self.rate_class = self._first_of(_CLASS)
        # A bill's own input may be named `count`: then the column is that input.
        weights = [name for name in _WEIGHT if name in self._places and name not in headings.of_inputs]
        if len(weights) > 1:
            first, second = (header[self._places[name][0]] for name in weights[:2])
            message = f"both `{first.text}` and `{second.text}` could say how many customers a row stands for"
            raise CalcError("duplicate-name", message, second.origin, help="rename one of them")
        self.weight = self._first_of(weights)
        self._readers: dict[Bill, list[tuple[str, int, Reader]]] = {}

    def _first_of(self, names: Iterable[str]) -> int | None:
        return next((self._places[name][0] for name in names if name in self._places), None)

    def _place_of(self, bill: Bill, parameter: Input) -> tuple[int, str] | None:
        symbol = loosely(parameter.naming.printed)
        is_own = all(symbol != loosely(name) for name in bill.inputs)
        return self._places.get(loosely(parameter.name)) or (self._places.get(symbol) if is_own else None)

    def lacking(self, bill: Bill) -> list[str]:
        return [
            name
            for name, each in bill.inputs.items()
            if name in bill.required and not self._place_of(bill, each)
        ]

    def serve(self, bill: Bill) -> bool:
        return not self.lacking(bill)

    def read_by(self, bill: Bill) -> set[int]:
        return {found[0] for each in bill.inputs.values() if (found := self._place_of(bill, each))}

    def readers(self, bill: Bill) -> list[tuple[str, int, Reader]]:
        if bill not in self._readers:
            self._readers[bill] = self._make_readers(bill)
        return self._readers[bill]

    def _make_readers(self, bill: Bill) -> list[tuple[str, int, Reader]]:
        if lacking := self.lacking(bill):
            message = f"`{bill.name}` needs a column for {', '.join(f'`{name}`' for name in lacking)}"
            alike = nearest(lacking[0], (cell.text for cell in self.header))
            raise CalcError(
                "missing-input",
                message,
                self.header[0].origin,
                help=f"is `{alike}` misspelt?" if alike else "",
            )
        readers = []
        for name, parameter in bill.inputs.items():
            if found := self._place_of(bill, parameter):
                try:
                    bill.require_same_inputs()
                    readers.append(
                        (
                            name,
                            found[0],
                            reader(parameter, found[1], bill.new.formula.scope, self._date_order),
                        )
                    )
                except CalcError as error:
                    raise error.at(self.header[found[0]].origin) from None
        return readers

    def of_kind(self, bills: Iterable[Bill], *kinds: Kind) -> list[int]:
        """The places of the columns for inputs of these kinds."""
        inputs = ((bill, each) for bill in bills for each in bill.inputs.values() if each.type.kind in kinds)
        return sorted({found[0] for bill, each in inputs if (found := self._place_of(bill, each))})

    def unused(self, billed: Sequence[Bill]) -> list[Snippet]:
        """One that looks like a misspelt input is refused."""
        used = {self.customer, self.bill, self.rate_class, self.weight}.union(*map(self.read_by, billed))
        unused = [cell for place, cell in enumerate(self.header) if cell.text and place not in used]
        absent = [name for bill in billed for name, i in bill.inputs.items() if not self._place_of(bill, i)]
        for cell in unused:
            if _is_misspelt(cell.text, absent):
                message = f"no bill has an input `{cell.text}`"
                raise CalcError("unknown-name", message, cell.origin, help=did_you_mean(cell.text, absent))
        return unused


def _is_misspelt(heading: str, names: Sequence[str]) -> bool:
    from rapidfuzz.distance import OSA

    word = loosely(re.split(r"[(\[]", heading)[0])
    return any(OSA.distance(word, loosely(name)) <= len(name) // 4 for name in names)


def reader(parameter: Input, unit_text: str, scope: Scope, date_order: int | None) -> Reader:
    """Gives None for a cell that holds nothing, and a Path for one that names a table's file."""
    type, units = parameter.type, scope.setting.units
    unit = units.parse_heading(unit_text) if unit_text and type.kind is Kind.NUMBER else type.unit
    if unit.dimensions != type.unit.dimensions:
        raise CalcError(
            "unit-mismatch", f"`{parameter.name}` is declared as {type}, but this column is in {unit}"
        )
    above, below = unit.scale.numerator, unit.scale.denominator

    def figure(text: str) -> Fraction | None:
        if plain := _PLAIN_NUMBER.fullmatch(text):
            decimals = plain[2] or ""
            return Fraction(int(plain[1] + decimals) * above, 10 ** len(decimals) * below)
        if text.casefold() in _NO_FIGURE:
            return None
        amount = parse_amount(text, units, unit)
        if amount.unit.dimensions != unit.dimensions:
            raise CalcError(
                "unit-mismatch", f"`{parameter.name}` is declared as {type}, but this is {amount.unit}"
            )
        return amount.base

    @lru_cache(maxsize=4096)
    def other(text: str) -> Datum:
        if type.kind is Kind.TABLE and text.lower().endswith(METER_SUFFIXES):
            return Path(text.replace("\\", "/"))
        if date_order is not None and type.kind in _DATED and (day := read_day(text)):
            if (settled := day[date_order]) is None:
                raise CalcError(
                    "malformed-value", f"`{text}` does not have its month where the dates above do"
                )
            return Month(settled.month) if type.kind is Kind.MONTH else settled
        if type.kind is Kind.MONTH and re.search(r"\d{4}", text):
            return Month(parse_date(text).month)
        return parse_datum(Snippet(text), type, scope, parameter.name) if text else None

    return figure if type.kind is Kind.NUMBER else other


def order_of_dates(texts: Iterable[str]) -> int | None:
    """Whether dates such as `3/8/2026` have the month (0) or the day (1) first, if they show it.

    They do when only one order makes them all dates, or makes them all the first of a month.
    """
    days = {day for day in map(read_day, texts) if day and day.month_first != day.day_first}
    possible = [order for order in (0, 1) if all(day[order] for day in days)]
    firsts = [order for order in possible if all((each := day[order]) and each.day == 1 for day in days)]
    found = firsts if len(possible) == 2 and len(days) > 1 else possible
    return found[0] if len(found) == 1 else None


def read_weight(text: str) -> Fraction | int:
    if text.isascii() and text.isdecimal() and len(text) < _LONGEST_COUNT:
        return int(text)
    figure = parse_figure(text)
    if figure is None or figure.symbol or figure.value < 0:
        problem = f"`{text}` is not a number of customers" if text else "the number of customers is empty"
        raise CalcError("malformed-figure", problem)
    return figure.value


def find_bill(name: str, bills: Mapping[str, Bill], has_inputs: Callable[[Bill], bool]) -> Bill:
    """By its name; or by its document's name or code, if only one of that document's `has_inputs`."""
    wanted = loosely(name)
    found = [bill for bill in bills.values() if wanted == loosely(bill.name)] or [
        bill
        for bill in bills.values()
        if wanted in map(loosely, (bill.label, bill.document, *bill.name.split(".")))
    ]
    found = list(filter(has_inputs, found)) or found
    if len(found) == 1:
        return found[0]
    problem = f"`{name}` could be any of several bills" if found else f"the two cycles share no bill `{name}`"
    choices = [bill.name for bill in found] or list(bills)
    hint = "" if found else did_you_mean(name, choices)
    raise CalcError("unknown-name", problem, help=hint or f"choose from {', '.join(choices)}")
