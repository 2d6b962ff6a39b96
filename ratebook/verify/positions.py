"""The same words in another place: a figure in another cell, a note on another word, a paragraph split."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ratebook.document import RowRole
from ratebook.notation.tokens import is_figure
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import Fault, quoted
from ratebook.verify.pieces import Side, Slot
from ratebook.verify.reading import Reading
from ratebook.verify.subject import Subject

_BREAKS = ("no break", "a paragraph break", "a new cell", "a new row")


@dataclass(frozen=True, slots=True)
class _Pair:
    """A cell of the redline and the version's cell with the same first word."""

    word: int
    other_word: int
    slot: Slot
    other: Slot
    column: int
    other_column: int
    holds_figure: bool
    follows: bool  # the words just before it are the same too


def position_faults(redline: Subject, comparison: Comparison) -> Iterator[Fault]:
    tables: defaultdict[tuple[int, int], list[_Pair]] = defaultdict(list)
    for pair in _pairs(comparison):
        tables[id(pair.slot.table), id(pair.other.table)].append(pair)
    moved: dict[int, Fault] = {}
    for pairs in tables.values():
        for fault in (*_in_other_row(comparison, pairs), *_in_other_column(comparison, pairs)):
            moved.setdefault(fault.words.start, fault)
    yield from moved.values()
    yield from _moved_calls(comparison)
    exact = not any(s.is_printed or s.is_plain_text or s.has_strikes for s in (redline, comparison.version))
    if exact and not comparison.reread:
        yield from (fault for fault in _other_breaks(comparison) if fault.words.stop - 1 not in moved)


def _cells(reading: Reading) -> dict[int, tuple[Slot, range]]:
    """The cells that have words, by their first word."""
    extents: dict[Slot, list[int]] = {}
    for index, piece in enumerate(reading.pieces):
        if piece.place.slot and reading.kept[index] and piece.text.strip():
            extents.setdefault(piece.place.slot, [index, index])[1] = index
    cells = ((slot, range(reading.word_in(a), reading.word_in(b + 1))) for slot, (a, b) in extents.items())
    return {words.start: (slot, words) for slot, words in cells}


def _pairs(comparison: Comparison) -> Iterator[_Pair]:
    others = _cells(comparison.expected)
    for word, (slot, words) in _cells(comparison.found).items():
        counterpart = comparison.counterpart(word)
        if counterpart is not None and counterpart in others:
            other = others[counterpart][0]
            figure = len(words) < 4 and any(is_figure(comparison.found.words[n]) for n in words)
            follows = word > 0 and comparison.counterpart(word - 1) == counterpart - 1
            columns = slot.columns[comparison.side], other.columns[Side.NEW]
            yield _Pair(word, counterpart, slot, other, *columns, figure, follows)


def _in_other_column(comparison: Comparison, pairs: list[_Pair]) -> Iterator[Fault]:
    """Columns come and go, so they are matched by their heads, or else by most of their cells."""
    single = [pair for pair in pairs if pair.slot.span == pair.other.span == 1]
    first_figures = next((pair.slot.row for pair in single if pair.holds_figure and pair.column), None)
    weights: Counter[tuple[int, int]] = Counter()
    in_head = True
    for pair in single:
        in_head &= pair.slot.row is not first_figures
        weights[pair.column, pair.other_column] += len(single) if in_head else 1
    forward: dict[int, int] = {}
    backward: dict[int, int] = {}
    for (column, other), _ in weights.most_common():
        forward.setdefault(column, other)
        backward.setdefault(other, column)
    for pair in single:
        conflicts = (forward[pair.column] != pair.other_column) + (backward[pair.other_column] != pair.column)
        alike = len(pair.slot.row.cells) == len(pair.other.row.cells) and pair.column != pair.other_column
        if pair.holds_figure and conflicts >= (1 if alike else 2):
            here, there = f"column {pair.column + 1}", f"column {pair.other_column + 1}"
            yield _moved(comparison, pair, f"stands in {here}, but in {there} of", here, there)


def _in_other_row(comparison: Comparison, pairs: list[_Pair]) -> Iterator[Fault]:
    """A figure and the word before it must share a row in both files, or in neither."""
    for pair in (pair for pair in pairs if pair.holds_figure and pair.follows):
        before = comparison.found.piece_of(pair.word - 1).place.slot
        other = comparison.expected.piece_of(pair.other_word - 1).place.slot
        if not (before and other and before.table is pair.slot.table and other.table is pair.other.table):
            continue
        here, there = pair.slot.row is before.row, pair.other.row is other.row
        in_head = pair.slot.row.role is pair.other.row.role is RowRole.HEAD  # where cells span rows
        if here != there and not in_head:
            places = ("the next row", "the same row")
            yield _moved(comparison, pair, "stands in another row of", places[here], places[there])


def _moved(comparison: Comparison, pair: _Pair, claim: str, here: str, there: str) -> Fault:
    reading = comparison.found
    stop = pair.word + 1
    while stop < len(reading.words) and reading.piece_of(stop).place.slot is pair.slot:
        stop += 1
    words = range(pair.word, stop)
    figure = reading.quote(words)
    message = f"{quoted(figure)} {claim} the {comparison.side.word} version"
    return Fault("moved-figure", message, reading, words, f"{figure} in {there}", f"{figure} in {here}")


def _moved_calls(comparison: Comparison) -> Iterator[Fault]:
    found, expected = comparison.found, comparison.expected
    others = {note.words.start: note for note in expected.notes}
    for note in found.notes:
        other = others.get(comparison.counterpart(note.words.start) or -1)
        place = comparison.counterpart(note.after)
        if other and place is not None and abs(place - other.after) > 1:
            here = found.quote(range(max(note.after - 3, 0), note.after + 1))
            there = expected.quote(range(max(other.after - 3, 0), other.after + 1))
            version = f"the {comparison.side.word} version"
            message = f"a footnote follows {quoted(here)}, but {quoted(there)} in {version}"
            yield Fault(comparison.side.code, message, found, range(note.after, note.after + 1), there, here)


def _breaks(reading: Reading) -> dict[int, int]:
    """The kind of break before each word that has one, as an index of `_BREAKS`."""
    words = {
        reading.word_in(n) for n, piece in enumerate(reading.pieces) if piece.is_break and reading.kept[n]
    }
    breaks = {}
    for word in words - {0, len(reading.words)}:
        before, after = reading.piece_of(word - 1).place.slot, reading.piece_of(word).place.slot
        breaks[word] = 1 if not (before and after) or before is after else 2 + (before.row is not after.row)
    return breaks


def _other_breaks(comparison: Comparison) -> Iterator[Fault]:
    """Word tracks paragraph breaks, so where both files know their paragraphs, these must agree too."""
    found, expected = _breaks(comparison.found), _breaks(comparison.expected)
    for (before, other_before), (word, other) in pairwise(comparison.matches()):
        here, there = found.get(word, 0), expected.get(other, 0)
        if here != there and (word - before, other - other_before) == (1, 1):
            text = quoted(comparison.found.quote(range(word, min(word + 4, len(comparison.found.words)))))
            version = f"the {comparison.side.word} version has {_BREAKS[there]}"
            message = f"before {text} the redline has {_BREAKS[here]}, but {version}"
            words = range(before, word + 1)
            yield Fault(comparison.side.code, message, comparison.found, words, _BREAKS[there], _BREAKS[here])
