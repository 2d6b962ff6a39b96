"""Band tables that leave a value in no band, or put it in two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from ratebook.findings import Finding, Severity
from ratebook.inference.subject import Subject
from ratebook.inference.tables import Entry
from ratebook.notation.figures import parse_figure
from ratebook.notation.tokens import fold

_NUMBER = r"-?\$?(?:\d[\d,]{0,20}(?:\.\d{1,9})?|\.\d{1,9})%?"
_UNIT = r"(?: ?[A-Za-z/]{1,8})?"
_SYMBOL = r"[A-Za-z][A-Za-z/ ]{0,20}?"
_FORMS = [
    re.compile(form, re.IGNORECASE)
    for form in (
        rf"(?P<low>{_NUMBER}){_UNIT} ?(?P<above>[<≤]) ?{_SYMBOL}"
        rf"(?: ?(?P<below>[<≤]) ?(?P<high>{_NUMBER}){_UNIT})?",
        rf"(?:{_SYMBOL} ?)?(?P<below>[<≤]) ?(?P<high>{_NUMBER}){_UNIT}",
        rf"(?:{_SYMBOL} ?)?(?P<above>[>≥]) ?(?P<low>{_NUMBER}){_UNIT}"
        rf"(?:,? (?:and |but |to )?(?P<below>[<≤]) ?(?P<high>{_NUMBER}){_UNIT})?",
        rf"(?P<low>{_NUMBER}){_UNIT} ?(?:-|to|through) ?(?P<high>{_NUMBER}){_UNIT}",
        rf"(?P<low>{_NUMBER}){_UNIT} (?:or|and) (?:more|over|above|greater){_UNIT}",
    )
]
_IN_WORDS = {
    r"<=|less than or equal to|up to|at most|first": "≤",
    r">=|greater than or equal to|at least": "≥",
    r"less than|under|below": "<",
    r"^(?:greater than|more than|over|above)": ">",
}
_FEWEST_BANDS = 3


@dataclass(frozen=True)
class _End:
    text: str
    value: Fraction
    step: Fraction  # one unit of its last digit
    closed: bool | None  # None in `0-100`, which does not say


@dataclass(frozen=True)
class _Band:
    entry: Entry
    low: _End | None
    high: _End | None


def check_bands(subject: Subject) -> Iterator[Finding]:
    for sheet in subject.sheets:
        for column in range(len(sheet.rows[0])):
            cells = [row[column] for row in sheet.rows[sheet.head_count :] if row[column].text]
            bands = [band for cell in cells if (band := _parse(cell))]
            if len(bands) < _FEWEST_BANDS or len(bands) < len(cells) - 1:
                continue
            bands.sort(key=lambda band: (band.low is not None, band.low.value if band.low else 0))
            joints = [(a.high, b.low, b.entry) for a, b in pairwise(bands) if a.high and b.low]
            # Ranges that mostly lie apart are periods or samples, not bands.
            if not joints or 2 * sum(_touch(high, low) for high, low, _ in joints) < len(joints):
                continue
            subject.tally["band_columns"] += 1
            faults = [(fault, entry) for high, low, entry in joints if (fault := _fault(high, low))]
            if faults:
                more = f", and {len(faults) - 1} more boundaries are faulty" if faults[1:] else ""
                yield Finding(
                    "band-fault",
                    f"in “{sheet.heading(column) or 'the bands'}”, {faults[0][0]}{more}",
                    faults[0][1].origin,
                    Severity.WARNING,
                    subject.section(sheet.blocks[0]),
                    found=faults[0][1].text,
                    notes=tuple(f"{fault} (see {entry.text})" for fault, entry in faults[:12]),
                    help="each boundary belongs to exactly one band: one side takes <, the other ≤",
                )


def _parse(entry: Entry) -> _Band | None:
    text = fold(entry.text[:100])
    for words, sign in _IN_WORDS.items():
        text = re.sub(words, sign, text, flags=re.IGNORECASE)
    match = next(filter(None, (form.fullmatch(text) for form in _FORMS)), None)
    if match is None:
        return None
    parts = match.groupdict()
    return _Band(
        entry, _end(parts.get("low"), parts.get("above")), _end(parts.get("high"), parts.get("below"))
    )


def _end(text: str | None, sign: str | None) -> _End | None:
    figure = parse_figure(text or "")
    if not text or figure is None:
        return None
    return _End(text, figure.value, Fraction(1, 10**figure.places), sign in "≤≥" if sign else None)


def _touch(high: _End, low: _End) -> bool:
    """`0-100` and `101-200` touch, since nothing printable lies between them."""
    counted = high.closed is not False and low.closed is not False
    return low.value == high.value or (counted and low.value - high.value == min(high.step, low.step))


def _fault(high: _End, low: _End) -> str:
    if not _touch(high, low):
        if low.value > high.value:
            return f"values between {high.text} and {low.text} are in no band"
        return f"values from {low.text} to {high.text} are in two bands"
    if low.value == high.value and high.closed is not None and high.closed is low.closed:
        return f"exactly {low.text} is in {'two bands' if low.closed else 'no band'}"
    return ""
