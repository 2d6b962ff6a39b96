"""Choose the entries of the contents, and align them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from ratebook.write.html.indents import label_steps
from ratebook.write.html.metrics import BOLD, ems
from ratebook.write.html.views import Entry

_MOST_ENTRIES = 160  # with more, the third level is left out
_STEP = 3  # how far each level stands in


def contents(headings: Sequence[Entry]) -> list[Entry]:
    """The upper levels of the headings, counted from 0. A single entry makes no contents."""
    levels = sorted({entry.level for entry in headings})[:3]
    if sum(entry.level in levels for entry in headings) > _MOST_ENTRIES:
        levels = levels[:2]
    entries = [replace(entry, level=levels.index(entry.level)) for entry in headings if entry.level in levels]

    ranks, schedule = [], 0
    hangs: dict[tuple[int, int], int] = defaultdict(int)
    for entry in entries:
        schedule += entry.level == 0
        rank = (entry.level, schedule if entry.level else 0)
        ranks.append(rank)
        hangs[rank] = max(hangs[rank], label_steps(ems(entry.label) * (1 if entry.level else BOLD)))

    aligned = []
    for entry, rank in zip(entries, ranks, strict=True):
        hang = hangs[rank] if entry.label else _STEP
        aligned.append(replace(entry, indent=entry.level * _STEP + hang, hang=hang))
    return aligned if len(aligned) > 1 else []
