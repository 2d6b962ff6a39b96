"""Tell headings from sentences, and the titles of schedules from both."""

import re

CODE = r"[A-Z][A-Z0-9]{0,5}(?:[-‐‑–][A-Z0-9]{1,5})+(?:\.\d+)?"
_SHORT_CODE = r"(?!(?:OF|FOR|AND|TO|IN|BY|ON|PER|RATE|TYPE|NAME|FEES?)\b)[A-Z0-9]{1,4}"
_SCHEDULE = re.compile(
    rf"(?:[A-Z][A-Za-z]+ )?(?:SCHEDULE|Schedule|RIDER|Rider)\s+(?i:No\. )?(?:{CODE}|{_SHORT_CODE})"
    rf"|(?:RATE|Rate)\s+(?:{CODE}|{_SHORT_CODE}(?=:| [-–—] ))"
    r"|(?i:service classification no\.) \d{1,3}"
)
_ANNEX = re.compile(r"(?i:appendix|attachment|exhibit|annex)\s+(?:[A-Z]|\d{1,2}|[IVX]+)(?:-\d+)?")
_CODED = re.compile(r"[A-Z]{1,5}[-‐‑–]\d{1,4}(?:\.\d+)?")
_LABEL_END = re.compile(r"[.,:]?(?:\s+|$)")
_SMALL_WORDS = re.compile(
    r"a|an|and|are|as|at|be|below|by|due|for|from|if|in|into|is|not|of|on|or|per|than|that|the|through|to|under|with"
)
_LONGEST_HEADING = 160


def looks_like_heading(text: str) -> bool:
    """A short line in capitals or title case that does not end as a sentence or clause does."""
    if not text or len(text) > _LONGEST_HEADING or re.search(r"[.,;]$|[$=]|\d\.\d+$| (and|or|of|the)$", text):
        return False
    words = [w for w in re.findall(r"(?<![\w’'(-])[^\W\d_]+", text) if not _SMALL_WORDS.fullmatch(w)]
    capitals = sum(word[0].isupper() for word in words)
    return bool(words) and not text[0].islower() and capitals >= 0.8 * len(words)


def title_label(text: str, *, prominent: bool) -> str:
    """The label, if `text` is the title of a schedule or annex: `SCHEDULE PF-14`, `NT-12`, `Appendix A`."""
    for pattern in (_SCHEDULE, _ANNEX, _CODED):
        match = pattern.match(text)
        end = match and _LABEL_END.match(text, match.end())
        if not match or not end:
            continue
        name = text[end.end() :].lstrip("-–— ").partition("\n")[0]
        if pattern is _CODED:
            # Plenty of headings begin with a code; a schedule's own says that it is one.
            named = re.search(r"\b(rates?|service|schedule|rider)$", name, re.IGNORECASE)
            fits = not name or (named and looks_like_heading(name) and (name.isupper() or prominent))
        else:
            fits = not name or (looks_like_heading(name) and (prominent or text.isupper()))
        return text[: end.end()].rstrip() if fits else ""
    return ""


def is_blank_page_notice(text: str) -> bool:
    notice = r"\W*(this page (is |has been )?)?(intentionally left|left intentionally) blank\W*"
    return re.fullmatch(notice, text, re.IGNORECASE) is not None
