"""`ratebook redline`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ratebook.cli.common import DEFAULT_SOURCES, Sources, progress_bar


class Cut(StrEnum):
    PAGES = "pages"
    SCHEDULES = "schedules"


def command(
    old: Annotated[str, typer.Argument(metavar="OLD", help="The earlier version.")],
    new: Annotated[str | None, typer.Argument(metavar="NEW", help="The later version.")] = None,
    output: Annotated[
        list[Path] | None, typer.Option("--output", "-o", metavar="FILE", help="A file to write; repeatable.")
    ] = None,
    sources: Sources = DEFAULT_SOURCES,
    only: Annotated[
        list[str] | None,
        typer.Option(
            "--only", metavar="SCHEDULE", help="Compare this schedule (id, code or title); repeatable."
        ),
    ] = None,
    author: Annotated[str, typer.Option(metavar="NAME", help="Who signs the tracked changes.")] = "ratebook",
    date: Annotated[str | None, typer.Option(metavar="YYYY-MM-DD", help="The tracked changes' date.")] = None,
    summary: Annotated[
        bool, typer.Option("--summary", help="Close the PDF with the change summary.")
    ] = False,
    changed: Annotated[
        Cut | None, typer.Option(help="Cut the PDF to the changed pages or schedules.")
    ] = None,
    restyle: Annotated[
        bool, typer.Option("--restyle", help="Set a Word file in ratebook's style, not in its own.")
    ] = False,
    side_by_side: Annotated[
        bool, typer.Option("--side-by-side", help="Make the PDF from two PDFs' own pages, in pairs.")
    ] = False,
) -> None:
    """Mark what changed between two versions, and say what the changes mean.

    A version is a cycle's name or folder, CYCLE@GIT-REV, or a .pdf, .docx, .md or .txt file.
    A cycle named alone is compared with the cycle that it supersedes.

    \b
    An output's extension picks its form:
      .pdf              the marked version, to file
      .docx             the same with tracked changes
      .html             a page for reviewing, with the list of changes
      .xlsx .md .json   the change summary
    Without -o, HTML, DOCX and PDF go to build/redline/.

    If NEW is a Word file, the DOCX is that file with the changes tracked in it,
    and the PDF is the same, printed by LibreOffice.

    \b
    Examples:
      ratebook redline old.pdf new.docx -o review.html
      ratebook redline old.pdf new.pdf --side-by-side -o changes.pdf
      ratebook redline tr-14-proposed -o marked.pdf --summary --only PTP
      ratebook redline tr-14-proposed@main tr-14-proposed -o changes.md
    """
    from ratebook.commands.redline import redline

    with progress_bar("Setting pages") as progress:
        result = redline(
            old,
            new,
            output or (),
            sources=sources,
            only=only or (),
            author=author,
            date=date,
            summary=summary,
            changed=None if changed is None else "pages" if changed is Cut.PAGES else "schedules",
            progress=progress,
            restyle=restyle,
            side_by_side=side_by_side,
        )
    for warning in result.summary.warnings:
        print(f"warning: {warning}", file=sys.stderr)
    for note in result.summary.notes:
        print(f"note: {note}", file=sys.stderr)
    print(result.summary.headline)
    for path in result.files:
        print(f"Wrote {path}")
