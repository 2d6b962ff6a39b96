"""Differences that come from setting the same words in type: spaces, hyphens at line ends, capitals."""

import re
from collections.abc import Sequence

from ratebook.document import Style
from ratebook.document.walk import text_of
from ratebook.verify.align import Gap, clusters
from ratebook.verify.pieces import BOTH, SCRIPTS, Piece
from ratebook.verify.reading import Reading

_REACH = 2  # words
# A space matters between two letters, and wherever it would make other numbers of the same digits.
_TELLING = re.compile(r"[^\W\d]\|[^\W\d]|\d[.,]?\|\d|\d\|[.,]\d|\.\|\d")
_RAISED_MARKER = r"(?:\d{1,3}|[ivx]{1,4}|[a-z]|[*†‡§]{1,3})/?(?!\w)"
_LETTER_SPACED = re.compile(r"(?:\S ){3,}\S")


def without_setting(redline: Reading, version: Reading, gaps: Sequence[Gap]) -> list[Gap]:
    """The gaps that are differences in wording."""
    real = []
    for cluster in clusters(gaps, _REACH):
        if len(cluster) == 1 or not reads_alike(
            redline, version, gaps[cluster[0]].through(gaps[cluster[-1]])
        ):
            real += [gaps[index] for index in cluster if not reads_alike(redline, version, gaps[index])]
    return real


def reads_alike(redline: Reading, version: Reading, gap: Gap) -> bool:
    a, b = _Cursor(redline, gap.found), _Cursor(version, gap.expected)
    started = False
    while a.character or b.character:
        if a.skip_marker(b) or b.skip_marker(a):
            started = False
        elif a.character == b.character or _same_in_capitals(a, b):
            if (
                started
                and a.spaced != b.spaced
                and a.space_would_tell()
                and not (a.is_loose() or b.is_loose())
            ):
                return False
            a.advance()
            b.advance()
            started = True
        elif a.at_hyphen() and (a.ends_line() or b.begins_line()):
            a.advance()
        elif b.at_hyphen() and (b.ends_line() or a.begins_line()):
            b.advance()
        else:
            return False
    return True


def _same_in_capitals(a: "_Cursor", b: "_Cursor") -> bool:
    return a.character.lower() == b.character.lower() and (a.in_printed_capitals() or b.in_printed_capitals())


class _Cursor:
    """Walks over the characters of some words, skipping spaces."""

    def __init__(self, reading: Reading, words: range) -> None:
        self._reading, self._text = reading, reading.text
        self._at = reading.start(words.start)
        self._stop = reading.end(words[-1]) if words else self._at
        self._last = reading.end(words.start - 1) - 1  # the character before this one
        self._answered = -1  # where the other file's marker was last passed

    @property
    def character(self) -> str:
        return self._text[self._at] if self._at < self._stop else ""

    @property
    def spaced(self) -> bool:
        return self._at > self._last + 1

    def advance(self) -> None:
        self._last, self._at = self._at, self._next()

    def skip_marker(self, other: "_Cursor") -> bool:
        """Pass a note's number, where the other file has a note and leaves the numbering to the printer."""
        number = other._reading.marker_places.get(other._at)
        if number is None or not self.character or other._answered == other._at:
            return False
        index = self._reading.index_at(self._at)
        raised = Style.SUPERSCRIPT in self._reading.pieces[index].style
        stop = min(self._reading.offsets[index + 1], self._stop) if raised else self._stop
        pattern = _RAISED_MARKER if raised else rf"\[\^?{number}\]:?|\({number}\)|{number}[./)]?(?=\s|$)"
        marker = re.compile(pattern).match(self._text, self._at, stop)
        if marker is None:
            return False
        # The stop after `rate1.` ends the sentence.
        keep_stop = marker[0][-1] in ".)" and other.character == marker[0][-1] and marker[0][0].isdigit()
        while self._at < marker.end() - keep_stop:
            self.advance()
        other._answered = other._at
        return True

    def space_would_tell(self) -> bool:
        before, after = (
            self._text[max(self._last - 1, 0) : self._last + 1],
            self._text[self._at : self._at + 2],
        )
        return bool(_TELLING.search(f"{before}|{after}"))

    def is_loose(self) -> bool:
        """Whether the file leaves it open if a space stands before this character."""
        first, last = self._reading.index_at(self._last), self._reading.index_at(self._at)
        pieces, kept = self._reading.pieces, self._reading.kept
        if pieces[first].place.slot is not pieces[last].place.slot and self._text[self._at].isdigit():
            return False
        if self.begins_line() or (pieces[first].style ^ pieces[last].style) & SCRIPTS:
            return True
        # People and programs are careless of the spaces beside a drawn mark.
        dropped = [pieces[n] for n in range(first, last) if not kept[n] and pieces[n].sides is BOTH]
        if dropped and (self.spaced or any(" " in piece.text for piece in dropped)):
            return True
        near = self._text[max(self._last - 6, 0) : self._at + 7]
        return self.spaced and _is_printed(pieces[last]) and self.character.isalpha() and _spaced_out(near)

    def at_hyphen(self) -> bool:
        following = self._text[self._next() : self._next() + 1]
        return (
            self.character == "-"
            and not self.spaced
            and self._text[self._last].isalpha()
            and (following.isalpha() or self._before_dropped_letter())
        )

    def begins_line(self) -> bool:
        return self._wraps(self._last, self._at)

    def ends_line(self) -> bool:
        return self._wraps(self._at, self._next())

    def in_printed_capitals(self) -> bool:
        """A style may print a heading in capitals, whatever was typed."""
        piece = self._reading.pieces[self._reading.index_at(self._at)]
        paragraph = piece.place.paragraph
        spans = paragraph.label if piece.is_label else paragraph.content
        return (
            _is_printed(piece)
            and text_of(spans).isupper()
            and (piece.place.slot is None or Style.BOLD in piece.style)
        )

    def _before_dropped_letter(self) -> bool:
        index = self._reading.index_at(self._at) + 1
        pieces = self._reading.pieces
        return index < len(pieces) and not self._reading.kept[index] and pieces[index].text[:1].isalpha()

    def _next(self) -> int:
        at = self._at + 1
        while at < len(self._text) and self._text[at] == " ":
            at += 1
        return at

    def _wraps(self, before: int, after: int) -> bool:
        first, last = self._reading.index_at(before), self._reading.index_at(after)
        return any(piece.wrapped for piece in self._reading.pieces[first + 1 : last + 1])


def _is_printed(piece: Piece) -> bool:
    return piece.origin.box is not None


def _spaced_out(text: str) -> bool:
    return bool(_LETTER_SPACED.search(text))
