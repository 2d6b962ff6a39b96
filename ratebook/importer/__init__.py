"""Write a document that was read from a file as the sources of a cycle."""

from collections.abc import Mapping

from ratebook.document import Paragraph, Role, Style, Table
from ratebook.document.walk import block_text, text_of
from ratebook.importer.documents import write_part
from ratebook.importer.draft import Draft, Form, as_yaml
from ratebook.importer.links import Links
from ratebook.importer.markup import escape, inline, one_line
from ratebook.importer.numbering import number_parts
from ratebook.importer.parts import Part, cover_lines, find_parts, name_parts
from ratebook.importer.wording import Wording
from ratebook.inference.subject import Subject
from ratebook.inference.tables import Sheet, find_sheets
from ratebook.sources.schema import FORMAT
from ratebook.sources.storage import CYCLE_FILE

__all__ = ["Draft", "Form", "write_sources"]

_HINTS = """
# Worth adding: effective, expires, supersedes, publisher and docket.
"""


def write_sources(subject: Subject, forms: Mapping[int, Form], name: str) -> Draft:
    """The cycle's files. `name` is its title if the document shows none."""
    draft = Draft(subject, forms)
    sheets = {sheet.blocks[0]: sheet for sheet in find_sheets(subject.blocks, seamless=True)}
    joined = {index for sheet in sheets.values() for index in _later_parts(sheet, draft)}
    cover = cover_lines(subject.blocks)
    if any(map(draft.form, cover)) or not (parts := find_parts(subject.schedules, {*cover, *joined})):
        cover, parts = {}, find_parts(subject.schedules, joined)
    suffix = name_parts(parts, subject.blocks, {index for index, form in forms.items() if form})
    numbering = number_parts(parts, draft)
    links = Links(parts, draft)
    for part in parts:
        write_part(Wording(part, links, draft, [other.name for other in parts]), sheets)
    draft.made["documents"] = len(parts)

    draft.add(CYCLE_FILE, f"format: {FORMAT}\n")
    front = _cover(list(cover.values())) if cover else {"title": _title(parts, name), "front_matter": "no"}
    draft.add(CYCLE_FILE, as_yaml(front), next(iter(cover), None))
    draft.add(CYCLE_FILE, f'suffix: "{suffix}"\n' if suffix else "")
    settings = {"numbering": numbering, "documents": [part.name for part in parts]}
    draft.add(CYCLE_FILE, as_yaml(settings | ({"units": draft.units} if draft.units else {})) + _HINTS)
    return draft


def _later_parts(sheet: Sheet, draft: Draft) -> range:
    """The blocks that a table over several pages takes in. Its repeated titles and heads print only once."""
    later, kept = range(sheet.blocks[0] + 1, sheet.blocks[-1] + 1), set(map(id, sheet.source))
    for index in later:
        block = draft.subject.blocks[index]
        draft.repeats += (
            [row for row in block.rows if id(row) not in kept] if isinstance(block, Table) else [block]
        )
    return later


def _cover(lines: list[Paragraph]) -> dict[str, object]:
    """The cover prints its publisher, its title and then its other lines."""
    texts = [
        one_line(inline(line.content, call=lambda note: "", ignore=Style.BOLD), "<br>") for line in lines
    ]
    fields: dict[str, object] = {}
    if [line.role for line in lines[1:2]] == [Role.COVER_TITLE]:
        fields["publisher"] = texts.pop(0)
    elif len(texts) > 1 and lines[0].role is not Role.COVER_TITLE and len(texts[0].split()) < 3:
        texts[:2] = [" ".join(texts[:2])]
    return fields | {"title": texts[0].replace("<br>", " ")} | ({"cover": texts[1:]} if texts[1:] else {})


def _title(parts: list[Part], name: str) -> str:
    titles = [
        part.schedule.blocks[part.title - part.schedule.start] for part in parts[:1] if part.title is not None
    ]
    words = [block_text(title) for title in titles if isinstance(title, Paragraph) and text_of(title.content)]
    return one_line(escape(words[0] if words else name)) or "Imported document"
