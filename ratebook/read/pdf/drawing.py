"""Rules, fills and pictures: everything on a page but its text."""

import ctypes
import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

import pypdfium2.raw as pdfium

from ratebook.read.pdf.geometry import Box, Matrix, around, union
from ratebook.read.pdf.objects import PageObject, segment_point
from ratebook.read.pdf.shapes import Shape

THICKEST_RULE = 3.2
_TALLEST_DOT = 2.0
Point = tuple[float, float]


@dataclass(slots=True)
class Drawing:
    across: list[Shape] = field(default_factory=list)
    down: list[Shape] = field(default_factory=list)
    fills: list[Shape] = field(default_factory=list)
    backdrops: list[Shape] = field(default_factory=list)  # filled shapes that are no rectangles
    pictures: list[Shape] = field(default_factory=list)
    outlines: list[Box] = field(default_factory=list)  # small curved shapes, such as letters drawn as paths

    def add_rule(self, shape: Shape) -> bool:
        box = shape.box
        if min(box.width, box.height) > THICKEST_RULE:
            return False
        if min(box.width, box.height) >= 0:
            level = box.width >= 0.7 * box.height or box.height < _TALLEST_DOT
            (self.across if level else self.down).append(shape)
        return True


def read_drawing(objects: list[PageObject], frame: Matrix) -> Drawing:
    drawing = Drawing()
    for item in objects:
        if item.kind == pdfium.FPDF_PAGEOBJ_TEXT:
            continue
        if item.clip and min(item.clip.width, item.clip.height) <= 0:
            continue
        clip = frame.box(*item.clip) if item.clip else Box(-1e6, -1e6, 1e6, 1e6)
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
    for rule in sorted(rules, key=lambda rule: (round(rule.box.centre[1] * 4), rule.box.left)):
        box = rule.box
        if joined and joined[-1].colour == rule.colour:
            last = joined[-1].box
            dashed = last_length < 7 and box.width <= last_length + 0.3
            level = abs(last.top - box.top) < 0.2 and abs(last.bottom - box.bottom) < 0.2
            if level and last.left <= box.left <= last.right + (min(2 * last_length, 5) if dashed else 0.6):
                gaps[-1] = max(box.left - last.right, 0) if dashed else 0
                joined[-1], last_length = replace(rule, box=union([last, box])), box.width
                continue
        joined.append(rule)
        gaps.append(0)
        last_length = box.width
    # A broken line may end anywhere in the gap after its last dash.
    return [
        replace(rule, box=rule.box._replace(right=rule.box.right + gap / 2)) if gap else rule
        for rule, gap in zip(joined, gaps, strict=True)
    ]


def _add_path(drawing: Drawing, item: PageObject, frame: Matrix, clip: Box) -> None:
    filled, stroked = ctypes.c_int(), ctypes.c_int()
    pdfium.FPDFPath_GetDrawMode(item.handle, filled, stroked)
    matrix = item.matrix.then(frame)
    subpaths = [path for path in _subpaths(item, matrix) if len(path[0]) > 1]
    colour, alpha = item.paint()
    if filled.value and alpha > 12:
        opaque = not item.see_through and not pdfium.FPDFPageObj_HasTransparency(item.handle)
        for box, rectangular, curves in _filled(subpaths):
            shape = Shape(box.within(clip), colour, item.order, opaque)
            if curves > 20 and 3 < box.height < 20:
                drawing.outlines.append(box)
            elif not drawing.add_rule(shape):
                (drawing.fills if rectangular else drawing.backdrops).append(shape)
    colour, alpha = item.paint(stroke=True)
    if stroked.value and alpha > 12:
        width = ctypes.c_float()
        pdfium.FPDFPageObj_GetStrokeWidth(item.handle, width)
        half = max(width.value * math.sqrt(abs(matrix.a * matrix.d - matrix.b * matrix.c)), 0.1) / 2
        for box in _stroked(subpaths, half):
            shape = Shape(box.within(clip), colour, item.order, alpha == 255)
            if not drawing.add_rule(shape):
                drawing.fills.append(shape)


def _subpaths(item: PageObject, matrix: Matrix) -> list[tuple[list[Point], int]]:
    """The points of each subpath, and how many of them belong to curves."""
    points: list[list[Point]] = []
    curves: list[int] = []
    for index in range(pdfium.FPDFPath_CountSegments(item.handle)):
        segment = pdfium.FPDFPath_GetPathSegment(item.handle, index)
        kind = pdfium.FPDFPathSegment_GetType(segment)
        if kind == pdfium.FPDF_SEGMENT_MOVETO or not points:
            points.append([])
            curves.append(0)
        x, y = matrix.point(*segment_point(segment))
        if math.isfinite(x + y):
            points[-1].append((x, y))
        curves[-1] += kind == pdfium.FPDF_SEGMENT_BEZIERTO
    return list(zip(points, curves, strict=True))


def _filled(subpaths: list[tuple[list[Point], int]]) -> Iterator[tuple[Box, bool, int]]:
    boxes = [around(points) for points, _ in subpaths]
    if len(boxes) == 2:
        inner, outer = sorted(boxes, key=lambda box: box.area)
        if outer.grown(0.01).within(inner) == inner and subpaths[0][1] <= 12:  # a frame: fill only its sides
            sides = (
                outer._replace(bottom=inner.top),
                outer._replace(top=inner.bottom),
                outer._replace(right=inner.left),
                outer._replace(left=inner.right),
            )
            yield from ((side, True, 0) for side in sides if min(side.width, side.height) > 0.05)
            return
    for box, (points, curves) in zip(boxes, subpaths, strict=True):
        area = abs(sum(x * v - u * y for (x, y), (u, v) in pairwise([*points, points[0]]))) / 2
        yield box, area > 0.9 * box.area, curves


def _stroked(subpaths: list[tuple[list[Point], int]], half: float) -> Iterator[Box]:
    for points, curves in subpaths:
        box = around(points)
        if 0.3 < box.height < (6 if curves else THICKEST_RULE) and box.width > 2 * box.height:
            middle = box.centre[1]  # a wavy line, or one drawn by hand
            yield Box(box.left, middle - half, box.right, middle + half)
        elif not curves or box.height <= 0.3:
            for start, end in pairwise(points):
                left, top, right, bottom = around((start, end))
                if bottom - top <= 0.3 < right - left:
                    yield Box(left, top - half, right, bottom + half)
                elif right - left <= 0.3 < bottom - top:
                    yield Box(left - half, top, right + half, bottom)
