"""`ratebook roll`."""

from typing import Annotated

import typer

from ratebook.cli.common import DEFAULT_SOURCES, Sources

_HEADINGS = {
    "setting": "Settings",
    "date": "Dates and years",
    "raised": "Raised",
    "reworked": "Worked out again from their formulas",
    "assertion": "Assertions that no longer hold",
    "left": "Left as they were",
    "rate": "Rates and amounts",
    "table": "Tables",
    "figure": "Other figures",
    "departure": "Departures, which hold only for the old figures",
}


def command(
    old: Annotated[str, typer.Argument(metavar="OLD", help="The cycle to start from.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="The new cycle's name.")],
    effective: Annotated[
        str | None,
        typer.Option(metavar="YYYY-MM-DD", help="Its first day; by default the day after OLD expires."),
    ] = None,
    increase: Annotated[
        str | None, typer.Option(metavar="PERCENT", help="Raise every stated rate and charge, as by 6.2%.")
    ] = None,
    only: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Raise only this schedule, table or figure.")
    ] = None,
    spare: Annotated[
        list[str] | None,
        typer.Option(
            "--spare", "--except", metavar="NAME", help="Do not raise this schedule, table or figure."
        ),
    ] = None,
    sources: Sources = DEFAULT_SOURCES,
) -> None:
    """Start the next cycle, and list the dates and figures that need review.

    NEW is based on OLD and supersedes it. The files that hold those dates and figures are copied into it.

    \b
    Examples:
      ratebook roll tr-14-proposed tr-16
      ratebook roll pge-2026-03 pge-2026-06 --effective 2026-06-01
      ratebook roll tr-14-proposed tr-16 --increase 6.2% --spare acs --spare ptp.hourly
    """
    from ratebook.commands.roll import roll

    rolled = roll(
        old, new, effective=effective, increase=increase, only=only or (), spare=spare or (), sources=sources
    )
    for kind, heading in _HEADINGS.items():
        if items := [item for item in rolled.items if item.kind == kind]:
            print(f"{heading} ({len(items)}):")
            for item in items:
                place = ":".join(str(part) for part in (item.origin.file, item.origin.line) if part)
                print(f"  {place}: {''.join(c if c.isprintable() else ' ' for c in item.text)}")
            print()
    print(f"wrote {rolled.folder}; after editing it, run `ratebook check {rolled.folder.name}`")
