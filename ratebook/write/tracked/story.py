"""Merge one flow of the old file into the same flow of the new: the body, a note, a head or a text box."""

from collections.abc import Sequence
from itertools import pairwise

from ratebook.document import Mark
from ratebook.ooxml.building import make, qualified
from ratebook.ooxml.markup import Element, name
from ratebook.ooxml.package import Part
from ratebook.ooxml.properties import ensure
from ratebook.write.docx.revisions import Revisions
from ratebook.write.tracked.blocks import BlockAligner
from ratebook.write.tracked.carrying import Carrier, forget_identity
from ratebook.write.tracked.formatting import mark_control, mark_properties
from ratebook.write.tracked.guide import Guide, Match, compare_xml
from ratebook.write.tracked.members import Pair, controls_of_one_version, members, place_deleted
from ratebook.write.tracked.tables import merge_tables
from ratebook.write.tracked.texts import TextMerger

_PARAGRAPH = qualified("w:p")


class StoryMerger:
    def __init__(self, carrier: Carrier, revisions: Revisions) -> None:
        self._carrier, self._revisions = carrier, revisions

    def __call__(
        self,
        old_part: Part,
        new_part: Part,
        old: Element | None,
        new: Element | None,
        guide: Guide | None = None,
    ) -> list[Pair]:
        """Merge `old` into `new`; or, where there is only one, mark all that it holds.

        Gives the properties of the sections that end in its paragraphs.
        """
        texts = TextMerger((old_part, new_part), (old, new), self._carrier, self._revisions, self)
        blocks = _BlockMerger(texts, self._revisions)
        if old is not None and new is not None:
            blocks.merge(old, new, guide)
        elif (only := old if new is None else new) is not None:
            blocks.mark(only, Mark.DELETED if new is None else Mark.INSERTED)
        texts.write()
        return texts.sections


class _BlockMerger:
    def __init__(self, texts: TextMerger, revisions: Revisions) -> None:
        self._texts, self.revisions = texts, revisions
        self._aligner = BlockAligner(texts.text_of, texts.key_of)

    def are_equal(self, old: Element, new: Element) -> bool:
        return self._texts.are_equal(old, new)

    def merge(self, old: Element, new: Element, guide: Guide | None) -> None:
        olds, news = members(old), members(new)
        if len(olds) == len(news) == 1 and olds[0].tag == news[0].tag == _PARAGRAPH and guide:  # most cells
            match = guide.matches.get(news[0])
            self._texts.pair(
                [(Match(olds, news, match.paragraphs if match and match.old == olds else []), guide)]
            )
            return
        steps = self._aligner.align(olds, news, guide or compare_xml(olds, news, self._texts.text_of))
        ending = _ending([match for match, _ in steps])
        order: list[Pair] = []
        for match, its_guide in steps[:ending]:
            first = (match.old or match.new)[0]
            if first.tag == _PARAGRAPH:
                order += self._texts.pair([(match, its_guide)])
            elif match.old and match.new:
                merge_tables(first, match.new[0], its_guide, self)
                order.append((first, match.new[0]))
            else:
                self.mark(first, Mark.DELETED if match.old else Mark.INSERTED)
                order.append((first, None) if match.old else (None, first))
        order += self._texts.pair(steps[ending:]) if steps[ending:] else []
        self.arrange(new, order)
        if len(order) > 1:
            self._keep_tables_apart(order)

    def mark(self, member: Element, mark: Mark) -> None:
        """Mark a paragraph, a table, a row or the content of anything else as wholly inserted or deleted."""
        if member.tag == _PARAGRAPH:
            self._texts.pair([(Match([], [member]) if mark.in_new else Match([member], []), None)])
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
