"""Letters that only one file has because of how it is set: hyphens, bullets, leaders, notes' numbers."""

from __future__ import annotations

import re

from ratebook.document import Style
from ratebook.verify.characters import BOXES, BUTTONS, MAY_BE_BULLETS, UNKNOWN, undecoded
from ratebook.verify.gaps import Gap
from ratebook.verify.pieces import Kind
from ratebook.verify.reading import Reading

_RAISED_MARKER = re.compile(r"[\[(]?(?:\d{1,3}|[ivx]{1,4}|[a-z]|[*†‡§]{1,3})[\])/]?")
_BRACKETED_LABEL = re.compile(r"\[(?:\(?\w{1,4}[.)]|\d+(?:\.\d+)+\.?)\]")
_LONGEST_LIGATURE = 3
_LOOK_AHEAD = 4  # letters that must agree after a glyph that has no character


def typeset_gaps(found: Reading, expected: Reading, gap: Gap) -> list[Gap] | None:
    """The few letters that do not match, if typesetting explains them all."""
    a, b = _Cursor(found, gap.found), _Cursor(expected, gap.expected)
    if found.keys[a.at : a.stop] == expected.keys[b.at : b.stop]:
        return []
    gaps = []
    while a.letter or b.letter:
        if length := a.marker(b):
            skip = length, 0
        elif length := b.marker(a):
            skip = 0, length
        elif (length := a.printed_marker()) and (other := b.printed_marker()):
            skip = length, other
        elif a.letter == b.letter:
            a.at, b.at = a.at + 1, b.at + 1
            continue
        elif (skip := a.excuse(b)) == (0, 0) and (skip := b.excuse(a)[::-1]) == (0, 0):
            return None
        gaps.append(Gap(range(a.at, a.at + skip[0]), range(b.at, b.at + skip[1])))
        a.at, b.at = a.at + skip[0], b.at + skip[1]
    return gaps


class _Cursor:
    def __init__(self, reading: Reading, letters: range) -> None:
        self.reading, self.at, self.stop = reading, letters.start, letters.stop
        self._numbered = -1  # the place where the other file's note number was last passed

    @property
    def letter(self) -> str:
        return self.reading.keys[self.at] if self.at < self.stop else ""

    def marker(self, other: _Cursor) -> int:
        """The length of a note's number, where the other file has a note and leaves it to be numbered."""
        number = other.reading.marker_places.get(other.at)
        if number is None or not self.letter or other._numbered == other.at or self._has_own_note():
            return 0
        reading = self.reading
        index = reading.index_at(self.at)
        if Style.SUPERSCRIPT in reading.pieces[index].style:
            found = _RAISED_MARKER.match(reading.keys, self.at, min(reading.offsets[index + 1], self.stop))
        else:
            # A note that is struck or inserted takes a number too, so a printed note may have any.
            is_listed = reading.subject.layout.begins_line(
                reading.pieces[index]
            ) and other.reading.opens_paragraph(other.at)
            digits = r"\d{1,3}" if is_listed and other.reading.piece_at(other.at).place.call else number
            pattern = re.compile(rf"\[\^?{digits}\]:?|\({digits}\)|{digits}[./)]?")
            found = pattern.match(reading.keys, self.at, min(self.stop, reading.offsets[index + 1] + 4))
            is_joined = reading.keys[self.at - 1 : self.at].isdigit() and not reading.is_spaced(self.at)
            if (
                found
                and found[0][0].isdigit()
                and (is_joined or (found[0].isdigit() and not reading.begins_word(found.end())))
            ):
                return 0
        if found is None:
            return 0
        other._numbered = other.at
        # The stop after `rate1.` ends the sentence.
        return len(found[0]) - (
            found[0][-1] in ".)" and other.letter == found[0][-1] and found[0][0].isdigit()
        )

    def printed_marker(self) -> int:
        """The length of a note's number, at its call or at the foot, where the reader saw no note.

        Struck and inserted notes take numbers too, so two honest prints number a note differently.
        """
        reading, layout = self.reading, self.reading.subject.layout
        if not (self.letter.isdigit() and (segment := reading.segment_at(self.at))):
            return 0
        piece = reading.piece_at(self.at)
        letters = reading.letters_of([piece])
        is_placed = Style.SUPERSCRIPT in piece.style or (
            layout.begins_line(piece) and layout.is_foot(segment)
        )
        if letters.start != self.at or letters.stop > self.stop or not is_placed:
            return 0
        is_called = Style.SUPERSCRIPT in piece.style or any(
            Style.SUPERSCRIPT in other.style and other.text.strip() == piece.text.strip(" .)")
            for line in layout.pages[segment.page]
            for other in line.pieces
        )
        return len(letters) * (is_called and piece.text.strip(" .)") in layout.note_numbers(segment.page))

    def _has_own_note(self) -> bool:
        return any(self.reading.has_at(at, Kind.CALL) for at in (self.at, self.at + 1))

    def excuse(self, other: _Cursor) -> tuple[int, int]:
        """How many letters to pass in this file and in the other."""
        if not self.letter:
            return 0, 0
        if self._goes_with_its_item():
            return 1, 0
        if self._is_bullet():
            if other.reading.has_at(other.at, Kind.BULLET):
                return 1, 0
            is_choice = {self.letter, other.letter} in BUTTONS
            if (
                other.letter
                and other._is_bullet()
                and (self._is_label() or other._is_label())
                and not is_choice
            ):
                return 1, 1
        if other.letter and other.letter in undecoded(self.letter):
            return 1, 1
        if self.letter == UNKNOWN:
            return self._unknown(other)
        return int(
            self._is_line_end_hyphen(other) or self._is_leader_dot(other) or self._is_label_bracket()
        ), 0

    def _is_bullet(self) -> bool:
        reading, at = self.reading, self.at
        if not (self.letter in MAY_BE_BULLETS or "\uf000" <= self.letter <= "\uf0ff"):
            return False
        piece = reading.piece_at(at)
        opens = reading.opens_paragraph(at) or reading.subject.layout.begins_line(piece)
        alone = reading.is_spaced(at + 1) or len(piece.text) == 1
        is_sign = (
            self.letter == "-" and reading.keys[at + 1 : at + 2] in "0123456789$." and not self._is_label()
        )
        return opens and alone and not is_sign

    def _goes_with_its_item(self) -> bool:
        """A bullet or a drawn box takes no mark of its own when its whole item is struck or underlined."""
        reading, at = self.reading, self.at
        if not (reading.subject.is_printed and (self._is_bullet() or self.letter in BOXES)):
            return False
        segment = reading.segment_at(at)
        line = [piece for piece in segment.line.pieces if piece.text.strip()] if segment else []
        return line[1:] != [] and [piece for piece in line if reading.keeps(piece)] == [line[0]]

    def _is_label(self) -> bool:
        """Whether a list's definition gave this letter, so that nobody chose it for one item."""
        return not self.reading.subject.is_printed and self.reading.piece_at(self.at).kind is Kind.LABEL

    def _is_label_bracket(self) -> bool:
        """LibreOffice puts brackets round the label of a paragraph whose break is deleted."""
        segment = self.reading.segment_at(self.at) if self.letter in "[]" else None
        label = _BRACKETED_LABEL.match("".join(piece.text for piece in segment.pieces)) if segment else None
        return bool(
            segment and label and self.at < self.reading.letters_of(segment.pieces[:1]).start + label.end()
        )

    def _is_line_end_hyphen(self, other: _Cursor) -> bool:
        """Either file may have broken a word here, and its reader may have taken the hyphen out."""
        reading, at = self.reading, self.at
        if self.letter != "-" or not reading.keys[at - 1 : at].isalpha() or reading.is_spaced(at):
            return False
        dropped = "".join(piece.text for piece in reading.blanks_at(at + 1))
        if dropped[:1].isalpha():
            return reading.subject.is_printed and _ends_segment(reading, at)
        return reading.keys[at + 1 : at + 2].isalpha() and (
            reading.wraps(at + 1) or other.reading.wraps(other.at)
        )

    def _is_leader_dot(self, other: _Cursor) -> bool:
        """A leader takes in the stop before it, and one that is squeezed has only a dot or two."""
        rest = self.reading.keys[self.at : self.at + 2]
        if self.letter not in "._" or (rest[1:].isdigit() and not self.reading.is_spaced(self.at + 1)):
            return False
        around = (self.at - 1, self.at, self.at + 1, self.at + 2)
        return other.reading.has_at(other.at, Kind.LEADER) or any(
            self.reading.has_at(at, Kind.LEADER) for at in around
        )

    def _unknown(self, other: _Cursor) -> tuple[int, int]:
        """A glyph without a character stands for what the other file has there, unless that is a digit."""
        following = self.reading.keys[self.at + 1 : self.at + 1 + _LOOK_AHEAD].partition(UNKNOWN)[0]
        for length in (*range(1, _LONGEST_LIGATURE + 1), 0):
            stop = other.at + length
            fits = stop <= other.stop and other.reading.keys.startswith(following, stop)
            if fits and not any(map(str.isdigit, other.reading.keys[other.at : stop])):
                return 1, length
        return 0, 0


def _ends_segment(reading: Reading, at: int) -> bool:
    segment = reading.segment_at(at)
    worded = [piece for piece in segment.pieces if piece.text.strip()] if segment else []
    return bool(worded) and worded[-1] is reading.piece_at(at)
