"""Write a chosen set of Word's edits into a cycle's files, in memory."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ratebook.document import Figure, Paragraph, Role, Row, Table
from ratebook.document.walk import text_of
from ratebook.importer.apply.figures import set_figures, times_printed
from ratebook.importer.apply.matching import Match, Placed
from ratebook.importer.apply.rewording import Rewording
from ratebook.importer.apply.source_map import Generated, SourceMap, cell_paragraph
from ratebook.importer.apply.structure import Structure
from ratebook.importer.apply.word_edits import WordEdits, all_new, word_edits
from ratebook.sources import Book
from ratebook.sources.editing import Editor
from ratebook.sources.labels import slug
from ratebook.sources.storage import SourceFile


@dataclass(frozen=True)
class Carried:
    files: dict[str, SourceFile]  # by their paths within the cycle
    figures_left: dict[str, str]  # why, by name


def carry(book: Book, matches: Sequence[Match], chosen: Sequence[Match]) -> Carried:
    editor = Editor(book.cycle)
    structure = Structure(book, editor, matches, set(chosen))
    reworded: list[tuple[WordEdits, bool]] = []
    lost: list[Generated] = []
    for each in chosen:
        if each.old and each.new and each.old.print != each.new.print:
            in_cell = isinstance(each.old.unit, Row)
            reworded += ((found, in_cell) for found in _word_edits(each.old, each.new, editor))
        elif each.old and not each.new:
            lost += (token for line in _lines(each.old) for token in SourceMap(line, editor).generated)
    words = Rewording([token for token in (*lost, *(t for f, _ in reworded for t in f.lost)) if token.source])
    for found, in_cell in reworded:
        words.rewrite(found, in_cell=in_cell)
    for each in chosen:
        if each.old and each.new and each.old.print.words != each.new.print.words:
            _keep_id(each.old, each.new, structure, book)
            _fill_cells(each.old, each.new, structure, words)

    places = times_printed(book.document.blocks)
    places.subtract(times_printed(_block(each.old) for each in chosen if each.old and not each.new))
    places.subtract(t.meaning.name for f, _ in reworded for t in f.lost if isinstance(t.meaning, Figure))
    left = set_figures((figure for found, _ in reworded for figure in found.figures), places, book, editor)
    structure.carry_over(words)
    return Carried(editor.changed(), left)


def _block(source: Placed) -> Paragraph | Table:
    return source.unit if isinstance(source.unit, Paragraph) else Table((source.unit,))


def _lines(source: Placed) -> list[Paragraph]:
    return (
        [source.unit] if isinstance(source.unit, Paragraph) else list(map(cell_paragraph, source.unit.cells))
    )


def _word_edits(old: Placed, new: Placed, editor: Editor) -> Iterator[WordEdits]:
    """Of a paragraph or of each cell, and of the notes that stay in it."""
    pending = list(zip(_lines(old), _lines(new), strict=True)) if len(_lines(old)) == len(_lines(new)) else []
    for was, now in pending:
        found = word_edits(SourceMap(was, editor), now)
        yield found
        for token, where in found.kept.items():
            if token.note and len(body := found.notes[where.start].body) == len(token.note.body):
                pending += zip(token.note.body, body, strict=True)


def _keep_id(old: Placed, new: Placed, structure: Structure, book: Book) -> None:
    """References know a heading by its words, so one that is cited keeps its old words as its id."""
    home = structure.home(old)
    if not home or not isinstance(old.unit, Paragraph) or old.unit.role is not Role.HEADING:
        return
    outline, segment = home
    name = old.unit.id.rpartition(".")[2]
    assert segment.draft and isinstance(new.unit, Paragraph)
    if "#" in segment.draft.attributes or "/" in name or name == slug(text_of(new.unit.content)):
        return
    token = rf"(?:ref|label|item|title)\(\s*{re.escape(name)}\s*\)"
    storage, cited = book.cycle.storage, re.compile(rf"{token}|\b{re.escape(old.unit.id)}(?![\w-])".encode())
    paths = ((cycle, path) for cycle in storage.cycles() for path in storage.listing(cycle))
    files = (
        storage.read(cycle, path) for cycle, path in paths if path.endswith((".md", ".yaml", ".yml", ".csv"))
    )
    if any(file and cited.search(file.data) for file in files):
        line = outline.file.line(segment.lines.start)
        end = line.start + len(outline.file.text[line.start : line.stop].rstrip())
        has_attributes = bool(segment.draft.attributes)
        outline.file.replace(end - has_attributes, end, f" #{name}}}" if has_attributes else f" {{#{name}}}")


def _fill_cells(old: Placed, new: Placed, structure: Structure, words: Rewording) -> None:
    """An empty cell has no words from which to find its place."""
    if not (isinstance(old.unit, Row) and isinstance(new.unit, Row) and old.shape == new.shape):
        return
    if (file := structure.editor.open(old.unit.origin.file)) is None:
        return
    line = file.line(old.unit.origin.line)
    data = structure.data_table(old.table)
    row = next((row for row in data.rows if row.origin == old.unit.origin), None) if data else None
    bars = [at for at in line if file.text[at] == "|" and file.text[at - 1] != "\\"]
    for rank, (was, now) in enumerate(zip(old.unit.cells, _lines(new), strict=True)):
        if cell_paragraph(was).content or not now.content:
            continue
        text = words.cell(all_new(now), file)
        if row and (typed := row.cells[was.key].typed) and typed.origin.line:
            file.reword(file.offset(typed.origin), file.offset(typed.origin), text.replace("−", "-"))
        elif data is None and len(bars) == len(old.unit.cells) + 1:
            file.replace(bars[rank] + 1, bars[rank + 1], f" {text} ")
