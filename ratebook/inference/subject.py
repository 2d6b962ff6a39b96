"""The document under check, and what several rules need to know about it."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from ratebook.document import Document, Origin
from ratebook.document.outline import section_names
from ratebook.findings import Finding
from ratebook.inference.places import Passage, passages
from ratebook.inference.schedules import Schedule, find_schedules
from ratebook.inference.tables import Entry, Sheet, find_sheets


class Subject:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.blocks = document.blocks
        self.tally: Counter[str] = Counter()  # how much each rule found to check
        self.suspect_cells: set[Entry] = set()  # already reported, so that one typo gives one finding

    @cached_property
    def sheets(self) -> list[Sheet]:
        return find_sheets(self.blocks)

    @cached_property
    def schedules(self) -> list[Schedule]:
        return find_schedules(self.blocks)

    @cached_property
    def passages(self) -> list[Passage]:
        return list(passages(self.blocks))

    @cached_property
    def _section_names(self) -> list[str]:
        return section_names(self.blocks)

    def is_suspect(self, origin: Origin, printed: str) -> bool:
        """Is the figure one of those already reported?"""
        place = (origin.page, origin.line)
        return any(
            printed in cell.text and (cell.origin.page, cell.origin.line) == place
            for cell in self.suspect_cells
        )

    def in_order(self, findings: Iterable[Finding]) -> tuple[Finding, ...]:
        """As they come in the document. A Word file has neither lines nor pages, only sections."""
        starts = {self.section(block): block for block in reversed(range(len(self.blocks)))}

        def place(finding: Finding) -> tuple[int, ...]:
            origin = finding.origin
            return origin.page, origin.line, origin.column, starts.get(finding.section, 0)

        return tuple(sorted(findings, key=place))

    def section(self, block: int) -> str:
        return re.sub(r"^(?i:schedule) (?=\w+-)", "", self._section_names[block])
