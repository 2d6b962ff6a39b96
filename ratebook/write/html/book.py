"""Divide a document into cover, contents and schedules."""

from collections.abc import Sequence
from itertools import pairwise, takewhile
from textwrap import shorten

from markupsafe import Markup

from ratebook.document import Block, Document, Paragraph, Role
from ratebook.document.walk import block_text
from ratebook.write.html.blocks import BlockSetter, is_changed
from ratebook.write.html.contents import contents
from ratebook.write.html.inline import InlineSetter, printable, wording
from ratebook.write.html.views import Attributes, BookView, Element, Entry, Schedule, TableView

_COVER_ROLES = (Role.COVER_TITLE, Role.COVER)
_MOST_COVER_LINES = 15
_LONGEST_ENTRY = 140
_LONGEST_RUNNING_NAME = 60
_RUNNING_LINE = 80  # characters
_RUNNING_LINES = 4  # that a margin holds


def set_book(document: Document, *, attributes: Attributes | None = None, paged: bool = False) -> BookView:
    """The document as the templates see it. Notes go in the text if `paged`, else after each schedule."""
    blocks = document.blocks
    anchors = _anchors(blocks)
    inline = InlineSetter(frozenset(anchors.values()), attributes, paged=paged)
    setter = BlockSetter(inline, document.design)

    def schedule(start: int, stop: int) -> Schedule:
        kept = [index for index in range(start, stop) if _role(blocks[index]) is not Role.CONTENTS]
        ids = {position: anchors[index] for position, index in enumerate(kept) if index in anchors}
        views = setter.schedule([blocks[index] for index in kept], ids)
        return Schedule(_running_name(blocks[start]), start, views, inline.take_notes())

    body = _cover_length(blocks)
    titles = [i for i, block in enumerate(blocks) if _role(block) is Role.TITLE]
    cover = schedule(0, body) if body else None
    bounds = sorted({body, *titles, len(blocks)})
    schedules = [made for start, stop in pairwise(bounds) if (made := schedule(start, stop)).blocks]

    headings = _headings(blocks, anchors)
    wants_contents = body or len(titles) > 1 or any(_role(block) is Role.CONTENTS for block in blocks)
    headers = _running(document, inline, footers=False)
    footers = _running(document, inline, footers=True)
    return BookView(
        title=printable(document.title) or _cover_title(blocks[:body]),
        design=document.design,
        cover=cover,
        contents=contents(headings) if wants_contents else [],
        schedules=schedules,
        headings=headings,
        headers=headers,
        footers=footers,
        marked=inline.marked,
        sheets=sorted({b.sheet for s in schedules for b in s.blocks if isinstance(b, TableView) and b.sheet}),
        figures=list(inline.figures),
    )


def _role(block: Block) -> Role | None:
    return block.role if isinstance(block, Paragraph) else None


def _cover_length(blocks: Sequence[Block]) -> int:
    """Where a file from outside has a few short lines before its first title, they serve as its cover."""
    declared = len(list(takewhile(lambda block: _role(block) in _COVER_ROLES, blocks)))
    lines = len(list(takewhile(_could_be_on_cover, blocks[:_MOST_COVER_LINES])))
    opens_book = 2 < lines < len(blocks) and _role(blocks[lines]) in (Role.TITLE, Role.CONTENTS)
    return declared or (lines if opens_book and len(blocks) > 10 * _MOST_COVER_LINES else 0)


def _could_be_on_cover(block: Block) -> bool:
    return _role(block) is Role.BODY and len(block_text(block)) <= _RUNNING_LINE


def _cover_title(cover: Sequence[Block]) -> str:
    titles = (b for b in cover if isinstance(b, Paragraph) and b.role is Role.COVER_TITLE)
    return " ".join(wording(title.content) for title in titles)


def _anchors(blocks: Sequence[Block]) -> dict[int, str]:
    """A unique id for each heading and each block that has one. In a redline the new side comes first."""
    anchors: dict[int, str] = {}
    taken: set[str] = set()
    gone = [isinstance(block, Paragraph) and not block.mark.in_new for block in blocks]
    for index in sorted(range(len(blocks)), key=gone.__getitem__):
        name = printable(blocks[index].id)
        if name and name not in taken and _role(blocks[index]) is not Role.CONTENTS:
            taken.add(name)
            anchors[index] = name
    # Counted within the schedule, so that an edit elsewhere leaves this one's markup as it is in the cache.
    schedule = heading = 0
    for index, block in enumerate(blocks):
        if _role(block) is Role.TITLE:
            schedule, heading = schedule + 1, 0
        if _role(block) in (Role.TITLE, Role.HEADING) and index not in anchors:
            heading += 1
            anchors[index] = f"rb-{schedule}-{heading}"
    return anchors


def _shortened(text: str, width: int) -> str:
    return shorten(text, width, placeholder="…") if len(text) > width else text


def _headings(blocks: Sequence[Block], anchors: dict[int, str]) -> list[Entry]:
    starts = [index for index, block in enumerate(blocks) if _role(block) in (Role.TITLE, Role.HEADING)]
    entries = []
    for start, stop in pairwise([*starts, len(blocks)]):
        block = blocks[start]
        assert isinstance(block, Paragraph)
        label, text = wording(block.label), _shortened(wording(block.content), _LONGEST_ENTRY)
        if label or text:
            level = 0 if block.role is Role.TITLE else max(block.level, 1)
            entries.append(Entry(anchors[start], level, label, text, stop - start))
    return entries


def _running_name(first: Block) -> str:
    if not isinstance(first, Paragraph) or first.role is not Role.TITLE:
        return ""
    deleted = not wording((*first.label, *first.content))
    label, text = wording(first.label, old=deleted), wording(first.content, old=deleted)
    name = f"{label} {text}".strip()
    return name if len(name) <= _LONGEST_RUNNING_NAME else _shortened(label or text, _LONGEST_RUNNING_NAME)


def _running(document: Document, inline: InlineSetter, *, footers: bool) -> list[Markup]:
    """The headers or the footers. A page's margin holds only so many: those with changes come first."""
    lines = [line for line in document.running if (line.role is Role.FOOTER) == footers]
    if inline.paged:
        room, chosen = _RUNNING_LINES, set()
        for index in sorted(range(len(lines)), key=lambda index: not is_changed(lines[index])):
            needed = sum(len(part) // _RUNNING_LINE + 1 for part in block_text(lines[index]).split("\n"))
            if needed <= room:
                room -= needed
                chosen.add(index)
        lines = [lines[index] for index in sorted(chosen)]
    views = []
    for line in lines:
        html = inline.line(line)
        views.append(Markup("<p{}>{}</p>").format(Element().add(inline.attributes(line)), html))
    return views
