"""A meter's export has its own headings. Those that can only mean one of a table's columns get its name."""

import re
from contextlib import suppress
from dataclasses import replace

from ratebook.calc.meter_functions import is_demand
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.terms import Kind
from ratebook.calc.units import HOURS, Unit, Units
from ratebook.calc.values import Column, Table
from ratebook.findings import Finding, Severity
from ratebook.notation.time_stamps import read_clock, read_stamp
from ratebook.notation.typed_figures import holds_no_figure
from ratebook.sources.cell_figures import Warn
from ratebook.sources.table_files import HEADER_ROWS, Grid
from ratebook.sources.table_heads import Headings

_ROWS_LOOKED_AT = 3
_END = {"end", "ending", "ended", "he"}
_START = {"start", "starting", "begin", "beginning"}
_TIME = {"time", "timestamp", "datetime", "date", "hour", "hr", "he"}
_AMOUNT = {"usage", "use", "consumption", "energy"}
_DEMAND = {"demand", "load"}
_UNIT = {"unit", "units", "uom"}


def recognise(grid: Grid, model: Table, headings: Headings, units: Units, warn: Warn) -> str:
    """Rename the headings, and drop what follows the readings. Gives `start` or `end` if a heading says."""
    assert model.readings
    _trim(grid, warn)
    tops = ((at, grid[at + 1 : at + 1 + _ROWS_LOOKED_AT]) for at in range(min(len(grid) - 1, HEADER_ROWS)))
    top, rows = next((each for each in tops if _is_header(grid[each[0]], each[1])), (0, []))
    header = grid[top] if rows else []
    found = {name: at for at, cell in enumerate(header) for name in headings.candidates(cell.text)[:1]}
    free = {at: cell.text for at, cell in enumerate(header) if at not in found.values()}
    hours, guessed = model.readings.column, {}
    if hours not in found and (time := _hour_column(free, rows)) is not None:
        found[hours], guessed[time] = time, hours
        del free[time]
    words = _words(header[found[hours]].text) if hours in found else set()
    stamped = "end" if words & _END else "start" if words & _START else ""
    stated = _stated_unit(grid[:top], free, rows)
    for name, column in model.columns.items():
        if (
            name not in found
            and not column.formula
            and (guess := _figure_column(free, column, stated, units))
        ):
            at, unit = guess
            guessed[at] = f"{name} ({unit})"
            del free[at]
    for at, name in guessed.items():
        how = f", stamped at the {stamped}" if name == hours and stamped else ""
        _note(f"the column `{header[at].text}` is read as `{name}`{how}", header[at], warn)
        header[at] = replace(header[at], text=name)
    return stamped


def _note(message: str, cell: Snippet, warn: Warn) -> None:
    warn(Finding("assumed-reading", message, cell.origin, Severity.NOTE))


def _trim(grid: Grid, warn: Warn) -> None:
    def is_closing(row: list[Snippet]) -> bool:
        first = row[0].text.casefold()
        is_remark = first[:1].isalpha() and not any(cell.text for cell in row[1:]) and not read_stamp(first)
        return first.startswith("total") or is_remark

    grid[:] = [row for row in grid if not all(holds_no_figure(cell.text) for cell in row)] or grid
    while len(grid) > 1 and is_closing(grid[-1]):
        _note("this row is no reading, and is left out", grid.pop()[0], warn)


def _words(heading: str) -> set[str]:
    return set(re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).casefold()))


def _is_time(text: str) -> bool:
    return bool(read_clock(text) or read_stamp(text))


def _is_header(row: list[Snippet], below: Grid) -> bool:
    is_words = sum(bool(cell.text) for cell in row) > 1 and not any(_is_time(cell.text) for cell in row)
    return is_words and all(any(_is_time(cell.text) for cell in each) for each in below)


def _hour_column(headings: dict[int, str], rows: Grid) -> int | None:
    """Of those with times or numbered hours: one that changes from row to row, and best the start."""

    def texts(at: int) -> list[str]:
        return [row[at].text for row in rows if at < len(row)]

    def holds_times(at: int) -> bool:
        words = _words(headings[at])
        if all(re.fullmatch(r"[\d.]*", text) for text in texts(at)):  # as a reading may be, too
            return bool(words & (_TIME | _START | _END)) and not words & (_AMOUNT | _DEMAND)
        return all(map(_is_time, texts(at)))

    def merit(at: int) -> tuple[bool, ...]:
        words = _words(headings[at])
        return len(set(texts(at))) > 1, "date" not in words, bool(words & _START), not words & _END

    return max(filter(holds_times, headings), key=merit, default=None)


def _figure_column(
    headings: dict[int, str], column: Column, stated: str, units: Units
) -> tuple[int, Unit] | None:
    """The one heading with the column's kind of unit; or else with kW for kWh; or else such as `Usage`."""
    if column.declared is None or column.declared.kind is not Kind.NUMBER:
        return None
    wanted = column.declared.unit
    named = {at: unit for at, heading in headings.items() if (unit := _unit_named(heading, units))}
    related = {(wanted * HOURS).dimensions, (wanted / HOURS).dimensions} - {()}
    found = [each for each in named.items() if each[1].dimensions == wanted.dimensions]
    found = found or [each for each in named.items() if each[1].dimensions in related]
    if not found:
        unit = units.parse_heading(stated) if stated else wanted
        usual = _DEMAND if is_demand(unit) else _AMOUNT
        found = [(at, unit) for at, text in headings.items() if _words(text) and _words(text) <= usual]
    return found[0] if len(found) == 1 else None


def _stated_unit(above: Grid, headings: dict[int, str], rows: Grid) -> str:
    """In a column headed `Units`, or beside that word above the header."""
    texts = [rows[0][at].text for at, text in headings.items() if _words(text) & _UNIT and at < len(rows[0])]
    texts += [row[1].text for row in above if len(row) > 1 and _words(row[0].text) & _UNIT]
    return texts[0] if texts else ""


def _unit_named(heading: str, units: Units) -> Unit | None:
    """The `kWh` of `Usage (kWh)` or `delivered_kwh`; not the hour of `kWh this hour`."""
    named = []
    for word in re.findall(r"[A-Za-z$/]+(?:-hours?)?", heading):
        with suppress(CalcError):
            named.append(units.parse_heading(word))
    return next((unit for unit in reversed(named) if unit.dimensions != HOURS.dimensions), None)
