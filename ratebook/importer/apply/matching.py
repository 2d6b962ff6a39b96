"""Pair the paragraphs and rows that the sources print with those of the edited file."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ratebook.document import Document, Paragraph, Role, Row, Table
from ratebook.document.fingerprints import Fingerprint, Unit, fingerprint, units
from ratebook.redline.diff import common_tokens
from ratebook.redline.likeness import Profile, likeness, plain, profile_of, sketch
from ratebook.redline.pairing import Pair, best_first, gaps, likely_pairs, pair_in_order

_ALIKE_ANYWHERE = 0.7  # a paragraph that was moved and edited must keep more than one edited in place


@dataclass(frozen=True, eq=False)
class Placed:
    """A paragraph or row, at its rank in one of the two documents."""

    rank: int
    unit: Unit
    table: Table | None

    @cached_property
    def print(self) -> Fingerprint:
        return fingerprint(self.unit)

    @cached_property
    def profile(self) -> Profile:
        if isinstance(self.unit, Paragraph):
            return profile_of(self.unit)
        text = plain(Table((self.unit,)))
        return Profile(text, sketch(text), hint=plain(Table((Row(self.unit.cells[:1]),))), kind="row")

    @property
    def shape(self) -> Role | int:
        return self.unit.role if isinstance(self.unit, Paragraph) else len(self.unit.cells)


@dataclass(frozen=True, eq=False)
class Match:
    old: Placed | None  # in the sources; none if it is new
    new: Placed | None  # in the edited file; none if it is gone
    moved: bool = False


def placed(document: Document) -> list[Placed]:
    return [Placed(rank, *found) for rank, found in enumerate(units(document.blocks))]


def same_words(old: Iterable[Fingerprint], new: Iterable[Fingerprint]) -> list[Pair]:
    return list(common_tokens([each.words for each in old], [each.words for each in new]))


def match(old: Sequence[Placed], new: Sequence[Placed]) -> list[Match]:
    """In the order of the edited file, and then what it no longer has."""
    everything = range(len(old)), range(len(new))
    in_place = same_words((each.print for each in old), (each.print for each in new))
    profiles = [each.profile for each in old], [each.profile for each in new]
    moved = _moves(old, new, in_place, least=1.0)
    taken = [{pair[side] for pair in moved} for side in (0, 1)]
    for gap in list(gaps(in_place, *everything)):
        olds, news = ([n for n in gap[side] if n not in taken[side]] for side in (0, 1))
        sides = [profiles[0][i] for i in olds], [profiles[1][j] for j in news]
        in_place += [(olds[i], news[j]) for i, j in pair_in_order(*sides, range(len(olds)), range(len(news)))]
    moved += _moves(old, new, [*in_place, *moved], least=_ALIKE_ANYWHERE)
    taken = [{pair[side] for pair in moved} for side in (0, 1)]
    for gap in list(gaps(sorted(in_place), *everything)):  # what was rewritten whole, where it stood
        olds, news = ([n for n in gap[side] if n not in taken[side]] for side in (0, 1))
        if [old[i].shape for i in olds] == [new[j].shape for j in news]:
            in_place += (p for p in zip(olds, news, strict=True) if _may_be_rewritten(old[p[0]], new[p[1]]))
    partners = {j: i for i, j in (*in_place, *moved)}
    kept = set(partners.values())
    return [
        *(
            Match(old[partners[j]], each, (partners[j], j) in moved) if j in partners else Match(None, each)
            for j, each in enumerate(new)
        ),
        *(Match(each, None) for each in old if each.rank not in kept),
    ]


def _may_be_rewritten(old: Placed, new: Placed) -> bool:
    """A row under another name is another row."""
    return isinstance(old.unit, Paragraph) or likeness(old.profile.sketch, new.profile.sketch) > 0.2


def _moves(old: Sequence[Placed], new: Sequence[Placed], paired: list[Pair], least: float) -> list[Pair]:
    olds = sorted(set(range(len(old))) - {i for i, _ in paired})
    news = sorted(set(range(len(new))) - {j for _, j in paired})
    was, now = [each.profile for each in old], [each.profile for each in new]
    scores = {}
    for i, j in likely_pairs(was, now, olds, news):
        if old[i].print.words == new[j].print.words:
            scores[i, j] = 1 + 1 / (1 + abs(i - j))
        elif least < 1 and was[i].kind == now[j].kind:
            scores[i, j] = likeness(was[i].sketch, now[j].sketch)
    return best_first({pair: score for pair, score in scores.items() if score >= least})
