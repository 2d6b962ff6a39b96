code: ACS

values:
  scheduling_long_term: 0.203 $/kW/mo
  # The filing derives short-term rates from the long-term rate for reactive supply only. These follow the same
  # formulas loosely, so the relation is checked but not printed.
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

  gsr_determinant:
    value: 470532 MW*mo
    symbol: bd
    means: >-
      The average of the GSR Service billing determinants forecast for FY {{ cycle.first_year }} and
      FY {{ cycle.last_year }}, each the sum of
      its 12 months.

formulas:
  gsr_rate:
    symbol: Long-Term Service Rate
    inputs:
      n:
        unit: $
        symbol: N_q
        means: The non-Federal GSR cost that BPA expects beforehand to pay in the relevant quarter at FERC-approved rates.
      u:
        unit: $
        symbol: U_{q-1}
        means: >-
          A true-up for non-Federal GSR costs paid in earlier quarters but left out of their rates, less any refunds
          to BPA. It is zero for the rate that takes effect on {{ cycle.effective }}.
      z:
        unit: $
        symbol: Z_{q-1}
        means: >-
          A true-up for self-supply that earlier quarters' rates understated or overstated: the misstated megawatts
          times the GSR rate then in effect. It is zero for the rate that takes effect on {{ cycle.effective }}.
      s:
        unit: MW*mo
        symbol: S_q
        means: The billing demand that approved self-supply is expected beforehand to remove in the relevant quarter.
    formula: 4 * (n + u + z) / (gsr_determinant - 4 * s)
    unit: $/kW/mo
    round: 3
  gsr_days_1_to_5:
    symbol: Daily Rate
    inputs:
      long_term:
        unit: $/kW/mo
        symbol: Long-Term Service Rate
        means: "The rate set under {{ ref(gsr-long-term) }}."
    formula: long_term * (12 mo / (52 week * 5 day/week))
    unit: $/kW/day
    round: 3
  gsr_day_6_on:
    symbol: Daily Rate
    inputs:
      long_term:
        unit: $/kW/mo
        symbol: Long-Term Service Rate
        means: "The rate set under {{ ref(gsr-long-term) }}."
    formula: long_term * (12 mo / (52 week * 7 day/week))
    unit: $/kW/day
    round: 3
  # The filing's factor of 1,000 mills is the conversion to the declared unit.
  gsr_hourly:
    symbol: Hourly Rate
    inputs:
      long_term:
        unit: $/kW/mo
        symbol: Long-Term Service Rate
        means: "The rate set under {{ ref(gsr-long-term) }}."
    formula: long_term * (12 mo / (52 week * 5 day/week * 16 h/day))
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
    title: Days 1 through 5
    of: gsr_days_1_to_5
    given: {long_term: 0.210 $/kW/mo}
    expect: 0.010 $/kW/day
    illustrative: yes
  gsr_later_days:
    title: Day 6 and beyond
    of: gsr_day_6_on
    given: {long_term: 0.210 $/kW/mo}
    expect: 0.007 $/kW/day
    illustrative: yes
  gsr_one_hour:
    title: Hourly service
    of: gsr_hourly
    given: {long_term: 0.210 $/kW/mo}
    expect: 0.61 mills/kWh
    illustrative: yes
