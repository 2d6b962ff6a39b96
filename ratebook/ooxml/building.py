"""Build and edit WordprocessingML elements by their customary names."""

import re
from functools import cache

from lxml import etree

from ratebook.ooxml.markup import NAMESPACES, Element

_ADDRESSES = {**NAMESPACES, "xml": "http://www.w3.org/XML/1998/namespace"}
_ONLY_W = {"w": NAMESPACES["w"]}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@cache
def qualified(name: str) -> str:
    prefix, _, local = name.partition(":")
    return f"{{{_ADDRESSES[prefix]}}}{local}"


def root(name: str) -> Element:
    return etree.Element(qualified(name), nsmap=NAMESPACES)


def add(parent: Element, name: str, /, val: object = None, **attributes: object) -> Element:
    """A new last child. Its attributes are in its own namespace."""
    return _set(etree.SubElement(parent, qualified(name)), name, val, attributes)


def _set(element: Element, name: str, val: object, attributes: dict[str, object]) -> Element:
    if val is not None:
        attributes["val"] = val
    for key, setting in attributes.items():
        element.set(qualified(f"{name[0]}:{key}"), legal(str(setting)))
    return element


def add_text(parent: Element, name: str, text: str) -> None:
    element = etree.SubElement(parent, qualified(name))
    element.text = legal(text)
    element.set(qualified("xml:space"), "preserve")


def make(name: str, /, val: object = None, **attributes: object) -> Element:
    """As `add`, for an element that has no place yet."""
    return _set(etree.Element(qualified(name), nsmap=_ONLY_W), name, val, attributes)


def find(element: Element, *names: str) -> list[Element]:
    """All of these kinds at any depth, in order."""
    return list(element.iter(*map(qualified, names)))


def remove(element: Element | None) -> None:
    if element is not None and (parent := element.getparent()) is not None:
        parent.remove(element)


def unwrap(element: Element) -> None:
    """Put the element's children in its place."""
    for inner in list(element):
        element.addprevious(inner)
    remove(element)


def legal(text: str) -> str:
    """With a stand-in for each character that XML cannot hold."""
    return _NOT_XML.sub(lambda match: " " if match[0].isspace() else "\ufffd", text)


def serialized(element: Element) -> bytes:
    return etree.tostring(element, xml_declaration=True, encoding="UTF-8", standalone=True)


def field_part(paragraph: Element, kind: str) -> None:
    add(add(paragraph, "w:r"), "w:fldChar", fldCharType=kind)


def begin_field(paragraph: Element, instruction: str) -> None:
    """Open a field; what is added next is its stored result, up to `field_part(paragraph, "end")`."""
    field_part(paragraph, "begin")
    add_text(add(paragraph, "w:r"), "w:instrText", f" {instruction} ")
    field_part(paragraph, "separate")


def add_field(paragraph: Element, instruction: str, result: str = "") -> None:
    begin_field(paragraph, instruction)
    add_text(add(paragraph, "w:r"), "w:t", result)
    field_part(paragraph, "end")
