from datetime import date
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ratebook.notation.continued import is_continued, without_continued
from ratebook.notation.dates import find_dates
from ratebook.notation.number_words import parse_words
from ratebook.notation.restatements import find_restatements
from ratebook.notation.running_text import find_figures, find_money


def values(text):
    return [mention.printed.value for mention in find_figures(text)]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("a fee of forty dollars ($40.00) applies", "40"),
        ("Forty Dollars ($40.00).", "40"),
        ("forty dollars ($50.00)", "50"),
        ("within thirty (30) days", "30"),
        ("ten percent (10%) of the bill", "10"),
        ("fifty cents ($.50) per kW", "0.5"),
        ("one and one-half percent (1-1/2%) a month", "1.5"),
        ("a charge of 1½% a month", "1.5"),
        ("3/4 of one percent", "0.75"),
        ("The Customer Charge ($5.00) is billed monthly", "5"),
        ("plus the reconnection fee ($25).", "25"),
        ("a rate of ($0.00778) per kWh", "-0.00778"),
        ("The adjustment is ($301,568).", "-301568"),
        ("Baseline Adjustment ($0.08) per kWh", "-0.08"),
        ("Summer\t(0.00857)", "-0.00857"),
        ("Sheet No. 12.1 sets $4.20", "4.2"),
        ("January 4.20", "4.2"),
        ("the Company may 5", "5"),
        ("in that case 1.5 mills", "1.5"),
    ],
)
def test_brackets_mean_minus_only_where_they_stand_for_a_value(text, value):
    assert values(text) == [Fraction(value)]


@pytest.mark.parametrize(
    "text",
    [
        *("01/15/2026", "1/5/26", "2026-01-15", "15.01.2026", "January 15, 2026", "JAN. 15, 2026", "June 1"),
        *(
            "15 January 2026",
            "the 1st day of March, 2026",
            "01/2026",
            "4:00 p.m.",
            "7 a.m. to 10 PM",
            "16:30",
        ),
        *("(503) 230-3000", "1-800-743-5000", "503.230.3000", "1 (800) 555 0100", "Docket No. 20-035-04"),
        *(
            "Sheet No. 12.1",
            "LEAF: 263.3",
            "Revision: 5",
            "3rd Revised Sheet 4",
            "Advice Letter 5896",
            "Case 4711",
        ),
    ],
)
def test_dates_times_and_identifiers_hold_no_figure(text):
    assert values(f"See {text} for more.") == []


@pytest.mark.parametrize(
    "text", ["01/15/2026", "15/1/26", "2026-01-15", "Jan. 15, 2026", "JANUARY 15TH, 2026", "15-Jan-26"]
)
def test_a_date_is_read_in_any_of_its_forms(text):
    assert [found.day for found in find_dates(f"Effective: {text}.")] == [date(2026, 1, 15)]


@pytest.mark.parametrize(
    ("words", "value"),
    [
        ("one hundred twenty-five", "125"),
        ("Two Million Five Hundred Thousand Dollars", "2500000"),
        ("one hundred and five dollars and ten cents", "105.10"),
        ("fifty and 25/100 dollars", "50.25"),
        ("five mills", "0.005"),
        ("one-half of one per cent", "0.5"),
        ("two and three-quarters percent", "2.75"),
        ("one point two five", "1.25"),
        ("fifteen hundred", "1500"),
    ],
)
def test_numbers_in_words(words, value):
    assert parse_words(words).value == Fraction(value)


@pytest.mark.parametrize(
    ("text", "verdicts"),
    [
        ("forty dollars ($40.00)", [True]),
        ("forty dollars ($50.00)", [False]),
        ("$50.00 (forty dollars)", [False]),
        ("forty ($50.00) dollars", [False]),
        ("fifty cents ($0.50) or fifty cents (50¢) or fifty cents ($50)", [True, True, False]),
        ("two million dollars ($2 million)", [True]),
        ("ten percent (0.10), ten (10) percent, ten percent (1%)", [True, True, False]),
        ("one-third (33.33%), one-twelfth (1/12)", [True, True]),
        ("within thirty (60) days", [False]),
        ("two thirty (30) minute periods", [True]),
        ("between one and five (5) days", [True]),
        ("Option One ($25.00) and Phase Two (3) Service", []),
    ],
)
def test_words_against_the_figure_that_restates_them(text, verdicts):
    assert [found.agrees for found in find_restatements(text)] == verdicts


def test_money_has_a_sign_or_a_coin():
    text = "$ 5.10, 3.2 mills, 4¢, 2 million dollars, 7 kW $8 and 9%"
    assert [text[each.start : each.stop] for each in find_money(text)] == ["5.10", "3.2", "4¢", "2", "$8"]


@pytest.mark.parametrize(
    "ending", ["(Continued)", "(cont'd)", "[CONT.]", "- continued", "(Continued on Sheet 5)"]
)
def test_continued(ending):
    assert without_continued(f"RATES {ending}") == "RATES"
    assert not is_continued("Service is continued")


@given(
    st.lists(
        st.sampled_from([*"()$/-%½ 105.", "one", " of ", "half", "and ", "cents", "point", "0/0", "May"])
    )
)
def test_figures_never_overlap(pieces):
    ends = [end for mention in find_figures("".join(pieces)) for end in (mention.start, mention.stop)]
    assert ends == sorted(ends)
