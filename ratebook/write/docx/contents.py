"""The table of contents: a field that Word can update, with its entries stored."""

from collections.abc import Sequence

from ratebook.document import Block, Paragraph, Role
from ratebook.document.walk import block_text
from ratebook.ooxml.building import add, add_field, add_text, begin_field, field_part
from ratebook.ooxml.markup import Element, attribute
from ratebook.write.docx.bookmarks import Bookmarks
from ratebook.write.docx.pagination import bookmark_pages
from ratebook.write.docx.styles import style_id

Entry = tuple[int, Paragraph]  # a heading with its depth in the contents, 1 or 2


def contents_entries(blocks: Sequence[Block]) -> list[Entry]:
    """What the contents list; nothing for a document that has its own."""
    lines = [block for block in blocks if isinstance(block, Paragraph)]
    roles = {line.role for line in lines}
    if Role.CONTENTS in roles:
        return []
    offset = int(Role.TITLE in roles)
    headings = [line for line in lines if line.role in (Role.TITLE, Role.HEADING)]
    return [(line.level + offset, line) for line in headings if 1 <= line.level + offset <= 2]


def add_contents(body: Element, entries: Sequence[Entry], bookmarks: Bookmarks) -> None:
    control = add(body, "w:sdt")
    gallery = add(add(control, "w:sdtPr"), "w:docPartObj")
    add(gallery, "w:docPartGallery", "Table of Contents")
    add(gallery, "w:docPartUnique")
    holder = add(control, "w:sdtContent")
    add_text(add(_line(holder, "TOC Heading"), "w:r"), "w:t", "Contents")
    for index, (depth, heading) in enumerate(entries):
        line = _line(holder, f"toc {depth}")
        if index == 0:
            begin_field(line, r'TOC \o "1-2" \h \z')
        link = add(line, "w:hyperlink", anchor=bookmarks.name(heading))
        run = add(link, "w:r")
        add_text(run, "w:t", " ".join(block_text(heading).split()))
        add(run, "w:tab")
        add_field(link, rf"PAGEREF {bookmarks.name(heading)} \h")
    field_part(line, "end")


def number_contents(body: Element, sheet: Element, footnotes: Element) -> None:
    """Store each entry's page, once the body and the styles are complete."""
    pages = bookmark_pages(body, sheet, footnotes)
    for link in body.iterfind("{*}sdt//{*}hyperlink"):
        *_, number = link.iter("{*}t")
        number.text = str(pages.get(attribute(link, "anchor"), ""))


def _line(parent: Element, style: str) -> Element:
    line = add(parent, "w:p")
    add(add(line, "w:pPr"), "w:pStyle", style_id(style))
    return line
