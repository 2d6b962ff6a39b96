"""Bind laid-out parts into one PDF, with page numbers, change bars, links, bookmarks and tags."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pydyf

from ratebook.write.html.views import Entry
from ratebook.write.pdf.objects import STREAM, Written, as_syntax
from ratebook.write.pdf.part import Font, Page, Part
from ratebook.write.pdf.structure import BoundPage, add_structure

_HEADROOM = 12  # points shown above the target of a link


@dataclass(frozen=True, slots=True)
class Leaf:
    """A page of a part."""

    part: Part
    page: Page


# A page, and the page with its number or its frame that is laid over it.
Overlaid = tuple[Leaf, Leaf | None]


def bind(
    leaves: Sequence[Overlaid], fonts: Part, headings: Sequence[Entry], title: str, language: str
) -> bytes:
    """`fonts` has the shared fonts."""
    binder = _Binder(fonts)
    pages = [
        (leaf.page, BoundPage(leaf.part, leaf.page.number, binder.add(leaf, folio))) for leaf, folio in leaves
    ]
    places: dict[str, bytes] = {}
    for page, bound in pages:
        for name, (_, top, _, _) in page.anchors.items():
            place = pydyf.Array([bound.dictionary.reference, "/XYZ", 0, page.height - top + _HEADROOM, 0])
            places.setdefault(name, place.data)
    for page, bound in pages:
        binder.link(page, bound, places)
    binder.bookmark([entry for entry in headings if entry.id in places], places)
    title = title or next((f"{entry.label} {entry.text}".strip() for entry in headings), "Untitled")
    add_structure(binder.pdf, binder.keep, [bound for _, bound in pages], title)
    return binder.finish(title, language)


def _covers(shared: Font | None, font: Font) -> bool:
    return bool(shared and shared.complete and font.complete and font.glyphs.keys() <= shared.glyphs.keys())


class _Binder:
    def __init__(self, fonts: Part) -> None:
        self.pdf = pydyf.PDF()
        self.fonts = fonts
        self.copies: dict[tuple[int, int], bytes] = {}
        self.save_state = self.keep(pydyf.Stream([b"q"])).reference

    def keep(self, value: Any) -> Any:
        value = pydyf.Dictionary(value) if type(value) is dict else value
        self.pdf.add_object(value)
        return value

    def syntax(self, part: Part, data: Any) -> bytes:
        return as_syntax(data, lambda number: self.copy(part, number))

    def copy(self, part: Part, number: int) -> bytes:
        """The reference to our copy of a part's object. Its fonts give way to the shared ones."""
        if (id(part), number) not in self.copies:
            for name, font in part.fonts.items():
                shared = self.fonts.fonts.get(name)
                if font.number == number and part is not self.fonts and shared and _covers(shared, font):
                    return self.copy(self.fonts, shared.number)
            copied, data = self.keep(Written()), part.objects[str(number)]
            self.copies[id(part), number] = copied.reference
            copied.data = self.syntax(part, data)
            copied.compressible = not (isinstance(data, dict) and STREAM in data)
        return self.copies[id(part), number]

    def add(self, leaf: Leaf, folio: Leaf | None) -> Any:
        part, page = leaf.part, leaf.page
        box = pydyf.Array([0, 0, page.width, page.height])
        own = part.objects[str(part.resources)]
        resources = pydyf.Dictionary({key: self.syntax(part, value) for key, value in own.items()})
        overlay = pydyf.Stream([b"Q", b"/Artifact BMC"], compress=bool(page.rules))
        for (left, top, right, bottom), colour in page.rules:
            overlay.set_color_rgb(*colour)
            overlay.rectangle(left, page.height - bottom, right - left, bottom - top)
            overlay.fill()
        overlay.end_marked_content()
        if folio:
            pictures = {key: self.syntax(part, value) for key, value in own["XObject"].items()}
            resources["XObject"] = pydyf.Dictionary({**pictures, "Folio": self.form(folio)})
            overlay.stream.append(b"/Artifact <</Type /Pagination>> BDC /Folio Do EMC")
        contents = [self.save_state, self.copy(part, page.contents), self.keep(overlay).reference]
        bound = pydyf.Dictionary({"Type": "/Page", "Parent": self.pdf.pages.reference, "MediaBox": box})
        bound.update(Resources=resources, Contents=pydyf.Array(contents))
        self.pdf.add_page(bound)
        return bound

    def form(self, leaf: Leaf) -> Any:
        """A whole page as a picture that another page can draw."""
        part, page = leaf.part, leaf.page
        entries = {"Type": "/XObject", "Subtype": "/Form", "BBox": f"[0 0 {page.width} {page.height}]"}
        form = self.keep(Written())
        form.data = self.syntax(
            part, {**entries, "Resources": part.resources, **part.objects[str(page.contents)]}
        )
        form.compressible = False
        return form.reference

    def link(self, page: Page, bound: BoundPage, places: Mapping[str, bytes]) -> None:
        links = {
            index: {
                "Type": "/Annot",
                "Subtype": "/Link",
                "Rect": pydyf.Array([left, page.height - bottom, right, page.height - top]),
                "Border": "[0 0 0]",
                "Dest": places[target],
                "Contents": pydyf.String(words or target),
            }
            for index, (target, (left, top, right, bottom), words) in enumerate(page.links)
            if target in places
        }
        bound.links = {index: self.keep(link) for index, link in links.items()}
        if links:
            bound.dictionary["Annots"] = pydyf.Array([link.reference for link in bound.links.values()])

    def bookmark(self, headings: Sequence[Entry], places: Mapping[str, bytes]) -> None:
        if not headings:
            return
        root = self.keep({"Type": "/Outlines", "Count": 0})
        path = [(-1, root)]
        last_child: dict[int, Any] = {}
        for entry in headings:
            while path[-1][0] >= entry.level:
                path.pop()
            parent = path[-1][1]
            title = pydyf.String(f"{entry.label} {entry.text}".strip())
            item = self.keep({"Title": title, "Parent": parent.reference, "Dest": places[entry.id]})
            if before := last_child.get(parent.number):
                before["Next"], item["Prev"] = item.reference, before.reference
            last_child[parent.number] = item
            parent.setdefault("First", item.reference)
            parent["Last"] = item.reference
            # A negative count shows the bookmark closed.
            parent["Count"] = parent.get("Count", 0) + (1 if parent is root else -1)
            path.append((entry.level, item))
        self.pdf.catalog.update(Outlines=root.reference, PageMode="/UseOutlines")

    def finish(self, title: str, language: str) -> bytes:
        self.pdf.info["Producer"] = pydyf.String("ratebook")
        self.pdf.info["Title"] = pydyf.String(title)
        self.pdf.catalog["Lang"] = pydyf.String(language)
        output = io.BytesIO()
        self.pdf.write(output, compress=True)
        return output.getvalue()
