"""Elements by their customary names, such as `w:p`, in both the transitional and the strict dialect."""

from collections.abc import Iterator
from functools import lru_cache

from lxml import etree

from ratebook.document import Mark

Element = etree._Element

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
}
_STRICT = {
    "w": "http://purl.oclc.org/ooxml/wordprocessingml/main",
    "m": "http://purl.oclc.org/ooxml/officeDocument/math",
    "r": "http://purl.oclc.org/ooxml/officeDocument/relationships",
}
_PREFIXES = {address: prefix for dialect in (NAMESPACES, _STRICT) for prefix, address in dialect.items()}

REVISIONS = {
    "w:ins": Mark.INSERTED,
    "w:del": Mark.DELETED,
    "w:moveFrom": Mark.MOVED_FROM,
    "w:moveTo": Mark.MOVED_TO,
    "w:cellIns": Mark.INSERTED,
    "w:cellDel": Mark.DELETED,
}


def name(element: Element) -> str:
    """`w:p` or `m:r`; the bare name in any other namespace."""
    return _short_name(element.tag)


@lru_cache(maxsize=4096)
def _short_name(tag: str) -> str:
    address, _, local = tag.lstrip("{").rpartition("}")
    return f"{_PREFIXES[address]}:{local}" if address in _PREFIXES else local


def child(element: Element | None, *path: str) -> Element | None:
    for wanted in path:
        if element is None:
            return None
        for inner in element:
            if _short_name(inner.tag) == wanted:
                element = inner
                break
        else:
            return None
    return element


def children(element: Element | None, wanted: str) -> Iterator[Element]:
    return (inner for inner in (() if element is None else element) if name(inner) == wanted)


def attribute(element: Element | None, key: str, prefix: str = "w") -> str:
    if element is None:
        return ""
    return element.get(f"{{{NAMESPACES[prefix]}}}{key}") or element.get(f"{{{_STRICT[prefix]}}}{key}") or ""


def value(element: Element | None, *path: str) -> str:
    return attribute(child(element, *path), "val")


def integer(text: str) -> int | None:
    try:
        return int(text)
    except ValueError:
        return None


def is_on(switch: Element | None, prefix: str = "w") -> bool:
    return switch is not None and attribute(switch, "val", prefix) not in ("0", "false", "off", "none")


def preferred(alternatives: Element) -> Element | None:
    """The one branch of an `AlternateContent` that Word shows; the others repeat it for older programs."""
    return next(iter(alternatives), None)


def within(outer: Mark | None, inner: Mark | None) -> Mark | None:
    """The mark of a revision inside another; None for what was inserted and then deleted."""
    if outer is Mark.NONE or inner is None:
        return inner
    if inner is Mark.NONE or outer is None:
        return outer
    return inner if inner.in_new == outer.in_new else None


def revision(properties: Element | None, outer: Mark | None) -> Mark | None:
    """The mark that these properties give to their paragraph break, row or cell."""
    for element in () if properties is None else properties:
        outer = within(outer, REVISIONS.get(name(element), Mark.NONE))
    return outer
