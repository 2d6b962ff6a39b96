"""A line or a plain shape has no words, but can strike or cover some. Two Word files must have the same."""

from collections import Counter
from collections.abc import Iterator

from ratebook.document import Origin
from ratebook.findings import Finding, Severity
from ratebook.verify.comparison import Comparison
from ratebook.verify.faults import counted
from ratebook.verify.pieces import Side
from ratebook.verify.subject import Subject


def shape_findings(comparison: Comparison) -> Iterator[Finding]:
    redline, version = comparison.found.subject, comparison.version
    if not all(subject.name.lower().endswith(".docx") for subject in (redline, version)):
        return
    own, others = _shapes(redline, comparison.side), _shapes(version, Side.NEW)
    if count := max((own - others).total(), (others - own).total()):
        yield Finding(
            "picture-differs",
            f"{redline.name} and {version.name} differ in {counted(count, 'drawn shape')}, "
            "and no mark shows the change",
            Origin(redline.name),
            Severity.WARNING,
            help="compare them by eye: a line or a shape can strike or cover words",
        )


def _shapes(subject: Subject, side: Side) -> Counter[str]:
    spans = (aside.content[0] for aside in subject.document.aside if aside.kind == "shape")
    return Counter(
        span.text for span in spans if (span.mark.in_old if side is Side.OLD else span.mark.in_new)
    )
