"""Read inputs as people type them: in examples, on the command line, in a table of customers."""

from ratebook.calc.amounts import Amount, parse_amount
from ratebook.calc.dates import parse_date, parse_hour, parse_month
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.scope import Scope, Setting
from ratebook.calc.terms import Datum, Frame, Kind, Type
from ratebook.calc.units import PLAIN

_FLAGS = {"yes": True, "true": True, "y": True, "no": False, "false": False, "n": False}


def parse_flag(text: str) -> bool:
    flag = _FLAGS.get(text.strip().lower())
    if flag is None:
        raise CalcError("malformed-value", f"`{text}` is neither yes nor no")
    return flag


def parse_quantity(text: str, type: Type, setting: Setting, name: str) -> Amount:
    """A figure that says its own unit, which must be of the declared kind."""
    amount = parse_amount(text, setting.units)
    if amount.unit == PLAIN and not amount.number:
        return Amount(amount.number, type.unit, amount.places)
    if amount.unit == PLAIN and type.unit != PLAIN:
        raise CalcError("unit-mismatch", f"`{name}` needs a unit", help=f"write `{text.strip()} {type.unit}`")
    if amount.unit.dimensions != type.unit.dimensions and not type.any_unit:
        raise CalcError(
            "unit-mismatch", f"`{name}` is declared as {type}, but this is {amount.unit.describe()}"
        )
    return amount


def parse_datum(source: Snippet, type: Type, scope: Scope, name: str) -> Datum:
    """A value of `type`. A figure may also be the name of one, and a table always is."""
    text = source.text.strip()
    try:
        if type.kind is Kind.FLAG:
            return parse_flag(text)
        if type.kind is Kind.MONTH:
            return parse_month(text)
        if type.kind is Kind.DATE:
            zone = scope.setting.period.zone
            return parse_hour(text, zone) if zone and ":" in text else parse_date(text)
        if type.kind is Kind.TEXT:
            return next((choice for choice in type.choices if choice.casefold() == text.casefold()), text)
        if type.kind is Kind.NUMBER and not text[:1].isalpha():
            return parse_quantity(text, type, scope.setting, name).base
        term = scope.compile(source)
        if not term.type.fits(type):
            raise CalcError("unit-mismatch", f"`{name}` is declared as {type}, but this is {term.type}")
        return term.run(Frame())
    except CalcError as error:
        raise error.at(source.origin) from None
