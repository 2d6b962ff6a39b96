"""Decide which blocks of two versions are the same block: in place, split, joined or moved.

The surest pairs come first: schedules, then blocks of one id or much alike. Moves are sought among the rest,
and last of all come blocks that were rewritten where they stand.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

from ratebook.document import Block, Role
from ratebook.redline.likeness import common_length, likeness, sketch, wording
from ratebook.redline.moves import SHORTEST_MOVE, Moves
from ratebook.redline.pairing import ALIKE, Pair, gaps, heaviest_chain, pair_in_order
from ratebook.redline.schedules import SchedulePair, pair_schedules
from ratebook.redline.side import EQUATIONS, HEADINGS, NO_HOME, Side, join

_SOMEWHAT_ALIKE = 0.3
_MUCH_ALIKE = 0.75
_CONTAINED = 0.7
_MOSTLY_CONTAINED = 0.55
_NEARLY_ALL = 0.8
_AWAY_FROM_HOME = 0.4  # of the weight that the same pair has under one heading
_MOST_WEAK_PAIRS = 400
_LONGEST_GROUP = 20_000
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
    return _Aligner(Side(old), Side(new), recut_tables).align()


class _Aligner:
    def __init__(self, old: Side, new: Side, recut_tables: bool) -> None:
        self.old, self.new = old, new
        self.recut_tables = recut_tables
        self.doubted: dict[int, int] = {}  # pairs put off until the likelier partners have had their turn

    def align(self) -> Alignment:
        schedules = pair_schedules(self.old.blocks, self.new.blocks, self.old.profiles, self.new.profiles)
        moves = Moves(self.old, self.new)
        found: list[tuple[SchedulePair, list[Match]]] = []
        moved: list[tuple[SchedulePair, list[Match]]] = []
        for schedule in schedules:
            pairs = self.without_doubtful(self.alike_pairs(schedule))
            if schedule.moved:
                moves.add(pairs)
                moved.append((schedule, _matches(pairs)))
            else:
                found.append((schedule, self.settle(pairs, schedule)))
        for schedule, matches in (*found, *moved):
            moves.find_within(schedule.old, schedule.new, [(m.old.start, m.new.start) for m in matches])
        if len(schedules) > 1:
            moves.find_between_schedules()
        moves.extend()
        for schedule, matches in moved:
            moves.add([pair for gap in _between(matches, schedule) for pair in self.weak_pairs(*gap)])
        for schedule, matches in found:
            pairs = [pair for gap in _between(matches, schedule) for pair in self.weak_pairs(*gap)]
            matches += self.settle(pairs, schedule)
        in_place = self.without_chance([match for _, matches in found for match in matches])
        return Alignment(sorted(in_place, key=lambda match: match.old.start), moves.found)

    def alike_pairs(self, schedule: SchedulePair) -> list[Pair]:
        """Pairs in order. A block whose very words stand elsewhere is not given to a mere likeness."""
        old = [self.old.profiles[i] for i in schedule.old]
        new = [self.new.profiles[j] for j in schedule.new]
        wordings = list(map(wording, old)), list(map(wording, new))
        named = {wording(profile) for profile in (*old, *new) if profile.name}
        twins = (_once(wordings[0]) & _once(wordings[1])) - named
        for profiles, texts in zip((old, new), wordings, strict=True):
            for index, (profile, text) in enumerate(zip(profiles, texts, strict=True)):
                if len(profile.sketch) >= SHORTEST_MOVE and text in twins:
                    profiles[index] = replace(profile, kind=profile.kind + text)
        if old and new and self.old.roles[schedule.old[0]] is self.new.roles[schedule.new[0]] is Role.TITLE:
            old[0], new[0] = (replace(profile, name=_THE_TITLE, kind="") for profile in (old[0], new[0]))
        pairs = pair_in_order(old, new, range(len(old)), range(len(new)))
        return [(schedule.old[i], schedule.new[j]) for i, j in pairs]

    def without_doubtful(self, pairs: list[Pair]) -> list[Pair]:
        """Under another heading, or with another left-hand side, a block has to be much alike."""
        openers = (*HEADINGS, Role.CAPTION)
        join(self.old, self.new, (p for p in pairs if self.old.roles[p[0]] in openers and self.is_sure(*p)))
        sure = {pair: pair[0] in self.old.partners or self.is_sure(*pair) for pair in pairs}
        self.doubted.update(pair for pair in pairs if not sure[pair])
        return [pair for pair in pairs if sure[pair]]

    def is_sure(self, i: int, j: int) -> bool:
        old, new = self.old.profiles[i], self.new.profiles[j]
        if self.old.roles[i] in HEADINGS or (old.name and old.name == new.name):
            return True
        if self.is_in_another_example(i, j):
            return False
        has_doubts = self.is_away(i, j) or self.names_another_thing(i, j)
        return not has_doubts or old.text == new.text or likeness(old.sketch, new.sketch) >= _MUCH_ALIKE

    def is_away(self, i: int, j: int) -> bool:
        """Whether the heading over one is known to be another than the heading over the other."""
        old_home, new_home = self.old.homes[i], self.new.homes[j]
        if old_home == i or new_home == j:
            return False
        known = old_home in self.old.partners or new_home in self.new.partners
        return known and self.old.partners.get(old_home) != new_home

    def is_in_another_example(self, i: int, j: int) -> bool:
        if not self.old.roles[i] is self.new.roles[j] is Role.STEP:
            return False
        old_home, new_home = self.old.homes[i], self.new.homes[j]
        named = self.old.profiles[old_home].name and self.new.profiles[new_home].name
        return bool(named) and self.old.partners.get(old_home) != new_home

    def names_another_thing(self, i: int, j: int) -> bool:
        """Examples of two names, or equations with two left-hand sides."""
        old, new = self.old.profiles[i], self.new.profiles[j]
        if self.old.roles[i] is Role.CAPTION:
            return bool(old.name and new.name) and old.name != new.name
        if self.old.roles[i] not in EQUATIONS or self.new.roles[j] not in EQUATIONS:
            return False
        was, now = (sketch(profile.text.partition("=")[0]) for profile in (old, new))
        return likeness(was, now) <= ALIKE

    def settle(self, pairs: list[Pair], schedule: SchedulePair) -> list[Match]:
        join(self.old, self.new, pairs)
        matches = _matches(pairs)
        for match in matches:
            while self.grow(match, schedule):
                pass
        return matches

    def grow(self, match: Match, schedule: SchedulePair) -> bool:
        """Take in one free neighbour whose words are on the other side of the match."""
        for side, other_side, bounds in (
            (self.old, self.new, schedule.old),
            (self.new, self.old, schedule.new),
        ):
            own, other = (match.old, match.new) if side is self.old else (match.new, match.old)
            for index in (own.stop, own.start - 1):
                if index not in bounds or index in side.partners:
                    continue
                if not self.recut_tables and {side.roles[index], side.roles[own.start]} & {None, *EQUATIONS}:
                    continue
                wider = range(min(index, own.start), max(index + 1, own.stop))
                if _completes(side, own, wider, other_side, other):
                    side.partners[index] = other.start
                    match.old, match.new = (wider, other) if side is self.old else (other, wider)
                    return True
        return False

    def weak_pairs(self, old_gap: range, new_gap: range) -> list[Pair]:
        """Among what is left between two matches: a block much extended or cut, or rewritten in its place."""
        olds, news = self.old.free(old_gap), self.new.free(new_gap)
        if len(olds) * len(news) <= _MOST_WEAK_PAIRS or min(len(olds), len(news)) <= 2:
            candidates = list(product(olds, news))
        else:
            put_off = ((i, self.doubted.get(i, -1)) for i in olds)
            candidates = [(i, j) for i, j in put_off if j in new_gap and self.new.is_free(j)]
        alone = len(olds) == len(news) == 1
        return heaviest_chain({pair: weight for pair in candidates if (weight := self.weight(*pair, alone))})

    def weight(self, i: int, j: int, alone: bool) -> float:
        old, new = self.old.profiles[i], self.new.profiles[j]
        common, alike = common_length(old.sketch, new.sketch), likeness(old.sketch, new.sketch)
        shorter = min(len(old.sketch), len(new.sketch))
        contained = common >= max(_CONTAINED * shorter, 4)
        if old.kind != new.kind:
            return common if contained and self.recut_tables else 0
        if old.kind:
            return common if 3 * common >= shorter else 0
        role, new_role = self.old.roles[i], self.new.roles[j]
        if role is not new_role:
            least = _CONTAINED if {role, new_role} & {*HEADINGS, *EQUATIONS} else _SOMEWHAT_ALIKE
            return common if contained and (self.recut_tables or alike > least) else 0
        if self.is_in_another_example(i, j):
            return 0
        if self.names_another_thing(i, j) and not (alone and role is Role.FORMULA):
            return common / 2 if role in (Role.FORMULA, Role.WHERE) and alike >= _CONTAINED else 0
        if self.is_away(i, j):
            return _AWAY_FROM_HOME * common / 2 if contained or alike >= ALIKE else 0
        if contained:
            return common
        if alone or (old.label and old.label == new.label and role is Role.ITEM):
            return 1 + common / 2
        return common / 2 if alike > _SOMEWHAT_ALIKE else 0

    def without_chance(self, matches: list[Match]) -> list[Match]:
        """A deleted section and a new one share a line such as "Where:" by chance, and stay apart."""
        kept: list[Match] = []
        strangers: defaultdict[Pair, list[Match]] = defaultdict(list)
        for match in matches:
            homes = self.old.homes[match.old.start], self.new.homes[match.new.start]
            apart = NO_HOME not in homes and self.old.is_free(homes[0]) and self.new.is_free(homes[1])
            (strangers[homes] if apart else kept).append(match)
        old_sizes, new_sizes = _section_sizes(self.old), _section_sizes(self.new)
        for (old_home, new_home), shared in strangers.items():
            common = sum(common_length(self.old.sketch(m.old), self.new.sketch(m.new)) for m in shared)
            if common >= min(
                _SOMEWHAT_ALIKE * min(old_sizes[old_home], new_sizes[new_home]), 8 * SHORTEST_MOVE
            ):
                kept += shared
        return kept


def _matches(pairs: list[Pair]) -> list[Match]:
    return [Match(range(i, i + 1), range(j, j + 1)) for i, j in pairs]


def _once(texts: list[str]) -> set[str]:
    return {text for text, count in Counter(texts).items() if count == 1}


def _section_sizes(side: Side) -> Counter[int]:
    sizes: Counter[int] = Counter()
    for home, profile in zip(side.homes, side.profiles, strict=True):
        sizes[home] += len(profile.sketch)
    return sizes


def _completes(side: Side, own: range, wider: range, other_side: Side, others: range) -> bool:
    """Whether most of the one block that `wider` adds is in `others`, and not yet accounted for."""
    added = side.profiles[wider.start if wider.start < own.start else own.stop]
    other = other_side.sketch(others)
    if not sketch(added.text) or len(other) > _LONGEST_GROUP:
        return False
    joined = side.sketch(wider)
    gain = common_length(joined, other) - common_length(side.sketch(own), other)
    if len(added.sketch) >= 2 * SHORTEST_MOVE:
        return gain >= _MOSTLY_CONTAINED * len(added.sketch)
    # A few words are in any long text by chance, so they count only as a row or if the whole then agrees.
    is_row = any(other_side.roles[index] is None for index in others)
    if gain < _CONTAINED * len(added.sketch):
        return False
    wholes = side.labelled_sketch(wider), other_side.labelled_sketch(others)
    return is_row or max(likeness(joined, other), likeness(*wholes)) >= _NEARLY_ALL


def _between(matches: list[Match], schedule: SchedulePair) -> Iterator[tuple[range, range]]:
    corners = [pair for m in matches for pair in ((m.old[0], m.new[0]), (m.old[-1], m.new[-1]))]
    return (gap for gap in gaps(corners, schedule.old, schedule.new) if all(gap))
