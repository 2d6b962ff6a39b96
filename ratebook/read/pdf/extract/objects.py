"""A page's text, path and image objects in painting order, with form objects unfolded."""

import ctypes
import hashlib
import math
import re
from dataclasses import dataclass
from typing import NamedTuple

import pypdfium2.raw as pdfium

from ratebook.document import Style
from ratebook.read.pdf.extract import calls
from ratebook.read.pdf.extract.calls import Handle, Results
from ratebook.read.pdf.extract.fonts import Font, describe_font
from ratebook.read.pdf.geometry import Box, Matrix, Point, around
from ratebook.read.pdf.shapes import Colour
from ratebook.read.pdf.tolerances import FAINTEST_ALPHA, LEVEL_DEGREES

SLANTED = -1  # in place of a number of quarter turns

_UNPAINTED = (pdfium.FPDF_TEXTRENDERMODE_INVISIBLE, pdfium.FPDF_TEXTRENDERMODE_CLIP)
_IDENTITY = Matrix()
_LONGEST_CLIP = 64  # points of a path; a longer one is a shape, whose box says little
# The PDFium lock guards these too.
_FLOATS, _COLOUR, _NUMBER = Results(ctypes.c_float, 6), Results(ctypes.c_uint, 4), Results(ctypes.c_int, 1)
_POINT, _LENGTH, _NAME = Results(ctypes.c_float, 2), Results(ctypes.c_ulong, 1), Results(ctypes.c_char, 128)
_DIGIT = re.compile(rb"\d")


class Marking(NamedTuple):
    """What the marked content around an object says of it."""

    tag: int = -1  # by which the structure tree refers to it
    pagination: bool = False  # its producer calls it a header, footer or watermark
    layer: bytes | None = None  # the optional content that it belongs to, which may be switched off

    def inside(self, outer: "Marking") -> "Marking":
        layers = [layer for layer in (outer.layer, self.layer) if layer is not None]
        return Marking(
            outer.tag if self.tag < 0 else self.tag,
            self.pagination or outer.pagination,
            b"/".join(layers) if layers else None,
        )


_UNMARKED = Marking()


@dataclass(slots=True, eq=False)
class PageObject:
    handle: Handle
    kind: int
    order: int
    matrix: Matrix  # from the object's own space to the page's
    form: "PageObject | None"  # the form object that holds it
    clip: Box | None  # in the page's space
    marking: Marking
    see_through: bool  # in a form object that is blended with what lies beneath

    def bounds(self) -> Box:
        """Of its ink, in the page's space."""
        calls.object_bounds(self.handle, *_FLOATS.pointers[:4])
        return (self.form.matrix if self.form else _IDENTITY).box(*_FLOATS.values[:4])

    def image_digest(self) -> str:
        length = calls.image_bytes(self.handle, None, 0)
        data = ctypes.create_string_buffer(length)
        calls.image_bytes(self.handle, data, length)
        return hashlib.sha256(data).hexdigest()

    def paint(self, *, stroke: bool = False) -> tuple[Colour, int]:
        """The colour and its opacity."""
        if not (calls.stroke_colour if stroke else calls.fill_colour)(self.handle, *_COLOUR.pointers):
            return (0, 0, 0), 255
        red, green, blue, alpha = _COLOUR.values[:]
        return (red, green, blue), alpha


@dataclass(slots=True, eq=False)
class TextObject:
    source: PageObject
    turns: int  # quarter turns anticlockwise, or SLANTED
    size: float
    em: float  # the width of an em, which differs from the size in condensed type
    style: Style
    colour: Colour
    painted: bool
    font: Font


def page_objects(page: Handle) -> list[PageObject]:
    walk = _Walk()
    for index in range(calls.page_size(page)):
        walk.visit(calls.page_object(page, index), None)
    return walk.found


def text_objects(objects: list[PageObject]) -> dict[Handle, TextObject]:
    fonts: dict[Handle, Font] = {}
    texts = {}
    for item in objects:
        if item.kind != pdfium.FPDF_PAGEOBJ_TEXT:
            continue
        if (key := calls.text_font(item.handle)) not in fonts:
            fonts[key] = describe_font(key)
        font, mode = fonts[key], calls.text_mode(item.handle)
        style = font.style | Style.BOLD if mode == pdfium.FPDF_TEXTRENDERMODE_FILL_STROKE else font.style
        colour, alpha = item.paint(stroke=mode == pdfium.FPDF_TEXTRENDERMODE_STROKE)
        calls.text_size(item.handle, _FLOATS.start)
        stated = _FLOATS.values[0]
        a, b, c, d, _, _ = item.matrix
        stretch = math.hypot(a, b)
        size = abs(stated * (a * d - b * c)) / (stretch or 1)
        angle = math.degrees(math.atan2(b, a)) + (180 if stated < 0 else 0)
        if not math.isfinite(size + angle):
            continue
        turns = round(angle / 90) % 4 if abs(angle - 90 * round(angle / 90)) < LEVEL_DEGREES else SLANTED
        painted = mode not in _UNPAINTED and alpha > FAINTEST_ALPHA
        texts[item.handle] = TextObject(item, turns, size, stated * stretch, style, colour, painted, font)
    return texts


def point_of(segment: Handle) -> Point:
    calls.segment_point(segment, *_POINT.pointers)
    return _POINT.values[0], _POINT.values[1]


class _Walk:
    """Objects share their clips and marks, so each of those is read once."""

    def __init__(self) -> None:
        self.found: list[PageObject] = []
        self._clips: dict[tuple[Handle, PageObject | None], Box | None] = {}
        self._marks: dict[Handle, tuple[Marking, bool]] = {}

    def visit(self, handle: Handle, form: PageObject | None) -> None:
        matrix = Matrix(*_FLOATS.values[:]) if calls.object_matrix(handle, _FLOATS.start) else _IDENTITY
        item = PageObject(
            handle,
            calls.object_type(handle),
            len(self.found),
            matrix.then(form.matrix) if form else matrix,
            form,
            self._clip(handle, form),
            self._marking(handle, form.marking if form else _UNMARKED),
            bool(form and form.see_through),
        )
        if item.kind != pdfium.FPDF_PAGEOBJ_FORM:
            self.found.append(item)
            return
        item.see_through |= item.paint()[1] < 255
        for index in range(calls.form_size(handle)):  # PDFium limits the depth
            self.visit(calls.form_object(handle, index), item)

    def _clip(self, handle: Handle, form: PageObject | None) -> Box | None:
        clip = form.clip if form else None
        path = calls.clip_path(handle)
        for index in range(calls.clip_count(path)):
            key = calls.clip_segment(path, index, 0), form
            if key not in self._clips:
                self._clips[key] = _clip_box(path, index, form.matrix if form else _IDENTITY)
            if box := self._clips[key]:
                clip = box.within(clip) if clip else box
        return clip

    def _marking(self, handle: Handle, marking: Marking) -> Marking:
        for mark in [calls.mark_at(handle, index) for index in range(calls.mark_count(handle))]:
            own, replaces_text = self._marks.get(mark) or _read_mark(mark)
            marking = own if marking is _UNMARKED else own.inside(marking)
            if replaces_text:  # PDFium would report that text, and it need not be what the glyphs show
                calls.remove_mark(handle, mark)
            else:
                self._marks[mark] = own, False
        return marking


def _clip_box(path: Handle, index: int, outer: Matrix) -> Box | None:
    count = calls.clip_size(path, index)
    if not 0 < count < _LONGEST_CLIP:
        return None
    return around(outer.point(*point_of(calls.clip_segment(path, index, n))) for n in range(count))


def _read_mark(mark: Handle) -> tuple[Marking, bool]:
    """What a mark says, and whether its `ActualText` is more than a ligature or a hyphen."""
    _LENGTH.values[0] = 0
    calls.mark_name(mark, _NAME.start, len(_NAME.values), _LENGTH.start)
    name = _NAME.values[: _LENGTH.values[0]].rstrip(b"\0")[::2]  # UTF-16, of which ASCII matters
    tag = _NUMBER.values[0] if calls.mark_number(mark, b"MCID", _NUMBER.start) else -1
    pagination = name == b"Artifact" and any(
        calls.mark_value_type(mark, k) for k in (b"Subtype", b"Attached")
    )
    layer = _string(mark, b"Name") if name == b"OC" else None
    actual = _string(mark, b"ActualText").removeprefix(b"\xfe\xff").replace(b"\0", b"")
    return Marking(tag, pagination, layer), len(actual) > len("ffi") or bool(_DIGIT.search(actual))


def _string(mark: Handle, key: bytes) -> bytes:
    if calls.mark_value_type(mark, key) != pdfium.FPDF_OBJECT_STRING:
        return b""
    length = ctypes.c_ulong()
    calls.mark_bytes(mark, key, None, 0, ctypes.byref(length))
    buffer = ctypes.create_string_buffer(length.value)
    calls.mark_bytes(mark, key, buffer, len(buffer), ctypes.byref(length))
    return buffer.raw
