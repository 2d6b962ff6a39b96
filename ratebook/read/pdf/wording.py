"""Turn lines into spans: spaces between words, hyphens at line ends undone, footnotes at their calls."""

import re
from collections.abc import Callable
from itertools import pairwise

from ratebook.document import Inline, Mark, Note, Paragraph, Span, Style
from ratebook.read.pdf.geometry import Box
from ratebook.read.pdf.lines import SCRIPTS
from ratebook.read.pdf.shapes import MARKS, Line, Word

_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st"})
_HYPHENS = ("-", "‐")
_WORDS = re.compile(r"[^\W\d_]+(?:-[^\W\d_]+)*")
_STEM = re.compile(r"([^\W\d_]+)[-‐]$")
_NOT_MARKS = ~MARKS
_NOT_SCRIPTS = ~SCRIPTS


class Hyphens:
    """Whether a hyphen at a line's end belongs to its word, going by the rest of the document."""

    def __init__(self, lines: list[Line]) -> None:
        texts = [line.text.lower() for line in lines]
        broken = [halves for a, b in pairwise(texts) if a.endswith(_HYPHENS) and (halves := _halves(a, b))]
        compounds = set(_WORDS.findall(" ".join(texts))) if broken else set()
        self._whole = {word for compound in compounds for word in compound.split("-")}
        self._pairs = {pair for compound in compounds for pair in pairwise(compound.split("-"))}
        soft = sum("".join(halves) in self._whole and halves not in self._pairs for halves in broken)
        self._hyphenates = soft > 0.1 * len(broken)

    def is_soft(self, line: str, following: str) -> bool:
        halves = _halves(line.lower(), following.lower())
        if halves is None or halves in self._pairs or (following[0].isupper() and not line[-2].isupper()):
            return False
        return "".join(halves) in self._whole or (self._hyphenates and following[0].islower())


def _halves(line: str, following: str) -> tuple[str, str] | None:
    stem, rest = _STEM.search(line[-40:]), _WORDS.match(following)
    return (stem[1], rest[0].partition("-")[0]) if stem and rest else None


def make_content(
    lines: list[Line], hyphens: Hyphens, set_note: Callable[[list[Line]], tuple[Paragraph, ...]]
) -> tuple[Inline, ...]:
    """One span for each run of one style on a line, so that every span has one box."""
    content: list[Inline] = []
    for line, following in zip(lines, [*lines[1:], None], strict=True):
        words, ending = line.words, ""
        if following:
            text = line.text
            if hyphens.is_soft(text, following.text):
                last = words[-1]
                words = [*words[:-1], last.part(0, len(last.text) - 1)] if len(last.text) > 1 else words[:-1]
            elif not _breaks_inside_word(text, following.text):
                ending = " "
        writer = _LineWriter(line, content)
        for word, after in zip(words, [*words[1:], None], strict=False):
            if word.note is not None:
                writer.flush()
                mark = Mark.DELETED if Style.STRIKE in word.style else Mark.NONE
                content.append(Note(set_note(word.note), mark, line.page.origin(word.box)))
            else:
                writer.add(word.text, word.style, word.left, word.right)
            if after and word.is_apart_from(after):
                writer.add(_space(word, after), _space_style(word, after), word.right, after.left)
        if following and ending:
            shared = words[-1].style & following.words[0].style & _NOT_SCRIPTS
            writer.add(ending, shared, line.right, line.right)
        writer.flush()
    return tuple(content)


def _breaks_inside_word(text: str, following: str) -> bool:
    suspended = text.endswith(_HYPHENS) and following.startswith(("and ", "or "))  # `short- and long-term`
    return text.endswith((*_HYPHENS, "/", "–", "—")) and text[-2:-1].strip() != "" and not suspended


def _space(word: Word, after: Word) -> str:
    is_tab = after.left - word.right > 4 * word.size and word.text[-1] not in "$€£="
    return "\t" if is_tab else " "


def _space_style(word: Word, after: Word) -> Style:
    if word.style is after.style and not word.style & MARKS and not word.space_style:
        return word.style
    shared = word.style & after.style
    return shared & _NOT_MARKS | word.space_style | shared & MARKS


class _LineWriter:
    def __init__(self, line: Line, content: list[Inline]) -> None:
        self._line, self._content = line, content
        self._texts: list[str] = []
        self._style = Style.PLAIN
        self._left = self._right = 0.0

    def add(self, text: str, style: Style, left: float, right: float) -> None:
        if style is not self._style:
            self.flush()
        if not self._texts:
            self._style, self._left = style, left
        self._texts.append(text)
        self._right = right

    def flush(self) -> None:
        if self._texts:
            _, top, _, bottom = self._line.box
            origin = self._line.page.origin(Box(self._left, top, self._right, bottom))
            text = "".join(self._texts)
            text = text if text.isascii() else text.translate(_LIGATURES)
            self._content.append(Span(text, self._style, origin=origin))
            self._texts = []
