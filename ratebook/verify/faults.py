"""A fault is a place where the redline and a version disagree. It becomes a finding for people to read."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ratebook.document import NOWHERE, Origin
from ratebook.findings import Finding, Severity
from ratebook.verify.pieces import Piece
from ratebook.verify.reading import Reading
from ratebook.verify.subject import Subject

_CONTEXT = 7  # words on each side
_LONGEST_FIGURE = 3  # words: `$ 1.5 million`, or a short row
_LONGEST_IN_MESSAGE = 70
_LONGEST_QUOTE = 2000


@dataclass(frozen=True, slots=True)
class Fault:
    code: str
    message: str
    reading: Reading  # of the redline
    words: range  # in that reading; empty where words are missing
    expected: str
    found: str
    severity: Severity = Severity.ERROR
    notes: tuple[str, ...] = ()
    help: str = ""
    leans_back: bool = True  # missing words belong with the word before them, not the one after

    @property
    def indexes(self) -> list[int]:
        """The pieces at fault, or those beside the missing words."""
        if self.words:
            return self.reading.indexes(self.words)
        beside = [self.words.start - 1, self.words.start][:: 1 if self.leans_back else -1]
        present = (word for word in beside if 0 <= word < len(self.reading.words))
        return [index for word in present for index in self.reading.indexes(range(word, word + 1))]

    @property
    def urgency(self) -> int:
        """0 for a changed figure, 1 for words that hold one, 2 for other words."""
        texts = [text for text in (self.expected, self.found) if any(map(str.isdigit, text))]
        return 2 if not texts else int(any(len(text.split()) > _LONGEST_FIGURE for text in texts))


def quoted(text: str) -> str:
    return f"`{shortened(text, _LONGEST_IN_MESSAGE)}`"


def shortened(text: str, length: int) -> str:
    if len(text) <= length:
        return text
    head, tail = text[: length * 2 // 3].rsplit(" ", 1)[0], text[-length // 3 :].split(" ", 1)[-1]
    return f"{head} … {tail}"


def as_findings(faults: Sequence[Fault], redline: Subject) -> list[Finding]:
    """Errors before warnings, changed figures first, and otherwise in the order of the redline."""

    def rank(fault: Fault) -> tuple[bool, int, list[int]]:
        return fault.severity is not Severity.ERROR, fault.urgency, fault.indexes[:1]

    return [_finding(fault, redline) for fault in sorted(faults, key=rank)]


def _finding(fault: Fault, redline: Subject) -> Finding:
    pieces = [redline.pieces[index] for index in fault.indexes]
    section = redline.sections[pieces[0].place.block] if pieces else ""
    if pieces and pieces[0].place.call is not None:
        section = f"{section}, footnote" if section else "footnote"
    return Finding(
        fault.code,
        fault.message,
        replace(_origin(pieces), file=redline.name),
        fault.severity,
        section,
        expected=shortened(fault.expected, _LONGEST_QUOTE),
        found=shortened(fault.found, _LONGEST_QUOTE),
        context=_context(fault),
        notes=fault.notes,
        help=fault.help,
    )


def _origin(pieces: list[Piece]) -> Origin:
    if not pieces:
        return NOWHERE
    first = pieces[0].origin
    boxes = [p.origin.box for p in pieces if p.origin.box and p.origin.page == first.page]
    if not boxes:
        return first
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return replace(first, box=(min(lefts), min(tops), max(rights), max(bottoms)))


def _context(fault: Fault) -> str:
    """The words around the fault, which stands between » and «. In a table, its row."""
    reading, words = fault.reading, fault.words
    start, stop = max(words.start - _CONTEXT, 0), min(words.stop + _CONTEXT, len(reading.words))
    indexes = fault.indexes
    slot = reading.pieces[indexes[0]].place.slot if indexes else None
    if slot and words:

        def in_row(word: int) -> bool:
            other = reading.piece_of(word).place.slot
            return other is not None and other.row is slot.row

        start, stop = words.start, words.stop
        while start > max(words.start - 4 * _CONTEXT, 0) and in_row(start - 1):
            start -= 1
        while stop < min(words.stop + _CONTEXT, len(reading.words)) and in_row(stop):
            stop += 1
    before, after = reading.quote(range(start, words.start)), reading.quote(range(words.stop, stop))
    return f"{before} »{shortened(reading.quote(words), _LONGEST_IN_MESSAGE)}« {after}".strip()
