"""Compare a book that was built from imported sources with the original, word for word and cell for cell."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from rapidfuzz.distance import Indel

from ratebook.document import Block, Document, Note, Origin, Paragraph, Role, Row, RowRole, Table
from ratebook.document.tokens import fold
from ratebook.document.walk import block_text, paragraphs
from ratebook.read.structure.titles import is_blank_page_notice
from ratebook.write.sources.parts import is_bullet

_TOKEN = re.compile(r"\.?\d+(?:[,.]\d+)*|[^\W\d_]+|[^\s\x00-\x1f\x7f-\x9f]")
# A typeset formula has its own signs, and may spell out a product: `4(a)` prints as `4 × (a)`.
_SIGNS = str.maketrans("[]÷", "()/")
_TIMES = re.compile(r"(?<=[\w)%$.])(?:\s*[*×·∗]\s*|\s+[xX]\s+)(?=[\w($.])")
_CONTEXT = 6


@dataclass(frozen=True)
class Difference:
    expected: str
    found: str
    context: str
    origin: Origin  # in the original
    sources: tuple[Origin, ...]  # of the built paragraphs and rows that it touches


@dataclass(frozen=True)
class Proof:
    words: int
    figures: int
    differences: list[Difference]


@dataclass(frozen=True)
class _Line:
    """A paragraph, a table's row, or all of a table's head."""

    tokens: tuple[str, ...]
    origin: Origin


def prove(original: Document, built: Document, *, repeats: Iterable[object], heads: Iterable[Row]) -> Proof:
    """`repeats` are the original's page furniture, and `heads` its rows that head columns."""
    before = list(_lines(original.blocks, set(map(id, repeats)), set(map(id, heads))))
    rows = (row for block in built.blocks if isinstance(block, Table) for row in block.rows)
    after = list(_lines(built.blocks, set(), {id(row) for row in rows if row.role is RowRole.HEAD}))
    differences = []
    for old, new in _changes([line.tokens for line in before], [line.tokens for line in after]):
        beside = before[max(old.start - 1, 0) :][:1], after[max(new.start - 1, 0) :][:1]
        differences += _differences(before[old], after[new], *beside)
    tokens = [token for line in before for token in line.tokens]
    figures = sum(token[-1].isdigit() and token[0] != "\t" for token in tokens)
    return Proof(sum(map(str.isalpha, tokens)), figures, differences)


def _changes(old: Sequence[object], new: Sequence[object]) -> Iterator[tuple[slice, slice]]:
    numbers: dict[object, int] = {}
    sides = ([numbers.setdefault(item, len(numbers)) for item in side] for side in (old, new))
    for equal, group in groupby(Indel.opcodes(*sides), key=lambda step: step.tag == "equal"):
        if not equal:
            steps = list(group)
            yield slice(steps[0].src_start, steps[-1].src_end), slice(steps[0].dest_start, steps[-1].dest_end)


def _differences(
    before: list[_Line], after: list[_Line], old_neighbour: list[_Line], new_neighbour: list[_Line]
) -> Iterator[Difference]:
    """Lines that were only joined or split have none."""
    old, new = ([(token, line) for line in side for token in line.tokens] for side in (before, after))
    old_tokens, new_tokens = ([token for token, _ in side] for side in (old, new))
    for lost, gained in _changes(old_tokens, new_tokens):
        there = [line for _, line in old[lost] or old[max(lost.start - 1, 0) :][:1]] or old_neighbour
        here = [line for _, line in new[gained] or new[max(gained.start - 1, 0) : gained.start + 1]]
        yield Difference(
            _shown(old_tokens[lost]),
            _shown(new_tokens[gained]),
            _shown(old_tokens[max(lost.start - _CONTEXT, 0) : lost.stop + _CONTEXT]),
            there[0].origin if there else Origin(),
            tuple(dict.fromkeys(line.origin for line in here or new_neighbour)),
        )


def _shown(tokens: list[str]) -> str:
    return " ".join(f"[column {token[1:]}]" if token[0] == "\t" else token for token in tokens)


def _lines(blocks: Sequence[Block], repeats: set[int], heads: set[int]) -> Iterator[_Line]:
    for block in blocks:
        if id(block) in repeats:
            continue
        if isinstance(block, Paragraph):
            if block.role is not Role.CONTENTS and not is_blank_page_notice(block_text(block)):
                yield from [_Line(tokens, block.origin)] if (tokens := tuple(_tokens(block))) else ()
            continue
        rows = [row for row in block.rows if id(row) not in repeats]
        for is_head, group in groupby(rows, key=lambda row: id(row) in heads):
            for stack in [list(group)] if is_head else ([row] for row in group):
                origin = stack[0].origin if stack[0].origin.file else block.origin
                yield from [_Line(tokens, origin)] if (tokens := tuple(_columns(stack))) else ()


def _columns(rows: list[Row]) -> Iterator[str]:
    """Each column's number and then its words, so that a figure in another column is a difference."""
    columns: dict[int, list[str]] = {}
    for row in rows:
        number = 1
        for cell in row.cells:
            columns.setdefault(number, []).extend(
                t for line in paragraphs(cell.blocks) for t in _tokens(line)
            )
            number += cell.columns
    for number, tokens in sorted(columns.items()):
        yield from (f"\t{number}", *tokens) if tokens else ()


def _tokens(paragraph: Paragraph) -> Iterator[str]:
    label = "".join(span.text for span in paragraph.label).strip()
    text = "" if is_bullet(label) and paragraph.role is Role.ITEM else label + " "
    for piece in paragraph.content:
        if isinstance(piece, Note):
            text += " ⟦ " + " ".join(token for line in piece.body for token in _tokens(line)) + " ⟧ "
        else:
            text += piece.text
    return iter(_TOKEN.findall(_TIMES.sub(" ", fold(text).translate(_SIGNS))))
