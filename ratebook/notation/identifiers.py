"""Numbers that name a thing and measure nothing: sheet, revision, docket and telephone numbers."""

import re
from collections.abc import Iterator

from ratebook.notation.dates import MONTH

_TELEPHONE = (
    r"(?<![\w$.,-])(?:(?:\+?1[-. ]?)?\([2-9]\d\d\)\s?\d{3}[-. ]\d{4}"
    r"|(?:\+?1[-. ])?[2-9]\d\d(?:[-/ ]\d{3}-|\.\d{3}\.)\d{4})(?![\w%]|[.,]\d)"
)
_CODE = r"(?:[A-Z]{1,4}[-.]?)?\d\w*(?:[-./]\w+)*(?![\w%¢]|[.,]\d)"
_NUMBER_SIGN = r"(?:(?i:nos?\b\.?|number\b)|#)"
# `Case`, `order` and `decision` are ordinary words too, and need their capital.
_NAMED = (
    r"\b(?:(?i:sheets?|leaf|leaves|revision|dockets?|supplement|advice(?:\s+letter)?|p\.?\s?o\.?\s+box)\b"
    rf"|(?:Case|Order|Decision|Resolution|Rev|Suite|CASE|ORDER|DECISION|RESOLUTION|REV)\b\.?)\s*{_NUMBER_SIGN}?"
    r"|\b(?i:nos?)\.|#"
)
_IDENTIFIER = re.compile(
    rf"(?P<telephone>{_TELEPHONE})|(?:{_NAMED}) ?:? ?(?P<code>{_CODE})"
    r"|\b(?P<ordinal>\d+(?i:st|nd|rd|th))(?=\s+(?i:revised|revision)\b)"
)
_CITING_WORD = re.compile(
    r"(?:§|\b(?:sections?|paragraphs?|articles?|tables?|schedules?|appendix|attachment|exhibit|lines?|pages?"
    r"|parts?|items?|sheets?|tier|band|step|rule|order|docket|version|revision|nos?\.|number|FY|CFR|U\.S\.C\."
    rf"|{MONTH}))(?: ?[\d.()]+,? (?:and |or |through |to )?)* ?$",
    re.IGNORECASE,
)


def find_identifiers(text: str) -> Iterator[tuple[int, int]]:
    """Where each number stands, without the words that say what it is."""
    return (match.span(match.lastgroup or 0) for match in _IDENTIFIER.finditer(text))


def cites_a_number(before: str) -> bool:
    """Whether these words end as a citation begins. That is weaker evidence: `per page 0.25` is a price."""
    return _CITING_WORD.search(before) is not None
