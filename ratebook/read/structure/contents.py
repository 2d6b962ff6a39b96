"""Find the contents pages.

Contents entries are never compared, so a list counts only if nothing in it could be a rate: each line ends in
a bare page number, the list is announced or has dot leaders, and its titles recur later as headings.
"""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ratebook.document import Block, Inline, Paragraph, Role, Row, Span, Table
from ratebook.document.walk import paragraphs
from ratebook.notation.tokens import fold
from ratebook.read.structure.spans import current_text

_ANNOUNCEMENT = re.compile(r"(table of )?contents|index", re.IGNORECASE)
_PAGE = re.compile(r"(?<![\w,$-])(?<!\d\.)(?:\d{1,6}|[ivx]{1,5})$")
_AMOUNT = re.compile(r"[$€£¢%]|\d,\d{3}|\smills\b")
_LEADER = re.compile(r"\.{3}|\. \. \.|…")
_FEWEST_ENTRIES = 3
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


def mark_contents(blocks: Sequence[Block]) -> list[Block]:
    """The blocks with contents entries marked. A table of entries becomes one paragraph a row."""
    texts = [[_text(line) for line in _lines(block)] for block in blocks]
    last_seen = {comparable(lines[0]): index for index, lines in enumerate(texts) if len(lines) == 1}
    result = list[list[Block]]([block] for block in blocks)
    for run in _runs(texts, [block.origin.page for block in blocks]):
        entries = [entry for index in run for text in texts[index] if (entry := parse_entry(text))]
        before = range(max(run[0] - _LONGEST_BREAK - 1, 0), run[0])
        heading = [i for i in before if len(texts[i]) == 1 and _ANNOUNCEMENT.fullmatch(texts[i][0])]
        led = sum(bool(_LEADER.search(text)) for index in run for text in texts[index])
        if len(entries) < _FEWEST_ENTRIES or not (heading or 2 * led > len(entries)):
            continue
        later = [title for title, index in last_seen.items() if index > run[-1] and len(title) > 3]
        if 2 * _recurring(entries, later) < len(entries):
            continue
        captions = [i for i in (*before, *range(run[0], run[-1])) if texts[i] == ["Page"]]
        for index in (*heading, *captions, *run):
            result[index] = [replace(line, role=Role.CONTENTS, level=0) for line in _lines(blocks[index])]
    return [block for group in result for block in group]


def _runs(texts: list[list[str]], pages: list[int]) -> list[list[int]]:
    """The indexes of the blocks in each stretch of lines that end in page numbers."""
    runs: list[list[int]] = []
    for index, lines in enumerate(texts):
        entries = [line for line in lines if line not in ("", "Page")]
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


def _recurring(entries: list[Entry], later: list[str]) -> int:
    """How many entries come again. A title may be set on two lines, its code and then its name."""
    known = set(later)
    titles = (comparable(entry.title) for entry in entries)
    return sum(any(t[:end] in known or t[end:] in known for end in range(len(t) + 1)) for t in titles)


def _lines(block: Block) -> list[Paragraph]:
    return [_row_as_line(row) for row in block.rows] if isinstance(block, Table) else [block]


def _row_as_line(row: Row) -> Paragraph:
    content: list[Inline] = []
    for paragraph in paragraphs(block for cell in row.cells for block in cell.blocks):
        for pieces in (paragraph.label, paragraph.content):
            content += [Span("\t"), *pieces] if content and pieces else pieces
    return Paragraph(tuple(content), mark=row.mark, origin=row.origin)


def _text(line: Paragraph) -> str:
    return f"{current_text(line.label)} {current_text(line.content)}".strip()
