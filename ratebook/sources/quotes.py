"""Turn typewriter quotes into printer's quotes. Each character is replaced by one, so origins stay exact."""

import re
from dataclasses import replace

from ratebook.document import Block, Inline, Note, Paragraph, Span
from ratebook.document.walk import paragraphs

_QUOTE = re.compile("['\"]")
_OPENS_AFTER = " \n\u00a0([{—–-/‘“"
_ELIDED_YEAR = re.compile(r"'\d\ds?\b")  # as in '96, unless a later mark closes it
_CURLED = {"'": ("‘", "’"), '"': ("“", "”")}


def curled(text: str) -> str:
    """Feet and inches stay straight: a mark after a digit that closes nothing."""
    characters, opened = list(text), set()
    for match in _QUOTE.finditer(text):
        at, mark = match.start(), match.group()
        before, after = characters[at - 1] if at else " ", text[at + 1 : at + 2]
        opening, closing = _CURLED[mark]
        is_elision = _ELIDED_YEAR.match(text, at) and not re.search(r"\w'(?!\w)", text[at + 1 :])
        if before in _OPENS_AFTER and after.strip() and not is_elision:
            characters[at] = opening
            opened.add(mark)
        elif mark == "'" and before.isalnum() and after.isalpha():
            characters[at] = closing
        elif mark in opened or not before.isdigit():
            characters[at] = closing
            opened.discard(mark)
    return "".join(characters)


def with_curled_quotes(block: Block) -> Block:
    if isinstance(block, Paragraph):
        content = _curled_content(block.content)
        return block if content is block.content else replace(block, content=content)
    rows = (
        replace(
            row, cells=tuple(replace(c, blocks=tuple(map(with_curled_quotes, c.blocks))) for c in row.cells)
        )
        if any(_may_hold_quotes(line.content) for cell in row.cells for line in paragraphs(cell.blocks))
        else row
        for row in block.rows
    )
    return replace(block, rows=tuple(rows))


def _may_hold_quotes(content: tuple[Inline, ...]) -> bool:
    return any(isinstance(piece, Note) or _QUOTE.search(piece.text) for piece in content)


def _curled_content(content: tuple[Inline, ...]) -> tuple[Inline, ...]:
    if not _may_hold_quotes(content):
        return content
    whole, start = curled("".join(piece.text for piece in content if isinstance(piece, Span))), 0
    pieces: list[Inline] = []
    for piece in content:
        if isinstance(piece, Note):
            body = tuple(replace(line, content=_curled_content(line.content)) for line in piece.body)
            pieces.append(replace(piece, body=body))
            continue
        text, start = whole[start : start + len(piece.text)], start + len(piece.text)
        pieces.append(piece if text == piece.text or _is_escaped(piece) else replace(piece, text=text))
    return tuple(pieces)


def _is_escaped(span: Span) -> bool:
    """A quote typed after a backslash is a span of its own, which is two characters long in the source."""
    return span.text in _CURLED and span.origin.length == 2
