"""The summary: what was compared, and what that proves."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import groupby

from ratebook.findings import Finding, Report, Severity
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import counted
from ratebook.verify.pieces import Piece, Side
from ratebook.verify.priority import Topic, in_order, topic_of
from ratebook.verify.subject import Subject

_PROOFS = {Side.OLD: "rejecting the marks gives", Side.NEW: "accepting the marks gives"}
_DOUBTS = ("unconfirmed", "picture-differs")
_TOPICS = {Topic.FIGURE: "figures or dates", Topic.WORDS: "words", Topic.LABEL: "capitals or labels"}


def make_report(
    findings: Sequence[Finding], redline: Subject, comparisons: Mapping[Side, Comparison]
) -> Report:
    ordered = in_order(list(dict.fromkeys(findings)))
    errors = [finding for finding in ordered if finding.severity is Severity.ERROR]
    doubts = sum(finding.code in _DOUBTS for finding in ordered)
    is_whole = len(comparisons) == len(Side)
    words = sum(any(map(str.isalnum, word)) for c in comparisons.values() for word in c.expected.words)
    deletions, insertions = _count_marks(redline, comparisons)
    names = {side: comparison.version.name for side, comparison in comparisons.items()}
    summary = {
        "verified": is_whole and not errors and not doubts,
        "verdict": "faults" if errors else "unconfirmed" if doubts else "verified" if is_whole else "half",
        "amounts": sum(topic_of(error) is Topic.AMOUNT for error in errors),
        "redline": redline.name,
        "old": names.get(Side.OLD),
        "new": names.get(Side.NEW),
        "words": words,
        "marks": deletions + insertions,
        "deletions": deletions,
        "insertions": insertions,
    }
    kinds = f"{counted(deletions, 'deletion')}, {counted(insertions, 'insertion')}"
    marks = f"{counted(deletions + insertions, 'mark')} ({kinds})"
    versions = " and ".join(names.values())
    compared = f"Compared {counted(words, 'word')} of {versions} with {marks} in {redline.name}."
    proofs = ", and ".join(f"{_PROOFS[side]} {name}" for side, name in names.items())
    if errors:
        verdict = "Not verified."
    elif doubts:
        verdict = "Not confirmed: no fault was found, but the warnings name what could not be proved."
    elif is_whole:
        verdict = f"Verified: {proofs}."
    else:
        verdict = f"Half proved: {proofs}. Nothing is proved about the other version."
    return Report(tuple(ordered), summary, (compared, verdict), _headline(errors) if errors else "")


def _headline(errors: Sequence[Finding]) -> str:
    """How many differences there are of each kind, the amounts first."""
    counts = Counter(topic_of(error) for error in errors if error.code != "unread-page")
    amounts = counts.pop(Topic.AMOUNT, 0)
    first = (
        f"{counted(amounts, 'amount')} {'differs' if amounts == 1 else 'differ'}"
        if amounts
        else "No amount differs"
    )
    first += " in what could be read" * any(error.code == "unread-page" for error in errors)
    others = [f"{counts[topic]:,} in {name}" for topic, name in _TOPICS.items() if counts[topic]]
    return f"{first}." + (f" Other differences: {', '.join(others)}." if others else "")


def _count_marks(redline: Subject, comparisons: Mapping[Side, Comparison]) -> tuple[int, int]:
    """Stretches of deleted and of inserted text."""
    old, new = (
        comparisons[side].found.keeps if side in comparisons else partial(Piece.is_kept, side=side)
        for side in Side
    )
    runs = [state for state, _ in groupby((old(p), new(p)) for p in redline.pieces if p.text.strip())]
    return runs.count((True, False)), runs.count((False, True))
