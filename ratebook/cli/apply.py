"""`ratebook apply`."""

from pathlib import Path
from typing import Annotated

import typer

from ratebook.cli.common import DEFAULT_SOURCES, OutputFormat, Sources, print_report
from ratebook.findings.formats import Format


def command(
    cycle: Annotated[str, typer.Argument(metavar="CYCLE", help="The cycle that the file was built from.")],
    edited: Annotated[Path, typer.Argument(metavar="FILE", help="The edited Word file.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show the diff, and write nothing.")] = False,
    form: OutputFormat = Format.TEXT,
    sources: Sources = DEFAULT_SOURCES,
) -> None:
    """Write a Word file's edits, tracked or not, into the sources, and list what is left over.

    Exit status 0 means that nothing is left over, and 1 that something is.

    \b
    Examples:
      ratebook apply rates-2027 from-counsel.docx --dry-run
      ratebook apply rates-2027 from-counsel.docx
    """
    from ratebook.commands.apply import apply

    applied = apply(cycle, edited, dry_run=dry_run, sources=sources)
    if form is Format.TEXT:
        print(applied.diff or "No source changes.")
        for file in applied.files:
            print(f"{'would write' if dry_run else 'wrote'} {file}")
    print_report(applied.report, form)
