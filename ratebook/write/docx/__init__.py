"""Write a document as a Word file; a redline's marks become tracked changes."""

import datetime as dt
from collections.abc import Iterable, Iterator
from itertools import takewhile

from ratebook.document import Block, Document, Mark, Paragraph, Role, Span, Table, accept
from ratebook.document.fingerprints import fingerprints
from ratebook.document.walk import notes, paragraphs
from ratebook.ooxml.building import add, legal, root
from ratebook.ooxml.markup import Element
from ratebook.ooxml.memo import Memo
from ratebook.ooxml.package_writer import Package
from ratebook.write.docx.bookmarks import Bookmarks
from ratebook.write.docx.contents import add_contents, contents_entries, number_contents
from ratebook.write.docx.equations import italic_terms
from ratebook.write.docx.house_styles import take_house_styles
from ratebook.write.docx.pictures import Pictures
from ratebook.write.docx.revisions import Revisions
from ratebook.write.docx.sections import SectionWriter, divide
from ratebook.write.docx.story import StoryWriter
from ratebook.write.docx.styles import STEP, StyleSheet

__all__ = ["write_docx"]

_COVER_ROLES = (Role.COVER_TITLE, Role.COVER)
_WORD_SETTINGS = "http://schemas.microsoft.com/office/word"


def write_docx(document: Document, *, author: str = "ratebook", date: dt.date | str | None = None) -> bytes:
    """The bytes of a Word file. `author` and `date` sign its tracked changes, by default undated."""
    lines = list(_all_paragraphs(document))
    marked = any(map(_is_marked, lines)) or _has_marked_cells(document.blocks)
    roles = {line.role for line in lines} | {line.former_shape[0] for line in lines if line.former_shape}
    styles = StyleSheet(has_titles=Role.TITLE in roles)
    bookmarks = Bookmarks(paragraphs(document.blocks))
    package = Package()
    pictures = Pictures(package.add_image)
    story = StoryWriter(styles, Revisions(author, date, lines), bookmarks, pictures)
    section_writer = SectionWriter(story, package)

    cover = list(takewhile(_is_cover, document.blocks))
    # What we generate from a redline's headings would stay behind, unmarked, when its changes are rejected.
    entries = contents_entries(document.blocks) if cover and not marked else []
    sections = divide(document, named=not marked)
    main = root("w:document")
    body = add(main, "w:body")
    story.blocks(body, cover)
    if entries:
        add_contents(body, entries, bookmarks)
    for index, section in enumerate(sections):
        story.blocks(body, section.blocks[0 if index else len(cover) :])
        is_last = index == len(sections) - 1
        holder = body if is_last else story.spacer(body)
        if len(body) == 0:
            story.spacer(body)
        section_writer.add_properties(holder, section, has_cover=bool(entries) and index == 0)

    package.add("footnotes", story.footnotes)
    sheet = styles.part(document.design.language)
    if document.design.word_styles:
        take_house_styles(sheet, document.design.word_styles)
    if entries:
        number_contents(body, sheet, story.footnotes)
    package.add("styles", sheet)
    package.add("settings", _settings(marked=marked, has_contents=bool(entries)))
    ids = {name: legal(block_id) for block_id, name in bookmarks.anchors.items()}
    printed = fingerprints((accept(document) if marked else document).blocks) if ids else ()
    memo = Memo(ids, italic_terms(lines), pictures.digests, printed)
    return package.pack(main, memo, title=document.title, author=author)


def _all_paragraphs(document: Document) -> Iterator[Paragraph]:
    yield from paragraphs(document.blocks)
    for note in notes(document.blocks):
        yield from note.body
    yield from document.running


def _is_cover(block: Block) -> bool:
    return isinstance(block, Paragraph) and block.role in _COVER_ROLES


def _is_marked(paragraph: Paragraph) -> bool:
    if paragraph.mark is not Mark.NONE or paragraph.former_shape:
        return True
    return any(
        piece.mark is not Mark.NONE or (isinstance(piece, Span) and piece.former_style is not None)
        for piece in (*paragraph.label, *paragraph.content)
    )


def _has_marked_cells(blocks: Iterable[Block]) -> bool:
    rows = (row for block in blocks if isinstance(block, Table) for row in block.rows)
    return any({row.mark, *(cell.mark for cell in row.cells)} != {Mark.NONE} for row in rows)


def _settings(*, marked: bool, has_contents: bool) -> Element:
    settings = root("w:settings")
    if marked:
        add(settings, "w:trackRevisions")
    add(settings, "w:defaultTabStop", STEP // 2)
    if has_contents:
        add(settings, "w:updateFields", "true")
    separators = add(settings, "w:footnotePr")
    add(separators, "w:footnote", id=-1)
    add(separators, "w:footnote", id=0)
    compatibility = add(settings, "w:compat")
    add(compatibility, "w:compatSetting", 15, name="compatibilityMode", uri=_WORD_SETTINGS)
    add(
        compatibility,
        "w:compatSetting",
        1,
        name="overrideTableStyleFontSizeAndJustification",
        uri=_WORD_SETTINGS,
    )
    return settings
