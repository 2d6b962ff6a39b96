"""Totals among lines of figures that are no table. One that cannot be checked is said not to be."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from ratebook.checks.outside.totals import mismatches
from ratebook.document import NOWHERE, Cell, Paragraph, Row, Span
from ratebook.document.walk import block_text
from ratebook.findings import Finding, Severity
from ratebook.inference.subject import Subject
from ratebook.inference.sums_down import sums_down
from ratebook.inference.tables import TOTAL, Sheet
from ratebook.rates import Rate

_ENDS_IN_AMOUNT = re.compile(r"(?:\$ ?\(?\d[\d,.]*|\d[,.]\d+|\$ ?-)\)?$")
_NEAR = 3  # blocks
_FEWEST_LINES = 3


def check_loose_totals(subject: Subject, rates: Sequence[Rate]) -> Iterator[Finding]:
    checked = set()
    for run in _lists(rates):
        sheet = Sheet(
            [run[0].place.block], "", [_row("", "Rate"), *(_row(r.name, r.printed, r) for r in run)]
        )
        # Lines of prose claim less than a table does, so only a slip is believed.
        sums = [one for total in sums_down(sheet).totals for one in total.sums]
        sums = [one for one in sums if one.holds or one.mended_by_a_slip()]
        checked |= {run[one.result.row - 1].place.block for one in sums}
        subject.tally["sums"] += len(sums)
        yield from mismatches(subject, sheet, sums)
    yield from _unchecked(subject, checked)


def _lists(rates: Sequence[Rate]) -> list[list[Rate]]:
    """Runs of paragraphs that each state one rate, all in one unit."""
    counts = Counter(rate.place.block for rate in rates)
    runs: list[list[Rate]] = []
    for rate in (rate for rate in rates if rate.place.row is None and counts[rate.place.block] == 1):
        last = runs[-1][-1] if runs else None
        if last is None or rate.place.block != last.place.block + 1 or rate.unit != last.unit:
            runs.append([])
        runs[-1].append(rate)
    return [run for run in runs if len(run) >= _FEWEST_LINES]


def _row(name: str, figure: str, rate: Rate | None = None) -> Row:
    origin = rate.place.origin if rate else NOWHERE
    return Row(
        tuple(Cell((Paragraph((Span(text),), origin=origin),)) for text in (name, figure)), origin=origin
    )


def _unchecked(subject: Subject, checked: set[int]) -> Iterator[Finding]:
    runs: list[list[tuple[int, Paragraph]]] = []
    for index, block in enumerate(subject.blocks):
        if isinstance(block, Paragraph) and _ENDS_IN_AMOUNT.search(block_text(block).strip()[-40:]):
            if not runs or index - runs[-1][-1][0] > _NEAR:
                runs.append([])
            runs[-1].append((index, block))
    for run in runs:
        totals = [
            (index, line) for index, line in run if index not in checked and TOTAL.search(block_text(line))
        ]
        if totals and len(run) >= _FEWEST_LINES:
            index, line = totals[0]
            yield Finding(
                "table-not-checked",
                "these lines of figures hold a total, but were not checked: their columns are not clear",
                line.origin,
                Severity.NOTE,
                subject.section(index),
                context=block_text(line)[:100],
            )
