"""The amounts that a redline strikes. A rule drawn through a rate by accident must not lose it in silence."""

from collections.abc import Iterator

from ratebook.document import Document, Span, Style
from ratebook.document.walk import notes, paragraphs, text_of
from ratebook.inference.places import around
from ratebook.rates.model import Unlisted
from ratebook.rates.non_rates import STRUCK
from ratebook.rates.record import DIGITS_OF_AMOUNT


def struck_amounts(document: Document) -> Iterator[Unlisted]:
    in_notes = (paragraph for note in notes(document.blocks) for paragraph in note.body)
    for paragraph in (*paragraphs(document.blocks), *in_notes):
        text, start = text_of(paragraph.content), 0
        for span in (piece for piece in paragraph.content if isinstance(piece, Span)):
            stop = start + len(span.text)
            if (Style.STRIKE in span.style or not span.mark.in_new) and DIGITS_OF_AMOUNT.search(span.text):
                yield Unlisted(" ".join(span.text.split()), STRUCK, around(text, start, stop), span.origin)
            start = stop
