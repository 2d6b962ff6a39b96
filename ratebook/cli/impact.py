import sys
from pathlib import Path
from typing import Annotated

import typer

from ratebook.cli.common import DEFAULT_SOURCES, Exhibits, Sources, progress_bar
from ratebook.errors import InputError


def command(
    old: Annotated[str, typer.Argument(metavar="OLD", help="A cycle's name, its folder or CYCLE@GIT-REV.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="Likewise.")],
    customers: Annotated[
        Path | None,
        typer.Option(
            "--customers",
            metavar="FILE",
            help="A CSV or XLSX file with a row for each bill, or meters' interval files.",
        ),
    ] = None,
    bill: Annotated[
        str | None, typer.Option("--bill", metavar="NAME", help="The bill for rows that name none.")
    ] = None,
    typical: Annotated[
        list[str] | None,
        typer.Option(
            "--typical",
            metavar="INPUT=VALUES",
            help="An input of a table of typical bills: a value, list or range.",
        ),
    ] = None,
    outputs: Exhibits = None,
    sources: Sources = DEFAULT_SOURCES,
) -> None:
    """Run the same bills under two cycles, and give the change in dollars and percent.

    Without --customers, the bills are the cycles' worked examples. The file has a column `customer` and one
    for each input of the bill, with any unit in its heading: `reserved (MW)`. It may have a `class`, and a
    `weight`: how many customers the row stands for.

    \b
    Examples:
      ratebook impact tr-12 tr-14-proposed
      ratebook impact tr-12 tr-14-proposed --customers loads.csv --bill ptp -o impact.xlsx -o impact.pdf
      ratebook impact tr-12 tr-14-proposed --bill ptp --typical "reserved=10 to 50 MW by 10"
    """
    from ratebook.commands.impact import impact
    from ratebook.impact import impact_text

    if odd := next((each for each in typical or () if "=" not in each), None):
        raise InputError(
            f'--typical takes an input and its values, as "usage=0 to 2000 kWh by 250", not `{odd}`.'
        )
    asked = {name.strip(): values for name, _, values in (each.partition("=") for each in typical or ())}
    with progress_bar("Billing") as progress:
        found = impact(
            old,
            new,
            customers=customers,
            bill=bill,
            typical=asked,
            outputs=outputs or (),
            sources=sources,
            progress=progress,
        )
    sys.stdout.write(impact_text(found))
    for path in found.files:
        print(f"wrote {path}")
