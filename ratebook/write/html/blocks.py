"""Paragraphs and tables as views for the templates."""

import re
from collections.abc import Mapping, Sequence
from itertools import takewhile

from markupsafe import Markup

from ratebook.document import Block, Cell, Mark, Note, Paragraph, Role, Row, RowRole, Table
from ratebook.document.design import Design
from ratebook.document.pictures import is_picture
from ratebook.document.walk import block_text, paragraphs, text_of
from ratebook.write.html.columns import LONGEST_WORD, Columns, positioned
from ratebook.write.html.indents import Indent, indents, runs_in
from ratebook.write.html.inline import InlineSetter
from ratebook.write.html.keep_with_next import SHORT_TEXT, continued_label, keep_together
from ratebook.write.html.views import BlockView, CellView, Element, ParagraphView, RowView, TableView

_UNINDENTED = (Role.TITLE, Role.COVER_TITLE, Role.COVER)
_SHORT_TABLE = 16  # rows; a table no longer than this stays on one page
_DEEPEST_IN_CELL = 6
_CELL_PADDING = 0.5  # ems, as in book.css
_LONG_WORD = re.compile(rf"(?<![^ \n])[^ \n]{{{LONGEST_WORD + 1}}}")


def is_changed(paragraph: Paragraph) -> bool:
    return _is_reshaped(paragraph) or any(
        piece.mark is not Mark.NONE
        or (any(map(is_changed, piece.body)) if isinstance(piece, Note) else piece.former_style is not None)
        for piece in (*paragraph.label, *paragraph.content)
    )


def _is_reshaped(paragraph: Paragraph) -> bool:
    return paragraph.mark is not Mark.NONE or paragraph.former_shape is not None


def _is_restyled(paragraph: Paragraph) -> bool:
    """Text that only follows its heading in or out, or whose label shows the change, is not tinted."""
    if paragraph.former_shape is None or any(span.mark is not Mark.NONE for span in paragraph.label):
        return False
    return paragraph.former_shape[0] is not paragraph.role or paragraph.role in (Role.HEADING, Role.ITEM)


def _has_long_words(paragraph: Paragraph) -> bool:
    notes = (line for piece in paragraph.content if isinstance(piece, Note) for line in piece.body)
    return bool(_LONG_WORD.search(block_text(paragraph))) or any(map(_has_long_words, notes))


def _kind_of_text(paragraph: Paragraph) -> str:
    if paragraph.role is Role.STEP and text_of(paragraph.content).endswith(":"):
        return "givens"
    if paragraph.role in (Role.TITLE, Role.COVER_TITLE):
        return "title"
    return "formula" if paragraph.role in (Role.FORMULA, Role.STEP) else "prose"


def _side_classes(mark: Mark) -> list[str]:
    return [] if mark is Mark.NONE else ["only-new" if mark.in_new else "only-old"]


def _open_blank_heads(head: Sequence[RowView]) -> None:
    """A head with nothing above it stands as tall as its neighbours' two."""
    for row in head[:-1]:
        for cell, view in zip(row.source.cells, row.cells, strict=False):
            if not any(map(block_text, cell.blocks)):
                view.attributes.classes.append("blank")


class BlockSetter:
    def __init__(self, inline: InlineSetter, design: Design) -> None:
        self.inline, self.design = inline, design

    def schedule(self, blocks: Sequence[Block], anchors: Mapping[int, str]) -> list[BlockView]:
        """`anchors` holds the ids of blocks by their position."""
        views: list[BlockView] = []
        for position, (block, indent) in enumerate(zip(blocks, indents(blocks), strict=True)):
            anchor = anchors.get(position, "")
            view: BlockView
            if isinstance(block, Table):
                view = self.table(block, anchor=anchor)
                if self.inline.paged and self.design.marks_continued and "short" not in view.frame.classes:
                    view.continued = continued_label(blocks[position - 1] if position else None)
                    view.frame.others["data-table"] = str(position)
            else:
                view = self.paragraph(block, indent, anchor=anchor)
            if indent.depth and self.inline.paged:  # the PDF's tags nest lists by it
                outer = view.frame if isinstance(view, TableView) else view.attributes
                outer.others["data-depth"] = str(indent.depth)
            views.append(view)
        keep_together(views)
        return views

    def paragraph(
        self, paragraph: Paragraph, indent: Indent, within: Mark = Mark.NONE, anchor: str = ""
    ) -> ParagraphView:
        element = Element([] if paragraph.role is Role.BODY else [paragraph.role.value])
        tag = "h1" if paragraph.role in (Role.TITLE, Role.COVER_TITLE) else "p"
        if paragraph.role is Role.HEADING:
            tag = f"h{min(max(paragraph.level, 1) + 1, 6)}"
        if paragraph.role not in _UNINDENTED:
            element.classes += [f"in-{indent.text}"] * bool(indent.text)
            element.classes += [f"hang-{indent.hang}"] * bool(indent.hang)
            element.classes += ["run-in"] * runs_in(paragraph)
        if is_picture(paragraph):
            element.classes = ["illustration"]
        if _has_long_words(paragraph):
            element.classes.append("long-words")
        if paragraph.role is Role.QUOTE and "_____" in text_of(paragraph.content):
            element.classes.append("signature")
        if is_changed(paragraph):
            self.inline.marked = True
            element.classes += ["changed", *_side_classes(paragraph.mark)]
            element.classes += ["reshaped"] * _is_reshaped(paragraph)
            element.classes += ["restyled"] * _is_restyled(paragraph)
        label = self.inline.set(paragraph.label, within)
        content = self.inline.set(paragraph.content, within, _kind_of_text(paragraph))
        element.add(self.inline.attributes(paragraph))
        if anchor and element.others.setdefault("id", anchor) != anchor:
            content = Markup('<span id="{}"></span>').format(anchor) + content
        return ParagraphView(paragraph, tag, element, label, content)

    def table(self, table: Table, within: Mark = Mark.NONE, anchor: str = "") -> TableView:
        columns = Columns(table)
        rows = [self._row(row, columns, within) for row in table.rows if row.cells]
        head = list(takewhile(lambda row: row.source.role is RowRole.HEAD, rows))
        if len(head) == len(rows) or any("tall" in row.attributes.classes for row in head) or len(head) > 5:
            head = []  # not a head that could be repeated
        _open_blank_heads(head)
        size, sheet = columns.fit()
        frame = Element(["table"], {"id": anchor} if anchor else {})
        if sheet:
            frame.classes.append(f"sheet-{sheet}")
        if len(rows) <= _SHORT_TABLE and len(block_text(table)) <= 2 * SHORT_TEXT:
            frame.classes.append("short")
        element = Element([f"size-{size}"] + ["narrow"] * columns.is_narrow).add(
            self.inline.attributes(table)
        )
        return TableView(table, frame, element, head, rows[len(head) :], sheet)

    def _row(self, row: Row, columns: Columns, within: Mark) -> RowView:
        mark = within if row.mark is Mark.NONE else row.mark
        element = Element([] if row.role is RowRole.BODY else [row.role.value])
        inside = [paragraph for cell in row.cells for paragraph in paragraphs(cell.blocks)]
        marks = [row.mark, *(cell.mark for cell in row.cells)]
        if any(mark is not Mark.NONE for mark in marks) or any(map(is_changed, inside)):
            self.inline.marked = True
            element.classes += ["changed", *_side_classes(row.mark)]
        if sum(len(text_of(paragraph.content)) for paragraph in inside) > SHORT_TEXT:
            element.classes.append("tall")
        cells = [self._cell(cell, row, columns.alignment(at, cell), mark) for at, cell in positioned(row)]
        for (at, cell), view in zip(positioned(row), cells, strict=True):
            is_short = any(name.startswith("tail-") for name in view.attributes.classes)
            if is_short and self.inline.paged and self.design.typeface.figure_widths:
                padding = _CELL_PADDING + columns.lack(at, cell, self.design.typeface)
                view.attributes.others["style"] = f"padding-right: {padding:.3f}em"
        if missing := columns.count - sum(max(cell.columns, 1) for cell in row.cells):
            if len(cells) == 1 and row.role is RowRole.GROUP:
                cells[0].attributes.others["colspan"] = str(columns.count)
            else:
                cells.append(CellView("td", Element([], {"colspan": str(missing)}), Markup(), []))
        return RowView(row, element.add(self.inline.attributes(row)), cells)

    def _cell(self, cell: Cell, row: Row, alignment: list[str], within: Mark) -> CellView:
        mark = within if cell.mark is Mark.NONE else cell.mark
        tag = "th" if row.role is RowRole.HEAD else "td"
        element = Element([*alignment, *_side_classes(cell.mark)]).add(self.inline.attributes(cell))
        if cell.columns > 1:
            element.others["colspan"] = str(cell.columns)
        if any(map(_has_long_words, paragraphs(cell.blocks))):
            element.classes.append("long-words")
        only = cell.blocks[0] if len(cell.blocks) == 1 else None
        if isinstance(only, Paragraph) and not self.inline.attributes(only):
            if only.level and not alignment:
                element.classes.append(f"step-{min(only.level, _DEEPEST_IN_CELL)}")
            return CellView(tag, element, self.inline.line(only, mark), [])
        blocks = [
            self.table(block, mark) if isinstance(block, Table) else self._cell_paragraph(block, mark)
            for block in cell.blocks
        ]
        return CellView(tag, element, Markup(), blocks)

    def _cell_paragraph(self, paragraph: Paragraph, within: Mark) -> ParagraphView:
        depth = min(paragraph.level, _DEEPEST_IN_CELL)
        element = Element([f"in-{2 * depth}"] if depth else []).add(self.inline.attributes(paragraph))
        return ParagraphView(paragraph, "p", element, Markup(), self.inline.line(paragraph, within))
