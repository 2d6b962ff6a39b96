"""Draw the pages of a PDF with what was read on them, for a person who doubts a finding."""

import io
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from PIL import Image, ImageDraw, ImageFont

from ratebook.document import Block, Document, Note, Origin, Paragraph, Role, Span, Style
from ratebook.document.walk import paragraphs
from ratebook.read.pdf.geometry import Box, union
from ratebook.read.pdf.pictures import page_pictures


class _Kind(NamedTuple):
    name: str
    colour: tuple[int, int, int]
    filled: bool = False


_BLOCK = _Kind("block, in order", (0, 90, 200))
_CELL = _Kind("cell (row.column)", (0, 150, 150))
_NOTE = _Kind("footnote", (130, 60, 200))
_STRUCK = _Kind("struck", (230, 0, 0), filled=True)
_UNDERLINED = _Kind("underlined", (0, 170, 0), filled=True)
_ASIDE = _Kind("set aside", (220, 120, 0), filled=True)
_UNREAD = _Kind("not read", (200, 0, 160), filled=True)
_KEY = (_BLOCK, _CELL, _NOTE, _STRUCK, _UNDERLINED, _ASIDE, _UNREAD)
_TINT = 55  # of 255
_KEY_HEIGHT, _TYPE_SIZE, _LEAST_WIDTH = 30, 13, 6  # pixels


class _Patch(NamedTuple):
    kind: _Kind
    page: int
    box: Box
    label: str = ""


def write_overlay(document: Document, data: bytes, name: str, pages: Sequence[int], *, png: bool) -> bytes:
    """A PDF of these pages, or a PNG of the first."""
    patches = defaultdict(list)
    for patch in _patches(document):
        patches[patch.page].append(patch)
    output = io.BytesIO()
    for index, (number, picture, scale) in enumerate(page_pictures(data, name, pages)):
        drawn = _drawn(picture, scale, patches[number], number)
        if png:
            drawn.save(output, "PNG")
            break
        drawn.save(output, "PDF", resolution=72 * scale, quality=85, append=index > 0)
    return output.getvalue()


def _patches(document: Document) -> Iterator[_Patch]:
    for number, block in enumerate(document.blocks, 1):
        role = block.role.value if isinstance(block, Paragraph) else "table"
        yield from _around(_BLOCK, [block], f"{number} {role}" if role != Role.BODY.value else str(number))
        for row_number, row in enumerate(() if isinstance(block, Paragraph) else block.rows, 1):
            column = 1
            for cell in row.cells:
                yield from _around(_CELL, cell.blocks, f"{row_number}.{column}")
                column += cell.columns
    for paragraph in paragraphs(document.blocks):
        for piece in (*paragraph.label, *paragraph.content):
            if isinstance(piece, Note):
                yield from _at(_NOTE, piece.origin)
                yield from _around(_NOTE, piece.body, "note")
            yield from _marks(_spans(piece.body) if isinstance(piece, Note) else [piece])
    for aside in document.aside:
        yield from _at(_ASIDE, aside.origin, aside.kind)
        yield from _marks(aside.content)
    for gap in document.unread:
        yield from _at(_UNREAD, gap.origin, gap.reason)


def _spans(blocks: Iterable[Block]) -> Iterator[Span]:
    pieces = (piece for paragraph in paragraphs(blocks) for piece in (*paragraph.label, *paragraph.content))
    return (piece for piece in pieces if isinstance(piece, Span))


def _marks(spans: Iterable[Span]) -> Iterator[_Patch]:
    for span in spans:
        if Style.STRIKE in span.style:
            box = span.origin.box
            from_balloon = box is not None and box[0] == box[2] and span.text.strip()
            yield from _at(_STRUCK, span.origin, " ".join(span.text.split())[:30] if from_balloon else "")
        elif Style.UNDERLINE in span.style:
            yield from _at(_UNDERLINED, span.origin)


def _at(kind: _Kind, origin: Origin, label: str = "") -> Iterator[_Patch]:
    if origin.box:
        yield _Patch(kind, origin.page, Box(*origin.box), label)


def _around(kind: _Kind, blocks: Iterable[Block], label: str) -> Iterator[_Patch]:
    """One box on each page that these blocks reach."""
    boxes = defaultdict(list)
    for span in _spans(blocks):
        if span.origin.box:
            boxes[span.origin.page].append(Box(*span.origin.box))
    margin = 2 if kind is _BLOCK else 0
    return (_Patch(kind, page, union(own).grown(margin), label) for page, own in boxes.items())


def _drawn(picture: Image.Image, scale: float, patches: list[_Patch], number: int) -> Image.Image:
    page = Image.new("RGB", (picture.width, picture.height + _KEY_HEIGHT), "white")
    page.paste(picture)
    pen, font = ImageDraw.Draw(page, "RGBA"), ImageFont.load_default(_TYPE_SIZE)
    for kind, _, box, label in patches:
        left, top, right, bottom = (side * scale for side in box)
        right, bottom = max(right, left + _LEAST_WIDTH), max(bottom, top)
        _rectangle(pen, (left, top, right, bottom), kind)
        if kind is _BLOCK:
            pen.text((left - 3, top), label, kind.colour, font, anchor="ra")
        else:
            pen.text((left, top + 2), label, kind.colour, font, anchor="ls")
    x, y = 10.0, picture.height + _KEY_HEIGHT / 2
    for kind in _KEY:
        _rectangle(pen, (x, y - 7, x + 14, y + 7), kind)
        pen.text((x + 19, y), kind.name, kind.colour, font, anchor="lm")
        x += 36 + font.getlength(kind.name)
    pen.text((page.width - 10, y), f"page {number}", "black", font, anchor="rm")
    return page


def _rectangle(pen: ImageDraw.ImageDraw, box: tuple[float, float, float, float], kind: _Kind) -> None:
    pen.rectangle(box, (*kind.colour, _TINT) if kind.filled else None, kind.colour)
