"""A document's schedules, each with the names that it goes by and its tree of labelled sections."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ratebook.document import Block, Paragraph, Role, Table
from ratebook.document.walk import block_text, text_of
from ratebook.notation.tokens import fold
from ratebook.read.structure.levels import find_nodes, schedules
from ratebook.read.structure.nesting import Node

# With this many faults, and in this share of its labels, the file is more likely garbled than the schedule.
_MANY_FAULTS = 8
_GARBLED_SHARE = 0.12


class Break(NamedTuple):
    """A label that does not follow from the one before it, or that starts a list without being a first."""

    node: Node
    before: Node | None


@dataclass(eq=False)
class Schedule:
    start: int  # the index of its first block in the document
    blocks: Sequence[Block]

    @cached_property
    def title(self) -> Paragraph | None:
        first = self.blocks[0]
        return first if isinstance(first, Paragraph) and first.role is Role.TITLE else None

    @cached_property
    def name(self) -> str:
        return " ".join(fold(text_of(self.title.content)).split()) if self.title else ""

    @cached_property
    def code(self) -> str:
        """`PF-14`, `Appendix A`, or for the General Rate Schedule Provisions, `GRSP`."""
        label = fold(text_of(self.title.label)).rstrip(".,: -—") if self.title else ""
        if label:
            return re.sub(r"(?i)^.*(?:schedule|rider|rate|classification)\s+(?:No\. )?", "", label)
        words = [word for word in re.findall(r"[A-Za-z]+", self.name) if word.lower() not in ("of", "and")]
        return "".join(word[0] for word in words).upper() if 2 < len(words) < 7 else ""

    @cached_property
    def text(self) -> str:
        body = (block for block in self.blocks if isinstance(block, Table) or block.role is not Role.CONTENTS)
        return "\n".join(map(block_text, body))

    @cached_property
    def nodes(self) -> list[Node]:
        return find_nodes(self.blocks)

    @cached_property
    def children(self) -> dict[Node | None, list[Node]]:
        """The counted sections under each, looking through headings that have no label."""
        children: dict[Node | None, list[Node]] = defaultdict(list)
        for node in self.nodes:
            if node.reading:
                children[next(_counted_ancestors(node.parent), None)].append(node)
        return children

    def scopes(self, block: int) -> list[Node | None]:
        """The sections that hold the document's block, from the innermost out to the schedule itself."""
        place = bisect_right(self.nodes, block - self.start, key=lambda node: node.index)
        return [*_counted_ancestors(self.nodes[place - 1] if place else None), None]

    def paragraph(self, node: Node) -> Paragraph:
        block = self.blocks[node.index]
        assert isinstance(block, Paragraph)
        return block

    @cached_property
    def is_excerpt(self) -> bool:
        """An excerpt starts where it likes, at every level."""
        roots = self.children[None]
        return bool(roots) and (
            number_of(roots[0]) != 1 or bool(roots[0].reading and roots[0].reading.parents)
        )

    @cached_property
    def breaks(self) -> list[Break]:
        found: list[Break] = []
        for parent, siblings in list(self.children.items()):
            for before, node in pairwise([None, *siblings]):
                assert node is not None
                if before and before.run is node.run:
                    found += [Break(node, before)] if number_of(node) != number_of(before) + 1 else []
                elif before and len(before.run) == 1 and before.reading == node.reading:
                    found.append(Break(node, before))
                elif number_of(node) > 1 and parent and not self.is_excerpt:
                    found.append(Break(node, None))
        return sorted(found, key=lambda fault: fault.node.index)

    @property
    def is_garbled(self) -> bool:
        return len(self.breaks) >= max(_MANY_FAULTS, _GARBLED_SHARE * len(self.nodes))


def find_schedules(blocks: Sequence[Block]) -> list[Schedule]:
    found: list[Schedule] = []
    for part in schedules(blocks):
        found.append(Schedule(found[-1].start + len(found[-1].blocks) if found else 0, part))
    return found


def _counted_ancestors(node: Node | None) -> Iterator[Node]:
    while node:
        if node.reading:
            yield node
        node = node.parent


def number_of(node: Node) -> int:
    return node.reading.number if node.reading else 0
