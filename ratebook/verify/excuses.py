"""Differences that prove nothing, because one file could not show its text there."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from ratebook.document import Effect, Style
from ratebook.findings import Finding, Severity
from ratebook.verify import tolerances
from ratebook.verify.characters import UNKNOWN, key
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import MOST_QUOTED, Spot, origin_of, pages_of, quoted
from ratebook.verify.gaps import Gap
from ratebook.verify.pieces import Kind, Side
from ratebook.verify.reading import Reading

_IN_OBJECT = "is printed where the Word file has a chart or an object, which cannot be read as text"
_COVERED = "stands in a shape, and cannot be seen in the print"
_STACKED = "is an equation with the right terms, whose brackets and order could not be confirmed"
_TERM = re.compile(r"\d+(?:[.,]\d+)*|[^\W\d]|[-+=<>≤≥×÷*%$]")
_CUT_SHORT = "may be what a balloon of the redline leaves out"


def without_excused(comparison: Comparison) -> tuple[list[Gap], list[Finding]]:
    """The differences that stand, and warnings for the others."""
    readings = comparison.found, comparison.expected
    differences = []
    excused: dict[tuple[int, str], list[Spot]] = {}
    stacked = {gap: spot for gaps, spot in _stacked_equations(comparison) for gap in gaps}
    if stacked:
        excused[0, _STACKED] = list(dict.fromkeys(stacked.values()))
    for gap, reach in zip(comparison.alignment.differences, comparison.alignment.reaches, strict=True):
        if gap in stacked:
            continue
        if any(_meets_unread(reading, letters) for reading, letters in zip(readings, gap, strict=True)):
            continue  # that page is an error already
        if not gap.found and _is_in_balloon(comparison, reach):
            excused.setdefault((1, _CUT_SHORT), []).append(Spot(comparison.expected, gap.expected))
        elif _is_covered_shape(comparison, gap):
            own = int(not gap.found)
            excused.setdefault((own, _COVERED), []).append(Spot(readings[own], gap[own]))
        else:
            differences.append(gap)
    return differences, [*_findings(excused), *_in_objects(comparison)]


def _findings(excused: dict[tuple[int, str], list[Spot]]) -> Iterator[Finding]:
    for (_, reason), spots in excused.items():
        pages = pages_of([spot.origin for spot in spots])
        message = f"text of {spots[0].reading.subject.name}{f' ({pages})' if pages else ''} {reason}"
        notes = tuple(quoted(spot.text) for spot in spots[:MOST_QUOTED])
        yield Finding("unconfirmed", message, spots[0].origin, Severity.WARNING, notes=notes)


def _in_objects(comparison: Comparison) -> Iterator[Finding]:
    if passages := sorted(comparison.in_objects, key=lambda pieces: pieces[0].number):
        subject = comparison.found.subject if comparison.found.subject.is_printed else comparison.version
        pages = pages_of([pieces[0].origin for pieces in passages])
        message = f"text of {subject.name} ({pages}) {_IN_OBJECT}"
        texts = dict.fromkeys(" ".join(piece.text.strip() for piece in pieces) for pieces in passages)
        notes = tuple(map(quoted, texts))[:MOST_QUOTED]
        yield Finding("unconfirmed", message, origin_of(passages[0], subject), Severity.WARNING, notes=notes)


def _stacked_equations(comparison: Comparison) -> Iterator[tuple[list[Gap], Spot]]:
    """A print has a Word equation's signs in some other order, and no brackets round a fraction's parts."""
    is_swapped = comparison.found.subject.is_printed
    alignment = comparison.alignment.swapped if is_swapped else comparison.alignment
    typed, printed = alignment.found, alignment.expected
    if not (alignment.differences and printed.subject.is_printed):
        return
    for is_equation, group in groupby(typed.pieces, key=lambda piece: piece.span.effect is Effect.EQUATION):
        letters = typed.letters_of(list(group)) if is_equation else range(0)
        near = range(letters.start - tolerances.SAME_PASSAGE, letters.stop + tolerances.SAME_PASSAGE)
        gaps = [gap for gap in alignment.differences if gap.found.start in near] if letters else []
        if not gaps or any(at not in letters for gap in gaps for at in gap.found):
            continue
        own, other = (
            Counter(term for gap in gaps for term in _TERM.findall(reading.quote(gap[side])))
            for side, reading in enumerate((typed, printed))
        )
        if own == other:
            spot = Spot(printed, alignment.opposite(letters)) if is_swapped else Spot(typed, letters)
            yield [gap.swapped() if is_swapped else gap for gap in gaps], spot


def _meets_unread(reading: Reading, letters: range) -> bool:
    """Words that stand where the other file has an unread page."""
    pages = [gap.origin.page for gap in reading.subject.document.unread if gap.origin.page]
    if not pages:
        return False
    first = reading.piece_at(letters.start - 1).page if letters.start else 0
    last = reading.piece_at(letters.stop).page if letters.stop < len(reading) else 10**9
    garbled = UNKNOWN in reading.quote(letters)
    return any(first <= page <= last if garbled else first < page < last and not letters for page in pages)


def _is_in_balloon(comparison: Comparison, gap: Gap) -> bool:
    """Old text that is missing where a balloon breaks off, or that a balloon without a place shows."""
    reading = comparison.found
    balloons = [aside for aside in reading.subject.document.aside if aside.kind == "balloon-unproved"]
    if not (balloons and len(reading) and comparison.side is Side.OLD):
        return False
    pages = {reading.piece_at(at).page for at in (gap.found.start - 1, gap.found.stop)}
    near = [key(balloon.text) for balloon in balloons if balloon.origin.page in pages]
    blanks = (piece for at in range(gap.found.start, gap.found.stop + 1) for piece in reading.blanks_at(at))
    breaks_off = any(piece.kind is Kind.LEADER and Style.STRIKE in piece.style for piece in blanks)
    missing = comparison.expected.keys[gap.expected.start : gap.expected.stop]
    slack = 2 * len(gap.found)  # the equal letters that the gap could as well have covered
    return bool(near) and (
        breaks_off or any(t and t in missing and len(missing) <= len(t) + slack for t in near)
    )


def _is_covered_shape(comparison: Comparison, gap: Gap) -> bool:
    """The text of a Word shape, which the print has too, but under something else."""
    for own, other in ((0, 1), (1, 0)):
        readings = comparison.found, comparison.expected
        pieces = readings[own].pieces_in(gap[own])
        if pieces and not gap[other] and all(piece.place.paragraph.floats for piece in pieces):
            hidden = (
                aside for aside in readings[other].subject.document.aside if aside.kind == "hidden-text"
            )
            return any(readings[own].key_of(pieces) in key(aside.text) for aside in hidden)
    return False
