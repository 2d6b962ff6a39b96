"""The ways in which a heading, a table or a sheet says that it is continued."""

import re

_WORD = r"con(?:tinued|t['’]d\.?|['’]t(?:d|\.)?|td?\.)"
CONTINUED = re.compile(
    rf"[(\[]\s*(?:{_WORD}|contd?)(?:\s+(?:on|from|to)\s[^()\[\]]{{1,40}})?\s*[)\]]"
    rf"|(?:[-–—,:]\s*|^\s*){_WORD}(?:\s+(?:on|from)\s+(?:\w+\s+)?(?:page|sheet|leaf)\b.{{0,16}})?\s*$"
    r"|\bcont['’]d\b\.?",
    re.IGNORECASE,
)


def is_continued(text: str) -> bool:
    return CONTINUED.search(text) is not None


def without_continued(text: str) -> str:
    """`RATES: (Continued)` is `RATES:`."""
    return " ".join(CONTINUED.sub(" ", text).split())
