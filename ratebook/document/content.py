"""Small operations on a paragraph's content."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from ratebook.document import Inline, Span
from ratebook.document.model import Mark, Paragraph, Style
from ratebook.document.walk import text_of


def merged(content: Sequence[Inline]) -> tuple[Inline, ...]:
    """Join the neighbours that only Word's run boundaries keep apart."""
    if len(content) < 2:
        return tuple(content)
    joined: list[Inline] = []
    for _, group in groupby(content, key=_kind):
        first, *rest = group
        if rest and isinstance(first, Span):
            joined.append(replace(first, text=first.text + text_of(rest), glyphs=None))
        else:
            joined += [first, *rest]
    return tuple(joined)


def without(content: Iterable[Inline], start: int, stop: int) -> tuple[Inline, ...]:
    """The content less the characters from `start` to `stop` of its text. Notes stay."""
    kept: list[Inline] = []
    position = 0
    for piece in content:
        if not isinstance(piece, Span):
            kept.append(piece)
            continue
        text = piece.text[: max(start - position, 0)] + piece.text[max(stop - position, 0) :]
        position += len(piece.text)
        if text:
            kept.append(piece if text == piece.text else replace(piece, text=text, glyphs=None))
    return tuple(kept)


def stripped(content: tuple[Inline, ...]) -> tuple[Inline, ...]:
    """Without white space at either end."""
    text = text_of(content)
    if text[-1:].isspace():
        content = without(content, len(text.rstrip()), len(text))
    if text[:1].isspace():
        content = without(content, 0, len(text) - len(text.lstrip()))
    return content


def split_label(content: tuple[Inline, ...], end: str) -> tuple[tuple[Span, ...], tuple[Inline, ...]]:
    """The label, which is all before the first `end`, and what follows it."""
    text = text_of(content)
    position = text.find(end)
    if position < 0:
        return (), content
    length = len(text[:position].removesuffix(" "))
    label = tuple(piece for piece in without(content, length, len(text)) if isinstance(piece, Span))
    return label, without(content, 0, position + 1)


def is_struck(span: Span) -> bool:
    return Style.STRIKE in span.style or (span.mark is not Mark.NONE and not span.mark.in_new)


def current_text(content: Iterable[Inline]) -> str:
    """In a redline, the new wording; the old only where all of it is struck."""
    spans = [piece for piece in content if isinstance(piece, Span)]
    return "".join([span.text for span in spans if not is_struck(span)]).strip() or text_of(spans).strip()


def wholly_struck(paragraph: Paragraph) -> bool:
    spans = [p for p in (*paragraph.label, *paragraph.content) if isinstance(p, Span) and p.text.strip()]
    return bool(spans) and all(map(is_struck, spans))


def wholly_bold(content: Iterable[Inline]) -> bool:
    spans = [piece for piece in content if isinstance(piece, Span) and piece.text.strip()]
    return bool(spans) and all(Style.BOLD in span.style for span in spans)


def cut(content: Sequence[Inline], start: int, stop: int | None = None) -> tuple[Inline, ...]:
    """Characters `start` to `stop` of the content. A note goes with the character before it."""
    pieces: list[Inline] = []
    position = 0
    for piece in content:
        if isinstance(piece, Span):
            part = _part(piece, max(start - position, 0), None if stop is None else max(stop - position, 0))
            pieces += [part] if part.text else []
            position += len(piece.text)
            if stop is not None and position > stop:
                break
        elif (start < position or start == 0) and (stop is None or position <= stop):
            pieces.append(piece)
    return tuple(pieces)


def _part(span: Span, start: int, stop: int | None) -> Span:
    text = span.text[start:stop]
    if len(text) == len(span.text):
        return span
    origin = span.origin
    if origin.column:
        origin = replace(origin, column=origin.column + start, length=len(text))
    glyphs = span.glyphs and span.glyphs.part(start, start + len(text))
    return replace(span, text=text, origin=origin, glyphs=glyphs)


def _kind(piece: Inline) -> object:
    """Neighbours of one kind are joined. Notes and pictures never are."""
    if not isinstance(piece, Span) or piece.picture:
        return object()
    return piece.style, piece.mark, piece.former_style, piece.meaning, piece.address, piece.effect
