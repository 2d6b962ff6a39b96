"""The page that `serve` shows: the book, with a toolbar and each finding beside its place."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ratebook.document import Block, Document, Figure, Origin, Paragraph, Span
from ratebook.findings import Finding, Report
from ratebook.findings.text import finding_text, place, tally
from ratebook.write.html.book import set_book
from ratebook.write.html.figures import figure_cards
from ratebook.write.html.views import Piece
from ratebook.write.templating import environment


@dataclass
class Toolbar:
    cycle: str
    cycles: list[str]
    stamp: str  # of the sources shown; the page reloads when the server has another
    marked: bool
    supersedes: str = ""


def write_preview(
    document: Document, report: Report, toolbar: Toolbar, *, templates: Path | None, root: Path | None
) -> bytes:
    numbers: dict[int, list[str]] = defaultdict(list)
    for number, piece in enumerate(locate(document, report.findings)):
        if piece is not None:
            numbers[id(piece)].append(str(number))

    def attributes(piece: Piece) -> dict[str, str] | None:
        return {"data-findings": " ".join(numbers[id(piece)])} if id(piece) in numbers else None

    book = set_book(document, attributes=attributes)
    findings = [
        {"severity": f.severity.value, "message": f.message, "place": place(f), "text": finding_text(f)}
        for f in report.findings
    ]
    return environment(templates).page(
        "preview/page.html",
        live=True,
        book=book,
        figures=figure_cards(document, book.figures, root),
        toolbar=toolbar,
        findings=findings,
        tally=tally(report),
    )


def write_failure(message: str, toolbar: Toolbar) -> bytes:
    """In our own templates, since the project's may be what failed."""
    return environment().page("preview/failure.html", live=True, message=message, toolbar=toolbar)


def locate(document: Document, findings: Sequence[Finding]) -> list[Piece | None]:
    """For each finding, the piece whose source begins last at or before it; None if that is not printed."""
    files = {finding.origin.file for finding in findings}

    @cache
    def in_full(file: str) -> str:
        """A figure's file is named from the project's folder, and a finding's as the user named it."""
        return next((full for full in sorted(files) if f"/{full}".endswith(f"/{file}")), "") if file else ""

    pieces: dict[str, dict[tuple[int, int], Piece | None]] = defaultdict(dict)
    for origin, piece in (*_sources(document.blocks), *((f.origin, None) for f in document.figures)):
        pieces[in_full(origin.file)].setdefault((origin.line, origin.column), piece)
    starts = {file: sorted(found) for file, found in pieces.items()}

    located: list[Piece | None] = []
    for origin in (finding.origin for finding in findings):
        known = starts.get(origin.file, []) if origin.file and origin.line else []
        same_line = [start for start in known if start[0] == origin.line]
        before = known[: bisect_right(known, (origin.line, origin.column))]
        start = max([*before[-1:], *same_line[:1]], default=None)
        located.append(pieces[origin.file][start] if start else None)
    return located


def _sources(blocks: Sequence[Block]) -> Iterator[tuple[Origin, Piece]]:
    """The pieces of the new side, innermost first, with each place that they come from."""
    for block in blocks:
        if isinstance(block, Paragraph):
            for piece in block.content:
                if not isinstance(piece, Span):
                    yield from ((origin, block) for origin, _ in _sources(piece.body))
                elif piece.mark.in_new and piece.meaning:
                    yield piece.origin, piece
                    if isinstance(piece.meaning, Figure):
                        yield piece.meaning.origin, piece
                elif piece.mark.in_new:
                    yield piece.origin, block
            if block.mark.in_new:
                yield block.origin, block
            continue
        for row in (row for row in block.rows if row.mark.in_new):
            for cell in row.cells:
                yield from _sources(cell.blocks)
            yield row.origin, row
        yield block.origin, block
