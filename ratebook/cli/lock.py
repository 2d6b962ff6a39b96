"""`ratebook lock`."""

from typing import Annotated

import typer

from ratebook.cli.common import DEFAULT_SOURCES, Sources, print_report


def command(
    cycle: Annotated[str, typer.Argument(metavar="CYCLE", help="A cycle's name or folder.")],
    sources: Sources = DEFAULT_SOURCES,
) -> None:
    """Record a filed cycle's content, so that `check` fails if it changes.

    That includes a change made through a cycle that it is based on or uses. Commit the file cycle.lock that
    this writes; delete it to unlock the cycle.

    \b
    Example:
      ratebook lock tr-12
    """
    from ratebook.commands.lock import lock

    locked = lock(cycle, sources=sources)
    print_report(locked.report)
    print(f"locked in {locked.file}")
