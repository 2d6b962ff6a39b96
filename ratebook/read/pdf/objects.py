"""A page's text, path and image objects in painting order, with forms unfolded."""

import ctypes
import math
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import pypdfium2.raw as pdfium

from ratebook.document import Style
from ratebook.read.pdf.geometry import Box, Matrix, around
from ratebook.read.pdf.shapes import Colour

Handle = Any  # a pointer into PDFium
SLANTED = -1  # in place of a number of quarter turns

_BOLD = re.compile(r"bold|black|heavy|demi|[-,]bd|cmbx|-medi", re.IGNORECASE)
_ITALIC = re.compile(r"ital|oblique|[-,](bold)?it$|cmti|cmmi", re.IGNORECASE)
_ITALIC_FLAG, _FORCE_BOLD_FLAG = 1 << 6, 1 << 18
_UNPAINTED = (pdfium.FPDF_TEXTRENDERMODE_INVISIBLE, pdfium.FPDF_TEXTRENDERMODE_CLIP)


@dataclass(slots=True)
class PageObject:
    handle: Handle
    kind: int
    order: int
    matrix: Matrix  # from the object's own space to the page's
    outer: Matrix  # from the space of the form that holds it
    clip: Box | None  # in the page's space
    layered: bool  # in a layer, which may be switched off
    see_through: bool  # in a form that is blended with what lies beneath

    def bounds(self) -> Box:
        sides = [ctypes.c_float() for _ in range(4)]
        pdfium.FPDFPageObj_GetBounds(self.handle, *sides)
        return self.outer.box(*(side.value for side in sides))

    def image_checksum(self) -> int:
        length = pdfium.FPDFImageObj_GetImageDataRaw(self.handle, None, 0)
        data = ctypes.create_string_buffer(length)
        pdfium.FPDFImageObj_GetImageDataRaw(self.handle, data, length)
        return zlib.crc32(data.raw)

    def paint(self, *, stroke: bool = False) -> tuple[Colour, int]:
        """The colour and its opacity."""
        red, green, blue, alpha = ctypes.c_uint(), ctypes.c_uint(), ctypes.c_uint(), ctypes.c_uint(255)
        getter = pdfium.FPDFPageObj_GetStrokeColor if stroke else pdfium.FPDFPageObj_GetFillColor
        getter(self.handle, red, green, blue, alpha)
        return (red.value, green.value, blue.value), alpha.value


@dataclass(slots=True)
class TextObject:
    source: PageObject
    turns: int  # quarter turns anticlockwise, or SLANTED
    size: float
    style: Style
    colour: Colour
    painted: bool
    symbol_font: bool


def address(handle: Handle) -> int:
    return ctypes.addressof(handle.contents) if handle else 0


def page_objects(page: Handle) -> list[PageObject]:
    found: list[PageObject] = []

    def visit(handle: Handle, form: PageObject | None) -> None:
        outer = form.matrix if form else Matrix()
        own = pdfium.FS_MATRIX(1, 0, 0, 1, 0, 0)
        pdfium.FPDFPageObj_GetMatrix(handle, own)
        matrix = Matrix(own.a, own.b, own.c, own.d, own.e, own.f)
        item = PageObject(
            handle,
            kind=pdfium.FPDFPageObj_GetType(handle),
            order=len(found),
            matrix=matrix.then(outer) if form else matrix,
            outer=outer,
            clip=_clip(handle, outer, form.clip if form else None),
            layered=_examine_tags(handle) or bool(form and form.layered),
            see_through=bool(form and (form.see_through or form.paint()[1] < 255)),
        )
        if item.kind != pdfium.FPDF_PAGEOBJ_FORM:
            found.append(item)
            return
        for index in range(pdfium.FPDFFormObj_CountObjects(handle)):  # PDFium limits the depth
            visit(pdfium.FPDFFormObj_GetObject(handle, index), item)

    for index in range(pdfium.FPDFPage_CountObjects(page)):
        visit(pdfium.FPDFPage_GetObject(page, index), None)
    return found


def text_objects(objects: list[PageObject]) -> dict[int, TextObject]:
    """The text objects by their addresses."""
    fonts: dict[int, tuple[Style, bool]] = {}
    texts = {}
    size = ctypes.c_float()
    for item in objects:
        if item.kind != pdfium.FPDF_PAGEOBJ_TEXT:
            continue
        font = pdfium.FPDFTextObj_GetFont(item.handle)
        if (key := address(font)) not in fonts:
            fonts[key] = _describe(font)
        style, symbol_font = fonts[key]
        mode = pdfium.FPDFTextObj_GetTextRenderMode(item.handle)
        if mode == pdfium.FPDF_TEXTRENDERMODE_FILL_STROKE:
            style |= Style.BOLD
        colour, alpha = item.paint(stroke=mode == pdfium.FPDF_TEXTRENDERMODE_STROKE)
        pdfium.FPDFTextObj_GetFontSize(item.handle, size)
        a, b, c, d, _, _ = item.matrix
        height = abs(size.value * (a * d - b * c)) / (math.hypot(a, b) or 1)
        angle = math.degrees(math.atan2(b, a)) + (180 if size.value < 0 else 0)
        if not math.isfinite(height + angle):
            continue
        turns = round(angle / 90) % 4 if abs(angle - 90 * round(angle / 90)) < 3 else SLANTED
        painted = mode not in _UNPAINTED and alpha > 12
        texts[address(item.handle)] = TextObject(item, turns, height, style, colour, painted, symbol_font)
    return texts


def segment_point(segment: Handle) -> tuple[float, float]:
    x, y = ctypes.c_float(), ctypes.c_float()
    pdfium.FPDFPathSegment_GetPoint(segment, x, y)
    return x.value, y.value


def _describe(font: Handle) -> tuple[Style, bool]:
    buffer = ctypes.create_string_buffer(256)
    pdfium.FPDFFont_GetBaseFontName(font, buffer, len(buffer))
    name = buffer.value.decode("latin-1").rpartition("+")[2]
    flags = max(pdfium.FPDFFont_GetFlags(font), 0)
    style = Style.BOLD if _BOLD.search(name) or flags & _FORCE_BOLD_FLAG else Style.PLAIN
    if _ITALIC.search(name) or flags & _ITALIC_FLAG:
        style |= Style.ITALIC
    return style, "symbol" in name.lower()


def _clip(handle: Handle, outer: Matrix, clip: Box | None) -> Box | None:
    path = pdfium.FPDFPageObj_GetClipPath(handle)
    for index in range(pdfium.FPDFClipPath_CountPaths(path) if path else 0):
        count = pdfium.FPDFClipPath_CountPathSegments(path, index)
        if 0 < count < 64:
            segments = (pdfium.FPDFClipPath_GetPathSegment(path, index, n) for n in range(count))
            box = around(outer.point(*segment_point(segment)) for segment in segments)
            clip = box.within(clip) if clip else box
    return clip


def _examine_tags(handle: Handle) -> bool:
    """Whether the object is in a layer. Also unties it from any figure given as its `ActualText`.

    PDFium would report that text in place of the glyphs, and it need not be what they show.
    """
    layered = False
    for tag in list(_tags(handle)):
        buffer, length = (ctypes.c_ushort * 512)(), ctypes.c_ulong()
        pdfium.FPDFPageObjMark_GetName(tag, buffer, ctypes.sizeof(buffer), length)
        layered |= buffer[:3] == [ord("O"), ord("C"), 0]
        if pdfium.FPDFPageObjMark_GetParamValueType(tag, b"ActualText") == pdfium.FPDF_OBJECT_STRING:
            pdfium.FPDFPageObjMark_GetParamBlobValue(tag, b"ActualText", None, 0, length)
            raw = (ctypes.c_ubyte * length.value)()
            pdfium.FPDFPageObjMark_GetParamBlobValue(tag, b"ActualText", raw, len(raw), length)
            text = bytes(raw).removeprefix(b"\xfe\xff").replace(b"\0", b"")
            if len(text) > 3 or re.search(rb"\d", text):  # more than a ligature or a hyphen
                pdfium.FPDFPageObj_RemoveMark(handle, tag)
    return layered


def _tags(handle: Handle) -> Iterator[Handle]:
    return (pdfium.FPDFPageObj_GetMark(handle, n) for n in range(pdfium.FPDFPageObj_CountMarks(handle)))
