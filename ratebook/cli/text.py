"""`ratebook text`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ratebook.errors import InputError


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A PDF, DOCX, Markdown or text file.")],
    accept: Annotated[bool, typer.Option("--accept", help="Print a redline's new version.")] = False,
    reject: Annotated[bool, typer.Option("--reject", help="Print a redline's old version.")] = False,
) -> None:
    """Print a document's body and footnotes, without running heads or page numbers.

    With --accept or --reject, struck text counts as deleted and underlined text as inserted.
    With neither, a redline's changes print as [-old-]{+new+}.
    If a part of the file cannot be read, standard error names it and the exit status is 1.

    \b
    Examples:
      ratebook text schedule.pdf
      ratebook text marked.docx --accept > new.txt
    """
    from ratebook.commands.text import text_and_gaps

    if accept and reject:
        raise InputError("Choose --accept or --reject, not both.")
    words, gaps = text_and_gaps(file, changes="accept" if accept else "reject" if reject else "show")
    sys.stdout.write(words)
    for gap in gaps:
        page = f", page {gap.origin.page}" if gap.origin.page else ""
        print(f"error: {file}{page}: not read: {gap.reason}", file=sys.stderr)
    if gaps:
        raise typer.Exit(1)
