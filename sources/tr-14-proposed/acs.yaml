code: ACS

values:
  scheduling_long_term: 0.254 $/kW/mo
  # The filing derives short-term rates from the long-term rate for reactive supply only. These follow the same
  # formulas loosely, so the relation is checked but not printed.
  scheduling_days_1_to_5:
    value: 0.012 $/kW/day
    formula: scheduling_long_term * 12 mo / (260 day)
  scheduling_day_6_on:
    value: 0.008 $/kW/day
    formula: scheduling_long_term * 12 mo / (364 day)
  scheduling_hourly:
    value: 0.73 mills/kWh
    formula: scheduling_long_term * 12 mo / (4160 h)

  gsr_determinant:
    value: 497998 MW*mo
    symbol: bd
    means: >-
      The average of the GSR Service billing determinants forecast for FY {{ cycle.first_year }} and
      FY {{ cycle.last_year }}, each the sum of
      its 12 months.

  frequency: 60 Hz
  regulation: 0.12 mills/kWh

  band_1_share: 1.5 %
  band_1_floor: 2 MW
  band_2_share: 7.5 %
  band_2_floor: 10 MW
  band_2_charge: 110 %
  band_2_credit: 90 %
  band_2_penalty: {value: 10 %, formula: band_2_charge - 100 %}
  band_3_charge: 125 %
  band_3_credit: 75 %
  persistent_markup: 125 %
  persistent_floor: 100 mills/kWh
  testing_period: 90 day

  spinning: 10.86 mills/kWh
  spinning_on_default: {value: 12.49 mills/kWh, formula: 115 % * spinning}
  supplemental: 9.95 mills/kWh
  supplemental_on_default: {value: 11.44 mills/kWh, formula: 115 % * supplemental}

  variable_threshold: 200 kW
  wind_regulating: 0.08 $/kW/mo
  wind_following: 0.36 $/kW/mo
  wind_imbalance_30_60: 0.70 $/kW/mo
  wind_imbalance_30_30: 0.39 $/kW/mo
  wind_imbalance_uncommitted: 0.95 $/kW/mo
  solar_regulating: 0.04 $/kW/mo
  solar_following: 0.21 $/kW/mo
  replacement_share: 95 %
  inc_credit: {value: 7.30 $/kW/mo, symbol: CR, means: "The *inc* rate in {{ ref(credit-rate) }}."}
  dec_credit: {value: 0.60 $/kW/mo, symbol: CR, means: "The *dec* rate in {{ ref(credit-rate) }}."}
  short_purchase_term: 2 mo
  meeting_notice: 15 day
  comment_period: 15 day
  decision_period: 30 day

  dispatchable_threshold: 3 MW
  dispatchable_deadband: 2 MW
  frequency_excursion: 68 mHz
  # An uncertain reading: the transcription does not show clearly which pair of rates is the old one.
  dispatchable_inc: 22.74 mills/kW
  dispatchable_dec: 2.71 mills/kW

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
  # Balancing service for one wind plant.
  monthly_bill:
    symbol: Monthly Bill
    inputs:
      nameplate: {unit: kW, symbol: Nameplate, min: 0 kW}
      highest_output: {unit: kW, symbol: Highest Output, min: 0 kW}
      election: {unit: [30/60, 30/30, uncommitted], symbol: Scheduling Commitment, default: uncommitted}
      installed: {unit: [all, some, none], symbol: Units Installed, default: all}
    steps:
      billing_factor:
        formula: >-
          if installed == "all" then max(nameplate, highest_output)
          else if installed == "some" then highest_output else 0
        unit: kW
        symbol: Billing Factor
      imbalance_rate:
        formula: >-
          if election == "30/60" then wind_imbalance_30_60
          else if election == "30/30" then wind_imbalance_30_30
          else wind_imbalance_uncommitted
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
    formula: cost / reserve
    unit: $/MW/mo
  type_1_charge:
    symbol: Type 1 Charge
    inputs:
      cost: {unit: $/mo, symbol: Plan Acq, means: The whole cost of the capacity bought for the month.}
      total:
        unit: kW
        symbol: Total BF
        means: The *inc* reserve requirements of all variable energy resources for all of Base Service in that month.
      factor:
        unit: kW
        symbol: Billing Factor
        means: The resource's own *inc* reserve requirement for all of Base Service in that month.
    formula: (cost / total) * factor
    unit: $/mo
    round: 2
  type_2_charge:
    symbol: Type 2 Charge
    inputs:
      variable_charges:
        unit: $
        symbol: VERBS Charges
        means: "All charges at the Base Service rates in {{ ref(wind-rates) }} for the month of the purchase."
      dispatchable_charges:
        unit: $
        symbol: DERBS Charges
        means: "All *inc* and *dec* charges under {{ ref(dispatchable-balancing) }} for that month."
      purchases: {unit: $/mo, symbol: Purchases, means: The whole cost of the capacity bought to replace the FCRPS.}
      total:
        unit: kW
        symbol: Total BF
        means: The *inc* reserve requirements of all variable energy resources for all of Base Service in that month.
      factor:
        unit: kW
        symbol: Billing Factor
        means: The resource's own *inc* reserve requirement for all of Base Service in that month.
    steps:
      share:
        formula: variable_charges / (variable_charges + dispatchable_charges)
        unit: "%"
        symbol: VERBS %
        means: This service's share of the month's balancing charges.
      cost: {formula: replacement_share * purchases, unit: $/mo, symbol: Cost, means: The cost to be recovered.}
    formula: (share * cost / total) * factor
    unit: $/mo
    round: 2
  type_3_charge:
    symbol: Type 3 Charge
    inputs:
      cost: {unit: $/mo, symbol: Aug Cost, means: The whole cost of the capacity added for Full Service customers.}
      total:
        unit: kW
        symbol: Svc BF
        means: "The month's billing factors under {{ ref(wind-billing-factor) }} of all resources that take Full Service."
      factor: {unit: kW, symbol: Billing Factor, means: The resource's own billing factor under that section.}
    formula: (cost / total) * factor
    unit: $/mo
    round: 2
  inc_credit_adjustment:
    symbol: Inc Cr Adj
    inputs:
      reduction:
        unit: kW
        symbol: Reduction
        means: The month's average hourly *inc* reserves forecast, less the average that the FCRPS provided.
        min: 0 kW
      ratio:
        unit: number
        symbol: BF Ratio
        means: "The resource's share of all the billing factors under {{ ref(wind-billing-factor) }}."
        min: 0
        max: 1
    formula: reduction * inc_credit * ratio
    unit: $/mo
    round: 2
  dec_credit_adjustment:
    symbol: Dec Cr Adj
    inputs:
      reduction:
        unit: kW
        symbol: Reduction
        means: The month's average hourly *dec* reserves forecast, less the average that the FCRPS provided.
        min: 0 kW
      ratio:
        unit: number
        symbol: BF Ratio
        means: "The resource's share of all the billing factors under {{ ref(wind-billing-factor) }}."
        min: 0
        max: 1
    formula: reduction * dec_credit * ratio
    unit: $/mo
    round: 2
  balancing_credit:
    symbol: Credit
    inputs:
      inc_reduction: {unit: kW, symbol: Inc Reduction, means: The Reduction of *inc* reserves., min: 0 kW}
      dec_reduction: {unit: kW, symbol: Dec Reduction, means: The Reduction of *dec* reserves., min: 0 kW}
      ratio: {unit: number, symbol: BF Ratio, min: 0, max: 1}
      base_charge:
        unit: $/mo
        symbol: Base Charge
        means: "The resource's whole charge for the month at the rates in {{ ref(wind-rates) }}."
        min: 0 $/mo
    steps:
      inc: {formula: "inc_credit_adjustment(inc_reduction, ratio)", symbol: Inc Cr Adj}
      dec: {formula: "dec_credit_adjustment(dec_reduction, ratio)", symbol: Dec Cr Adj}
    formula: min(inc + dec, base_charge)
    unit: $/mo
    round: 2
    at_least: 0
    at_most: base_charge

  dispatchable_charge:
    symbol: Charge for the Hour
    period: hour
    inputs:
      under: {unit: MW, symbol: Under-generation, min: 0 MW}
      over: {unit: MW, symbol: Over-generation, min: 0 MW}
    charges:
      incremental: {formula: "max(under - dispatchable_deadband, 0) * dispatchable_inc", symbol: Incremental Reserves}
      decremental: {formula: "max(over - dispatchable_deadband, 0) * dispatchable_dec", symbol: Decremental Reserves}
  dispatchable_type_2_charge:
    symbol: Type 2 Charge
    inputs:
      variable_charges:
        unit: $
        symbol: VERBS Charges
        means: "All charges at the Base Service rates in {{ ref(wind-rates) }} for the month of the purchase."
      dispatchable_charges:
        unit: $
        symbol: DERBS Charges
        means: "All *inc* and *dec* charges under {{ ref(dispatchable-balancing) }} for that month."
      purchases: {unit: $/mo, symbol: Purchases, means: The whole cost of the *inc* capacity bought to replace the FCRPS.}
      total:
        unit: kW
        symbol: Total BF
        means: "All *inc* billing factors under {{ ref(inc-billing-factor) }} for the period of the purchase."
      factor: {unit: kW, symbol: Billing Factor, means: The resource's own *inc* billing factor for that period.}
    steps:
      share:
        formula: dispatchable_charges / (variable_charges + dispatchable_charges)
        unit: "%"
        symbol: DERBS %
        means: This service's share of the month's balancing charges.
      cost: {formula: replacement_share * purchases, unit: $/mo, symbol: Cost, means: The cost to be recovered.}
    formula: (share * cost / total) * factor
    unit: $/mo
    round: 2

examples:
  gsr_quarter:
    title: A quarter with no true-ups
    of: gsr_rate
    given: {n: 2500000 $, u: 0 $, z: 0 $, s: 1000 MW*mo}
    expect: 0.020 $/kW/mo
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
    expect: 139000.00 $
    illustrative: yes
  supplemental_purchase:
    title: Reserves bought for three months
    of: supplemental_service_rate
    given: {cost: 900000 $, reserve: 150 MW*mo}
    expect: 6000 $/MW/mo
    illustrative: yes
  planned_purchase:
    title: A planned purchase
    of: type_1_charge
    given: {cost: 300000 $/mo, total: 750000 kW, factor: 18000 kW}
    expect: 7200.00 $/mo
    illustrative: yes
  replacement_purchase:
    title: A replacement purchase
    of: type_2_charge
    given:
      variable_charges: 4800000 $
      dispatchable_charges: 200000 $
      purchases: 500000 $/mo
      total: 750000 kW
      factor: 18000 kW
    expect: 10944.00 $/mo
    illustrative: yes
  full_service_purchase:
    title: A purchase for Full Service
    of: type_3_charge
    given: {cost: 240000 $/mo, total: 600000 kW, factor: 100000 kW}
    expect: 40000.00 $/mo
    illustrative: yes
  inc_shortfall:
    title: A shortfall of inc reserves
    of: inc_credit_adjustment
    given: {reduction: 50000 kW, ratio: 0.025}
    expect: 9125.00 $/mo
    illustrative: yes
  dec_shortfall:
    title: A shortfall of dec reserves
    of: dec_credit_adjustment
    given: {reduction: 80000 kW, ratio: 0.025}
    expect: 1200.00 $/mo
    illustrative: yes
  dispatchable_hour:
    title: An hour with errors in both directions
    of: dispatchable_charge
    given: {under: 9 MW, over: 5 MW}
    expect: 167.31 $
    illustrative: yes
  dispatchable_replacement:
    title: A replacement purchase
    of: dispatchable_type_2_charge
    given:
      variable_charges: 4800000 $
      dispatchable_charges: 200000 $
      purchases: 500000 $/mo
      total: 8000000 kW
      factor: 400000 kW
    expect: 950.00 $/mo
    illustrative: yes
  reserves_in_default:
    title: A month of both operating reserves, after a default
    of: reserve_bill
    given: {spinning_requirement: 2160 MWh, supplemental_requirement: 2160 MWh, defaulted: yes}
    expect: 51688.80 $
    illustrative: yes
  solar_plant:
    title: A month's bill for a solar plant
    of: solar_bill
    given: {solar_nameplate: 20000 kW, solar_output: 19000 kW}
    expect: 5000.00 $
    illustrative: yes
  wind_30_60:
    title: The same plant with 30/60 committed scheduling
    of: monthly_bill
    given: {nameplate: 100000 kW, highest_output: 98000 kW, election: 30/60}
    expect: 114000.00 $
    illustrative: yes
  wind_30_30:
    title: The same plant with 30/30 committed scheduling
    of: monthly_bill
    given: {nameplate: 100000 kW, highest_output: 98000 kW, election: 30/30}
    expect: 83000.00 $
    illustrative: yes
  capped_credit:
    title: Shortfalls whose credits pass the month's charge
    of: balancing_credit
    given: {inc_reduction: 750000 kW, dec_reduction: 200000 kW, ratio: 0.025, base_charge: 139000 $/mo}
    steps: {inc: 136875.00 $/mo, dec: 3000.00 $/mo}
    expect: 139000.00 $/mo
    illustrative: yes
