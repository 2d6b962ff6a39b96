"""A number given twice, in words and in figures: `forty dollars ($40.00)`, `thirty (30) days`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from ratebook.notation.figures import DIGITS, FRACTION, Printed, parse_figure, parse_fraction
from ratebook.notation.number_words import IN_WORDS, MEASURE, SCALES, InWords, parse_words

_FIGURE = rf"(?P<figure>(?:[$€£]\s?)?(?:{FRACTION}|{DIGITS})(?:\s?[%¢])?)(?:\s(?P<scale>{'|'.join(SCALES)}))?"
_BRACKETED_FIGURE = re.compile(rf"\(\s?{_FIGURE}\s?\)", re.IGNORECASE)
_WORDS_BEFORE = re.compile(rf"(?P<words>{IN_WORDS})\s*$", re.IGNORECASE)
_MEASURE_AFTER = re.compile(rf"\s+{MEASURE}", re.IGNORECASE)
_BRACKETED_WORDS = re.compile(rf"(?<![\w.,]){_FIGURE}\s?\((?P<words>{IN_WORDS})\)", re.IGNORECASE)
_OPENS_WITH_WORDS = re.compile(rf"\({IN_WORDS}", re.IGNORECASE)  # far quicker to look for
_GOES_ON = re.compile(r"[-\s]+[A-Za-z]")
_LONGEST_WORDS = 200


@dataclass(frozen=True, slots=True)
class Restatement:
    start: int
    stop: int
    words: str
    in_words: InWords
    figure: range  # where the figure stands, without the brackets
    printed: Printed
    scale: int = 1  # `$2 million`

    @property
    def agrees(self) -> bool:
        """Either may be in cents, and a percentage may be restated as a decimal."""
        said, printed = self.in_words, self.printed
        units = {"$": [Fraction(1)], "¢": [Fraction(1, 100) if said.symbol == "$" else Fraction(1)]}
        units[""] = [said.scale, Fraction(100 if said.symbol == "%" else 1)]
        units["%"] = [Fraction(1), *([] if said.symbol else [Fraction(1, 100)])]
        # A third has no exact decimal, so there the figure is right to its last place.
        slack = Fraction(0) if 10**12 % said.value.denominator == 0 else Fraction(1, 10**printed.places)
        return any(
            abs(said.value / (unit * self.scale) - printed.value) <= slack
            for unit in units.get(printed.symbol, [Fraction(1)])
        )


def find_restatements(text: str) -> Iterator[Restatement]:
    if "(" not in text:
        return
    for match in _BRACKETED_FIGURE.finditer(text):
        if found := _after_words(text, match):
            yield found
    for match in _BRACKETED_WORDS.finditer(text) if _OPENS_WITH_WORDS.search(text) else ():
        found = _restatement(match, match.start(), match["words"], parse_words(match["words"]))
        if found and (found.agrees or found.in_words.symbol):
            yield found


def _after_words(text: str, match: re.Match[str]) -> Restatement | None:
    before = _WORDS_BEFORE.search(text, max(match.start() - _LONGEST_WORDS, 0), match.start())
    if before is None:
        return None
    measure = _MEASURE_AFTER.match(text, match.end())
    # The number may be only the last of the words: `two thirty (30) minute periods`, `one or two (2)`.
    starts = (word.start() for word in re.finditer(r"\b(?!and\b|of\b)\w", before["words"]))
    for offset in starts:
        words = before["words"][offset:]
        said = parse_words(words)
        if said and measure and not said.symbol:
            said = parse_words(words + measure[0])
        if found := _restatement(match, before.start() + offset, words, said):
            # Words that neither name a measure nor count something may be a name: `Option One ($25.00)`.
            counts = not found.printed.symbol and _GOES_ON.match(text, match.end()) and not words.istitle()
            return found if found.agrees or found.in_words.symbol or counts else None
    return None


def _restatement(match: re.Match[str], start: int, words: str, said: InWords | None) -> Restatement | None:
    printed = parse_figure(match["figure"]) or parse_fraction(match["figure"])
    if said is None or printed is None:
        return None
    scale = SCALES.get((match["scale"] or "").lower(), 1)
    return Restatement(start, match.end(), words, said, range(*match.span("figure")), printed, scale)
