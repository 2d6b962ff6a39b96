"""Raise a cycle's stated rates by a percentage, and work out again what follows from them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from ratebook.calc.amounts import Amount, parse_amount
from ratebook.calc.formulas import Assertion, Formula
from ratebook.calc.numbers import ZERO, Rounding, face_value, last_place
from ratebook.calc.problems import CalcError, Snippet
from ratebook.calc.terms import Trace
from ratebook.calc.units import PERCENT, Units
from ratebook.calc.values import Table, Value
from ratebook.calc.verdicts import Outcome, judge_assertion, judge_example, judge_value
from ratebook.calc.working import arguments_of, formula_of
from ratebook.document import Origin
from ratebook.errors import InputError
from ratebook.filing.roll.review_list import ReviewItem
from ratebook.filing.roll.selection import selected
from ratebook.impact.reach import reached_from, terms_of
from ratebook.sources import Book
from ratebook.sources.figure_edits import FigureEdit, edited

_MOST_PASSES = 100  # over the stated figures that have formulas, each of which may read others


def parse_increase(text: str) -> Fraction:
    with suppress(CalcError):
        amount = parse_amount(text, Units())
        if amount.unit == PERCENT and amount.base > -1:
            return amount.base
    raise InputError(f"`{text}` is not an increase: write it as 6.2%, or as -1.5% for a reduction.")


class Increase:
    """Changes the figures of `book` in memory. `files` has the same changes, and `items` lists them."""

    def __init__(self, book: Book, share: Fraction, only: Iterable[str], spare: Iterable[str]) -> None:
        self._book, self._share = book, share
        self._only, self._spared = selected(book, only) if only else None, selected(book, spare)
        self._values, self._expected = list(book.values()), book.expected()
        self._sources = {file.name: file for file in book.cycle.files.values()}
        self._edits: dict[Origin, FigureEdit] = {}
        self._left: dict[Value, str] = {}  # why
        self.items: list[ReviewItem] = []

        # What failed its check before is not made to pass it.
        checked = {value: _exact(value) for value in self._values if _passes(value)}
        expected = {source.origin: result for _, source, result, _ in _expectations(book, passing=True)}
        held = list(_holding(book))
        self._raise()
        self._rework(checked)
        self._rework_examples(expected)
        self.items += [*self._left_figures(), *self._typed_in_formulas()]
        holding = set(_holding(book))
        self.items += [ReviewItem("assertion", a.condition.origin, a.name) for a in held if a not in holding]

    @property
    def files(self) -> dict[str, bytes]:
        """By the names that they have in the old cycle."""
        by_file = defaultdict(list)
        for origin, edit in self._edits.items():
            by_file[origin.file].append(edit)
        return {name: edited(self._sources[name], edits) for name, edits in by_file.items()}

    def _raise(self) -> None:
        inputs = _example_tables(self._book)
        stated = [(value, value.amount) for value in self._values if value.amount and not value.formula]
        self._left = {value: why for value, _ in stated if (why := self._why_left(value, inputs))}
        kept = {value.origin for value in self._left}
        for value, amount in stated:
            raised = Rounding.HALF_UP.to_multiple(amount.base * (1 + self._share), value.step)
            if value in self._left:
                continue
            if value.origin in kept:
                self._left[value] = "an alias of a figure that is left"
            elif raised == amount.base:
                self._left[value] = "the same at its printed places"
            else:
                self._restate(value, raised, "raised")

    def _why_left(self, value: Value, inputs: set[Table]) -> str:
        assert value.amount
        if not _is_money(value.amount):
            return "not money"
        if value in self._spared or (self._only is not None and value not in self._only):
            return "spared"
        if value in self._expected and value.name not in self._book.record.printed_in:
            return "what an example expects, to be worked out by hand"
        if value.row and value.row.table in inputs:
            return "an example's input"
        return "its table's key" if value.row and value.naming.name in value.row.table.key else ""

    def _rework(self, before: dict[Value, Fraction]) -> None:
        """`before` has what each formula gave. A figure stays as filed unless that has changed."""
        results: dict[Value, Fraction] = {}
        for _ in range(_MOST_PASSES):
            self._forget()
            now = {value: _exact(value) for value in before}
            latest = {value: _rounded(value, exact) for value, exact in now.items() if exact != before[value]}
            if latest == results:
                break
            for value in results.keys() | latest.keys():
                assert value.amount
                if self._can_restate(value):
                    value.stated = latest.get(value, value.amount.base)
            results = latest
        for value in self._values:
            if not (value.amount and value.formula):
                continue
            if value not in before:
                self._left[value] = "not confirmed by its formula"
            elif results.get(value, value.amount.base) == value.amount.base:
                self._left[value] = "its formula gives the same"
            elif value in self._spared:
                self._left[value] = "spared, though its formula now gives another figure"
            else:
                self._restate(value, results[value], "reworked")

    def _can_restate(self, value: Value) -> bool:
        return value not in self._spared and value.origin.file in self._book.cycle.lines

    def _forget(self) -> None:
        for value in self._values:
            if value.is_computed:
                value.forget()

    def _rework_examples(self, before: dict[Origin, Fraction]) -> None:
        self._forget()
        for name, source, result, places in _expectations(self._book, passing=False):
            if before.get(source.origin, result) == result:
                continue
            old = parse_amount(source.text, self._book.cycle.setting.units)
            places = max(old.places, places or 0)
            number = Rounding.HALF_UP.to_multiple(result / old.unit.scale, last_place(places))
            if number != old.number and (
                why := self._edit(name, FigureEdit(source.origin, old, number, places))
            ):
                self.items.append(ReviewItem("left", source.origin, f"{name} = {old.text()}: {why}"))

    def _restate(self, value: Value, base: Fraction, kind: str) -> None:
        old = value.amount
        assert old
        number = base / old.unit.scale
        places = max(
            old.places, Amount.of(value.step, old.unit).places if number % last_place(old.places) else 0
        )
        if why := self._edit(value.name, FigureEdit(value.origin, old, number, places), kind):
            self._left[value], base = why, old.base
        value.stated = base

    def _edit(self, name: str, edit: FigureEdit, kind: str = "reworked") -> str:
        """Why it cannot be made, if it cannot."""
        lines = self._book.cycle.lines.get(edit.origin.file)
        if lines is None:
            return "in a workbook, where it must be changed"
        try:
            edited(self._sources[edit.origin.file], [edit])
        except InputError:
            return "not typed as a plain figure"
        self._edits[edit.origin] = edit
        new = replace(edit.old, number=edit.number, places=edit.places, digits="")
        comment = " (see the comment beside it)" if re.search(r"\s#.*\d", lines[edit.origin.line - 1]) else ""
        self.items.append(ReviewItem(kind, edit.origin, f"{name}: {edit.old.text()} → {new.text()}{comment}"))
        return ""

    def _left_figures(self) -> Iterator[ReviewItem]:
        """The cells of one column that are left for one reason are counted."""
        computed = {value: "computed, so it follows" for value in self._values if value.is_computed}
        groups = defaultdict(list)
        for value, why in (self._left | computed).items():
            groups[value.column or value, why].append(value)
        for (_, why), (first, *others) in groups.items():
            what = f"{first.name} = {first.amount.text()}" if first.amount else first.name
            if others and first.row:
                what = f"{first.row.table.name}.{first.naming.name}, {len(others) + 1} figures"
            yield ReviewItem("left", first.origin, f"{what}: {why}")

    def _typed_in_formulas(self) -> Iterator[ReviewItem]:
        definitions: list[Formula | Value] = [*self._book.formulas(), *self._values]
        numbers = (term for each in definitions for term in terms_of(each))
        typed = {t.node.origin: t.node.amount for t in numbers if t.op == "number" and t.target}
        for origin, amount in typed.items():
            if amount and _is_money(amount):
                yield ReviewItem("left", origin, f"{amount.text()}: typed in a formula")


def _is_money(amount: Amount) -> bool:
    return ("$", 1) in amount.unit.dimensions


def _passes(value: Value) -> bool:
    with suppress(CalcError):
        return bool(value.amount and value.formula) and judge_value(value).outcome is not Outcome.WRONG
    return False


def _holding(book: Book) -> Iterator[Assertion]:
    for assertion in book.assertions():
        with suppress(CalcError):
            if judge_assertion(assertion).outcome is not Outcome.WRONG:
                yield assertion


def _exact(value: Value) -> Fraction:
    try:
        return face_value(value.compute()[0])
    except CalcError as error:
        place = f"{value.origin.file}:{value.origin.line}"
        raise InputError(
            f"{place}: after the increase, `{value.name}` cannot be worked out: {error}."
        ) from None


def _rounded(value: Value, exact: Fraction) -> Fraction:
    departure = value.departure.by.base if value.departure else ZERO
    return value.precision.rounding.to_multiple(exact, value.step) + departure


def _example_tables(book: Book) -> set[Table]:
    """Those that examples are given, such as market prices, and that no formula reads by name."""
    given: set[Table] = set()
    for example in book.examples():
        with suppress(CalcError):
            given |= {each for each in arguments_of(example).values() if isinstance(each, Table)}
    named = (term for each in reached_from(*book.formulas()) for term in terms_of(each))
    return given - {term.target for term in named if term.op == "table"}


def _expectations(book: Book, *, passing: bool) -> Iterator[tuple[str, Snippet, Fraction, int | None]]:
    """Each figure that an example expects: its name, its text, what it comes to, and its rounding."""
    for example in book.examples():
        try:
            if passing and judge_example(example).outcome is Outcome.WRONG:
                continue
            formula = formula_of(example)
            frame = formula.frame(arguments_of(example), Trace())
            results = [(example.name, example.expect, formula.result(frame), formula.precision.places)]
        except CalcError:
            continue  # `check` reports it
        for step in formula.steps:
            if (name := step.naming.name) in example.steps:
                source = example.steps[name][1]
                results.append(
                    (f"{example.name}.{name}", source, frame.variables[name], step.precision.places)
                )
        yield from (
            each for each in results if isinstance(each[2], Fraction) and not each[1].text[0].isalpha()
        )
