"""Choose the entries of the contents, and align them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ratebook.write.html.indents import label_steps
from ratebook.write.html.metrics import BOLD, ems
from ratebook.write.html.views import Entry

_FEW_ENTRIES = 40  # they fit on a page, so all three levels are listed
_LONG_SECTION = 70  # blocks, or about four pages
_SUBSTANTIAL = 6  # blocks; subsections shorter than this on average are definitions or cross-references
_STEP = 3  # how far each level stands in


def contents(headings: Sequence[Entry]) -> list[Entry]:
    """The upper levels of the headings, counted from 0. A single entry makes no contents."""
    levels = sorted({entry.level for entry in headings})[:3]
    listed = [entry for entry in headings if entry.level in levels]
    if len(listed) > _FEW_ENTRIES and len(levels) == 3:
        listed = list(_with_long_sections_opened(headings, *levels[1:]))
    entries = [replace(entry, level=levels.index(entry.level)) for entry in listed]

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


def _with_long_sections_opened(headings: Sequence[Entry], section: int, subsection: int) -> Iterator[Entry]:
    starts = [index for index, entry in enumerate(headings) if entry.level <= section]
    for start, stop in pairwise([*starts, len(headings)]):
        yield headings[start]
        inside = [entry for entry in headings[start:stop] if entry.level == subsection]
        length = sum(entry.length for entry in headings[start:stop])
        if length >= max(_LONG_SECTION, _SUBSTANTIAL * len(inside)):
            yield from inside
