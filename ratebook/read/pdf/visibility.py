"""Keep only what a person would see: a proof about hidden words or hidden marks would be no proof."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby, pairwise

from ratebook.read.pdf.extract.paths import Drawing
from ratebook.read.pdf.geometry import Box
from ratebook.read.pdf.shapes import Colour, Shape, Word, alike
from ratebook.read.pdf.tolerances import CLIPPED_GLYPH, MIDLINE, SMALLEST_TYPE

_WHITE = (255, 255, 255)
_STRIP = 24  # points; shapes are filed by the strips of the page that they cross


class Paintwork:
    """What is painted over and under each point of a page."""

    def __init__(self, drawing: Drawing, paper: Box) -> None:
        self._paper = paper
        self._strips: defaultdict[int, list[Shape]] = defaultdict(list)
        grounds = [shape._replace(opaque=False) for shape in drawing.backdrops]
        for shape in sorted(drawing.fills + drawing.pictures + grounds, key=lambda shape: -shape.order):
            box = shape.box.within(paper)
            for strip in range(int(box.top // _STRIP), int(box.bottom // _STRIP) + 1):
                self._strips[strip].append(shape)

    def shows(self, x: float, y: float, colour: Colour | None, order: int) -> bool:
        if not self._paper.holds(x, y):
            return False
        for shape in self._strips.get(int(y // _STRIP), ()):  # from the top down
            if shape.box.holds(x, y):
                if shape.order > order and shape.opaque:
                    return False
                if shape.order < order:
                    return not (shape.opaque and colour and shape.colour and alike(colour, shape.colour))
        return not (colour and alike(colour, _WHITE))

    def visible_rules(self, rules: list[Shape]) -> list[Shape]:
        """A rule in the colour of its ground cannot be seen, and erases any that it is drawn over."""
        shown = [self.shows(*rule.box.centre, rule.colour, rule.order) for rule in rules]
        erasers = [
            rule
            for rule, shows in zip(rules, shown, strict=True)
            if not shows and rule.colour and alike(rule.colour, _WHITE)
        ]
        return [
            rule
            for rule, shows in zip(rules, shown, strict=True)
            if shows and not any(e.order > rule.order and e.box.holds(*rule.box.centre) for e in erasers)
        ]

    def sort(self, words: list[Word], clip: Box | None) -> tuple[list[Word], list[Word]]:
        """The parts of one text object's words that can be seen, and those that cannot."""
        first = words[0]
        if first.size < SMALLEST_TYPE:
            return [], words
        y = first.baseline - MIDLINE * first.size
        if clip and clip.area:
            clip = clip.grown(CLIPPED_GLYPH * first.size)
        left, right = min([word.edges[0] for word in words]), max([word.edges[-1] for word in words])
        if self._is_uniform(left, right, y, clip):
            return (words, []) if self._shows_at((left + right) / 2, y, first, clip) else ([], words)
        parts = [part for word in words for part in self._split(word, y, clip)]
        return [word for word, shows in parts if shows], [word for word, shows in parts if not shows]

    def _is_uniform(self, left: float, right: float, y: float, clip: Box | None) -> bool:
        """Whether no edge of anything crosses this stretch."""
        boxes = [shape.box for shape in self._strips.get(int(y // _STRIP), ())]
        for west, north, east, south in (*boxes, self._paper, clip or self._paper):
            if north <= y <= south and (left < west < right or left < east < right):
                return False
        return True

    def _shows_at(self, x: float, y: float, word: Word, clip: Box | None) -> bool:
        return (not clip or clip.holds(x, y)) and self.shows(x, y, word.colour, word.order)

    def _split(self, word: Word, y: float, clip: Box | None) -> Iterator[tuple[Word, bool]]:
        edges = [word.left, word.right] if self._is_uniform(word.left, word.right, y, clip) else word.edges
        seen = [self._shows_at((start + end) / 2, y, word, clip) for start, end in pairwise(edges)]
        if len(set(seen)) == 1:
            yield word, seen[0]
            return
        start = 0
        for shows, run in groupby(seen):
            stop = start + len(list(run))
            yield word.part(start, stop), shows
            start = stop
