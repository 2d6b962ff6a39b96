from typing import Annotated

import typer

from ratebook.cli.common import DEFAULT_SOURCES, OutputFormat, Sources, Strict, print_report
from ratebook.findings.formats import Format


def command(
    versions: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="VERSION",
            help="A cycle, CYCLE@GIT-REV, or a PDF, Word or text file. All cycles by default.",
        ),
    ] = None,
    form: OutputFormat = Format.TEXT,
    strict: Strict = False,
    sources: Sources = DEFAULT_SOURCES,
) -> None:
    """Check figures, formulas, references and words.

    \b
    Examples:
      ratebook check
      ratebook check tr-14-proposed --strict --format sarif
      ratebook check their-filing.pdf
    """
    from ratebook.commands.check import check

    print_report(check(versions or (), sources=sources), form, strict=strict)
