"""Read a Word file, with its tracked changes, into the document model."""

from ratebook.document import Aside, Document, Origin, Paragraph, Role, Unread
from ratebook.document.walk import paragraphs
from ratebook.ooxml.markup import Element, attribute, child, children, is_on, name
from ratebook.ooxml.memo import Memo
from ratebook.ooxml.package import Package, Part
from ratebook.read.docx.comments import read_comments
from ratebook.read.docx.numbering import Lists
from ratebook.read.docx.running import running_lines
from ratebook.read.docx.sections import section_lines
from ratebook.read.docx.source import Source
from ratebook.read.docx.story import Story
from ratebook.read.docx.styles import Styles
from ratebook.read.structure import infer_structure

__all__ = ["read_docx"]


def read_docx(data: bytes, name: str) -> Document:
    """The document in these bytes. `name` is the file's, for messages and origins."""
    package = Package(data, name)
    styles = Styles(package.part("styles"))
    settings = package.part("settings")
    lists = Lists(package.part("numbering"), styles)
    memo = Memo.found_in(part.root for part in package.parts("customXml")) if styles.ours else Memo()
    source = Source(Origin(name), styles, lists, _notes(package), memo)
    blocks = Story(source, package.main).read(package.body)
    running, by_section = _running(
        package, source, facing_pages=is_on(child(settings, "w:evenAndOddHeaders"))
    )
    title = child(package.part("core-properties"), "title")
    return Document(
        blocks if styles.ours else infer_structure(blocks),
        running,
        title="" if title is None else title.text or "",
        aside=(*by_section, *source.shapes),
        unread=tuple(source.unread),
        comments=read_comments(package),
    )


def _notes(package: Package) -> dict[tuple[str, str], tuple[Part, Element]]:
    return {
        (f"w:{kind}Reference", attribute(note, "id")): (part, note)
        for kind in ("footnote", "endnote")
        for part in package.parts(f"{kind}s")
        for note in children(part.root, f"w:{kind}")
    }


def _running(
    package: Package, source: Source, *, facing_pages: bool
) -> tuple[tuple[Paragraph, ...], tuple[Aside, ...]]:
    """Each distinct line of the headers and footers, and each section's own."""
    sections = list(package.body.iter("{*}sectPr"))
    # A file keeps its first-page and even-page variants even while they are switched off.
    printed = {"first": any(is_on(child(section, "w:titlePg")) for section in sections), "even": facing_pages}
    running = []
    by_link: dict[str, list[Paragraph]] = {}
    for role in (Role.HEADER, Role.FOOTER):
        links = dict.fromkeys(
            attribute(reference, "id", "r")
            for section in sections
            for reference in section
            if name(reference) == f"w:{role.value}Reference"
            and printed.get(attribute(reference, "type"), True)
        )
        lines: list[Paragraph] = []
        for link in links:
            if (part := package.main.linked(link)) is None:
                source.unread.append(Unread(f"a {role.value} is missing from the file", source.origin))
            else:
                by_link[link] = list(paragraphs(Story(source, part, running=True).read(part.root)))
                lines += by_link[link]
        running += running_lines(lines, role)
    return tuple(running), tuple(section_lines(sections, by_link, package.main))
