"""Freeze a filed cycle."""

from dataclasses import dataclass
from pathlib import Path

from ratebook.commands.check import check_books
from ratebook.errors import InputError
from ratebook.files import write_files
from ratebook.filing.lock import is_locked, lock_bytes
from ratebook.findings import Report
from ratebook.sources import Project
from ratebook.sources.storage import LOCK_FILE


@dataclass(frozen=True)
class Locked:
    report: Report
    file: Path | None  # none if the report has errors


def lock(cycle: str | Path, *, sources: str | Path = "sources") -> Locked:
    """Check a cycle and, if it has no error, record its content in `cycle.lock` in its folder.

    A lock is never replaced: if the cycle has changed since, the report says where.
    """
    book = Project(sources).open(cycle)
    if book.name != book.cycle.name:
        raise InputError(f"{book.name} is a git revision: only a cycle in the work tree can be locked.")
    report = check_books([book])
    if not report.passed():
        return Locked(report, None)
    path = book.cycle.storage.folder(book.cycle.name) / LOCK_FILE
    if not is_locked(book):
        write_files({path: lock_bytes(book)})
    return Locked(report, path)
