"""Gather the glyphs of one text object into words."""

import re
from itertools import pairwise
from operator import sub
from statistics import median

from ratebook.read.pdf.extract.glyphs import GlyphRun
from ratebook.read.pdf.extract.objects import TextObject
from ratebook.read.pdf.geometry import Matrix
from ratebook.read.pdf.shapes import Word
from ratebook.read.pdf.tolerances import (
    EVEN_TRACKING,
    FEWEST_TRACKED,
    HAIR,
    NARROWEST_GLYPH,
    SPACE,
    STEP_BACK,
    WIDEST_TRACKING,
)

_WORD = re.compile(r"([^ ]+)( *)")
_LIGATURE_LETTERS = "ftl"  # the only ones that a ligature doubles
_MISSTATED_SIZE = 4  # times as tall as its font says


def make_words(text: TextObject, run: GlyphRun, frame: Matrix) -> list[Word]:
    """A first word with no text stands for a space at the object's start."""
    source = text.source
    baseline = frame.point(source.matrix.e, source.matrix.f)[1]
    starts, ends = _along(run, frame)
    size = _size(text, run, level=bool(frame.a))
    letters, starts, ends = _without_overprints(run.text, starts, ends, size)
    tag, pagination, _ = source.marking

    def word(start: int, stop: int, spaces: int) -> Word:
        edges = [*starts[start:stop], ends[stop - 1] if stop else starts[0]]
        made = Word(
            letters[start:stop], edges, baseline, size, text.style, text.colour, source.order, spaces > 0
        )
        made.runs_on, made.tag, made.pagination = spaces == 1 and stop + 1 < len(letters), tag, pagination
        return made

    if _is_letter_spaced(letters, starts, ends, size):
        ends = _closed_up(letters, starts, ends, size)
    jumps = _jumps(starts, ends, size)
    words = [word(0, 0, 1)] if letters[0] == " " else []
    for match in _WORD.finditer(letters):
        start, stop = match.span(1)
        for cut in sorted(jumps.intersection(range(start + 1, stop))) if jumps else ():
            words.append(word(start, cut, 0))
            start = cut
        words.append(word(start, stop, match.end() - stop))
    return words


def _along(run: GlyphRun, frame: Matrix) -> tuple[list[float], list[float]]:
    """Where each glyph starts and ends along its line."""
    scale, first, last = (frame.a, 0, 2) if frame.a else (frame.c, 3, 1)
    if scale < 0:
        first, last = last, first
    starts, ends = run.sides[first::4], run.sides[last::4]
    if scale == 1 and not frame.e:
        return starts, ends
    return [x * scale + frame.e for x in starts], [x * scale + frame.e for x in ends]


def _is_letter_spaced(letters: str, starts: list[float], ends: list[float], size: float) -> bool:
    if (
        len(letters) < FEWEST_TRACKED
        or max(map(sub, starts[1:FEWEST_TRACKED], ends)) < NARROWEST_GLYPH * size
    ):
        return False
    tracking = median(map(sub, starts[1:], ends)) / size
    return NARROWEST_GLYPH < tracking < WIDEST_TRACKING and 2 * sum(map(str.isalpha, letters)) > len(letters)


def _closed_up(letters: str, starts: list[float], ends: list[float], size: float) -> list[float]:
    """Each glyph ends where the next starts, unless its gap is wider than the usual one."""
    widest = median(map(sub, starts[1:], ends)) + EVEN_TRACKING * size
    pairs = zip(ends, starts[1:], letters[1:], strict=False)
    return [
        *(start if 0 < start - end < widest and after != " " else end for end, start, after in pairs),
        ends[-1],
    ]


def _jumps(starts: list[float], ends: list[float], size: float) -> set[int]:
    """The glyphs before which the pen leaves a gap or goes back."""
    gaps = list(map(sub, starts[1:], ends))
    if not gaps or (max(gaps) <= SPACE * size and min(gaps) >= -STEP_BACK * size):
        return set()
    return {
        index
        for index, gap in enumerate(gaps, 1)
        if gap > SPACE * size or starts[index] - starts[index - 1] < -STEP_BACK * size
    }


def _without_overprints(
    letters: str, starts: list[float], ends: list[float], size: float
) -> tuple[str, list[float], list[float]]:
    """A glyph may be printed twice, to look bold. The letters of a ligature share one place exactly."""
    if len(letters) < 2 or min(map(sub, starts[1:], starts)) >= NARROWEST_GLYPH * size:
        return letters, starts, ends
    kept = [0]
    for index, (before, letter) in enumerate(pairwise(letters), 1):
        step = starts[index] - starts[kept[-1]]
        again = letter == before != " " and -STEP_BACK * size <= step < NARROWEST_GLYPH * size
        if not (again and (step or letter not in _LIGATURE_LETTERS)):
            kept.append(index)
    return "".join(letters[n] for n in kept), [starts[n] for n in kept], [ends[n] for n in kept]


def _size(text: TextObject, run: GlyphRun, *, level: bool) -> float:
    """A Type 3 font may state any size and scale its glyphs to suit."""
    left, top, right, bottom = run.sides[:4]
    height = abs(top - bottom if level else right - left)
    return max(height if height > _MISSTATED_SIZE * text.size else text.size, HAIR / 10)
