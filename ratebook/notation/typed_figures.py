"""What a table's cell of figures may hold besides a plain figure."""

import re
from collections.abc import Iterable
from decimal import Decimal

from ratebook.notation.figures import parse_figure

PLAIN_DECIMAL = re.compile(r"(-?\d{1,18})(?:\.(\d{1,18}))?", re.ASCII)

_NO_FIGURE = ("", "n/a", "na", "n.a.", "-", "–", "—", "--")
_NO_CHARGE = ("no charge", "free", "free of charge")
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_NOTE_MARK = re.compile(
    rf"""(?: \s?(?: (?:\\?\*)+ | [†‡§]+ | \[\^[^\]\s]+\] | <sup>[^<>]+</sup> | ⁽?[{_RAISED}]+⁾?
                  | \((?:\d\d?|[a-z])\) | \[(?:\d\d?|[a-z])\] ) | \s\d\d?/ )+$""",
    re.VERBOSE,
)
_EXPONENT = re.compile(r"(?<![\w.,])(?:\d+\.?\d*|\.\d+)[eE][-+]?\d\d?(?![\d.,])", re.ASCII)
_DECIMAL_COMMA = re.compile(r"\W*(?:\d+|\d{1,3}(?:[. ']\d{3})+),\d+(?:[eE][-+]?\d+)?\W*")
_DECIMAL_POINT = re.compile(
    r"\W*(?:\d*|\d{1,3}(?:,\d{3})+)\.\d+(?:[eE][-+]?\d+)?\W*|\W*\d{1,3}(?:,\d{3}){2,}\W*"
)
_POINT_GROUPED = re.compile(r"\W*[1-9]\d{0,2}(?:\.\d{3}){2,}\W*")
_SPACE_GROUPED = re.compile(r"\W*[1-9]\d{0,2}(?: \d{3})+\W*")
_COMMA_AFTER_THOUSANDS = re.compile(r"\W*\d[\d. ']{3,},\d+\W*")
_EITHER = re.compile(r"[^\w.,]*[1-9]\d{0,2}[.,]\d{3}\W*")


def holds_no_figure(text: str) -> bool:
    return text.casefold() in _NO_FIGURE


def says_no_charge(text: str) -> bool:
    return text.casefold() in _NO_CHARGE


def split_note_mark(text: str) -> tuple[str, str]:
    """`$25.00*` as the figure and its mark. `10³` and `m³` are powers, and `(5)` is a negative figure."""
    match = _NOTE_MARK.search(text) if len(text) < 200 else None
    figure = text[: match.start()] if match else text
    if not match or not re.search(r"\w|\$\s*[-–—]", figure):
        return text, ""
    is_raised = match[0][0] in _RAISED or re.match(r"<sup>-?\d", match[0])
    is_power = is_raised and re.search(r"(?<![\d.,$])10$|\b(?:m|ft)$", figure)
    return (text, "") if is_power else (figure, match[0])


def is_figure_cell(text: str) -> bool:
    """Whether a printed cell is set as a figure: with any note mark, or as `No charge`."""
    figure = split_note_mark(text)[0]
    return says_no_charge(figure) or parse_figure(figure) is not None


def without_exponent(text: str) -> str:
    """`1.250E+03 kW` as `1250 kW`, with as many places as the figure has digits for."""
    return _EXPONENT.sub(lambda figure: f"{Decimal(figure[0]):f}", text)


def has_lost_digits(text: str) -> bool:
    """Whether an exponent stands for zeros, as in the `1.2E+07` that Excel saves for 12,345,678."""
    return any(
        Decimal(figure).as_tuple().exponent not in range(-200, 1) for figure in _EXPONENT.findall(text)
    )


def decimal_mark(text: str) -> str:
    """`.` or `,` if the figure shows which marks its decimals, `?` for such as `1,298`, and else nothing."""
    if _EITHER.fullmatch(text):
        return "?"
    if _DECIMAL_POINT.fullmatch(text):
        return "."
    return "," if _DECIMAL_COMMA.fullmatch(text) or _POINT_GROUPED.fullmatch(text) else ""


def unsettled(figures: Iterable[str]) -> list[str]:
    """Those such as `2.900`, unless another of them shows that a point marks decimals."""
    marks: dict[str, str] = {}
    for text in figures:
        if text not in marks:
            marks[text] = decimal_mark(text)
            if marks[text] == ".":
                return []
    return [text for text, mark in marks.items() if mark == "?"]


def has_sure_decimal_comma(text: str) -> bool:
    """`1200,25` has. `1,29` has not, since it may be a slip for `1,290`."""
    return bool(_COMMA_AFTER_THOUSANDS.fullmatch(text))


def with_decimal_point(text: str) -> str:
    """`1.234,5` as `1,234.5`, and `2 500` as `2,500`. Other text stays as it is."""
    if not decimal_mark(text) and not _SPACE_GROUPED.fullmatch(text):
        return text
    return re.sub(r"(?<=\d)[ '](?=\d)", ".", text).translate(str.maketrans(",.", ".,"))
