"""Set words on lines by their baselines, with subscripts and superscripts beside their neighbours."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from ratebook.document import Style
from ratebook.read.pdf.shapes import Line, Page, Word

SCRIPTS = Style.SUPERSCRIPT | Style.SUBSCRIPT


def make_lines(words: Iterable[Word], page: Page) -> list[Line]:
    """Lines from the top of the page down."""
    levels: list[list[Word]] = []
    for word in sorted(words, key=lambda word: word.baseline):
        if levels and word.baseline - levels[-1][0].baseline < 0.08 * word.size:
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
        line.words.sort(key=lambda word: word.edges[0])
        _drop_overprints(line)
        _join_glyphs(line)
    return lines


def line_of(words: list[Word], page: Page) -> Line:
    """A line at the size and baseline that most of its letters have, subscripts and the like apart."""
    first = words[0]
    if all(word.size == first.size and word.baseline == first.baseline for word in words):
        return Line(words, first.baseline, first.size, page)
    weights: Counter[tuple[float, float]] = Counter()
    for word in words:
        weights[word.baseline, word.size] += 0 if word.style & SCRIPTS else len(word.text)
    return Line(words, *weights.most_common(1)[0][0], page)


def find_scripts(line: Line) -> None:
    """Style the words that are smaller than their line and stand above or below it, next to other words."""
    level = [word for word in line.words if abs(word.baseline - line.baseline) <= 0.08 * line.size]
    if len(level) == len(line.words):
        return
    for index, word in enumerate(line.words):
        rise = (line.baseline - word.baseline) / line.size
        before = line.words[index - 1] if index else None
        attached = before is None or word.left - before.right < line.size
        if abs(rise) > 0.08 and word.size < 0.92 * line.size and attached:
            word.style |= Style.SUPERSCRIPT if rise > 0 else Style.SUBSCRIPT


def _belongs(level: Line, line: Line) -> bool:
    rise = (line.baseline - level.baseline) / line.size
    if not -0.42 < rise < (0.62 if level.size < 0.92 * line.size else 0.45):
        return False
    if abs(rise) < 0.12:
        return True
    full_size = [word for word in line.words if word.size > 0.92 * line.size]
    return not any(
        min(a.right, b.right) - max(a.left, b.left) > 0.4 * line.size for a in level.words for b in full_size
    )


def _join_glyphs(line: Line) -> None:
    """Some producers place every glyph on its own."""
    kept = line.words[:1]
    for word in line.words[1:]:
        last = kept[-1]
        touching = not last.spaced and abs(word.edges[0] - last.edges[-1]) < 0.12 * word.size
        if touching and _look(word) == _look(last):
            kept[-1] = replace(word, text=last.text + word.text, edges=last.edges[:-1] + word.edges)
        else:
            kept.append(word)
    line.words = kept


def _look(word: Word) -> tuple[object, ...]:
    return (
        word.style,
        word.colour,
        round(word.size, 1),
        round(word.baseline, 1),
        word.note is None or id(word),
    )


def _drop_overprints(line: Line) -> None:
    """Bold is sometimes faked by printing the same glyphs twice, a hair apart."""
    kept = line.words[:1]
    for word in line.words[1:]:
        last = kept[-1]
        if word.text == last.text and word.edges[0] - last.edges[0] < 0.12 * word.size:
            last.style |= Style.BOLD
            last.spaced |= word.spaced
        else:
            kept.append(word)
    line.words = kept
