"""Write paired atoms back into their paragraphs, with what has no partner as tracked changes."""

from collections.abc import Iterable, Iterator, Sequence
from copy import deepcopy
from itertools import groupby

from ratebook.document import Mark
from ratebook.ooxml.building import add, add_text, make, qualified
from ratebook.ooxml.markup import Element, attribute, child, name
from ratebook.ooxml.properties import ensure
from ratebook.write.docx.revisions import Revisions
from ratebook.write.tracked.atoms import Atom, Kind, content_of, is_property
from ratebook.write.tracked.formatting import differ, mark_control, mark_properties, record, track

# Left by Word's spelling checker and its last layout; both are out of date once the text has changed.
_STALE = ("w:proofErr", "w:lastRenderedPageBreak")


def write_paragraphs(atoms: Sequence[Atom], revisions: Revisions) -> None:
    """`atoms` are both versions in one row, each with its final mark. Every break's paragraph is in place."""
    ends = [atom for atom in atoms if atom.kind is Kind.BREAK]
    if any(atom.mark is not Mark.NONE for atom in atoms) or _is_restyled(atoms):
        fill_paragraphs(atoms, revisions)
    for end in ends:
        if end.partner:
            track(end.partner.element, end.element, ("w:pPr", "w:rPr"), revisions)
            track(end.partner.element, end.element, ("w:pPr",), revisions)
        else:
            mark_properties(ensure(end.element, "w:pPr", "w:rPr"), end.mark, revisions)


def fill_paragraphs(atoms: Sequence[Atom], revisions: Revisions) -> None:
    """Replace the content of each break's paragraph with the atoms before that break."""
    for atom in _flattened(atoms):
        if atom.kind is Kind.BREAK or (atom.kind is Kind.OPENING and atom.run is None):
            _empty(content_of(atom.element))
    start = 0
    for stop, atom in enumerate(atoms, start=1):
        if atom.kind is Kind.BREAK:
            _Line(atom.element, revisions).write(atoms[start:stop])
            start = stop


def _is_restyled(atoms: Iterable[Atom]) -> bool:
    runs = {(atom.partner.run, atom.run) for atom in atoms if atom.partner and _shows_its_look(atom)}
    return any(differ(child(old, "w:rPr"), child(new, "w:rPr"), "w:rPr") for old, new in runs)


def _shows_its_look(atom: Atom) -> bool:
    return atom.kind is Kind.TEXT or atom.kind is Kind.ITEM


def _empty(parent: Element) -> None:
    parent[:] = [element for element in parent if is_property(element)]


class _Line:
    """Fills one paragraph."""

    def __init__(self, paragraph: Element, revisions: Revisions) -> None:
        self._revisions = revisions
        self._holders = [paragraph]  # and the links, fields and controls that are open in it
        self._revision: tuple[Mark, Element] | None = None  # the one that the latest run went into

    def write(self, line: Sequence[Atom]) -> None:
        paragraph = self._holders[0]
        for move, group in groupby(line, lambda atom: atom.move):
            atoms = list(group)
            kind = (
                "w:moveFromRange" if any(atom.mark is Mark.MOVED_FROM for atom in atoms) else "w:moveToRange"
            )
            end = self._revisions.add_range(paragraph, kind, name=move)[1] if move else None
            for _, alike in groupby(_flattened(atoms), _run_of):
                self._add(list(alike))
            if end is not None:
                parent = paragraph.getparent()
                # The range takes in the break, except where a paragraph must be its parent's last child.
                after = atoms[-1].kind is Kind.BREAK and parent is not None and name(parent) == "w:body"
                (paragraph.addnext if after else paragraph.append)(end)
            self._revision = None

    def _add(self, atoms: list[Atom]) -> None:
        first = atoms[0]
        if first.run is not None:
            self._run(atoms)
        elif first.kind is Kind.OPENING:
            self._open(first)
        elif first.kind is Kind.CLOSING:
            self._close(first)
        elif first.kind is not Kind.BREAK:
            self._holder(first.mark).append(first.element)

    def _holder(self, mark: Mark) -> Element:
        if self._revision is None or self._revision[0] is not mark:
            self._revision = mark, self._revisions.wrap(self._holders[-1], mark)
        return self._revision[1]

    def _run(self, atoms: list[Atom]) -> None:
        first = atoms[0]
        run = add(self._holder(first.mark), "w:r")
        properties = child(first.run, "w:rPr")
        if properties is not None:
            run.append(deepcopy(properties))
        if first.partner and _shows_its_look(first):
            former = child(first.partner.run, "w:rPr")
            if differ(former, properties, "w:rPr"):
                record(former, ensure(run, "w:rPr"), self._revisions)
        for is_text, group in groupby(atoms, lambda atom: atom.kind is Kind.TEXT):
            if is_text:
                add_text(
                    run, "w:delText" if first.mark is Mark.DELETED else "w:t", "".join([a.key for a in group])
                )
                continue
            for atom in group:
                if first.mark is Mark.DELETED and name(atom.element) == "w:instrText":
                    atom.element.tag = qualified("w:delInstrText")
                run.append(atom.element)

    def _open(self, atom: Atom) -> None:
        if _needs_field_characters(atom):
            self._field_character("begin", atom.mark)
            tag = "w:delInstrText" if atom.mark is Mark.DELETED else "w:instrText"
            add_text(add(self._holder(atom.mark), "w:r"), tag, attribute(atom.element, "instr"))
            self._field_character("separate", atom.mark)
        else:
            self._holders[-1].append(atom.element)
            self._holders.append(content_of(atom.element))
            self._revision = None

    def _close(self, atom: Atom) -> None:
        if _needs_field_characters(atom):
            self._field_character("end", atom.mark)
            return
        self._holders.pop()
        self._revision = None
        if atom.mark is not Mark.NONE:
            mark_control(atom.element, atom.mark, self._revisions)

    def _field_character(self, kind: str, mark: Mark) -> None:
        add(self._holder(mark), "w:r").append(make("w:fldChar", fldCharType=kind))


def _needs_field_characters(atom: Atom) -> bool:
    """A simple field cannot stand inside a revision, so one that comes or goes is spelled out."""
    return atom.mark is not Mark.NONE and name(atom.element) == "w:fldSimple"


def _flattened(atoms: Iterable[Atom]) -> Iterator[Atom]:
    for atom in atoms:
        if atom.kind is not Kind.MARKER or name(atom.element) not in _STALE:
            yield atom
        for inner in atom.instruction or ():
            is_marker = inner.kind is Kind.MARKER
            if not is_marker or (atom.mark.in_new and name(inner.element) not in _STALE):
                inner.mark = Mark.NONE if is_marker and inner.run is None else atom.mark
                yield inner


def _run_of(atom: Atom) -> object:
    """Neighbours for which this is equal go into one run."""
    if atom.run is None or atom.kind is Kind.OPENING or atom.kind is Kind.CLOSING:
        return atom
    return atom.run, atom.mark, atom.partner and atom.partner.run
