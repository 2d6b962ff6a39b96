"""Which changes a reviewer takes in as one."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ratebook.document import Block, Cell, Mark, Paragraph, Role, Span
from ratebook.document.outline import Section, outline
from ratebook.redline.change import Change, Kind
from ratebook.redline.changes import move_of
from ratebook.redline.inline_changes import paragraph_text, side_text

_FEWEST_RENUMBERED = 3
_IN_BOTH = (Mark.NONE, Mark.MOVED_TO)
_NEAR = 5  # words between two edits of one phrase
_SENTENCE_END = re.compile(r"[.?!]\s")
_DATE = re.compile(r"(\d{4})(-\d\d-\d\d)")


class Grouper:
    def __init__(self, blocks: Sequence[Block]) -> None:
        self.blocks = blocks
        self.examples = dict(_examples(blocks))
        self.parents = dict(_parents(outline(blocks), -1))
        self.spans: dict[int, tuple[list[Span], dict[int, int]]] = {}  # a paragraph's, and the place of each

    def groups(self, changes: Sequence[Change]) -> list[tuple[Change, list[Change]]]:
        """Each group, in the order of its first change, after one change that speaks for it."""
        keys = list(self._keys(changes))
        sizes = Counter(keys)
        groups: dict[Hashable, list[Change]] = {}
        moves: dict[str, list[Change]] = {}
        departures: list[Change] = []
        run: list[Change] = []
        phrase: list[Change] = []
        for serial, (change, key) in enumerate(zip(changes, keys, strict=True)):
            if key[:1] == ("example",):
                groups.setdefault(key, []).append(change)
            elif change.whole and change.kind is Kind.MOVED and not change.new:
                departures.append(change)
            elif change.whole and not isinstance(change.pieces[0], Cell):
                if not (run and self._continues(run, change)):
                    run = groups[serial] = []
                run.append(change)
                if change.kind is Kind.MOVED:
                    moves[move_of(change)] = run
            elif key and sizes[key] >= (_FEWEST_RENUMBERED if key[0] == "series" else 2):
                groups.setdefault(key, []).append(change)
            else:
                if not (phrase and phrase[-1] is changes[serial - 1] and self._is_near(phrase[-1], change)):
                    phrase = groups[serial] = []
                phrase.append(change)
        for change in departures:
            moves.get(move_of(change), groups.setdefault(id(change), [])).append(change)
        return [(self._spokesman(key, group), group) for key, group in groups.items() if group]

    def _keys(self, changes: Sequence[Change]) -> Iterator[tuple[Hashable, ...]]:
        """What changes share wherever they stand: an example, a column, a series, a figure, a replacement."""
        for change in changes:
            if change.block in self.examples and change.pieces and change.kind is not Kind.MOVED:
                yield "example", self.examples[change.block]
            elif change.whole:
                yield "column", change.kind, change.block, change.where
            elif change.figure:
                yield ("figure", change.figure.name, change.old, change.new) if change.figure.name else ()
            elif series := self._series(change):
                yield series
            elif texts := _replacement(change):
                yield "replacement", change.kind, *texts
            else:
                yield ()

    def _series(self, change: Change) -> tuple[Hashable, ...]:
        """The list, the run of sections or the table whose own numbers changed."""
        if change.kind is not Kind.RENUMBERED or change.block is None or not (change.old and change.new):
            return ()
        block = self.blocks[change.block]
        if change.before:
            return ()
        if isinstance(block, Paragraph):
            return "series", self.parents.get(change.block), block.level
        return "series", change.block

    def _continues(self, run: list[Change], change: Change) -> bool:
        """Blocks that came, went or moved together are one entry, up to the next section of the same rank."""
        first, last = run[0], run[-1]
        if change.kind is not first.kind or change.block is None or last.block is None or first.block is None:
            return False
        if change.block == last.block:
            return change.row is not None and change.row - 1 == last.row
        opener, block = self.blocks[first.block], self.blocks[change.block]
        if change.block != last.block + 1 or change.row or (first.row is not None and first.row > 0):
            return False
        if not isinstance(block, Paragraph) or block.role not in (Role.TITLE, Role.HEADING, Role.ITEM):
            return True
        if not isinstance(opener, Paragraph) or block.role is Role.TITLE:
            return False
        if block.role is Role.ITEM:
            return opener.role is not Role.ITEM or block.level > opener.level
        return opener.role is Role.TITLE or (opener.role is Role.HEADING and block.level > opener.level)

    def _is_near(self, first: Change, second: Change) -> bool:
        if first.block != second.block or first.kind is not second.kind or first.figure or second.figure:
            return False
        stretch = self._stretch(first, second)
        if first.kind not in (Kind.WORDING, Kind.FORMULA) or not stretch:
            return False
        between = side_text(stretch[len(first.pieces) : -len(second.pieces)], new=True)
        is_close = len(between.split()) <= _NEAR and not _SENTENCE_END.search(between)
        return is_close or first.kind is Kind.FORMULA

    def _stretch(self, first: Change, last: Change) -> list[Span]:
        """The spans of a paragraph from one change through another; none if either is not in its text."""
        block = None if first.block is None else self.blocks[first.block]
        if not isinstance(block, Paragraph) or not first.pieces or not last.pieces:
            return []
        if id(block) not in self.spans:
            spans = [piece for piece in block.content if isinstance(piece, Span)]
            self.spans[id(block)] = spans, {id(span): index for index, span in enumerate(spans)}
        spans, places = self.spans[id(block)]
        start, end = places.get(id(first.pieces[0])), places.get(id(last.pieces[-1]))
        return [] if start is None or end is None else spans[start : end + 1]

    def _spokesman(self, key: Hashable, group: list[Change]) -> Change:
        first, last = group[0], group[-1]
        match key:
            case "example", int(caption):
                return self._example(caption, group)
            case "series", *_:
                old, new = f"{first.old} to {last.old}", f"{first.new} to {last.new}"
                return replace(first, old=old, new=new, after="", detail=f"{len(group)} in a series")
            case _ if first.whole:
                return _run_on(group)
            case int() if len(group) > 1:
                old, new = (side_text(self._stretch(first, last), new=side).strip() for side in (False, True))
                return replace(first, old=old, new=new, after=last.after)
        return first

    def _example(self, caption: int, group: list[Change]) -> Change:
        """An example is told by its result, which is the last figure of its last line."""
        title = self.blocks[caption]
        assert isinstance(title, Paragraph)
        figures = [change for change in group if change.figure]
        counts = ((len(figures), "figure"), (len(group) - len(figures), "edit"))
        detail = " and ".join(f"{count} {noun}{'s' * (count > 1)}" for count, noun in counts if count)
        result = figures[-1] if figures and self._ends_example(figures[-1]) else Change(Kind.EXAMPLE)
        return Change(
            *(Kind.EXAMPLE, result.old, result.new),
            where=paragraph_text(title, new=True),
            detail=detail,
            figure=result.figure,
            section=group[0].section,
            block=caption,
        )

    def _ends_example(self, change: Change) -> bool:
        assert change.block is not None
        is_last_line = self.examples.get(change.block + 1) != self.examples[change.block]
        return is_last_line and change.before.rstrip().endswith(("=", "≈")) and " = " not in change.after


def _examples(blocks: Sequence[Block]) -> Iterator[tuple[int, int]]:
    """Each line of a worked example that both versions have, and the line that is its title."""
    caption: int | None = None
    for index, (before, block) in enumerate(pairwise(blocks), 1):
        if not isinstance(block, Paragraph) or block.role is not Role.STEP:
            caption = None
            continue
        if isinstance(before, Paragraph) and before.role is Role.CAPTION and before.mark in _IN_BOTH:
            caption = index - 1
            yield caption, caption
        if caption is not None:
            yield index, caption


def _parents(sections: list[Section], parent: int) -> Iterator[tuple[int, int]]:
    for section in sections:
        yield section.start, parent
        yield from _parents(section.children, section.start)


def _replacement(change: Change) -> tuple[str, ...]:
    """Old and new words or references, unless they are too slight to be the same edit when they recur."""
    is_reference = change.kind is Kind.RENUMBERED and change.before
    if change.kind is not Kind.WORDING and not is_reference:
        return ()
    old, new = _DATE.fullmatch(change.old), _DATE.fullmatch(change.new)
    if old and new and old[2] == new[2]:
        return old[1], new[1]
    is_telling = all(any(map(str.isalnum, text)) for text in (change.old, change.new))
    return (change.old, change.new) if is_telling or len(f"{change.old} {change.new}".split()) > 2 else ()


def _run_on(group: list[Change]) -> Change:
    first = group[0]
    if first.kind is Kind.MOVED and first.new:
        group = [change for change in group if change.new]
    old, new = (
        "\n".join(filter(None, texts)) for texts in zip(*((c.old, c.new) for c in group), strict=True)
    )
    return replace(first, old=old, new=new)
