"""Read a document from top to bottom, and list its rates under the words that name them."""

from dataclasses import replace

from ratebook.document import Block, Document, Paragraph, Role, Table
from ratebook.document.walk import block_text, notes, text_of
from ratebook.inference.frame import read_frames
from ratebook.inference.frame_fields import schedule_named
from ratebook.notation.rate_units import unit_in
from ratebook.notation.running_text import find_money
from ratebook.rates import non_rates
from ratebook.rates.columns import Heads
from ratebook.rates.context import Context
from ratebook.rates.grid import Line, line_up, tabbed_lines, table_lines
from ratebook.rates.headings import Headings, ends_price_line, is_heading, is_price_line
from ratebook.rates.model import Listing
from ratebook.rates.neighbours import Neighbours
from ratebook.rates.record import Naming, Record
from ratebook.rates.sentences import amounts_in
from ratebook.rates.tables import Entry, TableWalk
from ratebook.rates.units import unit_of
from ratebook.rates.wording import LONGEST_SUB_HEAD, SEPARATOR, clipped, distinct, plain_text, tidy

_LONGEST_RUN = 200  # paragraphs
_LONGEST_NAME = 80
_NO_NAMING = Naming()


def find_rates(document: Document) -> Listing:
    """Every rate and charge in the document's tables, leader lines, sentences and footnotes."""
    return _Lister(document).listing()


class _Lister:
    def __init__(self, document: Document) -> None:
        self._blocks = document.blocks
        self._frames = read_frames(document)
        self._context = Context()
        self._headings = Headings(self._context, self._frames)
        self._record = Record(document, self._frames, self._context)
        self._above: Heads | None = None  # of the last table, or of lines set with tabs
        self._neighbours = Neighbours(document)

    def listing(self) -> Listing:
        done = 0
        for index, block in enumerate(self._blocks):
            self._record.block = index
            if self._headings.start_block(index):
                self._above = None
                self._neighbours.start_schedule()
            if index >= done and (index not in self._frames.blocks or find_money(block_text(block))):
                done = self._tabbed_run(index)
                if done == index:
                    self._block(block)
            self._record.block = index
            for paragraph in (paragraph for note in notes([block]) for paragraph in note.body):
                self._sentences(paragraph, Naming(row=["Note"]))
        return self._record.listing()

    def _tabbed_run(self, start: int) -> int:
        """Walk the paragraphs from here that tabs or leaders make one table. Returns where they end."""
        lines: list[Line] = []
        stop = start
        while stop < len(self._blocks) and stop - start < _LONGEST_RUN:
            block = self._blocks[stop]
            if isinstance(block, Table) or block.role not in (Role.BODY, Role.HEADING) or block.label:
                break
            if (
                not (own := tabbed_lines(block))
                or self._frames.schedules[stop] != self._frames.schedules[start]
            ):
                break
            lines += [replace(line, block=stop) for line in own]
            stop += 1
        if len(lines) < 2 or not any(each.is_price for line in lines for each in line.fields[1:]):
            return start
        line_up(lines)
        self._walk_table(TableWalk(lines, self._context, self._above))
        return stop

    def _block(self, block: Block) -> None:
        if isinstance(block, Table):
            self._table(block)
        elif block.role in (Role.FORMULA, Role.WHERE):
            self._sentences(block, Naming(row=[tidy(text_of(block.label))]))
        elif block.role is not Role.CONTENTS and not self._as_row(block):
            self._paragraph(block)

    def _as_row(self, paragraph: Paragraph) -> bool:
        """Take a paragraph that tabs or leaders make a row of a table, or its heads."""
        lines = tabbed_lines(paragraph)
        if any(each.is_price for line in lines for each in line.fields[1:]):
            self._headings.item(paragraph)
            for line in lines:
                self._walk(TableWalk([line], self._context, self._above))
            return True
        fields = lines[-1].fields if lines and paragraph.role is not Role.TITLE else []
        text = plain_text(paragraph)
        if len(fields) < (3 if paragraph.label else 2) or len(" ".join(text.split())) > LONGEST_SUB_HEAD:
            return False
        if find_money(text) or schedule_named(text):
            return False
        heads = {each.columns.start: [each.words] for each in fields[bool(paragraph.label) :]}
        self._above = Heads(heads, {}, len(fields))
        if paragraph.label:  # a numbered heading, on one line with the heads of its columns
            self._headings.heading(paragraph, fields[0].text)
        self._sentences(paragraph)
        return True

    def _paragraph(self, paragraph: Paragraph) -> None:
        text = plain_text(paragraph)
        if not paragraph.label and (not any(map(str.isalnum, text)) or tidy(text).casefold() == "where"):
            return
        self._neighbours.read(paragraph.origin.page, text)
        is_priced = any(not amount.doubt for amount in amounts_in(text, "rate"))
        if (
            not is_priced
            and self._record.block
            and ends_price_line(self._blocks[self._record.block - 1], paragraph)
        ):
            self._sentences(paragraph)
            self._record.go_on(tidy(text))
        elif not is_priced and is_heading(paragraph, text):
            self._above = None if paragraph.label else self._above
            self._sentences(paragraph)
            self._headings.heading(paragraph, text)
        elif is_priced and is_price_line(text):
            self._headings.price_line(paragraph, text)
            self._sentences(paragraph)
        else:
            self._above = None
            self._headings.prose(paragraph, text)
            self._sentences(paragraph)
            if not is_priced:
                self._headings.lead_in(paragraph, text)

    def _table(self, table: Table, outer: Naming | None = None) -> None:
        if outer is None and all(len(row.cells) == 1 for row in table.rows):  # text in a box
            for block in (block for row in table.rows for block in row.cells[0].blocks):
                self._block(block)
            return
        self._walk_table(TableWalk(table_lines(table), self._context, self._above), outer)

    def _walk_table(self, walk: TableWalk, outer: Naming | None = None) -> None:
        before = list(self._context.leads)
        self._walk(walk, outer)
        self._above = walk.heads
        # The groups of its rows end with it.
        self._context.leads = [lead for lead in self._context.leads if lead in before]

    def _walk(self, walk: TableWalk, outer: Naming | None = None) -> None:
        self._neighbours.start_table()
        for entry in walk.entries():
            field = entry.field
            if entry.line.block is not None:
                self._record.block = entry.line.block
            at = outer.at if outer else (entry.line.row, field.cell)
            naming = Naming([*(outer.row if outer else ()), *entry.row], entry.column, entry.stub_head, at=at)
            if entry.unit is not None:
                self._figure(entry, naming)
            elif field.figure and field.figure.printed.grouped and field.paragraph and not walk.has_amounts:
                span = range(field.offset + field.figure.start, field.offset + field.figure.stop)
                self._record.leave_out(
                    field.paragraph, span, non_rates.NO_UNIT, SEPARATOR.join(naming.row[:2])
                )
            elif not field.blocks and field.paragraph:
                self._sentences(field.paragraph, naming, range(field.offset, field.offset + len(field.text)))
            for block in field.blocks if entry.unit is None else ():
                self._table(block, naming) if isinstance(block, Table) else self._sentences(block, naming)

    def _figure(self, entry: Entry, naming: Naming) -> None:
        field, figure = entry.field, entry.field.figure
        assert figure is not None and field.paragraph is not None and entry.unit is not None
        span = range(field.offset + figure.start, field.offset + figure.stop)
        naming = naming._replace(row=self._neighbours.row(field.paragraph.origin, naming.row))
        own = [*reversed(naming.row), *reversed(naming.column)]
        outer = [*self._context.outward(naming.stub_head), *self._neighbours.statements(field.page)]
        unit = unit_of(figure.printed, entry.unit, own, outer, entry.implied_money)
        unit = self._neighbours.unit(field.page, unit, figure.printed.places)
        if entry.is_billed:
            reason = non_rates.PRODUCT
        elif not figure.is_price and figure.printed.value and not any(unit_in(text).money for text in own):
            reason = non_rates.COUNT
        else:
            reason = non_rates.in_table(figure.printed, unit, own, outer, entry.largest)
        if reason:
            self._record.leave_out(
                field.paragraph, span, reason, SEPARATOR.join([*naming.row, *naming.column])
            )
        else:
            name = " ".join(distinct([*naming.row[-2:], *naming.column]))
            self._record.add(field.paragraph, span, figure.printed, unit, naming._replace(name=name))

    def _sentences(
        self, paragraph: Paragraph, naming: Naming = _NO_NAMING, part: range | None = None
    ) -> None:
        offset = part.start if part else 0
        text = plain_text(paragraph)[offset : part.stop if part else None]
        outer = self._context.outward()
        for amount in amounts_in(text, " ".join((*naming.row, *naming.column, *outer[:2]))):
            span = range(offset + amount.start, offset + amount.stop)
            if amount.doubt or (paragraph.role is Role.FORMULA and not amount.printed.places):
                self._record.leave_out(paragraph, span, amount.doubt or non_rates.CONSTANT)
                continue
            own = [amount.subject, *reversed(naming.row), *reversed(naming.column)]
            unit = unit_of(
                amount.printed, amount.unit, own, outer if len(text) < LONGEST_SUB_HEAD else outer[:1]
            )
            named = naming._replace(
                row=[*naming.row, amount.words], name=clipped(amount.subject, _LONGEST_NAME)
            )
            self._record.add(paragraph, span, amount.printed, unit, named)
