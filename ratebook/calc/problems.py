"""What goes wrong in a calculation, and where in the sources."""

from collections.abc import Sequence
from dataclasses import field, replace

from ratebook.document import NOWHERE, Origin
from ratebook.findings import Finding, Severity
from ratebook.immutable import immutable


@immutable
class Snippet:
    """Text from a source file. It may have lost quotes, escapes and line breaks on its way here."""

    text: str
    origin: Origin = NOWHERE
    lines: Sequence[str] = field(default=(), compare=False, repr=False)  # of the whole file

    def locate(self, start: int, end: int) -> Origin:
        """Where `text[start:end]` stands in the file."""
        if not self.lines or not self.origin.line:
            return self.origin
        line, column = self.origin.line - 1, max(self.origin.column - 1, 0)
        found = (line, column)
        for character in self.text[: start + 1]:
            if character.isspace():
                continue
            while line < len(self.lines) and (at := self.lines[line].find(character, column)) < 0:
                line, column = line + 1, 0
            if line >= len(self.lines):
                return self.origin
            found, column = (line, at), at + 1
        return Origin(self.origin.file, found[0] + 1, found[1] + 1, max(end - start, 1))


class CalcError(Exception):
    """A fault in the sources. All that depends on it raises the same error, so it is reported once."""

    def __init__(self, code: str, message: str, origin: Origin = NOWHERE, *, help: str = "") -> None:
        super().__init__(message)
        self.finding = Finding(code, message, origin, help=help)

    @classmethod
    def of(cls, finding: Finding) -> "CalcError":
        error = cls(finding.code, finding.message)
        error.finding = replace(finding, severity=Severity.ERROR)
        return error

    def at(self, origin: Origin) -> "CalcError":
        """Give the error a place, unless it has one."""
        if self.finding.origin == NOWHERE:
            self.finding = replace(self.finding, origin=origin)
        return self


class EmptyCell(CalcError):
    """A formula read a cell that holds no figure. Row formulas and sums pass over such rows."""

    def __init__(self, name: str, origin: Origin) -> None:
        super().__init__("calculation-failed", f"`{name}` holds no figure", origin)
