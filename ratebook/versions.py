"""Open a version: a cycle's name, a cycle's folder, `CYCLE@GIT-REV`, or a PDF, DOCX or text file."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ratebook.document import Document

if TYPE_CHECKING:
    from ratebook.sources import Book

FILE_SUFFIXES = (".pdf", ".docx", ".doc", ".md", ".txt")


@dataclass(frozen=True)
class Version:
    name: str
    document: Document
    inputs: tuple[Path, ...]  # the files and folders that no output may overwrite
    book: Book | None = None  # for a cycle


def is_file_version(version: str | Path) -> bool:
    path = Path(version)
    return path.is_file() or (path.suffix.lower() in FILE_SUFFIXES and not path.is_dir())


def open_version(version: str | Path, sources: Path) -> Version:
    if is_file_version(version):
        from ratebook.read import read_document

        path = Path(version)
        return Version(path.name, read_document(path), (path,))

    from ratebook.sources import Project

    book = Project(sources).open(str(version))
    return Version(book.name, book.document, book.folders, book)
