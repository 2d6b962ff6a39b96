"""Decide, glyph by glyph, what is struck, underlined or highlighted. Colour alone decides nothing."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby, pairwise

from ratebook.document import Style
from ratebook.read.pdf.geometry import Box
from ratebook.read.pdf.lines import SCRIPTS
from ratebook.read.pdf.shapes import Line, Shape, Word, alike

# Heights above the baseline, in ems.
_STRIKE_ZONE = (0.11, 0.58)
_UNDERLINE_ZONE = (-0.36, 0.04)
_CLOSE_UNDERLINE = -0.2  # lower than this, a rule is as likely to be a border, and must fit its text exactly
_THINNEST_WAVE = 2.4  # points
_WIDEST_SPACE = 1.5  # ems, in a justified line
_DESCENDERS = frozenset("gjpqyfQJ,;()[]{}$/|@_§µ")  # an underline may break around these

_TAILED_LETTERS = re.compile("[gjpqyfQJµ]+")
_BRACKETED = re.compile(r"\([^()]+\)")

Stretch = tuple[Style, float, float]


class Marker:
    """Collects the marks that lie on a page's words, then splits the words where their marks change."""

    def __init__(self, lines: list[Line]) -> None:
        self._lines = lines
        self._baselines = [line.baseline for line in lines]
        self._tallest = max((line.size for line in lines), default=0)
        self._stretches: defaultdict[Word, list[Stretch]] = defaultdict(list)

    def add_rule(self, rule: Shape, uprights: list[Box]) -> bool:
        """Take a level rule for a mark if it is one."""
        box, y = rule.box, rule.box.centre[1]
        for line in self._between(y - 0.8 * self._tallest, y + self._tallest):
            words = _under(line, box)
            if not words or not -0.8 < (line.baseline - y) / line.size < 1:
                continue
            main = max(words, key=lambda word: word.size)
            height = (main.baseline - y) / main.size
            if main.style & SCRIPTS and not _zone(height):
                height = (line.baseline - y) / line.size
            style = _zone(height)
            if style and box.height < 0.25 * line.size and _fits(rule, words, line, height, uprights):
                self._add(line, style, box)
                return True
        return box.height > _THINNEST_WAVE and self._add_wave(box)

    def add_fill(self, fill: Shape) -> None:
        """A fill that hugs its words is a highlight; a wider one is the shading of a paragraph or a cell."""
        box = fill.box
        if fill.colour is None or min(fill.colour) > 247:
            return
        if box.height < 0.65 * self._tallest and self._add_wave(box):
            return
        for line in self._between(box.top + 2, box.bottom + 1):
            if not (words := _under(line, box)) or line.baseline - 0.5 * line.size < box.top:
                continue
            if box.height < 1.7 * line.size and _overhang(box, words, line) < 0.35 and _is_solid(words):
                self._add(line, Style.HIGHLIGHT, box)
            elif box.height < 12 * line.size:
                for word in words:
                    word.shaded = True
                    word.tinted = max(fill.colour) - min(fill.colour) > 40

    def add_area(self, style: Style, box: Box) -> None:
        """An annotation names its style, and covers the words that it marks."""
        lines = self._between(box.top - self._tallest, box.bottom + self._tallest)
        inside = [line for line in lines if box.top <= line.baseline - 0.3 * line.size <= box.bottom]
        y = box.centre[1]
        for line in inside or [line for line in lines if _zone((line.baseline - y) / line.size)]:
            self._add(line, style, box)

    def apply(self) -> None:
        for line in self._lines:
            if any(word in self._stretches for word in line.words):
                line.words = [part for word in line.words for part in self._split(word)]

    def _add_wave(self, box: Box) -> bool:
        """A wavy underline may be a low strip filled with a pattern."""
        for line in self._between(box.top - self._tallest, box.top + self._tallest):
            words = _under(line, box)
            below = any(-0.1 < (box.top - word.baseline) / word.size < 0.3 for word in words)
            if below and box.height < 0.65 * line.size and _overhang(box, words, line) < 0.7:
                self._add(line, Style.UNDERLINE, box)
                return True
        return False

    def _between(self, top: float, bottom: float) -> list[Line]:
        return self._lines[bisect_left(self._baselines, top) : bisect_right(self._baselines, bottom)]

    def _add(self, line: Line, style: Style, box: Box) -> None:
        for word in line.words:
            if word.edges[0] - word.size < box.right and box.left < word.edges[-1] + word.size:
                self._stretches[word].append((style, box.left, box.right))

    def _split(self, word: Word) -> Iterator[Word]:
        styles = [Style.PLAIN] * len(word.text)
        stretches = self._stretches.get(word, [])
        for style in {stretch[0] for stretch in stretches}:
            spans = _merged([(left, right) for kind, left, right in stretches if kind is style])
            if any(left <= word.right + 0.14 * word.size <= right for left, right in spans):
                word.space_style |= style
            for index, covered in enumerate(_covered(word, spans, broken=style is Style.UNDERLINE)):
                if covered:
                    styles[index] |= style
        start = 0
        for style, run in groupby(styles):
            stop = start + len(list(run))
            part = word if stop - start == len(styles) else word.part(start, stop)
            part.style |= style
            yield part
            start = stop


def _zone(height: float) -> Style | None:
    if _STRIKE_ZONE[0] <= height <= _STRIKE_ZONE[1]:
        return Style.STRIKE
    return Style.UNDERLINE if _UNDERLINE_ZONE[0] <= height <= _UNDERLINE_ZONE[1] else None


def _under(line: Line, box: Box) -> list[Word]:
    return [
        word for word in line.words if word.edges[0] < box.right - 0.1 and box.left + 0.1 < word.edges[-1]
    ]


def _overhang(box: Box, words: list[Word], line: Line) -> float:
    """How far, in ems, a shape reaches past its words at the worse end, a space beside them apart."""
    size = max(word.size for word in words)
    left, right = (words[0].left - box.left) / size, (box.right - words[-1].right) / size
    if left < _WIDEST_SPACE and any(abs(word.right - box.left) < 0.1 * size for word in line.words):
        left = 0
    if right < _WIDEST_SPACE and any(abs(word.left - box.right) < 0.1 * size for word in line.words):
        right = 0
    return max(left, right)


def _is_solid(words: list[Word]) -> bool:
    """Running text, and not the cells of a row."""
    return all(after.left - word.right < 1.5 * word.size for word, after in pairwise(words))


def _fits(rule: Shape, words: list[Word], line: Line, height: float, uprights: list[Box]) -> bool:
    """A mark is as long as its text. A border is as long as its cell, and often ends on another."""
    box, overhang = rule.box, _overhang(rule.box, words, line)
    if overhang > 0.05 and all(_meets(x, box.centre[1], uprights) for x in (box.left, box.right)):
        return False
    own_colour = rule.colour is None or any(alike(rule.colour, word.colour) for word in words)
    tinted = rule.colour is not None and max(rule.colour) - min(rule.colour) > 50
    if height < _CLOSE_UNDERLINE:
        return overhang < 0.33 and (tinted or (own_colour and _is_solid(words)))
    if own_colour and tinted:
        return True  # marked tabs and spaces carry such a line past its words
    starts_on_text = min(words[0].left - box.left, box.right - words[-1].right) < 0.33 * words[0].size
    return overhang < 0.7 or (own_colour and starts_on_text and overhang < 3.5) or (tinted and overhang < 2)


def _meets(x: float, y: float, uprights: list[Box]) -> bool:
    return any(box.left - 1 <= x <= box.right + 1 and box.top - 1 <= y <= box.bottom + 1 for box in uprights)


def _merged(spans: list[tuple[float, float]]) -> list[tuple[float, float]]:
    merged: list[tuple[float, float]] = []
    for left, right in sorted(spans):
        if merged and left <= merged[-1][1]:
            merged[-1] = (merged[-1][0], max(right, merged[-1][1]))
        else:
            merged.append((left, right))
    return merged


def _covered(word: Word, spans: list[tuple[float, float]], *, broken: bool) -> list[bool]:
    """Which glyphs a line covers. One that only spills onto a glyph leaves it unmarked."""
    if any(left <= word.left + 0.1 and word.right - 0.1 <= right for left, right in spans):
        return [True] * len(word.text)
    places = list(pairwise(word.edges))
    for index in reversed(range(len(places) - 1)):
        if places[index][1] - places[index][0] < 0.01:  # the letters of a ligature share a place
            places[index] = places[index + 1]
    shares = [
        sum(max(min(end, right) - max(start, left), 0) for left, right in spans) / max(end - start, 0.01)
        for start, end in places
    ]
    covered = [share > 0.55 for share in shares]
    if broken:
        _bridge_descenders(word, spans, shares, covered)
    return covered


def _bridge_descenders(
    word: Word, spans: list[tuple[float, float]], shares: list[float], covered: list[bool]
) -> None:
    """Mark the glyphs that an underline skips so as not to cross their tails.

    An underline that truly ends does so between two glyphs; one that skips a tail ends inside a glyph.
    """
    hair = 0.01 * word.size
    ends = [x for span in spans for x in span if all(abs(x - edge) > hair for edge in word.edges)]
    reach = 0.15 * word.size
    tails = [letter in _DESCENDERS for letter in word.text]
    plain = [index for index, tail in enumerate(tails) if not tail]
    all_but_tails = all(covered[index] for index in plain) and (bool(plain) or max(shares) > 0.05)
    if not (all_but_tails or any(covered)):
        return
    skipped = [any(start - reach < x < end + reach for x in ends) for start, end in pairwise(word.edges)]
    for index, letter in enumerate(word.text):
        if covered[index] or not tails[index]:
            continue
        if letter.isalpha():
            run = next(run for run in _TAILED_LETTERS.finditer(word.text) if run.end() > index)
            beside = any(covered[max(run.start() - 1, 0) : run.end() + 1])
            covered[index] = all_but_tails or (beside and any(skipped[run.start() : run.end()]))
        elif not _parts_digits(word.text, index, covered):
            covered[index] = skipped[index] and (
                shares[index] > 0.05 or all_but_tails or _is_pierced(word, index, ends)
            )
    for bracketed in _BRACKETED.finditer(word.text):  # a narrow bracket may get no line at all
        first, last = bracketed.start(), bracketed.end() - 1
        evaded = skipped[first + 1] or skipped[last - 1]
        if evaded and all(covered[first + 1 : last]) and (covered[first] or covered[last]):
            covered[first] = covered[last] = True


def _parts_digits(text: str, index: int, covered: list[bool]) -> bool:
    """Whether this glyph is all that would stand between two digits, once the underlined ones are gone."""
    left = "".join(letter for n, letter in enumerate(text) if n == index or not covered[n])
    at = index - sum(covered[:index])
    inner = 0 < index < len(text) - 1 and covered[index - 1] and covered[index + 1]
    return not inner and left[at - 1 : at].isdigit() and left[at + 1 : at + 2].isdigit()


def _is_pierced(word: Word, index: int, ends: list[float]) -> bool:
    """Whether a line stops well inside this glyph, or well short of it."""
    return any(
        0.05 * word.size < abs(x - edge) < 0.15 * word.size
        for x in ends
        for edge in word.edges[index : index + 2]
    )
