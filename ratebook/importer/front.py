"""What a cycle takes from the title page and the sheets' frames: its titles, cover, publisher and date."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby, takewhile
from operator import itemgetter

from ratebook.document import Aside, Block, Document, Paragraph, Role, Span, Style
from ratebook.document.walk import block_text, text_of
from ratebook.importer.draft import Draft
from ratebook.importer.markup import escape, inline, one_line
from ratebook.importer.parts import Part
from ratebook.inference.frame import read_frames
from ratebook.notation.dates import find_dates

_OPENING_BLOCKS = 3
_FEWEST_SHEETS = 3
_LONGEST_TITLE = 160
_ONLY_EFFECTIVE = re.compile(r"\W*effective(?: date)?\W*", re.IGNORECASE)


def without_feet(document: Document) -> Document:
    """Set aside the dockets, dates and signatures that end each sheet, where they vary too much to recur."""
    framing, feet = read_frames(document).blocks, set[int]()
    for page, indexes in groupby(range(len(document.blocks)), key=lambda at: document.blocks[at].origin.page):
        _, *rest = indexes
        feet.update(takewhile(framing.__contains__, reversed(rest)) if page else ())
    if len({document.blocks[index].origin.page for index in feet}) < _FEWEST_SHEETS:
        return document
    gone = [document.blocks[index] for index in sorted(feet)]
    lines = [Aside("running", line, block.origin) for block in gone for line in block_text(block).split("\n")]
    return replace(
        document,
        blocks=tuple(block for index, block in enumerate(document.blocks) if index not in feet),
        running=(
            *document.running,
            *dict.fromkeys(Paragraph((Span(a.text),), Role.FOOTER, origin=a.origin) for a in lines),
        ),
        aside=(*document.aside, *lines),
    )


def with_titles(document: Document) -> Document:
    """A sheet often names its schedule only in its running head. In a cycle, each schedule has a title."""
    schedules = read_frames(document).schedules
    blocks: list[Block] = []
    for name, run in groupby(zip(schedules, document.blocks, strict=True), key=itemgetter(0)):
        own = [block for _, block in run]
        lines = (line for block in own[:_OPENING_BLOCKS] for line in block_text(block).split("\n"))
        opening = "".join("".join(text for text in lines if len(text) <= _LONGEST_TITLE).casefold().split())
        is_titled = any(
            isinstance(block, Paragraph) and block.role is Role.TITLE for block in own[:_OPENING_BLOCKS]
        )
        if name and not is_titled and "".join(name.casefold().split()) not in opening:
            blocks.append(Paragraph((), Role.TITLE, label=(Span(name),), origin=own[0].origin))
        blocks += own
    return replace(document, blocks=tuple(blocks))


def front_fields(
    draft: Draft, cover: Sequence[Paragraph], parts: Sequence[Part], name: str
) -> dict[str, object]:
    """`name` is the title of a document that shows none."""
    frames = read_frames(draft.subject.document)
    utility, effective = frames.whole.utility, frames.whole.effective
    # The built cover has a line of its own for the date.
    dated = [line for line in cover[1:] if _is_date_line(block_text(line), effective)]
    draft.repeats += dated
    if cover:
        fields = _cover([line for line in cover if line not in dated], utility)
    else:
        is_one_schedule = len(set(frames.schedules) - {""}) <= 1
        title = (_title(parts) or escape(frames.whole.schedule)) if is_one_schedule else ""
        title = title or escape(name)
        fields = {"title": one_line(title) or "Imported document", "front_matter": "no"}
    if utility and "publisher" not in fields:
        fields["publisher"] = escape(utility)
        draft.added.add("cover:publisher")
    if effective:
        fields["effective"] = effective
        draft.added.add("cover:period")
    dates = Counter(frame.effective for frame in frames.pages.values() if frame.effective)
    if effective and len(dates) > 1:
        others = ", ".join(str(day) for day in sorted(dates) if day != effective)
        message = f"the cycle is dated {effective}, as most sheets are; others take effect on {others}"
        draft.leave(0, draft.subject.blocks[0].origin, message)
    return fields


def _is_date_line(text: str, effective: date | None) -> bool:
    return any(
        day == effective and _ONLY_EFFECTIVE.fullmatch(text[:start] + text[stop:])
        for start, stop, day in find_dates(text)
    )


def _cover(lines: Sequence[Paragraph], utility: str) -> dict[str, object]:
    """The cover prints its publisher, its title and then its other lines."""
    texts = [
        one_line(inline(line.content, call=lambda note: "", ignore=Style.BOLD | Style.UNDERLINE), "<br>")
        for line in lines
    ]
    fields: dict[str, object] = {}
    names_utility = len(lines) > 1 and block_text(lines[0]).strip().casefold() == utility.casefold()
    if names_utility or [line.role for line in lines[1:2]] == [Role.COVER_TITLE]:
        fields["publisher"] = texts.pop(0)
    elif len(texts) > 1 and lines[0].role is not Role.COVER_TITLE and len(texts[0].split()) < 3:
        texts[:2] = [" ".join(texts[:2])]
    return fields | {"title": texts[0].replace("<br>", " ")} | ({"cover": texts[1:]} if texts[1:] else {})


def _title(parts: Sequence[Part]) -> str:
    if not parts or parts[0].title is None:
        return ""
    title = parts[0].schedule.blocks[parts[0].title - parts[0].schedule.start]
    return escape(block_text(title)) if isinstance(title, Paragraph) and text_of(title.content) else ""
