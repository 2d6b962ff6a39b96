from pathlib import Path
from typing import Annotated

import typer


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to start the project.")],
) -> None:
    """Start a small working project, with two cycles and a CI workflow.

    \b
    Example:
      ratebook init our-rates
    """
    from ratebook.commands.init import init

    files = init(folder)
    print(f"Wrote {len(files)} files in {folder}. From that folder, try:\n")
    print("  ratebook check\n  ratebook build\n  ratebook redline rates-2026 rates-2027")
    if not any(path.suffix == ".whl" for path in files):
        print("\nBefore the first pull request, see that requirements.txt says where CI gets ratebook.")
