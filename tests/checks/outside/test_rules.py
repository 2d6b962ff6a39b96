import pytest

from ratebook.checks.outside import check_document
from ratebook.read.text import read_text


def report(text):
    return check_document(read_text(text, "rates.md"))


def found(text):
    return [(finding.code, finding.found, finding.expected) for finding in report(text).findings]


def tabbed(*rows):
    return "\n".join(row.replace(" | ", "\t") for row in rows) + "\n\n"


BUDGET = (
    "Item | 2030 | 2031",
    "Fuel | 41,250 | 43,870",
    "Labor | 18,305 | 19,110",
    "Subtotal | 59,555 | 62,980",
    "Interest | 7,420 | 7,015",
    "Taxes | 2,961 | 3,204",
    "Subtotal | 10,381 | 10,219",
    "Total | 69,936 | 73,199",
)


def test_nested_totals_that_add_up():
    assert found(tabbed(*BUDGET)) == []
    assert report(tabbed(*BUDGET)).summary["sums"] == 6


@pytest.mark.parametrize(
    ("right", "wrong"), [("41,250", "14,250"), ("59,555", "55,955"), ("73,199", "73,919")]
)
def test_one_swap_gives_one_warning_at_its_cell(right, wrong):
    assert found(tabbed(*BUDGET).replace(right, wrong)) == [("total-mismatch", wrong, right)]


@pytest.mark.parametrize(("total", "faults"), [("31", 0), ("32", 0), ("33", 1)])
def test_printed_figures_count_as_rounded(total, faults):
    assert len(found(tabbed("Item | Cost", "A | 10", "B | 10", "C | 10", f"Total | {total}"))) == faults


def test_an_average_in_a_total_row_is_no_sum():
    rows = ["A | 4,120 | 61", "B | 2,075 | 48", "C | 9,310 | 55", "Total | 15,505 | 57"]
    assert found(tabbed("Class | Sales | Average bill", *rows)) == []
    assert found(tabbed("Class | Sales | Meters", *rows)) == [("total-mismatch", "57", "164")]


def test_a_total_across():
    rows = ["Class | Fixed | Energy | Total", "A | 120 | 4,310 | 4,430", "B | 75 | 2,208 | 2,283"]
    assert found(tabbed(*rows, "C | 310 | 9,126 | 9,500")) == [("total-mismatch", "9,500", "9,436")]


def test_a_table_over_two_pages():
    text = tabbed(*BUDGET[:5]) + "Table 1, continued\n\n" + tabbed(BUDGET[0], *BUDGET[5:])
    assert found(text) == []
    assert found(text.replace("7,420", "4,720")) == [("total-mismatch", "4,720", "7,420")]


def test_a_table_lined_up_with_dots():
    text = "Pumping ...... $1,250,400\nDebt ...... 610,000\nMains ...... 325,500\nTotal ...... $2,158,900"
    assert found(text) == [("total-mismatch", "$2,158,900", "$2,185,900")]


def test_an_unclear_total_is_said_not_to_be_checked():
    text = tabbed("Item | Cost", "A | 170", "B | 260", "Total plant | 9,000", "C | 45", "D | 38")
    assert [(f.code, f.severity) for f in report(text).findings] == [("table-not-checked", "note")]


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("Thus $81,204,330 − $40,100,000 = $41,104,330.", None),
        ("Thus $81,204,330 − $40,100,000 = $41,140,330.", "$41,104,330"),
        ("It is $210.4 million x 61.25% = $128.9 million.", None),
        ("It is $210.4 million x 61.25% = $129.8 million.", "$128.9 million"),
        ("It is 400 kWh times 9.5 cents/kWh = $38.00.", None),
        ("It is (12 + 3) / 4 = 3.57 in all.", "3.75"),
        ("Days 1-5 = $0.06 each.", None),
        ("Load x 2 + 3 = 11 at most.", None),
        ("The fund holds $81,240,330. Thus $81,204,330 − $4,000 = $81,200,330.", "$81,204,330"),
    ],
)
def test_arithmetic_in_prose(sentence, expected):
    assert [(code, meant) for code, _, meant in found(sentence)] == (
        [("arithmetic-mismatch", expected)] if expected else []
    )


def monthly(*rates):
    months = ["May", "June", "July", "August", "September", "October"]
    return "Rates:\n\n" + tabbed("Month | Rate", *(f"{m} | {r}" for m, r in zip(months, rates, strict=True)))


def test_a_cell_that_breaks_a_pattern():
    base = monthly("21.40", "25.93", "38.17", "41.62", "33.08", "27.75")
    assert found(base + monthly("23.90", "28.43", "40.67", "44.12", "35.58", "30.25")) == []
    assert found(base + monthly("23.90", "28.43", "40.76", "44.12", "35.58", "30.25")) == [
        ("pattern-break", "40.76", "40.67")
    ]
    assert found(base + monthly("19.02", "31.44", "36.50", "48.71", "30.96", "22.18")) == []


@pytest.mark.parametrize(
    ("bands", "fault"),
    [
        (["0 - 500", "501 - 900", "901 - 2,000", "Over 2,000"], None),
        (["0 - 500", "501 - 900", "951 - 2,000", "Over 2,000"], "values between 900 and 951 are in no band"),
        (["x ≤ 5", "5 < x < 8", "8 < x"], "exactly 8 is in no band"),
        (["x ≤ 5", "5 ≤ x < 8", "8 ≤ x"], "exactly 5 is in two bands"),
    ],
)
def test_bands(bands, fault):
    text = tabbed("Use | Discount", *(f"{band} | {n}%" for n, band in enumerate(bands)))
    assert [f.message for f in report(text).findings] == ([f"in “Use”, {fault}"] if fault else [])


BOOK = """
# SCHEDULE GS-30 GENERAL SERVICE RATE

## 1 Availability

{}

## 2 Rates

### 2.1 Energy

a. The customer pays for:

(1) peak energy; and

(2) other energy.

# GENERAL RATE SCHEDULE PROVISIONS

## SECTION I. BILLING

### A. Due Date

1. Bills are due in 20 days.

2. Late bills bear interest.
"""


@pytest.mark.parametrize(
    ("reference", "missing"),
    [
        ("See section 2.1.", None),
        ("See section 2.4.", "2.4"),
        ("See paragraph 2.1.a.(1)-(2).", None),
        ("See section 2.1.a.(1)-(5).", "(5)"),
        ("See GRSP I.A.2.", None),
        ("See GRSP I.A.3.", "I.A.3"),
        ("See section 2.1 of the GS-30 rate schedule.", None),
        ("See section 2.3 of the GS-30 rate schedule.", "2.3"),
        ("See section 7(b) of the Utility Act.", None),
        ("See the Service Agreement, section 2.9.", None),
        ("The contract defines it in its section 4.", None),
        ("See section I.K of the GRSPs in the 2030 Gas Rate Schedules.", None),
    ],
)
def test_references(reference, missing):
    assert found(BOOK.format(reference)) == ([("missing-section", missing, None)] if missing else [])


def test_decimal_sections_under_a_roman_article():
    text = "ARTICLE I TERMS\n\nSec. 1.01. See Section 1.02, Section 1.04 and Article I.\n\nSec. 1.02. Pay."
    assert found(text) == [("missing-section", "1.04", None)]


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        ("(i) (ii) (iii)", []),
        ("(i) (ii) (ii)", [("repeated-label", "(ii)", "(iii)")]),
        ("1. 2. 2. 4.", [("repeated-label", "2.", "3.")]),
        ("a. b. d.", [("skipped-label", "d.", "c.")]),
    ],
)
def test_labels(labels, expected):
    assert found("\n\n".join(f"{label} The customer pays." for label in labels.split())) == expected


def test_a_contents_entry_that_differs_from_its_heading():
    contents = "Contents\n\nA. Energy Charge ..... 1\nB. Demand Charge ..... 2\nC. Late Fees ..... 3\n\n"
    body = "A. Energy Charge\n\nPay.\n\nB. Demand Charge\n\nPay.\n\nC. Late Fees\n\nPay."
    assert found(contents + body) == []
    assert found(contents + body.replace("Demand", "Peak Demand")) == [
        ("contents-mismatch", "B. Demand Charge", "B. Peak Demand Charge")
    ]


def test_a_redline_is_checked_as_accepted():
    assert found("So $10.00 + $5.00 = ~~$14.00~~<u>$15.00</u>.") == []
    assert found("So $10.00 + <del>$5.00</del><ins>$6.00</ins> = $15.00.") == [
        ("arithmetic-mismatch", "$15.00", "$16.00")
    ]


@pytest.mark.parametrize(
    "again", ["(continued)", "(Cont’d)", "- Continued", "(con't)", "continued", "(continued"]
)
def test_a_heading_repeated_as_continued_goes_on_with_its_section(again):
    text = (
        "# 1. Terms\n\nSee section 2.3.\n\n# 2. Monthly Rates\n\n2.1 Use is billed.\n\n2.2 So is demand.\n\n"
        f"# 2. Monthly Rates {again}\n\n2.3 So are meters.\n\n# 3. Payment\n\nPay."
    )
    assert found(text) == []
    assert found(text.replace("section 2.3", "section 2.4")) == [("missing-section", "2.4", None)]


@pytest.mark.parametrize(
    "text",
    [
        "1. Pay it.\n\n1. Then ask.\n\n2. Then wait.",
        "(1) Pay it.\n\n(1) Then ask.\n\n(1) Then wait.\n\n(1) Then leave.",
        "1. Pay it.\n\nAccount\tDebit\n2. Receivable\t$5\nCash\t$6\n\n3. Then wait.",
        "1. Pay it, or 2. ask for time.\n\n3. Then wait.",
        "A. (1) Pay it.\n\n(2) Then ask.\n\n(3) Then wait.",
    ],
    ids=["starts again", "a note on each page", "in a table", "run in", "after another label"],
)
def test_labels_that_only_seem_out_of_order(text):
    assert found(text) == []


def test_a_cited_label_does_not_excuse_a_skipped_one():
    text = "1. Pay it, as paragraph 2. says.\n\n3. Then wait."
    assert ("skipped-label", "3.", "2.") in found(text)


def test_a_statute_is_another_book():
    assert found(BOOK.format("It meets O.C.G.A. Section 2-4-154 and section 2-10-3.")) == []


def test_line_numbers_are_not_summed():
    rows = ["Fuel | 41,250 | 4", "Labor | 18,305 | 5", "Rents | 2,204 | 6", "Total | 61,759 | 7"]
    assert found(tabbed("Item | Cost | Ref", *rows)) == []


NESTED = (
    "Class | Base | Rider | Distribution | Transition | Benefits | Factor | Efficiency | Delivery",
    "Home | 0.04812 | 0.02137 | 0.06949 | (0.00121) | 0.00250 | 0.01583 | 0.01833 | 0.08661",
    "Heat | 0.04276 | 0.01694 | 0.05970 | (0.00121) | 0.00250 | 0.00367 | 0.00617 | 0.06466",
    "Shop | 0.07903 | 0.02281 | 0.10184 | (0.00135) | 0.00250 | 0.00648 | 0.00898 | 0.10947",
    "Discount | 36% | 36% | 36% | 36% | 36% | 36% | 36% | 36%",
)


@pytest.mark.parametrize(
    ("right", "wrong"), [("0.04276", "0.04726"), ("0.10184", "0.10814"), ("(0.00135)", "(0.00153)")]
)
def test_components_and_subtotals_across_without_the_word_total(right, wrong):
    assert found(tabbed(*NESTED)) == []
    assert found(tabbed(*NESTED).replace(right, wrong)) == [("total-mismatch", wrong, right)]


def test_a_single_row_of_components():
    text = tabbed("Statement | Fund | Data | Total Factor", "Per kWh | $0.006418 | -$0.000003 | $0.006415")
    assert found(text) == []
    assert [code for code, *_ in found(text.replace("6418", "6148"))] == ["total-mismatch"]
    assert found(text.replace("$0.006415", "$0.019270")) == []  # it may be the total of something else


def components(last, *rates):
    names = ("Distribution", "Transmission", "Supply", last)
    return "Rates:\n\n" + tabbed(
        "Part | Per kWh", *(f"{n} | ${r}" for n, r in zip(names, rates, strict=True))
    )


def test_components_down_under_a_name_that_implies_their_sum():
    assert found(components("Net rate", "0.04812", "0.02137", "0.07365", "0.14314")) == []
    typo = components("Net rate", "0.04812", "0.02137", "0.07365", "0.14134")
    assert [code for code, *_ in found(typo)] == ["total-mismatch"]
    assert found(typo.replace("Net rate", "Standby")) == []


def test_rows_that_add_up_in_another_schedule_are_a_sum_here_too():
    other = components("Energy charge", "0.03916", "0.01872", "0.06541", "0.12329")
    typo = components("Energy charge", "0.04812", "0.02137", "0.07365", "0.14134")
    assert [code for code, *_ in found(other + typo)] == ["total-mismatch"]


def test_round_prices_that_happen_to_add_up_claim_nothing():
    rows = [
        "Small | $5.00 | $10.00 | $7.00",
        "Medium | $10.00 | $20.00 | $12.00",
        "Large | $15.00 | $30.00 | $91.00",
    ]
    assert found(tabbed("Meter | Single | Triple | Remote", *rows)) == []


def test_a_row_that_is_no_sum_is_noted_and_not_warned_of():
    text = tabbed(*NESTED[:4], "Minimum | 0.03000 |  | 0.05127 |  |  |  |  | 0.05127")
    assert [(f.code, f.severity) for f in report(text).findings] == [("table-not-checked", "note")]


def schedule(code, customer, energy, demand):
    return (
        f"# SCHEDULE {code} GENERAL SERVICE\n\nCustomer Charge: ${customer} per month\n\n"
        f"Energy Charge: ${energy} per kWh\n\nDemand Charge: ${demand} per kW\n\n"
    )


SUMMARY = "# Summary of Rates\n\n" + tabbed(
    "Schedule | Customer Charge | Energy Charge | Demand Charge",
    "GS-1 | $18.45 | $0.09534 | $6.12",
    "GS-2 | $42.70 | $0.08217 | $7.93",
)
SCHEDULES = schedule("GS-1", "18.45", "0.09534", "6.12") + schedule("GS-2", "42.70", "0.08217", "7.93")


@pytest.mark.parametrize(
    ("right", "wrong"), [("$0.09534", "$0.09354"), ("$42.70", "$47.20"), ("$7.93", "$7.98")]
)
def test_a_rate_in_a_summary_and_in_its_schedule(right, wrong):
    assert found(SUMMARY + SCHEDULES) == []
    assert found(SUMMARY.replace(right, wrong) + SCHEDULES) == [("rate-mismatch", wrong, right)]


def test_sister_schedules_may_differ_in_a_digit():
    assert (
        found(schedule("GS-1", "18.45", "0.09534", "6.12") + schedule("GS-2", "18.45", "0.09634", "6.12"))
        == []
    )
    assert (
        found(schedule("GS-1", "18.45", "0.09534", "6.12") + schedule("GS-2", "24.10", "0.09354", "6.12"))
        == []
    )


def test_an_excerpt_may_cite_the_rest_of_its_book():
    text = "6.5.7.1 Timing\n\nSee Section 3.19.1, Section 6.3.2 and Section {}.\n\n6.5.7.2 Prices\n\nPay."
    assert found(text.format("6.5.7.2")) == []
    assert found(text.format("6.5.7.4")) == [("missing-section", "6.5.7.4", None)]


def test_the_call_of_a_note_is_no_digit_of_its_figure():
    rows = ("A | 170<sup>1</sup>", "B | 260", "Total<sup>2</sup> | 430")
    assert (found(tabbed("Item | Cost", *rows)), report(tabbed("Item | Cost", *rows)).summary["sums"]) == (
        [],
        1,
    )


def test_components_in_lines_of_prose():
    lines = [("a", "Distribution", "4.812"), ("b", "Supply", "7.365"), ("c", "Total energy", "12.177")]
    text = "\n\n".join(f"({label}) {name} charge: {rate} cents per kWh" for label, name, rate in lines)
    assert (found(text), report(text).summary["sums"]) == ([], 1)
    assert found(text.replace("12.177", "21.177")) == [("total-mismatch", "21.177", "12.177")]


@pytest.mark.parametrize(("right", "wrong"), [("$0.115462", "$0.151462"), ("$57.38", "$75.38")])
def test_a_sample_bill_multiplies_out(right, wrong):
    rows = ["First block | 600 kWh | $0.095631 | $57.38", "Second block | 200 kWh | $0.115462 | $23.09"]
    text = tabbed(
        "Charge | Use | Rate | Amount",
        *rows,
        "Riders | 800 kWh | $0.007791 | $6.23",
        "Fuel | 800 kWh | $0.031207 | $24.97",
    )
    assert found(text) == []
    assert found(text.replace(right, wrong)) == [("arithmetic-mismatch", wrong, right)]


def test_a_total_whose_main_part_stands_outside_the_table_is_not_a_typo():
    text = tabbed(
        "Item | Rate", "Adjustment | $0.00000", "Credit | $0.00000", "Total demand charge | $0.10000"
    )
    assert [(f.code, f.severity) for f in report(text).findings] == [("table-not-checked", "note")]


def test_a_paragraph_may_be_cited_without_its_section():
    text = "A. Terms\n\n1. Cost.\n\n2. Return is:\n\na. on equity.\n\nB. Filing\n\n1. See paragraph {}."
    assert found(text.format("2.a")) == []
    assert found(text.format("2.c")) == [("missing-section", "2.c", None)]
