"""Rules, fills, paths and pictures: everything on a page but its text."""

import ctypes
import math
from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from operator import mul
from typing import NamedTuple

import pypdfium2.raw as pdfium

from ratebook.read.pdf.extract import calls
from ratebook.read.pdf.extract.calls import Results
from ratebook.read.pdf.extract.objects import PageObject, point_of
from ratebook.read.pdf.geometry import Box, Matrix, Point, around, union
from ratebook.read.pdf.shapes import Colour, Shape
from ratebook.read.pdf.tolerances import (
    DASH_GAP,
    FAINTEST_ALPHA,
    HAIR,
    LONGEST_DASH,
    RECTANGULAR,
    STRAIGHT,
    TALLEST_DOT,
    TALLEST_WAVE,
    THICKEST_RULE,
    UPRIGHT_RULE,
)

_EVERYWHERE = Box(-1e6, -1e6, 1e6, 1e6)
_ROUNDED_CORNERS = 12  # points on curves: three for each corner
_THIRDS = ((8, 12, 6, 1), (1, 6, 12, 8))  # in 27ths
_MODE, _WIDTH = Results(ctypes.c_int, 2), Results(ctypes.c_float, 1)


class Path(NamedTuple):
    """A stroked subpath, or a filled one that is no rectangle."""

    points: list[Point]
    box: Box
    curves: int  # how many of the points belong to curves
    filled: bool
    colour: Colour
    order: int

    @property
    def is_rectangle(self) -> bool:
        return _is_rectangle(self.points, self.box)

    @property
    def is_rules(self) -> bool:
        """Whether it is made of level and upright lines only."""
        steps = pairwise(self.points)
        return not self.curves and all(min(abs(x - u), abs(y - v)) <= STRAIGHT for (x, y), (u, v) in steps)


@dataclass(slots=True)
class Drawing:
    across: list[Shape] = field(default_factory=list)
    down: list[Shape] = field(default_factory=list)
    fills: list[Shape] = field(default_factory=list)
    backdrops: list[Shape] = field(
        default_factory=list
    )  # gradients, and filled shapes that are no rectangles
    pictures: list[Shape] = field(default_factory=list)
    paths: list[Path] = field(default_factory=list)

    def add_rule(self, shape: Shape) -> bool:
        left, top, right, bottom = shape.box
        width, height = right - left, bottom - top
        if width > THICKEST_RULE and height > THICKEST_RULE:
            return False
        if width >= 0 and height >= 0:
            (self.across if width >= UPRIGHT_RULE * height or height < TALLEST_DOT else self.down).append(
                shape
            )
        return True

    def remove(self, orders: Container[int]) -> None:
        """Take out all that these page objects paint."""
        for shapes in (self.across, self.down, self.fills, self.backdrops):
            shapes[:] = [shape for shape in shapes if shape.order not in orders]
        self.paths = [path for path in self.paths if path.order not in orders]

    def remove_within(self, area: Box) -> None:
        for shapes in (self.across, self.down, self.fills, self.backdrops):
            shapes[:] = [shape for shape in shapes if not area.encloses(shape.box)]
        self.paths = [path for path in self.paths if not area.encloses(path.box)]


def read_drawing(objects: list[PageObject], frame: Matrix) -> Drawing:
    drawing = Drawing()
    clips: dict[Box | None, Box] = {None: _EVERYWHERE}
    for item in objects:
        if item.kind == pdfium.FPDF_PAGEOBJ_TEXT or (item.clip and not item.clip.area):
            continue
        if item.clip and item.clip not in clips:
            clips[item.clip] = frame.box(*item.clip)
        clip = clips[item.clip]
        if item.kind == pdfium.FPDF_PAGEOBJ_PATH:
            _add_path(drawing, item, frame, clip)
            continue
        shape = Shape(frame.box(*item.bounds()).within(clip), None, item.order, opaque=False)
        if item.kind != pdfium.FPDF_PAGEOBJ_IMAGE:
            drawing.backdrops.append(shape)
        elif not drawing.add_rule(shape):
            drawing.pictures.append(shape)
    return drawing


def join_dashes(rules: list[Shape]) -> list[Shape]:
    """Join level rules that continue one another: the pieces of a border, the dashes of a broken line."""
    joined: list[Shape] = []
    gaps: list[float] = []
    last_length = 0.0
    for rule in sorted(rules, key=lambda rule: (round((rule.box.top + rule.box.bottom) * 2), rule.box.left)):
        box = rule.box
        if joined and joined[-1].colour == rule.colour:
            last = joined[-1].box
            dashed = last_length < LONGEST_DASH and box.width <= last_length + STRAIGHT
            level = abs(last.top - box.top) < 2 * HAIR and abs(last.bottom - box.bottom) < 2 * HAIR
            reach = min(2 * last_length, DASH_GAP) if dashed else 2 * STRAIGHT
            if level and last.left <= box.left <= last.right + reach:
                gaps[-1] = max(box.left - last.right, 0) if dashed else 0
                joined[-1], last_length = rule._replace(box=union([last, box])), box.width
                continue
        joined.append(rule)
        gaps.append(0)
        last_length = box.width
    # A broken line may end anywhere in the gap after its last dash.
    return [
        rule._replace(box=rule.box._replace(right=rule.box.right + gap / 2)) if gap else rule
        for rule, gap in zip(joined, gaps, strict=True)
    ]


def _add_path(drawing: Drawing, item: PageObject, frame: Matrix, clip: Box) -> None:
    calls.draw_mode(item.handle, *_MODE.pointers)
    filled, stroked = _MODE.values[:]
    matrix = item.matrix.then(frame)
    subpaths = _subpaths(item, matrix)
    if filled and (paint := item.paint())[1] > FAINTEST_ALPHA:
        opaque = not item.see_through and not calls.is_transparent(item.handle)
        sides = _frame_sides(subpaths)
        for side in sides:
            shape = Shape(side.within(clip), paint[0], item.order, opaque)
            if not drawing.add_rule(shape):
                drawing.fills.append(shape)
        if sides and not subpaths[0][2]:
            drawing.paths.append(Path(*subpaths[0], filled=False, colour=paint[0], order=item.order))
        for points, box, curves in () if sides else subpaths:
            shape = Shape(box.within(clip), paint[0], item.order, opaque)
            rectangular = _is_rectangle(points, box)
            if not drawing.add_rule(shape):
                (drawing.fills if rectangular else drawing.backdrops).append(shape)
            if (curves or not rectangular) and shape.box.area:
                drawing.paths.append(Path(points, shape.box, curves, True, paint[0], item.order))
    if stroked and (paint := item.paint(stroke=True))[1] > FAINTEST_ALPHA:
        calls.stroke_width(item.handle, _WIDTH.start)
        half = max(_WIDTH.values[0] * math.sqrt(abs(matrix.a * matrix.d - matrix.b * matrix.c)), HAIR) / 2
        for points, box, curves in subpaths:
            if min((shown := box.within(clip)).width, shown.height) >= 0:
                drawing.paths.append(Path(points, shown, curves, False, paint[0], item.order))
            for line in _stroked(points, box, curves, half):
                shape = Shape(line.within(clip), paint[0], item.order, paint[1] == 255)
                if not drawing.add_rule(shape):
                    drawing.fills.append(shape)


def _subpaths(item: PageObject, matrix: Matrix) -> list[tuple[list[Point], Box, int]]:
    """The points of each subpath, its box, and how many of the points belong to curves."""
    paths: list[list[Point]] = []
    curves: list[int] = []
    a, b, c, d, e, f = matrix
    for index in range(calls.path_size(item.handle)):
        segment = calls.path_segment(item.handle, index)
        kind = calls.segment_type(segment)
        if kind == pdfium.FPDF_SEGMENT_MOVETO or not paths:
            paths.append([])
            curves.append(0)
        x, y = point_of(segment)
        x, y = a * x + c * y + e, b * x + d * y + f
        if math.isfinite(x + y):
            paths[-1].append((x, y))
        if kind == pdfium.FPDF_SEGMENT_BEZIERTO:
            curves[-1] += 1
            if curves[-1] % 3 == 0 and len(paths[-1]) > 3:
                paths[-1][-3:-1] = _on_curve(*paths[-1][-4:])
    return [(path, around(path), count) for path, count in zip(paths, curves, strict=True) if len(path) > 1]


def _on_curve(start: Point, first: Point, second: Point, end: Point) -> list[Point]:
    """The points at a third and two thirds of a Bézier curve, to stand for its control points."""
    xs, ys = zip(start, first, second, end, strict=True)
    return [(sum(map(mul, weights, xs)) / 27, sum(map(mul, weights, ys)) / 27) for weights in _THIRDS]


def _is_rectangle(points: list[Point], box: Box) -> bool:
    area = abs(sum([x * v - u * y for (x, y), (u, v) in pairwise([*points, points[0]])])) / 2
    return area > RECTANGULAR * box.area


def _frame_sides(subpaths: list[tuple[list[Point], Box, int]]) -> list[Box]:
    """One rectangle inside another fills only the sides between them."""
    if len(subpaths) != 2 or subpaths[0][2] > _ROUNDED_CORNERS:
        return []
    inner, outer = sorted((box for _, box, _ in subpaths), key=lambda box: box.area)
    if not outer.grown(HAIR / 10).encloses(inner):
        return []
    sides = (
        outer._replace(bottom=inner.top),
        outer._replace(top=inner.bottom),
        outer._replace(right=inner.left),
        outer._replace(left=inner.right),
    )
    return [side for side in sides if min(side.width, side.height) > HAIR / 2]


def _stroked(points: list[Point], box: Box, curves: int, half: float) -> Iterator[Box]:
    if STRAIGHT < box.height < (TALLEST_WAVE if curves else THICKEST_RULE) and box.width > 2 * box.height:
        middle = box.centre[1]  # a wavy line, or one drawn by hand
        yield Box(box.left, middle - half, box.right, middle + half)
    elif not curves or box.height <= STRAIGHT:
        for left, top, right, bottom in map(around, pairwise(points)) if points[2:] else [box]:
            if bottom - top <= STRAIGHT < right - left:
                yield Box(left, top - half, right, bottom + half)
            elif right - left <= STRAIGHT < bottom - top:
                yield Box(left - half, top, right + half, bottom)
