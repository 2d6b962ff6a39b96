from pathlib import Path
from typing import Annotated

import typer


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to start the project.")],
    rate_case: Annotated[
        bool,
        typer.Option("--rate-case", help="Start from the tutorial's sample, whose rates are in a workbook."),
    ] = False,
) -> None:
    """Start a small working project, with two cycles and a CI workflow.

    \b
    Example:
      ratebook init our-rates
    """
    from ratebook.commands.init import init

    files = init(folder, rate_case=rate_case)
    print(f"Wrote {len(files)} files in {folder}. From that folder, try:\n")
    cycles = " ".join(path.parent.name for path in files if path.name == "cycle.yaml")
    print(f"  ratebook check\n  ratebook build\n  ratebook redline {cycles}")
    if not any(path.suffix == ".whl" for path in files):
        print("\nBefore the first pull request, see that requirements.txt says where CI gets ratebook.")
