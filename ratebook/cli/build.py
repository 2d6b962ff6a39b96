from pathlib import Path
from typing import Annotated

import typer

from ratebook.cli.common import DEFAULT_SOURCES, Sources, print_report, progress_bar


def command(
    cycles: Annotated[
        list[str] | None,
        typer.Argument(metavar="CYCLE", help="Names or folders; all cycles by default."),
    ] = None,
    to: Annotated[
        list[str] | None,
        typer.Option(
            "--to", metavar="FORMATS", help="Any of pdf, html, docx, xlsx, with commas.  [default: pdf,html]"
        ),
    ] = None,
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="Where to write.")] = Path("build"),
    sources: Sources = DEFAULT_SOURCES,
) -> None:
    """Check cycles, then write each as DIR/CYCLE/CYCLE.pdf and so on.

    Nothing is written while there are errors.

    \b
    Examples:
      ratebook build
      ratebook build tr-14-proposed --to pdf,docx --out filing
    """
    from ratebook.commands.build import build

    with progress_bar("Laying out pages") as progress:
        built = build(cycles or (), to=to or ("pdf", "html"), out=out, sources=sources, progress=progress)
    print_report(built.report)
    for path in built.files:
        print(f"wrote {path}")
