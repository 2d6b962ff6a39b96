"""Options and printing that several commands share."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from ratebook.findings import Report
from ratebook.findings.formats import Format, render

Sources = Annotated[Path, typer.Option("--sources", metavar="DIR", help="The folder that holds the cycles.")]
OutputFormat = Annotated[Format, typer.Option("--format", help="How to print the findings.")]
Exhibits = Annotated[
    list[Path] | None,
    typer.Option("--output", "-o", metavar="FILE", help="A workbook (.xlsx) or an exhibit (.pdf, .html)."),
]
Strict = Annotated[bool, typer.Option("--strict", help="Fail on warnings too.")]

DEFAULT_SOURCES = Path("sources")


def print_report(report: Report, form: Format = Format.TEXT, *, strict: bool = False) -> None:
    """Print the findings, and exit with status 1 if they fail."""
    colour = sys.stdout.isatty() and "NO_COLOR" not in os.environ
    sys.stdout.write(render(report, form, colour=colour, strict=strict))
    if not report.passed(strict=strict):
        raise typer.Exit(1)


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[int, int], None]]:
    """A callback `(done, total)` that draws on standard error, and only on a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(title, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
