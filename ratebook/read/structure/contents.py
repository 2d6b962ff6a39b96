"""Find the contents pages.

Their page numbers are never compared, so a list counts only if nothing in it could be a rate: its titles
recur later as headings, and each line ends in a bare number that could be the page of its heading.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

from ratebook.document import Block, Inline, Paragraph, Role, Row, Span, Table
from ratebook.document.content import current_text
from ratebook.document.walk import paragraphs
from ratebook.notation.tokens import fold

_ANNOUNCEMENT = re.compile(r"(table of )?contents|index", re.IGNORECASE)
_PAGE = re.compile(r"(?<![\w,$-])(?<!\d\.)(?:\d{1,6}|[ivx]{1,5})$")
_AMOUNT = re.compile(r"[$€£¢%]|\d,\d{3}|\smills\b")
_LEADER = re.compile(r"\.{3}|\. \. \.|…")
_NO_ENTRIES = ("", "Page")  # but they may stand among them
_FEWEST_ENTRIES = 3
_FRONT_PAGES = 4  # that may stand before page 1
_STALE = 0.25  # by which a page number may be out of date, as a share of it
_IN_ORDER = 0.8  # of the entries; appendices may start again from 1
_LONGEST_ENTRY = 300
_LONGEST_BREAK = 3  # short lines such as `Page` or `Appendices` between entries


class Entry(NamedTuple):
    title: str  # with its label
    page: str


def parse_entry(text: str) -> Entry | None:
    page = _PAGE.search(text) if len(text) < _LONGEST_ENTRY else None
    if page is None or _AMOUNT.search(text):
        return None
    title = " ".join(text[: page.start()].rstrip(" .…\t\u00a0").split())
    return Entry(title, page.group()) if any(map(str.isalpha, title)) else None


def comparable(title: str) -> str:
    """A title's letters and digits, without the word that some labels begin with."""
    return re.sub(r"^(?:section|schedule|article)\b|[\W_]+", "", fold(title).lower().strip())


def could_be_page(number: str, page: int) -> bool:
    """Whether a heading on this page of the file might be listed so. Covers and stale entries shift it."""
    return not number.isdigit() or -_FRONT_PAGES - _STALE * page <= int(number) - page <= 2 + _STALE * page


def are_rising(numbers: Sequence[int], *, but_for: int = 0) -> bool:
    rises = [first <= second for first, second in pairwise(numbers)]
    return sum(rises) + but_for >= _IN_ORDER * len(rises)


def mark_contents(blocks: Sequence[Block]) -> list[Block]:
    """The blocks with contents entries marked. A table of entries becomes one paragraph a row."""
    texts = list(map(_texts, blocks))
    last_seen = {comparable(lines[0]): index for index, lines in enumerate(texts) if len(lines) == 1}
    result = list[list[Block]]([block] for block in blocks)
    for run in _runs(texts, [block.origin.page for block in blocks]):
        entries = [entry for index in run for text in texts[index] if (entry := parse_entry(text))]
        before = range(max(run[0] - _LONGEST_BREAK - 1, 0), run[0])
        heading = [i for i in before if len(texts[i]) == 1 and _ANNOUNCEMENT.fullmatch(texts[i][0])]
        led = sum(bool(_LEADER.search(text)) for index in run for text in texts[index])
        if len(entries) < _FEWEST_ENTRIES or not (heading or 2 * led > len(entries)):
            continue
        later = {
            title: blocks[at].origin.page for title, at in last_seen.items() if at > run[-1] and title[3:]
        }
        pages = [_page_of(entry, later) for entry in entries]
        if 2 * pages.count(None) > len(entries) or not _are_pages(entries, pages, announced=bool(heading)):
            continue
        captions = [i for i in (*before, *range(run[0], run[-1])) if texts[i] == ["Page"]]
        for index in (*heading, *captions, *run):
            result[index] = [replace(line, role=Role.CONTENTS, level=0) for line in _lines(blocks[index])]
    return [block for group in result for block in group]


def _runs(texts: list[list[str]], pages: list[int]) -> list[list[int]]:
    """The indexes of the blocks in each stretch of lines that end in page numbers."""
    runs: list[list[int]] = []
    for index, lines in enumerate(texts):
        entries = [line for line in lines if line not in _NO_ENTRIES]
        if not entries or not all(map(parse_entry, entries)):
            continue
        between = texts[runs[-1][-1] + 1 : index] if runs else []
        near = len(between) <= _LONGEST_BREAK and all(len(t) == 1 and len(t[0]) < 100 for t in between)
        set_off = len(lines) > 1 or _LEADER.search(entries[0]) or "\t" in entries[0]
        # Without leaders, only a neighbour is an entry: `Attachment 2` ends in a number too.
        neighbour = not between and pages[index] == pages[index - 1] and len(entries[0].split()) > 2
        if runs and near and (set_off or neighbour):
            runs[-1].append(index)
        elif set_off or (index and _ANNOUNCEMENT.fullmatch("".join(texts[index - 1]))):
            runs.append([index])
    return runs


def _page_of(entry: Entry, later: Mapping[str, int]) -> int | None:
    """The page on which its title comes again, or 0 without pages. The code and the name may be two lines."""
    title = comparable(entry.title)
    parts = (part for cut in range(len(title)) for part in (title[: len(title) - cut], title[cut:]))
    return next((later[part] for part in parts if part in later), None)


def _are_pages(entries: list[Entry], pages: list[int | None], *, announced: bool) -> bool:
    """Page numbers rise. Unless a heading calls the list contents, they must also fit the pages."""
    numbers = [int(entry.page) for entry in entries if entry.page.isdigit()]
    if not are_rising(numbers, but_for=int(announced)):
        return False
    found = [(e.page, page) for e, page in zip(entries, pages, strict=True) if page and e.page.isdigit()]
    if announced or not found:
        return announced or min(numbers, default=0) <= _FRONT_PAGES
    if len({page for _, page in found}) < _FEWEST_ENTRIES:
        return all(could_be_page(*pair) for pair in found)
    shift = median_low(int(number) - page for number, page in found)  # an excerpt starts at any number
    return sum(
        abs(int(number) - page - shift) <= 1 + _STALE * page for number, page in found
    ) >= _IN_ORDER * len(found)


def _texts(block: Block) -> list[str]:
    """Of its lines; of a table, only as many as show that it is no list of contents."""
    texts: list[str] = []
    for text in map(_text, _lines(block)):
        texts.append(text)
        if texts[1:] and text not in _NO_ENTRIES and not parse_entry(text):
            break
    return texts


def _lines(block: Block) -> Iterable[Paragraph]:
    return map(_row_as_line, block.rows) if isinstance(block, Table) else [block]


def _row_as_line(row: Row) -> Paragraph:
    content: list[Inline] = []
    for paragraph in paragraphs(block for cell in row.cells for block in cell.blocks):
        for pieces in (paragraph.label, paragraph.content):
            content += [Span("\t"), *pieces] if content and pieces else pieces
    return Paragraph(tuple(content), mark=row.mark, origin=row.origin)


def _text(line: Paragraph) -> str:
    return f"{current_text(line.label)} {current_text(line.content)}".strip()
