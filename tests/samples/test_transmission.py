"""The 2012 and proposed 2014 transmission books. Expected values come from the filing or plain arithmetic."""

import csv
import re
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

import pytest

from ratebook.commands.calc import calculate
from ratebook.commands.check import check
from ratebook.commands.impact import impact
from ratebook.document.walk import plain_text
from ratebook.errors import InputError
from tests.samples.cycles import book, codes, findings_after, place_of, result, stated
from tests.support import SOURCES

OLD, NEW = "tr-12", "tr-14-proposed"

# The figures that the filing strikes and inserts, decoded from its run-together digits.
CHANGED = {
    "fpt1.divisor": ("1.327", "1.695"),
    "fpt1.base_charges[Main Grid Distance].per_mile": ("0.0587", "0.0702"),
    "fpt1.base_charges[Main Grid Interconnection Terminal].per_kw": ("0.61", "0.73"),
    "fpt1.base_charges[Main Grid Terminal].per_kw": ("0.68", "0.81"),
    "fpt1.base_charges[Main Grid Miscellaneous Facilities].per_kw": ("3.35", "4.00"),
    "fpt1.base_charges[Secondary System Distance].per_mile": ("0.5772", "0.6899"),
    "fpt1.base_charges[Secondary System Transformation].per_kw": ("6.31", "7.54"),
    "fpt1.base_charges[Secondary System Intermediate Terminal].per_kw": ("2.44", "2.92"),
    "fpt1.base_charges[Secondary System Interconnection Terminal].per_kw": ("1.73", "2.07"),
    "ir.base": ("1.498", "1.794"),
    "ir.fixed_part": ("0.203", "0.254"),
    "ir.distance_part": ("1.295", "1.540"),
    "nt.rate": ("1.298", "1.544"),
    "ptp.long_term": ("1.298", "1.540"),
    "ptp.days_1_to_5": ("0.060", "0.071"),
    "ptp.day_6_on": ("0.046", "0.051"),
    "ptp.hourly": ("3.74", "4.43"),
    "is.long_term": ("1.293", "1.152"),
    "is.days_1_to_5": ("0.060", "0.053"),
    "is.day_6_on": ("0.045", "0.038"),
    "is.hourly": ("3.72", "3.31"),
    "ie.rate": ("1.13", "1.22"),
    "acs.scheduling_long_term": ("0.203", "0.254"),
    "acs.scheduling_days_1_to_5": ("0.010", "0.012"),
    "acs.scheduling_day_6_on": ("0.006", "0.008"),
    "acs.scheduling_hourly": ("0.59", "0.73"),
    "acs.gsr_determinant": ("470532", "497998"),
    "acs.regulation": ("0.13", "0.12"),
    "acs.spinning": ("11.20", "10.86"),
    "acs.spinning_on_default": ("12.88", "12.49"),
    "acs.supplemental": ("9.52", "9.95"),
    "acs.supplemental_on_default": ("10.95", "11.44"),
    "acs.wind_following": ("0.37", "0.36"),
    "acs.solar_following": ("0.18", "0.21"),
    "acs.dispatchable_inc": ("14.50", "22.74"),
    "acs.dispatchable_dec": ("3.60", "2.71"),
    "grsp.utility_delivery": ("1.119", "1.196"),
}


@pytest.mark.parametrize("cycle", [OLD, NEW])
def test_the_book_is_clean(cycle):
    assert check([cycle], sources=SOURCES).findings == ()


def test_the_proposal_changes_the_figures_that_the_filing_changes_and_no_others():
    old, new = stated(OLD), stated(NEW)
    assert {name: (old[name], new[name]) for name in old.keys() & new if old[name] != new[name]} == CHANGED


@pytest.mark.parametrize(
    ("heading", "old", "new"),
    [
        ("Exemptions from Deviation Band 3", "ACS-12 section III.B.2.d", "ACS-14 section III.B.2.f"),
        ("Supplemental Service", "ACS-12 section III.E.6", "ACS-14 section III.E.5"),
        ("Ratchet Demand Relief", "IR-12 section IV.E", "IR-14 section IV.E"),
    ],
)
def test_generated_labels_are_those_of_the_filing(heading, old, new):
    assert (place_of(OLD, heading), place_of(NEW, heading)) == (old, new)


@pytest.mark.parametrize(
    ("cycle", "call", "inputs", "expected"),
    [
        (OLD, "ir.short_distance_rate(distance, gsr)", "30 mi, 0 $/kW/mo", "1.187 $/kW/mo"),
        (OLD, "acs.gsr_rate(n, u, z, s)", "2500000 $, 0 $, 0 $, 1000 MW*mo", "0.021 $/kW/mo"),
        (OLD, "acs.imbalance_band_2(scheduled, actual)", "200 MW, 220 MW", "12 MW"),
        (
            OLD,
            "tgt.intertie_charge(tac, nfr, cr, ec, tcr)",
            "12000000 $, 50000 $, 330 MW, 30 MW, 1930 MW",
            "147668.39 $",
        ),
        ("acs-16", "terms.annual_budget(nameplate_movement)", "400 MW", "19450000 $"),
        (
            "acs-16",
            "grsp.intentional_deviation_charge(measurement, schedule, minutes)",
            "80 MW, 73 MW, 15 min",
            "150.00 $",
        ),
    ],
)
def test_the_promised_formulas_keep_their_names_order_and_units(cycle, call, inputs, expected):
    name, *names = re.findall(r"[\w.]+", call)
    [formula] = (formula for formula in book(cycle).formulas() if formula.name == name)
    assert [each.name for each in formula.inputs] == names
    found = calculate(cycle, name, dict(zip(names, inputs.split(", "), strict=True)), sources=SOURCES)
    assert f"{found.value} {found.unit}" == expected


@pytest.mark.parametrize(
    ("cycle", "distance", "gsr", "expected"),
    [
        (OLD, "30", "0", "1.187"),
        (OLD, "0", "0.021", "1.001"),
        (OLD, "74", "0", "1.491"),
        (OLD, "75", "0", "1.498"),
        (OLD, "200", "0.021", "1.519"),
        (NEW, "30", "0", "1.424"),
    ],
)
def test_the_short_distance_rate_rises_to_the_base_rate(cycle, distance, gsr, expected):
    rate = result(cycle, "ir.short_distance_rate", distance=f"{distance} mi", gsr=f"{gsr} $/kW/mo")
    assert rate == Fraction(expected)


@pytest.mark.parametrize(
    ("n", "u", "z", "s", "expected"),
    [
        (2_500_000, 0, 0, 1000, "0.021"),
        (0, 0, 0, 0, "0"),
        (1_000_000, -4_000_000, 500_000, 17_633, "-0.025"),
    ],
)
def test_the_reactive_supply_rate(n, u, z, s, expected):
    rate = result(OLD, "acs.gsr_rate", n=f"{n} $", u=f"{u} $", z=f"{z} $", s=f"{s} MW*mo")
    assert rate == Fraction(expected)


@pytest.mark.parametrize(
    ("scheduled", "actual", "expected"),
    [
        (200, 220, 12),
        (200, 180, 12),
        (200, 203, 0),
        (200, "203.1", "0.1"),
        (200, "214.9", "11.9"),
        (200, 215, 12),
        (100, 103, 1),
        (0, 50, 8),
        (-200, -220, 12),
    ],
)
def test_the_part_of_a_deviation_in_band_2(scheduled, actual, expected):
    assert result(
        OLD, "acs.imbalance_band_2", scheduled=f"{scheduled} MW", actual=f"{actual} MW"
    ) == Fraction(expected)


@pytest.mark.parametrize(("ec", "expected"), [(30, "147668.39"), (0, "162435.23"), (330, "0")])
def test_the_intertie_charge(ec, expected):
    inputs = {"tac": "12000000 $", "nfr": "50000 $", "cr": "330 MW", "ec": f"{ec} MW", "tcr": "1930 MW"}
    assert result(OLD, "tgt.intertie_charge", **inputs) == Fraction(expected)


@pytest.mark.parametrize(
    ("month", "heavy", "light"),
    [
        ("2012-01-01", 400, 344),  # New Year's Day is a Sunday, and is kept on Monday
        ("2012-02-29", 400, 296),
        ("2012-03-01", 432, 311),  # daylight time begins
    ],
)
def test_heavy_and_light_load_hours(month, heavy, light):
    assert result(OLD, "grsp.heavy_load_hours", billing_date=month) == heavy
    assert result(OLD, "grsp.light_load_hours", billing_date=month) == light


def test_a_month_outside_the_rate_period_is_refused():
    with pytest.raises(InputError, match="October 1, 2013"):
        calculate(OLD, "grsp.heavy_load_hours", {"billing_date": "2013-10-01"}, sources=SOURCES)


def settled(hour, day, spill):
    """An hour's charge for Bands 2 and 3, worked from the words of the rule."""
    scheduled, actual, price = (Decimal(hour[column]) for column in ("scheduled", "actual", "price"))
    prices = [Decimal(other["price"]) for other in day if other["period"] == hour["period"]]
    size = abs(actual - scheduled)
    third = max(size - max(scheduled * Decimal("0.075"), 10), 0)
    second = max(size - max(scheduled * Decimal("0.015"), 2), 0) - third
    if actual > scheduled:
        charge = max(second * price * 110 / 100, 0) + third * max(prices) * 125 / 100
    elif spill:
        charge = -(second + third) * min(price, 0)
    else:
        charge = -second * price * 90 / 100 - third * min(prices) * 75 / 100
    return Decimal(charge).quantize(Decimal("0.01"), ROUND_HALF_UP)


@pytest.mark.parametrize(("column", "spill"), [("ordinary", False), ("spill", True)])
def test_the_imbalance_day_agrees_with_arithmetic_done_apart(column, spill):
    table = (SOURCES / OLD / "acs/imbalance_day.csv").read_text(encoding="utf-8")
    day = list(csv.DictReader(table.splitlines()))
    assert len(day) == 24
    assert [Decimal(hour[column]) for hour in day] == [settled(hour, day, spill) for hour in day]


def test_the_hourly_reactive_formula_prints_the_factor_that_the_filing_lost():
    assert result(OLD, "acs.gsr_hourly", long_term="1.040 $/kW/mo") == 3
    [formula] = [line for line in plain_text(book(OLD).document).splitlines() if "Hourly Rate = Long" in line]
    assert "1,000 mills" in " ".join(formula.split())


def test_an_hourly_rate_in_dollars_called_mills_is_found(tmp_path):
    found = findings_after(tmp_path, OLD, "acs.yaml", "expect: 0.61 mills/kWh", "expect: 0.00061 mills/kWh")
    assert codes(found) == ["example-failed"]


def test_two_items_labelled_ii_are_found(tmp_path):
    item = "before commercial operation, for up to {{ testing_period }}."
    found = findings_after(tmp_path, OLD, "acs.md", item, item + ' {label="(ii)"}')
    assert codes(found) == ["repeated-label"]


def test_the_old_year_is_found(tmp_path):
    found = findings_after(tmp_path, NEW, "grsp.md", "These {{ cycle.first_year }} rate", "These 2012 rate")
    assert codes(found) == ["stale-year"]


def test_the_old_suffix_is_found(tmp_path):
    found = findings_after(tmp_path, NEW, "acs.md", "For NT Service,", "For service under NT-12,")
    assert codes(found) == ["stale-suffix"]


@pytest.mark.parametrize(
    ("before", "term"),
    [
        ("apply to customers that take", "Provisional Variable Energy Resource Balancing Service"),
        ("{{ ref(gsr-long-term) }} applies to the", "NT Base Charge"),
    ],
    ids=["provisional service", "base charge"],
)
def test_a_deleted_term_is_found(tmp_path, before, term):
    [finding] = findings_after(tmp_path, NEW, "acs.md", before, f"{before} {term}")
    assert finding.code == "undefined-term"
    assert term in finding.message


def test_typed_references_to_the_old_power_book_are_found(tmp_path):
    references = "{{ ref(power.grsp.ddc) }}, and {{ ref(power.grsp.nfb) }}"
    found = findings_after(tmp_path, NEW, "grsp.md", references, "GRSP section II.D, and GRSP section II.K")
    assert codes(found) == ["typed-reference", "typed-reference"]


def test_references_to_the_power_book_print_its_present_labels():
    text = " ".join(plain_text(book(NEW).document).split())
    [sentence] = [each for each in text.split(". ") if "incorporate by reference" in each]
    assert [label in sentence for label in ("II.E", "II.N", "II.D", "II.K")] == [True, True, False, False]


def test_every_rate_that_changed_is_read_by_a_bill():
    assert [note for note in impact(OLD, NEW, sources=SOURCES).notes if "changed rates" in note] == []


@pytest.mark.parametrize(("charge", "expected"), [("139000", 10_325), ("10325", 10_325), ("9000", 9000)])
def test_the_balancing_credit_stops_at_the_months_charge(charge, expected):
    shortfalls = {"inc_reduction": "50000 kW", "dec_reduction": "80000 kW", "ratio": "0.025"}
    assert result(NEW, "acs.balancing_credit", **shortfalls, base_charge=f"{charge} $/mo") == expected


@pytest.mark.parametrize(("since", "expected"), [("0 mo", 49_000), ("1 mo", 50_500), ("11 mo", 52_000)])
def test_a_decrease_of_transmission_demand_lowers_only_the_demands_before_it(since, expected):
    inputs = {"demands": "monthly_demands", "billing_date": "2015-01-01", "decrease": "3000 kW"}
    assert result(NEW, "grsp.ratchet_demand", **inputs, since=since) == expected
