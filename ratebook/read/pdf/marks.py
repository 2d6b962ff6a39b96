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
from ratebook.read.pdf.tolerances import (
    ASCENT,
    CLOSE_UNDERLINE,
    COLOURED_OVERHANG,
    COVERED_GLYPH,
    EXACT_FIT,
    HAIR,
    JOINT,
    LOOSE_FIT,
    MARKED_TAB,
    MIDLINE,
    NARROWEST_GLYPH,
    PAPER_WHITE,
    SKIPPED_TAIL,
    SLIVER,
    SPILLED_GLYPH,
    STRIKE_ZONE,
    STRIP_ZONE,
    TALLEST_HIGHLIGHT,
    TALLEST_SHADING,
    TALLEST_STRIP,
    THICKEST_MARK,
    THINNEST_WAVE,
    TINT,
    TOUCHING,
    UNDERLINE_ZONE,
    WIDEST_SPACE,
)

_DESCENDERS = frozenset("gjpqyfQJ,;()[]{}$/|@_§µ")  # an underline may break around these

_TAILED_LETTERS = re.compile("[gjpqyfQJµ]+")
_BRACKETED = re.compile(r"\([^()]+\)")

Stretch = tuple[Style, float, float]


class Marker:
    """Collects the marks that lie on a page's words, then splits the words where their marks change."""

    def __init__(self, lines: list[Line], uprights: list[Box]) -> None:
        self._lines, self._uprights = lines, uprights
        self._baselines = [line.baseline for line in lines]
        self._tallest = max((line.size for line in lines), default=0)
        self._stretches: defaultdict[Word, list[Stretch]] = defaultdict(list)

    def add_rule(self, rule: Shape) -> bool:
        """Take a level rule for a mark if it is one."""
        box, y = rule.box, rule.box.centre[1]
        for line in self._between(y - ASCENT * self._tallest, y + self._tallest):
            if not -ASCENT < (line.baseline - y) / line.size < 1 or not (words := _under(line, box)):
                continue
            main = max(words, key=lambda word: word.size)
            height = (main.baseline - y) / main.size
            if main.style & SCRIPTS and not _zone(height):
                height = (line.baseline - y) / line.size
            style = _zone(height)
            if (
                style
                and box.height < THICKEST_MARK * line.size
                and _fits(rule, words, line, height, self._uprights)
            ):
                self._add(line, style, box)
                return True
        return box.height > THINNEST_WAVE and self._add_wave(box)

    def add_fill(self, fill: Shape) -> None:
        """A fill that hugs its words is a highlight; a wider one is the shading of a paragraph or a cell."""
        box = fill.box
        if fill.colour is None or min(fill.colour) > PAPER_WHITE:
            return
        if box.height < TALLEST_STRIP * self._tallest and self._add_wave(box):
            return
        for line in self._between(box.top + 2 * JOINT, box.bottom + JOINT):
            if not (words := _under(line, box)) or line.baseline - line.size / 2 < box.top:
                continue
            if (
                box.height < TALLEST_HIGHLIGHT * line.size
                and _overhang(box, words, line) < EXACT_FIT
                and _is_solid(words, line)
            ):
                self._add(line, Style.HIGHLIGHT, box)
            elif box.height < TALLEST_SHADING * line.size:
                for word in words:
                    word.shaded = True
                    word.tinted = max(fill.colour) - min(fill.colour) > TINT

    def add_area(self, style: Style, box: Box) -> None:
        """An annotation names its style, and covers the words that it marks."""
        lines = self._between(box.top - self._tallest, box.bottom + self._tallest)
        inside = [line for line in lines if box.top <= line.baseline - MIDLINE * line.size <= box.bottom]
        y = box.centre[1]
        for line in inside or [line for line in lines if _zone((line.baseline - y) / line.size)]:
            self._add(line, style, box)

    def apply(self) -> None:
        for line in self._lines:
            if any(word in self._stretches for word in line.words):
                line.words = [part for word in line.words for part in self._split(word)]

    def add_link(self, address: str, box: Box) -> None:
        for line in self._between(box.top, box.bottom + self._tallest):
            if box.top <= line.baseline - MIDLINE * line.size <= box.bottom and _under(line, box):
                line.words = [part for word in line.words for part in _linked(word, address, box)]

    def _add_wave(self, box: Box) -> bool:
        """A wavy underline may be a low strip filled with a pattern."""
        for line in self._between(box.top - self._tallest, box.top + self._tallest):
            words = _under(line, box)
            below = any(
                STRIP_ZONE[0] < (word.baseline - box.top) / word.size < STRIP_ZONE[1] for word in words
            )
            if below and box.height < TALLEST_STRIP * line.size and _overhang(box, words, line) < LOOSE_FIT:
                self._add(line, Style.UNDERLINE, box)
                return True
        return False

    def _between(self, top: float, bottom: float) -> list[Line]:
        return self._lines[bisect_left(self._baselines, top) : bisect_right(self._baselines, bottom)]

    def _add(self, line: Line, style: Style, box: Box) -> None:
        left, _, right, _ = box
        for word in line.words:
            if word.edges[0] - SKIPPED_TAIL * word.size < right and left < word.edges[-1] + word.size:
                self._stretches[word].append((style, left, right))

    def _split(self, word: Word) -> Iterator[Word]:
        if not (stretches := self._stretches.get(word)):
            yield word
            return
        styles = [Style.PLAIN] * len(word.text)
        for style in {stretch[0] for stretch in stretches}:
            spans = _merged([(left, right) for kind, left, right in stretches if kind is style])
            if any(left <= word.right + TOUCHING * word.size <= right for left, right in spans):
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


def _linked(word: Word, address: str, box: Box) -> Iterator[Word]:
    start = 0
    for inside, run in groupby(_covered(word, [(box.left, box.right)], broken=False)):
        stop = start + len(list(run))
        part = word.part(start, stop)
        part.address = address if inside else word.address
        yield part
        start = stop


def _zone(height: float) -> Style | None:
    if STRIKE_ZONE[0] <= height <= STRIKE_ZONE[1]:
        return Style.STRIKE
    return Style.UNDERLINE if UNDERLINE_ZONE[0] <= height <= UNDERLINE_ZONE[1] else None


def _under(line: Line, box: Box) -> list[Word]:
    left, right = box.left + HAIR, box.right - HAIR
    return [word for word in line.words if word.edges[0] < right and left < word.edges[-1]]


def _overhang(box: Box, words: list[Word], line: Line) -> float:
    """How far, in ems, a shape reaches past its words at the worse end, a space beside them apart."""
    size = max(word.size for word in words)
    left, right = (words[0].left - box.left) / size, (box.right - words[-1].right) / size
    if (
        left > 0
        and _is_space(left * size, size, line)
        and any(abs(word.right - box.left) < NARROWEST_GLYPH * size for word in line.words)
    ):
        left = 0
    if (
        right > 0
        and _is_space(right * size, size, line)
        and any(abs(word.left - box.right) < NARROWEST_GLYPH * size for word in line.words)
    ):
        right = 0
    return max(left, right)


def _is_space(width: float, size: float, line: Line) -> bool:
    """Justifying may stretch spaces without limit, but stretches all those of a line alike."""
    spaces = (after.left - word.right for word, after in pairwise(line.words) if word.runs_on)
    return width < WIDEST_SPACE * size or any(abs(width - space) < EXACT_FIT * size for space in spaces)


def _is_solid(words: list[Word], line: Line) -> bool:
    """Running text, and not the cells of a row."""
    return all(_is_space(after.left - word.right, word.size, line) for word, after in pairwise(words))


def _fits(rule: Shape, words: list[Word], line: Line, height: float, uprights: list[Box]) -> bool:
    """A mark is as long as its text. A border is as long as its cell, and often ends on another."""
    box, overhang = rule.box, _overhang(rule.box, words, line)
    if overhang > SLIVER and all(_meets(x, box.centre[1], uprights) for x in (box.left, box.right)):
        return False
    own_colour = rule.colour is None or any(alike(rule.colour, c) for c in {word.colour for word in words})
    tinted = rule.colour is not None and max(rule.colour) - min(rule.colour) > TINT
    if height < CLOSE_UNDERLINE:
        return overhang < EXACT_FIT and (tinted or (own_colour and _is_solid(words, line)))
    if own_colour and tinted:
        return True  # marked tabs and spaces carry such a line past its words
    starts_on_text = min(words[0].left - box.left, box.right - words[-1].right) < EXACT_FIT * words[0].size
    return (
        overhang < LOOSE_FIT
        or (own_colour and starts_on_text and overhang < MARKED_TAB)
        or (tinted and overhang < COLOURED_OVERHANG)
    )


def _meets(x: float, y: float, uprights: list[Box]) -> bool:
    near = [box for box in uprights if box[0] - JOINT <= x <= box[2] + JOINT]
    return any(box.top - JOINT <= y <= box.bottom + JOINT for box in near)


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
    if any(left <= word.left + HAIR and word.right - HAIR <= right for left, right in spans):
        return [True] * len(word.text)
    if all(right <= word.left or word.right <= left for left, right in spans):
        return [False] * len(word.text)
    places = list(pairwise(word.edges))
    for index in reversed(range(len(places) - 1)):
        if places[index][1] - places[index][0] < HAIR / 10:  # the letters of a ligature share a place
            places[index] = places[index + 1]
    shares = [
        sum(max(min(end, right) - max(start, left), 0) for left, right in spans) / max(end - start, HAIR / 10)
        for start, end in places
    ]
    covered = [share > COVERED_GLYPH for share in shares]
    if word.text[0].isalpha() and shares[1:] and not any(shares[1:]) and shares[0] < SPILLED_GLYPH:
        covered[0] = False  # the last wave under the word before
    if broken:
        _bridge_descenders(word, spans, shares, covered)
    return covered


def _bridge_descenders(
    word: Word, spans: list[tuple[float, float]], shares: list[float], covered: list[bool]
) -> None:
    """Mark the glyphs that an underline skips so as not to cross their tails.

    An underline that truly ends does so between two glyphs; one that skips a tail ends inside a glyph.
    """
    hair = HAIR / 10 * word.size
    ends = [x for span in spans for x in span if all(abs(x - edge) > hair for edge in word.edges)]
    reach = SKIPPED_TAIL * word.size
    tails = [letter in _DESCENDERS for letter in word.text]
    plain = [index for index, tail in enumerate(tails) if not tail]
    all_but_tails = all(covered[index] for index in plain) and (bool(plain) or max(shares) > SLIVER)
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
                shares[index] > SLIVER or all_but_tails or _is_pierced(word, index, ends)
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
        SLIVER * word.size < abs(x - edge) < SKIPPED_TAIL * word.size
        for x in ends
        for edge in word.edges[index : index + 2]
    )
