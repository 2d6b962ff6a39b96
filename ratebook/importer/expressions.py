"""Read a printed formula, such as `Charge = (TAC / 12 − NFR) × CR`, as an expression that can run."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.syntax import parse
from ratebook.calc.units import Units
from ratebook.document import Inline, Span, Style
from ratebook.importer.names import Names

_WORD = r"[A-Za-z][A-Za-z0-9'’]*(?:-[A-Za-z][a-z]+)*\.?(?:_\{[^{}]+\})?"
_MONEY = r"\$\d*\.?\d+(?:(?:/[A-Za-z]+)+| million\b)?|\d*\.?\d+ (?:mills|cents)(?:/[A-Za-z]+)+"
_TOKEN = re.compile(
    rf"""\s*(?:(?P<amount>{_MONEY.replace(" ", "[ ]")}|\d*\.?\d+[ ]a?[kM]Wh?\b)
           |(?P<number>\d*\.?\d+%?(?!\d|\.\d|[ ](?![xX][ ])[A-Za-z]))
           |(?P<call>(?:max|min)(?=\s*\())
           |(?P<sign>[-−–+*×·∗/÷()\[\],]|[xX](?=\s+[\w($\[]))
           |(?P<symbol>{_WORD}(?:[ ](?![xX][ ]|(?:max|min)\b)(?:{_WORD}|\d\b(?![.,]\d)|[%$](?!\d)))*))""",
    re.VERBOSE,
)
_SIGNS = {**dict.fromkeys("−–", "-"), **dict.fromkeys("×·∗xX", "*"), "÷": "/", "[": "(", "]": ")"}
# Arithmetic or a condition in words would be lost inside a symbol.
_PROSE = re.compile(r"(?i)\b(?:minus|plus|times|less|divided|multiplied|if|or|and|is|are|shall|per|not)\b")
_LONGEST = 300


@dataclass
class Expression:
    result: str  # the symbol before the equals sign, if there is one
    source: str = ""
    inputs: dict[str, str] = field(default_factory=dict)  # names, by their symbols
    units: dict[str, str] = field(default_factory=dict)  # of the symbols that stand next to an amount


def symbolic(content: tuple[Inline, ...]) -> str:
    """The text with subscripts as the sources write them, `U_{q-1}`. Anything raised is beyond reading."""
    text = ""
    for piece in content:
        if not isinstance(piece, Span) or Style.SUPERSCRIPT in piece.style:
            text += "^"
        else:
            text += f"_{{{piece.text}}}" if Style.SUBSCRIPT in piece.style else piece.text.replace("_", "^")
    return " ".join(text.replace("}_{", "").split())


def read_expression(text: str, names: Names, most_words: int) -> Expression | None:
    left, equals, right = text.rpartition("=")
    sides = [_tokens(side) if len(text) <= _LONGEST else None for side in (left, right)]
    result, tokens = sides
    if result is None or not tokens or (equals and [kind for kind, _ in result] != ["symbol"]):
        return None
    symbols = [symbol for kind, symbol in (*result, *tokens) if kind == "symbol"]
    if any(_PROSE.search(symbol) or len(symbol.split()) > most_words for symbol in symbols):
        return None
    expression = Expression(result[0][1] if result else "")
    words: list[str] = []
    for index, (kind, token) in enumerate(tokens):
        before_kind, before = tokens[index - 1] if index else ("sign", "(")
        if (before_kind in ("number", "symbol", "amount") or before == ")") and (
            kind != "sign" or token == "("
        ):
            # `4(N + U)` is a product; `Load (measured)` is a remark.
            if before_kind != "number" and (before, token) != (")", "("):
                return None
            words.append("*")
        if kind == "symbol" and token not in expression.inputs:
            expression.inputs[token] = names.take(re.sub(r"[_{}]", " ", token), kind="input")
        words.append(expression.inputs.get(token, token))
    expression.source = re.sub(r"(?<=\() | (?=[),])|(?<=\bmax) |(?<=\bmin) ", "", " ".join(words))
    expression.units = _units(tokens)
    operated = any(word in ("+", "-", "*", "/", ",") for word in words[1:])
    return expression if expression.inputs and operated and _parses(expression.source) else None


def _tokens(text: str) -> list[tuple[str, str]] | None:
    tokens, position, text = [], 0, text.strip()
    while position < len(text):
        match = _TOKEN.match(text, position)
        if match is None or match.lastgroup is None:
            return None
        kind, position = match.lastgroup, match.end()
        tokens.append((kind, _SIGNS.get(match[kind], match[kind]) if kind == "sign" else match[kind]))
    return tokens


def _units(tokens: list[tuple[str, str]]) -> dict[str, str]:
    """What is added to an amount, or measured against it, has its unit."""
    units: dict[str, str] = {}
    bare = [token for token in tokens if token[1] not in "()"]
    for first, (_, sign), second in zip(bare, bare[1:], bare[2:], strict=False):
        for (kind, symbol), (other, amount) in ((first, second), (second, first)):
            if (kind, other) == ("symbol", "amount") and (sign in "+-," or (sign, symbol) == ("/", first[1])):
                units[symbol] = re.sub(r"[\d.]+ ?|million", "", amount).strip()
    factors = [after for (_, sign), after in pairwise(tokens) if sign in ("*", "/")]
    if len(set(units.values())) == 1 and all(kind == "number" for kind, _ in factors):
        return dict.fromkeys((symbol for kind, symbol in tokens if kind == "symbol"), *set(units.values()))
    return units


def _parses(source: str) -> bool:
    try:
        parse(Snippet(source), Units())
    except CalcError:
        return False
    return True
