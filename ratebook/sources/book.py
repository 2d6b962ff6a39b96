"""A loaded cycle with the Document that it compiles to, and the faults in its sources."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from ratebook.document import Document, Origin
from ratebook.findings import Finding
from ratebook.sources.compile import compile_book
from ratebook.sources.inline import Record
from ratebook.sources.loaded_cycle import LoadedCycle
from ratebook.sources.schema import DEFINITIONS
from ratebook.sources.workbooks import CellOrigin


class Book(LoadedCycle):
    """Get one from `Project.open`. Faults in the sources never raise: they are in `findings`."""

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
    def warnings(self) -> tuple[Finding, ...]:
        """What loading and compiling found that does not stop the text from being printed."""
        return self.explained([*self._log.warnings, *self.record.warnings])

    def section_at(self, origin: Origin) -> str:
        """Where the words or the definition at `origin` print: `PF-14 section 3.1.1`."""
        if isinstance(origin, CellOrigin) and (read := self._workbook_cells.get(origin)):
            book, name = read
            return book.record.printed_in.get(name, book.chapters[name.partition(".")[0]].cite)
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

    @cached_property
    def _workbook_cells(self) -> dict[Origin, tuple[Book, str]]:
        """The figure or table that reads each cell. One workbook may serve many documents."""
        return {
            value.origin: (book, value.row.table.name if value.row else value.name)
            for book in reversed(self.with_used())
            for value in book.values()
            if isinstance(value.origin, CellOrigin)
        }

    def explained(self, findings: Iterable[Finding]) -> tuple[Finding, ...]:
        """The findings once each, in the order of the sources, with their source lines and sections."""
        lines = {name: text for book in self.with_used() for name, text in book.cycle.lines.items()}
        distinct = {(finding.origin, finding.message): finding for finding in findings}
        complete = []
        for finding in distinct.values():
            origin, text = finding.origin, lines.get(finding.origin.file, [])
            line = text[origin.line - 1] if 0 < origin.line <= len(text) else ""
            context = origin.address if isinstance(origin, CellOrigin) else finding.context
            section = finding.section or self.section_at(origin)
            complete.append(replace(finding, source_line=line, section=section, context=context))
        return tuple(sorted(complete, key=lambda f: (f.origin.file, f.origin.line, f.origin.column)))
