"""What a term becomes in a workbook, and the state in which it is translated.

The engine runs alongside, only to give each cell its stored result. No formula depends on what it finds.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

from ratebook.calc.calendars import Calendar
from ratebook.calc.dates import RatePeriod
from ratebook.calc.terms import Datum, Frame, Term
from ratebook.calc.units import PLAIN, Unit
from ratebook.calc.values import Row, Table
from ratebook.write.workpapers.excel import BLANK, FALSE, Expr, NoFormError, choice, scale_of
from ratebook.write.workpapers.layout import Layout
from ratebook.write.workpapers.sheets import Cell

_ONE_CELL = re.compile(r"'[^']*'!\w+")
_LONGEST_PART = 700  # characters of a formula; a longer part gets a cell of its own


@dataclass(frozen=True)
class Rows:
    """Some rows of a table: the one at `index` among them, or without it all at once, as an array."""

    table: Table
    positions: range
    index: Expr | None = None


@dataclass(frozen=True)
class Item:
    """A member of a list, if `when` holds. `datum` is None where it does not hold now."""

    label: str
    form: Form
    datum: Datum
    when: Expr | None = None


@dataclass(frozen=True)
class Items:
    members: Sequence[Item]
    array: tuple[Rows, Expr] | None = None  # the same rows all at once, with the condition on them


Form = Expr | Row | Rows | Items | Table | Calendar
Rule = Callable[[Term, "Context"], Form]


@dataclass(frozen=True)
class Context:
    layout: Layout
    rules: Mapping[str, Rule]
    owner: str  # the figure that is being worked out
    period: RatePeriod
    frame: Frame | None = field(default_factory=Frame)  # None in a branch that today's inputs do not take
    variables: Mapping[str, Form | NoFormError] = field(default_factory=dict)
    guard: Callable[[], Expr] | None = None  # when this branch is taken
    arrays: bool = False  # a variable stands for all its rows at once

    def form(self, term: Term) -> Form:
        rule = self.rules.get(f"{term.target}()" if term.op == "call" else term.op)
        if rule is None:
            raise NoFormError(f"`{term.node.text}` has no spreadsheet form")
        form = rule(term, self)
        if isinstance(form, Expr) and len(form.text) > _LONGEST_PART and not self.arrays:
            return self.work(term.node.text, form, self.datum(term), term.type.unit)
        return form

    def expr(self, term: Term) -> Expr:
        form = self.form(term)
        assert isinstance(form, Expr)
        return form

    def named(self, term: Term, label: str = "") -> Expr:
        """As a constant or a single cell, for a formula that reads it more than once."""
        expr = self.expr(term)
        if expr.typed or _ONE_CELL.fullmatch(expr.text):
            return expr
        return self.work(label or term.node.text, expr, self.datum(term), term.type.unit)

    def datum(self, term: Term) -> Datum:
        return term.run(Frame(self.frame.variables)) if self.frame else None

    def having(self, name: str, form: Form | NoFormError, datum: Datum) -> Context:
        frame = self.frame and Frame({**self.frame.variables, name: datum})
        return replace(self, variables={**self.variables, name: form}, frame=frame)

    def where(self, condition: Expr, holds: Datum, label: str) -> Context:
        """Inside a branch. Its workings stay blank while it is not taken, as they might divide by zero."""

        @cache
        def guard() -> Expr:
            formula = choice(self.guard(), condition, FALSE) if self.guard else condition
            line = (f"whether {label}", Cell(bool(holds and self.frame), formula=formula))
            return self.layout.workings.cell(self.layout.workings.add(self.owner, [line]))

        return replace(self, guard=guard, frame=self.frame if holds else None)

    def cell(self, formula: Expr, datum: Datum, unit: Unit = PLAIN, places: int | None = None) -> Cell:
        formula = formula if formula is BLANK else formula.to(scale_of(unit))
        formula = choice(self.guard(), formula, BLANK) if self.guard else formula
        return Cell(datum if self.frame else None, unit, places, formula)

    def work(
        self, label: str, formula: Expr, datum: Datum, unit: Unit = PLAIN, places: int | None = None
    ) -> Expr:
        return self.block([(label, self.cell(formula, datum, unit, places))])

    def block(self, lines: Sequence[tuple[str, Cell]]) -> Expr:
        workings = self.layout.workings
        return workings.span(workings.add(self.owner, lines), len(lines))
