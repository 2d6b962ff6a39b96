"""Markdown that was pasted from Word, where characters that look like spaces and dashes are not."""

import re
from collections.abc import Iterator, Sequence

from ratebook.document import Origin
from ratebook.findings import Finding, Severity

_SPACES = "\u00a0\u2000-\u200a\u202f\u205f\u3000"
_INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff"
_GAP = rf"[ \t{_SPACES}{_INVISIBLE}]"
# What Markdown reads at the start of a line: indentation, then the marks of a heading, an item or a note.
_MARKS = re.compile(
    rf"{_GAP}*(?:>{_GAP}*|(?:#{{1,6}}|[-+*]|\d{{1,9}}[.)]|\[\^[^\]\s]+\]:){_GAP}+)+|{_GAP}*(?:$|(?=\|))"
)
_TABLE_RULE = re.compile(rf"(?=.*\|)(?=.*[-–—])(?:[-–—|:]|{_GAP})+")
_TOKEN = re.compile(r"\{\{.*?\}\}")
_LOOKALIKES = (
    (re.compile(r"\s*([•●▪◦·\uf0a7\uf0b7]|o(?=\t))\s"), "a bullet", "begin each item with `- `"),
    (re.compile(r" {0,3}(#{2,6})[^\W\d]"), "a heading", "put a space after the `#` signs"),
)


def as_typed(lines: Sequence[str]) -> list[str]:
    """With plain spaces, dashes and quotes wherever they are syntax. The words keep theirs."""
    return [line if line.isascii() else _plain(line) for line in lines]


def lookalikes(lines: Sequence[str], name: str) -> Iterator[Finding]:
    """The first line of each kind that was meant as markup, and prints as it stands."""
    for pattern, meant, hint in _LOOKALIKES:
        found = [(number, match) for number, line in enumerate(lines, 1) if (match := pattern.match(line))]
        for number, match in found[:1]:
            more = f" (and {len(found) - 1:,} more like it)" * (len(found) > 1)
            origin = Origin(name, number, match.start(1) + 1, len(match[1]))
            message = f"this looks like {meant}, but prints as ordinary text{more}"
            yield Finding("unread-markup", message, origin, Severity.WARNING, help=hint)


def _plain(line: str) -> str:
    if _TABLE_RULE.fullmatch(line):
        return re.sub("[–—]", "-", _spaced(line))
    marks = _MARKS.match(line)
    start = marks.end() if marks else 0
    return _spaced(line[:start]) + _TOKEN.sub(_plain_token, line[start:])


def _plain_token(token: re.Match[str]) -> str:
    """Text between straight quotes is printed, and stays as it is."""
    parts = re.split(r'("[^"]*")', token[0])
    parts[::2] = [re.sub("[“”]", '"', _spaced(part)) for part in parts[::2]]
    return "".join(parts)


def _spaced(text: str) -> str:
    return re.sub(f"[{_SPACES}]", " ", re.sub(f"[{_INVISIBLE}]", "", text))
