"""A table's columns of dates and of hours. Each is read whole: one cell cannot show how it is meant."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta, timezone, tzinfo
from itertools import pairwise
from zoneinfo import ZoneInfo

from ratebook.calc.dates import RatePeriod, clock_seconds, instants, long_date, only_reading, parse_date
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.readings import INTERVALS
from ratebook.findings import Finding, Severity
from ratebook.notation.time_stamps import Clock, Day, read_offset, read_stamp
from ratebook.sources.yaml_tree import Fields

Cells = Mapping[int, Snippet]  # by the position of their row
Stamps = dict[int, tuple[Day, Clock]]

_HOUR = 3600
_ORDERS = ("month first", "day first")
# Rows are a meter's series, and not a few chosen hours, if this share of them follow each other evenly;
_EVEN_SHARE = 0.6
# and there are this many, where they are hours.
_FEWEST_HOURS = 12


@dataclass
class Hours:
    read: dict[int, date | CalcError] = field(default_factory=dict)
    starts: dict[int, int] = field(default_factory=dict)  # in seconds since 1970
    seconds: int = _HOUR
    findings: list[Finding] = field(default_factory=list)
    fault: CalcError | None = None  # why the rows are not one meter's readings


def read_dates(
    cells: Cells, spec: Fields, period: RatePeriod, beside: Iterable[str]
) -> dict[int, date | CalcError]:
    """Where the column does not show which part is the month, the table's dates `beside` it may."""
    stamps = {at: stamp for at, cell in cells.items() if (stamp := read_stamp(cell.text))}
    order = _order(stamps, spec, period, by_rows=False)
    if order is None:
        order = _order(
            dict(enumerate(filter(None, map(read_stamp, beside)))), spec, RatePeriod(), by_rows=False
        )
    read: dict[int, date | CalcError] = {}
    for at, cell in cells.items():
        day, clock = stamps.get(at, (None, None))
        try:
            is_date = day and clock == Clock(0) and not cell.text[:5].isdecimal() and " to " not in cell.text
            read[at] = _day(day, order, cell.text) if day and is_date else parse_date(cell.text)
        except CalcError as error:
            read[at] = error.at(cell.origin)
    return read


def read_hours(series: Sequence[Cells], spec: Fields, period: RatePeriod, *, is_meter: bool) -> Hours:
    """The start of each row's interval. A table with another key, such as a meter, has several series."""
    assert period.zone
    hours, cells = Hours(), {at: cell for each in series for at, cell in each.items()}
    clocks = _clocks(cells, spec, period, hours)
    interval = _interval([[clocks[at][0] for at in each if at in clocks] for each in series], spec)
    hours.seconds, is_series = interval or _HOUR, bool(interval) or is_meter
    zone = spec.parsed("time_zone", _zone) or period.zone
    back = hours.seconds if spec.text("stamped").lower() == "end" else 0
    for each in series:
        own = {at: clocks[at] for at in each if at in clocks}
        starts = _instants(own, zone, back, is_series=is_series)
        for at in own.keys() - starts.keys():
            hint = "if the meter keeps standard time all year, give the column a `time_zone`, such as UTC-8"
            message = f"there is no hour {cells[at].text}: daylight saving skips it"
            hours.read[at] = CalcError("malformed-value", message, cells[at].origin, help=hint)
        hours.starts |= starts
        if starts and len(starts) == len(each):
            found = _irregularities(starts, cells, hours.seconds, period.zone, spec)
            hours.findings += found if is_series else []
            spoilt = (CalcError.of(f) for f in found if f.code in ("repeated-interval", "uneven-intervals"))
            hours.fault = hours.fault or next(spoilt, None)
    hours.fault = next((each for each in hours.read.values() if isinstance(each, CalcError)), hours.fault)
    if len(series) > 1 or not hours.starts:
        hours.fault = hours.fault or CalcError(
            "calculation-failed", "the table is not the readings of one meter"
        )
    hours.read |= {at: datetime.fromtimestamp(start, period.zone) for at, start in hours.starts.items()}
    return hours


def _clocks(
    cells: Cells, spec: Fields, period: RatePeriod, hours: Hours
) -> dict[int, tuple[int, int | None]]:
    """What the clock showed in each row, and its offset if that is given."""
    stamps = {at: stamp for at, cell in cells.items() if (stamp := read_stamp(cell.text))}
    order, clocks, midnights = _order(stamps, spec, period, by_rows=True), {}, {}
    for at, cell in cells.items():
        try:
            if at not in stamps:
                hint = "write it as 2013-11-03 01:00, or as 11/3/2013 1:00 AM"
                raise CalcError("malformed-value", f"`{cell.text}` is not an hour", help=hint)
            day, (seconds, offset) = stamps[at]
            if day not in midnights:
                midnights[day] = clock_seconds(_day(day, order, cell.text))
            clocks[at] = midnights[day] + seconds, offset
        except CalcError as error:
            hours.read[at] = error.at(cell.origin)
    return clocks


def _day(day: Day, order: int | None, text: str) -> date:
    if order is None and None not in day and day.month_first != day.day_first:
        readings = " or ".join(map(long_date, filter(None, day)))
        hint = "write the year first, or give the column `dates: month first`"
        raise CalcError("malformed-value", f"`{text}` is ambiguous: it may be {readings}", help=hint)
    found = only_reading(day if order is None else Day(day[order], day[order]), text)
    if not date.min.year < found.year < date.max.year:
        raise CalcError("malformed-value", f"there is no such date as {text}")
    return found


def _order(stamps: Stamps, spec: Fields, period: RatePeriod, *, by_rows: bool) -> int | None:
    """Which of a `Day`'s readings holds for the column; None if nothing shows it."""
    if declared := spec.text("dates").lower():
        return _ORDERS.index(declared)
    days = list(dict.fromkeys(day for day, _ in stamps.values()))

    def exist(order: int) -> int:
        return sum(day[order] is not None for day in days)

    def follow_each_other(order: int) -> int:
        pairs = pairwise(filter(None, (day[order] for day in days)))
        return sum(abs(later - earlier) == timedelta(1) for earlier, later in pairs) if by_rows else 0

    def begin_months(order: int) -> bool:
        return len(days) > 1 and all(each.day == 1 for each in filter(None, (day[order] for day in days)))

    def lie_in_cycle(order: int) -> int:
        first, last = period.effective or date.min, period.expires or date.max
        return all(first <= each <= last for each in filter(None, (day[order] for day in days)))

    tests: list[Callable[[int], int]] = [exist]
    # Dates at one time of day may as well be a month apart as a day.
    if len({clock for _, clock in stamps.values()}) > 1:
        tests += [follow_each_other, lie_in_cycle]
    elif not begin_months(0) and not begin_months(1):
        tests += [lie_in_cycle]
    return next((int(test(1) > test(0)) for test in tests if test(0) != test(1)), None)


def _interval(series: list[list[int]], spec: Fields) -> int | None:
    """The seconds from one reading to the next, if the rows are a meter's series."""
    if declared := spec.text("interval"):
        return _HOUR if declared == "1 h" else 60 * int(declared.split()[0])
    steps = Counter(later - earlier for clocks in series for earlier, later in pairwise(sorted(set(clocks))))
    step, count = max(steps.items(), key=lambda item: (item[1], -item[0]), default=(0, 0))
    rows = sum(map(len, series))
    if step not in (60 * minutes for minutes in INTERVALS) or count < _EVEN_SHARE * steps.total():
        return None
    return step if step < _HOUR or rows >= _FEWEST_HOURS or "stamped" in spec else None


def _zone(name: str) -> tzinfo:
    if (offset := read_offset(name.upper())) is not None:
        return timezone(timedelta(seconds=offset))
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        hint = "write it as America/Chicago, UTC or UTC-6"
        raise CalcError("malformed-value", f"`{name}` is not a time zone", help=hint) from None


def _instants(
    clocks: Mapping[int, tuple[int, int | None]], zone: tzinfo, back: int, *, is_series: bool
) -> dict[int, int]:
    """The start of each row, `back` seconds before its stamp. Rows in the skipped hour are left out."""
    rows = list(clocks.items())
    if is_series and rows and rows[0][1][0] > rows[-1][1][0]:
        rows.reverse()  # the newest comes first
    starts: dict[int, int] = {}
    taken, previous = set(), 0
    for at, (clock, offset) in rows:
        possible = instants(clock, zone) if offset is None else [clock - offset]
        if back:
            # An interval that ends at a clock change may be stamped by the old time or by the new.
            by_old_time = instants(clock - back, zone) if offset is None else []
            possible = sorted({*(each - back for each in possible), *by_old_time})
        if len(possible) > 1:
            possible.sort(key=lambda each: (is_series and each in taken, not 0 < each - previous <= _HOUR))
        if possible:
            starts[at] = previous = possible[0]
            taken.add(previous)
    return starts


def _irregularities(
    starts: dict[int, int], cells: Cells, seconds: int, zone: tzinfo, spec: Fields
) -> list[Finding]:
    """One finding for all the repeated intervals, and one for all that are missing or out of step."""
    ordered = sorted((start, at) for at, start in starts.items())
    odd = [(earlier, later) for earlier, later in pairwise(ordered) if later[0] - earlier[0] != seconds]
    interval, findings = f"{seconds // 60}-minute interval", []

    def when(instant: int) -> str:
        return long_date(datetime.fromtimestamp(instant, zone))

    if repeated := [(earlier, later) for earlier, later in odd if earlier[0] == later[0]]:
        (start, first), (_, again) = repeated[0]
        message = f"{_counted(len(repeated), interval)} repeated; the first begins {when(start)}"
        notes = (f"it already stands on line {cells[first].origin.line}",)
        hint = "delete the repeated rows; for several meters, make the meter's column a `key` too"
        findings.append(
            Finding(
                "repeated-interval", message, cells[again].origin, Severity.WARNING, notes=notes, help=hint
            )
        )
    if uneven := [later[1] for earlier, later in odd if (later[0] - earlier[0]) % seconds]:
        message = f"{_counted(len(uneven), 'row')} out of step with the {interval}s of the others"
        hint = "export the readings at one interval"
        findings.append(
            Finding("uneven-intervals", message, cells[uneven[0]].origin, Severity.WARNING, help=hint)
        )
    elif (gaps := [(e, later) for e, later in odd if later[0] > e[0]]) and not spec.flag("gaps"):
        count = sum((later[0] - earlier[0]) // seconds - 1 for earlier, later in gaps)
        (before, _), (_, after) = gaps[0]
        where = f", in {len(gaps):,} places" * (len(gaps) > 1)
        message = f"{_counted(count, interval)} missing{where}; the first begins {when(before + seconds)}"
        hint = "add the missing readings; or, if nothing was used then, give the column `gaps: yes`"
        findings.append(
            Finding("missing-interval", message, cells[after].origin, Severity.WARNING, help=hint)
        )
    if "stamped" not in spec and _runs_to_midnight(ordered[0][0], ordered[-1][0], seconds, zone):
        message = (
            "the stamps begin after midnight and end at midnight, yet are read as the start of each interval"
        )
        hint = "give the column `stamped: end`, or `stamped: start` if that is right"
        findings.append(
            Finding("assumed-reading", message, cells[ordered[0][1]].origin, Severity.WARNING, help=hint)
        )
    return findings


def _runs_to_midnight(first: int, last: int, seconds: int, zone: tzinfo) -> bool:
    ends = (datetime.fromtimestamp(each, zone) for each in (first - seconds, last))
    return all(end.hour == end.minute == 0 for end in ends)


def _counted(count: int, noun: str) -> str:
    return f"1 {noun} is" if count == 1 else f"{count:,} {noun}s are"
