"""`ratebook package`."""

from pathlib import Path
from typing import Annotated

import typer

from ratebook.cli.common import DEFAULT_SOURCES, Sources, print_report, progress_bar


def command(
    cycle: Annotated[
        str, typer.Argument(metavar="CYCLE", help="A cycle's name or folder, or CYCLE@GIT-REV.")
    ],
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="Where to write.")] = Path("build"),
    customers: Annotated[
        Path | None,
        typer.Option(
            "--customers", metavar="FILE", help="Show the effect on these customers' bills, as `impact` does."
        ),
    ] = None,
    bill: Annotated[
        str | None, typer.Option("--bill", metavar="NAME", help="The bill for rows that name none.")
    ] = None,
    sources: Sources = DEFAULT_SOURCES,
) -> None:
    """Make the whole filing in DIR/CYCLE-filing/, checked and verified.

    It holds the clean and the marked version as PDF and Word files, the summary of changes, workpapers, the
    effect on bills, a draft transmittal letter, the reports, and a manifest with checksums. Nothing is
    written unless the cycle passes `check` and the finished files pass `verify`.

    \b
    Examples:
      ratebook package tr-14-proposed
      ratebook package pge-2026-03@v2 --out filings
    """
    from ratebook.commands.package import package

    with progress_bar("Making the filing") as progress:
        packaged = package(cycle, out=out, customers=customers, bill=bill, sources=sources, progress=progress)
    print_report(packaged.report)
    for path in packaged.files:
        print(f"wrote {path}")
