"""Rates with units in prose, and the tokens that print them the same way from a named value."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ratebook.calc.amounts import Wording, parse_amount
from ratebook.calc.units import Units

# Retail tariffs charge by these, which a cycle must define for itself.
OWN_UNITS = (
    *("customer", "meter", "account", "bill", "lamp", "light", "pole", "fixture", "horsepower"),
    *("therm", "dekatherm", "Dth", "Ccf", "CCF", "Mcf", "MMBtu", "kgal", "gallon"),
)
_UNITS = {
    **{f"kilowatt{joint}hour": "kWh" for joint in ("", "-", " ")},
    **{f"megawatt{joint}hour": "MWh" for joint in ("", "-", " ")},
    "kilowatt": "kW", "megawatt": "MW", "kilovar": "kVAr", "kVAR": "kVAr", "kvar": "kVAr",
    "1,000 gallons": "kgal", "thousand gallons": "kgal", "100 cubic feet": "Ccf", "ccf": "Ccf",
    "month": "mo", "year": "yr", "hour": "h", "mile": "mi",
    **{unit: unit for unit in ("kWh", "MWh", "kW", "MW", "kVArh", "kVAr", "kVA")},
    **{unit: unit for unit in ("week", "day", "mo", "yr", "mi", *OWN_UNITS)},
}  # fmt: skip
_UNIT = "|".join(_UNITS)
_PER = rf"(?:\s?/\s?|\sper\s)(?:{_UNIT})\b(?:(?:/|-|\sper\s)(?:{_UNIT})\b)*"
_NUMBER = r"(?:(?:[1-9]\d{0,2}(?:,\d{3}){1,5}|[1-9]\d{0,3}|0)(?:\.\d{1,9})?|\.\d{1,9})"
_RATE = re.compile(
    rf"""(?<![\w.,$])(?:(?P<dollars>(?<![\w%)])[-−]?\${_NUMBER}|\(\${_NUMBER}\))
                     |(?P<count>(?<![-−–])[-−]?{_NUMBER})(?:\s(?P<coin>mills|cents)|\s?¢))
        (?P<per>{_PER.replace(" ", "[ ]")})""",
    re.VERBOSE,
)
_PRICED_LINE = re.compile(rf"^[^:$]{{3,80}}(?::|\t|\.\.\.)\s*(\${_NUMBER})[.;]?\s*$")
_IN_HEADING = re.compile(
    rf"(?P<coin>\$|¢|(?i:\bmills|\bcents|\bdollars))\s?(?P<per>{_PER})|(?:\bin |\()(?P<plain>a?[kM]Wh?)\b"
)


class Rate(NamedTuple):
    start: int
    stop: int  # of the part that the token prints
    value: str  # as the YAML file states it
    form: str  # the token, with `{}` for the name


def known_units() -> Units:
    units = Units()
    for unit in OWN_UNITS:
        units.define(unit, unit, unit, None)
    return units


def find_rates(text: str) -> Iterator[Rate]:
    if line := _PRICED_LINE.match(text):
        yield Rate(*line.span(1), line[1], "{}")
    for match in _RATE.finditer(text):
        figure = "dollars" if match["dollars"] else "count"
        coin = "$" if match["dollars"] else match["coin"] or "cents"
        value = f"{match[figure].replace('$', '').replace('−', '-')} {coin}{_per(match['per'])}"
        amount, written = parse_amount(value, known_units()), match.group().replace("-", "−", value[0] == "-")
        if written == amount.text(Wording.WORDS):
            yield Rate(*match.span(), value, "{}")
        elif written == amount.text(Wording.SHORT):
            yield Rate(*match.span(), value, "short({})")
        else:
            yield Rate(*match.span(figure), value, "number({})")


def unit_in_heading(heading: str) -> str:
    """`mills/kWh` for `Rate in mills per kilowatthour`."""
    match = _IN_HEADING.search(heading)
    if match is None or match["plain"]:
        return match["plain"] if match else ""
    coin = match["coin"].lower()
    return {"¢": "cents", "dollars": "$"}.get(coin, coin) + _per(match["per"])


def own_units(unit: str) -> dict[str, object]:
    """The entries that cycle.yaml needs for this unit."""
    return {name: {"words": name} for name in re.findall(r"\w+", unit) if name in OWN_UNITS}


def _per(written: str) -> str:
    return "".join(f"/{_UNITS[unit]}" for unit in re.findall(rf"\b(?:{_UNIT})\b", written))
