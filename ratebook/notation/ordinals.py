"""Ordinal numbers, as a sheet's revisions are counted: `5th`, `Third`, `Twenty-First`."""

import re

_SMALL = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth"
    " fifteenth sixteenth seventeenth eighteenth nineteenth"
)
_TENS = "twent thirt fort fift sixt sevent eight ninet"
_VALUES = {
    **{word: count for count, word in enumerate(_SMALL.split(), 1)},
    **{stem + end: 10 * count for count, stem in enumerate(_TENS.split(), 2) for end in ("y", "ieth")},
}
_LAST = "|".join(word for word in _VALUES if not word.endswith("y"))

# A part of patterns, to be matched in any letter case.
ORDINAL = rf"(?:\d{{1,4}}\s?(?:st|nd|rd|th)|(?:(?:{_TENS.replace(' ', '|')})y[- ])?(?:{_LAST}))\b"


def parse_ordinal(text: str) -> int:
    """The number of a text that `ORDINAL` matches."""
    digits = re.match(r"\d+", text)
    return int(digits[0]) if digits else sum(_VALUES[word] for word in re.split("[- ]", text.lower()))
