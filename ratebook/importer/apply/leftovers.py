"""Every difference between the rebuilt cycle and the Word file, with its place and what to do."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from ratebook.document import (
    Block,
    Comment,
    Document,
    Figure,
    Link,
    Origin,
    Paragraph,
    Role,
    Span,
    Table,
    accept,
    reject,
)
from ratebook.document.fingerprints import fingerprint, units
from ratebook.document.outline import section_names
from ratebook.document.walk import notes, paragraphs
from ratebook.findings import Finding, Severity
from ratebook.notation.tokens import tokenize
from ratebook.redline import Change, Kind, find_changes

_LONGEST_QUOTATION = 120
_BY_ROLE = {
    Role.FORMULA: "this is a formula: change it in the document's YAML file",
    Role.WHERE: "this is printed from a formula's inputs: change them in the document's YAML file",
    Role.STEP: "this is a worked example: change its inputs in the document's YAML file",
    Role.TITLE: "a document is added or removed under `documents` in cycle.yaml",
    Role.COVER: "the cover is set in cycle.yaml",
    Role.COVER_TITLE: "the cover is set in cycle.yaml",
}


@dataclass
class Reasons:
    """What is known of why an edit was not carried over. Paragraphs and rows are known by their words."""

    file: str  # the Word file
    before: Document  # what the sources printed until now
    has_record: bool  # of how the Word file was built
    newer: set[str] = field(default_factory=set)
    clashing: set[str] = field(default_factory=set)
    harmful: dict[str, str] = field(default_factory=dict)  # the error that each would have caused
    figures: Mapping[str, str] = field(default_factory=dict)
    restructured: bool = False


def leftovers(marked: Document, rebuilt: Document, reasons: Reasons) -> Iterator[Finding]:
    """`marked` is the redline from `rebuilt` to the Word file."""
    origins = {fingerprint(unit).words: unit.origin for unit, _ in units(rebuilt.blocks)}
    printed = _generated_texts(reasons.before)
    renumbered = []
    for change in find_changes(marked):
        block = _block_of(change, marked)
        old, new = (_words(block, side) for side in (reject, accept))
        struck = next(
            (s for s in change.pieces if isinstance(s, Span) and s.mark.in_old and s.origin.line), None
        )
        meanings = (s.meaning for s in change.pieces if isinstance(s, Span) and s.mark.in_old)
        meaning = next(filter(None, meanings), None)
        is_label = change.kind is Kind.RENUMBERED and not isinstance(meaning, Link)
        followed = any(_was_printed(change, text) for text in printed.get(_key(meaning), ()))
        finding = Finding(
            "edit-not-applied",
            _difference(change),
            struck.origin if struck else _known(origins.get(old)) or Origin(reasons.file),
            section=change.section,
            expected=change.new,
            found=change.old,
            context=f"{change.before}[{change.new}]{change.after}" if change.before or change.after else "",
        )
        if {old, new} & reasons.clashing:
            advice = "the sources were also edited here after the Word file was built: merge the two by hand"
            yield replace(finding, code="edit-clashes", help=advice)
        elif {old, new} & reasons.newer:
            yield _newer(finding, reasons)
        elif (is_label and reasons.restructured) or (followed and isinstance(meaning, Link)):
            renumbered.append(finding)
        else:
            harm = reasons.harmful.get(old) or reasons.harmful.get(new)
            yield replace(finding, help=harm or _advice(change, block, meaning, struck, reasons, followed))
    if renumbered:
        message = (
            f"{len(renumbered)} labels and references follow the new order, and so differ from the Word file"
        )
        lines = tuple(f"{each.section}: {each.message}" for each in renumbered)
        yield Finding("labels-regenerated", message, Origin(reasons.file), Severity.NOTE, notes=lines)


def comment_finding(comment: Comment, edited: Document, source: Origin | None, file: str) -> Finding:
    holders = (at for at, block in enumerate(edited.blocks) if _holds(block, comment.origin))
    at = next(holders, None)
    on = f" on “{_short(comment.on)}”" if comment.on else ""
    return Finding(
        "comment-not-applied",
        f"{comment.author or 'Somebody'} comments{on}: “{comment.text}”",
        _known(source) or Origin(file),
        section="" if at is None else section_names(edited.blocks)[at],
        found=comment.text,
        context=comment.on,
        help="answer it; to keep it in the sources, write <!-- … -->",
    )


def _holds(block: Block, origin: Origin) -> bool:
    return any(line.origin.element == origin.element for line in paragraphs([block]))


def _known(origin: Origin | None) -> Origin | None:
    return origin if origin and origin.line else None


def _newer(finding: Finding, reasons: Reasons) -> Finding:
    if reasons.has_record:
        advice = "the sources changed after the Word file was built, and their newer text stays"
        return replace(finding, code="sources-are-newer", severity=Severity.NOTE, help=advice)
    advice = (
        "this is not tracked, and the file does not say how it was built: it may be an edit of either side"
    )
    return replace(finding, code="edit-clashes", help=advice)


def _advice(
    change: Change,
    block: Block | None,
    meaning: Figure | Link | None,
    struck: Span | None,
    reasons: Reasons,
    followed: bool,
) -> str:
    if isinstance(meaning, Figure) and meaning.name in reasons.figures:
        return reasons.figures[meaning.name]
    if isinstance(meaning, Figure) and followed:
        return f"`{meaning.name}` follows a figure that was edited: tell whoever edited the Word file"
    if isinstance(meaning, Figure):
        return f"`{meaning.name}` prints here: change it, or its unit, in {meaning.origin.file}"
    if isinstance(meaning, Link):
        return "this is a reference: point its token at the section that is meant"
    if block is None:
        return "heads and feet are set in cycle.yaml"
    if isinstance(block, Paragraph) and block.role in _BY_ROLE:
        return _BY_ROLE[block.role]
    if isinstance(block, Paragraph) and block.origin.file.endswith(".md") and block.origin.column > 1:
        return "a token prints this from the document's YAML file: change it there"
    if struck and struck.origin.file.lower().endswith(".xlsx"):
        return "this is a workbook's cell: change it there"
    if change.kind is Kind.RENUMBERED:
        return "labels are generated: give the heading or item `start=` or `label=`"
    if isinstance(block, Table):
        return "make this change in the table's file, or in its description"
    return "make this change in the sources by hand; if a token prints these words, change what it names"


def _block_of(change: Change, marked: Document) -> Block | None:
    """The paragraph, or the row as a table of its own."""
    block = None if change.block is None else marked.blocks[change.block]
    return Table((block.rows[change.row],)) if isinstance(block, Table) and change.row is not None else block


def _words(block: Block | None, side: Callable[[Document], Document]) -> str:
    found = units(side(Document((block,))).blocks) if block else iter(())
    return next((fingerprint(unit).words for unit, _ in found), "")


def _was_printed(change: Change, before: str) -> bool:
    """Whether the Word file still has what was printed `before`, so that only the sources moved on."""
    words = set(tokenize(before))
    return bool(change.new) and words >= set(tokenize(change.new)) and not words >= set(tokenize(change.old))


def _key(meaning: Figure | Link | None) -> str:
    return meaning.name if isinstance(meaning, Figure) else f"#{meaning.target}" if meaning else ""


def _generated_texts(document: Document) -> dict[str, set[str]]:
    texts: dict[str, set[str]] = {}
    for line in (*paragraphs(document.blocks), *(p for note in notes(document.blocks) for p in note.body)):
        for piece in line.content:
            if isinstance(piece, Span) and piece.meaning:
                texts.setdefault(_key(piece.meaning), set()).add(piece.text)
    return texts


def _difference(change: Change) -> str:
    old, new = _short(change.old), _short(change.new)
    if change.kind in (Kind.FORMATTING, Kind.MOVED):
        words = new or old or change.after or change.before
        what = "in another place" if change.kind is Kind.MOVED else "in another form"
        return f"the Word file has “{words}” {what}: {change.detail}"
    if old and new:
        return f"the Word file has “{new}” where the sources print “{old}”"
    return f"the Word file adds “{new}”" if new else f"the Word file lacks “{old}”"


def _short(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= _LONGEST_QUOTATION else text[:_LONGEST_QUOTATION].rpartition(" ")[0] + " …"
