"""A page's glyphs, by the text object that paints them.

Whole columns are fetched with `map`, because a Python loop over every glyph of a file is most of the cost.
"""

import ctypes
from collections import deque
from dataclasses import dataclass
from itertools import compress, groupby, repeat
from math import dist

from ratebook.document import Style
from ratebook.read.pdf.extract import calls
from ratebook.read.pdf.extract.calls import Handle, Results
from ratebook.read.pdf.extract.fonts import UNKNOWN
from ratebook.read.pdf.extract.objects import TextObject
from ratebook.read.pdf.geometry import Box
from ratebook.read.pdf.tolerances import HAIR, NARROWEST_GLYPH, SUPERIOR_INK

_OVERHANGING = frozenset("fj")  # their ink reaches into the space beside them
_LONGEST_NOTE_NUMBER = 3
_DOUBLES, _WIDTH = Results(ctypes.c_double, 4), Results(ctypes.c_float, 1)


@dataclass(slots=True)
class GlyphRun:
    """The characters of one text object, with a box for each in PDF space."""

    text: str
    sides: list[float]  # left, top, right and bottom of the first, then of the second, and so on


def read_glyphs(page: Handle, texts: dict[Handle, TextObject]) -> dict[Handle, GlyphRun]:
    """`page` is a text page. An object that PDFium reports nothing of, such as a lone space, is left out."""
    indexes = range(max(calls.char_count(page), 0))
    owners: list[Handle] = list(map(calls.char_owner, repeat(page), indexes))
    characters = _characters(page, list(map(texts.get, owners)))
    boxes = (ctypes.c_float * (4 * len(indexes)))()
    start, step = ctypes.addressof(boxes), 4 * ctypes.sizeof(ctypes.c_float)
    deque(map(calls.char_box, repeat(page), indexes, range(start, start + ctypes.sizeof(boxes), step)), 0)
    sides: list[float] = boxes[:]
    for index in compress(indexes, map(_OVERHANGING.__contains__, characters)):
        _trim_overhang(page, index, characters[index], texts[owners[index]], sides)
    runs: dict[Handle, GlyphRun] = {}
    stop = 0
    for owner, group in groupby(owners):
        start, stop = stop, stop + len(list(group))
        own = characters[start:stop]
        if not (text := "".join(own)):
            continue
        if len(text) == len(own) and "" not in own:
            places = sides[4 * start : 4 * stop]
        else:
            places = [s for n in range(start, stop) for s in sides[4 * n : 4 * n + 4] * len(characters[n])]
        if owner in runs:
            runs[owner].text += text
            runs[owner].sides += places
        else:
            runs[owner] = GlyphRun(text, places)
            if len(own) <= _LONGEST_NOTE_NUMBER and text.isdigit():
                _find_superior(page, start, texts[owner])
    return runs


def _characters(page: Handle, owners: list[TextObject | None]) -> list[str]:
    """The text of each of PDFium's characters; none for the spaces and line ends that it adds itself."""
    indexes = range(len(owners))
    codes: list[int] = list(map(calls.char_code, repeat(page), indexes))
    added = calls.char_is_generated
    unmapped = map(calls.char_is_unmapped, repeat(page), indexes)

    def unusual(index: int, owner: TextObject | None, *, mapped: bool) -> str:
        code = codes[index]
        if owner is None:
            return ""
        if code <= 32 and added(page, index):
            is_inner = code == 32 and owners[index + 1 : index + 2] == [owner]
            return " " if is_inner and _stands_for_a_space(page, index, owner) else ""
        if not mapped:
            return " " if _is_blank(page, index) else UNKNOWN
        if code == 32:
            return " "
        if index and _are_halves(codes[index - 1], code):
            return ""
        if index + 1 < len(codes) and _are_halves(code, codes[index + 1]):
            code = 0x10000 + (code - 0xD800) * 0x400 + codes[index + 1] - 0xDC00
        return owner.font.character(code)

    return [
        chr(code)
        if 32 <= code < 127
        and not error
        and owner
        and not owner.font.symbols
        and (code > 32 or not added(page, index))
        else unusual(index, owner, mapped=error != 1)
        for index, code, error, owner in zip(indexes, codes, unmapped, owners, strict=True)
    ]


def _stands_for_a_space(page: Handle, index: int, text: TextObject) -> bool:
    """PDFium adds a space for a gap, and then drops a real one after it. The added one keeps its place."""
    calls.char_origin(page, index, *_DOUBLES.pointers[:2])
    calls.char_origin(page, index + 1, *_DOUBLES.pointers[2:])
    return dist(_DOUBLES.values[:2], _DOUBLES.values[2:]) > NARROWEST_GLYPH * text.size


def _are_halves(high: int, low: int) -> bool:
    """PDFium gives a character beyond the basic plane, such as a mathematical letter, in two halves."""
    return 0xD800 <= high < 0xDC00 <= low < 0xE000


def _trim_overhang(page: Handle, index: int, letter: str, text: TextObject, sides: list[float]) -> None:
    """PDFium widens a glyph's box to hold its ink. The space after `if` is measured from the pen instead."""
    at = 4 * index
    in_ligature = sides[at] in (sides[at - 4] if at else None, *sides[at + 4 : at + 5])
    if (
        text.turns
        or in_ligature
        or not calls.glyph_width(text.font.handle, ord(letter), text.em, _WIDTH.start)
    ):
        return
    calls.char_origin(page, index, *_DOUBLES.pointers[:2])
    left, width = _DOUBLES.values[0], _WIDTH.values[0]
    if (
        width > (sides[at + 2] - sides[at]) / 3
        and sides[at] - HAIR < left < left + width < sides[at + 2] + HAIR
    ):
        sides[at], sides[at + 2] = left, left + width


def _ink(page: Handle, index: int) -> Box:
    """In PDF space, where `top` is the lower side."""
    calls.char_ink(page, index, *_DOUBLES.pointers)
    left, right, low, high = _DOUBLES.values[:]
    return Box(left, low, right, high)


def _is_blank(page: Handle, index: int) -> bool:
    ink = _ink(page, index)
    return min(abs(ink.width), abs(ink.height)) < HAIR / 2


def _find_superior(page: Handle, index: int, text: TextObject) -> None:
    """A font's own superior figures are set on the baseline at full size; only their ink is raised."""
    if not text.turns and _ink(page, index).top - text.source.matrix.f > SUPERIOR_INK * text.size:
        text.style |= Style.SUPERSCRIPT
