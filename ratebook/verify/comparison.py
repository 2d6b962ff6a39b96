"""One side of a redline against the version that it should be.

The first reading of each file is its reader's. Wherever the two differ, each step below offers another, and
it is taken if it leaves fewer differences. What no reading explains is a difference of the texts.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

from ratebook.verify import tolerances
from ratebook.verify.alignment import Alignment, align
from ratebook.verify.embedded_objects import without_object_text
from ratebook.verify.floats import with_floats_placed
from ratebook.verify.mark_styles import reread, underlined_before
from ratebook.verify.order import Reordering, reordered
from ratebook.verify.page_edges import Surplus, without_furniture
from ratebook.verify.pieces import Piece, Side
from ratebook.verify.reading import Reading
from ratebook.verify.restoring import with_furniture
from ratebook.verify.subject import Subject

_MOST_ROUNDS = 3


@dataclass
class Comparison:
    side: Side
    alignment: Alignment
    reread: set[Piece] = field(default_factory=set)  # the redline's pieces that were read against their style
    unconfirmed: list[Piece] = field(default_factory=list)  # read in an order that only the other file gave
    in_objects: list[list[Piece]] = field(default_factory=list)  # printed where the other file has an object
    # What was found to be furniture in the body of the redline, and of the version.
    furniture: tuple[list[Surplus], list[Surplus]] = field(default_factory=lambda: ([], []))

    @property
    def found(self) -> Reading:
        """The redline, accepted or rejected."""
        return self.alignment.found

    @property
    def expected(self) -> Reading:
        return self.alignment.expected

    @property
    def version(self) -> Subject:
        return self.expected.subject

    def counterpart(self, piece: Piece) -> Piece | None:
        """The version's piece that a piece of the redline begins with."""
        index = self.found.index_of.get(piece)
        if index is None or self.found.offsets[index] == self.found.offsets[index + 1]:
            return None
        at = self.alignment.counterpart(self.found.offsets[index])
        return None if at is None else self.expected.piece_at(at)


def compare(redline: Subject, version: Subject, side: Side) -> Comparison:
    """A version that has marks of its own is read with them accepted, or as it is if that fits better."""
    # Text that cannot be seen is in no print. Between two Word files it is compared like any other.
    is_print = redline.is_printed or version.is_printed
    own, other = (subject.visible_pieces if is_print else subject.pieces for subject in (redline, version))
    ways: list[Callable[[Piece], bool]] = [lambda piece: Side.NEW in piece.sides]
    if version.has_strikes:
        ways.insert(0, lambda piece: piece.is_kept(Side.NEW))
    turned = underlined_before(own, other) if side is Side.OLD else set()
    found = Reading(redline, own, _keeping(side, turned))
    starts = (Comparison(side, align(found, Reading(version, other, keeps)), turned) for keeps in ways)
    return min(map(_settled, starts), key=lambda comparison: comparison.alignment.distance)


def _keeping(side: Side, turned: set[Piece]) -> Callable[[Piece], bool]:
    return lambda piece: piece.is_kept(side) != (piece in turned)


def _settled(comparison: Comparison) -> Comparison:
    steps = (_settle_furniture, _settle_order, _settle_objects, _settle_styles)
    for guess in (False, True):
        for _ in range(_MOST_ROUNDS):
            before = comparison.alignment
            if guess:
                _settle_styles(comparison, guess=True)
                if comparison.alignment is before:
                    break
            for step in steps:
                if comparison.alignment.differences:
                    step(comparison)
            if comparison.alignment.distance == before.distance:
                break
    return comparison


def _settle_furniture(comparison: Comparison) -> None:
    alignment = comparison.alignment
    for furniture in comparison.furniture:
        alignment, found = without_furniture(alignment)
        furniture += found
        alignment = alignment.swapped
    for furniture in comparison.furniture:
        alignment = with_furniture(alignment, furniture).swapped
    comparison.alignment = alignment


def _settle_objects(comparison: Comparison) -> None:
    alignment = comparison.alignment
    for _ in Side:
        alignment, passages = without_object_text(alignment, comparison.side)
        comparison.in_objects += passages
        alignment = alignment.swapped
    comparison.alignment = alignment


def _settle_order(comparison: Comparison) -> None:
    def take(result: Reordering) -> Alignment:
        comparison.unconfirmed += result.unconfirmed
        return result.alignment

    alignment = comparison.alignment
    if alignment.found.subject.is_printed or alignment.expected.subject.is_printed:
        alignment = take(reordered(alignment, tolerances.SAME_TABLE_ROW))
        for _ in Side:
            alignment = take(with_floats_placed(alignment)).swapped
        comparison.alignment = take(reordered(alignment, tolerances.SAME_PAGE))


def _settle_styles(comparison: Comparison, *, guess: bool = False) -> None:
    if changed := reread(comparison.alignment, comparison.side, guess=guess):
        comparison.reread = comparison.reread ^ changed
        found = comparison.found
        reading = Reading(found.subject, found.pieces, _keeping(comparison.side, comparison.reread))
        comparison.alignment = align(reading, comparison.expected)
