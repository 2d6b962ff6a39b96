"""Why an amount is no rate. Each function gives the reason, or nothing if the amount is one."""

import re
from collections.abc import Sequence
from fractions import Fraction

from ratebook.notation.figures import Printed
from ratebook.notation.number_words import SCALES
from ratebook.notation.rate_units import RateUnit, unit_in
from ratebook.rates.wording import CHARGE

THRESHOLD = "a threshold"
SUM = "a sum of money"
SHARE = "a share, not a charge"
NO_UNIT = "a number without a unit"
COUNT = "a whole number among prices"
PRODUCT = "an amount billed"
EXAMPLE = "in a worked example"
PRECISION = "a precision"
CONSTANT = "a constant of a formula"
STRUCK = "struck out"
RUNNING = "in a running head"
UNPLACED = "not under any head or in any sentence that names a rate"

_LIMIT_BEFORE = re.compile(
    r"(?:\b(?:than|exceeds?|exceeding|excess of|over|above|below|under|between|least|first|next|up to|within)"
    r"|[<>≤≥])\s*$",
    re.IGNORECASE,
)
_FLOOR_OR_CAP = re.compile(r"\b(?:not?|never|nor)\b[^.;]{0,60}\b(?:than|exceed)\s*$", re.IGNORECASE)
_LIMIT_AFTER = re.compile(r"\)?\s*(?:or|and)\s+(?:less|more|greater|higher|lower|above|below|over|under)\b")
_RANGE_BEFORE = re.compile(r"\d\s?%?\s*(?:to|[-–])\s*$|^[\d.]+$")
_RANGE_AFTER = re.compile(r"\s*(?:to|[-–<>≤≥])\s*\d[\d.]*\s?%")
_SCALE_AFTER = re.compile(rf"\s*(?:{'|'.join(SCALES)})\b", re.IGNORECASE)
_IN_THOUSANDS = re.compile(r"\b(?:thousands|millions)\b|\$\s?[(,']?000", re.IGNORECASE)
_MEASURED = re.compile(
    r"\b(?:(?:power|load|capacity) factors?|efficiency|accura\w+|tolerance|fast|slow)\b", re.IGNORECASE
)
_OF_A_QUANTITY = re.compile(
    r"\)?\s*of\b(?:(?!charge|cost|bill\b|rate|price|amount|balance|revenue)[^,.;]){0,75}?\b(?:difference|demand"
    r"|baseline|capacity|load|usage|energy|kW|kVA|volumes?|quantit\w+|consumption|customers|time|hours)\b",
    re.IGNORECASE,
)
_PRICES_A_SHARE = re.compile(
    rf"{CHARGE.pattern}|\b(?:(?:in|de)creased|reduced|added|billed|bills?|reduction)\b", re.IGNORECASE
)
_RATIO = re.compile(
    r"\b(?:multi-?plier|ratio|(?:power|load|loss|conversion) factor|losses|quantit\w+|allowances?)\b",
    re.IGNORECASE,
)
_NAMED_CHARGE = re.compile(r"\b(?:minimum|charge|fee|per)\b[^$]{0,40}$", re.IGNORECASE)
_LARGEST_CHARGE = 100_000  # that need not be called one
_NEAR = 70  # characters on each side within which words bear on an amount


def in_sentence(before: str, printed: Printed, unit: RateUnit, after: str, heading: str) -> str:
    before, after = before[-_NEAR:].rstrip("$ "), after[: 2 * _NEAR]
    if before.lower().endswith("nearest"):
        return PRECISION
    is_limit = _LIMIT_BEFORE.search(before) and not _FLOOR_OR_CAP.search(before)
    if (is_limit and not (unit.per and unit.money != "%")) or (_LIMIT_AFTER.match(after) and not unit.per):
        return THRESHOLD
    if unit.money == "%":
        return _percentage(before, after, heading)
    is_large = abs(printed.value) >= _LARGEST_CHARGE and not unit.per
    if _SCALE_AFTER.match(after) or (is_large and not _NAMED_CHARGE.search(before)):
        return SUM if unit.money else NO_UNIT
    return "" if unit != RateUnit() or CHARGE.search(before + after) else NO_UNIT


def in_table(
    printed: Printed, unit: RateUnit, own: Sequence[str], outer: Sequence[str], largest: Fraction
) -> str:
    """`own` are its row and column heads, `outer` what stands over them, and `largest` its column's."""
    heads, words = " ".join(own), " ".join((*own, *outer))
    if unit.money == "%":
        return "" if CHARGE.search(words) and (not _MEASURED.search(heads) or CHARGE.search(heads)) else SHARE
    states_per = any(unit_in(text).per for text in own)
    if _IN_THOUSANDS.search(words) and not states_per:
        return SUM
    is_named = any(map(_NAMED_CHARGE.search, own)) and largest < 100 * _LARGEST_CHARGE
    if largest >= _LARGEST_CHARGE and not is_named and not states_per:
        return SUM
    if unit.money:
        return ""
    is_fine = printed.places > 3 and abs(printed.value) < 1
    is_charge = printed.places > 1 and CHARGE.search(" ".join((*own, *outer[:3])))
    return (
        ""
        if (unit.per or is_fine or is_charge) and not _RATIO.search(" ".join((*own, *outer[:2])))
        else NO_UNIT
    )


def _percentage(before: str, after: str, heading: str) -> str:
    if _RANGE_BEFORE.search(before) or _RANGE_AFTER.match(after):
        return THRESHOLD
    if _MEASURED.search(before[-45:]) or _MEASURED.search(after[:25]) or _OF_A_QUANTITY.match(after):
        return SHARE
    is_short = len(before) + len(after) < _NEAR  # so that its heading must say what it is
    return "" if _PRICES_A_SHARE.search(f"{before} {after[:_NEAR]} {heading if is_short else ''}") else SHARE
