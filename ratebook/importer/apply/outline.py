"""A Markdown file as a list of blocks of lines, which can be deleted, moved and added to."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ratebook.document import Role
from ratebook.sources.chapter import Chapter
from ratebook.sources.drafts import Draft, without_comments
from ratebook.sources.editing import EditedFile
from ratebook.sources.inline import BLOCK_TOKENS, split_call
from ratebook.sources.prose import PieceKind

_PREFIX = re.compile(r"[ \t>]*(#{1,6}\s+|(?:\d+[.)]|[-*+])(?:[ \t]+|$))?")
_ATTRIBUTES = {Role.CAPTION: " {.caption}", Role.FORMULA: " {.formula}"}


@dataclass(eq=False)
class Segment:
    """A heading, an item's first paragraph, another paragraph, a pipe table, a footnote or a block token."""

    role: Role
    level: int
    lines: range = range(0)  # in the file; none if it is new
    words: list[str] = field(default_factory=list)  # if it is new
    bulleted: bool | None = None  # None: as its neighbours are
    draft: Draft | None = None
    parent: Draft | None = None  # the heading or item that it stood under
    token: str = ""  # `table(rates)`
    note: str = ""  # the label of a footnote


@dataclass
class _Owner:
    segment: Segment
    indent: int  # of what stands under it
    marker: str = ""
    is_rewritten: bool = False


class Outline:
    def __init__(self, chapter: Chapter, file: EditedFile) -> None:
        self.chapter, self.file = chapter, file
        self.segments = _segments(chapter, file)
        self.gone: set[Segment] = set()  # from where they stood
        self.reshaped: set[Segment] = set()
        self.after: defaultdict[Segment, list[Segment]] = defaultdict(list)

    def at(self, line: int) -> Segment | None:
        index = bisect_right(self.segments, line, key=lambda segment: segment.lines.start) - 1
        return self.segments[index] if index >= 0 else None

    def words_of(self, segment: Segment) -> list[str]:
        """Its lines as they have been edited, without their indent and marker."""
        if not segment.lines:
            return segment.words
        first, *rest = self._edited(segment.lines)
        is_section = segment.draft is not None and segment.draft.is_section
        prefix = _PREFIX.match(first) if is_section else None
        return [first[prefix.end() :] if prefix else first.lstrip(" \t>"), *(x.lstrip(" \t>") for x in rest)]

    def write(self, new_notes: dict[str, str]) -> None:
        if not (self.gone or self.reshaped or self.after or new_notes or self._uncalled_notes()):
            return
        text = self._text()
        if uncalled := self._uncalled_notes(text):
            self.gone |= uncalled
            text = self._text()
        text = text.rstrip("\n") + "".join(f"\n\n[^{label}]: {note}" for label, note in new_notes.items())
        ending = self.file.text[len(self.file.text.rstrip("\n")) :]
        self.file.rewrite(text + ending)

    def _uncalled_notes(self, text: str = "") -> set[Segment]:
        text = text or self.file.edited()
        return {each for each in self.segments if each.note and text.count(f"[^{each.note}]") == 1}

    def _edited(self, lines: range) -> list[str]:
        return self.file.edited(self.file.line(lines.start).start, self.file.line(lines[-1]).stop).split("\n")

    def _text(self) -> str:
        source = self.file.text.split("\n")
        writer = _Writer()
        writer.lines += source[: self.segments[0].lines.start - 1]
        ends = [*(segment.lines.start for segment in self.segments[1:]), len(source) + 1]
        staying = [segment for segment in self.segments if segment not in self.gone and not segment.note]
        for segment, end in zip(self.segments, ends, strict=True):
            if segment.note and segment not in self.gone:
                writer.lines += self._edited(segment.lines)
            elif segment not in self.gone:
                as_typed = self._edited(segment.lines)
                writer.keep(segment, as_typed, self.words_of(segment), reshaped=segment in self.reshaped)
            following = next((each for each in staying if each.lines.start >= end), None)
            for added in self.after.get(segment, ()):
                writer.add(added, self.words_of(added), following)
            writer.space(source[segment.lines.stop - 1 : end - 1], after_removal=segment in self.gone)
        return "\n".join(writer.lines)


class _Writer:
    """Writes segments in turn, each indented under the item that is open for its level."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self._owners: list[_Owner] = []
        self._needs_blank = False  # the last segment was written anew, and nothing keeps it from the next
        self._last: Segment | None = None

    def keep(self, segment: Segment, as_typed: list[str], words: list[str], *, reshaped: bool) -> None:
        sibling = self._close(segment.role, segment.level)
        owner = self._owners[-1] if self._owners and self._owners[-1].marker else None
        was_under = segment.parent if segment.parent and segment.parent.role is Role.ITEM else None
        prefix = _PREFIX.match(as_typed[0])
        assert prefix
        marker = (prefix[1] or "").strip() if segment.role is Role.ITEM else ""
        # Only a list that begins at 1 can follow a line of text.
        starts_late = not sibling and marker[:1].isdigit() and marker[:-1] != "1" and any(self.lines[-1:])
        has_moved = (owner.segment.draft if owner else None) is not was_under or (
            owner and owner.is_rewritten
        )
        if reshaped or starts_late or has_moved:
            self._write(segment, words, sibling)
            return
        if self._needs_blank:
            self._blank(before=segment)
        self.lines += as_typed
        self._needs_blank = False
        self._open(segment, prefix.end(), marker)

    def add(self, segment: Segment, words: list[str], following: Segment | None) -> None:
        level = segment.level
        in_list = following and following.role is Role.ITEM
        is_open = following and any(o.marker and o.segment.level >= following.level for o in self._owners)
        if segment.role not in (Role.HEADING, Role.ITEM) and following and in_list and is_open:
            level = max(level, following.level)  # or the list would end here, and count again from one
        self._write(segment, words, self._close(segment.role, level))

    def space(self, lines: list[str], *, after_removal: bool) -> None:
        """What stands between two segments: blank lines and comments."""
        if after_removal and not any(self.lines[-1:]):
            lines = lines[next((n for n, line in enumerate(lines) if line.strip(" >")), len(lines)) :]
        self.lines += lines
        self._needs_blank |= after_removal

    def _close(self, role: Role, level: int) -> _Owner | None:
        """End the sections that this cannot stand in. Returns the item before it in its list."""
        sibling = None
        while self._owners:
            owner = self._owners[-1]
            if role is Role.ITEM:
                ends = bool(owner.marker) and owner.segment.level >= level
            else:
                ends = bool(owner.marker) and (role is Role.HEADING or owner.segment.level > level)
            if not ends:
                break
            sibling = self._owners.pop()
        return sibling if role is Role.ITEM else None

    def _write(self, segment: Segment, words: list[str], sibling: _Owner | None) -> None:
        indent = " " * (self._owners[-1].indent if self._owners else 0)
        marker = ""
        if segment.role is Role.HEADING:
            lines = ["#" * min(max(segment.level, 1) + 1, 6) + " " + " ".join(words)]
        elif segment.role is Role.ITEM:
            is_bullet = bool(sibling and not sibling.marker[0].isdigit())
            follows = sibling and segment.bulleted in (None, is_bullet)
            marker = (
                re.sub(r"\d+", "1", sibling.marker)
                if sibling and follows
                else "-"
                if segment.bulleted
                else "1."
            )
            lines = [
                f"{indent}{marker} {words[0]}",
                *(indent + " " * (len(marker) + 1) + w for w in words[1:]),
            ]
        else:
            lines = [indent + "> " * (segment.role is Role.QUOTE) + line for line in words]
        if not segment.draft:
            lines[-1] += _ATTRIBUTES.get(segment.role, "")
        self._blank(before=segment)
        self.lines += lines
        self._needs_blank = True
        self._open(segment, len(indent) + len(marker) + 1, marker, is_rewritten=True)

    def _open(self, segment: Segment, indent: int, marker: str, *, is_rewritten: bool = False) -> None:
        self._last = segment
        if marker:
            self._owners.append(_Owner(segment, indent, marker, is_rewritten))

    def _blank(self, before: Segment) -> None:
        in_list = before.role is Role.ITEM and self._last is not None and self._last.role is Role.ITEM
        if self.lines and self.lines[-1].strip(" >") and not in_list:
            self.lines.append("")


def _segments(chapter: Chapter, file: EditedFile) -> list[Segment]:
    lines = without_comments(file.text).split("\n")
    starts: dict[int, Segment] = {}
    for draft in chapter.manuscript.drafts:
        starts.update(_parts(draft))
    for label in chapter.manuscript.notes:
        line = next((n for n, text in enumerate(lines, 1) if text.lstrip().startswith(f"[^{label}]:")), 0)
        starts.update({line: Segment(Role.BODY, 0, note=label)} if line else {})
    numbers = sorted(starts)
    for start, stop in zip(numbers, [*numbers[1:], len(lines) + 1], strict=True):
        while stop - 1 > start and not lines[stop - 2].strip(" \t>"):
            stop -= 1
        starts[start].lines = range(start, stop)
    return [starts[number] for number in numbers]


def _parts(draft: Draft) -> Iterator[tuple[int, Segment]]:
    """By their first lines: the draft's own words, each block token in it, and any words after one."""
    first = Segment(draft.role, draft.level, bulleted=draft.bulleted, draft=draft, parent=draft.parent)
    later = Segment(Role.BODY, draft.level, parent=draft if draft.is_section else draft.parent)
    yield draft.origin.line, first
    after_token = False
    for piece in draft.prose:
        line = piece.source.origin.line
        if piece.kind is PieceKind.TOKEN and split_call(piece.source)[0] in BLOCK_TOKENS:
            yield line, replace(first if line == draft.origin.line else later, token=piece.source.text)
            after_token = True
        elif after_token and piece.source.text.strip():
            yield line, replace(later)
            after_token = False
