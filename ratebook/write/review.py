"""The review desk: a redline and its list of changes in one HTML file that works offline."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, takewhile
from pathlib import Path
from typing import TYPE_CHECKING

from ratebook.document import Block, Document, Mark, Paragraph, Role, Span, Table
from ratebook.document.outline import Section, outline
from ratebook.redline import Entry, Kind, Summary
from ratebook.redline.inline_changes import is_whole
from ratebook.write.html import set_book
from ratebook.write.html.views import BlockView, Piece, Schedule
from ratebook.write.summary.tables import section_text, shortened, subject
from ratebook.write.templating import environment

if TYPE_CHECKING:
    from ratebook.write.side_by_side.images import PageImages

_MOST_BARS = 40
_WIDEST_PERCENT = 100  # a longer bar is cut, so that one outlier does not flatten the rest
_FEWEST_FOLDED = 2
_SYMBOLS = {
    Kind.INCREASE: "▲",
    Kind.REDUCTION: "▼",
    Kind.FIGURE: "#",
    Kind.FORMULA: "ƒ",
    Kind.EXAMPLE: "=",
    Kind.NEW: "+",
    Kind.DELETED: "−",
    Kind.WORDING: "≠",
    Kind.MOVED: "↕",
    Kind.RENUMBERED: "§",
    Kind.FORMATTING: "¶",
}


@dataclass(frozen=True, slots=True)
class Run:
    """Blocks that are all shown or all folded."""

    blocks: list[BlockView]
    folded: str  # what the fold holds, in words; empty if it is shown


@dataclass(frozen=True, slots=True)
class Bar:
    entry: Entry
    start: str  # in percent of the chart's width
    width: str
    cut: bool


def write_review(
    marked: Document, summary: Summary, *, templates: Path | None = None, pages: "PageImages | None" = None
) -> bytes:
    """With `pages`, it has one more view: the two PDFs side by side."""
    book = set_book(marked, attributes=_Anchors(marked, summary))
    shown = _shown(marked.blocks, summary)
    rates = [e for e in summary.entries if e.change.kind in (Kind.INCREASE, Kind.REDUCTION)]
    bars, axis = _bars(rates)
    return environment(templates).page(
        "review/desk.html",
        book=book,
        schedules=[(schedule, list(_runs(schedule, shown))) for schedule in book.schedules],
        summary=summary,
        pages=pages,
        chart={"bars": bars, "axis": axis, "total": len(rates)},
        symbols=_SYMBOLS,
        section_text=section_text,
        shortened=shortened,
        subject=subject,
    )


class _Anchors:
    """Tells each marked piece which entries it belongs to."""

    def __init__(self, marked: Document, summary: Summary) -> None:
        self.numbers: defaultdict[int, dict[int, None]] = defaultdict(dict)
        for entry in summary.entries:
            for change in entry.changes:
                home = () if change.block is None else (marked.blocks[change.block],)
                for piece in change.pieces or home:
                    self.numbers[id(piece)][entry.number] = None

    def __call__(self, piece: Piece) -> Mapping[str, str] | None:
        if id(piece) not in self.numbers:
            return None
        attributes = {"data-change": " ".join(map(str, self.numbers[id(piece)]))}
        if isinstance(piece, Paragraph) and piece.mark is not Mark.NONE and not is_whole(piece):
            attributes["class"] = "split"
        if isinstance(piece, Span) and piece.former_style is not None:
            attributes["data-was"] = " ".join((style.name or "").lower() for style in piece.former_style)
        return attributes


def _shown(blocks: Sequence[Block], summary: Summary) -> set[int]:
    """The identities of the changed blocks and examples, and of the lines that head or introduce them."""
    changed = {change.block for entry in summary.entries for change in entry.changes} - {None}
    indexes = {index for index in changed if index is not None}
    indexes |= {index - 1 for index in indexes if index and isinstance(blocks[index], Table)}
    for entry in summary.entries:
        if entry.change.kind is Kind.EXAMPLE and (title := entry.change.block) is not None:
            steps = takewhile(lambda index: _is_step(blocks[index]), range(title + 1, len(blocks)))
            indexes |= {title, *steps}

    def reveal(section: Section) -> None:
        if not changed.isdisjoint(range(section.start, section.stop)) or section.heading.role is Role.TITLE:
            indexes.add(section.start)
            for child in section.children:
                reveal(child)

    for root in outline(blocks):
        reveal(root)
    return {id(blocks[index]) for index in indexes}


def _is_step(block: Block) -> bool:
    return isinstance(block, Paragraph) and block.role is Role.STEP


def _runs(schedule: Schedule, shown: set[int]) -> Iterator[Run]:
    for is_shown, group in groupby(schedule.blocks, lambda view: id(view.source) in shown):
        views = list(group)
        yield Run(views, "" if is_shown or len(views) < _FEWEST_FOLDED else _contents_of_fold(views))


def _contents_of_fold(views: list[BlockView]) -> str:
    paragraphs = sum(isinstance(view.source, Paragraph) for view in views)
    counts = ((paragraphs, "paragraph"), (len(views) - paragraphs, "table"))
    return " and ".join(f"{count} {noun}{'s' * (count > 1)}" for count, noun in counts if count)


def _bars(rates: list[Entry]) -> tuple[list[Bar], str]:
    """The largest changes in reading order, and where the chart's zero lies."""
    percents = {e.number: float(e.change.figure.percent or 0) for e in rates if e.change.figure}
    largest = set(sorted(percents, key=lambda number: -abs(percents[number]))[:_MOST_BARS])
    lengths = {n: max(-_WIDEST_PERCENT, min(percents[n], _WIDEST_PERCENT)) for n in largest if percents[n]}
    low, high = min([0.0, *lengths.values()]), max([0.0, *lengths.values()])
    scale = 100 / (high - low or 1)
    bars = [
        Bar(
            entry,
            start=f"{(min(length, 0) - low) * scale:.2f}",
            width=f"{abs(length) * scale:.2f}",
            cut=length != percents[entry.number],
        )
        for entry in rates
        if (length := lengths.get(entry.number))
    ]
    return bars, f"{abs(low) * scale:.2f}"
