"""The `ratebook` command. Each subcommand is the function `command` of a module in this package."""

from importlib import import_module
from typing import Annotated

import typer

COMMANDS = (
    *("check", "build", "redline", "verify", "rates", "text", "draw", "calc", "import"),
    *("apply", "impact", "revenue", "package", "init", "roll", "lock", "serve", "explain"),
)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"ratebook {version('ratebook')}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Compile utility rate schedules, check their arithmetic, and verify redlines.

    Exit status: 0 no errors, 1 findings, 2 input that cannot be processed.
    """


def make_app(first_argument: str = "") -> typer.Typer:
    """With only the command that the first argument names, if it names one. That starts sooner."""
    app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback()(_root)
    for name in [first_argument] if first_argument in COMMANDS else COMMANDS:
        app.command(name)(import_module(f"ratebook.cli.{'import_' if name == 'import' else name}").command)
    return app
