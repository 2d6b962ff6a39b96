"""Put a marked passage's old words back into the paragraphs of the new file."""

from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass, replace

from ratebook.document import Inline, Mark, Note, Paragraph, Span, Style
from ratebook.document.walk import text_of
from ratebook.ooxml.building import add, find, make, remove
from ratebook.ooxml.markup import Element, child
from ratebook.ooxml.package import Part
from ratebook.ooxml.properties import ensure, put
from ratebook.redline.inline_changes import is_changed
from ratebook.redline.stream import BREAK
from ratebook.write.docx.revisions import Revisions
from ratebook.write.tracked.atoms import Atom, Kind, atoms_of
from ratebook.write.tracked.labels import LabelWriter
from ratebook.write.tracked.pairing import copy_marks, marked_pieces, places, shadow
from ratebook.write.tracked.paragraphs import fill_paragraphs

_SWITCHES = {Style.BOLD: "w:b", Style.ITALIC: "w:i"}
_SCRIPTS = {Style.SUBSCRIPT: "subscript", Style.SUPERSCRIPT: "superscript"}
_ELEMENTS = {"\t": "w:tab", "\n": "w:br"}


def paragraph_like(model: Element | None) -> Element:
    """An empty paragraph with the model's layout, and the look of its first words in its break."""
    paragraph = make("w:p")
    if (properties := child(model, "w:pPr")) is not None:
        paragraph.append(deepcopy(properties))
    for unwanted in find(paragraph, "w:sectPr", "w:pageBreakBefore"):
        remove(unwanted)
    texts = [] if model is None else find(model, "w:t")
    if texts:
        remove(child(paragraph, "w:pPr", "w:rPr"))
        longest = max(texts, key=lambda text: len(text.text or ""))
        if (look := child(longest.getparent(), "w:rPr")) is not None:
            ensure(paragraph, "w:pPr").append(deepcopy(look))
    return paragraph


@dataclass
class OldText:
    lines: Sequence[Paragraph]
    elements: Sequence[Element]  # one for each of their breaks that the new version has
    part: Part
    labels: LabelWriter
    add_deleted: Callable[[Element, Span | Note], None]  # adds a picture or a note to a run

    def write(self) -> None:
        wanted = self._take_automatic_labels()
        breaks = list(self.elements)
        if any(map(is_changed, self.lines)):
            atoms = list(self._old_atoms())
            fill_paragraphs(atoms, Revisions("", None))
            breaks = [atom.element for atom in atoms if atom.kind is Kind.BREAK]
            for element in set(self.elements).difference(breaks):
                remove(element)
        self.labels.wanted.update(zip(breaks, wanted, strict=False))

    def _take_automatic_labels(self) -> list[str]:
        """Take them out of the lines, and give the old version's: one for each of its paragraphs."""
        lines: list[Paragraph] = []
        wanted: list[str] = []
        label, index = "", 0
        for line in self.lines:
            if self.labels.is_numbered(self.elements[min(index, len(self.elements) - 1)]):
                label = label or text_of(span for span in line.label if span.mark.in_old)
                line = replace(line, label=())
            lines.append(line)
            index += line.mark.in_new
            if line.mark.in_old:
                wanted, label = [*wanted, label], ""
        self.lines = lines
        return wanted

    def _old_atoms(self) -> Iterator[Atom]:
        atoms = [atom for element in self.elements for atom in atoms_of(element, self.part)]
        pieces = list(marked_pieces(self.lines))
        if any(atom.kind is Kind.EQUATION for atom in atoms):  # the old version has it only as text
            atoms = [atom for atom in atoms if atom.kind in (Kind.BREAK, Kind.MARKER)]
            ends = (atom for atom in atoms if atom.kind is Kind.BREAK)
            for end, line in zip(ends, (line for line in self.lines if line.mark.in_new), strict=False):
                end.mark = line.mark
            pieces = [
                replace(p, mark=Mark.DELETED) if p.mark is Mark.NONE and shadow(p) != BREAK else p
                for p in pieces
            ]
        else:
            copy_marks(self.lines, atoms, new=True)
        shown = [piece for piece in pieces if piece.mark.in_new for _ in shadow(piece)]
        deleted = _deleted(pieces)
        starts = places(atoms, "".join(shadow(piece) for piece in pieces if piece.mark.in_new))
        starts[-1] = len(shown) - 1
        for index, (atom, start) in enumerate(zip(atoms, starts, strict=True)):
            while start is not None and deleted and deleted[-1][0] <= start:
                yield from self._atoms_for(deleted.pop()[1], atoms, index)
            piece = None if start is None else shown[start]
            if atom.kind is Kind.BREAK and _must_stay(atom, atoms):
                atom.mark = Mark.NONE
            if atom.mark is Mark.NONE:
                if isinstance(piece, Span) and piece.former_style is not None and atom.run is not None:
                    atom.run = _restyled(atom.run, piece.former_style, piece.former_style ^ piece.style)
                yield atom

    def _atoms_for(self, piece: Inline, atoms: Sequence[Atom], index: int) -> Iterator[Atom]:
        """Deleted text that goes before the atom at `index`."""
        paragraph = next(atom.element for atom in atoms[index:] if atom.kind is Kind.BREAK)
        if shadow(piece) == BREAK:
            paragraph.addprevious(first_half := paragraph_like(paragraph))
            yield Atom(Kind.BREAK, "", "", first_half)
            return
        # It looks like the words that replace it, else like those before it.
        beside = (
            *atoms[index : index + (atoms[index].mark is not Mark.NONE)],
            *atoms[:index][::-1],
            *atoms[index:],
        )
        model = next((atom.run for atom in beside if atom.kind is Kind.TEXT), child(paragraph, "w:pPr"))
        style = piece.style if isinstance(piece, Span) else Style.PLAIN
        run = _restyled(model, style, style & ~Style.UNDERLINE | Style.SUBSCRIPT | Style.SUPERSCRIPT)
        if isinstance(piece, Note) or piece.picture:
            self.add_deleted(run, piece)
            yield Atom(Kind.ITEM, "", "", run[-1], run)
            return
        for character in piece.text:
            if character in _ELEMENTS:
                yield Atom(Kind.ITEM, "", "", add(run, _ELEMENTS[character]), run)
            else:
                yield Atom(Kind.TEXT, character, character, run, run)


def _deleted(pieces: Sequence[Inline]) -> list[tuple[int, Inline]]:
    """Each with its place in the new text, the last first."""
    found = []
    position = 0
    for piece in pieces:
        if piece.mark.in_new:
            position += len(shadow(piece))
        else:
            found.append((position, piece))
    return found[::-1]


def _must_stay(end: Atom, atoms: Sequence[Atom]) -> bool:
    """An inserted break stays if it ends a section, or if more than words would be left without one."""
    lasting = (a for a in atoms if a.mark is Mark.NONE and a.kind is not Kind.MARKER and not a.text.isspace())
    return end.key == "section" or (end is atoms[-1] and next(lasting, None) is not None)


def _restyled(model: Element | None, style: Style, changed: Style) -> Element:
    """An empty run that looks like the model, but has `style` in the respects that are `changed`."""
    run = make("w:r")
    if (properties := child(model, "w:rPr")) is not None:
        run.append(deepcopy(properties))
    for flag, tag in _SWITCHES.items():
        if flag in changed:
            put(ensure(run, "w:rPr"), tag, None if flag in style else 0)
    if Style.UNDERLINE in changed:
        put(ensure(run, "w:rPr"), "w:u", "single" if Style.UNDERLINE in style else "none")
    if any(flag in changed for flag in _SCRIPTS):
        remove(child(run, "w:rPr", "w:vertAlign"))
        for script in (script for flag, script in _SCRIPTS.items() if flag in style):
            put(ensure(run, "w:rPr"), "w:vertAlign", script)
    return run
