"""Months, dates and the period in which a cycle's rates apply."""

import re
from calendar import monthrange
from dataclasses import dataclass
from datetime import date, datetime, timedelta, tzinfo
from enum import IntEnum
from fractions import Fraction
from functools import lru_cache

from ratebook.calc.problems import CalcError
from ratebook.errors import did_you_mean
from ratebook.notation.time_stamps import SECONDS_A_DAY, Day, read_day, read_stamp

Month = IntEnum(
    "Month", "January February March April May June July August September October November December"
)

_MONTHS = {name.lower(): month for month in Month for name in (month.name, month.name[:3])} | {
    "sept": Month(9)
}
_EPOCH = datetime(1970, 1, 1)


def find_month(text: str) -> Month | None:
    return _MONTHS.get(text.strip().rstrip(".").lower())


def parse_month(text: str) -> Month:
    if month := find_month(text):
        return month
    if text.strip().lstrip("0") in map(str, range(1, 13)):
        return Month(int(text))
    raise CalcError("malformed-value", f"`{text}` is not a month", help=did_you_mean(text, Month.__members__))


def parse_date(text: str) -> date:
    """`2013-10-01`, `October 1, 2013` or `10/20/2013`; a month alone is its first day."""
    day = read_day(re.sub(r"[ T](?:0?0:00(:00)?|12:00(:00)? ?AM)$", "", text.strip()))
    if day is None:
        hint = "format the cell as a date" if re.fullmatch(r"\d{5}", text) else "write it as 2013-10-01"
        raise CalcError("malformed-value", f"`{text}` is not a date", help=hint)
    return only_reading(day, text)


def only_reading(day: Day, text: str) -> date:
    readings = set(filter(None, day))
    if not readings:
        raise CalcError("malformed-value", f"there is no such date as {text.strip()}")
    if len(readings) > 1:
        message = f"`{text}` is ambiguous: it may be {' or '.join(map(long_date, filter(None, day)))}"
        raise CalcError("malformed-value", message, help="write the year first, as in 2013-10-01")
    return readings.pop()


def parse_hour(text: str, zone: tzinfo) -> datetime:
    """A local time. Without an offset, the hour that daylight saving repeats is the first."""
    stamp = read_stamp(text.strip())
    day = only_reading(stamp[0], text) if stamp else None
    if stamp is None or day is None or not date.min.year < day.year < date.max.year:
        raise CalcError("malformed-value", f"`{text}` is not an hour", help="write it as 2013-11-03 01:00")
    seconds, offset = stamp[1]
    clock = clock_seconds(day, seconds)
    moments = instants(clock, zone) if offset is None else [clock - offset]
    if not moments:
        raise CalcError("malformed-value", f"there is no hour {text}: daylight saving skips it")
    return datetime.fromtimestamp(moments[0], zone)


def clock_seconds(day: date, seconds: int = 0) -> int:
    """What a clock shows, as seconds since it showed the start of 1970."""
    return (day.toordinal() - _EPOCH.toordinal()) * SECONDS_A_DAY + seconds


def instants(clock: int, zone: tzinfo) -> list[int]:
    """When the zone's clocks show this: never in the skipped hour, and twice in the repeated one."""
    if (steady := _steady_offset(clock // SECONDS_A_DAY, zone)) is not None:
        return [clock - steady]
    first, second = (clock - _offset(clock, zone, fold) for fold in (0, 1))
    return [first] if first == second else [first, second] if first < second else []


def _offset(clock: int, zone: tzinfo, fold: int = 0) -> int:
    local = (_EPOCH + timedelta(seconds=clock)).replace(tzinfo=zone, fold=fold)
    return int((local.utcoffset() or timedelta()).total_seconds())


@lru_cache(maxsize=4096)
def _steady_offset(day: int, zone: tzinfo) -> int | None:
    """None on the day of a clock change."""
    start, end = _offset(day * SECONDS_A_DAY, zone), _offset((day + 1) * SECONDS_A_DAY - 1, zone, fold=1)
    return start if start == end else None


def add_months(day: date, months: int) -> date:
    """The same day of another month, or that month's last."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return day.replace(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def day_of(moment: date) -> date:
    return moment.date() if isinstance(moment, datetime) else moment


def by_the_clock(at: date) -> tuple[date, tuple[int, int, int]]:
    """For comparing days and hours: a day stands for its midnight."""
    return day_of(at), (at.hour, at.minute, at.fold) if isinstance(at, datetime) else (0, 0, 0)


def hours_between(earlier: date, later: date) -> Fraction:
    """Between two days, 24 for each; from or to an hour, those that pass."""
    zone = next((each.tzinfo for each in (earlier, later) if isinstance(each, datetime)), None)
    if zone is None:
        return Fraction(24 * (later - earlier).days)
    return Fraction(instant_of(later, zone) - instant_of(earlier, zone), 3600)


def add_hours(moment: date, hours: Fraction) -> date:
    """Whole days keep the time of day, even across a clock change."""
    if hours % 24 == 0:
        return moment + timedelta(hours // 24)
    if not isinstance(moment, datetime):
        raise CalcError("calculation-failed", "only whole days can be added to a date that has no hour")
    return datetime.fromtimestamp(int(moment.timestamp() + hours * 3600), moment.tzinfo)


def instant_of(moment: date, zone: tzinfo) -> int:
    """In seconds since 1970. A day stands for its midnight."""
    if not isinstance(moment, datetime):
        moment = datetime(moment.year, moment.month, moment.day, tzinfo=zone)
    return int(moment.timestamp())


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
