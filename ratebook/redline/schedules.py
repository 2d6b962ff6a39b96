"""Cut two versions into their schedules, and pair those."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ratebook.document import Block, Document, Paragraph, Role
from ratebook.document.walk import text_of
from ratebook.errors import InputError, did_you_mean
from ratebook.redline.likeness import Profile, likeness, plain, sketch
from ratebook.redline.pairing import Pair, best_first, heaviest_chain, likely_pairs

_SAME_SCHEDULE = 0.5
_SUFFIX = re.compile(r"-\d{2,4}(?!\d)")
_CODE = re.compile(r"\b[A-Z][A-Z0-9]*-\d{2,4}(?:\.\d+)?\b")


@dataclass(frozen=True, slots=True)
class SchedulePair:
    old: range
    new: range
    moved: bool = False


def pair_schedules(
    old: Sequence[Block], new: Sequence[Block], old_profiles: list[Profile], new_profiles: list[Profile]
) -> list[SchedulePair]:
    """The front matter and each schedule that both versions have, as ranges of blocks."""
    if not (any(map(_is_title, old)) and any(map(_is_title, new))):
        return [SchedulePair(range(len(old)), range(len(new)))]
    (old_front, *olds), (new_front, *news) = _parts(old), _parts(new)
    pairs = _pair_titles(
        [old[part.start : part.stop] for part in olds], [new[p.start : p.stop] for p in news]
    )
    olds, news = [old_front, *olds], [new_front, *news]
    pairs = [(0, 0), *((i + 1, j + 1) for i, j in pairs)]
    olds = _absorb_strays(olds, {i: news[j] for i, j in pairs}, old_profiles, new_profiles)
    news = _absorb_strays(news, {j: olds[i] for i, j in pairs}, new_profiles, old_profiles)
    in_place = {(0, 0), *heaviest_chain({(i, j): len(olds[i]) + len(news[j]) for i, j in pairs[1:]})}
    return [SchedulePair(olds[i], news[j], moved=(i, j) not in in_place) for i, j in pairs]


def only_schedules(old: Document, new: Document, wanted: Iterable[str]) -> tuple[Document, Document]:
    """Both versions cut to the schedules named by id, code (`PTP`, `PTP-14`) or title."""
    olds, news = _schedules(old.blocks), _schedules(new.blocks)
    old_names, new_names = [_names(blocks) for blocks in olds], [_names(blocks) for blocks in news]
    for i, j in _pair_titles(olds, news):
        old_names[i] = new_names[j] = old_names[i] | new_names[j]
    known = set().union(*old_names, *new_names)
    asked = {name.strip().casefold(): name for name in wanted}
    for key, name in asked.items():
        if key not in known:
            hint = did_you_mean(key, sorted(known))
            raise InputError(f"Neither version has a schedule `{name}`" + (f": {hint}" if hint else "."))

    def cut(document: Document, schedules: list[Sequence[Block]], names: list[set[str]]) -> Document:
        kept = [blocks for blocks, known in zip(schedules, names, strict=True) if known & asked.keys()]
        return replace(document, blocks=tuple(block for blocks in kept for block in blocks))

    return cut(old, olds, old_names), cut(new, news, new_names)


def changed_schedules(marked: Document, changed: Iterable[int]) -> Document:
    """The front matter, and the schedules that hold any of these blocks."""
    indexes = set(changed)
    front, *parts = _schedule_parts(marked.blocks)
    kept = [front, *(part for part in parts if not indexes.isdisjoint(part))]
    return replace(marked, blocks=tuple(marked.blocks[index] for part in kept for index in part))


def _is_title(block: Block) -> bool:
    return isinstance(block, Paragraph) and block.role is Role.TITLE


def _parts(blocks: Sequence[Block], opens: Callable[[Block], bool] = _is_title) -> list[range]:
    """The front matter, which may be empty, and then each schedule."""
    starts = [index for index, block in enumerate(blocks) if opens(block)]
    return [range(start, stop) for start, stop in pairwise([0, *starts, len(blocks)])]


def _schedules(blocks: Sequence[Block]) -> list[Sequence[Block]]:
    return [blocks[part.start : part.stop] for part in _schedule_parts(blocks)[1:]]


def _schedule_parts(blocks: Sequence[Block]) -> list[range]:
    """A file without titles is taken to have a schedule under each of its outermost headings."""
    headings = [b for b in blocks if isinstance(b, Paragraph) and b.role in (Role.TITLE, Role.HEADING)]
    top = min((heading.level for heading in headings), default=0)
    openers = {id(h) for h in list(filter(_is_title, headings)) or (h for h in headings if h.level == top)}
    return _parts(blocks, lambda block: id(block) in openers)


def _code(title: Block) -> str:
    found = _CODE.search(plain(title))
    label = text_of(title.label).strip() if isinstance(title, Paragraph) else ""
    return found.group() if found else label


def _title_words(title: Block) -> str:
    return plain(title).replace(_code(title), "", 1).strip().casefold()


def _stem(title: Block) -> str:
    """`FPT.1` for `FPT-96.1`; nothing for a label such as `Appendix B`, which is only a place in a series."""
    stem, suffixes = _SUFFIX.subn("", _code(title), count=1)
    return stem if suffixes else ""


def _names(blocks: Sequence[Block]) -> set[str]:
    title = blocks[0]
    stem = _stem(title)
    names = (title.id, _code(title), stem, stem.partition(".")[0], _title_words(title), plain(title))
    return {name.casefold() for name in names if name}


def _pair_titles(olds: Sequence[Sequence[Block]], news: Sequence[Sequence[Block]]) -> list[Pair]:
    pairs: dict[int, int] = {}
    keys: tuple[Callable[[Block], str], ...] = (lambda title: title.id, plain, _stem, _title_words)
    for key_of in keys:
        taken = set(pairs.values())
        places: defaultdict[str, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
        for side, (schedules, done) in enumerate(((olds, pairs.keys()), (news, taken))):
            for index, blocks in enumerate(schedules):
                if index not in done and (key := key_of(blocks[0])):
                    places[key][side].append(index)
        for old_places, new_places in places.values():
            if len(old_places) == len(new_places):
                pairs.update(zip(old_places, new_places, strict=True))
    old_left = [i for i in range(len(olds)) if i not in pairs]
    new_left = sorted(set(range(len(news))) - set(pairs.values()))
    old, new = [_opening(olds[i]) for i in old_left], [_opening(news[j]) for j in new_left]
    scores = {
        (old_left[i], new_left[j]): score
        for i, j in likely_pairs(old, new, range(len(old)), range(len(new)))
        if (score := _schedule_likeness(old[i], new[j])) >= _SAME_SCHEDULE
    }
    return sorted([*pairs.items(), *best_first(scores)])


def _opening(blocks: Sequence[Block]) -> Profile:
    return Profile(_title_words(blocks[0]), sketch(" ".join(map(plain, blocks[:60]))))


def _schedule_likeness(old: Profile, new: Profile) -> float:
    body = likeness(old.sketch, new.sketch)
    return max(body, (body + likeness(sketch(old.text), sketch(new.text))) / 2)


def _absorb_strays(
    parts: list[range], partners: dict[int, range], own: list[Profile], other: list[Profile]
) -> list[range]:
    """Join an unpaired part to the one before it, if that one's partner has its text.

    Its title is then new, or only one of the two readers took that line for a title.
    """
    parts = list(parts)
    host = 0
    unplaced: set[str] | None = None
    for index, part in enumerate(parts):
        if index in partners:
            host, unplaced = index, None
            continue
        if unplaced is None:
            unplaced = {other[j].text for j in partners[host]} - {own[i].text for i in parts[host]}
        found = sum(len(own[i].text) for i in part if own[i].text in unplaced)
        if own[part.start].text in unplaced or 3 * found > sum(len(own[i].text) for i in part):
            parts[host] = range(parts[host].start, part.stop)
    return parts
