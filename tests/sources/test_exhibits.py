"""Formulas, worked examples and tables, as they print."""

from textwrap import dedent

CREDIT = """
values:
  rate: 1.540 $/kW/mo
  limit: {value: 75 mi, means: The longest short path.}
formulas:
  credit:
    inputs:
      distance: {unit: mi, means: Circuit miles.}
      load: kW
    steps:
      firm: {formula: rate, unit: $/kW/mo, symbol: Firm Rate}
      share: (limit - distance) / limit
    cases:
      - {when: distance < limit, then: load * firm * share}
      - {otherwise: 0}
    unit: $/mo
    round: 0
examples:
  near:
    title: A short path
    of: credit
    given: {distance: 25.0 mi, load: 1000 kW}
    expect: 1027 $/mo
    illustrative: yes
"""


def lines(text):
    return dedent(text).strip().splitlines()


def test_a_formula_has_its_steps_its_cases_its_where_list_and_one_rounding(lab):
    assert lab.write(CREDIT, "{{ formula(credit) }}").lines == lines("""
        Share = (Limit − Distance) ÷ Limit
        Credit = Load × Firm Rate × Share, if Distance < Limit
        Credit = 0, otherwise
        Where:
        Distance = Circuit miles.
        Firm Rate = $1.540 per kilowatt per month.
        Limit = 75 miles. The longest short path.
        Credit is rounded to a whole number.
    """)


def test_an_example_keeps_the_typed_digits_and_says_which_case_held(lab):
    assert lab.write(CREDIT, "{{ example(near) }}").lines == lines("""
        Example: A short path (illustrative inputs)
        Given Distance = 25.0 mi; Load = 1,000 kW:
        Firm Rate = $1.540/kW/mo
        Share = (75 mi − 25.0 mi) ÷ 75 mi ≈ 0.666667
        Credit = 1,000 kW × $1.540/kW/mo × 0.666667 = $1,027/mo (since 25.0 mi < 75 mi; rounded)
    """)


def test_an_expression_has_no_left_side(lab):
    yaml = "values: {a: $3, b: {formula: a / 7, unit: $, round: 0, rounding: down}}"
    printed = lab.write(yaml, "{{ expression(b) }}").lines
    assert printed == ["A ÷ 7, rounded down to whole dollars", "Where:", "A = $3."]


def test_a_test_prints_as_yes_or_no_with_its_reason(lab):
    yaml = """
    formulas:
      exempt: {inputs: {error: MW}, formula: abs(error) < 2 MW}
    examples:
      large: {of: exempt, given: {error: -5 MW}, expect: no}
    """
    formula, _, _, step = lab.write(yaml, "{{ formula(exempt) }}\n{{ example(large) }}").lines
    assert formula == "Exempt = yes if |Error| < 2 MW; otherwise no"
    assert step == "Exempt = no (since |−5 MW| < 2 MW does not hold)"


def test_an_example_shows_what_it_looked_up_and_what_it_added(lab):
    yaml = """
    tables:
      fees:
        title: Monthly fees
        key: month
        rows: [[month, fee], [May, 330.00], [June, ($7.43)]]
        columns: {month: {type: month}, fee: {unit: $}}
    formulas:
      rest:
        inputs: {month: month}
        steps:
          own: fees[month].fee
        formula: sum(fees.fee) - own
    examples:
      may: {of: rest, given: {month: May}, expect: -$7.43}
    """
    printed = lab.write(yaml, "{{ formula(rest) }}\n{{ example(may) }}").lines
    assert "Fees FeeMonth = From the table “Monthly fees”." in printed
    assert printed[-2:] == ["Own = Fees FeeMay = $330.00", "Rest = ($330.00 + (−$7.43)) − $330.00 = −$7.43"]


def test_a_table_whose_headings_are_all_empty_has_no_head(lab):
    yaml = """
    tables:
      terms:
        rows: [[term, means], [HLH, Heavy Load Hours]]
        columns: {term: {heading: ""}, means: {heading: ""}}
    """
    assert lab.write(yaml, "{{ table(terms) }}").lines == ["HLH\tHeavy Load Hours"]
