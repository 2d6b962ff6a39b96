"""Prove that a redline, ours or anyone's, shows every change and no false one."""

from pathlib import Path

from ratebook.errors import InputError
from ratebook.findings import Report
from ratebook.read import read_document
from ratebook.verify import Subject, verify_documents
from ratebook.versions import open_version


def verify(
    redline: str | Path,
    old: str | Path | None = None,
    new: str | Path | None = None,
    *,
    sources: str | Path = "sources",
) -> Report:
    """Check a PDF, DOCX or text redline against the versions that it claims to lead from and to."""
    marked = Subject(str(redline), read_document(redline))
    if old is None and new is None:
        raise InputError(f"There is nothing to compare {redline} with: give --old, --new or both.")
    before, after = (None if version is None else _open(version, Path(sources)) for version in (old, new))
    return verify_documents(marked, before, after)


def _open(name: str | Path, sources: Path) -> Subject:
    version = open_version(name, sources)
    return Subject(str(name), version.document)
