"""When the rows of a table of meter readings begin, and how long each lasts."""

from bisect import bisect_left
from dataclasses import dataclass
from datetime import date, datetime, tzinfo
from functools import cached_property

from ratebook.calc.dates import add_months

INTERVALS = (5, 10, 15, 30, 60)  # in minutes


@dataclass(eq=False)
class Readings:
    column: str  # of hours
    starts: list[int | None]  # by the position of the row, in seconds since 1970; None where it has none
    seconds: int
    zone: tzinfo
    allows_gaps: bool = False

    @cached_property
    def in_order(self) -> list[tuple[int, int]]:
        """Each start with the position of its row, the earliest first."""
        return sorted((start, position) for position, start in enumerate(self.starts) if start is not None)

    @cached_property
    def repeated(self) -> int | None:
        """The first start that two rows share."""
        pairs = zip(self.in_order, self.in_order[1:], strict=False)
        return next((start for (start, _), (following, _) in pairs if start == following), None)

    def instant(self, moment: date) -> int:
        """A day stands for its midnight."""
        if not isinstance(moment, datetime):
            moment = datetime(moment.year, moment.month, moment.day, tzinfo=self.zone)
        return int(moment.timestamp())

    def moment(self, instant: int) -> datetime:
        return datetime.fromtimestamp(instant, self.zone)

    def between(self, first: date, end: date) -> list[tuple[int, int]]:
        """Those of `in_order` that begin at `first` or after it, and before `end`."""
        low, high = (bisect_left(self.in_order, (self.instant(each), -1)) for each in (first, end))
        return self.in_order[low:high]

    def missing(self, first: date, end: date) -> list[int]:
        """The starts between the two that no row has."""
        wanted, found = range(self.instant(first), self.instant(end), self.seconds), self.between(first, end)
        if len(found) == len(wanted) and self.repeated is None:
            return []
        present = {start for start, _ in found}
        return [start for start in wanted if start not in present]

    def months(self) -> list[date]:
        """The first day of each month that lies wholly between the first reading and the last."""
        if not self.in_order:
            return []
        begin, end = self.in_order[0][0], self.in_order[-1][0] + self.seconds
        month, months = self.moment(begin).date().replace(day=1), []
        while self.instant(following := add_months(month, 1)) <= end:
            months += [month] if self.instant(month) >= begin else []
            month = following
        return months
