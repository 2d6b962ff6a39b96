"""A sources folder, and the cycles that can be opened from it."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from ratebook.errors import InputError, did_you_mean
from ratebook.sources.book import Book
from ratebook.sources.storage import CYCLE_FILE, DiskStorage, DraftStorage, GitStorage, SourceFile, Storage


class Project:
    """Each cycle is read once. To see later edits, make a new Project."""

    def __init__(self, sources: str | Path = "sources") -> None:
        self.sources = Path(sources)
        self._storages: dict[tuple[Path, str], Storage] = {(self.sources, ""): DiskStorage(self.sources)}
        self._books: dict[tuple[Storage, str], Book] = {}

    def cycles(self) -> list[str]:
        """The names of all the cycles; at least one."""
        names = self._storages[self.sources, ""].cycles()
        if not names:
            raise InputError(
                f"{self.sources} holds no cycle: name the folder with --sources, or run `ratebook init`."
            )
        return names

    def open(self, version: str | Path) -> Book:
        """A cycle by its name or its folder, either with an optional `@GIT-REV`."""
        named, revision = str(version), ""
        if "@" in named and not self._is_cycle(Path(named)) and not self._is_cycle(self.sources / named):
            named, _, revision = named.partition("@")
        path = Path(named)
        by_name = len(path.parts) == 1 and (self._is_cycle(self.sources / path) or not self._is_cycle(path))
        if path.name in ("", ".."):
            path, by_name = path.resolve(), False
        root = self.sources if by_name else path.parent
        if (root, revision) not in self._storages:
            self._storages[root, revision] = (
                GitStorage(root, revision) if revision else DiskStorage(root, self.sources)
            )
        storage = self._storages[root, revision]
        if path.name not in storage.cycles() or not (by_name or revision or self._is_cycle(path)):
            where = f"{root} at revision {revision}" if revision else root
            hint = did_you_mean(path.name, storage.cycles()) if by_name else ""
            raise InputError(f"there is no cycle `{path.name}` in {where}" + (f"; {hint}" if hint else "."))
        return self._book(storage, path.name)

    def with_files(self, book: Book, files: Mapping[str, SourceFile]) -> Book:
        """The cycle as it would be with these files in its folder. Nothing is written."""
        return self._book(DraftStorage(book.cycle.storage, book.cycle.name, files), book.cycle.name)

    def _book(self, storage: Storage, cycle: str) -> Book:
        if (storage, cycle) not in self._books:
            name = f"{cycle}@{storage.revision}" if isinstance(storage, GitStorage) else cycle
            book = self._books[storage, cycle] = Book(storage, cycle, name, partial(self._book, storage))
            book.load()
        return self._books[storage, cycle]

    @staticmethod
    def _is_cycle(folder: Path) -> bool:
        return (folder / CYCLE_FILE).is_file()
