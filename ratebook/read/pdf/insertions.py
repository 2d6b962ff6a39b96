"""Put into a line the text that belongs there but is not painted there, such as a form field's."""

from ratebook.document import Style
from ratebook.read.pdf.geometry import Box
from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.shapes import Line, Page, Word, usual_size
from ratebook.read.pdf.tolerances import MIDLINE

_BLACK = (0, 0, 0)


def insert_text(page: Page, text: str, box: Box, style: Style = Style.PLAIN) -> None:
    """Between the words of the nearest line, or as a line of its own."""
    if not (text := " ".join(text.split())):
        return
    x, y = box.centre
    line = min(page.lines, key=lambda line: abs(line.baseline - MIDLINE * line.size - y), default=None)
    if line is None or abs(line.baseline - y) > line.size:
        size = usual_size(page.lines)
        line = add_line(page, point_word(text, x, y + MIDLINE * size, size, style))
        line.words[0].spaced = True
        return
    before = [word for word in line.words if word.box.centre[0] <= x]
    neighbour = before[-1] if before else line.words[0]
    word = point_word(text, x, line.baseline, line.size, style)
    start = max(box.left, neighbour.right) if before else min(box.left, neighbour.left)
    following = line.words[len(before) : len(before) + 1]
    stop = max(min([box.right, *(after.left for after in following)]), start)
    word.edges = [start] * len(text) + [stop]
    word.order, word.tag, word.spaced = neighbour.order, neighbour.tag, neighbour.spaced or not before
    line.words.insert(len(before), word)


def point_word(text: str, x: float, baseline: float, size: float, style: Style) -> Word:
    """A word that takes no room."""
    return Word(text, [x] * (len(text) + 1), baseline, size, style, _BLACK, 0)


def add_line(page: Page, word: Word) -> Line:
    """Give a word a line of its own. It counts as painted just after the line above."""
    above = [line for line in page.lines if line.baseline < word.baseline]
    word.order = above[-1].words[-1].order if above else 0
    page.lines.insert(len(above), line := line_of([word], page))
    return line
