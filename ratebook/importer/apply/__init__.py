"""Take the edits of a Word file back into the cycle that it was built from."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ratebook.document import Document, Origin, Paragraph, Table
from ratebook.document.fingerprints import Fingerprint
from ratebook.document.walk import paragraphs
from ratebook.findings import Finding
from ratebook.importer.apply.carrying import Carried, carry
from ratebook.importer.apply.clashes import sort_edits
from ratebook.importer.apply.leftovers import Reasons, comment_finding, leftovers
from ratebook.importer.apply.matching import Match, match, placed
from ratebook.sources import Book
from ratebook.sources.storage import SourceFile

__all__ = ["Plan", "leftovers", "plan_edits"]

Rebuild = Callable[[dict[str, SourceFile]], Book]


@dataclass(frozen=True)
class Plan:
    files: dict[str, SourceFile]  # by their paths within the cycle
    rebuilt: Book
    reasons: Reasons
    comments: list[Finding]


def plan_edits(
    book: Book, edited: Document, built: Sequence[Fingerprint], reasons: Reasons, rebuild: Rebuild
) -> Plan:
    """`built` is the Word file before its edits. `rebuild` opens the cycle with some files replaced."""
    edits = sort_edits(match(placed(book.document), placed(edited)), built)
    reasons.newer, reasons.clashing = _words_of(edits.newer), _words_of(edits.clashing)
    wanted = [each for each in edits.from_word if _differs(each)]
    trial = _Trial(book, edits.matches, rebuild)
    trial.add(wanted)
    if trial.harmful:  # an edit may have been harmful only without a later one
        trial.add(list(trial.harmful))
    for each, error in trial.harmful.items():
        reasons.harmful.update(dict.fromkeys(_words_of([each]), f"it would break the sources: {error}"))
    reasons.figures = trial.carried.figures_left
    reasons.restructured = any(each.moved or not (each.old and each.new) for each in trial.chosen) or any(
        each.old and each.new and each.old.print.look != each.new.print.look for each in trial.chosen
    )
    comments = [
        comment_finding(comment, edited, _source_of(comment.origin, edits.matches), reasons.file)
        for comment in edited.comments
    ]
    return Plan(trial.carried.files, trial.rebuilt, reasons, comments)


class _Trial:
    """The edits that leave the sources without an error, such as a reference to a deleted section."""

    def __init__(self, book: Book, matches: Sequence[Match], rebuild: Rebuild) -> None:
        self._book, self._matches, self._rebuild = book, matches, rebuild
        self.chosen: list[Match] = []
        self.harmful: dict[Match, str] = {}
        self.carried, self.rebuilt = Carried({}, {}), book

    def add(self, edits: list[Match]) -> None:
        """All of them if that does no harm, and else each half in turn."""
        carried = carry(self._book, self._matches, [*self.chosen, *edits])
        rebuilt = self._rebuild(carried.files) if carried.files != self.carried.files else self.rebuilt
        if not rebuilt.findings:
            self.chosen, self.carried, self.rebuilt = [*self.chosen, *edits], carried, rebuilt
            self.harmful = {each: error for each, error in self.harmful.items() if each not in edits}
        elif len(edits) == 1:
            self.harmful[edits[0]] = rebuilt.findings[0].message
        else:
            self.add(edits[: len(edits) // 2])
            self.add(edits[len(edits) // 2 :])


def _differs(edit: Match) -> bool:
    return edit.moved or not (edit.old and edit.new) or edit.old.print != edit.new.print


def _words_of(edits: Sequence[Match]) -> set[str]:
    return {side.print.words for each in edits for side in (each.old, each.new) if side}


def _source_of(place: Origin, matches: Sequence[Match]) -> Origin | None:
    """Where the sources have the paragraph or row that stands at this place of the Word file."""
    for each in matches:
        if each.old and each.new:
            block = each.new.unit if isinstance(each.new.unit, Paragraph) else Table((each.new.unit,))
            if any(line.origin.element == place.element for line in paragraphs([block])):
                return each.old.unit.origin
    return None
