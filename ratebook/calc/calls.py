"""A call of a built-in function, and the checking of its arguments."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ratebook.calc.conversions import as_declared, unify
from ratebook.calc.dates import RatePeriod
from ratebook.calc.syntax import Node
from ratebook.calc.terms import DATE, Datum, Frame, Kind, Term, Type
from ratebook.calc.values import Column

Result = tuple[Type, Callable[[Frame], Datum]]


@dataclass
class Call:
    name: str
    node: Node
    arguments: list[Term]  # a function may swap these for converted ones
    period: RatePeriod

    def take(self, *wanted: Type | Kind) -> Sequence[Term]:
        if len(self.arguments) != len(wanted):
            arguments = f"{len(wanted)} argument{'s' * (len(wanted) != 1)}"
            message = f"`{self.name}` takes {arguments}, not {len(self.arguments)}"
            raise self.node.error("malformed-expression", message)
        for argument, each in zip(self.arguments, wanted, strict=True):
            if isinstance(each, Kind):
                argument.require(each)
            else:
                as_declared(argument, each, f"this argument of `{self.name}`")
        return self.arguments

    def numbers(self) -> Result:
        """All the figures given, singly or as one list."""
        if len(self.arguments) == 1 and (item := self.arguments[0].type.item) and item.kind is Kind.NUMBER:
            return item, self.arguments[0].run
        self.take(*[Kind.NUMBER] * max(len(self.arguments), 2))
        type, self.arguments = unify(self.node, self.arguments, f"take the {self.name} of")
        runs = [argument.run for argument in self.arguments]
        return type, lambda frame: [run(frame) for run in runs]

    def dates(self) -> Callable[[Frame], Datum] | None:
        """All the dates given, singly or as one list; None if they are not dates."""
        first = self.arguments[0].type if self.arguments else None
        if first and first.item == DATE and len(self.arguments) == 1:
            return self.arguments[0].run
        if first != DATE:
            return None
        runs = [argument.run for argument in self.take(*[DATE] * max(len(self.arguments), 2))]
        return lambda frame: [run(frame) for run in runs]

    def column(self, position: int, kind: Kind) -> tuple[Column, Term]:
        """An argument such as `table.column`, and the term that gives its table."""
        argument = self.arguments[position]
        if argument.op != "column" or argument.target.type.kind is not kind:
            message = f"`{self.name}` needs a table's column here, with {kind.value} in each row"
            raise argument.node.error("unit-mismatch", message)
        return argument.target, argument.parts[0]
