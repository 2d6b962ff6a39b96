"""Symbols and single values as they print."""

import re
from collections.abc import Iterable
from datetime import date
from fractions import Fraction

from ratebook.calc.amounts import Amount
from ratebook.calc.dates import Month, long_date
from ratebook.calc.numbers import Interval
from ratebook.calc.terms import Datum, Naming, Type
from ratebook.calc.values import Intervals, Row, Table
from ratebook.document import Span, Style

_SUBSCRIPT = re.compile(r"_(?:\{([^}]*)\}|([^\W_]+))")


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
    if isinstance(datum, Intervals):
        return "1 reading" if len(datum) == 1 else f"{len(datum):,} readings"
    if isinstance(datum, list):
        rows = "1 row" if len(datum) == 1 else f"{len(datum)} rows"
        return (
            rows if not type.item or type.item.table else ", ".join(datum_text(d, type.item) for d in datum)
        )
    return str(datum)


def as_text(spans: Iterable[Span]) -> str:
    """For a terminal, which has no raised or lowered text."""
    marks = {Style.SUBSCRIPT: "_", Style.SUPERSCRIPT: "^"}
    text, previous = "", ""
    for span in spans:
        mark = marks.get(span.style & (Style.SUBSCRIPT | Style.SUPERSCRIPT), "")
        text += (mark if mark != previous else "") + span.text
        previous = mark
    return text
