"""The amounts in running text: which are rates, and the words that name each."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from textwrap import shorten
from typing import NamedTuple

from ratebook.notation.figures import Printed
from ratebook.notation.rate_units import RateUnit, money_of, unit_after
from ratebook.notation.running_text import Mention, find_figures
from ratebook.rates.non_rates import in_sentence
from ratebook.rates.wording import CHARGE, clipped, tidy

_MAY_HOLD_AMOUNT = re.compile(r"[$€£¢%]|\d\)?\s?(?:cent|mill|per|dollar|/[A-Za-z])|\.\d{3}", re.IGNORECASE)
_SENTENCE_END = re.compile(r"(?<!\bNo)(?<!\bSch)(?<!\b[A-Z])(?<!\bInc)(?<!\.)[.?!][)”\"]?\s+(?=[A-Z(“\"])|\n")
_STANDS_ALONE = re.compile(r"[:=\t][\s$]*$|^[\s*]*[A-Z][a-z]")
_LONGEST_BEFORE, _LONGEST_AFTER = 130, 80  # characters of a sentence that a label takes
_PROPER_NAME = re.compile(r" (?:Mill|Cent|Dollar) (?!Per\b)[A-Z]")  # `455 Mill Road`
_JOINT = re.compile(r"[;,]\s+(?:(?:and|or|plus|but)\s+)?|\s(?:and|or|plus|but)\s")
_LINK = re.compile(
    r"(?:\s+|^)(?:of|is|are|be|at|to|by|a|an|the|shall|will|equal|equals|in|amount|pay|set)$", re.IGNORECASE
)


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
            in_sentence(text[start : m.whole.start], m.printed, unit, text[end:stop], heading)
            for m, unit, end in inside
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
    unit, end = unit_after(text, mention.whole.stop)
    if not mention.printed.symbol and _PROPER_NAME.match(text, mention.stop):
        return None
    money = money_of(mention.printed.symbol) or unit.money or ("$" if mention.is_money else "")
    is_bare_rate = mention.printed.places > 1 and unit.per
    is_factor = (
        "." in text[mention.start : mention.stop]
        and mention.printed.places > 3
        and abs(mention.printed.value) < 1
    )
    return (RateUnit(money, unit.per), end) if money or is_bare_rate or is_factor else None


def _names(text: str, start: int, stop: int, spans: Sequence[tuple[int, int]]) -> Iterator[tuple[str, str]]:
    """For each rate of a sentence, its subject and all its words. Those between two rates are shared out."""
    opening = text[start : spans[0][0]] if spans else ""
    before = opening
    for index, (_, end) in enumerate(spans):
        is_last = index + 1 == len(spans)
        between = text[end : stop if is_last else spans[index + 1][0]]
        after, following = (between, "") if is_last else _shared(between)
        stands_alone = not index or _STANDS_ALONE.search(before) or CHARGE.search(before)
        lead = tidy((before if stands_alone else f"{opening.rstrip('$ ')} … {before}").rstrip("$ ")).strip(
            "… "
        )
        rest = re.sub(r"[;,]?(?: |^)(?:and|or|plus|per)$", "", tidy(after.lstrip(").,"))).removesuffix(".")
        lead, rest = clipped(lead, _LONGEST_BEFORE), shorten(rest, _LONGEST_AFTER, placeholder=" …")
        subject = lead
        while link := _LINK.search(subject):
            subject = subject[: link.start()]
        yield subject or rest, f"{lead} … {rest}".lstrip("… ") if rest else subject
        before = following


def _shared(between: str) -> tuple[str, str]:
    """The words that end one rate's clause, and those that begin the next's."""
    joints = list(_JOINT.finditer(between))
    if not joints:
        return ("", between) if _STANDS_ALONE.search(between) else (between, "")
    joint = next((each for each in reversed(joints) if ";" in each[0] or each[0].strip(" ,")), joints[-1])
    return between[: joint.start()], between[joint.end() :]
