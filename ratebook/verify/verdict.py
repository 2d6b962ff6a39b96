"""The summary: what was compared, and what that proves."""

from collections.abc import Mapping, Sequence
from itertools import groupby

from ratebook.findings import Finding, Report, Severity
from ratebook.verify.comparison import Comparison
from ratebook.verify.looks import at_face_value
from ratebook.verify.pieces import Side
from ratebook.verify.subject import Subject

_PROOFS = {Side.OLD: "rejecting the marks gives", Side.NEW: "accepting the marks gives"}


def make_report(
    findings: Sequence[Finding], redline: Subject, comparisons: Mapping[Side, Comparison]
) -> Report:
    ordered = sorted(dict.fromkeys(findings), key=lambda finding: list(Severity).index(finding.severity))
    passed = not any(finding.severity is Severity.ERROR for finding in findings)
    words = sum(any(map(str.isalnum, word)) for c in comparisons.values() for word in c.expected.words)
    deletions, insertions = _count_marks(redline, comparisons)
    names = {side: comparison.version.name for side, comparison in comparisons.items()}
    summary = {
        "verified": passed and len(comparisons) == len(Side),
        "redline": redline.name,
        "old": names.get(Side.OLD),
        "new": names.get(Side.NEW),
        "words": words,
        "marks": deletions + insertions,
        "deletions": deletions,
        "insertions": insertions,
    }
    kinds = f"{_count(deletions, 'deletion')}, {_count(insertions, 'insertion')}"
    marks = f"{_count(deletions + insertions, 'mark')} ({kinds})"
    versions = " and ".join(names.values())
    compared = f"Compared {_count(words, 'word')} of {versions} with {marks} in {redline.name}."
    proofs = ", and ".join(f"{_PROOFS[side]} {name}" for side, name in names.items())
    if not passed:
        verdict = "Not verified."
    elif len(comparisons) == len(Side):
        verdict = f"Verified: {proofs}."
    else:
        verdict = f"Half proved: {proofs}. Nothing is proved about the other version."
    return Report(tuple(ordered), summary, (compared, verdict))


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _count_marks(redline: Subject, comparisons: Mapping[Side, Comparison]) -> tuple[int, int]:
    """Stretches of deleted and of inserted text."""
    old, new = (
        comparisons[side].found.kept if side in comparisons else at_face_value(redline.pieces, side)
        for side in Side
    )
    states = zip(redline.pieces, old, new, strict=True)
    runs = [state for state, _ in groupby((a, b) for piece, a, b in states if piece.text.strip())]
    return runs.count((True, False)), runs.count((False, True))
