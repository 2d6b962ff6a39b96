"""References to a section that does not exist."""

from collections.abc import Iterator

from ratebook.findings import Finding, Severity
from ratebook.inference.places import around, locate
from ratebook.inference.resolve import Outcome, Reference, resolve
from ratebook.inference.subject import Subject

_MOST_LISTED = 8


def check_references(subject: Subject) -> Iterator[Finding]:
    for reference in resolve(subject.passages, subject.schedules):
        if reference.outcome is Outcome.ELSEWHERE:
            subject.tally["references_elsewhere"] += 1
        elif reference.schedule and not reference.schedule.is_garbled:
            subject.tally["references"] += 1
            if reference.outcome is Outcome.MISSING:
                yield _finding(subject, reference)


def _finding(subject: Subject, reference: Reference) -> Finding:
    passage, citation, schedule = reference.passage, reference.citation, reference.schedule
    assert schedule is not None
    written = passage.text[citation.start : citation.stop]
    cited = written if written[0] != "(" else ".".join(citation.parts[:-1]) + written
    name = schedule.code or "this document"
    holder = subject.section(schedule.start + reference.node.index) if reference.node else name
    labels = [node.label for node in schedule.children.get(reference.node, ())]
    listed = " ".join(labels) if len(labels) <= _MOST_LISTED else f"{labels[0]} to {labels[-1]}"
    return Finding(
        "missing-section",
        f"{name} has no section {cited}",
        locate(passage.paragraph, citation.start, citation.stop),
        Severity.WARNING,
        subject.section(passage.block),
        found=written,
        context=around(passage.text, citation.start, citation.stop),
        notes=(f"{holder} has {listed or 'no numbered parts'}",),
        help="if another document is meant, name it",
    )
