"""Turn a PDF, Word or text file into the sources of a cycle, and prove that nothing was lost."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from ratebook.checks.outside import check_reading
from ratebook.commands.check import check_books
from ratebook.document import Document, Origin, Paragraph, Role
from ratebook.document.walk import block_text
from ratebook.errors import InputError
from ratebook.files import read_bytes, write_files
from ratebook.findings import Finding, Report, Severity
from ratebook.importer import Draft, Form, write_sources
from ratebook.importer.file_figures import file_figures
from ratebook.importer.front import with_titles, without_feet
from ratebook.importer.lost_figures import amounts_left_out, unread_figures
from ratebook.importer.pictures import unprinted_pictures, with_pictures
from ratebook.importer.proof import Proof, prove
from ratebook.importer.tidying import tidied
from ratebook.inference.continued import joined_sections
from ratebook.inference.layout import laid_out
from ratebook.inference.places import locate
from ratebook.inference.prepare import is_redline, mended, one_side
from ratebook.inference.subject import Subject
from ratebook.rates import find_rates
from ratebook.read import read_data
from ratebook.sources import Project

_MOST_TRIALS = 8
_NOT_FURNITURE = ("page-number", "running", "recognised-text", "doubtful-figure")  # or named elsewhere
_COUNTED = {
    "documents": "documents",
    "sections": "headings and list items",
    "references": "live references",
    "values": "named values",
    "formulas": "formulas",
    "tables": "CSV tables",
    "checks": "checks of totals",
    "pictures": "pictures",
    "comments": "comments",
}


@dataclass(frozen=True)
class _Trial:
    """A draft, built and compared with the original."""

    draft: Draft
    built: Document
    proof: Proof
    errors: list[Finding]  # from checking it as a cycle
    blamed: set[int]  # the blocks behind its errors and differences


def import_document(
    file: str | Path, into: str | Path, *, changes: Literal["accept", "reject"] | None = None
) -> Report:
    """Write the new cycle folder `into` from a PDF, DOCX, Markdown or text file.

    A redline is imported as accepted unless `changes` is `reject`. The report has an error for each word or
    figure that the built book does not have as the original has it, and a note for what stayed plain text.
    """
    if changes not in (None, "accept", "reject"):
        raise InputError(f"`changes` is accept or reject, not {changes!r}.")
    folder = Path(into)
    _require_new(folder)
    data = read_bytes(Path(file))
    read = read_data(data, str(file))
    redline = is_redline(read)
    original = one_side(read, new=changes != "reject") if redline or changes == "reject" else read
    for step in (laid_out, without_feet, tidied, joined_sections, with_pictures, with_titles):
        original = step(original)
    subject = Subject(mended(original))
    if all(isinstance(block, Paragraph) and block.role is Role.CONTENTS for block in subject.blocks):
        cause = f": {read.unread[0].reason}" if read.unread else ""
        raise InputError(f"{file} has no text to import{cause}.")

    trial = _best_trial(subject, original, Path(file).stem)
    _require_new(folder)
    write_files({folder / name: content for name, content in trial.draft.contents.items()})

    notes = subject.in_order([*trial.draft.left, *_simplified(trial.draft)])
    lost = [
        *unread_figures(file_figures(data, str(file)), read),
        *amounts_left_out(original, trial.built),
        *unprinted_pictures(trial.draft),
    ]
    findings = [
        *notes,
        *_furniture(original),
        *check_reading(_with_pictures_read(read)),
        *lost,
        *_faults(trial, folder),
    ]
    made, proof = trial.draft.made, trial.proof
    summary = {key: made[key] for key in _COUNTED} | {"words": proof.words, "figures": proof.figures}
    side = (
        [f"This is a redline: it was imported with its changes {changes or 'accept'}ed."] if redline else []
    )
    return Report(tuple(findings), summary, (*side, *_remarks(trial, folder, len(lost))))


def _with_pictures_read(document: Document) -> Document:
    """A Word file's pictures and objects are kept or reported one by one, so none counts as unread."""
    return replace(document, unread=tuple(part for part in document.unread if not part.picture))


def _require_new(folder: Path) -> None:
    try:
        taken = folder.is_symlink() or (folder.exists() and (not folder.is_dir() or any(folder.iterdir())))
    except OSError as error:
        raise InputError(f"{folder} cannot be used: {(error.strerror or str(error)).lower()}.") from error
    if taken:
        raise InputError(f"{folder} already exists, and import never overwrites: name a new folder.")


def _best_trial(subject: Subject, original: Document, name: str) -> _Trial:
    """Write each block as live as it can be. One that then prints otherwise, or fails, is made plainer."""
    forms: dict[int, Form] = {}
    rates = find_rates(subject.document).rates
    for _ in range(_MOST_TRIALS):
        trial = _try(write_sources(subject, rates, forms, name), original)
        plainer = {b: Form(trial.draft.form(b) + 1) for b in trial.blamed if trial.draft.form(b) < Form.BARE}
        if not plainer:
            break
        forms = forms | plainer
    return trial


def _try(draft: Draft, original: Document) -> _Trial:
    with TemporaryDirectory() as scratch:
        folder = Path(scratch, "sources", "imported")
        write_files({folder / name: content for name, content in draft.contents.items()})
        book = Project(folder.parent).open(folder.name)
        errors = [finding for finding in check_books([book]).findings if finding.severity is Severity.ERROR]
        proof = prove(original, book.document, repeats=draft.repeats, heads=draft.heads, added=draft.added)
    # An error garbles what is printed around it, so differences are blamed only once there is none.
    for origins in ([e.origin for e in errors], [o for d in proof.differences for o in d.sources]):
        owners = (draft.owner(_within_cycle(origin), origin.line) for origin in origins)
        if blamed := {block for block in owners if block is not None and draft.form(block) < Form.BARE}:
            break
    return _Trial(draft, book.document, proof, errors, blamed)


def _within_cycle(origin: Origin) -> str:
    return origin.file.partition("sources/imported/")[2]


def _simplified(draft: Draft) -> Iterator[Finding]:
    for index in draft.forms:
        block = draft.subject.blocks[index]
        kind, origin = ("text", locate(block)) if isinstance(block, Paragraph) else ("table", block.origin)
        message = f"this {kind} stays as typed: with live figures and references it would not print the same"
        words = " ".join(block_text(block).split())[:80]
        yield Finding(
            "not-imported", message, origin, Severity.NOTE, draft.subject.section(index), context=words
        )


def _furniture(document: Document) -> Iterator[Finding]:
    """What a reader set apart from the body. The built book has running heads and page numbers of its own."""
    asides = [aside for aside in document.aside if aside.kind not in _NOT_FURNITURE]
    left = [("running-head", block_text(line), line.origin) for line in document.running]
    left += [(aside.kind, aside.text, aside.origin) for aside in asides]
    for kind in Counter(kind for kind, _, _ in left):
        texts = list(dict.fromkeys(" ".join(text.split())[:100] for k, text, _ in left if k == kind))
        origin = next(origin for k, _, origin in left if k == kind)
        more = [f"and {len(texts) - 5} more"] if texts[5:] else []
        message = f"left out as page furniture ({kind.replace('-', ' ')})"
        yield Finding("not-imported", message, origin, Severity.NOTE, notes=(*texts[:5], *more))


def _faults(trial: _Trial, folder: Path) -> Iterator[Finding]:
    for error in trial.errors:
        origin = Origin((folder / _within_cycle(error.origin)).as_posix(), error.origin.line)
        yield Finding(error.code, error.message, origin, help=error.help)
    for difference in trial.proof.differences:
        verb = (
            "changed" if difference.expected and difference.found else "added" if difference.found else "lost"
        )
        places = (f"see {(folder / _within_cycle(o)).as_posix()}:{o.line}" for o in difference.sources[:1])
        yield Finding(
            "import-difference",
            f"the import {verb} “{(difference.expected or difference.found)[:80]}”",
            difference.origin,
            expected=difference.expected,
            found=difference.found,
            context=difference.context,
            notes=tuple(places),
        )


def _remarks(trial: _Trial, folder: Path, lost: int) -> Iterator[str]:
    made, proof = trial.draft.made, trial.proof
    yield (
        f"Wrote {folder}: "
        + "; ".join(f"{words}: {made[key]:,}" for key, words in _COUNTED.items() if made[key])
        + "."
    )
    if made["references_elsewhere"]:
        yield f"References to other documents, kept as text: {made['references_elsewhere']:,}."
    count = len(proof.differences) + lost
    outcome = f"differences: {count:,}" if count else "none was lost or changed"
    yield f"Built it and compared {proof.words:,} words and {proof.figures:,} figures: {outcome}."
