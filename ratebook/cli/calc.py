import json
import sys
from dataclasses import asdict
from enum import StrEnum
from typing import Annotated

import typer

from ratebook.cli.common import DEFAULT_SOURCES, Sources
from ratebook.errors import InputError
from ratebook.findings.text import printable


class _Format(StrEnum):
    TEXT = "text"
    JSON = "json"


def command(
    cycle: Annotated[str, typer.Argument(metavar="CYCLE", help="A name, a folder or CYCLE@GIT-REV.")],
    name: Annotated[str, typer.Argument(metavar="NAME", help="A value, a table's cell or a formula.")],
    inputs: Annotated[
        list[str] | None, typer.Argument(metavar="INPUT=VALUE", help="Each with its unit; a table as @FILE.")
    ] = None,
    form: Annotated[_Format, typer.Option("--format", help="How to print the result.")] = _Format.TEXT,
    sources: Sources = DEFAULT_SOURCES,
) -> None:
    """Evaluate a value or formula, and show the steps.

    \b
    Examples:
      ratebook calc tr-12 ptp.long_term
      ratebook calc power-14 'pf.melded[January].hlh'
      ratebook calc tr-12 ir.short_distance_rate 'distance=30 mi' 'gsr=0 $/kW/mo'
      ratebook calc rates-27 gs.bill reads=@meter.csv month=2027-03
    """
    from ratebook.commands.calc import calculate

    result = calculate(cycle, name, _named(inputs or []), sources=sources)
    for warning in result.warnings:
        print(printable(warning), file=sys.stderr)
    if form is _Format.JSON:
        fields = {key: each for key, each in asdict(result).items() if key != "warnings" or each}
        print(json.dumps(fields, indent=2, ensure_ascii=False))
        return
    for step in result.steps:
        print(printable(f"{step.working}   [{step.section}]" if step.section else step.working))
    print(printable(f"= {result.value} {result.unit}".strip()))


def _named(inputs: list[str]) -> dict[str, str]:
    named = {}
    for given in inputs:
        name, equals, value = map(str.strip, given.partition("="))
        if not equals:
            raise InputError(f"`{given}` is not INPUT=VALUE; quote a figure with its unit: 'distance=30 mi'.")
        if name in named:
            raise InputError(f"`{name}` is given twice.")
        named[name] = value
    return named
