"""Section and list labels: I. A. 1. a. (1) (a) (i), or 1. 1.1 1.1.1."""

import re
from collections.abc import Sequence

LEGAL = ("I.", "A.", "1.", "a.", "(1)", "(a)", "(i)")

_ROMAN = (
    *((1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC")),
    *((50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I")),
)
_COUNTER = re.compile(r"(?<![A-Za-z0-9])[IiAa1](?![A-Za-z0-9])")


def roman(number: int) -> str:
    text = ""
    for size, numeral in _ROMAN:
        count, number = divmod(number, size)
        text += numeral * count
    return text


def letters(number: int) -> str:
    """A to Z, then AA, BB and so on, as Word and legal drafters count."""
    repeats, letter = divmod(number - 1, 26)
    return chr(ord("A") + letter) * (repeats + 1)


def count_as(first: str, number: int) -> str:
    """The `number`th of the series that begins with `first`: one of I, i, A, a and 1."""
    if first == "1":
        return str(number)
    text = roman(number) if first in "Ii" else letters(number)
    return text if first.isupper() else text.lower()


def format_label(pattern: str, number: int) -> str:
    """The `number`th label of the series whose first label is `pattern`, such as `(a)` or `SECTION I.`."""
    counters = list(_COUNTER.finditer(pattern))
    if not counters:
        return pattern
    last = counters[-1]
    return pattern[: last.start()] + count_as(last.group(), number) + pattern[last.end() :]


def bare_label(label: str) -> str:
    """A label as a citation uses it: `SECTION II.` is `II`, and `(a)` stays `(a)`."""
    words = label.split()
    return words[-1].rstrip(".:") if words else ""


def citation(labels: Sequence[str]) -> str:
    """Join the labels of nested sections: `II.B.1.a(2)`. A decimal label already holds its parents."""
    text = ""
    for label in filter(None, map(bare_label, labels)):
        if not text or label.startswith(text + ".") or re.fullmatch(r"\d+(\.\d+)+", label):
            text = label
        else:
            text += label if label.startswith("(") else "." + label
    return text
