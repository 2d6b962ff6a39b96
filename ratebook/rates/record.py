"""Keep the rates that were found, and account for every other amount of the document."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import zip_longest
from typing import NamedTuple

from ratebook.document import Document, Figure, Paragraph, Role, Span
from ratebook.document.content import cut
from ratebook.document.walk import notes, paragraphs, text_of
from ratebook.inference.frame import Frames
from ratebook.inference.frame_fields import effective_date, schedule_named
from ratebook.inference.places import around, locate
from ratebook.inference.recognition import Recognition
from ratebook.notation.figures import Printed, decimal_text
from ratebook.notation.identifiers import cites_a_number
from ratebook.notation.rate_units import RateUnit, unit_in
from ratebook.notation.running_text import find_figures
from ratebook.rates import non_rates
from ratebook.rates.context import Context, with_stub_head
from ratebook.rates.leads import Kind
from ratebook.rates.model import Listing, Place, Rate, Unlisted
from ratebook.rates.wording import LONGEST_LABEL, SEPARATOR, clipped, distinct, make_label, plain_text

_EXAMPLE = re.compile(r"(?:examples?|illustrati(?:on|ve)|sample (?:bill|calculation))\b", re.IGNORECASE)
DIGITS_OF_AMOUNT = re.compile(r"[$€£][\s(]*\.?\d|\d(?=\s?[¢%])|\.\d(?=\d\d)")


class Naming(NamedTuple):
    """The words that are an amount's own, and the cell that holds it."""

    row: Sequence[str] = ()
    column: Sequence[str] = ()
    stub_head: str = ""
    name: str = ""
    at: tuple[int | None, int | None] = (None, None)


class Record:
    def __init__(self, document: Document, frames: Frames, context: Context) -> None:
        self._document, self._frames, self._context = document, frames, context
        self._recognition = Recognition(document)
        self._rates: list[Rate] = []
        self._unlisted: list[Unlisted] = []
        self._seen: defaultdict[int, list[range]] = defaultdict(list)  # by the identity of the paragraph
        self.block = 0

    def add(
        self, paragraph: Paragraph, span: range, printed: Printed, unit: RateUnit, naming: Naming
    ) -> None:
        origin = locate(paragraph, span.start, span.stop)
        leads = self._context.names(origin.page)
        if paragraph.role is Role.STEP or any(_EXAMPLE.match(lead.text) for lead in leads):
            self.leave_out(paragraph, span, non_rates.EXAMPLE)
            return
        frame = self._frames.at(self.block, origin.page)
        column = " ".join(naming.column)
        leads = [
            lead
            for lead in leads
            if lead.text.casefold() != frame.utility.casefold()
            and not any(_begins_with(text, lead.text) for text in (*naming.row, column))
        ]
        leads = [
            n
            for n, after in zip_longest(leads, leads[1:])
            if not (after and _begins_with(after.text, n.text + ":"))
        ]
        outer = with_stub_head(leads, naming.stub_head)
        # A summary of several schedules names them in its sub-heads or rows.
        nearer = filter(None, map(_schedule_of, (*naming.row[:-1], *reversed(outer))))
        frame = replace(frame, schedule=next(nearer, frame.schedule))
        if not any(frame.schedule.casefold() in text.casefold() for text in (*outer, *naming.row)):
            outer.insert(0, frame.schedule)
        lead_ins = with_stub_head([lead for lead in leads if lead.kind is not Kind.HEADING], naming.stub_head)
        text = self._take(paragraph, span)
        is_doubtful = self._recognition.doubts(origin, text)
        rate = Rate(
            value=Decimal(decimal_text(printed.value, printed.places)),
            printed=text,
            unit=str(_declared_unit(paragraph, span) or unit),
            label=make_label(outer, [*naming.row, column]),
            section=SEPARATOR.join(lead.text for lead in leads if lead.kind is Kind.HEADING),
            lead_in=SEPARATOR.join(distinct(lead_ins)),
            row=SEPARATOR.join(distinct(naming.row)),
            column=column,
            name=naming.name or (leads[-1].text if leads else ""),
            frame=frame,
            place=Place(self.block, paragraph, span.start, span.stop, origin, *naming.at),
            starts=next(filter(None, map(effective_date, (column, *naming.row, *reversed(lead_ins)))), None),
            ocr="doubtful" if is_doubtful else "read" if self._recognition.covers(origin) else "",
        )
        self._rates.append(rate)

    def go_on(self, words: str) -> None:
        """Add the rest of a name that wrapped to the rates of the block before."""
        index = len(self._rates) - 1
        while index >= 0 and (rate := self._rates[index]).place.block == self.block - 1:
            row = f"{rate.row} {words}"
            label = clipped(rate.label.replace(rate.row, row) if rate.row else rate.label, LONGEST_LABEL)
            self._rates[index] = replace(rate, row=row, label=label, name=f"{rate.name} {words}")
            index -= 1

    def leave_out(self, paragraph: Paragraph, span: range, reason: str, words: str = "") -> None:
        words = words or around(text_of(paragraph.content), span.start, span.stop)
        origin = locate(paragraph, span.start, span.stop)
        self._unlisted.append(Unlisted(self._take(paragraph, span), reason, words, origin))

    def listing(self) -> Listing:
        """With every amount that no rule took up, so that none is lost in silence."""
        blocks = self._document.blocks
        body = [*paragraphs(blocks), *(paragraph for note in notes(blocks) for paragraph in note.body)]
        for held, reason in ((body, non_rates.UNPLACED), (self._document.running, non_rates.RUNNING)):
            for paragraph in held:
                for span in list(self._unseen(paragraph)):
                    self.leave_out(paragraph, span, reason)
        return Listing(tuple(self._rates), tuple(self._unlisted), self._document.unread)

    def _take(self, paragraph: Paragraph, span: range) -> str:
        self._seen[id(paragraph)].append(span)
        return " ".join(text_of(paragraph.content)[span.start : span.stop].split())

    def _unseen(self, paragraph: Paragraph) -> Iterator[range]:
        text, seen = plain_text(paragraph), self._seen[id(paragraph)]
        digits = (match.end() - 1 for match in DIGITS_OF_AMOUNT.finditer(text))
        missed = [digit for digit in digits if not any(digit in span for span in seen)]
        for mention in find_figures(text) if missed else ():
            is_cited = not mention.printed.symbol and cites_a_number(
                text[max(mention.start - 40, 0) : mention.start]
            )
            if not is_cited and any(mention.start <= digit < mention.stop for digit in missed):
                yield range(mention.start, mention.stop)


def _schedule_of(text: str) -> str:
    """A billing code in a column of its own is no schedule."""
    named = schedule_named(text)
    return named if text.startswith(named) and "code" not in named.lower() else ""


def _begins_with(text: str, words: str) -> bool:
    return text.startswith(words) and text[len(words) : len(words) + 1] in ("", " ", ":", ".")


def _declared_unit(paragraph: Paragraph, span: range) -> RateUnit | None:
    """A cycle's sources give each named figure its unit."""
    for piece in cut(paragraph.content, span.start, span.stop):
        if isinstance(piece, Span) and isinstance(piece.meaning, Figure):
            unit = unit_in(piece.meaning.unit)
            return unit if unit.money == "%" or all(unit) else None
    return None
