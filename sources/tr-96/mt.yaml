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

formulas:
  day_of_hourly_service:
    symbol: Most for the Day
    inputs:
      scheduled: {unit: kWh, symbol: Scheduled Energy, min: 0 kWh}
      highest: {unit: kW, symbol: Highest Demand, min: 0 kW}
    formula: min(hourly * scheduled, daily * highest * 1 day)
    unit: $
    round: 2
  week_of_daily_service:
    symbol: Most for the Week
    inputs:
      reserved: {unit: kW*day, symbol: Daily Demands, min: 0 kW*day}
      highest: {unit: kW, symbol: Highest Demand, min: 0 kW}
    formula: min(daily * reserved, weekly * highest * 1 week)
    unit: $
    round: 2

examples:
  whole_day:
    title: A whole day at the same demand reaches the daily limit
    of: day_of_hourly_service
    given: {scheduled: 240000 kWh, highest: 10000 kW}
    expect: 1050.00 $
    illustrative: yes
  six_days:
    title: Six days at the same demand reach the weekly limit
    of: week_of_daily_service
    given: {reserved: 60000 kW*day, highest: 10000 kW}
    expect: 5200.00 $
    illustrative: yes
