"""Decide which looks are marks.

An underline may be an insertion or an old underline; bold may be a heading or new text. The version decides:
a piece is read against its look only where that is what makes the two agree. `disguises` then asks whether
each such reading is a fair one.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from rapidfuzz.distance import Indel

from ratebook.document import Style
from ratebook.verify.align import Gap, clusters, freedom, room
from ratebook.verify.pieces import BOTH, EMPHASIS, Piece, Side
from ratebook.verify.reading import Reading

_REACH = 8  # words
_MOST_RUNS = 12
_LONGEST_GUESS = 4000  # characters
_MOST_WAYS = 200

_Way = tuple[int, "_Way"] | None  # the pieces reread so far, last first


def at_face_value(pieces: Sequence[Piece], side: Side) -> list[bool]:
    """Which pieces a side keeps, if every strike is a deletion and every underline an insertion."""
    return [
        side in piece.sides and not (piece.sides is BOTH and _looks_absent(piece, side)) for piece in pieces
    ]


def reread(
    redline: Reading, version: Reading, gaps: Sequence[Gap], unexplained: set[Gap], side: Side
) -> set[int]:
    """The pieces to drop though they were kept, or to keep though they were dropped."""
    changed: set[int] = set()
    for cluster in clusters(gaps, _REACH):
        open_gaps = [index for index in cluster if gaps[index] in unexplained]
        if not open_gaps:
            continue
        whole = _Window(redline, version, side, gaps, cluster)
        if (exact := whole.exact()) is not None:
            changed |= exact
            continue
        for index in open_gaps:
            window = _Window(redline, version, side, gaps, range(index, index + 1))
            if (exact := window.exact()) is not None:
                changed |= exact
            elif side is Side.OLD:  # few new versions have struck text, so that is never guessed
                changed |= window.nearest()
    return changed


def _looks_absent(piece: Piece, side: Side) -> bool:
    struck = Style.STRIKE in piece.style
    return struck if side is Side.NEW else Style.UNDERLINE in piece.style and not struck


def _is_doubtful(piece: Piece, side: Side) -> bool:
    if piece.sides is not BOTH:
        return False
    if side is Side.NEW:
        return Style.STRIKE in piece.style
    # Text both underlined and struck may have come and gone between the two versions.
    return Style.UNDERLINE in piece.style or (
        bool(piece.style & EMPHASIS) and Style.STRIKE not in piece.style
    )


def _without_spaces(text: str) -> str:
    return text.replace(" ", "")


def _letters(text: str) -> str:
    return text.replace(" ", "").replace("-", "").lower()


class _Window:
    """Some gaps, with the equal words that they could as well have covered."""

    def __init__(self, redline: Reading, version: Reading, side: Side, gaps: Sequence[Gap], chosen: range):
        def reach(index: int) -> range:
            before, after = room(gaps, index, len(redline.words))
            shifts = freedom(redline.words, version.words, gaps[index], before, after)
            return range(max(shifts[0] - 1, -before), min(shifts[-1] + 1, after) + 1)

        gap = (
            gaps[chosen[0]]
            .shifted(reach(chosen[0])[0])
            .through(gaps[chosen[-1]].shifted(reach(chosen[-1])[-1]))
        )
        self._target = version.quote(gap.expected)
        self._kept = redline.kept
        start, stop = redline.end(gap.found.start - 1), redline.start(gap.found.stop)
        first = redline.index_at(start - 1) if start else 0
        last = redline.index_at(stop) if stop < len(redline.text) else len(redline.pieces) - 1
        self._parts: list[tuple[int, str, bool]] = []  # a piece's index, its text here, and if it is in doubt
        for index in range(first, last + 1):
            piece, offset = redline.pieces[index], redline.offsets[index]
            text = piece.text[max(start - offset, 0) : stop - offset] if self._kept[index] else piece.text
            doubtful = _is_doubtful(piece, side) and text.strip() == piece.text.strip()
            if doubtful or self._kept[index]:
                self._parts.append((index, text, doubtful))

    def exact(self) -> set[int] | None:
        """The fewest pieces to reread so that the window says what the version says, if any will do."""
        if not any(doubtful for _, _, doubtful in self._parts):
            return None
        for squeeze in (_without_spaces, _letters):
            if (changed := self._search(squeeze)) is not None:
                return changed | self._fillers(changed, squeeze)
        return None

    def nearest(self) -> set[int]:
        """Beside a real difference: reread each run of pieces that removes its own length from it."""
        runs = list(self._runs())
        changed: set[int] = set()
        if not 0 < len(runs) <= _MOST_RUNS or len(self._target) > _LONGEST_GUESS:
            return changed
        target = _words(self._target)
        words = self._read(changed)
        for run in runs:
            trial = self._read(changed | run)
            gain = Indel.distance(words, target) - Indel.distance(trial, target)
            # Emphasis beside missing words is more likely their unmarked replacement than a marked addition.
            replaces = len(trial) < len(words) and len(trial) < len(target)
            if gain >= max(abs(len(trial) - len(words)), 1) and not replaces:
                changed, words = changed | run, trial
        return changed

    def _search(self, squeeze: Callable[[str], str]) -> set[int] | None:
        target = squeeze(self._target)
        ways: dict[int, tuple[int, _Way]] = {0: (0, None)}  # by how much of the target they have matched
        for index, whole, doubtful in self._parts:
            if not (text := squeeze(whole)):
                continue
            following: dict[int, tuple[int, _Way]] = {}
            for matched, (cost, way) in ways.items():
                for keep in (True, False) if doubtful else (True,):
                    if keep and not target.startswith(text, matched):
                        continue
                    step = (cost, way) if keep == self._kept[index] else (cost + 1, (index, way))
                    reached = matched + len(text) * keep
                    if reached not in following or step[0] < following[reached][0]:
                        following[reached] = step
            ways = following
            if len(ways) > _MOST_WAYS:
                ways = dict(sorted(ways.items(), key=lambda item: -item[0])[: _MOST_WAYS // 2])
            if not ways:
                break
        if len(target) not in ways:
            return None
        changed, way = set(), ways[len(target)][1]
        while way:
            changed.add(way[0])
            way = way[1]
        return changed

    def _fillers(self, changed: set[int], squeeze: Callable[[str], str]) -> set[int]:
        """Spaces and hyphens go with the words beside them."""
        blank = (index for index, text, doubtful in self._parts if doubtful and not squeeze(text))
        return {index for index in blank if index - 1 in changed or index + 1 in changed}

    def _runs(self) -> Iterator[set[int]]:
        """Those that have a word: a lone stop would match the end of any sentence."""
        for (doubtful, _), group in groupby(self._parts, key=lambda part: (part[2], self._kept[part[0]])):
            run = {index: text for index, text, _ in group}
            if doubtful and any(map(str.isalnum, "".join(run.values()))):
                yield set(run)

    def _read(self, changed: set[int]) -> list[str]:
        return _words(
            "".join(text for index, text, _ in self._parts if self._kept[index] != (index in changed))
        )


def _words(text: str) -> list[str]:
    return re.findall(r"\w+|\S", text)
