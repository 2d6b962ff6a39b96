"""`ratebook rates`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ratebook.cli.common import DEFAULT_SOURCES, Sources


class Form(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"


def command(
    version: Annotated[
        str, typer.Argument(metavar="VERSION", help="A PDF, Word or text file, a cycle, or CYCLE@GIT-REV.")
    ],
    form: Annotated[
        Form | None, typer.Option("--format", help="How to print the rates: text by default.")
    ] = None,
    outputs: Annotated[
        list[Path] | None,
        typer.Option("--output", "-o", metavar="FILE", help="A workbook (.xlsx), or .csv, .json or .txt."),
    ] = None,
    sources: Sources = DEFAULT_SOURCES,
) -> None:
    """List every rate and charge, with its unit, label, page, schedule, sheet and effective date.

    The list ends with its coverage: each amount that was seen and not listed, or not told from another.
    With CSV, that goes to standard error. If a part of the file cannot be read, the exit status is 1.

    \b
    Examples:
      ratebook rates tariff.pdf
      ratebook rates tariff.pdf -o rates.xlsx
      ratebook rates tr-14-proposed --format json
    """
    from ratebook.commands.rates import rates
    from ratebook.write.rates import coverage_text, rates_csv, rates_json, rates_text

    listing = rates(version, outputs=outputs or (), sources=sources)
    if outputs and form is None:
        sys.stdout.write(coverage_text(listing))
    else:
        sys.stdout.write(
            {Form.JSON: rates_json, Form.CSV: rates_csv}.get(form or Form.TEXT, rates_text)(listing)
        )
    if form is Form.CSV:
        sys.stderr.write(coverage_text(listing))
    for path in outputs or ():
        print(f"wrote {path}", file=sys.stderr if form else sys.stdout)
    if listing.unread:
        raise typer.Exit(1)
