"""A cycle with its chapters and definitions loaded, before it is compiled to a Document."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Self, TypeVar

from ratebook.calc.formulas import Assertion, Example, Formula
from ratebook.calc.problems import CalcError
from ratebook.calc.scope import Namespace, Scope
from ratebook.calc.values import Table, Value
from ratebook.document import Origin
from ratebook.findings import Finding
from ratebook.sources.chapter import Chapter, load_definitions, load_fields, load_words, open_chapter
from ratebook.sources.cycle import Cycle, load_cycle
from ratebook.sources.determinants import RevenueCase, read_revenue_case
from ratebook.sources.figures import Figures
from ratebook.sources.log import Log
from ratebook.sources.schema import DEFINITIONS
from ratebook.sources.storage import Storage

T = TypeVar("T")


class LoadedCycle:
    def __init__(self, storage: Storage, cycle_name: str, name: str, sibling: Callable[[str], Self]) -> None:
        self.name = name  # with its revision, if it was read from git
        self.root = storage.root.resolve().parent  # the project's folder
        self._log = Log()
        self._sibling = sibling
        self.cycle: Cycle = load_cycle(storage, cycle_name, self._log)
        self.namespace = Namespace(cycle_name)
        self.scope = Scope(self.cycle.setting, (self.namespace.members,))
        self.chapters: dict[str, Chapter] = {}
        self.uses: dict[str, Self] = {}
        self.revenue_case: RevenueCase | None = None
        above_sources = storage.root.parent.as_posix().rstrip("/")
        self.figures = Figures(f"{above_sources}/")

    def load(self) -> None:
        """Apart from `__init__`, so that two books may use each other."""
        log, members = self._log, self.namespace.members
        for listed in self.cycle.fields.snippets("documents"):
            if listed.text in self.chapters:
                log.error("duplicate-name", f"the document `{listed.text}` is listed twice", listed.origin)
                continue
            chapter = self.chapters[listed.text] = open_chapter(listed.text, self.cycle, members)
            members[chapter.name] = chapter.namespace
            load_fields(chapter, listed, log)
            load_words(chapter, listed, log)
        # A formula's input may be a table of any document, here or in a book that this one uses.
        for kind in DEFINITIONS:
            if kind == "formulas":
                self._open_used_books()
            for chapter in self.chapters.values():
                load_definitions(chapter, kind, log)
        self.revenue_case = read_revenue_case(self.cycle, self.scope, log)
        if named := self.cycle.fields.snippet("supersedes"):
            with log.catching():
                self.cycle.require_cycle(named)

    def _open_used_books(self) -> None:
        for alias, (origin, named) in self.cycle.fields.fields("uses").named().items():
            if alias in self.chapters:
                self._log.error("duplicate-name", f"`{alias}` is already the name of a document", origin)
                continue
            try:
                self.uses[alias] = self._sibling(self.cycle.require_cycle(named))
                self.namespace.members[alias] = self.uses[alias].namespace
            except CalcError as error:
                self.namespace.members[alias] = self._log.add(error)

    @property
    def loading_findings(self) -> list[Finding]:
        """The errors, warnings and notes of reading its files."""
        return [*self._log.findings, *self._log.warnings]

    @property
    def superseded(self) -> Self | None:
        name = self.cycle.supersedes
        return (
            self._sibling(name) if name in self.cycle.storage.cycles() and name != self.cycle.name else None
        )

    @cached_property
    def previous_suffix(self) -> str:
        stated = self.cycle.fields.text("previous_suffix")
        return stated or (self.superseded.cycle.suffix if self.superseded else "")

    @property
    def folders(self) -> tuple[Path, ...]:
        """Its own folder, and those of the cycles that it is based on or uses."""
        cycles = (name for book in self.with_used() for name in book.cycle.lineage)
        return tuple(dict.fromkeys(map(self.cycle.storage.folder, cycles)))

    @property
    def templates(self) -> Path | None:
        """The project's own templates, if it has any."""
        folder = self.root / "templates"
        return folder if folder.is_dir() else None

    def with_used(self) -> list[Self]:
        books = [self]
        for book in books:
            books += [used for used in dict.fromkeys(book.uses.values()) if used not in books]
        return books

    def _defined(self, kind: type[T]) -> Iterator[T]:
        members = (
            member for chapter in self.chapters.values() for member in chapter.namespace.members.values()
        )
        return (member for member in members if isinstance(member, kind))

    def tables(self) -> Iterator[Table]:
        return self._defined(Table)

    def formulas(self) -> Iterator[Formula]:
        return self._defined(Formula)

    def values(self) -> Iterator[Value]:
        """The named values, and then every table's cells."""
        yield from self._defined(Value)
        yield from (cell for table in self.tables() for row in table.rows for cell in row.cells.values())

    def examples(self) -> Iterator[Example]:
        every = (example for chapter in self.chapters.values() for example in chapter.examples.values())
        return (example for example in every if isinstance(example, Example))

    def expected(self) -> set[Value]:
        """The named figures that examples expect, such as a bill that a workbook works out."""
        found = set()
        for example in self.examples():
            for source in (example.expect, *(source for _, source in example.steps.values())):
                with suppress(CalcError):
                    if source.text[:1].isalpha() and (term := example.scope.compile(source)).op == "value":
                        found.add(term.target)
        return found

    def assertions(self) -> Iterator[Assertion]:
        return (assertion for chapter in self.chapters.values() for assertion in chapter.assertions)

    @cached_property
    def _homes(self) -> dict[str, tuple[Self, Chapter]]:
        homes: dict[str, tuple[Self, Chapter]] = {}
        for book in self.with_used():
            for chapter in book.chapters.values():
                tables = (m for m in chapter.namespace.members.values() if isinstance(m, Table))
                origins = [chapter.fields.origin, *(draft.origin for draft in chapter.manuscript.drafts[:1])]
                for origin in [*origins, *(table.rows[0].origin for table in tables)]:
                    homes.setdefault(origin.file, (book, chapter))
        homes.pop("", None)
        return homes

    def home_of(self, origin: Origin) -> tuple[Self, Chapter] | None:
        """The book and chapter that a source file belongs to."""
        return self._homes.get(origin.file)
