"""Gather a page's glyphs into words. This loop runs for every character of a file, so it is kept bare."""

import ctypes
import unicodedata
from collections.abc import Callable
from typing import Any

import pypdfium2.raw as pdfium

from ratebook.document import Style
from ratebook.read.pdf.geometry import Box, Matrix
from ratebook.read.pdf.objects import Handle, TextObject, address
from ratebook.read.pdf.shapes import SPACE, Word

UNKNOWN = "\ufffd"
Glyph = tuple[str, float, float, float, float]  # the character, then left, top, right, bottom in PDF space

_LINE_END_HYPHENS = (0x02, 0xFFFE)  # how PDFium reports a hyphen that ends a line
# Word puts the Symbol font's characters in the private use area, at 0xF000 plus their code in that font.
_SYMBOLS = dict(
    zip(
        b"-\xa3\xb3\xb4\xb8\xb1\xb9\xbb\xb0\xb7\xe5\xd6\xaeSDPabdmps",
        "−≤≥×÷±≠≈°•∑√→ΣΔΠαβδμπσ",
        strict=True,
    )
)


def _bare(function: Any, result: Any, *extra: Any) -> Callable[..., Any]:
    """A PDFium function that builds no pointer object and does not release the interpreter's lock."""
    prototype = ctypes.PYFUNCTYPE(result, ctypes.c_void_p, ctypes.c_int, *extra)
    return prototype(ctypes.cast(function, ctypes.c_void_p).value or 0)


_code_of = _bare(pdfium.FPDFText_GetUnicode, ctypes.c_uint)
_owner_of = _bare(pdfium.FPDFText_GetTextObject, ctypes.c_void_p)
_is_generated = _bare(pdfium.FPDFText_IsGenerated, ctypes.c_int)
_is_unmapped = _bare(pdfium.FPDFText_HasUnicodeMapError, ctypes.c_int)
_load_box = _bare(pdfium.FPDFText_GetLooseCharBox, ctypes.c_int, ctypes.c_void_p)


def read_glyphs(text_page: Handle, texts: dict[int, TextObject]) -> dict[int, list[Glyph]]:
    """The glyphs of each text object, by the object's address."""
    page = address(text_page)
    box = (ctypes.c_float * 4)()
    box_address = ctypes.addressof(box)
    glyphs: dict[int, list[Glyph]] = {}
    current: list[Glyph] = []
    last_owner = None
    firsts: dict[int, int] = {}
    for index in range(pdfium.FPDFText_CountChars(text_page)):
        code = _code_of(page, index)
        if code <= 32 and _is_generated(page, index):
            continue
        owner = _owner_of(page, index)
        if owner != last_owner:
            if owner not in texts:
                continue
            current, last_owner = glyphs.setdefault(owner, []), owner
            firsts.setdefault(owner, index)
        if _is_unmapped(page, index) == 1:
            character = " " if _is_blank(text_page, index) else UNKNOWN
        else:
            character = chr(code) if 32 <= code < 127 else _character(code, texts[owner].symbol_font)
        if character:
            _load_box(page, index, box_address)
            current.append((character, box[0], box[1], box[2], box[3]))
    for owner, own in glyphs.items():
        if 0 < len(own) < 4 and all(glyph[0].isdigit() for glyph in own):
            _find_superior(text_page, firsts[owner], texts[owner])
    return glyphs


def make_words(text: TextObject, glyphs: list[Glyph], frame: Matrix) -> list[Word]:
    """The words of one text object. A word with no text stands for a space at its start."""
    baseline = frame.point(text.source.matrix.e, text.source.matrix.f)[1]
    # Which sides of a box in PDF space are its start and end along the line.
    scale, first, last = (frame.a, 1, 3) if frame.a else (frame.c, 4, 2)
    if scale < 0:
        first, last = last, first
    size, shift = _size(text, glyphs[0], level=bool(frame.a)), frame.e
    words: list[Word] = []
    letters: list[str] = []
    edges: list[float] = []
    end, spaces = 0.0, 0

    def finish(*, spaced: bool) -> None:
        if letters or (spaced and not words):
            order = text.source.order
            words.append(
                Word("".join(letters), [*edges, end], baseline, size, text.style, text.colour, order)
            )
            letters.clear()
            edges.clear()
        if spaced:
            words[-1].spaced = True

    glyph: Any
    for glyph in glyphs:
        character, left = glyph[0], glyph[first] * scale + shift
        if character == " ":
            end, spaces = (end, 1) if letters else (left, spaces + 1)
            finish(spaced=True)
            continue
        if not letters and spaces == 1:
            words[-1].runs_on = True
        if letters:
            step = left - edges[-1]
            if left - end > SPACE * size or step < -0.3 * size:
                finish(spaced=False)
                spaces = 0
            elif step < 0.1 * size and character == letters[-1] and (step or character not in "ftl"):
                continue  # printed twice, to look bold; the letters of a ligature share one place exactly
        letters.append(character)
        edges.append(left)
        end = glyph[last] * scale + shift
    finish(spaced=False)
    return words


def _ink(text_page: Handle, index: int) -> Box:
    """In PDF space, where `top` is the lower side."""
    left, right, low, high = (ctypes.c_double() for _ in range(4))
    pdfium.FPDFText_GetCharBox(text_page, index, left, right, low, high)
    return Box(left.value, low.value, right.value, high.value)


def _is_blank(text_page: Handle, index: int) -> bool:
    ink = _ink(text_page, index)
    return min(abs(ink.width), abs(ink.height)) < 0.05


def _find_superior(text_page: Handle, index: int, text: TextObject) -> None:
    """A font's own superior figures are set on the baseline at full size; only their ink is raised."""
    if not text.turns and _ink(text_page, index).top - text.source.matrix.f > 0.2 * text.size:
        text.style |= Style.SUPERSCRIPT


def _size(text: TextObject, glyph: Glyph, *, level: bool) -> float:
    """A Type 3 font may state any size and scale its glyphs to suit."""
    _, left, top, right, bottom = glyph
    height = abs(top - bottom if level else right - left)
    return max(height if height > 4 * text.size else text.size, 0.01)


def _character(code: int, symbol_font: bool) -> str:
    if code in _LINE_END_HYPHENS or code == 0xAD:
        return "-"
    if 0xF020 <= code <= 0xF0FF:
        low = code - 0xF000
        if low == 0x20 or (symbol_font and low < 0x40 and low not in _SYMBOLS):
            return chr(low)
        return _SYMBOLS.get(low, chr(code)) if symbol_font else "•" if low in b"\xa7\xb7\xd8ln" else chr(code)
    if code > 0x10FFFF:
        return UNKNOWN
    character = chr(code)
    if character.isspace():
        return " "
    category = unicodedata.category(character)
    return "" if category == "Cf" else UNKNOWN if category in ("Cc", "Co", "Cn") else character
