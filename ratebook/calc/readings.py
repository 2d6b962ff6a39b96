"""When the rows of a table of meter readings begin, and how long each lasts."""

from bisect import bisect_left
from dataclasses import dataclass
from datetime import date, datetime, tzinfo
from fractions import Fraction
from functools import cached_property

from ratebook.calc.dates import add_months, instant_of
from ratebook.calc.problems import CalcError
from ratebook.calc.units import HOURS, Atom, Unit

INTERVALS = (5, 10, 15, 30, 60)  # in minutes


@dataclass(eq=False)
class Readings:
    column: str  # of hours
    starts: list[int | None]  # by the position of the row, in seconds since 1970; None where it has none
    seconds: int
    zone: tzinfo
    allows_gaps: bool = False
    fault: CalcError | None = None  # why no energy or demand can be found from them

    @cached_property
    def in_order(self) -> list[tuple[int, int]]:
        """Each start with the position of its row, the earliest first."""
        return sorted((start, position) for position, start in enumerate(self.starts) if start is not None)

    def forms_of(self, unit: Unit) -> list[Unit]:
        """A reading in kW is also one of kW times the interval; and one in kWh, of kWh over it."""
        name = f"({self.seconds // 60} min)"
        interval = Atom(name, name, name, Fraction(self.seconds, 3600), HOURS.dimensions)
        return [unit, *(Unit((*unit.powers, (interval, power))) for power in (1, -1))]

    def instant(self, moment: date) -> int:
        return instant_of(moment, self.zone)

    def moment(self, instant: int) -> datetime:
        return datetime.fromtimestamp(instant, self.zone)

    def between(self, first: date, end: date) -> list[tuple[int, int]]:
        """Those of `in_order` that begin at `first` or after it, and before `end`."""
        low, high = (bisect_left(self.in_order, (self.instant(each), -1)) for each in (first, end))
        return self.in_order[low:high]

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
