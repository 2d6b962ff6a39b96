code: PTP

values:
  long_term: 1.000 $/kW/mo
  # The filing does not state these relations, but its figures follow them.
  weekly:
    value: 0.231 $/kW/week
    formula: long_term * 12 mo / (52 week)
    symbol: Weekly Rate
  daily:
    value: 0.046 $/kW/day
    formula: weekly * 1 week / (5 day)
    symbol: Daily Rate
  short_distance_limit: 75 mi
  unauthorized_increase: 12.00 $/kW/mo
  ratchet_from: 1996-10-01
  reduction_notice: 2 yr

formulas:
  week_of_daily_service:
    symbol: Week's Charge
    inputs:
      reserved:
        unit: kW*day
        symbol: Daily Reservations
        means: The total of the week's daily reservations.
        min: 0 kW*day
      highest: {unit: kW, symbol: Highest Reservation, means: The most reserved on any day of the week., min: 0 kW}
    formula: min(daily * reserved, weekly * highest * 1 week)
    unit: $
    round: 2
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
      reserved: {unit: kW, symbol: Billing Demand, min: 0 kW}
      factor: {unit: number, symbol: SDD Factor, min: 0.6, max: 1, default: 1}
    charges:
      transmission: {formula: reserved * factor * long_term * 1 mo, symbol: Transmission}

examples:
  six_days:
    title: Six days at the same reservation reach the weekly limit
    of: week_of_daily_service
    given: {reserved: 60000 kW*day, highest: 10000 kW}
    expect: 2310.00 $
    illustrative: yes
  thirty_miles:
    title: A 30-mile path
    of: short_distance_factor
    given: {distance: 30 mi}
    expect: 0.76
    illustrative: yes
  long_term_reservation:
    title: A month of long-term service
    of: monthly_bill
    given: {reserved: 100000 kW, factor: 1}
    expect: 100000.00 $
    illustrative: yes
