"""The sheets on which a figure stands beside its formula, their difference and the outcome."""

from dataclasses import dataclass, replace
from fractions import Fraction

from ratebook.calc.numbers import Rounding, last_place
from ratebook.calc.values import key_text
from ratebook.write.spreadsheet import Column
from ratebook.write.workpapers import excel
from ratebook.write.workpapers.excel import Expr, choice, constant, infix
from ratebook.write.workpapers.sheets import RECORD, Cell, Sheet

_COLUMNS = [
    *(Column("Name", 40), Column("Prints in", 26), Column("Unit", 12)),
    *(Column("Published", 17), Column("Computed", 17), Column("Difference", 15), Column("Accepted", 13)),
    *(Column("Outcome", 25), Column("Formula in the sources", 54), Column("Note", 42)),
]
NAME, SECTION, UNIT, PUBLISHED, COMPUTED, DIFFERENCE, ACCEPTED, OUTCOME, SOURCE, NOTE = range(len(_COLUMNS))

EQUAL, CONSISTENT, DEPARTS, DIFFERS, NOT_LIVE = OUTCOMES = (
    "equal",
    "consistent within rounding",
    "departs as recorded",
    "DIFFERS",
    "NOT LIVE",
)
WITHIN_ROUNDING = "Its inputs are rounded, and unrounded values of them give the published figure."
_TRUSTED_DIGITS = 12  # of a spreadsheet's 15, after a chain of operations
_MOST_PLACES = 9


@dataclass(frozen=True)
class Accepted:
    """A difference that `check` allows."""

    by: Fraction
    outcome: str
    because: str


def new_ledger(name: str, about: str) -> Sheet:
    return Sheet(name, about, _COLUMNS)


@dataclass(frozen=True)
class Entry:
    """One row of a ledger."""

    sheet: Sheet
    row: int

    def put(self, column: int, cell: Cell | str) -> Expr:
        return self.sheet.put(self.row, column, cell)

    def describe(self, name: str, section: str, unit: object = "", source: str = "") -> None:
        for column, text in ((NAME, name), (SECTION, section), (UNIT, unit), (SOURCE, source)):
            self.put(column, " ".join(str(text).split()))

    def compare(
        self, published: Cell, computed: Cell, accepted: Accepted | None = None, places: int | None = None
    ) -> None:
        """`places` rounds the computed figure for the comparison alone."""
        left, right = self.put(PUBLISHED, published), self.put(COMPUTED, computed)
        if computed.formula is None:
            return
        if not isinstance(computed.datum, Fraction):
            self.judge(infix(left, "=", right), key_text(published.datum) == key_text(computed.datum))
            return
        found = computed.datum
        if places is not None:
            step = last_place(places) * published.unit.scale
            right = excel.rounded(right, excel.number(step), Rounding.HALF_UP)
            found = Rounding.HALF_UP.to_multiple(found, step)
        difference = self.subtract(excel.added(left, "-", right), published.datum - found, published)
        self.judge(infix(difference, "=", 0), published.datum == found, accepted)

    def subtract(self, formula: Expr, datum: Fraction, like: Cell) -> Expr:
        """The difference, less the noise of binary arithmetic on figures as large as `like`."""
        digits = len(str(int(abs(like.datum) / excel.scale_of(like.unit))))
        places = max(min(_TRUSTED_DIGITS - digits, _MOST_PLACES), like.places or 0)
        formula = excel.settled(formula.to(excel.scale_of(like.unit)), places)
        return self.put(DIFFERENCE, Cell(datum, like.unit, like.places, formula))

    def judge(self, condition: Expr, holds: bool, accepted: Accepted | None = None) -> None:
        otherwise, outcome = constant(DIFFERS), DIFFERS
        if accepted:
            difference = self.sheet.cells[self.row, DIFFERENCE]
            allowed = self.put(ACCEPTED, replace(difference, datum=accepted.by, formula=None, look=RECORD))
            found = self.sheet.at(self.row, DIFFERENCE, allowed.scale)
            is_accepted = excel.compared(found, "=", replace(allowed, typed=False))
            otherwise = choice(is_accepted, constant(accepted.outcome), otherwise)
            outcome = accepted.outcome if difference.datum == accepted.by else DIFFERS
            self.put(NOTE, accepted.because)
        self.put(
            OUTCOME, Cell(EQUAL if holds else outcome, formula=choice(condition, constant(EQUAL), otherwise))
        )
