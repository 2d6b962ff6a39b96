"""Figures as they are printed and typed: `$1,961,053`, `($301,568)`, `−2.76`, `$.105`, `44.05%`."""

import re
import unicodedata
from fractions import Fraction
from functools import lru_cache

from ratebook.immutable import immutable

# Parts of patterns.
CURRENCY = "[$€£]"
DIGITS = r"(?:\d{1,3}(?:,\d{3})+(?:\.\d+)?|\d+(?:\.\d+)?|(?<![\w.])\.\d+)"
FRACTION = r"(?:(?:\d{1,3}[- ])?\d\d?[/⁄]\d\d?(?![\d/]|[.,]\d)|(?:\d{1,3}[- ]?)?[¼½¾⅓⅔⅛⅜⅝⅞])"
MONEY_UNIT = r"[$€£¢]|\b(?:dollars?|mills?|cents?)\b"

_FRACTION = re.compile(rf"({CURRENCY}?)\s?({FRACTION})\s?([%¢]?)")
_FRACTION_PLACES = 4
_PRINTED = re.compile(
    r"""(?P<prefix>[-+(\s$€£]*)
        (?P<digits>[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?|\d+(?:\.\d+)?|\.\d+)
        (?P<suffix>[\s)%¢]*)""",
    re.VERBOSE | re.ASCII,
)
_PLAIN = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "\u202f": " "})
_LONGEST = 200


@immutable
class Printed:
    value: Fraction  # as written: 44.05 for `44.05%`
    places: int
    symbol: str = ""  # a currency sign, `%` or nothing
    grouped: bool = False  # has thousands separators
    bracketed: bool = False  # negative by parentheses


@lru_cache(maxsize=8192)
def parse_figure(text: str) -> Printed | None:
    """The figure that `text` is, or None. An accountant's `$ -` is zero."""
    text = text.translate(_PLAIN).strip()
    if re.fullmatch(r"[$€£]\s*-+", text):
        return Printed(Fraction(0), 0, text[0])
    match = _PRINTED.fullmatch(text) if len(text) <= _LONGEST else None
    if match is None:
        return None
    prefix, digits, suffix = match.group("prefix", "digits", "suffix")
    symbols = re.findall(r"[$€£%¢]", prefix + suffix)
    signs = re.findall(r"[-+(]", prefix)
    if len(symbols) > 1 or len(signs) > 1 or prefix.count("(") != suffix.count(")"):
        return None
    whole, _, decimals = digits.replace(",", "").partition(".")
    size = Fraction(int(whole + decimals), 10 ** len(decimals))
    return Printed(
        value=-size if signs and signs != ["+"] else size,
        places=len(decimals),
        symbol="".join(symbols),
        grouped="," in digits,
        bracketed="(" in prefix,
    )


def parse_fraction(text: str) -> Printed | None:
    """The figure that `1-1/2%`, `1½¢` or `3/4` is, or None."""
    if (match := _FRACTION.fullmatch(text.translate(_PLAIN).strip())) is None:
        return None
    spelled = unicodedata.normalize("NFKC", re.sub(r"(?=[^\x00-\x7f⁄])", " ", match[2]))
    *whole, above, below = map(int, re.findall(r"\d+", spelled))
    if above >= below:
        return None
    value = sum(whole) + Fraction(above, below)
    return Printed(value, exact_places(value, _FRACTION_PLACES) or _FRACTION_PLACES, match[1] or match[3])


def decimal_text(value: Fraction, places: int, *, grouped: bool = False) -> str:
    """`value` to exactly `places` decimals, halves away from zero, with an ASCII minus."""
    above, below = value.as_integer_ratio()
    scaled = (2 * abs(above) * 10**places + below) // (2 * below)
    whole, part = divmod(scaled, 10**places)
    sign = "-" if above < 0 and scaled else ""
    return sign + (f"{whole:,}" if grouped else str(whole)) + (f".{part:0{places}d}" if places else "")


def exact_places(value: Fraction, most: int = 12) -> int | None:
    """The decimals needed to print `value` exactly, or None if that takes more than `most`."""
    below = value.denominator
    return next((places for places in range(most + 1) if 10**places % below == 0), None)
