"""Walk a table's lines, and give each figure its row's name and its column's heads."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ratebook.document import RowRole
from ratebook.inference.places import locate
from ratebook.notation.cells import MARK
from ratebook.notation.rate_units import RateUnit, quantities_in, unit_after, unit_in
from ratebook.notation.running_text import find_figures
from ratebook.rates.context import Context, Kind, Lead, Look
from ratebook.rates.grid import Field, Line
from ratebook.rates.wording import CHARGE, distinct

_ONLY_MARKS = re.compile(rf"(?:{MARK}|[xX\s])+")
_SIZE = re.compile(
    r"\b(?:kv|volts?|voltage|watts?|wattage|lumens?|size|feet|inch(?:es)?|hours|no|line|code)\b",
    re.IGNORECASE,
)
_EMPTY_HEAD = re.compile(
    r"(?:rate )?(?:description|item|component|month|season|schedule|name|type)s?", re.IGNORECASE
)
_PREFIX = re.compile(r"(.{3,40}?)(?: [-–—] |: )\S")
_CENT = Fraction(1, 100)
_LONGEST_CODE = 8
_LONGEST_SUB_HEAD = 140


class Columns(NamedTuple):
    """A table's heads, for one that goes on under them."""

    heads: dict[int, list[str]]
    extents: dict[int, tuple[float, float]]  # of the columns of amounts, on a page
    width: int


class Entry(NamedTuple):
    """A field of a line of the body, with what names it."""

    field: Field
    line: Line
    row: list[str]
    column: list[str]
    stub_head: str
    unit: RateUnit  # that the field, its neighbour or the rest of its column states
    is_figure: bool  # it stands where the table has its amounts
    largest: Fraction = Fraction(0)  # of the figures in its column that have as many decimals
    is_product: bool = False  # of a quantity and a rate on its line


class TableWalk:
    def __init__(self, lines: Sequence[Line], context: Context, above: Columns | None = None) -> None:
        self._lines, self._context = lines, context
        self._amounts = _amount_columns(lines)
        self._first = min(self._amounts, default=0)
        self._extents = {c: extent for c, stack in self._amounts.items() if (extent := _extent(stack))}
        self._width = max((each.columns.stop for line in lines for each in line.fields), default=0)
        self._largest: defaultdict[tuple[int, int], Fraction] = defaultdict(Fraction)
        for column, stack in self._amounts.items():
            for printed in (each.figure.printed for each in stack if each.figure):
                self._largest[column, printed.places] = max(
                    self._largest[column, printed.places], abs(printed.value)
                )
        self._in_head = True
        self.heads: defaultdict[int, list[str]] = defaultdict(list)
        if above and not any(self._is_head(n, lines[n].fields) for n in range(self._first_row())):
            self.heads.update(self._inherited(above))
            self._in_head = not self.heads
        self._above: dict[int, str] = {}  # the last name in each column of names
        self._prefix = ""
        self._is_flush_left = _is_flush_left(lines, self._first)
        self._counts = Counter(self._key(line) for line in lines)
        self._distinct = ""  # the last row's name that no other row has

    @property
    def columns(self) -> Columns:
        return Columns(self.heads, self._extents, self._width)

    def _first_row(self) -> int:
        return next((n for n, line in enumerate(self._lines) if self._has_amounts(line)), 0)

    def _inherited(self, above: Columns) -> dict[int, list[str]]:
        if not (self._extents and above.extents):
            shift = above.width - self._width  # both end at the same column
            fits = len(self._amounts) > 1 and all(above.heads.get(c + shift) for c in self._amounts)
            return (
                {c - shift: list(heads) for c, heads in above.heads.items()}
                if fits and abs(shift) < 3
                else {}
            )
        homes = {
            column: [
                c for c, (left, right) in above.extents.items() if left < extent[1] and extent[0] < right
            ]
            for column, extent in self._extents.items()
        }
        if len(above.extents) < 2 or any(len(found) != 1 for found in homes.values()):
            return {}
        return {column: list(above.heads.get(found[0], ())) for column, found in homes.items()}

    def _key(self, line: Line) -> str:
        return " ".join(each.words for each in line.fields if each.columns.start < self._first)

    def entries(self) -> Iterator[Entry]:
        """The context is right for each entry at the time when it is yielded."""
        for index, line in enumerate(self._lines):
            fields = [
                f for f in line.fields if f.columns.start <= self._first or not _ONLY_MARKS.fullmatch(f.text)
            ]
            if self._has_amounts(line):
                yield from self._body(line, fields)
                continue
            yield from (
                Entry(each, line, self._beside(each, fields), [], "", RateUnit(), False) for each in fields
            )
            worded = [each for each in fields if each.words]
            if self._is_head(index, worded):
                self._add_heads(worded)
            elif worded and len(worded) == len(fields) and self._amounts:
                self._add_group(worded)

    def _has_amounts(self, line: Line) -> bool:
        figures = [each for each in line.fields if each.figure and each.columns.start in self._amounts]
        if line.role is RowRole.HEAD and self._in_head:
            return any(each.figure and each.is_price and each.figure.unit.money != "%" for each in figures)
        named = bool(figures) and not line.fields[0].figure and not self._in_head
        counts = named and not all(re.fullmatch(r"(?:19|20)\d\d\W*", each.words) for each in figures)
        return counts or any(each.is_price for each in figures)

    def _is_head(self, index: int, fields: Sequence[Field]) -> bool:
        over = [each for each in fields if each.columns.stop > self._first and each.columns.start > 0]
        if not over or any(len(each.words) > _LONGEST_SUB_HEAD for each in over):
            return False
        if not self._amounts:  # heads whose figures follow as a table of their own
            return index == 0 or self._lines[index].role is RowRole.HEAD or self._width > 3
        if self._in_head:
            return True
        texts = [each.words for each in over if each.columns.stop > self._first]
        goes_on = any(map(self._has_amounts, self._lines[index + 1 : index + 6]))
        if len(over) < len(fields) and not any(each.words in self.heads[0] for each in fields):
            is_bold = all(each.paragraph and Look.of(each.paragraph).weight for each in over)
            tells_apart = len(set(texts)) == len(texts) >= max(len(self._amounts), 2)
            return goes_on and (tells_apart or (is_bold and 2 * len(texts) > len(self._amounts)))
        return goes_on and 3 * sum(len(each.columns) for each in over) > len(self._amounts)

    def _add_heads(self, fields: Sequence[Field]) -> None:
        if not self._in_head:
            for column in [c for c in self.heads if c >= self._first or any(c in f.columns for f in fields)]:
                del self.heads[column]
            self._in_head, self._above = True, {}
        for each in fields:
            for column in each.columns:
                self.heads[column].append(each.words)

    def _add_group(self, fields: Sequence[Field]) -> None:
        names = [each for each in fields if each.columns.start < self._first or len(fields) == 1]
        middle = [each for each in fields if each not in names]
        if (
            not names
            or len(middle) > 1
            or not names[0].paragraph
            or (middle and not self._is_name(middle[0]))
        ):
            return
        text = " ".join(each.words for each in (middle or names))
        is_note = len(text) > _LONGEST_SUB_HEAD or (text.endswith(".") and len(text.split()) > 8)
        colon = names[-1].text.rstrip().endswith(":")
        if self._in_head and text.startswith("(") and self.heads[0]:
            self.heads[0].append(text)
        elif colon or not is_note:
            first = (middle or names)[0].paragraph
            assert first is not None
            look = Look.of(first) if self._is_flush_left else replace(Look.of(first), left=None)
            self._context.push(Lead(text, Kind.SUB_HEAD, look, colon=colon, page=first.origin.page))
            self._prefix = ""
            stated = [unit_in(words).per for words in (text, " ".join(self.heads[0]))]
            if all(stated) and stated[0] != stated[1] and not self._in_head:
                self.heads.clear()  # another table, under a head of its own
            if middle:
                self._above |= {each.columns.start: self._named(each) for each in names}
            else:
                self._above = {c: name for c, name in self._above.items() if c < names[0].columns.start}

    def _body(self, line: Line, fields: Sequence[Field]) -> Iterator[Entry]:
        self._in_head = False
        figures = [each for each in fields if each.figure and each.columns.start in self._amounts]
        names = [each for each in fields if each.words and each.columns.start < figures[0].columns.start]
        worded = [each for each in names if not each.figure and each.paragraph]
        look = Look.of(worded[-1].paragraph) if worded and worded[-1].paragraph else Look()
        look = look if self._is_flush_left else replace(look, left=None)
        self._context.enter_rates(look)
        row = self._told_apart(self._row(names), line) if names or len(fields) == len(figures) else []
        stub_head = (
            " ".join(distinct(self.heads[worded[0].columns.start if worded else 0])) if self._first else ""
        )
        stub_head = (
            "" if _EMPTY_HEAD.fullmatch(stub_head) or any(n.startswith(stub_head) for n in row) else stub_head
        )
        for each in fields:
            if each not in figures:
                is_name = each in names or not each.words
                yield Entry(
                    each,
                    line,
                    [] if is_name else row,
                    [] if is_name else self._column(each),
                    "",
                    RateUnit(),
                    False,
                )
                continue
            between = [f for f in fields if f not in figures and figures[0].columns.start < f.columns.start]
            left = [
                f.words
                for f in between
                if f.columns.start < each.columns.start
                and self._is_name(f)
                and f.columns.start not in self._amounts
            ]
            right = [f for f in between if f.columns.start > each.columns.start and f.words]
            own = left[-1:] or row
            if right and (not own or (len(figures) == 1 and right[0].words[:1].islower())):
                own = [*own, right[0].words]
            yield Entry(
                each,
                line,
                own,
                self._column(each),
                stub_head,
                self._unit(each, figures, right),
                True,
                self._largest[each.columns.start, each.figure.printed.places if each.figure else 0],
                _is_product(each, fields),
            )
        if worded and look.left is not None:
            self._context.push(Lead(worded[-1].words, Kind.ROW, look, page=worded[-1].page))

    def _told_apart(self, row: list[str], line: Line) -> list[str]:
        """`Total`, where it comes more than once, takes the name of the row that starts its group."""
        if self._counts[self._key(line)] == 1:
            self._distinct = row[-1] if row else ""
            return row
        has_groups = any(not self._has_amounts(other) for other in self._lines[self._first_row() :])
        return [self._distinct, *row] if self._distinct and len(row) == 1 and not has_groups else row

    def _is_name(self, field: Field) -> bool:
        """Whether words between two figures name those after them, as where two lists stand side by side."""
        is_unit = _stated_unit(field).per or field.words.lower() in map(str.lower, quantities_in(field.words))
        return not field.figure and sum(map(str.isalpha, field.words)) > 3 and not is_unit

    def _row(self, names: Sequence[Field]) -> list[str]:
        """An empty cell at the start of a row repeats the one above."""
        start = names[0].columns.start if names else self._first
        own = {each.columns.start: self._named(each) for each in names}
        self._above = {column: name for column, name in self._above.items() if column < start} | own
        row = list(self._above.values())
        if len(names) == 1 and names[0].paragraph:  # `Summer - On-Peak`, and under its second half `Off-Peak`
            prefix = _PREFIX.match(names[0].words)
            if prefix or not self._prefix or CHARGE.search(names[0].words):
                self._prefix = (
                    prefix[1] if prefix and re.search(r"(?i)summer|winter|season", prefix[1]) else ""
                )
            else:
                row.insert(-1, self._prefix)
        return row

    def _named(self, field: Field) -> str:
        """A number or a code says little without its column's head."""
        head = " ".join(distinct(self.heads[field.columns.start][-3:]))
        is_code = field.figure or (len(field.words) <= _LONGEST_CODE and not re.search("[a-z]", field.words))
        return f"{head} {field.words}" if is_code and 0 < len(head) < 40 else field.words

    def _column(self, field: Field) -> list[str]:
        return distinct(self.heads[field.columns[-1]] or self.heads[field.columns.start])

    def _beside(self, field: Field, fields: Sequence[Field]) -> list[str]:
        return [each.words for each in fields[: fields.index(field)] if len(each.words) < _LONGEST_SUB_HEAD]

    def _unit(self, field: Field, figures: Sequence[Field], right: Sequence[Field]) -> RateUnit:
        """Accountants print `$` on a column's first figure alone, and a unit may have a column of its own."""
        assert field.figure is not None
        money, per = field.figure.unit
        beside = _stated_unit(right[0]) if right else RateUnit()
        money, per = money or beside.money, per or beside.per
        last = figures[-1].figure
        if last and not per and sum(bool(each.figure and each.figure.unit.per) for each in figures) == 1:
            per = (
                last.unit.per if last.printed.places == field.figure.printed.places else ()
            )  # for the whole line
        if not money and not any(unit_in(head).money for head in self._column(field)):
            peers = [*self._amounts[field.columns.start], *figures]
            alike = (
                p.figure for p in peers if p.figure and p.figure.printed.places == field.figure.printed.places
            )
            money = next((peer.unit.money for peer in alike if peer.unit.money not in ("", "%")), "")
        return RateUnit(money, per)


def _is_product(field: Field, fields: Sequence[Field]) -> bool:
    """Whether the figure is what a rate to its left comes to for a quantity, as in a sample bill."""
    assert field.figure is not None
    before = fields[: fields.index(field)]
    amount = field.figure.printed
    if amount.places != 2 or not amount.value or len(before) < 2:
        return False
    counts = [each.printed.value for f in before if not f.is_price for each in find_figures(f.text)]
    prices = [each.figure.printed.value for each in before if each.figure and each.is_price]
    return any(
        abs(count * price - amount.value) <= _CENT for count in counts if count > 1 for price in prices
    )


def _extent(stack: Sequence[Field]) -> tuple[float, float] | None:
    boxes = [
        box
        for f in stack
        if f.paragraph and (box := locate(f.paragraph, f.offset + 1).box) and f.cell is not None
    ]
    return (min(box[0] for box in boxes), max(box[2] for box in boxes)) if boxes else None


def _is_flush_left(lines: Sequence[Line], first: int) -> bool:
    """Whether the rows' names are set so that an indent means something."""
    names = [[f for f in line.fields if f.columns.start < first and f.paragraph][-1:] for line in lines]
    boxes = {box[::2] for name in names for f in name if f.paragraph and (box := f.paragraph.origin.box)}
    lefts, rights, middles = (
        len({round(x / 2) for x in edges})
        for edges in ([b[0] for b in boxes], [b[1] for b in boxes], [sum(b) / 2 for b in boxes])
    )
    return lefts <= min(rights, middles) or lefts <= 3


def _stated_unit(field: Field) -> RateUnit:
    """The unit that a field begins with: `Per kWh`, `¢/therm`."""
    return unit_after(field.words, 0)[0] if not field.words.startswith("$") else unit_in(field.words)


def _amount_columns(lines: Sequence[Line]) -> dict[int, list[Field]]:
    """The columns that hold amounts, each with its figures. Sizes and keys name the rows instead."""
    figures: defaultdict[int, list[Field]] = defaultdict(list)
    heads: defaultdict[int, str] = defaultdict(str)
    for line in lines:
        for each in line.fields:
            if each.figure:
                figures[each.columns.start].append(each)
            elif each.columns.start not in figures and len(each.columns) == 1:
                heads[each.columns.start] += " " + each.words
    columns = {}
    for column, stack in sorted(figures.items()):
        head, stated = heads[column], unit_in(heads[column])
        has_unit = any(each.figure and each.figure.unit not in (RateUnit(), RateUnit("%")) for each in stack)
        is_size = (_SIZE.search(head) or quantities_in(head)) and not CHARGE.search(head) and not stated.per
        is_key = column == 0 and len(figures) > 1
        is_count = not any(each.is_price for each in stack)
        is_fine = any(each.figure and each.figure.printed.places > 2 for each in stack)
        if has_unit or (stated.money and not is_key) or not (is_count or is_key or (is_size and not is_fine)):
            columns[column] = stack
    return columns
