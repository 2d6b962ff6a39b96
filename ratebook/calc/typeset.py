"""Print a term as one line of real text: with its symbols, or with its figures put in."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace

from ratebook.calc.amounts import Amount, Wording
from ratebook.calc.lookups import rows_of
from ratebook.calc.numbers import face_value
from ratebook.calc.phrases import ARITHMETIC, SIGNS, column_naming, factors, phrase_of, printed_arguments
from ratebook.calc.problems import CalcError
from ratebook.calc.symbols import as_text, datum_text, symbol_spans
from ratebook.calc.terms import Frame, Kind, Term
from ratebook.document import Span, Style

__all__ = [
    "Setter", "as_text", "bracketed", "datum_text", "joined", "stated_places", "symbol_spans", "typeset",
]  # fmt: skip

_INFIX = ("+", "-", "*", "/", "and", "or", "in", "not in")
_LOOSE = ("+", "-", "if")
_LONGEST_SUM = 8  # addends that a worked example writes out
_NAMES = ("value", "variable", "cell")


def typeset(term: Term, frame: Frame | None = None) -> list[Span]:
    """The term with its symbols; or, given a frame, with figures."""
    return Setter(frame, {}).alone(term)


def stated_places(term: Term, frame: Frame, places: dict[str, int | None]) -> int | None:
    """The decimals of the figure that the term merely passes on, so that $1.540 does not become $1.54."""
    if term.op == "if":
        return stated_places(term.parts[1 if term.parts[0].run(frame) else 2], frame, places)
    if term.op == "value" and term.target.amount:
        amount: Amount = term.target.amount
        return amount.places
    return Setter(frame, places).places_of(term, frame)


def joined(separator: str, groups: Iterable[list[Span]]) -> list[Span]:
    return [
        span for index, group in enumerate(groups) for span in ([Span(separator)] if index else []) + group
    ]


def _restyled(spans: list[Span], style: Style) -> list[Span]:
    return [Span(span.text, span.style & Style.ITALIC | style) for span in spans]


def bracketed(spans: list[Span]) -> list[Span]:
    return [Span("("), *spans, Span(")")]


def _is_phrase(term: Term) -> bool:
    return phrase_of(term).startswith("(")


def _figure(amount: Amount) -> Span:
    """With a minus sign: in a formula, an accountant's parentheses would pass for a group."""
    wording = Wording.WORDS if str(amount.unit) in ("mo", "yr") else Wording.SHORT
    return Span(replace(amount, bracketed=False, words="").text(wording))


class Setter:
    """Prints terms with their symbols; or, given a frame, with figures, `places` being the variables'."""

    def __init__(self, frame: Frame | None, places: dict[str, int | None]) -> None:
        self.frame, self.places = frame, places

    def set(self, term: Term) -> list[Span]:
        return (self.frame and self.figure(term, self.frame)) or self.by_parts(term)

    def by_parts(self, term: Term) -> list[Span]:
        if term.op in _INFIX:
            left, right = term.parts
            sign = Span(f" {SIGNS.get(term.op, term.op)} ")
            if term.op in ("in", "not in") and right.op == "list":
                *others, last = map(self.set, right.parts)
                choices = joined(" or ", filter(None, [joined(", ", others), last]))
                return [*self.compared(left), Span(" is " if term.op == "in" else " is not "), *choices]
            if term.op in ("and", "or"):
                return [*self.condition(left), sign, *self.condition(right)]
            return [
                *(self.set if term.type.kind is Kind.NUMBER else self.compared)(left),
                sign,
                *self.operand(right),
            ]
        method = getattr(self, f"set_{term.op}", None)
        spans: list[Span] = method(term) if method else self.named(term)
        return spans

    def alone(self, term: Term) -> list[Span]:
        """A phrase that is all of a line needs no parentheses."""
        spans = self.set(term)
        return spans[1:-1] if _is_phrase(term) and spans[0].text == "(" else spans

    def working(self, term: Term) -> list[Span]:
        """As `alone`; but where that would give only the result, what it is the result of."""
        assert self.frame
        if term.op == "if":
            return self.working(term.parts[1 if term.parts[0].run(self.frame) else 2])
        if term.op in ("value", "variable", "number"):
            return []
        spans = self.alone(term)
        if len(spans) == 1 and term.op in ("apply", "call", "cell"):
            return self.by_parts(term)[1:-1] if _is_phrase(term) else self.by_parts(term)
        return spans

    def condition(self, term: Term) -> list[Span]:
        """A term that follows "if" or "since"."""
        if term.op in _NAMES:
            return [*self.by_parts(term), Span(" = yes")]
        if term.op == "not" and term.parts[0].op in _NAMES:
            return [*self.by_parts(term.parts[0]), Span(" = no")]
        if term.op == "group":
            return bracketed(self.condition(term.parts[0]))
        return [*self.by_parts(term), Span(" = yes")] if term.op == "apply" else self.by_parts(term)

    def compared(self, term: Term) -> list[Span]:
        """`Period = HLH` says more than `HLH = HLH`."""
        return self.by_parts(term) if term.type.kind in (Kind.TEXT, Kind.MONTH, Kind.FLAG) else self.set(term)

    def figure(self, term: Term, frame: Frame) -> list[Span] | None:
        """What stands for the term in a worked example, if it is not shown by its parts."""
        by_parts = term.op == "call" and term.target in ARITHMETIC and not term.parts[0].type.item
        try:
            if term.op == "if":
                return self.set(term.parts[1 if term.parts[0].run(frame) else 2])
            if term.op == "call" and term.target == "sum" and (addends := self.addends(term, frame)):
                return addends
            if by_parts or term.op not in (*_NAMES, "apply", "call") or term.type.table or term.type.item:
                return None
            if term.op == "value" and term.type.kind is Kind.NUMBER and not term.target.is_empty:
                return [_figure(term.target.as_amount())]
            return [Span(datum_text(term.run(frame), term.type, self.places_of(term, frame)))]
        except CalcError:
            return None  # a part that the calculation passed over

    def addends(self, total: Term, frame: Frame) -> list[Span] | None:
        items, *more = total.parts
        if more or not items.type.item:
            return None
        is_unfiltered = items.op == "each" and len(items.parts) == 2
        if is_unfiltered and items.parts[1].op == "list" and len(items.parts[1].parts) > _LONGEST_SUM:
            return None  # known without working each of them out again
        if items.op == "rows":
            figures = [_figure(cell.as_amount()) for cell in items.target]
        elif items.op == "column":
            cells = (row.cells[items.target.name] for row in rows_of(items.parts[0].run(frame)))
            figures = [_figure(cell.as_amount()) for cell in cells if not cell.is_empty]
        else:
            unit = items.type.item.unit
            amounts = [Amount.of(face_value(datum), unit) for datum in items.run(frame)]
            if unit != unit.tidy() or not all(amount.is_exact for amount in amounts):
                return None
            places = max((amount.places for amount in amounts), default=0)
            figures = [_figure(replace(amount, places=places)) for amount in amounts]
        if not 1 < len(figures) <= _LONGEST_SUM:
            return None
        return bracketed(joined(" + ", (self.signed([figure]) for figure in figures)))

    def places_of(self, term: Term, frame: Frame) -> int | None:
        if term.op == "apply":
            places: int | None = term.target.precision.places
            return places
        if term.op == "cell" and term.type.kind is Kind.NUMBER:
            row = term.parts[0].run(frame)
            name = term.target.name if term.target else row.table.column(term.parts[1].run(frame)).name
            amount: Amount = row.cells[name].as_amount()
            return amount.places if amount.unit == term.type.unit else None
        return self.places.get(term.node.word) if term.op == "variable" else None

    def operand(self, term: Term) -> list[Span]:
        spans = self.set(term)
        loose = term.op == "if" and term.type.kind is Kind.NUMBER and len(spans) > 1
        return bracketed(spans) if loose else self.signed(spans)

    def signed(self, spans: list[Span]) -> list[Span]:
        return bracketed(spans) if len(spans) == 1 and spans[0].text.startswith("−") else spans

    def named(self, term: Term) -> list[Span]:
        return symbol_spans(term.naming) if term.naming else [Span(datum_text(term.target, term.type))]

    def set_number(self, term: Term) -> list[Span]:
        assert term.node.amount
        timely = {name for name, _ in term.node.amount.unit.dimensions} in ({"h"}, {"mo"}, {"mi"})
        return [Span(term.node.amount.text(Wording.WORDS if timely else Wording.SHORT))]

    def set_group(self, term: Term) -> list[Span]:
        inner = self.set(term.parts[0])
        return self.signed(inner) if len(inner) == 1 else bracketed(inner)

    def set_negate(self, term: Term) -> list[Span]:
        inner = self.operand(term.parts[0])
        return [Span("−" + inner[0].text)] if len(inner) == 1 and not inner[0].style else [Span("−"), *inner]

    def set_not(self, term: Term) -> list[Span]:
        inner = term.parts[0]
        spans = self.condition(inner)
        return [Span("not "), *(spans if inner.op == "group" else bracketed(spans))]

    def set_list(self, term: Term) -> list[Span]:
        return bracketed(joined(", ", map(self.argument, term.parts)))

    def argument(self, term: Term) -> list[Span]:
        return self.operand(term) if term.op == "if" else self.set(term)

    def set_compare(self, term: Term) -> list[Span]:
        spans = self.compared(term.parts[0])
        for sign, part in zip(term.node.word.split(), term.parts[1:], strict=True):
            spans += [Span(f" {SIGNS.get(sign, sign)} "), *self.compared(part)]
        return spans

    def set_if(self, term: Term) -> list[Span]:
        condition, yes, no = term.parts
        last = Span("; " if no.op == "if" else "; otherwise ")
        return [*self.set(yes), Span(" if "), *self.condition(condition), last, *self.set(no)]

    def set_convert(self, term: Term) -> list[Span]:
        inner = term.parts[0]
        spans = bracketed(self.set(inner)) if inner.op in _LOOSE else self.set(inner)
        return [*spans, Span(factors(term))]

    def set_value(self, term: Term) -> list[Span]:
        if term.node.op == "index" and not term.parts:
            return [Span(f"row {term.target.row.label}")]
        return self.set_cell(term) if term.parts else self.named(term)

    def set_cell(self, term: Term) -> list[Span]:
        row, *chosen = term.parts
        table = row.type.table
        assert table
        keys = [] if row.op == "variable" else row.parts[1:] if row.op == "row" else [row]
        only_row = row.target if row.op == "row" and len(table.rows) == 1 else None
        qualified = bool(keys) and row.op != "call"
        spans = symbol_spans(column_naming(table, term.naming, qualified=qualified, row=only_row))
        if row.op == "call" and row.target == "band" and self.frame:
            return [*spans, Span(" "), *bracketed([Span("for "), *self.set(row.parts[1])])]
        if row.op == "call":
            return [*spans, Span(" for " if row.target == "band" else " at "), *self.set(row)]
        keys = [] if only_row else keys
        return spans + _restyled(joined(", ", map(self.set, [*keys, *chosen])), Style.SUBSCRIPT)

    def set_column(self, term: Term) -> list[Span]:
        owner = term.parts[0]
        table = (owner.type.item or owner.type).table
        assert table
        spans = symbol_spans(column_naming(table, term.naming, qualified=owner.op == "table"))
        return [*spans, Span(" among "), *self.set(owner)] if owner.type.item else spans

    def set_row(self, term: Term) -> list[Span]:
        if not term.parts:
            return [Span("this row")]
        return self.set(term.parts[0]) + _restyled(
            joined(", ", map(self.set, term.parts[1:])), Style.SUBSCRIPT
        )

    def set_rows(self, term: Term) -> list[Span]:
        return [Span(term.node.text)]

    def set_each(self, term: Term) -> list[Span]:
        symbols = type(self)(None, {})
        result, source, *condition = term.parts
        whole_rows = result.op == "variable" and result.type.kind is Kind.ROW
        each = bracketed(symbols.set(result)) if result.op in _LOOSE else symbols.set(result)
        spans = [Span("the rows of ")] if whole_rows else [*each, Span(" over ")]
        spans += symbols.set(source)
        return [*spans, Span(" where "), *symbols.condition(condition[0])] if condition else spans

    def set_apply(self, term: Term) -> list[Span]:
        return self.named(term) + (self.set_list(term) if term.parts else [])

    def set_call(self, term: Term) -> list[Span]:
        if not (phrase := phrase_of(term)):
            return [Span(term.target), *self.set_list(term)]
        is_phrase, arguments = _is_phrase(term), printed_arguments(term)
        spans: list[Span] = []
        for index, piece in enumerate(re.split(r"\{(\d)\}", phrase[1:-1] if is_phrase else phrase)):
            spans += self.set(arguments[int(piece)]) if index % 2 else [Span(piece)] * bool(piece)
        if term.target == "count" and spans[1].text.startswith("the "):
            spans[1] = Span(spans[1].text.removeprefix("the "))
        return bracketed(spans) if is_phrase else spans

    def set_power(self, term: Term) -> list[Span]:
        base, exponent = term.parts
        return self.operand(base) + _restyled(self.set(exponent), Style.SUPERSCRIPT)
