"""Find a page's pictures and drawings, so that they can be compared as what they are."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from ratebook.document import Style
from ratebook.read.pdf.extract.objects import PageObject
from ratebook.read.pdf.extract.paths import Drawing, Path
from ratebook.read.pdf.geometry import Box, clusters, union
from ratebook.read.pdf.shapes import Graphic, Line, Page, Shape, Word, words_of
from ratebook.read.pdf.tolerances import (
    BULLET,
    FEWEST_BARS,
    JOINT,
    MIDLINE,
    PALE,
    PAPER_WHITE,
    SAME_DRAWING,
    SMALLEST_GRAPHIC,
    TALLEST_WAVE,
    THICKEST_RULE,
    WORDS_ON_WATERMARK,
)


def find_pictures(page: Page, drawing: Drawing, objects: Mapping[int, PageObject]) -> list[Graphic]:
    """A producer may cut one picture into strips; those that touch are one again."""
    shown = [shape._replace(box=shape.box.within(page.paper)) for shape in drawing.pictures]
    shown = [shape for shape in shown if shape.box.area]
    pictures = []
    for strips in _strips(shown):
        box = union(strip.box for strip in strips)
        digests = [objects[strip.order].image_digest() for strip in strips]
        if min(box.width, box.height) > SMALLEST_GRAPHIC:
            pictures.append(Graphic("picture", box, _digest(digests) if digests[1:] else digests[0]))
    return pictures


def find_drawings(page: Page, drawing: Drawing, size: float) -> list[Graphic]:
    """Maps, diagrams and charts: whatever is drawn that is no rule, border, shading or bullet."""
    paths = [path for path in drawing.paths if _is_art(path)]
    pale = [path for path in paths if _is_pale_outline(path)]
    parts: list[Path | Shape] = [path for path in paths if not _is_pale_outline(path)]
    parts += _bars(drawing.fills, page.lines)
    drawings = [_pale_drawing(page, pale)] if pale else []
    for group in clusters([part.box for part in parts], SAME_DRAWING):
        own = [parts[index] for index in group]
        box = union(part.box for part in own).within(page.paper)
        if max(box.width, box.height) > BULLET * size and box.area:
            box = _with_axes(box, own, drawing)
            inner = [s for s in drawing.across + drawing.down + drawing.fills if box.encloses(s.box)]
            drawings.append(Graphic("drawing", box, _digest(_described([*own, *inner], box))))
    return drawings


def find_watermarks(pages: list[Page]) -> None:
    """What is a watermark on one page is one on a page with little text too."""
    graphics = [graphic for page in pages for graphic in page.graphics]
    known = {graphic.digest for graphic in graphics if graphic.kind == "watermark"}
    for graphic in graphics:
        graphic.kind = "watermark" if graphic.digest in known else graphic.kind


def take_crosses(pictures: list[Graphic], drawing: Drawing) -> None:
    """LibreOffice crosses a deleted picture out, from corner to corner."""
    for picture in pictures:
        outer, inner = picture.box.grown(THICKEST_RULE), picture.box.grown(-THICKEST_RULE)
        diagonals = (path for path in drawing.paths if len(path.points) == 2 and not path.is_rules)
        if cross := {p.order for p in diagonals if outer.encloses(p.box) and p.box.encloses(inner)}:
            picture.style |= Style.STRIKE
            drawing.remove(cross)


def mark_graphics(graphics: list[Graphic], rules: list[Box], uprights: list[Box]) -> None:
    """A deleted picture has a line through it, and an inserted one a line under it."""
    for graphic in (graphic for graphic in graphics if graphic.kind == "picture"):
        left, top, right, bottom = graphic.box
        for rule in rules:
            if rule.left > left + THICKEST_RULE or rule.right < right - THICKEST_RULE:
                continue
            if any(upright.meets(rule.grown(JOINT)) for upright in uprights):
                continue  # a border
            if top + THICKEST_RULE < rule.top < bottom - JOINT:
                graphic.style |= Style.STRIKE
            elif abs(rule.top - bottom) < THICKEST_RULE and rule.width < graphic.box.width + 2 * SAME_DRAWING:
                graphic.style |= Style.UNDERLINE


def _strips(pictures: list[Shape]) -> list[list[Shape]]:
    groups: list[list[Shape]] = []
    for picture in pictures:
        last, box = groups[-1][-1].box if groups else None, picture.box
        stacked = last and min(abs(last.bottom - box.top), abs(last.top - box.bottom)) < JOINT
        if last and stacked and abs(last.left - box.left) + abs(last.right - box.right) < JOINT:
            groups[-1].append(picture)
        else:
            groups.append([picture])
    return groups


def _is_art(path: Path) -> bool:
    box = path.box
    flat = box.height < TALLEST_WAVE and box.width > 2 * box.height
    if flat or box.width < THICKEST_RULE or min(path.colour) > PAPER_WHITE:
        return False
    return not (path.is_rules or path.is_rectangle)


def _is_pale_outline(path: Path) -> bool:
    """Word draws a watermark such as `DRAFT` as pale grey outlines."""
    return path.filled and min(path.colour) > PALE and len(set(path.colour)) == 1 and bool(path.curves)


def _pale_drawing(page: Page, paths: list[Path]) -> Graphic:
    """It is a watermark if the page's text is printed over it."""
    box = union(path.box for path in paths)
    over = sum(_holds(box, word) for word in words_of(page.lines))
    return Graphic(
        "watermark" if over > WORDS_ON_WATERMARK else "drawing", box, _digest(_described(paths, box))
    )


def _bars(fills: list[Shape], lines: list[Line]) -> list[Shape]:
    """The bars of a chart stand apart on one axis, differ in length, and have no text of their own."""
    coloured = [fill for fill in fills if fill.colour and min(fill.colour) <= PAPER_WHITE]
    axes: defaultdict[tuple[str, int, int], list[Shape]] = defaultdict(list)
    for fill in coloured:
        axes["standing", round(fill.box.bottom), round(fill.box.width)].append(fill)
        axes["lying", round(fill.box.left), round(fill.box.height)].append(fill)
    bars: list[Shape] = []
    for group in axes.values():
        if len({round(fill.box.width + fill.box.height) for fill in group}) >= FEWEST_BARS:
            words = (word for line in lines for word in line.words)
            if not any(_holds(fill.box, word) for word in words for fill in group):
                bars.append(Shape(union(fill.box for fill in group), None, group[0].order))
    return bars


def _holds(box: Box, word: Word) -> bool:
    return box.holds((word.left + word.right) / 2, word.baseline - MIDLINE * word.size)


def _with_axes(box: Box, parts: list[Path | Shape], drawing: Drawing) -> Box:
    """A chart's axes, grid and frame are rules that are painted just before or after its curves."""
    first, last = min(part.order for part in parts), max(part.order for part in parts)
    shapes = drawing.across + drawing.down + drawing.fills
    by_order: defaultdict[int, list[Box]] = defaultdict(list)
    for shape in shapes:
        by_order[shape.order].append(shape.box)
    for order, step in ((first - 1, -1), (last + 1, 1)):
        while order in by_order and (near := union(by_order[order])).meets(box.grown(SAME_DRAWING)):
            box, order = union([box, near]), order + step
    return box


def _described(parts: Iterable[Path | Shape], box: Box) -> Iterator[str]:
    """Each part's shape from the drawing's own corner, so that a drawing may move with its text."""
    for part in parts:
        points = part.points if isinstance(part, Path) else [part.box[:2], part.box[2:]]
        yield f"{part.colour}{[(round(x - box.left), round(y - box.top)) for x, y in points]}"


def _digest(parts: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(parts).encode()).hexdigest()
