"""`ratebook verify`."""

from pathlib import Path
from typing import Annotated

import typer

from ratebook.cli.common import DEFAULT_SOURCES, OutputFormat, Sources, Strict, print_report, progress_bar
from ratebook.findings.formats import Format


def command(
    redline: Annotated[Path, typer.Argument(metavar="REDLINE", help="The marked PDF, DOCX or text file.")],
    old: Annotated[str | None, typer.Option(metavar="VERSION", help="The earlier version.")] = None,
    new: Annotated[str | None, typer.Option(metavar="VERSION", help="The later version.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Also write an HTML report.")
    ] = None,
    sources: Sources = DEFAULT_SOURCES,
    form: OutputFormat = Format.TEXT,
    strict: Strict = False,
) -> None:
    """Prove that a redline shows every change and no false one.

    Rejecting the marks must give the old version, and accepting them the new one. A version is a .pdf,
    .docx, .md or .txt file, a cycle's name or folder, or CYCLE@GIT-REV. With one version, half is proved.

    \b
    Examples:
      ratebook verify marked.pdf --old old.pdf --new new.docx
      ratebook verify marked.docx --old old.docx -o report.html
      ratebook verify r.pdf --old tr-12 --new tr-14-proposed --format json
    """
    from ratebook.commands.verify import verify

    with progress_bar("Reading") as progress:
        report = verify(redline, old, new, sources=sources, output=output, progress=progress)
    print_report(report, form, strict=strict)
