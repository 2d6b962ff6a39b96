"""Bring over from the old file what its deleted content needs: pictures, links, notes and bookmarks."""

from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass
from itertools import count

from ratebook.document import Mark
from ratebook.ooxml.building import find, qualified, remove
from ratebook.ooxml.editing import Editor, share_namespaces
from ratebook.ooxml.markup import NAMESPACES, Element, attribute, child, integer, name
from ratebook.ooxml.package import Package, Part
from ratebook.ooxml.properties import inside
from ratebook.write.docx.revisions import Revisions
from ratebook.write.tracked.atoms import Atom, Kind

_STORIES = ("footnotes", "endnotes", "header", "footer")
_LINK_ATTRIBUTES = (f"{{{NAMESPACES['r']}}}", "{urn:schemas-microsoft-com:office:office}relid")
_SHAPE_NAMES = (
    "id",
    "ShapeID",
    "{urn:schemas-microsoft-com:office:office}spid",
    *map(qualified, ("w:shapeid", "w:name")),
)
_MARKERS = (
    *(f"w:{kind}{end}" for kind in ("bookmark", "commentRange", "perm") for end in ("Start", "End")),
    "w:commentReference",
)
_BETWEEN_BLOCKS = (
    "w:tbl",
    "w:tr",
    "w:tc",
    "w:txbxContent",
    "w:footnote",
    "w:endnote",
    "w:body",
    "w:hdr",
    "w:ftr",
)
_WORD_2010 = "{http://schemas.microsoft.com/office/word/2010/wordml}"


@dataclass(frozen=True)
class Notes:
    """The two versions of a footnote or endnote. A deleted one is already in the new file's part."""

    parts: tuple[Part, Part]
    old: Element | None
    new: Element | None


def stories(package: Package) -> list[Part]:
    """The parts that hold text."""
    return [package.main, *dict.fromkeys(part for kind in _STORIES for part in package.parts(kind))]


class Carrier:
    def __init__(self, old: Package, editor: Editor, revisions: Revisions) -> None:
        self._old, self._editor, self._revisions = old, editor, revisions
        roots = [part.root for part in stories(editor.package)]
        self._bookmarks = {
            attribute(start, "name") for root in roots for start in find(root, "w:bookmarkStart")
        }
        drawn = (integer(found.get("id", "")) or 0 for root in roots for found in root.iter("{*}docPr"))
        taken = set(drawn)
        self._drawing_ids = (number for number in count(1) if number not in taken)
        self._shapes = {found.get("id") for root in roots for found in _vml(root)}
        self._shapes |= {attribute(found, "name") for root in roots for found in find(root, "w:control")}
        self._notes: dict[Part, dict[str, Element]] = {}
        self._prepared: set[tuple[Part, Part]] = set()

    def prepare(self, old: Part, new: Part) -> None:
        """Before content moves from one part to the other."""
        if (old, new) not in self._prepared:
            self._prepared.add((old, new))
            self._editor.changed(new)
            share_namespaces(old.root, new.root)
            for marker in find(old.root, *_MARKERS) if old is not new else ():
                holder = next(marker.iterancestors(*map(qualified, ("w:p", *_BETWEEN_BLOCKS))), None)
                if holder is not None and name(holder) != "w:p":  # it would come along with a deleted table
                    remove(marker)

    def carry(self, atom: Atom, old: Part, new: Part) -> None:
        """Make a deleted atom at home in the new part."""
        if atom.kind is Kind.BREAK:
            forget_identity(atom.element)
            remove(child(atom.element, "w:pPr", "w:sectPr", "w:printerSettings"))
        elif atom.kind is Kind.OPENING and atom.run is None:
            self._relink(atom.element, old, new)
        elif atom.kind is Kind.EQUATION:
            for marker in find(atom.element, *_MARKERS):
                remove(marker)
        elif atom.kind is Kind.ITEM:
            for element in _outside_text_boxes(atom.element):
                self._relink(element, old, new)
                self._rename(element)

    def without_markers(self, atoms: Sequence[Atom]) -> list[Atom]:
        """Old atoms without their comments and bookmarks. A deleted paragraph keeps its bookmarks."""
        kept = self._deleted_bookmarks(atoms) if not any(atom.partner for atom in atoms) else set()
        return [atom for atom in atoms if atom.kind is not Kind.MARKER or atom in kept]

    def is_unchanged(self, call: Element) -> bool:
        """Whether both files have the same plain note under this call's id."""
        kind = name(call).removeprefix("w:").removesuffix("Reference")
        parts = [next(package.parts(f"{kind}s"), None) for package in (self._old, self._editor.package)]
        old, new = (self._note(part, call) for part in parts)
        return old is not None and new is not None and inside(old) == inside(new) and not _has_links(old)

    def notes(self, old_call: Element | None, new_call: Element | None) -> Notes | None:
        call = old_call if new_call is None else new_call
        assert call is not None
        kind = name(call).removeprefix("w:").removesuffix("Reference")
        old_part, new_part = next(self._old.parts(f"{kind}s"), None), self._editor.part(f"{kind}s")
        old, new = self._note(old_part, old_call), self._note(new_part, new_call)
        if old_part and old is not None:
            new_part = new_part or self._notes_part(kind, old_part)
            self.prepare(old_part, new_part)
            old = deepcopy(old)
            if new_call is None:
                number = max((integer(attribute(note, "id")) or 0 for note in new_part.root), default=0) + 1
                for element in (old, call):
                    element.set(qualified("w:id"), str(number))
                new_part.root.append(old)
        is_whole = (old is None) == (old_call is None) and (new is None) == (new_call is None)
        return Notes((old_part or new_part, new_part), old, new) if new_part and is_whole else None

    def sort_notes(self) -> None:
        """Number the notes in the order of their calls, which LibreOffice takes for granted."""
        for kind in ("footnote", "endnote"):
            calls = find(self._editor.package.body, f"w:{kind}Reference")
            if not calls or not (part := self._editor.part(f"{kind}s")):
                continue
            separators = _separators(part.root)
            notes = {attribute(note, "id"): note for note in part.root}
            numbers = count(max([0, *(integer(attribute(note, "id")) or 0 for note in separators)]) + 1)
            called: dict[Element, str] = {}
            for call in calls:
                if (note := notes.get(attribute(call, "id"))) is not None:
                    called[note] = called.get(note) or str(next(numbers))
                    call.set(qualified("w:id"), called[note])
            for note, number in called.items():
                note.set(qualified("w:id"), number)
            part.root[:] = [*separators, *called]

    def renumber_drawings(self, root: Element) -> None:
        for element in root.iter("{*}docPr"):
            self._rename(element)

    def _note(self, part: Part | None, call: Element | None) -> Element | None:
        if part is None or call is None:
            return None
        if part not in self._notes:
            self._notes[part] = {attribute(note, "id"): note for note in part.root}
        return self._notes[part].get(attribute(call, "id"))

    def _notes_part(self, kind: str, like: Part) -> Part:
        """For a file that has no notes: the old part with only its separators."""
        root = deepcopy(like.root)
        root[:] = _separators(root)
        return self._editor.add_part(f"{kind}s", root)[0]

    def _deleted_bookmarks(self, atoms: Sequence[Atom]) -> set[Atom]:
        markers = [atom for atom in atoms if atom.kind is Kind.MARKER]
        ends = {attribute(a.element, "id"): a for a in markers if name(a.element) == "w:bookmarkEnd"}
        kept: set[Atom] = set()
        for start in (atom for atom in markers if name(atom.element) == "w:bookmarkStart"):
            end, its_name = ends.get(attribute(start.element, "id")), attribute(start.element, "name")
            if end and its_name not in self._bookmarks:
                self._bookmarks.add(its_name)
                number = str(self._revisions.new_id())
                for atom in (start, end):
                    atom.element.set(qualified("w:id"), number)
                    atom.mark = Mark.DELETED
                    kept.add(atom)
        return kept

    def _relink(self, element: Element, old: Part, new: Part) -> None:
        for key, link_id in element.items():
            if str(key).startswith(_LINK_ATTRIBUTES) and (link := old.relationship(str(link_id))):
                element.set(key, self._editor.link(new.path, self._editor.copied(link, self._old)))

    def _rename(self, element: Element) -> None:
        """Each drawing, shape and control has an id that no other in the file has."""
        if name(element) == "docPr":
            element.set("id", str(next(self._drawing_ids)))
        elif name(element) == "shapetype":
            if element.get("id") in self._shapes:
                remove(element)
            self._shapes.add(element.get("id"))
        elif element.tag.startswith("{urn:") or name(element) == "w:control":
            for key in _SHAPE_NAMES:
                if (found := element.get(key)) and found in self._shapes:
                    element.set(key, f"{found}_old")


def forget_identity(element: Element) -> None:
    """Word's ids of paragraphs and rows must be unique, and it gives new ones to those that have none."""
    for key in ("paraId", "textId"):
        element.attrib.pop(_WORD_2010 + key, "")


def _has_links(note: Element) -> bool:
    return any(str(key).startswith(_LINK_ATTRIBUTES) for element in note.iter() for key in element.attrib)


def _separators(notes: Element) -> list[Element]:
    return [note for note in notes if attribute(note, "type") not in ("", "normal")]


def _vml(root: Element) -> Iterator[Element]:
    return root.iter("{urn:schemas-microsoft-com:vml}*")


def _outside_text_boxes(element: Element) -> list[Element]:
    inside = [] if name(element) == "w:txbxContent" else element
    return [element, *(found for inner in inside for found in _outside_text_boxes(inner))]
