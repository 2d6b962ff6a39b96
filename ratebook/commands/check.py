"""Check cycles, and documents that were not written in ratebook."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ratebook.commands.check_all import check_all, check_with_filings
from ratebook.findings import Report
from ratebook.versions import is_file_version

if TYPE_CHECKING:
    from ratebook.sources import Book


def check(versions: Iterable[str | Path] | str | Path = (), *, sources: str | Path = "sources") -> Report:
    """Run every check on these cycles and files, or on all the cycles in `sources`."""
    named = list(dict.fromkeys([versions] if isinstance(versions, str | Path) else versions))
    files = [Path(version) for version in named if is_file_version(version)]
    cycles = [version for version in named if not is_file_version(version)]
    reports = []
    if cycles:
        from ratebook.sources import Project

        reports.append(check_books(list(map(Project(sources).open, cycles))))
    elif not files:
        reports.append(check_all(Path(sources)))
    return _joined([*reports, *(_check_file(path, named=len(named) > 1) for path in files)])


def check_books(books: Sequence[Book]) -> Report:
    from ratebook.checks.cycle import report_of

    distinct = list(dict.fromkeys(books))
    return report_of([check_with_filings(distinct)], [book.name for book in distinct])


def _check_file(path: Path, *, named: bool) -> Report:
    from ratebook.checks.outside import check_document
    from ratebook.read import read_document

    report = check_document(read_document(path))
    remarks = tuple(f"{path}: {remark}" if named else remark for remark in report.remarks)
    return Report(report.findings, report.summary, remarks)


def _joined(reports: Sequence[Report]) -> Report:
    if len(reports) == 1:
        return reports[0]
    summary: Counter[str] = Counter()
    for report in reports:
        summary.update({key: count for key, count in report.summary.items() if isinstance(count, int)})
    findings = tuple(finding for report in reports for finding in report.findings)
    return Report(findings, dict(summary), tuple(remark for report in reports for remark in report.remarks))
