cite_as: GRSP

values:
  opt_out_notice: 90 day
  deviation_rate: {value: 100 $/MWh, symbol: Rate}
  deviation_allowance: {value: 1 MW, symbol: Allowance}
  exemption_margin: {value: 1 MW, symbol: Margin}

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
      - [a, 15, 20, 3]
      - [b, 7.5, 10, 6]
      - [c, 1.5, 5, 12]
      - [d, 1.5, 2, 24]

formulas:
  adjustment_line:
    symbol: Line Item
    inputs:
      amount: {unit: $, symbol: ACS Amount}
      revenue: {unit: $, symbol: Forecast Revenue}
      charge: {unit: $, symbol: Service Charge}
      exempt: {unit: $, symbol: Excepted Part, min: 0 $, default: 0 $}
    steps:
      percentage: {formula: amount / revenue, unit: "%", symbol: ACS Percentage}
    formula: percentage * (charge - exempt)
    unit: $
    round: 2
  deviation_event:
    symbol: Intentional Deviation Event
    inputs:
      measurement: {unit: MW, symbol: Measurement Value}
      schedule: {unit: MW, symbol: Resource Schedule}
    formula: abs(measurement - schedule) > deviation_allowance
  intentional_deviation_charge:
    symbol: Penalty Charge
    inputs:
      measurement:
        unit: MW
        symbol: Measurement Value
        means: BPA's Intentional Deviation Measurement Value, as set out below.
      schedule:
        unit: MW
        symbol: Resource Schedule
        means: The generation that the customer schedules from the wind or solar resource for the period.
      minutes:
        unit: min
        symbol: Minutes of Schedule
        means: The length of the scheduling period, which is 15, 30, or 60 minutes.
        min: 0 min
    steps:
      billing_factor:
        formula: max(abs(measurement - schedule) - deviation_allowance, 0) * minutes / (60 min) * 1 h
        unit: MWh
        symbol: Billing Factor
    formula: deviation_rate * billing_factor
    unit: $
    round: 2
  deviation_exempt:
    symbol: Exempt
    inputs:
      actual_error:
        unit: MW
        symbol: Actual Error
        means: The resource's actual station control error.
      measurement_error:
        unit: MW
        symbol: Measurement Value Error
        means: The station control error had the schedule equalled the Intentional Deviation Measurement Value.
    # Strict, as transcribed.
    formula: abs(actual_error) < abs(measurement_error) + exemption_margin

examples:
  crac_line:
    title: The CRAC line for one service
    of: adjustment_line
    given: {amount: 4100000 $, revenue: 125000000 $, charge: 14000 $}
    expect: 459.20 $
    illustrative: yes
  event:
    title: A schedule below the measurement value
    of: deviation_event
    given: {measurement: 80 MW, schedule: 73 MW}
    expect: yes
    illustrative: yes
  quarter_hour:
    title: That schedule for a quarter of an hour
    of: intentional_deviation_charge
    given: {measurement: 80 MW, schedule: 73 MW, minutes: 15 min}
    steps: {billing_factor: 1.5 MWh}
    expect: 150.00 $
    illustrative: yes
  better_schedule:
    title: A schedule that came closer than the measurement value
    of: deviation_exempt
    given: {actual_error: 2 MW, measurement_error: -5 MW}
    expect: yes
    illustrative: yes
