"""Type a paragraph's label as text, where automatic numbering would print another."""

from collections.abc import Iterable
from copy import deepcopy

from ratebook.document import Mark, Span
from ratebook.ooxml.building import add, add_text, find, make, remove
from ratebook.ooxml.markup import Element, attribute, child, children, revision, value
from ratebook.ooxml.package import Package
from ratebook.ooxml.properties import ensure, insert, put
from ratebook.read.docx.numbering import Counter, Labels, Lists, Place
from ratebook.read.docx.styles import Styles
from ratebook.write.docx.revisions import Revisions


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
        """In a redline, type as tracked text all the labels of each list in which one changes."""
        labels = Labels(self._lists)
        found = []
        for paragraph in find(story, "w:p"):
            new = child(paragraph, "w:pPr")
            change = child(new, "w:pPrChange")
            old = new if change is None else child(change, "w:pPr")
            mark = revision(child(new, "w:rPr"), Mark.NONE)
            if mark and (place := self._place(new) or self._place(old)):
                label = labels.of_paragraph(self._styles.paragraph(old), self._styles.paragraph(new), mark)
                found.append((paragraph, place, label))
        changed = {
            place[0].series for _, place, label in found if any(s.mark is not Mark.NONE for s in label)
        }
        for paragraph, place, label in found:
            if place[0].series in changed:
                self._type(paragraph, place, label, revisions)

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
