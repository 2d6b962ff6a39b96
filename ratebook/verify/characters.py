"""Which characters are the same to a reader, and which stand for nothing."""

import re
import unicodedata

from ratebook.notation.tokens import fold
from ratebook.read.symbols import decode_symbols

UNKNOWN = "\ufffd"
# Each format draws a list's bullets in its own way. These mean nothing else, and are left out.
_BULLETS = "•◦▪‣⁃\uf0b7\uf0a7"
# These are bullets only where the other file has a list item: they are also signs, words and buttons.
MAY_BE_BULLETS = "-*o·●○■□◆❖➢❑❒❍►▶➤→✓✔—§\ufffd"
BOXES = "☐☑☒"
BUTTONS = ({"○", "●"}, {"□", "■"})  # each not chosen, and chosen
LEADER = re.compile(r"\.{3,}|(?:\. ){2,}\.(?!\d)|…[….]*|_{3,}|-{5,}|·{3,}")
RAISED, LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ", "₀₁₂₃₄₅₆₇₈₉₊₋"

_SAME_LETTER = str.maketrans("µΩ∆∑∗⋅∙⁄∕ϕ", "μΩΔΣ*··//φ") | dict.fromkeys(map(ord, _BULLETS), ord(" "))
_MATHEMATICAL = re.compile(f"[\U0001d400-\U0001d7ffℎ{RAISED}{LOWERED}]")


def plain(text: str) -> str:
    """Text without the differences that no reader can see."""
    if not text.isascii():
        text = _MATHEMATICAL.sub(lambda match: unicodedata.normalize("NFKC", match[0]), text)
        text = unicodedata.normalize("NFC", text).translate(_SAME_LETTER)
    return fold(text)


def undecoded(letter: str) -> str:
    """What a character of a symbol font may be, if its file does not name the font."""
    if not "\uf021" <= letter <= "\uf0ff":
        return ""
    return key("".join(decode_symbols(letter, font) for font in ("Symbol", "Wingdings")))


def has_bullet(text: str) -> bool:
    return any(bullet in text for bullet in _BULLETS)


def lowered(text: str) -> str:
    """In lower case, and as long as it was."""
    return text.replace("İ", "i").lower().replace("ς", "σ")


def key(text: str) -> str:
    """What is aligned: the letters, without spaces, leaders or capitals."""
    return lowered(plain(LEADER.sub("", text)).replace(" ", ""))
