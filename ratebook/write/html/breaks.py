"""Where a printed line may not end: inside a figure, a unit, a citation or a symbol, or after an operator."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise

from ratebook.document import Span, Style

_MONTHS = ("(?:Jan|Febr)uary", "March|April|May|June|July|August", "(?:Septem|Octo|Novem|Decem)ber")
WORD_JOINER = "\u2060"  # forbids a break and has no glyph, so the text of the PDF stays as it was
_LONGEST_RUN = 52  # characters that may be held together
_BEFORE_A_NUMBER = "|".join(("[Ss]ection", "Table", "Appendix", "Attachment", "Exhibit", "FY", *_MONTHS))
_AFTER_A_NUMBER = "percent|[mb]illion|mills|cents|[kaMG]{1,2}W|(?:kilo|mega)watt|miles"
_SIGN = "[=≈+−×÷<>≤≥≠]"

# Each match ends at a place where a break is forbidden.
_IN_A_WORD = r"(?<=[A-Za-z)])\.(?=\d)|/(?=[\d$])|-(?=\d)|(?<=[\w$%])/(?=\w)"
_IN_PROSE = rf"{_IN_A_WORD}|(?:\b(?:{_BEFORE_A_NUMBER})|§) (?=\d|[A-Z]+\b)|\d (?={_AFTER_A_NUMBER})"
_AFTER_A_SIGN = rf"(?:{_SIGN}|\b(?:if|otherwise|since)) (?=\S)|[|−](?=\S)"
_BEFORE_A_SIGN = r" (?=[<>≤≥≠])|(?<=[+−] \d) (?=×)"
_BEFORE_A_UNIT = r"\d (?!if |and |or |over )(?=[A-Za-z])"
_IN_FORMULA = f"{_IN_PROSE}|{_AFTER_A_SIGN}|{_BEFORE_A_SIGN}|{_BEFORE_A_UNIT}"
_PATTERNS = {
    "prose": re.compile(_IN_PROSE),
    "title": re.compile(rf"{_IN_PROSE}| (?=\S+$)"),  # no line of one word
    "formula": re.compile(_IN_FORMULA),
    "givens": re.compile(rf"{_IN_FORMULA}| (?==)"),
}


def unbreakable(spans: Sequence[Span], kind: str) -> list[str]:
    """The text of each span, with word joiners put in. `kind` is prose, title, formula or givens."""
    texts = [span.text for span in spans]
    whole = "".join(texts)
    places = {match.end() for match in _PATTERNS[kind].finditer(whole)}
    start = 0
    for span in spans if kind in ("formula", "givens") else ():
        if Style.ITALIC in span.style:
            places.update(start + match.end() for match in re.finditer(r"[ -](?=\S)", span.text))
        start += len(span.text)
    if not places:
        return texts

    ordered = sorted(_without_long_runs(whole, places))
    joined, start = [], 0
    for text in texts:
        stop = start + len(text)
        cuts = [start, *ordered[bisect_right(ordered, start) : bisect_right(ordered, stop)], stop]
        joined.append(WORD_JOINER.join(whole[a:b] for a, b in pairwise(cuts)))
        start = stop
    return joined


def _without_long_runs(text: str, places: set[int]) -> set[int]:
    """A run that is too long may break at its spaces; and an address, which has none, anywhere."""
    for only_spaces in (True, False):
        breaks = [0, *(m.end() for m in re.finditer(r"\s", text) if m.end() not in places), len(text)]
        too_long = (range(start, stop) for start, stop in pairwise(breaks) if stop - start > _LONGEST_RUN)
        places -= {at for run in too_long for at in run if not only_spaces or text[at - 1] == " "}
    return places
