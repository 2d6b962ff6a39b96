"""Parse an expression into a tree. Nothing is ever passed to `eval`."""

from __future__ import annotations

import re

from ratebook.calc.amounts import Amount, parse_amount
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.units import Units
from ratebook.document import Origin
from ratebook.files import MAX_NESTING
from ratebook.immutable import immutable

KEYWORDS = frozenset(("if", "then", "else", "and", "or", "not", "in", "for", "yes", "no"))
COMPARISONS = ("<=", ">=", "==", "!=", "<", ">")

_TOKEN = re.compile(
    r"""\s*(?:(?P<number>\$?(?:\d+(?:\.\d+)?|\.\d+))
           |(?P<name>[^\W\d]\w*)
           |(?P<text>"[^"]*"|'[^']*'|“[^”]*”|‘[^’]*’)
           |(?P<sign><=|>=|==|!=|\*\*|\S)
           |(?P<end>$))""",
    re.VERBOSE,
)
_OTHER_SPELLINGS = {
    "×": "*",
    "÷": "/",
    "−": "-",
    "–": "-",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "=": "==",
    "**": "^",
}
_OR, _AND, _NOT, _COMPARE, _ADD, _MULTIPLY, _NEGATE, _POWER = range(1, 9)
_BINDING = {
    "or": _OR,
    "and": _AND,
    "in": _COMPARE,
    "not": _COMPARE,
    "+": _ADD,
    "-": _ADD,
    "*": _MULTIPLY,
    "/": _MULTIPLY,
    "^": _POWER,
    **dict.fromkeys(COMPARISONS, _COMPARE),
}
# A long sum nests to the left without any brackets, so it gets more room than brackets do.
_DEEPEST_TREE = 2 * MAX_NESTING


@immutable
class Node:
    op: str  # an operator, or number, text, flag, name, member, index, call, list, each, group, if, compare
    source: Snippet
    start: int
    end: int
    parts: tuple[Node, ...] = ()
    word: str = ""  # the name, member, text or loop variable; for `compare`, its operators
    amount: Amount | None = None
    depth: int = 0

    @property
    def origin(self) -> Origin:
        return self.source.locate(self.start, self.end)

    @property
    def text(self) -> str:
        return " ".join(self.source.text[self.start : self.end].split())

    def error(self, code: str, message: str, *, help: str = "") -> CalcError:
        return CalcError(code, message, self.origin, help=help)


def parse(source: Snippet, units: Units, names: tuple[str, ...] = ()) -> Node:
    parser = _Parser(source, units, names)
    node = parser.expression()
    if parser.kind != "end":
        raise parser.unexpected("an operator")
    return node


class _Parser:
    """A Pratt parser with one token of look-ahead."""

    def __init__(self, source: Snippet, units: Units, names: tuple[str, ...]) -> None:
        self.source, self.units = source, units
        self.names = names  # that are also units
        self.kind = self.token = ""
        self.start = self.end = self.previous_end = self.nesting = 0
        self.advance()

    def advance(self) -> None:
        self.previous_end = self.end
        match = _TOKEN.match(self.source.text, self.end)
        assert match and match.lastgroup  # the pattern takes any character, and the end
        self.kind, token = match.lastgroup, match.group(match.lastgroup)
        self.token = _OTHER_SPELLINGS.get(token, token)
        self.start, self.end = match.span(self.kind)

    def take(self, token: str) -> bool:
        if self.token != token:
            return False
        self.advance()
        return True

    def expect(self, token: str) -> None:
        if not self.take(token):
            raise self.unexpected(f"`{token}`")

    def name(self) -> str:
        if self.kind != "name":
            raise self.unexpected("a name")
        name = self.token
        self.advance()
        return name

    def unexpected(self, wanted: str) -> CalcError:
        found = "the end of the formula" if self.kind == "end" else f"`{self.token}`"
        origin = self.source.locate(self.start, self.end)
        return CalcError("malformed-expression", f"expected {wanted}, but found {found}", origin)

    def too_deep(self) -> CalcError:
        message = f"the formula nests deeper than the limit of {MAX_NESTING}"
        return CalcError(
            "limit-exceeded", message, self.source.locate(self.start, self.end), help="name a part of it"
        )

    def node(self, op: str, start: int, *parts: Node, word: str = "", amount: Amount | None = None) -> Node:
        depth = 1 + max((part.depth for part in parts), default=0)
        if depth > _DEEPEST_TREE:
            raise self.too_deep()
        return Node(op, self.source, start, self.previous_end, parts, word, amount, depth)

    def expression(self, weakest: int = 0) -> Node:
        self.nesting += 1
        if self.nesting > MAX_NESTING:
            raise self.too_deep()
        left = self.prefixed()
        while (binding := _BINDING.get(self.token, 0)) > weakest:
            if binding == _COMPARE:
                left = self.comparison(left)
                continue
            op = self.token
            self.advance()
            left = self.node(op, left.start, left, self.expression(_MULTIPLY if op == "^" else binding))
        self.nesting -= 1
        return left

    def comparison(self, first: Node) -> Node:
        if self.token not in COMPARISONS:
            op = "not in" if self.take("not") else "in"
            self.expect("in")
            return self.node(op, first.start, first, self.expression(_COMPARE))
        operators, parts = [], [first]
        while self.token in COMPARISONS:
            operators.append(self.token)
            self.advance()
            parts.append(self.expression(_COMPARE))
        return self.node("compare", first.start, *parts, word=" ".join(operators))

    def prefixed(self) -> Node:
        start = self.start
        if self.take("-"):
            return self.node("negate", start, self.expression(_NEGATE))
        if self.take("not"):
            return self.node("not", start, self.expression(_NOT))
        if self.take("if"):
            condition = self.expression()
            self.expect("then")
            chosen = self.expression()
            self.expect("else")
            return self.node("if", start, condition, chosen, self.expression())
        node = self.operand()
        while True:
            if self.take("."):
                node = self.node("member", start, node, word=self.name())
            elif self.take("["):
                node = self.node("index", start, node, *self.items("]"))
            elif node.op in ("name", "member") and self.take("("):
                node = self.node("call", start, node, *self.items(")"))
            else:
                return node

    def operand(self) -> Node:
        start, kind, token = self.start, self.kind, self.token
        if kind == "number":
            return self.number()
        if self.take("("):
            inner = self.item()
            self.expect(")")
            return self.node("group", start, inner)
        if self.take("["):
            return self.node("list", start, *self.items("]"))
        if kind == "text":
            self.advance()
            return self.node("text", start, word=token[1:-1])
        if kind == "name" and (token not in KEYWORDS or token in ("yes", "no")):
            self.advance()
            return self.node("flag" if token in KEYWORDS else "name", start, word=token)
        raise self.unexpected("a figure or a name")

    def number(self) -> Node:
        start, text = self.start, self.source.text
        gap = len(text) - self.end - len(text[self.end :].lstrip(" \u00a0\u202f"))
        per = self.token.startswith("$") and text[self.end : self.end + 1] == "/"
        if scanned := self.units.scan(text, self.end + (1 if per else gap), self.names):
            self.end = scanned[1]
        try:
            amount = parse_amount(text[start : self.end], self.units)
        except CalcError as error:
            raise error.at(self.source.locate(start, self.end)) from None
        self.advance()
        if self.kind == "name" and self.token not in KEYWORDS and not scanned:
            raise self.units.unknown(self.token).at(self.source.locate(self.start, self.end))
        # In max(x, 1,000) the comma would silently make two arguments.
        if not scanned and re.match(r",\d{3}(?!\d)", text[self.previous_end :]):
            origin = self.source.locate(start, self.previous_end + 4)
            hint = "leave out thousands separators, and put a space after a comma between arguments"
            raise CalcError("malformed-expression", "this comma is ambiguous", origin, help=hint)
        return self.node("number", start, amount=amount)

    def items(self, closer: str) -> list[Node]:
        items: list[Node] = []
        while not self.take(closer):
            if items and not self.take(","):
                raise self.unexpected(f"`,` or `{closer}`")
            items.append(self.item())
        return items

    def item(self) -> Node:
        result = self.expression()
        if not self.take("for"):
            return result
        variable = self.name()
        self.expect("in")
        parts = [result, self.expression()]
        if self.take("if"):
            parts.append(self.expression())
        return self.node("each", result.start, *parts, word=variable)
