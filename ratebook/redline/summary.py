"""The change summary: changes gathered into the entries that a reviewer ticks off."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace

from ratebook.document import Block, Cell, Document, Paragraph, Role
from ratebook.redline.causes import Causes
from ratebook.redline.change import Change, Kind
from ratebook.redline.changes import find_changes, move_of

_MOST_CAUSES_NAMED = 4


@dataclass(frozen=True, slots=True)
class Entry:
    number: int
    change: Change  # the first, with the text of all where they run on
    changes: tuple[Change, ...]
    count: int = 1  # how many times the same replacement was made
    cause: str = ""  # between cycles: `edited`, `follows` or `formula`
    follows_from: tuple[str, ...] = ()

    @property
    def sections(self) -> list[str]:
        return list(dict.fromkeys(change.section for change in self.changes if change.section))

    @property
    def remark(self) -> str:
        """The detail, the count and the cause, in words."""
        named = ", ".join(self.follows_from[:_MOST_CAUSES_NAMED])
        if (more := len(self.follows_from) - _MOST_CAUSES_NAMED) > 0:
            named += f" and {more} more"
        causes = {
            "edited": "edited input",
            "formula": "its formula changed",
            "follows": f"follows from {named}",
        }
        times = f"{self.count} times" if self.count > 1 else ""
        return "; ".join(filter(None, (self.change.detail, times, causes.get(self.cause))))


@dataclass(frozen=True, slots=True)
class Summary:
    old: str  # the versions' names
    new: str
    entries: tuple[Entry, ...]
    notes: tuple[str, ...] = ()  # how the versions were taken
    warnings: tuple[str, ...] = ()  # why the comparison may be incomplete

    @property
    def counts(self) -> dict[Kind, int]:
        counts = Counter(entry.change.kind for entry in self.entries)
        return {kind: counts[kind] for kind in Kind if counts[kind]}

    @property
    def headline(self) -> str:
        if not self.entries:
            return f"No changes from {self.old} to {self.new}."
        total = f"{len(self.entries):,} change{'s' * (len(self.entries) > 1)}"
        kinds = ", ".join(kind.counted(count) for kind, count in self.counts.items())
        return f"{total} from {self.old} to {self.new}: {kinds}."


def summarize(
    marked: Document, old: Document, new: Document, *, old_name: str = "old", new_name: str = "new"
) -> Summary:
    """The summary of `marked`, the redline from `old` to `new`; those two supply a cycle's named figures."""
    causes = Causes(old, new)
    changes = find_changes(marked)
    shown = {change.figure.name for change in changes if change.figure}
    changes += causes.unmarked(marked, shown)
    changes.sort(key=lambda change: len(marked.blocks) if change.block is None else change.block)
    entries = []
    for number, group in enumerate(_grouped(changes, marked.blocks), 1):
        first = group[0]
        cause, roots = causes.explain(first.figure.name) if first.figure else ("", ())
        if first.whole:
            entries.append(Entry(number, _run_on(group), tuple(group)))
        else:
            entries.append(Entry(number, first, tuple(group), len(group), cause, roots))
    return Summary(old_name, new_name, tuple(entries))


def _grouped(changes: Sequence[Change], blocks: Sequence[Block]) -> Iterable[list[Change]]:
    groups: dict[Hashable, list[Change]] = {}
    moves: dict[str, list[Change]] = {}
    departures: list[Change] = []
    run: list[Change] = []
    for serial, change in enumerate(changes):
        if change.whole and change.kind is Kind.MOVED and not change.new:
            departures.append(change)
        elif change.whole and not isinstance(change.pieces[0], Cell):
            if not (run and _continues(run, change, blocks)):
                run = groups[serial] = []
            run.append(change)
            if change.kind is Kind.MOVED:
                moves[move_of(change)] = run
        else:
            groups.setdefault(_sameness(change) or serial, []).append(change)
    for change in departures:
        moves.get(move_of(change), groups.setdefault(id(change), [])).append(change)
    return filter(None, groups.values())


def _sameness(change: Change) -> Hashable:
    """What changes share when they are one entry: a column, a named figure, or a replacement."""
    if change.whole:
        return change.kind, change.block, change.where
    if change.figure:
        return (change.figure.name, change.old, change.new) if change.figure.name else None
    if change.kind is Kind.WORDING and change.old and change.new:
        return change.kind, change.old, change.new
    return None


def _continues(run: list[Change], change: Change, blocks: Sequence[Block]) -> bool:
    """Blocks that came, went or moved together are one entry, up to the next section of the same rank."""
    first, last = run[0], run[-1]
    if change.kind is not first.kind or change.block is None or last.block is None or first.block is None:
        return False
    if change.block == last.block:
        return change.row is not None and change.row - 1 == last.row
    opener, block = blocks[first.block], blocks[change.block]
    if change.block != last.block + 1 or change.row or (first.row is not None and first.row > 0):
        return False
    if not isinstance(block, Paragraph) or block.role not in (Role.TITLE, Role.HEADING, Role.ITEM):
        return True
    if not isinstance(opener, Paragraph) or block.role is Role.TITLE:
        return False
    if block.role is Role.ITEM:
        return opener.role is not Role.ITEM or block.level > opener.level
    return opener.role is Role.TITLE or (opener.role is Role.HEADING and block.level > opener.level)


def _run_on(group: list[Change]) -> Change:
    first = group[0]
    if first.kind is Kind.MOVED and first.new:
        group = [change for change in group if change.new]
    old, new = (
        "\n".join(filter(None, texts)) for texts in zip(*((c.old, c.new) for c in group), strict=True)
    )
    return replace(first, old=old, new=new)
