"""Boxes and transformations. Boxes are in points, with y growing down the page as it is read."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

Point = tuple[float, float]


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
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def encloses(self, other: Box) -> bool:
        return self.holds(other.left, other.top) and self.holds(other.right, other.bottom)

    def meets(self, other: Box) -> bool:
        level = self.top <= other.bottom and other.top <= self.bottom
        return level and self.left <= other.right and other.left <= self.right

    def within(self, other: Box) -> Box:
        """The part of this box that lies in the other; its width or height is negative if there is none."""
        left, top, right, bottom = self
        west, north, east, south = other
        if west <= left and north <= top and right <= east and bottom <= south:
            return self
        return Box(max(left, west), max(top, north), min(right, east), min(bottom, south))

    def grown(self, margin: float) -> Box:
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)


def around(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys))


def union(boxes: Iterable[Box]) -> Box:
    first, *others = boxes
    if not others:
        return first
    lefts, tops, rights, bottoms = zip(first, *others, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


class Matrix(NamedTuple):
    a: float = 1
    b: float = 0
    c: float = 0
    d: float = 1
    e: float = 0
    f: float = 0

    def point(self, x: float, y: float) -> Point:
        a, b, c, d, e, f = self
        return a * x + c * y + e, b * x + d * y + f

    def box(self, left: float, top: float, right: float, bottom: float) -> Box:
        return around([self.point(x, y) for x in (left, right) for y in (top, bottom)])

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


def clusters(boxes: Sequence[Box], reach: float) -> list[list[int]]:
    """The indexes of the boxes in each group that lies within reach of no other group."""
    groups: list[tuple[Box, list[int]]] = []
    for index, box in enumerate(boxes):
        members = [index]
        while near := [group for group in groups if group[0].meets(box.grown(reach))]:
            groups = [group for group in groups if not any(group is other for other in near)]
            box = union([box, *(area for area, _ in near)])
            largest, *others = sorted([members, *(held for _, held in near)], key=len, reverse=True)
            for held in others:
                largest += held
            members = largest
        groups.append((box, members))
    return [sorted(members) for _, members in groups]
