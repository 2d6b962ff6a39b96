"""Where each paragraph's label and text begin, in steps of six points."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ratebook.document import Block, Paragraph, Role
from ratebook.document.walk import text_of
from ratebook.write.html.metrics import BOLD, ems

_STEPS_PER_EM = 11 / 6
_NARROWEST_LABEL = 4
_WIDEST_LABEL = 24
_DEEPEST = 26  # deeper levels stop moving right, so that a line always holds some words
_DISPLAY = 4  # how far formulas, examples and quotations stand in from their text
_DISPLAYED = (Role.FORMULA, Role.WHERE, Role.STEP, Role.QUOTE)
_DECIMAL = re.compile(r"\d+(\.\d+)+\.?")


class Indent(NamedTuple):
    text: int = 0
    hang: int = 0  # how far the label stands out to the left of the text
    depth: int = 0  # the list items that it stands in, itself included


def indents(blocks: Sequence[Block]) -> list[Indent]:
    """The indent of each block of one schedule. Labels of one rank share a width, so their text aligns."""
    ranks = _ranks(blocks)
    widths: dict[object, int] = defaultdict(int)
    for rank, block in zip(ranks, blocks, strict=True):
        if isinstance(block, Paragraph):
            widths[rank] = max(widths[rank], _label_width(block))

    found = []
    owners: list[tuple[Paragraph, int]] = []  # the open headings and items, and where their text begins
    for rank, block in zip(ranks, blocks, strict=True):
        if isinstance(block, Paragraph):
            while owners and _ends(block, owners[-1][0]):
                owners.pop()
        start = owners[-1][1] if owners else 0
        if not isinstance(block, Paragraph):
            found.append(Indent(start, depth=_depth(owners)))
            continue
        hang = widths[rank] if block.label else 0
        if block.role is Role.HEADING and _DECIMAL.fullmatch(_label(block)):
            start = inner = 0  # the number shows the depth
        elif block.role is Role.HEADING and block.level <= 1:
            inner = start
        else:
            inner = min(start + (hang or _NARROWEST_LABEL * (block.role is Role.ITEM)), _DEEPEST)
        if block.role in (Role.HEADING, Role.ITEM):
            owners.append((block, inner))
        found.append(Indent(start + hang + _DISPLAY * (block.role in _DISPLAYED), hang, _depth(owners)))
    return found


def _depth(owners: Sequence[tuple[Paragraph, int]]) -> int:
    return sum(owner.role is Role.ITEM for owner, _ in owners)


def runs_in(paragraph: Paragraph) -> bool:
    """Whether its label is too long to hang."""
    return ems(text_of(paragraph.label)) * _STEPS_PER_EM > _WIDEST_LABEL


def _ranks(blocks: Sequence[Block]) -> list[object]:
    """Headings rank by level throughout; other labels only within their own list."""
    ranks: list[object] = []
    section = run = 0
    for block in blocks:
        role, level = (block.role, block.level) if isinstance(block, Paragraph) else (None, 0)
        section += role is Role.HEADING
        run += role not in (Role.WHERE, Role.STEP)
        scope = 0 if role is Role.HEADING else section if role is Role.ITEM else run
        ranks.append((role, level, scope))
    return ranks


def _ends(block: Paragraph, owner: Paragraph) -> bool:
    if block.role is Role.HEADING:
        return owner.role is Role.ITEM or block.level <= owner.level
    if block.role is Role.ITEM and owner.role is Role.ITEM:
        return block.level <= owner.level
    return block.level < owner.level and (owner.role is Role.ITEM or block.level > 0)


def _label(paragraph: Paragraph) -> str:
    return text_of(span for span in paragraph.label if span.mark.in_new) or text_of(paragraph.label)


def _label_width(paragraph: Paragraph) -> int:
    if not paragraph.label:
        return 0
    if runs_in(paragraph):
        return _NARROWEST_LABEL
    width = ems(text_of(paragraph.label)) + 0.25 * any(not span.mark.in_new for span in paragraph.label)
    if paragraph.role is Role.HEADING:
        width *= BOLD * (12 / 11 if paragraph.level <= 1 else 1)
    return label_steps(width)


def label_steps(width: float) -> int:
    """The room for a label of this width in ems, and the space after it."""
    return min(max(math.ceil((width + 0.4) * _STEPS_PER_EM), _NARROWEST_LABEL), _WIDEST_LABEL)
