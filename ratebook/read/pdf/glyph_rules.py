"""Lines that are drawn as a row of glyphs: LaTeX's wavy underline, or hyphens typed over a word."""

from collections import defaultdict
from collections.abc import Callable

from ratebook.document import Style
from ratebook.read.pdf.extract.fonts import UNKNOWN
from ratebook.read.pdf.geometry import Box, union
from ratebook.read.pdf.shapes import Word
from ratebook.read.pdf.tolerances import FLAT_GLYPH, GLYPH_RULE_COVER, HAIR, STRIKE_ZONE, WAVE_ZONE

_PIECES = frozenset(f"~∼˜≀〰﹏-–—−:{UNKNOWN}")  # LaTeX's wave has the code of a colon


def take_glyph_rules(words: list[Word], ink_of: Callable[[Word], Box]) -> list[tuple[Style, Box]]:
    """The marks that such rows make, each with the words that it covers. The rows leave `words`."""
    pieces = [word for word in words if word.text[0] in _PIECES and len(set(word.text)) == 1]
    if not pieces:
        return []
    levels: defaultdict[float, list[Word]] = defaultdict(list)
    for word in set(words).difference(pieces):
        levels[word.baseline].append(word)
    marks = []
    taken: set[Word] = set()
    for row in _rows(pieces):
        left, right, first = row[0].left, row[-1].right, row[0]
        near = (w for y, level in levels.items() if abs(y - first.baseline) < 2 * first.size for w in level)
        over = [word for word in near if word.left < right - HAIR and left + HAIR < word.right]
        if over and (mark := _mark(row, over, ink_of(first))):
            marks.append(mark)
            taken.update(row)
    words[:] = [word for word in words if word not in taken]
    return marks


def _rows(pieces: list[Word]) -> list[list[Word]]:
    rows: list[list[Word]] = []
    for piece in sorted(pieces, key=lambda word: (round(word.baseline), word.left)):
        last = rows[-1][-1] if rows else None
        if (
            last
            and round(last.baseline) == round(piece.baseline)
            and piece.left - last.right < piece.size / 2
        ):
            rows[-1].append(piece)
        else:
            rows.append([piece])
    return rows


def _mark(row: list[Word], near: list[Word], ink: Box) -> tuple[Style, Box] | None:
    left, right = row[0].left, row[-1].right
    count = sum(len(word.text) for word in row)
    for style, (low, high) in ((Style.UNDERLINE, WAVE_ZONE), (Style.STRIKE, STRIKE_ZONE)):
        words = [word for word in near if low < (word.baseline - ink.centre[1]) / word.size < high]
        covered = sum(min(word.right, right) - max(word.left, left) for word in words)
        if (
            covered < GLYPH_RULE_COVER * (right - left)
            or not words
            or ink.height > FLAT_GLYPH * words[0].size
        ):
            continue
        if style is Style.STRIKE and count == 1:
            continue  # the bar of a symbol
        # A row is a whole number of glyphs long, so it ends only near the end of its words.
        edges = [edge for word in words for edge in (word.left, word.right)]
        start, stop = (_snapped(end, edges, (right - left) / count) for end in (left, right))
        return style, union(word.box for word in words)._replace(left=start, right=stop)
    return None


def _snapped(x: float, edges: list[float], reach: float) -> float:
    nearest = min(edges, key=lambda edge: abs(edge - x))
    return nearest if abs(nearest - x) < reach else x
