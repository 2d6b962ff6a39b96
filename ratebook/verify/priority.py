"""Put first what costs money, and gather the findings that have one cause."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum
from functools import lru_cache

from ratebook.findings import Finding, Severity
from ratebook.notation.dates import find_dates
from ratebook.notation.running_text import find_figures

_UNIT = re.compile(
    r" ?(?:(?:business |calendar |working )?days?|hours?|minutes?|weeks?|months?|years?|percent"
    r"|[kmg](?:wh?|va?r?|va)|therms?|dth|[cm]cf|gallons?|feet|miles?)\b",
    re.IGNORECASE,
)
_FRACTION = re.compile(r"\d\d?/\d\d?")
_LABEL = re.compile(r"\(?(?:\d{1,3}(?:\.\d{1,2}){2,}|[a-z]|[ivx]{1,5}|\d{1,2}(?=[.)]))[.)]*", re.IGNORECASE)
_SECTION = re.compile(r"\d{1,2}\.\d{1,2}\.?")
_FEWEST = {Severity.ERROR: 3, Severity.WARNING: 2}  # findings of one cause that make one entry


class Topic(IntEnum):
    """What a finding is about, in the order in which a reviewer wants them."""

    AMOUNT = 0
    FIGURE = 1
    WORDS = 2
    LABEL = 3


def amounts_in(text: str, *, money_only: bool = False) -> list[str]:
    """Money, percentages and a lone fraction; and, unless `money_only`, whatever has a unit."""
    if _FRACTION.fullmatch(text):
        return [text]
    return [
        text[figure.start : figure.stop]
        for figure in find_figures(text)
        if figure.is_money or figure.printed.symbol or (not money_only and _UNIT.match(text, figure.stop))
    ]


def topic_of(finding: Finding) -> Topic:
    return _topic(
        finding.expected or "", finding.found or "", finding.context, finding.code == "moved-figure"
    )


@lru_cache(maxsize=8192)
def _topic(expected: str, found: str, context: str, has_moved: bool) -> Topic:
    before, _, rest = context.partition("»")
    after = rest.partition("«")[2]
    sides = [text for text in (expected, found) if text]
    if expected != found and expected.lower() == found.lower():
        return Topic.FIGURE if re.search(r"\d $", before) and _UNIT.fullmatch(found) else Topic.LABEL
    is_heading = bool(re.match(r" [A-Z][a-z]", after)) and not before.rstrip().endswith("$")
    if sides and all(_LABEL.fullmatch(text) or (is_heading and _SECTION.fullmatch(text)) for text in sides):
        return Topic.WORDS if has_moved else Topic.LABEL
    figures = [_figures(before[-12:], text, after[:24]) for text in (expected, found)]
    if has_moved:
        figures = [_figures("", expected.rpartition(" in ")[0], ""), {}]
    differing = {
        text: is_amount
        for own, other in (figures, figures[::-1])
        for text, is_amount in own.items()
        if text not in other
    }
    if any(differing.values()):
        return Topic.AMOUNT
    digits = [re.findall(r"\d+", text) for text in (expected, found)]
    dates = [
        [day for _, _, day in find_dates(before[-12:] + text + after[:12])] for text in (expected, found)
    ]
    return Topic.FIGURE if differing or digits[0] != digits[1] or dates[0] != dates[1] else Topic.WORDS


def _figures(before: str, text: str, after: str) -> dict[str, bool]:
    """The figures in a text, each with whether it is an amount. A bare count is none."""
    whole = before + text + after
    own = (f for f in find_figures(whole) if f.start < len(before + text) and f.stop > len(before))
    return {
        whole[f.start : f.stop]: bool(
            f.is_money or f.printed.symbol or f.printed.places or f.printed.grouped or f.printed.value < 0
        )
        for f in (own if text else ())
    }


def in_order(findings: Sequence[Finding]) -> list[Finding]:
    """Errors before warnings; what was not read; then by topic. Within that they keep their order."""

    def rank(finding: Finding) -> tuple[int, int]:
        topic = -1 if finding.code == "unread-page" else topic_of(finding)
        return list(Severity).index(finding.severity), topic

    ordered = sorted(findings, key=rank)
    causes = [_cause(finding) for finding in ordered]
    counts = Counter(zip(causes, (finding.severity for finding in ordered), strict=True))
    return [
        replace(finding, cause=cause if counts[cause, finding.severity] >= _FEWEST[finding.severity] else "")
        for finding, cause in zip(ordered, causes, strict=True)
    ]


def _cause(finding: Finding) -> str:
    """What findings of one cause have in common, to follow their count."""
    expected, found = finding.expected or "", finding.found or ""
    topic = topic_of(finding)
    if finding.cause:
        return finding.cause
    if finding.code == "doubtful-mark":
        return "styles may or may not be marks"
    if finding.expected is None or not (expected or found):
        return ""
    if topic is Topic.LABEL:
        is_case = expected.lower() == found.lower()
        return "words differ only in their capitals" if is_case else "section numbers or labels differ"
    if topic is Topic.FIGURE and expected.isdecimal() and found.isdecimal() and len(expected + found) < 9:
        step = int(found) - int(expected)
        way = "higher" if step > 0 else "lower"
        return f"whole numbers are {abs(step)} {way} in the redline, as when line numbers shift"
    return f"times, {finding.message}"
