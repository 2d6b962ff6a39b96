"""Tables without ruled columns, whose cells may wrap.

Position alone cannot tell a wrapped cell from a new row. The order of painting can: every producer finishes
a cell before it starts the next.
"""

from dataclasses import dataclass
from itertools import pairwise, starmap
from statistics import median

from ratebook.document import Style
from ratebook.read.pdf.geometry import Box, union
from ratebook.read.pdf.lines import line_of
from ratebook.read.pdf.segments import is_figure, segments
from ratebook.read.pdf.shapes import MARKS, Item, Line, Page, RawCell, RawTable, Word, words_of
from ratebook.read.pdf.table_rows import is_unfinished
from ratebook.read.pdf.table_tolerances import WRAPPED


@dataclass(slots=True)
class _Band:
    """Cells that stand side by side."""

    cells: list[RawCell]
    box: Box

    @property
    def lines(self) -> list[Line]:
        return [line for cell in self.cells for line in cell.lines]


def painted_items(lines: list[Line]) -> list[Item]:
    """The lines, with those that form tables gathered into them."""
    resumed = _resumed(lines)
    cut = [segments(line, resumed) for line in lines]
    staggered = any(after.baseline - line.baseline < 0.8 * line.size for line, after in pairwise(lines))
    if not staggered and all(len(parts) == 1 for parts in cut):
        return list(lines)
    page = lines[0].page
    bands = _bands(_chains([part for parts in cut for part in parts], page))
    items: list[Item] = []
    start = 0
    while start < len(bands):
        stop = _table_end(bands, start)
        if stop == start:
            items += bands[start].lines
        else:
            rows = bands[start:stop]
            items.append(RawTable([row.cells for row in rows], union(r.box for r in rows), page, ruled=False))
        start = max(stop, start + 1)
    return items


def _resumed(lines: list[Line]) -> set[Word]:
    """The words with which the painting comes back to a line that it had left."""
    painted = sorted(((word, line) for line in lines for word in line.words), key=lambda pair: pair[0].order)
    return {word for (_, last), (word, line) in pairwise(painted) if line is not last}


def _painted(line: Line) -> tuple[int, float]:
    return line.words[-1].order, line.left


def _overlap(first: Line | RawCell, second: Line | RawCell) -> bool:
    return first.left < second.right and second.left < first.right


def _chains(pieces: list[Line], page: Page) -> list[list[Line]]:
    """Join the pieces that are successive lines of one cell."""
    beside: dict[Line, list[Line]] = {piece: [] for piece in pieces}
    by_height = sorted(pieces, key=lambda piece: piece.baseline)
    for index, piece in enumerate(by_height):
        for other in by_height[index + 1 : index + 60]:
            if other.baseline - piece.baseline > 0.8 * piece.size:
                break
            if not _overlap(piece, other):
                beside[piece].append(other)
                beside[other].append(piece)
    chains: list[list[Line]] = []
    for piece in sorted(pieces, key=_painted):
        chain = chains[-1] if chains else []
        if chain and _follows(chain[-1], piece, page):
            neighbours = [other for line in chain[:1] + chain[-2:] for other in beside[line]]
            inside = neighbours and not any(_overlap(piece, other) for other in neighbours)
            # The first line of a cell may also stand higher than the rest of its row.
            before = [other for other in beside[piece] if other.right < piece.left]
            leads = before and not any(_overlap(line, other) for line in chain for other in beside[piece])
            if (
                inside
                or (len(chains) > 1 and _is_level_with(chains[-2], chain[0], piece))
                or (leads and not neighbours)
                or (not neighbours and _wraps(chain, piece, beside[piece]))
            ):
                chain.append(piece)
                continue
        chains.append([piece])
    return chains


def _is_level_with(before: list[Line], first: Line, piece: Line) -> bool:
    """Whether a cell began beside or above the one before it, and has not yet passed that one's last line."""
    left_of = all(line.right < min(first.left, piece.left) for line in before)
    return left_of and piece.baseline < before[-1].baseline + 0.3 * piece.size


def _wraps(chain: list[Line], piece: Line, beside: list[Line]) -> bool:
    """A row's label that takes two lines, with its figures beside the second."""
    clear = bool(beside) and not any(_overlap(line, other) for line in chain for other in beside)
    runs_on = piece.text[0].islower() or is_unfinished(chain[-1].text)
    return clear and runs_on and not chain[-1].text.endswith(":")


def _follows(upper: Line, lower: Line, page: Page) -> bool:
    step = (lower.baseline - upper.baseline) / upper.size
    if not 0.8 <= step < WRAPPED or not _overlap(upper, lower) or abs(upper.size - lower.size) > 0.5:
        return False
    if _are_two_figures(upper, lower):
        return False
    x = lower.box.centre[0]
    return not any(upper.baseline < r.top < lower.baseline and r.left < x < r.right for r in page.across)


def _are_two_figures(upper: Line, lower: Line) -> bool:
    """A struck figure and the one that replaces it share a cell."""
    looks = [{word.style & MARKS for word in line.words} for line in (upper, lower)]
    replaced = {Style.STRIKE} in looks and {Style.UNDERLINE} in looks
    return is_figure(upper) and is_figure(lower) and not replaced


def _bands(chains: list[list[Line]]) -> list[_Band]:
    groups: list[list[list[Line]]] = []
    bottom = float("-inf")
    for chain in sorted(chains, key=lambda chain: chain[0].baseline):
        if chain[0].baseline - bottom > 0.8 * chain[0].size:
            groups.append([])
        groups[-1].append(chain)
        bottom = max(bottom, chain[-1].baseline)
    bands = []
    for group in groups:
        band = _band(group)
        stacked = any(
            cell.lines[1:] and all(starmap(_are_two_figures, pairwise(cell.lines))) for cell in band.cells
        )
        tangled = any(
            b.baseline - a.baseline < 0.4 * a.size for c in band.cells for a, b in pairwise(c.lines)
        )
        if (stacked or tangled) and any(len(chain) > 1 for chain in group):  # not painted cell by cell
            bands += _bands([[line] for chain in group for line in chain])
        else:
            bands.append(band)
    return bands


def _band(chains: list[list[Line]]) -> _Band:
    cells: list[RawCell] = []
    for chain in sorted(chains, key=lambda chain: min(line.left for line in chain)):
        box = union(line.box for line in chain)
        if cells and box.left < cells[-1].right:
            cells[-1].right = max(cells[-1].right, box.right)
            cells[-1].lines = sorted(cells[-1].lines + chain, key=lambda line: line.baseline)
        else:
            cells.append(RawCell(box.left, box.right, list(chain)))
    return _Band(cells, union(line.box for chain in chains for line in chain))


def _table_end(bands: list[_Band], start: int) -> int:
    """Where the table that starts with this band ends. A short line inside it heads a group of rows."""
    if len(bands[start].cells) < 2:
        return start
    stop, gaps = start + 1, list[float]()
    for index in range(start + 1, len(bands)):
        band, rows = bands[index], bands[start:stop]
        size = rows[-1].lines[0].size
        gap = band.box.top - bands[index - 1].box.bottom
        if gap > max(2.2 * size, 1.2 * median(gaps or [0])) or index - stop > 2:
            break
        if len(band.cells) > 1:
            if not _lines_up(band, rows[-3:]):
                break
            stop = index + 1
        else:
            far = gaps and gap > median(gaps) + 0.5 * size and not band.lines[0].bold
            far = far and not any(len(r.cells) == 1 and abs(r.box.left - band.box.left) < 1 for r in rows)
            wide = band.box.right > rows[-1].cells[-1].left and band.box.left < rows[-1].cells[-1].left - size
            indented = band.box.left > rows[-1].cells[0].right and gap < median(gaps or [0.5 * size]) + 2
            if band.lines[0].size > 1.05 * size or far or (wide and not indented) or band.lines[0].hang:
                break
            if indented and index == stop:
                stop = index + 1
        gaps.append(gap)
    return stop


def _lines_up(band: _Band, rows: list[_Band]) -> bool:
    """Do this row and one of those above share a gutter?"""
    gutters = [(a.right, b.left) for row in rows for a, b in pairwise(row.cells)]
    return any(a.right < right and left < b.left for a, b in pairwise(band.cells) for left, right in gutters)


def as_lines(table: RawTable) -> list[Line]:
    """The text of what turned out to be no table, cell after cell."""
    lines: list[Line] = []
    for row in table.rows:
        held = [line for cell in row for line in cell.lines]
        if len(held) == len(row) and max(n.baseline for n in held) - min(n.baseline for n in held) < 3:
            lines.append(line_of(words_of(held), held[0].page))
        else:
            lines += held
    return lines
