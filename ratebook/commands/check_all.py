"""Check all the cycles of a project, each core taking one series of them at a time."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from ratebook.findings import Report
from ratebook.memory import collector_paused
from ratebook.workers import alongside, cores

if TYPE_CHECKING:  # the workers are started before these are loaded, and load them meanwhile
    from ratebook.checks.cycle import Checked
    from ratebook.sources import Book, Project

_WORTH_A_PROCESS = 200_000  # bytes of sources that take about as long to check as a worker takes to start
_SHEETS = 50_000  # bytes that take about as long as numbering a cycle's tariff sheets
_MOST_PROCESSES = 6
_SOURCE_SUFFIXES = (".md", ".yaml", ".yml", ".csv", ".xlsx")


def check_all(sources: Path, processes: int | None = None) -> Report:
    """The same report for any number of `processes`. By default that follows from the work and the cores."""
    count = processes or min(cores(), _MOST_PROCESSES, _size(sources) // _WORTH_A_PROCESS + 1)
    shares = _Shares(sources, is_divided=count > 1)
    # There are no more series than folders. To count the series would keep the workers from starting.
    folders = len(list(sources.glob("*"))) if count > 1 else 1
    results = alongside(shares.check, range(folders), workers=count - 1)

    from ratebook.checks.cycle import report_of

    names = shares.project.cycles()
    if count > 1 and any(result.has_failures for result in results):
        # One wrong figure may fail checks in several shares, and only together do they show which it is.
        results = [check_with_filings(list(map(shares.project.open, names)))]
    return report_of(results, names)


def check_with_filings(books: list[Book]) -> Checked:
    """The checks of the cycles, and those of their sheets and locks."""
    from ratebook.checks.cycle import check_together
    from ratebook.filing.lock import lock_findings
    from ratebook.tariff_sheets import sheet_findings

    checked = check_together(books)
    return checked._replace(of_filings=[(b.name, [*sheet_findings(b), *lock_findings(b)]) for b in books])


@dataclass
class _Shares:
    sources: Path
    is_divided: bool

    @cached_property
    def project(self) -> Project:
        from ratebook.sources import Project

        return Project(self.sources)

    def check(self, index: int) -> Checked:
        with collector_paused(as_old=True):
            names = (name for series in self._series[index : index + 1] for name in series)
            return check_with_filings(list(map(self.project.open, names)))

    @cached_property
    def _series(self) -> list[list[str]]:
        """The largest first. A cycle goes with the one that it supersedes, which it must read."""
        from ratebook.sources.cycle import load_cycle
        from ratebook.sources.log import Log
        from ratebook.sources.storage import DiskStorage

        names = self.project.cycles()
        if not self.is_divided:
            return [names]
        cycles = {name: load_cycle(DiskStorage(self.sources), name, Log()) for name in names}
        series: dict[str, list[str]] = {}
        for name in names:
            chain = [name]
            while (earlier := cycles[chain[-1]].supersedes) in cycles and earlier not in chain:
                chain.append(earlier)
            series.setdefault(chain[-1], []).append(name)
        sizes = {name: _size(self.sources / name) for name in names}
        work = {name: max(sizes.get(base, 0) for base in cycle.lineage) for name, cycle in cycles.items()}
        for name in (name for name in names if "sheets" in cycles[name].fields):
            work[name] += _SHEETS
        return sorted(series.values(), key=lambda members: -sum(map(work.__getitem__, members)))


def _size(folder: Path) -> int:
    with suppress(OSError):
        return sum(path.stat().st_size for path in folder.rglob("*") if path.suffix in _SOURCE_SUFFIXES)
    return 0
