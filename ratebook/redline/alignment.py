"""Decide which blocks of two versions are the same block: in place, split, joined or moved."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ratebook.document import Block, Paragraph, Role
from ratebook.redline.likeness import Profile, common_length, likeness, profile_of, sketch, wording
from ratebook.redline.pairing import (
    ALIKE,
    Pair,
    best_first,
    gaps,
    heaviest_chain,
    likely_pairs,
    pair_in_order,
)
from ratebook.redline.schedules import SchedulePair, pair_schedules

_MOVED = 0.6
_MOVED_BETWEEN_SCHEDULES = 0.8
_SHORTEST_MOVE = 8  # characters of a sketch: about five words
_CONTAINED = 0.7
_MOST_WEAK_PAIRS = 400
_LONGEST_GROUP = 20_000
_NEARLY_ALL = 0.8
_THE_TITLE = "\0title"


@dataclass(slots=True)
class Match:
    """Blocks that stay in place: one on each side, or several where text was split or joined."""

    old: range
    new: range


@dataclass(frozen=True, slots=True)
class Alignment:
    matches: list[Match]
    moves: dict[int, int]  # from the old index to the new


def align(old: Sequence[Block], new: Sequence[Block], *, recut_tables: bool) -> Alignment:
    """With `recut_tables`, a table may match paragraphs, or several tables, that hold the same words."""
    return _Aligner(old, new, recut_tables).align()


class _Aligner:
    def __init__(self, old: Sequence[Block], new: Sequence[Block], recut_tables: bool) -> None:
        self.old_blocks, self.new_blocks = old, new
        self.old, self.new = list(map(profile_of, old)), list(map(profile_of, new))
        self.recut_tables = recut_tables
        self.old_used: set[int] = set()
        self.new_used: set[int] = set()
        self.moves: dict[int, int] = {}

    def align(self) -> Alignment:
        schedules = pair_schedules(self.old_blocks, self.new_blocks, self.old, self.new)
        found: list[tuple[SchedulePair, list[Match]]] = []
        for schedule in schedules:
            pairs = self.alike_pairs(schedule)
            if schedule.moved:
                self.move(pairs)
            else:
                found.append((schedule, self.settle(pairs, schedule)))
        for schedule in schedules:
            self.find_moves(schedule.old, schedule.new, _MOVED)
        if len(schedules) > 1:
            self.find_moves(*self.said_once(), _MOVED_BETWEEN_SCHEDULES)
        self.extend_moves()
        for schedule, matches in found:
            pairs = [pair for gap in _between(matches, schedule) for pair in self.weak_pairs(*gap)]
            matches += self.settle(pairs, schedule)
        in_place = [match for _, matches in found for match in matches]
        return Alignment(sorted(in_place, key=lambda match: match.old.start), self.moves)

    def alike_pairs(self, schedule: SchedulePair) -> list[Pair]:
        """Pairs in order. A block whose very words stand elsewhere is not given to a mere likeness."""
        old = [self.old[i] for i in schedule.old]
        new = [self.new[j] for j in schedule.new]
        twins = _once([wording(p) for p in old]) & _once([wording(p) for p in new])
        for profiles in (old, new):
            for index, profile in enumerate(profiles):
                if len(profile.sketch) >= _SHORTEST_MOVE and not profile.name and wording(profile) in twins:
                    profiles[index] = replace(profile, kind=profile.kind + wording(profile))
        if (
            old
            and new
            and _role(self.old_blocks[schedule.old[0]])
            is _role(self.new_blocks[schedule.new[0]])
            is Role.TITLE
        ):
            old[0], new[0] = (replace(profile, name=_THE_TITLE, kind="") for profile in (old[0], new[0]))
        pairs = pair_in_order(old, new, range(len(old)), range(len(new)))
        return [(schedule.old[i], schedule.new[j]) for i, j in pairs]

    def settle(self, pairs: list[Pair], schedule: SchedulePair) -> list[Match]:
        self.use(pairs)
        matches = [Match(range(i, i + 1), range(j, j + 1)) for i, j in pairs]
        for match in matches:
            while self.grow(match, schedule):
                pass
        return matches

    def use(self, pairs: list[Pair]) -> None:
        self.old_used.update(i for i, _ in pairs)
        self.new_used.update(j for _, j in pairs)

    def move(self, pairs: list[Pair]) -> None:
        self.use(pairs)
        self.moves.update(pairs)

    def grow(self, match: Match, schedule: SchedulePair) -> bool:
        """Take in one free neighbour whose words are on the other side of the match."""
        for on_old_side in (True, False):
            own, other = (match.old, match.new) if on_old_side else (match.new, match.old)
            profiles, others = (self.old, self.new) if on_old_side else (self.new, self.old)
            used, bounds = (self.old_used, schedule.old) if on_old_side else (self.new_used, schedule.new)
            for index in (own.stop, own.start - 1):
                if index not in bounds or index in used:
                    continue
                wider = range(min(index, own.start), max(index + 1, own.stop))
                if not self.recut_tables and (profiles[index].kind or profiles[own.start].kind):
                    continue
                if _completes(profiles, own, wider, others[other.start : other.stop]):
                    used.add(index)
                    match.old, match.new = (wider, other) if on_old_side else (other, wider)
                    return True
        return False

    def said_once(self) -> tuple[list[int], list[int]]:
        """Words that many schedules repeat have not moved from one to another."""
        old_once, new_once = _once([p.text for p in self.old]), _once([p.text for p in self.new])
        return (
            [i for i, profile in enumerate(self.old) if profile.text in old_once],
            [j for j, profile in enumerate(self.new) if profile.text in new_once],
        )

    def find_moves(self, olds: Sequence[int], news: Sequence[int], least: float) -> None:
        olds = [i for i in olds if i not in self.old_used]
        news = [j for j in news if j not in self.new_used]
        scores: dict[Pair, float] = {}
        for i, j in likely_pairs(self.old, self.new, olds, news):
            old, new = self.old[i], self.new[j]
            if old.name and old.name == new.name:
                scores[i, j] = 2
            elif old.kind == new.kind and min(len(old.sketch), len(new.sketch)) >= _SHORTEST_MOVE:
                scores[i, j] = likeness(old.sketch, new.sketch)
            elif old.text == new.text and old.label and new.label and least == _MOVED:
                scores[i, j] = least
        self.move(best_first({pair: score for pair, score in scores.items() if score >= least}))

    def extend_moves(self) -> None:
        """Short lines, such as headings, go along with the text that moved beside them."""
        for start in list(self.moves.items()):
            for step in (1, -1):
                i, j = start[0] + step, start[1] + step
                while self.are_free(i, j) and self.old[i].kind == self.new[j].kind:
                    if likeness(self.old[i].sketch, self.new[j].sketch) < ALIKE:
                        break
                    self.move([(i, j)])
                    i, j = i + step, j + step

    def are_free(self, i: int, j: int) -> bool:
        inside = 0 <= i < len(self.old) and 0 <= j < len(self.new)
        return inside and i not in self.old_used and j not in self.new_used

    def weak_pairs(self, old_gap: range, new_gap: range) -> list[Pair]:
        """Among what is left between two matches: a block much extended or cut, or rewritten in its place."""
        olds = [i for i in old_gap if i not in self.old_used]
        news = [j for j in new_gap if j not in self.new_used]
        if len(olds) * len(news) > _MOST_WEAK_PAIRS and min(len(olds), len(news)) > 2:
            return []
        alone = len(olds) == len(news) == 1
        return heaviest_chain(
            {(i, j): weight for i in olds for j in news if (weight := self.weak_weight(i, j, alone))}
        )

    def weak_weight(self, i: int, j: int, alone: bool) -> float:
        old, new = self.old[i], self.new[j]
        common = common_length(old.sketch, new.sketch)
        shorter = min(len(old.sketch), len(new.sketch))
        contained = common >= max(_CONTAINED * shorter, 4)
        if old.kind != new.kind:
            return common if contained and self.recut_tables else 0
        if old.kind:
            return common if 3 * common >= shorter else 0
        role = _role(self.old_blocks[i])
        same_role = role is _role(self.new_blocks[j])
        if contained and (same_role or self.recut_tables or likeness(old.sketch, new.sketch) > 0.3):
            return common
        if not same_role:
            return 0
        if alone or (old.label and old.label == new.label and role is Role.ITEM):
            return 1 + common / 2
        return common / 2 if likeness(old.sketch, new.sketch) > 0.3 else 0


def _role(block: Block) -> Role | None:
    return block.role if isinstance(block, Paragraph) else None


def _once(texts: list[str]) -> set[str]:
    return {text for text, count in Counter(texts).items() if count == 1}


def _joined(profiles: Sequence[Profile], indexes: range) -> str:
    return "".join(profiles[index].sketch for index in indexes)


def _completes(profiles: Sequence[Profile], own: range, wider: range, others: Sequence[Profile]) -> bool:
    """Whether nearly all of the one block that `wider` adds is in `others`, and not yet accounted for."""
    added = profiles[wider.start if wider.start < own.start else own.stop]
    other = _joined(others, range(len(others)))
    if not sketch(added.text) or len(other) > _LONGEST_GROUP:
        return False
    joined = _joined(profiles, wider)
    gain = common_length(joined, other) - common_length(_joined(profiles, own), other)
    # A few words are in any long text by chance, so they count only as a row or if the whole then agrees.
    is_short = len(added.sketch) < 2 * _SHORTEST_MOVE and not any(profile.kind for profile in others)
    by_chance = is_short and likeness(joined, other) < _NEARLY_ALL
    return gain >= _CONTAINED * len(added.sketch) and not by_chance


def _between(matches: list[Match], schedule: SchedulePair) -> Iterator[tuple[range, range]]:
    corners = [pair for m in matches for pair in ((m.old[0], m.new[0]), (m.old[-1], m.new[-1]))]
    return (gap for gap in gaps(corners, schedule.old, schedule.new) if all(gap))
