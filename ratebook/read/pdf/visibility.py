"""Keep only what a person would see: a proof about hidden words or hidden marks would be no proof."""

from collections import defaultdict
from collections.abc import Iterator

from ratebook.read.pdf.drawing import Drawing
from ratebook.read.pdf.geometry import Box
from ratebook.read.pdf.shapes import Colour, Shape, Word, alike

_WHITE = (255, 255, 255)
_SMALLEST_TYPE = 2.0
_STRIP = 24  # points; shapes are filed by the strips of the page that they cross


class Layers:
    """What is painted over and under each point of a page."""

    def __init__(self, drawing: Drawing, paper: Box) -> None:
        self._paper = paper
        self._strips: defaultdict[int, list[Shape]] = defaultdict(list)
        grounds = [Shape(shape.box, shape.colour, shape.order, opaque=False) for shape in drawing.backdrops]
        for shape in sorted(drawing.fills + drawing.pictures + grounds, key=lambda shape: -shape.order):
            box = shape.box.within(paper)
            for strip in range(int(box.top // _STRIP), int(box.bottom // _STRIP) + 1):
                self._strips[strip].append(shape)

    def shows(self, x: float, y: float, colour: Colour | None, order: int) -> bool:
        if not self._paper.holds(x, y):
            return False
        for shape in self._at(x, y):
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

    def split(self, word: Word, clip: Box | None) -> Iterator[tuple[Word, bool]]:
        """The parts of a word, each with whether it can be seen."""
        y = word.baseline - 0.3 * word.size
        if word.size < _SMALLEST_TYPE:
            yield word, False
            return
        left, right = word.edges[0], word.edges[-1]
        simple = (not clip or (clip.left <= left and right <= clip.right)) and not any(
            left < shape.box.left < right or left < shape.box.right < right
            for shape in self._strips.get(int(y // _STRIP), ())
        )
        edges = [left, right] if simple and right <= self._paper.right and left >= 0 else word.edges
        middles = [(edges[n] + edges[n + 1]) / 2 for n in range(len(edges) - 1)]
        seen = [(not clip or clip.holds(x, y)) and self.shows(x, y, word.colour, word.order) for x in middles]
        if len(set(seen)) == 1:
            yield word, seen[0]
            return
        start = 0
        for stop in range(1, len(seen) + 1):
            if stop == len(seen) or seen[stop] != seen[start]:
                yield word.part(start, stop), seen[start]
                start = stop

    def _at(self, x: float, y: float) -> Iterator[Shape]:
        """From the top down."""
        return (shape for shape in self._strips.get(int(y // _STRIP), ()) if shape.box.holds(x, y))
