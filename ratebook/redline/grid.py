"""Pair the columns and the rows of two tables: by key, else by likeness."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from ratebook.document import Cell, Row, RowRole, Table
from ratebook.redline.likeness import Profile, likeness, plain, sketch
from ratebook.redline.pairing import (
    ALIKE,
    Pair,
    best_first,
    gaps,
    heaviest_chain,
    likely_pairs,
    pair_in_order,
)


def cell_text(cell: Cell) -> str:
    return " ".join(filter(None, map(plain, cell.blocks)))


def extents(row: Row) -> list[range]:
    """The columns that each cell covers."""
    covered: list[range] = []
    for cell in row.cells:
        start = covered[-1].stop if covered else 0
        covered.append(range(start, start + max(cell.columns, 1)))
    return covered


class Grid:
    """A table's text by row and column. A merged cell's text stands in its first column."""

    def __init__(self, table: Table) -> None:
        self.rows = [row for row in table.rows if row.cells]
        covered = list(map(extents, self.rows))
        self.width = max(row[-1].stop for row in covered)
        self.texts = [[""] * self.width for _ in self.rows]
        self.keys = [""] * self.width
        for row, texts, columns in zip(self.rows, self.texts, covered, strict=True):
            for cell, extent in zip(row.cells, columns, strict=True):
                texts[extent.start] = cell_text(cell)
                if len(extent) == 1:
                    self.keys[extent.start] = self.keys[extent.start] or cell.key
        self.head_rows = next((n for n, row in enumerate(self.rows) if row.role is not RowRole.HEAD), 1) or 1

    def head(self, column: int) -> str:
        return " ".join(texts[column] for texts in self.texts[: self.head_rows]).strip()

    def body(self, column: int) -> list[str]:
        return [texts[column] for texts in self.texts[self.head_rows :] if texts[column]]

    def is_wordy(self, column: int) -> bool:
        body = self.body(column)
        return 2 * sum(any(map(str.isalpha, text)) for text in body) > len(body)

    def counts_lines(self, column: int) -> bool:
        body = self.body(column)
        return len(body) > 2 and body == [str(number) for number in range(1, len(body) + 1)]


def pair_columns(old: Grid, new: Grid) -> list[Pair]:
    olds, news = range(old.width), range(new.width)
    old_heads, new_heads = list(map(old.head, olds)), list(map(new.head, news))
    if old_heads == new_heads:
        return list(zip(olds, news, strict=True))
    old_bodies, new_bodies = [Counter(old.body(i)) for i in olds], [Counter(new.body(j)) for j in news]
    weights: dict[Pair, float] = {}
    for i, j in product(olds, news):
        cells = max(old_bodies[i].total(), new_bodies[j].total(), 1)
        same_cells = (old_bodies[i] & new_bodies[j]).total() / cells
        same_head = likeness(sketch(old_heads[i]), sketch(new_heads[j]))
        weight = 8 * (old.keys[i] == new.keys[j] != "") + 3 * (old_heads[i] == new_heads[j] != "")
        if weight or max(same_head, same_cells) >= ALIKE:
            weights[i, j] = weight + same_head + same_cells
    pairs = heaviest_chain(weights)
    for old_gap, new_gap in list(gaps(pairs, olds, news)):
        # A column that kept its place under another head; not one whose head is found elsewhere.
        if len(old_gap) == len(new_gap) or not pairs:
            pairs += [
                (i, j)
                for i, j in zip(old_gap, new_gap, strict=False)
                if not (old_heads[i] and old_heads[i] in new_heads)
                and not (new_heads[j] and new_heads[j] in old_heads)
            ]
    return sorted(pairs)


def pair_rows(old: Grid, new: Grid, columns: Sequence[Pair]) -> tuple[list[Pair], dict[int, int]]:
    """The rows that stay in place, and those that moved."""
    telling = [(i, j) for i, j in columns if not (old.counts_lines(i) and new.counts_lines(j))] or columns
    keys = {row.key for row in old.rows} & {row.key for row in new.rows}
    old_rows = _row_profiles(old, [i for i, _ in telling], keys)
    new_rows = _row_profiles(new, [j for _, j in telling], keys)
    olds, news = range(len(old_rows)), range(len(new_rows))
    old_names, new_names = {row.name for row in old_rows}, {row.name for row in new_rows}
    shared = (old_names & new_names) - {""}
    pairs = pair_in_order(_promised(old_rows, shared), _promised(new_rows, shared), olds, news)
    left = list(gaps(pairs, olds, news))
    old_left, new_left = [i for gap, _ in left for i in gap], [j for _, gap in left for j in gap]
    moves = {
        (i, j): 1.0
        for i, j in likely_pairs(old_rows, new_rows, old_left, new_left)
        if old_rows[i].name and old_rows[i].name == new_rows[j].name
    }
    moved = dict(best_first(moves))
    arrived = set(moved.values())
    for old_gap, new_gap in left:
        old_free, new_free = [i for i in old_gap if i not in moved], [j for j in new_gap if j not in arrived]
        if len(old_free) == len(new_free):
            in_turn = zip(old_free, new_free, strict=True)
            pairs += [(i, j) for i, j in in_turn if i == j == 0 or _may_succeed(old_rows[i], new_rows[j])]
    return sorted(pairs), moved


def _row_profiles(grid: Grid, columns: list[int], shared_keys: set[str]) -> list[Profile]:
    """A row's name is its key in the sources, else its first cell or all its words, if those are unique."""
    wordy = [column for column in columns if grid.is_wordy(column)]
    stubs = [texts[columns[0]] if columns else "" for texts in grid.texts]
    words = [" ".join(texts[column] for column in wordy).strip() for texts in grid.texts]
    stub_counts, word_counts = Counter(stubs), Counter(words)
    profiles = []
    for row, texts, stub, said in zip(grid.rows, grid.texts, stubs, words, strict=True):
        is_number = stub.isdigit() and len(stub) < 4 and bool(wordy)
        name = stub if stub_counts[stub] == 1 and not is_number else said if word_counts[said] == 1 else ""
        text = "\t".join(texts[column] for column in columns)
        if row.key in shared_keys and row.key and not row.key.isdigit():  # a number may be only its line
            name = row.key
        profiles.append(Profile(text, sketch(text, figures_alike=False), name, hint=said, label=said))
    return profiles


def _promised(rows: list[Profile], names: set[str]) -> list[Profile]:
    """A row whose name both tables have pairs with no other row, however alike their figures."""
    return [replace(row, kind=row.name) if row.name in names else row for row in rows]


def _may_succeed(old: Profile, new: Profile) -> bool:
    """Whether a row in another's place is that row with new figures, and not another month or customer."""
    return old.label == new.label or likeness(sketch(old.label), sketch(new.label)) >= ALIKE
