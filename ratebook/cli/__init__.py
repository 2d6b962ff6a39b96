"""The command line: parse arguments, call `ratebook.commands`, print."""

from ratebook.cli.app import main

__all__ = ["main"]
