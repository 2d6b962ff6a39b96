"""Names, and what they mean at one place in the sources."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

from ratebook.calc.dates import RatePeriod
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.syntax import Node, parse
from ratebook.calc.terms import Datum, Naming, Term, Type
from ratebook.calc.units import Units
from ratebook.document import Origin
from ratebook.immutable import immutable

T = TypeVar("T")

# A document whose YAML could not be read has its error under this name, so that it is reported once.
UNREADABLE = "(unreadable)"


@dataclass(eq=False)
class Namespace:
    """A book's documents, or a document's definitions. A malformed one stands here as its error."""

    name: str
    members: dict[str, object] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Variable:
    """An input, a step, or the row of a filter."""

    naming: Naming
    type: Type


@dataclass(eq=False)
class Setting:
    """What all the formulas of a cycle share."""

    # Passed in, as the compiler knows every kind of definition and each of them compiles its own formulas.
    compiler: Callable[[Node, Scope], Term]
    units: Units = field(default_factory=Units)
    period: RatePeriod = field(default_factory=RatePeriod)
    _parsed: dict[tuple[str, Origin, tuple[str, ...]], Node] = field(default_factory=dict)

    def parse(self, source: Snippet, names: tuple[str, ...] = ()) -> Node:
        """A column's formula is compiled for every row, but parsed once."""
        key = (source.text, source.origin, names)
        if key not in self._parsed:
            self._parsed[key] = parse(source, self.units, names)
        return self._parsed[key]


@immutable
class Scope:
    setting: Setting
    layers: tuple[Mapping[str, object], ...]  # innermost first
    cell: Datum = None  # in a table's formula, the Value that it is for

    def inside(self, names: Mapping[str, object]) -> Scope:
        return replace(self, layers=(names, *self.layers))

    def meanings(self, name: str) -> Iterator[object]:
        return (layer[name] for layer in self.layers if name in layer)

    def names(self) -> list[str]:
        return [name for layer in self.layers for name in layer]

    def compile(self, source: Snippet) -> Term:
        doubtful = self.setting.units.may_be_names(source.text)
        names = tuple(name for name in doubtful if any(name in layer for layer in self.layers))
        return self.setting.compiler(self.setting.parse(source, names), self)


class Once(Generic[T]):
    """A result, or its error, worked out on first use. Meeting itself on the way is a circular definition."""

    __slots__ = ("_busy", "_error", "_name", "_origin", "_result", "_work")

    def __init__(self, name: str, origin: Origin, work: Callable[[], T]) -> None:
        self._name, self._origin, self._work = name, origin, work
        self._result: list[T] = []
        self._error: CalcError | None = None
        self._busy = False

    def forget(self) -> None:
        self._result, self._error = [], None

    def get(self) -> T:
        if self._result:
            return self._result[0]
        if self._error:
            raise self._error.with_traceback(None)
        if self._busy:
            raise _Circle(self, self._name, self._origin)
        self._busy = True
        try:
            self._result.append(self._work())
        except RecursionError:
            message = f"`{self._name}` stands on too long a chain of other definitions"
            self._error = CalcError("limit-exceeded", message, self._origin)
            raise self._error from None
        except CalcError as error:
            if isinstance(error, _Circle):
                error.passes(self, self._name)
            self._error = error.at(self._origin)
            raise
        finally:
            self._busy = False
        return self._result[0]


class _Circle(CalcError):
    """Gathers the names on the circle as the error travels back to where it began."""

    def __init__(self, start: object, name: str, origin: Origin) -> None:
        super().__init__("circular-definition", f"`{name}` is defined in terms of itself", origin)
        self._start: object | None = start
        self._names = [name]

    def passes(self, once: object, name: str) -> None:
        if self._start is not None:
            self._names.insert(0, name)
            self.finding = replace(self.finding, notes=(" → ".join(self._names),))
        if once is self._start:
            self._start = None
