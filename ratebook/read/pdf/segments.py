"""Cut a line where a tab or a table column leaves a gap, but not after a hanging label."""

import re
from collections.abc import Container
from itertools import pairwise

from ratebook.document import Style
from ratebook.notation.cells import is_nothing, read_cell
from ratebook.notation.figures import parse_figure
from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.shapes import Line, Word
from ratebook.read.pdf.table_tolerances import COLUMN_GAP, NARROWEST_GAP
from ratebook.read.structure.labels import readings

_LEADER = re.compile(r"(?:\.\s?){4,}\s*(?:[\w-]{0,8}$|(?P<price>[-($€£]*\s*\d*[.,]\d|\(?[$€£]|\d+\s?[¢%]))")
_DASHES = ("-", "–", "—", "*", "**", "***", "†", "‡", "o")


def segments(line: Line, resumed: Container[Word] = ()) -> list[Line]:
    """`resumed` are words painted after a visit to another line, as the next cell of a row is."""
    words = line.words
    gaps = [(after.edges[0] - word.edges[-1]) / line.size for word, after in pairwise(words)]
    cuts = [
        index
        for index, gap in enumerate(gaps, 1)
        if gap > (NARROWEST_GAP if words[index] in resumed else COLUMN_GAP)
    ]
    if not cuts or (has_leader(line) and not leads_to_price(line)):
        return [line]
    stretch = _stretch(words, gaps)
    cuts = [cut for cut in cuts if gaps[cut - 1] > stretch and not _holds_together(words, cut, gaps[cut - 1])]
    if cuts and words[cuts[0]] not in resumed and is_label(line_of(words[: cuts[0]], line.page)):
        following = line_of(words[cuts[0] : cuts[1] if cuts[1:] else None], line.page)
        numbered_row = len(cuts) > 1 and words[cuts[0] - 1].text[-1].isdigit()
        if not numbered_row and not (is_figure(following) and words[cuts[0] - 1].text[-1].isalnum()):
            line.hang = words[cuts.pop(0)].left
    if not cuts:
        return [line]
    return [line_of(words[start:stop], line.page) for start, stop in pairwise([0, *cuts, len(words)])]


def has_leader(line: Line) -> bool:
    """Dots that lead to a page number or a price."""
    return _leader(line) is not None


def leads_to_price(line: Line) -> bool:
    leader = _leader(line)
    return leader is not None and leader["price"] is not None


def _leader(line: Line) -> re.Match[str] | None:
    dotted = any(word.text == "." or ".." in word.text for word in line.words)
    return _LEADER.search(line.text[-120:]) if dotted else None


def is_figure(line: Line) -> bool:
    return len(line.words) < 8 and any(
        parse_figure(text) is not None or is_nothing(text) or _is_price(text) for text in both_readings(line)
    )


def _is_price(text: str) -> bool:
    figure = read_cell(text)
    return figure is not None and figure.is_price and not text.endswith(".")


def is_label(line: Line) -> bool:
    return len(line.words) < 7 and any(readings(text) or text in _DASHES for text in both_readings(line))


def both_readings(line: Line) -> tuple[str, str]:
    return line.reading(without=Style.STRIKE), line.reading(without=Style.UNDERLINE)


def _stretch(words: list[Word], gaps: list[float]) -> float:
    """The widest gap that is only a space, where justification or a typewriter font has widened them all."""
    spaces = sorted(gap for gap in gaps if gap > 0.17)
    lower_case = sum(word.text[0].islower() for word in words)
    if len(spaces) < 3 or lower_case < 2 or spaces[len(spaces) // 2] > 2.5:
        return 0
    usual = spaces[len(spaces) // 2]
    return 2.1 * usual if usual < 1.2 * spaces[0] else 0


def _holds_together(words: list[Word], cut: int, gap: float) -> bool:
    """Justified words, an accountant's `$     5,377`, `symbol   =   meaning`, and two typed spaces."""
    before, after = words[cut - 1], words[cut]
    if before.runs_on and gap < 5 and not before.text[-1].isdigit() and not after.text[-1].isdigit():
        return True
    if before.text in ("$", "€", "£", "$(") and not after.text[0].isalpha() and after.text != "$":
        return True
    if gap < 1.3 and before.spaced and before.text[-1] in ".:?" and after.text[0].isupper() and cut > 2:
        return True
    return before.text.endswith("=") or after.text == "="
