"""One flow of paragraphs and tables: the body, a note, a header or a footer."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from ratebook.document import (
    PICTURE_TEXT,
    Block,
    Cell,
    Inline,
    Mark,
    Note,
    Paragraph,
    Picture,
    Role,
    Row,
    RowRole,
    Span,
    Table,
    Unread,
)
from ratebook.document.content import merged, split_label, without
from ratebook.document.walk import paragraphs, text_of
from ratebook.ooxml import conventions
from ratebook.ooxml.markup import (
    REVISIONS,
    Element,
    attribute,
    child,
    integer,
    is_on,
    name,
    preferred,
    revision,
    value,
    within,
)
from ratebook.ooxml.package import Part
from ratebook.read.docx.blanks import without_blanks
from ratebook.read.docx.fields import Fields
from ratebook.read.docx.numbering import Labels
from ratebook.read.docx.runs import Floating, Runs
from ratebook.read.docx.source import Source
from ratebook.read.docx.styles import Format

_MOST_COLUMNS = 63  # Word's own limit
_CONTENTS_LINE = re.compile(
    r"(\t|\.\.\.) ?([A-Z]{1,3}-)?(\d{1,4}|[ivxlc]+)\s*$|^(?i:(table of )?contents)?\s*$"
)
_ROW_ROLES = {family: role for role, family in conventions.CELL_FAMILIES.items()}


class Story:
    def __init__(self, source: Source, part: Part, *, running: bool = False, in_note: bool = False) -> None:
        self.source = source
        self.part = part
        self.running = running
        self.fields = Fields()
        self.move = ""  # the name of the latest move
        self._in_note = in_note
        self._after_note_number = in_note
        self.labels = Labels(source.lists)
        self._latest: tuple[Inline, ...] = ()  # the last words read, to say where something is
        self._family = ""  # of the latest paragraph in a style of ours

    def read(self, parent: Element, mark: Mark = Mark.NONE) -> tuple[Block, ...]:
        blocks = self._blocks(parent, mark)
        if self.fields.in_instruction or self.fields.inside("TOC"):
            self.cannot_read("a field never ends, and hides the text that follows it")
        return blocks

    def cannot_read(self, reason: str, picture: Picture | None = None) -> None:
        words = " ".join(text_of(self._latest).split()[-8:])
        self.source.unread.append(
            Unread(f"{reason} (after “{words}”)" if words else reason, self.source.origin, picture)
        )

    def note(self, call: Element, mark: Mark) -> Note | None:
        found = self.source.notes.get((name(call), attribute(call, "id")))
        if found is None or self._in_note:
            self.cannot_read("a note is called but its text is missing")
            return None
        part, body = found
        if (body, mark) not in self.source.notes_read:
            lines = paragraphs(Story(self.source, part, in_note=True).read(body, mark))
            self.source.notes_read[body, mark] = Note(tuple(lines), mark, self.source.origin)
        return self.source.notes_read[body, mark]

    def _members(self, parent: Element | None, mark: Mark | None) -> Iterator[tuple[Element, Mark]]:
        """Paragraphs, tables, rows or cells, out of any content controls and revisions around them."""
        if parent is None or mark is None:
            return
        for element in parent:
            match tag := name(element):
                case "w:p" | "w:tbl" | "w:tr" | "w:tc":
                    yield element, mark
                case "w:altChunk":
                    self.cannot_read("text in another format is embedded here; saving in Word converts it")
                case "w:moveFromRangeStart" | "w:moveToRangeStart":
                    self.move = attribute(element, "name")
                case "AlternateContent":
                    yield from self._members(preferred(element), mark)
                case "w:t" | "w:delText" | "m:t":
                    self.cannot_read("some text stands outside any paragraph")
                case _ if not tag.endswith(("Pr", "Grid")):
                    yield from self._members(element, within(mark, REVISIONS.get(tag, Mark.NONE)))

    def _blocks(self, parent: Element, outer: Mark) -> tuple[Block, ...]:
        blocks: list[Block] = []
        unended: list[Inline] = []  # text whose break is in neither version
        floating: list[Floating] = []
        is_halved = False
        for element, mark in self._members(parent, outer):
            if name(element) != "w:p":
                blocks += [Paragraph(merged(unended))] if unended else []
                blocks += (
                    self._table(element, mark) if name(element) == "w:tbl" else self._blocks(element, mark)
                )
                unended = []
                continue
            runs, label, break_mark = self._read_paragraph(element, mark)
            floating += runs.floating
            unended += runs.content
            if break_mark is not None:
                blocks += self._paragraph(element, runs, label, merged(unended), break_mark)
                unended = []
            marks = chain((piece.mark for piece in runs.content), (own for _, own in runs.floating))
            is_halved = break_mark is not mark and (is_halved or any(own is not break_mark for own in marks))
            if not is_halved:
                blocks += self._floating(floating)
                floating = []
            elif break_mark is not None:  # a text box follows each version's own end of the paragraph
                blocks += self._floating(_in_one_version(floating, new=break_mark.in_new))
                floating = _in_one_version(floating, new=not break_mark.in_new)
        blocks += [Paragraph(merged(unended))] if unended else []
        blocks += self._floating(floating)
        return tuple(blocks if self.source.styles.ours else without_blanks(blocks))

    def _floating(self, floating: list[Floating]) -> Iterator[Block]:
        """Text boxes and floating pictures follow the paragraph that they are anchored in."""
        for item, mark in floating:
            if isinstance(item, Picture):
                yield Paragraph(
                    (Span(PICTURE_TEXT, mark=mark, picture=item),), mark=mark, origin=self.source.origin
                )
            else:
                yield from map(_floated, self._blocks(item, mark))

    def _read_paragraph(self, paragraph: Element, outer: Mark) -> tuple[Runs, tuple[Span, ...], Mark | None]:
        """Its content, its automatic label, and the mark of its break (None if that never prints)."""
        styles = self.source.styles
        properties = child(paragraph, "w:pPr")
        old = new = styles.paragraph(properties)
        if (change := child(properties, "w:pPrChange")) is not None:
            old = styles.paragraph(child(change, "w:pPr"))
        elif new.list_id and child(properties, "w:numPr", "w:ins") is not None:
            old = replace(new, list_id="")
        break_properties = child(properties, "w:rPr")
        mark = revision(break_properties, outer)
        if styles.look(new, break_properties).hidden and not self._prints(paragraph, old, new):
            mark = None
        label = self.labels.of_paragraph(old, new, mark) if mark else ()
        runs = Runs(self, old, new)
        runs.read(paragraph, outer)
        return runs, label, mark

    def _prints(self, paragraph: Element, old: Format, new: Format) -> bool:
        look = self.source.styles.look
        return any(
            not look(side, child(run, "w:rPr")).hidden
            for run in paragraph.iter("{*}r")
            for side in (old, new)
        )

    def _paragraph(
        self, element: Element, runs: Runs, label: tuple[Span, ...], content: tuple[Inline, ...], mark: Mark
    ) -> list[Paragraph]:
        role, level = shape = self._shape(runs, runs.new, content)
        former = shape if runs.old is runs.new else self._shape(runs, runs.old, content)
        self._latest = content or self._latest
        self._family = runs.new.family
        if self._after_note_number and text_of(content)[:1].isspace():
            content = without(content, 0, 1)
        self._after_note_number = False
        if self.source.styles.ours:
            if self._is_scaffolding(runs.new.family, role, content):
                return []
            if not label:
                label, content = split_label(content, conventions.label_end((role, former[0])))
        former_shape = None if former == shape else former
        origin, floats = self.part.origin(element), child(element, "w:pPr", "w:framePr") is not None
        return [
            Paragraph(content, role, level, label, mark, former_shape, runs.move, runs.id, origin, floats)
        ]

    def _is_scaffolding(self, family: str, role: Role, content: tuple[Inline, ...]) -> bool:
        """Whether our writer added this paragraph to the document that it was given."""
        if family == conventions.SPACER:
            return not content
        return (self.running and family == conventions.GENERATED) or (role is Role.CONTENTS and not family)

    def _shape(self, runs: Runs, found: Format, content: tuple[Inline, ...]) -> tuple[Role, int]:
        styled_as_contents = found.role is Role.CONTENTS and not found.family
        if styled_as_contents or runs.in_contents:
            # Contents are never compared, so a style or a field alone must not be able to hide a sentence.
            if (styled_as_contents and runs.in_contents) or _CONTENTS_LINE.search(text_of(content)):
                return Role.CONTENTS, 0
            if styled_as_contents:
                return Role.BODY, 0
        if found.role is Role.BODY and not found.family:
            if place := self.source.lists.find(found):
                return Role.ITEM, place[1] + 1
            if runs.displays_equation:
                return Role.FORMULA, 0
        return found.role, found.level

    def _table(self, table: Element, outer: Mark) -> list[Block]:
        rows = [row for element, mark in self._members(table, outer) if (row := self._row(element, mark))]
        if not rows:
            return []
        read = Table(_with_row_spans(rows), origin=self.part.origin(table))
        return [read if child(table, "w:tblPr", "w:tblpPr") is None else _floated(read)]

    def _row(self, row: Element, outer: Mark) -> Row | None:
        properties = child(row, "w:trPr")
        mark = revision(properties, outer)
        if mark is None:
            return None
        skipped = _columns(value(properties, "w:gridBefore"), default=0)
        cells = [Cell((), columns=skipped)] if skipped else []
        role = RowRole.HEAD if is_on(child(properties, "w:tblHeader")) else RowRole.BODY
        for cell, around in self._members(row, Mark.NONE):
            cell_properties = child(cell, "w:tcPr")
            own_mark = revision(cell_properties, around)
            if own_mark and (content_mark := within(mark, own_mark)):
                columns = _columns(value(cell_properties, "w:gridSpan"), default=1)
                is_covered = _is_covered(cell_properties)
                cells.append(Cell(self._blocks(cell, content_mark), own_mark, columns, rows=1 - is_covered))
                role = _ROW_ROLES.get(self._family, role)
        return Row(tuple(cells), role, mark, origin=self.part.origin(row)) if cells else None


def _in_one_version(floating: list[Floating], *, new: bool) -> list[Floating]:
    side = Mark.INSERTED if new else Mark.DELETED
    return [(item, mark) for item, own in floating if (mark := within(side, own))]


def _is_covered(properties: Element | None) -> bool:
    """Whether a cell is merged with the one above it, once any tracked merge is accepted."""
    if (tracked := child(properties, "w:cellMerge")) is not None:
        return attribute(tracked, "vMerge") == "cont"
    merge = child(properties, "w:vMerge")
    return merge is not None and attribute(merge, "val") != "restart"


def _with_row_spans(rows: list[Row]) -> tuple[Row, ...]:
    """Count each covered cell, which spans no row, with the cell above it."""
    below: dict[int, int] = {}  # by column: the covered cells under the row at hand
    for index in reversed(range(len(rows))) if any(not c.rows for row in rows for c in row.cells) else ():
        cells, column, covered = [], 0, {}
        for cell in rows[index].cells:
            cells.append(replace(cell, rows=1 + below.get(column, 0) * cell.rows))
            covered[column] = 0 if cell.rows else 1 + below.get(column, 0)
            column += cell.columns
        rows[index], below = replace(rows[index], cells=tuple(cells)), covered
    return tuple(rows)


def _floated(block: Block) -> Block:
    if isinstance(block, Paragraph):
        return replace(block, floats=True)
    rows = (
        replace(
            row, cells=tuple(replace(cell, blocks=tuple(map(_floated, cell.blocks))) for cell in row.cells)
        )
        for row in block.rows
    )
    return replace(block, rows=tuple(rows))


def _columns(text: str, *, default: int) -> int:
    return min(max(integer(text) or 0, default), _MOST_COLUMNS)
