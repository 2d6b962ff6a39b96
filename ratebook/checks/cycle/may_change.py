"""A cycle that lists what may change must print everything else as the superseded cycle did."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from difflib import SequenceMatcher

from ratebook.calc.problems import CalcError
from ratebook.document import Block, Note, Origin, Paragraph, Role
from ratebook.document.walk import paragraphs, text_of
from ratebook.findings import Finding
from ratebook.notation.tokens import fold
from ratebook.sources import Book
from ratebook.sources.examples_appendix import APPENDIX_ID
from ratebook.sources.references import find_target

_SECTIONS = (Role.TITLE, Role.HEADING, Role.ITEM)
_LONGEST_QUOTE = 100


@dataclass(frozen=True)
class _Line:
    text: str
    origin: Origin


def check_may_change(book: Book) -> Iterator[Finding]:
    fields, earlier = book.cycle.fields, book.superseded
    if "may_change" not in fields:
        return
    listed_at = fields.key_origins["may_change"]
    if earlier is None:
        yield Finding(
            "malformed-file", "`may_change` needs `supersedes`, the cycle to compare with", listed_at
        )
        return
    allowed = {APPENDIX_ID}  # no part of the legal text
    for named in fields.snippets("may_change"):
        with suppress(CalcError):  # a section that this cycle deletes is only in the earlier one
            allowed.add(find_target(named.text, earlier, None).id)
            continue
        try:
            allowed.add(find_target(named.text, book, None).id)
        except CalcError as error:
            yield error.at(named.origin).finding
    old, new = list(_fixed_lines(earlier, allowed)), list(_fixed_lines(book, allowed))
    matcher = SequenceMatcher(None, [line.text for line in old], [line.text for line in new], autojunk=False)
    for change, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        if change != "equal":
            was, now = old[old_start:old_end], new[new_start:new_end]
            verb = {"replace": "changes", "insert": "adds", "delete": "deletes"}[change]
            expected, found = _difference(was, now)
            yield Finding(
                "changed-outside-scope",
                f"`{book.name}` {verb} text that `may_change` does not list",
                now[0].origin if now else listed_at,
                expected=expected,
                found=found,
                notes=(f"`{earlier.name}` has “{expected}” at {_place(was[0].origin)}",) if was else (),
                help="undo the change, or list its section under `may_change`",
            )


def _fixed_lines(book: Book, allowed: set[str]) -> Iterator[_Line]:
    """The paragraphs and table rows outside the allowed sections."""
    owners: list[Paragraph] = []
    for block in book.document.blocks:
        if isinstance(block, Paragraph):
            opens = block.role in _SECTIONS
            owners = [owner for owner in owners if owner.level < block.level + (not opens)]
            owners += [block] if opens else []
            if block.role in (Role.COVER, Role.COVER_TITLE):
                continue
        if any(owner.id in allowed for owner in owners):
            continue
        if isinstance(block, Paragraph):
            yield _Line(_wording(block, book), block.origin)
        else:
            for row in block.rows:
                cells = (_wording(each, book) for cell in row.cells for each in cell.blocks)
                yield _Line(" | ".join(cells), row.origin)


def _wording(block: Block, book: Book) -> str:
    """The words and figures. Labels, references and the cycle's own dates change by themselves."""
    pieces = (piece for paragraph in paragraphs([block]) for piece in paragraph.content)
    texts = (
        "".join(_wording(each, book) for each in piece.body)
        if isinstance(piece, Note)
        else book.record.pointers.get(piece.origin, text_of([piece]))
        for piece in pieces
    )
    return fold("".join(texts))


def _difference(was: list[_Line], now: list[_Line]) -> tuple[str, str]:
    """Both texts from shortly before the first word that differs."""
    old, new = (" ".join(line.text for line in lines).split() for lines in (was, now))
    same = next(
        (i for i, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), min(len(old), len(new))
    )
    start = max(same - 4, 0)
    return " ".join(old[start:])[:_LONGEST_QUOTE], " ".join(new[start:])[:_LONGEST_QUOTE]


def _place(origin: Origin) -> str:
    return f"{origin.file}:{origin.line}"
