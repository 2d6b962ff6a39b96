"""How operators and functions read in print."""

SIGNS = {"-": "−", "*": "×", "/": "÷", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
SIGNS |= {"in": "is one of", "not in": "is not one of"}

# Any other function prints as its name with its arguments in parentheses.
PHRASES = {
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
}

# Of a column or a filter.
PHRASES_OF_MANY = {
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
