"""A cell that breaks the pattern of its column: a copy of another table's, or that plus a constant."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import combinations, pairwise

from ratebook.checks.outside.wrong_cell import SWAPPED, wrong_cell
from ratebook.findings import Finding
from ratebook.inference.figures import printed_like
from ratebook.inference.subject import Subject
from ratebook.inference.tables import Entry, Sheet
from ratebook.notation.figures import decimal_text

_FEWEST_ROWS = 5
_FEWEST_DISTINCT = 4  # columns that hardly vary would match by accident
_FEWEST_IN_SERIES = 10
_ROWS_PER_EXCEPTION = 6

Cells = tuple[Entry, ...]


@dataclass(eq=False)
class _Shape:
    """All the columns that are exactly alike but for a constant."""

    steps: tuple[Fraction, ...]  # each figure less the first
    slack: Fraction
    columns: list[tuple[Sheet, Cells]] = field(default_factory=list)
    # For each row, the shapes that are like this one elsewhere but not there, and the constant between them.
    conflicts: dict[int, list[tuple["_Shape", Fraction]]] = field(default_factory=lambda: defaultdict(list))
    related: bool = False


def check_patterns(subject: Subject) -> Iterator[Finding]:
    for shapes in _shapes_by_keys(subject.sheets):
        for first, second in _candidates(shapes):
            _compare(first, second)
        for shape in shapes:
            if shape.related or len(shape.columns) > 1:
                subject.tally["pattern_cells"] += len(shape.steps) * len(shape.columns)
            for row, rivals in shape.conflicts.items():
                rival, offset = max(rivals, key=lambda pair: len(pair[0].columns))
                if _weakness(shape, rival, row, offset) > _weakness(rival, shape, row, -offset):
                    yield from _findings(subject, shape, rival, row, offset)


def _shapes_by_keys(sheets: list[Sheet]) -> Iterator[list[_Shape]]:
    """The shapes of each family of columns whose rows have the same names."""
    families: dict[tuple[str, ...], dict[tuple[Fraction, ...], _Shape]] = defaultdict(dict)
    for sheet in sheets:
        for column in sheet.columns:
            cells = tuple(row[column] for row in sheet.rows[sheet.head_count :] if row[column].figure)
            steps = tuple(cell.value - cells[0].value for cell in cells)
            if len(cells) >= _FEWEST_ROWS and len(set(steps)) >= _FEWEST_DISTINCT:
                family = families[tuple(sheet.label(cell.row).lower() for cell in cells)]
                shape = family.setdefault(
                    steps, _Shape(steps, min(cell.slack for cell in cells if cell.slack))
                )
                shape.columns.append((sheet, cells))
    for family in families.values():
        yield list(family.values())


def _candidates(shapes: list[_Shape]) -> list[tuple[_Shape, _Shape]]:
    """Shapes that are alike almost everywhere share some step between two rows."""
    sharing: dict[tuple[int, Fraction], list[int]] = defaultdict(list)
    for index, shape in enumerate(shapes):
        for row, (above, below) in enumerate(pairwise(shape.steps)):
            sharing[row, below - above].append(index)
    shared = Counter(pair for indexes in sharing.values() for pair in combinations(indexes, 2))
    return [
        (shapes[a], shapes[b]) for (a, b), count in shared.items() if 3 * count >= len(shapes[a].steps) - 1
    ]


def _compare(first: _Shape, second: _Shape) -> None:
    if len({sheet for shape in (first, second) for sheet, _ in shape.columns}) == 1:
        return  # neighbouring columns, such as two years, may well differ in one row
    differences = [mine - theirs for mine, theirs in zip(first.steps, second.steps, strict=True)]
    offset = Counter(differences).most_common(1)[0][0]
    slack = first.slack + second.slack
    odd = [row for row, difference in enumerate(differences) if abs(difference - offset) > slack]
    agreeing = {step for row, step in enumerate(first.steps) if row not in odd}
    if len(odd) > max(len(differences) // _ROWS_PER_EXCEPTION, 1) or len(agreeing) < _FEWEST_DISTINCT:
        return
    if max(agreeing) - min(agreeing) > 10 * slack:
        first.related = second.related = True
        for row in odd:
            first.conflicts[row].append((second, offset))
            second.conflicts[row].append((first, -offset))


def _expected(shape: _Shape, cells: Cells, rival: _Shape, row: int, offset: Fraction) -> Fraction:
    return cells[row].value - shape.steps[row] + rival.steps[row] + offset


def _weakness(shape: _Shape, rival: _Shape, row: int, offset: Fraction) -> tuple[int, bool, int]:
    """The wrong side is the outvoted one; failing that, the one that a swap mends; or else the later."""
    sheet, cells = shape.columns[0]
    against = sum(len(other.columns) for other, _ in shape.conflicts[row])
    swapped = _expected(shape, cells, rival, row, offset) in cells[row].swaps
    return against, swapped, sheet.blocks[0]


def _findings(
    subject: Subject, shape: _Shape, rival: _Shape, row: int, offset: Fraction
) -> Iterator[Finding]:
    for sheet, cells in shape.columns:
        cell = cells[row]
        if cell in subject.suspect_cells or cell.figure is None:
            continue
        value = _expected(shape, cells, rival, row, offset)
        # Sister schedules share all but a rate or two. Only a long run of like figures is a pattern.
        is_series = len(cells) >= _FEWEST_IN_SERIES and len({each.slack for each in cells}) == 1
        if not is_series and value not in cell.swaps:
            continue
        model, theirs = min(rival.columns, key=lambda column: column[1][row].value != value)
        constant = value - theirs[row].value
        pattern = model.caption or f"the table in {subject.section(model.blocks[0]) or 'another place'}"
        change = f" {'plus' if constant > 0 else 'minus'} {decimal_text(abs(constant), cell.figure.places)}"
        change = change if constant else ""
        expected = printed_like(value, cell.figure)
        fitting = len(cells) - sum(any(r is rival for r, _ in rivals) for rivals in shape.conflicts.values())
        yield wrong_cell(
            "pattern-break",
            subject,
            sheet,
            cell,
            but="the rest of the column suggests",
            expected=expected,
            notes=(
                f"{fitting} of its {len(cells)} figures equal those of {pattern}{change}",
                f"there this row has {theirs[row].text}"
                + (f", which{change} is {expected}" if change else ""),
            ),
            help=SWAPPED if value in cell.swaps else "",
        )
