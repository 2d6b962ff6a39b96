"""Contents entries that differ from their headings."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from rapidfuzz.fuzz import ratio

from ratebook.document import Paragraph, Role
from ratebook.document.walk import block_text, text_of
from ratebook.findings import Finding, Severity
from ratebook.inference.subject import Subject
from ratebook.read.structure.contents import comparable, parse_entry
from ratebook.read.structure.labels import readings
from ratebook.read.structure.titles import title_label

_LINES_OF_A_TITLE = 4
_ALIKE = 60  # of 100


@dataclass(frozen=True)
class _Heading:
    index: int
    paragraph: Paragraph
    label: str
    names: tuple[str, ...]  # its words; for a title, also with the lines under it, and those lines alone


def check_contents(subject: Subject) -> Iterator[Finding]:
    entries = [
        (index, block, *_split(listed.title))
        for index, block in enumerate(subject.blocks)
        if isinstance(block, Paragraph) and block.role is Role.CONTENTS
        if (listed := parse_entry(block_text(block).strip()))
    ]
    by_label: dict[str, list[_Heading]] = defaultdict(list)
    by_name: dict[str, list[_Heading]] = defaultdict(list)
    for heading in _headings(subject) if entries else ():
        by_label[heading.label].append(heading)
        by_name[heading.names[0]].append(heading)
    unlabelled = {
        comparable(passage.text): passage.block
        for passage in (subject.passages if entries else ())
        if passage.paragraph.role is Role.HEADING and not passage.paragraph.label
    }
    position, last_entry = 0, 0  # the heading of the entry before: the next one is expected after it
    for index, entry, label, name in entries:
        position = position if index - last_entry <= _LINES_OF_A_TITLE else index
        last_entry = index
        if not label or unlabelled.get(comparable(label + name), 0) > index:
            continue
        subject.tally["contents_entries"] += 1
        namesakes = [h for h in by_label[comparable(label)] if h.index > position]
        same = [heading for heading in namesakes if comparable(name) in heading.names]
        alike = [h for h in namesakes if ratio(h.names[0], comparable(name)) >= _ALIKE]
        nearest = min((*same, *alike), key=lambda heading: heading.index, default=None)
        if same and (nearest is same[0] or not _is_next(subject, position, nearest)):
            position = same[0].index
            continue
        relabelled = [heading for heading in by_name[comparable(name)] if heading.index > position]
        meant = nearest or next(iter(relabelled or namesakes), None)
        position = nearest.index if nearest else position
        yield _finding(subject, entry, f"{label} {name}", meant)


def _is_next(subject: Subject, position: int, heading: _Heading | None) -> bool:
    """Does the heading stand in the schedule of the entry before, or is it a title itself?"""
    if heading is None:
        return False
    crossed = [schedule for schedule in subject.schedules if position < schedule.start < heading.index]
    return heading.paragraph.role is Role.TITLE or not crossed


def _split(title: str) -> tuple[str, str]:
    words = title.split()
    for count in (2, 1):
        label = " ".join(words[:count])
        if len(words) > count and (readings(label) or title_label(label, prominent=True) == label):
            return label, " ".join(words[count:])
    return "", title


def _headings(subject: Subject) -> Iterator[_Heading]:
    for index, block in enumerate(subject.blocks):
        if not isinstance(block, Paragraph) or not block.label or block.role is Role.CONTENTS:
            continue
        names = [comparable(text_of(block.content))]
        for line in subject.blocks[index + 1 : index + _LINES_OF_A_TITLE]:
            if not isinstance(line, Paragraph) or line.label:
                break
            words = comparable(text_of(line.content))
            names += [words, names[-1] + words] if block.role is Role.TITLE else [names[-1] + words]
        yield _Heading(index, block, comparable(text_of(block.label)), tuple(names))


def _finding(subject: Subject, entry: Paragraph, listed: str, heading: _Heading | None) -> Finding:
    if heading is None:
        message = f"the contents list “{listed}”, but no such heading follows"
        return Finding("contents-mismatch", message, entry.origin, Severity.WARNING, found=listed)
    actual = " ".join(block_text(heading.paragraph).split())[:200]
    origin = heading.paragraph.origin
    where = f"page {origin.page}" if origin.page else f"line {origin.line}" if origin.line else ""
    return Finding(
        "contents-mismatch",
        f"the contents list “{listed}”, but the heading reads “{actual}”",
        entry.origin,
        Severity.WARNING,
        subject.section(heading.index),
        expected=actual,
        found=listed,
        notes=(f"the heading is at {where}",) if where else (),
    )
