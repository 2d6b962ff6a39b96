"""Set words on lines by their baselines, with subscripts and superscripts beside their neighbours."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable
from itertools import groupby, pairwise
from operator import attrgetter
from statistics import median

from ratebook.document import Style
from ratebook.read.pdf.shapes import Line, Page, Word
from ratebook.read.pdf.tolerances import (
    COLLISION,
    EVEN_TRACKING,
    FEWEST_TRACKED,
    HAIR,
    HIGHEST_RAISED,
    HIGHEST_SCRIPT,
    LOWEST_SCRIPT,
    NEAR_BASELINE,
    OVERPRINT,
    PLAINLY_RAISED,
    SAME_BASELINE,
    SCRIPT_SIZE,
    SPACE,
    TOUCHING,
    WIDEST_TRACKING,
)

SCRIPTS = Style.SUPERSCRIPT | Style.SUBSCRIPT
_LONGEST_NOTE_NUMBER = 4


def make_lines(words: Iterable[Word], page: Page) -> list[Line]:
    """Lines from the top of the page down."""
    levels: list[list[Word]] = []
    for word in sorted(words, key=attrgetter("baseline")):
        if levels and word.baseline - levels[-1][0].baseline < SAME_BASELINE * word.size:
            levels[-1].append(word)
        else:
            levels.append([word])
    lines: list[Line] = []
    baselines: list[float] = []
    for level in sorted((line_of(level, page) for level in levels), key=lambda line: -line.size):
        place = bisect_left(baselines, level.baseline)
        near = sorted(lines[max(place - 1, 0) : place + 1], key=lambda n: abs(n.baseline - level.baseline))
        if host := next((line for line in near if _belongs(level, line)), None):
            host.words += level.words
        else:
            lines.insert(place, level)
            baselines.insert(place, level.baseline)
    for line in lines:
        line.words.sort(key=lambda word: (word.edges[0], word.edges[-1]))
        _join_glyphs(line)
    return sorted((part for line in lines for part in _untangled(line)), key=attrgetter("baseline"))


def line_of(words: list[Word], page: Page) -> Line:
    """A line at the size and baseline that most of its letters have, subscripts and the like apart."""
    baseline, size = words[0].baseline, words[0].size
    for word in words:
        if word.size != size or word.baseline != baseline:
            break
    else:
        return Line(words, baseline, size, page)
    weights: Counter[tuple[float, float]] = Counter()
    for word in words:
        weights[word.baseline, word.size] += 0 if word.style & SCRIPTS else len(word.text)
    return Line(words, *weights.most_common(1)[0][0], page)


def find_scripts(line: Line) -> None:
    """Style the words that stand above or below the words next to them.

    Each is measured against its neighbour, since the cells of one row need not share a baseline or a size.
    """
    if all(abs(word.baseline - line.baseline) <= SAME_BASELINE * line.size for word in line.words):
        return
    for phrase in _phrases(line):
        size = max(word.size for word in phrase)
        main = line_of([word for word in phrase if word.size >= SCRIPT_SIZE * size], line.page)
        if phrase == line.words[:1] and len(phrase[0].text) <= _LONGEST_NOTE_NUMBER:
            main = line  # the number of a note may hang far from its text
        for before, word in zip([None, *phrase], phrase, strict=False):
            rise = (main.baseline - word.baseline) / main.size
            attached = before is not None and not before.is_apart_from(word)
            small = word.size < SCRIPT_SIZE * main.size
            if (small and abs(rise) > SAME_BASELINE) or (attached and abs(rise) > PLAINLY_RAISED):
                word.style |= Style.SUPERSCRIPT if rise > 0 else Style.SUBSCRIPT


def close_letter_spacing(line: Line) -> None:
    """Join the letters of words that are set with even gaps between them, as `R A T E S` is."""
    words = line.words
    if sum(len(word.text) == 1 for word in words) < FEWEST_TRACKED:
        return
    for is_glyph, group in groupby(words, key=lambda word: len(word.text) == 1 or _is_ligature(word)):
        pairs = list(pairwise(group)) if is_glyph else []
        gaps = [(after.left - word.right) / word.size for word, after in pairs]
        inner = [
            gap
            for gap, (word, after) in zip(gaps, pairs, strict=True)
            if not word.spaced and (word.text + after.text).isalpha() and gap < WIDEST_TRACKING
        ]
        if len(inner) + 1 < FEWEST_TRACKED:
            continue
        tracking = median(inner)
        for gap, (word, after) in zip(gaps, pairs, strict=True):
            if not word.spaced and 0 < gap < tracking + EVEN_TRACKING:
                word.edges[-1] = after.left
    _join_glyphs(line)


def _is_ligature(word: Word) -> bool:
    return word.edges[-2] - word.edges[0] < HAIR


def _phrases(line: Line) -> list[list[Word]]:
    phrases = [line.words[:1]]
    for before, word in pairwise(line.words):
        if word.left - before.right >= line.size:
            phrases.append([])
        phrases[-1].append(word)
    return phrases


def _belongs(level: Line, line: Line) -> bool:
    rise = (line.baseline - level.baseline) / line.size
    if (
        not LOWEST_SCRIPT
        < rise
        < (HIGHEST_SCRIPT if level.size < SCRIPT_SIZE * line.size else HIGHEST_RAISED)
    ):
        return False
    if abs(rise) < NEAR_BASELINE:
        return True
    full_size = [word for word in line.words if word.size > SCRIPT_SIZE * line.size]
    overlaps = (min(a.right, b.right) - max(a.left, b.left) for a in level.words for b in full_size)
    return not any(overlap > COLLISION * line.size for overlap in overlaps)


def _untangled(line: Line) -> list[Line]:
    """Where a stamp is printed over a line, the two are told apart by when they were painted."""
    for word, after in pairwise(line.words):
        overlap = min(word.edges[-1], after.edges[-1]) - after.edges[0]
        if overlap > 2 * COLLISION * line.size and word.order != after.order and word.text != after.text:
            first, last = sorted((word.order, after.order))
            orders = sorted({other.order for other in line.words if first <= other.order <= last})
            cut = max(pairwise(orders), key=lambda pair: pair[1] - pair[0])[1]
            layers = ([w for w in line.words if w.order < cut], [w for w in line.words if w.order >= cut])
            return [line_of(words, line.page) for words in layers]
    return [line]


def _join_glyphs(line: Line) -> None:
    """Some producers place every glyph on its own, and some print a word twice, a hair apart, for bold."""
    kept = line.words[:1]
    for before, word in pairwise(line.words):
        last = kept[-1]
        if word.text == before.text and word.edges[0] - before.edges[0] < OVERPRINT * word.size:
            last.style |= Style.BOLD
            last.spaced |= word.spaced
        elif (
            not last.spaced
            and -SPACE * word.size < word.edges[0] - last.edges[-1] < TOUCHING * word.size
            and _look(word) == _look(last)
        ):
            kept[-1] = joined = word.copy()
            joined.text, joined.edges = last.text + word.text, last.edges[:-1] + word.edges
        else:
            kept.append(word)
    line.words = kept


def _look(word: Word) -> tuple[object, ...]:
    place = round(word.size, 1), round(word.baseline, 1)
    return word.style, word.colour, place, word.address, word.note is None or id(word)
