"""The 1996 rates and the 2010 and 2016 settlements. Expected values are the filings' or plain arithmetic."""

import re
import subprocess
from collections import defaultdict
from fractions import Fraction

import pytest

from ratebook.commands.calc import calculate
from ratebook.commands.check import check
from ratebook.document.walk import plain_text
from ratebook.errors import InputError
from ratebook.write.pdf import write_pdf
from tests.samples.cycles import book, codes, figures, filing, findings_after, place_of, result, stated
from tests.support import SOURCES, program

CYCLES = ("tr-96", "tr-08", "tr-10", "acs-14", "acs-16")


@pytest.fixture(scope="module")
def pages_of_1996(tmp_path_factory):
    """The text of each page of the built book."""
    pdftotext, pdf = program("pdftotext"), tmp_path_factory.mktemp("built") / "tr-96.pdf"
    pdf.write_bytes(write_pdf(book("tr-96").document))
    return subprocess.check_output([pdftotext, "-layout", pdf, "-"], encoding="utf-8").split("\f")


@pytest.mark.parametrize("cycle", CYCLES)
def test_the_book_is_clean(cycle):
    assert check([cycle], sources=SOURCES).findings == ()


@pytest.mark.parametrize("cycle", [*CYCLES, "tr-12", "tr-14-proposed"])
def test_every_formula_has_a_printed_example(cycle):
    printed = [example for example in book(cycle).examples() if example.name in book(cycle).record.printed_in]
    worked = {f"{example.name.partition('.')[0]}.{example.of.text}" for example in printed}
    assert worked == {formula.name for formula in book(cycle).formulas()}


@pytest.mark.parametrize(
    ("movement", "expected"), [(0, 21_700_000), (1, 21_694_375), (400, 19_450_000), (800, 17_200_000)]
)
def test_the_annual_budget_falls_with_nameplate_movement(movement, expected):
    assert result("acs-16", "terms.annual_budget", nameplate_movement=f"{movement} MW") == expected


@pytest.mark.parametrize("movement", [-1, 801])
def test_movement_outside_the_cap_is_refused(movement):
    with pytest.raises(InputError, match="nameplate_movement"):
        calculate("acs-16", "terms.annual_budget", {"nameplate_movement": f"{movement} MW"}, sources=SOURCES)


@pytest.mark.parametrize(
    ("measurement", "schedule", "minutes", "expected"),
    [
        (80, 73, 15, "150"),
        (73, 80, 15, "150"),
        (80, 73, 60, "600"),
        (80, 80, 30, "0"),
        (80, 79, 30, "0"),
        (80, "78.9", 30, "5"),
        (-2, 0, 60, "100"),
        (80, 73, 0, "0"),
    ],
)
def test_the_intentional_deviation_charge(measurement, schedule, minutes, expected):
    inputs = {"measurement": f"{measurement} MW", "schedule": f"{schedule} MW", "minutes": f"{minutes} min"}
    assert result("acs-16", "grsp.intentional_deviation_charge", **inputs) == Fraction(expected)


def test_the_2016_settlement_changes_only_the_reserve_rates():
    old, new = stated("acs-14"), stated("acs-16")
    assert {name: (old[name], new[name]) for name in old if old[name] != new[name]} == {
        "acs.spinning": ("10.86", "11.40"),
        "acs.spinning_on_default": ("12.49", "13.11"),
        "acs.supplemental": ("9.95", "10.45"),
        "acs.supplemental_on_default": ("11.44", "12.02"),
    }


def test_the_long_term_rates_of_1996_pair_by_name_with_those_of_2012():
    old, new = stated("tr-96"), stated("tr-12")
    names = (
        "ir.base",
        "nt.rate",
        "nt.load_shaping",
        "ptp.long_term",
        "is.long_term",
        "im.long_term",
        "ie.rate",
    )
    assert [old[name] for name in names] == ["1.000", "1.000", "0.539", "1.000", "1.274", "1.234", "1.68"]
    assert [new[name] for name in names] == ["1.498", "1.298", "0.367", "1.298", "1.293", "0.598", "1.13"]


@pytest.mark.parametrize(("served", "expected"), [("4800", 100), ("4799.9", 120)])
def test_declared_load_is_deducted_from_exactly_sixty_percent(served, expected):
    inputs = {
        "network_load": "120 MW",
        "declared": "20 MW",
        "served": f"{served} MWh",
        "heavy_hours": "400 h",
    }
    assert result("tr-96", "nt.base_billing_demand", **inputs) == expected


@pytest.mark.parametrize("schedule", ["fpt1", "fpt3"])
@pytest.mark.parametrize(("years", "expected"), [(5, 94), (6, 470)])
def test_an_idle_month_is_cheaper_only_under_a_short_agreement(schedule, years, expected):
    # 12,000 kW through one terminal at $0.47 a year is $470 a month.
    path = dict.fromkeys(
        [
            "main_interconnections",
            "miscellaneous",
            "transformations",
            "intermediate_terminals",
            "secondary_interconnections",
        ],
        "0",
    )
    path |= {"main_terminals": "1", "main_miles": "0 mi", "circuit_miles": "0 mi"}
    demands = {"transmission_demand": "12000 kW", "scheduled_demand": "0 kW", "ratchet_demand": "0 kW"}
    bill = result("tr-96", f"{schedule}.monthly_bill", idle="yes", term=f"{years} yr", **path, **demands)
    assert bill == expected


def test_declared_load_above_the_network_load_earns_no_credit():
    inputs = {"network_load": "15 MW", "declared": "20 MW", "served": "6000 MWh", "heavy_hours": "400 h"}
    assert result("tr-96", "nt.base_billing_demand", **inputs) == 0


@pytest.mark.parametrize("cycle", ["acs-14", "acs-16"])
def test_the_exceptions_to_the_balancing_charges(cycle):
    assert result(cycle, "acs.monthly_bill", nameplate="199 kW", highest_output="150 kW") == 0
    assert result(cycle, "acs.monthly_bill", nameplate="200 kW", highest_output="150 kW") == 296  # at $1.48
    assert result(cycle, "acs.dispatchable_charge", under="11 MW", over="5 MW", excused="yes") == 0
    crac = {"amount": "1000000 $", "revenue": "50000000 $", "charge": "14000 $", "exempt": "4000 $"}
    assert result(cycle, "grsp.adjustment_line", **crac) == 200  # 2% of $10,000


@pytest.mark.parametrize(("election", "expected"), [("uncommitted", 1680), ("30/60", 1200)])
def test_only_an_uncommitted_plant_pays_to_opt_out(election, expected):
    plant = {"nameplate": "1000 kW", "highest_output": "900 kW", "election": election}
    assert result("acs-16", "acs.monthly_bill", opted_out="yes", **plant) == expected


def test_movement_out_of_csgi_stops_at_the_cap_on_self_supply():
    assert result("acs-16", "terms.csgi_movement", nameplate="2000 MW") == Fraction(300 * 53, 21)


@pytest.mark.parametrize(("cap", "expected"), [(0, 100), (900, 1000), (901, 1000)])
def test_the_unauthorized_uic_rate_has_a_ceiling(cap, expected):
    assert result("tr-10", "grsp.uic_rate", price_cap=f"{cap} mills/kWh") == expected


def test_every_figure_of_each_1996_schedule_is_on_that_schedules_pages(pages_of_1996):
    # What precedes the first schedule is the index, which holds only titles and page numbers.
    text = filing("1996-transmission").read_text(encoding="utf-8")
    _, *parts = re.split(r"^SCHEDULE (\S+)", text, flags=re.MULTILINE)
    filed = dict(zip(parts[::2], parts[1::2], strict=True))
    built = defaultdict(str)
    for page in pages_of_1996:
        if running_head := re.match(r"\s*Bonneville Power Administration +(\S+-96\S*) ", page):
            built[running_head[1]] += re.sub(r"Page \d+", "", page)
    assert list(built) == list(filed)
    missing = {code: figures(text) - figures(built[code]) for code, text in filed.items()}
    assert {code: lost for code, lost in missing.items() if lost} == {}


def test_every_figure_of_the_2010_rate_summary_is_in_the_book():
    text = filing("2010-transmission-settlement").read_text(encoding="utf-8")
    summary = text[text.index("## Attachment 1") : text.index("**Attachment 2**")]
    assert figures(summary) - figures(plain_text(book("tr-10").document)) == set()


def test_every_figure_of_the_2016_revenue_table_is_in_the_book():
    text = filing("2016-ancillary-settlement").read_text(encoding="utf-8")
    table = text[text.index("1 |Regulating Reserve") :].replace("1,39 ", "1,390 ")  # a digit is lost
    assert figures(table) - figures(plain_text(book("acs-16").document)) == set()


@pytest.mark.parametrize(
    ("cycle", "heading", "place"),
    [
        ("tr-96", "Metering Adjustment", "NT-96 section IV.A"),
        ("tr-10", "UIC Relief", "section II.G.3"),
        ("acs-14", "Rate for Uncommitted Scheduling", "ACS-14 section III.E.2.a(5)"),
        ("acs-16", "Rate for Uncommitted Scheduling", "ACS-16 section III.E.2.a(4)"),
        ("acs-16", "Persistent Deviation for Generation", "ACS-16 section III.B.2.c"),
        ("acs-16", "Spring Month Exception", "Attachment 1 section 16"),
    ],
)
def test_generated_labels_are_those_of_the_filing(cycle, heading, place):
    assert place_of(cycle, heading).endswith(place)


def test_the_revenue_table_is_consistent_only_because_a_quantity_is_rounded(tmp_path):
    assert "departs" not in (SOURCES / "acs-16/revenue.yaml").read_text(encoding="utf-8")
    found = findings_after(tmp_path, "acs-16", "revenue.yaml", "quantity: {rounded: yes}", "")
    assert codes(found) == ["formula-mismatch"]


def test_swapped_digits_in_the_revenue_table_give_one_finding(tmp_path):
    [finding] = findings_after(tmp_path, "acs-16", "revenue/forecast.csv", "37,651,200", "37,615,200")
    assert (finding.code, finding.origin.line) == ("formula-mismatch", 6)


def test_the_2010_reference_to_the_earlier_network_schedule_is_found(tmp_path):
    assert codes(findings_after(tmp_path, "tr-10", "acs.md", "{{ ref(nt) }}", "NT-08")) == ["stale-suffix"]


def test_a_section_that_the_2010_settlement_does_not_name_may_not_be_added(tmp_path):
    last = "govern service under this schedule."
    found = findings_after(tmp_path, "tr-10", "nt.md", last, last + "\n\n## Rate\n\nIt is doubled.")
    assert codes(found) == ["changed-outside-scope"]


def test_the_2010_changes_are_allowed_only_because_the_settlement_names_them(tmp_path):
    [finding] = findings_after(tmp_path, "tr-10", "cycle.yaml", "- nt.availability", "")
    assert finding.code == "changed-outside-scope"
    assert "Conditional Firm" in finding.found


def test_the_1996_reference_to_a_section_that_does_not_exist_is_found(tmp_path):
    [finding] = findings_after(tmp_path, "tr-96", "et.md", "{{ ref(rates) }}", "section II.O")
    assert finding.code == "typed-reference"
    assert "ET-96 has no section II.O" in finding.notes


def test_the_1996_index_is_wrong_as_filed_and_right_as_built(pages_of_1996):
    # The contents are generated, so the fault cannot be written into the sources.
    [finding] = [f for f in check([filing("1996-transmission")]).findings if f.code == "contents-mismatch"]
    assert "Point-to-Point Firm Transmission Rate" in finding.message
    assert re.search(r"PTP-96 +Point-to-Point Transmission Rate[ .]+\d+\n", "".join(pages_of_1996))


def test_the_2016_reference_to_a_fifth_rate_is_found(tmp_path):
    generated = "{{ label(committed-30-60) }} through {{ item(uncommitted) }}"
    found = findings_after(tmp_path, "acs-16", "acs.md", generated, "2.a.(1)-(5)")
    assert codes(found) == ["typed-reference"]


def test_a_reference_to_the_rate_that_2016_deleted_is_found(tmp_path):
    found = findings_after(tmp_path, "acs-16", "acs.md", "item(uncommitted)", "item(committed-30-30)")
    assert codes(found) == ["broken-reference"]
