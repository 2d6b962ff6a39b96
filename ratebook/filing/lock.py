"""A filed cycle's content, recorded so that any later change to it is found.

The lock holds a digest of every file that the cycle reads, and one of what it prints. The second tells
whether an edit elsewhere reached this cycle. Alone it is a warning: a later ratebook may correct a figure.
"""

import hashlib
import json
import re
from dataclasses import asdict, dataclass, replace
from itertools import zip_longest

from ratebook.calc.problems import Snippet
from ratebook.document import Origin
from ratebook.document.walk import plain_text
from ratebook.errors import InputError
from ratebook.files import decode_text
from ratebook.findings import Finding, Report, Severity
from ratebook.sources import Book
from ratebook.sources.pictures import PICTURE_SUFFIXES
from ratebook.sources.storage import CYCLE_FILE, LOCK_FILE, SourceFile
from ratebook.sources.yaml_tree import Fields, Node
from ratebook.tariff_sheets import has_sheets, sheet_findings, tariff_of
from ratebook.tariff_sheets.history import earlier_filings

FORMAT = 1

_LINE_DIGITS = 4
_PRINTED_ONLY = (".md", *PICTURE_SUFFIXES, ".docx", ".ttf", ".otf")  # no formula reads such a file


@dataclass(frozen=True)
class _Seal:
    sha256: str
    lines: str = ""  # a short digest of each line, to point at the first that changed


@dataclass(frozen=True)
class _Lock:
    printed: str
    sheets: list[str]
    files: dict[str, _Seal]  # by path; those of another book as `cycle:path`
    consulted: dict[str, _Seal]  # files of other books, which count only where they change what is printed


def lock_bytes(book: Book) -> bytes:
    lock, _ = _current(book)
    return (json.dumps({"format": FORMAT, **asdict(lock)}, indent=1, ensure_ascii=False) + "\n").encode()


def is_locked(book: Book) -> bool:
    return LOCK_FILE in book.cycle.storage.listing(book.cycle.name)


def lock_findings(book: Book) -> list[Finding]:
    """An error for each file through which a locked cycle has changed."""
    place = (book.cycle.storage.folder(book.cycle.name) / LOCK_FILE).as_posix()
    try:
        stored = book.cycle.storage.read(book.cycle.name, LOCK_FILE)
        if stored is None:
            return []
        then = _parse(stored)
    except InputError as error:
        message = f"the lock of {book.name} cannot be checked: {str(error).removesuffix('.')}"
        return [Finding("unreadable-lock", message, Origin(place))]

    now, sources = _current(book)
    before, after = {**then.consulted, **then.files}, {**now.consulted, **now.files}
    prints_alike = (now.printed, now.sheets) == (then.printed, then.sheets)
    suspects = then.files.keys() | now.files.keys() if prints_alike else before.keys() | after.keys()
    advice = f"undo the edit and make it in a new cycle (`ratebook roll`); to lock anew, delete {place}"
    findings: dict[str, Finding] = {}  # by file: one may be both inherited and the earlier cycle's
    for key in sorted(suspects, key=lambda key: (":" in key, key)):
        old, new = before.get(key), after.get(key)
        if old and new and old.sha256 == new.sha256:
            continue
        name = sources[key].name if new else place
        origin = Origin(name, _first_changed_line(old, new), 1) if old and new else Origin(name)
        what = "has changed" if old and new else "is new to it" if new else "is no longer part of it"
        message = f"{book.name} is locked, and {_described(key, name, book)} {what}"
        findings.setdefault(
            name if new else key, Finding("locked-cycle-changed", message, origin, help=advice)
        )
    explained = [_with_source_line(finding, book) for finding in findings.values()]
    return explained or _renumbering(book, then, now, place) or _reprinting(book, then, now, place)


def _current(book: Book) -> tuple[_Lock, dict[str, SourceFile]]:
    lock = _Lock(_digest(" ".join(plain_text(book.document).split()).encode()), _sheets(book), {}, {})
    sources: dict[str, SourceFile] = {}
    calculated_with = _calculated_with(book)
    # The cycle before gives `previous(…)` its suffix, and all earlier filings decide the sheets' numbers.
    earlier = [*filter(None, [book.superseded]), *(earlier_filings(book) if has_sheets(book) else ())]
    for other in dict.fromkeys([*book.with_used(), *earlier]):
        for path, file in sorted(_files(other).items()):
            key = path if other is book else f"{other.cycle.name}:{path}"
            binding = other is book or (other in calculated_with and not path.lower().endswith(_PRINTED_ONLY))
            (lock.files if binding else lock.consulted)[key] = _seal(other, path, file)
            sources[key] = file
    return lock, sources


def _sheets(book: Book) -> list[str]:
    if not has_sheets(book) or book.findings or not Report(sheet_findings(book)).passed():
        return []
    return [
        f"{sheet.schedule}, sheet {sheet.number}: {sheet.designation}, "
        f"advice {sheet.imprint.advice or 'none'}, issued {sheet.imprint.issued or 'on no stated day'}, "
        f"effective {sheet.imprint.effective}, {sheet.size} paragraphs and rows"
        for sheet in tariff_of(book).sheets()
    ]


def _renumbering(book: Book, then: _Lock, now: _Lock, place: str) -> list[Finding]:
    for was, is_now in zip_longest(then.sheets, now.sheets, fillvalue=""):
        if was != is_now:
            message = f"{book.name} is locked, and its sheets are no longer numbered or dated as they were"
            advice = "no source has changed: use the version of ratebook that it was locked with"
            return [
                Finding(
                    "locked-cycle-changed", message, Origin(place), expected=was, found=is_now, help=advice
                )
            ]
    return []


def _reprinting(book: Book, then: _Lock, now: _Lock, place: str) -> list[Finding]:
    if then.printed == now.printed or book.findings:
        return []
    message = f"{book.name} is locked and no source has changed, but it no longer prints what it did"
    advice = "this ratebook corrects how something is read: redline the filed book against a new build"
    return [Finding("locked-cycle-changed", message, Origin(place), Severity.WARNING, help=advice)]


def _files(book: Book) -> dict[str, SourceFile]:
    """By path within the cycle, so that it does not matter which of its bases holds a file."""
    files = {key.partition("/")[2]: file for key, file in book.cycle.files.items()}
    return {**files, CYCLE_FILE: book.cycle.files[f"{book.cycle.name}/{CYCLE_FILE}"]}


def _calculated_with(book: Book) -> list[Book]:
    """The books whose definitions its formulas may read. These decide results that are printed nowhere."""
    books = [book]
    for reader in books:
        data = (file for path, file in _files(reader).items() if not path.lower().endswith(_PRINTED_ONLY))
        texts = [_text(file) for file in data]
        typed = re.sub(r"\{\{.*?\}\}", "", " ".join(filter(None, texts)))
        books += [
            used
            for alias, used in reader.uses.items()
            if used not in books and re.search(rf"\b{re.escape(alias)}\.\w", typed)
        ]
    return books


def _seal(book: Book, path: str, file: SourceFile) -> _Seal:
    text = _text(file)
    if text is None:
        return _Seal(_digest(file.data))
    text = text.rstrip("\n")
    lines = "".join(_digest(line.encode())[:_LINE_DIGITS] for line in text.split("\n"))
    # Of a base's cycle.yaml, only what is inherited is this cycle's content.
    content = json.dumps(_plain(book.cycle.fields), sort_keys=True) if path == CYCLE_FILE else text
    return _Seal(_digest(content.encode()), lines)


def _text(file: SourceFile) -> str | None:
    try:
        return decode_text(file.data, file.name)
    except InputError:
        return None  # a workbook, a picture or a font


def _plain(node: Node) -> object:
    if isinstance(node, Snippet):
        return node.text
    return {key: _plain(node[key]) for key in node} if isinstance(node, Fields) else list(map(_plain, node))


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _parse(stored: SourceFile) -> _Lock:
    try:
        fields = json.loads(decode_text(stored.data, stored.name))
        if fields["format"] != FORMAT:
            raise InputError(f"it is in format {fields['format']}, and this ratebook reads format {FORMAT}")
        files, consulted = (
            {key: _Seal(str(seal["sha256"]), str(seal["lines"])) for key, seal in fields[part].items()}
            for part in ("files", "consulted")
        )
        return _Lock(fields["printed"], list(map(str, fields["sheets"])), files, consulted)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise InputError("it is damaged; restore it from git") from error


def _first_changed_line(old: _Seal, new: _Seal) -> int:
    differences = (at for at, (was, now) in enumerate(zip_longest(old.lines, new.lines)) if was != now)
    at = next(differences, None)
    return 0 if at is None else min(at, len(new.lines) - 1) // _LINE_DIGITS + 1


def _described(key: str, name: str, book: Book) -> str:
    other, _, path = key.rpartition(":")
    if other:
        return f"{path} of {other}, which it draws on,"
    if path == CYCLE_FILE and len(book.cycle.lineage) > 1:
        return f"a setting that its {CYCLE_FILE} states or inherits"
    holders = (k.partition("/")[0] for k, file in book.cycle.files.items() if file.name == name)
    holder = next(holders, book.cycle.name)
    return path if holder == book.cycle.name else f"{path}, which it takes from {holder},"


def _with_source_line(finding: Finding, book: Book) -> Finding:
    if not finding.origin.line:
        return replace(finding, origin=Origin(finding.origin.file))
    (explained,) = book.explained([finding])
    return replace(explained, origin=replace(finding.origin, length=len(explained.source_line)))
