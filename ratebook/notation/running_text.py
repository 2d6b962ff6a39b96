"""The figures in running text, told from the dates, times and identifiers among them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ratebook.notation.dates import find_dates, find_times
from ratebook.notation.figures import CURRENCY, FRACTION, MONEY_UNIT, Printed, parse_figure, parse_fraction
from ratebook.notation.identifiers import find_identifiers
from ratebook.notation.number_words import MEASURE, SCALES
from ratebook.notation.restatements import find_restatements
from ratebook.notation.tokens import is_figure, tokenize

_FRACTION = re.compile(rf"(?<![\w./$-]){CURRENCY}?{FRACTION}(?:\s?[%¢])?")
_MEASURE_AFTER = re.compile(rf"\s+(?:of\s+(?:1|one|a)\b|{MEASURE})", re.IGNORECASE)
_MONEY_AFTER = re.compile(rf"\s?(?:(?:{'|'.join(SCALES)})\s)?(?:{MONEY_UNIT})(?!\s?[(.\d])", re.IGNORECASE)
_SIGN_APART = re.compile(rf"{CURRENCY}\s+$")
_WORD_BEFORE = re.compile(r"([A-Za-z]+) ?$")
_SENTENCE_GOES_ON = re.compile(r" (?!per\b|for each\b|each\b|an?\b|cents?\b|mills?\b)[a-z]{2,}\b(?!/)")
# After one of these the sentence needs a value, so a bracketed figure is that value and not an aside.
_TAKES_A_VALUE = re.compile(
    r"of|is|are|was|were|be|been|at|to|from|by|and|or|than|equals?|plus|minus|less|times|totals?|totaling"
    r"|becomes?|remains?|approximately|about|between|credit|negative|an?|the|x"
)


@dataclass(frozen=True, slots=True)
class Mention:
    """A figure where it stands in a text."""

    start: int
    stop: int
    printed: Printed  # negative only where its sign or its brackets mean minus
    is_money: bool  # it has a currency sign, or dollars, cents or mills follow it
    whole: range  # with its brackets, and the words that it restates


def find_figures(text: str) -> list[Mention]:
    """Every figure that is no part of a date, a time, or a sheet, revision, docket or telephone number."""
    taken = bytearray(len(text))

    def take(start: int, stop: int) -> bool:
        if any(taken[start:stop]):
            return False
        taken[start:stop] = b"\1" * (stop - start)
        return True

    for start, stop in _non_figures(text):
        taken[start:stop] = b"\1" * (stop - start)
    found = [
        mention
        for mention in (*_restated(text), *_fractions(text), *_decimals(text))
        if take(mention.start, mention.stop)
    ]
    return sorted(found, key=lambda mention: mention.start)


def find_money(text: str) -> list[Mention]:
    return [mention for mention in find_figures(text) if mention.is_money]


def wholes(text: str) -> tuple[tuple[int, int], ...]:
    """The stretches that say one thing in several tokens, so that a mark covers all of one or none."""
    if not re.search(r"\d", text):
        return ()
    restated = ((each.start, each.stop) for each in find_restatements(text) if each.agrees)
    return (*_non_figures(text), *restated, *((each.start, each.stop) for each in _fractions(text)))


def _non_figures(text: str) -> list[tuple[int, int]]:
    return [*(each[:2] for each in find_dates(text)), *find_times(text), *find_identifiers(text)]


def _restated(text: str) -> Iterator[Mention]:
    for each in find_restatements(text):
        mention = _mention(text, each.figure.start, each.figure.stop, each.printed)
        is_money = mention.is_money or each.in_words.symbol == "$"
        yield replace(mention, is_money=is_money, whole=range(each.start, each.stop))


def _fractions(text: str) -> Iterator[Mention]:
    """Without a sign or a measure, `7/1` and `1/12` may as well be a date or a division."""
    for match in _FRACTION.finditer(text):
        printed = parse_fraction(match[0])
        if printed and (printed.symbol or _MEASURE_AFTER.match(text, match.end())):
            yield _mention(text, *match.span(), printed)


def _decimals(text: str) -> Iterator[Mention]:
    stop = 0
    for token in tokenize(text):
        start, stop = stop, stop + len(token)
        if is_figure(token) and (printed := parse_figure(token)):
            if token[0] == "(" and token[-1] == ")" and _is_aside(text, start, stop):
                inner = _mention(text, start + 1, stop - 1, parse_figure(token[1:-1]) or printed)
                yield replace(inner, whole=range(start, stop))
            else:
                yield _mention(text, start, stop, printed)


def _is_aside(text: str, start: int, stop: int) -> bool:
    """`The late fee ($5.00) is billed monthly` has no minus; `a rate of ($0.005) per kWh` has."""
    before = _WORD_BEFORE.search(text, max(start - 30, 0), start)
    if before is None or _TAKES_A_VALUE.fullmatch(before[1].lower()):
        return False
    ends_clause = before[1].islower() and text[stop : stop + 1] in (",", ";", ".")
    return ends_clause or _SENTENCE_GOES_ON.match(text, stop) is not None


def _mention(text: str, start: int, stop: int, printed: Printed) -> Mention:
    is_money = printed.symbol != "%" and bool(
        printed.symbol
        or _MONEY_AFTER.match(text, stop)
        or _SIGN_APART.search(text, max(start - 12, 0), start)
    )
    return Mention(start, stop, printed, is_money, range(start, stop))
