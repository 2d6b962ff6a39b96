"""Time-of-use calendars: holidays, seasons and periods, all as data."""

import math
import re
from calendar import monthrange
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta, tzinfo
from fractions import Fraction

from ratebook.calc.dates import long_date, parse_month
from ratebook.calc.problems import CalcError
from ratebook.errors import did_you_mean
from ratebook.notation.time_stamps import read_clock

WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_ORDINALS = {"first": 0, "second": 1, "third": 2, "fourth": 3, "last": -1}
_LEAP_YEAR = 2000
_QUARTERS, _QUARTER_SECONDS = 96, 900

MonthDay = tuple[int, int]


@dataclass(frozen=True)
class Holiday:
    """A fixed day of a month, or its `nth` such `weekday`."""

    month: int
    day: int = 0
    weekday: int = 0
    nth: int = 0

    def falls_on(self, year: int) -> date | None:
        days = [date(year, self.month, day + 1) for day in range(monthrange(year, self.month)[1])]
        if self.day:
            return days[self.day - 1] if self.day <= len(days) else None
        return [day for day in days if day.weekday() == self.weekday][self.nth]


@dataclass(frozen=True)
class Rule:
    """The hours that belong to a period. What is None does not restrict it."""

    period: str
    weekdays: frozenset[int] | None = None
    quarters: frozenset[int] | None = None  # of an hour, counted from midnight
    season: str | None = None
    holidays: bool = True


@dataclass(eq=False)
class Calendar:
    name: str
    zone: tzinfo
    holidays: tuple[Holiday, ...] = ()
    observed: dict[int, int] = field(default_factory=dict)  # weekday to weekday
    seasons: dict[str, tuple[MonthDay, MonthDay]] = field(default_factory=dict)
    rules: tuple[Rule, ...] = ()
    otherwise: str = ""
    _holidays: dict[int, set[date]] = field(default_factory=dict)
    _periods: dict[tuple[int, int], str] = field(default_factory=dict)
    _hours: dict[tuple[int, int], Counter[str]] = field(default_factory=dict)

    @property
    def periods(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(None, [*(rule.period for rule in self.rules), self.otherwise])))

    @property
    def per_hour(self) -> int:
        """Into how many parts an hour must be cut, so that none lies in two periods."""
        times = [rule.quarters for rule in self.rules if rule.quarters]
        changes = [at for each in times for at in range(_QUARTERS) if (at in each) != (at - 1 in each)]
        return 4 // math.gcd(4, *changes)

    def is_holiday(self, day: date) -> bool:
        if day.year not in self._holidays:
            # New Year's Day may be observed in the year before.
            years = range(max(day.year - 1, date.min.year + 1), min(day.year + 2, date.max.year))
            days = filter(None, (holiday.falls_on(year) for holiday in self.holidays for year in years))
            self._holidays[day.year] = set(map(self._as_observed, days))
        return day in self._holidays[day.year]

    def seasons_of(self, day: date) -> list[str]:
        at = (day.month, day.day)
        return [
            name
            for name, (first, last) in self.seasons.items()
            if (first <= at <= last if first <= last else at >= first or at <= last)
        ]

    def season_of(self, day: date) -> str:
        if seasons := self.seasons_of(day):
            return seasons[0]
        raise CalcError("calculation-failed", f"{long_date(day)} is in no season of `{self.name}`")

    def season_named(self, name: str) -> str:
        return self._named(name, self.seasons, "season")

    def period_named(self, name: str) -> str:
        return self._named(name, self.periods, "period")

    def _named(self, name: str, known: Collection[str], what: str) -> str:
        if found := next((each for each in known if each.casefold() == name.casefold()), None):
            return found
        raise CalcError(
            "unknown-name", f"`{self.name}` has no {what} `{name}`", help=did_you_mean(name, known)
        )

    def period_of(self, hour: datetime) -> str:
        at = hour.toordinal(), _quarter(hour)
        if at not in self._periods:
            self._periods[at] = self._find_period(hour)
        return self._periods[at]

    def _find_period(self, hour: datetime) -> str:
        for rule in self.rules:
            if (
                (rule.weekdays is None or hour.weekday() in rule.weekdays)
                and (rule.quarters is None or _quarter(hour) in rule.quarters)
                and (rule.season is None or rule.season in self.seasons_of(hour))
                and (rule.holidays or not self.is_holiday(hour.date()))
            ):
                return rule.period
        if self.otherwise:
            return self.otherwise
        raise CalcError("calculation-failed", f"{long_date(hour)} is in no period of `{self.name}`")

    def hours_in(self, period: str, day: date) -> Fraction:
        """The hours of `period` in the month of `day`, counted as they pass."""
        self.period_named(period)
        if (day.year, day.month) not in self._hours:
            start = datetime(day.year, day.month, 1, tzinfo=self.zone).astimezone(UTC)
            step = timedelta(hours=1) / self.per_hour
            hours = ((start + n * step).astimezone(self.zone) for n in range(32 * 24 * self.per_hour))
            counted = Counter(self.period_of(hour).casefold() for hour in hours if hour.month == day.month)
            self._hours[day.year, day.month] = counted
        return Fraction(self._hours[day.year, day.month][period.casefold()], self.per_hour)

    def require_whole_year(self) -> None:
        """Seasons, where there are any, must hold each day of the year once."""
        for offset in range(366 if self.seasons else 0):
            day = date(_LEAP_YEAR, 1, 1) + timedelta(offset)
            if len(seasons := self.seasons_of(day)) != 1:
                where = f"both {' and '.join(seasons)}" if seasons else "no season"
                message = f"{long_date(day).partition(',')[0]} is in {where}"
                raise CalcError("band-overlap", message) if seasons else CalcError("band-gap", message)

    def _as_observed(self, day: date) -> date:
        shift = (self.observed.get(day.weekday(), day.weekday()) - day.weekday() + 3) % 7 - 3
        return day + timedelta(shift)


def parse_weekday(text: str) -> int:
    for number, name in enumerate(WEEKDAYS):
        if text.strip().lower() in (name.lower(), name[:3].lower()):
            return number
    raise CalcError(
        "malformed-value", f"`{text}` is not a day of the week", help=did_you_mean(text, WEEKDAYS)
    )


def parse_weekdays(text: str) -> frozenset[int]:
    """`Monday to Saturday`, or `Saturday, Sunday`."""
    days: set[int] = set()
    for part in text.split(","):
        first, _, last = part.partition(" to ")
        days |= _round_the_clock(parse_weekday(first), parse_weekday(last or first) + 1, 7)
    return frozenset(days)


def parse_hours(text: str) -> frozenset[int]:
    """The quarter-hours of `06:00 to 22:00` or `8:30 AM to 4 PM`, or of several such with commas between."""
    quarters: set[int] = set()
    for part in text.split(","):
        ends = [read_clock(end) for end in part.split(" to ")]
        seconds = [end.seconds for end in ends if end and end.offset is None]
        if len(ends) != 2 or len(seconds) != 2 or any(each % _QUARTER_SECONDS for each in seconds):
            message = f"`{text}` is not a range of hours or quarter-hours"
            raise CalcError("malformed-value", message, help="write 06:00 to 22:00")
        quarters |= _round_the_clock(
            seconds[0] // _QUARTER_SECONDS, seconds[1] // _QUARTER_SECONDS, _QUARTERS
        )
    return frozenset(quarters)


def _quarter(moment: datetime) -> int:
    return 4 * moment.hour + moment.minute // 15


def parse_holiday(text: str) -> Holiday:
    """`January 1`, or `last Monday of May`."""
    match = re.fullmatch(rf"({'|'.join(_ORDINALS)}) (\w+) (?:of|in) (\w+)", text.strip(), re.IGNORECASE)
    if match is None:
        return Holiday(*_month_day(text))
    return Holiday(parse_month(match[3]), weekday=parse_weekday(match[2]), nth=_ORDINALS[match[1].lower()])


def parse_season(text: str) -> tuple[MonthDay, MonthDay]:
    first, _, last = text.partition(" to ")
    return _month_day(first), _month_day(last)


def _month_day(text: str) -> MonthDay:
    match = re.fullmatch(r"(\w+) (\d\d?)", text.strip())
    if match and 1 <= int(match[2]) <= monthrange(_LEAP_YEAR, month := parse_month(match[1]))[1]:
        return month, int(match[2])
    raise CalcError("malformed-value", f"`{text}` is not a day of the year", help="write it as June 1")


def _round_the_clock(start: int, stop: int, size: int) -> set[int]:
    return {(start + step) % size for step in range((stop - start) % size or size)}
