"""Bind laid-out parts into one PDF, with page numbers, change bars, links and bookmarks."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

from ratebook.write.html.views import Entry
from ratebook.write.pdf.part import Font, Page, Part

_HEADROOM = 12  # points shown above the target of a link


@dataclass(frozen=True, slots=True)
class Leaf:
    """One page of one part."""

    part: Part
    index: int

    @property
    def page(self) -> Page:
        return self.part.pages[self.index]


def bind(
    leaves: Sequence[tuple[Leaf, Leaf | None]], fonts: Part, headings: Sequence[Entry], title: str
) -> bytes:
    """Each page comes with the page that holds its number, if it has one. `fonts` has the shared fonts."""
    binder = _Binder(fonts)
    pages = [(leaf.page, binder.add(leaf, folio)) for leaf, folio in leaves]
    places: dict[str, list[object]] = {}
    for page, bound in pages:
        for name, (_, top, _, _) in page.anchors.items():
            places.setdefault(name, [bound.indirect_reference, "/XYZ", 0, page.height - top + _HEADROOM, 0])
    for page, bound in pages:
        binder.link(page, bound, places)
    binder.bookmark([entry for entry in headings if entry.id in places], places)
    return binder.finish(title)


def _object(value: Any) -> Any:
    """Python data as PDF objects; strings are names."""
    if isinstance(value, PdfObject):
        return value
    if isinstance(value, dict):
        return DictionaryObject({NameObject(key): _object(inner) for key, inner in value.items()})
    if isinstance(value, list):
        return ArrayObject(map(_object, value))
    if isinstance(value, str):
        return NameObject(value)
    return NumberObject(value) if isinstance(value, int) else FloatObject(round(value, 2))


def _covers(shared: Font | None, font: Font) -> bool:
    return bool(shared and shared.complete and font.complete and font.glyphs.keys() <= shared.glyphs.keys())


class _Binder:
    def __init__(self, fonts: Part) -> None:
        self.writer = PdfWriter()
        self.writer.pdf_header = "%PDF-1.7"
        self.fonts = fonts
        self.readers: dict[int, PdfReader] = {}
        self.resources: dict[int, Any] = {}
        self.save_state = self.stream(b"q")

    def keep(self, value: Any) -> IndirectObject:
        return self.writer._add_object(_object(value))

    def stream(self, data: bytes, entries: Mapping[str, object] | None = None) -> IndirectObject:
        stream = DecodedStreamObject()
        stream.set_data(data)
        stream.update(_object(dict(entries or {})))
        return self.keep(stream.flate_encode() if len(data) > 200 else stream)

    def source(self, part: Part, index: int) -> Any:
        if id(part) not in self.readers:
            self.readers[id(part)] = PdfReader(io.BytesIO(part.pdf))
        return self.readers[id(part)].pages[index]

    def resources_of(self, part: Part) -> Any:
        """All the pages of a part have the same resources. Its fonts give way to the shared ones."""
        if id(part) not in self.resources:
            own = self.source(part, 0)["/Resources"]
            shared = self.source(self.fonts, 0)["/Resources"]["/Font"]
            for name, font in part.fonts.items():
                if _covers(self.fonts.fonts.get(name), font):
                    own["/Font"][NameObject(f"/{name}")] = shared.raw_get(f"/{name}").clone(self.writer)
            self.resources[id(part)] = own.clone(self.writer)
        return self.resources[id(part)]

    def add(self, leaf: Leaf, folio: Leaf | None) -> PageObject:
        page, resources = leaf.page, self.resources_of(leaf.part)
        overlay = ["Q"]
        for (left, top, right, bottom), colour in page.rules:
            rectangle = f"{left:.2f} {page.height - bottom:.2f} {right - left:.2f} {bottom - top:.2f}"
            overlay.append(f"q {' '.join(f'{part:.4f}' for part in colour)} rg {rectangle} re f Q")
        if folio:
            form = {
                "/Type": "/XObject",
                "/Subtype": "/Form",
                "/BBox": [0, 0, page.width, page.height],
                "/Resources": self.resources_of(folio.part).indirect_reference,
            }
            drawing = self.source(folio.part, folio.index)["/Contents"].get_data()
            resources["/XObject"][NameObject(f"/Folio{leaf.index}")] = self.stream(drawing, form)
            overlay.append(f"/Folio{leaf.index} Do")
        text = self.source(leaf.part, leaf.index).raw_get("/Contents").clone(self.writer)
        bound = self.writer.add_blank_page(page.width, page.height)
        contents = [self.save_state, text, self.stream("\n".join(overlay).encode())]
        bound.update(_object({"/Resources": resources.indirect_reference, "/Contents": contents}))
        return bound

    def link(self, page: Page, bound: PageObject, places: Mapping[str, list[object]]) -> None:
        links = [
            {
                "/Type": "/Annot",
                "/Subtype": "/Link",
                "/Rect": [left, page.height - bottom, right, page.height - top],
                "/Border": [0, 0, 0],
                "/Dest": places[target],
            }
            for target, (left, top, right, bottom) in page.links
            if target in places
        ]
        if links:
            bound[NameObject("/Annots")] = ArrayObject(map(self.keep, links))

    def bookmark(self, headings: Sequence[Entry], places: Mapping[str, list[object]]) -> None:
        """Written directly, since pypdf's own way takes time with the square of the number of bookmarks."""
        if not headings:
            return
        root = self.keep({"/Type": "/Outlines"})
        parents: list[tuple[int, Any]] = [(-1, root)]
        for entry in headings:
            while parents[-1][0] >= entry.level:
                parents.pop()
            parent = parents[-1][1]
            title = TextStringObject(f"{entry.label} {entry.text}".strip())
            item = self.keep({"/Title": title, "/Parent": parent, "/Dest": places[entry.id]})
            family = parent.get_object()
            if "/Last" in family:
                family["/Last"][NameObject("/Next")] = item
                item.get_object().update(_object({"/Prev": family.raw_get("/Last")}))  # type: ignore[union-attr]
            # A negative count shows the bookmark closed.
            count = family.get("/Count", 0) + (1 if parent is root else -1)
            family.update(_object({"/First": family.get("/First", item), "/Last": item, "/Count": count}))
            parents.append((entry.level, item))
        self.writer.root_object.update(_object({"/Outlines": root, "/PageMode": "/UseOutlines"}))

    def finish(self, title: str) -> bytes:
        self.writer.metadata = {"/Producer": "ratebook", **({"/Title": title} if title else {})}
        self.writer.root_object[NameObject("/Lang")] = TextStringObject("en")
        output = io.BytesIO()
        self.writer.write(output)
        return output.getvalue()
