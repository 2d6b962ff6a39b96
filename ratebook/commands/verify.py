"""Prove that a redline, ours or anyone's, shows every change and no false one."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from ratebook.document import Aside, Origin
from ratebook.errors import InputError
from ratebook.files import read_bytes, write_files
from ratebook.findings import Report
from ratebook.memory import collector_paused
from ratebook.read import read_data
from ratebook.verify import Subject, verify_documents
from ratebook.versions import is_file_version, open_version
from ratebook.workers import in_background


@collector_paused(as_old=True)
def verify(
    redline: str | Path,
    old: str | Path | None = None,
    new: str | Path | None = None,
    *,
    sources: str | Path = "sources",
    output: str | Path | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Report:
    """Check a PDF, DOCX or text redline against the versions that it claims to lead from and to.

    With one version, half is proved and the report says so. `output` names an HTML report to write.
    """
    if output is not None and Path(output).suffix.lower() != ".html":
        raise InputError(f"The report is a web page, so its name must end in .html, and {output} does not.")
    given = {"Redline": redline, "Old version": old, "New version": new}
    names = {role: str(name) for role, name in given.items() if name is not None}
    subjects: dict[str, Subject] = {}
    files: dict[str, bytes] = {}
    inputs: list[Path] = []
    # Word files are read while a PDF redline's pages keep the other cores busy.
    versions = [name for name in list(names.values())[1:] if name.endswith(".docx") and is_file_version(name)]
    early = {name: in_background(partial(_file, name)) for name in versions if str(redline).endswith(".pdf")}
    for role, name in names.items():
        if progress:
            progress(len(subjects), len(names) + 1)
        if role == "Redline" or is_file_version(name):
            subjects[role], files[role] = early[name].result() if name in early else _file(name)
            paths = [Path(name)]
        else:
            subjects[role], paths = _cycle(name, Path(sources))
        inputs += paths
    if len(subjects) == 1:
        raise InputError(f"There is nothing to compare {redline} with: give --old, --new or both.")
    report = verify_documents(subjects["Redline"], subjects.get("Old version"), subjects.get("New version"))
    if output is not None:
        from ratebook.write.verify_report import Source, write_report

        page = write_report(report, [Source(role, name, files.get(role)) for role, name in names.items()])
        write_files({Path(output): page}, inputs=inputs)
    return report


def _file(name: str) -> tuple[Subject, bytes]:
    data = read_bytes(Path(name))
    subject = Subject(name, read_data(data, name, read_pictures=False))  # they are compared as pictures
    _ = subject.visible_pieces, subject.is_tracked, subject.has_strikes  # worked out now, and kept
    return subject, data


def _cycle(name: str, sources: Path) -> tuple[Subject, list[Path]]:
    version = open_version(name, sources)
    document = version.document
    if version.book and not Report(tuple(version.book.findings)).passed():
        document = replace(document, aside=(*document.aside, Aside("faulty-cycle", "", Origin(name))))
    return Subject(name, document), list(version.inputs)
