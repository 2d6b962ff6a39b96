"""Where each character of a printed paragraph stands in the sources."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from ratebook.document import Cell, Figure, Inline, Link, Note, Paragraph, Span
from ratebook.document.walk import paragraphs, text_of
from ratebook.notation.tokens import fold
from ratebook.sources.editing import EditedFile, Editor

NOTE_CALL = "\ufff9"  # stands for a note among a paragraph's characters

_TOKEN_END = re.compile(r'(?:"[^"]*"|[^"{}])*\}\}')
_LINE_BREAK = re.compile(r"\\?[ \t]*\n[ \t>]*|<br\s*/?>", re.IGNORECASE)
_SPACES = re.compile(r"\s+")
_REACH = 40  # characters that may stand between a YAML scalar's start and its words


@dataclass(frozen=True, eq=False)
class Generated:
    """Characters that nobody typed where they print: a token, a figure's cell, a note or a formula."""

    start: int
    stop: int
    text: str
    source: str = ""  # `{{ fee }}` or `[^1]`; none for a cell or a formula
    file: str = ""
    meaning: Figure | Link | None = None
    figure_length: int = 0  # of the figure, without its unit
    note: Note | None = None


class SourceMap:
    def __init__(self, paragraph: Paragraph, editor: Editor) -> None:
        self.spans = flattened(paragraph)
        self.text = text_of(self.spans)
        self.file: EditedFile | None = None
        self.places: list[tuple[int, int] | None] = []  # of each character, in that file
        self.generated: list[Generated] = []
        for _, group in groupby(
            paragraph.content, lambda piece: piece.origin if piece.origin.line else id(piece)
        ):
            pieces = list(group)
            file = editor.open(pieces[0].origin.file)
            self.file = self.file or file
            self._add(pieces, file if file is self.file else None)

    def _add(self, pieces: list[Inline], file: EditedFile | None) -> None:
        first, start = pieces[0], len(self.places)
        text = NOTE_CALL if isinstance(first, Note) else text_of(pieces)
        whole = _syntax(first, file) if file else None
        meaning = first.meaning if isinstance(first, Span) else None
        if file and not whole and not meaning and (typed := _typed(file, first, text)):
            self.places += typed
            return
        self.places += [whole] * len(text)
        source = file.text[slice(*whole)] if file and whole else ""
        length = len(first.text) if isinstance(first, Span) and isinstance(meaning, Figure) else 0
        note = first if isinstance(first, Note) else None
        self.generated.append(
            Generated(start, start + len(text), text, source, first.origin.file, meaning, length, note)
        )


def flattened(paragraph: Paragraph) -> list[Span]:
    return [piece if isinstance(piece, Span) else Span(NOTE_CALL) for piece in paragraph.content]


def note_text(note: Note) -> str:
    return fold(" ".join(text_of(line.content) for line in note.body)).strip()


def cell_paragraph(cell: Cell) -> Paragraph:
    """A cell's paragraphs as one, with line breaks between them."""
    lines = (line.content for line in paragraphs(cell.blocks) if line.content)
    return Paragraph(tuple(piece for line in lines for piece in (Span("\n"), *line))[1:])


def _syntax(piece: Inline, file: EditedFile) -> tuple[int, int] | None:
    """The whole of the token, note call or picture that a piece was made from."""
    at = file.offset(piece.origin)
    if isinstance(piece, Note):
        return file.text.rfind("[^", 0, at + 2), file.text.index("]", at) + 1
    if piece.picture:
        return at, at + piece.origin.length
    opening = len(file.text[:at].rstrip()) - 2
    end = _TOKEN_END.match(file.text, at) if opening >= 0 and file.text.startswith("{{", opening) else None
    return (opening, end.end()) if end else None


def _typed(file: EditedFile, piece: Inline, text: str) -> list[tuple[int, int]] | None:
    at, length = file.offset(piece.origin), piece.origin.length
    if not length and text in (" ", "\n") and (found := _LINE_BREAK.search(file.text, at)):
        return [found.span()]
    if len(text) == 1 and length > 1 and file.text[at] in "\\&":
        return [(at, at + length)]
    for start in range(at, at + _REACH):
        if len(places := list(_walk(file.text, start, text))) == len(text):
            return places
    return None


def _walk(source: str, at: int, text: str) -> Iterator[tuple[int, int]]:
    """The places of as many characters as the source has from here. YAML folds lines into one space."""
    for index, character in enumerate(text):
        stop = at + 1
        if fold(source[at:stop]) != fold(character):
            return
        if not text[index + 1 : index + 2].isspace() and (spaces := _SPACES.match(source, at)):
            stop = spaces.end() if index + 1 < len(text) else stop
        yield at, stop
        at = stop
