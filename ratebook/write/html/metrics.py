"""Estimate the width of text in a Times-like face, to choose indents and table sizes before layout."""

import unicodedata
from functools import lru_cache

from ratebook.document.design import FIGURE_ENDS, Typeface

_EMS = {
    0.25: " ,.'|\u00a0",
    0.28: "/:;\\ijlt",
    0.33: "!()-I[]`fr",
    0.39: "Js",
    0.44: '"?acez',
    0.5: "#$*0123456789_bdghknopquvxy{}–•",
    0.56: "+<=>FPS−×÷",
    0.61: "ELTZ",
    0.67: "BCR",
    0.78: "&m",
    0.83: "%",
    0.94: "@MW—",
}
_WIDTHS = {character: width for width, characters in _EMS.items() for character in characters}
_CAPITAL = 0.72
BOLD = 1.08  # how much wider bold words are


@lru_cache(maxsize=4096)
def ems(text: str) -> float:
    return sum(_WIDTHS.get(character) or _other(character) for character in text)


def figure_ems(text: str, typeface: Typeface) -> float:
    """The width of the end of a figure in a typeface whose digits are not those of Times."""
    widths = dict(zip(FIGURE_ENDS, typeface.figure_widths, strict=True))
    return sum(widths.get("0" if each.isdigit() else each) or ems(each) * typeface.width for each in text)


def _other(character: str) -> float:
    return 1.0 if unicodedata.east_asian_width(character) in "WF" else _CAPITAL
