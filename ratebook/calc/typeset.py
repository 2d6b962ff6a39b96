"""Print a term as one line of real text: with its symbols, or with its figures put in."""

from __future__ import annotations

import re
from collections.abc import Iterable
from datetime import date
from fractions import Fraction

from ratebook.calc.amounts import Amount, Wording
from ratebook.calc.dates import Month, long_date
from ratebook.calc.numbers import Interval
from ratebook.calc.problems import CalcError
from ratebook.calc.tables import Row, Table
from ratebook.calc.terms import Datum, Frame, Kind, Naming, Term, Type
from ratebook.calc.units import Unit
from ratebook.document import Span, Style

_SIGNS = {"-": "−", "*": "×", "/": "÷", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_SIGNS |= {"in": "is one of", "not in": "is not one of"}
_INFIX = ("+", "-", "*", "/", "and", "or", "in", "not in")
_LOOSE = ("+", "-", "if")
_SUBSCRIPT = re.compile(r"_(?:\{([^}]*)\}|([^\W_]+))")
_LONGEST_SUM = 8

# How a call reads. Any other prints as its name with its arguments in parentheses.
_PHRASES = {
    "abs": "|{0}|",
    "sqrt": "√({0})",
    "portion": "(the part of {0} between {1} and {2})",
    "round": "round({0}, to the nearest {1})",
    "round_even": "round({0}, to the nearest {1}, halves to even)",
    "round_down": "round({0}, down to a multiple of {1})",
    "round_up": "round({0}, up to a multiple of {1})",
    "tiers": "sum({2} × the part of {1} in each tier)",
    "band": "the band of {1}",
    "at_peak": "the peak of {0}",
    "ratchet": "(highest {0} in the {2} before {1})",
    "runs": "runs of {0} or more in ({1})",
    "longest_run": "longest run({0})",
    "year_of": "year of {0}",
    "month_of": "month of {0}",
    "fiscal_year_of": "fiscal year of {0}",
    "days_in": "(days in the month of {0})",
    "months_between": "(months from {0} to {1})",
    "hours_in": "({1} hours in the month of {2})",
    "period_of": "period of {1}",
    "season_of": "season of {1}",
}
_ARITHMETIC_CALLS = (
    "min",
    "max",
    "sum",
    "mean",
    "abs",
    "sqrt",
    "portion",
    "round",
    "round_even",
    "round_down",
    "round_up",
)


def symbol_spans(naming: Naming) -> list[Span]:
    spans = []
    for index, piece in enumerate(_SUBSCRIPT.split(naming.printed)):
        if piece:
            lowered = index % 3 != 0
            spans.append(
                Span(piece.replace("-", "−"), Style.ITALIC | Style.SUBSCRIPT)
                if lowered
                else Span(piece, Style.ITALIC)
            )
    return spans


def datum_text(datum: Datum, type: Type, places: int | None = None) -> str:
    if isinstance(datum, Interval):
        datum = datum.printed
    if isinstance(datum, Fraction):
        return Amount.of(datum, type.unit, places).text()
    if isinstance(datum, bool):
        return "yes" if datum else "no"
    if isinstance(datum, Month):
        return datum.name
    if isinstance(datum, date):
        return long_date(datum)
    if isinstance(datum, Table):
        return datum.naming.printed
    if isinstance(datum, Row):
        return datum.label
    if isinstance(datum, list):
        rows = "1 row" if len(datum) == 1 else f"{len(datum)} rows"
        return (
            rows if not type.item or type.item.table else ", ".join(datum_text(d, type.item) for d in datum)
        )
    return str(datum)


def typeset(
    term: Term, frame: Frame | None = None, places: dict[str, int | None] | None = None
) -> list[Span]:
    """The term with its symbols; or, given a frame, with figures in their place, `places` being the variables'."""
    return _Setter(frame, places or {}).set(term)


def as_text(spans: Iterable[Span]) -> str:
    """For a terminal, which has no raised or lowered text."""
    marks = {Style.SUBSCRIPT: "_", Style.SUPERSCRIPT: "^"}
    text, previous = "", ""
    for span in spans:
        mark = marks.get(span.style & (Style.SUBSCRIPT | Style.SUPERSCRIPT), "")
        text += (mark if mark != previous else "") + span.text
        previous = mark
    return text


def _join(separator: str, groups: Iterable[list[Span]]) -> list[Span]:
    return [
        span for index, group in enumerate(groups) for span in ([Span(separator)] if index else []) + group
    ]


def _restyled(spans: list[Span], style: Style) -> list[Span]:
    return [Span(span.text, span.style & Style.ITALIC | style) for span in spans]


def _bracketed(spans: list[Span]) -> list[Span]:
    return [Span("("), *spans, Span(")")]


class _Setter:
    def __init__(self, frame: Frame | None, places: dict[str, int | None]) -> None:
        self.frame, self.places = frame, places

    def set(self, term: Term) -> list[Span]:
        if self.frame and (figure := self.figure(term, self.frame)):
            return figure
        if term.op in _INFIX:
            left, right = term.parts
            return [*self.set(left), Span(f" {_SIGNS.get(term.op, term.op)} "), *self.operand(right)]
        method = getattr(self, f"set_{term.op}", None)
        spans: list[Span] = method(term) if method else self.named(term)
        return spans

    def figure(self, term: Term, frame: Frame) -> list[Span] | None:
        """What stands for the term in a worked example, if it is not shown by its parts."""
        by_parts = term.op == "call" and term.target in _ARITHMETIC_CALLS and not term.parts[0].type.item
        try:
            if term.op == "if":
                return self.set(term.parts[1 if term.parts[0].run(frame) else 2])
            if term.op == "call" and term.target == "sum" and (addends := self.addends(term.parts[0], frame)):
                return addends
            if by_parts or term.op not in ("value", "variable", "cell", "apply", "call"):
                return None
            if term.op == "value" and term.type.kind is Kind.NUMBER and not term.target.is_empty:
                return [Span(term.target.as_amount().text())]
            return [Span(datum_text(term.run(frame), term.type, self.places_of(term, frame)))]
        except CalcError:
            return None  # a part that the calculation passed over

    def addends(self, items: Term, frame: Frame) -> list[Span] | None:
        if items.op != "rows" or not 1 < len(items.target) <= _LONGEST_SUM:
            return None
        return _bracketed(
            _join(" + ", (self.signed([Span(cell.as_amount().text())]) for cell in items.target))
        )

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
        return _bracketed(spans) if term.op == "if" and term.type.kind is Kind.NUMBER else self.signed(spans)

    def signed(self, spans: list[Span]) -> list[Span]:
        return _bracketed(spans) if len(spans) == 1 and spans[0].text.startswith("−") else spans

    def named(self, term: Term) -> list[Span]:
        return symbol_spans(term.naming) if term.naming else [Span(datum_text(term.target, term.type))]

    def set_number(self, term: Term) -> list[Span]:
        assert term.node.amount
        timely = {name for name, _ in term.node.amount.unit.dimensions} in ({"h"}, {"mo"}, {"mi"})
        return [Span(term.node.amount.text(Wording.WORDS if timely else Wording.SHORT))]

    def set_group(self, term: Term) -> list[Span]:
        inner = self.set(term.parts[0])
        return self.signed(inner) if len(inner) == 1 and self.frame else _bracketed(inner)

    def set_negate(self, term: Term) -> list[Span]:
        inner = self.operand(term.parts[0])
        return [Span("−" + inner[0].text)] if len(inner) == 1 and not inner[0].style else [Span("−"), *inner]

    def set_not(self, term: Term) -> list[Span]:
        return [Span("not "), *self.set(term.parts[0])]

    def set_list(self, term: Term) -> list[Span]:
        return _bracketed(_join(", ", map(self.set, term.parts)))

    def set_compare(self, term: Term) -> list[Span]:
        spans = self.set(term.parts[0])
        for sign, part in zip(term.node.word.split(), term.parts[1:], strict=True):
            spans += [Span(f" {_SIGNS.get(sign, sign)} "), *self.set(part)]
        return spans

    def set_if(self, term: Term) -> list[Span]:
        condition, yes, no = map(self.set, term.parts)
        return [
            *yes,
            Span(" if "),
            *condition,
            Span("; " if term.parts[2].op == "if" else "; otherwise "),
            *no,
        ]

    def set_convert(self, term: Term) -> list[Span]:
        inner, ratio = term.parts[0], term.target
        spans = _bracketed(self.set(inner)) if inner.op in _LOOSE else self.set(inner)
        per: Unit = ratio if ratio.scale < 1 else ratio**-1
        factor = Amount.of(Fraction(1), per)
        number = factor.pieces(Wording.NUMBER)[0].lstrip("$")
        return [*spans, Span(" × " if ratio.scale < 1 else " ÷ "), Span(f"{number} {per}")]

    def set_value(self, term: Term) -> list[Span]:
        if term.node.op == "index" and not term.parts:
            return [Span(f"row {term.target.row.label}")]
        return self.set_cell(term) if term.parts else self.named(term)

    def set_cell(self, term: Term) -> list[Span]:
        row, *chosen = term.parts
        table = row.type.table
        assert table
        keys = [] if row.op == "variable" else row.parts[1:] if row.op == "row" else [row]
        spans = symbol_spans(term.naming or table.naming)
        if row.op == "call":
            return [*spans, Span(" for " if row.target == "band" else " at "), *self.set(row)]
        return spans + _restyled(_join(", ", map(self.set, [*keys, *chosen])), Style.SUBSCRIPT)

    def set_row(self, term: Term) -> list[Span]:
        if not term.parts:
            return [Span("this row")]
        return self.set(term.parts[0]) + _restyled(
            _join(", ", map(self.set, term.parts[1:])), Style.SUBSCRIPT
        )

    def set_rows(self, term: Term) -> list[Span]:
        return [Span(term.node.text)]

    def set_each(self, term: Term) -> list[Span]:
        symbols = _Setter(None, {})
        result, source, *condition = term.parts
        whole_rows = result.op == "variable" and result.type.kind is Kind.ROW
        spans = [Span("rows of ")] if whole_rows else [*symbols.set(result), Span(", over ")]
        spans += symbols.set(source)
        return [*spans, Span(" where "), *symbols.set(condition[0])] if condition else spans

    def set_apply(self, term: Term) -> list[Span]:
        return self.named(term) + (self.set_list(term) if term.parts else [])

    def set_call(self, term: Term) -> list[Span]:
        if term.target not in _PHRASES:
            return [Span(term.target), *self.set_list(term)]
        spans = []
        for index, piece in enumerate(re.split(r"\{(\d)\}", _PHRASES[term.target])):
            spans += self.set(term.parts[int(piece)]) if index % 2 else [Span(piece)] * bool(piece)
        return spans

    def set_power(self, term: Term) -> list[Span]:
        base, exponent = term.parts
        return self.operand(base) + _restyled(self.set(exponent), Style.SUPERSCRIPT)
