"""Blocks and ranges in a tariff's words: `First 500 kWh`, `51 to 200`, `All additional kWh`."""

import re
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto
from typing import NamedTuple

from ratebook.notation.figures import DIGITS

_PART = re.compile(
    rf"(?P<figure>\$?{DIGITS})|(?P<sign>[-+]|[<>]=?)|(?P<word>[^\s\d<>+-]\S*?(?=$|[\s+]|-(?![A-Za-z])))"
)
_SPELLINGS = str.maketrans({"–": "-", "—": "-", "−": "-", "≤": "<=", "≥": ">=", "&": " and "})
# Words that say nothing of where a band begins or ends.
_FILLER = re.compile(
    r"""^(?:(?:tier|block|step)\ \w+\ ?[:(-]\ ?)? (?:for\ )? (?:the\ |each\ )?
      | ,\ (?:per|each)\ (?!day|kW\b|kVA\b).* | [,:.)]$ | ,(?=\ )
      | \b(?:(?:per|a|each|in\ the)\ (?:billing\ )?(?:month|period|cycle)|monthly)\b | /mo(?:nth)?\b
      | \b(?:of\ )?(?:billing\ )?(?:demand|energy|usage|use|consumption)\b
      | \b(?:used|consumed|inclusive)\b""",
    re.VERBOSE | re.IGNORECASE,
)
_ABOVE = "over|above|(?:more|greater) than|(?:in )?excess (?:of|over)|exceeding|>"
_BELOW = "under|below|(?:less|fewer) than|<"
_LOW = (
    rf"(?:all )?(?:additional )?(?:(?:{_ABOVE}) (?P<over>\d)"
    rf"|(?:at least|not less than|(?:more|greater) than or equal to|>=) (?P<from>\d)"
    r"|(?P<onward>\d) (?:\+|(?:or|and) (?:more|greater|over|above|up)))"
)
_HIGH = (
    rf"(?:(?:to )?(?:{_BELOW}) (?P<under>\d)"
    rf"|(?:up to(?: and including)?|to|through|-|at most|not? (?:{_ABOVE})"
    r"|less than or equal to|<=) (?P<to>\d))"
)
_FORMS = [
    re.compile(form)
    for form in (
        r"first (?P<first>\d)(?: or less)?",
        r"(?:next|second|third) (?P<next>\d)",
        r"(?P<rest>(?:all )?(?:additional|remaining|other|excess)|balance|remainder)",
        r"all",
        rf"{_LOW}(?: (?:but |and )?{_HIGH})?",
        rf"(?:from )?(?P<start>\d) (?:but |and )?{_HIGH}",
        r"between (?P<start>\d) and (?P<to>\d)",
        rf"(?!-){_HIGH}",
        r"(?P<to>\d) (?:or|and) (?:less|fewer|under|below)",
    )
]
_KEYWORDS = frozenset(
    re.findall(r"[a-z]+", re.sub(r"\(\?P<\w+>|\\d", " ", " ".join(f.pattern for f in _FORMS)))
)
_KEYWORDS |= {"no"}


class Begins(Enum):
    AT_ZERO = auto()  # First 500
    AFTER_PREVIOUS = auto()  # Next 500, All additional, Up to 500
    AT_LOW = auto()


class End(NamedTuple):
    amount: str  # the figure, with any unit that the words give it
    inclusive: bool


@dataclass(frozen=True)
class BandWords:
    begins: Begins
    low: End | None = None
    high: End | None = None
    size: str = ""  # of a block that is given by its size
    is_range: bool = False  # `51 to 200`, whose first figure may repeat the last of the band before
    needs_previous: bool = False


def read_band(text: str) -> BandWords | None:
    outline, amounts = _outline(text)
    match = next(filter(None, (form.fullmatch(outline) for form in _FORMS)), None)
    if match is None:
        return None
    found = {name: value for name, value in match.groupdict().items() if value}
    given = {name: amounts[int(value)] for name, value in found.items() if name != "rest"}
    if "first" in given:
        return BandWords(Begins.AT_ZERO, size=given["first"])
    if "next" in given or "rest" in found:
        return BandWords(Begins.AFTER_PREVIOUS, size=given.get("next", ""), needs_previous=True)
    low, high = (
        next((End(given[name], name not in ("over", "under")) for name in names if name in given), None)
        for names in (("over", "from", "onward", "start"), ("under", "to"))
    )
    begins = Begins.AT_LOW if low else Begins.AFTER_PREVIOUS if high else Begins.AT_ZERO
    return BandWords(begins, low, high, is_range="start" in given)


def _outline(text: str) -> tuple[str, list[str]]:
    """The keywords, with each figure's number in its place; and the figures, each with its unit."""
    outline: list[str] = []
    figures: list[str] = []
    units: dict[int, list[str]] = {}  # by the figure that they follow
    for part in _PART.finditer(_FILLER.sub(" ", " ".join(text.translate(_SPELLINGS).split()))):
        if part["figure"]:
            outline.append(str(len(figures)))
            figures.append(part[0])
        elif part[0].lower() == "million" and outline[-1:] == [str(len(figures) - 1)]:
            figures[-1] = re.sub(DIGITS, lambda digits: _millions(digits[0]), figures[-1])
        elif part["sign"] or part[0].lower() in _KEYWORDS:
            outline.append(part[0].lower())
        else:
            units.setdefault(len(figures) - 1, []).append(part[0])
    shared = next(reversed(units.values()), [])
    if figures and -1 in units and units[-1] != shared:
        return "", []
    return " ".join(outline), [" ".join([each, *units.get(at, shared)]) for at, each in enumerate(figures)]


def _millions(digits: str) -> str:
    return f"{Decimal(digits.replace(',', '')).scaleb(6):f}"
