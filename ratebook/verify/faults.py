"""A fault is a place where the redline and a version disagree. It becomes a finding for people to read."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from ratebook.document import NOWHERE, Origin
from ratebook.findings import Counterpart, Finding, Severity
from ratebook.notation.tokens import is_figure
from ratebook.verify.pieces import Piece
from ratebook.verify.reading import Reading
from ratebook.verify.subject import Subject

MOST_QUOTED = 5  # places, in the notes of a finding that stands for many
_CONTEXT = 7  # words on each side
_LONGEST_IN_MESSAGE = 70
_LONGEST_QUOTE = 2000


@dataclass(frozen=True, slots=True)
class Spot:
    """Some letters of a reading; none where they are missing."""

    reading: Reading
    letters: range
    leans_back: bool = True  # missing letters belong with the word before them, not the one after

    @property
    def pieces(self) -> list[Piece]:
        """The pieces here, or the one beside the missing letters."""
        if self.letters or not len(self.reading):
            return self.reading.pieces_in(self.letters)
        return [self.reading.piece_at(self.letters.start - self.leans_back)]

    @property
    def text(self) -> str:
        """A figure that wraps in its cell is one figure."""
        reading, letters = self.reading, self.letters
        joined = reading.letters[letters.start : letters.stop]
        if all(map(reading.wraps, reading.spaces_in(letters))) and "," in joined and is_figure(joined):
            return joined
        return reading.quote(letters)

    @property
    def origin(self) -> Origin:
        return origin_of(self.pieces, self.reading.subject)

    @property
    def context(self) -> str:
        """The words around the spot, which stands between » and «. In a table, its row."""
        reading, letters = self.reading, self.letters
        around = reading.widened(letters, _CONTEXT, _CONTEXT)
        if letters and (slot := self.pieces[0].place.slot):
            near = reading.pieces_in(reading.widened(letters, 4 * _CONTEXT, _CONTEXT))
            row = reading.letters_of([p for p in near if p.place.slot and p.place.slot.row is slot.row])
            around = range(min(row.start, letters.start), max(row.stop, letters.stop))
        before = reading.quote(range(around.start, letters.start))
        after = reading.quote(range(letters.stop, around.stop))
        return f"{before} »{shortened(self.text, _LONGEST_IN_MESSAGE)}« {after}".strip()


@dataclass(frozen=True, slots=True)
class Fault:
    code: str
    message: str
    spot: Spot  # in the redline
    version: Spot
    expected: str
    found: str
    severity: Severity = Severity.ERROR
    notes: tuple[str, ...] = ()
    help: str = ""

    def as_finding(self) -> Finding:
        pieces, redline = self.spot.pieces, self.spot.reading.subject
        section = redline.sections[pieces[0].place.block] if pieces and not pieces[0].place.aside else ""
        if pieces and pieces[0].place.call is not None:
            section = f"{section}, footnote" if section else "footnote"
        return Finding(
            self.code,
            self.message,
            self.spot.origin,
            self.severity,
            section,
            expected=shortened(self.expected, _LONGEST_QUOTE),
            found=shortened(self.found, _LONGEST_QUOTE),
            context=self.spot.context,
            notes=self.notes,
            help=self.help,
            counterpart=Counterpart(self.version.origin, self.version.context),
        )


def origin_of(pieces: Sequence[Piece], subject: Subject) -> Origin:
    """On a printed page, with a box around those of the pieces that share the first one's page."""
    origins = [piece.origin for piece in pieces] or [NOWHERE]
    first = replace(origins[0], file=origins[0].file if origins[0].line and origins[0].file else subject.name)
    boxes = [origin.box for origin in origins if origin.box and origin.page == first.page]
    if not boxes:
        return first
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return replace(first, box=(min(lefts), min(tops), max(rights), max(bottoms)))


def quoted(text: str) -> str:
    return f"`{shortened(text, _LONGEST_IN_MESSAGE)}`"


def shortened(text: str, length: int) -> str:
    if len(text) <= length:
        return text
    head, tail = text[: length * 2 // 3].rsplit(" ", 1)[0], text[-length // 3 :].split(" ", 1)[-1]
    return f"{head} … {tail}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def pages_of(origins: Sequence[Origin]) -> str:
    """`page 3`, or `pages 1-4, 7`."""
    pages = sorted({origin.page for origin in origins if origin.page})
    runs = [[page for _, page in run] for _, run in groupby(enumerate(pages), key=lambda p: p[1] - p[0])]
    listed = ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
    return f"page{'s' * (len(pages) > 1)} {listed}" if pages else ""
