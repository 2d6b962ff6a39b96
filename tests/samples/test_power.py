"""The 2014 power book. Expected values come from the filing or from plain arithmetic."""

import re
import shutil
from collections import Counter
from fractions import Fraction
from functools import cache

import pytest

from ratebook.calc.problems import Snippet
from ratebook.calc.verdicts import Outcome
from ratebook.calc.working import formula_of, work_formula
from ratebook.checks.cycle.ledger import Ledger
from ratebook.commands.calc import calculate
from ratebook.commands.check import check
from ratebook.document import NOWHERE, Table
from ratebook.document.walk import block_text, plain_text
from ratebook.errors import InputError
from ratebook.findings import Severity
from ratebook.sources import Project
from tests.support import SOURCES, shared

CYCLE = "power-14"
FIGURE = re.compile(r"\d+(?:,\d{3})*(?:\.\d+)?")
MILLION = 1_000_000


@cache
def book():
    return Project(SOURCES).open(CYCLE)


def result(name, **inputs):
    """Like `calculate`, but the book is read once for all the cases."""
    formula = next(formula for formula in book().formulas() if formula.name == name)
    given = {key: (NOWHERE, Snippet(str(text))) for key, text in inputs.items()}
    return work_formula(formula, formula.bind(given, formula.scope))[-1].amount.number


@cache
def filing():
    """The filing without its tables of contents, whose figures are page numbers."""
    lines = shared("filings/2014-power.txt").read_text(encoding="utf-8").splitlines()
    return [line for line in lines if not re.search(r"\.{4,}\s*\w+\s*$", line)]


def figures(text):
    """The numbers in a text with their printed digits, so that 10.50 is not found in 10.5."""
    return [figure.replace(",", "") for figure in FIGURE.findall(text)]


@cache
def consistent():
    """The names of the figures that agree with their formulas only within rounding."""
    checks = Ledger([book()]).checks
    return [each.subject.name for each in checks if each.verdict.outcome is Outcome.CONSISTENT]


@pytest.fixture
def after_edit(tmp_path):
    """Makes one edit in a copy of the sources, and gives the errors and warnings that `check` then finds."""
    for cycle in (CYCLE, "acs-14"):
        shutil.copytree(SOURCES / cycle, tmp_path / cycle)

    def edit(file, pattern, replacement, cycle=CYCLE):
        path = tmp_path / cycle / file
        text, edits = re.subn(pattern, replacement, path.read_text(encoding="utf-8"))
        assert edits
        path.write_text(text, encoding="utf-8")
        findings = check([CYCLE], sources=tmp_path).findings
        return [finding for finding in findings if finding.severity is not Severity.NOTE]

    return edit


def test_the_book_is_clean_but_for_the_faults_of_the_filing():
    report = check([CYCLE], sources=SOURCES)
    assert {finding.severity for finding in report.findings} == {Severity.NOTE}
    assert {"limit-broken", "discontinuity"} <= {finding.code for finding in report.findings}
    assert report.summary["departs"] == 1  # Okanogan


def test_table_g_is_consistent_within_rounding():
    lines = {int(match[1]) for name in consistent() if (match := re.match(r"grsp\.table_g\[(\d+)", name))}
    assert lines == {43, 44, 63, 64, 102, 108, 128, 148, 151}


def test_appendix_a_is_consistent_within_rounding():
    pattern = r"appendix_a\.refunds\[\d+\]\.total_"
    assert sum(bool(re.match(pattern, name)) for name in consistent()) == 41


def test_the_exchange_rates_are_consistent_within_rounding():
    rates = {"pf.exchange_iou[Avista].rate", "pf.exchange_cou[Clark Public Utilities].rate"}
    assert rates <= set(consistent())


def test_every_formula_has_a_printed_example():
    printed = {block.id for block in book().document.blocks}
    shown = {formula_of(each).name for each in book().examples() if f"{each.name}:example" in printed}
    assert shown == {formula.name for formula in book().formulas()}


@pytest.mark.parametrize(
    ("underrun", "nfb_adjustment", "expected"),
    [
        (-50 * MILLION, 0, 0),
        (5 * MILLION - 1, 0, 0),
        (5 * MILLION, 0, 5 * MILLION),
        (100 * MILLION, 0, 100 * MILLION),
        (100 * MILLION + 1, 0, "100000000.5"),
        (300 * MILLION, 0, 200 * MILLION),
        (500 * MILLION - 2, 0, 300 * MILLION - 1),
        (500 * MILLION, 0, 300 * MILLION),
        (900 * MILLION, 0, 300 * MILLION),
        (5 * MILLION - 1, 100 * MILLION, 0),
        (200 * MILLION, 100 * MILLION, 200 * MILLION),
        (600 * MILLION, 100 * MILLION, 400 * MILLION),
        (690 * MILLION, 100 * MILLION, 445 * MILLION),  # above the Cap, as filed
        (700 * MILLION, 100 * MILLION, 400 * MILLION),
    ],
)
def test_the_crac_amount(underrun, nfb_adjustment, expected):
    amount = result("grsp.crac_amount", underrun=f"{underrun} $", nfb_adjustment=f"{nfb_adjustment} $")
    assert amount == Fraction(expected)


@pytest.mark.parametrize(
    ("anr", "year", "expected"),
    [
        (700_000_000, 2015, 125_300_000),
        (700_000_000, 2014, 135_500_000),
        (-10_000_000, 2014, 0),
        (569_499_999, 2014, 0),
        (569_500_000, 2014, 5_000_000),
        (579_699_999, 2015, 0),
        (579_700_000, 2015, 5_000_000),
        (1_574_699_999, 2015, 999_999_999),
        (2_000_000_000, 2015, 1_000_000_000),
    ],
)
def test_the_ddc_amount(anr, year, expected):
    assert result("grsp.ddc_amount", anr=f"{anr} $", fiscal_year=year) == expected


@pytest.mark.parametrize(
    ("ki", "cm", "expected"),
    [
        ("20", "5.5", "5.5"),
        ("28.0", "11", "2"),  # a band includes its upper end
        ("28.01", "11", "1.5"),
        ("35", "10.8", "1.5"),
        ("35.01", "11.99", "0.5"),
        ("99.99", "6", "3"),
        ("100", "6", "0"),  # each ratio test is strict
        ("20", "12", "0"),
        ("26", "3", "6"),  # very low density
        ("26.01", "3", "5.5"),
        ("26", "3.01", "5.5"),
        ("20", "3", "7"),
        ("17.5", "3", "7"),  # the addition stays within the cap
        ("0", "0", "7"),
    ],
)
def test_the_eligible_low_density_discount(ki, cm, expected):
    assert result("grsp.ldd_eligible_discount", ki=ki, cm=cm) == Fraction(expected)


@pytest.mark.parametrize(
    ("year", "month", "heavy", "light"),
    [
        (2013, "October", 432, 312),
        (2013, "November", 400, 321),  # Thanksgiving Day, and a 25-hour Sunday
        (2014, "January", 416, 328),
        (2014, "March", 416, 327),  # a 23-hour Sunday
        (2014, "May", 416, 328),
        (2015, "February", 384, 288),
        (2015, "July", 416, 328),  # Independence Day is kept on its Saturday
        (2015, "September", 400, 320),
    ],
)
def test_heavy_and_light_load_hours(year, month, heavy, light):
    assert result("grsp.heavy_load_hours", year=year, month=month) == heavy
    assert result("grsp.light_load_hours", year=year, month=month) == light


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("grsp.heavy_load_hours", {"year": "2013", "month": "September"}),
        ("grsp.heavy_load_hours", {"year": "2015", "month": "October"}),
        ("grsp.ddc_amount", {"anr": "700000000 $", "fiscal_year": "2016"}),
    ],
)
def test_a_date_outside_the_rate_period_is_refused(name, inputs):
    with pytest.raises(InputError, match="outside this cycle"):
        calculate(CYCLE, name, inputs, sources=SOURCES)


@pytest.mark.parametrize(
    ("month", "peak", "super_peak", "expected"),
    [
        ("January", 52000, 0, "83775.00"),
        ("May", 52000, 500, "43400.00"),
        ("January", 44501, 0, "11.17"),
        ("January", 44500, 0, "0"),
        ("January", 40000, 0, "0"),
    ],
)
def test_the_demand_charge(month, peak, super_peak, expected):
    loads = {
        "tier1_csp": f"{peak} kW",
        "ahlh": "38000 kW",
        "cdq": "6500 kW",
        "super_peak": f"{super_peak} kW",
    }
    assert result("pf.demand_charge", month=month, **loads) == Fraction(expected)


@pytest.mark.parametrize(
    ("month", "period", "actual", "toca", "expected"),
    [
        ("October", "HLH", "16000000", "0.5", "33420.75"),
        ("October", "HLH", "14942046.39", "0.5", "0"),
        ("January", "LLH", "10168000", "0.5", "-5729.37"),
        ("May", "LLH", "1000000", "0", "13080.00"),
    ],
)
def test_the_load_shaping_charge(month, period, actual, toca, expected):
    inputs = {"month": month, "period": period, "actual": f"{actual} kWh", "toca": f"{toca} %"}
    assert result("pf.load_shaping_charge", **inputs) == Fraction(expected)


@pytest.mark.parametrize(
    ("deviation", "above_rhwm", "above_forecast", "determinant"),
    [
        (0, 0, 0, 0),
        (9000, 0, 4000, -4000),
        (1000, 2000, 4000, -3000),
        (0, 2000, 4000, -2000),
        (-500, 2000, 4000, -1500),
        (-500, 2000, 0, 0),
        (-2000, 2000, 4000, 0),
        (-5000, 2000, 4000, 3000),
    ],
)
def test_the_load_shaping_true_up(deviation, above_rhwm, above_forecast, determinant):
    energy = {"deviation": deviation, "above_rhwm": above_rhwm, "above_forecast": above_forecast}
    inputs = {name: f"{amount} MWh" for name, amount in energy.items()}
    assert result("grsp.load_shaping_true_up", fiscal_year=2015, **inputs) == determinant * Fraction("-2.76")


def test_the_crac_that_passes_its_cap_is_found(after_edit):
    found = after_edit("grsp.yaml", r"    departs:\n      when: nfb_adjustment.*\n(?:      .*\n)+", "")
    assert [(finding.code, finding.severity) for finding in found] == [
        ("limit-broken", Severity.ERROR),
        ("discontinuity", Severity.ERROR),
    ]
    assert {finding.section for finding in found} == {"GRSP section II.C.1(a)"}


def test_the_strict_bands_of_table_d_are_found(after_edit):
    found = after_edit("grsp/table_d.csv", "<=", "<")
    gaps = [finding.message for finding in found if finding.origin.file.endswith("table_d.csv")]
    assert {finding.code for finding in found} == {"band-gap"}
    assert len(gaps) == 20  # ten boundaries in each of two columns
    assert any(gap.startswith("28 is in no band") for gap in gaps)


def test_the_okanogan_percentage_is_found(after_edit):
    (found,) = after_edit("appendix_a.yaml", r"    cells:\n(?:      .*\n)+", "")
    assert found.code == "formula-mismatch"
    assert "0.71" in found.message
    assert "0.70" in found.message


@pytest.mark.parametrize(
    ("file", "right", "wrong", "line"),
    [
        ("pf/load_shaping.csv", "38.84", "38.48", 4),
        ("grsp/table_g.csv", "90,883", "90,838", 65),
        ("appendix_a/refunds.csv", "161,518", "161,158", 4),
    ],
)
def test_a_typo_gives_one_finding_at_its_cell(after_edit, file, right, wrong, line):
    (found,) = after_edit(file, re.escape(right), wrong)
    assert found.origin.file.endswith(file)
    assert found.origin.line == line


def test_a_reserve_rate_that_differs_from_the_ancillary_schedule_is_found(after_edit):
    (found,) = after_edit("gta.yaml", "10.86", "11.40")
    assert found.code == "formula-mismatch"


def test_every_figure_of_the_filing_is_in_the_book():
    # A heading's figures are its label, which the book generates.
    text = "\n".join(line for line in filing() if not re.match(r"#|\*\*\d", line))
    assert set(figures(text)) - set(figures(plain_text(book().document))) == {"939"}  # a slip for § 839e


def test_every_table_row_of_the_filing_is_a_row_of_the_book():
    rows = [row for block in book().document.blocks if isinstance(block, Table) for row in block.rows]
    printed = Counter(
        tuple(figures(" ".join(block_text(block) for cell in row.cells for block in cell.blocks)))
        for row in rows
    )
    # Heads that name a fiscal year are laid out differently.
    filed = Counter(tuple(figures(line)) for line in filing() if "\t" in line and "FY 2014" not in line)
    assert {row for row in filed - printed if len(row) > 1} == set()


@pytest.mark.parametrize(
    ("existing", "calculated", "expected"), [(7, 9, 7), (6.5, 10, 7), (6, 9, 6.5), (7, 5, 6.5), (5, 5.5, 5.5)]
)
def test_the_phased_discount_never_passes_the_cap(existing, calculated, expected):
    inputs = {"existing": f"{existing} %", "calculated": f"{calculated} %"}
    assert result("grsp.ldd_phased_discount", **inputs) == expected
