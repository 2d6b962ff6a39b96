"""Find where two sequences differ.

The proof does not rest on how well this is done: whatever is not in a gap is equal, word for word. A good
alignment only makes the gaps small.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Indel

_LARGEST_EXACT = 16_000_000  # words times words
_ANCHOR_LENGTHS = (8, 3)


class Gap(NamedTuple):
    """A stretch of the redline, and what the version has in its place."""

    found: range
    expected: range

    def through(self, later: "Gap") -> "Gap":
        return Gap(range(self.found.start, later.found.stop), range(self.expected.start, later.expected.stop))

    def shifted(self, by: int) -> "Gap":
        return Gap(*(range(words.start + by, words.stop + by) for words in self))

    def grown(self, before: int, after: int) -> "Gap":
        return self.shifted(-before).through(self.shifted(after))

    def swapped(self) -> "Gap":
        return Gap(self.expected, self.found)

    @property
    def size(self) -> int:
        return len(self.found) + len(self.expected)


def find_gaps(found: Sequence[str], expected: Sequence[str]) -> list[Gap]:
    if found == expected:
        return []
    codes: dict[str, int] = {}
    a, b = ([codes.setdefault(word, len(codes)) for word in words] for words in (found, expected))
    gaps: list[Gap] = []
    pending = [Gap(range(len(a)), range(len(b)))]
    while pending:
        gap = _trimmed(a, b, pending.pop())
        if not gap.found or not gap.expected:
            gaps += [gap] if gap.found or gap.expected else []
        elif len(gap.found) * len(gap.expected) <= _LARGEST_EXACT:
            gaps += _exact(a, b, gap)
        else:
            pending += reversed(_divided(a, b, gap))
    return _gathered(found, expected, gaps)


def freedom(found: Sequence[str], expected: Sequence[str], gap: Gap, before: int, after: int) -> range:
    """The shifts that leave a one-sided gap saying the same, within so many words before and after it."""
    if gap.found and gap.expected:
        return range(1)
    words, own = (found, gap.found) if gap.found else (expected, gap.expected)
    left = right = 0
    while left < before and words[own.start - left - 1] == words[own.stop - left - 1]:
        left += 1
    while right < after and words[own.start + right] == words[own.stop + right]:
        right += 1
    return range(-left, right + 1)


def room(gaps: Sequence[Gap], index: int, length: int) -> tuple[int, int]:
    """How many equal words stand before and after a gap, in a redline of `length` words."""
    before = gaps[index - 1].found.stop if index else 0
    after = gaps[index + 1].found.start if index + 1 < len(gaps) else length
    return gaps[index].found.start - before, after - gaps[index].found.stop


def clusters(gaps: Sequence[Gap], reach: int) -> Iterator[range]:
    """The indexes of gaps that have at most `reach` equal words between them."""
    start = 0
    for index in range(1, len(gaps) + 1):
        if index == len(gaps) or gaps[index].found.start - gaps[index - 1].found.stop > reach:
            yield range(start, index)
            start = index


def _trimmed(a: list[int], b: list[int], gap: Gap) -> Gap:
    i, m, j, n = gap.found.start, gap.found.stop, gap.expected.start, gap.expected.stop
    while i < m and j < n and a[i] == b[j]:
        i, j = i + 1, j + 1
    while i < m and j < n and a[m - 1] == b[n - 1]:
        m, n = m - 1, n - 1
    return Gap(range(i, m), range(j, n))


def _exact(a: list[int], b: list[int], gap: Gap) -> Iterator[Gap]:
    i, j = gap.found.start, gap.expected.start
    for step in Indel.opcodes(a[i : gap.found.stop], b[j : gap.expected.stop]):
        if step.tag != "equal":
            yield Gap(
                range(i + step.src_start, i + step.src_end), range(j + step.dest_start, j + step.dest_end)
            )


def _divided(a: list[int], b: list[int], gap: Gap) -> list[Gap]:
    """Cut at phrases that both sides have equally often, or failing that in the middle."""
    cuts = next(filter(None, (_anchors(a, b, gap, length) for length in _ANCHOR_LENGTHS)), None)
    if not cuts:
        return [
            Gap(*(words[: len(words) // 2] for words in gap)),
            Gap(*(words[len(words) // 2 :] for words in gap)),
        ]
    parts = []
    i, j = gap.found.start, gap.expected.start
    for x, y in cuts:
        if x > i or y > j:
            parts.append(Gap(range(i, x), range(j, y)))
        i, j = x + 1, y + 1
    return [*parts, Gap(range(i, gap.found.stop), range(j, gap.expected.stop))]


def _anchors(a: list[int], b: list[int], gap: Gap, length: int) -> list[tuple[int, int]]:
    def phrases(codes: list[int], words: range) -> dict[tuple[int, ...], list[int]]:
        places = defaultdict(list)
        shifted = (codes[words.start + n : words.stop] for n in range(length))
        for place, phrase in enumerate(zip(*shifted, strict=False), words.start):
            places[phrase].append(place)
        return places

    others = phrases(b, gap.expected)
    shared = [
        (own, others[p]) for p, own in phrases(a, gap.found).items() if len(own) == len(others.get(p, ()))
    ]
    rarest = min((len(own) for own, _ in shared), default=0)
    pairs = (pair for own, other in shared if len(own) == rarest for pair in zip(own, other, strict=True))
    return _longest_rising(sorted(pairs))


def _longest_rising(pairs: list[tuple[int, int]]) -> list[tuple[int, int]]:
    ends: list[int] = []
    lengths = []
    for _, place in pairs:
        length = bisect_left(ends, place)
        ends[length : length + 1] = [place]
        lengths.append(length)
    chain: list[tuple[int, int]] = []
    for pair, length in zip(reversed(pairs), reversed(lengths), strict=True):
        if length == len(ends) - len(chain) - 1:
            chain.append(pair)
    return chain[::-1]


def _gathered(found: Sequence[str], expected: Sequence[str], gaps: list[Gap]) -> list[Gap]:
    """Join the gaps that can slide together: a missing sentence is one gap, even if `the` matched in it."""
    joined: list[Gap] = []
    for gap in gaps:
        while joined:
            last = joined[-1]
            between = gap.found.start - last.found.stop
            back = -freedom(found, expected, gap, between, 0)[0]
            forward = freedom(found, expected, last, 0, between)[-1]
            if back + forward < between:
                break
            gap = joined.pop().shifted(between - back).through(gap.shifted(-back))
        joined.append(gap)
    return joined
