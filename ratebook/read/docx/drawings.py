"""What a drawing holds: text boxes, which are read as text, and pictures and objects, which are not."""

import hashlib
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass

from ratebook.document import Picture
from ratebook.ooxml.markup import Element, attribute, integer, name, preferred
from ratebook.ooxml.package import Part

_OBJECTS = {
    "OLEObject": "an embedded object",
    "w:objectEmbed": "an embedded object",
    "chart": "a chart",
    "relIds": "a SmartArt diagram",
}
_IMAGES = ("blip", "imagedata")
_LINK_ATTRIBUTES = ("embed", "link", "id", "dm")
# A logo or a signature is smaller than this; a scanned page or a pasted table is not.
_LARGE_SQUARE_POINTS = 8 * 72**2
_EMU_PER_POINT = 12_700
_POINTS = {"in": 72, "pt": 1, "px": 0.75, "cm": 72 / 2.54, "mm": 72 / 25.4}
_LENGTH = re.compile(r"(?<![\w-])(width|height):\s*(\d*\.?\d+)(in|pt|px|cm|mm)")
_OFFSET = re.compile(r"(?:left|top):\s*(-?\d*\.?\d+)(in|pt|px|cm|mm)")
_LOOKS = {"prstGeom": ("prst",), "srgbClr": ("val",), "schemeClr": ("val",)}
_OLD_LOOKS = ("from", "to", "fillcolor", "filled", "strokecolor", "stroked")  # of VML
_WHOLE_SIDE = 100_000  # the unit of a crop


@dataclass(frozen=True, slots=True)
class Drawing:
    boxes: list[Element]  # the contents of its text boxes
    picture: Picture | None  # a line or a plain shape has none
    floats: bool  # it is placed on the page, and not in a line of text
    unreadable: str = ""  # what it is, if it may carry words or figures
    name: str = ""
    shape: str = ""  # the form, size, place and colours of one that has neither a picture nor words


def read_drawing(drawing: Element, part: Part) -> Drawing:
    """A `w:drawing`, `w:pict` or `w:object` of this part."""
    elements = list(_shown(drawing))
    boxes = [element for element in elements if name(element) == "w:txbxContent"]
    images = [element for element in elements if name(element) in _IMAGES]
    objects = [element for element in elements if name(element) in _OBJECTS]
    size = next(filter(None, map(_size, elements)), None)
    floats = any(name(e) == "anchor" or "position:absolute" in e.get("style", "") for e in elements[:3])
    if not images and not objects:
        has_words = any((text.text or "").strip() for box in boxes for text in box.iter("{*}t", "{*}delText"))
        return Drawing(boxes, None, floats, shape="" if has_words else _shape(elements))
    crop = next(filter(any, (_crop(element) for element in elements if name(element) == "srcRect")), ())
    digest = hashlib.sha256()
    for element in (*images, *objects):
        digest.update(_linked_bytes(element, part))
    digest.update(repr(crop).encode() if crop else b"")
    data, media_type = _image(images[0], part, crop) if images else (b"", "")
    description = next(filter(None, (e.get("descr") or e.get("alt") for e in elements)), "")
    is_large = size is not None and size[0] * size[1] >= _LARGE_SQUARE_POINTS
    unreadable = _OBJECTS[name(objects[0])] if objects else "a large picture" * is_large
    picture = Picture(digest.hexdigest(), data, media_type, size, description)
    own_name = next((element.get("name", "") for element in elements if name(element) == "docPr"), "")
    return Drawing(boxes, picture, floats, unreadable, own_name)


def _shown(element: Element) -> Iterator[Element]:
    """The element and all in it, but for the insides of text boxes and the fallbacks for older programs."""
    waiting = [element]
    while waiting:
        element = waiting.pop()
        if name(element) == "AlternateContent":
            waiting += [branch] if (branch := preferred(element)) is not None else []
            continue
        yield element
        if name(element) != "w:txbxContent":
            waiting += reversed(element)


def _shape(elements: list[Element]) -> str:
    """In whole points, since Word rounds lengths anew when it saves."""
    traits = []
    for element in elements:
        if name(element) == "posOffset":
            traits.append(str(round((integer((element.text or "")[:12]) or 0) / _EMU_PER_POINT)))
        traits += [str(round(side)) for side in _size(element) or ()]
        traits += [
            str(round(float(n) * _POINTS[unit])) for n, unit in _OFFSET.findall(element.get("style", ""))
        ]
        traits += [element.get(key, "") for key in _LOOKS.get(name(element), _OLD_LOOKS)]
    return " ".join(filter(None, traits))


def _size(element: Element) -> tuple[float, float] | None:
    if name(element) == "extent":
        width, height = (integer(element.get(side, "")[:12]) or 0 for side in ("cx", "cy"))
        return width / _EMU_PER_POINT, height / _EMU_PER_POINT
    sides = {
        side: float(size) * _POINTS[unit] for side, size, unit in _LENGTH.findall(element.get("style", ""))
    }
    return (sides["width"], sides["height"]) if len(sides) == 2 else None


def _crop(rectangle: Element) -> tuple[int, ...]:
    """How much is cut from the left, the top, the right and the bottom."""
    return tuple(integer(rectangle.get(side, "")[:12]) or 0 for side in "ltrb")


def _link_id(element: Element) -> str:
    return next(filter(None, (attribute(element, key, "r") for key in _LINK_ATTRIBUTES)), "")


def _linked_bytes(element: Element, part: Part) -> bytes:
    """What the element shows: a file's bytes, or the address of one that is outside the archive."""
    link = part.relationship(_link_id(element))
    if link is None:
        return b""
    return link.target.encode() if link.external else part.package.read(link.target) or b""


def _image(element: Element, part: Part, crop: tuple[int, ...]) -> tuple[bytes, str]:
    link = part.relationship(_link_id(element))
    if link is None or link.external:
        return b"", ""
    data = part.package.read(link.target) or b""
    if crop and (cropped := _cropped(data, crop)):
        return cropped, "image/png"
    return data, part.package.content_type(link.target)


def _cropped(data: bytes, crop: tuple[int, ...]) -> bytes:
    """As a PNG file; nothing for a kind of picture that cannot be cut."""
    from PIL import Image

    left, top, right, bottom = (max(side, 0) / _WHOLE_SIDE for side in crop)
    output = io.BytesIO()
    try:
        with Image.open(io.BytesIO(data)) as image:
            width, height = image.size
            box = (left * width, top * height, (1 - right) * width, (1 - bottom) * height)
            image.crop(box).convert("RGBA").save(output, "PNG", compress_level=1)
    except (OSError, ValueError, SystemError, Image.DecompressionBombError):
        return b""
    return output.getvalue()
