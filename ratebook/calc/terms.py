"""Compiled expressions, their types, and the state of one calculation."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum
from typing import Any

from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.syntax import Node
from ratebook.calc.units import PLAIN, Unit
from ratebook.immutable import immutable

# What a term gives when it runs. Its `Type` says which: a number in base units, a bool, a str, a Month,
# a date, a Band, a Row, a Table, a Calendar, or a list of one of these.
Datum = Any

_MOST_WORK = 2_000_000


class Kind(Enum):
    NUMBER = "a figure"
    FLAG = "yes or no"
    TEXT = "text"
    MONTH = "a month"
    DATE = "a date"
    BAND = "a band"
    ROW = "a row"
    TABLE = "a table"
    CALENDAR = "a calendar"
    LIST = "a list"


@immutable
class Type:
    kind: Kind
    unit: Unit = PLAIN
    any_unit: bool = False  # a bare zero
    choices: tuple[str, ...] = ()  # for text, all that it can be
    table: Datum = None  # for a row or table, the Table whose columns it has
    item: Type | None = None  # for a list

    def __str__(self) -> str:
        return self.unit.describe() if self.kind is Kind.NUMBER else self.kind.value

    def fits(self, other: Type) -> bool:
        if self.kind is not other.kind:
            return False
        if self.item and other.item:
            return self.item.fits(other.item)
        return self.any_unit or other.any_unit or self.unit.dimensions == other.unit.dimensions


def quantity(unit: Unit = PLAIN) -> Type:
    return Type(Kind.NUMBER, unit)


def list_of(item: Type) -> Type:
    return Type(Kind.LIST, item=item)


NUMBER, FLAG, TEXT, MONTH, DATE = map(Type, (Kind.NUMBER, Kind.FLAG, Kind.TEXT, Kind.MONTH, Kind.DATE))


@immutable
class Naming:
    """How something prints in a formula and in its "Where:" list."""

    name: str
    symbol: str = ""
    means: Snippet | None = None

    @property
    def printed(self) -> str:
        if self.symbol:
            return self.symbol
        words = self.name.replace("_", " ").split()
        return " ".join(word.capitalize() if set(word) & set("aeiouy") else word.upper() for word in words)


@dataclass(slots=True)
class Trace:
    """What one calculation has read and spent."""

    intervals: bool = False  # let rounded figures stand for intervals
    reads: dict[Datum, None] = field(default_factory=dict)  # the stated Values, in order
    work: int = 0

    def spend(self, work: int) -> None:
        self.work += work
        if self.work > _MOST_WORK:
            raise CalcError("limit-exceeded", f"the calculation takes more than {_MOST_WORK:,} steps")


@dataclass(slots=True)
class Frame:
    variables: dict[str, Datum] = field(default_factory=dict)
    trace: Trace = field(default_factory=Trace)


@immutable
class Term:
    """An expression whose names are resolved and whose units are checked.

    `op` is the node's, or one of: constant; variable; value (a fixed `Value`); cell (a row's column, found
    when it runs); column; row; rows; table; calendar; apply (a named formula); convert (shows a unit factor).
    """

    op: str
    node: Node
    type: Type
    run: Callable[[Frame], Datum]
    parts: tuple[Term, ...] = ()
    target: Any = None  # what the term names, where that is known before it runs
    naming: Naming | None = None

    __eq__, __hash__ = object.__eq__, object.__hash__

    def walk(self) -> Iterator[Term]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def require(self, *kinds: Kind) -> Term:
        if self.type.kind not in kinds:
            wanted = " or ".join(kind.value for kind in kinds)
            raise self.node.error(
                "unit-mismatch", f"`{self.node.text}` is {self.type.kind.value}, not {wanted}"
            )
        return self


def constant(
    node: Node, type: Type, datum: Datum, op: str = "constant", naming: Naming | None = None
) -> Term:
    return Term(op, node, type, lambda frame: datum, target=datum, naming=naming)
