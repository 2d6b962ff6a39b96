"""Differences that come from cutting the same text into pages, where the reader could not undo it alone."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from ratebook.document import Paragraph, Role, Row, RowRole, Table
from ratebook.document.walk import block_text, text_of
from ratebook.notation.tokens import is_figure
from ratebook.verify.align import Gap, freedom, room
from ratebook.verify.pieces import Side, Slot, plain
from ratebook.verify.reading import Reading
from ratebook.verify.running import sides_of
from ratebook.verify.subject import Subject

_HEAD_REACH = 30  # words
_DEEPEST_HEAD = 4  # rows
_LONGEST_FURNITURE = 120  # words
_MOST_GAPS_IN_ROW = 12
_WORD_HYPHEN = re.compile(r"(?<=[^\W\d])-(?=[^\W\d])")
_NOTE_MARKER = re.compile(r"[\[(]?(?:\d{1,3}|[ivx]{1,4}|[*†‡§]{1,3})[\])./]?")
_CONTINUED = re.compile(r"\((?:continued|cont'?d?\.?)\)", re.IGNORECASE)


def without_pagination(
    subjects: tuple[Subject, Subject], readings: tuple[Reading, Reading], gaps: Sequence[Gap]
) -> list[Gap]:
    """The gaps that page breaks do not explain. Each pair is the redline and then the version."""
    explained: set[int] = set()
    for own in (0, 1):
        if gaps and subjects[own].is_printed:
            pages = _Pages(subjects[own], readings[own], subjects[1 - own], readings[1 - own])
            placed = [_places(readings, gaps, index, own) for index in range(len(gaps))]
            explained |= {n for n, places in enumerate(placed) if any(pages.explains(*p) for p in places)}
            explained |= set(pages.displaced_notes(placed))
            explained |= set(_regrouped_cells(readings, gaps, own))
    return [gap for index, gap in enumerate(gaps) if index not in explained]


def _places(
    readings: tuple[Reading, Reading], gaps: Sequence[Gap], index: int, own: int
) -> list[tuple[range, range]]:
    """Every place where a gap could be, as the printed file's words and the other's."""
    found, expected = (reading.words for reading in readings)
    before, after = (min(words, _HEAD_REACH) for words in room(gaps, index, len(found)))
    shifted = map(gaps[index].shifted, freedom(found, expected, gaps[index], before, after))
    return [(gap[own], gap[1 - own]) for gap in shifted]


def _squeezed(text: str) -> str:
    return plain(text).replace(" ", "")


class _Pages:
    """A printed file, beside the file that it is compared with."""

    def __init__(self, subject: Subject, reading: Reading, other: Subject, other_reading: Reading) -> None:
        self._reading, self._other = reading, other_reading
        self._heads, self._other_heads = (
            {_squeezed(text) for line in s.document.running for text in sides_of(line).values()}
            for s in (subject, other)
        )
        self._beside_head = _beside_head(other)
        self._aside: defaultdict[tuple[str, int], set[str]] = defaultdict(set)
        for aside in subject.document.aside:
            self._aside[aside.kind, aside.origin.page].add(_squeezed(aside.text))
        self._notes = {_squeezed(other_reading.quote(note.words)) for note in other_reading.notes}

    def explains(self, words: range, others: range) -> bool:
        if (words and others) or len(words) + len(others) > _LONGEST_FURNITURE:
            return False
        before, after = self._page(words.start - 1), self._page(words.stop)
        if words:  # furniture that was taken for the body
            text = _squeezed(self._reading.quote(words))
            if text.startswith(tuple(self._other_heads - {""})):
                text = self._beside_head.sub("", text)
            heads = self._other_heads | self._table_heads(others.start)
            return before != after and _made_of(_CONTINUED.sub("", text), heads)
        left_out = self._aside["margin-symbol", before] | self._aside["margin-symbol", after]
        if before != after:  # the body, taken for furniture
            left_out |= self._aside["repeated-head", after] | {h for h in self._heads if not h.isdigit()}
        return self._is_whole_lines(others) and _made_of(_squeezed(self._other.quote(others)), left_out)

    def displaced_notes(self, placed: list[list[tuple[range, range]]]) -> Iterator[int]:
        """Notes that stand at the foot of a page in this file, and were read as notes only in the other."""
        if not self._notes:
            return
        texts = [
            [(self._foot(a), self._other.quote(b)) for a, b in places if not (a and b)] for places in placed
        ]
        at_foot = {n: text for n, own in enumerate(texts) for text, _ in own if text}
        in_notes = {
            n: _squeezed(own[0][1])
            for n, own in enumerate(texts)
            if own and placed[n][0][1] and self._other.piece_of(placed[n][0][1][-1]).place.call is not None
        }
        if at_foot and sorted("".join(at_foot.values())) == sorted("".join(in_notes.values())):
            yield from (*at_foot, *in_notes)

    def _foot(self, words: range) -> str:
        """These words without their markers, if they are whole notes of the other file and end a page."""
        if not words or self._page(words[-1]) == self._page(words.stop):
            return ""
        text, notes = _squeezed(self._reading.quote(words)), ""
        while text:
            starts = (n for n in range(5) if not n or _NOTE_MARKER.fullmatch(text[:n]))
            found = [(n, note) for n in starts for note in self._notes if note and text.startswith(note, n)]
            if not found:
                return ""
            start, note = max(found, key=lambda pair: len(pair[1]))
            text, notes = text[start + len(note) :], notes + note
        return notes

    def _page(self, word: int) -> int:
        return self._reading.piece_of(word).origin.page if 0 <= word < len(self._reading.words) else -1

    def _is_whole_lines(self, words: range) -> bool:
        other = self._other
        if other.quote(words).startswith("("):
            return True
        return other.opens_paragraph(words.start) and other.opens_paragraph(words.stop)

    def _table_heads(self, word: int) -> set[str]:
        """The head rows of the other file's table, where the gap falls inside one."""
        other = self._other
        slot = other.piece_of(word).place.slot if 0 < word < len(other.words) else None
        if slot is None:
            return set()
        start = index = other.index_at(other.start(word))
        while start and (earlier := other.pieces[start - 1].place.slot) and earlier.table is slot.table:
            start -= 1
        kept = (other.pieces[n] for n in range(start, index) if other.kept[n])
        rows = [list(row) for _, row in groupby(kept, key=lambda p: id(p.place.slot and p.place.slot.row))]
        return {
            _squeezed("".join(p.text for p in row))
            for row in rows[:_DEEPEST_HEAD]
            if _is_head(row[0].place.slot)
        }


def _beside_head(subject: Subject) -> re.Pattern[str]:
    """A page number or one of its titles, which a printed head may hold besides its own words."""
    blocks = (b for b in subject.document.blocks if isinstance(b, Paragraph) and b.role is Role.TITLE)
    titles = sorted(filter(None, map(_squeezed, map(block_text, blocks))), key=len, reverse=True)
    return re.compile("|".join([r"Page\d+(?:of\d+)?", *map(re.escape, titles)]))


def _made_of(text: str, parts: set[str]) -> bool:
    while text:
        longest = max((len(part) for part in parts if text.startswith(part)), default=0)
        if not longest:
            return False
        text = text[longest:]
    return True


def _is_head(slot: Slot | None) -> bool:
    """Whether a cell is in its table's head: the rows so named, or else those above the first figure."""
    if slot is None:
        return False
    for row in slot.table.rows[:_DEEPEST_HEAD]:
        texts = (text_of(b.content) for cell in row.cells for b in cell.blocks if not isinstance(b, Table))
        if row.role is not RowRole.HEAD and any(re.search(r"\d[.,]\d", text) for text in texts):
            return False
        if row is slot.row:
            return True
    return False


def _regrouped_cells(readings: tuple[Reading, Reading], gaps: Sequence[Gap], printed: int) -> Iterator[int]:
    """Print does not show which row holds a head that spans rows, nor that a row goes on overleaf.

    Such words are read in another order, but column by column they must still agree.
    """
    for first in range(len(gaps)):
        for last in range(first, min(first + _MOST_GAPS_IN_ROW, len(gaps))):
            whole = _to_cell_ends(
                readings, gaps[first].through(gaps[last]), room(gaps, last, len(readings[0].words))[1]
            )
            own, other = (_cell_words(readings[n], whole[n]) for n in (printed, 1 - printed))
            if own is None or other is None:
                break
            rows = [{id(slot.row) for slot, _ in words} for words in (own, other)]
            if len(rows[1]) > 1 and not all(_is_head(slot) for slot, _ in (*own, *other)):
                break
            regrouped = max(map(len, rows)) > 1 and _by_column(own) == _by_column(other)
            if regrouped and not _has_strayed_figure(readings, whole, printed):
                yield from range(first, last + 1)
                break


def _has_strayed_figure(readings: tuple[Reading, Reading], gap: Gap, printed: int) -> bool:
    """Whether a figure is printed in the row of the words beside the gap, and has another row elsewhere."""

    def row(side: int, word: int) -> Row | None:
        slot = readings[side].piece_of(word).place.slot if 0 <= word < len(readings[side].words) else None
        return slot.row if slot else None

    own, other = gap[printed], gap[1 - printed]
    figures = [n for n in own if is_figure(readings[printed].words[n])]
    figures = [n for n in figures if not _is_head(readings[printed].piece_of(n).place.slot)]
    for beside, other_beside in ((own.start - 1, other.start - 1), (own.stop, other.stop)):
        apart = all(row(1 - printed, n) is not row(1 - printed, other_beside) for n in other)
        if apart and any(row(printed, n) is row(printed, beside) for n in figures):
            return True
    return False


def _to_cell_ends(readings: tuple[Reading, Reading], gap: Gap, equal_after: int) -> Gap:
    def inside_cell(reading: Reading, word: int) -> bool:
        slot = reading.piece_of(word).place.slot
        return word > 0 and slot is not None and slot is reading.piece_of(word - 1).place.slot

    whole = gap
    for by in range(1, min(equal_after, _HEAD_REACH) + 1):
        if not any(inside_cell(reading, words.stop) for reading, words in zip(readings, whole, strict=True)):
            break
        whole = gap.through(gap.shifted(by))
    return whole


def _cell_words(reading: Reading, words: range) -> list[tuple[Slot, str]] | None:
    """Each word with its cell, if these are a few words of a table."""
    if len(words) > _LONGEST_FURNITURE:
        return None
    held = []
    for word in words:
        if (slot := reading.piece_of(word).place.slot) is None:
            return None
        held.append((slot, reading.words[word]))
    return held


def _by_column(words: list[tuple[Slot, str]]) -> list[str]:
    columns: defaultdict[int, str] = defaultdict(str)
    for slot, word in words:
        columns[slot.columns[Side.NEW]] += word
    return [_WORD_HYPHEN.sub("", columns[column]) for column in sorted(columns)]
