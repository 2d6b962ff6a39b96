"""What a drawing holds: text boxes that we can read, and pictures and objects that we cannot."""

import re

from ratebook.ooxml.markup import Element, integer, name, preferred

_OBJECTS = {"OLEObject": "an embedded object", "w:objectEmbed": "an embedded object"}
_GRAPHICS = {"chart": "a chart", "relIds": "a SmartArt diagram"}
# A logo or a signature is smaller than this; a scanned page or a pasted table is not.
_LARGE_SQUARE_INCHES = 8
_EMU_PER_INCH = 914_400
_UNITS_PER_INCH = {"in": 1, "pt": 72, "px": 96, "cm": 2.54, "mm": 25.4}
_LENGTH = re.compile(r"(?<![\w-])(?:width|height):\s*(\d+(?:\.\d+)?)(in|pt|px|cm|mm)")


def survey(drawing: Element) -> tuple[list[Element], str]:
    """The drawing's text boxes, and a name for anything else in it that may carry words or figures."""
    boxes = []
    unreadable = ""
    has_picture = False
    area = 0.0
    waiting = [drawing]
    while waiting:
        element = waiting.pop()
        tag = name(element)
        if tag == "w:txbxContent":
            boxes.append(element)
        elif tag == "AlternateContent":
            waiting += [branch] if (branch := preferred(element)) is not None else []
        else:
            unreadable = unreadable or _OBJECTS.get(tag) or _GRAPHICS.get(tag, "")
            has_picture |= tag in ("blip", "imagedata")
            area = max(area, _square_inches(element))
            waiting += reversed(element)
    if has_picture and area >= _LARGE_SQUARE_INCHES:
        return boxes, unreadable or "a large picture"
    return boxes, unreadable


def _square_inches(element: Element) -> float:
    if name(element) == "extent":
        width, height = (integer(element.get(side, "")[:12]) or 0 for side in ("cx", "cy"))
        return width * height / _EMU_PER_INCH**2
    sides = [float(size) / _UNITS_PER_INCH[unit] for size, unit in _LENGTH.findall(element.get("style", ""))]
    return sides[0] * sides[1] if len(sides) == 2 else 0
