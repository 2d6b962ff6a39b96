"""Start the next cycle."""

import datetime as dt
import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from ratebook.calc.dates import parse_date
from ratebook.calc.problems import CalcError
from ratebook.document import Origin
from ratebook.errors import InputError
from ratebook.files import write_files
from ratebook.filing.roll import Increase, ReviewItem, next_settings, parse_increase, review_items
from ratebook.sources import Book, Project
from ratebook.sources.storage import CYCLE_FILE


@dataclass(frozen=True)
class Rolled:
    folder: Path
    files: tuple[Path, ...]
    items: tuple[ReviewItem, ...]  # each at its place in the new folder


def roll(
    old: str | Path,
    new: str | Path,
    *,
    effective: dt.date | str | None = None,
    increase: str | None = None,
    only: Iterable[str] | str = (),
    spare: Iterable[str] | str = (),
    sources: str | Path = "sources",
) -> Rolled:
    """Make the cycle `new` beside `old`, based on it and superseding it.

    Files with a date or figure that needs review are copied, so that they are edited there; the rest are
    inherited. By default the new cycle begins when the old one ends, and lasts as long.

    `increase`, such as `6.2%`, raises the stated rates: `only` those of these schedules, tables or figures,
    and all but those that `spare` names.
    """
    only, spare = ([names] if isinstance(names, str) else list(names) for names in (only, spare))
    if increase is None and (only or spare):
        raise InputError("--only and --spare say what an increase applies to: give --increase.")
    share = None if increase is None else parse_increase(str(increase))
    book = Project(sources).open(old)
    folder = _new_folder(book, Path(new))
    settings = next_settings(book, folder.name, _date(effective))
    own = (folder / CYCLE_FILE).as_posix()
    outputs = {folder / CYCLE_FILE: "".join(f"{setting.line}\n" for setting in settings).encode()}
    items = [
        ReviewItem("setting", Origin(own, number), f"{setting.line} ({setting.remark})")
        for number, setting in enumerate(settings, 1)
        if setting.remark
    ]
    items += [ReviewItem("setting", Origin(own), text) for text in _other_settings(book)]
    files = {file.name: (folder / key.partition("/")[2], file) for key, file in book.cycle.files.items()}
    found, raised = review_items(book, figures=share is None), {}
    if share is not None:
        increased = Increase(book, share, only, spare)
        found += sorted(increased.items, key=lambda item: (item.origin.file, item.origin.line))
        raised = increased.files
    for item in found:
        path, file = files[item.origin.file]
        outputs[path] = raised.get(file.name, file.data)
        items.append(replace(item, origin=replace(item.origin, file=path.as_posix())))
    write_files(outputs, inputs=book.folders)
    return Rolled(folder, tuple(outputs), tuple(items))


def _new_folder(book: Book, new: Path) -> Path:
    if book.name != book.cycle.name:
        raise InputError(f"{book.name} is a git revision: a cycle can be based only on one in the work tree.")
    if book.findings:
        raise InputError(f"{book.name} cannot be read in full: run `ratebook check {book.name}` first.")
    storage = book.cycle.storage.folder(book.cycle.name).parent
    if len(new.parts) > 1 and new.parent.resolve() != storage.resolve():
        raise InputError(f"{new} is not in {storage}, where the new cycle must stand beside {book.name}.")
    if not re.fullmatch(r"\w(?:[\w.-]{0,98}\w)?", new.name):
        raise InputError(f"`{new}` cannot name a cycle: use up to 100 letters, digits, `-`, `_` and `.`.")
    folder = storage / new.name
    if os.path.lexists(folder) and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(f"{folder} already exists, and will not be overwritten.")
    return folder


def _date(given: dt.date | str | None) -> dt.date | None:
    try:
        return parse_date(given) if isinstance(given, str) else given
    except CalcError as error:
        raise InputError(f"`{given}` is not a date: write it as 2026-03-01.") from error


def _other_settings(book: Book) -> Iterator[str]:
    fields = book.cycle.fields
    for alias, used in book.uses.items():
        yield f"`uses` is inherited: `{alias}` is still {used.name}"
    for line in fields.snippets("cover"):
        yield f"`cover` is inherited: {' '.join(line.text.split())}"
    for key in ("filing", "may_change", "proof_of_revenue"):
        if key in fields:
            yield f"`{key}` is not carried over from {book.name}: write it anew"
