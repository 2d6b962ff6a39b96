code: ACS
values:
  scheduling_long_term: 0.203 $/kW/mo
  # The filing derives short-term rates this way for reactive supply only; these follow it loosely.
  scheduling_days_1_to_5:
    value: 0.010 $/kW/day
    formula: scheduling_long_term * 12 mo / (260 day)
    departs: {by: 0.001 $/kW/day, because: Published figure; the filing gives no derivation.}
  scheduling_day_6_on:
    value: 0.006 $/kW/day
    formula: scheduling_long_term * 12 mo / (364 day)
    departs: {by: -0.001 $/kW/day, because: Published figure; the filing gives no derivation.}
  scheduling_hourly:
    value: 0.59 mills/kWh
    formula: scheduling_long_term * 12 mo / (4160 h)
  billing_determinant:
    value: 470,532 MW*mo
    symbol: bd
    means: >-
      The average of the GSR billing determinants forecast for FY {{ cycle.first_year }} and FY {{ cycle.last_year }},
      each the total of 12 monthly determinants.

formulas:
  gsr_rate:
    symbol: Long-Term Service Rate
    inputs:
      n:
        unit: $
        symbol: N_q
        means: The non-Federal GSR cost that BPA-TS expects, beforehand, to pay in the relevant quarter at FERC-approved rates.
      u:
        unit: $
        symbol: U_{q-1}
        means: >-
          The true-up for non-Federal GSR cost: what was paid in earlier quarters but left out of their rates, less
          any refunds to BPA-TS.
      z:
        unit: $
        symbol: Z_{q-1}
        means: >-
          The true-up for self-supply: the megawatts by which earlier quarters' rates under- or overstated it, times the
          GSR rate then in effect.
      s:
        unit: MW*mo
        symbol: S_q
        means: The fall in billing demand expected, beforehand, from approved self-supply in the relevant quarter.
    formula: 4 * (n + u + z) / (billing_determinant - 4 * s)
    unit: $/kW/mo
    round: 3
  gsr_days_1_to_5:
    symbol: Rate for Days 1 through 5
    inputs:
      long_term: {unit: $/kW/mo, symbol: Long-Term Service Rate, means: "The rate in {{ ref(reactive-long-term) }}."}
    formula: long_term * 12 mo / (52 week * 5 day/week)
    unit: $/kW/day
    round: 3
  gsr_day_6_on:
    symbol: Rate for Day 6 and Beyond
    inputs:
      long_term: {unit: $/kW/mo, symbol: Long-Term Service Rate, means: "The rate in {{ ref(reactive-long-term) }}."}
    formula: long_term * 12 mo / (52 week * 7 day/week)
    unit: $/kW/day
    round: 3
  # The filing's factor of 1,000 mills is the conversion to the declared unit.
  gsr_hourly:
    symbol: Hourly Rate
    inputs:
      long_term: {unit: $/kW/mo, symbol: Long-Term Service Rate, means: "The rate in {{ ref(reactive-long-term) }}."}
    formula: long_term * 12 mo / (52 week * 5 day/week * 16 h/day)
    unit: mills/kWh
    round: 2

examples:
  gsr_quarter:
    title: A quarter with no true-ups
    of: gsr_rate
    given: {n: 2500000 $, u: 0 $, z: 0 $, s: 1000 MW*mo}
    expect: 0.021 $/kW/mo
    illustrative: yes
  gsr_first_days:
    title: The rate for the first five days
    of: gsr_days_1_to_5
    given: {long_term: 0.250 $/kW/mo}
    expect: 0.012 $/kW/day
    illustrative: yes
  gsr_later_days:
    title: The rate from the sixth day
    of: gsr_day_6_on
    given: {long_term: 0.250 $/kW/mo}
    expect: 0.008 $/kW/day
    illustrative: yes
  gsr_hour:
    title: The hourly rate
    of: gsr_hourly
    given: {long_term: 0.250 $/kW/mo}
    expect: 0.72 mills/kWh
    illustrative: yes
