"""How a rate's unit is written: `¢/kWh`, `per kW of billing demand per month`, `$/kW-Mo`, `a month`."""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import dropwhile
from typing import NamedTuple

# What is charged for, by its name in a unit. Each is tried in this order.
VOLUMES = {
    "kVArh": r"r?kvarh|rkvah|kilovar[- ]?hours?",
    "kWh": r"kwhr?s?|kw-hrs?|kilo-?watt[- ]?hours?",
    "MWh": r"mwhr?s?|megawatt[- ]?hours?",
    "Dth": r"dths?|dkts?|dts?|de[ck]atherms?",
    "therm": r"therms?|thm?s?",
    "MMBtu": r"mmbtus?|million btus?",
    "Mcf": r"mcf|(?:1,?000|(?:one )?thousand) cu(?:bic|\.)? ?f(?:ee|oo)?t",
    "Ccf": r"[ch]cf|(?:100|(?:one )?hundred) cu(?:bic|\.)? ?f(?:ee|oo)?t",
    "cf": r"cu(?:bic|\.)? ?f(?:ee|oo)?t",
    "m3": r"m[3³]|cubic met(?:er|re)s?",
    "GJ": r"gj|gigajoules?",
    "kgal": r"kgals?|(?:1,?000|(?:one )?thousand) gal(?:lon)?s?",
    "GGE": r"gge",
    "gal": r"gal(?:lon)?s?",
    "Mlb": r"mlbs?|(?:1,?000|(?:one )?thousand) (?:pounds|lbs)",
}
CAPACITIES = {
    "kVAr": r"r?kvars?|rkva|kilovars?|reactive (?:kva|kilovolt[- ]?amperes?)|kilovolt[- ]?amperes? reactive",
    "kVA": r"kva|kilovolt[- ]?amp(?:ere)?s?",
    "kW": r"kws?|kilo-?watts?",
    "MW": r"mws?|megawatts?",
    "hp": r"hp|horsepower",
    "W": r"(?:lamp-)?watt",
}
PERIODS = {
    "mo": r"(?:30[- ]day )?months?|monthly(?: billing (?:period|cycle))?|mos?|mth",
    "day": r"days?|daily",
    "yr": r"years?|yr|annum",
    "qtr": r"quarter",
    "wk": r"weeks?",
    "h": r"hours?|hr",
    "bill": r"bill|billing (?:period|cycle)",
}
ITEMS = {
    "ft": r"f(?:oo|ee)?t",
    **{
        name: f"{name}s?"
        for name in (
            *("meter", "account", "customer", "lamp", "light", "luminaire", "fixture", "pole", "mantle"),
            *("unit", "mile", "occurrence", "event", "visit", "trip", "test", "check", "request"),
            *("transaction", "connection", "installation", "location", "device", "season", "port", "acre"),
            *("point", "line", "reading"),
        )
    },
}
_MEASURES = {**VOLUMES, **CAPACITIES, **PERIODS, **ITEMS}
_NAMES = list(_MEASURES)
_QUANTITY = "|".join((*VOLUMES.values(), *CAPACITIES.values()))
_MEASURE = re.compile(
    r"(?<![a-z])(?:{})(?![a-z])".format("|".join(f"({pattern})" for pattern in _MEASURES.values())),
    re.IGNORECASE,
)
_PER = r"(?:\bper\b[- ]?|(?<![\d/])/|/(?!\s?\d)|\b(?:for )?each\b)"
_ANY_PER = re.compile(_PER, re.IGNORECASE)
# The words that may describe a measure before it is named: `per 12 months max kW`.
_PHRASE = re.compile(
    r"\s*(?:(?!(?:per|for|and|or|to|at|by|on|if|is|with|shall|will|over|up|than|which)\b(?!-))"
    r"(?:\d+,\d+|cu\.|[\w³‐-]+)\s*){1,5}",
    re.IGNORECASE,
)
_NEXT_PER = re.compile(
    rf"[\s,*)]*(?:(?:net|gross) )?(?:(?:of|in)(?: [\w()-]+){{1,5}}?,? ??)??"
    rf"(?:{_PER}|\ban?\b(?= (?:month|day|year|k[wv]|therm))"
    r"|(?=monthly\b(?! \w)))",
    re.IGNORECASE,
)
_JOINED_PERIOD = re.compile(
    rf"(?:[-‐–·]\s?| (?!\w+ly\b))(?:{'|'.join(list(PERIODS.values())[:3])})\b", re.IGNORECASE
)
_ENDS_IN_QUANTITY = re.compile(
    rf"(?<![a-z])(?:{_QUANTITY})\)?(?: used| or less)?\s*$|\d (?:hours|days|times)(?: \w+){{0,3}} $",
    re.IGNORECASE,
)
_BARE_QUANTITY = re.compile(rf" (?=(?:{_QUANTITY})(?:/[a-z]|\s*$))", re.IGNORECASE)
_MONEY = re.compile(
    r"(?P<cents>¢|\bcents?\b|(?<![\w.])c(?=/k))|(?P<mills>\bmills?\b)|(?P<percent>%|\bper ?cent(?:age)?\b)"
    r"|(?P<sign>[$€£])|\bdollars?\b",
    re.IGNORECASE,
)
# The word must qualify the charge, or stand last: `annual usage` is no annual charge.
_QUALIFIES = r"(?=(?: [\w&/-]+){0,5}? (?:charge|rate|fee|bill|credit|minimum|price|basis|discount)|\W*$)"
_PERIODIC = {
    name: re.compile(rf"(?<![-\w])(?:{word})\b{_QUALIFIES}|\brates? for (?:{word})\b", re.IGNORECASE)
    for name, word in {
        "mo": "monthly",
        "day": "daily",
        "qtr": "quarterly",
        "yr": "annual|annually|yearly",
    }.items()
}


class RateUnit(NamedTuple):
    money: str = ""  # `$`, `cents`, `mills`, `%`, or nothing if it is not known
    per: tuple[str, ...] = ()

    def __str__(self) -> str:
        return "/".join((self.money or "?", *self.per)) if self.per else self.money


def money_of(symbol: str) -> str:
    """The name of the money that a figure's own sign stands for."""
    return "cents" if symbol == "¢" else symbol


def in_order(measures: Iterable[str]) -> tuple[str, ...]:
    """One quantity, one item and one period. Energy is charged whenever it is used, so it stands alone."""
    names = list(measures)
    if volume := next((name for name in names if name in VOLUMES), None):
        periods = [name for name in names if name in PERIODS and not volume.endswith("Wh")]
        return volume, *periods[:1]
    firsts = (next((name for name in names if name in kind), "") for kind in (CAPACITIES, ITEMS, PERIODS))
    return tuple(filter(None, firsts))


def unit_after(text: str, start: int) -> tuple[RateUnit, int]:
    """The unit that follows a figure which ends at `start`, and where that unit ends."""
    named = _MONEY.match(text, start + text.startswith(" ", start))
    if named and named["sign"]:  # the next figure's
        named = None
    per, stop = _chain(text, named.end() if named else start)
    if not per and (named or "$" in text[:start]) and _BARE_QUANTITY.match(text, stop):  # `$10.25 kW/day`
        per, stop = _chain(f"{text[:stop]}/{text[stop + 1 :]}", stop)
    return RateUnit(_money(named) if named else "", in_order(per)), stop


@lru_cache(maxsize=4096)
def unit_in(text: str) -> RateUnit:
    """The unit that a heading or a row's name states. `First 500 kWh per month` states none."""
    named = (match for match in _MONEY.finditer(text) if not _belongs_to_figure(text, match))
    money = next(map(_money, named), "")
    per: list[str] = []
    stop = 0
    for match in _ANY_PER.finditer(text):
        if match.start() >= stop:
            found, stop = _chain(text, match.start())
            if found and found[0] in ITEMS and not _introduces_item(text, match):
                continue
            is_size = _ENDS_IN_QUANTITY.search(text[max(match.start() - 50, 0) : match.start()])
            per += dropwhile(lambda name: name in PERIODS, found) if is_size else found
    return RateUnit(money, in_order(per))


@lru_cache(maxsize=4096)
def quantities_in(text: str) -> tuple[str, ...]:
    """The volumes and capacities that the text names at all."""
    return tuple(name for name in map(_name, _MEASURE.finditer(text)) if _is_quantity(name))


@lru_cache(maxsize=4096)
def period_in(text: str) -> str:
    """The period of a `monthly` or `daily` charge."""
    return next((name for name, pattern in _PERIODIC.items() if pattern.search(text)), "")


def _introduces_item(text: str, per: re.Match[str]) -> bool:
    """`Concrete Pole/Steel Pole` and `each customer shall pay` state no unit."""
    if per[0] == "/":
        return re.search(r"(?i)(?:[$¢]|rate|charge|cents)\s*$", text[: per.start()]) is not None
    return per[0].lower() != "each"


def _chain(text: str, stop: int) -> tuple[list[str], int]:
    found: list[str] = []
    while (per := _NEXT_PER.match(text, stop)) and (phrase := _PHRASE.match(text, per.end())):
        named = list(_MEASURE.finditer(text, *phrase.span()))
        if not named:
            break
        measure = next((match for match in named if _is_quantity(_name(match))), named[0])
        if _name(measure) in ITEMS and len(text[phrase.start() : measure.start()].split()) > 1:
            break  # `for each other qualified residential unit` says whose rate it is
        found.append(_name(measure))
        stop = measure.end()
        if joined := _JOINED_PERIOD.match(text, stop):
            found += map(_name, _MEASURE.finditer(joined[0]))
            stop = joined.end()
    return found, stop


def _name(match: re.Match[str]) -> str:
    return _NAMES[(match.lastindex or 1) - 1]


def _is_quantity(name: str) -> bool:
    return name in VOLUMES or name in CAPACITIES


def _money(match: re.Match[str]) -> str:
    return match["sign"] or {"percent": "%", None: "$"}.get(match.lastgroup, match.lastgroup or "")


def _belongs_to_figure(text: str, match: re.Match[str]) -> bool:
    """In `Up to 130% of baseline` and `over $50`, the sign is the figure's and not the heading's."""
    if match["sign"]:
        return re.match(r"\s?\(?\.?\d", text[match.end() :]) is not None
    return text[: match.start()].rstrip()[-1:].isdigit()
