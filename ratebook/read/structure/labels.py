"""Recognise the labels that people type, and split them from their text."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ratebook.document import Note, Paragraph, Span
from ratebook.document.content import cut, is_struck
from ratebook.document.numbering import roman
from ratebook.document.walk import text_of

BULLETS = "•◦▪■●○‣·➢◆❖\uf0b7\uf0a7"

_LABEL = re.compile(
    r"""(?:(?P<word>SECTION|Section|SEC\.|Sec\.|ARTICLE|Article|PART|Part|§)\s*)?
        (?P<open>\()?(?P<count>[0-9]{1,3}(?:\.[0-9]{1,2})*|[A-Z]{1,7}|[a-z]{1,7})(?P<close>[.):]|\.\))?\*{0,2}""",
    re.VERBOSE,
)
_ROMANS = {roman(number): number for number in range(1, 90)}
_SPACE = re.compile(r"\s+|$")
_LONGEST_LABEL = 40  # an old and a new label side by side
_LONGEST_STRUCK = 14


class Reading(NamedTuple):
    """One way to count a label: `(i)` is the first of `(i)` or the ninth of `(a)`."""

    series: str  # its first label: `SECTION I.`, `(a)`, `1.1`
    number: int
    parents: tuple[int, ...] = ()  # of a decimal label: 2.1.3 is the third under (2, 1)


@lru_cache(maxsize=4096)
def readings(label: str) -> tuple[Reading, ...]:
    """Every way to count the label; none if it is no label."""
    if len(label) == 1 and label in BULLETS:
        return (Reading(label, 0),)
    match = _LABEL.fullmatch(label)
    if match is None:
        return ()
    word, opening, count, closing = (part or "" for part in match.group("word", "open", "count", "close"))
    if (opening and closing != ")") or (closing == ":" and not word):
        return ()
    if "." in count:
        *parents, number = map(int, count.split("."))
        return () if ")" in closing else (Reading(".".join("1" * (len(parents) + 1)), number, (*parents,)),)
    if not (word or closing or count.isdigit()):
        return ()
    before, after = (f"{word.upper()} ", ".") if word else (opening, closing)
    return tuple(Reading(before + first + after, number) for first, number in _counts(count))


def _counts(count: str) -> list[tuple[str, int]]:
    if count.isdigit():
        return [("1", int(count))]
    as_roman, as_letter = ("I", "A") if count.isupper() else ("i", "a")
    counts = [(as_roman, _ROMANS[count.upper()])] if count.upper() in _ROMANS else []
    places = [ord(letter) - ord("A") + 1 for letter in count.upper()]
    if len(set(places)) == 1 and len(places) <= 2:
        counts.append((as_letter, places[0] + 26 * (len(places) - 1)))
    elif len(places) == 2 and count.isupper() and abs(places[0] - places[1]) == 1:
        # A relettered heading whose marks were lost: `ED.` was E and is now D.
        counts += [(as_letter, place) for place in places]
    return counts


def is_doubtful(label: str) -> bool:
    """Might this be a figure (`1.5`, `30`) or a reference (`Section 4`) that happens to come first?"""
    return re.fullmatch(r"\d+(\.\d+)?|(Section|Sec\.|Article|Part|§)\s*[\w.]*\w", label) is not None


def starts_with_label(text: str) -> bool:
    words = [word.rstrip("*~") for word in text.split(maxsplit=2)[:2]]
    return any(readings(label) and not is_doubtful(label) for label in (*words[:1], " ".join(words)))


def split_label(paragraph: Paragraph) -> Paragraph | None:
    """The paragraph with its typed label set apart, or None. A struck label stays beside its successor."""
    text = text_of(paragraph.content)
    indent = len(text) - len(text.lstrip())
    head = [p for p in cut(paragraph.content, 0, indent + _LONGEST_LABEL) if isinstance(p, Span)]
    struck = [is_struck(span) for span in head for _ in span.text]
    only_old: Paragraph | None = None
    for space in _SPACE.finditer(text, indent):
        end = space.start()
        if end > len(struck):
            break
        new = "".join(c for c, gone in zip(text[:end], struck, strict=False) if not gone).strip()
        old = "".join(c for c, gone in zip(text[:end], struck, strict=False) if gone).strip()
        if len(old) > _LONGEST_STRUCK:
            break
        if new.count(" ") > 1:
            break
        if readings(new):
            return split_at(paragraph, end)
        if not new and readings(old):
            only_old = only_old or split_at(paragraph, end)
    return only_old


def split_at(paragraph: Paragraph, end: int) -> Paragraph | None:
    """Make a label of the first `end` characters, unless accepting or rejecting would then read otherwise."""
    text = text_of(paragraph.content)
    start = len(text) - len(text[end:].lstrip())
    indent = len(text) - len(text.lstrip())
    if any(isinstance(piece, Note) for piece in cut(paragraph.content, 0, start)):
        return None
    label = tuple(piece for piece in cut(paragraph.content, indent, end) if isinstance(piece, Span))
    space = [piece for piece in cut(paragraph.content, end, start) if isinstance(piece, Span)]
    for survives in (lambda span: not is_struck(span), lambda span: span.mark.in_old):
        if space and any(map(survives, label)) and not any(map(survives, space)):
            return None
    return replace(paragraph, label=label, content=cut(paragraph.content, start))
