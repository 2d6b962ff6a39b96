"""Make a Word file of an old version that is none: the new file, with a redline's changes undone.

The two can then be merged like any pair of Word files. Deleted text takes the look of the text around it.
"""

from collections.abc import Iterable, Sequence
from copy import deepcopy
from dataclasses import replace

from ratebook.document import Block, Cell, Document, Mark, Note, Paragraph, Role, Row, Span, Table
from ratebook.ooxml.accepting import accept_revisions
from ratebook.ooxml.building import add, find, make, qualified, remove, root
from ratebook.ooxml.editing import Editor, open_to_edit
from ratebook.ooxml.markup import Element, attribute, child, integer, name
from ratebook.ooxml.package import Package, Part
from ratebook.ooxml.properties import ensure, insert, put
from ratebook.read.docx.drawings import read_drawing
from ratebook.redline.inline_changes import is_changed
from ratebook.write.docx.pictures import Pictures
from ratebook.write.docx.styles import TEXT_WIDTH
from ratebook.write.tracked.atoms import DRAWINGS, atoms_of
from ratebook.write.tracked.carrying import stories
from ratebook.write.tracked.guide import passages
from ratebook.write.tracked.labels import LabelWriter
from ratebook.write.tracked.members import members
from ratebook.write.tracked.old_text import OldText, paragraph_like
from ratebook.write.tracked.tables import cells_of

_BORDERS = ("w:top", "w:left", "w:bottom", "w:right", "w:insideH", "w:insideV")


def undone(marked: Document, data: bytes, file_name: str) -> bytes:
    """`data` is the Word file that the new side of `marked` was read from."""
    undoer = _Undoer(open_to_edit(data, file_name), marked)
    undoer.blocks(marked.blocks, undoer.package.body, undoer.package.main)
    undoer.running(marked.running)
    undoer.labels.restore(undoer.package.body)
    return undoer.editor.pack()


class _Undoer:
    def __init__(self, package: Package, marked: Document) -> None:
        self.package, self.editor = package, Editor(package)
        self._numbered = {part.path: part.numbered for part in stories(package)}
        for part in stories(package):
            accept_revisions(part.root)
            self.editor.changed(part)
        self.labels = LabelWriter(package)
        self._part = package.main
        self._pictures = Pictures(lambda data, kind: self.editor.add_image(self._part, data, kind))
        # The paragraph of each shape that a deleted one is modelled on: the latest, else the first.
        self._models = {
            (line.role, line.level, bool(line.label)): deepcopy(element)
            for line in reversed(marked.blocks)
            if isinstance(line, Paragraph) and (element := self._element(line)) is not None
        }

    def blocks(self, marked: Iterable[Block], parent: Element, part: Part) -> None:
        # Stands where the next deleted block goes.
        parent.insert(int(child(parent, "w:tcPr") is not None), cursor := make("w:p"))
        for passage in passages(marked):
            self._part = part
            if isinstance(passage, Table):
                self._table(passage, cursor, part)
            else:
                self._passage(passage, cursor, part)
        remove(cursor)
        if name(parent) != "w:body" and not any(name(last) == "w:p" for last in members(parent)[-1:]):
            add(parent, "w:p")

    def running(self, lines: Sequence[Paragraph]) -> None:
        """The Document has each line once, however many heads repeat it."""
        for role in (Role.HEADER, Role.FOOTER):
            parts = list(dict.fromkeys(self.package.parts(role.value)))
            texts = {line: (_text(line, part), part) for part in parts for line in find(part.root, "w:p")}
            own = [line for line in lines if (line.role is Role.FOOTER) == (role is Role.FOOTER)]
            for passage in (found for found in passages(own) if not isinstance(found, Table)):
                elements = self._elements(passage)
                if not elements and any(map(is_changed, passage)):
                    part = self._printed_head(role.value)
                    part.root.append(cursor := make("w:p"))
                    self._passage(passage, cursor, part)
                    remove(cursor)
                elif any(map(is_changed, passage)):
                    same = [[line] for line in texts if texts[line][0] == texts[elements[0]][0]]
                    for copy in same if len(elements) == 1 else [elements]:
                        self._undo(passage, copy, texts[copy[0]][1])

    def _element(self, piece: Block | Row) -> Element | None:
        place = piece.origin.element
        return self._numbered[place[0]][place[1]] if place and place[0] in self._numbered else None

    def _elements(self, lines: Sequence[Paragraph]) -> list[Element]:
        return [
            element for line in lines if line.mark.in_new and (element := self._element(line)) is not None
        ]

    def _passage(self, lines: Sequence[Paragraph], cursor: Element, part: Part) -> None:
        elements = self._elements(lines)
        shape = (lines[-1].role, lines[-1].level, bool(lines[-1].label))
        in_body = any(name(parent) == "w:body" for parent in list(cursor.iterancestors())[:1])
        if elements:
            if in_body:
                self._models[shape] = deepcopy(elements[-1])
            if _text_box(elements[-1]) is _text_box(cursor):
                elements[-1].addnext(cursor)
        elif not any(map(is_changed, lines)):
            return
        elif lines[-1].mark.in_old:
            beside = next(cursor.itersiblings(qualified("w:p"), preceding=True), cursor.getnext())
            elements = [paragraph_like(self._models.get(shape, beside) if in_body else beside)]
            cursor.addprevious(elements[0])
            if lines[-1].mark is Mark.NONE and beside is not None and not find(beside, "w:r"):
                remove(beside)  # the cell was emptied
            lines = [*lines[:-1], replace(lines[-1], mark=Mark.NONE)]
        else:
            self._remove_floating(lines[-1], part)
            return
        self._undo(lines, elements, part)

    def _undo(self, lines: Sequence[Paragraph], elements: list[Element], part: Part) -> None:
        self._part = part
        OldText(lines, elements, part, self.labels, self._add_deleted).write()
        for note in (piece for line in lines for piece in line.content if isinstance(piece, Note)):
            first = next((found for found in map(self._element, note.body) if found is not None), None)
            if note.mark is Mark.NONE and first is not None and any(map(is_changed, note.body)):
                notes = next(p for p in stories(self.package) if p.root in first.iterancestors())
                self.blocks(
                    note.body, next(e for e in first.iterancestors() if e.getparent() is notes.root), notes
                )

    def _add_deleted(self, run: Element, piece: Span | Note) -> None:
        """Add a deleted picture or note to the run."""
        if isinstance(piece, Span):
            assert piece.picture
            self._pictures.add(run, piece.picture, TEXT_WIDTH / 20)
            return
        notes = self.editor.part("footnotes") or self.editor.add_part("footnotes", root("w:footnotes"))[0]
        number = max((integer(attribute(note, "id")) or 0 for note in notes.root), default=0) + 1
        put(ensure(run, "w:rPr"), "w:vertAlign", "superscript")
        add(run, "w:footnoteReference", id=number)
        model = next((line for line in find(notes.root, "w:p") if find(line, "w:footnoteRef")), None)
        body, part = add(notes.root, "w:footnote", id=number), self._part
        body.append(beside := paragraph_like(model))
        self.blocks(piece.body, body, notes)
        self._part = part
        remove(beside if len(body) > 1 else None)
        body[0].insert(len(find(body[0], "w:pPr")), opening := make("w:r"))
        put(ensure(opening, "w:rPr"), "w:vertAlign", "superscript")
        add(opening, "w:footnoteRef")
        add(opening, "w:t").text = "\u00a0"

    def _remove_floating(self, line: Paragraph, part: Part) -> None:
        pictures = [piece.picture for piece in line.content if isinstance(piece, Span)]
        for element in find(part.root, *DRAWINGS):
            if (drawing := read_drawing(element, part)).floats and drawing.picture in pictures:
                remove(next(element.iterancestors(qualified("w:r")), None))
                return

    def _table(self, table: Table, cursor: Element, part: Part) -> None:
        element = self._element(table) if any(row.mark.in_new for row in table.rows) else None
        if element is None:
            cursor.addprevious(element := _empty_table(table))
        elif _text_box(element) is _text_box(cursor):
            element.addnext(cursor)
        models = [deepcopy(row) for row in members(element)]
        previous = None
        for row in (row for row in table.rows if row.cells):
            own = self._element(row) if row.mark.in_new else None
            if not row.mark.in_old:
                remove(own)
                continue
            if own is None:
                own = make("w:tr")
                (element[1] if previous is None else previous).addnext(own)
            # The last row like it, since the first is a head.
            alike = (m for m in reversed(models) if len(members(m)) == sum(c.mark.in_new for c in row.cells))
            self._row(row, own, next(alike, None), part)
            previous = own
        if previous is None:
            remove(element)

    def _row(self, row: Row, element: Element, model: Element | None, part: Part) -> None:
        has = [cell.mark.in_new for cell in row.cells]
        own = cells_of(element, has) if row.mark.in_new else None
        models = (None if model is None else cells_of(model, has)) or [None] * len(has)
        previous = None
        for cell, found, like in zip(row.cells, own or [None] * len(has), models, strict=True):
            if not cell.mark.in_old:
                remove(found)
                continue
            if found is None and (own is None or not cell.mark.in_new):
                found = _cell_like(previous if like is None else like, cell)
                if previous is None:
                    element.insert(sum(name(e) in ("w:tblPrEx", "w:trPr") for e in element), found)
                else:
                    previous.addnext(found)
                blank = found[-1]
                self.blocks(cell.blocks, found, part)
                remove(blank if len(members(found)) > 1 and name(members(found)[-2]) == "w:p" else None)
            elif found is not None:
                self.blocks(cell.blocks, found, part)
            previous = previous if found is None else found

    def _printed_head(self, kind: str) -> Part:
        """The first header or footer that prints on ordinary pages; a new one if there is none."""
        for reference in find(self.package.body, f"w:{kind}Reference"):
            if attribute(reference, "type") == "default" and (
                part := self.package.main.linked(attribute(reference, "id", "r"))
            ):
                return part
        part, link = self.editor.add_part(kind, root("w:hdr" if kind == "header" else "w:ftr"))
        section = next(iter(find(self.package.body, "w:sectPr")), None)
        section = add(self.package.body, "w:sectPr") if section is None else section
        insert(section, make(f"w:{kind}Reference", type="default")).set(qualified("r:id"), link)
        return part


def _text(paragraph: Element, part: Part) -> str:
    return "".join(atom.text for atom in atoms_of(paragraph, part))


def _text_box(element: Element) -> Element | None:
    return next(element.iterancestors(qualified("w:txbxContent")), None)


def _empty_table(table: Table) -> Element:
    element = make("w:tbl")
    properties = add(element, "w:tblPr")
    add(properties, "w:tblW", w=0, type="auto")
    borders = add(properties, "w:tblBorders")
    for side in _BORDERS:
        add(borders, side, "single", sz=4, space=0, color="auto")
    columns = max(sum(cell.columns for cell in row.cells) for row in table.rows)
    grid = add(element, "w:tblGrid")
    for _ in range(columns):
        add(grid, "w:gridCol", w=TEXT_WIDTH // columns)
    return element


def _cell_like(model: Element | None, cell: Cell) -> Element:
    """An empty cell with the model's look."""
    element = make("w:tc")
    if (properties := child(model, "w:tcPr")) is not None:
        element.append(deepcopy(properties))
    for merge in find(element, "w:vMerge", "w:hMerge", "w:gridSpan"):
        remove(merge)
    if cell.columns > 1:
        put(ensure(element, "w:tcPr"), "w:gridSpan", cell.columns)
    element.append(paragraph_like(child(model, "w:p")))
    return element
