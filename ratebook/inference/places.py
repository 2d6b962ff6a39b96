"""Where in the file a run of characters stands."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ratebook.document import Block, Origin, Paragraph, Role, Span
from ratebook.document.content import cut
from ratebook.document.walk import notes, paragraphs, text_of

_CONTEXT = 45


class Passage(NamedTuple):
    """A paragraph of the body, of a cell or of a footnote."""

    paragraph: Paragraph
    block: int  # the index of the block that holds it
    text: str


def passages(blocks: Sequence[Block]) -> Iterator[Passage]:
    for index, block in enumerate(blocks):
        footnotes = [paragraph for note in notes([block]) for paragraph in note.body]
        for paragraph in (*paragraphs([block]), *footnotes):
            if paragraph.role is not Role.CONTENTS and paragraph.content:
                yield Passage(paragraph, index, text_of(paragraph.content))


def locate(paragraph: Paragraph, start: int = 0, stop: int | None = None) -> Origin:
    spans = [piece for piece in cut(paragraph.content, start, stop) if isinstance(piece, Span)]
    known = [span.origin for span in spans if span.origin.line or span.origin.page]
    if not known:
        return paragraph.origin
    first = known[0]
    end = max(origin.column + origin.length for origin in known if origin.line == first.line)
    return replace(first, length=end - first.column) if first.column else first


def around(text: str, start: int, stop: int) -> str:
    """The words on both sides of a place."""
    before, after = text[max(start - _CONTEXT, 0) : start], text[stop : stop + _CONTEXT]
    if start > _CONTEXT:
        before = "…" + before.partition(" ")[2]
    if stop + _CONTEXT < len(text):
        after = after.rpartition(" ")[0] + "…"
    return " ".join((before + text[start:stop] + after).split())
