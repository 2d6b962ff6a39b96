"""Tariff sheets as a PDF. The text is laid out first; head, foot and symbols are then laid over each page."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from pathlib import Path
from typing import Literal

from ratebook.calc.dates import long_date
from ratebook.document import Document
from ratebook.document.design import Typeface
from ratebook.errors import InputError
from ratebook.files import MAX_PAGES
from ratebook.findings import Finding
from ratebook.tariff_sheets.margin import Mark, marks_by_page
from ratebook.tariff_sheets.model import Face, Sheet, Tariff
from ratebook.write.html import set_book
from ratebook.write.html.blocks import BlockSetter
from ratebook.write.html.inline import InlineSetter, picture_address, printable
from ratebook.write.html.keep_with_next import continued_label
from ratebook.write.html.views import BlockView, BookView, Entry, Piece, TableView
from ratebook.write.pdf import LayoutPool
from ratebook.write.pdf.bind import Leaf, Overlaid
from ratebook.write.pdf.edition import Edition, open_edition
from ratebook.write.pdf.part import Part

_STYLES = "sheets/sheets.css"
_SHEETS_PER_PART = 10
# Percent. A sheet that is too long for its page is set smaller, and runs on to another only past the last.
_CLEAN_SIZES = (100, 95, 90, 82, 72, 62)
_MARKED_SIZES = (100, 92, 84)


def write_sheets(
    tariff: Tariff,
    *,
    marked: bool = False,
    changed: Literal["pages", "schedules"] | None = None,
    templates: Path | None = None,
    cache: Path | None = None,
    progress: Callable[[int, int], None] | None = None,
    pool: LayoutPool | None = None,
    warn: Callable[[Finding], None] | None = None,
    closing: Document | None = None,
) -> bytes:
    """The sheets in force, or with `marked`, the same sheets marked against the cycle before.

    `changed` keeps only the revised sheets, or the schedules that have one. `closing` follows them, on
    ordinary pages. A missing font is an `InputError`.
    """
    cover = tariff.marked_cover if marked else tariff.cover
    assert cover
    faces = tariff.marked_sheets() if marked else [(sheet, sheet.face) for sheet in tariff.sheets()]
    if changed == "schedules":
        revised = {sheet.schedule for sheet, _ in faces if tariff.is_revised(sheet)}
        faces = [pair for pair in faces if pair[0].schedule in revised]
    elif changed:
        faces = [pair for pair in faces if tariff.is_revised(pair[0])]
    if changed and faces:
        cover = replace(cover, blocks=())
    if len(faces) > MAX_PAGES:
        raise InputError(f"The PDF would have {len(faces):,} sheets, over the limit of {MAX_PAGES:,}.")
    book = set_book(cover, paged=True)
    with open_edition(templates, cache, pool, progress, warn, exact=True) as edition:
        pages, bookmarks = _sheet_pages(edition, book, faces, marked=marked)
        if closing:
            after = set_book(closing, paged=True)
            pages, bookmarks = pages + edition.pages(after), bookmarks + after.headings
        return edition.bind(pages, book.title, book.design, bookmarks)


@dataclass
class _Proof:
    """A sheet on its way through the layout."""

    sheet: Sheet
    face: Face
    anchor: str
    continued: bool  # its schedule goes on
    sizes: Sequence[int]  # those still to try
    words: dict[int, str] = field(default_factory=dict)  # the anchors of the symbols' words, by identity
    views: list[BlockView] = field(default_factory=list)
    leaves: list[Leaf] = field(default_factory=list)

    @property
    def typeface(self) -> Typeface:
        """That of the filing which last revised it."""
        return self.sheet.imprint.design.typeface

    @property
    def table_continued(self) -> str:
        """The words above its first table, if that runs on from the sheet before."""
        before = self.face.before_continued
        return continued_label(before) if before and self.sheet.imprint.design.marks_continued else ""

    @property
    def paper(self) -> int:
        """The width in inches of the wider paper that it needs, or 0."""
        return max((view.sheet for view in self.views if isinstance(view, TableView)), default=0)

    def set(self, targets: frozenset[str]) -> None:
        ends = (word for symbol in self.face.symbols for word in (symbol.first, symbol.last) if word)
        self.words = {key: f"{self.anchor}-{index}" for index, key in enumerate(dict.fromkeys(map(id, ends)))}
        blocks, skipped = (*self.face.within, *self.face.blocks), len(self.face.within)
        anchors = {index: printable(block.id) for index, block in enumerate(blocks) if block.id}
        setter = BlockSetter(InlineSetter(targets, self._attributes, paged=True), self.sheet.imprint.design)
        self.views = setter.schedule(blocks, anchors)[skipped:]

    def _attributes(self, piece: Piece) -> dict[str, str] | None:
        return {"id": self.words[id(piece)]} if id(piece) in self.words else None


@dataclass(frozen=True)
class _Frame:
    """What the template of the head, foot and margin is given for one page."""

    sheet: Sheet
    width: float
    height: float
    marks: list[Mark]
    issued: str
    effective: str
    continued: bool
    runs_on: bool  # from the page before

    @property
    def logo(self) -> str:
        return picture_address(logo) if (logo := self.sheet.imprint.logo) else ""


def _sheet_pages(
    edition: Edition, book: BookView, faces: Sequence[tuple[Sheet, Face]], *, marked: bool
) -> tuple[list[Overlaid], list[Entry]]:
    """The cover and the framed sheets, and their bookmarks."""
    targets = frozenset(printable(block.id) for _, face in faces for block in face.blocks if block.id)
    runs = list(_runs(faces, _MARKED_SIZES if marked else _CLEAN_SIZES))
    proofs = [proof for run in runs for proof in run]
    for proof in proofs:
        proof.set(targets)
    _fit(edition, runs)
    frames = [[frame for proof in run for frame in _frames(proof)] for run in runs]
    jobs = [
        edition.job(
            "sheets/frames.html", run[0].typeface, _STYLES, is_overlay=True, frames=own, marked=marked
        )
        for run, own in zip(runs, frames, strict=True)
    ]
    blank = [] if runs else [edition.part(book, "text", views=[])]
    front = [edition.part(book, "cover")] if book.cover else blank
    made = edition.lay_out([*front, *jobs])
    covers, overlays = made[: len(front)], made[len(front) :]
    if [len(part.pages) for part in overlays] != list(map(len, frames)):
        raise InputError("The template sheets/frames.html must make one page for each frame.")
    leaves = [leaf for proof in proofs for leaf in proof.leaves]
    pages: list[Overlaid] = [(leaf, None) for leaf in _leaves(covers)]
    return [*pages, *map(_framed, leaves, _leaves(overlays))], list(_bookmarks(proofs))


def _fit(edition: Edition, runs: Sequence[Sequence[_Proof]]) -> None:
    while runs:
        jobs = [edition.job("sheets/text.html", run[0].typeface, _STYLES, proofs=run) for run in runs]
        for run, part in zip(runs, edition.lay_out(jobs), strict=True):
            firsts = {name: page.number for page in reversed(part.pages) for name in page.anchors}
            if any(proof.anchor not in firsts for proof in run):
                raise InputError("The template sheets/text.html must give each sheet its anchor.")
            bounds = pairwise([*(firsts[proof.anchor] for proof in run), len(part.pages)])
            for proof, (start, stop) in zip(run, bounds, strict=True):
                proof.leaves = [Leaf(part, page) for page in part.pages[start:stop]]
        too_long = ([p for p in run if len(p.leaves) > 1 and len(p.sizes) > 1] for run in runs)
        runs = list(filter(None, too_long))
        for proof in (proof for run in runs for proof in run):
            proof.sizes = proof.sizes[1:]


def _runs(faces: Sequence[tuple[Sheet, Face]], sizes: Sequence[int]) -> Iterator[list[_Proof]]:
    """Sheets are laid out in runs of one typeface, which stay in the cache when another schedule changes."""
    for count, (_, group) in enumerate(groupby(faces, lambda pair: pair[0].schedule)):
        own = list(group)
        proofs = [
            _Proof(sheet, face, f"rb-sheet-{count}-{index}", index < len(own) - 1, sizes)
            for index, (sheet, face) in enumerate(own)
        ]
        for at in range(0, len(proofs), _SHEETS_PER_PART):
            yield from (
                list(run) for _, run in groupby(proofs[at : at + _SHEETS_PER_PART], lambda p: p.typeface)
            )


def _frames(proof: _Proof) -> Iterator[_Frame]:
    imprint, pages = proof.sheet.imprint, [leaf.page for leaf in proof.leaves]
    issued, effective = (long_date(day) if day else "" for day in (imprint.issued, imprint.effective))
    marks = marks_by_page(proof.face.symbols, imprint.letters, pages, proof.words)
    for index, page in enumerate(pages):
        continued = proof.continued or index < len(pages) - 1
        yield _Frame(
            proof.sheet, page.width, page.height, marks[index], issued, effective, continued, index > 0
        )


def _leaves(parts: Sequence[Part]) -> list[Leaf]:
    return [Leaf(part, page) for part in parts for page in part.pages]


def _framed(text: Leaf, frame: Leaf) -> tuple[Leaf, Leaf]:
    """Only the lower page's rules are drawn, and the frame's legend has some."""
    return Leaf(text.part, replace(text.page, rules=[*text.page.rules, *frame.page.rules])), frame


def _bookmarks(proofs: Sequence[_Proof]) -> Iterator[Entry]:
    for schedule, group in groupby(proofs, lambda proof: proof.sheet.schedule):
        own = list(group)
        yield Entry(own[0].anchor, 0, "", schedule)
        yield from (Entry(proof.anchor, 1, "", f"Sheet {proof.sheet.number}") for proof in own)
