"""The E-TOU-C cycles against PG&E's filed sheets and an independent extraction of their figures."""

import re
import tomllib
from decimal import Decimal
from fractions import Fraction

import pdfplumber
import pytest

from ratebook.commands.build import build
from ratebook.commands.check import check
from ratebook.commands.impact import impact
from ratebook.sources import Project
from ratebook.tariff_sheets import tariff_of
from tests.filing.tariffs import lines_with_symbols
from tests.samples.cycles import result
from tests.support import SOURCES, shared

RATE = re.compile(r"\(?\$0\.\d{5}\)?")
ALL_ELECTRIC = {
    "season": "Winter",
    "territory": "X",
    "all_electric": "yes",
    "peak_usage": "0 kWh",
    "off_peak_usage": "1000 kWh",
}


def rate_lines(page):
    return [
        (RATE.findall(line), set(letters)) for line, letters in lines_with_symbols(page) if RATE.search(line)
    ]


@pytest.fixture(scope="module")
def ours(tmp_path_factory):
    path, _ = build("pge-2026-03", to="pdf", out=tmp_path_factory.mktemp("pge"), sources=SOURCES).files
    return pdfplumber.open(path).pages[1:]


@pytest.fixture(scope="module")
def filed():
    return pdfplumber.open(shared("public/pge/e-tou-c-2026-03.pdf")).pages


def test_sheet_3_has_the_filed_rates_and_symbols_line_for_line(ours, filed):
    assert len(rate_lines(filed[2])) == 19
    assert rate_lines(ours[2]) == rate_lines(filed[2])
    for page in (ours[2], filed[2]):
        assert re.findall(r"Sheet No\. (\d+-E)", page.extract_text()) == ["61126-E", "60713-E"]


def test_the_base_services_charge_and_its_components_are_the_filed_ones(ours, filed):
    def rates(page):
        return [rate for figures, _ in rate_lines(page) for rate in figures]

    assert set(rates(ours[1])) == set(rates(filed[1]))
    assert sorted(rates(ours[3])) == sorted(rates(filed[3]))


def test_the_sheets_that_march_revises():
    tariff = tariff_of(Project(SOURCES).open("pge-2026-03"))
    assert [(str(sheet.number), sheet.imprint.advice) for sheet in tariff.sheets()] == [
        *((number, "7846-E") for number in ("1", "2", "3", "3A")),
        *((number, "7797-E") for number in ("4", "5")),
    ]


@pytest.mark.parametrize("month", ["01", "03"])
def test_the_figures_are_the_published_ones(month):
    published = tomllib.loads(
        shared(f"public/pge/e-tou-c-2026-{month}.toml").read_text(), parse_float=Decimal
    )
    figures = {
        figure.name: figure.value for figure in Project(SOURCES).open(f"pge-2026-{month}").document.figures
    }
    expected = {f"vintages[{year}].rate": rate for year, rate in published["cca"]["pcia_vintages"].items()}
    for season in ("summer", "winter"):
        expected[f"totals[{season.title()}].baseline_credit"] = -published["baseline"]["credit"]
        for period, total in published["totals"][season].items():
            expected[f"totals[{season.title()}].{period}"] = total
            for part, rate in published["energy"][season][period].items():
                expected[f"timed[{part.title()}, {season.title()}].{period}"] = rate
        for code, column in (("basic", "basic"), ("all_electric", "electric")):
            for territory, quantities in published["baseline"]["quantities"][code].items():
                expected[f"baseline[{territory}].{column}_{season}"] = quantities[season]
    assert {name: figures[f"etouc.{name}"] for name in expected} == {
        n: Fraction(v) for n, v in expected.items()
    }
    flat = [value for name, value in figures.items() if name.startswith("etouc.flat[")]
    assert flat == list(map(Fraction, published["adders"].values()))[:-1]


def test_both_cycles_pass():
    assert check(["pge-2026-01", "pge-2026-03"], sources=SOURCES).passed(strict=True)


@pytest.mark.parametrize(
    ("customer", "expected"),
    [
        # 1,000 kWh at $0.36757, less $0.08140 on 30 days' baseline, plus 30 days at $0.79343.
        ({}, "355.72"),  # 367.57 - 35.65 + 23.80, on 14.6 kWh a day
        ({"additional_meter": "yes"}, "367.68"),  # 367.57 - 23.69 + 23.80, on 9.7
        ({"medical_quantity": "10 kWh/day"}, "325.39"),  # 361.66 - 60.07 + 23.80, on 24.6
        ({"tier": "Tier 1"}, "331.92"),  # 361.66 - 35.65 + 5.91
    ],
)
def test_the_exceptions_to_the_march_bill(customer, expected):
    assert result("pge-2026-03", "etouc.monthly_bill", **ALL_ELECTRIC, **customer) == Fraction(expected)


@pytest.mark.parametrize("customer", [{"care": "yes"}, {"medical_quantity": "10 kWh/day"}])
def test_the_wildfire_fund_exemption_in_january(customer):
    home = ALL_ELECTRIC | {"off_peak_usage": "100 kWh"}  # All of it is baseline usage.
    full, exempt = (result("pge-2026-01", "etouc.monthly_bill", **home, **extra) for extra in ({}, customer))
    assert full - exempt == Fraction("0.59")  # 43.46 against 42.87


def test_the_exhibit_names_a_table_of_unbilled_rates_once():
    (note,) = impact("pge-2026-01", "pge-2026-03", sources=SOURCES).exhibit_notes
    assert note.count("Components of the base services charge") == 1
    assert "4 columns, Tier 1 and Tier 2" in note
