"""Compare what stands outside the body: running heads, stamps and contents.

Honest versions differ there too, so a difference is a warning, unless an amount or a sentence changed.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from rapidfuzz import fuzz

from ratebook.document import Origin, Paragraph, Role, Style
from ratebook.document.walk import block_text
from ratebook.findings import Counterpart, Finding, Severity
from ratebook.notation.continued import is_continued, without_continued
from ratebook.notation.dates import find_dates
from ratebook.notation.running_text import find_figures
from ratebook.verify.characters import key
from ratebook.verify.comparison import Comparison
from ratebook.verify.contents import is_named_in, parse_entry
from ratebook.verify.faults import origin_of, quoted
from ratebook.verify.page_edges import Surplus
from ratebook.verify.page_numbers import IMPRINT, PageNumbers
from ratebook.verify.pieces import BOTH, Piece, Side
from ratebook.verify.priority import amounts_in
from ratebook.verify.reading import Reading

_LEGEND = re.compile(r"legend\b\D*$", re.IGNORECASE)
_PAGE = re.compile(r"\bpage\b(?: \d+)?(?: of\b(?: \d+)?)?|(?:\b[A-Z]{1,3}-)?\b\d+ of \d+", re.IGNORECASE)
_TITLES = (Role.TITLE, Role.COVER_TITLE)
_MOST_QUOTED = 4
_LONGEST_CAPTION = 4  # words
_SAME_LINE = 75  # likeness, of 100, of two lines without their digits
# Words in lower case.
_SHORTEST_SENTENCE = 5
_SHORTEST_LINE = 2


@dataclass(frozen=True)
class _Head:
    """A running head or foot, or a part of one between tabs."""

    text: str
    origin: Origin
    underlined_too: str  # its text if its underlines are no marks

    @cached_property
    def keys(self) -> set[str]:
        return {key(_PAGE.sub("", text)).strip("-|·,") for text in (self.text, self.underlined_too)}


def furniture_findings(comparison: Comparison) -> Iterator[Finding]:
    yield from _contents(comparison)
    own = _heads(comparison.found, comparison.furniture[0])
    others = _heads(comparison.expected, comparison.furniture[1])
    if comparison.version.is_plain_text and not others:
        return
    titles, counts = _titles(comparison), Counter(head.text for head in own)
    extra, missing = _lacking(own, others), _lacking(others, own)
    for head, other in (*_pairs(extra, missing), *_on_other_pages(comparison, own, others)):
        recurs = (
            not head.origin.page or counts[head.text] > 1 or len(comparison.found.subject.layout.pages) == 1
        )
        if finding := _changed(comparison, head, other, recurs=recurs):
            yield finding
            extra, missing = ([h for h in heads if h not in (head, other)] for heads in (extra, missing))
    # A head often repeats the title of the part that it stands over.
    extra = [
        head
        for head in extra
        if not _words(IMPRINT.sub(" ", head.text.lower())) <= titles | _all_words(head, others)
    ]
    extra = [head for head in extra if not _continues(head, comparison.found)]
    missing = [head for head in missing if not _continues(head, comparison.expected)]
    lone = {head.text for head in (*extra, *missing)}
    known = " ".join([*titles, *(head.text for head in (*own, *others) if head.text not in lone)])
    for head in (*extra, *missing):
        if any(amount not in known for amount in amounts_in(head.text, money_only=True)):
            yield _lone_amount(comparison, head, is_extra=head in extra)
    if extra or missing:
        expected, found = _listed(missing), _listed(extra)
        here, there = (quoted(text) if text else "nothing" for text in (found, expected))
        message = f"the running heads have {here} where those of {comparison.version.name} have {there}"
        origin = next((head.origin for head in (*extra, *own)), Origin(comparison.found.subject.name))
        counterpart = Counterpart(missing[0].origin) if missing else None
        yield Finding(
            "running-head-differs",
            message,
            origin,
            Severity.WARNING,
            expected=expected,
            found=found,
            counterpart=counterpart,
        )


def _continues(head: _Head, reading: Reading) -> bool:
    """Whether it only says which heading or table of the body goes on."""
    return is_continued(head.text) and key(without_continued(head.text)) in reading.keys


def _all_words(head: _Head, others: list[_Head]) -> set[str]:
    """An imprint may be joined to a head that the version has."""
    return _words(" ".join(other.text for other in others)) if IMPRINT.search(head.text.lower()) else set()


def _heads(reading: Reading, surplus: list[Surplus]) -> list[_Head]:
    subject = reading.subject
    numbers = [(line, line[0].page, reading.key_of(line)) for line in subject.furniture_of("page-number")]
    pages = PageNumbers((each[1:] for each in numbers), max(subject.layout.pages, default=0))
    unproved = [
        line for line, page, letters in numbers if "/" in letters and not pages.is_alone(page, letters)
    ]
    lines = [
        *subject.furniture_of("running"),
        *(line.pieces for line in surplus if line.is_running_head),
        *unproved,
    ]
    heads = []
    for part in (part for line in lines if line[0] not in reading.index_of for part in _parts(line, reading)):
        text = _text([piece for piece in part if reading.keeps(piece)])
        drawn = [p for p in part if reading.keeps(p) or (p.sides is BOTH and Style.STRIKE not in p.style)]
        if text and not _LEGEND.match(_text([piece for piece in part if piece.is_kept(Side.NEW)])):
            heads.append(_Head(text, origin_of(part, subject), _text(drawn)))
    return heads


def _parts(line: list[Piece], reading: Reading) -> Iterator[list[Piece]]:
    if _LEGEND.match(_text(line)):
        return
    segment_of, start = reading.subject.layout.segment_of, 0
    for index, piece in enumerate(line, 1):
        if (
            index == len(line)
            or "\t" in piece.source
            or segment_of.get(piece) is not segment_of.get(line[index])
        ):
            yield line[start:index]
            start = index


def _text(pieces: Sequence[Piece]) -> str:
    return " ".join("".join(piece.text for piece in pieces).split())


def _lacking(heads: list[_Head], others: list[_Head]) -> list[_Head]:
    """Each head once that the others do not have, whether as a part of one line or as several lines."""
    known = sorted({letters for other in others for letters in other.keys if letters}, key=len, reverse=True)
    joined = "\0".join(known)

    def is_there(letters: str) -> bool:
        before = r"(?<![\d$])(?<!\d[.,])" * letters[:1].isdigit()
        if re.search(before + re.escape(letters) + r"(?![.,]?\d)" * letters[-1:].isdigit(), joined):
            return True
        for part in known:
            letters = letters.replace(part, "") if any(map(str.isalpha, part)) else letters
        return not letters.strip("-|·,") or letters in known

    distinct = {head.text: head for head in reversed(heads)}
    return [head for head in reversed(distinct.values()) if not any(map(is_there, head.keys))]


def _likeness(head: _Head, other: _Head) -> float:
    a, b = (re.sub(r"[\d.,]+", "#", key(own.text)) for own in (head, other))
    return max(fuzz.ratio(a, b), fuzz.partial_ratio(a, b) - 10 if min(len(a), len(b)) > 12 else 0)


def _pairs(extra: list[_Head], missing: list[_Head]) -> Iterator[tuple[_Head, _Head]]:
    """The lines that are the same but for a change."""
    left = list(missing)
    for head in extra:
        other = max(left, key=lambda other: _likeness(head, other), default=None)
        if other and _likeness(head, other) >= _SAME_LINE:
            left.remove(other)
            yield head, other


def _on_other_pages(
    comparison: Comparison, own: list[_Head], others: list[_Head]
) -> Iterator[tuple[_Head, _Head]]:
    """Both files have the line, but the version has another on the pages with this page's text."""
    found, expected = comparison.found, comparison.expected
    if not (found.subject.is_printed and expected.subject.is_printed and len(expected)):
        return
    by_page = defaultdict(list)
    bodies: defaultdict[int, list[Piece]] = defaultdict(list)
    for other in others:
        by_page[other.origin.page].append(other)
    for piece in found.pieces:
        bodies[piece.page] += [] if piece.place.call else [piece]
    everywhere = {letters for other in others for letters in other.keys}
    for head in own:
        if head.keys & everywhere and any(map(str.isdigit, head.text)) and bodies[head.origin.page]:
            there = comparison.alignment.opposite(found.letters_of(bodies[head.origin.page]))
            first, last = (expected.piece_at(at).page for at in (there.start, there.stop - 1))
            near = [other for page in range(first, last + 1) for other in by_page[page]]
            yield from _pairs(_lacking([head], near), near)


def _changed(comparison: Comparison, head: _Head, other: _Head, *, recurs: bool) -> Finding | None:
    """A finding of its own, for a changed amount, sentence or date."""
    amounts = [amounts_in(own.text) for own in (head, other)]
    dates = [[own.text[start:stop] for start, stop, _ in find_dates(own.text)] for own in (head, other)]
    words = min(sum(map(str.islower, own.text.split())) for own in (head, other))
    # A line that does not recur may well be the body's first or last.
    is_sentence = words >= (_SHORTEST_SENTENCE if recurs else _SHORTEST_LINE)
    figures = [
        [own.text[figure.start : figure.stop] for figure in find_figures(own.text)] for own in (head, other)
    ]
    undated = {re.sub(r"\d", "", key(own.text)) for own in (head, other)}
    if amounts[0] != amounts[1]:
        severity, (found, expected) = Severity.ERROR, _differing(*amounts)
    elif is_sentence and figures[0] != figures[1]:
        severity, (found, expected) = Severity.ERROR, _differing(*figures)
    elif dates[0] != dates[1] and all(dates):
        severity, (found, expected) = Severity.WARNING, _differing(*dates)
    elif is_sentence and len(undated) > 1 and fuzz.ratio(*undated) >= _SAME_LINE:
        severity, found, expected = Severity.ERROR, head.text, other.text
    else:
        return None
    here, there = (quoted(text) if text else "nothing" for text in (found, expected))
    version = f"the {comparison.side.word} version"
    message = f"a running head or foot has {here} where {version} has {there}, with no mark"
    code = comparison.side.code if severity is Severity.ERROR else "running-head-differs"
    counterpart = Counterpart(other.origin, other.text)
    return Finding(
        code, message, head.origin, severity, "", expected, found, head.text, counterpart=counterpart
    )


def _differing(own: list[str], other: list[str]) -> tuple[str, str]:
    found, expected = ([each for each in a if each not in b] for a, b in ((own, other), (other, own)))
    return (" ".join(found), " ".join(expected)) if found or expected else (" ".join(own), " ".join(other))


def _lone_amount(comparison: Comparison, head: _Head, *, is_extra: bool) -> Finding:
    files = ("the redline", f"the {comparison.side.word} version")[:: 1 if is_extra else -1]
    message = f"{files[0]} has {quoted(head.text)} in a running head or foot, and {files[1]} does not"
    finding = Finding(comparison.side.code, message, head.origin, expected="", found=head.text)
    if is_extra:
        return finding
    redline = Origin(comparison.found.subject.name)
    return replace(
        finding, origin=redline, expected=head.text, found="", counterpart=Counterpart(head.origin)
    )


def _contents(comparison: Comparison) -> Iterator[Finding]:
    """An entry that names no heading says something of its own, so the other file must have it."""
    readings = comparison.found, comparison.expected
    lone: list[list[_Head]] = []
    for own, other in (readings, readings[::-1]):
        lines = (line for line in own.subject.contents if line[0] not in own.index_of)
        known = "".join([*(other.key_of(line) for line in other.subject.contents), "\0", other.keys])
        strays = (
            line for line in lines if own.key_of(line) not in known and not _names_heading(line, own, other)
        )
        lone.append([_Head(_text(list(filter(own.keeps, s))), origin_of(s, own.subject), "") for s in strays])
    if any(lone):
        found, expected = map(_listed, lone)
        here, there = (quoted(text) if text else "nothing" for text in (found, expected))
        message = f"the contents have {here} where those of {comparison.version.name} have {there}"
        origin = lone[0][0].origin if lone[0] else Origin(comparison.found.subject.name)
        yield Finding(
            "running-head-differs", message, origin, Severity.WARNING, expected=expected, found=found
        )


def _names_heading(line: list[Piece], own: Reading, other: Reading) -> bool:
    """Contents go out of date, so the heading may be the other file's. A caption such as `Page` passes."""
    kept = [piece for piece in line if own.keeps(piece)]
    entry = parse_entry(kept)
    title = entry[0] if entry else own.key_of(kept)
    is_caption = entry is None and len(_text(kept).split()) <= _LONGEST_CAPTION
    if is_caption or is_named_in(title, own.keys) or is_named_in(title, other.keys):
        return True
    # A redline's contents are often generated from its new headings, and carry no marks.
    return is_named_in(title, key("".join(piece.text for piece in own.pieces if piece.is_kept(Side.NEW))))


def _titles(comparison: Comparison) -> set[str]:
    blocks = (block for s in (comparison.found.subject, comparison.version) for block in s.document.blocks)
    return _words(" ".join(block_text(b) for b in blocks if isinstance(b, Paragraph) and b.role in _TITLES))


def _words(text: str) -> set[str]:
    return set(re.findall(r"[$(-]*\w+(?:[.,]\d+)*%?", text.lower())) - {"page", "of"}


def _listed(heads: list[_Head]) -> str:
    distinct = list(dict.fromkeys(head.text for head in heads))
    more = f" and {len(distinct) - _MOST_QUOTED} more" if len(distinct) > _MOST_QUOTED else ""
    return " / ".join(distinct[:_MOST_QUOTED]) + more
