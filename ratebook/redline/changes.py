"""Every change that a marked document shows, with its kind and its place."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ratebook.document import Block, Document, Mark, Paragraph, Role, Row, Table, accept, reject
from ratebook.document.walk import paragraphs
from ratebook.redline.addresses import OPENING, Address, addresses
from ratebook.redline.change import Change, Kind
from ratebook.redline.compare import compare_in_place
from ratebook.redline.inline_changes import paragraph_changes, paragraph_text
from ratebook.redline.table_changes import head_rows, table_changes

Place = tuple[int, int | None]  # a block, and in a table a row


def find_changes(marked: Document) -> list[Change]:
    """In reading order, running heads last. A move is found at both ends, and its edits at the new one."""
    in_old, in_new = (addresses(marked.blocks, new=side) for side in (False, True))
    changes: list[Change] = []
    for index, block in enumerate(marked.blocks):
        for change in _block_changes(block, _caption(marked.blocks, index)):
            gone = change.whole and not change.new
            section, heading = (in_old if gone else in_new).get(index) or in_old.get(index, Address())
            changes.append(replace(change, section=section, heading=heading, block=index))
    changes = list(_with_moves_explained(changes, marked.blocks))
    for line in marked.running:
        section = "Footer" if line.role is Role.FOOTER else "Header"
        changes += [replace(change, section=section) for change in paragraph_changes(line)]
    return changes


def changes_by_place(marked: Document) -> dict[Place, list[Change]]:
    """The changes of each paragraph, under `(block, None)`, and of each table row, under `(block, row)`."""
    places: defaultdict[Place, list[Change]] = defaultdict(list)
    for change in find_changes(marked):
        if change.block is not None:
            places[change.block, change.row].append(change)
    return dict(places)


def move_of(change: Change) -> str:
    """The name that the two ends of a move share."""
    piece = change.pieces[0]
    if isinstance(piece, Row):
        return next((line.move for line in paragraphs([Table((piece,))])), "")
    return piece.move if isinstance(piece, Paragraph) else ""


def _caption(blocks: Sequence[Block], index: int) -> str:
    before = blocks[index - 1] if index and isinstance(blocks[index], Table) else None
    return paragraph_text(before, new=True) if isinstance(before, Paragraph) else ""


def _block_changes(block: Block, caption: str = "") -> Iterator[Change]:
    return table_changes(block, caption) if isinstance(block, Table) else paragraph_changes(block)


def _with_moves_explained(changes: list[Change], blocks: Sequence[Block]) -> Iterator[Change]:
    ends = [change for change in changes if change.kind is Kind.MOVED and change.whole]
    sources = {move_of(change): change for change in ends if not change.new}
    destinations = {move_of(change): change for change in ends if change.new}
    explained: set[str] = set()
    for change in changes:
        name = move_of(change) if change.kind is Kind.MOVED and change.whole else ""
        if name not in sources or name not in destinations or not name:
            yield change
            continue
        source, destination = sources[name], destinations[name]
        if not change.new:
            yield replace(change, detail=_route("to", destination.section, change.section))
            continue
        yield replace(change, detail=_route("from", source.section, change.section))
        if name not in explained:
            explained.add(name)
            yield from _edits_in_move(source, change, blocks)


def _route(direction: str, other: str, own: str) -> str:
    return "within the section" if other == own else f"{direction} {other or OPENING}"


def _edits_in_move(source: Change, destination: Change, blocks: Sequence[Block]) -> Iterator[Change]:
    """Each end shows only its own side of the edits; set side by side again, they read as any others."""
    assert source.block is not None and destination.block is not None
    start, end = blocks[source.block], blocks[destination.block]
    heads: list[Row] = []
    rows: list[int] = []  # where the rows of the new end stand in their table
    if isinstance(end, Table) and start is end and destination.row is not None and source.row is not None:
        heads, rows = [row for row in head_rows(end) if row.mark is Mark.NONE], [destination.row]
        start = end = Table((*heads, end.rows[source.row], end.rows[destination.row]))
    elif isinstance(end, Table):
        rows = list(range(len(end.rows)))
    old, new = reject(Document((start,))).blocks, accept(Document((end,))).blocks
    if old == new or len(old) != 1 or len(new) != 1:
        return
    compared, home = compare_in_place(old[0], new[0]), blocks[destination.block]
    for change in _block_changes(compared, _caption(blocks, destination.block)):
        placed = replace(
            change, section=destination.section, heading=destination.heading, block=destination.block
        )
        if change.row is None or not (isinstance(compared, Table) and isinstance(home, Table)):
            yield replace(placed, pieces=destination.pieces)
        elif change.row >= len(heads) and not change.whole:
            rank = sum(row.mark.in_new for row in compared.rows[len(heads) : change.row])
            row = rows[min(rank, len(rows) - 1)]
            yield replace(placed, row=row, pieces=(home.rows[row],))
