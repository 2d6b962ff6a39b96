"""Prepare a page's picture: level it, and take out the rules and dot leaders that OCR reads as letters."""

import re
from collections.abc import Iterable
from itertools import pairwise

from PIL import Image, ImageChops, ImageDraw

from ratebook.read.pdf.geometry import Box, union

_INK = 150  # of 255: anything darker
_SPECKS = 0.01  # the share of blank paper that a scanner may darken
_STEEPEST_SKEW = 3.0  # degrees
_SKEW_STEPS = (0.5, 0.1)
_LEAST_SKEW = 0.15  # turning blurs the letters, so less than this is left
# In points.
_SHORTEST_RULE = 22.0  # longer than any stroke of a letter in a heading
_THICKEST_RULE = 2.5
_DOT = (0.4, 2.6)  # the least and the greatest width
_DOT_GAP = (0.7, 7.0)
_CLEAR_OF_A_DOT = (1.2, 2.2, 3.2)  # distances above and below at which a letter has ink, and a dot has none
_FEWEST_DOTS = 6


def levelled(image: Image.Image) -> Image.Image:
    """The picture turned to the angle at which its lines of text stand out most sharply."""
    small = ImageChops.invert(_ink(image).reduce(4))

    def sharpness(angle: float) -> int:
        turned = small.rotate(angle, Image.Resampling.BILINEAR)
        rows = turned.resize((1, small.height), Image.Resampling.BOX).tobytes()
        return sum((above - below) ** 2 for above, below in pairwise(rows))

    best, reach = 0.0, _STEEPEST_SKEW
    for step in _SKEW_STEPS:
        count = round(reach / step)
        angles = sorted((best + step * n for n in range(-count, count + 1)), key=abs)
        best, reach = max(angles, key=sharpness), step
    return image.rotate(best, Image.Resampling.BICUBIC, fillcolor=255) if abs(best) > _LEAST_SKEW else image


def take_rules(image: Image.Image, scale: float) -> tuple[list[Box], list[Box]]:
    """Erase the level and the upright rules, and give their boxes in pixels."""
    ink = _ink(image)
    stroke = re.compile(rb"\0{%d,}" % (_SHORTEST_RULE * scale))
    across = [box for box in _runs(ink, stroke) if box.height <= _THICKEST_RULE * scale]
    upright = _runs(ink.transpose(Image.Transpose.TRANSPOSE), stroke)
    down = [Box(b.top, b.left, b.bottom, b.right) for b in upright if b.height <= _THICKEST_RULE * scale]
    erase(image, (box.grown(1) for box in (*across, *down)))
    return across, down


def take_leaders(image: Image.Image, scale: float) -> list[Box]:
    """Erase the rows of dots, and give their boxes in pixels."""
    ink = dots = _ink(image)
    paper = ImageChops.invert(ink)
    for distance in _CLEAR_OF_A_DOT:
        for way in (1, -1):
            dots = ImageChops.lighter(dots, ImageChops.offset(paper, 0, way * round(distance * scale)))
    dot, gap = (b"{%d,%d}" % (max(least * scale, 1), most * scale) for least, most in (_DOT, _DOT_GAP))
    row = re.compile(rb"(?<!\0)(?:\0%b\xff%b){%d,}\0%b(?!\0)" % (dot, gap, _FEWEST_DOTS, dot))
    leaders = [box for box in _runs(dots, row) if _stands_clear(ink, box, scale)]
    erase(image, (box.grown(0.5 * scale) for box in leaders))
    return leaders


def erase(image: Image.Image, boxes: Iterable[Box]) -> None:
    pen = ImageDraw.Draw(image)
    for box in boxes:
        if box.area:
            pen.rectangle(
                (box.left, box.top, max(box.right - 1, box.left), max(box.bottom - 1, box.top)), 255
            )


def ink_box(image: Image.Image) -> Box | None:
    """The box around all that is printed, if anything is."""
    sides = ImageChops.invert(_ink(image)).getbbox()
    return Box(*sides) if sides else None


def _ink(image: Image.Image) -> Image.Image:
    return image.point(lambda level: 255 * (level >= _INK))


def _stands_clear(ink: Image.Image, leader: Box, scale: float) -> bool:
    """Is there only paper just above and below? The tops or the feet of letters can look like dots."""
    y, near, far = leader.centre[1], _CLEAR_OF_A_DOT[0] * scale, _CLEAR_OF_A_DOT[-1] * scale
    bands = (ink.crop((leader.left, top, leader.right, top + far - near)) for top in (y - far, y + near))
    return all(band.histogram()[0] <= _SPECKS * band.width * band.height for band in bands)


def _runs(ink: Image.Image, pattern: re.Pattern[bytes]) -> list[Box]:
    """Where the pattern matches along the rows of pixels. Matches that touch from row to row are one."""
    pixels, width = ink.tobytes(), ink.width
    found: list[Box] = []
    growing: list[Box] = []
    for y in range(ink.height):
        found += [box for box in growing if box.bottom < y]
        growing = [box for box in growing if box.bottom >= y]
        if pixels.find(b"\0", y * width, (y + 1) * width) < 0:
            continue
        for match in pattern.finditer(pixels, y * width, (y + 1) * width):
            run = Box(match.start() - y * width, y, match.end() - y * width, y + 1)
            touching = [box for box in growing if box.left <= run.right and run.left <= box.right]
            growing = [box for box in growing if box not in touching] + [union([run, *touching])]
    return found + growing
