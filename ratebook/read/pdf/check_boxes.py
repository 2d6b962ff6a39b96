"""Check boxes and radio buttons that are drawn become the characters for them, so that a tick is compared."""

from ratebook.read.pdf.extract.paths import Drawing, Path
from ratebook.read.pdf.geometry import Box
from ratebook.read.pdf.insertions import insert_text
from ratebook.read.pdf.shapes import Line, Page, Shape, Word
from ratebook.read.pdf.tolerances import CHECK_BOX, JOINT, MIDLINE, PALE_GROUND, SQUARE, TICK_OVERSHOOT, TINT

_TICKS = frozenset("xX×✓✔✗✘√•●■")
_CIRCLE = 12  # points on curves, at least


def read_check_boxes(page: Page, drawing: Drawing) -> None:
    """Their shapes leave the drawing."""
    outlines = [path for path in drawing.paths if not path.filled and _is_box_or_button(path, page.lines)]
    done: list[Box] = []
    for outline in sorted(outlines, key=lambda path: -path.box.area):
        box = outline.box
        area = box.grown(TICK_OVERSHOOT * box.width)
        words = [w for line in _beside(box, page.lines) for w in line.words if w.box.meets(box.grown(-JOINT))]
        if any(other.meets(box) for other in done) or any(word.text not in _TICKS for word in words):
            continue
        if _is_part_of_more(box, area, drawing):
            continue
        ticked = bool(words) or _has_tick(outline, area, drawing)
        _remove(page, words)
        drawing.remove_within(area)
        done.append(box)
        insert_text(page, ("☐☒" if outline.is_rectangle else "○●")[ticked], box)


def _beside(box: Box, lines: list[Line]) -> list[Line]:
    return [
        line for line in lines if box.top - JOINT < line.baseline - MIDLINE * line.size < box.bottom + JOINT
    ]


def _is_box_or_button(path: Path, lines: list[Line]) -> bool:
    box = path.box
    if not box.area or abs(box.width - box.height) > SQUARE * box.width:
        return False
    fits = any(CHECK_BOX[0] < box.height / line.size < CHECK_BOX[1] for line in _beside(box, lines))
    return fits and (path.is_rectangle or path.curves >= _CIRCLE)


def _is_part_of_more(box: Box, area: Box, drawing: Drawing) -> bool:
    """Lines run on from a cell of a grid or a point of a chart, and a chart's key is filled in."""
    crossed = any(
        rule.box.meets(box) and not area.encloses(rule.box) for rule in drawing.across + drawing.down
    )
    shapes = (shape for shape in drawing.fills + drawing.backdrops if area.encloses(shape.box))
    grounds = (shape.colour for shape in shapes if shape.colour and shape.box.area > box.area / 2)
    return crossed or any(max(colour) > TINT and min(colour) < PALE_GROUND for colour in grounds)


def _has_tick(outline: Path, area: Box, drawing: Drawing) -> bool:
    """Whether anything dark is painted inside. A pale ground is part of the box."""
    middle = outline.box.grown(-TICK_OVERSHOOT * outline.box.width)
    strokes = [
        p
        for p in drawing.paths
        if not p.filled and (p.box != outline.box or len(p.points) != len(outline.points))
    ]
    marks: list[Path | Shape] = [*strokes, *drawing.fills, *drawing.backdrops]
    return any(
        area.encloses(m.box) and m.box.meets(middle) and m.colour and min(m.colour) < PALE_GROUND
        for m in marks
    )


def _remove(page: Page, words: list[Word]) -> None:
    for line in page.lines if words else ():
        line.words = [word for word in line.words if word not in words]
    page.lines = [line for line in page.lines if line.words]
