"""Every comparison of a stated figure, example or assertion with what its formula gives."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ratebook.calc.formulas import Assertion, Example
from ratebook.calc.problems import CalcError, EmptyCell
from ratebook.calc.terms import Frame
from ratebook.calc.values import Value
from ratebook.calc.verdicts import Outcome, Verdict, judge_assertion, judge_example, judge_value
from ratebook.document import Origin
from ratebook.findings import Finding
from ratebook.sources import Book

Subject = Value | Example | Assertion


@dataclass(frozen=True, eq=False)
class Check:
    book: Book
    subject: Subject
    verdict: Verdict

    @property
    def failed(self) -> bool:
        return self.verdict.outcome is Outcome.WRONG

    def again(self) -> Verdict | None:
        """The verdict with the figures as they now stand, unless that cannot be computed."""
        try:
            return _judge(self.subject)
        except CalcError:
            return None

    def passes_now(self) -> bool:
        verdict = self.again()
        return verdict is not None and verdict.outcome is not Outcome.WRONG


class Ledger:
    def __init__(self, books: Sequence[Book]) -> None:
        self.books = books
        self.checks: list[Check] = []
        self.errors: list[tuple[Book, Finding]] = []
        for book in books:
            for formula in book.formulas():
                with self._catching(book, formula.origin):
                    _ = formula.body, formula.defaults
            for value in book.values():
                if value.formula:
                    with self._catching(book, value.origin):
                        self._enter_value(book, value)
            for example in book.examples():
                with self._catching(book, example.origin):
                    self.checks.append(Check(book, example, judge_example(example)))
            for assertion in book.assertions():
                with self._catching(book, assertion.condition.origin):
                    self.checks.append(Check(book, assertion, judge_assertion(assertion)))

    @cached_property
    def readers(self) -> Mapping[Value, list[Check]]:
        """The checks that rest on each stated figure."""
        readers = defaultdict(list)
        for check in self.checks:
            for value in check.verdict.reads:
                readers[value].append(check)
        return dict(readers)

    @contextmanager
    def supposing(self, figures: Mapping[Value, Fraction]) -> Iterator[None]:
        """Let these stated figures have other values for a while."""
        stated = {value: value.stated for value in figures}
        try:
            self._restate(figures)
            yield
        finally:
            self._restate(stated)

    def _restate(self, figures: Mapping[Value, Fraction]) -> None:
        for value, number in figures.items():
            value.stated = number
        for value in self._computed:
            value.forget()

    @cached_property
    def _computed(self) -> list[Value]:
        books = dict.fromkeys(used for book in self.books for used in book.with_used())
        return [value for book in books for value in book.values() if value.is_computed]

    def _enter_value(self, book: Book, value: Value) -> None:
        try:
            if value.is_computed:
                value.read(Frame())
            elif not value.broken:
                self.checks.append(Check(book, value, book.figures.verdict(value)))
        except EmptyCell:
            # A row formula passes over a row that lacks a figure; the tally counts it as unchecked.
            if value.row is None:
                raise

    @contextmanager
    def _catching(self, book: Book, origin: Origin) -> Iterator[None]:
        try:
            yield
        except CalcError as error:
            self.errors.append((book, error.at(origin).finding))
        except RecursionError:
            message = "this stands on too long a chain of other definitions"
            self.errors.append((book, Finding("limit-exceeded", message, origin)))


def _judge(subject: Subject) -> Verdict:
    if isinstance(subject, Value):
        return judge_value(subject)
    return judge_example(subject) if isinstance(subject, Example) else judge_assertion(subject)
