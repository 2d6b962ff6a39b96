"""`ratebook revenue`."""

import sys
from typing import Annotated

import typer

from ratebook.cli.common import DEFAULT_SOURCES, Exhibits, Sources, print_report


def command(
    cycle: Annotated[
        str, typer.Argument(metavar="CYCLE", help="A cycle's name or folder, or CYCLE@GIT-REV.")
    ],
    outputs: Exhibits = None,
    sources: Sources = DEFAULT_SOURCES,
) -> None:
    """Prove that a cycle's rates recover the revenue requirement.

    The billing determinants of `proof_of_revenue` in cycle.yaml are priced at present and proposed rates.
    The exit status is 1 if the difference from the requirement passes the limit stated there.

    \b
    Examples:
      ratebook revenue valley-2027
      ratebook revenue valley-2027 -o proof.pdf -o proof.xlsx
    """
    from ratebook.commands.revenue import revenue
    from ratebook.write.revenue import proof_text

    proved = revenue(cycle, outputs=outputs or (), sources=sources)
    if proved.proof:
        sys.stdout.write(proof_text(proved.proof))
    for path in proved.files:
        print(f"wrote {path}")
    if proved.report.findings:
        print_report(proved.report)
