"""Type a paragraph's label as text, where automatic numbering would print another."""

from collections.abc import Iterable
from copy import deepcopy
from typing import NamedTuple

from ratebook.document import Mark, Span
from ratebook.ooxml.building import add, add_text, find, make, qualified, remove
from ratebook.ooxml.markup import (
    REVISIONS,
    Element,
    attribute,
    child,
    children,
    name,
    revision,
    value,
    within,
)
from ratebook.ooxml.package import Package
from ratebook.ooxml.properties import ensure, insert, put
from ratebook.read.docx.fields import NUMBER_FIELDS
from ratebook.read.docx.numbering import Counter, Labels, Lists, Place
from ratebook.read.docx.styles import Styles
from ratebook.write.docx.revisions import Revisions
from ratebook.write.tracked.fields import fields_of


class _Label(NamedTuple):
    place: Place
    spans: list[Span]


class LabelWriter:
    def __init__(self, package: Package) -> None:
        self._styles = Styles(package.part("styles"))
        self._numbering = package.part("numbering")
        self._lists = Lists(self._numbering, self._styles)
        self.wanted: dict[Element, str] = {}  # the label that each numbered paragraph should print

    def is_numbered(self, paragraph: Element) -> bool:
        return self._place(child(paragraph, "w:pPr")) is not None

    def restore(self, story: Element) -> None:
        """Have each paragraph print its `wanted` label."""
        counter = Counter()
        for paragraph in find(story, "w:p"):
            if place := self._place(child(paragraph, "w:pPr")):
                trial = deepcopy(counter)
                label = trial.next_label(*place, None)
                if self.wanted.get(paragraph, label) == label:
                    counter = trial
                else:
                    self._type(paragraph, place, [Span(self.wanted[paragraph])], Revisions("", None))

    def type_marked(self, story: Element, revisions: Revisions) -> None:
        """In a redline, type as tracked text each numbering field, and the labels of lists that change."""
        labels, fields = Labels(self._lists), _numbering_fields(story)
        found: dict[Element, _Label] = {}
        changed = set()
        for paragraph in find(story, "w:p"):
            properties = child(paragraph, "w:pPr")
            change = child(properties, "w:pPrChange")
            new = self._styles.paragraph(properties)
            old = new if change is None else self._styles.paragraph(child(change, "w:pPr"))
            mark = revision(child(properties, "w:rPr"), Mark.NONE)
            if mark and (place := self._lists.find(new) or self._lists.find(old)):
                label = labels.of_paragraph(old, new, mark)
                found[paragraph] = _Label(place, list(label))
                _move_to_start(paragraph, found)
                if found[paragraph].spans != list(label) or any(s.mark is not Mark.NONE for s in label):
                    changed.add(place[0].series)
            for instruction, parts in fields.get(paragraph, ()):
                if (own := _mark_of(parts[-1])) and (place := self._lists.find_for_field(instruction, new)):
                    changed.add(place[0].series)  # LibreOffice neither prints these nor counts them
                    _type_field(parts, labels.of_field(instruction, new, own), own, revisions)
        for paragraph, (place, spans) in found.items():
            if place[0].series in changed:
                self._type(paragraph, place, spans, revisions)

    def _place(self, properties: Element | None) -> Place | None:
        return self._lists.find(self._styles.paragraph(properties))

    def _type(self, paragraph: Element, place: Place, label: Iterable[Span], revisions: Revisions) -> None:
        level = self._level(place)
        properties = ensure(paragraph, "w:pPr")
        _take_layout(properties, child(level, "w:pPr"))
        put(ensure(properties, "w:numPr"), "w:numId", 0)
        look = make("w:rPr")
        for setting in (e for source in (properties, level) for e in _settings(child(source, "w:rPr"))):
            remove(look.find(setting.tag))
            insert(look, deepcopy(setting))
        if value(level, "w:numFmt") == "bullet":  # the label is now Unicode, which a symbol font lacks
            remove(child(look, "w:rFonts"))
        holder = make("w:p")
        spans = [span for span in label if span.text]
        for span in spans:
            run = add(revisions.wrap(holder, span.mark), "w:r")
            run.append(deepcopy(look))
            add_text(run, "w:delText" if span.mark is Mark.DELETED else "w:t", span.text)
        if spans and (suffix := value(level, "w:suff")) != "nothing":
            add_text(add(holder, "w:r"), "w:t", " ") if suffix == "space" else add(
                add(holder, "w:r"), "w:tab"
            )
        paragraph[1:1] = list(holder)

    def _level(self, place: Place) -> Element | None:
        found, depth = place
        instances = (n for n in children(self._numbering, "w:num") if attribute(n, "numId") == found.id)
        series = (
            s
            for s in children(self._numbering, "w:abstractNum")
            if attribute(s, "abstractNumId") == found.series
        )
        levels = (level for holder in (*instances, *series) for level in find(holder, "w:lvl"))
        return next((level for level in levels if attribute(level, "ilvl") == str(depth)), None)


def _move_to_start(paragraph: Element, labels: dict[Element, _Label]) -> None:
    """Where one version lacks the breaks before a paragraph, its label there prints before their text."""
    place, spans = labels[paragraph]
    for side in (Mark.DELETED, Mark.INSERTED):
        first = _start_of(paragraph, side)
        moving = [Span(span.text, mark=side) for span in spans if within(span.mark, side)]
        if first is paragraph or not moving:
            continue
        other = Mark.INSERTED if side is Mark.DELETED else Mark.DELETED
        spans[:] = [Span(span.text, mark=other) for span in spans if within(span.mark, other)]
        there = labels.setdefault(first, _Label(place, [])).spans
        if [span.text for span in there] == [span.text for span in moving]:
            there[:] = [Span(span.text) for span in moving]
        else:
            there[:] = sorted((*there, *moving), key=lambda span: span.mark.in_new)


def _start_of(paragraph: Element, side: Mark) -> Element:
    """The first of the paragraphs that run on into this one, in the version that has text marked `side`."""
    first = paragraph
    for before in paragraph.itersiblings(qualified("w:p"), qualified("w:tbl"), preceding=True):
        if name(before) == "w:tbl" or revision(child(before, "w:pPr", "w:rPr"), side):
            break
        if any(within(_mark_of(text), side) for text in find(before, "w:t", "w:delText")):
            first = before
    return first


def _mark_of(element: Element) -> Mark | None:
    mark: Mark | None = Mark.NONE
    for outer in element.iterancestors():
        mark = within(mark, REVISIONS.get(name(outer), Mark.NONE))
    return mark


def _numbering_fields(story: Element) -> dict[Element, list[tuple[str, list[Element]]]]:
    """The instruction and the parts of each, by its paragraph."""
    found: dict[Element, list[tuple[str, list[Element]]]] = {}
    for field, parts in fields_of(story):
        if field.kind in NUMBER_FIELDS and not field.showing:
            paragraph = next(parts[-1].iterancestors(qualified("w:p")), story)
            found.setdefault(paragraph, []).append((field.instruction, parts))
    return found


def _type_field(parts: list[Element], label: Iterable[Span], mark: Mark, revisions: Revisions) -> None:
    """`mark` is that of the revision which the field stands in."""
    last = next(parts[-1].iterancestors(qualified("w:r")), parts[-1])
    holder = make("w:p")
    for span in label:
        run = add(holder if span.mark is mark else revisions.wrap(holder, span.mark), "w:r")
        run.extend(map(deepcopy, children(last, "w:rPr")))
        add_text(run, "w:delText" if span.mark is Mark.DELETED else "w:t", span.text)
    for element in reversed(holder):
        last.addnext(element)
    for part in parts:
        remove(part)


def _settings(properties: Element | None) -> list[Element]:
    """Of a paragraph's break or a list's level, those that its label prints with."""
    kinds = ("w:rFonts", "w:b", "w:i", "w:caps", "w:sz", "w:color", "w:spacing", "w:w")
    return [] if properties is None else [found for kind in kinds for found in children(properties, kind)]


def _take_layout(properties: Element, of_level: Element | None) -> None:
    """Give the paragraph the indents and tab stops that it had from its list."""
    if (indent := child(of_level, "w:ind")) is not None:
        own = ensure(properties, "w:ind")
        has_first_line = bool(attribute(own, "hanging") or attribute(own, "firstLine"))
        for key, setting in indent.items():
            if key not in own.attrib and not (
                has_first_line and str(key).endswith(("}hanging", "}firstLine"))
            ):
                own.set(key, setting)
    for stop in children(child(of_level, "w:tabs"), "w:tab"):
        tabs = ensure(properties, "w:tabs")
        if all(attribute(other, "pos") != attribute(stop, "pos") for other in tabs):
            add(tabs, "w:tab", "left", pos=attribute(stop, "pos"))
