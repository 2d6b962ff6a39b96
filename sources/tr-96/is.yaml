code: IS

values:
  executed_before: 1996-10-01
  long_term: 1.274 $/kW/mo
  # The filing does not state these relations, but its figures follow them.
  weekly:
    value: 0.294 $/kW/week
    formula: long_term * 12 mo / (52 week)
    symbol: Weekly Rate
  daily:
    value: 0.059 $/kW/day
    formula: weekly * 1 week / (5 day)
    symbol: Daily Rate
  hourly:
    value: 2.54 mills/kWh
    formula: long_term * 12 mo / (4160 h)
    departs:
      by: -1.14 mills/kWh
      because: Published figure; the filing gives no derivation.
  unauthorized_increase: {value: 12.00 $/kW/mo, formula: ptp.unauthorized_increase}

formulas:
  week_of_daily_service:
    symbol: Week's Charge
    inputs:
      reserved: {unit: kW*day, symbol: Daily Reservations, min: 0 kW*day}
      highest: {unit: kW, symbol: Highest Reservation, min: 0 kW}
    formula: min(daily * reserved, weekly * highest * 1 week)
    unit: $
    round: 2
  monthly_bill:
    symbol: Monthly Bill
    inputs:
      reserved: {unit: kW, symbol: Billing Demand, min: 0 kW}
    charges:
      transmission: {formula: reserved * long_term * 1 mo, symbol: Transmission}

examples:
  long_term_reservation:
    title: A month of long-term service
    of: monthly_bill
    given: {reserved: 100000 kW}
    expect: 127400.00 $
    illustrative: yes
  six_days:
    title: Six days at the same reservation reach the weekly limit
    of: week_of_daily_service
    given: {reserved: 60000 kW*day, highest: 10000 kW}
    expect: 2940.00 $
    illustrative: yes
