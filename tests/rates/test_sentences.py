from datetime import date

import pytest

from ratebook.rates import find_rates
from tests import word
from tests.rates.listing import amounts, entries, left_out, of_text


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("The charge is 4.43¢ per kWh.", [("4.43", "cents/kWh")]),
        ("A credit of ($0.005) per kilowatt-hour applies.", [("-0.005", "$/kWh")]),
        ("A fee of forty dollars ($40.00) is due for each visit.", [("40.00", "$")]),
        ("Bills that are late bear a charge of 1-1/2% per month.", [("1.5", "%/mo")]),
        ("The rate is 4.43 mills per kilowatthour.", [("4.43", "mills/kWh")]),
        ("A daily credit of 32.088¢ applies.", [("32.088", "cents/day")]),
        ("The bill is not less than $25.00 a month.", [("25.00", "$/mo")]),
        ("The charge is $6.74 per kW of billing demand per month.", [("6.74", "$/kW/mo")]),
        ("See Sheet No. 8.030, in effect on 1/1/21, or call 1-800-555-0134.", []),
        ("Write to us at 455 Mill Road.", []),
        ("Service is at 13.8 kV for loads over 2,000 kW.", []),
    ],
)
def test_values_and_units(sentence, expected):
    listing = of_text(sentence)
    assert (amounts(listing), left_out(listing)) == (expected, [])


@pytest.mark.parametrize(
    ("sentence", "printed", "reason"),
    [
        ("No fee is charged if the balance is $50 or less.", "$50", "a threshold"),
        ("The rate applies to use up to 130% of baseline.", "130%", "a threshold"),
        ("The demand billed is 75% of the highest demand.", "75%", "a share, not a charge"),
        ("The fund holds $4.2 million.", "$4.2", "a sum of money"),
    ],
)
def test_what_is_no_rate_is_in_the_coverage(sentence, printed, reason):
    listing = of_text(sentence)
    assert (amounts(listing), left_out(listing)) == ([], [(printed, reason)])


def test_each_rate_of_a_sentence_has_its_own_words():
    listing = of_text("# Fees\n\nReconnection costs $60 during business hours and $95 after hours.")
    assert entries(listing) == [
        ("60", "$", "Fees › Reconnection costs … during business hours"),
        ("95", "$", "Fees › Reconnection costs … after hours"),
    ]


def test_a_long_label_keeps_the_words_nearest_to_the_rate():
    heading = "Terms " + "and more terms " * 9
    text = f"# {heading}\n\n## {heading} again\n\n{'Where it is so, ' * 30}the meter test costs $15.00."
    label = of_text(text).rates[0].label
    assert len(label) <= 300
    assert label.endswith("the meter test costs")


def test_a_rate_may_have_a_date_of_its_own():
    rate = of_text("Effective March 1, 2022, the fee is $7.00.").rates[0]
    assert rate.starts == date(2022, 3, 1)


def test_a_raised_call_is_no_digit_and_a_footnote_is_read():
    raised = word.r("1", '<w:vertAlign w:val="superscript"/>')
    call = '<w:r><w:footnoteReference w:id="1"/></w:r>'
    note = f'<w:footnote w:id="1">{word.p("The fee is $3.50 by mail.")}</w:footnote>'
    document = word.read(word.p("The fee is $25", raised, ".", call), footnotes=note)
    assert amounts(find_rates(document)) == [("25", "$"), ("3.50", "$")]


def test_an_amount_in_a_running_head_is_in_the_coverage():
    listing = find_rates(word.read(word.p("No rates here."), header=word.p("Base rate $0.0815")))
    assert left_out(listing) == [("$0.0815", "in a running head")]
