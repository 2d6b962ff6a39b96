"""The figures that a file holds, straight from its glyphs or its XML. No layout is inferred on the way."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

from ratebook.document import Origin

if TYPE_CHECKING:
    import pypdfium2

DIGITS = re.compile(r"[0-9]+(?:[.,][0-9]+)*")
# As shares of a glyph's height.
_LEVEL = 0.15
_WIDEST_GAP = 0.2
# In points.
_TOUCHING = 0.5
_OVERPRINT = 1.0

_Sides = tuple[float, float, float, float]


class _Run(NamedTuple):
    digits: str
    first: _Sides  # the boxes of its first and last glyphs
    last: _Sides


class FileFigure(NamedTuple):
    digits: str  # with the points and commas among them
    origin: Origin


def file_figures(data: bytes, name: str) -> list[FileFigure]:
    """Those of a PDF or Word file. A text file has none but those that a reader sees in it too."""
    if data.startswith(b"PK\x03\x04"):
        return list(_in_word(data, name))
    return list(_in_pdf(data, name)) if b"%PDF-" in data[:1024] and not name.endswith((".md", ".txt")) else []


def _in_pdf(data: bytes, name: str) -> Iterator[FileFigure]:
    import pypdfium2

    from ratebook.read.pdf.file import opened

    with opened(data, name) as pdf:
        for index in range(len(pdf)):
            try:
                with closing(pdf[index]) as page, closing(page.get_textpage()) as glyphs:
                    found = list(_on_page(glyphs))
            except pypdfium2.PdfiumError:
                continue  # a damaged page is reported as unread
            yield from (FileFigure(digits, Origin(name, page=index + 1)) for digits in found)


def _on_page(glyphs: "pypdfium2.PdfTextPage") -> Iterator[str]:
    from pypdfium2 import raw

    codes = (raw.FPDFText_GetUnicode(glyphs.raw, index) for index in range(glyphs.count_chars()))
    text = "".join(chr(code) if code < 128 else " " for code in codes)
    matrix = raw.FS_MATRIX()
    lines: dict[int, list[_Run]] = defaultdict(list)  # by their height on the page
    for match in DIGITS.finditer(text):
        if raw.FPDFText_HasUnicodeMapError(glyphs.raw, match.start()) != 1:
            raw.FPDFText_GetMatrix(glyphs.raw, match.start(), matrix)
            boxes = [
                _levelled(glyphs.get_charbox(at, loose=True), matrix.a, matrix.b)
                for at in range(*match.span())
            ]
            parted = (
                letter if _follows(before, box) else f" {letter}"
                for letter, (before, box) in zip(match[0][1:], pairwise(boxes), strict=True)
            )
            lines[round(boxes[0][1])].append(_Run(match[0][0] + "".join(parted), boxes[0], boxes[-1]))
    for runs in lines.values():
        yield from DIGITS.findall(_joined(sorted(runs, key=lambda run: run.first)))


def _joined(runs: list[_Run]) -> str:
    """The runs of one line, from the left. A figure may be painted in pieces, or twice to look bold."""
    text = runs[0].digits
    for before, run in pairwise(runs):
        shift = max(abs(a - b) for a, b in zip(before.first, run.first, strict=True))
        touches = abs(run.first[0] - before.last[2]) < _TOUCHING and _follows(before.last, run.first)
        if run.digits != before.digits or shift > _OVERPRINT:
            text += run.digits if touches else f" {run.digits}"
    return text


def _levelled(box: _Sides, across: float, up: float) -> _Sides:
    """The box of a glyph whose line runs in this direction, turned so that the line runs to the right."""
    left, low, right, high = box
    if abs(across) >= abs(up):
        return box if across > 0 else (-right, -high, -left, -low)
    return (low, -right, high, -left) if up > 0 else (-high, left, -low, right)


def _follows(before: _Sides, box: _Sides) -> bool:
    """Is the glyph next to the one before, and neither raised nor lowered?"""
    height = box[3] - box[1]
    is_level = max(abs(box[1] - before[1]), abs(box[3] - before[3])) < _LEVEL * height
    return is_level and box[0] > before[0] and box[0] - before[2] < _WIDEST_GAP * height


def _in_word(data: bytes, name: str) -> Iterator[FileFigure]:
    from ratebook.ooxml.package import Package

    package = Package(data, name)
    for part in (package.main, *package.parts("footnotes"), *package.parts("endnotes")):
        texts: dict[object, list[str]] = {}
        origins = {}
        for piece in part.root.iter("{*}t", "{*}delText", "{*}tab", "{*}br", "{*}noBreakHyphen", "{*}sym"):
            paragraph = next(piece.iterancestors("{*}p"), None)
            # A fallback repeats a text box for older programs.
            if paragraph is not None and next(piece.iterancestors("{*}Fallback", "{*}oMath"), None) is None:
                origins[paragraph] = part.origin(paragraph)
                texts.setdefault(paragraph, []).append(" " if piece.text is None else piece.text)
        for paragraph, origin in origins.items():
            yield from (FileFigure(digits, origin) for digits in DIGITS.findall("".join(texts[paragraph])))
