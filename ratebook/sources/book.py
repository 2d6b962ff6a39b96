"""A loaded cycle: its chapters, its figures, and the Document that they compile to."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import TypeVar

from ratebook.calc.formulas import Assertion, Example, Formula
from ratebook.calc.problems import CalcError
from ratebook.calc.scope import Namespace, Scope
from ratebook.calc.tables import Table
from ratebook.calc.values import Value
from ratebook.document import Document, Origin
from ratebook.findings import Finding
from ratebook.sources.chapter import Chapter, load_definitions, load_fields, load_words, open_chapter
from ratebook.sources.compile import compile_book
from ratebook.sources.cycle import Cycle, load_cycle
from ratebook.sources.figures import Figures
from ratebook.sources.inline import Record
from ratebook.sources.log import Log
from ratebook.sources.schema import DEFINITIONS
from ratebook.sources.storage import Shelf

T = TypeVar("T")


class Book:
    """Get one from `Project.open`. Faults in the sources never raise: they are in `findings`."""

    def __init__(self, shelf: Shelf, cycle_name: str, name: str, sibling: Callable[[str], Book]) -> None:
        self.name = name  # with its revision, if it was read from git
        self.root = shelf.root.resolve().parent  # the project's folder
        self._log = Log()
        self._sibling = sibling
        self.cycle: Cycle = load_cycle(shelf, cycle_name, self._log)
        self.namespace = Namespace(cycle_name)
        self.scope = Scope(self.cycle.setting, (self.namespace.members,))
        self.chapters: dict[str, Chapter] = {}
        self.uses: dict[str, Book] = {}
        above_sources = shelf.root.parent.as_posix().rstrip("/")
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

    @cached_property
    def _compiled(self) -> tuple[Document, Record]:
        record = Record()
        return compile_book(self, record), record

    @property
    def document(self) -> Document:
        """A token that could not be resolved prints as `??`, and has an error in `findings`."""
        return self._compiled[0]

    @property
    def record(self) -> Record:
        return self._compiled[1]

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """The errors that leave the text incomplete. `checks.cycle` finds the rest."""
        return self.explained([*self._log.findings, *self.record.log.findings])

    @property
    def superseded(self) -> Book | None:
        name = self.cycle.supersedes
        return self._sibling(name) if name in self.cycle.shelf.cycles() and name != self.cycle.name else None

    @cached_property
    def previous_suffix(self) -> str:
        stated = self.cycle.fields.text("previous_suffix")
        return stated or (self.superseded.cycle.suffix if self.superseded else "")

    @property
    def folders(self) -> tuple[Path, ...]:
        """Its own folder, and those of the cycles that it is based on or uses."""
        cycles = (name for book in self.with_used() for name in book.cycle.lineage)
        return tuple(dict.fromkeys(map(self.cycle.shelf.folder, cycles)))

    @property
    def templates(self) -> Path | None:
        """The project's own templates, if it has any."""
        folder = self.root / "templates"
        return folder if folder.is_dir() else None

    def with_used(self) -> list[Book]:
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

    def assertions(self) -> Iterator[Assertion]:
        return (assertion for chapter in self.chapters.values() for assertion in chapter.assertions)

    @cached_property
    def _homes(self) -> dict[str, tuple[Book, Chapter]]:
        homes: dict[str, tuple[Book, Chapter]] = {}
        for book in self.with_used():
            for chapter in book.chapters.values():
                tables = (m for m in chapter.namespace.members.values() if isinstance(m, Table))
                origins = [chapter.fields.origin, *(draft.origin for draft in chapter.manuscript.drafts[:1])]
                for origin in [*origins, *(table.rows[0].origin for table in tables)]:
                    homes.setdefault(origin.file, (book, chapter))
        homes.pop("", None)
        return homes

    def home_of(self, origin: Origin) -> tuple[Book, Chapter] | None:
        """The book and chapter that a source file belongs to."""
        return self._homes.get(origin.file)

    def section_at(self, origin: Origin) -> str:
        """Where the words or the definition at `origin` print: `PF-14 section 3.1.1`."""
        if (home := self.home_of(origin)) is None:
            return ""
        book, chapter = home
        if drafts := [
            d
            for d in chapter.manuscript.drafts
            if d.origin.file == origin.file and d.origin.line <= origin.line
        ]:
            return chapter.section_name(drafts[-1])
        starts = [
            (at, f"{chapter.name}.{name}")
            for kind in DEFINITIONS
            for name, at in chapter.fields.fields(kind).key_origins.items()
        ]
        starts += [(table.rows[0].origin, table.name) for table in book.tables()]
        places = (((at.line, at.column), name) for at, name in starts if at.file == origin.file)
        above = [(place, name) for place, name in places if place <= (origin.line, origin.column or 1)]
        return book.record.printed_in.get(max(above)[1] if above else "", chapter.cite)

    def explained(self, findings: Iterable[Finding]) -> tuple[Finding, ...]:
        """The findings once each, in the order of the sources, with their source lines and sections."""
        lines = {name: text for book in self.with_used() for name, text in book.cycle.lines.items()}
        distinct = {(finding.origin, finding.message): finding for finding in findings}
        complete = []
        for finding in distinct.values():
            origin, text = finding.origin, lines.get(finding.origin.file, [])
            line = text[origin.line - 1] if 0 < origin.line <= len(text) else ""
            complete.append(
                replace(finding, source_line=line, section=finding.section or self.section_at(origin))
            )
        return tuple(sorted(complete, key=lambda f: (f.origin.file, f.origin.line, f.origin.column)))
