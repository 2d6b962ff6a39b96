"""Pair the atoms of two versions of a text, as the comparison marked it.

The marks only say what must not pair. Two atoms pair only if they are equal, so accepting and rejecting give
the two files even where the Document leaves something out: spacing, hidden text, a field's instruction.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from rapidfuzz.distance import Indel

from ratebook.document import Inline, Mark, Note, Paragraph, Span
from ratebook.redline.stream import BREAK, NOTE
from ratebook.write.tracked.atoms import Atom, Kind

_BREAKS = {mark: Span(BREAK, mark=mark) for mark in Mark}
_PRINTING = (Kind.TEXT, Kind.ITEM, Kind.BREAK)


class _Folded(dict[int, str]):
    """For `str.translate`: one character for one, without case or kinds of space."""

    def __missing__(self, code: int) -> str:
        self[code] = " " if chr(code).isspace() else chr(code).lower()[0]
        return self[code]


_FOLDED = _Folded()


def marked_pieces(paragraphs: Iterable[Paragraph]) -> Iterator[Inline]:
    """Labels, content and breaks in one row."""
    for paragraph in paragraphs:
        if marks := {span.mark for span in paragraph.label}:
            yield from (*paragraph.label, Span("\t", mark=marks.pop() if len(marks) == 1 else Mark.NONE))
        yield from paragraph.content
        yield _BREAKS[paragraph.mark]


def shadow(piece: Inline) -> str:
    return NOTE if isinstance(piece, Note) else piece.text


def places(atoms: Sequence[Atom], text: str) -> list[int | None]:
    """Where in `text` each atom's own text begins, if it is there."""
    own = "".join([atom.text for atom in atoms])
    found: list[int | None]
    if text.endswith(own):
        found = list(range(len(text) - len(own), len(text)))
    else:
        found = [None] * len(own)
        # From the end, since the text may begin with an automatic label that the atoms lack.
        backwards = (side.translate(_FOLDED)[::-1] for side in (own, text))
        for block in Indel.editops(*backwards).as_matching_blocks():
            start = len(text) - block.b - block.size
            found[len(own) - block.a - block.size : len(own) - block.a] = range(start, start + block.size)
    starts: list[int | None] = []
    position = 0
    for atom in atoms:
        starts.append(found[position] if atom.text else None)
        position += len(atom.text)
    return starts


def copy_marks(paragraphs: Sequence[Paragraph], atoms: Sequence[Atom], *, new: bool) -> None:
    """Give each atom of one version the mark that its text has in these paragraphs."""
    pieces = [p for p in marked_pieces(paragraphs) if (p.mark.in_new if new else p.mark.in_old)]
    if all(piece.mark is Mark.NONE for piece in pieces):
        return
    marks = [piece.mark for piece in pieces for _ in shadow(piece)]
    starts = places(atoms, "".join(map(shadow, pieces)))
    placed = [(index, marks[start]) for index, start in enumerate(starts) if start is not None]
    for index, mark in placed:
        if atoms[index].kind in _PRINTING:
            atoms[index].mark = mark
    for (first, mark), (last, next_mark) in pairwise(placed):
        if last > first + 1 and mark is next_mark:  # a ligature, or a doubled space, inside marked words
            for atom in atoms[first + 1 : last]:
                atom.mark = mark if atom.kind is Kind.TEXT else atom.mark


def pair_atoms(old: Sequence[Atom], new: Sequence[Atom]) -> None:
    """Give partners to the unmarked atoms that are the same, and to the two last breaks."""
    olds, news = (
        [a for a in side[:-1] if a.mark is Mark.NONE and a.kind is not Kind.MARKER] for side in (old, new)
    )
    for i, j in common([atom.key for atom in olds], [atom.key for atom in news]):
        olds[i].partner, news[j].partner = news[j], olds[i]
    if old[-1].key == new[-1].key:
        old[-1].partner, new[-1].partner = new[-1], old[-1]
    while _release_mismatched(old) | _release_mismatched(new):
        pass


def common(old: Sequence[str], new: Sequence[str]) -> Iterable[tuple[int, int]]:
    """The places of a longest common subsequence."""
    if old == new:
        return zip(range(len(old)), range(len(new)), strict=True)
    numbers: dict[str, int] = {}
    sides = ([numbers.setdefault(key, len(numbers)) for key in side] for side in (old, new))
    return [
        (run.a + n, run.b + n) for run in Indel.editops(*sides).as_matching_blocks() for n in range(run.size)
    ]


def release(atom: Atom) -> None:
    if atom.partner:
        atom.partner.partner = None
    atom.partner = None


def _release_mismatched(atoms: Sequence[Atom]) -> bool:
    """A field, link or control stays only if both its ends do. Otherwise all that is in it goes with it."""
    released = False
    for index, opening in enumerate(atoms):
        closing = opening.other_end
        if opening.kind is not Kind.OPENING or closing is None or closing not in atoms:
            continue
        if opening.partner and closing.partner and opening.partner.other_end is closing.partner:
            continue
        for atom in atoms[index : atoms.index(closing, index) + 1]:
            released |= atom.partner is not None
            release(atom)
    return released


def release_long_fields(old: Iterable[Atom], new: Iterable[Atom]) -> None:
    """Of a field that runs over several paragraphs, both ends stay or neither does."""
    fields = [*_long_fields(old), *_long_fields(new)]
    ends = dict(fields)
    while mismatched := [
        (opening, closing)
        for opening, closing in fields
        if (ends.get(opening.partner) if opening.partner else None) is not closing.partner
        or (opening.partner and not closing.partner)
    ]:
        for opening, closing in mismatched:
            release(opening)
            release(closing)


def _long_fields(atoms: Iterable[Atom]) -> Iterator[tuple[Atom, Atom]]:
    begun = []
    for atom in atoms:
        if atom.kind is Kind.OPENING and not atom.other_end:
            begun.append(atom)
        elif atom.kind is Kind.CLOSING and not atom.other_end and begun:
            yield begun.pop(), atom


def interleaved(old: Sequence[Atom], new: Sequence[Atom]) -> Iterator[tuple[Atom, bool]]:
    """Both versions in one row, the deleted before the inserted; and whether each atom is the old file's."""
    olds = iter(old)
    start = 0
    for index, atom in enumerate(new):
        if atom.partner:
            for gone in olds:
                if gone is atom.partner:
                    break
                yield gone, True
            yield from ((kept, False) for kept in new[start : index + 1])
            start = index + 1
    yield from ((gone, True) for gone in olds)
    yield from ((added, False) for added in new[start:])
