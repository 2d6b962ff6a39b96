"""LaTeX formulas as one line of text: `\\frac{a + b}{12}` reads `(a + b) / 12`."""

import re
from typing import NamedTuple

from ratebook.document import Style
from ratebook.files import MAX_NESTING

_TOKEN = re.compile(r"\\(?:begin|end)\{\w+\*?\}|\\[A-Za-z]+|\\.|\s+|.", re.DOTALL)
_SYMBOLS = {
    "times": "×", "cdot": "·", "div": "÷", "pm": "±", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥",
    "ne": "≠", "neq": "≠", "approx": "≈", "lt": "<", "gt": ">", "sum": "Σ", "infty": "∞", "sqrt": "√",
    "ldots": "…", "dots": "…", "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "Delta": "Δ",
    "mu": "μ", "pi": "π", "sigma": "σ", "quad": " ", "qquad": " ", "\\": " ", ",": " ", ";": " ", ":": " ",
    "!": "", "left": "", "right": "", "big": "", "Big": "", "displaystyle": "",
}  # fmt: skip
_WRAPPERS = {
    **dict.fromkeys(("text", "textrm", "mathrm", "mbox", "operatorname"), Style.PLAIN),
    **dict.fromkeys(("textit", "mathit", "emph"), Style.ITALIC),
    **dict.fromkeys(("textbf", "mathbf"), Style.BOLD),
    **dict.fromkeys(("sout", "cancel"), Style.STRIKE),
    "underline": Style.UNDERLINE,
}
_FRACTIONS = ("frac", "dfrac", "tfrac")
_SCRIPTS = {"_": Style.SUBSCRIPT, "^": Style.SUPERSCRIPT}
_COMPOUND = re.compile(r"[+*/×·÷−]|(?<![A-Za-z])-|-(?![A-Za-z])|\w\(")
_BRACKETED = re.compile(r"\([^()]*\)|\[[^][]*\]")


class Piece(NamedTuple):
    text: str
    style: Style
    offset: int  # in the LaTeX source


def linear(source: str) -> list[Piece]:
    """The formula's characters with single spaces. A command that is not known keeps its name."""
    pieces: list[Piece] = []
    for piece in _Parser(source).group(Style.PLAIN, depth=0):
        if piece.text and (piece.text != " " or (pieces and pieces[-1].text != " ")):
            pieces.append(piece)
    return _trimmed(pieces)


class _Parser:
    def __init__(self, source: str) -> None:
        self.tokens = list(_TOKEN.finditer(source))[::-1]

    def group(self, style: Style, depth: int) -> list[Piece]:
        pieces: list[Piece] = []
        while self.tokens:
            if depth and self.tokens[-1].group() == "}":
                self.tokens.pop()
                break
            is_fraction = self.tokens[-1].group()[1:] in _FRACTIONS
            divides = is_fraction and any(p.text in "/÷" for p in _trimmed(pieces[-3:])[-1:])
            item = self.item(style, depth)
            pieces += _operand(item, style) if divides else item
        return pieces

    def argument(self, style: Style, depth: int) -> list[Piece]:
        while self.tokens and self.tokens[-1].group().isspace():
            self.tokens.pop()
        return self.item(style, depth + 1) if self.tokens else []

    def item(self, style: Style, depth: int) -> list[Piece]:
        token = self.tokens.pop()
        text, offset = token.group(), token.start()
        if depth > MAX_NESTING:
            return [Piece(text, style, offset)]
        if text == "{":
            return self.group(style, depth + 1)
        if text in _SCRIPTS:
            return self.argument(style | _SCRIPTS[text], depth)
        if text.isspace() or text in "&~" or text.startswith(("\\begin{", "\\end{")):
            return [Piece(" ", style, offset)]
        if not text.startswith("\\") or len(text) == 1:
            return [Piece(text, style, offset)]
        name = text[1:]
        if name in _WRAPPERS:
            return self.argument(style | _WRAPPERS[name], depth)
        if name in _FRACTIONS:
            above = _operand(self.argument(style, depth), style)
            below = _operand(self.argument(style, depth), style)
            return [*above, *(Piece(character, style, offset) for character in " / "), *below]
        if name == "sqrt":
            return [Piece("√", style, offset), *_operand(self.argument(style, depth), style)]
        return [Piece(_SYMBOLS.get(name, name), style, offset + 1)]


def _operand(pieces: list[Piece], style: Style) -> list[Piece]:
    """One side of a fraction, in parentheses where it would otherwise come apart."""
    pieces = _trimmed(pieces)
    text = "".join(piece.text for piece in pieces if not piece.style & (Style.SUBSCRIPT | Style.SUPERSCRIPT))
    count = 1
    while count:
        text, count = _BRACKETED.subn("\0", text)
    if not _COMPOUND.search(text) and not re.search(r"\d\0", text):
        return pieces
    return [Piece("(", style, pieces[0].offset), *pieces, Piece(")", style, pieces[-1].offset)]


def _trimmed(pieces: list[Piece]) -> list[Piece]:
    inked = [index for index, piece in enumerate(pieces) if piece.text.strip()]
    return pieces[inked[0] : inked[-1] + 1] if inked else []
