"""Cut a paragraph's content by character, keeping looks, marks and origins."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ratebook.document import Inline, Mark, Paragraph, Span, Style
from ratebook.document.walk import text_of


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
