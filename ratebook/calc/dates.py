"""Months, dates and the period in which a cycle's rates apply."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, date, datetime, tzinfo
from enum import IntEnum

from ratebook.calc.problems import CalcError
from ratebook.errors import did_you_mean

Month = IntEnum(
    "Month", "January February March April May June July August September October November December"
)

_MONTHS = {name.lower(): month for month in Month for name in (month.name, month.name[:3])} | {
    "sept": Month(9)
}
_YEAR_LAST = re.compile(r"(\d\d?)[/.](\d\d?)[/.](\d{4})( \d\d?:\d\d(?::00)?)?", re.ASCII)


def find_month(text: str) -> Month | None:
    return _MONTHS.get(text.strip().rstrip(".").lower())


def parse_month(text: str) -> Month:
    if month := find_month(text):
        return month
    if text.strip().lstrip("0") in map(str, range(1, 13)):
        return Month(int(text))
    raise CalcError("malformed-value", f"`{text}` is not a month", help=did_you_mean(text, Month.__members__))


def parse_date(text: str) -> date:
    """`2013-10-01`, `October 1, 2013` or `1 Oct 2013`; a month alone is its first day."""
    text = re.sub(r"[ T]0?0:00(:00)?$", "", text.strip())
    parts: tuple[str, str | int | None, str | None] | None = None
    if match := re.fullmatch(r"(\d{4})[-/](\d\d?)(?:[-/](\d\d?))?", text):
        parts = (match[1], match[2], match[3])
    elif match := re.fullmatch(r"([A-Za-z.]+) (?:(\d\d?),? )?(\d{4})", text):
        parts = (match[3], find_month(match[1]), match[2])
    elif match := re.fullmatch(r"(\d\d?)[- ]([A-Za-z.]+)[- ](\d{4})", text):
        parts = (match[3], find_month(match[2]), match[1])
    if parts is None or parts[1] is None:
        raise CalcError(
            "malformed-value", f"`{text}` is not a date, or is ambiguous", help="write it as 2013-10-01"
        )
    try:
        return date(int(parts[0]), int(parts[1]), int(parts[2] or 1))
    except ValueError:
        raise CalcError("malformed-value", f"there is no such date as {text}") from None


def year_first(texts: Iterable[str]) -> dict[str, str]:
    """Respell a column's dates such as `3/20/2026`, if one of them shows which part is the month."""
    matches = list(filter(None, map(_YEAR_LAST.fullmatch, texts)))
    orders = [(m, d) for m, d in ((1, 2), (2, 1)) if all(int(match[m]) <= 12 for match in matches)]
    if len(orders) != 1:
        return {}
    month, day = orders[0]
    return {each[0]: f"{each[3]}-{each[month]:0>2}-{each[day]:0>2}{each[4] or ''}" for each in matches}


def parse_hour(text: str, zone: tzinfo, previous: datetime | None) -> datetime:
    """The local start of an hour. After `previous` with the same clock time, it is the repeated hour."""
    try:
        stamp = datetime.fromisoformat(re.sub(r" (\d):", r" 0\1:", text.strip()))
        local = stamp.astimezone(zone) if stamp.tzinfo else stamp.replace(tzinfo=zone)
        exists = local.astimezone(UTC).astimezone(zone).hour == local.hour
    except (ValueError, OverflowError):
        raise CalcError(
            "malformed-value", f"`{text}` is not an hour", help="write it as 2013-11-03 01:00"
        ) from None
    if not exists:
        raise CalcError("malformed-value", f"there is no hour {text}: daylight saving skips it")
    return local.replace(fold=1) if not stamp.tzinfo and local == previous else local


def day_of(moment: date) -> date:
    return moment.date() if isinstance(moment, datetime) else moment


def long_date(day: date) -> str:
    time = f", {day:%H:%M}" if isinstance(day, datetime) else ""
    return f"{Month(day.month).name} {day.day}, {day.year}{time}"


def months_between(earlier: date, later: date) -> int:
    return (later.year - earlier.year) * 12 + later.month - earlier.month


@dataclass(frozen=True)
class RatePeriod:
    effective: date | None = None
    expires: date | None = None
    fiscal_year_starts: int = 1
    zone: tzinfo | None = None

    def fiscal_year(self, day: date) -> int:
        return day.year + (1 < self.fiscal_year_starts <= day.month)

    def require(self, moment: date, *, history: bool = False) -> None:
        day = day_of(moment)
        if self.effective and day < self.effective and not history:
            raise self._outside(long_date(day))
        if self.expires and day > self.expires:
            raise self._outside(long_date(day))

    def require_fiscal_year(self, year: int) -> None:
        early = self.effective and year < self.fiscal_year(self.effective)
        if early or (self.expires and year > self.fiscal_year(self.expires)):
            raise self._outside(f"fiscal year {year}")

    def _outside(self, what: str) -> CalcError:
        ends = (("from", self.effective), ("through", self.expires))
        period = " ".join(f"{word} {long_date(day)}" for word, day in ends if day)
        return CalcError("date-outside-cycle", f"{what} is outside this cycle, whose rates apply {period}")
