"""Let the other file choose the order in which a printed page is read.

The candidates are the order of painting, of the lines, of the tags, and of the other file itself. Each is
bent to the page's geometry: no reading can put a line before one that stands over it or left of it.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from heapq import heapify, heappop, heappush

from rapidfuzz.distance import Indel

from ratebook.verify import tolerances
from ratebook.verify.alignment import Alignment, align
from ratebook.verify.layout import Segment, precedence
from ratebook.verify.pieces import Piece
from ratebook.verify.reading import Reading

_MARGIN = 30  # letters beside a difference, which may have been matched by chance
_LOOK_AHEAD = 5  # segments, to choose between two that read alike
_SHORTEST_LANDMARK = 4  # letters by which to find the way again after a real difference


@dataclass(frozen=True, slots=True)
class Reordering:
    alignment: Alignment
    unconfirmed: list[Piece]  # put in an order for which their own file gives no evidence


def reordered(alignment: Alignment, reach: int) -> Reordering:
    """Read each region of differences in the order that leaves the fewest."""
    readings = alignment.found, alignment.expected
    orders = [list(reading.pieces) for reading in readings]
    unconfirmed: list[Piece] = []
    ends, changed = [0, 0], False
    for region in alignment.regions(reach):
        own = _Stretch.around(alignment.found, region.found, _MARGIN, ends[0])
        other = _Stretch.around(alignment.expected, alignment.opposite(own.letters), 0, ends[1])
        if not alignment.found.subject.is_printed or alignment.expected.subject.is_printed:
            own = _Stretch.around(alignment.found, alignment.swapped.opposite(other.letters), 0, ends[0])
        if not (own.letters and other.letters):
            continue
        best = _best_orders(own, other, _may_be_shuffled(alignment, own.letters))
        for side, (stretch, order) in enumerate(zip((own, other), best.orders, strict=True)):
            if order != stretch.as_read:
                orders[side][stretch.indexes.start : stretch.indexes.stop] = stretch.pieces(order)
                ends[side], changed = stretch.indexes.stop, True
        unconfirmed += best.unconfirmed
    if not changed:
        return Reordering(alignment, [])
    trial = align(*(reading.in_order(order) for reading, order in zip(readings, orders, strict=True)))
    return (
        Reordering(trial, unconfirmed) if trial.distance < alignment.distance else Reordering(alignment, [])
    )


def _may_be_shuffled(alignment: Alignment, letters: range) -> bool:
    """Whether the differences here are largely the same letters on both sides."""
    gaps = [gap for gap in alignment.differences if letters.start <= gap.found.start <= letters.stop]
    own = Counter("".join(alignment.found.keys[gap.found.start : gap.found.stop] for gap in gaps))
    other = Counter("".join(alignment.expected.keys[gap.expected.start : gap.expected.stop] for gap in gaps))
    return len(gaps) > 1 and (own & other).total() > 0.8 * max(own.total(), other.total())


_Order = list[int]


class _Stretch:
    """Whole segments of one file, and the orders that their geometry allows."""

    def __init__(self, reading: Reading, indexes: range) -> None:
        self.reading, self.indexes = reading, indexes
        self.letters = range(reading.offsets[indexes.start], reading.offsets[indexes.stop])
        runs = list(reading.runs(indexes))
        self._runs = [pieces for _, pieces in runs]
        self._segments = [segment for segment, _ in runs]
        self.keys = [reading.key_of(pieces) for pieces in self._runs]
        self.as_read = list(range(len(runs)))
        self._following = self._constraints()

    @classmethod
    def around(cls, reading: Reading, letters: range, margin: int, earliest: int) -> "_Stretch":
        pieces, segment_of = reading.pieces, reading.subject.layout.segment_of
        start = reading.index_at(letters.start - margin) if pieces else 0
        stop = reading.index_at(letters.stop + margin - 1) + 1
        while start and (own := segment_of.get(pieces[start])) and own is segment_of.get(pieces[start - 1]):
            start -= 1
        while stop < len(pieces) and (own := segment_of.get(pieces[stop])):
            if own is not segment_of.get(pieces[stop - 1]):
                break
            stop += 1
        start = max(start, earliest)
        return cls(reading, range(start, max(start, stop)))

    def _constraints(self) -> list[list[int]]:
        """For each run, those that must come after it. A note stays where it is, and so does all else
        that has no place among the lines of the body."""
        following: list[list[int]] = [[] for _ in self._runs]
        index_of: dict[Segment, int] = {}
        for index, (segment, pieces) in enumerate(zip(self._segments, self._runs, strict=True)):
            if segment and segment not in index_of and not pieces[-1].place.call:
                index_of[segment] = index
            elif index:
                following[index - 1].append(index)
        for segment, earlier in precedence(index_of).items():
            for other in earlier:
                following[index_of[other]].append(index_of[segment])
        return following

    def pieces(self, order: _Order) -> list[Piece]:
        return [piece for index in order for piece in self._runs[index]]

    def text(self, order: _Order) -> str:
        return "".join(self.keys[index] for index in order)

    def own_orders(self, *, with_tags: bool) -> Iterator[_Order]:
        """The orders for which the file itself gives evidence."""
        if self.reading.subject.is_printed:
            yield self._sorted(lambda segment: segment.glyphs.painted)
            yield self._sorted(lambda segment: segment.line.rank)
            if with_tags:
                yield self._sorted(self.reading.subject.layout.tag_rank)

    def _sorted(self, rank: Callable[[Segment], int | None]) -> _Order:
        """By page and rank, as far as the geometry allows. A run without a rank follows the one before."""
        ranks = [(0, 0, 0.0, -1)]
        for index, (segment, pieces) in enumerate(zip(self._segments, self._runs, strict=True)):
            own = rank(segment) if segment and not pieces[-1].place.call else None
            place = (segment.page, own, segment.left) if segment and own is not None else ranks[-1][:3]
            ranks.append((*place, index))
        waiting = self._waiting()
        ready = [ranks[index + 1] for index in self.as_read if not waiting[index]]
        heapify(ready)
        order = []
        while ready:
            order.append(heappop(ready)[-1])
            for later in self._following[order[-1]]:
                waiting[later] -= 1
                if not waiting[later]:
                    heappush(ready, ranks[later + 1])
        return order

    def _waiting(self) -> Counter[int]:
        return Counter(later for following in self._following for later in following)

    def following_text(self, target: str) -> _Order:
        """The order that spells the other file's text, as far as the geometry allows."""
        walk = _Walk(self.keys, self._following, self._waiting(), target)
        return walk.order() if self.reading.subject.is_printed else self.as_read

    def displaced(self, order: _Order) -> list[Piece]:
        """The pieces that this order takes past others."""
        moved, furthest = [], -1
        for index in filter(self.keys.__getitem__, order):
            moved += self._runs[index] if index < furthest else []
            furthest = max(furthest, index)
        return moved


class _Walk:
    """Takes, of the segments that may come next, the one that the target has next."""

    def __init__(self, keys: Sequence[str], following: list[list[int]], waiting: Counter[int], target: str):
        self._keys, self._following, self._waiting, self._target = keys, following, waiting, target

    def order(self) -> _Order:
        ready = [index for index in range(len(self._keys)) if not self._waiting[index]]
        order: _Order = []
        at = 0
        while ready:
            fitting = self._fitting(ready, at)
            if len(fitting) > 1:
                fitting.sort(key=lambda fit: -self._progress(ready, fit, _LOOK_AHEAD))
            index, at = fitting[0] if fitting else self._landmark(ready, at)
            order.append(index)
            ready = self._take(ready, index)
        return order

    def _fitting(self, ready: list[int], at: int) -> list[tuple[int, int]]:
        """Those that the target has here, each with the place where it ends."""
        if blank := [(index, at) for index in ready if not self._keys[index]]:
            return blank[:1]
        spellings = (
            (index, key) for index in ready for key in (self._keys[index], self._keys[index].rstrip("-"))
        )
        fits = {index: at + len(key) for index, key in reversed(list(spellings)) if self._is_at(key, at)}
        return sorted(fits.items())

    def _is_at(self, key: str, at: int) -> bool:
        return bool(key) and self._target.startswith(key, at)

    def _progress(self, ready: list[int], fit: tuple[int, int], depth: int) -> int:
        index, at = fit
        if not depth:
            return at
        after = self._take(ready, index)
        furthest = max(
            (self._progress(after, own, depth - 1) for own in self._fitting(after, at)[:2]), default=at
        )
        self._waiting.update(self._following[index])
        return furthest

    def _take(self, ready: list[int], index: int) -> list[int]:
        self._waiting.subtract(self._following[index])
        freed = {later for later in self._following[index] if not self._waiting[later]}
        return sorted({*ready, *freed} - {index})

    def _landmark(self, ready: list[int], at: int) -> tuple[int, int]:
        """Past a real difference: the segment that differs, or else the nearest that the target has."""
        places = defaultdict(lambda: -1)
        for index in ready:
            key = self._keys[index]
            reach = tolerances.SAME_TABLE_ROW if len(key) >= _SHORTEST_LANDMARK else _SHORTEST_LANDMARK
            places[index] = self._target.find(key, at, at + reach + len(key))
        ahead = [index for index in ready if places[index] >= 0]
        if ready[0] not in ahead:
            return ready[0], at
        index = min(ahead, key=places.__getitem__)
        return index, places[index] + len(self._keys[index])


@dataclass(frozen=True, slots=True)
class _Choice:
    distance: int
    orders: tuple[_Order, _Order]
    unconfirmed: Sequence[Piece] = ()


def _best_orders(own: _Stretch, other: _Stretch, may_be_shuffled: bool) -> _Choice:
    def choice(first: _Order, second: _Order, unconfirmed: Sequence[Piece] = ()) -> _Choice:
        return _Choice(Indel.distance(own.text(first), other.text(second)), (first, second), unconfirmed)

    def best_of(*, with_tags: bool) -> _Choice:
        firsts, seconds = ([s.as_read, *s.own_orders(with_tags=with_tags)] for s in (own, other))
        return min((choice(a, b) for a in firsts for b in seconds), key=lambda choice: choice.distance)

    best = best_of(with_tags=False)
    first, second = best.orders
    led = own.following_text(other.text(second)), other.following_text(own.text(first))
    walked = min(
        choice(led[0], second, own.displaced(led[0])),
        choice(first, led[1], other.displaced(led[1])),
        key=lambda choice: choice.distance,
    )
    if best.distance - walked.distance < (1 if may_be_shuffled else tolerances.LEAST_GAIN):
        return best
    tagged = best_of(with_tags=True)  # slow, so asked only to confirm
    return tagged if tagged.distance <= walked.distance else walked
