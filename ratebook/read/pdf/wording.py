"""Turn lines into spans: spaces between words, hyphens at line ends undone, footnotes at their calls."""

import re
from array import array
from collections.abc import Callable
from itertools import pairwise

from ratebook.document import Inline, Mark, Note, Paragraph, Span, Style
from ratebook.document.printed import Glyphs
from ratebook.read.pdf.geometry import Box
from ratebook.read.pdf.lines import SCRIPTS
from ratebook.read.pdf.shapes import MARKS, Line, Word
from ratebook.read.pdf.tolerances import ASCENT, DESCENT, HYPHENATED, TAB

_HYPHENS = ("-", "‐")
_BREAKING = (*_HYPHENS, "/", "–", "—")  # a line may end on these inside a word
_WORDS = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_STEM = re.compile(r"([^\W\d_]+)[-‐]$")
_NOT_MARKS = ~MARKS
_NOT_SCRIPTS = ~SCRIPTS


class Hyphens:
    """Whether a hyphen at a line's end belongs to its word, going by the rest of the document."""

    def __init__(self, lines: list[Line]) -> None:
        pairs = ((a.text, b.text) for a, b in pairwise(lines) if a.words[-1].text.endswith(_HYPHENS))
        broken = [halves for a, b in pairs if (halves := _halves(a.lower(), b.lower()))]
        compounds = set(_WORDS.findall(" ".join(line.text for line in lines).lower())) if broken else set()
        self._whole = {word for compound in compounds for word in compound.split("-")}
        self._pairs = {pair for compound in compounds for pair in pairwise(compound.split("-"))}
        soft = sum("".join(halves) in self._whole and halves not in self._pairs for halves in broken)
        self._hyphenates = soft > HYPHENATED * len(broken)

    def is_soft(self, line: str, following: str) -> bool:
        halves = _halves(line.lower(), following.lower())
        if halves is None or halves in self._pairs or (following[0].isupper() and not line[-2].isupper()):
            return False
        return "".join(halves) in self._whole or (self._hyphenates and following[0].islower())


_NO_HYPHENS = Hyphens([])


def _halves(line: str, following: str) -> tuple[str, str] | None:
    stem, rest = _STEM.search(line[-40:]), _WORDS.match(following)
    return (stem[1], rest[0].partition("-")[0]) if stem and rest else None


def make_content(
    lines: list[Line], hyphens: Hyphens, set_note: Callable[[list[Line]], tuple[Paragraph, ...]]
) -> tuple[Inline, ...]:
    """One span for each run of one look on a line, so that every span has one box."""
    content: list[Inline] = []
    for line, following in zip(lines, [*lines[1:], None], strict=True):
        words, ends_word = line.words, following is not None
        if following and words[-1].text.endswith(_BREAKING):
            if hyphens.is_soft(line.text, following.text):
                last, ends_word = words[-1], False
                words = [*words[:-1], last.part(0, len(last.text) - 1)] if len(last.text) > 1 else words[:-1]
            else:
                ends_word = not _breaks_inside_word(line.text, following.text)
        writer = _LineWriter(line, content)
        for word, after in zip(words, [*words[1:], None], strict=False):
            if word.note is not None:
                writer.flush()
                mark = Mark.DELETED if Style.STRIKE in word.style else Mark.NONE
                content.append(Note(set_note(word.note), mark, line.page.origin(word.box)))
            else:
                writer.add_word(word)
            if after and word.is_apart_from(after):
                writer.add_space(word, _space(word, after), _space_style(word, after), after.edges[0])
        if following and ends_word:
            shared = words[-1].style & following.words[0].style & _NOT_SCRIPTS
            writer.add_space(words[-1], " ", shared, line.right)
        writer.flush()
    return tuple(content)


def line_spans(line: Line) -> tuple[Span, ...]:
    """The spans of a line that is no part of the body."""
    return tuple(
        piece for piece in make_content([line], _NO_HYPHENS, lambda _: ()) if isinstance(piece, Span)
    )


def _breaks_inside_word(text: str, following: str) -> bool:
    suspended = text.endswith(_HYPHENS) and following.startswith(("and ", "or "))  # `short- and long-term`
    return text[-2:-1].strip() != "" and not suspended


def _space(word: Word, after: Word) -> str:
    is_tab = after.left - word.right > TAB * word.size and word.text[-1] not in "$€£="
    return "\t" if is_tab else " "


def _space_style(word: Word, after: Word) -> Style:
    if word.style is after.style and not word.style & MARKS and not word.space_style:
        return word.style
    shared = word.style & after.style
    return shared & _NOT_MARKS | word.space_style | shared & MARKS


class _LineWriter:
    """Starts a new span wherever the look, the link or the tag changes, or the painting jumps."""

    def __init__(self, line: Line, content: list[Inline]) -> None:
        self._line, self._content = line, content
        self._text = ""
        self._edges: list[float] = []
        self._guessed: list[int] = []
        self._style = Style.PLAIN
        self._first = self._last = line.words[0]
        self._right = 0.0

    def add_word(self, word: Word) -> None:
        last = self._last
        if self._text and not (
            word.style is self._style
            and 0 <= word.rank - last.rank <= 1
            and (word.tag, word.colour, word.address) == (last.tag, last.colour, last.address)
        ):
            self.flush()
        if not self._text:
            self._style, self._first = word.style, word
        if " " in word.text:  # text that was not painted on this line
            self._guessed += [n for n, letter in enumerate(word.text, len(self._text)) if letter == " "]
        self._text += word.text
        self._edges += word.edges[:-1]
        self._last, self._right = word, word.edges[-1]

    def add_space(self, word: Word, space: str, style: Style, right: float) -> None:
        if style is not self._style:
            self.flush()
        if not self._text:
            self._style, self._first = style, word
        if not word.spaced:
            self._guessed.append(len(self._text))
        self._text += space
        self._edges.append(word.edges[-1])
        self._last, self._right = word, right

    def flush(self) -> None:
        if not self._text:
            return
        first, line = self._first, self._line
        top, bottom = line.baseline - ASCENT * line.size, line.baseline + DESCENT * line.size
        origin = line.page.origin(Box(self._edges[0], top, self._right, bottom))
        edges = array("f", [*self._edges, self._right])
        glyphs = Glyphs(
            edges, first.baseline, first.size, first.colour, tuple(self._guessed), first.rank, first.tag
        )
        self._content.append(
            Span(self._text, self._style, origin=origin, address=first.address, glyphs=glyphs)
        )
        self._text, self._edges, self._guessed = "", [], []
