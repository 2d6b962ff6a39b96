"""The same letters, written otherwise: with other spaces or capitals, or raised or lowered."""

import re
from collections.abc import Iterator
from enum import Enum

from ratebook.document import Effect, Style
from ratebook.document.walk import text_of
from ratebook.verify import tolerances
from ratebook.verify.alignment import Alignment
from ratebook.verify.gaps import Gap
from ratebook.verify.pieces import BOTH, SCRIPTS, Kind, Piece
from ratebook.verify.reading import Reading

# A space matters between two letters, and wherever it would make other numbers of the same digits.
_TELLING = re.compile(r"[^\W\d]\|[^\W\d]|\d[.,]?\|\d|\d\|[.,]\d|\.\|\d|(?<!\d)-\|[$.]?\d")
_LETTER_SPACED = re.compile(r"(?:(?<!\S)\S ){3}\S(?!\S)")
_MILLI_OR_MEGA = re.compile(r"m(?:wh?|va?r?|a|btu|cf|j)", re.IGNORECASE)
_ORDINAL = re.compile(r"\d(?:st|nd|rd|th)")


class Spelling(Enum):
    SPACE = "space"
    CAPITALS = "capitals"
    SCRIPT = "script"


def respellings(alignment: Alignment) -> Iterator[tuple[Spelling, Gap]]:
    """Each with the words that it is in."""
    found, expected = alignment.found, alignment.expected
    for match in alignment.matches():
        shift = match.expected.start - match.found.start
        spaces = {at - shift for at in expected.spaces_in(match.expected)} ^ set(found.spaces_in(match.found))
        for at in sorted(spaces):
            if _space_differs(found, at, expected, at + shift):
                yield Spelling.SPACE, _words(alignment, match, range(at - 1, at + 1))
        for at in _other_capitals(alignment, match):
            if not (_is_set_in_capitals(found, at) or _is_set_in_capitals(expected, at + shift)):
                yield Spelling.CAPITALS, _words(alignment, match, range(at, at + 1))
    for own, is_swapped in ((alignment, False), (alignment.swapped, True)):
        for gap in _flattened(own):
            yield Spelling.SCRIPT, gap.swapped() if is_swapped else gap


def _words(alignment: Alignment, match: Gap, letters: range) -> Gap:
    shift = match.expected.start - match.found.start
    own = alignment.found.widened(letters)
    other = alignment.expected.widened(range(letters.start + shift, letters.stop + shift))
    start = max(min(own.start, other.start - shift), match.found.start)
    stop = min(max(own.stop, other.stop - shift), match.found.stop)
    return Gap(range(start, stop), range(start + shift, stop + shift))


def _space_differs(found: Reading, at: int, expected: Reading, other: int) -> bool:
    if not _TELLING.search(f"{found.keys[max(at - 2, 0) : at]}|{found.keys[at : at + 2]}"):
        return False
    spaced, joined = ((found, at), (expected, other))[:: 1 if found.is_spaced(at) else -1]
    return _is_surely_spaced(*spaced) and _is_surely_joined(*joined)


def _is_open(reading: Reading, at: int) -> bool:
    """Whether the file leaves it open if a space stands before this letter."""
    before, after = reading.piece_at(at - 1), reading.piece_at(at)
    blanks = reading.blanks_at(at)
    if Effect.EQUATION in (before.span.effect, after.span.effect):
        return not reading.keys[at - 1 : at + 1].isdigit()
    if reading.wraps(at) or (before.style ^ after.style) & SCRIPTS:
        return True
    if any(piece.kind in (Kind.CALL, Kind.PICTURE, Kind.LEADER) for piece in blanks):
        return True
    # People and programs are careless of the spaces beside a drawn mark, and a space shows no mark well.
    dropped = [piece for piece in blanks if not reading.keeps(piece)]
    drawn = [piece for piece in dropped if piece.sides is BOTH or reading.subject.is_printed]
    return bool(drawn) and (reading.is_spaced(at) or any(" " in piece.text for piece in drawn))


def _is_surely_spaced(reading: Reading, at: int) -> bool:
    before, after = reading.piece_at(at - 1), reading.piece_at(at)
    if not reading.subject.is_printed:
        return not _is_open(reading, at)
    if _is_open(reading, at) or not (before.span.glyphs and after.span.glyphs):
        return False
    if (after.extent[0] - before.extent[1]) < tolerances.WORD_SPACE * after.span.glyphs.size:
        return False
    near = reading.quote(range(max(at - 4, 0), min(at + 4, len(reading))))
    return not (_LETTER_SPACED.search(near) and _is_guessed(before))


def _is_guessed(piece: Piece) -> bool:
    glyphs = piece.span.glyphs
    return not piece.source.endswith(" ") or (glyphs is not None and piece.stop - 1 in glyphs.guessed)


def _is_surely_joined(reading: Reading, at: int) -> bool:
    """Where spaces are only gaps, an overhanging letter can close one. Digits do not overhang."""
    if _is_open(reading, at):
        return False
    before, after = reading.piece_at(at - 1), reading.piece_at(at)
    if not reading.subject.is_printed or not reading.keys[at].isalpha():
        return True
    if before is not after:  # a space at the edge of a mark or a font is easily lost
        return (
            abs(after.extent[0] - before.extent[1]) < 0.01
            if before.span.glyphs and after.span.glyphs
            else False
        )
    glyphs = after.span.glyphs
    return glyphs is not None and not (glyphs.guessed[:-1] and reading.keys[at - 1] == "f")


def _other_capitals(alignment: Alignment, match: Gap) -> Iterator[int]:
    """The first such letter of each word."""
    own = alignment.found.letters[match.found.start : match.found.stop]
    other = alignment.expected.letters[match.expected.start : match.expected.stop]
    if own != other:
        places = (at for at, a, b in zip(match.found, own, other, strict=True) if a != b)
        yield from {alignment.found.word_at(at): at for at in reversed(list(places))}.values()


def _is_set_in_capitals(reading: Reading, at: int) -> bool:
    """A style may print a heading or a name in capitals, whatever was typed. That never makes mW of MW."""
    piece = reading.piece_at(at)
    if _MILLI_OR_MEGA.fullmatch(reading.words[reading.word_at(at)]):
        return False
    if not reading.subject.is_printed:
        return piece.span.effect is Effect.SMALL_CAPITALS and reading.letters[at].islower()
    paragraph = piece.place.paragraph
    spans = paragraph.label if piece.kind is Kind.LABEL else paragraph.content
    is_head = piece.place.slot is None or Style.BOLD in piece.style
    return (is_head and text_of(spans).isupper()) or _has_small_capitals(reading, at)


def _has_small_capitals(reading: Reading, at: int) -> bool:
    """Capitals in smaller type than others on their line."""
    piece, segment = reading.piece_at(at), reading.segment_at(at)
    if not (segment and piece.span.glyphs and piece.text.isupper()) or piece.style & SCRIPTS:
        return False
    sizes = (other.span.glyphs.size for other in segment.pieces if other.span.glyphs)
    return piece.span.glyphs.size < tolerances.NOTE_TYPE * max(sizes)


def _flattened(alignment: Alignment) -> Iterator[Gap]:
    """Raised or lowered text that the other file has on its line, or the other way up: `10⁶` and `106`."""
    own, other = alignment.found, alignment.expected
    scripted = [piece for piece in own.pieces if piece.style & SCRIPTS]
    for piece, at in [(each, at) for each in scripted for at in own.letters_of([each])]:
        there, script = alignment.counterpart(at), piece.style & SCRIPTS
        if not there or alignment.counterpart(at - 1) != there - 1 or other.piece_at(there).style & script:
            continue
        if own.piece_at(at - 1).style & script and not other.piece_at(there - 1).style & script:
            continue  # the letter before it differs too
        # A₁ and A1 are one name; x² and x2 are not one term.
        before = own.keys[at - 1]
        follows_term = before.isdigit() or (
            script is Style.SUPERSCRIPT and (before.isalpha() or before == ")")
        )
        is_ordinal = _ORDINAL.match(own.keys, at - 1)
        if follows_term and _is_operand(own.keys, at) and not is_ordinal and _shows_scripts(other, there):
            letters = range(own.widened(range(at - 1, at)).start, own.letters_of([piece]).stop)
            if all(alignment.counterpart(n) == n + there - at for n in letters):
                yield Gap(letters, range(letters.start + there - at, letters.stop + there - at))


def _is_operand(keys: str, at: int) -> bool:
    return keys[at].isalnum() or (keys[at] == "-" and keys[at + 1 : at + 2].isdigit())


def _shows_scripts(reading: Reading, at: int) -> bool:
    """Whether the file is sure of this letter's height beside the letter before it."""
    piece = reading.piece_at(at)
    if (piece.style | reading.piece_at(at - 1).style) & SCRIPTS:
        return not reading.is_spaced(at)
    if reading.subject.is_plain_text or reading.is_spaced(at):
        return False
    glyphs, before = piece.span.glyphs, reading.piece_at(at - 1).span.glyphs
    return not reading.subject.is_printed or bool(glyphs and before and glyphs[1:3] == before[1:3])
