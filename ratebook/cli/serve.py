from contextlib import suppress
from typing import Annotated

import typer

from ratebook.cli.common import DEFAULT_SOURCES, Sources


def command(
    cycle: Annotated[
        str | None,
        typer.Argument(metavar="CYCLE", help="The cycle to show first; by default the last edited."),
    ] = None,
    port: Annotated[
        int | None,
        typer.Option(
            "--port", min=0, max=65535, help="0 takes any free port.  [default: 8000 if it is free]"
        ),
    ] = None,
    sources: Sources = DEFAULT_SOURCES,
) -> None:
    """Preview a cycle in the browser while you edit it.

    The page reloads on save, shows findings in place, and switches to the redline. Only this computer can
    reach it.

    \b
    Examples:
      ratebook serve
      ratebook serve tr-14-proposed --port 9000
    """
    from ratebook.commands.serve import serve

    with serve(cycle, port=port, sources=sources) as server, suppress(KeyboardInterrupt):
        print(f"Preview at {server.url} (Ctrl+C stops it)", flush=True)
        server.serve_forever()
