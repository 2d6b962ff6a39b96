"""Collects the faults found while loading, so that one run reports them all."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from ratebook.calc.problems import CalcError
from ratebook.document import NOWHERE, Origin
from ratebook.errors import InputError
from ratebook.findings import Finding


@dataclass
class Log:
    findings: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)  # and notes: these leave the text complete
    last: CalcError | None = None

    def add(self, error: CalcError) -> CalcError:
        self.findings.append(error.finding)
        self.last = error
        return error

    def error(self, code: str, message: str, origin: Origin, *, help: str = "") -> CalcError:
        return self.add(CalcError(code, message, origin, help=help))

    @contextmanager
    def catching(self, origin: Origin = NOWHERE) -> Iterator[None]:
        """Record an error from the block, at `origin` if it has no place of its own, and go on."""
        try:
            yield
        except CalcError as error:
            self.add(error.at(origin))
        except InputError as error:
            self.error("malformed-file", str(error).removesuffix("."), origin)
        except RecursionError:
            self.error("limit-exceeded", "this stands on too long a chain of other definitions", origin)
