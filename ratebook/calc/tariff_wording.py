"""Formulas in a tariff's words: "the greater of A or B", where plain typography prints `max(A, B)`."""

from dataclasses import replace

from ratebook.calc.symbols import as_text, symbol_spans
from ratebook.calc.terms import Kind, Term
from ratebook.calc.typeset import Setter, bracketed, joined
from ratebook.document import Span

# For two arguments, for more, and before the last.
_CHOICES = {
    "max": ("the greater of ", "the greatest of ", " or "),
    "min": ("the lesser of ", "the least of ", " or "),
    "sum": ("the sum of ", "the sum of ", " and "),
    "mean": ("the average of ", "the average of ", " and "),
}
_LIMITS = {"max": ", but not less than ", "min": ", but not more than "}
_OF_A_MONTH = ("days_in", "hours_in")  # they take a date, whose day does not matter
_OPERATIONS = ("+", "-", "*", "/", "if", "convert")


def _listed(groups: list[list[Span]], conjunction: str) -> list[Span]:
    *others, last = groups
    return joined(conjunction, filter(None, [joined(", ", others), last]))


def _is_choice(term: Term) -> bool:
    return term.op == "call" and term.target in _CHOICES and len(term.parts) > 1


class TariffSetter(Setter):
    def alone(self, term: Term) -> list[Span]:
        """A choice that is all of a formula needs no parentheses. In an example, its result follows it."""
        if self.frame or not _is_choice(term):
            return super().alone(term)
        first, limit, *more = term.parts
        if term.target in _LIMITS and not more and limit.op == "number" and first.type.kind is Kind.NUMBER:
            return [*self.argument(first), Span(_LIMITS[term.target]), *self.set(limit)]
        return self.set(term)[1:-1]

    def set_call(self, term: Term) -> list[Span]:
        if term.target == "date":
            year, month, *day = map(self.set, term.parts)
            return [*joined(" ", [month, *day]), Span(", "), *year]
        if term.target in _OF_A_MONTH and (date := term.parts[-1]).op == "call" and date.target == "date":
            term = replace(term, parts=(*term.parts[:-1], replace(date, parts=date.parts[:2])))
        if not _is_choice(term):
            return super().set_call(term)
        of_two, of_more, conjunction = _CHOICES[term.target]
        choices = [self._choice(part) for part in term.parts]
        return bracketed([Span(of_two if len(choices) == 2 else of_more), *_listed(choices, conjunction)])

    def _choice(self, term: Term) -> list[Span]:
        spans = self.set(term)
        return bracketed(spans) if term.op in _OPERATIONS and len(spans) > 1 else spans

    def set_apply(self, term: Term) -> list[Span]:
        """Another formula by its name, with each input that is not simply what has that name here."""
        symbols, given = type(self)(None, {}), []
        for each, part in zip(term.target.inputs, term.parts, strict=False):
            name = symbol_spans(each.naming)
            if as_text(symbols.set(part)) != as_text(name):
                given.append([*name, Span(" = "), *self.argument(part)])
        inputs = [Span(" "), *bracketed([Span("with "), *_listed(given, " and ")])] if given else []
        return [*self.named(term), *inputs]
