"""Numbers in words, as legal text has them: `one and one-half`, `two hundred fifty dollars and ten cents`."""

import re
from fractions import Fraction
from typing import NamedTuple

_SMALL = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen"
    " seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_VALUES = {word: n for n, word in enumerate(_SMALL.split())} | {
    word: 10 * n for n, word in enumerate(_TENS.split(), 2)
}
SCALES = {"thousand": 10**3, "million": 10**6, "billion": 10**9}
_PARTS = {
    "half": 2,
    "third": 3,
    "quarter": 4,
    "fourth": 4,
    "fifth": 5,
    "sixth": 6,
    "eighth": 8,
    "tenth": 10,
    "twelfth": 12,
    "thirtieth": 30,
    "hundredth": 100,
    "thousandth": 1000,
}
_MEASURES = {
    "dollar": ("$", Fraction(1)),
    "cent": ("$", Fraction(1, 100)),
    "mill": ("$", Fraction(1, 1000)),
    "percent": ("%", Fraction(1)),
}

_WHOLE = rf"(?:{'|'.join(sorted([*_VALUES, *SCALES, 'hundred'], key=len, reverse=True))})\b"
_PART = rf"(?:{'|'.join(_PARTS)})s?\b"
MEASURE = r"(?:dollars?|cents?|mills?|per\s?cent(?:um)?)\b"
_JOINT = r"(?:[-‐‑\s]+(?:(?:and|of|point)[-\s]+(?:an?[-\s]+)?)?|(?<=and),\s+|(?<=ion),\s+)"
# A part of patterns, to be matched in any letter case.
IN_WORDS = rf"\b(?:{_WHOLE}|half\b)(?:{_JOINT}(?:{_WHOLE}|{_PART}|{MEASURE}|(?:\d\d|no)/100\b)){{0,24}}"


class InWords(NamedTuple):
    value: Fraction  # money is in dollars
    symbol: str  # `$`, `%` or nothing
    scale: Fraction  # of the last measure that is named: a hundredth for cents


def parse_words(text: str) -> InWords | None:
    """The number that `text` spells, or None if its words make no one number, as in `two three`."""
    text = re.sub(r"per\s?cent(?:um)?", "percent", text.lower())
    share, of, text = text.rpartition(" of ")
    words = [word.removesuffix("s") for word in re.findall(r"\w+(?:/100)?", text)]
    total, symbol, scale, start = Fraction(0), "", Fraction(1), 0
    for index, word in enumerate([*words, ""]):
        if word in _MEASURES or (not word and index > start):
            number = _number(words[start:index] or ["zero"])
            if number is None or (start and symbol != "$"):
                return None
            symbol, scale = _MEASURES.get(word, (symbol, scale))
            total, start = total + number * scale, index + 1
    if of:  # `one-half of one percent`
        part = parse_words(share)
        if part is None or part.symbol or part.value >= 1:
            return None
        total *= part.value
    return InWords(total, symbol, scale)


def _number(words: list[str]) -> Fraction | None:
    if "point" in words:
        at = words.index("point")
        whole, digits = _whole(words[:at]), [_VALUES.get(word, 10) for word in words[at + 1 :]]
        if whole is None or not digits or max(digits) > 9:
            return None
        return whole + Fraction("0." + "".join(map(str, digits)))
    last = words[-1]
    if last.endswith("/100"):
        whole = _whole(words[:-1])
        return None if whole is None else whole + Fraction(last.replace("no", "0"))
    if last in _PARTS:
        cut = len(words) - words[::-1].index("and") if "and" in words else 0
        counted = [word for word in words[cut:-1] if word not in ("a", "an")]
        if len(counted) > 1 and counted[-1] == "one" and _PARTS[last] >= 100:  # `five one-hundredths`
            counted.pop()
        whole, count = _whole(words[:cut]), _whole(counted or ["one"])
        return None if whole is None or count is None else whole + Fraction(count, _PARTS[last])
    if last in SCALES and len(words) > 1 and words[-2] in _PARTS:  # `one-half million`
        number = _number(words[:-1])
        return None if number is None else number * SCALES[last]
    whole = _whole(words)
    return None if whole is None else Fraction(whole)


def _whole(words: list[str]) -> int | None:
    total = group = 0
    room = 100  # the next word must be worth less
    for word in words:
        if word in SCALES:
            total, group, room = total + (group or 1) * SCALES[word], 0, 100
        elif word == "hundred":
            group, room = (group or 1) * 100, 100
        elif word == "and":
            room = room if room == 100 else 0
        elif _VALUES.get(word, room) < room:
            group, room = group + _VALUES[word], 10 if _VALUES[word] >= 20 else 0
        else:
            return None
    return total + group
