"""The command line: parse arguments, call `ratebook.commands`, print."""

from ratebook.cli.process import main

__all__ = ["main"]
