from fractions import Fraction

import pytest

from ratebook.document import Figure, Link, Paragraph, Span
from ratebook.redline import Kind, changes_by_place
from tests.redline.support import document, entries, heading, marked, table, title

NOTICE = "A customer may end its service after giving 30 days of written notice."
METERS = "Meters are read at the point where power is delivered to the customer."
LOSSES = "Losses are returned in kind during the following week at the same hour."


def only_change(old, new):
    (entry,) = entries(document(old), document(new))
    return entry.change


@pytest.mark.parametrize(
    ("sentence", "old", "new", "kind", "unit", "difference", "percent"),
    [
        ("Pay {} per kW per day.", "$1.298", "$1.540", "increase", "$/kW/day", "+0.242", "+18.6%"),
        ("Pay {} mills/kWh.", "3.72", "3.31", "reduction", "mills/kWh", "-0.41", "-11.0%"),
        ("The credit is {}/kWh.", "−$0.00778", "−$0.00857", "reduction", "$/kWh", "-0.00079", "-10.2%"),
        ("The credit is {}.", "($0.80)", "($0.60)", "increase", "$", "+0.20", "+25.0%"),
        ("Losses are {}.", "2%", "3%", "increase", "%", "+1", "+50.0%"),
        ("The fee is {}.", "$0", "$5", "increase", "$", "+5", ""),
        ("Give {} days of notice.", "30", "45", "figure", "days", "+15", "+50.0%"),
    ],
)  # fmt: skip
def test_a_figure_has_its_unit_difference_and_percent(sentence, old, new, kind, unit, difference, percent):
    change = only_change(sentence.format(old), sentence.format(new))
    assert (change.kind, change.old, change.new) == (kind, old, new)
    figure = change.figure
    assert (figure.unit, figure.difference_text, figure.percent_text) == (unit, difference, percent)


@pytest.mark.parametrize(
    ("sentence", "old", "new"),
    [
        ("It starts in {} for all.", "2012", "2014"),
        ("It starts on October {}, 2013.", "1", "15"),
        ("See section {} for more.", "6.1", "6.2"),
        ("See sections 6.1 and {} for more.", "6.2", "6.3"),
        ("Tier {} rates apply.", "1", "2"),
        ("Pay {} mills.", "1.5", "1.50"),
    ],
)
def test_years_dates_and_section_numbers_are_not_rates(sentence, old, new):
    change = only_change(sentence.format(old), sentence.format(new))
    assert (change.kind, change.figure) == (Kind.WORDING, None)


def test_a_rate_in_another_unit_has_no_percent():
    first, _ = entries(document("Pay $12 per kW per year now."), document("Pay $1 per kW per month now."))
    assert (first.change.kind, first.change.figure.percent) == (Kind.FIGURE, None)


def test_a_cell_takes_its_unit_from_the_heads_above_it():
    old, new = (
        table("Month | Rate in mills/kWh | ", " | Peak | Off", f"May | 9.00 | {x}") for x in ("8.00", "6.00")
    )
    change = only_change(old, new)
    assert (change.where, change.figure.unit, change.figure.percent) == ("May, Off", "mills/kWh", -25)


def test_a_rate_is_found_in_a_rewritten_sentence():
    old = "Buyers owe a base charge of $1.25 per kW on their contract demand."
    new = "Service costs $1.50 per kW, billed against metered network load."
    found = [entry.change for entry in entries(document(old), document(new))]
    assert [(c.kind, c.old) for c in found] == [(Kind.INCREASE, "$1.25"), (Kind.WORDING, old)]


def test_a_replacement_made_everywhere_is_one_entry():
    old, new = (
        document(*(f"{text} Ask {name}." for text in (NOTICE, METERS, LOSSES))) for name in ("BPA-TS", "BPA")
    )
    (entry,) = entries(old, new)
    assert (entry.change.old, entry.change.new, entry.count) == ("BPA-TS", "BPA", 3)


def test_a_deleted_section_is_one_entry_under_its_old_number():
    old = document(
        title("NT-12", "Network"), heading("A.", "Metering"), METERS, LOSSES, heading("B.", "End"), NOTICE
    )
    new = document(title("NT-12", "Network"), heading("A.", "End"), NOTICE)
    assert [(e.change.kind, e.change.section, len(e.changes)) for e in entries(old, new)] == [
        (Kind.DELETED, "NT-12 section A", 3),
        (Kind.RENUMBERED, "NT-12 section A", 1),
    ]


def test_a_figure_changed_in_a_move_is_listed():
    old = document(heading("A.", "First"), NOTICE, METERS, heading("B.", "Second"), LOSSES)
    new = document(
        heading("A.", "First"), METERS, heading("B.", "Second"), LOSSES, NOTICE.replace("30", "60")
    )
    move, figure = (entry.change for entry in entries(old, new))
    assert (move.kind, move.section, move.detail) == (Kind.MOVED, "section B", "from section A")
    assert (figure.old, figure.new, figure.section) == ("30", "60", "section B")


def test_a_rate_changed_in_a_moved_row_is_listed():
    old = table("Month | $/kW", "May | 1.00", "June | 2.00", "July | 3.00")
    new = table("Month | $/kW", "June | 2.00", "July | 3.00", "May | 1.50")
    move, rate = (entry.change for entry in entries(document(old), document(new)))
    assert (move.kind, rate.kind, rate.row, rate.figure.unit) == (Kind.MOVED, Kind.INCREASE, 4, "$/kW")


def test_a_reference_that_follows_its_section_is_renumbered():
    old, new = (Paragraph((Span("See "), Span(f"section {label}", meaning=Link("x")))) for label in "BC")
    assert only_change(old, new).kind is Kind.RENUMBERED


def test_changes_can_be_asked_for_by_block_and_row():
    old, new = (
        document(METERS, table("Month | Rate", "May | 1.00", f"June | {x}")) for x in ("2.00", "1.90")
    )
    places = changes_by_place(marked(old, new))
    assert {place: [c.kind for c in changes] for place, changes in places.items()} == {
        (1, 2): [Kind.REDUCTION]
    }


def cycle(monthly, yearly, formula="monthly * 12", printed=("monthly", "yearly")):
    figures = {
        "monthly": (monthly, Figure("x.monthly", Fraction(monthly), "$/kW/mo")),
        "yearly": (
            yearly,
            Figure("x.yearly", Fraction(yearly), "$/kW/yr", formula, ("x.monthly",), stated=False),
        ),
    }
    blocks = [
        Paragraph((Span(f"The {n} rate: "), Span(figures[n][0], meaning=figures[n][1]))) for n in printed
    ]
    return document(title("X", "Rates", id="x"), *blocks, figures=tuple(f for _, f in figures.values()))


def test_an_edited_input_is_told_from_what_followed():
    found = entries(cycle("1.00", "12.00"), cycle("1.50", "18.00"))
    assert [(e.change.figure.name, e.change.figure.unit, e.cause, e.follows_from) for e in found] == [
        ("x.monthly", "$/kW/mo", "edited", ()),
        ("x.yearly", "$/kW/yr", "follows", ("x.monthly",)),
    ]


def test_an_edited_input_is_listed_though_it_does_not_print():
    hidden, _ = entries(
        cycle("1.00", "12.00", printed=["yearly"]), cycle("1.50", "18.00", printed=["yearly"])
    )
    assert (hidden.change.figure.name, hidden.change.new, hidden.remark) == (
        "x.monthly",
        "1.5",
        "not printed; edited input",
    )


def test_a_changed_formula_is_listed_though_no_figure_moved():
    (entry,) = entries(cycle("1.00", "12.00"), cycle("1.00", "12.00", formula="monthly + 11"))
    assert (entry.change.kind, entry.change.old, entry.change.new) == (
        Kind.FORMULA,
        "monthly * 12",
        "monthly + 11",
    )


def rate_changes(old, new):
    found = (entry.change for entry in entries(old, new))
    return [
        (c.old, c.new, c.where, c.figure.unit) for c in found if c.kind in (Kind.INCREASE, Kind.REDUCTION)
    ]


def test_the_rates_of_a_table_that_was_replaced_by_lines_are_paired_by_name():
    old = document(
        table("Charge | Price", "Meter fee per month | $4.10", "Delivery per kWh | $0.0512"), NOTICE
    )
    new = document(NOTICE, "Delivery per kWh:\t$0.0498", METERS, "Meter fee per month:\t$4.10")
    assert rate_changes(old, new) == [("$0.0512", "$0.0498", "Delivery per kWh", "$/kWh")]


def test_a_number_in_a_box_of_the_frame_is_no_rate():
    old, new = (table("Rates in $ per kWh | Statement", f"Revision | {number}") for number in (26, 27))
    assert rate_changes(document(old), document(new)) == []


def test_a_price_is_never_a_label():
    old, new = (table("Low | High", f"$4.10 | {price}") for price in ("$5.20", "$5.45"))
    assert rate_changes(document(old), document(new)) == [("$5.20", "$5.45", "High", "$")]


def test_a_rate_whose_head_changed_its_unit_has_not_fallen():
    old, new = table("Season | ¢/kWh", "Summer | 5.12"), table("Season | $/kWh", "Summer | 0.0533")
    (figure,) = (
        entry.change.figure for entry in entries(document(old), document(new)) if entry.change.figure
    )
    assert (figure.old_unit, figure.unit, figure.percent) == ("cents/kWh", "$/kWh", None)


def test_a_bare_decimal_in_a_table_keeps_its_direction_unless_it_numbers_a_sheet():
    old, new = (
        table("Month | Peak", f"May | {x}", f"Sheet No. | {y}")
        for x, y in [("9.00", "71.01"), ("9.40", "71.02")]
    )
    assert rate_changes(document(old), document(new)) == [("9.00", "9.40", "May, Peak", "")]
