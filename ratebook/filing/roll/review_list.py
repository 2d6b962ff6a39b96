"""The dates and figures of a cycle that the next one is unlikely to keep."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from ratebook.calc.values import Value
from ratebook.document import Origin
from ratebook.notation.dates import MONTH, YEAR
from ratebook.notation.running_text import find_money
from ratebook.sources import Book
from ratebook.sources.storage import CYCLE_FILE

_DATE = re.compile(
    rf"(?<![\w$.,-])(?:{YEAR}-\d\d(?:-\d\d)?|(?:{MONTH} (?:\d\d?,? )?|FY ?)?{YEAR})"
    r"(?!\w|[.,]\d| ?(?:a?[kMG]W|k?VA|\$|%))"
)
_MONEY = re.compile(r"[$%]|mills|cents")
_LONGEST_EXCERPT = 70
_TABLE_SUFFIXES = (".csv", ".xlsx")


@dataclass(frozen=True)
class ReviewItem:
    kind: str  # setting, date, rate, figure, table, departure; or raised, reworked, assertion, left
    origin: Origin
    text: str


def review_items(book: Book, *, figures: bool = True) -> list[ReviewItem]:
    """Typed dates, any stated `figures` and recorded departures, in the order of the sources."""
    items = [*_dates_and_typed_rates(book), *(_figures(book) if figures else ()), *_departures(book)]
    return sorted(items, key=lambda item: (item.origin.file, item.origin.line))


def _dates_and_typed_rates(book: Book) -> Iterator[ReviewItem]:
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
            recent = (m for m in _DATE.finditer(line) if int(re.findall(YEAR, m[0])[0]) >= earliest)
            if match := next(recent, None):
                dates.append(ReviewItem("date", Origin(name, number), _excerpt(line, match.start())))
            if name.endswith(".md") and (money := find_money(line)):
                yield ReviewItem("rate", Origin(name, number), _excerpt(line, money[0].start))
        if name.endswith(_TABLE_SUFFIXES) and len(dates) > 1:
            dates = [ReviewItem("date", dates[0].origin, f"{dates[0].text} (the first of {len(dates)} rows)")]
        yield from dates


def _excerpt(line: str, at: int) -> str:
    start = max(min(at - _LONGEST_EXCERPT // 2, len(line) - _LONGEST_EXCERPT), 0)
    stop = start + _LONGEST_EXCERPT
    return "…" * bool(line[:start].strip()) + line[start:stop].strip() + "…" * bool(line[stop:].strip())


def _figures(book: Book) -> Iterator[ReviewItem]:
    tables: defaultdict[str, list[Value]] = defaultdict(list)
    for value in book.values():
        if value.amount and value.row:
            tables[value.row.table.name].append(value)
        elif value.amount:
            kind = "rate" if _MONEY.search(str(value.amount.unit)) else "figure"
            yield ReviewItem(kind, value.origin, f"{value.name} = {value.amount}")
    for name, cells in tables.items():
        yield ReviewItem(
            "table", cells[0].origin, f"{name}, with {len(cells)} figure{'s' * (len(cells) > 1)}"
        )


def _departures(book: Book) -> Iterator[ReviewItem]:
    for value in book.values():
        if departure := value.departure:
            yield ReviewItem(
                "departure", departure.origin, f"{value.name}, by {departure.by}: {departure.because}"
            )
