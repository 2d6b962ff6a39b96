"""Find the scheme, and the fewest attributes, with which the compiler generates the original's labels."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ratebook.document.numbering import LEGAL
from ratebook.importer.draft import Draft, Form
from ratebook.importer.parts import Part, Section
from ratebook.read.structure.labels import readings
from ratebook.sources.labels import SCHEMES, assign_labels

Scheme = tuple[str, ...]

_COUNT = re.compile(r"[A-Za-z0-9]+(?:\.\d+)*(?=\W*$)")


def number_parts(parts: Sequence[Part], draft: Draft) -> object:
    """Set every section's attributes, and return the cycle's `numbering`. A part may get its own."""
    own = {part: _scheme(part.sections.values()) for part in parts}
    candidates = [_scheme(s for part in parts for s in part.sections.values()), *own.values()]
    costs = {
        scheme: [_number(part, scheme, draft) for part in parts]
        for scheme, _ in Counter(candidates).most_common(3)
    }
    common = min(costs, key=lambda scheme: sum(costs[scheme]))
    for part, cost in zip(parts, costs[common], strict=True):
        if _number(part, own[part], draft) + 1 < cost:
            part.fields["numbering"] = _setting(own[part])
        else:
            _number(part, common, draft)
    return _setting(common)


def _setting(scheme: Scheme) -> object:
    return next((name for name, known in SCHEMES.items() if known == scheme), scheme)


def _scheme(sections: Iterable[Section]) -> Scheme:
    """At each depth, the series that most lists there count in."""
    votes: dict[int, Counter[str]] = defaultdict(Counter)
    for section in sections:
        if section.numbered.bulleted or section is not section.series[0]:
            continue
        styles = Counter(style for sibling in section.series for style, _ in _styles(sibling.label))
        styles = Counter(
            {s: n for s, n in styles.items() if not re.search(r"\d\.1", s) or s in ("1.1", "1.1.")}
        )
        if styles or not section.is_item:
            weight = 1 if section.is_item else len(section.series) + 1
            votes[section.numbered.level][styles.most_common(1)[0][0] if styles else ""] += weight
    scheme: list[str] = []
    for level in range(1, max(votes, default=0) + 1):
        scheme.append(votes[level].most_common(1)[0][0] if votes[level] else "")
        if scheme[-1].startswith("1.1"):
            break  # the last level of a scheme goes on for decimals
    if scheme and tuple(scheme) == LEGAL[: len(scheme)]:
        return LEGAL
    return tuple(scheme) if any(scheme) else SCHEMES["none"]


def _styles(label: str) -> list[tuple[str, int]]:
    """Each series that the label could belong to, by its first label, and its place in it."""
    found = []
    for reading in sorted(readings(label), key=lambda reading: reading.number):
        first = _COUNT.search(reading.series)
        if first and reading.number and not reading.parents:
            found.append((_COUNT.sub(first.group(), label), reading.number))
        elif reading.parents and reading.number:
            # Only a bare decimal can follow its parent; `Section 2.1` keeps the parent's number as typed.
            found += [("1.1" + "." * label.endswith("."), reading.number)] if label[0].isdigit() else []
            found.append((re.sub(r"\d+(?=\W*$)", "1", label), reading.number))
    return found


def _number(part: Part, scheme: Scheme, draft: Draft) -> int:
    """Set the part's attributes for this scheme, and return how many it takes."""
    counters: dict[int, tuple[str | None, int, int]] = {}  # for each series: its style, count and length
    for section in part.sections.values():
        style, count, place = counters.get(id(section.series), (None, 0, 0))
        label = section.label if draft.form(section.block) < Form.BARE else ""
        if section.numbered.bulleted:
            attributes, label = {}, "•"
        elif not label:
            attributes = {"-": ""} if _generated(section, scheme, style, count + 1) else {}
        else:
            attributes = _attributes(section, section.series[place + 1 : place + 2], scheme, style, count)
        count = int(attributes.get("start", count + ("-" not in attributes)))
        counters[id(section.series)] = (attributes.get("style", style), count, place + 1)
        section.numbered.attributes, section.numbered.label = attributes, label
    return sum(len(section.numbered.attributes) for section in part.sections.values())


def _attributes(
    section: Section, following: Sequence[Section], scheme: Scheme, style: str | None, count: int
) -> dict[str, str]:
    def choices() -> Iterator[dict[str, str]]:
        """Those that print this label, the simplest first."""
        for own, number in [(style, count + 1), *styles]:
            for series in dict.fromkeys((style, own)):
                if _generated(section, scheme, series, number) == section.label:
                    restyled = {"style": series} if series and series != style else {}
                    yield restyled | ({"start": str(number)} if number != count + 1 else {})
        yield {"label": section.label}

    def leads_on(choice: dict[str, str]) -> bool:
        number = int(choice.get("start", count + 1)) + 1
        series = choice.get("style", style)
        return any(_generated(s, scheme, series, number) == s.label for s in following)

    styles = _styles(section.label)
    options = list(choices())
    return options[0] and next(filter(leads_on, options), min(options, key=lambda o: "label" in o))


def _generated(section: Section, scheme: Scheme, style: str | None, number: int) -> str:
    trial = replace(section.numbered, attributes={"start": str(number)} | ({"style": style} if style else {}))
    assign_labels([trial], scheme)
    return trial.label
