import random
from datetime import date, timedelta

import pytest

from ratebook.errors import InputError
from tests.impact.cycles import compared, totals

RATCHET = """
tables:
  history:
    history: yes
    columns: {month: date, peak: kW}
    rows: [[month, peak], [2025-08-01, 100], [2026-08-01, 300]]
formulas:
  bill:
    inputs: {day: date, past: {table: history}}
    charges: {demand: "ratchet(past.peak, day, 11 mo) * 10 $/kW"}
examples:
  shop: {of: bill, given: {day: DAY, past: history}, expect: EXPECTED}
"""


def test_a_ratchet_sees_the_same_history_under_both_cycles(tmp_path):
    old = RATCHET.replace("DAY", "2026-03-01").replace("EXPECTED", "$1000")
    new = RATCHET.replace("DAY", "2027-03-01").replace("EXPECTED", "$3000")
    assert totals(compared(tmp_path, old, new)) == {"Shop": (3000, 3000)}


def tariff(chance, year):
    """The same rates for the same `chance`; what belongs to the cycle is written for its `year`."""
    first, last = chance.randint(2, 28), chance.randint(1, 27)
    past = (f"[{year}-{month:02}-01, {chance.randint(1, 900)}]" for year in (2021, 2022) for month in (2, 7))
    return f"""
calendars:
  tou:
    holidays: {{Fixed: July {first}, Moving: last Monday of May}}
    observed: {{Sunday: Monday}}
    seasons: {{summer: June {first} to September {last}, winter: September {last + 1} to June {first - 1}}}
    periods: {{Peak: {{days: Monday to Friday, hours: "0{chance.randint(1, 9)}:00 to 20:00", holidays: no}}}}
    otherwise: Other
values:
  step_day: {year}-07-01
  cutoff: 2020-06-15
tables:
  history:
    history: yes
    columns: {{month: date, peak: kW}}
    rows: [[month, peak], {", ".join(past)}]
  yearly: {{key: year, columns: {{year: number, rate: $/h}}, rows: [[year, rate], [{year}, 0.37]]}}
  dated: {{key: start, columns: {{start: date, fee: $}}, rows: [[start, fee], [{year}-01-01, 4]]}}
formulas:
  bill:
    inputs: {{day: date, joined: {{unit: date, history: yes}}}}
    steps: {{year: year_of(day)}}
    charges:
      peak: hours_in(tou, "Peak", day) * yearly[year].rate
      other: hours_in(tou, "Other", day) * 0.11 $/h
      daily: days_in(day) * 1.5 $/day
      seasonal: if season_of(tou, day) == "summer" then $7 else $3
      demand: ratchet(history.peak, day, {chance.randint(11, 60)} mo) * 2 $/kW
      loyalty: months_between(joined, day) * -0.05 $/mo
      stepped: if day >= step_day then $9 else $8
      grandfathered: if joined < cutoff then $1 else $2
      first_year: if year == {year} then $5 else $50
      annual: dated[date(year, 1, 1)].fee
"""


@pytest.mark.parametrize("seed", range(8))
def test_equal_rates_give_equal_bills_whatever_the_dates(tmp_path, seed):
    chance = random.Random(seed)
    years = sorted(chance.sample(range(2023, 2030), 2))
    old, new = (tariff(random.Random(seed), year) for year in years)
    first = date(years[0] - 1, 1, 1)
    days = [first + timedelta(chance.randint(0, (date(years[1], 12, 31) - first).days)) for _ in range(25)]
    joined = (date(2019, 1, 1) + timedelta(chance.randint(0, 1000)) for _ in range(99))
    rows = "".join(f"{day},{day},{next(joined)}\n" for day in {*days, date(2024, 2, 29)})
    found = compared(tmp_path, old, new, "customer,day,joined\n" + rows, years=years)
    assert len(found.charges) == 10
    assert [c for customer in found.customers for c in customer.charges if c.change] == []
    assert len({customer.total.old for customer in found.customers}) > 15


BY_YEAR = """
tables:
  rates: {key: year, columns: {year: number, rate: $}, rows: [[year, rate], ROWS]}
formulas:
  bill:
    inputs: {year: fiscal year}
    charges: {flat: "rates[year].rate"}
"""


@pytest.mark.parametrize("rows", [("[2026, 10]", "[2027, 12]"), ("[2026, 10], [2027, 12]",) * 2])
def test_each_cycle_bills_at_the_rates_of_its_own_year(tmp_path, rows):
    old, new = (BY_YEAR.replace("ROWS", each) for each in rows)
    found = compared(tmp_path, old, new, "customer,year\nBefore,2024\nOld,2026\nNew,2027\n")
    assert totals(found) == {"Before": (10, 12), "Old": (10, 12), "New": (10, 12)}


@pytest.mark.parametrize(
    ("days", "outcome"),
    [
        ("2/3/2026 2/20/2026", 56),
        ("2/3/2026 20/2/2026", 59),
        ("2/1/2026 4/1/2026", 58),
        ("1/2/2026 1/4/2026", 58),
        ("2/3/2026 4/5/2026", "is ambiguous"),
        ("2/3/2026 2/20/2026 20/2/2026", "is ambiguous"),
    ],
)
def test_the_rows_show_which_part_of_a_date_is_the_month(tmp_path, days, outcome):
    daily = "formulas: {bill: {inputs: {day: date}, charges: {c: days_in(day) * 1 $/day}}}"
    rows = "customer,day\n" + "".join(f"A,{day}\n" for day in days.split())
    if isinstance(outcome, str):
        with pytest.raises(InputError, match=outcome):
            compared(tmp_path, daily, customers=rows)
    else:
        assert totals(compared(tmp_path, daily, customers=rows)) == {"A": (outcome, outcome)}
