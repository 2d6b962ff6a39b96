"""Where cycles are kept: a folder on disk, or that folder at a git revision."""

import subprocess
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePosixPath, PureWindowsPath

from ratebook.errors import InputError
from ratebook.files import MAX_FILE_BYTES, read_bytes

CYCLE_FILE = "cycle.yaml"
LOCK_FILE = "cycle.lock"


@dataclass(frozen=True)
class SourceFile:
    name: str  # as findings show it
    data: bytes


class Storage(ABC):
    def __init__(self, root: Path) -> None:
        self.root = root

    @abstractmethod
    def cycles(self) -> list[str]: ...

    @abstractmethod
    def listing(self, cycle: str) -> list[str]:
        """The paths of the cycle's own files."""

    @abstractmethod
    def _read(self, cycle: str, path: str) -> SourceFile | None: ...

    def folder(self, cycle: str) -> Path:
        return self.root / cycle

    def read(self, cycle: str, path: str) -> SourceFile | None:
        """A file of the cycle's own folder, or None if there is none."""
        relative = PurePosixPath(path.replace("\\", "/"))
        if relative.is_absolute() or PureWindowsPath(path).drive or ".." in relative.parts or "\0" in path:
            raise InputError(f"{path} lies outside the cycle's folder.")
        return self._read(cycle, relative.as_posix())


class DiskStorage(Storage):
    """`fallback` holds the cycles that a folder named by its path is based on, if they are not beside it."""

    def __init__(self, root: Path, fallback: Path | None = None) -> None:
        super().__init__(root)
        self._roots = [root, *([fallback] if fallback else [])]

    def cycles(self) -> list[str]:
        return sorted({path.parent.name for root in self._roots for path in root.glob(f"*/{CYCLE_FILE}")})

    def folder(self, cycle: str) -> Path:
        return next((r / cycle for r in self._roots if (r / cycle / CYCLE_FILE).exists()), self.root / cycle)

    def listing(self, cycle: str) -> list[str]:
        folder = self.folder(cycle)
        return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file())

    def _read(self, cycle: str, path: str) -> SourceFile | None:
        folder = self.folder(cycle)
        file = folder / path
        try:
            if not file.exists():
                return None
            inside = file.resolve().is_relative_to(folder.parent.resolve() / cycle)
        except (OSError, RuntimeError) as error:
            raise InputError(f"{path} cannot be read: {error}.") from error
        if not inside:
            raise InputError(f"{file} is a link that leads outside the cycle's folder.")
        return SourceFile(file.as_posix(), read_bytes(file))


class DraftStorage(Storage):
    """Another storage, as it would be with these files written into one cycle."""

    def __init__(self, storage: Storage, cycle: str, files: Mapping[str, SourceFile]) -> None:
        super().__init__(storage.root)
        self._storage, self._cycle, self._files = storage, cycle, files

    def cycles(self) -> list[str]:
        return self._storage.cycles()

    def folder(self, cycle: str) -> Path:
        return self._storage.folder(cycle)

    def listing(self, cycle: str) -> list[str]:
        return sorted({*self._storage.listing(cycle), *(self._files if cycle == self._cycle else ())})

    def _read(self, cycle: str, path: str) -> SourceFile | None:
        if cycle == self._cycle and path in self._files:
            return SourceFile((self.folder(cycle) / path).as_posix(), self._files[path].data)
        return self._storage.read(cycle, path)


class GitStorage(Storage):
    """Reads from the repository's objects, so the work tree is never touched."""

    def __init__(self, root: Path, revision: str) -> None:
        super().__init__(root)
        self.revision = revision

    @cached_property
    def _entries(self) -> dict[str, list[str]]:
        """Mode, type, object and size, by path."""
        listing = self._git("ls-tree", "-r", "-z", "--long", "--end-of-options", self.revision, "--", ".")
        entries = (entry.partition("\t") for entry in listing.decode(errors="replace").split("\0") if entry)
        return {path: details.split() for details, _, path in entries}

    def cycles(self) -> list[str]:
        folders = (path.partition("/") for path in self._entries)
        return sorted(cycle for cycle, _, rest in folders if rest == CYCLE_FILE)

    def listing(self, cycle: str) -> list[str]:
        return sorted(
            path.removeprefix(f"{cycle}/") for path in self._entries if path.startswith(f"{cycle}/")
        )

    def _read(self, cycle: str, path: str) -> SourceFile | None:
        entry = self._entries.get(f"{cycle}/{path}")
        if entry is None:
            return None
        mode, _, blob, size = entry
        name = f"{(self.root / cycle / path).as_posix()}@{self.revision}"
        if not mode.startswith("100"):
            raise InputError(f"{name} is a link, not a file.")
        if int(size) > MAX_FILE_BYTES:
            raise InputError(f"{name} is larger than the limit of {MAX_FILE_BYTES // 10**6} MB.")
        return SourceFile(name, self._git("cat-file", "blob", blob))

    def _git(self, *arguments: str) -> bytes:
        try:
            done = subprocess.run(["git", "-C", str(self.root), *arguments], capture_output=True, check=False)
        except OSError as error:
            raise InputError("git is needed to read a revision, and is not installed.") from error
        if done.returncode:
            cause = done.stderr.decode(errors="replace").strip().partition("\n")[0].removeprefix("fatal: ")
            raise InputError(f"git cannot read {self.root} at revision {self.revision}: {cause}.")
        return done.stdout
