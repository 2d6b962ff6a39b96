"""Contents entries with dot leaders. A price list has leaders too, so an entry must fit a later heading."""

import re
from dataclasses import replace

from ratebook.document import Block, Paragraph, Role, Span, Style
from ratebook.document.content import current_text
from ratebook.document.walk import text_of
from ratebook.read.structure.contents import are_rising, comparable, could_be_page

_ENTRY = re.compile(r"(.*?\S)\s*(?:\.\s?){2,}\s*((?:[A-Z]-)?(?:\d{1,5}|[ivx]{1,5}))?", re.DOTALL)
_HEADING = re.compile(r"(table of )?contents", re.IGNORECASE)
_LONGEST = 400


def mark_entries(blocks: list[Block]) -> list[Block]:
    texts = [current_text(block.content) if isinstance(block, Paragraph) else "" for block in blocks]
    entries = {
        index: (match[1], match[2] or "")
        for index, text in enumerate(texts)
        if len(text) < _LONGEST and (".." in text or ". ." in text) and (match := _ENTRY.fullmatch(text))
    }
    if not entries:
        return blocks
    last_seen: dict[str, int] = {}
    readings = [_readings(block) for block in blocks]
    for index, (sides, following) in enumerate(zip(readings, [*readings[1:], ("", "")], strict=True)):
        for side, text in enumerate(sides):  # a title may take two lines, its code and then its name
            last_seen |= dict.fromkeys((comparable(text), comparable(f"{text} {following[side]}")), index)
    last_seen.pop("", None)
    found: set[int] = set()
    for index, (title, number) in entries.items():
        above = texts[index - 1] if index else ""  # an entry that wraps may have been read as two paragraphs
        for whole, own in ((f"{above} {title}" if above else "", {index - 1, index}), (title, {index})):
            heading = last_seen.get(comparable(whole), -1)
            if heading > index and could_be_page(number, blocks[heading].origin.page):
                found |= own
                break
    numbers = [number for index, (_, number) in entries.items() if index in found and number.isdigit()]
    if not are_rising(list(map(int, numbers))):
        return blocks
    found |= {index - 1 for index in found if index and _HEADING.fullmatch(texts[index - 1])}
    return [
        replace(block, role=Role.CONTENTS, level=0)
        if index in found and isinstance(block, Paragraph)
        else block
        for index, block in enumerate(blocks)
    ]


def _readings(block: Block) -> tuple[str, str]:
    """A short paragraph without what is struck, and without what is underlined."""
    spans = (
        [piece for piece in block.content if isinstance(piece, Span)] if isinstance(block, Paragraph) else []
    )
    if sum(len(span.text) for span in spans) > _LONGEST:
        return "", ""
    new, old = (text_of(s for s in spans if not s.style & gone) for gone in (Style.STRIKE, Style.UNDERLINE))
    return new, old
