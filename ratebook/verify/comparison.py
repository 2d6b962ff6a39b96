"""One side of a redline against the version that it should be."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ratebook.document import Style
from ratebook.verify.align import Gap, find_gaps
from ratebook.verify.looks import at_face_value, reread
from ratebook.verify.pagination import without_pagination
from ratebook.verify.pieces import Side
from ratebook.verify.reading import Reading
from ratebook.verify.setting import without_setting
from ratebook.verify.subject import Subject

_MOST_PASSES = 3


@dataclass(frozen=True)
class Comparison:
    side: Side
    version: Subject
    found: Reading  # the redline, accepted or rejected
    expected: Reading
    gaps: Sequence[Gap]  # wherever the words are not the very same
    differences: Sequence[Gap]  # those of the gaps that typesetting does not explain
    reread: frozenset[int]  # the redline's pieces that were read against their look

    @cached_property
    def _starts(self) -> list[int]:
        return [gap.found.start for gap in self.gaps]

    @cached_property
    def _differing(self) -> set[Gap]:
        return set(self.differences)

    def counterpart(self, word: int) -> int | None:
        """The version's word that this word of the redline was matched with."""
        index = bisect_right(self._starts, word) - 1
        if index < 0:
            return word if word < len(self.expected.words) else None
        gap = self.gaps[index]
        other = gap.expected.stop + word - gap.found.stop
        return None if word in gap.found or other >= len(self.expected.words) else other

    def looks_of(self, piece: int) -> Style | None:
        """How the version shows a piece of the redline, if it has that piece's word."""
        word = self.found.word_in(piece)
        if (other := self.counterpart(word)) is not None:
            others = range(other, other + 1)
        elif self.gaps and (gap := self.gaps[bisect_right(self._starts, word) - 1]) not in self._differing:
            others = gap.expected
        else:
            return None
        style = Style.PLAIN
        for index in self.expected.indexes(others):
            style |= self.expected.pieces[index].style
        return style

    def matches(self) -> Iterator[tuple[int, int]]:
        word = other = 0
        for gap in self.gaps:
            yield from zip(range(word, gap.found.start), range(other, gap.expected.start), strict=True)
            word, other = gap.found.stop, gap.expected.stop
        yield from zip(
            range(word, len(self.found.words)), range(other, len(self.expected.words)), strict=True
        )


def compare(redline: Subject, version: Subject, side: Side) -> Comparison:
    """A version that has marks of its own is read with them accepted, or as it is if that fits better."""
    ways = [[Side.NEW in piece.sides for piece in version.pieces]]
    if version.has_strikes:
        ways.insert(0, at_face_value(version.pieces, Side.NEW))
    results = (_compare(redline, version, side, Reading(version.pieces, kept)) for kept in ways)
    return min(results, key=lambda c: sum(len(gap.found) + len(gap.expected) for gap in c.differences))


def _compare(redline: Subject, version: Subject, side: Side, expected: Reading) -> Comparison:
    kept = at_face_value(redline.pieces, side)
    turned: set[int] = set()
    for passes_left in reversed(range(_MOST_PASSES)):
        found = Reading(redline.pieces, kept)
        gaps = find_gaps(found.words, expected.words)
        worded = set(without_setting(found, expected, gaps))
        paged = without_pagination((redline, version), (found, expected), gaps) if worded else []
        differences = [gap for gap in paged if gap in worded]
        changed = reread(found, expected, gaps, set(differences), side) - turned if passes_left else None
        if not changed:
            break
        kept = [keep != (index in changed) for index, keep in enumerate(kept)]
        turned |= changed
    return Comparison(side, version, found, expected, gaps, differences, frozenset(turned))
