"""Figures are told from the dates, identifiers and bracketed restatements among them."""

import random
from fractions import Fraction

import pytest

from ratebook.redline import Kind
from ratebook.redline.diff import common_tokens
from tests.redline.support import changed_line, document, entries

AROUND = "For each account the Company applies {} under this schedule."


def change(old, new):
    (entry,) = entries(document(AROUND.format(old)), document(AROUND.format(new)))
    return entry.change


@pytest.mark.parametrize(
    ("old", "new", "kind", "values"),
    [
        ("forty dollars ($40.00)", "fifty dollars ($50.00)", Kind.INCREASE, ("40", "50")),
        ("ten percent (10%)", "eight percent (8%)", Kind.REDUCTION, ("10", "8")),
        ("thirty (30) days", "sixty (60) days", Kind.FIGURE, ("30", "60")),
        ("a late fee ($5.00)", "a late fee ($6.00)", Kind.INCREASE, ("5", "6")),
        ("interest of 1 1/2%", "interest of 1 3/4%", Kind.INCREASE, ("1.5", "1.75")),
        ("interest of 1-3/4%", "interest of 2%", Kind.INCREASE, ("1.75", "2")),
        ("a rate of ($0.00778)", "a rate of ($0.00857)", Kind.REDUCTION, ("-0.00778", "-0.00857")),
    ],
)
def test_a_figure_changes_with_its_true_sign_and_size(old, new, kind, values):
    found = change(old, new)
    assert (found.kind, found.figure.old, found.figure.new) == (kind, *map(Fraction, values))


@pytest.mark.parametrize(
    ("lead", "old", "new"),
    [
        ("from", "01/15/2026", "04/15/2026"),
        ("from", "January 15, 2026", "January 31, 2026"),
        ("from", "1 March 2026", "1 April 2027"),
        ("from", "4:00 p.m.", "5:00 p.m."),
        ("from", "7 a.m.", "7 p.m."),
        ("a call to", "(503) 230-3000", "(541) 230-3000"),
        ("Sheet No.", "12.1", "12.2"),
        ("Revision:", "4", "5"),
        ("Docket No.", "24/0375", "24/0812"),
    ],
)
def test_dates_times_and_identifiers_are_marked_whole_and_are_no_figures(lead, old, new):
    versions = [f"{lead} {text}" for text in (old, new)]
    assert changed_line(*map(AROUND.format, versions)) == AROUND.format(f"{lead} [-{old}-][+{new}+]")
    found = change(*versions)
    assert (found.kind, found.old, found.new, found.figure) == (Kind.WORDING, old, new, None)


def test_a_very_long_text_keeps_all_that_an_edit_left():
    draw = random.Random(1)
    old = [f"w{draw.randrange(400)}" for _ in range(8000)]
    new = [*old[:100], *(f"n{n}" for n in range(3000)), *old[100:5000], *old[5050:]]
    pairs = list(common_tokens(old, new))
    assert len(pairs) == 7950
    assert all(old[i] == new[j] for i, j in pairs)
