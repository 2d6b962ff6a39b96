"""Find a word in a paragraph or row, and set it apart so that the layout can say which line it is on."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from itertools import count, pairwise
from typing import NamedTuple

from ratebook.document import Block, Cell, Inline, Note, Paragraph, Row, Span
from ratebook.tariff_sheets.units import Unit

BODY = 0
END = 10**9


class Anchor(NamedTuple):
    """A character of a unit. Spaces are not counted, since a redline may keep either version's."""

    story: int  # the body, or the number of one of the unit's footnotes
    offset: int


# Given a span, its story, and whether the new version has it; gives the spans to put in its place.
Visit = Callable[[Span, int, bool], Iterable[Span]]


def squeezed(text: str) -> str:
    return "".join(text.split())


def stories(unit: Unit) -> dict[int, list[tuple[Span, bool]]]:
    """The spans of the body and of each footnote, and whether the new version has them."""
    found: defaultdict[int, list[tuple[Span, bool]]] = defaultdict(list)

    def collect(span: Span, story: int, in_new: bool) -> list[Span]:
        found[story].append((span, in_new))
        return [span]

    _visited(unit, collect)
    return dict(found)


def set_apart(unit: Unit, anchors: Collection[Anchor]) -> tuple[Unit, dict[Anchor, Span]]:
    """The unit with a span of its own for the word at each anchor. One past the end is the last word."""
    lengths = {story: sum(len(squeezed(s.text)) for s, _ in spans) for story, spans in stories(unit).items()}
    reached = {
        anchor: Anchor(story, max(min(anchor.offset, lengths[story] - 1), 0))
        for anchor in anchors
        if lengths.get(story := anchor.story if anchor.story in lengths else BODY)
    }
    passed = dict.fromkeys(lengths, 0)
    words: dict[Anchor, Span] = {}

    def split(span: Span, story: int, in_new: bool) -> list[Span]:
        wanted: dict[int, list[Anchor]] = {}
        cuts = {0, len(span.text)}
        for word in re.finditer(r"\S+", span.text):
            start, passed[story] = passed[story], passed[story] + len(word[0])
            if here := [
                s for s, at in reached.items() if at.story == story and start <= at.offset < passed[story]
            ]:
                wanted[word.start()] = here
                cuts.update(word.span())
        parts = {start: replace(span, text=span.text[start:stop]) for start, stop in pairwise(sorted(cuts))}
        words.update({anchor: parts[start] for start, here in wanted.items() for anchor in here})
        return list(parts.values())

    return _visited(unit, split), words


def _visited(unit: Unit, visit: Visit) -> Unit:
    note_numbers = count(1)

    def in_pieces(pieces: Iterable[Inline], story: int, in_new: bool) -> Iterable[Inline]:
        for piece in pieces:
            stays = in_new and piece.mark.in_new
            if isinstance(piece, Note):
                number = next(note_numbers)
                yield replace(piece, body=tuple(in_paragraph(line, number, stays) for line in piece.body))
            else:
                yield from visit(piece, story, stays)

    def in_paragraph(paragraph: Paragraph, story: int, in_new: bool) -> Paragraph:
        label = tuple(span for span in in_pieces(paragraph.label, story, in_new) if isinstance(span, Span))
        return replace(paragraph, label=label, content=tuple(in_pieces(paragraph.content, story, in_new)))

    def in_block(block: Block, in_new: bool) -> Block:
        if isinstance(block, Paragraph):
            return in_paragraph(block, BODY, in_new)
        return replace(block, rows=tuple(in_row(row, in_new) for row in block.rows))

    def in_cell(cell: Cell, in_new: bool) -> Cell:
        return replace(cell, blocks=tuple(in_block(b, in_new and cell.mark.in_new) for b in cell.blocks))

    def in_row(row: Row, in_new: bool) -> Row:
        return replace(row, cells=tuple(in_cell(cell, in_new and row.mark.in_new) for cell in row.cells))

    return in_row(unit, True) if isinstance(unit, Row) else in_paragraph(unit, BODY, True)
