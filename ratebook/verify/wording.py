"""Say what each difference between a side of the redline and its version means."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ratebook.document import Style
from ratebook.verify.align import Gap, freedom, room
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import Fault, quoted
from ratebook.verify.pieces import BOTH, Piece, Side
from ratebook.verify.reading import Reading

_CHANCE_MATCH = 3  # so few equal words between two differences are no reason to report them apart


def wording_faults(comparisons: Sequence[Comparison], gaps: Sequence[Sequence[Gap]]) -> list[Fault]:
    """Unmarked words that neither version has are one fault, not two."""
    faults: dict[tuple[object, ...], Fault] = {}
    for comparison, own in zip(comparisons, gaps, strict=True):
        for gap in _passages(comparison, own):
            fault = _fault(comparison, gap)
            key = (*fault.indexes, fault.found, fault.expected)
            if comparison.side is Side.NEW and key in faults and faults[key].code == "unmarked-change":
                note = (
                    f"{comparison.version.name} agrees with the old version here, so only the redline differs"
                )
                faults[key] = replace(faults[key], notes=(*faults[key].notes, note))
            else:
                faults[(*key, gap) if key in faults else key] = fault
    return list(faults.values())


def _passages(comparison: Comparison, gaps: Sequence[Gap]) -> Iterator[Gap]:
    joined: list[Gap] = []
    for gap in gaps:
        while joined and _is_one_passage(comparison, joined[-1], gap):
            gap = joined.pop().through(gap)
        joined.append(gap)
    for index, gap in enumerate(joined):
        yield _at_best_place(comparison, gap, *room(joined, index, len(comparison.found.words)))


def _is_one_passage(comparison: Comparison, first: Gap, second: Gap) -> bool:
    between = range(first.found.stop, second.found.start)
    shorter = min(max(map(len, first)), max(map(len, second)))
    if len(between) > _CHANCE_MATCH:
        return 4 * len(between) <= shorter
    words = comparison.found.words[between.start : between.stop]
    return sum(word[-1].isalnum() for word in words) < shorter


def _at_best_place(comparison: Comparison, gap: Gap, before: int, after: int) -> Gap:
    """Of the places where a one-sided gap could be, the one where it is whole rows or sentences."""
    shifts = freedom(comparison.found.words, comparison.expected.words, gap, before, after)
    reading, words = (comparison.found, gap.found) if gap.found else (comparison.expected, gap.expected)

    def neatness(by: int) -> tuple[int, int]:
        edges = _boundary(reading, words.start + by) + _boundary(reading, words.stop + by)
        return edges, by

    return gap.shifted(max(shifts, key=neatness)) if len(shifts) > 1 else gap


def _boundary(reading: Reading, word: int) -> int:
    """How strong a break stands before this word."""
    if not 0 < word < len(reading.words):
        return 3
    before, after = reading.piece_of(word - 1).place, reading.piece_of(word).place
    if before is not after:
        return 2 if before.slot and after.slot and before.slot.row is after.slot.row else 3
    return int(reading.words[word - 1] in ".;:")


def _fault(comparison: Comparison, gap: Gap) -> Fault:
    redline, version = comparison.found, comparison.expected
    found, expected = redline.quote(gap.found), version.quote(gap.expected)
    indexes = redline.indexes(gap.found)
    marked = any(
        _is_marked(redline.pieces[n], comparison.side) and n not in comparison.reread for n in indexes
    )
    describe = _against_old if comparison.side is Side.OLD else _against_new
    code, message = describe(quoted(found) if found else "", quoted(expected) if expected else "", marked)
    leans_back = _boundary(version, gap.expected.start) <= _boundary(version, gap.expected.stop)
    notes = (f"compared with {_place(comparison, gap)}",)
    return Fault(code, message, redline, gap.found, expected, found, notes=notes, leans_back=leans_back)


def _is_marked(piece: Piece, side: Side) -> bool:
    return piece.sides is not BOTH or (Style.STRIKE if side is Side.OLD else Style.UNDERLINE) in piece.style


def _against_old(found: str, expected: str, marked: bool) -> tuple[str, str]:
    if marked:
        had = f"has {expected}" if expected else "does not have it"
        return "false-deletion", f"the redline shows {found} as old text, but the old version {had}"
    if not found:
        return "unmarked-change", f"{expected} was removed without a mark"
    if not expected:
        return "unmarked-change", f"{found} was added without a mark"
    return "unmarked-change", f"{expected} became {found} without a mark"


def _against_new(found: str, expected: str, marked: bool) -> tuple[str, str]:
    if marked:
        has = f"has {expected}" if expected else "does not have it"
        return "false-insertion", f"the redline shows {found} as new text, but the new version {has}"
    if not found:
        return "omitted-change", f"the new version has {expected}, which the redline leaves out or strikes"
    if not expected:
        return "omitted-change", f"the new version drops {found}, which the redline does not strike"
    return "omitted-change", f"the new version has {expected} where the redline keeps {found}"


def _place(comparison: Comparison, gap: Gap) -> str:
    version, name = comparison.expected, comparison.version.name
    if not version.words:
        return name
    origin = version.piece_of(min(gap.expected.start, len(version.words) - 1)).origin
    if origin.page:
        return f"{name}, page {origin.page}"
    return f"{origin.file or name}:{origin.line}" if origin.line else name
