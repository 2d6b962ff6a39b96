"""Among the blocks that found no partner in place, those that moved."""

from bisect import bisect
from collections.abc import Sequence

from ratebook.document import Role
from ratebook.redline.likeness import likeness
from ratebook.redline.pairing import ALIKE, Pair, best_first, likely_pairs
from ratebook.redline.side import EQUATIONS, HEADINGS, NO_HOME, Side, join

SHORTEST_MOVE = 8  # characters of a sketch: about five words
_SENTENCE = 24
_MOVED = 0.6
_SHORT_MOVED = 0.7
_TABLE_MOVED = 0.8  # any two tables of monthly rates are alike by 0.7
_MOVED_BETWEEN_SCHEDULES = 0.8
_UNDER_MOVED_HEADING = 0.3
_SAME_NAME = 2


class Moves:
    def __init__(self, old: Side, new: Side) -> None:
        self.old, self.new = old, new
        self.found: dict[int, int] = {}

    def add(self, pairs: Sequence[Pair]) -> None:
        join(self.old, self.new, pairs)
        self.found.update(pairs)

    def find_within(self, olds: range, news: range, staying: Sequence[Pair]) -> None:
        """In one schedule. To have moved, a block must pass one that is `staying`, and be no stock phrase."""
        old_stops, new_stops = [i for i, _ in staying], [j for _, j in staying]
        old_once, new_once = set(self.old.said_once(olds)), set(self.new.said_once(news))
        scores = {
            (i, j): score
            for i, j in self._candidates(olds, news)
            if bisect(old_stops, i) != bisect(new_stops, j)
            and (score := self._score(i, j, said_once=i in old_once and j in new_once))
        }
        self.add(best_first(scores))

    def find_between_schedules(self) -> None:
        """Words that many schedules repeat have not moved from one to another."""
        olds, news = (side.said_once(range(len(side.blocks))) for side in (self.old, self.new))
        scores = {
            (i, j): score
            for i, j in self._candidates(olds, news)
            if self._is_distinctive(i, j)
            and (score := self._score(i, j, said_once=True)) >= _MOVED_BETWEEN_SCHEDULES
        }
        self.add(best_first(scores))

    def extend(self) -> None:
        """Short lines go along with the text that moved beside them, and text goes with its heading."""
        for start in list(self.found.items()):
            for step in (1, -1):
                i, j = start[0] + step, start[1] + step
                while self.old.is_free(i) and self.new.is_free(j) and self._goes_along(i, j):
                    self.add([(i, j)])
                    i, j = i + step, j + step

    def _candidates(self, olds: Sequence[int], news: Sequence[int]) -> set[Pair]:
        return likely_pairs(self.old.profiles, self.new.profiles, self.old.free(olds), self.new.free(news))

    def _is_distinctive(self, i: int, j: int) -> bool:
        """Every schedule has a line such as "$1.000 per kilowatt per month", each with its own figure."""
        old, new = self.old.profiles[i], self.new.profiles[j]
        return len(old.sketch) >= (SHORTEST_MOVE if old.text == new.text else _SENTENCE)

    def _score(self, i: int, j: int, *, said_once: bool) -> float:
        old, new = self.old.profiles[i], self.new.profiles[j]
        if old.name and old.name == new.name:
            return _SAME_NAME
        if old.kind != new.kind:
            return 0
        roles = {self.old.roles[i], self.new.roles[j]}
        shorter = min(len(old.sketch), len(new.sketch))
        if Role.STEP in roles or (shorter < _SENTENCE and not said_once):
            return 0
        if Role.WHERE in roles and self.old.partners.get(self.old.homes[i], NO_HOME) != self.new.homes[j]:
            return 0
        if old.text == new.text:
            return shorter >= SHORTEST_MOVE or bool(old.label and new.label)
        if shorter < SHORTEST_MOVE or (shorter < _SENTENCE and roles & {*HEADINGS, *EQUATIONS}):
            return 0
        alike = likeness(old.sketch, new.sketch)
        least = _TABLE_MOVED if old.kind else _MOVED if shorter >= _SENTENCE else _SHORT_MOVED
        return alike if alike >= least else 0

    def _goes_along(self, i: int, j: int) -> bool:
        old, new = self.old.profiles[i], self.new.profiles[j]
        at_home = self.found.get(self.old.homes[i]) == self.new.homes[j]
        least = _UNDER_MOVED_HEADING if at_home else ALIKE
        return old.kind == new.kind and likeness(old.sketch, new.sketch) >= least
