"""Findings for a person at a terminal."""

import re
from dataclasses import replace

from ratebook.findings.finding import Finding, Report, Severity

_COLOURS = {Severity.ERROR: "1;31", Severity.WARNING: "1;33", Severity.NOTE: "1;36"}
_WIDEST_EXCERPT = 110
_MOST_LISTED = 8
# A document's text must not be able to steer the terminal, or to make XML unreadable.
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def as_text(report: Report, *, colour: bool = False) -> str:
    parts = [finding_text(finding, colour=colour) + "\n" for finding in entries(report)]
    parts[:0] = [printable(report.headline) + "\n"] if report.headline else []
    return "\n".join([*parts, *map(printable, report.remarks), tally(report)]) + "\n"


def entries(report: Report) -> list[Finding]:
    """The findings, with those of one cause as one, at the place of the first."""
    groups: dict[object, list[Finding]] = {}
    for index, finding in enumerate(report.findings):
        groups.setdefault((finding.severity, finding.cause) if finding.cause else index, []).append(finding)
    return [_as_one(group) if group[1:] else group[0] for group in groups.values()]


def _as_one(group: list[Finding]) -> Finding:
    first, *rest = group
    pairs = dict.fromkeys(map(_in_brief, rest))
    listed = "; ".join(list(pairs)[:_MOST_LISTED]) + "; …" * (len(pairs) > _MOST_LISTED)
    note = f"and {len(rest)} more, which --format json lists: {listed}"
    return replace(first, message=f"{len(group)} {first.cause}", notes=(*first.notes, note))


def _in_brief(finding: Finding) -> str:
    if finding.expected is None:
        return finding.message
    page = f" (page {finding.origin.page})" if finding.origin.page else ""
    return f"{finding.expected or '(nothing)'} → {finding.found or '(nothing)'}{page}"


def tally(report: Report) -> str:
    counts = [(report.count(severity), severity.value) for severity in Severity]
    return ", ".join(f"{n} {name}{'' if n == 1 else 's'}" for n, name in counts if n or name != "note")


def place(finding: Finding) -> str:
    origin = finding.origin
    if origin.page:
        return f"{origin.file}, page {origin.page}"
    return ":".join(str(part) for part in (origin.file, origin.line, origin.line and origin.column) if part)


def details(finding: Finding) -> list[str]:
    """The lines that follow the place: context, expected and found words, reasoning, help."""
    lines = [f"in: {finding.context}"] if finding.context else []
    if not finding.source_line:
        sides = (("expected", finding.expected), ("found", finding.found))
        lines += [f"{name}: {words or '(nothing)'}" for name, words in sides if words is not None]
    return [*lines, *finding.notes, *([f"help: {finding.help}"] if finding.help else [])]


def full_message(finding: Finding) -> str:
    """All that a finding says but its file and line, for formats that hold those apart."""
    page = f"page {finding.origin.page}" if finding.origin.page else None
    where = ", ".join(filter(None, (page, finding.section)))
    first = f"{finding.message} ({where})" if where else finding.message
    return "\n".join(map(printable, [first, *details(finding)]))


def finding_text(finding: Finding, *, colour: bool = False) -> str:
    def paint(text: str) -> str:
        return f"\x1b[{_COLOURS[finding.severity]}m{text}\x1b[0m" if colour else text

    gutter = " " * (max(len(str(finding.origin.line)), 1) + 2)
    lines = [f"{paint(f'{finding.severity}[{finding.code}]')}: {printable(finding.message)}"]
    if where := "   ".join(filter(None, (place(finding), finding.section and f"({finding.section})"))):
        lines.append(f"{gutter[1:]}--> {printable(where)}")
    if finding.source_line and finding.origin.line:
        excerpt, indent, width = _excerpt(finding)
        lines += [f"{gutter}|", f" {finding.origin.line} | {excerpt}"]
        lines.append(f"{gutter}| {' ' * indent}{paint('^' * width)}")
    return "\n".join(lines + [f"{gutter}= {printable(line)}" for line in details(finding)])


def _excerpt(finding: Finding) -> tuple[str, int, int]:
    """The source line, cut to fit, and the indent and width of the carets beneath it."""
    line = printable(finding.source_line).rstrip()
    indent = max(finding.origin.column - 1, 0)
    if indent > _WIDEST_EXCERPT - 30 and len(line) > _WIDEST_EXCERPT:
        line, indent = "…" + line[indent - 40 :], 41
    if len(line) > _WIDEST_EXCERPT:
        line = line[:_WIDEST_EXCERPT] + "…"
    return line, indent, max(1, min(finding.origin.length, len(line) - indent))


def printable(text: str) -> str:
    return _CONTROL.sub(" ", text)
