cite_as: GRSP

values:
  previous_effective: 2009-10-01
  payment_period: 20 day
  cure_period: 30 day
  termination_notice: 60 day
  suspension_notice: 60 day

  utility_delivery: 1.119 $/kW/mo
  metering_factor: 0.79

  failure_floor: 500 mills/kWh
  failure_markup: 150 %
  index_notice: 30 day
  response_time: 10 min

  power_factor_agreements_before: 1995-10-01
  lagging_rate: 0.28 $/kVAr
  leading_rate: 0.24 $/kVAr
  deadband_share: 25 %
  reactive_ratchet_share: 100 %
  ratchet_period: 11 mo

  reservation_fee_due: 30 day

  uic_adder: 100 mills/kWh
  uic_ceiling: 1,000 mills/kWh
  uic_without_cap: 500 mills/kWh

  delivery_voltage: 34.5 kV
  secondary_voltage: 69 kV
  main_grid_voltage: 230 kV
  airline_factor: 1.15
  intra_hour_notice: 90 day
  intra_hour_duration: 3 h

calendars:
  load_hours:
    holidays:
      New Year's Day: January 1
      Memorial Day: last Monday of May
      Independence Day: July 4
      Labor Day: first Monday of September
      Thanksgiving Day: fourth Thursday of November
      Christmas Day: December 25
    observed: {Sunday: Monday}
    periods:
      HLH: {days: Monday to Saturday, hours: "06:00 to 22:00", holidays: no}
    otherwise: LLH

tables:
  persistence:  # Printed as the lists in the definition of Persistent Deviation.
    key: test
    columns:
      test: {heading: Test}
      share: {heading: Share of schedule, unit: "%"}
      floor: {heading: Least deviation, unit: MW}
      duration: {heading: Consecutive hours, unit: h}
    rows:
      - [test, share, floor, duration]
      - [a, 15, 20, 4]
      - [b, 7.5, 10, 6]
      - [c, 1.5, 5, 12]
      - [d, 1.5, 2, 24]
  monthly_demands:
    title: Illustrative monthly demands
    file: grsp/monthly_demands.csv
    key: name
    history: yes
    columns:
      name: {heading: Billing month}
      month: {type: date, hidden: yes}
      demand: {heading: Highest demand (kW), unit: kW}

formulas:
  delivery_charge:
    symbol: Delivery Charge
    inputs:
      load: {unit: kW, symbol: Load, min: 0 kW}
      credit: {unit: kW, symbol: UFT Credit, min: 0 kW, default: 0 kW}
    charges:
      delivery: {formula: "max(load - credit, 0) * utility_delivery * 1 mo", symbol: Utility Delivery}
  failure_to_comply_rate:
    symbol: Penalty Rate
    inputs:
      index: {unit: mills/kWh, symbol: Index}
    formula: max(failure_floor, failure_markup * index)
    unit: mills/kWh
  power_factor_charge:
    symbol: Power Factor Penalty Charge
    period: month
    inputs:
      peak: {unit: kW, symbol: Real Power Peak, min: 0 kW}
      lagging: {unit: kVAr, symbol: HLH Lagging Demand, min: 0 kVAr}
      leading: {unit: kVAr, symbol: LLH Leading Demand, min: 0 kVAr}
      lagging_ratchet: {unit: kVAr, symbol: Lagging Ratchet, min: 0 kVAr, default: 0 kVAr}
      leading_ratchet: {unit: kVAr, symbol: Leading Ratchet, min: 0 kVAr, default: 0 kVAr}
      exported: {unit: yes/no, symbol: Power Flowed to the FCRTS, default: no}
    steps:
      deadband: {formula: deadband_share * peak * 1 kVAr/kW, unit: kVAr, symbol: Deadband}
    charges:
      lagging_charge:
        formula: (if exported then lagging_ratchet else max(lagging - deadband, lagging_ratchet)) * lagging_rate
        symbol: Lagging Charge
      leading_charge:
        formula: (if exported then leading_ratchet else max(leading - deadband, leading_ratchet)) * leading_rate
        symbol: Leading Charge
  uic_rate:
    symbol: UIC Rate
    inputs:
      price_cap: {unit: mills/kWh, symbol: Price Cap, min: 0 mills/kWh}
      capped: {unit: yes/no, symbol: Cap in Force, default: yes}
    cases:
      - {when: capped, then: "min(uic_adder + price_cap, uic_ceiling)"}
      - {otherwise: uic_without_cap}
    unit: mills/kWh
    at_most: uic_ceiling
  adjustment_line:
    symbol: Line Item
    inputs:
      amount: {unit: $, symbol: ACS Amount}
      revenue: {unit: $, symbol: Forecast Revenue}
      charge: {unit: $, symbol: Service Charge}
    steps:
      percentage: {formula: amount / revenue, unit: "%", symbol: ACS Percentage}
    formula: percentage * charge
    unit: $
    round: 2
  heavy_load_hours:
    symbol: HLH in the Month
    inputs:
      billing_date: {unit: date, symbol: Date}
    formula: hours_in(load_hours, "HLH", billing_date)
    unit: h
  light_load_hours:
    symbol: LLH in the Month
    inputs:
      billing_date: {unit: date, symbol: Date}
    formula: hours_in(load_hours, "LLH", billing_date)
    unit: h
  ratchet_demand:
    symbol: Ratchet Demand
    inputs:
      demands: {table: monthly_demands, symbol: Demands}
      billing_date: {unit: date, symbol: Billing Month}
      decrease: {unit: kW, symbol: Decrease of Transmission Demand, min: 0 kW, default: 0 kW}
      since: {unit: mo, symbol: Months Billed Since, min: 0 mo, max: 11 mo, default: 0 mo}
    # The filing does not say how a decrease is reflected. Here it comes off each demand that was set before it.
    steps:
      highest: {formula: "ratchet(demands.demand, billing_date, ratchet_period)", symbol: Highest Demand}
      later: {formula: "ratchet(demands.demand, billing_date, since)", symbol: Highest Since the Decrease}
    formula: max(highest - decrease, later)
    unit: kW

examples:
  partly_prepaid_delivery:
    title: Utility Delivery with a credit
    of: delivery_charge
    given: {load: 18000 kW, credit: 3000 kW}
    expect: 16785.00 $
    illustrative: yes
  high_index:
    title: The rate in an hour of high prices
    of: failure_to_comply_rate
    given: {index: 400 mills/kWh}
    expect: 600 mills/kWh
    illustrative: yes
  reactive_month:
    title: A month at one point
    of: power_factor_charge
    given:
      peak: 40000 kW
      lagging: 14500 kVAr
      leading: 9000 kVAr
      lagging_ratchet: 3000 kVAr
      leading_ratchet: 1200 kVAr
    expect: 1548.00 $
    illustrative: yes
  capped_market:
    title: The rate under a price cap
    of: uic_rate
    given: {price_cap: 750 mills/kWh, capped: yes}
    expect: 850 mills/kWh
    illustrative: yes
  crac_line:
    title: The CRAC line for one service
    of: adjustment_line
    given: {amount: 4100000 $, revenue: 125000000 $, charge: 14000 $}
    expect: 459.20 $
    illustrative: yes
  november_heavy_hours:
    title: A November, with Thanksgiving Day
    of: heavy_load_hours
    given: {billing_date: 2011-11-01}
    expect: 400 h
  november_light_hours:
    title: A November, with the hour gained when daylight time ends
    of: light_load_hours
    given: {billing_date: 2011-11-01}
    expect: 321 h
  january_ratchet:
    title: The ratchet once the previous January has dropped out
    of: ratchet_demand
    given: {demands: monthly_demands, billing_date: 2013-01-01}
    expect: 52000 kW
    illustrative: yes
  decreased_ratchet:
    title: The same month, after a decrease of Transmission Demand in November
    of: ratchet_demand
    given: {demands: monthly_demands, billing_date: 2013-01-01, decrease: 3000 kW, since: 2 mo}
    expect: 50500 kW
    illustrative: yes
