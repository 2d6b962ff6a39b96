"""A year's bills against NREL's System Advisor Model, which shares no code with ours.

SAM's year begins on a Monday, with no leap day, holidays or daylight saving: so does 2018 in Arizona.
It does not round charges, so ours are compared before they are rounded.
"""

import random
from datetime import date, datetime, timedelta
from fractions import Fraction

import pytest
from PySAM import Utilityrate5

from ratebook.calc.terms import Trace
from ratebook.sources.own_files import read_like
from ratebook.sources.storage import SourceFile

YAML = """
calendars:
  tou:
    seasons: {summer: June 1 to September 30, winter: October 1 to May 31}
    periods:
      Peak: {days: Monday to Friday, hours: "14:00 to 20:00", season: summer}
      Shoulder: {days: Monday to Friday, hours: "07:00 to 22:00"}
    otherwise: Night
tables:
  meter:
    columns: {at: hour, kwh: kWh}
    rows: [[at, kwh], ["2018-01-01 00:00", 0]]
  blocks:
    columns: {block: {type: band, unit: kWh}, rate: $/kWh}
    rows:
      [[block, rate], [First 15000 kWh, 0.09137], [Next 10000 kWh, 0.07412], [Over 25000 kWh, 0.06003]]
  periods:
    columns: {name: text, energy: $/kWh, demand: $/kW}
    rows: [[name, energy, demand], [Peak, 0.21345, 11.25], [Shoulder, 0.11711, 3.17], [Night, 0.05209, 0]]
formulas:
  bill:
    inputs: {reads: {table: meter}, month: date, window: min}
    steps:
      billed: during(reads, month)
      in_blocks: tiers(blocks.block, energy(billed.kwh), blocks.rate)
      by_period: sum(energy(in_period(billed, tou, p.name).kwh) * p.energy for p in periods)
      demand_by_period:
        sum(peak_demand(in_period(billed, tou, p.name).kwh, window) * p.demand for p in periods)
      demand: peak_demand(billed.kwh, window) * $8.43/kW
      ratcheted: max(demand, 80 % * ratchet(reads.kwh, month, 11 mo, window) * $8.43/kW)
    formula: demand
"""
UNLIMITED = 1e38
ONE_PERIOD = [[1] * 24] * 12
WEEKDAYS = [
    [1 if 6 <= month <= 9 and 14 <= hour < 20 else 2 if 7 <= hour < 22 else 3 for hour in range(24)]
    for month in range(1, 13)
]
WEEKENDS = [[3] * 24] * 12
FLAT = {
    "ur_ec_tou_mat": [
        [1, 1, 15000, 0, 0.09137, 0],
        [1, 2, 25000, 0, 0.07412, 0],
        [1, 3, UNLIMITED, 0, 0.06003, 0],
    ],
    "ur_dc_tou_mat": [[1, 1, UNLIMITED, 0]],
    **{f"ur_{kind}_sched_{days}": ONE_PERIOD for kind in ("ec", "dc") for days in ("weekday", "weekend")},
}
TIME_OF_USE = {
    "ur_ec_tou_mat": [[n, 1, UNLIMITED, 0, rate, 0] for n, rate in enumerate((0.21345, 0.11711, 0.05209), 1)],
    "ur_dc_tou_mat": [[n, 1, UNLIMITED, rate] for n, rate in enumerate((11.25, 3.17, 0), 1)],
    **{f"ur_{kind}_sched_weekday": WEEKDAYS for kind in ("ec", "dc")},
    **{f"ur_{kind}_sched_weekend": WEEKENDS for kind in ("ec", "dc")},
}
RATCHET = {
    "ur_enable_billing_demand": 1,
    "ur_billing_demand_minimum": 0,
    "ur_billing_demand_lookback_period": 11,
    "ur_billing_demand_lookback_percentages": [[80, 1]] * 12,
    "ur_dc_billing_demand_periods": [[1, 1]],
    "ur_yearzero_usage_peaks": [0] * 12,
}


def sam(load, rates):
    model = Utilityrate5.new()
    settings = {
        "analysis_period": 1,
        "inflation_rate": 0,
        "system_use_lifetime_output": 0,
        "degradation": [0],
        "gen": [0] * len(load),
        "load": load,
        "rate_escalation": [0],
        "ur_metering_option": 0,
        "ur_dc_enable": 1,
        "ur_dc_flat_mat": [[month, 1, UNLIMITED, 8.43] for month in range(12)],
    }
    for name, value in (settings | rates).items():
        model.value(name, value)
    model.execute()
    return model.Outputs.export()


@pytest.mark.parametrize("minutes", [60, 15])
def test_twelve_bills_agree_to_the_cent(lab, minutes):
    chance, start = random.Random(minutes), datetime(2018, 1, 1)
    stamps = [start + timedelta(minutes=n * minutes) for n in range(8760 * 60 // minutes)]
    by_month = (1.0, 0.6, 0.5, 0.7, 1.1, 1.6, 2.0, 1.9, 1.3, 0.8, 0.6, 0.9)
    use = [round(chance.uniform(10, 50) * by_month[at.month - 1] * minutes / 60, 3) for at in stamps]
    load = [kwh * 60 / minutes for kwh in use]
    flat, timed, ratcheted = (sam(load, rates) for rates in (FLAT, TIME_OF_USE, FLAT | RATCHET))
    theirs = {
        "in_blocks": flat["year1_monthly_ec_charge_without_system"],
        "by_period": timed["year1_monthly_ec_charge_without_system"],
        "demand_by_period": timed["year1_monthly_dc_tou_without_system"],
        "demand": flat["year1_monthly_dc_fixed_without_system"],
        "ratcheted": ratcheted["year1_monthly_dc_fixed_without_system"],
    }
    assert theirs["ratcheted"][10] > 2 * theirs["demand"][10]

    book = lab.write(YAML, effective="2018-01-01", expires="2018-12-31", time_zone="America/Phoenix").book
    [bill] = book.formulas()
    export = "at,kwh\n" + "".join(
        f"{at:%m/%d/%Y %I:%M %p},{kwh}\n" for at, kwh in zip(stamps, use, strict=True)
    )
    reads, _ = read_like(bill.inputs[0].type.table, SourceFile("meter.csv", export.encode()))
    given = {"reads": reads, "window": Fraction(minutes, 60)}
    ours = [bill.frame(given | {"month": date(2018, month, 1)}, Trace()).variables for month in range(1, 13)]
    for charge, amounts in theirs.items():
        assert [float(steps[charge]) for steps in ours] == pytest.approx(amounts, abs=0.0001), charge
