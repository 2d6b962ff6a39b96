"""The change summary: changes gathered into the entries that a reviewer ticks off."""

from collections import Counter
from dataclasses import dataclass

from ratebook.document import Document
from ratebook.redline.causes import Causes
from ratebook.redline.change import Change, Kind
from ratebook.redline.changes import find_changes
from ratebook.redline.grouping import Grouper
from ratebook.redline.rate_changes import with_rates

_MOST_CAUSES_NAMED = 4


@dataclass(frozen=True, slots=True)
class Entry:
    number: int
    change: Change  # speaks for all of `changes`
    changes: tuple[Change, ...]
    count: int = 1  # how many times the same replacement was made
    cause: str = ""  # between cycles: `edited`, `follows` or `formula`
    follows_from: tuple[str, ...] = ()

    @property
    def sections(self) -> list[str]:
        return list(dict.fromkeys(change.section for change in self.changes if change.section))

    @property
    def parts(self) -> tuple[Change, ...]:
        """The changes that `change` sums up without spelling each out: an example's, or a series' labels."""
        is_series = self.change.kind is Kind.RENUMBERED and len(self.changes) > self.count
        return self.changes if is_series or self.change.kind is Kind.EXAMPLE else ()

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
    marked: Document,
    old: Document,
    new: Document,
    *,
    old_name: str = "old",
    new_name: str = "new",
    excerpt: bool = False,
) -> Summary:
    """The summary of `marked`, the redline from `old` to `new`; those two supply a cycle's named figures.

    An `excerpt` of a cycle leaves out the figures and formulas of the schedules that it lacks.
    """
    causes = Causes(old, new)
    changes = with_rates(find_changes(marked), marked)
    shown = {change.figure.name for change in changes if change.figure}
    changes += [c for c in causes.unmarked(marked, shown) if c.block is not None or not excerpt]
    changes.sort(key=lambda change: len(marked.blocks) if change.block is None else change.block)
    entries = []
    for number, (change, group) in enumerate(Grouper(marked.blocks).groups(changes), 1):
        if change.kind is Kind.EXAMPLE:
            cause, roots = causes.explain_example(part.figure for part in group if part.figure)
        else:
            cause, roots = causes.explain(change.figure.name) if change.figure else ("", ())
        count = len(group) if change is group[0] else 1
        entries.append(Entry(number, change, tuple(group), count, cause, roots))
    return Summary(old_name, new_name, tuple(entries))
