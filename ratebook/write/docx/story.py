"""Paragraphs, notes and tables as WordprocessingML, with their marks as tracked changes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from ratebook.document import (
    Block,
    Cell,
    Inline,
    Link,
    Mark,
    Note,
    Paragraph,
    Role,
    Row,
    RowRole,
    Span,
    Table,
)
from ratebook.document.pictures import is_picture
from ratebook.document.walk import block_text, text_of
from ratebook.ooxml import conventions
from ratebook.ooxml.building import add, add_text, root
from ratebook.ooxml.markup import Element, within
from ratebook.write.docx.bookmarks import Bookmarks
from ratebook.write.docx.columns import Column, figure_in, measure, placed
from ratebook.write.docx.equations import add_equation, fits_equation
from ratebook.write.docx.pictures import Pictures
from ratebook.write.docx.revisions import Revisions, unmoved
from ratebook.write.docx.runs import add_run
from ratebook.write.docx.styles import CELL_PADDING, TEXT_WIDTH, StyleSheet, style_id, table_style_name

_SEPARATORS = {"separator": -1, "continuationSeparator": 0}
_TWIPS_PER_POINT = 20
_ROWS_KEPT_TOGETHER = 16
_LONGEST_HANGING_LABEL = 4  # characters
_LONGEST_UNBROKEN_ROW = 600  # characters


@dataclass(frozen=True, slots=True)
class Place:
    """What a block takes from the cell, note or header around it."""

    family: str = ""  # of the styles for body text
    mark: Mark = Mark.NONE
    width: int = TEXT_WIDTH
    align: str = ""
    decimal_stop: int | None = None
    keep_next: bool = False
    allows_notes: bool = True


BODY = Place()


class StoryWriter:
    def __init__(
        self, styles: StyleSheet, revisions: Revisions, bookmarks: Bookmarks, pictures: Pictures
    ) -> None:
        self.styles = styles
        self.revisions = revisions
        self.bookmarks = bookmarks
        self.pictures = pictures
        self.footnotes = root("w:footnotes")
        for kind, number in _SEPARATORS.items():
            note = add(self.footnotes, "w:footnote", type=kind, id=number)
            add(add(add(note, "w:p"), "w:r"), f"w:{kind}")

    def blocks(self, parent: Element, blocks: Iterable[Block], place: Place = BODY) -> None:
        for block in blocks:
            if isinstance(block, Paragraph):
                self._paragraph(parent, block, place)
            elif any(row.cells for row in block.rows):
                self._table(parent, block, place)

    def spacer(self, parent: Element, mark: Mark = Mark.NONE) -> Element:
        """Add an empty paragraph that is no part of the text, and give its properties."""
        properties = add(add(parent, "w:p"), "w:pPr")
        add(properties, "w:pStyle", self.styles.family(conventions.SPACER))
        if mark is not Mark.NONE:
            self.revisions.wrap(add(properties, "w:rPr"), mark)
        return properties

    def _paragraph(self, parent: Element, paragraph: Paragraph, place: Place) -> None:
        element = add(parent, "w:p")
        end, move_name = self.revisions.take_move(paragraph) or (None, "")
        own_place = replace(place, align="center") if place is BODY and is_picture(paragraph) else place
        self._properties(add(element, "w:pPr"), paragraph, own_place, end)
        range_name = "w:moveFromRange" if end is Mark.MOVED_FROM else "w:moveToRange"
        move_end = self.revisions.add_range(element, range_name, move_name)[1] if end else None
        if bookmark := self.bookmarks.take(paragraph):
            number = self.revisions.new_id()
            add(element, "w:bookmarkStart", id=number, name=bookmark)
        self._content(element, _label(paragraph), place, end)
        if paragraph.role is Role.FORMULA and place.mark is Mark.NONE and fits_equation(paragraph.content):
            add_equation(element, paragraph.content)
        else:
            self._content(element, paragraph.content, place, end)
        if bookmark:
            add(element, "w:bookmarkEnd", id=number)
        if move_end is not None:
            # The range takes in the break, except where a paragraph must be its parent's last child.
            (parent if place is BODY else element).append(move_end)

    def _properties(self, properties: Element, paragraph: Paragraph, place: Place, move: Mark | None) -> None:
        self._layout(properties, (paragraph.role, paragraph.level), place)
        if (mark := _written(paragraph.mark, place, move) or place.mark) is not Mark.NONE:
            self.revisions.wrap(add(properties, "w:rPr"), mark)
        if paragraph.former_shape:
            former = add(self.revisions.add(properties, "w:pPrChange"), "w:pPr")
            self._layout(former, paragraph.former_shape, place)

    def _layout(self, properties: Element, shape: tuple[Role, int], place: Place) -> None:
        add(properties, "w:pStyle", self.styles.paragraph(*shape, place.family))
        if place.keep_next:
            add(properties, "w:keepNext")
        if place.decimal_stop is not None:  # in a cell, this stop needs no tab character
            add(add(properties, "w:tabs"), "w:tab", "decimal", pos=place.decimal_stop)
        elif place.align:
            if not place.family:  # a picture of the body is centred on the page, whatever its level
                add(properties, "w:ind", left=0)
            add(properties, "w:jc", place.align)

    def _content(self, element: Element, content: Sequence[Inline], place: Place, move: Mark | None) -> None:
        for anchor, linked in groupby(content, key=self._anchor):
            holder = add(element, "w:hyperlink", anchor=anchor) if anchor else element
            for mark, pieces in groupby(linked, key=lambda piece: _written(piece.mark, place, move)):
                if mark is None:
                    continue
                revision = self.revisions.wrap(holder, mark)
                for piece in pieces:
                    if isinstance(piece, Note) and place.allows_notes:
                        self._note(revision, piece, mark)
                    elif isinstance(piece, Span) and piece.picture:
                        self.pictures.add(add(revision, "w:r"), piece.picture, place.width / _TWIPS_PER_POINT)
                    else:
                        add_run(revision, _as_span(piece), mark, self.revisions)

    def _anchor(self, piece: Inline) -> str:
        # LibreOffice and pandoc lose a revision that stands inside a link.
        if isinstance(piece, Span) and isinstance(piece.meaning, Link) and piece.mark is Mark.NONE:
            return self.bookmarks.anchor(piece.meaning.target)
        return ""

    def _note(self, parent: Element, note: Note, mark: Mark) -> None:
        number = len(self.footnotes) - len(_SEPARATORS) + 1
        add(_note_number(parent), "w:footnoteReference", id=number)
        body = add(self.footnotes, "w:footnote", id=number)
        place = Place(conventions.NOTE_FAMILY, unmoved(mark), allows_notes=False)
        self.blocks(body, note.body, place)
        if not note.body:
            self.spacer(body, place.mark)
        first = body[0]
        rest = list(first)[1:]
        opening = self.revisions.wrap(first, place.mark)
        add(_note_number(opening), "w:footnoteRef")
        add_text(add(opening, "w:r"), "w:delText" if place.mark is Mark.DELETED else "w:t", " ")
        first.extend(rest)

    def _table(self, parent: Element, table: Table, place: Place) -> None:
        size, columns = measure(table, place.width)
        element = add(parent, "w:tbl")
        properties = add(element, "w:tblPr")
        add(properties, "w:tblStyle", style_id(table_style_name(size)))
        add(properties, "w:tblW", w=sum(column.width for column in columns), type="dxa")
        add(properties, "w:jc", "center")
        add(properties, "w:tblLayout", type="fixed")
        add(properties, "w:tblLook", "0020" if table.rows[0].role is RowRole.HEAD else "0000")
        grid = add(element, "w:tblGrid")
        for column in columns:
            add(grid, "w:gridCol", w=column.width)
        rows = [row for row in table.rows if row.cells and within(place.mark, row.mark)]
        for index, row in enumerate(rows, start=1):
            around = replace(place, keep_next=index < len(rows) <= _ROWS_KEPT_TOGETHER)
            self._row(element, row, columns, around)
        marks = {within(place.mark, unmoved(row.mark)) for row in rows}
        # Without a paragraph after it, a table would join the next one or end its cell illegally.
        self.spacer(parent, (len(marks) == 1 and marks.pop()) or place.mark)

    def _row(self, table: Element, row: Row, columns: list[Column], around: Place) -> None:
        element = add(table, "w:tr")
        properties = add(element, "w:trPr")
        if sum(len(block_text(block)) for cell in row.cells for block in cell.blocks) < _LONGEST_UNBROKEN_ROW:
            add(properties, "w:cantSplit")
        if row.role is RowRole.HEAD:
            add(properties, "w:tblHeader")
        row_mark = within(around.mark, unmoved(row.mark)) or around.mark
        self.revisions.wrap(properties, row_mark)
        for index, cell in placed(row):
            spanned = columns[index : index + cell.columns]
            align, decimal_stop = _alignment(cell, row, spanned)
            width = sum(column.width for column in spanned)
            holder = add(element, "w:tc")
            self._cell_properties(add(holder, "w:tcPr"), cell, row.role, width)
            mark = within(row_mark, unmoved(cell.mark))
            if mark is not None:
                family, room = conventions.CELL_FAMILIES[row.role], max(width - 2 * CELL_PADDING, 1)
                place = Place(family, mark, room, align, decimal_stop, around.keep_next, around.allows_notes)
                self.blocks(holder, cell.blocks, place)
            if len(holder) == 1:
                self.spacer(holder, mark or row_mark)

    def _cell_properties(self, properties: Element, cell: Cell, role: RowRole, width: int) -> None:
        add(properties, "w:tcW", w=width, type="dxa")
        if cell.columns > 1:
            add(properties, "w:gridSpan", cell.columns)
        if role in (RowRole.HEAD, RowRole.TOTAL):
            side = "w:bottom" if role is RowRole.HEAD else "w:top"
            add(add(properties, "w:tcBorders"), side, "single", sz=4, space=0, color="000000")
        if role is RowRole.HEAD:
            add(properties, "w:vAlign", "bottom")
        if cell.mark is not Mark.NONE:
            self.revisions.add(properties, "w:cellIns" if cell.mark.in_new else "w:cellDel")


def _written(mark: Mark, place: Place, move: Mark | None) -> Mark | None:
    """The revision to write for a piece with this mark; None if it is in neither version."""
    return within(place.mark, mark if mark is move else unmoved(mark))


def _label(paragraph: Paragraph) -> list[Span]:
    """The label and the character that ends it, which comes and goes with the label."""
    end = conventions.label_end((paragraph.role, (paragraph.former_shape or (paragraph.role,))[0]))
    if not paragraph.label:
        return [Span(end, mark=paragraph.mark)] if end in text_of(paragraph.content) else []
    label = [replace(span, text=span.text.replace(end, " ")) for span in paragraph.label]
    one_sided = len({(span.mark.in_old, span.mark.in_new) for span in label}) == 1
    # A label that just reaches a tab stop would otherwise touch its text.
    is_long = len(text_of(label)) > _LONGEST_HANGING_LABEL or paragraph.role is Role.TITLE
    gap = " " if end == "\t" and is_long else ""
    return [*label, Span(gap + end, mark=label[-1].mark if one_sided else Mark.NONE)]


def _as_span(piece: Inline) -> Span:
    """Word allows no note in a note or a header, so there it is set in brackets."""
    return piece if isinstance(piece, Span) else Span(f" [{' '.join(map(block_text, piece.body))}]")


def _note_number(parent: Element) -> Element:
    run = add(parent, "w:r")
    add(add(run, "w:rPr"), "w:rStyle", style_id("footnote reference"))
    return run


def _alignment(cell: Cell, row: Row, spanned: list[Column]) -> tuple[str, int | None]:
    if len(spanned) != 1:
        return "center" if row.role is RowRole.HEAD else "", None
    if not spanned[0].is_numeric:
        return "", None
    stop = spanned[0].decimal_stop
    return "right", stop if stop is not None and row.role is not RowRole.HEAD and figure_in(cell) else None
