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

  # The struck years are barely legible. They appear to be those of the rate period before.
  gsr_determinant:
    value: 470532 MW*mo
    symbol: bd
    means: >-
      The average of the GSR Service billing determinants forecast for {{ "FY 2010 and FY 2011" }}, each the sum of
      its 12 months.

  frequency: 60 Hz
  regulation: 0.13 mills/kWh

  band_1_share: 1.5 %
  band_1_floor: 2 MW
  band_2_share: 7.5 %
  band_2_floor: 10 MW
  band_2_charge: 110 %
  band_2_credit: 90 %
  band_3_charge: 125 %
  band_3_credit: 75 %
  persistent_markup: 125 %
  persistent_floor: 100 mills/kWh
  testing_period: 90 day

  spinning: 11.20 mills/kWh
  spinning_on_default: {value: 12.88 mills/kWh, formula: 115 % * spinning}
  supplemental: 9.52 mills/kWh
  supplemental_on_default: {value: 10.95 mills/kWh, formula: 115 % * supplemental}

  variable_threshold: 200 kW
  wind_regulating: 0.08 $/kW/mo
  wind_following: 0.37 $/kW/mo
  wind_imbalance: 0.78 $/kW/mo
  wind_total: {value: 1.23 $/kW/mo, formula: wind_regulating + wind_following + wind_imbalance}
  solar_regulating: 0.04 $/kW/mo
  solar_following: 0.18 $/kW/mo
  solar_total: {value: 0.22 $/kW/mo, formula: solar_regulating + solar_following}
  self_supply_election: 2011-05-01
  recalled_share: 70 %
  pilot_share: 66 %
  administrative_charge:
    value: 134 $/MW/mo
    symbol: Administrative Charge
    means: BPA's charge for administering the service.
  adjustment_notice: 30 day
  short_purchase_term: 2 mo
  meeting_notice: 15 day
  comment_period: 15 day
  decision_period: 30 day

  dispatchable_threshold: 3 MW
  dispatchable_deadband: 2 MW
  # An uncertain reading: the transcription does not show clearly which pair of rates is the old one.
  dispatchable_inc: 14.50 mills/kW
  dispatchable_dec: 3.60 mills/kW

tables:
  imbalance_day:
    title: An illustrative day of Energy Imbalance
    file: acs/imbalance_day.csv
    key: ending
    columns:
      ending: {heading: Hour ending}
      hour: {type: hour, hidden: yes}
      period: {heading: Period, formula: "period_of(grsp.load_hours, hour)"}
      scheduled: {heading: Scheduled, over: Load (MW), unit: MW}
      actual: {heading: Actual, over: Load (MW), unit: MW}
      price: {heading: Index ($/MWh), unit: $/MWh}
      band_1: {heading: Band 1, over: Deviation (MW), unit: MW, formula: "imbalance_band_1(scheduled, actual)"}
      band_2: {heading: Band 2, over: Deviation (MW), unit: MW, formula: "imbalance_band_2(scheduled, actual)"}
      band_3: {heading: Band 3, over: Deviation (MW), unit: MW, formula: "imbalance_band_3(scheduled, actual)"}
      highest: {unit: $/MWh, hidden: yes, formula: max(r.price for r in imbalance_day if r.period == period)}
      lowest: {unit: $/MWh, hidden: yes, formula: min(r.price for r in imbalance_day if r.period == period)}
      ordinary:
        heading: No spill
        over: Charge ($)
        unit: $
        formula: imbalance_charge(scheduled, actual, price, price, highest, lowest, no)
      spill:
        heading: Spill
        over: Charge ($)
        unit: $
        formula: imbalance_charge(scheduled, actual, price, price, highest, lowest, yes)
  persistent_day:
    title: Illustrative hours with a Persistent Deviation
    file: acs/persistent_day.csv
    key: ending
    columns:
      ending: {heading: Hour ending}
      hour: {type: hour, hidden: yes}
      scheduled: {heading: Scheduled (MW), unit: MW}
      actual: {heading: Actual (MW), unit: MW}
      price: {heading: Index ($/MWh), unit: $/MWh}
      deviation: {heading: Deviation (MW), unit: MW, formula: actual - scheduled}
      persistent:
        heading: Persistent
        type: yes/no
        # The hour lies in a run, above or below schedule, that meets any one of the four tests.
        formula: >-
          any(
            any(p.hour == hour for p in runs(t.duration,
              r for r in persistent_day if r.deviation > max(t.share * r.scheduled, t.floor)))
            or any(p.hour == hour for p in runs(t.duration,
              r for r in persistent_day if -r.deviation > max(t.share * r.scheduled, t.floor)))
            for t in grsp.persistence)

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
  # The filing says that this gives mills, but as filed it gives dollars. Declaring mills restores the factor of 1,000.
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

  imbalance_band_1:
    symbol: Band 1
    inputs:
      scheduled: {unit: MW, symbol: Scheduled}
      actual: {unit: MW, symbol: Actual}
    formula: min(abs(actual - scheduled), max(band_1_share * abs(scheduled), band_1_floor))
    unit: MW
  imbalance_band_2:
    symbol: Band 2
    inputs:
      scheduled: {unit: MW, symbol: Scheduled, means: The energy scheduled for the period.}
      actual: {unit: MW, symbol: Actual, means: The energy taken in the period.}
    steps:
      deviation: {formula: abs(actual - scheduled), unit: MW, symbol: Deviation}
      lower: {formula: "max(band_1_share * abs(scheduled), band_1_floor)", unit: MW, symbol: Band 1 Limit}
      upper: {formula: "max(band_2_share * abs(scheduled), band_2_floor)", unit: MW, symbol: Band 2 Limit}
    formula: portion(deviation, lower, upper)
    unit: MW
  imbalance_band_3:
    symbol: Band 3
    inputs:
      scheduled: {unit: MW, symbol: Scheduled}
      actual: {unit: MW, symbol: Actual}
    formula: max(abs(actual - scheduled) - max(band_2_share * abs(scheduled), band_2_floor), 0)
    unit: MW
  # One hour's Bands 2 and 3. A credit is negative, and a negative index "charged" during spill is paid by the customer.
  imbalance_charge:
    symbol: Charge
    inputs:
      scheduled: {unit: MW, symbol: Scheduled}
      actual: {unit: MW, symbol: Actual}
      index: {unit: $/MWh, symbol: Index}
      cost: {unit: $/MWh, symbol: Cost}
      highest: {unit: $/MWh, symbol: Highest Cost}
      lowest: {unit: $/MWh, symbol: Lowest Cost}
      spill: {unit: yes/no, symbol: Spill}
    steps:
      second: {formula: "imbalance_band_2(scheduled, actual) * 1 h", unit: MWh, symbol: Band 2 Energy}
      third: {formula: "imbalance_band_3(scheduled, actual) * 1 h", unit: MWh, symbol: Band 3 Energy}
    cases:
      - when: actual >= scheduled and index >= 0
        then: second * band_2_charge * cost + third * band_3_charge * highest
      - when: actual >= scheduled and index < 0
        then: second * band_2_charge * max(cost, 0) + third * band_3_charge * max(highest, 0)
      - when: actual < scheduled and not spill
        then: -(second * band_2_credit * cost + third * band_3_credit * lowest)
      - when: actual < scheduled and spill
        then: (second + third) * max(-index, 0)
    unit: $
    round: 2
  imbalance_day_charge:
    symbol: Charge for the Day
    inputs:
      readings: {table: imbalance_day, symbol: Hours}
      spilling: {unit: yes/no, symbol: Spill}
    cases:
      - {when: spilling, then: sum(r.spill for r in readings if r.spill != 0)}
      - {otherwise: sum(r.ordinary for r in readings if r.ordinary != 0)}
    unit: $
    round: 2
  band_1_account:
    symbol: Added to the Account
    inputs:
      readings: {table: imbalance_day, symbol: Hours}
      account: {unit: [HLH, LLH], symbol: Account}
      spilling: {unit: yes/no, symbol: Spill, default: no}
    steps:
      above:
        formula: sum(r.band_1 for r in readings if r.period == account and r.actual > r.scheduled) * 1 h
        unit: MWh
        symbol: Above Schedule
      below:
        formula: >-
          if spilling then 0
          else sum(r.band_1 for r in readings if r.period == account and r.actual < r.scheduled) * 1 h
        unit: MWh
        symbol: Below Schedule
    formula: above - below
    unit: MWh
  hours_in_runs:
    symbol: Hours in a Run
    inputs:
      readings: {table: persistent_day, symbol: Hours}
      share: {unit: "%", symbol: Share}
      floor: {unit: MW, symbol: Floor}
      duration: {unit: h, symbol: Duration}
    steps:
      above:
        formula: count(runs(duration, r for r in readings if r.deviation > max(share * r.scheduled, floor)))
        symbol: Above Schedule
      below:
        formula: count(runs(duration, r for r in readings if -r.deviation > max(share * r.scheduled, floor)))
        symbol: Below Schedule
    formula: above + below
  persistent_deviation_charge:
    symbol: Penalty
    inputs:
      readings: {table: persistent_day, symbol: Hours}
      highest: {unit: mills/kWh, symbol: Highest Cost}
    steps:
      energy:
        formula: sum(r.deviation for r in readings if r.persistent and r.deviation > 0) * 1 h
        unit: MWh
        symbol: Excess Energy
      rate: {formula: "max(persistent_markup * highest, persistent_floor)", unit: mills/kWh, symbol: Penalty Rate}
      negative_index:
        formula: sum(r.deviation * r.price for r in readings if r.persistent and r.deviation < 0 and r.price < 0) * 1 h
        unit: $
        symbol: Charge at a Negative Index
    formula: energy * rate + negative_index
    unit: $
    round: 2

  reserve_bill:
    symbol: Operating Reserve Charges
    period: month
    inputs:
      spinning_requirement: {unit: MWh, symbol: Spinning Requirement, min: 0 MWh}
      supplemental_requirement: {unit: MWh, symbol: Supplemental Requirement, min: 0 MWh}
      defaulted: {unit: yes/no, symbol: In Default, default: no}
    charges:
      spinning_charge:
        formula: (if defaulted then spinning_on_default else spinning) * spinning_requirement
        symbol: Spinning Reserve Charge
      supplemental_charge:
        formula: (if defaulted then supplemental_on_default else supplemental) * supplemental_requirement
        symbol: Supplemental Reserve Charge

  solar_bill:
    symbol: Monthly Bill for Solar
    inputs:
      solar_nameplate: {unit: kW, symbol: Solar Nameplate, min: 0 kW}
      solar_output: {unit: kW, symbol: Highest Solar Output, min: 0 kW}
    steps:
      billing_factor: {formula: "max(solar_nameplate, solar_output)", unit: kW, symbol: Billing Factor}
    charges:
      regulating: {formula: billing_factor * solar_regulating * 1 mo, symbol: Regulating Reserves}
      following: {formula: billing_factor * solar_following * 1 mo, symbol: Following Reserves}
  # Balancing service for one wind plant. The election matters only in the next cycle, with which this is compared.
  monthly_bill:
    symbol: Monthly Bill
    inputs:
      nameplate: {unit: kW, symbol: Nameplate, min: 0 kW}
      highest_output: {unit: kW, symbol: Highest Output, min: 0 kW}
      election: {unit: [30/60, 30/30, uncommitted], symbol: Scheduling Commitment, default: uncommitted}
      installed: {unit: [all, some], symbol: Units Installed, default: all}
    steps:
      billing_factor:
        formula: >-
          if installed == "all" then max(nameplate, highest_output)
          else highest_output
        unit: kW
        symbol: Billing Factor
      imbalance_rate:
        formula: wind_imbalance
        unit: $/kW/mo
        symbol: Imbalance Rate
    charges:
      regulating: {formula: billing_factor * wind_regulating * 1 mo, symbol: Regulating Reserves}
      following: {formula: billing_factor * wind_following * 1 mo, symbol: Following Reserves}
      imbalance: {formula: billing_factor * imbalance_rate * 1 mo, symbol: Imbalance Reserves}
  supplemental_service_rate:
    symbol: Rate
    inputs:
      cost:
        unit: $
        symbol: Purchase Cost
        means: All that BPA pays to supply the service, for the months concerned, to the customers committed to it.
      reserve:
        unit: MW*mo
        symbol: Imbalance Reserve
        means: All the imbalance reserves that BPA buys for those customers and months.
    formula: cost / reserve + administrative_charge
    unit: $/MW/mo
  formula_rate_1:
    symbol: Adj Imb Rate
    inputs:
      rate:
        unit: $/kW/mo
        symbol: Imb Rate
        means: "The rate in {{ ref(imbalance-reserves) }}, with any earlier adjustments by Formula Rate I or II."
      cost:
        unit: $/mo
        symbol: Avg Net Cost
        means: The net cost of the replacement capacity, averaged over the months left in the rate period.
      sales:
        unit: kW
        symbol: Avg Sales
        means: The average billing factor that the rate case forecast for those months.
    formula: rate + cost / sales
    unit: $/kW/mo
  formula_rate_2:
    symbol: Adj Imb Rate
    inputs:
      rate:
        unit: $/kW/mo
        symbol: Imb Rate
        means: "The rate in {{ ref(imbalance-reserves) }}, with any earlier adjustments by Formula Rate I or II."
      cost:
        unit: $/mo
        symbol: Avg Cost
        means: The cost of the added capacity, averaged over the months left in the rate period.
      sales:
        unit: kW
        symbol: Avg Sales
        means: The average billing factor that the rate case forecast for those months.
    formula: rate + cost / sales
    unit: $/kW/mo

  dispatchable_charge:
    symbol: Charge for the Hour
    period: hour
    inputs:
      under: {unit: MW, symbol: Under-generation, min: 0 MW}
      over: {unit: MW, symbol: Over-generation, min: 0 MW}
    charges:
      incremental: {formula: "max(under - dispatchable_deadband, 0) * dispatchable_inc", symbol: Incremental Reserves}
      decremental: {formula: "max(over - dispatchable_deadband, 0) * dispatchable_dec", symbol: Decremental Reserves}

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
  first_band:
    title: The Band 1 part of a load above its schedule
    of: imbalance_band_1
    given: {scheduled: 200 MW, actual: 220 MW}
    expect: 3 MW
    illustrative: yes
  twenty_over:
    title: The Band 2 part of a load above its schedule
    of: imbalance_band_2
    given: {scheduled: 200 MW, actual: 220 MW}
    expect: 12 MW
    illustrative: yes
  third_band:
    title: The Band 3 part of a load above its schedule
    of: imbalance_band_3
    given: {scheduled: 200 MW, actual: 220 MW}
    expect: 5 MW
    illustrative: yes
  third_band_hour:
    title: The hour ending 8, which reaches Band 3
    of: imbalance_charge
    given:
      scheduled: 200 MW
      actual: 220 MW
      index: 34 $/MWh
      cost: 34 $/MWh
      highest: 40 $/MWh
      lowest: 21 $/MWh
      spill: no
    expect: 698.80 $
    illustrative: yes
  negative_price_hour:
    title: The hour ending 3, below schedule at a negative index in a Spill Condition
    of: imbalance_charge
    given:
      scheduled: 120 MW
      actual: 106 MW
      index: -4 $/MWh
      cost: -4 $/MWh
      highest: 18 $/MWh
      lowest: -8 $/MWh
      spill: yes
    steps: {second: 8 MWh, third: 4 MWh}
    expect: 48.00 $
    illustrative: yes
  ordinary_day:
    title: The whole day without spill
    of: imbalance_day_charge
    given: {readings: imbalance_day, spilling: no}
    expect: 1738.75 $
    illustrative: yes
  spill_day:
    title: The whole day in a Spill Condition
    of: imbalance_day_charge
    given: {readings: imbalance_day, spilling: yes}
    expect: 2320.75 $
    illustrative: yes
  heavy_hours_account:
    title: The day's Band 1 energy in Heavy Load Hours, without spill
    of: band_1_account
    given: {readings: imbalance_day, account: HLH}
    steps: {above: 23.45 MWh, below: 12.45 MWh}
    expect: 11.00 MWh
    illustrative: yes
  four_hour_run:
    title: Hours that meet the first test
    of: hours_in_runs
    given: {readings: persistent_day, share: 15 %, floor: 20 MW, duration: 4 h}
    steps: {above: 4, below: 4}
    expect: 8
    illustrative: yes
  persistent_morning:
    title: The penalty for those hours
    of: persistent_deviation_charge
    given: {readings: persistent_day, highest: 40 mills/kWh}
    steps: {energy: 142 MWh, negative_index: 510 $}
    expect: 14710.00 $
    illustrative: yes
  wind_plant:
    title: A month's bill for a wind plant
    of: monthly_bill
    given: {nameplate: 100000 kW, highest_output: 98000 kW, election: uncommitted}
    expect: 123000.00 $
    illustrative: yes
  supplemental_purchase:
    title: Reserves bought for three months
    of: supplemental_service_rate
    given: {cost: 900000 $, reserve: 150 MW*mo}
    expect: 6134 $/MW/mo
    illustrative: yes
  replacement_capacity:
    title: A first adjustment
    of: formula_rate_1
    given: {rate: 0.78 $/kW/mo, cost: 200000 $/mo, sales: 4000000 kW}
    expect: 0.83 $/kW/mo
    illustrative: yes
  added_capacity:
    title: A second adjustment
    of: formula_rate_2
    given: {rate: 0.83 $/kW/mo, cost: 120000 $/mo, sales: 4000000 kW}
    expect: 0.86 $/kW/mo
    illustrative: yes
  dispatchable_hour:
    title: An hour with errors in both directions
    of: dispatchable_charge
    given: {under: 9 MW, over: 5 MW}
    expect: 112.30 $
    illustrative: yes
  reserves_in_default:
    title: A month of both operating reserves, after a default
    of: reserve_bill
    given: {spinning_requirement: 2160 MWh, supplemental_requirement: 2160 MWh, defaulted: yes}
    expect: 51472.80 $
    illustrative: yes
  solar_plant:
    title: A month's bill for a solar plant
    of: solar_bill
    given: {solar_nameplate: 20000 kW, solar_output: 19000 kW}
    expect: 4400.00 $
    illustrative: yes
