"""Tell the edits made in Word from those made in the sources since the Word file was built."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from ratebook.document.fingerprints import Fingerprint
from ratebook.importer.apply.matching import Match, Placed, same_words
from ratebook.redline.pairing import gaps


@dataclass
class Sorted:
    matches: list[Match] = field(default_factory=list)  # all, with only Word's own moves as moves
    from_word: list[Match] = field(default_factory=list)
    newer: list[Match] = field(default_factory=list)  # changed in the sources alone
    clashing: list[Match] = field(default_factory=list)  # changed in both


def sort_edits(matches: Sequence[Match], built: Sequence[Fingerprint]) -> Sorted:
    """`built` is the Word file as it was before anybody edited it."""
    old = sorted((each.old for each in matches if each.old), key=lambda each: each.rank)
    new = [each.new for each in matches if each.new]
    history = _History(built, old, new)
    result = Sorted()
    is_own_move, before = False, None
    for each in matches:
        was, now = each.old, each.new
        if was and each.moved:
            continues = before and before.moved and before.old and before.old.rank == was.rank - 1
            is_own_move = is_own_move if continues else history.stands_as_built(was)
        before = each
        if each.moved and not is_own_move:
            result.newer.append(each := replace(each, moved=False))
        result.matches.append(each)
        if was and now and was.print.words == now.print.words:
            (result.from_word if history.is_as_built(was) or each.moved else result.newer).append(each)
        elif now and history.was_dropped_from_sources(now):
            result.newer.append(each)
        elif was and not history.is_as_built(was):
            (result.clashing if now or was.rank in history.rewritten_in_sources else result.newer).append(
                each
            )
        elif now and not was and now.rank in history.rewritten_in_word:
            result.clashing.append(each)
        else:
            result.from_word.append(each)
    return result


class _History:
    def __init__(self, built: Sequence[Fingerprint], old: list[Placed], new: list[Placed]) -> None:
        self._built = built
        self._added = Counter(each.print for each in old) - Counter(built)
        self._dropped = Counter(each.words for each in built) - Counter(each.print.words for each in old)
        self._lost = self._dropped & (Counter(b.words for b in built) - Counter(n.print.words for n in new))
        self.rewritten_in_sources = self._in_place_of_the_lost(old)
        self.rewritten_in_word = self._in_place_of_the_lost(new)
        common = {each.words for each in built} & {each.print.words for each in old}
        self._neighbours = set(pairwise(["", *(each.words for each in built if each.words in common)]))
        self._before: dict[int, str] = {}
        last = ""
        for each in old:
            self._before[each.rank] = last
            last = each.print.words if each.print.words in common else last

    def is_as_built(self, source: Placed) -> bool:
        return not self._added[source.print]

    def stands_as_built(self, source: Placed) -> bool:
        return (self._before[source.rank], source.print.words) in self._neighbours

    def was_dropped_from_sources(self, edited: Placed) -> bool:
        return bool(self._dropped[edited.print.words])

    def _in_place_of_the_lost(self, side: list[Placed]) -> set[int]:
        """The ranks that stand where the file had text which neither side has kept as it was."""
        pairs = same_words(self._built, (each.print for each in side)) if self._lost else None
        return {
            rank
            for ranks, here in gaps(pairs or (), range(len(self._built)), range(len(side)))
            if any(self._lost[self._built[at].words] for at in ranks)
            for rank in here
        }
