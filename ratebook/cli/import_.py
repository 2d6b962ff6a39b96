"""`ratebook import`."""

from pathlib import Path
from typing import Annotated

import typer

from ratebook.cli.common import print_report
from ratebook.errors import InputError


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A PDF, DOCX, Markdown or text file.")],
    into: Annotated[Path, typer.Option("--into", metavar="DIR", help="The new cycle's folder.")],
    accept: Annotated[bool, typer.Option("--accept", help="Import a redline's new version.")] = False,
    reject: Annotated[bool, typer.Option("--reject", help="Import a redline's old version.")] = False,
) -> None:
    """Write a new cycle from a document, then prove that it lost nothing.

    Labels become generated numbering, references become live, tables become CSV files, rates become named
    values and totals become checks. What stays plain text is listed. A folder is never overwritten.
    A redline is imported as accepted unless --reject is given.

    \b
    Examples:
      ratebook import schedules.docx --into sources/rates-26
      ratebook import marked.pdf --reject --into sources/rates-24
    """
    from ratebook.commands.import_ import import_document

    if accept and reject:
        raise InputError("Choose --accept or --reject, not both.")
    print_report(import_document(file, into, changes="accept" if accept else "reject" if reject else None))
