"""Write a redline into the new Word file itself, which keeps all that the Document does not hold."""

import datetime as dt
from dataclasses import dataclass

from ratebook.document import Document, Origin
from ratebook.ooxml.accepting import FORMATTING_CHANGES, accept_revisions
from ratebook.ooxml.editing import Editor, StrictDialectError, open_to_edit
from ratebook.ooxml.markup import Element, attribute, child, integer
from ratebook.ooxml.package import Package
from ratebook.write.docx.revisions import Revisions
from ratebook.write.tracked.carrying import Carrier, stories
from ratebook.write.tracked.definitions import adopt_definitions
from ratebook.write.tracked.guide import Guide, Locate
from ratebook.write.tracked.sections import SectionMerger
from ratebook.write.tracked.story import StoryMerger

__all__ = ["StrictDialectError", "Tracked", "WordFile", "write_tracked"]

_HIGHEST_ID = 2**30  # some programs number from near the limit of 2**31, which leaves no room above


@dataclass(frozen=True)
class WordFile:
    name: str
    data: bytes
    document: Document  # as it was compared


@dataclass(frozen=True)
class Tracked:
    data: bytes
    has_changes: bool
    has_formatting_changes: bool


def write_tracked(
    marked: Document,
    old: WordFile,
    new: WordFile,
    *,
    author: str = "ratebook",
    date: dt.date | str | None = None,
) -> Tracked:
    """The new file with the changes of `marked` tracked in it. Rejecting them all gives the old file."""
    before, after = open_to_edit(old.data, old.name), open_to_edit(new.data, new.name)
    guide = Guide(_locator(before), _locator(after))
    guide.follow(marked.blocks, old.document.blocks, new.document.blocks)
    editor = Editor(after)
    for part in (*stories(before), *before.parts("styles"), *before.parts("numbering")):
        accept_revisions(part.root)
    for part in (*stories(after), *after.parts("styles"), *after.parts("numbering")):
        if accept_revisions(part.root):
            editor.changed(part)

    revisions = Revisions(author, date, first_id=_first_free_id(after))
    carrier = Carrier(before, editor, revisions)
    carrier.prepare(before.main, after.main)
    pairs = ((match.old[-1], match.new[-1]) for match in guide.matches.values() if match.old and match.new)
    adopt_definitions(before, editor, pairs, carrier, revisions)
    sections = SectionMerger(before, editor, carrier, revisions)
    breaks = StoryMerger(carrier, revisions)(before.main, after.main, before.body, after.body, guide)
    carrier.sort_notes()
    sections.merge([*breaks, (child(before.body, "w:sectPr"), child(after.body, "w:sectPr"))])
    return Tracked(editor.pack(), bool(revisions.kinds), not revisions.kinds.isdisjoint(FORMATTING_CHANGES))


def _locator(package: Package) -> Locate:
    """Finds the XML that a block of the body was read from."""

    def locate(origin: Origin) -> Element | None:
        return None if origin.element is None else package.main.numbered[origin.element[1]]

    return locate


def _first_free_id(package: Package) -> int:
    """Revisions share their numbering with bookmarks, comments, and the revisions inside those."""
    parts = (*stories(package), *package.parts("comments"))
    kinds = ("{*}bookmarkStart", "{*}comment", "{*}permStart", "{*}ins", "{*}del")
    numbers = (integer(attribute(found, "id")) or 0 for part in parts for found in part.root.iter(*kinds))
    return max((number for number in numbers if 0 < number < _HIGHEST_ID), default=0) + 1
