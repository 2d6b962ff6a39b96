"""One change, as data."""

from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction

from ratebook.document import Cell, Inline, Paragraph, Row
from ratebook.notation.figures import decimal_text

Piece = Inline | Paragraph | Row | Cell


class Kind(StrEnum):
    INCREASE = "increase"
    REDUCTION = "reduction"
    FIGURE = "figure"  # a quantity that is no rate, such as days or megawatts; or a rate in another unit
    FORMULA = "formula"
    EXAMPLE = "example"  # all the changes in one worked example; only an entry of the summary has this kind
    NEW = "new"
    DELETED = "deleted"
    WORDING = "wording"
    MOVED = "moved"
    RENUMBERED = "renumbered"
    FORMATTING = "formatting"

    @property
    def caption(self) -> str:
        return _NOUNS.get(self, self.value).capitalize()

    def counted(self, count: int) -> str:
        """`2 rate increases`, `1 moved`, `3 of wording`."""
        of = "of " * (self in (Kind.FORMULA, Kind.WORDING, Kind.FORMATTING))
        return f"{count:,} {of}{self.caption.lower()}{'s' * (self in _NOUNS and count > 1)}"


_NOUNS = {
    Kind.INCREASE: "rate increase",
    Kind.REDUCTION: "rate reduction",
    Kind.FIGURE: "other figure",
    Kind.EXAMPLE: "worked example",
}


@dataclass(frozen=True, slots=True)
class FigureChange:
    old: Fraction
    new: Fraction
    places: int
    unit: str = ""
    old_unit: str = ""  # only where it differs; the two values then have no difference
    name: str = ""  # in a cycle

    @property
    def difference(self) -> Fraction | None:
        return None if self.old_unit else self.new - self.old

    @property
    def percent(self) -> Fraction | None:
        """Of the old value's size, so that it has the sign of the difference: a larger credit is a fall."""
        return None if self.difference is None or not self.old else 100 * self.difference / abs(self.old)

    @property
    def difference_text(self) -> str:
        return _signed(self.difference, self.places)

    @property
    def percent_text(self) -> str:
        if self.percent is None:
            return ""
        return _signed(self.percent, 1 if abs(self.percent) >= Fraction(1, 10) else 3) + "%"

    @property
    def unit_text(self) -> str:
        return f"{self.unit}, was {self.old_unit}" if self.old_unit else self.unit


@dataclass(frozen=True, slots=True)
class Change:
    kind: Kind
    old: str = ""
    new: str = ""
    before: str = ""  # the words around it
    after: str = ""
    where: str = ""  # within the section: `October, Peak`, `Footnote`
    detail: str = ""  # `plain to bold`, `from section II.A`
    figure: FigureChange | None = None
    section: str = ""
    heading: str = ""  # the words of the nearest heading
    block: int | None = None  # an index into the marked document's blocks; none in a running head
    row: int | None = None  # an index into that block's rows
    whole: bool = False  # the block or row itself came, went or moved
    pieces: tuple[Piece, ...] = field(default=(), compare=False, repr=False)  # of the marked document


def _signed(value: Fraction | None, places: int) -> str:
    if value is None:
        return ""
    return ("+" if value > 0 else "-" if value < 0 else "") + decimal_text(abs(value), places, grouped=True)
