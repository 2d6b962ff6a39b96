"""Put the paragraphs and tables of two versions in one order, with those that are the same together."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from ratebook.ooxml.markup import Element, name
from ratebook.write.tracked.guide import Guide, Match, compare_xml
from ratebook.write.tracked.pairing import common


@dataclass(frozen=True)
class BlockAligner:
    text_of: Callable[[Element], str]  # what a paragraph prints
    key_of: Callable[[Element], str]  # equal for blocks that are the same though they print no words

    def align(
        self, old: Sequence[Element], new: Sequence[Element], guide: Guide
    ) -> list[tuple[Match, Guide]]:
        """Every block once, in order, each match with the guide to its insides."""
        return list(self._align(old, new, guide, [guide]))

    def _align(
        self, old: Sequence[Element], new: Sequence[Element], guide: Guide, asked: list[Guide]
    ) -> Iterator[tuple[Match, Guide]]:
        i = j = 0
        for olds, news, match in _anchors(old, new, guide):
            if i < olds.start or j < news.start:
                yield from self._gap(old[i : olds.start], new[j : news.start], asked)
            i, j = olds.stop, news.stop
            yield Match(list(old[olds.start : i]), list(new[news.start : j]), match.paragraphs), guide
        if i < len(old) or j < len(new):
            yield from self._gap(old[i:], new[j:], asked)

    def _gap(
        self, old: Sequence[Element], new: Sequence[Element], asked: list[Guide]
    ) -> Iterator[tuple[Match, Guide]]:
        """Blocks that came or went, and those that the Document leaves out: empty lines, contents."""
        olds, news = ([b for b in side if not any(b in g.matches for g in asked)] for side in (old, new))
        if len(asked) == 1 and all(any(map(self._has_words, side)) for side in (olds, news)):
            guide = compare_xml(olds, news, self.text_of)
            yield from self._align(old, new, guide, [*asked, guide])
            return
        i = j = 0
        for was, now in self._blank_pairs(olds, news):
            next_i, next_j = old.index(was, i), new.index(now, j)
            yield from _lone(old[i:next_i], new[j:next_j], asked)
            yield Match([was], [now]), asked[0]
            i, j = next_i + 1, next_j + 1
        yield from _lone(old[i:], new[j:], asked)

    def _has_words(self, block: Element) -> bool:
        return name(block) != "w:p" or bool(self.text_of(block).strip())

    def _blank_pairs(self, old: list[Element], new: list[Element]) -> Iterator[tuple[Element, Element]]:
        if not old or not new:
            return
        olds, news = ([block for block in side if not self._has_words(block)] for side in (old, new))
        i = j = 0
        equal = common(list(map(self.key_of, olds)), list(map(self.key_of, news)))
        for next_i, next_j in (*equal, (len(olds), len(news))):
            yield from zip(olds[i:next_i], news[j:next_j], strict=False)
            yield from zip(olds[next_i : next_i + 1], news[next_j : next_j + 1], strict=True)
            i, j = next_i + 1, next_j + 1


def _anchors(
    old: Sequence[Element], new: Sequence[Element], guide: Guide
) -> Iterator[tuple[range, range, Match]]:
    """The guide's matches that lie among these blocks, in order."""
    old_places, new_places = ({block: index for index, block in enumerate(side)} for side in (old, new))
    i = j = 0
    for block in new:
        match = guide.matches.get(block)
        if match is None or not match.old or match.new[0] is not block:
            continue
        olds, news = _extent(match.old, old_places), _extent(match.new, new_places)
        if olds.start < i or news.start < j:
            continue
        blocks = (*old[olds.start : olds.stop], *new[news.start : news.stop])
        if len(blocks) == 2 or all(name(found) == "w:p" for found in blocks):
            yield olds, news, match
            i, j = olds.stop, news.stop


def _extent(blocks: list[Element], places: dict[Element, int]) -> range:
    """From the first of them that is here to the last; a text box's paragraphs are not."""
    found = [places[block] for block in blocks if block in places]
    return range(found[0], found[-1] + 1) if found else range(-1, -1)


def _lone(
    old: Sequence[Element], new: Sequence[Element], asked: list[Guide]
) -> Iterator[tuple[Match, Guide]]:
    for alone in (*(Match([block], []) for block in old), *(Match([], [block]) for block in new)):
        (block,) = alone.old or alone.new
        guide = next((guide for guide in asked if block in guide.matches), asked[0])
        match = guide.matches.get(block)
        yield match if match and (match.old, match.new) == (alone.old, alone.new) else alone, guide
