"""Twelve bills from a year of 15-minute readings: python -m benchmarks.meter"""

import random
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from benchmarks.measuring import RATEBOOK, best, plain_pass, ratio, run

CYCLE = """
format: 1
title: Rates
effective: 2027-01-01
expires: 2027-12-31
time_zone: America/Los_Angeles
documents: [gs]
"""
SCHEDULE = """
calendars:
  tou:
    holidays: {Independence Day: July 4, Thanksgiving: fourth Thursday of November}
    periods: {Peak: {days: Monday to Friday, hours: "16:00 to 21:00", holidays: no}}
    otherwise: Other
tables:
  meter:
    columns: {at: hour, kwh: kWh}
    rows: [[at, kwh], ["2027-01-01 00:00", 0]]
formulas:
  bill:
    inputs: {reads: {table: meter}, month: date}
    steps:
      billed: during(reads, month)
      peak: in_period(billed, tou, "Peak")
    charges:
      peak_energy: energy(peak.kwh) * $0.21/kWh
      other_energy: (energy(billed.kwh) - energy(peak.kwh)) * $0.08/kWh
      peak_hours: peak_demand(peak.kwh, 30 min) * $11/kW
      demand: max(peak_demand(billed.kwh, 15 min), 80 % * ratchet(reads.kwh, month, 11 mo, 15 min)) * $8/kW
  year:
    inputs: {reads: {table: meter}}
    formula: sum(bill(reads, date(2027, month, 1)) for month in [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])
"""


def write_inputs(folder):
    (cycle := folder / "sources" / "metered").mkdir(parents=True)
    for name, text in (("cycle.yaml", CYCLE), ("gs.yaml", SCHEDULE), ("gs.md", "# General Service\n")):
        (cycle / name).write_text(text)
    chance, zone = random.Random(1), ZoneInfo("America/Los_Angeles")
    start = datetime(2027, 1, 1, tzinfo=zone).astimezone(UTC)
    stamps = ((start + timedelta(minutes=15 * n)).astimezone(zone) for n in range(365 * 96))
    rows = (f"{at:%m/%d/%Y %I:%M %p},{chance.uniform(5, 90):.3f}\n" for at in stamps)
    (folder / "meter.csv").write_text("Interval Start,Usage (kWh)\n" + "".join(rows))


def benchmark(folder):
    write_inputs(folder)
    cost = best(folder, *RATEBOOK, "calc", "metered", "gs.year", "reads=@meter.csv")
    yield ratio("Twelve bills from 35,040 readings", cost.seconds, plain_pass(folder), 0.1)


if __name__ == "__main__":
    run(benchmark)
