"""Short digests of paragraphs and table rows. They show what was edited, and give away no text."""

import hashlib
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ratebook.document.model import Block, Paragraph, Role, Row, Span, Style, Table
from ratebook.document.walk import paragraphs
from ratebook.notation.tokens import fold

Unit = Paragraph | Row


class Fingerprint(NamedTuple):
    words: str  # without the label, which changes whenever a section is added above
    look: str


def units(blocks: Iterable[Block]) -> Iterator[tuple[Unit, Table | None]]:
    """Each paragraph that has content, and each row with its table."""
    for block in blocks:
        if isinstance(block, Table):
            yield from ((row, block) for row in block.rows)
        elif block.role is not Role.CONTENTS and block.content:
            yield block, None


def fingerprints(blocks: Iterable[Block]) -> list[Fingerprint]:
    return [fingerprint(unit) for unit, _ in units(blocks)]


def fingerprint(unit: Unit) -> Fingerprint:
    cells = [cell.blocks for cell in unit.cells] if isinstance(unit, Row) else [(unit,)]
    spans = [list(_spans(paragraphs(blocks))) for blocks in cells]
    words = "|".join(fold("".join(span.text for span in cell)).replace(" ", "") for cell in spans)
    looks = [(s.style.value, s.text) for cell in spans for s in cell if s.style is not Style.PLAIN]
    is_section = isinstance(unit, Paragraph) and unit.role in (Role.HEADING, Role.ITEM)
    shape = (unit.role.value, unit.level) if isinstance(unit, Paragraph) and is_section else ()
    return Fingerprint(_digest(words, 5), _digest(repr((shape, looks)), 2))


def _spans(lines: Iterable[Paragraph]) -> Iterator[Span]:
    for piece in (piece for line in lines for piece in line.content):
        yield from [piece] if isinstance(piece, Span) else _spans(piece.body)


def _digest(text: str, size: int) -> str:
    return hashlib.blake2b(text.encode(errors="replace"), digest_size=size).hexdigest()
