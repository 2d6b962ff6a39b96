"""A printed formula and its "Where:" list as a named formula."""

import re
from collections.abc import Iterator

from ratebook.document import Note, Paragraph, Role
from ratebook.document.walk import block_text
from ratebook.importer.draft import Flow, Form
from ratebook.importer.expressions import Expression, read_expression, symbolic
from ratebook.importer.markup import one_line
from ratebook.importer.names import Names
from ratebook.importer.wording import Wording
from ratebook.inference.places import locate

# A paragraph that nothing marks as a formula must look more like one.
_WORDS_IN_A_SYMBOL = {Role.FORMULA: 10, Role.BODY: 4}


def formula_token(wording: Wording, block: int) -> tuple[str, list[int]] | None:
    """If the block is a formula, define it, and give its token and the other blocks that it takes."""
    draft = wording.draft
    paragraph = draft.subject.blocks[block]
    if not isinstance(paragraph, Paragraph) or draft.form(block) > Form.LIVE or paragraph.label:
        return None
    text, following = symbolic(paragraph.content), list(_where_list(wording, block))
    looks_it = paragraph.role is Role.BODY and ("=" in text or bool(following)) and not text.endswith(".")
    if paragraph.role is not Role.FORMULA and not looks_it:
        return None
    expression = read_expression(text, Names(wording.names.taken), _WORDS_IN_A_SYMBOL[paragraph.role])
    if expression is None:
        if paragraph.role is Role.FORMULA:
            draft.leave(block, locate(paragraph), f"this formula stays as text: {block_text(paragraph)[:80]}")
        return None
    meanings = _meanings(wording, expression, following)
    name = wording.name(block, re.sub(r"[_{}]", " ", expression.result), "formula")
    wording.define("formulas", name, _entry(expression, meanings), block)
    taken = range(block + 1, block + 1 + (len(meanings) + 1 if meanings else 0))
    return f"{{{{ {'formula' if expression.result else 'expression'}({name}) }}}}", list(taken)


def _where_list(wording: Wording, block: int) -> Iterator[tuple[int, Paragraph]]:
    blocks = wording.draft.subject.blocks
    if [block_text(line).strip() for line in blocks[block + 1 : block + 2]] != ["Where:"]:
        return
    for index in range(block + 2, len(blocks)):
        entry = blocks[index]
        if not isinstance(entry, Paragraph) or entry.role is not Role.WHERE or not entry.content:
            return
        if any(isinstance(piece, Note) for piece in entry.content):
            return
        yield index, entry


def _meanings(
    wording: Wording, expression: Expression, entries: list[tuple[int, Paragraph]]
) -> dict[str, str]:
    """The entries, up to the first that the formula would not print in its place."""
    meanings: dict[str, str] = {}
    for index, entry in entries:
        symbol = symbolic(entry.label).removesuffix("=").strip()
        is_result = symbol == expression.result and not meanings
        if symbol in meanings or not (is_result or symbol in expression.inputs):
            break
        meanings[symbol] = one_line(wording.markdown(entry, index), "<br>")
    return meanings


def _entry(expression: Expression, meanings: dict[str, str]) -> dict[str, object]:
    entry: dict[str, object] = {"symbol": expression.result} if expression.result else {}
    if expression.result in meanings:
        entry["means"] = meanings[expression.result]
    inputs: dict[str, object] = {}
    for symbol in dict.fromkeys([*meanings, *expression.inputs]):
        if symbol in expression.inputs:
            spec = {"unit": expression.units.get(symbol, "number"), "symbol": symbol}
            described = {**spec, "means": meanings[symbol]} if symbol in meanings else Flow(spec)
            inputs[expression.inputs[symbol]] = described
    return entry | {"inputs": inputs, "formula": expression.source}
