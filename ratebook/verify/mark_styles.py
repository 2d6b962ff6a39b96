"""Decide which styles are marks.

An underline may be an insertion or an old underline; bold may be a heading or new text. The version decides:
a piece is read against its style only where that makes the two agree. `misleading_marks` then asks whether
each such reading is a fair one.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from rapidfuzz.distance import Indel

from ratebook.document import Style
from ratebook.notation.tokens import tokenize
from ratebook.verify import tolerances
from ratebook.verify.alignment import Alignment
from ratebook.verify.characters import key, lowered
from ratebook.verify.gaps import Gap, clusters
from ratebook.verify.pieces import BOTH, DRAWN, EMPHASIS, Piece, Side

_BEFORE_MARKER = re.compile(r"(?<=[^\W\d])(?=\.?\d)")  # a note's number is no part of the word before it
_SHORTEST_PHRASE = 4  # letters
_MOST_RUNS = 40
_LONGEST_GUESS = 4000  # letters
_MOST_WAYS = 200

_Way = tuple[Piece, "_Way"] | None  # the pieces reread so far, last first


def reread(alignment: Alignment, side: Side, *, guess: bool) -> set[Piece]:
    """The pieces to drop though they were kept, or to keep though they were dropped.

    With `guess`, also where a real difference remains beside them.
    """
    changed: set[Piece] = set()
    reaches = alignment.reaches
    for cluster in clusters(reaches, tolerances.SAME_PASSAGE):
        whole = _Window(alignment, side, reaches[cluster[0]].through(reaches[cluster[-1]]))
        if (exact := whole.exact()) is not None:
            changed |= exact
            continue
        for window in (_Window(alignment, side, reaches[index]) for index in cluster):
            if (exact := window.exact()) is not None:
                changed |= exact
            elif guess and side is Side.OLD:  # few new versions have struck text, so that is never guessed
                changed |= window.nearest()
    return changed


def underlined_before(redline: Sequence[Piece], old: Sequence[Piece]) -> set[Piece]:
    """A first guess at the old underlines: phrases that the old version underlines at least as often."""
    known = "".join(
        lowered(p.text).replace(" ", "") if Style.UNDERLINE in p.style else "\0" * bool(p.text.strip())
        for p in old
    )
    if not known.strip("\0"):
        return set()
    phrases = defaultdict(list)
    underlined = (p for p in redline if p.sides is BOTH and p.style & DRAWN is Style.UNDERLINE)
    for _, group in groupby(underlined, key=lambda piece: id(piece.span)):
        pieces = list(group)
        phrases[key("".join(piece.text for piece in pieces))].append(pieces)
    known = re.sub("\0+", "\0", known)
    same = (
        runs
        for text, runs in phrases.items()
        if len(text) >= _SHORTEST_PHRASE and known.count(text) >= len(runs)
    )
    return {piece for runs in same for pieces in runs for piece in pieces}


def _is_doubtful(piece: Piece, side: Side) -> bool:
    if piece.sides is not BOTH:
        return False
    if side is Side.NEW:
        return Style.STRIKE in piece.style
    # Text both underlined and struck may have come and gone between the two versions.
    return Style.UNDERLINE in piece.style or (
        bool(piece.style & EMPHASIS) and Style.STRIKE not in piece.style
    )


class _Window:
    """Some pieces of the redline, and what the version has in their place."""

    def __init__(self, alignment: Alignment, side: Side, gap: Gap) -> None:
        redline, version = alignment.found, alignment.expected
        # A word on each side, if it is matched: a piece there may belong to the difference.
        own = redline.widened(gap.found, 1, 1)
        start = (
            own.start
            if alignment.counterpart(own.start) == gap.expected.start + own.start - gap.found.start
            else gap.found.start
        )
        stop = (
            own.stop
            if alignment.counterpart(own.stop - 1) == gap.expected.stop + own.stop - 1 - gap.found.stop
            else gap.found.stop
        )
        gap = gap.grown(gap.found.start - start, stop - gap.found.stop)
        self._quoted = lowered(version.quote(gap.expected))
        self._keeps = redline.keeps
        first = redline.index_at(start - 1) if start else 0
        last = redline.index_at(stop) if stop < len(redline) else len(redline.pieces) - 1
        self._parts: list[tuple[Piece, str, bool]] = []  # a piece, its text here, and if it is in doubt
        self._matched: set[Piece] = set()
        for index in range(first, last + 1):
            piece, offset = redline.pieces[index], redline.offsets[index]
            text, doubtful = lowered(piece.text), _is_doubtful(piece, side)
            if redline.kept[index] and not start <= offset <= redline.offsets[index + 1] <= stop:
                text, doubtful = (
                    redline.keys[max(start, offset) : min(stop, redline.offsets[index + 1])],
                    False,
                )
            if doubtful and redline.kept[index] and alignment.counterpart(offset) is not None:
                self._matched.add(piece)
            if doubtful or redline.kept[index]:
                self._parts.append((piece, text, doubtful))

    def exact(self) -> set[Piece] | None:
        """The fewest pieces to reread so that the window says what the version says, if any will do."""
        if not any(doubtful for _, _, doubtful in self._parts):
            return None
        for ignored in (" ", " -"):
            table = dict.fromkeys(map(ord, ignored))
            if (changed := self._search(table)) is not None:
                return changed | self._fillers(changed, table)
        return None

    def nearest(self) -> set[Piece]:
        """Beside a real difference: reread each run of pieces that takes its own length from it."""
        runs = list(self._runs())
        changed: set[Piece] = set()
        if not 0 < len(runs) <= _MOST_RUNS or len(self._quoted) > _LONGEST_GUESS:
            return changed
        target = _words(self._quoted)
        words = self._read(changed)
        for run in runs:
            trial = self._read(changed | run)
            gain = Indel.distance(words, target) - Indel.distance(trial, target)
            added = len(trial) - len(words)
            # Emphasis beside missing words is more likely their unmarked replacement than a marked addition.
            replaces = added < 0 and len(trial) < len(target)
            # An old underlined sentence with one word changed is still that sentence.
            if gain >= max(-added, added / 2, 1) and not replaces:
                changed, words = changed | run, trial
        return changed

    def _search(self, ignored: dict[int, None]) -> set[Piece] | None:
        target = self._quoted.translate(ignored)
        ways: dict[int, tuple[int, _Way]] = {0: (0, None)}  # by how much of the target they have matched
        for piece, whole, doubtful in self._parts:
            if not (text := whole.translate(ignored)):
                continue
            following: dict[int, tuple[int, _Way]] = {}
            for matched, (cost, way) in ways.items():
                for keep in (True, False) if doubtful else (True,):
                    if keep and not target.startswith(text, matched):
                        continue
                    step = (cost, way) if keep == self._keeps(piece) else (cost + 1, (piece, way))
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

    def _fillers(self, changed: set[Piece], ignored: dict[int, None]) -> set[Piece]:
        """Spaces and hyphens go with the words beside them."""
        beside = {piece.number + step for piece in changed for step in (-1, 1)}
        blank = (piece for piece, text, doubtful in self._parts if doubtful and not text.translate(ignored))
        return {piece for piece in blank if piece.number in beside}

    def _runs(self) -> Iterator[set[Piece]]:
        """Those that have a word: a lone stop would match the end of any sentence."""
        for (doubtful, *_), group in groupby(
            self._parts, key=lambda p: (p[2], self._keeps(p[0]), p[0].place)
        ):
            run = {piece: text for piece, text, _ in group if piece not in self._matched}
            if doubtful and any(map(str.isalnum, "".join(run.values()))):
                yield set(run)

    def _read(self, changed: set[Piece]) -> list[str]:
        return _words("".join(text for p, text, _ in self._parts if self._keeps(p) != (p in changed)))


def _words(text: str) -> list[str]:
    return [token for token in tokenize(_BEFORE_MARKER.sub(" ", text)) if not token.isspace()]
