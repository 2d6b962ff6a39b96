"""References to documents and sections, in this book and in the books that it uses."""

from __future__ import annotations

from dataclasses import dataclass

from ratebook.calc.problems import CalcError
from ratebook.errors import did_you_mean
from ratebook.sources.chapter import Chapter
from ratebook.sources.drafts import Draft
from ratebook.sources.loaded_cycle import LoadedCycle


@dataclass(frozen=True)
class Target:
    chapter: Chapter
    section: Draft | None = None  # None for the whole document

    @property
    def id(self) -> str:
        return self.section.id if self.section else self.chapter.name


def find_target(path: str, book: LoadedCycle, home: Chapter | None) -> Target:
    """`long-term`, `ptp`, `grsp.delivery-charge` or `power.grsp.ddc`."""
    first, _, rest = path.partition(".")
    if home and path in home.sections:
        return _section(home, path)
    if path in book.chapters:
        return Target(book.chapters[path])
    if rest and first in book.chapters:
        return _section(book.chapters[first], rest)
    if rest and first in book.uses:
        return find_target(rest, book.uses[first], None)
    if isinstance(unusable := book.namespace.members.get(first), CalcError):
        raise unusable
    if rest:
        hint = did_you_mean(first, [*book.chapters, *book.uses])
        raise CalcError("broken-reference", f"`{book.name}` has no document `{first}`", help=hint)
    elsewhere = [f"{name}.{path}" for name, chapter in book.chapters.items() if path in chapter.sections]
    hint = did_you_mean(path, [*(home.sections if home else ()), *book.chapters])
    hint = f"did you mean `{elsewhere[0]}`?" if elsewhere else hint
    raise CalcError("broken-reference", f"there is no section or document `{path}`", help=hint)


def _section(chapter: Chapter, name: str) -> Target:
    if chapter.unreadable:
        raise chapter.unreadable
    found = chapter.sections.get(name, [])
    if not found:
        message = f"`{chapter.name}` has no section `{name}`"
        raise CalcError("broken-reference", message, help=did_you_mean(name, chapter.sections))
    if len(found) > 1:
        lines = ", ".join(str(draft.origin.line) for draft in found)
        message = f"`{name}` could be any of the headings on lines {lines} of `{chapter.name}.md`"
        raise CalcError("broken-reference", message, help="give the one that you mean an id: {#some-id}")
    return Target(chapter, None if found[0] is chapter.title else found[0])
