"""Laid-out parts on disk, each named by a digest of all that decides how it looks."""

import hashlib
import os
import re
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from ratebook import fonts
from ratebook.errors import InputError
from ratebook.files import read_bytes, write_files
from ratebook.write.pdf.part import Job

_ENTRY = re.compile(r"[0-9a-f]{64}\.part")
_MOST_BYTES = 100 * 10**6
_FONT_FOLDERS = (
    *("/usr/share/fonts", "/usr/local/share/fonts", "/etc/fonts", "~/.fonts", "~/.local/share/fonts"),
    *("/Library/Fonts", "~/Library/Fonts", "C:/Windows/Fonts", "~/AppData/Local/Microsoft/Windows/Fonts"),
)


class Cache:
    """Never a reason to fail: what cannot be read, or is damaged, is laid out again."""

    def __init__(self, folder: Path | None) -> None:
        self._folder = None if folder is None or folder.is_symlink() else folder
        self._installation = _installation() if self._folder else b""

    def get(self, job: Job) -> bytes | None:
        if (path := self._path(job)) and not path.is_symlink():
            with suppress(InputError, OSError):
                checksum, _, part = read_bytes(path).partition(b"\n")
                if checksum == _checksum(path, part):
                    path.touch()
                    return part
        return None

    def put(self, job: Job, part: bytes) -> None:
        if path := self._path(job):
            with suppress(InputError):
                write_files({path: _checksum(path, part) + b"\n" + part})

    def trim(self) -> None:
        """Drop the entries longest unused, down to the size limit."""
        if not self._folder:
            return
        with suppress(OSError):
            entries = [(path.stat(), path) for path in self._folder.iterdir() if _ENTRY.fullmatch(path.name)]
            room = _MOST_BYTES
            for status, path in sorted(entries, key=lambda entry: -entry[0].st_mtime):
                room -= status.st_size
                if room < 0:
                    path.unlink()

    def _path(self, job: Job) -> Path | None:
        if not self._folder:
            return None
        digest = hashlib.sha256(self._installation + job.to_bytes()).hexdigest()
        return self._folder / f"{digest}.part"


def _checksum(path: Path, part: bytes) -> bytes:
    return hashlib.sha256(path.name.encode() + part).hexdigest().encode()


def _installation() -> bytes:
    """Changes with WeasyPrint, with our own layout code and with the machine's fonts."""
    weasyprint = find_spec("weasyprint")
    paths = sorted(Path(__file__).parent.glob("*.py"))
    paths += [Path(weasyprint.origin)] if weasyprint and weasyprint.origin else []
    paths += [path for family in (fonts.SERIF, fonts.SANS, fonts.SYMBOLS) for path in family.paths()]
    paths += [Path(value) for name in ("FONTCONFIG_FILE", "FONTCONFIG_PATH") if (value := os.getenv(name))]
    for root in _FONT_FOLDERS:
        paths += sorted(Path(folder) for folder, _, _ in os.walk(os.path.expanduser(root)))  # noqa: PTH111
    return repr([(str(path), path.stat().st_mtime_ns) for path in paths if path.exists()]).encode()
