"""Work out the page on which a word processor will put each bookmark, for the numbers in the contents.

Lines are broken with the widths of Times, and pages are filled by Word's rules. It is an estimate, which
Word replaces when it updates its fields.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from ratebook.ooxml.markup import Element, attribute, child, children, integer, name, value
from ratebook.write.docx.inheritance import Properties, Resolved, defaults, lineage, overlaid, resolved
from ratebook.write.docx.styles import CELL_PADDING, MARGIN, PAGE_HEIGHT, STEP, TEXT_WIDTH
from ratebook.write.docx.times_widths import ems

# Lengths are in twentieths of a point, as in the file.
_TEXT_HEIGHT = PAGE_HEIGHT - 2 * MARGIN
_PER_HALF_POINT = 10
_PER_EMU = 1 / 635
_SINGLE_SPACING = 240
_RULE = 5  # between the rows of a table
_NOTE_SEPARATOR = 250
_SPACE = 0.25  # ems
_SCRIPT = 0.62  # the size of raised and lowered text
_EQUATION_SIZE = 240
_EQUATION_WIDTH = 1.08  # its signs have room around them
# A face's width against Times, and the height of its line in ems.
_FACES = {"Arial": (1.1, 1.149), "Calibri": (1.01, 1.221), "Cambria": (1.07, 1.172), "Aptos": (1.08, 1.221)}
_TIMES = (1.0, 1.149)
_WORD = re.compile(r"\n|\t|[^ \t\n–—-]*[–—-]+ *|[^ \t\n]+ *| +")


@dataclass
class _Block:
    """A paragraph, or a row of a table."""

    lines: list[float]  # their heights
    before: float = 0
    after: float = 0
    keeps_next: bool = False
    begins_page: bool = False
    notes: float = 0  # the height of its footnotes
    head: float = 0  # of the rows that are repeated above it if it begins a page
    bookmarks: list[str] = field(default_factory=list)

    @property
    def least(self) -> float:
        """What must fit for it to begin on a page: no line is left alone at a page's foot or head."""
        return sum(self.lines if len(self.lines) < 4 else self.lines[:2]) + self.notes


def bookmark_pages(body: Element, sheet: Element, footnotes: Element) -> dict[str, int]:
    blocks = list(_Measure(sheet, footnotes).blocks(body, TEXT_WIDTH))
    pages: dict[str, int] = {}
    page, used, after, has_notes = 1, 0.0, 0.0, False
    for index, block in enumerate(blocks):
        gap = max(after, block.before)
        needed = _kept_height(blocks, index)
        needed = needed if needed <= _TEXT_HEIGHT else block.least
        if used and (block.begins_page or used + gap + needed > _TEXT_HEIGHT):
            page, used, has_notes = page + 1, block.head, False
            gap = block.before if block.begins_page else 0
        used += gap + block.notes + _NOTE_SEPARATOR * (bool(block.notes) and not has_notes)
        after, has_notes = block.after, has_notes or bool(block.notes)
        pages |= dict.fromkeys(block.bookmarks, page)
        for number, line in enumerate(block.lines):
            is_last_but_one = number == len(block.lines) - 2
            if number and used + line + is_last_but_one * block.lines[-1] > _TEXT_HEIGHT:
                page, used, has_notes = page + 1, block.head, False
            used += line
    return pages


def _kept_height(blocks: list[_Block], start: int) -> float:
    """Of a block, and of those that it must stand on one page with."""
    height, index = 0.0, start
    while blocks[index].keeps_next and index + 1 < len(blocks) and height <= _TEXT_HEIGHT:
        if blocks[index + 1].begins_page:
            break
        height += sum(blocks[index].lines) + max(blocks[index].after, blocks[index + 1].before)
        index += 1
    return height + blocks[index].least


def _number(properties: Properties, key: str, setting: str = "val") -> int:
    return integer(properties.get(key, {}).get(setting, "")) or 0


def _is_on(properties: Properties, key: str) -> bool:
    return key in properties and properties[key].get("val") not in ("0", "false", "off")


class _Measure:
    def __init__(self, sheet: Element, footnotes: Element) -> None:
        self._sheet = sheet
        self._notes = {attribute(note, "id"): note for note in footnotes}
        self._style = lru_cache(maxsize=None)(self._resolve)

    def _resolve(self, style_id: str, table_style: str) -> Resolved:
        styles = [*lineage(self._sheet, table_style), *lineage(self._sheet, style_id)]
        return resolved(defaults(self._sheet), styles)

    def blocks(self, parent: Element, width: float, table_style: str = "") -> Iterator[_Block]:
        ends_section = False
        for element in parent:
            if name(element) == "w:p" and child(element, "w:pPr", "w:sectPr") is not None:
                ends_section = True
            elif name(element) == "w:p":
                block = self._paragraph(element, width, table_style)
                block.begins_page, ends_section = block.begins_page or ends_section, False
                yield block
            elif name(element) == "w:tbl":
                yield from self._rows(element)
            elif (content := child(element, "w:sdtContent")) is not None:
                yield from self.blocks(content, width)

    def _height(self, blocks: list[_Block]) -> float:
        afters = [0, *(block.after for block in blocks)]
        gaps = (max(after, block.before) for after, block in zip(afters, blocks, strict=False))
        return sum(gaps) + sum(sum(block.lines) for block in blocks) + afters[-1]

    def _rows(self, table: Element) -> Iterator[_Block]:
        style, head = value(table, "w:tblPr", "w:tblStyle"), 0.0
        for row in children(table, "w:tr"):
            widths = (
                (cell, integer(attribute(child(cell, "w:tcPr", "w:tcW"), "w")) or 0)
                for cell in children(row, "w:tc")
            )
            cells = [list(self.blocks(cell, width - 2 * CELL_PADDING, style)) for cell, width in widths]
            inside = [block for cell in cells for block in cell]
            height = max(map(self._height, cells), default=0) + _RULE
            is_head = child(row, "w:trPr", "w:tblHeader") is not None
            keeps_next, notes = (
                any(block.keeps_next for block in inside),
                sum(block.notes for block in inside),
            )
            yield _Block([height], keeps_next=keeps_next, notes=notes, head=0 if is_head else head)
            head += height * is_head

    def _paragraph(self, element: Element, width: float, table_style: str) -> _Block:
        own = child(element, "w:pPr")
        layout, run = self._style(value(own, "w:pStyle"), table_style).under(own, None)
        left, hanging = _number(layout, "w:ind", "left"), _number(layout, "w:ind", "hanging")
        line_height = _number(run, "w:sz") * _PER_HALF_POINT * _face(run)[1]
        spacing = _number(layout, "w:spacing", "line")
        if spacing and layout["w:spacing"].get("lineRule", "auto") != "auto":
            line_height = max(spacing, line_height * (layout["w:spacing"]["lineRule"] != "exact"))
        elif spacing:
            line_height *= spacing / _SINGLE_SPACING

        lines, across, word_start = [line_height], float(left - hanging), float(left - hanging)
        for text, length, height in _pieces(element, run):
            if text == "\n":
                lines.append(line_height)
                across = left
            elif text == "\t":
                across = left if across < left else (across // (STEP // 2) + 1) * (STEP // 2)
            else:
                visible = length - _number(run, "w:sz") * _PER_HALF_POINT * _SPACE * text.endswith(" ")
                if across + visible > width and word_start > left:
                    lines.append(line_height)
                    across, word_start = left + across - word_start, left
                across += length
                lines[-1] = max(lines[-1], height)
            if text[-1] in " \t\n–—-":
                word_start = across
        notes = (self._notes[attribute(call, "id")] for call in element.iter("{*}footnoteReference"))
        return _Block(
            lines,
            _number(layout, "w:spacing", "before"),
            _number(layout, "w:spacing", "after"),
            keeps_next=_is_on(layout, "w:keepNext"),
            begins_page=_is_on(layout, "w:pageBreakBefore"),
            notes=sum(self._height(list(self.blocks(note, TEXT_WIDTH))) for note in notes),
            bookmarks=[attribute(mark, "name") for mark in children(element, "w:bookmarkStart")],
        )


def _face(run: Properties) -> tuple[float, float]:
    return _FACES.get(run.get("w:rFonts", {}).get("ascii", ""), _TIMES)


def _pieces(paragraph: Element, style: Properties) -> Iterator[tuple[str, float, float]]:
    """Each word, break, equation and picture: its text, its width and the least height of its line."""
    for element in paragraph.iter("{*}r", "{*}oMath"):
        if name(element) == "m:oMath":
            text = "".join(map(str, element.itertext()))
            width = ems(text, bold=False, italic=False) * _EQUATION_SIZE * _EQUATION_WIDTH
            yield "-", width, _EQUATION_SIZE * _TIMES[1]
        elif name(element) == "w:r":
            run = overlaid(style, child(element, "w:rPr"))
            size = _number(run, "w:sz") * _PER_HALF_POINT * _face(run)[0]
            size *= _SCRIPT if "w:vertAlign" in run else 1
            bold, italic = _is_on(run, "w:b"), _is_on(run, "w:i")
            for part in element:
                kind = name(part)
                text = {"w:t": part.text or "", "w:tab": "\t", "w:br": "\n"}.get(kind, "")
                for word in _WORD.findall(text):
                    yield word, ems(word, bold=bold, italic=italic) * size, 0
                if kind == "w:drawing" and (extent := part.find(".//{*}extent")) is not None:
                    yield "-", int(extent.get("cx", 0)) * _PER_EMU, int(extent.get("cy", 0)) * _PER_EMU
