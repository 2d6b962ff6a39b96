"""manifest.json: every file with its checksum, and the sources that they were made from."""

import hashlib
import json
import subprocess
from collections.abc import Iterable, Mapping, Sequence
from importlib.metadata import version
from pathlib import Path

from ratebook.errors import InputError
from ratebook.files import read_bytes
from ratebook.filing.package.enclosure import Enclosure
from ratebook.sources import Book
from ratebook.sources.storage import GitStorage
from ratebook.tariff_sheets import Tariff
from ratebook.tariff_sheets.history import earlier_filings

MANIFEST = "manifest.json"
FORMAT = 1


def manifest(
    book: Book, tariff: Tariff | None, enclosures: Sequence[Enclosure], omitted: Mapping[str, str]
) -> Enclosure:
    effective, filing = book.cycle.period.effective, book.cycle.fields.fields("filing")
    earlier = [*filter(None, [book.superseded]), *(earlier_filings(book) if tariff else ())]
    books = list(dict.fromkeys(used for each in (book, *earlier) for used in each.with_used()))
    sources = {key: file.data for each in books for key, file in each.cycle.files.items()}
    fields = {
        "format": FORMAT,
        "ratebook": version("ratebook"),
        "cycle": book.cycle.name,
        "title": book.cycle.title,
        "supersedes": book.cycle.supersedes or None,
        "effective": effective.isoformat() if effective else None,
        "advice": filing.text("advice") or None,
        "git": _git_state(book, sources),
        "files": [
            {"name": file.name, "role": file.role, "bytes": len(file.data), "sha256": _sha256(file.data)}
            for file in enclosures
        ],
        "omitted": dict(omitted),
        **({"sheets": list(_sheets(tariff))} if tariff else {}),
        "sources": {key: _sha256(data) for key, data in sorted(sources.items())},
    }
    text = json.dumps(fields, indent=2, ensure_ascii=False) + "\n"
    return Enclosure(MANIFEST, "manifest", "Checksums and the sources' revision", text.encode())


def untouched_files(folder: Path) -> set[Path]:
    """The files of an earlier package that are still as its manifest says, and that manifest."""
    try:
        listed = json.loads(read_bytes(folder / MANIFEST))["files"]
        checksums = {file["name"]: file["sha256"] for file in listed}
        present = (path for path in folder.iterdir() if path.name in checksums and path.is_file())
        return {folder / MANIFEST, *(p for p in present if _sha256(read_bytes(p)) == checksums[p.name])}
    except (InputError, ValueError, KeyError, TypeError, RecursionError):
        return set()


def _sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _sheets(tariff: Tariff) -> Iterable[dict[str, object]]:
    for sheet in tariff.sheets():
        yield {
            "schedule": sheet.schedule,
            "sheet": str(sheet.number),
            "designation": sheet.designation,
            "cancels": sheet.cancels or None,
            "revised": tariff.is_revised(sheet),
        }


def _git_state(book: Book, sources: Iterable[str]) -> dict[str, object] | None:
    """The commit, and whether any source or template differs from it. None outside a repository."""
    storage = book.cycle.storage
    at_revision = isinstance(storage, GitStorage)
    named = storage.revision if isinstance(storage, GitStorage) else "HEAD"
    commit = _git(storage.root, "rev-parse", "--verify", "--end-of-options", f"{named}^{{commit}}")
    if not commit:
        return None
    files = [storage.folder(cycle) / path for cycle, _, path in (key.partition("/") for key in sources)]
    paths = [str(path.absolute()) for path in ([] if at_revision else files)]
    paths += [str(book.templates)] if book.templates else []
    status = ("status", "--porcelain", "--untracked-files=all", "--ignored=matching", "--", *paths)
    return {"revision": commit, "modified": bool(paths) and _git(storage.root, *status) != ""}


def _git(folder: Path, *arguments: str) -> str | None:
    command = [
        "git",
        "--literal-pathspecs",
        "--no-optional-locks",
        "-c",
        "core.fsmonitor=false",
        "-C",
        str(folder),
    ]
    try:
        done = subprocess.run([*command, *arguments], capture_output=True, check=False)
    except OSError:
        return None
    return None if done.returncode else done.stdout.decode(errors="replace").strip()
