"""Find misleading marks: old text underlined as if new, struck text that the new version keeps, and new
text whose only mark is a style that the text around it has too."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from ratebook.document import Role, RowRole, Style
from ratebook.findings import Severity
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import Fault, Spot, quoted
from ratebook.verify.pieces import BOTH, EMPHASIS, Kind, Piece, Side
from ratebook.verify.reading import Reading

_HEADINGS = (Role.TITLE, Role.HEADING, Role.CAPTION, Role.COVER_TITLE)
_ADDRESS = re.compile(r"://|www\.|\S@\S")
# An underline breaks around these, or they overhang it: a page does not show if it takes in one at its end.
_TAILS = re.compile(r"[fgjpqy,;()\[\]$/]{1,2}|_[_ ]*")
_TABLE_REACH = 500  # pieces
_SHORTEST_SENTENCE = 6  # words


@dataclass(frozen=True, slots=True)
class _Run:
    """Neighbouring pieces of one paragraph."""

    pieces: list[Piece]

    @property
    def text(self) -> str:
        return " ".join("".join(piece.text for piece in self.pieces).split())

    @property
    def is_sentence(self) -> bool:
        return len(self.text.split()) >= _SHORTEST_SENTENCE and self.text.endswith(".")

    def fault(
        self, code: str, message: str, comparison: Comparison, *, expected: str = "", found: str = ""
    ) -> Fault:
        present = [piece for piece in self.pieces if piece in comparison.found.index_of]
        letters = comparison.found.letters_of(present) if present else range(0)
        there = Spot(comparison.expected, comparison.alignment.opposite(letters))
        severity = Severity.WARNING if code == "doubtful-mark" else Severity.ERROR
        spot = Spot(comparison.found, letters)
        return Fault(code, f"{quoted(self.text)} {message}", spot, there, expected, found, severity)

    def neighbours(self, reading: Reading) -> Iterator[Piece]:
        """The nearest old word on each side, in the same paragraph or row."""
        place = self.pieces[0].place
        first, last = reading.index_of[self.pieces[0]], reading.index_of[self.pieces[-1]]
        for indexes in (range(first - 1, -1, -1), range(last + 1, len(reading.pieces))):
            for index in indexes:
                piece = reading.pieces[index]
                slot = piece.place.slot
                if piece.place is not place and not (slot and place.slot and slot.row is place.slot.row):
                    break
                if (
                    reading.kept[index]
                    and Style.STRIKE not in piece.style
                    and any(map(str.isalnum, piece.text))
                ):
                    yield piece
                    break


def misleading_marks(comparisons: Mapping[Side, Comparison]) -> Iterator[Fault]:
    old, new = comparisons.get(Side.OLD), comparisons.get(Side.NEW)
    if old:
        yield from _old_text_underlined(old, new)
        yield from _new_text_emphasised(old, new)
        yield from _new_text_among_underlines(old)
    for run in _runs(new.found, new.reread) if new else ():
        if new and not _has_style(new, run, Style.STRIKE):
            yield run.fault(
                "omitted-change", "is struck, but the new version still has it", new, expected=run.text
            )


def _runs(reading: Reading, pieces: Iterable[Piece]) -> list[_Run]:
    runs: list[_Run] = []
    last = 0
    for index in sorted(reading.index_of[piece] for piece in pieces if piece in reading.index_of):
        piece, between = reading.pieces[index], reading.pieces[last + 1 : index]
        if runs and runs[-1].pieces[-1].place is piece.place and not any(p.text.strip() for p in between):
            runs[-1].pieces.extend([*between, piece])
        else:
            runs.append(_Run([piece]))
        last = index
    return [run for run in runs if run.text]


def _counterparts(comparison: Comparison | None, run: _Run) -> list[Piece]:
    return [other for piece in run.pieces if comparison and (other := comparison.counterpart(piece))]


def _has_style(comparison: Comparison | None, run: _Run, style: Style) -> bool:
    """Whether the version shows the run in this style, as far as its words were matched."""
    others = _counterparts(comparison, run)
    # A rule is read to within a glyph, so the punctuation at its end may go either way.
    loose = run.text[-1] in ".,:;" and len(others) > 1
    return bool(others) and sum(style not in other.style for other in others) <= loose


def _old_text_underlined(old: Comparison, new: Comparison | None) -> Iterator[Fault]:
    witnesses = [c for c in (old, new) if c and not c.version.is_plain_text]
    for run in _runs(old.found, filter(old.found.keeps, old.reread)):
        others = _counterparts(old, run)
        if not others or _has_style(old, run, Style.UNDERLINE) or _has_style(new, run, Style.UNDERLINE):
            continue
        if _is_link(run, others) or (old.found.subject.is_printed and _TAILS.fullmatch(run.text)):
            continue
        # A heading's style may underline it, and its text then does not say so.
        if any(piece.place.paragraph.role in _HEADINGS for piece in (run.pieces[0], others[0])):
            continue
        if old not in witnesses and _is_customarily_underlined(old.found, run):
            continue
        if witnesses or run.is_sentence or not any(map(str.isalpha, run.text)):
            message = "is underlined as new, but the old version already has it"
            yield run.fault("false-insertion", message, old, expected=run.text)
        else:
            message = "is underlined but not new; it may have been underlined before"
            yield run.fault("doubtful-mark", message, old, expected=run.text, found=run.text)


def _is_link(run: _Run, others: list[Piece]) -> bool:
    worded = [piece for piece in run.pieces if any(map(str.isalnum, piece.text))]
    return any(pieces and all(piece.span.address for piece in pieces) for pieces in (worded, others))


def _is_customarily_underlined(reading: Reading, run: _Run) -> bool:
    """The opening of a paragraph, a whole cell or an address."""
    first = reading.index_of[run.pieces[0]]
    place = run.pieces[0].place
    before = reading.pieces[max(first - 3, 0) : first]
    opens = all(p.place is not place or p.kind is Kind.LABEL or p.text.strip() in ("", "$") for p in before)
    return (opens and not run.is_sentence) or bool(_ADDRESS.search(run.text))


def _new_text_among_underlines(old: Comparison) -> Iterator[Fault]:
    """An underline marks nothing inside text that was underlined before."""
    reading = old.found
    places = {piece.place for piece in old.reread if Style.UNDERLINE in piece.style and reading.keeps(piece)}
    added = (
        piece
        for piece, kept in zip(reading.pieces, reading.kept, strict=True)
        if not kept and piece.place in places and piece.sides is BOTH and Style.STRIKE not in piece.style
    )
    for run in _runs(reading, added) if places else ():
        first, last = reading.index_of[run.pieces[0]], reading.index_of[run.pieces[-1]]
        beside = [
            p
            for p in (*reading.pieces[max(first - 1, 0) : first], *reading.pieces[last + 1 : last + 2])
            if p.kind is Kind.TEXT and p.place is run.pieces[0].place
        ]
        is_alike = all(reading.keeps(piece) and _look(piece) == _look(run.pieces[0]) for piece in beside)
        if beside and is_alike and any(map(str.isalnum, run.text)):
            message = "is new, but its only mark is an underline that the old words beside it have too"
            yield run.fault("doubtful-mark", message, old, found=run.text)


def _look(piece: Piece) -> tuple[Style, object]:
    return piece.style, piece.span.glyphs and piece.span.glyphs.colour


def _new_text_emphasised(old: Comparison, new: Comparison | None) -> Iterator[Fault]:
    """Bold or shading marks new text only if it stands out, and is not simply how that text is set."""
    dropped = (p for p in old.reread if not old.found.keeps(p) and Style.STRIKE not in p.style)
    runs = _runs(old.found, dropped)
    contrasts = [_contrast(old.found, run) for run in runs]
    in_use = Style.PLAIN  # the styles that this redline plainly uses as marks
    for run, (style, _) in zip(runs, contrasts, strict=True):
        in_use |= style & ~(_own_styles(run, new) | _table_styles(old.found, run))
    for run, (style, among_words) in zip(runs, contrasts, strict=True):
        if style & in_use:
            continue
        if style and among_words:
            message = "is new, but its only mark is a style that the new version has too"
            yield run.fault("doubtful-mark", message, new or old, found=run.text)
        else:
            fault = run.fault("unmarked-change", "was added without a mark", new or old, found=run.text)
            note = "it is bold or shaded, but no more so than the text that was there before"
            yield replace(fault, notes=(note,))


def _contrast(old: Reading, run: _Run) -> tuple[Style, bool]:
    """The emphasis that the old words beside a run lack, and whether its paragraph or row has any."""
    style = shared = EMPHASIS
    for piece in run.pieces:
        style &= piece.style if piece.text.strip() else EMPHASIS
    beside = list(run.neighbours(old))
    for piece in beside:
        shared &= piece.style
    return (style & ~shared if beside else style), bool(beside)


def _table_styles(old: Reading, run: _Run) -> Style:
    """For a whole new row, the emphasis that old rows of its table have too: stripes, heads, totals."""
    slot, first = run.pieces[0].place.slot, old.index_of[run.pieces[0]]
    styles = Style.PLAIN
    for index in (
        range(max(first - _TABLE_REACH, 0), min(first + _TABLE_REACH, len(old.pieces))) if slot else ()
    ):
        piece = old.pieces[index]
        other = piece.place.slot
        if slot and other and other.table is slot.table and old.kept[index] and piece.text.strip():
            if other.row is slot.row:
                return Style.PLAIN
            if other.rank and other.row.role is not RowRole.HEAD:
                styles |= piece.style & EMPHASIS
    return styles


def _own_styles(run: _Run, new: Comparison | None) -> Style:
    """The emphasis that the run would have even if nobody had marked it."""
    if new and not new.version.is_plain_text:
        return Style(sum(style.value for style in EMPHASIS if _has_style(new, run, style)))
    return Style.BOLD if run.pieces[0].place.paragraph.role in _HEADINGS else Style.PLAIN
