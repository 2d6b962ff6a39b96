"""A finding is data: what is wrong, where, and what to do about it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from ratebook.document import NOWHERE, Origin


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    NOTE = "note"


@dataclass(frozen=True, slots=True)
class Counterpart:
    """The place in another file that a finding was compared with."""

    origin: Origin
    context: str = ""


@dataclass(frozen=True, slots=True)
class Finding:
    code: str  # has a page in `findings/codes/`
    message: str
    origin: Origin = NOWHERE
    severity: Severity = Severity.ERROR
    section: str = ""
    expected: str | None = None
    found: str | None = None
    context: str = ""  # the words around the place, where there is no source line to show
    source_line: str = ""  # the line that `origin` points into
    notes: tuple[str, ...] = ()  # the reasoning, a step a line
    help: str = ""
    counterpart: Counterpart | None = None
    cause: str = ""  # findings with one cause are one entry for people: their count, and then these words


@dataclass(frozen=True, slots=True)
class Report:
    """The result of a command that checks something."""

    findings: tuple[Finding, ...] = ()
    summary: Mapping[str, object] = field(default_factory=dict)  # gains `errors`, `warnings` and `notes`
    remarks: tuple[str, ...] = ()  # the summary as sentences, for people
    headline: str = ""  # what people should read before the findings

    def __post_init__(self) -> None:
        counts = {f"{severity}s": self.count(severity) for severity in Severity}
        object.__setattr__(self, "summary", {**counts, **self.summary, **counts})

    def count(self, severity: Severity) -> int:
        return sum(finding.severity is severity for finding in self.findings)

    def passed(self, *, strict: bool = False) -> bool:
        return not self.count(Severity.ERROR) and not (strict and self.count(Severity.WARNING))
