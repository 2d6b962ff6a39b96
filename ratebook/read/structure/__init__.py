"""Infer a document's titles, headings, lists and contents from the text and look of its paragraphs."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ratebook.document import Block, Paragraph, Role, Table
from ratebook.document.content import current_text, wholly_bold
from ratebook.document.walk import text_of
from ratebook.read.structure.contents import mark_contents
from ratebook.read.structure.labels import Reading, is_doubtful, readings, split_at, split_label
from ratebook.read.structure.levels import assign_levels
from ratebook.read.structure.titles import is_blank_page_notice, looks_like_heading, title_label

__all__ = ["infer_structure"]

_OPEN_ROLES = (Role.BODY, Role.HEADING, Role.ITEM)
_CAPTION = re.compile(r"(?:Table|TABLE)\s+[A-Z0-9][\w.-]{0,6}(?:[,:]|\s+[^a-z]|$)")
_FIRST_SECTION = re.compile(r"(?i)(?:availab|applicab)(?:le|ility)(?: of service| to)?:?")
_LONGEST_COVER = 15  # lines
_SYMBOL = re.compile(r"[^=.:;\n]{1,45}?\s=(?=\s)")


def infer_structure(blocks: Iterable[Block], *, trust_levels: bool = True) -> tuple[Block, ...]:
    """The same text with labels, roles and levels.

    A role other than BODY, a label, and a level above 0 are kept as the reader set them, except that a
    heading may turn out to be a title or a contents entry. Without `trust_levels`, the reader's levels only
    order what has no label.
    """
    result = mark_contents(list(blocks))
    _split_labels(result)
    _find_titles(result, trust_levels=trust_levels)
    _find_captions_and_symbols(result)
    return assign_levels(result, trust_levels=trust_levels)


def _split_labels(blocks: list[Block]) -> None:
    candidates = {
        index: split
        for index, block in enumerate(blocks)
        if isinstance(block, Paragraph) and block.role in _OPEN_ROLES and not block.label
        if (split := split_label(block))
    }
    labelled = [*candidates.values(), *(b for b in blocks if isinstance(b, Paragraph) and b.label)]
    present = {reading for p in labelled if p.content for reading in readings(current_text(p.label))}
    for index, paragraph in candidates.items():
        if _is_believable(paragraph, present) and not _is_mid_sentence(paragraph, blocks[index - 1], present):
            blocks[index] = paragraph


def _is_mid_sentence(paragraph: Paragraph, before: Block, present: set[Reading]) -> bool:
    """A line may end between `six` and `(6) months`."""
    unended = isinstance(before, Paragraph) and current_text(before.content)[-1:].islower()
    counts = readings(current_text(paragraph.label))
    fits = any(r.number <= 1 or r._replace(number=r.number - 1) in present for r in counts)
    return unended and not fits and current_text(paragraph.content)[:1].islower()


def _is_believable(paragraph: Paragraph, present: set[Reading]) -> bool:
    """`2 Rates` or `3.1 The charge` is a label only if it has a neighbour in the numbering."""
    label, words = current_text(paragraph.label), current_text(paragraph.content)
    if not is_doubtful(label):
        return True
    if not words[:1].isupper() or re.match(r"[MGk]W|Mills?\b", words):
        return False
    is_heading = paragraph.role is Role.HEADING
    if not is_heading and not re.fullmatch(r"\d+\.\d+", label) and not looks_like_heading(words):
        return False
    reading = readings(label)[0]
    stands_out = is_heading or wholly_bold(paragraph.content)
    # A whole number far from any other is more likely the number of a line.
    if stands_out and (not label.isdigit() or reading.number == 1):
        return True
    child = Reading(".".join("1" * (len(reading.parents) + 2)), 1, (*reading.parents, reading.number))
    above = {Reading(series, parent) for series in ("1", "1.") for parent in reading.parents[:1]}
    if reading.number == 1 and above & present:
        return True
    steps = (-3, -2, -1, 1, 2) if stands_out else (-1, 1)
    return bool({child, *(reading._replace(number=reading.number + step) for step in steps)} & present)


def _find_titles(blocks: list[Block], *, trust_levels: bool) -> None:
    has_text = True  # a title page and its first page may both carry the name: only one is the title
    outermost = ""  # the series of the current schedule's sections
    for index, block in enumerate(blocks):
        if isinstance(block, Table) or block.role is Role.CONTENTS:
            continue
        text = current_text(block.content)
        title = block if block.role is Role.TITLE else None
        if block.role in (Role.BODY, Role.HEADING, Role.TITLE) and not block.label:
            title = _coded_title(block, text, blocks[index + 1 : index + 2]) or title
            if title and not title.content and _is_on_cover(blocks, index):
                title = None  # a docket's number looks like a schedule's code
            top = not trust_levels and block.role is Role.HEADING and block.level == 1
            if not title and (top or (has_text and _opens_schedule(blocks, index, outermost))):
                title = block
        if title:
            blocks[index] = replace(title, role=Role.TITLE, level=0)
            has_text, outermost = False, ""
        elif counted := readings(current_text(block.label)):
            has_text, outermost = True, outermost or min(counted, key=lambda r: r.number).series
        elif text.endswith(".") and not is_blank_page_notice(text):
            has_text = True


def _is_on_cover(blocks: Sequence[Block], index: int) -> bool:
    lines = (block for block in blocks[:_LONGEST_COVER] if isinstance(block, Paragraph))
    first = next((at for at, line in enumerate(lines) if line.label or line.role is Role.CONTENTS), None)
    opening = blocks[first] if first is not None and first > index else None
    return isinstance(opening, Paragraph) and opening.role is Role.CONTENTS


def _coded_title(paragraph: Paragraph, text: str, following: Sequence[Block]) -> Paragraph | None:
    prominent = paragraph.role is not Role.BODY or wholly_bold(paragraph.content)
    firsts = (current_text(block.content) for block in following if isinstance(block, Paragraph))
    prominent = prominent or any(map(_FIRST_SECTION.fullmatch, firsts))
    label = title_label(text, prominent=prominent)
    if not label:
        return None
    # Counted in words, since struck characters may stand among those of the label.
    words = re.match(rf"(?:\s*\S+){{{len(label.split())}}}", text_of(paragraph.content))
    split = split_at(paragraph, words.end()) if words else None
    return split if split and current_text(split.label) == label else paragraph


def _opens_schedule(blocks: Sequence[Block], index: int, outermost: str) -> bool:
    """Is this a heading after which the sections start again from one, or from `Availability`?"""
    following = [b for b in blocks[index : index + 4] if isinstance(b, Paragraph)]
    following = [p for p in following if not is_blank_page_notice(current_text(p.content))]
    if len(following) < 2 or following[0] is not blocks[index]:
        return False
    text = current_text(following[0].content)
    if not looks_like_heading(text) or text.endswith(":"):
        return False
    if _FIRST_SECTION.fullmatch(current_text(following[1].content)) and _outranks(*following[:2]):
        return True
    first = [r.series for r in readings(current_text(following[1].label)) if r.number == 1]
    heads = looks_like_heading(current_text(following[1].content))
    starts_again = following[0].role is Role.HEADING and " " in outermost and outermost in first
    if not (text.isupper() or starts_again or _outranks(*following[:2])):
        return False
    return heads and any(" " in series or series == outermost for series in first)


def _outranks(heading: Paragraph, below: Paragraph) -> bool:
    first = not below.label or any(reading.number == 1 for reading in readings(current_text(below.label)))
    deeper = below.role is not Role.HEADING or below.level > heading.level
    return heading.role is Role.HEADING and heading.level == 1 and first and deeper


def _find_captions_and_symbols(blocks: list[Block]) -> None:
    explaining = False  # under a `Where:`
    for index, block in enumerate(blocks):
        if isinstance(block, Table) or block.label or block.role not in (Role.BODY, Role.ITEM):
            explaining = False
            continue
        text = current_text(block.content)
        symbol = _SYMBOL.match(text_of(block.content)) if explaining else None
        if symbol and (entry := split_at(block, symbol.end())):
            blocks[index] = replace(entry, role=Role.WHERE, level=0)
            continue
        explaining = text.lower() in ("where:", "where")
        before_table = any(isinstance(other, Table) for other in blocks[index + 1 : index + 4])
        if (
            before_table
            and block.role is Role.BODY
            and _CAPTION.match(text)
            and len(text) < 200
            and not text.endswith(".")
        ):
            blocks[index] = replace(block, role=Role.CAPTION)
