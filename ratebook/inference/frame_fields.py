"""Read the lines of a tariff sheet's frame: `5th Revised Sheet No. 18.00`, `Effective: July 1, 2024`."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, fields, replace
from datetime import date
from functools import lru_cache

from ratebook.notation.continued import without_continued
from ratebook.notation.dates import MONTH, YEAR, find_dates
from ratebook.notation.ordinals import ORDINAL, parse_ordinal

_NUMBER = r"(?:[A-Z]{1,6}[-.]?){0,2}\d+(?:[-.]?\w+){0,3}"
_REVISED = rf"(?:\b(?P<edition>{ORDINAL})\s+rev(?:ised|ision|\.)|\b(?P<original>original)\b)"
_SHEET = re.compile(
    rf"(?i:\b(?:sheet|leaf)\b\s*(?P<sign>no\b\.?|number|#)?:?|(?:revised|original)\s+(?:page\s*)?no\.)\s*"
    rf"(?P<number>{_NUMBER})"
    rf"|(?i:(?:revised|original)\s+page)\s+(?P<page>{_NUMBER})"
)
_REVISION = re.compile(
    rf"{_REVISED}|\brev(?:ision|\.)\s*(?:no\.|#)?:?\s*(?P<count>\d+)\b(?![/-])", re.IGNORECASE
)
_CANCELS = re.compile(r"\b(?:cancell?ing|cancels|supersed(?:es|ing)|replac(?:es|ing))\b:?\s*", re.IGNORECASE)
_CANCELLED = re.compile(r"\b(?:cancell?ed|superseded|suspended)\s+(?:by|to|effective|on)\b.*", re.IGNORECASE)
_EFFECTIVE = re.compile(
    r"(?:\beffective\b|\bin effect\b|\b(?:rendered|service|usage|readings?|bills) on (?:and|or) after\b)"
    r"(?:[\s:_.,-]|\b(?:date|as of|on|and|or|after|for|with|all|the|beginning|from|bills?|billing"
    r"|rendered|service|usage|consumption|meters?|read(?:ing)?s?|taken|electric(?:ity)?|gas|cycles?|months?|of)\b)*$",
    re.IGNORECASE,
)
_ISSUED = re.compile(
    r"\b(?:(?P<issued>issued?)|filed|filing|submitted|received)\b(?:[\s:_.-]|\b(?:date|on)\b)*$",
    re.IGNORECASE,
)
_MONTH_ALONE = re.compile(rf"(?<!\d )(?<!day of )\b({MONTH}),? ({YEAR})\b")  # which starts on its first day
_ORDER = re.compile(r"\b(?:orders?|decisions?)\b", re.IGNORECASE)
_CODE = (
    r"(?!(?:OF|FOR|AND|THE|TO|IN|BY|ON|PER|NO|RATES?|TYPE|NAME|CODE|AREA|FEES?|SHEET)\b)"
    r"[A-Z0-9]{1,6}(?:[-‐‑–_./][A-Z0-9]{1,6})*"
)
_SCHEDULE = re.compile(
    r"(?i:(?:(?:rate|rider|pricing|price|service)\s+)?(?:schedules?|classification|rider)|rate(?:\s+code)?|tariff)"
    rf"(?:\s+(?i:no\b\.?|number)|\s*#)?(?::\s*|\s+)[\"“]?(?P<code>{_CODE})[\"”]?(?![\w$%¢]|[.,]\d)"
)
_UTILITY = re.compile(
    r"(?!(?i:our|your|the|this|public|statutory) \w+$|(?i:public utilities))"
    r"[A-Z][\w.'’&-]*,? (?:(?:[A-Z][\w.'’&-]*|&|and|of|the),? ){0,7}?"
    r"(?i:(?:company|corporation|co\.|cooperative|association|authority|administration|utilities|edison"
    r"|(?:utility|power|irrigation|water) district|inc\.?|llc|l\.l\.c\.)(?!\w)"
    r"(?: of(?: [A-Z]\w+){1,3})?(?:,? (?:company|inc\.?|llc))?)"
    r"|(?i:city|town|village) (?i:of)(?: [A-Z]\w+){1,3}"
)
_TRADE = re.compile(r"(?:(?:[A-Z][\w.'’&-]*|&|and) ){1,4}(?i:energy|power|gas|light|electric|water)")
_MOST_WORDS_BEFORE_SCHEDULE = 3


@dataclass(frozen=True, slots=True)
class Frame:
    """What a sheet says of itself. What it does not say is empty."""

    utility: str = ""
    schedule: str = ""  # as printed: `Schedule No. GS`
    sheet: str = ""
    revision: str = ""  # a count, `0` for an original
    cancels: str = ""
    issued: date | None = None
    effective: date | None = None

    def filled_from(self, other: "Frame") -> "Frame":
        return replace(
            self, **{f.name: getattr(other, f.name) for f in fields(self) if not getattr(self, f.name)}
        )


def read_frame(lines: Iterable[str]) -> Frame:
    """The frame that these lines give. A tab parts the fields of a line; the first to give a fact decides."""
    frame, fallback = Frame(), Frame()
    cancelling = False  # `Superseding` stood alone, and the next sheet number is the one that it cancels
    above = ""
    for line in lines:
        sure, unsure = _read_line(line)
        if not sure.effective and above:
            unsure = replace(unsure, effective=_date_under(above, line))
        above = line
        if cancelling and sure.sheet and frame.sheet:
            sure = replace(sure, cancels=line.rpartition("\t")[2].strip())
        cancelling = _CANCELS.fullmatch(line.rpartition("\t")[2].strip()) is not None
        frame, fallback = frame.filled_from(sure), fallback.filled_from(unsure)
    return frame.filled_from(fallback)


def states_a_field(line: str) -> bool:
    """Whether the line gives a sheet's number, revision or dates."""
    return any(replace(frame, utility="", schedule="") != Frame() for frame in _read_line(line))


@lru_cache(maxsize=2048)
def schedule_named(text: str) -> str:
    """`Schedule No. GS`, if the text is that schedule's title and no sentence about it."""
    for field in map(without_continued, re.split(r"\t| [-–—] (?=(?i:rate )?(?i:schedule) )", text)):
        match = _SCHEDULE.search(field)
        if (
            match is None
            or _CANCELS.search(field, 0, match.start())
            or field.startswith("*")
            or field[: match.start()].endswith("(")
        ):
            continue
        before, after = field[: match.start()].split(), field[match.end() :].split()
        worded = any(word.islower() and len(word) > 1 for word in before) or (after and after[0].islower())
        if len(before) <= _MOST_WORDS_BEFORE_SCHEDULE and not worded and not field.endswith((".", ",", ";")):
            if (
                match[0].lower().startswith(("rate", "tariff"))
                and match["code"].isalpha()
                and len(match["code"]) > 3
            ):
                continue  # `RATE OPTION`
            return " ".join(match[0].replace(":", " ").split())
    return ""


def without_sheet(text: str) -> str:
    """A title without the sheet's number that shares its line."""
    return _SHEET.sub("", text)


@lru_cache(maxsize=2048)
def effective_date(text: str) -> date | None:
    """The date from which the text says that something is in effect."""
    return next((day for before, day in _dates(text) if _EFFECTIVE.search(before)), None)


@lru_cache(maxsize=2048)
def _read_line(line: str) -> tuple[Frame, Frame]:
    """What the line states, and what it suggests if no other line says better."""
    line = _CANCELLED.sub("", line)
    own, cancels = line, ""
    if cancelling := _CANCELS.search(line):
        own, cancels = line[: cancelling.start()], line[cancelling.end() :]
        dated = re.search(r"(?i)\b(?:effective|issued)\b", cancels)
        sheet = _SHEET.search(cancels)
        line, cancels = (
            own,
            " ".join(cancels[: sheet.end() if sheet else dated.start() if dated else None].split()),
        )
    sheets = list(_SHEET.finditer(own))
    numbered = next((match for match in sheets if match["sign"] or "sheet" not in match[0].lower()), None)
    issues = [(_ISSUED.search(before), day) for before, day in _dates(line) if not _ORDER.search(before)]
    names = [field.strip() for field in re.split(r"\t| [-–—] |: ", own)]
    sure = Frame(
        utility=next((match[0] for name in names if (match := _UTILITY.match(name))), ""),
        schedule=schedule_named(own),
        sheet=numbered["number"] or numbered["page"] if numbered else "",
        revision=_revision(own),
        cancels=cancels if re.search(r"\d", cancels) else "",
        issued=next((day for match, day in issues if match and match["issued"]), None),
        effective=effective_date(line),
    )
    unsure = Frame(
        utility=next(
            (name for name in names if _TRADE.fullmatch(name) and (sheets or name.endswith("Energy"))), ""
        ),
        sheet=sheets[0]["number"] or "" if sheets else "",
        issued=next((day for match, day in issues if match), None),
    )
    return sure, unsure


def _date_under(above: str, line: str) -> date | None:
    """In a box or a stamp, the date may stand under the word."""
    heads, values = above.split("\t"), line.split("\t")
    pairs = zip(heads, values, strict=False) if len(values) > 1 else [(heads[-1], line), (heads[0], line)]
    return next(filter(None, (effective_date(f"{head.rstrip(')')} {value}") for head, value in pairs)), None)


def _dates(text: str) -> Iterator[tuple[str, date]]:
    """Each full date with the words before it."""
    # Typed forms have stray commas and blanks: `November, 1, 2018`, `April 7__, 2021`.
    text = re.sub(r"(?<=[a-z]),(?= \d\d?,)|_+", "", text)
    text = _MONTH_ALONE.sub(r"\1 1, \2", text)
    start = 0
    for found in find_dates(text):
        if found.day:
            yield text[start : found.start][-120:], found.day
        start = found.stop


def _revision(text: str) -> str:
    match = _REVISION.search(text)
    if match is None or (match["original"] and not _SHEET.search(text)):
        return ""
    if match["original"]:
        return "0"
    return match["count"] or str(parse_ordinal(match["edition"]))
