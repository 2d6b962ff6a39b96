"""The style sheet. It holds the styles that a document uses, and the few that an editor will want."""

from dataclasses import dataclass, replace

from ratebook.document import Role
from ratebook.ooxml import conventions
from ratebook.ooxml.building import add, root
from ratebook.ooxml.markup import Element

# Lengths are in twentieths of a point, and type sizes in half points.
PAGE_WIDTH, PAGE_HEIGHT, MARGIN = 12240, 15840, 1440
TEXT_WIDTH = PAGE_WIDTH - 2 * MARGIN
CELL_PADDING = 80
TABLE_SIZES = (20, 18, 16, 14)
STEP = 504  # of indentation, for each level

_FONT = "Times New Roman"
_DEEPEST_INDENT = 8
_WORD_HEADINGS = 9


@dataclass(frozen=True)
class Design:
    based_on: str = "Normal"
    size: int = 0
    bold: bool = False
    italic: bool = False
    spacing: tuple[int, int] | None = None  # before and after
    align: str = ""
    keep_next: bool = False
    new_page: bool = False
    indent: tuple[int, int] | None = None  # of the text, and how far its label hangs before it
    outline: int | None = None
    right_tab: str = ""  # the leader of a tab stop at the right margin
    followed_by: str = ""


_BUILT_IN = {
    "Normal": Design(based_on=""),
    "Body Text": Design(spacing=(0, 140)),
    "Title": Design(size=44, bold=True, spacing=(2400, 480), align="center"),
    "Subtitle": Design(size=26, spacing=(0, 200), align="center"),
    "List Paragraph": Design(spacing=(0, 100)),
    "caption": Design(bold=True, spacing=(160, 100), keep_next=True),
    "Quote": Design(spacing=(0, 140)),
    "footnote text": Design(size=18, spacing=(0, 60)),
    "header": Design(size=18, right_tab="none"),
    "footer": Design(size=18, right_tab="none"),
    "TOC Heading": Design(size=30, bold=True, spacing=(0, 240), keep_next=True, new_page=True),
    "toc 1": Design(bold=True, spacing=(140, 20), right_tab="dot"),
    "toc 2": Design(spacing=(0, 20), indent=(STEP // 2, 0), right_tab="dot"),
}
_FAMILIES = {
    "Text": Design("Body Text"),
    "Cover Title": Design("Title"),
    "Cover": Design("Subtitle"),
    "Contents": Design(spacing=(0, 40), right_tab="dot"),
    "Title": Design("heading 1"),
    "Heading": Design(bold=True, spacing=(160, 80), keep_next=True),
    "Item": Design("List Paragraph"),
    "Caption": Design("caption"),
    "Formula": Design(spacing=(60, 160)),
    "Where": Design(spacing=(0, 80)),
    "Step": Design(spacing=(0, 60)),
    "Quote": Design("Quote"),
    "Header": Design("header"),
    "Footer": Design("footer"),
    "Table Text": Design(spacing=(30, 30)),
    "Table Head": Design(bold=True, spacing=(40, 40), keep_next=True),
    "Table Group": Design(bold=True, italic=True, spacing=(60, 30), keep_next=True),
    "Table Total": Design(bold=True, spacing=(30, 30)),
    conventions.NOTE_FAMILY: Design("footnote text"),
    conventions.SPACER: Design(),
    conventions.GENERATED: Design("footer"),
}
# Steps of indentation beyond the paragraph's level, and steps by which its label hangs.
_INDENTS = {
    **dict.fromkeys(("Text", "Caption"), (0, 0)),
    **dict.fromkeys(("Heading", "Item"), (0, 1)),
    **dict.fromkeys(("Formula", "Step", "Quote"), (1, 0)),
    "Where": (4, 3),
}


class StyleSheet:
    def __init__(self, *, has_titles: bool) -> None:
        self._heading_offset = int(has_titles)
        self._designs = dict(_BUILT_IN)
        self._ids: dict[tuple[str, int], str] = {}
        for number in range(1, _WORD_HEADINGS + 1):
            self._designs[f"heading {number}"] = self._heading(number)
        # The reader knows our files, and whether Heading 1 is a schedule's title, by these two.
        self.family(conventions.SPACER)
        if has_titles:
            self.family(conventions.FAMILIES[Role.TITLE])

    def paragraph(self, role: Role, level: int, body_family: str = "") -> str:
        """The id of the style for this role and level. Body text in a cell or a note has its own family."""
        number = level + self._heading_offset
        if role is Role.TITLE and level == 0 and self._heading_offset:
            return style_id("heading 1")
        if role is Role.HEADING and level > 0 and number <= _WORD_HEADINGS:
            return style_id(f"heading {number}")
        return self.family(
            body_family if body_family and role is Role.BODY else conventions.FAMILIES[role], level
        )

    def family(self, family: str, level: int = 0) -> str:
        if (family, level) not in self._ids:
            design = _FAMILIES[family]
            if level:
                self.family(family)
                design = Design(conventions.style_name(family))
            name = conventions.style_name(family, level)
            self._designs[name] = replace(design, indent=_indent(family, level))
            self._ids[family, level] = style_id(name)
        return self._ids[family, level]

    def part(self, language: str) -> Element:
        sheet = root("w:styles")
        defaults = add(add(add(sheet, "w:docDefaults"), "w:rPrDefault"), "w:rPr")
        add(defaults, "w:rFonts", ascii=_FONT, hAnsi=_FONT, cs=_FONT, eastAsia=_FONT)
        add(defaults, "w:sz", 22)
        add(defaults, "w:lang", "en-US" if language == "en" else language)
        for name, design in self._designs.items():
            _paragraph_style(sheet, name, design)
        add(add(_style(sheet, "character", "footnote reference"), "w:rPr"), "w:vertAlign", "superscript")
        for size in TABLE_SIZES:
            _table_style(sheet, size)
        return sheet

    def _heading(self, number: int) -> Design:
        level = number - self._heading_offset
        heading = Design(bold=True, keep_next=True, outline=number - 1, followed_by=self._text_name(level))
        if level == 0:
            return replace(heading, size=32, spacing=(0, 240), new_page=True)
        size, before = {1: (26, 320), 2: (23, 220)}.get(level, (22, 160))
        return replace(
            heading, size=size, italic=level > 3, spacing=(before, 100), indent=_indent("Heading", level)
        )

    def _text_name(self, level: int) -> str:
        self.family("Text", level)
        return conventions.style_name("Text", level)


def style_id(name: str) -> str:
    return "".join(word[0].upper() + word[1:] for word in name.replace("toc", "TOC").split())


def table_style_name(size: int) -> str:
    return f"{conventions.PREFIX}Table {size // 2} pt"


def _indent(family: str, level: int) -> tuple[int, int] | None:
    if family not in _INDENTS:
        return None
    further, hanging = _INDENTS[family]
    return max(min(level, _DEEPEST_INDENT) + further, hanging) * STEP, hanging * STEP


def _style(sheet: Element, kind: str, name: str) -> Element:
    flags = (
        {"customStyle": 1}
        if name.startswith(conventions.PREFIX)
        else {"default": 1}
        if name == "Normal"
        else {}
    )
    style = add(sheet, "w:style", type=kind, styleId=style_id(name), **flags)
    add(style, "w:name", name)
    return style


def _paragraph_style(sheet: Element, name: str, design: Design) -> None:
    style = _style(sheet, "paragraph", name)
    if design.based_on:
        add(style, "w:basedOn", style_id(design.based_on))
    if design.followed_by:
        add(style, "w:next", style_id(design.followed_by))
    add(style, "w:qFormat")
    _layout(add(style, "w:pPr"), design)
    type_ = add(style, "w:rPr")
    if design.bold:
        add(type_, "w:b")
    if design.italic:
        add(type_, "w:i")
    if design.size:
        add(type_, "w:sz", design.size)


def _layout(properties: Element, design: Design) -> None:
    if design.keep_next:
        add(properties, "w:keepNext")
    if design.new_page:
        add(properties, "w:pageBreakBefore")
    if not design.based_on:
        add(properties, "w:widowControl")
    if design.right_tab:
        add(add(properties, "w:tabs"), "w:tab", "right", leader=design.right_tab, pos=TEXT_WIDTH)
    if design.spacing:
        add(properties, "w:spacing", before=design.spacing[0], after=design.spacing[1])
    if design.indent:
        add(properties, "w:ind", left=design.indent[0], hanging=design.indent[1])
    if design.align:
        add(properties, "w:jc", design.align)
    if design.outline is not None:
        add(properties, "w:outlineLvl", design.outline)


def _table_style(sheet: Element, size: int) -> None:
    style = _style(sheet, "table", table_style_name(size))
    add(add(style, "w:rPr"), "w:sz", size)
    properties = add(style, "w:tblPr")
    borders = add(properties, "w:tblBorders")
    add(borders, "w:top", "single", sz=8, space=0, color="000000")
    add(borders, "w:bottom", "single", sz=8, space=0, color="000000")
    add(borders, "w:insideH", "single", sz=2, space=0, color="BFBFBF")
    padding = add(properties, "w:tblCellMar")
    for side in ("w:left", "w:right"):
        add(padding, side, w=CELL_PADDING, type="dxa")
