"""Say what each difference between a side of the redline and its version means."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from ratebook.document import Style
from ratebook.verify.alignment import Alignment
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import Fault, Spot, quoted
from ratebook.verify.gaps import Gap, freedom, room
from ratebook.verify.pieces import BOTH, SCRIPTS, Piece, Side
from ratebook.verify.reading import Reading
from ratebook.verify.spelling import Spelling, respellings

_CHANCE_MATCH = 3  # so few equal words between two differences are no reason to report them apart
_SHORTEST_MOVE = 12  # letters


def wording_faults(comparison: Comparison, differences: Sequence[Gap]) -> Iterator[Fault]:
    passages = [
        part for gap in _passages(comparison.alignment, differences) for part in _by_cell(comparison, gap)
    ]
    yield from _with_moves(comparison, [_fault(comparison, gap) for gap in passages])
    reported = {at for gap in passages for at in gap.found}
    for spelling, gap in respellings(comparison.alignment):
        if reported.isdisjoint(gap.found):
            reported.update(gap.found)
            yield _fault(comparison, gap, with_scripts=spelling is Spelling.SCRIPT)


def once_each(old: Sequence[Fault], new: Sequence[Fault]) -> list[Fault]:
    """Unmarked words that neither version has are one fault, not two."""

    def identity(fault: Fault) -> tuple[object, ...]:
        return *fault.spot.pieces, fault.found, fault.expected

    faults = list(old)
    unmarked = {identity(fault): index for index, fault in enumerate(old) if fault.code == Side.OLD.code}
    for fault in new:
        if (index := unmarked.pop(identity(fault), None)) is None:
            faults.append(fault)
        else:
            name = fault.version.reading.subject.name
            note = f"{name} agrees with the old version here, so only the redline differs"
            faults[index] = replace(faults[index], notes=(*faults[index].notes, note))
    return faults


def _passages(alignment: Alignment, gaps: Sequence[Gap]) -> Iterator[Gap]:
    joined: list[Gap] = []
    for gap in gaps:
        while joined and _is_one_passage(alignment, joined[-1], gap):
            gap = joined.pop().through(gap)
        joined.append(gap)
    for index, gap in enumerate(joined):
        yield _at_best_place(alignment, gap, *room(joined, index, len(alignment.found)))


def _is_one_passage(alignment: Alignment, first: Gap, second: Gap) -> bool:
    def words(gap: Gap) -> int:
        return max(len(alignment.found.words_in(gap.found)), len(alignment.expected.words_in(gap.expected)))

    between = alignment.found.words_in(range(first.found.stop, second.found.start))
    shorter = min(words(first), words(second))
    if len(between) > _CHANCE_MATCH:
        return 4 * len(between) <= shorter
    return sum(word[-1].isalnum() for word in between) < max(shorter, 1)


def _at_best_place(alignment: Alignment, gap: Gap, before: int, after: int) -> Gap:
    """Of the places where a one-sided gap could be, the one where it is whole rows, sentences or words."""
    shifts = freedom(alignment.found.keys, alignment.expected.keys, gap, before, after)
    reading, letters = (alignment.found, gap.found) if gap.found else (alignment.expected, gap.expected)

    def neatness(by: int) -> tuple[int, int]:
        return _boundary(reading, letters.start + by) + _boundary(reading, letters.stop + by), by

    return gap.shifted(max(shifts, key=neatness)) if len(shifts) > 1 else gap


def _boundary(reading: Reading, at: int) -> int:
    """How strong a break stands before this letter."""
    if not 0 < at < len(reading):
        return 3
    if not reading.begins_word(at):
        return -9
    before, after = reading.piece_at(at - 1).place, reading.piece_at(at).place
    if before is not after:
        return 2 if before.slot and after.slot and before.slot.row is after.slot.row else 3
    return int(reading.keys[at - 1] in ".;:")


def _by_cell(comparison: Comparison, gap: Gap) -> list[Gap]:
    """Changed figures in neighbouring cells are as many faults."""
    own, other = _cells(comparison.found, gap.found), _cells(comparison.expected, gap.expected)
    parts = [Gap(*pair) for pair in zip(own, other, strict=False)]
    texts = [(comparison.found.quote(a), comparison.expected.quote(b)) for a, b in parts]
    if len(own) != len(other) or any(any(map(str.isalpha, a + b)) for a, b in texts):
        return [gap]
    return [part for part, (a, b) in zip(parts, texts, strict=True) if a.split() != b.split()] or [gap]


def _cells(reading: Reading, letters: range) -> list[range]:
    segment_of = reading.subject.layout.segment_of
    groups = groupby(reading.pieces_in(letters), key=lambda p: p.place.slot or segment_of.get(p) or p.place)
    whole = (reading.letters_of(list(group)) for _, group in groups)
    return [range(max(cell.start, letters.start), min(cell.stop, letters.stop)) for cell in whole]


def _with_moves(comparison: Comparison, faults: list[Fault]) -> list[Fault]:
    """A passage that is missing in one place and added in another is one fault."""
    code, version = comparison.side.code, f"the {comparison.side.word} version"
    missing = {f.expected: f for f in faults if f.code == code and not f.found}
    for index, fault in enumerate(faults):
        is_added = fault.code == code and not fault.expected and len(fault.found) >= _SHORTEST_MOVE
        if is_added and (source := missing.pop(fault.found, None)):
            message = f"{quoted(fault.found)} stands elsewhere in {version}, and no mark shows the move"
            faults[index] = replace(fault, message=message, version=source.version, notes=source.notes)
            faults[faults.index(source)] = faults[index]
    return list(dict.fromkeys(faults))


def _fault(comparison: Comparison, gap: Gap, *, with_scripts: bool = False) -> Fault:
    leans_back = _boundary(comparison.expected, gap.expected.start) <= _boundary(
        comparison.expected, gap.expected.stop
    )
    spot, there = Spot(comparison.found, gap.found, leans_back), Spot(comparison.expected, gap.expected)
    found, expected = (_scripted(own) if with_scripts else own.text for own in (spot, there))
    marked = any(
        _is_marked(piece, comparison.side) and piece not in comparison.reread
        for piece in comparison.found.pieces_in(gap.found)
    )
    describe = _against_old if comparison.side is Side.OLD else _against_new
    code, message = describe(quoted(found) if found else "", quoted(expected) if expected else "", marked)
    return Fault(code, message, spot, there, expected, found, notes=(f"compared with {_place(there)}",))


def _scripted(spot: Spot) -> str:
    """With raised text as `10^6^` and lowered text as `CO~2~`."""
    signs = {Style.SUPERSCRIPT: "^", Style.SUBSCRIPT: "~"}
    runs = groupby(spot.letters, key=lambda at: signs.get(spot.reading.piece_at(at).style & SCRIPTS, ""))
    return "".join(sign + "".join(spot.reading.letters[at] for at in run) + sign for sign, run in runs)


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


def _place(spot: Spot) -> str:
    origin = spot.origin
    if origin.page:
        return f"{origin.file}, page {origin.page}"
    return f"{origin.file}:{origin.line}" if origin.line else origin.file
