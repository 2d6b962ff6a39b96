"""Units as exact scales of a few base quantities: $, kW, hours, billing months, miles."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Container, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, cached_property

from ratebook.calc.problems import CalcError
from ratebook.errors import did_you_mean

Dimensions = tuple[tuple[str, int], ...]


@dataclass(frozen=True, eq=False)
class Atom:
    """A unit with a name of its own."""

    symbol: str
    singular: str
    plural: str
    scale: Fraction
    dimensions: Dimensions
    parts: tuple[Atom, ...] = ()  # kWh is kW times h, and cancels against either
    # 5% and $5 million print as the numbers that they are, so a formula shows no factor for them.
    printed_as: tuple[Atom, ...] | None = None


@dataclass(frozen=True)
class Unit:
    powers: tuple[tuple[Atom, int], ...] = ()

    @cached_property
    def scale(self) -> Fraction:
        scale = Fraction(1)
        for atom, power in self.powers:
            scale *= atom.scale**power
        return scale

    @cached_property
    def is_base(self) -> bool:
        return self.scale == 1

    @cached_property
    def dimensions(self) -> Dimensions:
        total: Counter[str] = Counter()
        for atom, power in self.powers:
            for name, exponent in atom.dimensions:
                total[name] += exponent * power
        return tuple(sorted(item for item in total.items() if item[1]))

    @cached_property
    def above(self) -> tuple[Atom, ...]:
        return tuple(atom for atom, power in self.powers for _ in range(power))

    @cached_property
    def below(self) -> tuple[Atom, ...]:
        return tuple(atom for atom, power in self.powers for _ in range(-power))

    def __str__(self) -> str:
        above = "*".join(atom.symbol for atom in self.above) or ("1" if self.powers else "")
        return "/".join([above, *(atom.symbol for atom in self.below)])

    def describe(self) -> str:
        return str(self) or "a plain number"

    def __mul__(self, other: Unit) -> Unit:
        return _product(self, other)

    def __truediv__(self, other: Unit) -> Unit:
        return _product(self, other**-1)

    def __pow__(self, exponent: int) -> Unit:
        return Unit(tuple((atom, power * exponent) for atom, power in self.powers if exponent))

    def as_printed(self) -> Unit:
        """The unit in which a reader takes the printed number."""
        return _as_printed(self)

    def tidy(self) -> Unit:
        """This unit, unless it mixes two sizes of one quantity, as mills*MW/kW does."""
        first_of_kind: dict[Dimensions, Atom] = {}
        return _collect(
            (first_of_kind.setdefault(atom.dimensions, atom), power) for atom, power in _split(self.powers)
        )


def _split(powers: Iterable[tuple[Atom, int]]) -> list[tuple[Atom, int]]:
    return [(part, power) for atom, power in powers for part in atom.parts or (atom,)]


def _collect(powers: Iterable[tuple[Atom, int]]) -> Unit:
    """Cancel what cancels, then join kW and h into kWh again."""
    total: Counter[Atom] = Counter()
    for atom, power in _split(powers):
        total[atom] += power
    for compound in _COMPOUNDS:
        power = total[compound.parts[0]]
        if power and all(total[part] == power for part in compound.parts):
            total.subtract(dict.fromkeys(compound.parts, power))
            total[compound] = power
    return Unit(tuple(item for item in total.items() if item[1]))


@cache
def _as_printed(unit: Unit) -> Unit:
    return _collect(
        (part, power)
        for atom, power in unit.powers
        for part in ((atom,) if atom.printed_as is None else atom.printed_as)
    )


@cache
def _product(left: Unit, right: Unit) -> Unit:
    powers = [*left.powers, *right.powers]
    if len(powers) > 1 or (powers and powers[0][1] != 1):
        powers = [(atom, power) for atom, power in powers if atom.symbol != "%"]
    return _collect(powers)


def _base(symbol: str, singular: str, plural: str = "") -> Atom:
    return Atom(symbol, singular, plural or singular + "s", Fraction(1), ((symbol, 1),))


def _multiple(symbol: str, singular: str, scale: int | Fraction, base: Atom, *, silent: bool = False) -> Atom:
    printed_as = (base,) if silent else None
    return Atom(symbol, singular, singular + "s", Fraction(scale), base.dimensions, (), printed_as)


def _hours_of(power: Atom) -> Atom:
    name, unit = power.singular + "hour", Unit(((power, 1), (_HOUR, 1)))
    return Atom(power.symbol + "h", name, name + "s", power.scale, unit.dimensions, (power, _HOUR))


_DOLLAR, _KW, _HOUR, _MONTH = (
    _base("$", "dollar"),
    _base("kW", "kilowatt"),
    _base("h", "hour"),
    _base("mo", "month"),
)
_KVAR, _KVA = _base("kVAr", "kilovar"), _base("kVA", "kilovolt-ampere")
_MW, _GW = _multiple("MW", "megawatt", 1000, _KW), _multiple("GW", "gigawatt", 10**6, _KW)
_DAY = _multiple("day", "day", 24, _HOUR)
_PERCENT = Atom("%", "percent", "percent", Fraction(1, 100), (), printed_as=())
_COMPOUNDS = tuple(map(_hours_of, (_KW, _MW, _GW, _KVAR)))
_STANDARD = (
    *(_DOLLAR, _KW, _MW, _GW, _HOUR, _DAY, _MONTH, _KVAR, _KVA, _PERCENT, *_COMPOUNDS),
    _multiple("cents", "cent", Fraction(1, 100), _DOLLAR),
    _multiple("mills", "mill", Fraction(1, 1000), _DOLLAR),
    _multiple("$k", "thousand", 1000, _DOLLAR, silent=True),
    _multiple("$M", "million", 10**6, _DOLLAR, silent=True),
    _multiple("$B", "billion", 10**9, _DOLLAR, silent=True),
    _multiple("W", "watt", Fraction(1, 1000), _KW),
    _multiple("aMW", "average megawatt", 1000, _KW),
    _multiple("MVAr", "megavar", 1000, _KVAR),
    _multiple("MVA", "megavolt-ampere", 1000, _KVA),
    _multiple("min", "minute", Fraction(1, 60), _HOUR),
    _multiple("week", "week", 168, _HOUR),
    _multiple("quarter", "quarter", 3, _MONTH),
    _multiple("yr", "year", 12, _MONTH),
    _base("kV", "kilovolt"),
    _base("mi", "mile"),
)
# A gallon is 231 cubic inches. Heat never turns into volume by itself, since that depends on the gas.
_THERM, _GALLON = _base("therm", "therm"), _base("gal", "gallon")
_CUBIC_FOOT = Fraction(1728, 231)
_REPLACEABLE = (
    *(_THERM, _GALLON),
    Atom("Wh", "watthour", "watthours", Fraction(1, 1000), _COMPOUNDS[0].dimensions),
    _multiple("Dth", "dekatherm", 10, _THERM),
    Atom("MMBtu", "MMBtu", "MMBtu", Fraction(10), _THERM.dimensions),
    Atom("kgal", "thousand gallons", "thousand gallons", Fraction(1000), _GALLON.dimensions),
    Atom("cf", "cubic foot", "cubic feet", _CUBIC_FOOT, _GALLON.dimensions),
    Atom("Ccf", "Ccf", "Ccf", 100 * _CUBIC_FOOT, _GALLON.dimensions),
    Atom("Mcf", "Mcf", "Mcf", 1000 * _CUBIC_FOOT, _GALLON.dimensions),
)
_OTHER_NAMES = {"hr": "h", "¢": "cents", "kVAR": "kVAr", "kvar": "kVAr", "MVAR": "MVAr", "USD": "$"}
_OTHER_NAMES |= {
    "CCF": "Ccf",
    "ccf": "Ccf",
    "HCF": "Ccf",
    "MCF": "Mcf",
    "mcf": "Mcf",
    "dth": "Dth",
    "Therm": "therm",
}
_NAME = re.compile(r"\$[kMB]?(?![A-Za-z])|[%¢]|[A-Za-z_]\w*")
_AFTER_OPERATOR = re.compile(r"[/*](\w+)")
_THOUSAND_GALLONS = re.compile(r"\b(?:1,?000|thousand) gal(?:lons)?\b")

PLAIN = Unit()
DOLLARS, HOURS, DAYS, MONTHS, PERCENT = (
    Unit(((atom, 1),)) for atom in (_DOLLAR, _HOUR, _DAY, _MONTH, _PERCENT)
)


def _standard_names() -> dict[str, Atom]:
    atoms = (*_STANDARD, *_REPLACEABLE)
    names = {name: atom for atom in atoms for name in (atom.symbol, atom.singular, atom.plural)}
    return names | {other: names[symbol] for other, symbol in _OTHER_NAMES.items()}


@dataclass(eq=False)
class Units:
    """The units that a cycle knows: the standard ones and its own."""

    atoms: dict[str, Atom] = field(default_factory=_standard_names)

    def define(self, symbol: str, singular: str, plural: str, size: tuple[Fraction, Unit] | None) -> None:
        """Add a multiple of a known unit or, without `size`, a new kind of quantity.

        A project's own unit of gas or water, or its own Wh, takes the place of the standard one of that name.
        """
        kept = {name: atom for name, atom in self.atoms.items() if atom not in _REPLACEABLE}
        if symbol in kept:
            raise CalcError("malformed-file", f"`{symbol}` is already a unit")
        scale, dimensions = (size[0] * size[1].scale, size[1].dimensions) if size else (1, ((symbol, 1),))
        if scale <= 0:
            raise CalcError("malformed-file", f"`{symbol}` must be larger than zero")
        atom = Atom(symbol, singular, plural, Fraction(scale), dimensions)
        self.atoms = self.atoms | {singular: atom, plural: atom} | kept | {symbol: atom}

    def may_be_names(self, text: str) -> list[str]:
        """Units of gas and water where a name could stand as well, as in `$25/therms`. A name comes first."""
        return [name for name in _AFTER_OPERATOR.findall(text) if self.atoms.get(name) in _REPLACEABLE]

    def scan(self, text: str, position: int, names: Container[str] = ()) -> tuple[Unit, int] | None:
        """The longest unit that starts at `position`, and where it ends. It stops before any of `names`."""
        powers: list[tuple[Atom, int]] = []
        end, power = position, 1
        while (name := _NAME.match(text, position)) and name.group() in self.atoms:
            if name.group() in names and text[position - 1] in "/*":
                break
            powers.append((self.atoms[name.group()], power))
            end = name.end()
            if text[end : end + 1] not in ("/", "*"):
                break
            position, power = end + 1, 1 if text[end] == "*" else -1
        return (Unit(tuple(powers)), end) if powers else None

    def parse(self, text: str) -> Unit:
        joined = re.sub(r"\s*([*/])\s*", r"\1", re.sub(r"\s*\bper\s+", "/", text.strip()))
        joined = _THOUSAND_GALLONS.sub("kgal", re.sub(r"\bcubic f(?:oo|ee)t\b", "cf", joined))
        joined = re.sub(r"(?<=\w)[-·](?=\w)", "*", joined)
        scanned = self.scan(joined, 0)
        if scanned and scanned[1] == len(joined):
            return scanned[0]
        raise self.unknown(next((part for part in re.split("[*/]", joined) if part not in self.atoms), text))

    def parse_heading(self, text: str) -> Unit:
        """A column's heading may be in capitals, or have none."""
        spellings = {name.lower(): name for name in self.atoms}
        return self.parse(
            _NAME.sub(
                lambda m: m[0] if m[0] in self.atoms else spellings.get(m[0].lower(), m[0].lower()), text
            )
        )

    def unknown(self, name: str) -> CalcError:
        hint = did_you_mean(name, self.atoms) or "a cycle can define its own under `units` in cycle.yaml"
        return CalcError("unknown-unit", f"`{name}` is not a unit", help=hint)
