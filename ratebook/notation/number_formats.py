"""A number as a spreadsheet's format code shows it, by ECMA-376 Part 1, 18.8.30 and 18.8.31."""

import operator
import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal, localcontext
from enum import Enum, auto
from fractions import Fraction
from functools import lru_cache

from ratebook.notation.figures import decimal_text, exact_places

# The formats that a workbook names by number alone, as the United States locale has them.
BUILT_IN_FORMATS = {
    1: "0",
    2: "0.00",
    3: "#,##0",
    4: "#,##0.00",
    5: '"$"#,##0_);("$"#,##0)',
    6: '"$"#,##0_);[Red]("$"#,##0)',
    7: '"$"#,##0.00_);("$"#,##0.00)',
    8: '"$"#,##0.00_);[Red]("$"#,##0.00)',
    9: "0%",
    10: "0.00%",
    11: "0.00E+00",
    12: "# ?/?",
    13: "# ??/??",
    **dict.fromkeys((14, 15, 16, 17), "yyyy-mm-dd"),
    **dict.fromkeys((18, 19, 20, 21, 45, 46, 47), "h:mm:ss"),
    22: "yyyy-mm-dd h:mm",
    37: "#,##0_);(#,##0)",
    38: "#,##0_);[Red](#,##0)",
    39: "#,##0.00_);(#,##0.00)",
    40: "#,##0.00_);[Red](#,##0.00)",
    41: '_(* #,##0_);_(* (#,##0);_(* "-"_);_(@_)',
    42: '_("$"* #,##0_);_("$"* (#,##0);_("$"* "-"_);_(@_)',
    43: '_(* #,##0.00_);_(* (#,##0.00);_(* "-"??_);_(@_)',
    44: '_("$"* #,##0.00_);_("$"* (#,##0.00);_("$"* "-"??_);_(@_)',
    48: "##0.0E+0",
    49: "@",
}

_TOKEN = re.compile(
    r"""  "(?P<literal>[^"]*)"? | \\(?P<escaped>.) | \[\$(?P<currency>[^\]-]*)[^\]]*\] | (?P<padding>[_*].)
        | \[(?P<condition>[<>=]{1,2}\s*-?(?:\d+\.?\d*|\.\d+))\]
        | (?P<clock>\[(?:h+|m+|s+)\]|AM/PM|A/P|h+|s+) | (?P<colour>\[[^\]]*\])
        | (?P<general>General|@) | (?P<exponent>E[-+]) | (?P<day>y+|d+) | (?P<month>m+)
        | (?P<digit>[0#?]) | /\ ?(?P<denominator>[1-9]\d*) | (?P<mark>[.,%/;]) | (?P<other>.)""",
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_PLAIN_FORMAT = re.compile(r"(#,##)?0(?:\.(0+))?")
_LITERALS = ("literal", "escaped", "currency", "other")
_COMPARE = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
_MOST_PLACES = 30

Token = tuple[str, str]  # its kind, and its text
Condition = tuple[str, Fraction] | None  # None for all other numbers

_FROM_ZERO, _ABOVE_ZERO, _BELOW_ZERO = ((sign, Fraction(0)) for sign in (">=", ">", "<"))
_USUAL_CONDITIONS: dict[int, list[Condition]] = {  # by the number of sections
    1: [None],
    2: [_FROM_ZERO, None],
    3: [_ABOVE_ZERO, _BELOW_ZERO, None],
}


class Shows(Enum):
    NUMBER = auto()
    DATE = auto()
    TIME = auto()
    DATE_AND_TIME = auto()


@dataclass(frozen=True, slots=True)
class Shown:
    text: str  # all that the cell shows
    figure: str  # the digits with `$` and `%`, and with the sign even where only a colour or a word shows it
    unit: str  # the format's words after the digits, such as `kWh`
    number: Fraction  # what the digits stand for, at the cell's own scale
    thousands: int = 0  # how often the format divides by 1,000
    is_percent: bool = False  # the format multiplies by 100


@dataclass(frozen=True)
class _Section:
    tokens: tuple[Token, ...]
    condition: Condition

    def has(self, *kinds: str) -> bool:
        return any(kind in kinds for kind, _ in self.tokens)

    @property
    def literals(self) -> str:
        return "".join(text for kind, text in self.tokens if kind == "literal")

    @property
    def prints_digits(self) -> bool:
        """The `??` that pads an accountant's dash prints none."""
        only_padding = all(text == "?" for kind, text in self.tokens if kind == "digit")
        return self.has("general") or (self.has("digit") and not (only_padding and "-" in self.literals))


_GENERAL = _Section((("general", ""),), None)


@lru_cache(maxsize=1024)
def what_it_shows(code: str) -> Shows:
    section = _sections(code)[0]
    if section.has("clock"):
        return Shows.DATE_AND_TIME if section.has("day") else Shows.TIME
    return Shows.DATE if section.has("day", "month") and not section.has("digit", "general") else Shows.NUMBER


@lru_cache(maxsize=1024)
def is_percentage(code: str) -> bool:
    """Whether the format multiplies by 100."""
    return bool(_scaling(_sections(code)[0].tokens)[0])


def show_number(value: Fraction, code: str) -> Shown:
    """`value` in a format for numbers. Spaces that only align it are left out."""
    sections = _sections(code)
    section, shows_minus = _section_for(value, sections)
    text = _render(abs(value), section)[0]
    # Where the section prints a dash, words or nothing, the figure takes the form of the first.
    form = next((each for each in (section, sections[0]) if each.prints_digits), _GENERAL)
    _, digits, size = _render(abs(value), form)
    is_negative = value < 0 and size != 0
    if is_negative and shows_minus and section.tokens:
        text = "-" + text
    percents, thousands = _scaling(form.tokens)
    before, after = _words_around(form)
    percent = "%" if percents or after.startswith("%") else ""
    figure = ("$" if ("$" in before or after == "$") and not percent else "") + digits + percent
    if is_negative:
        figure = f"({figure})" if "(" in before and not shows_minus else "-" + figure
    unit = after.strip("()%- ") if after != "$" else ""
    return Shown(text, figure, unit, -size if is_negative else size, thousands, bool(percents))


def show_plainly(digits: str, code: str) -> str | None:
    """What `show_number` shows, ten times as fast; but only for General and such as `#,##0.00`."""
    if code == "General":
        return digits
    if digits.startswith("-") or (match := _PLAIN_FORMAT.fullmatch(code)) is None:
        return None
    with localcontext(rounding=ROUND_HALF_UP):
        return format(Decimal(digits), f"{',' * bool(match[1])}.{len(match[2] or '')}f")


def in_full(value: Fraction) -> str:
    places = exact_places(value, _MOST_PLACES)
    return decimal_text(value, _MOST_PLACES if places is None else places)


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[_Section, ...]:
    """Those for numbers. The fourth, or a last one with `@`, is for text."""
    parts: list[list[Token]] = [[]]
    for match in _TOKEN.finditer(code or "General"):
        kind = match.lastgroup or "literal"
        text = match[kind]
        if (kind, text) == ("mark", ";"):
            parts.append([])
        elif kind in _LITERALS:
            parts[-1].append(("literal", text))
        elif kind == "padding":
            parts[-1].append(("literal", " " * text.startswith("_")))
        elif kind != "colour":
            parts[-1].append((text if kind == "mark" else kind, text))
    if len(parts) > 1 and ("general", "@") in parts[-1]:
        parts.pop()
    return tuple(
        _Section(tuple(token for token in tokens if token[0] != "condition"), _condition(tokens))
        for tokens in parts[:3]
    )


def _condition(tokens: Sequence[Token]) -> Condition:
    text = next((text for kind, text in tokens if kind == "condition"), "")
    limit = text.lstrip("<>=")
    return (text.removesuffix(limit), Fraction(limit)) if text else None


def _section_for(value: Fraction, sections: Sequence[_Section]) -> tuple[_Section, bool]:
    """The section that applies, and whether a minus is put before it: not if it is for negatives alone."""
    usual = _USUAL_CONDITIONS[len(sections)]
    conditions = [section.condition or default for section, default in zip(sections, usual, strict=True)]
    for section, condition in zip(sections, conditions, strict=True):
        if condition is None:
            return section, conditions[0] not in (_FROM_ZERO, _ABOVE_ZERO)
        sign, limit = condition
        if _COMPARE.get(sign, operator.ne)(value, limit):
            return section, not (sign in ("<", "<=", "=") and limit <= 0)
    return _GENERAL, True


def _scaling(tokens: Sequence[Token]) -> tuple[int, int]:
    """The percent signs, and the commas that end the digits."""
    kinds = "".join({"digit": "0", ",": ",", ".": "."}.get(kind, " ") for kind, _ in tokens)
    commas = re.findall(r"(?<=[0.]),+(?![,0])", kinds)
    return sum(kind == "%" for kind, _ in tokens), sum(map(len, commas))


def _words_around(section: _Section) -> tuple[str, str]:
    places = [
        at for at, (kind, _) in enumerate(section.tokens) if kind in ("digit", "general", "denominator")
    ]
    before, after = (
        "".join(text for kind, text in tokens if kind in ("literal", "/")).strip()
        for tokens in (section.tokens[: places[0]], section.tokens[places[-1] + 1 :])
    )
    return before, after


def _render(size: Fraction, section: _Section) -> tuple[str, str, Fraction]:
    """The section's text for a number without sign, its digits alone, and the number that they stand for."""
    tokens, kinds = section.tokens, [kind for kind, _ in section.tokens]
    percents, thousands = _scaling(tokens)
    scale = Fraction(100 if percents else 1, 1000**thousands)
    size *= scale
    bar = next((at for at, kind in enumerate(kinds) if kind in ("/", "denominator")), 0)
    if "general" in kinds:
        digits = in_full(size)
        text = "".join(digits if token[0] == "general" else _literal(token) for token in tokens)
    elif "exponent" in kinds:
        text, digits, size = _scientific(size, tokens, kinds.index("exponent"))
    elif "digit" in kinds[:bar] and (kinds[bar] == "denominator" or kinds[bar + 1 : bar + 2] == ["digit"]):
        text, digits = _fraction(size, tokens, bar), in_full(size)  # the figure stays a decimal
    else:
        text, digits, size = _decimal(size, tokens)
    return " ".join(text.split()), digits, size / scale


def _literal(token: Token) -> str:
    kind, text = token
    return "" if kind in (",", "digit") else "/" + text if kind == "denominator" else text


def _placeholders(tokens: Sequence[Token]) -> str:
    return "".join(text for kind, text in tokens if kind == "digit")


def _at_point(tokens: Sequence[Token]) -> tuple[Sequence[Token], Sequence[Token]]:
    point = next((at for at, (kind, _) in enumerate(tokens) if kind == "."), len(tokens))
    return tokens[:point], tokens[point:]


def _decimal(size: Fraction, tokens: Sequence[Token]) -> tuple[str, str, Fraction]:
    before, after = _at_point(tokens)
    places = _placeholders(after)
    rounded = decimal_text(size, len(places))
    whole, _, decimals = rounded.partition(".")
    decimals = decimals.rstrip("0").ljust(places.rfind("0") + 1, "0")
    text, digits = _whole(whole, before)
    if after and not _placeholders(before):
        text += digits
    remaining = iter(decimals)
    text += "." * bool(decimals or "?" in places)
    text += "".join(next(remaining, "") if token[0] == "digit" else _literal(token) for token in after[1:])
    return text, f"{digits}.{decimals}" if decimals else digits or "0", Fraction(rounded)


def _whole(whole: str, tokens: Sequence[Token]) -> tuple[str, str]:
    """A whole number set into its placeholders from the right, and its digits alone."""
    places = _placeholders(tokens)
    whole = whole.lstrip("0").rjust(len(places.lstrip("#?")), "0")
    kinds = "".join({"digit": "0", ",": ","}.get(kind, " ") for kind, _ in tokens)
    pieces = list(whole)
    if re.search("0,+0", kinds):
        pieces = [each + "," * (left > 0 and left % 3 == 0) for left, each in enumerate(whole[::-1])][::-1]
    digits, text, unfilled = "".join(pieces), [], len(places)
    for token in reversed(tokens):
        if token[0] != "digit":
            text.append(_literal(token))
            continue
        unfilled -= 1
        cut = -1 if unfilled else 0  # the first placeholder takes all that is left
        text.append("".join(pieces[cut:]))
        del pieces[cut:]
    return "".join(reversed(text)), (digits.lstrip("0,") or "0") if "," in digits else digits


def _scientific(size: Fraction, tokens: Sequence[Token], at: int) -> tuple[str, str, Fraction]:
    before, after = (_placeholders(part) for part in _at_point(tokens[:at]))
    # With `##0.0E+0` the exponent is a multiple of three.
    step, exponent = max(len(before), 1), 0
    if size:
        exponent = len(str(size.numerator)) - len(str(size.denominator))
        exponent -= size < Fraction(10) ** exponent
        exponent -= exponent % step
        if Fraction(decimal_text(size / Fraction(10) ** exponent, len(after))) >= 10**step:
            exponent += step
    text, _, mantissa = _decimal(size / Fraction(10) ** exponent, tokens[:at])
    letter, plus = tokens[at][1][:1], tokens[at][1][1:]
    text += letter + ("-" if exponent < 0 else plus.strip("-"))
    text += _whole(str(abs(exponent)), tokens[at + 1 :])[0]
    size = mantissa * Fraction(10) ** exponent
    return text, decimal_text(size, max(len(after) - exponent, 0) if size else 0), size


def _fraction(size: Fraction, tokens: Sequence[Token], bar: int) -> str:
    start, end = bar, bar + 1
    while start and tokens[start - 1][0] == "digit":
        start -= 1
    while end < len(tokens) and tokens[end][0] == "digit":
        end += 1
    if tokens[bar][0] == "denominator":
        below = int(tokens[bar][1])
    else:
        below = size.limit_denominator(10 ** (end - bar - 1) - 1).denominator
    whole, above = 0, int(size * below + Fraction(1, 2))
    if has_whole := bool(_placeholders(tokens[:start])):
        whole, above = divmod(above, below)
    text = _whole(str(whole), tokens[:start])[0]
    text += f"{above}/{below}" if above or not has_whole else "" if whole or "0" in text else "0"
    return text + "".join(map(_literal, tokens[end:]))
