"""Boxes and transformations. Boxes are in points, with y growing down the page as it is read."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def area(self) -> float:
        return max(self.width, 0) * max(self.height, 0)

    @property
    def centre(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def within(self, other: Box) -> Box:
        """The part of this box that lies in the other; its width or height is negative if there is none."""
        return Box(
            max(self.left, other.left),
            max(self.top, other.top),
            min(self.right, other.right),
            min(self.bottom, other.bottom),
        )

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)


def around(points: Iterable[tuple[float, float]]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def union(boxes: Iterable[Box]) -> Box:
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


class Matrix(NamedTuple):
    a: float = 1
    b: float = 0
    c: float = 0
    d: float = 1
    e: float = 0
    f: float = 0

    def point(self, x: float, y: float) -> tuple[float, float]:
        a, b, c, d, e, f = self
        return a * x + c * y + e, b * x + d * y + f

    def box(self, left: float, top: float, right: float, bottom: float) -> Box:
        return around(self.point(x, y) for x in (left, right) for y in (top, bottom))

    def then(self, other: Matrix) -> Matrix:
        a, b, c, d, e, f = self
        p, q, r, s, _, _ = other
        return Matrix(a * p + b * r, a * q + b * s, c * p + d * r, c * q + d * s, *other.point(e, f))

    def inverse(self) -> Matrix:
        a, b, c, d, e, f = self
        scale = a * d - b * c
        return Matrix(*(value / scale for value in (d, -b, -c, a, c * f - d * e, b * e - a * f)))


def upright(paper: tuple[float, float, float, float], turns: int) -> Matrix:
    """From PDF space to a frame in which text that runs `turns` quarter turns anticlockwise is level."""
    left, bottom, right, top = paper
    return (
        Matrix(1, 0, 0, -1, -left, top),
        Matrix(0, 1, 1, 0, -bottom, -left),
        Matrix(-1, 0, 0, 1, right, -bottom),
        Matrix(0, -1, -1, 0, top, right),
    )[turns % 4]
