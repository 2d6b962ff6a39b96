"""The dates and figures of a cycle that the next one is unlikely to keep."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from ratebook.calc.dates import Month
from ratebook.calc.values import Value
from ratebook.document import Origin
from ratebook.sources import Book
from ratebook.sources.storage import CYCLE_FILE

_YEAR = r"(?:19|20)\d\d"
_MONTH = "|".join(Month.__members__)
_DATE = re.compile(
    rf"(?<![\w$.,-])(?:{_YEAR}-\d\d(?:-\d\d)?|(?:(?:{_MONTH}) (?:\d\d?,? )?|FY ?)?{_YEAR})"
    r"(?!\w|[.,]\d| ?(?:a?[kMG]W|k?VA|\$|%))"
)
_TYPED_MONEY = re.compile(r"(?<!\w)\$\d[\d,]*(?:\.\d+)?(?: [mb]illion)?|\d[\d,.]* (?:mills|cents)\b")
_MONEY = re.compile(r"[$%]|mills|cents")
_LONGEST_EXCERPT = 70
_TABLE_SUFFIXES = (".csv", ".xlsx")


@dataclass(frozen=True)
class Look:
    kind: str  # setting, date, rate, figure, table, departure; or raised, reworked, assertion, left
    origin: Origin
    text: str


def looks_in(book: Book, *, figures: bool = True) -> list[Look]:
    """Typed dates, any stated `figures` and recorded departures, in the order of the sources."""
    looks = [*_dates_and_typed_rates(book), *(_figures(book) if figures else ()), *_departures(book)]
    return sorted(looks, key=lambda look: (look.origin.file, look.origin.line))


def _dates_and_typed_rates(book: Book) -> Iterator[Look]:
    # Earlier years are those of statutes and old agreements, which stay as they are.
    effective = book.cycle.period.effective
    earliest = effective.year - 1 if effective else 0
    for name, lines in book.cycle.lines.items():
        if name.endswith(f"/{CYCLE_FILE}"):
            continue
        dates = []
        for number, line in enumerate(lines, 1):
            if line.lstrip().startswith("#") and not name.endswith(".md"):
                continue
            recent = (m for m in _DATE.finditer(line) if int(re.findall(_YEAR, m[0])[0]) >= earliest)
            if match := next(recent, None):
                dates.append(Look("date", Origin(name, number), _excerpt(line, match)))
            if name.endswith(".md") and (match := _TYPED_MONEY.search(line)):
                yield Look("rate", Origin(name, number), _excerpt(line, match))
        if name.endswith(_TABLE_SUFFIXES) and len(dates) > 1:
            dates = [Look("date", dates[0].origin, f"{dates[0].text} (the first of {len(dates)} rows)")]
        yield from dates


def _excerpt(line: str, match: re.Match[str]) -> str:
    start = max(min(match.start() - _LONGEST_EXCERPT // 2, len(line) - _LONGEST_EXCERPT), 0)
    stop = start + _LONGEST_EXCERPT
    return "…" * bool(line[:start].strip()) + line[start:stop].strip() + "…" * bool(line[stop:].strip())


def _figures(book: Book) -> Iterator[Look]:
    tables: defaultdict[str, list[Value]] = defaultdict(list)
    for value in book.values():
        if value.amount and value.row:
            tables[value.row.table.name].append(value)
        elif value.amount:
            kind = "rate" if _MONEY.search(str(value.amount.unit)) else "figure"
            yield Look(kind, value.origin, f"{value.name} = {value.amount}")
    for name, cells in tables.items():
        yield Look("table", cells[0].origin, f"{name}, with {len(cells)} figure{'s' * (len(cells) > 1)}")


def _departures(book: Book) -> Iterator[Look]:
    for value in book.values():
        if departure := value.departure:
            yield Look("departure", departure.origin, f"{value.name}, by {departure.by}: {departure.because}")
