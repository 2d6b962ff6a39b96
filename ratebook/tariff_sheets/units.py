"""The units that sheets are made of: paragraphs and table rows. A sheet never ends inside one."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby, takewhile

from ratebook.document import Block, Paragraph, Role, Row, RowRole, Span, Table
from ratebook.document.outline import Section, outline

Unit = Paragraph | Row


class Text:
    """Blocks, seen as a run of units that are known by their index."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        self.blocks = blocks
        self.places: list[tuple[int, int | None]] = []  # the block, and in a table the row
        self.units: list[Unit] = []
        for index, block in enumerate(blocks):
            rows = block.rows if isinstance(block, Table) else None
            self.places += [(index, None)] if rows is None else [(index, row) for row in range(len(rows))]
            self.units += [block] if isinstance(block, Paragraph) else block.rows

    def heads_above(self, unit: int) -> range:
        """The head rows that are repeated where a sheet begins with this unit."""
        block, row = self.places[unit]
        table = self.blocks[block]
        if not row or not isinstance(table, Table):
            return range(0)
        heads = len(list(takewhile(lambda each: each.role is RowRole.HEAD, table.rows[:row])))
        return range(unit - row, unit - row + heads)

    def shown(self, units: Sequence[int]) -> list[int]:
        """What a sheet with these units prints: they, and the head of any table that it continues."""
        tables = groupby(units, lambda unit: self.places[unit][0])
        return [
            unit for _, run in tables for own in [list(run)] for unit in (*self.heads_above(own[0]), *own)
        ]

    def cut(self, shown: Sequence[int], altered: dict[int, Unit] | None = None) -> tuple[Block, ...]:
        """Those units as blocks again, with `altered` ones in place of the originals."""
        blocks: list[Block] = []
        for index, run in groupby(shown, lambda unit: self.places[unit][0]):
            units = [(altered or {}).get(unit, self.units[unit]) for unit in run]
            block = self.blocks[index]
            if isinstance(block, Table):
                blocks.append(replace(block, rows=tuple(u for u in units if isinstance(u, Row))))
            else:
                blocks += [unit for unit in units if isinstance(unit, Paragraph)]
        return tuple(blocks)

    def sections_of(self, unit: int) -> list[Paragraph]:
        """The title, headings and items over a unit, outermost first; itself too, if it is one."""
        block, found = self.places[unit][0], []
        sections = self._outline
        while section := next((s for s in sections if s.start <= block < s.stop), None):
            found.append(section.heading)
            sections = section.children
        return found

    def within(self, unit: int) -> tuple[Paragraph, ...]:
        """The sections that are open before a unit, without their words."""
        opened = (heading for heading in self.sections_of(unit) if heading is not self.units[unit])
        return tuple(Paragraph((), heading.role, heading.level, heading.label) for heading in opened)

    def before_continued(self, shown: Sequence[int]) -> Block | None:
        """The block before a sheet's first table, which may be its caption, if the table began earlier."""
        if not shown or self.places[shown[0]][1] is None:
            return None
        block = self.places[shown[0]][0]
        rows = [row for index, row in map(self.places.__getitem__, shown) if index == block]
        runs_on = rows != list(range(len(rows)))
        return self.blocks[max(block - 1, 0)] if runs_on else None

    def schedule_of(self, unit: int) -> str:
        titles = (heading for heading in self.sections_of(unit) if heading.role is Role.TITLE)
        parts = (part for title in titles for part in (title.label, title.content))
        words = ("".join(span.text for span in part if isinstance(span, Span)).split() for part in parts)
        return ", ".join(" ".join(part) for part in words if part)

    @cached_property
    def _outline(self) -> list[Section]:
        return outline(self.blocks)
