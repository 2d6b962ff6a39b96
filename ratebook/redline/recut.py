"""Pour one version's words into the other version's paragraphs and cells.

Readers of PDF and plain text can only infer where a paragraph or a cell ends. Where two readings differ in
that alone, nothing has changed, and only the words are left to compare.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from ratebook.document import Block, Inline, Note, Paragraph, Span
from ratebook.document.walk import paragraphs
from ratebook.redline.stream import SPACE, Stream
from ratebook.redline.words import Edit, edits


def recut(
    poured: Sequence[Block], mould: Sequence[Block], compare: Callable[[Paragraph, Paragraph], Paragraph]
) -> list[Block]:
    """The blocks of `mould`, each paragraph compared with the words of `poured` that fall to it."""
    targets = list(paragraphs(mould))
    source = Stream(piece for paragraph in paragraphs(poured) for piece in (*_line(paragraph), Span(" ")))
    places = [index for index, key in enumerate(source.keys) if key != SPACE]
    words: list[str] = []
    owners: list[int] = []
    for index, target in enumerate(targets):
        keys = [key for key in Stream(_line(target)).keys if key != SPACE]
        words += keys
        owners += [index] * len(keys)
    shares: list[list[Inline]] = [[] for _ in targets]
    for place, owner in zip(places, _owners([source.keys[p] for p in places], words, owners), strict=True):
        stop = place + 1 + (source.keys[place + 1] == SPACE)
        shares[owner] += [p for p in source.cut(range(place, stop)) if isinstance(p, Span | Note)]
    compared = (
        compare(replace(target, label=(), content=tuple(share)), target)
        for share, target in zip(shares, targets, strict=True)
    )
    return _refilled(mould, compared)


def _line(paragraph: Paragraph) -> tuple[Inline, ...]:
    return (*paragraph.label, Span(" "), *paragraph.content)


def _owners(old: list[str], new: list[str], owners: list[int]) -> Iterator[int]:
    """For each old word, the paragraph of the new word that it is, that replaces it, or that precedes it."""
    j = 0
    for edit in (*edits(old, new, prose=False), Edit(range(0), range(len(new), len(new)))):
        edit = _at_paragraph_start(edit, j, new, owners)
        yield from owners[j : edit.new.start]
        for rank in range(len(edit.old)):
            nearest = edit.new[min(rank, len(edit.new) - 1)] if edit.new else max(edit.new.start - 1, 0)
            yield owners[nearest] if owners else 0
        j = edit.new.stop


def _at_paragraph_start(edit: Edit, earliest: int, new: list[str], owners: list[int]) -> Edit:
    """Of equal ways to insert words, the one that inserts whole paragraphs or cells, if there is one."""
    start, length = edit.new.start, len(edit.new)
    while length and not edit.old:
        if start == 0 or owners[start - 1] != owners[start]:
            return edit.shifted(start - edit.new.start)
        if start == earliest or new[start - 1] != new[start + length - 1]:
            break
        start -= 1
    return edit


def _refilled(blocks: Sequence[Block], lines: Iterator[Paragraph]) -> list[Block]:
    filled: list[Block] = []
    for block in blocks:
        if isinstance(block, Paragraph):
            filled.append(next(lines))
            continue
        rows = [
            replace(row, cells=tuple(replace(c, blocks=tuple(_refilled(c.blocks, lines))) for c in row.cells))
            for row in block.rows
        ]
        filled.append(replace(block, rows=tuple(rows)))
    return filled
