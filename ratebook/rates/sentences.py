"""The amounts in running text: which are rates, and the words that name each."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ratebook.notation.figures import Printed
from ratebook.notation.number_words import SCALES
from ratebook.notation.rate_units import RateUnit, money_of, unit_after
from ratebook.notation.running_text import Mention, find_figures
from ratebook.rates.wording import CHARGE, tidy

THRESHOLD, SUM, SHARE = "a threshold", "a sum of money", "a share, not a charge"

_MAY_HOLD_AMOUNT = re.compile(r"[$€£¢%]|\d\)?\s?(?:cent|mill|per|dollar|/[A-Za-z])|\.\d{3}", re.IGNORECASE)
_SENTENCE_END = re.compile(r"(?<!\bNo)(?<!\bSch)(?<!\b[A-Z])(?<!\bInc)(?<!\.)[.?!][)”\"]?\s+(?=[A-Z(“\"])|\n")
_JOINT = re.compile(r"[;,]\s+(?:(?:and|or|plus|but)\s+)?|\s(?:and|or|plus|but)\s")
_LINK = re.compile(
    r"(?:\s+|^)(?:of|is|are|be|at|to|by|a|an|the|shall|will|equal|equals|in|amount|pay|set)$", re.IGNORECASE
)
_LIMIT_BEFORE = re.compile(
    r"(?:\b(?:than|exceeds?|exceeding|excess of|over|above|below|under|between|least|first|next|up to|within)"
    r"|[<>≤≥])\s*$",
    re.IGNORECASE,
)
_FLOOR_OR_CAP = re.compile(r"\b(?:not?|never|nor)\b[^.;]{0,60}\b(?:than|exceed)\s*$", re.IGNORECASE)
_LIMIT_AFTER = re.compile(r"\)?\s*(?:or|and)\s+(?:less|more|greater|higher|lower|above|below|over|under)\b")
_RANGE_BEFORE, _RANGE_AFTER = (
    re.compile(r"\d\s?%\s*(?:to|[-–])\s*$"),
    re.compile(r"\s*(?:to|[-–<>≤≥])\s*\d[\d.]*\s?%"),
)
_SCALE_AFTER = re.compile(rf"\s*(?:{'|'.join(SCALES)})\b", re.IGNORECASE)
_MEASURED = re.compile(
    r"\b(?:power|load|capacity) factors?\b|\b(?:efficiency|accura\w+|tolerance|fast|slow)\b", re.IGNORECASE
)
_OF_A_QUANTITY = re.compile(
    r"\)?\s*of\b(?:(?!charge|cost|bill\b|rate|price|amount|balance|revenue)[^,.;]){0,50}?"
    r"\b(?:difference|demand|baseline|capacity|load|usage|energy|kW|kVA|volumes?|quantit\w+|consumption|customers|time|hours)\b",
    re.IGNORECASE,
)
_PRICES_A_SHARE = re.compile(
    rf"{CHARGE.pattern}|\b(?:(?:in|de)creased|reduced|added|billed|bills?|reduction)\b", re.IGNORECASE
)
_NAMED_CHARGE = re.compile(r"\b(?:minimum|charge|fee)\b[^$]{0,40}$", re.IGNORECASE)
LARGEST_CHARGE = 100_000
_NEAR = 110  # characters on each side within which words bear on an amount


class Amount(NamedTuple):
    start: int
    stop: int
    printed: Printed
    unit: RateUnit
    subject: str  # the words that lead to it
    words: str  # with those that follow it
    doubt: str  # why it is no rate, if it is none


def amounts_in(text: str, heading: str = "") -> Iterator[Amount]:
    if not _MAY_HOLD_AMOUNT.search(text):
        return
    found = [(mention, *stated) for mention in find_figures(text) if (stated := _unit(text, mention))]
    ends = [0, *(match.end() for match in _SENTENCE_END.finditer(text)), len(text)]
    for start, stop in pairwise(ends) if found else ():
        inside = [each for each in found if start <= each[0].start < stop]
        doubts = [
            _doubt(text[start : m.whole.start], m, unit, text[end:stop], heading) for m, unit, end in inside
        ]
        spans = [(m.whole.start, end) for (m, _, end), doubt in zip(inside, doubts, strict=True) if not doubt]
        names = iter(_names(text, start, stop, spans))
        for (mention, unit, _), doubt in zip(inside, doubts, strict=True):
            subject, words = ("", "") if doubt else next(names)
            if not words:  # the amount is a sentence of its own, after the one that names it
                subject = words = tidy(
                    text[max(end for end in ends if end < max(start, 1)) : start]
                ).removesuffix(".")
            sign = re.search(r"[$€£]\s+$", text[max(mention.start - 12, 0) : mention.start])
            first = mention.start - (len(sign[0]) if sign else 0)
            yield Amount(first, mention.stop, mention.printed, unit, subject, words, doubt)


def _unit(text: str, mention: Mention) -> tuple[RateUnit, int] | None:
    """The figure's unit and where that ends, if the figure is an amount."""
    stop = mention.whole.stop + (text[mention.whole.stop : mention.whole.stop + 1] == "¢")
    unit, end = unit_after(text, mention.whole.stop)
    money = money_of(mention.printed.symbol) or unit.money or ("$" if mention.is_money else "")
    is_bare_rate = mention.printed.places > 1 and unit.per
    is_factor = mention.printed.places > 3 and abs(mention.printed.value) < 1
    return (RateUnit(money, unit.per), max(end, stop)) if money or is_bare_rate or is_factor else None


def _doubt(before: str, mention: Mention, unit: RateUnit, after: str, heading: str) -> str:
    before, after = before[-_NEAR:].rstrip("$ "), after[:_NEAR]
    is_limit = _LIMIT_BEFORE.search(before) and not _FLOOR_OR_CAP.search(before)
    if (is_limit and not (unit.per and unit.money != "%")) or (_LIMIT_AFTER.match(after) and not unit.per):
        return THRESHOLD
    if unit.money == "%":
        if _RANGE_BEFORE.search(before) or _RANGE_AFTER.match(after):
            return THRESHOLD
        is_measured = (
            _MEASURED.search(before[-45:]) or _MEASURED.search(after[:25]) or _OF_A_QUANTITY.match(after)
        )
        is_short = len(before) + len(after) < 60
        priced = _PRICES_A_SHARE.search(f"{before[-70:]} {after[:70]} {heading if is_short else ''}")
        return SHARE if is_measured or not priced else ""
    is_large = abs(mention.printed.value) >= LARGEST_CHARGE and not unit.per
    if _SCALE_AFTER.match(after) or (is_large and not _NAMED_CHARGE.search(before)):
        return SUM
    return "" if unit.money or unit.per or CHARGE.search(before + after) else "a number without a unit"


def _names(text: str, start: int, stop: int, spans: Sequence[tuple[int, int]]) -> Iterator[tuple[str, str]]:
    """For each rate of a sentence, its subject and all its words. Those between two rates are shared out."""
    opening = text[start : spans[0][0]] if spans else ""
    before = opening
    for index, (_, end) in enumerate(spans):
        is_last = index + 1 == len(spans)
        between = text[end : stop if is_last else spans[index + 1][0]]
        after, following = (between, "") if is_last else _shared(between)
        stands_alone = not index or before.rstrip("$ ").endswith((":", "=", "\t")) or CHARGE.search(before)
        lead = tidy((before if stands_alone else f"{opening.rstrip('$ ')} … {before}").rstrip("$ ")).strip(
            "… "
        )
        rest = re.sub(r"[;,]?(?: |^)(?:and|or|plus|per)$", "", tidy(after.lstrip(").,"))).removesuffix(".")
        subject = lead
        while link := _LINK.search(subject):
            subject = subject[: link.start()]
        yield subject or rest, f"{lead} … {rest}".strip("… ") if rest else subject
        before = following


def _shared(between: str) -> tuple[str, str]:
    """The words that end one rate's clause, and those that begin the next's."""
    joints = list(_JOINT.finditer(between))
    if not joints:
        return ("", between) if re.search(r"[:=\t]\s*\$?\s*$|^[\s*]*[A-Z]", between) else (between, "")
    joint = next((each for each in reversed(joints) if ";" in each[0] or each[0].strip(" ,")), joints[-1])
    return between[: joint.start()], between[joint.end() :]
