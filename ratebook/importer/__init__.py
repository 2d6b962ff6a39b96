"""Write a document that was read from a file as the sources of a cycle."""

from collections.abc import Mapping, Sequence

from ratebook.document import Table
from ratebook.importer.comments import comments_by_block
from ratebook.importer.documents import write_part
from ratebook.importer.draft import Draft, Form, as_yaml
from ratebook.importer.front import front_fields
from ratebook.importer.links import Links
from ratebook.importer.numbering import number_parts
from ratebook.importer.parts import cover_lines, find_parts, name_parts
from ratebook.importer.wording import Wording
from ratebook.inference.subject import Subject
from ratebook.inference.tables import Sheet, find_sheets
from ratebook.rates import Rate
from ratebook.sources.schema import FORMAT
from ratebook.sources.storage import CYCLE_FILE

__all__ = ["Draft", "Form", "write_sources"]

_WORTH_ADDING = ("effective", "expires", "supersedes", "publisher", "docket")


def write_sources(subject: Subject, rates: Sequence[Rate], forms: Mapping[int, Form], name: str) -> Draft:
    """The cycle's files. `name` is its title if the document shows none."""
    draft = Draft(subject, rates, forms)
    sheets = {sheet.blocks[0]: sheet for sheet in find_sheets(subject.blocks, seamless=True)}
    joined = {index for sheet in sheets.values() for index in _later_parts(sheet, draft)}
    cover = cover_lines(subject.blocks)
    if any(map(draft.form, cover)) or not (parts := find_parts(subject.schedules, {*cover, *joined})):
        cover, parts = {}, find_parts(subject.schedules, joined)
    suffix = name_parts(parts, subject.blocks, {index for index, form in forms.items() if form})
    numbering = number_parts(parts, draft)
    links = Links(parts, draft)
    comments = comments_by_block(subject.document.comments, subject.blocks)
    for part in parts:
        write_part(Wording(part, links, draft, [other.name for other in parts]), sheets, comments)
    draft.made["documents"] = len(parts)

    draft.add(CYCLE_FILE, f"format: {FORMAT}\n")
    front = front_fields(draft, list(cover.values()), parts, name)
    draft.add(CYCLE_FILE, as_yaml(front), next(iter(cover), None))
    draft.add(CYCLE_FILE, f'suffix: "{suffix}"\n' if suffix else "")
    settings = {"numbering": numbering, "documents": [part.name for part in parts]}
    draft.add(CYCLE_FILE, as_yaml(settings | ({"units": draft.units} if draft.units else {})))
    draft.add(
        CYCLE_FILE, f"\n# Worth adding: {', '.join(key for key in _WORTH_ADDING if key not in front)}.\n"
    )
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
