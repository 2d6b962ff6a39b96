"""What a font's name says of its look, and which character a code in it stands for."""

import ctypes
import re
import unicodedata
from typing import NamedTuple

from ratebook.document import Style
from ratebook.read.pdf.extract import calls
from ratebook.read.symbols import decode_symbols

UNKNOWN = "\ufffd"

_BOLD = re.compile(r"bold|black|heavy|demi|[-,]bd|cmbx|-medi", re.IGNORECASE)
_ITALIC = re.compile(r"ital|oblique|[-,](bold)?it$|cmti|cmmi", re.IGNORECASE)
_ITALIC_FLAG, _FORCE_BOLD_FLAG = 1 << 6, 1 << 18
_LINE_END_HYPHENS = (0x02, 0xFFFE, 0xAD)  # the first two are how PDFium reports a hyphen that ends a line
_PRIVATE_USE = 0xF000  # Word puts a symbol font's character here, plus its code in that font
_LIGATURES = {"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "ﬅ": "st", "ﬆ": "st"}
_FORMATTING_MARKS = "wordvisi"  # the font of the arrow by which a balloon shows a tab
_WINGDINGS_MARKS = frozenset(b"lnoquv\x9f\xa7\xa8\xd8\xe0\xfb\xfc\xfd\xfe")  # bullets, boxes and ticks


class Font(NamedTuple):
    handle: calls.Handle
    style: Style
    symbols: str  # the family, such as `wingdings`, of a font whose codes are not letters

    def character(self, code: int) -> str:
        """What a code shows: nothing for an invisible one, and several letters for a ligature."""
        if self.symbols == _FORMATTING_MARKS:
            return " "
        if code in _LINE_END_HYPHENS:
            return "-"
        if _PRIVATE_USE + 0x20 <= code <= _PRIVATE_USE + 0xFF:
            return self._symbol(code - _PRIVATE_USE)
        if code > 0x10FFFF:
            return UNKNOWN
        character = chr(code)
        if character.isspace():
            return " "
        if self.symbols == "wingdings" and code <= 0xFF:
            return self._symbol(code)
        category = unicodedata.category(character)
        if category in ("Cc", "Co", "Cn", "Cs"):
            return UNKNOWN
        return "" if category == "Cf" else _LIGATURES.get(character, character)

    def _symbol(self, code: int) -> str:
        """A printer driver renames its fonts, and a program that lacks one sets its codes in another."""
        guess = "wingdings" if code in _WINGDINGS_MARKS else "symbol"
        return " " if code == ord(" ") else decode_symbols(chr(_PRIVATE_USE + code), self.symbols or guess)


def describe_font(font: calls.Handle) -> Font:
    buffer = ctypes.create_string_buffer(256)
    calls.font_name(font, buffer, len(buffer))
    name = buffer.value.decode("latin-1").rpartition("+")[2]
    flags = max(calls.font_flags(font), 0)
    style = Style.BOLD if _BOLD.search(name) or flags & _FORCE_BOLD_FLAG else Style.PLAIN
    if _ITALIC.search(name) or flags & _ITALIC_FLAG:
        style |= Style.ITALIC
    family = re.match(rf"symbol|wingdings(?!.?[23])|{_FORMATTING_MARKS}", name.lower())
    return Font(font, style, family[0] if family else "")
