"""Find citations in a sentence: `section II.B.1.a.`, `GRSP II.U.3`, `sections 2.a.(1)-(5) and 3`."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

_COUNT = r"(?:[0-9]{1,4}|[IVX]{1,6}|[ivx]{1,6}|[A-Z]{1,2}|[a-z])(?![A-Za-z0-9]|[-‐'’][A-Za-z0-9]{2})"
_BRACKETED = r"\((?:[0-9]{1,2}|[ivx]{1,6}|[A-Za-z])\)"
_CITATION = rf"(?:{_COUNT}|{_BRACKETED})(?:\.{_COUNT}|\.?{_BRACKETED}){{0,12}}"
_NEXT = re.compile(
    rf"\.?(?:\s?[-–]\s?|,?\s+(?:and|or|through|to)\s+|,\s+)(?P<citation>{_CITATION})(?!,\d{{3}})"
)
_NOT_A_CITATION = re.compile(r"\s+(?:percent|days?|months?|years?|hours?|[MkG]Wh?|mills)\b|\s?%")
_A_WORD = re.compile(r"(?!II|IV|VI|IX|XI|AA)[A-Z]{2}|a")  # `in this section a customer`, `section OF`
_WORDS = r"(?:[Ss]ub)?(?:[Ss]ections?|[Pp]aragraphs?)|[Cc]lauses?|Sec\.|§§?"


@dataclass(frozen=True)
class Citation:
    parts: tuple[str, ...]  # II, B, 1, a
    start: int
    stop: int


@dataclass(frozen=True)
class Mention:
    """A word such as `section` or `GRSP`, and the citations that follow it."""

    word: str
    start: int
    citations: tuple[Citation, ...]


def mention_pattern(codes: Iterable[str]) -> re.Pattern[str]:
    """`codes` are those that may stand in place of the word `section`."""
    words = "|".join([_WORDS, *(re.escape(code) + "s?" for code in codes)])
    return re.compile(rf"(?<![\w-])(?P<word>{words})\s+(?P<citation>{_CITATION})")


def mentions(text: str, pattern: re.Pattern[str]) -> Iterator[Mention]:
    for match in pattern.finditer(text):
        citations = [Citation(_parts(match["citation"]), *match.span("citation"))]
        if _A_WORD.fullmatch(match["citation"]) and not text.startswith(".", match.end()):
            continue
        while more := _NEXT.match(text, citations[-1].stop):
            parts = _in_full(_parts(more["citation"]), citations[-1].parts, more["citation"])
            if not parts or _NOT_A_CITATION.match(text, more.end()) or _starts_clause(text, more):
                break
            citations.append(Citation(parts, *more.span("citation")))
        yield Mention(match["word"], match.start(), tuple(citations))


def _parts(citation: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\w+", citation))


def _in_full(parts: tuple[str, ...], before: tuple[str, ...], written: str) -> tuple[str, ...]:
    """After `2.a.(1)`, `(5)` is 2.a.(5). Nothing, if it is not of a kind with what came before."""
    if written.startswith("("):
        return (*before[:-1], *parts) if _kind(parts[0]) == _kind(before[-1]) else ()
    return parts if _kind(parts[0]) == _kind(before[0]) else ()


def _kind(part: str) -> tuple[bool, bool]:
    return part.isdigit(), part.isupper()


def _starts_clause(text: str, match: re.Match[str]) -> bool:
    """In `section 2.a, and (b) the rate`, the (b) numbers the sentence's own list."""
    follows = text[match.end() : match.end() + 12]
    loose = match["citation"] in ("a", "A", "I") or (match["citation"][0] == "(" and "," in match.group())
    return loose and re.match(r"\s+(?!above|below|of |and |or )\w", follows) is not None
