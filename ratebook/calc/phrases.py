"""How operators, functions, columns and unit factors read in print."""

import re
from fractions import Fraction

from ratebook.calc.amounts import Amount, Wording
from ratebook.calc.terms import DATE, Kind, Naming, Term
from ratebook.calc.units import Unit
from ratebook.calc.values import Row, Table

SIGNS = {"-": "−", "*": "×", "/": "÷", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
SIGNS |= {"in": "is one of", "not in": "is not one of"}

# Any other function prints as its name with its arguments in parentheses. After a slash stands what
# sets a variant apart: the number of its arguments, or that they are dates.
_PHRASES = {
    "abs": "|{0}|",
    "sqrt": "√({0})",
    "portion": "(the part of {0} between {1} and {2})",
    "round": "({0}, rounded to the nearest {1})",
    "round_even": "({0}, rounded to the nearest {1}, halves to even)",
    "round_down": "({0}, rounded down to a multiple of {1})",
    "round_up": "({0}, rounded up to a multiple of {1})",
    "tiers": "(the sum of {2} × the part of {1} in each tier)",
    "band": "the band that holds {1}",
    "at_peak": "the peak of {0}",
    "ratchet": "(the highest {0} in the {2} before {1})",
    "runs": "the hours in runs of {0} or more among {1}",
    "longest_run": "(the longest run of {0})",
    "year_of": "(the year of {0})",
    "month_of": "(the month of {0})",
    "fiscal_year_of": "(the fiscal year of {0})",
    "days_in": "(the days in the month of {0})",
    "months_between": "(the months from {0} to {1})",
    "hours_in": "(the {1} hours in the month of {2})",
    "period_of": "(the period of {1})",
    "season_of": "(the season of {1})",
    "days_in_season": "(the {1} days from {2} to {3})",
    "during": "{0} in the month of {1}",
    "during/3": "{0} from {1} to {2}",
    "in_period": "{0} in {2} hours",
    "energy": "(the energy in {0})",
    "peak_demand": "(the highest demand over {1} in {0})",
    "rolling_demand": "(the highest demand over any {1} in {0})",
    "ratchet/4": "(the highest demand over {3} in {0} in the {2} before {1})",
    "min/dates": "(the earlier of {0} and {1})",
    "max/dates": "(the later of {0} and {1})",
}

# Of a column or a filter.
_PHRASES_OF_MANY = {
    "sum": "(the sum of {0})",
    "mean": "(the mean of {0})",
    "min": "(the lowest {0})",
    "max": "(the highest {0})",
    "count": "(the number of {0})",
    "any": "(at least once, {0})",
    "all": "(in every case, {0})",
}

# A worked example shows these with their arguments put in; it shows any other by its result.
ARITHMETIC = {"min", "max", "sum", "mean", "abs", "sqrt", "portion"}
ARITHMETIC |= {"round", "round_even", "round_down", "round_up"}


def phrase_of(term: Term) -> str:
    """The words for a call, with `{0}` for its first argument and so on; or none."""
    if term.op != "call":
        return ""
    of_many = len(term.parts) == 1 and term.parts[0].type.item
    variant = "dates" if term.type == DATE and len(term.parts) == 2 else len(term.parts)
    phrase = _PHRASES.get(f"{term.target}/{variant}") or _PHRASES.get(term.target, "")
    return (of_many and _PHRASES_OF_MANY.get(term.target)) or phrase


def printed_arguments(call: Term) -> tuple[Term, ...]:
    """Readings with a single column of figures go by their own name, and not by the column's."""
    first, *rest = call.parts
    of_readings = call.target in ("energy", "peak_demand", "rolling_demand") or len(rest) == 3
    if not of_readings or first.op != "column":
        return call.parts
    source = first.parts[0]
    columns = (source.type.item or source.type).table.columns.values()
    is_only = sum(not column.declared or column.declared.kind is Kind.NUMBER for column in columns) == 1
    return (source, *rest) if is_only else call.parts


def column_naming(table: Table, column: Naming | None, *, qualified: bool, row: Row | None = None) -> Naming:
    """A column called `rate` says little: without a symbol, it takes its table's name, or its only row's."""
    if column is None or column.symbol or column.name not in table.columns:
        return column or table.naming
    heading = table.columns[column.name].heading.text
    spelled = heading if _letters(heading) == _letters(column.name) else column.printed
    words = [spelled, row.label] if row else [table.naming.printed] * qualified + [spelled]
    return Naming(column.name, " ".join(dict.fromkeys(" ".join(words).split())))


def factors(conversion: Term) -> str:
    """What to do to a figure to change its unit, one kind of quantity at a time: ` ÷ 1,000 mills/$`."""
    # The hours have cancelled, but where the formula is in energy a reader expects kWh/MWh and not kW/MW.
    atoms = (atom for term in conversion.walk() for atom, _ in term.type.unit.powers)
    energy = {atom.parts[0]: atom for atom in atoms if atom.parts}
    pairs, rest = [], conversion.target
    for above in conversion.target.above:
        if below := next((atom for atom in rest.below if atom.dimensions == above.dimensions), None):
            rest /= Unit(((above, 1), (below, -1)))
            top, bottom = (
                (energy[above], energy[below]) if {above, below} <= energy.keys() else (above, below)
            )
            pairs.append(Unit(((top, 1), (bottom, -1))))
    return "".join(_factor(unit) for unit in (*pairs, rest) if unit.scale != 1)


def _factor(ratio: Unit) -> str:
    per = ratio if ratio.scale < 1 else ratio**-1
    number = Amount.of(Fraction(1), per).pieces(Wording.NUMBER)[0].lstrip("$")
    return f" {'×' if ratio.scale < 1 else '÷'} {number} {per}"


def _letters(text: str) -> str:
    return re.sub(r"[-_ ]", "", text).casefold()
