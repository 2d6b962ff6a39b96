code: MT

values:
  monthly: 2.27 $/kW/mo
  # The filing does not state these relations, but its figures follow them.
  weekly:
    value: $.52/kW/week
    formula: monthly * 12 mo / (52 week)
  daily:
    # A fifth of the weekly rate before that was rounded to cents.
    value: $.105/kW/day
    formula: monthly * 12 mo / (260 day)
  hourly:
    value: 6.5 mills/kWh
    formula: monthly * 12 mo / (4160 h)
