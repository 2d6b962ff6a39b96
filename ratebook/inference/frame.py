"""The frame of each sheet of a tariff: its utility, schedule, number, revision and dates.

A frame stands in the running heads and stamps, or in the first and last lines of a page, loose or in a box.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from typing import NamedTuple

from ratebook.document import Block, Document, Paragraph, Role, Table
from ratebook.document.walk import block_text, text_of
from ratebook.inference.frame_fields import Frame, read_frame, schedule_named, states_a_field, without_sheet
from ratebook.notation.continued import without_continued
from ratebook.notation.running_text import find_money

__all__ = ["Frame", "Frames", "read_frames"]

_LACKS_NUMBER = re.compile(
    r"\b(?:(?:sheet|leaf|revised|original) no\.|sheet|leaf:)(?=$|\t(?![A-Z]{0,3}-?\d))", re.IGNORECASE
)
_EDGE_LINES = 8  # at the top and at the bottom of a page, among which its frame may stand
_TITLE_LINES = 3
_OPENING_LINES = 25  # of a file without pages
_LONGEST_LINE = 160


class _Line(NamedTuple):
    block: int
    text: str


@dataclass(frozen=True)
class Frames:
    pages: dict[int, Frame]  # 0 stands for a file that has no pages
    schedules: Sequence[str]  # for each block
    whole: Frame  # what most pages say
    blocks: frozenset[int]  # those of the body that are only a frame
    titles: frozenset[int]  # those that stand at the top of several pages

    def at(self, block: int, page: int) -> Frame:
        return replace(self.pages.get(page, self.whole), schedule=self.schedules[block])


def read_frames(document: Document) -> Frames:
    body = _lines_by_page(document.blocks)
    running = _running_by_page(document)
    edges = {page: _edge_lines(body[page], page) for page in sorted({*body, *running})}
    own = {page: read_frame([*running[page], *(line.text for line in edges[page])]) for page in edges}
    if 0 in own:
        own[0] = _agreed([own[0], *(read_frame([line]) for line in running[0])])
    for page, frame in own.items():
        if page and not frame.effective:  # a brochure dates its tables
            dates = {read_frame([line.text]).effective for line in body[page] if _is_short(line.text)} - {
                None
            }
            own[page] = replace(frame, effective=dates.pop() if len(dates) == 1 else None)
    schedules = _schedules(document.blocks, {page: read_frame(running[page]).schedule for page in edges})
    fields_only = (line for lines in edges.values() for line in set(lines) if not schedule_named(line.text))
    stated = Counter(line.block for line in fields_only if states_a_field(line.text))
    lengths = Counter(line.block for lines in body.values() for line in lines)
    framing = frozenset(block for block, count in stated.items() if 2 * count >= lengths[block])
    tops = [line for page in body if page for line in body[page][:_TITLE_LINES]]
    counts = Counter(without_sheet(line.text) for line in tops)
    titles = frozenset(line.block for line in tops if counts[without_sheet(line.text)] > 1)
    pages = _carried(own, {page: {schedules[line.block] for line in body[page]} for page in own})
    return Frames(pages, schedules, _commonest(list(pages.values())), framing, titles)


def _lines_by_page(blocks: Sequence[Block]) -> defaultdict[int, list[_Line]]:
    lines: defaultdict[int, list[_Line]] = defaultdict(list)
    for index, block in enumerate(blocks):
        if isinstance(block, Table):
            for row in block.rows:
                cells = (" ".join(map(block_text, cell.blocks)) for cell in row.cells)
                lines[row.origin.page].append(_Line(index, "\t".join(cells)))
        elif block.role is not Role.CONTENTS:
            lines[block.origin.page] += (_Line(index, text) for text in block_text(block).split("\n"))
    return lines


def _running_by_page(document: Document) -> defaultdict[int, list[str]]:
    """A PDF keeps each page's own. The parts of one line are joined by tabs."""
    lines: defaultdict[int, list[str]] = defaultdict(list)
    last = (0, 0.0)
    for aside in (aside for aside in document.aside if aside.kind == "running"):
        page, top = aside.origin.page, aside.origin.box[1] if aside.origin.box else 0.0
        if page == last[0] and abs(top - last[1]) < 3 and lines[page]:
            lines[page][-1] += "\t" + aside.text
        else:
            lines[page].append(aside.text)
        last = page, top
    for aside in (aside for aside in document.aside if aside.kind == "page-number"):
        own = lines[aside.origin.page]  # a sheet's number that keeps step with the pages was taken for theirs
        for index in [n for n, line in enumerate(own) if _LACKS_NUMBER.search(line)][:1]:
            own[index] = _LACKS_NUMBER.sub(r"\g<0> " + aside.text.replace("\\", ""), own[index], count=1)
    if not any(lines.values()):
        for head in document.running:
            lines[head.origin.page] += block_text(head).split("\n")
    return lines


def _edge_lines(lines: Sequence[_Line], page: int) -> list[_Line]:
    """The short lines between the page's edges and its first and last rates."""

    def outer(inward: Sequence[_Line], most: int) -> Iterator[_Line]:
        for line in inward[:most]:
            if find_money(line.text[:400]):
                return
            if _is_short(line.text):
                yield line

    top = list(outer(lines, _EDGE_LINES if page else _OPENING_LINES))
    bottom = [line for line in outer(lines[::-1], _EDGE_LINES) if line not in top]
    # The last line is the foot, though a title above may give another date.
    return [*(line for line in bottom[:1] if states_a_field(line.text)), *top, *bottom[::-1]]


def _is_short(text: str) -> bool:
    """No sentence, and not the heads of a table whose columns have dates of their own."""
    is_sentence = text.endswith((".", ":")) and len(re.findall(r"\b[a-z]{2,}\b", text)) > 6
    return len(text) <= _LONGEST_LINE and not is_sentence and text.lower().count("effective") < 2


def _schedules(blocks: Sequence[Block], in_heads: dict[int, str]) -> list[str]:
    """For each block, the schedule that its page's head or the last title names."""
    titles = [_title(block) for block in blocks]
    names: list[str] = []
    current, page = "", -1
    for index, block in enumerate(blocks):
        if block.origin.page != page:
            page = block.origin.page
            current = _changed(current, in_heads.get(page, ""))
        is_index = titles[index] and len(set(titles[max(index - 2, 0) : index + 3]) - {""}) > 2
        names.append(current := "" if is_index else _changed(current, titles[index]))
    return names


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
    return schedule_named(text) if may_title and not _is_entry(block) else ""


def _is_entry(paragraph: Paragraph) -> bool:
    """A line of a list of schedules, with a page or a price."""
    text = text_of(paragraph.content)
    return ".." in text or bool(find_money(text))


def _carried(own: dict[int, Frame], schedules: dict[int, set[str]]) -> dict[int, Frame]:
    """A page without dates has those of its schedule's other pages, or the only ones that the file gives."""
    by_schedule: defaultdict[str, set[Frame]] = defaultdict(set)
    for page, frame in own.items():
        for name in (*schedules[page], "*") if frame.effective else ():
            by_schedule[name].add(Frame(issued=frame.issued, effective=frame.effective))
    utility = Frame(utility=_commonest(list(own.values())).utility)
    counts = Counter(frame.utility for frame in own.values())
    first = next(iter(own.values()), Frame())
    frames = {}
    for page, frame in own.items():
        near = set().union(*(by_schedule[name] for name in schedules[page]))
        dated = near or (by_schedule["*"] if first.effective else set())
        if not frame.effective and len({each.effective for each in dated}) == 1:
            frame = frame.filled_from(max(dated, key=lambda each: each.issued is not None))
        frames[page] = replace(
            frame, utility=utility.utility if counts[frame.utility] < 2 else frame.utility
        ).filled_from(utility)
    return frames


def _agreed(frames: Sequence[Frame]) -> Frame:
    """What they all say. Where the heads of a Word file differ, none holds for the whole of it."""
    values = {f.name: set(filter(None, (getattr(frame, f.name) for frame in frames))) for f in fields(Frame)}
    agreed = {name: found.pop() for name, found in values.items() if len(found) == 1}
    return replace(Frame(**agreed), utility=frames[0].utility)


def _commonest(frames: Sequence[Frame]) -> Frame:
    counts = {
        f.name: Counter(filter(None, (getattr(frame, f.name) for frame in frames))) for f in fields(Frame)
    }
    return Frame(**{name: count.most_common(1)[0][0] for name, count in counts.items() if count})
