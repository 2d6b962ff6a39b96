"""Join the tags of the parts into the structure tree of the bound PDF, as PDF/UA-1 asks."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from html import escape
from typing import Any

import pydyf

from ratebook.write.pdf.objects import Written
from ratebook.write.pdf.part import Part, Tag

_CELLS = ("TH", "TD")
_HEADINGS = {f"H{level}": level for level in range(1, 7)}
_METADATA = """<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:pdfuaid="http://www.aiim.org/pdfua/ns/id/" pdfuaid:part="1">
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{title}</rdf:li></rdf:Alt></dc:title>
</rdf:Description></rdf:RDF></x:xmpmeta>
<?xpacket end="r"?>"""


@dataclass
class BoundPage:
    part: Part
    number: int  # within its part
    dictionary: Any
    links: dict[int, Any] = field(default_factory=dict)  # the annotations, by index among the page's links
    owners: dict[int, bytes] = field(default_factory=dict)  # the tag of each marked content, by its number


def add_structure(pdf: Any, keep: Callable[[Any], Any], pages: Sequence[BoundPage], title: str) -> None:
    """`keep` adds an object to the PDF. Tags of pages that were left out are dropped."""
    root = keep({"Type": "/StructTreeRoot"})
    document = keep({"Type": "/StructElem", "S": "/Document", "P": root.reference})
    tree = _Tree(keep, pages)
    document["K"] = pydyf.Array([tree.write(tag, part, document.reference) for part, tag in tree.top_tags()])
    owners: list[Any] = []
    for key, page in enumerate(pages):
        page.dictionary.update(StructParents=key, Tabs="/S")
        owners += [key, pydyf.Array([reference for _, reference in sorted(page.owners.items())])]
    for key, (annotation, reference) in enumerate(tree.links, len(pages)):
        annotation["StructParent"] = key
        owners += [key, reference]
    root.update(K=document.reference, ParentTree=keep({"Nums": pydyf.Array(owners)}).reference)
    if tree.notes:
        names = [each for name, reference in tree.notes.items() for each in (pydyf.String(name), reference)]
        root["IDTree"] = keep({"Names": pydyf.Array(names)}).reference
    metadata = _METADATA.format(title=escape(title)).encode(errors="replace")
    pdf.catalog.update(
        StructTreeRoot=root.reference,
        MarkInfo="<</Marked true>>",
        ViewerPreferences="<</DisplayDocTitle true>>",
        Metadata=keep(pydyf.Stream([metadata], {"Type": "/Metadata", "Subtype": "/XML"})).reference,
    )


class _Tree:
    def __init__(self, keep: Callable[[Any], Any], pages: Sequence[BoundPage]) -> None:
        self._keep, self._pages = keep, pages
        self._places = {(id(page.part), page.number): place for place, page in enumerate(pages)}
        self._open_headings: list[int] = []
        self.links: list[tuple[Any, bytes]] = []  # each annotation, and its tag
        self.notes: dict[str, bytes] = {}

    def top_tags(self) -> list[tuple[Part, Tag]]:
        """In the order of the pages, which for tariff sheets is not that of the parts."""
        parts = {id(page.part): page.part for page in self._pages}.values()
        placed = [(self._first_place(tag, part), part, tag) for part in parts for tag in part.tags]
        kept = [(place, part, tag) for place, part, tag in placed if place is not None]
        return [(part, tag) for _, part, tag in sorted(kept, key=lambda entry: entry[0])]

    def _first_place(self, tag: Tag, part: Part) -> int | None:
        for kid in tag.kids:
            place = (
                self._first_place(kid, part) if isinstance(kid, Tag) else self._places.get((id(part), kid[1]))
            )
            if place is not None:
                return place
        return None

    def write(self, tag: Tag, part: Part, parent: bytes) -> bytes:
        written = self._keep(Written())
        reference: bytes = written.reference
        role, entries = self._role(tag.role), [f"/{key} {value}" for key, value in tag.entries.items()]
        if role == "Note":
            self.notes[name := f"note-{len(self.notes) + 1:06}"] = reference
            entries.append(f"/ID ({name})")
        first = self._first_place(tag, part)
        own = None if first is None else self._pages[first]
        if own:
            entries.append(f"/Pg {own.dictionary.reference.decode()}")
        kids = b" ".join(self._kids(tag, part, reference, own))
        head = f"<</Type /StructElem /S /{role} {' '.join(entries)} /P ".encode("latin-1")
        written.data = b"%b%b /K [%b]>>" % (head, parent, kids)
        return reference

    def _kids(self, tag: Tag, part: Part, reference: bytes, own: BoundPage | None) -> Iterable[bytes]:
        for kid in tag.kids:
            if isinstance(kid, Tag):
                # An empty cell holds the others in their columns, and an empty body keeps its item whole.
                if kid.role in (*_CELLS, "LBody") or self._first_place(kid, part) is not None:
                    yield self.write(kid, part, reference)
                continue
            kind, number, index = kid
            if (place := self._places.get((id(part), number))) is None:
                continue
            page = self._pages[place]
            on_page = page.dictionary.reference
            if kind == "content":
                page.owners[index] = reference
                yield b"%d" % index if page is own else b"<</Type /MCR /Pg %b /MCID %d>>" % (on_page, index)
            elif annotation := page.links.get(index):
                self.links.append((annotation, reference))
                yield b"<</Type /OBJR /Pg %b /Obj %b>>" % (on_page, annotation.reference)

    def _role(self, role: str) -> str:
        """Headings begin at H1 and skip no level, whatever levels the text has or the cut pages keep."""
        if role not in _HEADINGS:
            return role
        self._open_headings = [level for level in self._open_headings if level < _HEADINGS[role]]
        self._open_headings.append(_HEADINGS[role])
        return f"H{len(self._open_headings)}"
