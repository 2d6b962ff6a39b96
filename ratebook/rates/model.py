"""A rate, and a document's list of them."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from ratebook.document import Origin, Paragraph, Unread
from ratebook.inference.frame import Frame


@dataclass(frozen=True, slots=True)
class Place:
    """Where a figure stands in a Document."""

    block: int
    paragraph: Paragraph = field(repr=False)  # which may be in a cell or a footnote of that block
    start: int  # offsets in the text of the paragraph's content
    stop: int
    origin: Origin
    row: int | None = None  # indexes in the table's rows and that row's cells
    cell: int | None = None


@dataclass(frozen=True, slots=True)
class Rate:
    value: Decimal  # signed, with the printed digits
    printed: str
    unit: str  # `$/kWh`; `$` or `?/kWh` if only a part is known, and empty if none is
    label: str  # the four parts that follow, as far as they fit
    section: str
    lead_in: str
    row: str  # or the words of the sentence
    column: str
    name: str  # the fewest words that say what it is
    frame: Frame
    place: Place
    starts: date | None = None  # a date that its own row, column or sentence gives it
    ocr: str = ""  # `read` or `doubtful`, on a scanned page

    @property
    def page(self) -> int | None:
        return self.place.origin.page or None


@dataclass(frozen=True, slots=True)
class Unlisted:
    """An amount that was seen and is not listed."""

    printed: str
    reason: str
    words: str  # around it
    origin: Origin


@dataclass(frozen=True, slots=True)
class Listing:
    rates: tuple[Rate, ...]
    unlisted: tuple[Unlisted, ...]
    unread: tuple[Unread, ...] = ()

    @property
    def unlabelled(self) -> tuple[Rate, ...]:
        """The rates that have no label, or the same one as another figure on their page."""
        values: dict[tuple[object, ...], set[Decimal]] = {}
        for rate in self.rates:
            values.setdefault((rate.page, rate.label, rate.unit), set()).add(rate.value)
        return tuple(r for r in self.rates if not r.label or len(values[r.page, r.label, r.unit]) > 1)
