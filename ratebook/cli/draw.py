"""`ratebook draw`."""

import re
from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from ratebook.errors import InputError

_RANGE = re.compile(r"\s*(\d+)\s*(?:-\s*(\d+)\s*)?")


def command(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A PDF.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="A .pdf, or a .png for one page.")],
    pages: Annotated[str | None, typer.Option(help="Such as 4 or 2,7-9. All by default.")] = None,
) -> None:
    """Draw a PDF's pages with what was read on them.

    Shows the blocks in reading order, table cells, struck and underlined text,
    and what was set aside, such as running heads. Use it when you doubt a finding.

    \b
    Examples:
      ratebook draw marked.pdf --pages 4 -o page-4.png
      ratebook draw tariff.pdf -o as-read.pdf
    """
    from ratebook.commands.draw import draw

    numbers = None if pages is None else chain.from_iterable([_numbers(part) for part in pages.split(",")])
    print(f"wrote {draw(file, output, pages=numbers)}")


def _numbers(text: str) -> range:
    match = _RANGE.fullmatch(text)
    if not match or not (numbers := range(int(match[1]), int(match[2] or match[1]) + 1)):
        raise InputError(f"--pages takes numbers and ranges, such as 2,7-9, and not `{text}`.")
    return numbers
