"""The PDFium functions that run for every glyph or object, bound so that a handle is a plain address.

pypdfium2's bindings build a pointer object and release the interpreter's lock on each call, which triples
the cost of one.
"""

import ctypes
from collections.abc import Callable
from ctypes import c_char_p, c_float, c_int, c_uint, c_ulong, c_void_p
from typing import Any

import pypdfium2.raw as pdfium

Handle = int  # an address in PDFium


def _bound(function: Any, result: Any, *arguments: Any) -> Callable[..., Any]:
    prototype = ctypes.PYFUNCTYPE(result, c_void_p, *arguments)
    return prototype(ctypes.cast(function, c_void_p).value or 0)


def address(pointer: Any) -> Handle:
    return ctypes.cast(pointer, c_void_p).value or 0


class Results:
    """Numbers that a function returns through pointers."""

    def __init__(self, kind: Any, count: int) -> None:
        self.values = (kind * count)()
        self.start = ctypes.addressof(self.values)
        self.pointers = tuple(self.start + index * ctypes.sizeof(kind) for index in range(count))


_OUT = c_void_p

char_count = _bound(pdfium.FPDFText_CountChars, c_int)
char_code = _bound(pdfium.FPDFText_GetUnicode, c_uint, c_int)
char_owner = _bound(pdfium.FPDFText_GetTextObject, c_void_p, c_int)
char_is_generated = _bound(pdfium.FPDFText_IsGenerated, c_int, c_int)
char_is_unmapped = _bound(pdfium.FPDFText_HasUnicodeMapError, c_int, c_int)
char_box = _bound(pdfium.FPDFText_GetLooseCharBox, c_int, c_int, _OUT)
char_ink = _bound(pdfium.FPDFText_GetCharBox, c_int, c_int, _OUT, _OUT, _OUT, _OUT)
char_origin = _bound(pdfium.FPDFText_GetCharOrigin, c_int, c_int, _OUT, _OUT)

page_size = _bound(pdfium.FPDFPage_CountObjects, c_int)
page_object = _bound(pdfium.FPDFPage_GetObject, c_void_p, c_int)
form_size = _bound(pdfium.FPDFFormObj_CountObjects, c_int)
form_object = _bound(pdfium.FPDFFormObj_GetObject, c_void_p, c_ulong)

object_type = _bound(pdfium.FPDFPageObj_GetType, c_int)
object_matrix = _bound(pdfium.FPDFPageObj_GetMatrix, c_int, _OUT)
object_bounds = _bound(pdfium.FPDFPageObj_GetBounds, c_int, _OUT, _OUT, _OUT, _OUT)
fill_colour = _bound(pdfium.FPDFPageObj_GetFillColor, c_int, _OUT, _OUT, _OUT, _OUT)
stroke_colour = _bound(pdfium.FPDFPageObj_GetStrokeColor, c_int, _OUT, _OUT, _OUT, _OUT)
stroke_width = _bound(pdfium.FPDFPageObj_GetStrokeWidth, c_int, _OUT)
is_transparent = _bound(pdfium.FPDFPageObj_HasTransparency, c_int)
set_active = _bound(pdfium.FPDFPageObj_SetIsActive, c_int, c_int)
image_bytes = _bound(pdfium.FPDFImageObj_GetImageDataRaw, c_ulong, _OUT, c_ulong)

text_font = _bound(pdfium.FPDFTextObj_GetFont, c_void_p)
text_size = _bound(pdfium.FPDFTextObj_GetFontSize, c_int, _OUT)
text_mode = _bound(pdfium.FPDFTextObj_GetTextRenderMode, c_int)
font_name = _bound(pdfium.FPDFFont_GetBaseFontName, ctypes.c_size_t, _OUT, ctypes.c_size_t)
font_flags = _bound(pdfium.FPDFFont_GetFlags, c_int)
glyph_width = _bound(pdfium.FPDFFont_GetGlyphWidth, c_int, c_uint, c_float, _OUT)

draw_mode = _bound(pdfium.FPDFPath_GetDrawMode, c_int, _OUT, _OUT)
path_size = _bound(pdfium.FPDFPath_CountSegments, c_int)
path_segment = _bound(pdfium.FPDFPath_GetPathSegment, c_void_p, c_int)
segment_type = _bound(pdfium.FPDFPathSegment_GetType, c_int)
segment_point = _bound(pdfium.FPDFPathSegment_GetPoint, c_int, _OUT, _OUT)

clip_path = _bound(pdfium.FPDFPageObj_GetClipPath, c_void_p)
clip_count = _bound(pdfium.FPDFClipPath_CountPaths, c_int)
clip_size = _bound(pdfium.FPDFClipPath_CountPathSegments, c_int, c_int)
clip_segment = _bound(pdfium.FPDFClipPath_GetPathSegment, c_void_p, c_int, c_int)

mark_count = _bound(pdfium.FPDFPageObj_CountMarks, c_int)
mark_at = _bound(pdfium.FPDFPageObj_GetMark, c_void_p, c_ulong)
remove_mark = _bound(pdfium.FPDFPageObj_RemoveMark, c_int, c_void_p)
mark_name = _bound(pdfium.FPDFPageObjMark_GetName, c_int, _OUT, c_ulong, _OUT)
mark_value_type = _bound(pdfium.FPDFPageObjMark_GetParamValueType, c_int, c_char_p)
mark_number = _bound(pdfium.FPDFPageObjMark_GetParamIntValue, c_int, c_char_p, _OUT)
mark_bytes = _bound(pdfium.FPDFPageObjMark_GetParamBlobValue, c_int, c_char_p, _OUT, c_ulong, _OUT)
