"""Track the page setup, headers and footers of each section."""

from collections.abc import Iterator, Sequence
from copy import deepcopy

from lxml import etree

from ratebook.ooxml.building import find, make, qualified
from ratebook.ooxml.editing import Editor
from ratebook.ooxml.markup import Element, attribute, name
from ratebook.ooxml.package import Package, Part
from ratebook.ooxml.properties import insert
from ratebook.write.docx.revisions import Revisions
from ratebook.write.tracked.carrying import Carrier, forget_identity
from ratebook.write.tracked.formatting import differ, record
from ratebook.write.tracked.members import Pair
from ratebook.write.tracked.story import StoryMerger

Slot = tuple[str, str]  # `header` or `footer`; and `default`, `first` or `even`
Heads = tuple[Part | None, Part | None]  # what is in one slot in the old version and in the new


class SectionMerger:
    """Make it before the bodies are merged, while each file still has its own sections."""

    def __init__(self, old: Package, editor: Editor, carrier: Carrier, revisions: Revisions) -> None:
        self._editor, self._carrier, self._revisions = editor, carrier, revisions
        self._heads = dict((*_heads_in_force(old), *_heads_in_force(editor.package)))
        self._links: dict[Heads, str] = {}
        self._untouched: dict[Part, Element] = {}  # the XML of each new part that has been merged

    def merge(self, sections: Sequence[Pair]) -> None:
        inherited: dict[Slot, str] = {}
        for (old, new), (old_heads, new_heads) in zip(sections, self._in_force(sections), strict=True):
            section = old if new is None else new
            if section is None:
                continue
            if old is not None and new is not None and differ(old, new, "w:sectPr"):
                record(old, new, self._revisions)
            own = _references(section)
            named = {*own, *(() if old is None else _references(old))}
            for slot in dict.fromkeys((*new_heads, *old_heads, *own)):
                link_id, part = new_heads.get(slot, ("", None))
                link = self._link(slot[0], (old_heads.get(slot, ("", None))[1], part), link_id)
                if slot in own and not link:
                    section.remove(own[slot])
                elif slot in named or link != inherited.get(slot):
                    reference = (
                        own[slot]
                        if slot in own
                        else insert(section, make(f"w:{slot[0]}Reference", type=slot[1]))
                    )
                    reference.set(qualified("r:id"), link)
                inherited[slot] = link

    def _in_force(self, sections: Sequence[Pair]) -> Iterator[list[dict[Slot, tuple[str, Part]]]]:
        """Where a section break is in one version only, its text belongs to the other's next section."""
        found: list[list[dict[Slot, tuple[str, Part]]]] = [[{}, {}]]
        for pair in reversed(sections):
            found.append(
                [
                    later if own is None else self._heads[own]
                    for own, later in zip(pair, found[-1], strict=True)
                ]
            )
        return reversed(found[1:])

    def _link(self, kind: str, heads: Heads, own_link: str) -> str:
        """The id of the link to the part that shows these two versions."""
        old, new = heads
        if heads not in self._links and (model := new or old):
            if new and new not in self._untouched:
                self._untouched[new] = deepcopy(new.root)
                part, self._links[heads] = new, own_link
            else:
                part, self._links[heads] = self._copy(kind, new, model.root)
            if not (old and new and _are_equal(old, part)):
                self._carrier.prepare(old or part, part)
                former = deepcopy(old.root) if old else None
                StoryMerger(self._carrier, self._revisions)(old or part, part, former, part.root)
        return self._links.get(heads, "")

    def _copy(self, kind: str, new: Part | None, model: Element) -> tuple[Part, str]:
        """A part for a section whose head was another's in the old version, or that has none in the new."""
        root = deepcopy(self._untouched[new] if new else model)
        if new is None:
            root[:] = [make("w:p")]
        for element in root.iter():
            forget_identity(element)
        self._carrier.renumber_drawings(root)
        part, link_id = self._editor.add_part(kind, root)
        for its_id, link in self._editor.package.relationships(new.path).items() if new else ():
            self._editor.link(part.path, link, its_id)
        return part, link_id


def _are_equal(old: Part, new: Part) -> bool:
    has_links = any(part.package.relationships(part.path) for part in (old, new))
    return not has_links and etree.tostring(old.root) == etree.tostring(new.root)


def _heads_in_force(package: Package) -> Iterator[tuple[Element, dict[Slot, tuple[str, Part]]]]:
    """Each section with the links to its heads. One that names none has those of the section before it."""
    heads: dict[Slot, tuple[str, Part]] = {}
    for section in find(package.body, "w:sectPr"):
        for slot, reference in _references(section).items():
            link_id = attribute(reference, "id", "r")
            if part := package.main.linked(link_id):
                heads[slot] = link_id, part
        yield section, dict(heads)


def _references(section: Element) -> dict[Slot, Element]:
    return {
        (name(element)[2:].removesuffix("Reference"), attribute(element, "type") or "default"): element
        for element in section
        if name(element) in ("w:headerReference", "w:footerReference")
    }
