"""Prove that a cycle's rates recover its revenue requirement."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ratebook.commands.impact import exhibit_paths, passes_check
from ratebook.errors import InputError
from ratebook.files import refuse_overwriting, write_files
from ratebook.findings import Report

if TYPE_CHECKING:
    from ratebook.sources.revenue import Proof


@dataclass(frozen=True)
class Proved:
    report: Report
    proof: Proof | None  # None if the determinants have faults
    files: tuple[Path, ...] = ()


def revenue(
    cycle: str | Path, *, outputs: Iterable[str | Path] | str | Path = (), sources: str | Path = "sources"
) -> Proved:
    """Work out the cycle's `proof_of_revenue`. One that misses its limit is still written, as a draft."""
    from ratebook.checks.cycle.revenue import check_revenue
    from ratebook.sources import Project
    from ratebook.sources.log import Log
    from ratebook.sources.revenue import prove
    from ratebook.write.exhibits import DRAFT
    from ratebook.write.revenue import proof_html, proof_pdf, proof_xlsx

    paths, book = exhibit_paths(outputs), Project(sources).open(cycle)
    inputs = [
        *book.folders,
        *(book.superseded.folders if book.superseded else ()),
        *filter(None, [book.templates]),
    ]
    refuse_overwriting(paths, inputs)
    if book.findings:
        return Proved(Report(book.findings), None)
    if book.revenue_case is None:
        raise InputError(f"{book.name} has no `proof_of_revenue` in its cycle.yaml.")
    report, proof = Report(book.explained(check_revenue(book))), prove(book, Log())
    if proof is None:
        return Proved(report, None)
    notes = (DRAFT,) if paths and not passes_check(book) else ()
    writers = {
        ".xlsx": lambda: proof_xlsx(proof, book, notes),
        ".html": lambda: proof_html(proof, book, notes),
        ".pdf": lambda: proof_pdf(proof, book, notes),
    }
    write_files({path: writers[path.suffix.lower()]() for path in paths}, inputs=inputs)
    return Proved(report, proof, tuple(paths))
