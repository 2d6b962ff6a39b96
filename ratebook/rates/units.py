"""A rate's unit, from the figure itself and else from the nearest words that state one."""

import re
from collections.abc import Sequence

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
_MOST_FOR_A_VOLUME = 50  # dollars. A greater sum beside `kWh` is the price of a block.


def unit_of(printed: Printed, stated: RateUnit, own: Sequence[str], outer: Sequence[str]) -> RateUnit:
    """`own` are its row and column heads and `outer` what stands over them, both from the nearest outward."""
    if stated.money == "%":
        return stated
    is_sum = printed.places in (0, 2) and stated.money != "cents" and abs(printed.value) >= 1
    fixed = is_sum and any(map(_FIXED.search, own))
    units = [(unit_in(text), text in own) for text in (*own, *outer)]
    units = [
        (unit, near) for unit, near in units if not (stated.money and unit.money not in ("", stated.money))
    ]
    per = stated.per or _per(printed, own, outer, units, fixed=fixed)
    agreeing = (unit.money for unit, _ in units if unit.money and unit.per[:1] == per[:1])
    money = (
        stated.money
        or next(agreeing, "")
        or next((u.money for u, near in units if u.money and (near or u.money != "%")), "")
    )
    if money == "%":
        return RateUnit("%")
    if not set(per) & {*VOLUMES, *PERIODS} and not stated.per[1:]:
        is_metered = not per and (not is_sum or any(map(_METERED.search, own)))
        if not per and not any(map(_METERED.search, own)):
            per = in_order(filter(None, map(period_in, (*own, *outer[: stated.money == "cents"]))))
        if not is_metered and not set(per) & set(PERIODS):
            per = in_order((*per, _period(own, outer[: 3 if per or fixed else 2])))
    return RateUnit(money, per)


def _per(
    printed: Printed,
    own: Sequence[str],
    outer: Sequence[str],
    units: Sequence[tuple[RateUnit, bool]],
    *,
    fixed: bool,
) -> tuple[str, ...]:
    near = [unit.per for unit, is_near in units if is_near and unit.per]
    if near and not (fixed and _is_quantity(near[0]) and not unit_in(own[0]).per):
        quantity = next(filter(_is_quantity, near), ()) if not fixed else ()
        return near[0] if _is_quantity(near[0]) or not quantity or printed.places < 3 else quantity
    if fixed:
        return next((unit.per for unit, _ in units if unit.per and not _is_quantity(unit.per)), ())
    named = [name for text in own for name in quantities_in(text)]
    volume = next((name for name in named if name in VOLUMES), "")
    if volume and (abs(printed.value) < _MOST_FOR_A_VOLUME or printed.symbol == "¢"):
        stated = next((unit.per for unit, _ in units if set(unit.per) & set(VOLUMES)), ())
        return stated or (volume,)
    inherited = next((unit.per for unit, _ in units if unit.per), ())
    capacity = next((name for name in named if name in CAPACITIES), "")
    if capacity and not _is_quantity(inherited) and any(map(_DEMAND.search, (*own, *outer[:1]))):
        return in_order((capacity, *inherited))
    is_demand = any(map(_DEMAND.search, own[:1])) and printed.places < 4
    if is_demand and set(inherited) & {"kWh", "MWh"}:
        return ()
    return inherited if _is_quantity(inherited) or printed.places < 4 or "day" in inherited else ()


def _is_quantity(per: Sequence[str]) -> bool:
    return any(name in VOLUMES or name in CAPACITIES for name in per)


def _period(own: Sequence[str], outer: Sequence[str]) -> str:
    for text in (*own, *outer):
        stated = next((name for name in unit_in(text).per if name in PERIODS), "")
        if period := stated or (period_in(text) if text in own or len(text) < 60 else ""):
            return period
    return ""
