"""Dates and times of day as documents print them: `01/15/2026`, `Jan. 15, 2026`, `4:00 p.m.`."""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

MONTH_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_NUMBERS = {name[:3].lower(): number for number, name in enumerate(MONTH_NAMES, 1)}
_SHORT_NAMES = ("Sept", *(name[:3] for name in MONTH_NAMES if name != "May"))

# Parts of patterns. A month has its capital, so that `may 5` is no date.
MONTH = "(?:{})".format(
    "|".join(
        form(name) + end
        for names, end in ((MONTH_NAMES, r"\b"), (_SHORT_NAMES, r"\b\.?"))
        for name in names
        for form in (str, str.upper)
    )
)
YEAR = r"(?:19|20)\d\d"
_DAY = r"(?:3[01]|[12]\d|0?[1-9])"
_ORDINAL_DAY = rf"{_DAY}(?i:st|nd|rd|th)?"
_END = r"(?![\w%¢]|[.,/-]\d)"
NUMERIC_DATE = (
    rf"(?<![\w$./-])(?:{_DAY}/{_DAY}/(?:{YEAR}|\d\d)|{_DAY}-{_DAY}-(?:{YEAR}|\d\d)|{_DAY}\.{_DAY}\.{YEAR}"
    rf"|{YEAR}[-/](?:1[0-2]|0?[1-9])[-/]{_DAY}|(?:1[0-2]|0?[1-9])/{YEAR})(?![\w%¢]|[.,/]\d)"
)
CLOCK = r"(?<![\w$.:])(?:2[0-4]|[01]?\d):[0-5]\d(?::[0-5]\d)?(?!\d|\.\d)"

_DATE = re.compile(
    rf"{NUMERIC_DATE}"
    rf"|\b{MONTH}\s*{_ORDINAL_DAY}(?:\s*,\s*|\s+){YEAR}{_END}"
    rf"|(?<![\w$.,]){_ORDINAL_DAY}(?:\s+(?:day\s+of\s+)?{MONTH},?\s+{YEAR}|-{MONTH}-(?:{YEAR}|\d\d)){_END}"
    rf"|\b{MONTH}(?:,?\s+|-){YEAR}{_END}"
    rf"|\b{MONTH} {_ORDINAL_DAY}{_END}"
)
_HALF_DAY = r"(?i:[ap]\.\s?m\.?|[ap]m\b|noon\b|midnight\b|o'clock\b)"
_TIME = re.compile(rf"{CLOCK}(?:\s?{_HALF_DAY})?|(?<![\w$.,:])(?:1[0-2]|0?[1-9])\s?{_HALF_DAY}")
_MONTH = re.compile(MONTH)
_LAST_SHORT_YEAR = 68  # as POSIX has it: 68 is 2068, and 69 is 1969


class PrintedDate(NamedTuple):
    start: int
    stop: int
    day: date | None  # None without a day or a year, or if there is no such date


def find_dates(text: str) -> Iterator[PrintedDate]:
    """Figures are read month first, as American filings have them, unless the first is over 12."""
    for match in _DATE.finditer(text):
        yield PrintedDate(match.start(), match.end(), _day(match[0]))


def find_times(text: str) -> Iterator[tuple[int, int]]:
    return (match.span() for match in _TIME.finditer(text))


def _day(text: str) -> date | None:
    parts = re.findall(r"\d+", text)
    if named := _MONTH.search(text):
        parts.insert(0, str(_NUMBERS[named[0][:3].lower()]))
    if len(parts) != 3:
        return None
    month, day, year = map(int, (*parts[1:], parts[0]) if len(parts[0]) == 4 else parts)
    if month > 12:
        month, day = day, month
    if year < 100:
        year += 2000 if year <= _LAST_SHORT_YEAR else 1900
    return existing_date(year, month, day)


def existing_date(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day)
    except ValueError:
        return None
