"""The rules that CSS cannot draw: change bars beside the very lines that changed, and double strikes."""

from collections.abc import Iterator
from typing import Any

from ratebook.write.pdf.boxes import classes_of
from ratebook.write.pdf.part import Box

POINTS_PER_PIXEL = 0.75

# In pixels, as WeasyPrint measures.
_BAR_DISTANCE = 18
_BAR_WIDTH = 1.6
_BAR_JOIN = 14  # bars closer than this have no line of text between them, and are drawn as one
# In ems.
_STRIKE_HEIGHTS = (0.19, 0.34)
_STRIKE_WIDTH = 0.05

_BLACK = [0.0, 0.0, 0.0]
Rule = tuple[Box, list[float]]


def change_rules(page: Any) -> tuple[list[Rule], bool]:
    """The rules for a WeasyPrint page box, and whether anything between its margins is marked."""
    rules: list[Rule] = []
    stretches: list[tuple[float, float]] = []
    changed = False
    for area in page.children:
        found = list(_changes(area, None, rules))
        stretches += found
        changed |= bool(found) and not hasattr(area, "at_keyword")
    left = page.content_box_x() - _BAR_DISTANCE
    rules += [(_points(left, top, left + _BAR_WIDTH, bottom), _BLACK) for top, bottom in _joined(stretches)]
    return rules, changed


def _changes(
    box: Any, line: Any, strikes: list[Rule], *, legend: bool = False
) -> Iterator[tuple[float, float]]:
    """The top and bottom of each changed line. Double strikes are added to `strikes` on the way."""
    kind = type(box).__name__
    if kind == "TextBox":
        return
    classes = classes_of(box.element)
    legend = legend or "legend" in classes
    if kind == "LineBox":
        line = box
    elif kind == "InlineBox" and (box.element_tag in ("ins", "del") or "reformatted" in classes):
        if box.element_tag == "del" and "moved" in classes:
            strikes += _double_strike(box)
        if not legend:
            yield line.position_y, line.position_y + line.height
    elif "reshaped" in classes or (kind == "TableRowBox" and "changed" in classes):
        yield box.border_box_y(), box.border_box_y() + box.border_height()
    for child in box.all_children():
        yield from _changes(child, line, strikes, legend=legend)


def _double_strike(box: Any) -> Iterator[Rule]:
    for text in box.descendants():
        if type(text).__name__ == "TextBox" and text.width:
            size = text.style["font_size"]
            colour = [round(channel, 4) for channel in text.style["color"].to("srgb").coordinates]
            for height in _STRIKE_HEIGHTS:
                top = text.position_y + text.baseline - (height + _STRIKE_WIDTH / 2) * size
                right = text.position_x + text.width
                yield _points(text.position_x, top, right, top + _STRIKE_WIDTH * size), colour


def _joined(stretches: list[tuple[float, float]]) -> list[tuple[float, float]]:
    joined: list[tuple[float, float]] = []
    for top, bottom in sorted(stretches):
        if joined and top <= joined[-1][1] + _BAR_JOIN:
            joined[-1] = (joined[-1][0], max(bottom, joined[-1][1]))
        else:
            joined.append((top, bottom))
    return joined


def _points(*sides: float) -> Box:
    return [round(side * POINTS_PER_PIXEL, 2) for side in sides]
