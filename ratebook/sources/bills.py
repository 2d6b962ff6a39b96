"""What a bill says for the sake of `impact`: the period that it covers, and its typical customers."""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction

from ratebook.calc.amounts import Amount, parse_amount
from ratebook.calc.arguments import parse_datum, parse_quantity
from ratebook.calc.formulas import Formula, Input
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.scope import Scope
from ratebook.calc.terms import Datum, Kind
from ratebook.calc.units import MONTHS
from ratebook.document import NOWHERE
from ratebook.errors import did_you_mean
from ratebook.sources.book import Book
from ratebook.sources.schema import BILLING_PERIODS
from ratebook.sources.yaml_tree import Fields

_OF_MONTHS = {1: "month", 3: "quarter", 12: "year"}
_ADJECTIVES = {"daily": "day", "annual": "year"} | {f"{p}ly": p for p in BILLING_PERIODS if p != "day"}
_NAMES_A_PERIOD = re.compile(
    rf"\b({'|'.join(_ADJECTIVES)})\b|\b(?:for (?:the|an?|one)|per) ({'|'.join(BILLING_PERIODS)})\b"
)
_RANGE = re.compile(r"(.+?) to (.+?) by (.+)")
_MOST_TYPICAL_ROWS = 200

Typed = Mapping[str, list[Snippet]]  # by input: a value, or several, or a range


def _fields(book: Book, bill: Formula) -> Fields:
    document, _, name = bill.name.rpartition(".")
    return book.chapters[document].fields.fields("formulas").fields(name)


def period_of(*versions: tuple[Book, Formula]) -> str:
    """What a bill covers: as one of its versions states, or else as its formulas or its name show."""
    stated = (_fields(book, bill).text("period").lower() for book, bill in versions)
    return next(filter(None, stated), "") or next(filter(None, (_shown_period(b) for _, b in versions)), "")


def _shown_period(bill: Formula) -> str:
    try:
        products = [part for term in bill.body.terms() for part in term.walk() if part.op == "*"]
    except CalcError:
        products = []
    factors = (part for product in products for part in product.parts if part.op == "number")
    months = {part.target for part in factors if part.type.unit.dimensions == MONTHS.dimensions}
    named = _NAMES_A_PERIOD.search(f"{bill.naming.printed} {bill.naming.name}".replace("_", " ").lower())
    if named:
        return _ADJECTIVES.get(named[1]) or named[2]
    return _OF_MONTHS.get(months.pop(), "") if len(months) == 1 else ""


def typical_tables(book: Book, bill: Formula) -> Iterator[tuple[Snippet, Typed]]:
    """Each table's title, and its inputs as typed."""
    tables = _fields(book, bill).fields("typical")
    for title, origin in tables.key_origins.items():
        yield (
            Snippet(title, origin),
            {name: tables.fields(title).snippets(name) for name in tables.fields(title)},
        )


def typical_rows(typed: Typed, inputs: Mapping[str, Input], scope: Scope) -> list[dict[str, Datum]]:
    """The inputs of each row. Lists are read side by side, and a single value holds for every row."""
    columns: dict[str, list[Datum]] = {}
    for name, sources in typed.items():
        place = sources[0].origin if sources else NOWHERE
        if name not in inputs:
            hint = did_you_mean(name, inputs) or f"its inputs are: {', '.join(inputs) or 'none'}"
            raise CalcError("unknown-name", f"the bill has no input `{name}`", place, help=hint)
        columns[name] = [datum for source in sources for datum in _values(source, inputs[name], scope)]
        lengths = {other: len(column) for other, column in columns.items() if len(column) != 1}
        if not sources or len(set(lengths.values())) > 1:
            counts = " and ".join(f"`{other}` has {length}" for other, length in lengths.items())
            raise CalcError("malformed-value", f"each list needs a value for every row, but {counts}", place)
    count = max(map(len, columns.values()), default=1)
    return [{name: column[row % len(column)] for name, column in columns.items()} for row in range(count)]


def _values(source: Snippet, parameter: Input, scope: Scope) -> list[Datum]:
    found = _RANGE.fullmatch(source.text.strip()) if parameter.type.kind is Kind.NUMBER else None
    if found is None:
        return [parse_datum(source, parameter.type, scope, parameter.name)]
    try:
        # `0 to 2,000 kWh by 250`: the unit of the last value serves the other two figures.
        last = parse_quantity(found[2], parameter.type, scope.setting, parameter.name)
        first, step = (_in_unit_of(last, found[part], scope) for part in (1, 3))
        if step <= 0 or not 0 <= (last.base - first) / step < _MOST_TYPICAL_ROWS:
            raise CalcError("malformed-value", f"a range must rise, in at most {_MOST_TYPICAL_ROWS} steps")
    except CalcError as error:
        raise error.at(source.origin) from None
    return [first + step * row for row in range(int((last.base - first) / step) + 1)]


def _in_unit_of(model: Amount, text: str, scope: Scope) -> Fraction:
    amount = parse_amount(text, scope.setting.units, model.unit)
    if amount.unit.dimensions != model.unit.dimensions:
        raise CalcError("unit-mismatch", f"the range is in {model.unit}, but `{text}` is not")
    return amount.base
