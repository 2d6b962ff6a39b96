"""Pair the things of two lists, keeping their order, in time nearly linear in their number."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product

from ratebook.redline.likeness import Profile, likeness

Pair = tuple[int, int]

ALIKE = 0.5
_ALIKE_WITH_HINT = 0.3
_NAME_WEIGHT = 10_000
_FEW_PAIRS = 2500  # up to here, every pair is tried
_ROUNDS = 3  # of looking for landmarks between landmarks
_BAND = 12  # where there is no landmark, this many neighbours on either side are tried
_NEAREST_REPEATS = 3
_PHRASE = 7  # characters of a sketch: about four words
_RARE = 12


def pair_in_order(old: Sequence[Profile], new: Sequence[Profile], olds: range, news: range) -> list[Pair]:
    """The pairs among `olds` and `news` that keep the most text unmarked."""
    pairs: list[Pair] = []
    pending = [(olds, news, 0)]
    while pending:
        olds, news, rounds = pending.pop()
        if len(olds) == len(news) and all(_are_one(old[i], new[j]) for i, j in zip(olds, news, strict=True)):
            pairs += zip(olds, news, strict=True)
        elif len(olds) * len(news) <= _FEW_PAIRS:
            pairs += _best_of(product(olds, news), old, new)
        elif rounds < _ROUNDS and (landmarks := _best_of(likely_pairs(old, new, olds, news), old, new)):
            pairs += landmarks
            pending += [(*gap, rounds + 1) for gap in gaps(landmarks, olds, news)]
        else:
            pairs += _best_of(_near_diagonal(olds, news, _BAND), old, new)
    return sorted(pairs)


def gaps(pairs: Iterable[Pair], olds: range, news: range) -> Iterator[tuple[range, range]]:
    """What lies before, between and after pairs that are in order."""
    old_start, new_start = olds.start, news.start
    for i, j in (*pairs, (olds.stop, news.stop)):
        if i > old_start or j > new_start:
            yield range(old_start, i), range(new_start, j)
        old_start, new_start = i + 1, j + 1


def heaviest_chain(weights: Mapping[Pair, float]) -> list[Pair]:
    """The pairs of greatest total weight that rise on both sides."""
    ranks = {j: rank for rank, j in enumerate(sorted({j for _, j in weights}), 1)}
    nothing: tuple[float, Pair | None] = (0.0, None)
    tree = [nothing] * (len(ranks) + 1)  # a Fenwick tree of the best chain that ends at or before each rank

    def best_up_to(rank: int) -> tuple[float, Pair | None]:
        best = nothing
        while rank:
            if tree[rank][0] >= best[0]:
                best = tree[rank]
            rank &= rank - 1
        return best

    before: dict[Pair, Pair | None] = {}
    for pair in sorted(weights, key=lambda pair: (pair[0], -pair[1])):
        rank = ranks[pair[1]]
        total, before[pair] = best_up_to(rank - 1)
        total += weights[pair]
        while rank < len(tree):
            if total > tree[rank][0]:
                tree[rank] = (total, pair)
            rank += rank & -rank
    chain = []
    last = best_up_to(len(ranks))[1]
    while last:
        chain.append(last)
        last = before[last]
    return chain[::-1]


def best_first(scores: Mapping[Pair, float]) -> list[Pair]:
    """Pairs in any order, each thing used once."""
    pairs: dict[int, int] = {}
    taken: set[int] = set()
    for i, j in sorted(scores, key=lambda pair: (-scores[pair], pair)):
        if i not in pairs and j not in taken:
            pairs[i] = j
            taken.add(j)
    return sorted(pairs.items())


def likely_pairs(
    old: Sequence[Profile], new: Sequence[Profile], olds: Sequence[int], news: Sequence[int]
) -> set[Pair]:
    """The pairs worth trying: all if they are few, else those that share a name, a text or a rare phrase."""
    if len(olds) * len(news) <= _FEW_PAIRS:
        return set(product(olds, news))
    pairs = set(_sharing({i: old[i].name for i in olds}, {j: new[j].name for j in news}))
    pairs.update(_sharing({i: old[i].text for i in olds}, {j: new[j].text for j in news}))
    old_found, new_found = {i for i, _ in pairs}, {j for _, j in pairs}
    holders: defaultdict[str, list[int]] = defaultdict(list)
    for j in news:
        if j not in new_found:
            for phrase in dict.fromkeys(_phrases(new[j].sketch, step=3)):
                holders[phrase].append(j)
    for i in olds:
        if i not in old_found:
            found = filter(None, map(holders.get, _phrases(old[i].sketch, step=1)))
            votes = Counter(j for holding in found if len(holding) <= _RARE for j in holding)
            most = max(votes.values(), default=0)
            pairs.update((i, j) for j, count in votes.most_common(_RARE) if 2 * count > most)
    return pairs


def _are_one(old: Profile, new: Profile) -> bool:
    return old.kind == new.kind and old.name == new.name and (bool(old.name) or old.text == new.text)


def _phrases(sketch: str, step: int) -> list[str]:
    return [sketch[start : start + _PHRASE] for start in range(0, max(len(sketch) - _PHRASE, 0) + 1, step)]


def _sharing(old_keys: Mapping[int, str], new_keys: Mapping[int, str]) -> Iterator[Pair]:
    places: defaultdict[str, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, keys in enumerate((old_keys, new_keys)):
        for index, key in keys.items():
            if key:
                places[key][side].append(index)
    for olds, news in places.values():
        yield from _near_diagonal(olds, news, _NEAREST_REPEATS)


def _near_diagonal(olds: Sequence[int], news: Sequence[int], reach: int) -> Iterator[Pair]:
    """Neighbours by rank, counted from the start and from the end."""
    for rank, i in enumerate(olds):
        for middle in {rank, rank + len(news) - len(olds)}:
            for j in news[max(middle - reach, 0) : max(middle + reach + 1, 0)]:
                yield i, j


def _best_of(candidates: Iterable[Pair], old: Sequence[Profile], new: Sequence[Profile]) -> list[Pair]:
    return heaviest_chain({(i, j): weight for i, j in candidates if (weight := _weight(old[i], new[j]))})


def _weight(old: Profile, new: Profile) -> float:
    if old.kind != new.kind:
        return 0
    alike = 1.0 if old.text == new.text else likeness(old.sketch, new.sketch)
    # Squared, so that one good pair outweighs two poor ones.
    weight = alike**2 * (len(old.sketch) + len(new.sketch) + 1) + 0.1 * (old.label == new.label)
    if old.name and old.name == new.name:
        return weight + _NAME_WEIGHT
    if old.hint and old.hint == new.hint:
        return weight + 0.1 if alike >= _ALIKE_WITH_HINT else 0
    return weight if alike >= ALIKE else 0
