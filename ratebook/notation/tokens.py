"""Split text into the smallest pieces that a mark may cover: words, figures, dates and punctuation."""

import re

from ratebook.notation.dates import CLOCK, NUMERIC_DATE
from ratebook.notation.figures import CURRENCY, DIGITS

_SIGN = r"[-+−–]"
_AMOUNT = rf"(?:(?<![\w)%]){_SIGN})?(?:{CURRENCY}{_SIGN}?)?{DIGITS}[%¢]?"
_FIGURE = rf"(?:{CURRENCY}?\({_AMOUNT}\)%?|{_AMOUNT}(?!\w|[-‐‑.]\w|,\d{{3}}(?!\d)))"
# `PF-24`, `II.B.1(a)` and `Customer's` are one word each.
_WORD = r"\w+(?:[-‐‑.'’\u00ad]\w+|\.?\(\w{1,4}\))*"
_TOKEN = re.compile(rf"\s+|(?=\d\d?[/:]|\d{{4}}/)(?:{NUMERIC_DATE}|{CLOCK})|{_FIGURE}|{_WORD}|.", re.DOTALL)
_WHOLE_FIGURE = re.compile(_FIGURE)

_FOLDS = str.maketrans(
    {
        **dict.fromkeys("‘’‚′", "'"),
        **dict.fromkeys("“”„″", '"'),
        **dict.fromkeys("‐‑‒–−", "-"),
        **dict.fromkeys("\u00ad\u200b\u200c\u200d\u2060\ufeff", ""),
        "ﬀ": "ff",
        "ﬁ": "fi",
        "ﬂ": "fl",
        "ﬃ": "ffi",
        "ﬄ": "ffl",
        "ﬅ": "st",
        "ﬆ": "st",
        "…": "...",
    }
)
_SPACES = re.compile(r"\s+")


def tokenize(text: str) -> list[str]:
    """Tokens that join to give `text` again; a run of white space is one token."""
    return _TOKEN.findall(text)


def is_figure(token: str) -> bool:
    return _WHOLE_FIGURE.fullmatch(token) is not None


def fold(text: str) -> str:
    """Remove the differences that no reader would call a change: kinds of space, quote, dash and ligature."""
    return _SPACES.sub(" ", text.translate(_FOLDS))
