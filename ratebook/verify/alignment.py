"""Two readings, letter against letter. Spaces and capitals are left out here, and compared afterwards."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from rapidfuzz.distance import Indel

from ratebook.verify import tolerances
from ratebook.verify.gaps import Gap, clusters, find_gaps, freedom, room
from ratebook.verify.reading import Reading
from ratebook.verify.typesetting import typeset_gaps

_LONGEST_SLID = 6  # letters


@dataclass(frozen=True)
class Alignment:
    found: Reading
    expected: Reading
    gaps: Sequence[Gap]  # outside these, the letters are equal
    differences: Sequence[Gap]  # those of the gaps that typesetting does not explain

    @cached_property
    def swapped(self) -> Alignment:
        """The same, seen from the other file."""
        gaps, differences = ([gap.swapped() for gap in own] for own in (self.gaps, self.differences))
        return Alignment(self.expected, self.found, gaps, differences)

    @property
    def distance(self) -> int:
        return sum(gap.size for gap in self.differences)

    @cached_property
    def _starts(self) -> list[int]:
        return [gap.found.start for gap in self.gaps]

    def counterpart(self, at: int) -> int | None:
        """The letter that this one was matched with."""
        index = bisect_right(self._starts, at) - 1
        if not 0 <= at < len(self.found) or (index >= 0 and at in self.gaps[index].found):
            return None
        return at if index < 0 else self.gaps[index].expected.stop + at - self.gaps[index].found.stop

    def opposite(self, letters: range) -> range:
        """What the other file has in the place of these letters, with any gap that touches them."""
        before, last = self.counterpart(letters.start - 1), self.counterpart(letters.stop)
        if before is None:
            before = self._gap_at(letters.start - 1).expected.start - 1 if letters.start > 0 else -1
        if last is None:
            inside = letters.stop < len(self.found)
            last = self._gap_at(letters.stop).expected.stop if inside else len(self.expected)
        return range(before + 1, last)

    def _gap_at(self, at: int) -> Gap:
        return self.gaps[bisect_right(self._starts, at) - 1]

    def matches(self) -> Iterator[Gap]:
        """The stretches between the gaps."""
        at = other = 0
        for gap in (*self.gaps, Gap(*(range(len(r), len(r)) for r in (self.found, self.expected)))):
            if at < gap.found.start:
                yield Gap(range(at, gap.found.start), range(other, gap.expected.start))
            at, other = gap.found.stop, gap.expected.stop

    @cached_property
    def reaches(self) -> list[Gap]:
        """Each difference, with the equal letters that it could as well have covered."""
        reaches, open_gaps = [], set(self.differences)
        for index, gap in enumerate(self.gaps):
            if gap in open_gaps:
                shifts = freedom(self.found.keys, self.expected.keys, gap, *self.room(index))
                reaches.append(gap.grown(-shifts[0], shifts[-1]))
        return reaches

    def room(self, index: int) -> tuple[int, int]:
        return room(self.gaps, index, len(self.found))

    def regions(self, reach: int) -> Iterator[Gap]:
        """The stretches in which differences follow each other within so many letters."""
        for cluster in clusters(self.reaches, reach):
            region = self.reaches[cluster[0]]
            for index in cluster[1:]:
                if region.size > tolerances.LARGEST_REGION:
                    yield region
                    region = self.reaches[index]
                region = region.through(self.reaches[index])
            yield region


def align(found: Reading, expected: Reading) -> Alignment:
    """Words show quickly where the files differ. Only there are letters compared one by one."""
    if found.keys == expected.keys:
        return Alignment(found, expected, [], [])
    by_word = [
        Gap(_letters(found, gap.found), _letters(expected, gap.expected))
        for gap in find_gaps(found.words, expected.words)
    ]
    gaps: list[Gap] = []
    differences: list[Gap] = []
    for cluster in clusters(by_word, tolerances.SAME_PASSAGE):
        own = by_word[cluster.start : cluster.stop]
        if (typeset := typeset_gaps(found, expected, own[0].through(own[-1]))) is not None:
            gaps += typeset
            continue
        ways = [_explained(found, expected, own)]
        if (whole := own[0].through(own[-1])).size < tolerances.LARGEST_REGION:
            ways.append(_explained(found, expected, _by_letter(found, expected, whole)))
        best = min(ways, key=lambda way: sum(gap.size for gap in way[1]))
        gaps += best[0]
        differences += best[1]
    return _with_slid_gaps(Alignment(found, expected, gaps, differences))


def _with_slid_gaps(alignment: Alignment) -> Alignment:
    """Typesetting may explain a gap at another of the places where it could be: `.3` or `3.`."""
    found, expected = alignment.found, alignment.expected
    gaps: list[Gap] = []
    differences = dict.fromkeys(alignment.differences)
    for index, gap in enumerate(alignment.gaps):
        typeset = None
        if gap in differences and gap.size <= _LONGEST_SLID:
            before = gap.found.start - (gaps[-1].found.stop if gaps else 0)
            shifts = freedom(found.keys, expected.keys, gap, before, alignment.room(index)[1])
            typeset = next(
                filter(None, (typeset_gaps(found, expected, gap.shifted(by)) for by in shifts if by)), None
            )
        gaps += typeset or [gap]
        if typeset:
            del differences[gap]
    return Alignment(found, expected, gaps, list(differences))


def _letters(reading: Reading, words: range) -> range:
    return range(reading.starts[words.start], reading.starts[words.stop])


def _explained(found: Reading, expected: Reading, rough: list[Gap]) -> tuple[list[Gap], list[Gap]]:
    """All the gaps, with those that typesetting explains made as small as they can be; and the others."""
    gaps, differences = [], []
    for gap in rough:
        typeset = typeset_gaps(found, expected, gap)
        gaps += [gap] if typeset is None else typeset
        differences += [gap] if typeset is None else []
    return gaps, differences


def _by_letter(found: Reading, expected: Reading, whole: Gap) -> list[Gap]:
    """The gaps between equal letters. A match must begin and end where both files have a word's end."""
    at, other = first, other_first = whole.found.start, whole.expected.start
    blocks = Indel.editops(found.keys[at : whole.found.stop], expected.keys[other : whole.expected.stop])
    gaps = []
    for a, b, size in blocks.as_matching_blocks():

        def parts_words(by: int, a: int = first + a, b: int = other_first + b) -> bool:
            return found.begins_word(a + by) and expected.begins_word(b + by)

        start = next(filter(parts_words, range(size)), size)
        stop = next(filter(parts_words, range(size, start, -1)), start)
        if start < stop:
            gaps.append(Gap(range(at, first + a + start), range(other, other_first + b + start)))
            at, other = first + a + stop, other_first + b + stop
    gaps.append(Gap(range(at, whole.found.stop), range(other, whole.expected.stop)))
    return [gap for gap in gaps if gap.size]
