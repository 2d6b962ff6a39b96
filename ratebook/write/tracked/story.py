"""Merge one flow of the old file into the same flow of the new: the body, a note, a head or a text box."""

from collections import Counter
from collections.abc import Iterator, Sequence
from copy import deepcopy
from itertools import pairwise

from ratebook.document import Mark
from ratebook.ooxml.building import find, make, qualified
from ratebook.ooxml.markup import Element, child, name
from ratebook.ooxml.package import Part
from ratebook.ooxml.properties import ensure, inside
from ratebook.read.docx.drawings import read_drawing
from ratebook.redline.inline_changes import is_changed
from ratebook.redline.stream import BREAK
from ratebook.write.docx.revisions import Revisions, unmoved
from ratebook.write.tracked.atoms import DRAWINGS, NOTE_CALLS, Atom, Kind, atoms_of
from ratebook.write.tracked.blocks import BlockAligner
from ratebook.write.tracked.carrying import Carrier, forget_identity
from ratebook.write.tracked.formatting import mark_control, mark_properties
from ratebook.write.tracked.guide import Guide, Match, compare_xml
from ratebook.write.tracked.members import Pair, controls_of_one_version, members, place_deleted
from ratebook.write.tracked.pairing import copy_marks, interleaved, pair_atoms, release_long_fields
from ratebook.write.tracked.paragraphs import write_paragraphs
from ratebook.write.tracked.plain import mark_whole, track_one_run
from ratebook.write.tracked.tables import merge_tables

_PARAGRAPH = qualified("w:p")
# Two blocks that hold one of these can differ though their XML is the same.
_LINKED = (*DRAWINGS, *NOTE_CALLS, "w:hyperlink", "w:fldChar", "w:sectPr")
_BLANK_KEYS = (Kind.ITEM, Kind.OPENING, Kind.CLOSING, Kind.BREAK)


class StoryMerger:
    def __init__(self, old: Part, new: Part, carrier: Carrier, revisions: Revisions) -> None:
        self.old, self.new = old, new
        self.carrier, self.revisions = carrier, revisions
        self.sections: list[Pair] = []  # the properties of those that end in this story
        self._old_paragraphs: set[Element] = set()
        self._linked: set[Element] = set()
        self._atoms: dict[Element, list[Atom]] = {}
        self._pending: list[tuple[list[Atom], list[Atom]]] = []
        self._move_names: dict[tuple[Guide, str], str] = {}
        self._aligner = BlockAligner(self._text_of, self._key_of)

    def run(self, old: Element | None, new: Element | None, guide: Guide | None = None) -> None:
        """Merge `old` into `new`; or, where there is only one, mark all that it holds."""
        if old is not None:
            self._old_paragraphs = set(old.iter(_PARAGRAPH))
        for side in (old, new):
            for element in () if side is None else find(side, *_LINKED):
                self._linked.update(element.iterancestors())
        if old is not None and new is not None:
            self.merge(old, new, guide)
        elif (only := old if new is None else new) is not None:
            self.mark(only, Mark.DELETED if new is None else Mark.INSERTED)
        self._write()

    def merge(self, old: Element, new: Element, guide: Guide | None) -> None:
        olds, news = members(old), members(new)
        if len(olds) == len(news) == 1 and olds[0].tag == news[0].tag == _PARAGRAPH and guide:  # most cells
            match = guide.matches.get(news[0])
            self._paragraphs(
                [(Match(olds, news, match.paragraphs if match and match.old == olds else []), guide)]
            )
            return
        steps = self._aligner.align(olds, news, guide or compare_xml(olds, news, self._text_of))
        ending = _ending([match for match, _ in steps])
        order: list[Pair] = []
        for match, its_guide in steps[:ending]:
            first = (match.old or match.new)[0]
            if first.tag == _PARAGRAPH:
                order += self._paragraphs([(match, its_guide)])
            elif match.old and match.new:
                merge_tables(first, match.new[0], its_guide, self)
                order.append((first, match.new[0]))
            else:
                self.mark(first, Mark.DELETED if match.old else Mark.INSERTED)
                order.append((first, None) if match.old else (None, first))
        order += self._paragraphs(steps[ending:]) if steps[ending:] else []
        self.arrange(new, order)
        if len(order) > 1:
            self._keep_tables_apart(order)

    def mark(self, member: Element, mark: Mark) -> None:
        """Mark a paragraph, a table, a row or the content of anything else as wholly inserted or deleted."""
        if member.tag == _PARAGRAPH:
            self._paragraphs([(Match([], [member]) if mark.in_new else Match([member], []), None)])
            return
        if name(member) == "w:tr":
            if not mark.in_new:
                forget_identity(member)
            mark_properties(ensure(member, "w:trPr"), mark, self.revisions)
        held = members(member)
        for inner in held:
            self.mark(inner, mark)
        for control in controls_of_one_version([(inner, None) for inner in held], 0):
            mark_control(control, mark, self.revisions)

    def arrange(self, parent: Element, order: Sequence[Pair]) -> None:
        if all(None not in pair for pair in order):
            return
        going, coming = (controls_of_one_version(order, side) for side in (0, 1))
        place_deleted(parent, order)
        for controls, mark in ((going, Mark.DELETED), (coming, Mark.INSERTED)):
            for control in controls:
                mark_control(control, mark, self.revisions)

    def _paragraphs(self, steps: Sequence[tuple[Match, Guide | None]]) -> list[Pair]:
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
        else:
            done = any(
                track_one_run(old, new, line, self.revisions) for line in match.paragraphs if is_changed(line)
            )
        return (
            (old, new) if done or (old is not None and new is not None and self.are_equal(old, new)) else None
        )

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

    def _text_of(self, paragraph: Element) -> str:
        return "".join([atom.text for atom in self._atoms_of(paragraph)]).removesuffix(BREAK)

    def _key_of(self, paragraph: Element) -> str:
        return " ".join([atom.key for atom in self._atoms_of(paragraph) if atom.kind in _BLANK_KEYS])

    def _keep_tables_apart(self, order: Sequence[Pair]) -> None:
        """Word joins tables that touch. The paragraph between them is in neither version."""
        for first, second in pairwise(order):
            tables = [pair[0] if pair[1] is None else pair[1] for pair in (first, second)]
            touched = any(None not in side for side in zip(first, second, strict=True))
            if (
                not touched
                and tables[0] is not None
                and all(t is not None and name(t) == "w:tbl" for t in tables)
            ):
                tables[0].addnext(spacer := make("w:p"))
                for mark in (Mark.INSERTED, Mark.DELETED):
                    mark_properties(ensure(spacer, "w:pPr", "w:rPr"), mark, self.revisions)

    def _write(self) -> None:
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
                StoryMerger(*notes.parts, self.carrier, self.revisions).run(notes.old, notes.new)
        elif atom.kind is Kind.ITEM and len(atom.element):
            for was, now in self._text_boxes(old, new):
                StoryMerger(self.old, self.new, self.carrier, self.revisions).run(was, now)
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


def _ending(matches: Sequence[Match]) -> int:
    """Where the two last paragraphs begin. Word cannot delete a story's last break, so theirs must pair."""
    has_old = has_new = False
    for index in reversed(range(len(matches))):
        match = matches[index]
        if (match.old or match.new)[0].tag != _PARAGRAPH:
            break
        has_old, has_new = has_old or bool(match.old), has_new or bool(match.new)
        if has_old and has_new:
            return index
    return len(matches)
