"""A copy of a Word redline for LibreOffice to print: every mark drawn as a line, whatever its settings."""

from lxml import etree

from ratebook.document import Mark, Span, Style
from ratebook.ooxml.accepting import FORMATTING_CHANGES, RANGES
from ratebook.ooxml.building import find, make, qualified, remove, unwrap
from ratebook.ooxml.editing import Editor
from ratebook.ooxml.markup import REVISIONS, Element, attribute, child, integer, name
from ratebook.ooxml.package import Package, Part
from ratebook.ooxml.package_writer import IMAGE_TYPES
from ratebook.ooxml.properties import ensure, insert, put
from ratebook.read.docx.drawings import read_drawing
from ratebook.read.docx.equations import EquationReader
from ratebook.read.docx.fields import PAGE_FIELDS
from ratebook.read.symbols import decode_symbols
from ratebook.write.docx.revisions import Revisions
from ratebook.write.docx.runs import add_run
from ratebook.write.libreoffice import PrintError
from ratebook.write.tracked.atoms import DRAWINGS
from ratebook.write.tracked.carrying import stories
from ratebook.write.tracked.fields import fields_of
from ratebook.write.tracked.guide import span_of
from ratebook.write.tracked.labels import LabelWriter
from ratebook.write.tracked.marked_charts import mark_chart
from ratebook.write.tracked.marked_pictures import marked_picture
from ratebook.write.tracked.members import members

# The colours of ratebook's own redlines.
COLOURS = {
    Mark.INSERTED: "0B46B3",
    Mark.DELETED: "B3151B",
    Mark.MOVED_FROM: "0B6B35",
    Mark.MOVED_TO: "0B6B35",
}
_LINES = {
    Mark.INSERTED: ("w:u", "single"),
    Mark.DELETED: ("w:strike", None),
    Mark.MOVED_FROM: ("w:dstrike", None),
    Mark.MOVED_TO: ("w:u", "double"),
}
_GROW_WITH_TEXT = "{http://schemas.openxmlformats.org/drawingml/2006/main}spAutoFit"
# LibreOffice would work the others out again, and print words that neither version has.
_LIVE_FIELDS = (*PAGE_FIELDS, "TOC", "HYPERLINK", "FORMCHECKBOX", "FORMDROPDOWN")


def print_copy(data: bytes, file_name: str) -> bytes:
    """Changed text stays tracked, so that each gets a bar in the margin."""
    package = Package(data, file_name)
    editor, labels, revisions = Editor(package), LabelWriter(package), Revisions("", None)
    for part in stories(package):
        editor.changed(part)
        labels.type_marked(part.root, revisions)
        for table in find(part.root, "w:tbl"):
            _make_room(table)
        for cell in find(part.root, "w:tc"):
            _yield_to_deleted(cell)
        for element in find(part.root, *FORMATTING_CHANGES, *RANGES, "w:commentReference"):
            remove(element)
        _freeze_fields(part.root)
        for holder in {
            outer for found in find(part.root, "w:del", "w:moveFrom") for outer in found.iterancestors()
        }:
            _let_grow(holder)
        for shape in list(filter(_is_bare_text, part.root.iter("{*}wsp"))):
            _let_grow(shape)
        for fonts in find(part.root, "w:rFonts"):
            _spell_greek(fonts)
        for revision in find(part.root, *REVISIONS):
            _draw_pictures(revision, part, editor)
            _draw(revision, revisions)
        for control in find(part.root, "w:sdt"):  # these would print as form fields, or from their data
            control[:] = list(ensure(control, "w:sdtContent"))
            unwrap(control)
    for part in package.parts("styles"):
        editor.changed(part)
        for element in find(part.root, *FORMATTING_CHANGES):
            remove(element)
    editor.forget_outside_files()
    return editor.pack()


def _draw(revision: Element, revisions: Revisions) -> None:
    parent, mark = revision.getparent(), REVISIONS[name(revision)]
    if parent is None or name(parent).endswith(
        "Pr"
    ):  # of a break, a row or a cell, whose words have their own
        remove(revision)
        return
    for equation in [found for found in revision if name(found) in ("m:oMath", "m:oMathPara")]:
        line = make("w:p")
        for span in EquationReader(_math_text).read(equation, Mark.NONE):  # no line is drawn over an equation
            add_run(line, span, mark, revisions)
        equation[:] = list(line)
        unwrap(equation)
    # LibreOffice 7 miscounts a list that has a deletion in it, and an insertion gets the same bar.
    revision.tag = qualified("w:ins")
    for deleted, shown in (("w:delText", "w:t"), ("w:delInstrText", "w:instrText")):
        for text in find(revision, deleted):
            text.tag = qualified(shown)
    for run in revision.iterchildren(qualified("w:r")):
        _draw_run(run, mark)


def _draw_pictures(revision: Element, part: Part, editor: Editor) -> None:
    mark = REVISIONS[name(revision)]
    for run in revision.iterchildren(qualified("w:r")):
        for element in [found for found in run if name(found) in (*DRAWINGS, "AlternateContent")]:
            drawing = read_drawing(element, part)
            picture = drawing.picture
            if picture is None or drawing.boxes:
                continue
            if chart := part.linked(attribute(element.find(".//{*}chart"), "id", "r")):
                mark_chart(chart.root, mark, COLOURS[mark])
                editor.changed(chart)
            elif picture.size and picture.media_type in IMAGE_TYPES:
                link = editor.add_image(part, picture.data, picture.media_type)
                run.replace(element, marked_picture(picture.size, link, mark, COLOURS[mark]))
            else:
                raise PrintError(f"LibreOffice cannot mark a change of {drawing.unreadable or 'a picture'}")


def _draw_run(run: Element, mark: Mark) -> None:
    properties = ensure(run, "w:rPr")
    put(properties, "w:color", COLOURS[mark])
    # A line of the text's own would read as the other mark.
    for line in ("w:strike", "w:dstrike") if mark.in_new else ():
        put(properties, line, 0)
    if not mark.in_new:
        put(properties, "w:u", "none")
    put(properties, *_LINES[mark])


def _math_text(run: Element, mark: Mark) -> list[Span]:
    return [Span(text.text or "", Style.ITALIC) for text in find(run, "m:t")]


def _freeze_fields(root: Element) -> None:
    """Leave of each field only its stored result."""
    for field, parts in fields_of(root):
        if field.showing and field.kind not in _LIVE_FIELDS:
            for part in parts:
                (unwrap if name(part) == "w:fldSimple" else remove)(part)


def _yield_to_deleted(cell: Element) -> None:
    """A cell that was merged with the next prints at its former width, beside that deleted one."""
    former = child(cell, "w:tcPr", "w:tcPrChange", "w:tcPr")
    if former is not None and child(cell.getnext(), "w:tcPr", "w:cellDel") is not None:
        for size in ("w:tcW", "w:gridSpan"):
            remove(child(cell, "w:tcPr", size))
            if (found := child(former, size)) is not None:
                insert(ensure(cell, "w:tcPr"), found)


def _spell_greek(fonts: Element) -> None:
    """LibreOffice draws an `a` in the Symbol font as an alpha, and leaves it an `a` in the PDF's text."""
    if attribute(fonts, "ascii").lower() == "symbol":
        run = next(fonts.iterancestors(qualified("w:r"), qualified("w:pPr")), fonts)
        texts = find(run, "w:t", "w:delText")
        if texts and all((text.text or "").isascii() for text in texts):
            for text in texts:
                text.text = decode_symbols(text.text or "", "Symbol")
            remove(fonts)


def _is_bare_text(shape: Element) -> bool:
    """A text box that can grow unseen. LibreOffice may need a line more than Word, and would cut it off."""
    anchor = next(shape.iterancestors("{*}anchor", "{*}inline", "{*}wgp"), None)
    unseen = child(anchor, "wrapNone"), child(shape, "spPr", "noFill"), child(shape, "spPr", "ln", "noFill")
    body = child(shape, "bodyPr")
    return None not in (*unseen, child(shape, "txbx")) and body is not None and body.get("anchor", "t") == "t"


def _let_grow(holder: Element) -> None:
    """A row, frame or text box of fixed height would hide what no longer fits beside its deleted text."""
    match name(holder):
        case "w:tr" | "w:p":
            for size in (child(holder, "w:trPr", "w:trHeight"), child(holder, "w:pPr", "w:framePr")):
                if size is not None and attribute(size, "hRule") == "exact":
                    size.set(qualified("w:hRule"), "atLeast")
        case "wsp" if (body := child(holder, "bodyPr")) is not None:
            body.set("vertOverflow", "overflow")
            etree.strip_elements(body, "{*}noAutofit", "{*}normAutofit", "{*}spAutoFit")
            body.insert(len(body.findall("{*}prstTxWarp")), etree.Element(_GROW_WITH_TEXT))
        case "textbox":
            holder.set("style", f"{holder.get('style', '')};mso-fit-shape-to-text:t".lstrip(";"))


def _make_room(table: Element) -> None:
    """Narrow a table that holds deleted columns as well as its own, so that it stays on the page."""
    columns = list(ensure(table, "w:tblGrid").iterchildren(qualified("w:gridCol")))
    widths = [integer(attribute(column, "w")) or 0 for column in columns]
    cells = max(map(members, members(table)), key=len, default=[])
    deleted = start = 0
    for cell in cells:
        deleted += sum(widths[start : start + span_of(cell)]) * (
            child(cell, "w:tcPr", "w:cellDel") is not None
        )
        start += span_of(cell)
    former = sum(
        integer(attribute(c, "w")) or 0 for c in table.iterfind("{*}tblGrid/{*}tblGridChange//{*}gridCol")
    )
    if not deleted:
        return
    scale = max(sum(widths) - deleted, former) / sum(widths)
    sizes = (child(cell, "w:tcPr", "w:tcW") for row in members(table) for cell in members(row))
    for size in (*columns, *sizes):
        if size is not None:
            size.set(qualified("w:w"), str(round((integer(attribute(size, "w")) or 0) * scale)))
