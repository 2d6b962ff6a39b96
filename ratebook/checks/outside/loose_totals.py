"""Totals among lines of figures that could not be read as a table. They are never passed in silence."""

import re
from collections.abc import Iterator

from ratebook.document import Paragraph
from ratebook.document.walk import block_text
from ratebook.findings import Finding, Severity
from ratebook.inference.subject import Subject

_ENDS_IN_AMOUNT = re.compile(r"(?:\$ ?\(?\d[\d,.]*|\d[,.]\d+|\$ ?-)\)?$")
_TOTAL = re.compile(r"\b(?:sub-?)?totals?\b", re.IGNORECASE)
_NEAR = 3  # blocks
_FEWEST_LINES = 3


def check_loose_totals(subject: Subject) -> Iterator[Finding]:
    runs: list[list[tuple[int, Paragraph]]] = []
    for index, block in enumerate(subject.blocks):
        if isinstance(block, Paragraph) and _ENDS_IN_AMOUNT.search(block_text(block).strip()[-40:]):
            if not runs or index - runs[-1][-1][0] > _NEAR:
                runs.append([])
            runs[-1].append((index, block))
    for run in runs:
        totals = [(index, line) for index, line in run if _TOTAL.search(block_text(line))]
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
