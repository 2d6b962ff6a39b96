"""Read a document from top to bottom, and list its rates under the words that name them."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ratebook.document import Block, Document, Figure, Note, Origin, Paragraph, Role, Span, Table
from ratebook.document.walk import block_text, notes, text_of
from ratebook.inference.frame import read_frames
from ratebook.inference.frame_fields import effective_date, without_sheet
from ratebook.inference.places import around, locate
from ratebook.inference.recognition import Recognition
from ratebook.notation.continued import is_continued
from ratebook.notation.figures import Printed, decimal_text
from ratebook.notation.rate_units import RateUnit, unit_in
from ratebook.notation.running_text import find_money
from ratebook.rates.context import Context, Kind, Lead, Look
from ratebook.rates.grid import tabbed_lines, table_lines
from ratebook.rates.model import Listing, Place, Rate, Unlisted
from ratebook.rates.sentences import LARGEST_CHARGE, SHARE, SUM, amounts_in
from ratebook.rates.tables import Columns, Entry, TableWalk
from ratebook.rates.units import unit_of
from ratebook.rates.wording import CHARGE, SEPARATOR, clipped, distinct, make_label, plain_text, tidy
from ratebook.read.structure.spans import cut

_RUN_IN = re.compile(
    r"\s*([A-Z][^:.\t]{2,70}):\s"
    r"|\s*((?:[A-Z][\w/&()'’-]*,? (?:(?:of|and|for|or|to|-) )?){0,6}[A-Z][\w()-]+)\.\s+[A-Z]"
)
_LAST_SENTENCE = re.compile(r".*[a-z)]{2}\.\s+(?=[A-Z])", re.DOTALL)
_IN_THOUSANDS = re.compile(r"\b(?:in )?(?:thousands|millions)\b|\$\s?[(,']?000", re.IGNORECASE)
_RATIO = re.compile(
    r"\b(?:multi-?plier|ratio|(?:power|load|loss|conversion) factor|losses|quantit\w+|allowances?)\b",
    re.IGNORECASE,
)
_VERB = re.compile(r"\b(?:is|are|shall|will|may|represents|includes?)\b")
_ALL_RATES = re.compile(
    r"\b(?:all (?:rates|prices|charges)|(?:rates|prices) (?:are|shown))(?: \w+){0,3} (?:in|per)\b",
    re.IGNORECASE,
)
_SECTION = re.compile(r"availab|applica|territory|character|purpose|(?:monthly )?rates?$|\(", re.IGNORECASE)
_NAMED_CHARGE = re.compile(r"\b(?:minimum|charge|fee|per)\b", re.IGNORECASE)
_EXAMPLE = re.compile(r"\b(?:examples?|illustrati(?:on|ve)|sample (?:bill|calculation))\b", re.IGNORECASE)
_LONGEST_SUB_HEAD = 120


class _Naming(NamedTuple):
    """What a table says of a cell."""

    row: Sequence[str] = ()
    column: Sequence[str] = ()
    at: tuple[int | None, int | None] = (None, None)


def find_rates(document: Document) -> Listing:
    """Every rate and charge in the document's tables, leader lines, sentences and footnotes."""
    return _Lister(document).listing()


class _Lister:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._frames = read_frames(document)
        self._context = Context()
        self._rates: list[Rate] = []
        self._unlisted: list[Unlisted] = []
        self._block = self._title_block = 0
        # What a page says of all its rates: `All rates are in $/kWh`.
        heads = (aside for aside in document.aside if aside.kind == "running")
        self._page_units = {head.origin.page: head.text for head in heads if all(unit_in(head.text))}
        self._recognition = Recognition(document)
        self._above: Columns | None = None  # the heads of the last table, or of lines set with tabs

    def listing(self) -> Listing:
        schedule = ""
        for self._block, block in enumerate(self._document.blocks):  # noqa: B020
            if self._frames.schedules[self._block] != schedule:
                schedule = self._frames.schedules[self._block]
                self._context.start_schedule()
                self._above, self._title_block = None, self._block
            if isinstance(block, Table):
                self._table(block)
            elif block.role is not Role.CONTENTS:
                self._paragraph(block)
            for note in notes([block]):
                self._note(note)
        for head in self._document.running:
            text = plain_text(head)
            for amount in amounts_in(text):
                self._leave_out(head, amount.start, amount.stop, "in a running head")
        return Listing(tuple(self._rates), tuple(self._unlisted), self._document.unread)

    def _paragraph(self, paragraph: Paragraph) -> None:
        text = plain_text(paragraph)
        if not paragraph.label and not any(map(str.isalnum, text)):  # a typed rule
            return
        if _ALL_RATES.search(text) and unit_in(text[:200]).per:
            self._page_units[paragraph.origin.page] = text[:200]
        if paragraph.role in (Role.FORMULA, Role.WHERE) or tidy(text).casefold() == "where":
            self._sentences(paragraph, _Naming(row=[tidy(text_of(paragraph.label))]))
            return
        lines = tabbed_lines(paragraph)
        if any(each.is_price for line in lines for each in line.fields[1:]):
            if paragraph.label:
                self._context.push(self._lead("", paragraph))
            for line in lines:
                self._walk(TableWalk([line], self._context, self._above))
            return
        if lines and len(lines[-1].fields) > 1 and len(text) < _LONGEST_SUB_HEAD:
            fields = lines[-1].fields
            self._above = Columns({each.columns.start: [each.words] for each in fields}, {}, len(fields))
            if not paragraph.label and self._block not in self._frames.blocks:
                self._sentences(paragraph)
                return
        is_priced = any(not amount.doubt for amount in amounts_in(text, "rate"))
        if self._block in self._frames.blocks and not is_priced:
            return
        is_short = _is_sub_head(text, paragraph)
        if not is_priced and (paragraph.role in (Role.TITLE, Role.HEADING, Role.CAPTION) or is_short):
            self._sentences(paragraph)
            self._heading(text, paragraph)
            return
        run_in = _RUN_IN.match(text)
        name = tidy(run_in[1] or run_in[2]) if run_in else ""
        if is_priced and len(text) < _LONGEST_SUB_HEAD and not _is_sentence(text):
            if paragraph.label:
                self._context.push(self._lead("", paragraph))
            self._context.enter_rates(Look.of(paragraph))
        else:
            self._above = None
            if paragraph.label or name:
                self._context.push(self._lead(name, paragraph, run_in.end() if run_in else None))
            self._context.enter_prose(paragraph)
        self._sentences(paragraph)
        last = tidy(_LAST_SENTENCE.sub("", text))
        if not is_priced and (
            text.rstrip().endswith(":") or re.search(r"\b(?:follow(?:s|ing)|below)\b", last)
        ):
            self._context.push(
                Lead(
                    last,
                    Kind.SENTENCE,
                    Look.of(paragraph),
                    colon=text.rstrip().endswith(":"),
                    page=paragraph.origin.page,
                )
            )

    def _heading(self, text: str, paragraph: Paragraph) -> None:
        lead = self._lead(tidy(without_sheet(text)), paragraph)
        repeats = is_continued(text) or self._block in self._frames.titles or paragraph.role is Role.TITLE
        if repeats and self._context.holds(lead.text):
            return
        if paragraph.role is Role.TITLE:
            self._context.leads = []
        if paragraph.role is Role.TITLE or self._is_name_of_schedule(lead):
            lead.level, lead.role, lead.kind = -1, Role.HEADING, Kind.HEADING
        if paragraph.label:
            self._above = None
        if paragraph.label or any(map(str.isalpha, lead.text)):
            self._context.push(lead)

    def _is_name_of_schedule(self, lead: Lead) -> bool:
        """Whether it is the line that gives the schedule's number, or the name under a bare number."""
        schedule = self._frames.schedules[self._block]
        if not schedule or lead.numbered or lead.colon or any(other.used for other in self._context.leads):
            return False
        is_next = self._block - self._title_block < 2 and not _SECTION.match(lead.text)
        named = any(len(other.text) > len(schedule) + 8 for other in self._context.leads if other.level < 0)
        return schedule in lead.text or (is_next and not named)

    def _lead(self, words: str, paragraph: Paragraph, length: int | None = None) -> Lead:
        in_outline = paragraph.role in (Role.TITLE, Role.HEADING, Role.ITEM)
        label = text_of(paragraph.label).strip()
        return Lead(
            f"{label} {words}".strip() if words and any(map(str.isalnum, label)) else words,
            Kind.HEADING if in_outline else Kind.SUB_HEAD,
            Look.of(paragraph, length),
            paragraph.role,
            paragraph.level,
            numbered=bool(label),
            page=paragraph.origin.page,
            colon=length is not None or text_of(paragraph.content).rstrip().endswith(":"),
        )

    def _note(self, note: Note) -> None:
        for paragraph in note.body:
            self._sentences(paragraph, _Naming(row=["Note"]))

    def _table(self, table: Table, naming: _Naming | None = None) -> None:
        if self._block in self._frames.blocks and not find_money(block_text(table)):
            return
        if all(len(row.cells) == 1 for row in table.rows) and naming is None:  # text in a box
            for block in (block for row in table.rows for block in row.cells[0].blocks):
                self._table(block) if isinstance(block, Table) else self._paragraph(block)
            return
        walk = TableWalk(table_lines(table), self._context, self._above)
        before = list(self._context.leads)
        self._walk(walk, naming)
        self._above = walk.columns
        self._context.leads = [
            lead for lead in self._context.leads if lead in before
        ]  # its groups end with it

    def _walk(self, walk: TableWalk, outer: _Naming | None = None) -> None:
        for entry in walk.entries():
            at = outer.at if outer else (entry.line.row, entry.field.cell)
            naming = _Naming([*(outer.row if outer else ()), *entry.row], entry.column, at)
            if entry.is_figure:
                self._figure(entry, naming)
            elif entry.field.cell is None and entry.field.paragraph:
                window = range(entry.field.offset, entry.field.offset + len(entry.field.text))
                self._sentences(entry.field.paragraph, naming, window)
            else:
                self._in_cell(entry.field.blocks, naming)

    def _in_cell(self, blocks: Sequence[Block], naming: _Naming) -> None:
        for block in blocks:
            if isinstance(block, Table):
                self._table(block, naming)
            else:
                self._sentences(block, naming)

    def _figure(self, entry: Entry, naming: _Naming) -> None:
        field, figure = entry.field, entry.field.figure
        assert figure is not None and field.paragraph is not None
        start, stop = field.offset + figure.start, field.offset + figure.stop
        own = [*reversed(naming.row), *reversed(entry.column)]
        outer = [entry.stub_head, *(lead.text for lead in reversed(self._context.leads))]
        groups = [lead.text for lead in self._context.leads[-1:] if lead.kind is Kind.ROW]
        unit = unit_of(
            figure.printed,
            entry.unit,
            own,
            [*groups, *filter(None, (*outer, self._page_units.get(field.page)))],
        )
        words = " ".join((*own, *outer))
        if entry.is_product:
            reason = "an amount billed"
        elif not figure.is_price and figure.printed.value and not any(unit_in(text).money for text in own):
            reason = "a whole number among prices"
        elif unit.money == "%":
            reason = "" if CHARGE.search(words) else SHARE
        elif _is_sum(entry, unit, own, words):
            reason = SUM
        else:
            is_fine = figure.printed.places > 3 and abs(figure.printed.value) < 1
            is_named = figure.printed.places > 1 and CHARGE.search(" ".join((*own, *outer[:3])))
            is_rate = unit != RateUnit() or is_fine or is_named
            is_ratio = not unit.money and _RATIO.search(" ".join((*own, *outer[:2])))
            reason = "" if is_rate and not is_ratio else "a number without a unit"
        if reason:
            self._leave_out(field.paragraph, start, stop, reason, SEPARATOR.join(reversed(own)))
        else:
            name = " ".join(distinct([*naming.row[-2:], *entry.column]))
            self._add(
                field.paragraph, range(start, stop), figure.printed, unit, name, naming, entry.stub_head
            )

    def _sentences(
        self, paragraph: Paragraph, naming: _Naming | None = None, window: range | None = None
    ) -> None:
        naming = naming or _Naming()
        offset = window.start if window else 0
        text = plain_text(paragraph)[offset : window.stop if window else None]
        outer = [lead.text for lead in reversed(self._context.leads) if lead.text]
        for amount in amounts_in(text, " ".join((*naming.row, *naming.column, *outer[:2]))):
            span = range(offset + amount.start, offset + amount.stop)
            is_constant = paragraph.role is Role.FORMULA and not amount.printed.places
            if amount.doubt or is_constant:
                self._leave_out(paragraph, span.start, span.stop, amount.doubt or "a constant of a formula")
                continue
            is_line = len(text) < _LONGEST_SUB_HEAD
            own = [amount.subject, *reversed(naming.row), *reversed(naming.column)]
            unit = unit_of(amount.printed, amount.unit, own, outer if is_line else outer[:1])
            named = naming._replace(row=[*naming.row, amount.words])
            self._add(paragraph, span, amount.printed, unit, clipped(amount.subject, 80), named)

    def _add(
        self,
        paragraph: Paragraph,
        span: range,
        printed: Printed,
        unit: RateUnit,
        name: str,
        naming: _Naming,
        head: str = "",
    ) -> None:
        origin = locate(paragraph, span.start, span.stop)
        leads = self._context.names(origin.page)
        if paragraph.role is Role.STEP or any(_EXAMPLE.match(lead.text) for lead in leads):
            return self._leave_out(paragraph, span.start, span.stop, "in a worked example")
        frame = self._frames.at(self._block, origin.page)
        own = [*naming.row, *naming.column]
        said = [lead for lead in leads if not any(text.startswith(lead.text) for text in own)]
        said = [lead for lead in said if lead.text.casefold() != frame.utility.casefold()]
        sections = [lead.text for lead in said if lead.kind is Kind.HEADING]
        lead_ins = [*(lead.text for lead in said if lead.kind is not Kind.HEADING), head]
        outer = [*(lead.text for lead in said), head]
        if frame.schedule and not any(frame.schedule.casefold() in text.casefold() for text in outer):
            outer.insert(0, frame.schedule)
        dates = (effective_date(text) for text in (" ".join(naming.column), *own, *reversed(lead_ins)))
        self._rates.append(
            Rate(
                value=Decimal(decimal_text(printed.value, printed.places)),
                printed=" ".join(text_of(paragraph.content)[span.start : span.stop].split()),
                unit=str(_declared_unit(paragraph, span) or unit),
                label=make_label(outer, [*naming.row, " ".join(naming.column)]),
                section=SEPARATOR.join(sections),
                lead_in=SEPARATOR.join(distinct(lead_ins)),
                row=SEPARATOR.join(distinct(naming.row)),
                column=" ".join(naming.column),
                name=name or (leads[-1].text if leads else ""),
                frame=frame,
                place=Place(self._block, paragraph, span.start, span.stop, origin, *naming.at),
                starts=next(filter(None, dates), None),
                ocr=self._ocr(origin, text_of(paragraph.content)[span.start : span.stop]),
            )
        )
        return None

    def _ocr(self, origin: Origin, printed: str) -> str:
        if self._recognition.doubts(origin, printed):
            return "doubtful"
        return "read" if self._recognition.covers(origin) else ""

    def _leave_out(self, paragraph: Paragraph, start: int, stop: int, reason: str, words: str = "") -> None:
        text = text_of(paragraph.content)
        printed = " ".join(text[start:stop].split())
        self._unlisted.append(
            Unlisted(printed, reason, words or around(text, start, stop), locate(paragraph, start, stop))
        )


def _is_sum(entry: Entry, unit: RateUnit, own: Sequence[str], words: str) -> bool:
    """Revenues, costs and balances are counted in thousands, or run to more than a charge does."""
    if _IN_THOUSANDS.search(words) and not any(unit_in(text).per for text in own):
        return True
    is_named = _NAMED_CHARGE.search(" ".join(own)) and entry.largest < 100 * LARGEST_CHARGE
    return entry.largest >= LARGEST_CHARGE and not is_named and not entry.unit.per


def _is_sub_head(text: str, paragraph: Paragraph) -> bool:
    text = text.strip()
    if len(text) >= _LONGEST_SUB_HEAD or (text.endswith(".") and re.search(r" [a-z]", text)):
        return False
    is_plain = not text.endswith(":") and not Look.of(paragraph).weight
    return not (is_plain and (len(text.split()) > 12 or (text[:1].islower() and not unit_in(text).per)))


def _is_sentence(text: str) -> bool:
    return _VERB.search(text) is not None and ":" not in text


def _declared_unit(paragraph: Paragraph, span: range) -> RateUnit | None:
    """A cycle's sources give each named figure its unit."""
    for piece in cut(paragraph.content, span.start, span.stop):
        if isinstance(piece, Span) and isinstance(piece.meaning, Figure):
            unit = unit_in(piece.meaning.unit)
            return unit if unit.money and unit.per else None
    return None
