"""Give every paragraph its depth, and decide which labelled ones are headings and which list items."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ratebook.document import Block, Paragraph, Role
from ratebook.document.content import current_text, wholly_bold, wholly_struck
from ratebook.read.structure.labels import BULLETS
from ratebook.read.structure.nesting import Node, nest
from ratebook.read.structure.titles import is_blank_page_notice, looks_like_heading

_LONGEST_HEADING = 200
_WITHOUT_LEVEL = (Role.CONTENTS, Role.COVER, Role.COVER_TITLE, Role.TITLE, Role.HEADER, Role.FOOTER)


def assign_levels(blocks: Sequence[Block], *, trust_levels: bool) -> tuple[Block, ...]:
    result: list[Block] = []
    for part in schedules(blocks):
        result += _with_levels(part, _shapes(part, trust_levels), trust_levels)
    return tuple(result)


def schedules(blocks: Sequence[Block]) -> list[Sequence[Block]]:
    """The blocks, cut before each title."""
    titles = [
        i for i, block in enumerate(blocks) if isinstance(block, Paragraph) and block.role is Role.TITLE
    ]
    return [blocks[start:stop] for start, stop in pairwise(sorted({0, *titles, len(blocks)}))]


def find_nodes(blocks: Sequence[Block]) -> list[Node]:
    """The headings and list items of one schedule, nested."""
    nodes: list[Node] = []
    after_prose = False
    for index, block in enumerate(blocks):
        if not isinstance(block, Paragraph) or not _is_node(block, blocks[index + 1 : index + 2]):
            after_prose = True
            continue
        label = current_text(block.label)
        headlike = block.role is Role.HEADING or (_is_headlike(block) and label not in set(BULLETS))
        nodes.append(Node(index, label, headlike and bool(label or block.role is not Role.ITEM), block.level))
        nodes[-1].after_prose, after_prose = after_prose, False
    nest(nodes)
    return nodes


def _is_node(paragraph: Paragraph, following: Sequence[Block]) -> bool:
    if paragraph.role is not Role.BODY:
        return paragraph.role in (Role.HEADING, Role.ITEM)
    if paragraph.label:
        return True
    # A line in bold or capitals is a heading if a sentence follows; on a cover it is something else.
    text = current_text(paragraph.content)
    stands_out = wholly_bold(paragraph.content) or (text.isupper() and not re.search(r"\d|^\W", text))
    if not stands_out or not looks_like_heading(text) or is_blank_page_notice(text):
        return False
    sentences = [current_text(p.content) for p in following if isinstance(p, Paragraph)]
    return any(sentence.endswith((".", ":")) and not is_blank_page_notice(sentence) for sentence in sentences)


def _is_headlike(paragraph: Paragraph) -> bool:
    text = current_text(paragraph.content)
    if paragraph.role is Role.ITEM:
        return False
    return looks_like_heading(text) or (wholly_bold(paragraph.content) and len(text) < _LONGEST_HEADING)


def _shapes(blocks: Sequence[Block], trust_levels: bool) -> dict[int, tuple[Role, int]]:
    """The role and level of each heading and item. What a redline strikes must not disturb what stays."""
    shapes: dict[int, tuple[Role, int]] = {}
    staying = [i for i, b in enumerate(blocks) if not (isinstance(b, Paragraph) and wholly_struck(b))]
    for indexes in [staying] if len(staying) == len(blocks) else [list(range(len(blocks))), staying]:
        side = [blocks[index] for index in indexes]
        of_node: dict[Node, tuple[Role, int]] = {}
        for node in find_nodes(side):
            paragraph = side[node.index]
            assert isinstance(paragraph, Paragraph)
            above = of_node[node.parent] if node.parent else (Role.TITLE, 0)
            level = paragraph.level if trust_levels and paragraph.level else above[1] + 1
            if _stands_under_parent(node, paragraph.role, above[0]):
                level = max(level, above[1] + 1)
            shapes[indexes[node.index]] = of_node[node] = (_role(node, paragraph, above[0]), level)
    return shapes


def _stands_under_parent(node: Node, role: Role, above: Role) -> bool:
    """Word counts a list's levels from one, and people give `SECTION II.` and its `A.` the same style."""
    if node.parent is None:
        return False
    if role is Role.ITEM:
        return above is Role.HEADING or node.parent.hint < node.hint
    return role is above is Role.HEADING and bool(node.reading and node.parent.reading)


def _role(node: Node, paragraph: Paragraph, above: Role) -> Role:
    """Siblings share a role, and nothing under a list item is a heading."""
    if paragraph.role is not Role.BODY:
        return paragraph.role
    if not node.label:
        return Role.HEADING
    sample = node.run[:50]
    if len(sample) > 1 and sample[-1].index - sample[0].index == len(sample) - 1:
        return Role.ITEM  # nothing stands under them
    mostly_headings = 2 * sum(sibling.headlike for sibling in sample) > len(sample)
    short = node.headlike or len(current_text(paragraph.content)) < _LONGEST_HEADING / 2
    return Role.HEADING if mostly_headings and short and above is not Role.ITEM else Role.ITEM


def _with_levels(blocks: Sequence[Block], shapes: dict[int, tuple[Role, int]], trusted: bool) -> list[Block]:
    """Text belongs to the heading above it; between two items of a list, to the first of them."""
    result: list[Block] = []
    upcoming = sorted(shapes, reverse=True)
    heading, current = 0, (Role.TITLE, 0)
    first_item = 0  # the level at which the open list began
    for index, block in enumerate(blocks):
        if isinstance(block, Paragraph) and index in shapes:
            upcoming.pop()
            role, level = shapes[index]
            if role is Role.HEADING:
                heading = level
            elif current[0] is not Role.ITEM:
                first_item = level
            current = (role, level)
            block = replace(block, role=role, level=level)
        elif isinstance(block, Paragraph) and block.role not in _WITHOUT_LEVEL:
            role, level = shapes[upcoming[-1]] if upcoming else (Role.TITLE, 0)
            inside = current[0] is role is Role.ITEM and level >= first_item
            inside = inside and (level > current[1] or not _begins_list(blocks[upcoming[-1]]))
            if not (trusted and block.level):
                block = replace(block, level=min(level, current[1]) if inside else heading)
        result.append(block)
    return result


def _begins_list(block: Block) -> bool:
    label = current_text(block.label) if isinstance(block, Paragraph) else ""
    return label.strip("().") in ("1", "a", "A", "i", "", *BULLETS)
