"""Marks and text that lie on a page as annotations."""

import ctypes
from dataclasses import dataclass

import pypdfium2.raw as pdfium

from ratebook.document import Style
from ratebook.read.pdf.geometry import Box, around
from ratebook.read.pdf.objects import Handle

_STYLES = {
    pdfium.FPDF_ANNOT_STRIKEOUT: Style.STRIKE,
    pdfium.FPDF_ANNOT_UNDERLINE: Style.UNDERLINE,
    pdfium.FPDF_ANNOT_SQUIGGLY: Style.UNDERLINE,
    pdfium.FPDF_ANNOT_HIGHLIGHT: Style.HIGHLIGHT,
}
_COMMENTS = (pdfium.FPDF_ANNOT_LINK, pdfium.FPDF_ANNOT_POPUP, pdfium.FPDF_ANNOT_TEXT)
_UNSEEN = pdfium.FPDF_ANNOT_FLAG_HIDDEN | pdfium.FPDF_ANNOT_FLAG_NOVIEW


@dataclass(frozen=True, slots=True)
class Annotation:
    box: Box  # in PDF space
    style: Style
    text: str = ""  # words that it adds to the page


def take_annotations(page: Handle) -> tuple[list[Annotation], bool]:
    """The marks, and whether the page must be loaded again.

    Stamps, boxes and form fields are painted into the page (in memory only), to be read as they are seen.
    """
    found: list[Annotation] = []
    taken, painted = [], False
    for index in range(pdfium.FPDFPage_GetAnnotCount(page)):
        annotation = pdfium.FPDFPage_GetAnnot(page, index)
        kind = pdfium.FPDFAnnot_GetSubtype(annotation)
        if kind in _COMMENTS or pdfium.FPDFAnnot_GetFlags(annotation) & _UNSEEN or _is_clear(annotation):
            taken.append(index)
        elif kind in _STYLES:
            found += [Annotation(box, _STYLES[kind]) for box in _areas(annotation)]
            taken.append(index)
        elif kind == pdfium.FPDF_ANNOT_CARET:
            found.append(
                Annotation(_rectangle(annotation), Style.UNDERLINE, _string(annotation, b"Contents"))
            )
            taken.append(index)
        elif pdfium.FPDFAnnot_HasKey(annotation, b"AP"):
            painted = True
        elif kind == pdfium.FPDF_ANNOT_FREETEXT:
            found.append(Annotation(_rectangle(annotation), Style.PLAIN, _string(annotation, b"Contents")))
        elif kind == pdfium.FPDF_ANNOT_WIDGET:
            found.append(Annotation(_rectangle(annotation), Style.PLAIN, _string(annotation, b"V")))
        pdfium.FPDFPage_CloseAnnot(annotation)
    if painted:
        for index in reversed(taken):
            pdfium.FPDFPage_RemoveAnnot(page, index)
        pdfium.FPDFPage_Flatten(page, pdfium.FLAT_NORMALDISPLAY)
    return found, painted


def _is_clear(annotation: Handle) -> bool:
    opacity = ctypes.c_float()
    return bool(pdfium.FPDFAnnot_GetNumberValue(annotation, b"CA", opacity)) and opacity.value < 0.05


def _areas(annotation: Handle) -> list[Box]:
    areas = []
    quad = pdfium.FS_QUADPOINTSF()
    for index in range(pdfium.FPDFAnnot_CountAttachmentPoints(annotation)):
        if pdfium.FPDFAnnot_GetAttachmentPoints(annotation, index, quad):
            corners = [(quad.x1, quad.y1), (quad.x2, quad.y2), (quad.x3, quad.y3), (quad.x4, quad.y4)]
            areas.append(around(corners))
    return areas or [_rectangle(annotation)]


def _rectangle(annotation: Handle) -> Box:
    rectangle = pdfium.FS_RECTF()
    pdfium.FPDFAnnot_GetRect(annotation, rectangle)
    return around([(rectangle.left, rectangle.top), (rectangle.right, rectangle.bottom)])


def _string(annotation: Handle, key: bytes) -> str:
    length = pdfium.FPDFAnnot_GetStringValue(annotation, key, None, 0)
    buffer = (ctypes.c_ushort * (length // 2 + 1))()
    pdfium.FPDFAnnot_GetStringValue(annotation, key, buffer, length)
    return bytes(buffer).decode("utf-16-le", "replace").rstrip("\0")
