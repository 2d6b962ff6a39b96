"""Tag a part for accessibility: mark what each page paints, and build the tree of tags from the HTML.

WeasyPrint's own tags begin anew on every page, count running heads as text and know nothing of our lists and
notes, which are paragraphs and floats in the HTML.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pydyf

from ratebook.write.pdf.boxes import classes_of, is_picture, is_text, leaves_of, placed
from ratebook.write.pdf.part import Tag

_ROLES = {
    "p": "P",
    "section": "Sect",
    "nav": "Sect",
    "blockquote": "BlockQuote",
    "a": "Link",
    "img": "Figure",
}
_ROLES |= {"table": "Table", "thead": "THead", "tbody": "TBody", "tfoot": "TFoot", "caption": "Caption"}
_ROLES |= {"ul": "L", "ol": "L", "ins": "Span", "del": "Span"}
_ROLES |= {name: name.upper() for name in ("h1", "h2", "h3", "h4", "h5", "h6", "tr", "th", "td")}
_GROUPS = ("Document", "Sect")  # they hold other tags, and no text of their own
_DECORATIONS = {"ins": "/Underline", "del": "/LineThrough"}
_NUMBERINGS = {
    r"\d+": "Decimal",
    "[ivx]{2,}|i": "LowerRoman",
    "[IVX]{2,}|I": "UpperRoman",
    "[a-z]+": "LowerAlpha",
    "[A-Z]+": "UpperAlpha",
    "•": "Disc",
}
_PAGINATION = b"/Artifact <</Type /Pagination>> BDC"
_HEADER = b"/Artifact <</Type /Pagination /Subtype /Header>> BDC"
_FOOTER = b"/Artifact <</Type /Pagination /Subtype /Footer>> BDC"
_LAYOUT = b"/Artifact <</Type /Layout>> BDC"


class Marks:
    """The marked content of one page. It stands in for the two methods with which WeasyPrint marks it."""

    def __init__(self) -> None:
        self.openings: dict[int, bytes] = {}  # the operator that opens each text or picture, by identity
        self.count = 0  # of those that are content and not artifacts
        self._operators: list[bytes] = []
        self._is_open = False

    def attach(self, stream: Any) -> None:
        self._operators = stream.stream
        stream.marked = lambda box, _: self._around(self.openings.get(id(box), _PAGINATION))
        stream.artifact = lambda: self._around(b"/Artifact BMC")

    @contextmanager
    def _around(self, opening: bytes) -> Iterator[None]:
        if self._is_open:  # an underline belongs to its text
            yield
            return
        self._is_open = True
        self._operators.append(opening)
        yield
        self._operators.append(b"EMC")
        self._is_open = False


class Tagger:
    """Takes the pages of one part in order. An element that runs over several pages has one tag."""

    def __init__(self, html: Any) -> None:
        self.root = Tag("Document")
        self._parents = {child: parent for parent in html.iter() for child in parent}
        self._tags: dict[Any, Tag] = {html: self.root}
        self._loose: dict[Any, Tag] = {}  # paragraphs for the text of elements that have no tag
        self._items: dict[Any, Tag] = {}
        self._first_pages: dict[Any, int] = {}  # of the heads of tables

    def page(self, number: int, page_box: Any, links: dict[int, int]) -> Marks:
        """`links` has the index among the page's links of each link's box, by identity."""
        self._number, self._links, self._marks = number, links, Marks()
        for area in page_box.children:
            if (margin := getattr(area, "at_keyword", "@footnote")) == "@footnote":
                self._visit(area)
            else:
                self._leave_out(area, _HEADER if margin.startswith("@top") else _FOOTER)
        return self._marks

    def _leave_out(self, box: Any, opening: bytes) -> None:
        self._marks.openings.update(dict.fromkeys(map(id, leaves_of(box)), opening))

    def _visit(self, box: Any) -> None:
        element = box.element
        if element is not None and self._repeats(element):
            self._leave_out(box, _PAGINATION)
        elif element is not None and (is_text(box) or is_picture(box)):
            self._mark(box)
        else:
            tag = self._tag(element)
            if id(box) in self._links:
                tag.kids.append(["link", self._number, self._links[id(box)]])
            for child in box.children:
                self._visit(placed(child))

    def _repeats(self, element: Any) -> bool:
        """Whether it is there only because a page ended: a table's head again, or "(continued)"."""
        if element.tag == "thead":
            return self._first_pages.setdefault(element, self._number) != self._number
        return bool(element.get("aria-hidden") == "true")

    def _mark(self, box: Any) -> None:
        element, marks = box.element, self._marks
        if is_text(box) and (not box.text.strip() or "leader" in classes_of(element)):
            self._leave_out(box, _LAYOUT)
            return
        tag = self._tag(element)
        if tag.role in _GROUPS:
            tag = self._loose[element] = self._loose.get(element) or tag.add("P")
        tag.kids.append(["content", self._number, marks.count])
        marks.openings[id(box)] = f"/{tag.role} <</MCID {marks.count}>> BDC".encode()
        marks.count += 1

    def _tag(self, element: Any) -> Tag:
        """The element's tag; or, if it needs none, that of the nearest element around it."""
        if element not in self._tags:
            parent = self._parents.get(element)
            self._tags[element] = self.root if parent is None else self._new(element, parent)
        return self._tags[element]

    def _new(self, element: Any, parent: Any) -> Tag:
        outer, classes = self._tag(parent), classes_of(element)
        depth = int(element.get("data-depth", 0))
        if "item" in classes or "where" in classes or element.tag == "li":
            return self._list_item(element, _inside_items(outer, depth - ("item" in classes)))
        if "label" in classes and parent in self._items:
            self._items[parent].kids.insert(0, label := Tag("Lbl"))
            return label
        if "call" in classes:
            return self._note(element, parent)
        if "entry" in classes:
            outer = (_last(outer, "TOC") or outer.add("TOC")).add("TOCI")
        outer = _inside_items(outer, depth)
        role = "Caption" if "caption" in classes else _ROLES.get(element.tag)
        return outer.add(role, **_entries(element)) if role else outer

    def _list_item(self, element: Any, outer: Tag) -> Tag:
        label = "".join(element[0].itertext()) if len(element) and "label" in classes_of(element[0]) else ""
        numbering = _numbering(label) if "item" in classes_of(element) else "None"
        series = outer if outer.role == "L" else _last(outer, "L")
        if series is None or (
            series is not outer and ("/None" in series.entries["A"]) != (numbering == "None")
        ):
            series = outer.add("L", A=f"<</O /List /ListNumbering /{numbering}>>")
        item = self._items[element] = series.add("LI")
        return item.add("LBody").add("P")

    def _note(self, call: Any, parent: Any) -> Tag:
        """The tag of a call, with that of its note after it, though the note is at the foot of the page."""
        outer, siblings = self._tag(parent), list(parent)
        reference, note = outer.add("Reference"), outer.add("Note")
        for portion in siblings[siblings.index(call) + 1 :]:
            if "footnote" not in classes_of(portion):
                break
            self._tags[portion] = note
        return reference


def _last(tag: Tag, role: str) -> Tag | None:
    last = tag.kids[-1] if tag.kids else None
    return last if isinstance(last, Tag) and last.role == role else None


def _inside_items(tag: Tag, depth: int) -> Tag:
    """The body of the open list item at this depth. A part or a sheet may begin below the first depth."""
    for _ in range(depth):
        series = _last(tag, "L")
        if series is None or "/None" in series.entries.get("A", ""):
            break
        tag = ((item := _last(series, "LI")) and _last(item, "LBody")) or tag
    return tag


def _numbering(label: str) -> str:
    bare = label.strip(" ().\u2060")
    return next((name for pattern, name in _NUMBERINGS.items() if re.fullmatch(pattern, bare)), "Decimal")


def _entries(element: Any) -> dict[str, str]:
    if element.tag in ("th", "td"):
        scope = "/Scope /Row" if element.get("scope") == "row" else "/Scope /Column" * (element.tag == "th")
        spans = [(key, element.get(key.lower(), "")) for key in ("ColSpan", "RowSpan")]
        attributes = "".join(f"/{key} {int(span)} " for key, span in spans if span.isdecimal()) + scope
        return {"A": f"<</O /Table {attributes}>>"} if attributes else {}
    if element.tag in _DECORATIONS:
        return {"A": f"<</O /Layout /TextDecorationType {_DECORATIONS[element.tag]}>>"}
    words = {"Alt": element.get("alt"), "T": element.get("aria-label")}
    return {key: pydyf.String(text).data.decode("latin-1") for key, text in words.items() if text}
