"""The frame of each sheet of a tariff: its utility, schedule, number, revision and dates.

A frame stands in the running heads and stamps, or in the first and last lines of a page, loose or in a box.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property

from ratebook.document import Block, Document, Paragraph, Role, Table
from ratebook.document.walk import block_text, text_of
from ratebook.inference.frame_fields import (
    Frame,
    effective_date,
    read_frame,
    schedule_named,
    states_a_field,
    without_sheet,
)
from ratebook.inference.frame_lines import Line, SheetLines, Sheets, printed_lines
from ratebook.notation.continued import without_continued
from ratebook.notation.running_text import find_money

__all__ = ["Frame", "Frames", "read_frames"]

_GENERAL_PART = re.compile(
    r"GENERAL (?:\w+ )?(?:PROVISIONS|TERMS|RULES|INFORMATION)|(?:RULES AND|SERVICE) REGULATIONS"
)
_EDGE_LINES = 8  # at the top and at the bottom of a page, among which its frame may stand
_TITLE_LINES = 3
_OPENING_LINES = 25  # of a file without pages
_LONGEST_LINE = 160


@dataclass(frozen=True)
class Frames:
    pages: dict[int, Frame]  # numbered as `Sheets` numbers them
    homes: Sequence[int]  # for each block, the sheet on which it starts
    schedules: Sequence[str]  # for each block
    blocks: frozenset[int]  # those of the body that are only a frame
    titles: frozenset[int]  # those that stand at the top of several pages

    @cached_property
    def whole(self) -> Frame:
        """What most sheets say."""
        return _commonest(list(self.pages.values()))

    def at(self, block: int, page: int) -> Frame:
        return replace(self.pages.get(page or self.homes[block], Frame()), schedule=self.schedules[block])


def read_frames(document: Document) -> Frames:
    sheets = Sheets(document)
    homes = [sheets.of(block.origin) for block in document.blocks]
    lines = dict(sorted(sheets.lines.items(), key=lambda item: abs(item[0])))
    edges = {
        key: _edge_lines(sheet.body, _EDGE_LINES if key > 0 else _OPENING_LINES)
        for key, sheet in lines.items()
    }
    own = {key: _own_frame(sheet, edges[key], is_page=key > 0) for key, sheet in lines.items()}
    in_heads = {key: _in_head(sheet.running) for key, sheet in lines.items() if key}
    titles = _titles(lines)
    schedules = _schedules(document.blocks, homes, in_heads, titles)
    frames = _carried(
        own, {key: {schedules[line.block] for line in sheet.body} for key, sheet in lines.items()}
    )
    return Frames(frames, homes, schedules, _framing(lines.values(), edges.values()), titles)


def _own_frame(sheet: SheetLines, edges: Sequence[Line], *, is_page: bool) -> Frame:
    frame = read_frame([*sheet.running, *(line.text for line in edges)])
    if frame.effective or not is_page:
        return frame
    # A brochure dates its tables.
    dates = {effective_date(line.text) for line in sheet.body if _is_short(line.text)} - {None}
    return replace(frame, effective=dates.pop() if len(dates) == 1 else None)


def _framing(sheets: Iterable[SheetLines], edges: Iterable[Sequence[Line]]) -> frozenset[int]:
    """The blocks half of whose lines give a sheet's number, revision or dates, and no schedule's title."""
    lengths = Counter(line.block for sheet in sheets for line in sheet.body)
    near_edge = (line for lines in edges for line in set(lines))
    stated = Counter(
        line.block for line in near_edge if states_a_field(line.text) and not schedule_named(line.text)
    )
    return frozenset(block for block, count in stated.items() if 2 * count >= lengths[block])


def _titles(sheets: dict[int, SheetLines]) -> frozenset[int]:
    tops = [line for key, sheet in sheets.items() if key for line in sheet.body[:_TITLE_LINES]]
    counts = Counter(without_sheet(line.text) for line in tops)
    return frozenset(line.block for line in tops if counts[without_sheet(line.text)] > 1)


def _edge_lines(lines: Sequence[Line], most_at_top: int) -> list[Line]:
    """The short lines between the page's edges and its first and last rates."""

    def outer(inward: Sequence[Line], most: int) -> Iterator[Line]:
        for line in inward[:most]:
            if find_money(line.text[:400]):
                return
            if _is_short(line.text):
                yield line

    top = list(outer(lines, most_at_top))
    bottom = [line for line in outer(lines[::-1], _EDGE_LINES) if line not in top]
    # The last line is the foot, though a title above may give another date.
    return [*(line for line in bottom[:1] if states_a_field(line.text)), *top, *bottom[::-1]]


def _is_short(text: str) -> bool:
    """No sentence, and not the heads of a table whose columns have dates of their own."""
    is_sentence = text.endswith((".", ":")) and len(re.findall(r"\b[a-z]{2,}\b", text)) > 6
    return len(text) <= _LONGEST_LINE and not is_sentence and text.lower().count("effective") < 2


def _schedules(
    blocks: Sequence[Block],
    homes: Sequence[int],
    in_heads: dict[int, str | None],
    page_titles: frozenset[int],
) -> list[str]:
    """For each block, the schedule that its page's head or the last title names."""
    titles = [_title(block) for block in blocks]
    if any(map(schedule_named, titles)):  # then a title without a number is no schedule's
        titles = [
            t if schedule_named(t) or (isinstance(b, Paragraph) and b.label) else ""
            for t, b in zip(titles, blocks, strict=True)
        ]
    names: list[str] = []
    current, level = "", 0
    for index, (block, home) in enumerate(zip(blocks, homes, strict=True)):
        # In a Word file, a schedule that is named inside a numbered section ends with that section.
        if isinstance(block, Paragraph) and titles[index]:
            level = block.level if not block.origin.page else 0
        elif (
            isinstance(block, Paragraph)
            and block.role is Role.HEADING
            and block.label
            and block.level < level
        ):
            current, level = "", 0
        if not index or home != homes[index - 1]:
            named = in_heads.get(home, "")
            current = "" if named is None else _changed(current, named)
        if (
            index in page_titles
            and not titles[index]
            and _GENERAL_PART.search(block_text(block)[:_LONGEST_LINE])
        ):
            current = ""
        is_index = titles[index] and len(set(titles[max(index - 2, 0) : index + 3]) - {""}) > 2
        names.append(current := "" if is_index else _changed(current, titles[index]))
    return names


def _in_head(running: Sequence[str]) -> str | None:
    """The schedule that a sheet's head names, or None if it says that the sheet is of the general rules."""
    named = read_frame(running).schedule
    is_general = any(_GENERAL_PART.search(line.upper()) for line in running if len(line) < _LONGEST_LINE // 2)
    return named or (None if is_general else "")


def _changed(current: str, named: str) -> str:
    """A head may spell the same schedule otherwise than its title does."""
    return current if not named or named.split()[-1:] == current.split()[-1:] else named


def _title(block: Block) -> str:
    if isinstance(block, Table):
        lines = block_text(Table(block.rows[:_EDGE_LINES])).split("\n")
        is_index = len(set(map(schedule_named, lines)) - {""}) > 1
        is_frame = any(map(states_a_field, lines)) and not is_index and not find_money(" ".join(lines))
        return next(
            filter(None, map(schedule_named, lines if is_frame else lines[:1] * (len(lines) == 1))), ""
        )
    text = block_text(block).partition("\n")[0]
    if block.role is Role.TITLE:
        code = text_of(block.label).strip(" .:") or without_continued(text)
        return schedule_named(text) or code
    may_title = block.role in (Role.HEADING, Role.BODY) and not block.label and len(text) < _LONGEST_LINE
    if not may_title or _is_entry(block):
        return ""
    is_sentence = text.endswith((".", ":"))
    return next(
        filter(None, map(schedule_named, [text] if is_sentence else [text, *printed_lines(block)])), ""
    )


def _is_entry(paragraph: Paragraph) -> bool:
    """A line of a list of schedules, with a page or a price."""
    text = text_of(paragraph.content)
    return ".." in text or bool(find_money(text))


def _carried(own: dict[int, Frame], schedules: dict[int, set[str]]) -> dict[int, Frame]:
    """A sheet without dates has those of its schedule's others, or the only ones that the file gives."""
    dates = {
        key: Frame(issued=frame.issued, effective=frame.effective)
        for key, frame in own.items()
        if frame.effective
    }
    by_schedule: defaultdict[str, list[Frame]] = defaultdict(list)
    for key, frame in dates.items():
        for name in schedules[key]:
            by_schedule[name].append(frame)
    on_cover = list(dates.values()) if next(iter(own), None) in dates else []
    utilities = Counter(frame.utility for frame in own.values())
    usual = _commonest(list(own.values())).utility
    frames = {}
    for key, frame in own.items():
        near = [dated for name in schedules[key] for dated in by_schedule[name]] or on_cover
        agreed = near[0] if key not in dates and len({each.effective for each in near}) == 1 else Frame()
        is_own = frame.utility and utilities[frame.utility] > 1
        frames[key] = replace(frame.filled_from(agreed), utility=frame.utility if is_own else usual)
    return frames


def _commonest(frames: Sequence[Frame]) -> Frame:
    counts = {
        f.name: Counter(filter(None, (getattr(frame, f.name) for frame in frames))) for f in fields(Frame)
    }
    return Frame(**{name: count.most_common(1)[0][0] for name, count in counts.items() if count})
