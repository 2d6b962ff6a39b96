"""Margin symbols: what each change of the comparison is called, and the words that it stands beside."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ratebook.document import Cell, Document, Note, Paragraph, Row, Span
from ratebook.redline import Change, Kind, changes_by_place
from ratebook.redline.change import Piece
from ratebook.tariff_sheets.line_anchors import BODY, END, Anchor, set_apart, squeezed, stories
from ratebook.tariff_sheets.model import Face, Sign, Symbol
from ratebook.tariff_sheets.placing import Line, Slot
from ratebook.tariff_sheets.units import Text, Unit

_SIGNS = {
    Kind.INCREASE: Sign.INCREASE,
    Kind.REDUCTION: Sign.REDUCTION,
    Kind.NEW: Sign.NEW,
    Kind.DELETED: Sign.DISCONTINUED,
    Kind.FIGURE: Sign.CONDITION,
    Kind.FORMULA: Sign.CONDITION,
}
_FIRST, _LAST = Anchor(BODY, 0), Anchor(BODY, END)


@dataclass(frozen=True)
class _Stretch:
    """A symbol whose ends are still units and anchors. A unit of `None` is an empty sheet."""

    sign: Sign
    first: tuple[int | None, Anchor]
    last: tuple[int | None, Anchor]
    position: Literal["beside", "above", "below"] = "beside"


class Marker:
    """Makes the clean and the marked face of each revised sheet of a series."""

    def __init__(self, marked: Text, new: Text, slots: Sequence[Slot], judgments: Mapping[str, Sign]) -> None:
        self.marked, self.new, self.judgments = marked, new, judgments
        self.changes = changes_by_place(Document(tuple(marked.blocks)))
        self.judged: set[str] = set()  # the sections whose judgment met a change
        self.lines = {line.marked: line for slot in slots for line in slot.lines}
        self.lines_of_new: defaultdict[int | None, list[Line]] = defaultdict(list)
        for _, line in sorted(self.lines.items()):
            self.lines_of_new[line.new].append(line)
        self.staying = {line.old for line in self.lines.values() if line.new is not None}

    def marked_face(self, slot: Slot) -> Face:
        shown = self.marked.shown([line.marked for line in slot.lines])
        stretches: list[_Stretch] = []
        for line in (self.lines[unit] for unit in shown if unit in self.lines):
            found = self._stretches(line, slot, clean=False)
            stretches += [
                _Stretch(sign, (line.marked, first), (line.marked, last)) for sign, first, last in found
            ]
        return _face(self.marked, shown, [*stretches, *self._departure(slot, shown)])

    def clean_face(self, slot: Slot) -> Face:
        shown = self.new.shown(slot.units)
        stretches: list[_Stretch] = []
        for unit in shown:
            passed = 0  # paragraphs that were joined are several lines of the redline
            for line in self.lines_of_new[unit]:
                for sign, *ends in self._stretches(line, slot, clean=True):
                    first, last = (Anchor(s.story, s.offset + passed * (s.story == BODY)) for s in ends)
                    stretches.append(_Stretch(sign, (unit, first), (unit, last)))
                spans = stories(self.marked.units[line.marked]).get(BODY, [])
                passed += sum(len(squeezed(span.text)) for span, in_new in spans if in_new)
        following = None
        for line in reversed(slot.lines):
            if line.new is not None:
                following = line.new
            else:
                signs = (self._sign(change, line) for change in self._changes(line))
                stretches += [_gap(sign, following, shown) for sign in signs]
        return _face(self.new, shown, [*stretches, *self._departure(slot, shown)])

    def _changes(self, line: Line) -> list[Change]:
        return self.changes.get(self.marked.places[line.marked], [])

    def _stretches(self, line: Line, slot: Slot, *, clean: bool) -> Iterator[tuple[Sign, Anchor, Anchor]]:
        unit = self.marked.units[line.marked]
        stays = line.old is not None and line.new is not None
        if stays and line.old not in slot.old_units and line in slot.lines:
            yield Sign.MOVED_HERE, _FIRST, _LAST
        for change in self._changes(line):
            for first, last in _extents(change, unit, clean=clean):
                yield self._sign(change, line), first, last

    def _departure(self, slot: Slot, shown: Sequence[int]) -> list[_Stretch]:
        """Text that overflowed to a later sheet."""
        here = {line.old for line in slot.lines}
        left = any(unit in self.staying and unit not in here for unit in slot.old_units)
        return [_gap(Sign.MOVED_AWAY, None, shown)] if left else []

    def _sign(self, change: Change, line: Line) -> Sign:
        if change.kind is Kind.MOVED:
            return Sign.MOVED_HERE if change.new else Sign.MOVED_AWAY
        sign = _SIGNS.get(change.kind, Sign.TEXT)
        takes_judgment = change.kind in (Kind.WORDING, Kind.FIGURE, Kind.FORMULA)
        if takes_judgment and line.new is not None:
            unit = self.new.units[line.new]
            owners = [*self.new.sections_of(line.new), *([unit] if isinstance(unit, Paragraph) else [])]
            if section := next((owner.id for owner in reversed(owners) if owner.id in self.judgments), ""):
                self.judged.add(section)
                return self.judgments[section]
        return sign


def _extents(change: Change, unit: Unit, *, clean: bool) -> Iterator[tuple[Anchor, Anchor]]:
    """The first and last character of a change, in the body and in each footnote that it touches."""
    changed = {id(span) for piece in change.pieces for span in _spans(piece)}
    gone_notes = 0
    for story, spans in stories(unit).items():
        is_gone = clean and story != BODY and not any(in_new for _, in_new in spans)
        gone_notes += is_gone
        text, ends = "", []
        for span, in_new in spans:
            start, text = len(text), text + (squeezed(span.text) if in_new or not clean else "")
            ends += [start, len(text)] if id(span) in changed else []
        if not ends:
            continue
        start, stop = ends[0], ends[-1]
        if change.figure and (at := text.find(figure := squeezed(change.new), start, stop)) >= 0:
            start, stop = at, at + len(figure)
        number = story and story - gone_notes
        if is_gone:
            yield _LAST, _LAST
        elif change.whole and (start, stop) == (0, len(text)):
            yield Anchor(number, 0), Anchor(number, END)
        else:  # where words are gone, the word before them
            yield Anchor(number, max(min(start, stop - 1), 0)), Anchor(number, max(stop - 1, 0))


def _spans(piece: Piece) -> Iterable[Span]:
    if isinstance(piece, Span):
        return [piece]
    unit = (
        Paragraph((piece,))
        if isinstance(piece, Note)
        else Row((piece,))
        if isinstance(piece, Cell)
        else piece
    )
    return [span for spans in stories(unit).values() for span, _ in spans]


def _gap(sign: Sign, following: int | None, shown: Sequence[int]) -> _Stretch:
    if following is not None:
        return _Stretch(sign, (following, _FIRST), (following, _FIRST), "above")
    end = (shown[-1] if shown else None, _LAST)
    return _Stretch(sign, end, end, "below")


def _face(text: Text, shown: Sequence[int], stretches: Iterable[_Stretch]) -> Face:
    passages = _passages(stretches, shown)
    anchors: defaultdict[int | None, set[Anchor]] = defaultdict(set)
    for unit, anchor in (end for stretch in passages for end in (stretch.first, stretch.last)):
        anchors[unit].add(anchor)
    apart = {
        unit: set_apart(text.units[unit], wanted) for unit, wanted in anchors.items() if unit is not None
    }

    def word(unit: int | None, anchor: Anchor) -> Span | None:
        return None if unit is None else apart[unit][1].get(anchor)

    symbols = (Symbol(s.sign, word(*s.first), word(*s.last), s.position) for s in passages)
    blocks = text.cut(shown, {unit: altered for unit, (altered, _) in apart.items()})
    return Face(blocks, tuple(symbols), text.within(shown[0]) if shown else (), text.before_continued(shown))


def _passages(stretches: Iterable[_Stretch], shown: Sequence[int]) -> list[_Stretch]:
    """Whole paragraphs and rows that came, went or moved one after another share a symbol."""
    before: dict[int | None, int] = dict(zip(shown[1:], shown, strict=False))
    passages: list[_Stretch] = []
    open_at: dict[tuple[Sign, int | None], int] = {}
    for stretch in dict.fromkeys(stretches):
        index = len(passages)
        if stretch.first[1] == _FIRST and stretch.last[1].offset >= END:
            index = open_at.get((stretch.sign, before.get(stretch.first[0])), index)
            open_at[stretch.sign, stretch.last[0]] = index
        if index < len(passages):
            passages[index] = replace(passages[index], last=stretch.last)
        else:
            passages.append(stretch)
    return passages
