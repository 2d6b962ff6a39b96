"""Compare a book that was built from imported sources with the original, word for word and cell for cell."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Indel

from ratebook.document import (
    PICTURE_TEXT,
    Block,
    Document,
    Note,
    Origin,
    Paragraph,
    Role,
    Row,
    RowRole,
    Table,
)
from ratebook.document.walk import block_text, paragraphs
from ratebook.importer.parts import is_bullet
from ratebook.importer.pictures import can_print
from ratebook.inference.tables import is_raised_figure
from ratebook.notation.tokens import fold
from ratebook.read.structure.titles import is_blank_page_notice

_TOKEN = re.compile(r"\.?\d+(?:[,.]\d+)*|[^\W\d_]+|[^\s\x00-\x1f\x7f-\x9f]")
# A typeset formula has its own signs, spells out a product such as `4(a + b)`, and drops idle brackets.
_SIGNS = str.maketrans("[]÷", "()/")
_TIMES = re.compile(r"(?<=[\w)%$.])(?:\s*[*×·∗]\s*|\s+[xX]\s+)(?=[\w($.])")
_LONE_OPERAND = re.compile(r"(?<=[/×*+] )\(((?=[^()]*[A-Za-z]{2})(?:[^()+×*\s]| (?![-/]))+)\)")
_NAMES = {"\t0": "[row]", PICTURE_TEXT: "[picture]"}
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


class _Word(NamedTuple):
    """A word, figure or sign; or, after a tab, the column in which the next ones stand. 0 begins a row."""

    text: str
    origin: Origin


def prove(
    original: Document,
    built: Document,
    *,
    repeats: Iterable[object],
    heads: Iterable[Row],
    added: Collection[str] = (),
) -> Proof:
    """`repeats` are the original's page furniture, and `heads` its rows that head columns.

    `added` are the ids of the lines that the built cover takes from the sheets' frames.
    """
    before = list(_words(original.blocks, set(map(id, repeats)), set(map(id, heads))))
    rows = (row for block in built.blocks if isinstance(block, Table) for row in block.rows)
    new_lines = {id(block) for block in built.blocks if block.id in added}
    after = list(_words(built.blocks, new_lines, {id(row) for row in rows if row.role is RowRole.HEAD}))
    old, new = ([word.text for word in side] for side in (before, after))
    differences = [
        Difference(
            _shown(old[lost]),
            _shown(new[gained]),
            _shown(old[max(lost.start - _CONTEXT, 0) : min(lost.stop, lost.start + _CONTEXT) + _CONTEXT]),
            next(iter(_origins(before, lost)), Origin()),
            _origins(after, gained),
        )
        for lost, gained in _changed_words(old, new)
    ]
    figures = sum(text[-1].isdigit() and text[0] != "\t" for text in old)
    return Proof(sum(map(str.isalpha, old)), figures, differences)


def _origins(words: list[_Word], place: slice) -> tuple[Origin, ...]:
    """Of the words there; where there are none, of those on both sides."""
    near = words[place] or words[max(place.start - 1, 0) : place.start + 1]
    return tuple(dict.fromkeys(word.origin for word in near))


def _changed_words(old: list[str], new: list[str]) -> Iterator[tuple[slice, slice]]:
    """Sentences are compared first, which keeps a long book's comparison small."""
    cuts = [
        [0, *(at for at, text in enumerate(side) if text in (".", "\t0")), len(side)] for side in (old, new)
    ]
    sentences = (
        [tuple(side[a:b]) for a, b in pairwise(at)] for side, at in zip((old, new), cuts, strict=True)
    )
    for gone, come in _changes(*sentences):
        left, right = cuts[0][gone.start], cuts[1][come.start]
        for lost, gained in _changes(old[left : cuts[0][gone.stop]], new[right : cuts[1][come.stop]]):
            yield slice(left + lost.start, left + lost.stop), slice(right + gained.start, right + gained.stop)


def _changes(old: Sequence[object], new: Sequence[object]) -> Iterator[tuple[slice, slice]]:
    numbers: dict[object, int] = {}
    sides = ([numbers.setdefault(item, len(numbers)) for item in side] for side in (old, new))
    for equal, group in groupby(Indel.opcodes(*sides), key=lambda step: step.tag == "equal"):
        if not equal:
            steps = list(group)
            yield slice(steps[0].src_start, steps[-1].src_end), slice(steps[0].dest_start, steps[-1].dest_end)


def _shown(tokens: list[str]) -> str:
    places = (
        _NAMES.get(token) or (f"[column {token[1:]}]" if token[0] == "\t" else token) for token in tokens
    )
    return " ".join(places)


def _words(blocks: Sequence[Block], repeats: set[int], heads: set[int]) -> Iterator[_Word]:
    for block in blocks:
        if id(block) in repeats:
            continue
        if isinstance(block, Paragraph):
            if block.role is not Role.CONTENTS and not is_blank_page_notice(block_text(block)):
                yield from (_Word(token, block.origin) for token in _tokens(block))
            continue
        rows = [row for row in block.rows if id(row) not in repeats]
        for is_head, group in groupby(rows, key=lambda row: id(row) in heads):
            for stack in [list(group)] if is_head else ([row] for row in group):
                origin = stack[0].origin if stack[0].origin.file else block.origin
                yield from (_Word(token, origin) for token in _columns(stack))


def _columns(rows: list[Row]) -> Iterator[str]:
    """Each column's number and then its words, so that a figure in another column or row is a difference."""
    columns: dict[int, list[str]] = {}
    for row in rows:
        number = 1
        for cell in row.cells:
            columns.setdefault(number, []).extend(
                t for line in paragraphs(cell.blocks) for t in _tokens(line)
            )
            number += cell.columns
    yield from ["\t0"] if any(columns.values()) else ()
    for number, tokens in sorted(columns.items()):
        yield from (f"\t{number}", *tokens) if tokens else ()


def _tokens(paragraph: Paragraph) -> Iterator[str]:
    label = "".join(span.text for span in paragraph.label).strip()
    text = "" if is_bullet(label) and paragraph.role is Role.ITEM else label + " "
    for piece in paragraph.content:
        if isinstance(piece, Note):
            text += " ⟦ " + " ".join(token for line in piece.body for token in _tokens(line)) + " ⟧ "
        elif not piece.picture or can_print(piece.picture):  # any other has a finding of its own
            # So that `$25¹` differs from `$251`.
            text += " " * (text[-1:].isdigit() and is_raised_figure(piece)) + piece.text
    text = _LONE_OPERAND.sub(r"\1", fold(text).translate(_SIGNS))
    return iter(_TOKEN.findall(_TIMES.sub(" ", text)))
