"""Group a file's lines into paragraphs, tables and footnotes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ratebook.document import Role
from ratebook.read.structure.labels import readings, starts_with_label
from ratebook.read.structure.titles import looks_like_heading
from ratebook.read.text.inline import Fragment
from ratebook.read.text.tables import Grid, grid_at

_HEADING = re.compile(r" {0,3}(#{1,6}) +(?=\S)")
_BULLET = re.compile(r"\s*[-*+] +(?=\S)")
_QUOTE = re.compile(r" {0,3}> (?![\s\d$\\=])")  # `> 100 kW` is a band, not a quotation
_NOTE = re.compile(r" {0,3}\[\^([^][\s]{1,40})\]: *")
_RULE = re.compile(r"\s*(?:-{3,}|={3,}|\*{3}|- - -|\* \* \*|```\w*|>)\s*")
_FORMULA = re.compile(r"\$\$(?:\\.|[^$\\])+\$\$", re.DOTALL)
_CONTENTS_ENTRY = re.compile(r"(?:\.{3}|\. \. \.|…|\t)\s*\d+\s*$")
_ENDS_CLAUSE = re.compile(r"(?:[.:;!?]|[,;] (?:and|or))[\"”’)*_~]*(?:</\w+>)*\s*$")
_ENDS_IN_AMOUNT = re.compile(r"(?:\d[,.]\d+|\$ ?\d+|\$ ?-)\)?\s*$")
_WIDEST_WRAP = 130  # a longer line was not wrapped by hand
_LONGEST_HEADING = 50  # a longer line of capitalised words may be the start of a sentence
_SHORT_LINE = 0.6  # of the next line's length: the writer ended it, not the margin


@dataclass
class Passage:
    """The lines of one paragraph, without the syntax that gave it its role."""

    lines: list[Fragment] = field(default_factory=list)
    role: Role = Role.BODY
    level: int = 0
    note: str = ""  # the name of the footnote that it belongs to


def passages(text: str) -> Iterator[Passage | Grid]:
    lines = [Fragment(line.replace("\f", " "), number) for number, line in enumerate(text.split("\n"), 1)]
    index, note = 0, ""
    while index < len(lines):
        line = lines[index]
        if not line.text.strip() or _RULE.fullmatch(line.text):
            index += 1
        elif grid := grid_at(lines, index):
            yield grid
            index, note = index + grid.lines, ""
        else:
            passage = _passage_at(lines, index)
            if note and line.text.startswith(("    ", "\t")):
                passage.note = note
            yield passage
            index, note = index + len(passage.lines), passage.note


def _passage_at(lines: Sequence[Fragment], start: int) -> Passage:
    passage = _opening(lines[start])
    if passage.role is Role.HEADING:
        return passage
    unclosed = _unclosed(lines[start].text, frozenset())
    for index in range(start + 1, len(lines)):
        line = lines[index]
        if index == start + 1 and passage.role is Role.BODY and re.fullmatch(r"(={3,}|-{3,})\s*", line.text):
            passage.role, passage.level = Role.HEADING, 1 if "=" in line.text else 2
        if passage.role is Role.QUOTE and (quote := _QUOTE.match(line.text)):
            line = line.part(quote.end())
        if not line.text.strip() or ("$$" not in unclosed and _interrupts(lines, index, line)):
            break
        if not unclosed and _starts_afresh(passage.lines[-1].text, line.text):
            break
        passage.lines.append(line.lstrip())
        unclosed = _unclosed(line.text, unclosed)
    if passage.role is Role.BODY and _FORMULA.fullmatch("\n".join(f.text for f in passage.lines).strip()):
        passage.role = Role.FORMULA
    return passage


def _opening(line: Fragment) -> Passage:
    if match := _HEADING.match(line.text):
        words = re.sub(r" #+$", "", line.text.rstrip())
        return Passage([line.part(match.end(), len(words))], Role.HEADING, len(match[1]))
    if match := _NOTE.match(line.text):
        return Passage([line.part(match.end())], note=match[1])
    if match := _BULLET.match(line.text):
        indent = len(line.text) - len(line.text.lstrip())
        return Passage([line.part(match.end())], Role.ITEM, 1 + indent // 2)
    if match := _QUOTE.match(line.text):
        return Passage([line.part(match.end())], Role.QUOTE)
    return Passage([line.lstrip()])


def _interrupts(lines: Sequence[Fragment], index: int, line: Fragment) -> bool:
    """Does this line begin a block of its own, even without an empty line above it?"""
    if _BULLET.match(line.text):
        # A wrapped sum can put its sign first: `$5 million` / `+ $2 million`.
        before = lines[index - 1].text
        in_sum = re.match(r"\s*. +\\?\$?\d[\d,.]*\d", line.text) and not _BULLET.match(before)
        return not in_sum or bool(_ENDS_CLAUSE.search(before))
    syntax = _HEADING.match(line.text) or _NOTE.match(line.text) or _QUOTE.match(line.text)
    return bool(syntax or _RULE.fullmatch(line.text) or line.text.startswith("$$") or grid_at(lines, index))


def _unclosed(line: str, before: frozenset[str]) -> frozenset[str]:
    return before ^ {pair for pair in ("~~", "**", "$$") if line.count(pair) % 2}


def _is_numbered_heading(line: str) -> bool:
    label, _, words = line.partition(" ")
    return bool(readings(label)) and not label.isdigit() and looks_like_heading(words.strip())


def _starts_afresh(previous: str, line: str) -> bool:
    """Tell a new paragraph from the next line of one that was wrapped."""
    if _CONTENTS_ENTRY.search(previous) or _CONTENTS_ENTRY.search(line) or previous.rstrip().endswith("$$"):
        return True
    if _ENDS_IN_AMOUNT.search(previous[-40:]) and _ENDS_IN_AMOUNT.search(line[-40:]):
        return True
    words, before = re.sub(r"^(?:[\s*~]|<\w+>)+", "", line), previous.strip()
    ended = bool(_ENDS_CLAUSE.search(before))
    short = len(before) < _SHORT_LINE * min(len(line), _WIDEST_WRAP)
    if _is_numbered_heading(words) and (ended or short or looks_like_heading(before)):
        return True
    if starts_with_label(words):
        return ended or short or before.isupper() or previous.endswith("  ") or starts_with_label(before)
    if previous.endswith(("  ", "\\")) or words[:1].islower():
        return False
    if before.isupper() and starts_with_label(before):
        return not words.isupper()
    if _is_numbered_heading(before) and not looks_like_heading(words) and len(before) < _LONGEST_HEADING:
        return True
    return short or (ended and len(before) > _WIDEST_WRAP)
