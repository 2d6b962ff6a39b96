"""A rate's unit, from the figure itself and else from the nearest words that state one."""

import re
from collections.abc import Sequence
from functools import lru_cache

from ratebook.notation.figures import Printed
from ratebook.notation.rate_units import (
    CAPACITIES,
    PERIODS,
    VOLUMES,
    RateUnit,
    in_order,
    period_in,
    quantities_in,
    unit_in,
)

_FIXED = re.compile(
    r"\b(?:customer|basic|base|service|meter(?:ing)?|facilit(?:y|ies)|fixed|minimum|admin\w*|access)"
    r"(?: \w+)? (?:charges?|fees?|bill)\b|^customer\b|\bminimum\b|\bor less\b",
    re.IGNORECASE,
)
_METERED = re.compile(r"\b(?:energy|usage|commodity|volumetric|consumption|demand|capacity)\b", re.IGNORECASE)
_DEMAND = re.compile(r"\b(?:demand|capacity)\b", re.IGNORECASE)
_PERIODIC_RATES = re.compile(r"\b\w+ly (?:rates?|charges?|bill)\b", re.IGNORECASE)
_ALTERNATIVE = re.compile(r" or (?=[$¢]\s?(?:/|per))")  # `¢/kWh or $/kW`
_SIZE = re.compile(r"[A-Za-z)] [\d,.]+$")  # a column's head, and this row's number under it
_MOST_FOR_A_VOLUME = {
    "kWh": 1,
    "MWh": 1000,
}  # dollars. A greater sum beside a volume is the price of a block.
_MOST_FOR_OTHER_VOLUMES = 20
_NEAREST = 3  # heads outward, beyond which a period is too far away to hold


def unit_of(
    printed: Printed, stated: RateUnit, own: Sequence[str], outer: Sequence[str], implied: str = ""
) -> RateUnit:
    """`own` are its row and column heads and `outer` what stands over them, both from the nearest outward.

    `implied` is the money of the figures around it, which holds unless the nearest words name another.
    """
    if stated.money == "%":
        return stated
    is_sum = printed.places in (0, 2) and stated.money != "cents" and abs(printed.value) >= 1
    is_fixed = is_sum and any(map(_is_fixed, own))
    own = [part for text in own for part in _ALTERNATIVE.split(text)]
    near, far = (
        [u for u in map(unit_in, texts) if u.money in ("", stated.money or u.money)] for texts in (own, outer)
    )
    per = stated.per or _stated_per(printed, own, near, is_fixed=is_fixed)
    if not per and is_fixed and any(re.search(r"(?i)\bper month\b", text) for text in own):
        per = ("mo",)  # `First 3 therms or less per month`
    elif not per and is_fixed:
        per = next((unit.per for unit in (*near, *far) if unit.per and not _is_quantity(unit.per)), ())
    elif not per:
        per = _named_per(printed, own, outer, far) or _inherited_per(printed, own, far)
    agreeing = (unit.money for unit in (*near, *far[:1]) if unit.money and unit.per[:1] == per[:1])
    named = (
        unit.money
        for unit in (*near, RateUnit(implied), *far)
        if unit.money and (unit in near or unit.money != "%")
    )
    money = stated.money or next(agreeing, "") or next(named, "")
    if money == "%":
        return RateUnit("%")
    if set(per) & {*VOLUMES, *PERIODS} or stated.per[1:]:
        return RateUnit(money, per)
    if not per and any(map(_METERED.search, own)):
        # `Monthly rate` over it does not make an energy charge one for a month.
        return RateUnit(money, in_order([_period(own[1:], (), stated=False)] if is_sum else ()))
    heads = outer[:_NEAREST] if per or is_sum else outer[: money == "cents"]
    return RateUnit(money, in_order((*per, _period(own, heads, stated=bool(per or is_sum)))))


def _stated_per(
    printed: Printed, own: Sequence[str], near: Sequence[RateUnit], *, is_fixed: bool
) -> tuple[str, ...]:
    pers = [unit.per for unit in near if unit.per]
    quantity = next(filter(_is_quantity, pers), ())
    if not pers or (is_fixed and pers[0] == quantity and not unit_in(own[0]).per):
        return ()  # a customer charge in a column of rates per kWh
    return quantity if quantity and not is_fixed and printed.places > 2 else pers[0]


def _named_per(
    printed: Printed, own: Sequence[str], outer: Sequence[str], far: Sequence[RateUnit]
) -> tuple[str, ...]:
    """`Energy (kWh)` and `Next 500 therms` name what is charged for, though without `per`."""
    named = [
        name
        for text in own
        if not _SIZE.search(text) and not unit_in(text).per
        for name in quantities_in(text)
    ]
    volume = next((name for name in named if name in VOLUMES), "")
    in_cents = printed.symbol == "¢" or (
        not printed.symbol and any(u.money in ("cents", "mills") for u in far)
    )
    if volume and (in_cents or abs(printed.value) < _MOST_FOR_A_VOLUME.get(volume, _MOST_FOR_OTHER_VOLUMES)):
        return next((unit.per for unit in far if set(unit.per) & set(VOLUMES)), (volume,))
    inherited = next((unit.per for unit in far if unit.per), ())
    capacity = next((name for name in named if name in CAPACITIES and printed.places < 5), "")
    is_reactive = capacity == "kVAr"
    if is_reactive or (
        capacity and not set(inherited) & set(CAPACITIES) and any(map(_DEMAND.search, (*own, *outer[:1])))
    ):
        return in_order((capacity, *(name for name in inherited if name in PERIODS)))
    return ()


def _inherited_per(printed: Printed, own: Sequence[str], far: Sequence[RateUnit]) -> tuple[str, ...]:
    is_fine = printed.places > 3  # no monthly charge has so many decimals
    fitting = (unit.per for unit in far if not is_fine or _is_quantity(unit.per) or "day" in unit.per)
    per = next(filter(None, fitting), ())
    is_demand = not is_fine and any(map(_DEMAND.search, own[:1]))
    return () if is_demand and per[:1] in (("kWh",), ("MWh",)) else per


@lru_cache(maxsize=4096)
def _is_fixed(text: str) -> bool:
    return _FIXED.search(text) is not None and not _is_quantity(unit_in(text).per)


def _is_quantity(per: Sequence[str]) -> bool:
    return any(name in VOLUMES or name in CAPACITIES for name in per)


def _period(own: Sequence[str], outer: Sequence[str], *, stated: bool) -> str:
    for text in (*own, *outer):
        per = next((name for name in unit_in(text).per if name in PERIODS), "") if stated else ""
        is_about_it = text in own or (len(text) < 60 and " " in text) or _PERIODIC_RATES.search(text)
        if period := per or (period_in(text) if is_about_it else ""):
            return period
    return ""
