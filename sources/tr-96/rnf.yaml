code: RNF

values:
  long_term: {value: 1.000 $/kW/mo, formula: ptp.long_term}
  # The filing does not state these relations, but its figures follow them.
  weekly:
    value: 0.231 $/kW/week
    formula: long_term * 12 mo / (52 week)
    symbol: Weekly Rate
  daily:
    value: 0.046 $/kW/day
    formula: weekly * 1 week / (5 day)
    symbol: Daily Rate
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

examples:
  six_days:
    title: Six days at the same reservation reach the weekly limit
    of: week_of_daily_service
    given: {reserved: 60000 kW*day, highest: 10000 kW}
    expect: 2310.00 $
    illustrative: yes
