"""Compile utility rate schedules, check their arithmetic, and verify redlines.

The names in `__all__` are the public API: the commands as functions, and what they return and raise.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ratebook.commands.apply import apply
    from ratebook.commands.build import build
    from ratebook.commands.calc import calculate
    from ratebook.commands.check import check
    from ratebook.commands.draw import draw
    from ratebook.commands.impact import impact
    from ratebook.commands.import_ import import_document
    from ratebook.commands.init import init
    from ratebook.commands.lock import lock
    from ratebook.commands.package import package
    from ratebook.commands.rates import rates
    from ratebook.commands.redline import redline as write_redline
    from ratebook.commands.revenue import revenue
    from ratebook.commands.roll import roll
    from ratebook.commands.text import text
    from ratebook.commands.verify import verify as verify_redline
    from ratebook.errors import InputError
    from ratebook.findings import Finding, Report, Severity
    from ratebook.findings.catalogue import explain

__all__ = [
    "Finding", "InputError", "Report", "Severity", "apply", "build", "calculate", "check", "draw", "explain",
    "impact", "import_document", "init", "lock", "package", "rates", "revenue", "roll", "text",
    "verify_redline", "write_redline",
]  # fmt: skip

# `calc`, `redline` and `verify` are subpackages, so their functions have longer names here.
_HOMES = {
    **{name: f"commands.{name}.{name}" for name in ("apply", "build", "check", "impact", "init", "lock")},
    **{name: f"commands.{name}.{name}" for name in ("draw", "package", "rates", "revenue", "roll", "text")},
    **{name: f"findings.{name}" for name in ("Finding", "Report", "Severity")},
    "calculate": "commands.calc.calculate",
    "import_document": "commands.import_.import_document",
    "verify_redline": "commands.verify.verify",
    "write_redline": "commands.redline.redline",
    "explain": "findings.catalogue.explain",
    "InputError": "errors.InputError",
}


def __getattr__(name: str) -> object:
    """Import on first use, so that a command loads only what it needs."""
    if name not in _HOMES:
        raise AttributeError(f"module 'ratebook' has no attribute {name!r}")
    module, _, attribute = _HOMES[name].rpartition(".")
    return getattr(import_module(f"ratebook.{module}"), attribute)


def __dir__() -> list[str]:
    return list(__all__)


class _Package(ModuleType):
    def __setattr__(self, name: str, value: object) -> None:
        """Importing the subpackage `impact` or `rates` must not hide the function of that name."""
        if not (name in _HOMES and isinstance(value, ModuleType)):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package
