"""Days and times of day as meter exports write them: `3/8/2026 1:15 AM`, `2026-03-08T01:15-08:00`."""

import re
from datetime import date, datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from ratebook.notation.dates import MONTH_NAMES, existing_date

SECONDS_A_DAY = 86_400

_MONTHS = {name[:length].lower(): n for n, name in enumerate(MONTH_NAMES, 1) for length in (3, 4, None)}
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? ")
_YEAR, _NAME, _DAY = r"(?P<year>\d{4}|\d\d)", r"(?P<name>[a-z]+)\.?", r"(?P<day>\d\d?)(?:st|nd|rd|th)?"
_DAYS = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
        r"(?P<year>\d{4})[-/](?P<month>\d\d?)",
        r"(?P<year>(?:19|20)\d\d)(?P<month>\d\d)(?P<day>\d\d)",
        rf"(?P<first>\d\d?)[-/.](?P<second>\d\d?)[-/.]{_YEAR}",
        rf"{_NAME} {_DAY},? (?P<year>\d{{4}})",
        rf"{_NAME},?[ -](?P<year>\d{{4}})",
        rf"{_DAY}[- /]?{_NAME},?[- /]?{_YEAR}",
    )
]
_CLOCK_START = re.compile(r"(?:^|[ T])(?=\d\d?(?::\d\d| ?[AaPp]\.?[Mm]))", re.ASCII)
_CLOCK = re.compile(
    r"""(?P<hour>\d\d?) (?: :(?P<minute>[0-5]\d) (?: :(?P<second>[0-5]\d(?:\.\d+)?) )? )?
        \s? (?: (?P<half>[AP])\.?M\.? )? \s? (?P<zone>.*)""",
    re.VERBOSE | re.ASCII,
)
_OFFSET = re.compile(r"(?:Z|UTC|GMT)?\s?(?:([-+])(1[0-4]|0?\d)(?::?([0-5]\d))?)?", re.ASCII)
_STANDARD_HOURS = {"A": -4, "E": -5, "C": -6, "M": -7, "P": -8, "AK": -9, "H": -10}
_SERIAL = re.compile(r"[3-7]\d{4}(?:\.\d+)?", re.ASCII)  # Excel's count of days, from 1982 to 2119
_UNIX_TIME = re.compile(r"1[0-8]\d{8}", re.ASCII)  # from 2001 to 2030; a later one may be a date and hour
_SERIAL_EPOCH = date(1899, 12, 30)


class Day(NamedTuple):
    """Both readings, which differ only for such as `3/8/2026`. None where there is no such date."""

    month_first: date | None
    day_first: date | None


class Clock(NamedTuple):
    seconds: int  # since midnight, to the nearest minute; `24:00` is a whole day
    offset: int | None = None  # seconds ahead of UTC, if it says


@lru_cache(maxsize=4096)
def read_day(text: str) -> Day | None:
    """None if it is not written as a date. A month alone is its first day."""
    text = _WEEKDAY.sub("", " ".join(text.lower().split()).rstrip(","))
    match = next(filter(None, (pattern.fullmatch(text) for pattern in _DAYS)), None)
    parts = match.groupdict() if match else {}
    if not parts or ("name" in parts and parts["name"] not in _MONTHS):
        return None
    year = datetime.strptime(parts["year"], "%y").year if len(parts["year"]) == 2 else int(parts["year"])
    if "first" in parts:
        first, second = int(parts["first"]), int(parts["second"])
        return Day(existing_date(year, first, second), existing_date(year, second, first))
    month = _MONTHS[parts["name"]] if "name" in parts else int(parts["month"])
    day = existing_date(year, month, int(parts.get("day", 1)))
    return Day(day, day)


@lru_cache(maxsize=4096)
def read_clock(text: str) -> Clock | None:
    match = _CLOCK.fullmatch(" ".join(text.upper().split()))
    if match is None or not (match["minute"] or match["half"]):
        return None
    hour = int(match["hour"])
    if match["half"]:
        if hour > 12:
            return None
        hour = hour % 12 + 12 * (match["half"] == "P")
    seconds = 3600 * hour + 60 * (int(match["minute"] or 0) + (float(match["second"] or 0) >= 30))
    offset = read_offset(match["zone"])
    return None if seconds > SECONDS_A_DAY or (match["zone"] and offset is None) else Clock(seconds, offset)


def read_offset(text: str) -> int | None:
    """`Z`, `-08:00`, `UTC-8` or `PST`, as seconds ahead of UTC."""
    if text[-2:] in ("ST", "DT") and text[:-2] in _STANDARD_HOURS:
        return 3600 * (_STANDARD_HOURS[text[:-2]] + text.endswith("DT"))
    if not text or (match := _OFFSET.fullmatch(text)) is None:
        return None
    return (3600 * int(match[2] or 0) + 60 * int(match[3] or 0)) * (-1 if match[1] == "-" else 1)


def read_stamp(text: str) -> tuple[Day, Clock] | None:
    """A day with its time. Without one it is midnight, as spreadsheets write that.

    Of `A to B`, it is A.
    """
    text = text.partition(" to ")[0]
    if at := _CLOCK_START.search(text):
        day, clock = read_day(text[: at.start()]), read_clock(text[at.end() :])
        return (day, clock) if day and clock else None
    if _SERIAL.fullmatch(text):
        days, minutes = divmod(round(float(text) * 24 * 60), 24 * 60)
        return Day(*[_SERIAL_EPOCH + timedelta(days)] * 2), Clock(60 * minutes)
    if _UNIX_TIME.fullmatch(text):
        days, seconds = divmod(int(text), SECONDS_A_DAY)
        return Day(*[date(1970, 1, 1) + timedelta(days)] * 2), Clock(seconds - seconds % 60, 0)
    if day := read_day(text):
        return day, Clock(0)
    try:
        moment = datetime.fromisoformat(text)  # the rarer forms of ISO 8601
    except ValueError:
        return None
    offset = moment.utcoffset()
    seconds = 3600 * moment.hour + 60 * moment.minute
    return Day(moment.date(), moment.date()), Clock(
        seconds, None if offset is None else int(offset.total_seconds())
    )
