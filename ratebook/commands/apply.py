"""Write the edits of a Word file into the cycle that it was built from."""

import difflib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ratebook.commands.check import check_books
from ratebook.commands.redline import compare
from ratebook.document import Document, accept, reject
from ratebook.document.fingerprints import Fingerprint, fingerprints
from ratebook.errors import InputError
from ratebook.files import decode_text, read_bytes, write_files
from ratebook.filing.lock import is_locked
from ratebook.findings import Finding, Report, Severity
from ratebook.importer.apply import leftovers, plan_edits
from ratebook.importer.apply.leftovers import Reasons
from ratebook.ooxml.memo import Memo
from ratebook.ooxml.package import Package
from ratebook.read import read_data
from ratebook.sources import Book, Project
from ratebook.sources.storage import CYCLE_FILE, LOCK_FILE, GitStorage, SourceFile
from ratebook.versions import Version


@dataclass(frozen=True)
class Applied:
    report: Report  # what is left over
    diff: str
    files: tuple[Path, ...]  # written; or in a dry run, to be written


def apply(
    cycle: str | Path, edited: str | Path, *, dry_run: bool = False, sources: str | Path = "sources"
) -> Applied:
    """Carry the Word file's edits, tracked or not, into the cycle's sources, and list what is left over."""
    project, path = Project(sources), Path(edited)
    book = _editable(project.open(cycle))
    data = read_bytes(path)
    document = read_data(data, str(path))
    if not data.startswith(b"PK"):
        raise InputError(f"{path} is not a Word file.")
    record = Memo.found_in(part.root for part in Package(data, str(path)).parts("customXml")).printed
    built = [Fingerprint(*each) for each in record] or fingerprints(reject(document).blocks)
    reasons = Reasons(str(path), book.document, has_record=bool(record))
    plan = plan_edits(book, accept(document), built, reasons, lambda files: project.with_files(book, files))
    _refuse_changing_locked_cycles(book, plan.files, project)

    rebuilt = Version(book.name, plan.rebuilt.document, (), plan.rebuilt)
    marked = compare(rebuilt, Version(path.name, accept(document), (path,))).marked
    left = (*leftovers(marked, rebuilt.document, reasons), *plan.comments, *_unread(document))
    folder = book.cycle.storage.folder(book.cycle.name)
    outputs = {folder / name: file.data for name, file in plan.files.items()}
    diff = "".join(line for name, file in plan.files.items() for line in _diff(book, name, file, folder))
    report = Report(left, {"files": len(outputs)}, tuple(_remarks(book, plan.rebuilt, left, path)))
    if not dry_run:
        write_files(outputs, inputs=[path])
    return Applied(report, diff, tuple(outputs))


def _editable(book: Book) -> Book:
    if isinstance(book.cycle.storage, GitStorage):
        raise InputError(f"{book.name} is a revision, and cannot be edited.")
    if is_locked(book):
        raise InputError(f"{book.name} is locked: start the next cycle with `ratebook roll`, and edit that.")
    for broken in book.findings:
        place = f"{broken.origin.file}:{broken.origin.line}"
        raise InputError(f"{place}: {broken.message}; `ratebook check {book.name}` shows all its errors.")
    return book


def _refuse_changing_locked_cycles(book: Book, files: dict[str, SourceFile], project: Project) -> None:
    storage = book.cycle.storage
    for name in storage.cycles() if files else ():
        if (
            LOCK_FILE in storage.listing(name)
            and book.cycle.name in (other := project.open(storage.folder(name))).cycle.lineage
        ):
            nearer = other.cycle.lineage[: other.cycle.lineage.index(book.cycle.name)]
            for path in files:
                if path != CYCLE_FILE and not any(path in storage.listing(each) for each in nearer):
                    raise InputError(
                        f"{name} is locked and takes {path} from {book.name}: copy it into {name} first."
                    )


def _unread(document: Document) -> Iterator[Finding]:
    return (Finding("unread-page", part.reason, part.origin) for part in document.unread if not part.picture)


def _diff(book: Book, name: str, file: SourceFile, folder: Path) -> Iterator[str]:
    before, after = book.cycle.lines[file.name], decode_text(file.data, file.name).split("\n")
    lines = difflib.unified_diff(before, after, file.name, (folder / name).as_posix(), n=1, lineterm="")
    return (line + "\n" for line in lines)


def _remarks(book: Book, rebuilt: Book, left: tuple[Finding, ...], path: Path) -> Iterator[str]:
    if not left:
        yield f"With these sources, {book.name} reads word for word as {path.name}."
    if rebuilt is not book and (errors := check_books([rebuilt]).count(Severity.ERROR)):
        yield f"The edited cycle has {errors} error{'s' * (errors > 1)}: run `ratebook check {book.name}`."
