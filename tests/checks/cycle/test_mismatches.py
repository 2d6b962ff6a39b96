import pytest

from ratebook.commands.check import check, check_books
from tests.cycles import marked


def outcomes(lab):
    summary = lab.report.summary
    return {key: summary[key] for key in ("equal", "consistent", "departs", "wrong") if summary[key]}


@pytest.mark.parametrize(
    ("stated", "rounded", "outcome"),
    [
        ("48.73", "no", "equal"),
        ("48.72", "no", "wrong"),
        ("48.72", "yes", "consistent"),
        ("48.74", "yes", "consistent"),
        ("48.71", "yes", "wrong"),
        ("48.75", "yes", "wrong"),
        ("48.7", "no", "equal"),
    ],
)
def test_three_outcomes(lab, stated, rounded, outcome):
    lab.write(
        f"""
        values:
          base: {{value: 46.34, rounded: {rounded}}}
          surcharge: {{value: 2.39, rounded: {rounded}}}
          total: {{value: {stated}, formula: base + surcharge}}
        """
    )
    assert outcomes(lab) == {outcome: 1}
    assert lab.codes == ["formula-mismatch"] * (outcome == "wrong")


def test_one_dollar_in_25_million_is_wrong(lab):  # pitfall 23
    finding = lab.write("values:\n  x:\n    value: $25,000,001\n    formula: 2 * $12.5 million").finding
    assert (finding.found, finding.expected) == ("25,000,001", "25,000,000")


@pytest.mark.parametrize(("rounding", "outcome"), [("half up", "wrong"), ("half even", "equal")])
def test_a_tie_is_rounded_as_declared(lab, rounding, outcome):
    lab.write(f"values: {{x: {{value: 1.72, formula: 3.45 / 2, rounding: {rounding}}}}}")
    assert outcomes(lab) == {outcome: 1}


DEPARTING = "values: {{x: {{value: {}, formula: 0.043, departs: {{by: 0.003, because: Settled.}}}}}}"


@pytest.mark.parametrize(
    ("stated", "codes"),
    [
        ("0.046", []),
        ("0.045", ["formula-mismatch"]),
        ("0.040", ["formula-mismatch"]),
        ("0.043", ["stale-departure"]),
    ],
)
def test_a_departure_accepts_one_difference_and_is_no_tolerance(lab, stated, codes):  # pitfall 24
    assert lab.write(DEPARTING.format(stated)).codes == codes


def test_there_is_no_tolerance_setting(lab):  # pitfall 24
    lab.write("values: {x: {value: 1.01, formula: 1, tolerance: 0.1}}")
    assert (lab.finding.code, marked(lab.finding)) == ("unknown-key", "tolerance")


GRID = """
tables:
  refunds:
    file: refunds.csv
    key: customer
    columns: {customer: text, first: $, second: $, total: {unit: $, formula: first + second}}
    totals: {All: sum(rows)}
"""
CSV = "customer,first,second,total\nAsh,1234,210,1444\nElm,5678,345,6023\nOak,905,67,972\nAll,7817,622,8439\n"


@pytest.mark.parametrize(
    ("right", "wrong", "hint"),
    [
        ("5678", "5768", "two digits may be swapped"),
        ("345", "35", "a digit may be missing"),
        ("905", "-905", "the sign may be wrong"),
        ("1444", "14444", "there may be a digit too many"),
        ("210", "21.0", "the decimal point may be misplaced"),
        ("622", "262", "two digits may be swapped"),
        ("8439", "8493", "two digits may be swapped"),
    ],
)
def test_one_typo_is_one_finding_at_the_cell_where_row_and_column_cross(lab, right, wrong, hint):
    finding = lab.write(GRID, files={"refunds.csv": CSV.replace(right, wrong)}).finding
    assert (marked(finding), finding.help) == (wrong, hint)
    assert float(finding.expected) == float(right)


def test_two_typos_are_two_findings(lab):
    lab.write(GRID, files={"refunds.csv": CSV.replace("1444", "1454").replace("972", "927")})
    assert [marked(finding) for finding in lab.report.findings] == ["1454", "927"]


def test_a_total_that_fails_alone_names_the_figure_that_a_slip_would_explain(lab):
    yaml = GRID.replace(", formula: first + second", "")
    finding = lab.write(yaml, files={"refunds.csv": CSV.replace("1234", "1324")}).finding
    assert marked(finding) == "7817"
    assert "First for Ash were 1234, not 1324" in finding.help


RATE = """
values:
  monthly: 1.289 $/kW/mo
  yearly: {value: 15.576 $/kW/yr, formula: monthly}
  doubled: {formula: 2 * monthly}
formulas:
  bill: {inputs: {load: kW}, charges: {wires: load * doubled * 1 mo}}
examples:
  large: {of: bill, given: {load: 1000 kW}, expect: "$2,596.00"}
"""


def test_a_mistyped_rate_is_blamed_for_all_that_follows_from_it(lab):
    finding = lab.write(RATE).finding
    assert (marked(finding), finding.expected) == ("1.289 $/kW/mo", "1.298")
    assert len(finding.notes) == 2


def test_looking_for_the_culprit_leaves_the_book_as_it_was(lab):
    book = lab.write(RATE).book
    assert check_books([book]).findings == check_books([book]).findings
    assert [str(value.as_amount()) for value in book.values()][::2] == ["1.289 $/kW/mo", "2.578 $/kW/mo"]


def test_a_failed_example_shows_its_working(lab):
    finding = lab.write(RATE.replace("1.289", "1.298").replace("2,596", "2,569")).finding
    assert (finding.code, finding.expected) == ("example-failed", "$2,596.00")
    assert "1,000 kW" in finding.notes[0]


@pytest.mark.parametrize(("rounded", "codes"), [("no", ["assertion-failed"]), ("yes", [])])
def test_an_assertion_allows_for_rounded_figures(lab, rounded, codes):
    third = f"{{value: 33.3 %, rounded: {rounded}}}"
    assert lab.write(f"values: {{third: {third}}}\nassertions: {{whole: 3 * third == 100 %}}").codes == codes


def test_the_summary_counts_figures_that_nothing_checks(lab):
    summary = lab.write("values: {x: 1, y: {value: 2, formula: 2 * x}, z: 3}").report.summary
    assert [summary[key] for key in ("figures", "equal", "inputs", "unchecked")] == [3, 1, 1, 1]


def test_a_fault_in_a_file_that_two_cycles_share_is_one_finding(lab):
    lab.write("values: {x: {value: 3, formula: 1 + 1}}", name="old")
    lab.write(based_on="old")
    (lab.sources / "now/a.yaml").unlink()
    assert len(check(sources=lab.sources).findings) == 1
