"""Find a table's header among a file's rows, and the declared column that each of its cells names."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.values import comparable_text
from ratebook.errors import did_you_mean, nearest
from ratebook.sources.table_files import HEADER_ROWS, Grid
from ratebook.sources.yaml_tree import Fields

MOST_LEVELS = 3

_OTHER_KINDS = ("", "text", "date", "month", "yes/no")  # what `unit` may say that is no unit
_IN_BRACKETS = re.compile(r"(.+?)\s*[(\[]([^()\[\]]+)[)\]]")


@lru_cache(maxsize=4096)
def loosely(heading: str) -> str:
    return re.sub(r"[\W_]+", "", comparable_text(heading))


@dataclass(frozen=True)
class Header:
    row: int  # in the grid; the lowest, where it has several
    cells: list[Snippet]
    positions: dict[str, int]  # of the declared columns
    ignored: dict[int, Snippet]  # the headings of the others
    joined: set[int] = field(default_factory=set)  # those of them that give the days of a column of times


class Headings:
    """A column goes by its name or its heading, in any letter case, and perhaps with a unit in brackets."""

    def __init__(self, table: str, specs: Mapping[str, Fields]) -> None:
        self.table, self.specs = table, specs
        self._columns: dict[str, list[str]] = {}
        for name, spec in specs.items():
            self._columns.setdefault(loosely(spec.text("heading")), []).append(name)
            with_overs = "".join(head.text for head in (*spec.snippets("over"), *spec.snippets("heading")))
            if "over" in spec and "heading" in spec:
                self._columns.setdefault(loosely(with_overs), []).append(name)
        self._columns |= {loosely(name): [name, *self._columns.get(loosely(name), ())] for name in specs}
        self._columns.pop("", None)

    def knows(self, heading: str) -> bool:
        return bool(self.candidates(heading))

    def is_of_figures(self, heading: str) -> bool:
        specs = (self.specs[name] for name in self.candidates(heading))
        return any(spec.text("unit") not in _OTHER_KINDS or spec.text("type") == "number" for spec in specs)

    def unit_in(self, heading: str) -> str:
        """The `MWh` of `Usage (MWh)`, unless that is part of the declared heading."""
        found = _IN_BRACKETS.fullmatch(heading)
        return found[2] if found and loosely(heading) not in self._columns else ""

    def find(self, grid: Grid) -> Header:
        tried = ((row, self._names(grid, row)) for row in range(min(len(grid), HEADER_ROWS)))
        row, named = max(tried, key=lambda each: len({name for name, _ in each[1]} - {None}))
        positions: dict[str, int] = {}
        for position, (name, cell) in enumerate(named):
            if name in positions:
                raise CalcError("duplicate-name", f"the column `{name}` stands twice", cell.origin)
            if name:
                positions[name] = position
        ignored = {at: cell for at, (name, cell) in enumerate(named) if cell.text and not name}
        header = Header(row, [cell for _, cell in named], positions, ignored)
        self._require_all(header)
        return header

    def candidates(self, heading: str) -> list[str]:
        found = _IN_BRACKETS.fullmatch(heading)
        return self._columns.get(loosely(heading)) or self._columns.get(
            loosely(found[1]) if found else "", []
        )

    def _names(self, grid: Grid, row: int) -> list[tuple[str | None, Snippet]]:
        """Were this row the header: each column's name, and the cell that gives it."""
        if not any(self.knows(cell.text) for cell in grid[row]):
            return [(None, cell) for cell in grid[row]]
        above, named = grid[max(row + 1 - MOST_LEVELS, 0) : row], []
        own = {name for cell in grid[row] for name in self.candidates(cell.text)}
        for at, cell in enumerate(grid[row]):
            # A head that is merged downward stands in its top cell, and one merged across in its first.
            over = (each[at] for each in reversed(above) if at < len(each) and each[at].text)
            if not cell.text and (upper := next(over, None)) and set(self.candidates(upper.text)) - own:
                cell = upper
            spanning = {
                loosely(next((c.text for c in reversed(each[: at + 1]) if c.text), "")) for each in above
            }
            name = max(self.candidates(cell.text), key=lambda each: self._fit(each, spanning), default=None)
            named.append((name, cell))
        return named

    def _fit(self, name: str, spanning: set[str]) -> int:
        return sum(loosely(over.text) in spanning for over in self.specs[name].snippets("over"))

    def _require_all(self, header: Header) -> None:
        """A column that would be ignored, but looks like one that is lacking, is taken to be misspelt."""
        absent = {name: spec for name, spec in self.specs.items() if name not in header.positions}
        spellings = [text for name, spec in absent.items() for text in (name, spec.text("heading")) if text]
        for cell in header.ignored.values():
            if nearest(cell.text, spellings):
                message = f"`{self.table}` declares no column `{cell.text}`"
                raise CalcError("unknown-name", message, cell.origin, help=did_you_mean(cell.text, spellings))
        if lacking := next((name for name, spec in absent.items() if "formula" not in spec), None):
            others = ", ".join(f"`{cell.text}`" for cell in header.ignored.values())
            hint = (
                f"it has {others}: rename one, or give its words as the column's `heading`" if others else ""
            )
            message = f"the header lacks the column `{lacking}`"
            raise CalcError("malformed-file", message, header.cells[0].origin, help=hint)
