"""Two versions in, one marked document out."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

from ratebook.document import Block, Document, Mark, Paragraph, Role, Span, Table, accept, reject
from ratebook.document.canonical import canonical, is_compared
from ratebook.document.walk import paragraphs
from ratebook.redline.alignment import align
from ratebook.redline.grid import Grid
from ratebook.redline.marking import DELETE, INSERT, Stamp, move_ends
from ratebook.redline.paragraphs import ParagraphComparer
from ratebook.redline.recut import recut
from ratebook.redline.tables import compare_tables


def redline(old: Document, new: Document, *, formatting: bool = True, old_breaks: bool = False) -> Document:
    """The document that gives `old` when its marks are rejected and `new` when they are accepted.

    Both hold in `canonical` form. Without `formatting`, only words are compared: their looks, and the places
    where paragraphs break, are taken from `new` unmarked. That suits files whose readers have to guess those.
    Where only the reader of `new` had to, `old_breaks` takes the breaks from `old`.
    """
    comparer = _Comparer(formatting, old_breaks)
    blocks = _with_unique_ids(comparer.blocks(old.blocks, new.blocks))
    running = comparer.running(old.running, new.running)
    return replace(new, blocks=tuple(blocks), running=tuple(running), unread=old.unread + new.unread)


def compare_in_place(old: Block, new: Block) -> Block:
    """Two paragraphs, or two tables, known to be the same one."""
    (compared,) = _Comparer(formatting=True).matched([old], [new])
    return compared


class _Comparer:
    def __init__(self, formatting: bool, old_breaks: bool = False) -> None:
        self.formatting, self.old_breaks = formatting, old_breaks
        self.paragraphs = ParagraphComparer(formatting, self.inner_blocks)
        self.move_numbers = count(1)

    def next_move(self) -> tuple[Stamp, Stamp]:
        return move_ends(f"move-{next(self.move_numbers)}")

    def running(self, old: Sequence[Paragraph], new: Sequence[Paragraph]) -> list[Paragraph]:
        """Headers are compared with headers, and footers with footers."""
        lines: list[Block] = []
        for footers in (False, True):
            olds, news = ([p for p in side if (p.role is Role.FOOTER) == footers] for side in (old, new))
            lines += self.blocks(olds, news)
        return list(paragraphs(lines))

    def inner_blocks(self, old: Sequence[Block], new: Sequence[Block]) -> list[Block]:
        """In a cell or a note, a lone paragraph is the same paragraph whatever it now says."""
        olds, news = list(filter(is_compared, old)), list(filter(is_compared, new))
        lines = [block for block in (*olds, *news) if isinstance(block, Paragraph)]
        if len(olds) > 1 or len(news) > 1 or len(lines) < len(olds) + len(news):
            return self.blocks(olds, news)
        if not lines:
            return list(new)
        blank = replace(lines[0], label=(), content=())
        return [self.paragraph(lines[0] if olds else blank, lines[-1] if news else blank)]

    def blocks(self, old: Sequence[Block], new: Sequence[Block]) -> list[Block]:
        old, new = list(filter(is_compared, old)), list(filter(is_compared, new))
        alignment = align(old, new, recut_tables=not self.formatting)
        leaving: dict[int, Block] = {}
        arriving: dict[int, Block] = {}
        for i, j in sorted(alignment.moves.items()):
            leaving[i], arriving[j] = self.moved(old[i], new[j])

        def unmatched(olds: range, news: range) -> Iterator[Block]:
            return _interleaved(
                [leaving.get(i) or DELETE.block(old[i]) for i in olds],
                [arriving.get(j) or INSERT.block(new[j]) for j in news],
            )

        marked: list[Block] = []
        i = j = 0
        for match in alignment.matches:
            marked += unmatched(range(i, match.old.start), range(j, match.new.start))
            i, j = match.old.stop, match.new.stop
            marked += self.matched(old[match.old.start : i], new[match.new.start : j])
        return [*marked, *unmatched(range(i, len(old)), range(j, len(new)))]

    def matched(self, old: Sequence[Block], new: Sequence[Block]) -> Sequence[Block]:
        if old == new:
            return new
        if len(old) == len(new) == 1 and isinstance(old[0], Table) and isinstance(new[0], Table):
            return self.table(old[0], new[0])
        if self.formatting or (len(old) == len(new) == 1 and type(old[0]) is type(new[0])):
            return self.paragraphs.compare(list(paragraphs(old)), list(paragraphs(new)))
        return self.by_word(old, new)

    def by_word(self, old: Sequence[Block], new: Sequence[Block]) -> list[Block]:
        if self.old_breaks and any(paragraphs(old)):
            return recut(new, old, lambda poured, own: self.paragraph(own, poured))
        return recut(old, new, self.paragraph)

    def paragraph(self, old: Paragraph, new: Paragraph) -> Paragraph:
        (compared,) = self.paragraphs.compare([old], [new])
        return compared

    def table(self, old: Table, new: Table) -> list[Block]:
        by_cell: list[Block] = [compare_tables(old, new, self.inner_blocks, self.next_move)]
        if self.formatting or Grid(old).width == Grid(new).width or not any(paragraphs([new])):
            return by_cell
        by_word = self.by_word([old], [new])
        return by_word if 2 * _marked_length(by_word) < _marked_length(by_cell) else by_cell

    def moved(self, old: Block, new: Block) -> tuple[Block, Block]:
        """The two ends of a move, each with its side of any edits."""
        source, destination = self.next_move()
        (compared,) = self.matched([old], [new])
        ends = source.block(compared), destination.block(compared)
        if self.formatting and not _is_faithful(ends, old, new):
            return DELETE.block(old), INSERT.block(new)
        return replace(ends[0], id=old.id), ends[1]


def _is_faithful(ends: tuple[Block, Block], old: Block, new: Block) -> bool:
    """A paragraph split or joined inside a moved cell or note is more than the two ends can express."""
    both = Document(ends)
    sides = ((reject(both), old), (accept(both), new))
    return all(canonical(side) == canonical(Document((block,))) for side, block in sides)


def _interleaved(old: list[Block], new: list[Block]) -> Iterator[Block]:
    """Old before new, but what continues a section comes before any later section, of either version."""
    for openers in ((Role.TITLE, Role.HEADING), (Role.TITLE,), ()):
        for blocks in (old, new):
            opens = (isinstance(block, Paragraph) and block.role in openers for block in blocks)
            stop = next((index for index, found in enumerate(opens) if found), len(blocks))
            yield from blocks[:stop]
            del blocks[:stop]


def _marked_length(blocks: Sequence[Block]) -> int:
    pieces = (piece for paragraph in paragraphs(blocks) for piece in (*paragraph.label, *paragraph.content))
    return sum(len(piece.text) for piece in pieces if isinstance(piece, Span) and piece.mark is not Mark.NONE)


def _with_unique_ids(blocks: list[Block]) -> list[Block]:
    """Links lead to the new version's blocks; a block that goes keeps its id only if none of those has it."""

    def stays(block: Block) -> bool:
        return any(row.mark.in_new for row in block.rows) if isinstance(block, Table) else block.mark.in_new

    taken = {block.id for block in blocks if block.id and stays(block)}
    return [replace(block, id="") if block.id in taken and not stays(block) else block for block in blocks]
