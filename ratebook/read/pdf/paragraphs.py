"""Decide where paragraphs end: by spacing, indents and labels, and by lines that stop short."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from ratebook.document import Style
from ratebook.read.pdf.segments import has_leader
from ratebook.read.pdf.shapes import Line, text_of
from ratebook.read.pdf.tolerances import (
    DOUBLE_SPACING,
    INDENT,
    LEADINGS,
    OTHER_SIZE,
    PARAGRAPH_GAP,
    RAGGED,
    RIGHT_MARGIN,
    USUAL_LEADING,
)
from ratebook.read.structure.labels import starts_with_label

_ENDINGS = (".", ":", ";", "?", "!", ".)", '."', ".”")
_LABEL_WORDS = 5  # a label may be in several pieces


@dataclass(frozen=True, slots=True)
class Measure:
    """The sides of a column of text."""

    left: float
    right: float


def page_measures(lines: Iterable[Line]) -> dict[float, Measure]:
    """The margins of the text, for each width of paper."""
    by_width = defaultdict(list)
    for line in lines:
        by_width[line.page.paper.width].append(line)
    measures = {}
    for width, group in by_width.items():
        lefts = sorted(line.left for line in group)
        rights = sorted((line.right for line in group), reverse=True)
        left, right = lefts[len(lefts) // 50], rights[len(rights) // 100]  # a few lines stick out
        wraps = right > width - RIGHT_MARGIN * left or sum(x > right - RAGGED for x in rights) > max(
            4, len(rights) // 4
        )
        measures[width] = Measure(left, right if wraps and right > width / 2 else max(right, width - left))
    return measures


def usual_leading(lines: list[Line]) -> float:
    """The distance between baselines within a paragraph, in ems."""
    steps = Counter(
        round((after.baseline - line.baseline) / line.size, 2)
        for line, after in pairwise(lines)
        if after.page is line.page and after.words[0].text[0].islower() and not _ends_sentence(line)
        if LEADINGS[0] < (after.baseline - line.baseline) / line.size < LEADINGS[1]
        if not starts_with_label(text_of(after.words[:_LABEL_WORDS]))
    )
    return steps.most_common(1)[0][0] if steps else USUAL_LEADING


def split_paragraphs(lines: list[Line], measures: list[Measure], leading: float) -> list[list[Line]]:
    groups: list[list[Line]] = []
    for index, line in enumerate(lines):
        if groups and _runs_on(groups[-1], line, measures[index - 1], measures[index], leading):
            groups[-1].append(line)
        else:
            groups.append([line])
    return groups


def _runs_on(group: list[Line], line: Line, measure: Measure, own: Measure, leading: float) -> bool:
    last = group[-1]
    size = last.size
    if abs(line.size - size) > OTHER_SIZE * size or line.hang or has_leader(last):
        return False
    text, ended = text_of(line.words[:_LABEL_WORDS]), _ends_sentence(last)
    is_marked = any(word.style & Style.STRIKE for word in line.words[:_LABEL_WORDS])
    labelled = starts_with_label(text) or (
        is_marked and starts_with_label(line.reading(without=Style.STRIKE))
    )
    mid_sentence = not ended and text[0].islower() and not labelled
    turned = line.page is not last.page or line.baseline < last.baseline
    step = (line.baseline - last.baseline) / size
    usual = (last.baseline - group[-2].baseline) / size if _is_steady(group) else leading
    if (
        not turned
        and step > usual + PARAGRAPH_GAP
        and not (mid_sentence and len(group) == 1 and step < DOUBLE_SPACING)
    ):
        return False
    centred = _is_centred(last, measure) and _is_centred(line, own) and abs(line.left - last.left) > 1
    if _stops_short(last, line, measure, centred=centred):
        # An indented block has a right margin of its own.
        long = last.right - last.left > (measure.right - measure.left) / 2
        widest = max(other.right for other in (*group[-4:], line))
        full = not _stops_short(last, line, Measure(measure.left, widest), centred=False)
        return (long and not labelled and not ended and (mid_sentence or (full and not last.bold))) or (
            centred and last.bold and line.bold and long and not turned
        )
    if (last.bold != line.bold and not mid_sentence and (ended or len(group) == 1)) or (labelled and ended):
        return False
    if turned and (ended or last.bold) and not text[0].islower():
        return False
    shift = (line.left - own.left) - (last.left - measure.left)
    return centred or mid_sentence or len(group) == 1 or abs(shift) < INDENT * size or not ended


def _ends_sentence(line: Line) -> bool:
    return text_of(line.words[-2:]).endswith(_ENDINGS)


def _is_steady(group: list[Line]) -> bool:
    return len(group) > 1 and group[-2].page is group[-1].page and group[-2].baseline < group[-1].baseline


def _is_centred(line: Line, measure: Measure) -> bool:
    return abs((line.left - measure.left) - (measure.right - line.right)) < line.size


def _stops_short(last: Line, line: Line, measure: Measure, *, centred: bool) -> bool:
    """Would the next word have fitted on this line?"""
    end = next((word for word, after in pairwise(line.words) if word.is_apart_from(after)), line.words[-1])
    room = measure.right - last.right + (last.left - measure.left if centred else 0)
    return room > end.right - line.left + INDENT * last.size
