"""Track the words of one story's paragraphs.

All are paired before any is written, since a move and a long field each have two ends.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy

from ratebook.document import Mark
from ratebook.ooxml.building import find, qualified
from ratebook.ooxml.markup import Element, child, name
from ratebook.ooxml.package import Part
from ratebook.ooxml.properties import inside
from ratebook.read.docx.drawings import read_drawing
from ratebook.redline.inline_changes import is_changed
from ratebook.redline.stream import BREAK
from ratebook.write.docx.revisions import Revisions, unmoved
from ratebook.write.tracked.atoms import DRAWINGS, NOTE_CALLS, Atom, Kind, atoms_of
from ratebook.write.tracked.carrying import Carrier
from ratebook.write.tracked.guide import Guide, Match
from ratebook.write.tracked.members import Pair
from ratebook.write.tracked.pairing import copy_marks, interleaved, pair_atoms, release_long_fields
from ratebook.write.tracked.paragraphs import write_paragraphs
from ratebook.write.tracked.plain import mark_whole, track_one_run

_PARAGRAPH = qualified("w:p")
# Two blocks that hold one of these can differ though their XML is the same.
_LINKED = (*DRAWINGS, *NOTE_CALLS, "w:hyperlink", "w:fldChar", "w:sectPr")
_BLANK_KEYS = (Kind.ITEM, Kind.OPENING, Kind.CLOSING, Kind.BREAK)

# Merges a note or a text box of the old part into the same of the new. Either may be absent.
MergeStory = Callable[[Part, Part, Element | None, Element | None], object]


class TextMerger:
    def __init__(
        self,
        parts: tuple[Part, Part],
        stories: Pair,
        carrier: Carrier,
        revisions: Revisions,
        merge_story: MergeStory,
    ) -> None:
        self.old, self.new = parts
        self.carrier, self.revisions = carrier, revisions
        self.sections: list[Pair] = []  # the properties of those that end in this story
        self._merge_story = merge_story
        self._old_paragraphs = set(() if stories[0] is None else stories[0].iter(_PARAGRAPH))
        linked = [found for story in stories if story is not None for found in find(story, *_LINKED)]
        linked = [
            found for found in linked if name(found) not in NOTE_CALLS or not carrier.is_unchanged(found)
        ]
        self._linked = {outer for found in linked for outer in found.iterancestors()}
        self._atoms: dict[Element, list[Atom]] = {}
        self._pending: list[tuple[list[Atom], list[Atom]]] = []
        self._move_names: dict[tuple[Guide, str], str] = {}

    def pair(self, steps: Sequence[tuple[Match, Guide | None]]) -> list[Pair]:
        """Pair the atoms of these paragraphs as one text, and give the order of their breaks."""
        if len(steps) == 1 and (done := self._the_short_way(steps[0][0])):
            return [done]
        old, new = (
            [atom for step in steps for atom in self._marked(*step, new=side)] for side in (False, True)
        )
        if old and new:
            pair_atoms(old, new)
        self._pending.append((old, new))
        return [
            (atom.element, None) if is_old else (atom.partner.element if atom.partner else None, atom.element)
            for atom, is_old in interleaved(
                *([a for a in side if a.partner or a.kind is Kind.BREAK] for side in (old, new))
            )
            if atom.kind is Kind.BREAK
        ]

    def are_equal(self, old: Element, new: Element) -> bool:
        return old not in self._linked and inside(old) == inside(new)

    def _the_short_way(self, match: Match) -> Pair | None:
        """Deal with one paragraph that is unchanged or plain, without its atoms."""
        if len(match.old) > 1 or len(match.new) > 1 or len(match.paragraphs) > 1:
            return None
        old, new = (side[0] if side else None for side in (match.old, match.new))
        if old in self._linked or new in self._linked or any(line.move for line in match.paragraphs):
            return None
        if old is None or new is None:
            mark = Mark.INSERTED if old is None else Mark.DELETED
            done = mark_whole((match.old or match.new)[0], mark, self.revisions)
        elif match.paragraphs and is_changed(match.paragraphs[0]):
            done = track_one_run(old, new, match.paragraphs[0], self.revisions)
        else:
            done = self.are_equal(old, new)
        return (old, new) if done else None

    def _marked(self, match: Match, guide: Guide | None, *, new: bool) -> list[Atom]:
        """One version's atoms, with the marks that the comparison gave them."""
        atoms = [
            atom for paragraph in (match.new if new else match.old) for atom in self._atoms_of(paragraph)
        ]
        if match.old and match.new:
            copy_marks(match.paragraphs, atoms, new=new)
        elif atoms and guide and match.paragraphs and (moved := match.paragraphs[0]).move:
            copy_marks(match.paragraphs, atoms, new=new)
            move = self._move_names.setdefault((guide, moved.move), f"move{self.revisions.new_id()}")
            for atom in atoms:
                atom.move = move
                if atom.mark is Mark.NONE and atom.kind is not Kind.MARKER:
                    atom.mark = moved.mark
        else:
            for atom in atoms:
                if atom.text:
                    atom.mark = Mark.INSERTED if new else Mark.DELETED
        return atoms

    def _atoms_of(self, paragraph: Element) -> list[Atom]:
        if paragraph not in self._atoms:
            part = self.old if paragraph in self._old_paragraphs else self.new
            self._atoms[paragraph] = atoms_of(paragraph, part)
        return self._atoms[paragraph]

    def text_of(self, paragraph: Element) -> str:
        return "".join([atom.text for atom in self._atoms_of(paragraph)]).removesuffix(BREAK)

    def key_of(self, paragraph: Element) -> str:
        return " ".join([atom.key for atom in self._atoms_of(paragraph) if atom.kind in _BLANK_KEYS])

    def write(self) -> None:
        """Once every paragraph is paired and in its place."""
        release_long_fields(*((atom for pair in self._pending for atom in pair[side]) for side in (0, 1)))
        # Word refuses a file in which a move lacks an end.
        ends = Counter(move for pair in self._pending for side in pair for move in _moves(side))
        for old, new in self._pending:
            atoms = []
            for atom, is_old in interleaved(self.carrier.without_markers(old), new):
                if atom.partner or (atom.move and ends[atom.move] != 2):
                    atom.move, atom.mark = "", Mark.NONE if atom.partner else unmoved(atom.mark)
                if atom.mark is Mark.NONE and not atom.partner and atom.kind is not Kind.MARKER:
                    atom.mark = Mark.DELETED if is_old else Mark.INSERTED
                if atom.kind is not Kind.TEXT:
                    self._look_inside(atom)
                atoms.append(atom)
            if not old:
                _insert_comment_calls(atoms)
            write_paragraphs(atoms, self.revisions)

    def _look_inside(self, atom: Atom) -> None:
        """Go on into the atom's section, note or text boxes, and bring over what a deleted one needs."""
        old = atom.partner.element if atom.partner else None if atom.mark.in_new else atom.element
        new = atom.element if atom.mark.in_new else None
        if atom.kind is Kind.BREAK and atom.key == "section":
            self.sections.append((child(old, "w:pPr", "w:sectPr"), child(new, "w:pPr", "w:sectPr")))
        elif atom.kind is Kind.ITEM and atom.key in NOTE_CALLS:
            if notes := self.carrier.notes(old, new):
                self._merge_story(*notes.parts, notes.old, notes.new)
        elif atom.kind is Kind.ITEM and len(atom.element):
            for was, now in self._text_boxes(old, new):
                self._merge_story(self.old, self.new, was, now)
        if new is None:
            self.carrier.carry(atom, self.old, self.new)

    def _text_boxes(self, old: Element | None, new: Element | None) -> Iterator[Pair]:
        """A drawing may hold each of its boxes twice: for Word, and for older programs."""
        olds, news = ([] if side is None else find(side, "w:txbxContent") for side in (old, new))
        if old is None or new is None:
            yield from (*((box, None) for box in olds), *((None, box) for box in news))
        elif shown := read_drawing(old, self.old).boxes:
            yield from ((deepcopy(shown[index % len(shown)]), box) for index, box in enumerate(news))


def _moves(atoms: Sequence[Atom]) -> set[str]:
    return {atom.move for atom in atoms if atom.move and not atom.partner}


def _insert_comment_calls(atoms: Sequence[Atom]) -> None:
    """A comment on an inserted paragraph goes with it."""
    for atom in atoms:
        if atom.kind is Kind.MARKER and atom.run is not None:
            atom.mark = Mark.INSERTED
