"""The `ratebook` command. Each subcommand is the function `command` of a module in this package."""

import gc
import io
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from ratebook.errors import InputError

COMMANDS = (
    *("check", "build", "redline", "verify", "text", "calc", "import", "impact"),
    *("package", "init", "roll", "lock", "serve", "explain"),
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


def make_app() -> typer.Typer:
    app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)
    app.callback()(_root)
    for name in COMMANDS:
        app.command(name)(import_module(f"ratebook.cli.{'import_' if name == 'import' else name}").command)
    return app


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # Commands build large trees that hold little garbage; the default collects them over and over.
    gc.set_threshold(200_000, 50, 100)
    try:
        make_app()(prog_name="ratebook")
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except Exception as error:
        if os.environ.get("RATEBOOK_DEBUG"):
            raise
        print(
            f"error: ratebook itself failed ({type(error).__name__}: {error}). "
            "Please report it; RATEBOOK_DEBUG=1 shows where.",
            file=sys.stderr,
        )
        sys.exit(2)
    finally:
        gc.freeze()  # or the interpreter, as it exits, would search and free those trees object by object
