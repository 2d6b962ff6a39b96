"""Section and list labels that are repeated, skipped or out of order."""

import re
from collections.abc import Iterator

from ratebook.document.numbering import format_label
from ratebook.document.walk import block_text, notes
from ratebook.findings import Finding, Severity
from ratebook.inference.places import around
from ratebook.inference.schedules import Break, Schedule, number_of
from ratebook.inference.subject import Subject
from ratebook.notation.identifiers import cites_a_number
from ratebook.read.structure.labels import Reading
from ratebook.read.structure.nesting import Node

_MOST_SKIPPED = 2
_SAME_INDENT = 12.0  # points
_NEARBY_NODES = 3  # a heading that was misread can part a list from its first item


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
            if fault.before and fault.before is reported and _is_mistyped(fault.before):
                continue
            if _is_a_slip(schedule, fault):
                reported = fault.node
                yield _finding(subject, schedule, fault)
            else:
                subject.tally["labels"] -= 1
                subject.tally["labels_unclear"] += 1


def _is_a_slip(schedule: Schedule, fault: Break) -> bool:
    """Is a fault the likeliest cause? Lists also start again, interleave, and hide items in tables."""
    node, before = fault
    if before is None:
        goes_on = [number_of(each) for each in node.run[:2]] == [2, 3]
        return goes_on and not _is_elsewhere(schedule, fault, 1)
    if _is_mistyped(node):
        return not _is_elsewhere(schedule, fault, number_of(before) + 1)
    if number_of(node) == number_of(before):
        first, second = schedule.paragraph(before), schedule.paragraph(node)
        is_carried_over = first.origin.page < second.origin.page and block_text(first) == block_text(second)
        return number_of(node) > 1 and not is_carried_over and _are_alike(schedule, before, node)
    skipped = range(number_of(before) + 1, number_of(node))
    if not 0 < len(skipped) <= _MOST_SKIPPED or not _are_alike(schedule, before, node):
        return False
    return not any(_is_elsewhere(schedule, fault, number) for number in skipped)


def _is_mistyped(node: Node) -> bool:
    """Would the list be in order with another label here?"""
    place = node.run.index(node)
    return (
        0 < place < len(node.run) - 1 and number_of(node.run[place + 1]) == number_of(node.run[place - 1]) + 2
    )


def _are_alike(schedule: Schedule, before: Node, node: Node) -> bool:
    """Do they belong to one list, as far as their pages and their words show?"""
    first, second = schedule.paragraph(before), schedule.paragraph(node)
    if not first.content or not second.content:
        return False  # the blanks of a form
    if first.origin.box and second.origin.box and first.origin.page == second.origin.page:
        return abs(first.origin.box[0] - second.origin.box[0]) < _SAME_INDENT
    return True


def _is_elsewhere(schedule: Schedule, fault: Break, number: int) -> bool:
    """Is the missing label there after all: in a table, after another label, or under another heading?"""
    node, before = fault
    assert node.reading is not None
    label = _written(node.reading._replace(number=number))
    start = before.index if before else node.parent.index if node.parent else 0
    nearby = [n.index for n in schedule.nodes if n.index < start][-_NEARBY_NODES:] if not before else []
    between = schedule.blocks[min((start, *nearby)) : node.index + 1]
    text = "\n".join(map(block_text, (*between, *(line for note in notes(between) for line in note.body))))
    counter = re.escape(label.split()[-1].strip("()."))
    marked = rf"\({counter}\)|{counter}[.)]" if not node.reading.parents else rf"{counter}\.?"
    written = re.finditer(rf"(?<![\w.,$(-])(?:{marked})(?![\d,])|(?:^|\t){counter}(?=\s)", text, re.MULTILINE)
    return any(not cites_a_number(text[max(match.start() - 20, 0) : match.start()]) for match in written)


def _finding(subject: Subject, schedule: Schedule, fault: Break) -> Finding:
    node, before = fault
    reading = node.reading
    assert reading is not None
    last = number_of(before) if before else 0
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
