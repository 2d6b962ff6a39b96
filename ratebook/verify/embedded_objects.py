"""A chart or an equation object is a picture in a Word file, and prints as text. Set that text aside."""

import re

from ratebook.verify import tolerances
from ratebook.verify.alignment import Alignment, align
from ratebook.verify.gaps import Gap
from ratebook.verify.pictures import Shown, pictures_of
from ratebook.verify.pieces import Piece, Side

_WORD = re.compile(r"[A-Za-z\d]+(?:[.,]\d+)*")
_PROSE = re.compile(r"(?:\b[a-z]{2,} ){4}")


def without_object_text(alignment: Alignment, side: Side) -> tuple[Alignment, list[list[Piece]]]:
    """Take from the first file, a printed one, what stands where the other has an object."""
    printed, typed = alignment.found, alignment.expected
    if not printed.subject.is_printed or typed.subject.is_printed or not alignment.differences:
        return alignment, []
    objects = [shown for shown in pictures_of(typed, side) if shown.at is not None and not shown.is_raster]
    drawings = pictures_of(printed, side) if objects else []
    taken = [
        printed.pieces_in(gap.found)
        for gap, reach in zip(alignment.differences, alignment.reaches, strict=True)
        if not gap.expected and _is_in(objects, alignment, gap, reach, drawings)
    ]
    if not taken:
        return alignment, []
    dropped = {piece for pieces in taken for piece in pieces}
    trial = align(printed.in_order([piece for piece in printed.pieces if piece not in dropped]), typed)
    return (trial, taken) if trial.distance < alignment.distance else (alignment, [])


def _is_in(objects: list[Shown], alignment: Alignment, gap: Gap, reach: Gap, drawings: list[Shown]) -> bool:
    """An object's preview holds the words that it prints. A chart has none, but its print has lines."""

    def previews(distance: int) -> list[bytes]:
        near = range(reach.expected.start - distance, reach.expected.stop + distance + 1)
        return [shown.picture.data for shown in objects if shown.at in near]

    text = alignment.found.quote(gap.found)
    if held := b"\0".join(filter(None, previews(tolerances.SAME_TABLE_ROW))):
        words = _WORD.findall(text)
        if all(word.encode() in held or word.encode("utf-16-le") in held for word in words):
            return True
    if b"" in previews(0) and not _PROSE.search(text):
        return True
    pieces = alignment.found.pieces_in(gap.found)
    is_drawn = all(any(_holds(drawing, piece) for drawing in drawings) for piece in pieces)
    return is_drawn and bool(previews(tolerances.SAME_PAGE))


def _holds(shown: Shown, piece: Piece) -> bool:
    """The labels of a chart's axes stand just outside its lines."""
    box, own = shown.origin.box, piece.origin.box
    if not (box and own and shown.origin.page == piece.page):
        return False
    margin = tolerances.CHART_MARGIN * (own[3] - own[1])
    return (
        box[0] - margin < own[2]
        and own[0] < box[2] + margin
        and box[1] - margin < own[3]
        and own[1] < box[3] + margin
    )
