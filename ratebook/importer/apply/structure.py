"""Carry over the paragraphs, items, sections, tables and rows that came, went or moved."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import groupby

from ratebook.calc.values import Table as DataTable
from ratebook.document import Cell, Paragraph, Role, Row, RowRole, Table
from ratebook.document.content import cut
from ratebook.document.walk import text_of
from ratebook.importer.apply.matching import Match, Placed
from ratebook.importer.apply.moving import moved_between
from ratebook.importer.apply.outline import Outline, Segment
from ratebook.importer.apply.rewording import Rewording
from ratebook.importer.apply.rows import is_one_line, new_row, pipe_row, put_rows, take_row
from ratebook.importer.apply.source_map import cell_paragraph
from ratebook.importer.apply.word_edits import all_new
from ratebook.importer.markup import WIDTH
from ratebook.redline.likeness import TYPED_LABEL
from ratebook.redline.pairing import heaviest_chain
from ratebook.sources import Book
from ratebook.sources.editing import EditedFile, Editor

_TYPED_ROLES = (Role.BODY, Role.HEADING, Role.ITEM, Role.QUOTE, Role.CAPTION, Role.FORMULA)
_BULLETS = tuple("•◦▪·-–")
_ROOM_TO_INDENT = 6

Home = tuple[Outline, Segment]


class Structure:
    def __init__(self, book: Book, editor: Editor, matches: Sequence[Match], chosen: set[Match]) -> None:
        """Of all the `matches`, only the `chosen` are carried over."""
        self.editor, self.matches, self.chosen = editor, matches, chosen
        self.outlines: dict[str, Outline] = {}
        for chapter in book.chapters.values():
            drafts = chapter.manuscript.drafts
            if drafts and (file := editor.open(drafts[0].origin.file)):
                self.outlines[file.file.name] = Outline(chapter, file)
        self._data = {table.origin: table for each in book.with_used() for table in each.tables()}
        printed = [b for b in book.document.blocks if isinstance(b, Table) and b.origin in self._data]
        self._times_printed = Counter(table.origin for table in printed)
        tokens = [(o, s) for o in self.outlines.values() for s in o.segments if re.match(r"table\b", s.token)]
        self._table_homes = dict(zip(map(id, printed), tokens, strict=False))
        self._members: defaultdict[Segment, list[Match]] = defaultdict(list)
        for each in matches:
            if each.old and (home := self.home(each.old)):
                self._members[home[1]].append(each)

    def home(self, source: Placed) -> Home | None:
        if id(source.table) in self._table_homes:
            return self._table_homes[id(source.table)]
        origin = source.unit.origin
        if isinstance(source.unit, Paragraph) and source.unit.role not in (
            Role.HEADING,
            Role.ITEM,
            Role.TITLE,
        ):
            first = source.unit.content[0].origin  # words that follow a block token have their own lines
            origin = first if origin.column == 1 and first.file == origin.file and first.line else origin
        outline = self.outlines.get(origin.file)
        segment = outline.at(origin.line) if outline else None
        return (outline, segment) if outline and segment else None

    def data_table(self, table: Table | None) -> DataTable | None:
        return self._data.get(table.origin) if table else None

    def carry_over(self, words: Rewording) -> None:
        """After the edits within paragraphs and cells, which move with them."""
        for outline in self.outlines.values():
            outline.gone = {each for each in outline.segments if self._is_deleted(each, outline)}
        anchor: Home | None = None
        for _, group in groupby((m for m in self.matches if m.new), _table_or_paragraph):
            together = list(group)
            if together[0].new and together[0].new.table:
                anchor = self._table(together, anchor, words)
            else:
                anchor = self._paragraph(together[0], anchor, words)
        for outline in self.outlines.values():
            outline.write(words.new_notes.get(outline.file, {}))

    def _is_deleted(self, segment: Segment, outline: Outline) -> bool:
        """A whole document is deleted in cycle.yaml, not here."""
        members = self._members[segment]
        title_stays = all(each.new for each in self._members[outline.segments[0]])
        is_deleted = bool(members) and all(each.new is None and each in self.chosen for each in members)
        return is_deleted and (title_stays or outline.segments[0].role is not Role.TITLE)

    def _paragraph(self, match: Match, anchor: Home | None, words: Rewording) -> Home | None:
        """Returns what the next new paragraph is to follow."""
        line = match.new.unit if match.new else None
        assert isinstance(line, Paragraph)
        if match.old is None:
            if anchor and match in self.chosen and line.role in _TYPED_ROLES:
                lines = words.lines(all_new(_without_label(line)), anchor[0].file, WIDTH - _ROOM_TO_INDENT)
                added = Segment(line.role, line.level, words=lines, bulleted=_is_bulleted(line))
                anchor[0].after[anchor[1]] += [added] if lines else []
            return anchor
        if (home := self.home(match.old)) is None:
            return anchor
        outline, segment = home
        is_typed = not segment.token and len(self._members[segment]) == 1 and match in self.chosen
        was = (segment.role, segment.level if segment.role in (Role.HEADING, Role.ITEM) else line.level)
        if is_typed and was != (line.role, line.level) and {segment.role, line.role} <= set(_TYPED_ROLES[:4]):
            segment.role, segment.level, segment.bulleted = line.role, line.level, _is_bulleted(line)
            outline.reshaped.add(segment)
        return self._place(home, anchor, words)

    def _place(self, home: Home, anchor: Home | None, words: Rewording) -> Home | None:
        outline, segment = home
        members = self._members[segment]
        has_moved = all(each.moved and each in self.chosen for each in members if each.new)
        if not has_moved or anchor is None or segment.role is Role.TITLE:
            return home
        if segment not in outline.gone:
            outline.gone.add(segment)
            lines = outline.words_of(segment)
            if anchor[0] is not outline:
                lines = moved_between("\n".join(lines), outline, anchor[0], words).split("\n")
            anchor[0].after[anchor[1]].append(replace(segment, lines=range(0), words=lines))
        return anchor

    def _table(self, rows: list[Match], anchor: Home | None, words: Rewording) -> Home | None:
        sources = Counter(id(each.old.table) for each in rows if each.old)
        if not sources:
            if anchor and all(each in self.chosen for each in rows):
                anchor[0].after[anchor[1]].append(_pipe_table(rows, _writer(words, anchor[0].file)))
            return anchor
        ((most, _),) = sources.most_common(1)
        source = next(each.old for each in rows if each.old and id(each.old.table) == most)
        assert source.table
        if self._times_printed[source.table.origin] <= 1:
            self._rows(source.table, rows, words)
        home = self.home(source)
        return self._place(home, anchor, words) if home else anchor

    def _rows(self, table: Table, rows: list[Match], words: Rewording) -> None:
        body = [row for row in table.rows if row.role is not RowRole.HEAD]
        file = self.editor.open(body[0].origin.file) if body else None
        if file is None or not all(is_one_line(row, file) for row in body):
            return
        own = {each: each.old for each in rows if each.old and each.old.table is table}
        ranks = {(old.rank, each.new.rank): 1.0 + (not each.moved) for each, old in own.items() if each.new}
        in_order = {rank for rank, _ in heaviest_chain(ranks)}
        after, added = body[0].origin.line - 1, defaultdict[int, list[str]](list)
        model = next((row for row in body if row.role is RowRole.BODY), body[0])
        for each in rows:
            assert each.new and isinstance(each.new.unit, Row)
            row = own[each].unit if each in own else None
            if isinstance(row, Row) and row.role is not RowRole.HEAD:
                if own[each].rank in in_order or not (each.moved and each in self.chosen):
                    after = row.origin.line
                else:
                    added[after].append(take_row(row, file))
            elif row is None and each in self.chosen and each.new.unit.role is not RowRole.HEAD:
                line = new_row(each.new.unit, model, self.data_table(table), file, _writer(words, file))
                added[after] += [line] if line else []
        for each in self.chosen:
            gone = each.old.unit if each.old and each.old.table is table and each not in own else None
            if isinstance(gone, Row) and gone.role is not RowRole.HEAD:
                take_row(gone, file)
        for line_number, lines in added.items():
            put_rows(lines, line_number, file)


def _table_or_paragraph(match: Match) -> int:
    assert match.new
    return id(match.new.table or match.new)


def _writer(words: Rewording, file: EditedFile) -> Callable[[Cell], str]:
    return lambda cell: words.cell(all_new(cell_paragraph(cell)), file)


def _pipe_table(rows: list[Match], written: Callable[[Cell], str]) -> Segment:
    units = [each.new.unit for each in rows if each.new and isinstance(each.new.unit, Row)]
    grid = [[text for c in row.cells for text in (written(c), *[""] * (c.columns - 1))] for row in units]
    width = max(map(len, grid))
    head, *body = ([*texts, *[""] * (width - len(texts))] for texts in grid)
    return Segment(Role.BODY, 0, words=list(map(pipe_row, [head, ["---"] * width, *body])))


def _without_label(line: Paragraph) -> Paragraph:
    """A new heading's or item's label is generated, whatever was typed before its words."""
    typed = TYPED_LABEL.match(text_of(line.content)) if line.role in (Role.HEADING, Role.ITEM) else None
    return replace(line, content=cut(line.content, typed.end())) if typed and not line.label else line


def _is_bulleted(line: Paragraph) -> bool | None:
    return text_of(line.label).strip() in _BULLETS if line.label else None
