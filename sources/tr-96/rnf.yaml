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
