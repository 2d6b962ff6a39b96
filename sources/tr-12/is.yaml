code: IS

values:
  executed_before: 1996-10-01
  long_term: 1.293 $/kW/mo
  # The filing derives short-term rates from the long-term rate for reactive supply only. These follow the same
  # formulas loosely, so the relation is checked but not printed.
  days_1_to_5:
    value: 0.060 $/kW/day
    formula: long_term * 12 mo / (260 day)
  day_6_on:
    value: 0.045 $/kW/day
    formula: long_term * 12 mo / (364 day)
    departs: {by: 0.002 $/kW/day, because: Published figure; the filing gives no derivation.}
  hourly:
    value: 3.72 mills/kWh
    formula: long_term * 12 mo / (4160 h)
    departs: {by: -0.01 mills/kWh, because: Published figure; the filing gives no derivation.}

formulas:
  monthly_bill:
    symbol: Monthly Bill
    inputs:
      reserved: {unit: kW, symbol: Reserved Capacity, min: 0 kW}
      gsr: {unit: $/kW/mo, symbol: GSR_q, default: 0 $/kW/mo}
    charges:
      transmission: {formula: reserved * long_term * 1 mo, symbol: Transmission}
      scheduling: {formula: reserved * acs.scheduling_long_term * 1 mo, symbol: Scheduling}
      reactive_supply: {formula: reserved * gsr * 1 mo, symbol: Reactive Supply}
  short_term_charge:
    symbol: Transmission Charge
    inputs:
      reserved: {unit: kW, symbol: Reserved Capacity, min: 0 kW}
      term: {unit: day, symbol: Term, min: 1 day, max: 364 day}
    formula: reserved * (min(term, 5 day) * days_1_to_5 + max(term - 5 day, 0) * day_6_on)
    unit: $
    round: 2

examples:
  long_term_reservation:
    title: A month of long-term service, with Ancillary Services
    of: monthly_bill
    given: {reserved: 100000 kW, gsr: 0.021 $/kW/mo}
    expect: 151700.00 $
    illustrative: yes
  one_week:
    title: A one-week reservation, before Ancillary Services
    of: short_term_charge
    given: {reserved: 25000 kW, term: 7 day}
    expect: 9750.00 $
    illustrative: yes
