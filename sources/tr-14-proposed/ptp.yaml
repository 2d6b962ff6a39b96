code: PTP

values:
  long_term: 1.540 $/kW/mo
  short_distance_limit: 75 mi
  # The filing derives short-term rates from the long-term rate for reactive supply only. These follow the same
  # formulas loosely, so the relation is checked but not printed.
  days_1_to_5:
    value: 0.071 $/kW/day
    formula: long_term * 12 mo / (260 day)
  day_6_on:
    value: 0.051 $/kW/day
    formula: long_term * 12 mo / (364 day)
  hourly:
    value: 4.43 mills/kWh
    formula: long_term * 12 mo / (4160 h)
    departs: {by: -0.01 mills/kWh, because: Published figure; the filing gives no derivation.}

formulas:
  short_distance_factor:
    symbol: SDD Factor
    inputs:
      distance:
        unit: mi
        symbol: Distance
        means: The circuit miles that the contract specifies, from the paths found in power flow studies.
        min: 0 mi
    cases:
      - when: distance < short_distance_limit
        then: 0.6 + 0.4 * distance / short_distance_limit
      - otherwise: 1
    at_most: 1
    continuous: yes
  monthly_bill:
    symbol: Monthly Bill
    inputs:
      reserved: {unit: kW, symbol: Reserved Capacity, min: 0 kW}
      gsr: {unit: $/kW/mo, symbol: GSR_q, default: 0 $/kW/mo}
      factor: {unit: number, symbol: SDD Factor, min: 0.6, max: 1, default: 1}
      load: {unit: kWh, symbol: Load, min: 0 kWh, default: 0 kWh}
      spinning: {unit: kWh, symbol: Spinning Requirement, min: 0 kWh, default: 0 kWh}
      supplemental: {unit: kWh, symbol: Supplemental Requirement, min: 0 kWh, default: 0 kWh}
    charges:
      transmission: {formula: reserved * factor * long_term * 1 mo, symbol: Transmission}
      scheduling: {formula: reserved * acs.scheduling_long_term * 1 mo, symbol: Scheduling}
      reactive_supply: {formula: reserved * gsr * 1 mo, symbol: Reactive Supply}
      regulation: {formula: load * acs.regulation, symbol: Regulation}
      spinning_reserve: {formula: spinning * acs.spinning, symbol: Spinning Reserve}
      supplemental_reserve: {formula: supplemental * acs.supplemental, symbol: Supplemental Reserve}
  short_term_charge:
    symbol: Transmission Charge
    inputs:
      reserved: {unit: kW, symbol: Reserved Capacity, min: 0 kW}
      term: {unit: day, symbol: Term, min: 1 day, max: 364 day}
    formula: reserved * (min(term, 5 day) * days_1_to_5 + max(term - 5 day, 0) * day_6_on)
    unit: $
    round: 2
  daily_bill:
    symbol: Daily Bill
    period: day
    inputs:
      reserved_daily: {unit: kW, symbol: Reserved Capacity for the Day, min: 0 kW}
      day_number: {unit: number, symbol: Day of the Reservation, min: 1, max: 364}
      gsr: {unit: $/kW/mo, symbol: GSR_q, default: 0 $/kW/mo}
    steps:
      early: {formula: day_number <= 5, symbol: In Days 1 through 5}
    charges:
      transmission:
        formula: reserved_daily * (if early then days_1_to_5 else day_6_on) * 1 day
        symbol: Transmission
      scheduling:
        formula: reserved_daily * (if early then acs.scheduling_days_1_to_5 else acs.scheduling_day_6_on) * 1 day
        symbol: Scheduling
      reactive_supply:
        formula: reserved_daily * (if early then acs.gsr_days_1_to_5(gsr) else acs.gsr_day_6_on(gsr)) * 1 day
        symbol: Reactive Supply
  hourly_bill:
    symbol: Hourly Bill
    period: hour
    inputs:
      reserved_hourly: {unit: kW, symbol: Reserved Capacity for the Hour, min: 0 kW}
      gsr: {unit: $/kW/mo, symbol: GSR_q, default: 0 $/kW/mo}
    charges:
      transmission: {formula: reserved_hourly * hourly * 1 h, symbol: Transmission}
      scheduling: {formula: reserved_hourly * acs.scheduling_hourly * 1 h, symbol: Scheduling}
      reactive_supply: {formula: reserved_hourly * acs.gsr_hourly(gsr) * 1 h, symbol: Reactive Supply}

examples:
  thirty_miles:
    title: A 30-mile path
    of: short_distance_factor
    given: {distance: 30 mi}
    expect: 0.76
    illustrative: yes
  long_term_reservation:
    title: A month of long-term service, with Ancillary Services
    of: monthly_bill
    given:
      reserved: 100000 kW
      gsr: 0.021 $/kW/mo
      factor: 1
      load: 52000000 kWh
      spinning: 1300000 kWh
      supplemental: 1300000 kWh
    steps:
      transmission: 154000.00 $
      scheduling: 25400.00 $
      reactive_supply: 2100.00 $
      regulation: 6240.00 $
      spinning_reserve: 14118.00 $
      supplemental_reserve: 12935.00 $
    expect: 214793.00 $
    illustrative: yes
  one_week:
    title: A one-week reservation, before Ancillary Services
    of: short_term_charge
    given: {reserved: 25000 kW, term: 7 day}
    expect: 11425.00 $
    illustrative: yes
  first_day:
    title: The first day of a reservation
    of: daily_bill
    given: {reserved_daily: 25000 kW, day_number: 1, gsr: 0.021 $/kW/mo}
    expect: 2100.00 $
    illustrative: yes
  sixth_day:
    title: The sixth day of a reservation
    of: daily_bill
    given: {reserved_daily: 25000 kW, day_number: 6, gsr: 0.021 $/kW/mo}
    expect: 1500.00 $
    illustrative: yes
  one_hour:
    title: An hour of hourly service
    of: hourly_bill
    given: {reserved_hourly: 25000 kW, gsr: 0.021 $/kW/mo}
    expect: 130.50 $
    illustrative: yes
