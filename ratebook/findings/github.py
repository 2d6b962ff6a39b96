"""Findings as GitHub Actions workflow commands, which show on the lines of a pull request."""

from ratebook.findings.finding import Finding, Report, Severity
from ratebook.findings.text import full_message, printable, tally

_COMMANDS = {Severity.ERROR: "error", Severity.WARNING: "warning", Severity.NOTE: "notice"}
_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def as_github(report: Report) -> str:
    # A remark may hold a file's name, which must not be able to pass for a command.
    remarks = (printable(remark).replace("::", ": :").replace("##[", "## [") for remark in report.remarks)
    return "\n".join([*map(_annotation, report.findings), *remarks, tally(report)]) + "\n"


def _annotation(finding: Finding) -> str:
    origin = finding.origin
    properties = {
        "file": origin.file,
        "line": origin.line,
        "col": origin.line and origin.column,
        "endColumn": origin.line and origin.column and origin.column + max(origin.length - 1, 0),
        "title": finding.code,
    }
    given = ",".join(
        f"{key}={str(value).translate(_IN_PROPERTY)}" for key, value in properties.items() if value
    )
    return f"::{_COMMANDS[finding.severity]} {given}::{full_message(finding).translate(_IN_MESSAGE)}"
