"""Findings as SARIF 2.1.0, which code-scanning services read."""

import json
from importlib.metadata import version
from pathlib import Path
from urllib.parse import quote

from ratebook.findings.catalogue import explain, headline
from ratebook.findings.finding import Finding, Report
from ratebook.findings.text import full_message

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"


def as_sarif(report: Report) -> str:
    codes = sorted({finding.code for finding in report.findings})
    rules = [
        {
            "id": code,
            "shortDescription": {"text": _escaped(headline(code))},
            "help": dict.fromkeys(("text", "markdown"), _escaped(explain(code))),
        }
        for code in codes
    ]
    run = {
        "tool": {"driver": {"name": "ratebook", "version": version("ratebook"), "rules": rules}},
        "columnKind": "unicodeCodePoints",
        "results": [_result(finding, codes.index(finding.code)) for finding in report.findings],
        "properties": {"summary": dict(report.summary)},
    }
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2) + "\n"


def _escaped(text: str) -> str:
    """Single braces enclose a placeholder (SARIF 2.1.0, section 3.11.5)."""
    return text.replace("{", "{{").replace("}", "}}")


def _result(finding: Finding, rule_index: int) -> dict[str, object]:
    # In a SARIF message, `[words](target)` is a link.
    text = _escaped(full_message(finding)).replace("](", "] (")
    result = {"ruleId": finding.code, "ruleIndex": rule_index, "level": finding.severity}
    return {**result, "message": {"text": text}, "locations": _locations(finding)}


def _locations(finding: Finding) -> list[dict[str, object]]:
    origin, path = finding.origin, Path(finding.origin.file)
    if not origin.file:
        return []
    uri = path.as_uri() if path.is_absolute() else quote(path.as_posix())
    physical: dict[str, object] = {"artifactLocation": {"uri": uri}}
    if origin.line:
        columns = {"startColumn": origin.column, "endColumn": origin.column + max(origin.length, 1)}
        physical["region"] = {"startLine": origin.line, **(columns if origin.column else {})}
    return [{"physicalLocation": physical}]
