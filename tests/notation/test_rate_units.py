from fractions import Fraction

import pytest

from ratebook.notation.cells import read_cell
from ratebook.notation.rate_units import unit_in


@pytest.mark.parametrize(
    ("text", "value", "unit"),
    [
        ("$ (0.000669)", "-0.000669", "$"),
        ("0.00186 (I)", "0.00186", ""),
        ("($0.03)/kW‐Mo", "-0.03", "$/kW/mo"),
        ("92.23 cents per therm*", "92.23", "cents/therm"),
        ("$15.59 per 30 Day Month", "15.59", "$/mo"),
        ("$0.85 for each RkVA of lagging demand.", "0.85", "$/kVAr"),
        ("$3.10 per 1,000 gallons", "3.1", "$/kgal"),
        ("$23.23 net per KW", "23.23", "$/kW"),
        ("$1.00 CR", "-1", "$"),
    ],
)
def test_a_cells_figure(text, value, unit):
    figure = read_cell(text)
    assert (figure.printed.value, str(figure.unit)) == (Fraction(value), unit)


@pytest.mark.parametrize("text", ["13.8 kV", "2009 Vintage", "1/1/21", "0-2.2", "$1.00 $2.00"])
def test_what_is_no_figure(text):
    assert read_cell(text) is None


@pytest.mark.parametrize(
    ("head", "unit"),
    [
        ("Energy Charge - $/kWh/Meter/Month", "$/kWh"),
        ("($/kW of Contract Capacity per month)", "$/kW/mo"),
        ("Charge per 12 months max kW", "?/kW"),
        ("Per kW Month", "?/kW/mo"),
        ("per meter, per day:", "?/meter/day"),
        ("First 500 kWh per month", ""),
        ("100 hours of curtailment per year", ""),
        ("Up to 130% of Baseline", ""),
        ("GM/GT-M, as defined per Special Condition 3", ""),
    ],
)
def test_the_unit_that_a_head_states(head, unit):
    assert str(unit_in(head)) == unit
