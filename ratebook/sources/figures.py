"""What a Document says of each named figure: its value, formula, inputs and how its check came out."""

from collections.abc import Iterable
from contextlib import suppress
from functools import partial

from ratebook.calc.formulas import Formula
from ratebook.calc.numbers import ZERO
from ratebook.calc.problems import CalcError
from ratebook.calc.terms import Frame, Kind, Term
from ratebook.calc.values import Row, Table, Value
from ratebook.calc.verdicts import Verdict, judge_value
from ratebook.document import Figure, Origin


class Figures:
    def __init__(self, prefix: str) -> None:
        self._prefix = prefix  # left off file names, so that outputs do not depend on where a project lies
        self._figures: dict[Value, Figure] = {}
        self._verdicts: dict[Value, Verdict] = {}

    def verdict(self, value: Value) -> Verdict:
        if value not in self._verdicts:
            self._verdicts[value] = judge_value(value)
        return self._verdicts[value]

    def of_value(self, value: Value) -> Figure:
        if value not in self._figures:
            self._figures[value] = self._describe(value)
        return self._figures[value]

    def of_formula(self, formula: Formula) -> Figure:
        body = formula.body
        lines = [f"{line.step.naming.name} = {line.term.node.text}" for line in body.lines]
        lines += [b.then.node.text + (f" if {b.when.node.text}" if b.when else "") for b in body.branches]
        return Figure(
            formula.name,
            unit=str(body.type.unit),
            formula="; ".join(lines),
            inputs=_names_read(body.terms()),
            stated=False,
            check="computed",
            origin=self._portable(formula.origin),
        )

    def _describe(self, value: Value) -> Figure:
        amount = value.as_amount()
        figure = partial(
            Figure, value.name, amount.number, str(amount.unit), origin=self._portable(value.origin)
        )
        if value.formula is None:
            return figure()
        try:
            check = "computed" if value.is_computed else self.verdict(value).outcome.value
            excess = None if value.is_computed else self.verdict(value).excess
            formula, inputs = value.term.node.text, _names_read([value.term])
        except CalcError:
            return figure()  # `check` says why
        excess = excess / amount.unit.scale if excess else ZERO
        return figure(formula, inputs, not value.is_computed, check, excess=excess)

    def _portable(self, origin: Origin) -> Origin:
        return Origin(origin.file.removeprefix(self._prefix), origin.line, origin.column, origin.length)


def _names_read(terms: Iterable[Term]) -> tuple[str, ...]:
    read: list[Value | Formula] = []
    for term in (part for whole in terms for part in whole.walk()):
        if term.op == "apply" or (term.op == "value" and term.type.kind is Kind.NUMBER):
            read.append(term.target)
        elif term.op == "rows":
            read += term.target
        elif term.op in ("cell", "column") and (
            table := (term.parts[0].type.item or term.parts[0].type).table
        ):
            columns = [term.target] if term.target else table.columns.values()
            cells = (row.cells[column.name] for row in _rows(term, table) for column in columns)
            read += [cell for cell in cells if cell.amount or cell.formula]
    return tuple(dict.fromkeys(each.name for each in read))


def _rows(term: Term, table: Table) -> list[Row]:
    """The row that a lookup finds; or all that it may, if that depends on an input or a filter."""
    with suppress(CalcError):
        if term.op == "cell" and not any(part.op == "variable" for part in term.parts[0].walk()):
            return [term.parts[0].run(Frame())]
    return table.body
