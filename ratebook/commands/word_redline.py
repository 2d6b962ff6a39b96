"""The redline of a new version that is a Word file, in that file's own formatting."""

import datetime as dt
from dataclasses import replace

from ratebook import redline as engine
from ratebook.commands.comparing import Comparison, kind_of
from ratebook.files import read_bytes
from ratebook.redline.clean import as_version
from ratebook.versions import Version

_RESTYLED = "is set in ratebook's style, not in the Word file's own"
_ALSO_TRACKED = (
    "The Word file also tracks what this summary leaves out, such as fonts, indents, spacing and page setup."
)


def with_untracked_changes(comparison: Comparison, old: Version, new: Version) -> Comparison:
    """With notes on what differs between two Word files, and that no mark shows."""
    from ratebook.ooxml.package import Package
    from ratebook.write.tracked.untracked import untracked_changes

    if kind_of(old) != ".docx":
        return comparison
    return comparison.noting(*untracked_changes(Package(_data(old), old.name), Package(_data(new), new.name)))


def in_own_formatting(
    comparison: Comparison,
    old: Version,
    new: Version,
    author: str,
    date: dt.date | str | None,
    *,
    excerpt: bool,
    pdf: bool,
    changed: str | None,
) -> Comparison:
    """With the tracked file and, if `pdf`, its print; or with a note on why there is none."""
    from ratebook.write.tracked import StrictDialectError

    if excerpt:
        return comparison.noting(f"An excerpt {_RESTYLED}.")
    try:
        comparison = _with_tracked_file(comparison, old, new, author, date)
    except StrictDialectError as error:
        return comparison.noting(f"The redline {_RESTYLED}: {error}")
    if pdf and changed == "schedules":
        return comparison.noting(f"A PDF that is cut to schedules {_RESTYLED}.")
    return _with_print(comparison, new.name) if pdf else comparison


def _with_tracked_file(
    comparison: Comparison, old: Version, new: Version, author: str, date: dt.date | str | None
) -> Comparison:
    from ratebook.write.tracked import WordFile, write_tracked

    assert comparison.compared
    marked, (before, after) = comparison.marked, comparison.compared
    if kind_of(old) == ".docx":
        old_data = _data(old)
    else:
        from ratebook.read.docx import read_docx
        from ratebook.write.tracked.undoing import undone

        old_data = undone(marked, _data(new), new.name)
        before, after = (
            as_version(document)[0] for document in (read_docx(old_data, old.name), new.document)
        )
        marked = engine.redline(before, after)
    files = WordFile(old.name, old_data, before), WordFile(new.name, _data(new), after)
    tracked = write_tracked(marked, *files, author=author, date=date)
    has_more = tracked.has_formatting_changes or (tracked.has_changes and not comparison.summary.entries)
    return replace(comparison, tracked=tracked.data).noting(
        *[_ALSO_TRACKED] * (has_more and kind_of(old) == ".docx")
    )


def _with_print(comparison: Comparison, name: str) -> Comparison:
    from ratebook.write.libreoffice import PrintError, find_libreoffice
    from ratebook.write.tracked.pdf import print_tracked

    program = find_libreoffice()
    if program is None:
        return comparison.noting(f"The PDF {_RESTYLED}, because LibreOffice is not installed.")
    try:
        return replace(comparison, printed=print_tracked(program, comparison.tracked, name))
    except PrintError as error:
        return comparison.noting(f"The PDF {_RESTYLED}, because {error}.")


def _data(version: Version) -> bytes:
    return read_bytes(version.inputs[0])
