"""The whole filing in one folder, checked and verified."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ratebook.commands.build import CACHE_FOLDER
from ratebook.commands.check import check_books
from ratebook.commands.redline import Comparison, compare, render
from ratebook.document import Document
from ratebook.errors import InputError
from ratebook.files import refuse_overwriting, write_files
from ratebook.filing.lock import lock_findings
from ratebook.filing.package.enclosure import Enclosure
from ratebook.filing.package.letter import write_letter
from ratebook.filing.package.manifest import MANIFEST, manifest, untouched_files
from ratebook.filing.package.proof import etariff_warnings, verification
from ratebook.findings import Finding, Report
from ratebook.findings.formats import as_json
from ratebook.findings.text import as_text
from ratebook.impact import Impact, compare_bills, impact_pdf, impact_xlsx
from ratebook.sources import Book, Project
from ratebook.sources.log import Log
from ratebook.sources.revenue import Proof, prove
from ratebook.tariff_sheets import Tariff, has_sheets, tariff_of
from ratebook.tariff_sheets.listing import sheet_list
from ratebook.tariff_sheets.pdf import write_sheets
from ratebook.versions import Version
from ratebook.write.docx import write_docx
from ratebook.write.pdf import LayoutPool, write_pdf
from ratebook.write.revenue import proof_pdf, proof_xlsx
from ratebook.write.workpapers import write_workpapers

Progress = Callable[[int, int], None]
_Plan = tuple[str, str, Callable[[], bytes]]  # the end of a file's name, what it is, and how to make it


@dataclass(frozen=True)
class Packaged:
    report: Report
    folder: Path
    files: tuple[Path, ...]  # none if the report has errors


def package(
    cycle: str | Path,
    *,
    out: str | Path = "build",
    customers: str | Path | None = None,
    bill: str | None = None,
    sources: str | Path = "sources",
    progress: Progress | None = None,
) -> Packaged:
    """Check a cycle, make its filing, verify the finished files, and write them to `out/CYCLE-filing/`.

    Nothing is written if the check or the verification fails. The files of an earlier package are replaced,
    but never one that has been edited since. `customers` and `bill` are those of `impact`.
    """
    book = Project(sources).open(cycle)
    old = book.superseded
    folder, cache = Path(out, f"{book.cycle.name}-filing"), Path(out, CACHE_FOLDER)
    inputs = [Path(sources), *book.folders, *(old.folders if old else ()), *filter(None, [book.templates])]
    refuse_overwriting([folder, cache], inputs)
    determinants = None if customers is None else Path(customers)
    inputs += filter(None, [determinants])
    checked = _checked(book)
    if not checked.passed():
        return _refused(checked, folder)

    impact = _impact(book, determinants, bill)
    with LayoutPool() as pool:
        filing = _Filing(
            book, impact, prove(book, Log()), cache, pool, progress or (lambda done, total: None)
        )
        files = filing.enclosures()
    verified = verification(files, old, book)
    report = Report((*checked.findings, *verified.findings), {}, (*checked.remarks, *verified.remarks))
    if not report.passed():
        return _refused(report, folder)

    files += [*_reports(book, "check", checked), *_reports(book, "verification", verified)]
    files += [filing.letter(files)]
    files += [manifest(book, filing.tariff, files, filing.omitted)]
    outputs = {folder / file.name: file.data for file in files}
    strangers = _replace_package(folder, outputs, inputs)
    remarks = [f"No {role}: {reason}." for role, reason in filing.omitted.items()]
    if filing.tariff and not (filing.tariff.imprint.advice and filing.tariff.imprint.issued):
        remarks.append("The sheets lack an advice number or a date of issue: give them under `filing`.")
    if (git := json.loads(files[-1].data)["git"]) and git["modified"]:
        remarks.append("The sources differ from their last commit, and the manifest says so.")
    remarks += [f"{path} is not part of the package, and was left as it is." for path in strangers]
    findings = (*report.findings, *dict.fromkeys(filing.warnings), *etariff_warnings(files))
    return Packaged(Report(findings, {}, (*report.remarks, *remarks)), folder, tuple(outputs))


@dataclass
class _Filing:
    book: Book
    impact: Impact | None
    proof: Proof | None
    cache: Path
    pool: LayoutPool
    progress: Progress
    omitted: dict[str, str] = field(default_factory=dict)  # why, by role
    warnings: list[Finding] = field(default_factory=list)
    tariff: Tariff | None = None
    comparison: Comparison | None = None

    def enclosures(self) -> list[Enclosure]:
        self.tariff = tariff_of(self.book) if has_sheets(self.book) else None
        plans = [*self._clean(), *self._marked(), *self._sheets(), *self._figures()]
        files = []
        for done, (ending, description, make) in enumerate(plans):
            self.progress(done, len(plans))
            files.append(_enclosure(self.book, ending, description, make()))
        return files

    def letter(self, files: Sequence[Enclosure]) -> Enclosure:
        summary = self.comparison.summary if self.comparison else None
        data = write_letter(self.book, self.tariff, summary, self.impact, self.proof, files)
        return _enclosure(self.book, "letter.docx", "Draft transmittal letter", data)

    def _clean(self) -> Iterator[_Plan]:
        document, tariff = self.book.document, self.tariff
        yield (
            "clean.pdf",
            "Clean version",
            lambda: self._sheets_pdf(tariff) if tariff else self._pdf(document),
        )
        yield "clean.docx", "Clean version, for Word", lambda: write_docx(document)

    def _marked(self) -> Iterator[_Plan]:
        book, old = self.book, self.book.superseded
        if old is None:
            self.omitted |= dict.fromkeys(("marked", "changes", "impact"), f"{book.name} supersedes no cycle")
            return
        versions = (Version(each.name, each.document, each.folders, each) for each in (old, book))
        comparison = self.comparison = compare(*versions)
        tariff, author = comparison.tariff, book.cycle.fields.text("publisher") or "ratebook"

        def pdf() -> bytes:
            return self._sheets_pdf(tariff, marked=True) if tariff else self._pdf(comparison.marked)

        yield "marked.pdf", "Marked version", pdf
        yield (
            "marked.docx",
            "Marked version, as tracked changes",
            lambda: render(comparison, ".docx", author=author),
        )
        yield "changes.xlsx", "Summary of changes", lambda: render(comparison, ".xlsx")
        yield "changes.md", "Summary of changes, as text", lambda: render(comparison, ".md")

    def _sheets(self) -> Iterator[_Plan]:
        if tariff := self.tariff:
            yield "sheet-list.pdf", "List of revised sheets", lambda: self._pdf(sheet_list(tariff))
            if 0 < sum(map(tariff.is_revised, tariff.sheets())) < len(tariff.sheets()):
                yield (
                    "revised-sheets.pdf",
                    "The revised sheets alone",
                    lambda: self._sheets_pdf(tariff, cut=True),
                )

    def _figures(self) -> Iterator[_Plan]:
        book, old = self.book, self.book.superseded
        yield "workpapers.xlsx", "Workpapers, with live formulas", lambda: write_workpapers(book)
        if impact := self.impact:
            yield "impact.pdf", "Exhibit of the effect on bills", lambda: impact_pdf(impact, book, self.pool)
            yield "impact.xlsx", "The effect on each bill and charge", lambda: impact_xlsx(impact)
        elif old:
            self.omitted["impact"] = f"no bill of both {old.name} and {book.name} has a worked example"
        if proof := self.proof:
            yield "revenue.pdf", "Proof of revenue", lambda: proof_pdf(proof, book, pool=self.pool)
            yield "revenue.xlsx", "Proof of revenue, with live formulas", lambda: proof_xlsx(proof, book)

    def _pdf(self, document: Document) -> bytes:
        return write_pdf(
            document,
            templates=self.book.templates,
            cache=self.cache,
            pool=self.pool,
            warn=self.warnings.append,
            exact=True,
        )

    def _sheets_pdf(self, tariff: Tariff, *, marked: bool = False, cut: bool = False) -> bytes:
        return write_sheets(
            tariff,
            marked=marked,
            changed="pages" if cut else None,
            templates=self.book.templates,
            cache=self.cache,
            pool=self.pool,
            warn=self.warnings.append,
        )


def _impact(book: Book, customers: Path | None, bill: str | None) -> Impact | None:
    if bill and customers is None:
        raise InputError("--bill is for the rows of a file: name one with --customers.")
    old = book.superseded
    impact = compare_bills(old, book, customers=customers, bill=bill) if old else None
    if customers and impact is None:
        raise InputError(f"{customers} cannot be billed: {book.name} shares no bill with a superseded cycle.")
    return impact


def _enclosure(book: Book, ending: str, description: str, data: bytes) -> Enclosure:
    return Enclosure(f"{book.cycle.name}-{ending}", ending.partition(".")[0], description, data)


def _checked(book: Book) -> Report:
    """The cycle, and whether the one that it is marked against is whole and as it was filed."""
    report, old = check_books([book]), book.superseded
    of_old = (*old.findings, *lock_findings(old)) if old else ()
    return replace(report, findings=tuple(dict.fromkeys((*report.findings, *of_old))))


def _reports(book: Book, role: str, report: Report) -> Iterator[Enclosure]:
    # A package goes to others: it names sources from the project's folder, wherever that lies.
    above = f"{book.cycle.storage.root.parent.as_posix().rstrip('/')}/"
    findings = (
        replace(f, origin=replace(f.origin, file=f.origin.file.removeprefix(above))) for f in report.findings
    )
    report = replace(report, findings=tuple(findings))
    yield _enclosure(book, f"{role}.txt", f"Report of the {role}", as_text(report).encode())
    yield _enclosure(book, f"{role}.json", f"Report of the {role}, as JSON", as_json(report).encode())


def _refused(report: Report, folder: Path) -> Packaged:
    earlier = f" The one in {folder} is from an earlier run." if (folder / MANIFEST).exists() else ""
    return Packaged(replace(report, remarks=(*report.remarks, f"No package was made.{earlier}")), folder, ())


def _replace_package(folder: Path, outputs: dict[Path, bytes], inputs: Sequence[Path]) -> list[Path]:
    """Write the files, remove those that only the earlier package had, and say what else is in the folder."""
    earlier = untouched_files(folder)
    for path, data in outputs.items():
        if path.is_file() and path not in earlier and path.read_bytes() != data:
            raise InputError(f"{path} has been edited, and will not be overwritten: move or rename it.")
    write_files(outputs, inputs=inputs)
    for path in earlier - outputs.keys():
        path.unlink()
    return sorted(set(folder.iterdir()) - outputs.keys())
