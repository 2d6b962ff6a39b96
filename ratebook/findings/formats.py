"""A report in each output format."""

import json
from enum import StrEnum

from ratebook.findings.finding import Finding, Report
from ratebook.findings.text import as_text


class Format(StrEnum):
    TEXT = "text"
    JSON = "json"
    SARIF = "sarif"
    GITHUB = "github"
    JUNIT = "junit"


def render(report: Report, form: Format, *, colour: bool = False, strict: bool = False) -> str:
    match form:
        case Format.TEXT:
            return as_text(report, colour=colour)
        case Format.JSON:
            return as_json(report)
        case Format.SARIF:
            from ratebook.findings.sarif import as_sarif

            return as_sarif(report)
        case Format.GITHUB:
            from ratebook.findings.github import as_github

            return as_github(report)
        case Format.JUNIT:
            from ratebook.findings.junit import as_junit

            return as_junit(report, strict=strict)


def as_json(report: Report) -> str:
    body = {"findings": [_fields(f) for f in report.findings], "summary": dict(report.summary)}
    return json.dumps(body, indent=2, ensure_ascii=False) + "\n"


def _fields(finding: Finding) -> dict[str, object]:
    origin = finding.origin
    always = {"code": finding.code, "severity": finding.severity, "message": finding.message}
    optional = {
        "line": origin.line or None,
        "column": origin.column or None,
        "page": origin.page or None,
        "section": finding.section or None,
        "expected": finding.expected,
        "found": finding.found,
        "context": finding.context or None,
        "notes": finding.notes or None,
        "help": finding.help or None,
    }
    return {**always, "file": origin.file, **{k: v for k, v in optional.items() if v is not None}}
