"""Walk a table's lines, and give each figure its row's name and its column's heads."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import zip_longest
from typing import NamedTuple

from ratebook.document import RowRole
from ratebook.notation.cells import MARK, is_price_in_words
from ratebook.notation.dates import YEAR
from ratebook.notation.rate_units import RateUnit, quantities_in, unit_after, unit_in
from ratebook.notation.running_text import find_figures, find_money
from ratebook.rates.columns import Columns, Heads
from ratebook.rates.context import Context
from ratebook.rates.grid import Field, Line
from ratebook.rates.leads import SEASON, Kind, Lead, Look
from ratebook.rates.wording import CHARGE, LONGEST_SUB_HEAD, distinct
from ratebook.read.structure.labels import starts_with_label

_ONLY_MARKS = re.compile(rf"(?:{MARK}|[xX\s])+")
_YEAR = re.compile(rf"{YEAR}\W*")
_EMPTY_HEAD = re.compile(
    r"(?:rate )?(?:description|item|component|month|season|schedule|name|type)s?", re.IGNORECASE
)
_PREFIX = re.compile(r"(.{3,40}?)(?: [-–—] |: )\S")
_PRICE = re.compile(r"\$\s?\d*\.\d|[\d.]+\s?¢")
_COUNT = re.compile(r"(?<![\w.-])\d[\d,]*\d(?![\w.])")
_TOTAL = re.compile(r"total", re.IGNORECASE)
_CLAUSE = re.compile(r"(?!per )[a-z]+(?: \S+){6}")
_CENT = Fraction(1, 100)
_LONGEST_CODE = 8
_LONGEST_CODE_HEAD = 40


class Entry(NamedTuple):
    """A field, with what names it."""

    field: Field
    line: Line
    row: Sequence[str] = ()
    column: Sequence[str] = ()
    stub_head: str = ""
    unit: RateUnit | None = None  # as far as its line and column show it; None if it is not among the amounts
    implied_money: str = ""  # that other figures of its column or line have
    largest: Fraction = Fraction(0)  # of the figures like it in its column
    is_billed: bool = False  # a quantity times a rate on its line, or a total of such


class TableWalk:
    def __init__(self, lines: Sequence[Line], context: Context, above: Heads | None = None) -> None:
        self._lines, self._context = lines, context
        self._columns = Columns(lines)
        self._amounts, self._first = self._columns.amounts, self._columns.first
        self._heads: defaultdict[int, list[str]] = defaultdict(list)
        self._in_head = True
        top = next((index for index, line in enumerate(lines) if self._has_amounts(line)), 0)
        if above and not any(self._is_head(index, lines[index].fields) for index in range(top)):
            self._heads.update(self._columns.inherited(above))
            self._in_head = not self._heads
        self._taken_over = above if self._heads else None
        self._has_groups = not all(any(each.figure for each in line.fields) for line in lines[top:])
        self._counts = Counter(map(self._key, lines))
        self._above: dict[int, str] = {}  # the last name in each column of names
        self._is_bill = False
        self._last_row: list[str] = []
        self._times = 1  # that the last row's name has come in a row
        self._season = ""  # that the last row's name began with
        self._distinct = ""  # the last name that no other row has

    @property
    def has_amounts(self) -> bool:
        return bool(self._amounts)

    @property
    def heads(self) -> Heads:
        return self._taken_over or Heads(self._heads, self._columns.extents, self._columns.width)

    def entries(self) -> Iterator[Entry]:
        """The context is right for each entry at the time when it is yielded."""
        rest: Field | None = None
        for index, line in enumerate(self._lines):
            fields = [
                f for f in line.fields if f.columns.start <= self._first or not _ONLY_MARKS.fullmatch(f.text)
            ]
            if self._has_amounts(line):
                rest = self._rest_of_name(fields, self._lines[index + 1 : index + 2])
                yield from self._body(line, fields, rest)
                continue
            worded = [each for each in fields if each.words]
            is_head = self._is_head(index, worded)
            for place, each in enumerate(fields):
                beside = [other.words for other in fields[:place] if len(other.words) < LONGEST_SUB_HEAD]
                yield Entry(each, line, beside, self._column(each) if beside and not is_head else ())
            if is_head:
                self._add_heads(worded)
            elif worded and len(worded) == len(fields) and self._amounts and worded != [rest]:
                self._add_group(worded)

    def _key(self, line: Line) -> str:
        return " ".join(each.words for each in line.fields if each.columns.start < self._first)

    def _has_amounts(self, line: Line) -> bool:
        figures = [each for each in line.fields if each.figure and each.columns.start in self._amounts]
        if line.role is RowRole.HEAD and self._in_head:
            return any(each.figure and each.is_price and each.figure.unit.money != "%" for each in figures)
        is_named = bool(figures) and not line.fields[0].figure and not self._in_head
        are_counts = is_named and not all(_YEAR.fullmatch(each.words) for each in figures)
        return are_counts or any(each.is_price for each in figures)

    def _is_head(self, index: int, fields: Sequence[Field]) -> bool:
        last = max(self._amounts, default=self._columns.width)
        over = [each for each in fields if each.columns.stop > self._first and 0 < each.columns.start <= last]
        if not over or any(len(each.words) > LONGEST_SUB_HEAD for each in over):
            return False
        if any(is_price_in_words(f.words) or _CLAUSE.match(f.words) or _PRICE.match(f.words) for f in over):
            return False
        if not self._amounts:  # heads whose figures follow as a table of their own
            return index == 0 or self._lines[index].role is RowRole.HEAD or self._columns.width > 3
        if self._in_head:
            return True
        below = next(filter(self._has_amounts, self._lines[index + 1 : index + 6]), None)
        if below is None:
            return False
        if len(over) == len(fields) or any(each.words in self._heads[0] for each in fields):
            return 3 * sum(len(each.columns) for each in over) > len(self._amounts)
        if starts_with_label(fields[0].words) and not any(map(find_figures, (each.words for each in over))):
            return True  # the next numbered part, with heads of its own
        # It has a name, as a row has. Heads stand out, or else they tell all the columns apart.
        is_bold = all(each.paragraph and Look.of(each.paragraph).weight for each in over)
        tells_apart = (
            len({each.words for each in over})
            == len(over)
            >= max(sum(each.is_price for each in below.fields), 2)
        )
        return (tells_apart and 3 * len(over) > len(self._amounts)) or (
            is_bold and 2 * len(over) > len(self._amounts)
        )

    def _add_heads(self, fields: Sequence[Field]) -> None:
        if not self._in_head:
            for column in [c for c in self._heads if c >= self._first or any(c in f.columns for f in fields)]:
                del self._heads[column]
            self._in_head, self._above, self._taken_over = True, {}, None
            if starts_with_label(fields[0].words):
                self._context.leads = [lead for lead in self._context.leads if not lead.in_table]
        if fields[0].columns.start < self._first and fields[0].paragraph:
            self._context.close_lists(Look.of(fields[0].paragraph))
        for each in fields:
            for column in each.columns:
                self._heads[column].append(each.words)

    def _add_group(self, fields: Sequence[Field]) -> None:
        """A sub-head stands among the names, or in the middle of the figures."""
        names = [each for each in fields if each.columns.start < self._first or len(fields) == 1]
        middle = [each for each in fields if each not in names]
        if not names or len(middle) > 1 or (middle and (not _is_name(middle[0]) or len(self._amounts) < 3)):
            return
        text = " ".join(each.words for each in middle or names)
        is_note = (
            len(text) > LONGEST_SUB_HEAD
            or bool(find_money(text))
            or (text.endswith(".") and len(text.split()) > 8)
        )
        colon = names[-1].text.rstrip().endswith(":")
        if self._in_head and text.startswith("(") and self._heads[0]:
            self._heads[0].append(text)
        elif colon or not is_note:
            first = (middle or names)[0]
            self._context.push(
                Lead(text, Kind.SUB_HEAD, self._look(first), colon=colon, in_table=True, page=first.page)
            )
            self._season = ""
            stated = [unit_in(words).per for words in (text, " ".join(self._heads[0]))]
            if all(stated) and stated[0] != stated[1] and not self._in_head:
                self._heads.clear()  # another table, under a head of its own
            self._above = {
                column: name for column, name in self._above.items() if column < names[0].columns.start
            }
            self._above |= {each.columns.start: self._named(each) for each in names if middle}

    def _look(self, field: Field) -> Look:
        look = Look.of(field.paragraph) if field.paragraph else Look()
        return look if self._columns.is_flush_left else replace(look, left=None)

    def _rest_of_name(self, fields: Sequence[Field], below: Sequence[Line]) -> Field | None:
        """The next line, if it hangs under a numbered name and so goes on from it."""
        rest = below[0].fields if below else []
        if len(rest) != 1 or rest[0].figure or rest[0].text.rstrip().endswith(":"):
            return None
        hangs = self._look(rest[0]).indent_from(self._look(fields[0])) > 0
        return rest[0] if hangs and starts_with_label(fields[0].words) else None

    def _body(self, line: Line, fields: Sequence[Field], rest: Field | None) -> Iterator[Entry]:
        self._in_head = False
        figures = [each for each in fields if each.figure and each.columns.start in self._amounts]
        names = [each for each in fields if each.words and each.columns.start < figures[0].columns.start]
        names = [
            each for each in names if each.columns.start < self._first or not is_price_in_words(each.words)
        ]
        others = [each for each in fields if each.words and each not in figures and each not in names]
        worded = [each for each in names if not each.figure]
        look = self._look(worded[-1]) if worded else Look()
        self._context.enter_rates(look)
        row = self._told_apart(self._row(names), line) if names or not others else []
        row = [*row[:-1], f"{row[-1]} {rest.words}"] if row and rest else row
        stub_head = (
            " ".join(distinct(self._heads[worded[0].columns.start if worded else 0])) if self._first else ""
        )
        if _EMPTY_HEAD.fullmatch(stub_head) or any(name.startswith(stub_head) for name in row):
            stub_head = ""
        for each in fields:
            if each in figures:
                yield self._amount(Entry(each, line, row, self._column(each), stub_head), figures, others)
            else:
                yield Entry(each, line, row, self._column(each)) if each in others else Entry(each, line)
        if look.left is not None:
            self._context.push(Lead(worded[-1].words, Kind.ROW, look, in_table=True, page=worded[-1].page))

    def _amount(self, entry: Entry, figures: Sequence[Field], others: Sequence[Field]) -> Entry:
        """`others` are the words of its line that stand among and after the figures."""
        field, column = entry.field, entry.field.columns.start
        assert field.figure is not None
        left = [
            f
            for f in others
            if f.columns.start < column and f.columns.start not in self._amounts and _is_name(f)
        ]
        right = [f for f in others if f.columns.start > column]
        if left:  # two lists stand side by side, each with its names and perhaps its head
            own_head = " ".join(self._column(left[-1]))
            entry = entry._replace(row=[left[-1].words], stub_head=own_head or entry.stub_head)
        if right and (
            not entry.row or (len(figures) == 1 and right[0].words[0].islower() and not _is_unit(right[0]))
        ):
            entry = entry._replace(row=[*entry.row, right[0].words])
        unit, implied = self._unit(field, figures, right)
        is_product = _is_product(field, entry.line.fields)
        self._is_bill |= is_product
        return entry._replace(
            unit=unit,
            implied_money=implied,
            largest=self._columns.largest(column, field.figure.printed.places),
            is_billed=is_product or (self._is_bill and any(map(_TOTAL.search, entry.row))),
        )

    def _row(self, names: Sequence[Field]) -> list[str]:
        """An empty cell at the start of a row repeats the one above."""
        start = names[0].columns.start if names else self._first
        own = {each.columns.start: self._named(each) for each in names}
        self._above = {column: name for column, name in self._above.items() if column < start} | own
        row = list(self._above.values())
        if len(names) == 1:  # `Summer - On-Peak`, and under its second half `Off-Peak`
            prefix = _PREFIX.match(names[0].words)
            if prefix or not self._season or CHARGE.search(names[0].words):
                self._season = prefix[1] if prefix and SEASON.search(prefix[1]) else ""
            else:
                row.insert(-1, self._season)
        return row

    def _told_apart(self, row: list[str], line: Line) -> list[str]:
        """`Total`, where it comes more than once, takes the name of the row that starts its group."""
        self._times = self._times + 1 if row == self._last_row and self._key(line) else 1
        self._last_row = row
        if self._times > 1 and re.match(r"(?i)next\b", self._key(line)):  # blocks of one size
            return [*row[:-1], f"{row[-1]} ({self._times})"]
        if self._counts[self._key(line)] == 1:
            self._distinct = row[-1] if row else ""
            return row
        return [self._distinct, *row] if self._distinct and len(row) == 1 and not self._has_groups else row

    def _named(self, field: Field) -> str:
        """A number or a code says little without its column's head."""
        head = " ".join(distinct(self._heads[field.columns.start][-3:]))
        is_code = field.figure or (len(field.words) <= _LONGEST_CODE and not re.search("[a-z]", field.words))
        return f"{head} {field.words}" if is_code and 0 < len(head) < _LONGEST_CODE_HEAD else field.words

    def _column(self, field: Field) -> list[str]:
        """A figure that spans columns stands under the heads of them all."""
        stacks = [self._heads[column] for column in field.columns if self._heads[column]]
        return distinct(" / ".join(distinct(level)) for level in zip_longest(*stacks, fillvalue=""))

    def _unit(self, field: Field, figures: Sequence[Field], right: Sequence[Field]) -> tuple[RateUnit, str]:
        """A unit may have a column of its own, or be printed once for the line or the column."""
        assert field.figure is not None
        places = field.figure.printed.places
        beside = _stated_unit(right[0]) if right else RateUnit()
        money, per = field.figure.unit.money or beside.money, field.figure.unit.per or beside.per
        peers = [each.figure.unit for each in figures if each.figure and each.figure.printed.places == places]
        if not per and peers[-1].per and sum(bool(unit.per) for unit in peers) == 1:
            per = peers[-1].per
        in_line = (unit.money for unit in peers if unit.money not in ("", "%"))
        return RateUnit(money, per), self._columns.money(field.columns.start, places) or next(in_line, "")


def _is_name(field: Field) -> bool:
    return (
        not field.figure
        and sum(map(str.isalpha, field.words)) > 3
        and not _stated_unit(field).per
        and not _is_unit(field)
    )


def _is_unit(field: Field) -> bool:
    """Whether it says no more than `per kWh`, or `kWh`."""
    is_bare = field.words.lower() in map(str.lower, quantities_in(field.words))
    return is_bare or unit_after(field.words, 0)[1] >= len(field.words) - 1


def _stated_unit(field: Field) -> RateUnit:
    """The unit that a field begins with: `Per kWh`, `¢/therm`."""
    return unit_in(field.words) if field.words.startswith("$") else unit_after(field.words, 0)[0]


def _is_product(field: Field, fields: Sequence[Field]) -> bool:
    """Whether the figure is what a rate to its left comes to for a quantity, as in a sample bill."""
    before = fields[: fields.index(field)]
    amount = field.figure.printed if field.figure else None
    prices = [each.figure.printed.value for each in before if each.figure and each.is_price]
    if amount is None or amount.places != 2 or not amount.value or not prices:
        return False
    texts = (each.text for each in before if not each.is_price and _COUNT.search(each.text))
    counts = [
        mention.printed.value for text in texts for mention in find_figures(text) if mention.printed.value > 9
    ]
    return any(abs(count * price - amount.value) <= _CENT / 2 for count in counts for price in prices)
