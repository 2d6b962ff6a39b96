"""What lies on a page as annotations: marks, typed text, links and form fields."""

import ctypes
from dataclasses import dataclass, field
from typing import Any

import pypdfium2
import pypdfium2.raw as pdfium

from ratebook.document import Style
from ratebook.read.pdf.geometry import Box, around
from ratebook.read.pdf.tolerances import FAINTEST_ALPHA

INSIDE_FILE = "#"  # the address of a link to another place in the same file

_STYLES = {
    pdfium.FPDF_ANNOT_STRIKEOUT: Style.STRIKE,
    pdfium.FPDF_ANNOT_UNDERLINE: Style.UNDERLINE,
    pdfium.FPDF_ANNOT_SQUIGGLY: Style.UNDERLINE,
    pdfium.FPDF_ANNOT_HIGHLIGHT: Style.HIGHLIGHT,
}
_COMMENTS = (pdfium.FPDF_ANNOT_POPUP, pdfium.FPDF_ANNOT_TEXT)
_UNSEEN = pdfium.FPDF_ANNOT_FLAG_HIDDEN | pdfium.FPDF_ANNOT_FLAG_NOVIEW
_RADIO_FLAG = 1 << 15
_Pointer = Any


@dataclass(frozen=True, slots=True)
class Annotation:
    box: Box  # in PDF space
    style: Style = Style.PLAIN
    text: str = ""


@dataclass(slots=True)
class Annotations:
    marks: list[Annotation] = field(default_factory=list)
    texts: list[Annotation] = field(default_factory=list)  # words, boxes and buttons that join the page's own
    links: list[Annotation] = field(default_factory=list)  # the text is the address
    comments: list[Annotation] = field(default_factory=list)
    flattened: bool = False  # others were painted into the page, which must be loaded again


def take_annotations(page: pypdfium2.PdfPage) -> Annotations:
    """Stamps, shapes and text fields are painted into the page, in memory, to be read as they are seen."""
    found = Annotations()
    taken = []
    for index in range(pdfium.FPDFPage_GetAnnotCount(page.raw)):
        annotation = pdfium.FPDFPage_GetAnnot(page.raw, index)
        if _take(page, annotation, found):
            taken.append(index)
        else:
            found.flattened = True
        pdfium.FPDFPage_CloseAnnot(annotation)
    if found.flattened:
        for index in reversed(taken):
            pdfium.FPDFPage_RemoveAnnot(page.raw, index)
        paper = page.get_bbox()  # flattening would put letter paper in place of a size that is inherited
        page.set_mediabox(*paper)
        page.set_cropbox(*paper)
        pdfium.FPDFPage_Flatten(page.raw, pdfium.FLAT_NORMALDISPLAY)
    return found


def _take(page: pypdfium2.PdfPage, annotation: _Pointer, found: Annotations) -> bool:
    """False for an annotation that has to be read from its appearance."""
    kind = pdfium.FPDFAnnot_GetSubtype(annotation)
    box = _rectangle(annotation)
    if kind == pdfium.FPDF_ANNOT_LINK:
        address = _address(page, annotation)
        found.links += [Annotation(area, text=address) for area in _areas(annotation)]
    elif (
        pdfium.FPDFAnnot_GetFlags(annotation) & _UNSEEN
        or 255 * _number(annotation, b"CA", 1) < FAINTEST_ALPHA
    ):
        pass
    elif kind in _COMMENTS:
        found.comments.append(Annotation(box, text=_string(annotation, b"Contents")))
    elif kind in _STYLES:
        found.marks += [Annotation(area, _STYLES[kind]) for area in _areas(annotation)]
    elif kind == pdfium.FPDF_ANNOT_CARET:
        found.texts.append(Annotation(box, Style.UNDERLINE, _string(annotation, b"Contents")))
    elif kind == pdfium.FPDF_ANNOT_WIDGET and (button := _button(annotation)):
        found.texts.append(Annotation(box, text=button))
    elif pdfium.FPDFAnnot_HasKey(annotation, b"AP"):
        return False
    elif kind == pdfium.FPDF_ANNOT_FREETEXT:
        found.texts.append(Annotation(box, text=_string(annotation, b"Contents")))
    elif kind == pdfium.FPDF_ANNOT_WIDGET:
        found.texts.append(Annotation(box, text=_string(annotation, b"V")))
    return True


def _button(widget: _Pointer) -> str:
    """A check box or radio button as a character. Radio buttons are the nameless children of one field."""
    state = _string(widget, b"AS") or (_string(widget, b"V") if _string(widget, b"FT") == "Btn" else "")
    if not state:
        return ""
    is_child = pdfium.FPDFAnnot_HasKey(widget, b"Parent") and not pdfium.FPDFAnnot_HasKey(widget, b"T")
    is_radio = is_child or int(_number(widget, b"Ff", 0)) & _RADIO_FLAG
    return ("○●" if is_radio else "☐☒")[state != "Off"]


def _address(page: pypdfium2.PdfPage, annotation: _Pointer) -> str:
    action = pdfium.FPDFLink_GetAction(pdfium.FPDFAnnot_GetLink(annotation))
    buffer = ctypes.create_string_buffer(1 << 13)
    if action and not pdfium.FPDFAction_GetURIPath(page.pdf.raw, action, buffer, len(buffer)):
        pdfium.FPDFAction_GetFilePath(action, buffer, len(buffer))
    return buffer.value.decode("utf-8", "replace") or INSIDE_FILE


def _number(annotation: _Pointer, key: bytes, default: float) -> float:
    value = ctypes.c_float()
    return value.value if pdfium.FPDFAnnot_GetNumberValue(annotation, key, value) else default


def _areas(annotation: _Pointer) -> list[Box]:
    areas = []
    quad = pdfium.FS_QUADPOINTSF()
    for index in range(pdfium.FPDFAnnot_CountAttachmentPoints(annotation)):
        if pdfium.FPDFAnnot_GetAttachmentPoints(annotation, index, quad):
            corners = [(quad.x1, quad.y1), (quad.x2, quad.y2), (quad.x3, quad.y3), (quad.x4, quad.y4)]
            areas.append(around(corners))
    return areas or [_rectangle(annotation)]


def _rectangle(annotation: _Pointer) -> Box:
    rectangle = pdfium.FS_RECTF()
    pdfium.FPDFAnnot_GetRect(annotation, rectangle)
    return around([(rectangle.left, rectangle.top), (rectangle.right, rectangle.bottom)])


def _string(annotation: _Pointer, key: bytes) -> str:
    length = pdfium.FPDFAnnot_GetStringValue(annotation, key, None, 0)
    buffer = (ctypes.c_ushort * (length // 2 + 1))()
    pdfium.FPDFAnnot_GetStringValue(annotation, key, buffer, length)
    return bytes(buffer).decode("utf-16-le", "replace").rstrip("\0")
