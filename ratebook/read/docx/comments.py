"""Comments in the margin, each with the words that it is on."""

from collections import defaultdict
from collections.abc import Iterator

from ratebook.document import Comment, Origin
from ratebook.ooxml.markup import Element, attribute, children, name
from ratebook.ooxml.package import Package, Part

_PRINTED = ("{*}t", "{*}tab", "{*}br", "{*}p")


def read_comments(package: Package) -> tuple[Comment, ...]:
    """In the order of the text. One that the text no longer calls is not shown by Word, and is left out."""
    written = {attribute(found, "id"): found for found in children(package.part("comments"), "w:comment")}
    parts = (package.main, *package.parts("footnotes"), *package.parts("endnotes")) if written else ()
    return tuple(
        Comment(attribute(comment, "author"), _text(comment), words, attribute(comment, "date"), origin)
        for part in parts
        for comment_id, words, origin in _anchors(part)
        if (comment := written.pop(comment_id, None)) is not None
    )


def _anchors(part: Part) -> Iterator[tuple[str, str, Origin]]:
    """Each comment's id, the words in its range, and the paragraph in which the range begins."""
    words: defaultdict[str, list[str]] = defaultdict(list)
    paragraphs: dict[str, Element | None] = {}
    open_ranges: set[str] = set()
    for element in part.root.iter(
        "{*}commentRangeStart", "{*}commentRangeEnd", "{*}commentReference", *_PRINTED
    ):
        tag = name(element)
        if tag == "w:commentRangeEnd":
            open_ranges.discard(attribute(element, "id"))
        elif tag == "w:commentRangeStart":
            open_ranges.add(attribute(element, "id"))
            paragraphs[attribute(element, "id")] = _paragraph_of(element)
        elif tag == "w:commentReference":
            open_ranges.discard(attribute(element, "id"))
            if paragraphs.get(attribute(element, "id")) is None:
                paragraphs[attribute(element, "id")] = _paragraph_of(element)
        else:
            for comment_id in open_ranges:
                words[comment_id].append(_printed(element))
    for comment_id, paragraph in paragraphs.items():
        yield comment_id, " ".join("".join(words[comment_id]).split()), part.origin(paragraph)


def _paragraph_of(element: Element) -> Element | None:
    return next(element.iterancestors("{*}p"), None)


def _printed(element: Element) -> str:
    return element.text or "" if name(element) in ("w:t", "m:t") else " "


def _text(comment: Element) -> str:
    lines = ("".join(map(_printed, line.iter(*_PRINTED))).strip() for line in comment.iter("{*}p"))
    return "\n".join(filter(None, lines))
