"""Section and list labels that are repeated, skipped or out of order."""

from collections.abc import Iterator

from ratebook.document.numbering import format_label
from ratebook.document.walk import block_text
from ratebook.findings import Finding, Severity
from ratebook.inference.places import around
from ratebook.inference.schedules import Break, Schedule
from ratebook.inference.subject import Subject
from ratebook.read.structure.labels import Reading


def check_labels(subject: Subject) -> Iterator[Finding]:
    for schedule in subject.schedules:
        if schedule.is_garbled:
            yield Finding(
                "numbering-not-checked",
                f"the numbering of {schedule.code or 'this part'} is too irregular to follow, "
                "so its labels and the references into it were not checked",
                schedule.paragraph(schedule.breaks[0].node).origin,
                Severity.NOTE,
                subject.section(schedule.start),
                notes=(f"{len(schedule.breaks)} of its {len(schedule.nodes)} labels are out of sequence",),
            )
            continue
        subject.tally["labels"] += sum(node.reading is not None for node in schedule.nodes)
        reported = None
        for fault in schedule.breaks:
            # One mistyped label breaks the sequence twice: 1, 2, 2, 4.
            run, before = fault.node.run, fault.before
            if before and before is reported and _resumes(fault, run.index(fault.node)):
                continue
            reported = fault.node
            yield _finding(subject, schedule, fault)


def _resumes(fault: Break, place: int) -> bool:
    earlier, reading = fault.node.run[place - 2].reading, fault.node.reading
    return place > 1 and earlier is not None and reading is not None and reading.number == earlier.number + 2


def _finding(subject: Subject, schedule: Schedule, fault: Break) -> Finding:
    node, before = fault
    reading = node.reading
    assert reading is not None
    last = before.reading.number if before and before.reading else 0
    expected = _written(reading._replace(number=last + 1))
    paragraph = schedule.paragraph(node)
    origin = paragraph.label[0].origin
    if before and reading.number == last:
        code, message = "repeated-label", f"two items in a row are labelled {node.label}"
    elif before:
        code, message = "skipped-label", f"{node.label} follows {before.label}, where {expected} should"
    else:
        code, message = "skipped-label", f"a list starts at {node.label}, not at {expected}"
    place = node.run.index(node)
    return Finding(
        code,
        message,
        origin if origin.line or origin.page else paragraph.origin,
        Severity.WARNING,
        subject.section(schedule.start + node.index),
        expected=expected,
        found=node.label,
        context=around(block_text(paragraph), 0, len(node.label)),
        notes=("its list runs " + " ".join(n.label for n in node.run[max(place - 3, 0) : place + 3]),),
    )


def _written(reading: Reading) -> str:
    if reading.parents:
        return ".".join(map(str, (*reading.parents, reading.number)))
    return format_label(reading.series, reading.number)
