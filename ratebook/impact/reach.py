"""The terms that a bill may run: its own, and those of the formulas and computed figures that it uses."""

from collections.abc import Iterator
from contextlib import suppress

from ratebook.calc.formulas import Formula
from ratebook.calc.problems import CalcError
from ratebook.calc.terms import Term
from ratebook.calc.values import Column, Value


def terms_of(definition: Formula | Value) -> list[Term]:
    with suppress(CalcError):  # billing reports it, if the bill gets that far
        if isinstance(definition, Formula):
            return [part for term in definition.body.terms() for part in term.walk()]
        return list(definition.term.walk()) if definition.formula else []
    return []


def named_by(term: Term) -> Iterator[Formula | Value]:
    if isinstance(term.target, Formula | Value):
        yield term.target
    elif isinstance(term.target, Column):
        yield from term.target.cells
    elif term.op == "rows":
        yield from term.target
    elif term.op == "cell":  # its column is chosen when it runs
        yield from (cell for column in term.parts[0].type.table.columns.values() for cell in column.cells)


def reached_from(*starts: Formula | Value) -> list[Formula | Value]:
    """These definitions, and all that their formulas name, directly or through others."""
    reached, seen = list(starts), set(starts)
    for definition in reached:
        for named in (each for term in terms_of(definition) for each in named_by(term)):
            if named not in seen:
                seen.add(named)
                reached.append(named)
    return reached
