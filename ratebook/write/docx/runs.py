"""Runs of text, and how they look."""

import re

from ratebook.document import Mark, Span, Style
from ratebook.ooxml.building import add, add_text
from ratebook.ooxml.markup import Element
from ratebook.write.docx.revisions import Revisions

# In the order that the schema gives them.
_PROPERTIES = (
    (Style.BOLD, "w:b", None),
    (Style.ITALIC, "w:i", None),
    (Style.STRIKE, "w:strike", None),
    (Style.HIGHLIGHT, "w:highlight", "yellow"),
    (Style.UNDERLINE, "w:u", "single"),
)
_ELEMENTS = {"\t": "w:tab", "\n": "w:br"}
_SPECIAL = re.compile(r"([\t\n])")


def add_run(parent: Element, span: Span, mark: Mark, revisions: Revisions) -> None:
    run = add(parent, "w:r")
    if span.style is not Style.PLAIN or span.former_style is not None:
        properties = add_look(run, span.style)
        if span.former_style is not None:
            add_look(revisions.add(properties, "w:rPrChange"), span.former_style)
    for part in _SPECIAL.split(span.text):
        if part in _ELEMENTS:
            add(run, _ELEMENTS[part])
        elif part:
            add_text(run, "w:delText" if mark is Mark.DELETED else "w:t", part)


def add_look(parent: Element, style: Style) -> Element:
    properties = add(parent, "w:rPr")
    for flag, name, setting in _PROPERTIES:
        if flag in style:
            add(properties, name, setting)
    if style & (Style.SUBSCRIPT | Style.SUPERSCRIPT):
        add(properties, "w:vertAlign", "subscript" if Style.SUBSCRIPT in style else "superscript")
    return properties
