"""Arithmetic written out in prose that does not give its stated result."""

from __future__ import annotations

import operator
import re
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from ratebook.checks.outside.wrong_cell import SWAPPED
from ratebook.findings import Finding, Severity
from ratebook.inference.figures import Interval, printed_like, slack, swaps
from ratebook.inference.places import Passage, locate
from ratebook.inference.subject import Subject
from ratebook.notation.figures import Printed, parse_figure

_UNIT = (
    r"(?:a?[kMG]Wh?|kVArh?|mills?|cents?|hours?|hrs?|h|days?|weeks?|months?|mo|years?|yr|miles?|therms?)\b"
)
_AMOUNT = rf"""(?P<figure>(?<![\w.,])(?:\$\s?)?
    (?:\d{{1,3}}(?:,\d{{3}})+|\d{{1,20}}|(?=\.\d))(?:\.\d{{1,12}})?(?!\d|[,.]\d))
    (?P<percent>\s?%|\spercent\b)?(?:\s(?P<scale>thousand|million|billion)\b)?
    (?P<unit>(?:¢|\s?{_UNIT})?(?:(?:/|-|\sper\s){_UNIT})*)"""
_OPERATORS = {
    **dict.fromkeys(("+", "plus"), "+"),
    **dict.fromkeys(("-", "−", "–", "minus", "less"), "-"),
    **dict.fromkeys(("x", "X", "×", "*", "·", "times", "multiplied by"), "*"),
    **dict.fromkeys(("/", "÷", "divided by"), "/"),
    **dict.fromkeys(("=", "equals"), "="),
    **dict.fromkeys("([", "("),
    **dict.fromkeys(")]", ")"),
}
_SIGN = "|".join(rf"\b{word}\b" if word[0].isalpha() else re.escape(word) for word in _OPERATORS)
_TOKEN = re.compile(rf"{_AMOUNT}|(?P<sign>{_SIGN.replace(' ', '[ ]')})|(?P<word>\w+|\S)", re.VERBOSE)
_SCALES = {"thousand": 10**3, "million": 10**6, "billion": 10**9}
_APPLY = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
# Units are not converted, so a result in other units may be right at any of these factors.
_CONVERSIONS = [Fraction(10) ** power for power in (1, 2, 3, 6, -1, -2, -3, -6)]
_MOST_TOKENS = 80
_LONG_FIGURE = 5  # digits; shorter ones are alike by accident


@dataclass(frozen=True)
class _Token:
    sign: str  # an operator or bracket; `n` for an amount; `w` for anything else
    start: int
    stop: int
    figure: Printed | None = None
    percent: bool = False
    scale: int = 1
    unit: str = ""

    @property
    def is_bare(self) -> bool:
        plain = self.figure is not None and not (self.figure.symbol or self.figure.places)
        return plain and not (self.percent or self.unit or self.scale > 1)

    def factor(self, *, scaled: bool) -> Fraction:
        return Fraction(self.scale if scaled else 1, 100 if self.percent else 1)


def check_arithmetic(subject: Subject) -> Iterator[Finding]:
    for passage in subject.passages:
        if "=" not in passage.text and "equals" not in passage.text:
            continue
        for left, right in _equations(passage.text):
            subject.tally["equations"] += 1
            if not _holds(left, right):
                yield _finding(subject, passage, left, right)
            else:
                yield from _misquoted(subject, passage, [*left, *right])


def _equations(text: str) -> Iterator[tuple[list[_Token], list[_Token]]]:
    """Each `=` with a calculation on one side and nothing but figures on the other."""
    tokens = [_token(match) for match in _TOKEN.finditer(text)]
    for index, token in enumerate(tokens):
        if token.sign != "=":
            continue
        left = _whole_side(tokens[max(index - _MOST_TOKENS, 0) : index][::-1], backwards=True)
        right = _whole_side(tokens[index + 1 : index + 1 + _MOST_TOKENS], backwards=False)
        amounts = [token for token in (*left, *right) if token.figure]
        if left and right and len(amounts) > 2 and not _is_range(left, right):
            yield left, right


def _token(match: re.Match[str]) -> _Token:
    figure = parse_figure(match["figure"] or "")
    if figure is None:
        return _Token(_OPERATORS.get(match["sign"], "w"), *match.span())
    scale = _SCALES.get(match["scale"], 1)
    return _Token("n", *match.span(), figure, bool(match["percent"]), scale, match["unit"])


def _whole_side(outward: list[_Token], *, backwards: bool) -> list[_Token]:
    """The longest expression next to the `=`; none if words or other figures take part in it."""
    reach = next((count for count, token in enumerate(outward) if token.sign in "w="), len(outward))
    for count in range(reach, 0, -1):
        side = outward[:count][::-1] if backwards else outward[:count]
        if _evaluate(side, scaled=True, rounded=False) is None:
            continue
        beyond = outward[count].sign if count < len(outward) else ""
        unfinished = beyond in ("+", "-", "*", "/") or (backwards and beyond == "n")
        return [] if unfinished or (backwards and side[0].sign == "-" and beyond in ("w", ")")) else side
    return []


def _is_range(left: list[_Token], right: list[_Token]) -> bool:
    """`Days 1-5 = $0.06` and `2014/15 = 12` are no sums."""
    if [token.sign for token in left] not in (["n", "-", "n"], ["n", "/", "n"]) or not left[0].is_bare:
        return False
    tight = left[0].stop == left[1].start
    if left[1].sign == "/":
        return tight and left[0].stop - left[0].start == len("2014")
    assert left[0].figure and left[2].figure
    return tight or left[0].figure.value < left[2].figure.value


def _evaluate(tokens: list[_Token], *, scaled: bool, rounded: bool) -> Interval | None:
    rest = tokens[::-1]

    def operand() -> Interval:
        token = rest.pop()
        if token.sign == "-":
            return _combine(Interval(Fraction(0), Fraction(0)), "-", operand())
        if token.sign == "(":
            # An accountant's ($5) is negative.
            negative = len(rest) > 1 and rest[-1].figure is not None and rest[-2].sign == ")"
            inner = chain("+-")
            if rest.pop().sign != ")":
                raise IndexError
            return Interval(-inner.high, -inner.low) if negative else inner
        if token.figure is None:
            raise IndexError
        # The 12 in `/ 12` is a count, not a rounded measure.
        exact = not rounded or (token.is_bare and token.figure.value < 10_000)
        factor = token.factor(scaled=scaled)
        return Interval.about(
            token.figure.value * factor, Fraction(0) if exact else slack(token.figure) * factor
        )

    def chain(signs: str) -> Interval:
        value = chain("*/") if signs == "+-" else operand()
        while rest and rest[-1].sign in signs:
            value = _combine(value, rest.pop().sign, chain("*/") if signs == "+-" else operand())
        return value

    try:
        value = chain("+-")
    except (IndexError, ZeroDivisionError):
        return None
    return None if rest else value


def _combine(left: Interval, sign: str, right: Interval) -> Interval:
    if sign == "/" and Fraction(0) in right:
        raise ZeroDivisionError
    ends = [_APPLY[sign](a, b) for a in (left.low, left.high) for b in (right.low, right.high)]
    return Interval(min(ends), max(ends))


def _holds(left: list[_Token], right: list[_Token]) -> bool:
    units = {token.unit for token in (*left, *right) if token.figure}
    factors = [Fraction(1), *(_CONVERSIONS if len(units) > 1 else ())]
    if any(token.percent for token in right) and not any(token.percent for token in left):
        factors.append(Fraction(1, 100))  # `5 / 20 x 100 = 25%`
    # `$5.1 - $2.0 million = $3.1 million` names the scale only once a side.
    for scaled in (True, False) if _scales(left) <= _scales(right) or not _scales(right) else (True,):
        computed = _evaluate(left, scaled=scaled, rounded=True)
        stated = _stated(right, scaled=scaled)
        if computed is None or stated is None:
            return True
        if any(Interval(computed.low * f, computed.high * f).meets(stated) for f in factors):
            return True
    return False


def _scales(tokens: list[_Token]) -> set[int]:
    return {token.scale for token in tokens} - {1}


def _stated(tokens: list[_Token], *, scaled: bool) -> Interval | None:
    """A result is rounded even when it is a whole number."""
    value = _evaluate(tokens, scaled=scaled, rounded=True)
    if value is not None and value.low == value.high:
        return Interval.about(value.low, Fraction(1, 2))
    return value


def _misquoted(subject: Subject, passage: Passage, equation: list[_Token]) -> Iterator[Finding]:
    """A long figure in the words that is one of the calculation's, but for two swapped digits."""
    used = {token.figure.value: token for token in equation if token.figure}
    for token in map(_token, _TOKEN.finditer(passage.text)):
        written = passage.text[token.start : token.stop]
        if not token.figure or token.figure.value in used or sum(map(str.isdigit, written)) < _LONG_FIGURE:
            continue
        for meant in [used[value] for value in swaps(token.figure, written) if value in used][:1]:
            expected = passage.text[meant.start : meant.stop]
            yield Finding(
                "arithmetic-mismatch",
                f"the text gives {written}, but its calculation uses {expected}",
                locate(passage.paragraph, token.start, token.stop),
                Severity.WARNING,
                subject.section(passage.block),
                expected=expected,
                found=written,
                notes=("the calculation is right, and the two figures have the same digits",),
                help=SWAPPED,
            )


def _finding(subject: Subject, passage: Passage, left: list[_Token], right: list[_Token]) -> Finding:
    if sum(token.sign == "n" for token in right) > 1:
        left, right = right, left
    result = next(token for token in right if token.figure)
    exact, span = (_evaluate(left, scaled=True, rounded=rounded) for rounded in (False, True))
    assert exact and span and result.figure
    factor = result.factor(scaled=True)
    written, found = (passage.text[side[0].start : side[-1].stop] for side in (left, right))
    suffix = re.sub(r"^[^\d]*[\d,.]+", "", passage.text[result.start : result.stop])
    expected, low, high = (
        printed_like(value / factor, result.figure) + suffix for value in (exact.low, span.low, span.high)
    )
    swapped = any(
        value * factor in span for value in swaps(result.figure, passage.text[result.start : result.stop])
    )
    return Finding(
        "arithmetic-mismatch",
        f"{written} is {expected}, not {found}",
        locate(passage.paragraph, min(left[0].start, right[0].start), max(left[-1].stop, right[-1].stop)),
        Severity.WARNING,
        subject.section(passage.block),
        expected=expected,
        found=found,
        notes=(f"with its figures taken as rounded, it lies between {low} and {high}",),
        help=SWAPPED if swapped else "",
    )
