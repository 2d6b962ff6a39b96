cite_as: GRSP
values:
  first_share: 15 %
  first_floor: 20 MW
  first_run: 3 h
  second_share: 7.5 %
  second_floor: 10 MW
  second_run: 6 h
  third_share: 1.5 %
  third_floor: 5 MW
  third_run: 12 h
  fourth_share: 1.5 %
  fourth_floor: 2 MW
  fourth_run: 24 h
  opt_out_notice: 90 day
  deviation_rate: {value: 100 $/MWh, symbol: Rate}
  deviation_allowance: {value: 1 MW, symbol: Allowance}
  exemption_margin: {value: 1 MW, symbol: Margin}

formulas:
  line_item:
    symbol: Line Item
    inputs:
      amount:
        unit: $
        symbol: ACS Amount
        means: The ACS share of the CRAC, DDC, or Surcharge Amount.
        min: 0 $
      forecast:
        unit: $
        symbol: Forecast Revenue
        means: The latest forecast of the fiscal year's revenue at the ACS rates that bear the adjustment.
        min: 1 $
      charge:
        unit: $
        symbol: Service Charge
        means: The applicable rate times the customer's billing factor.
    steps:
      percentage: {formula: amount / forecast, unit: "%", symbol: ACS Percentage}
    formula: percentage * charge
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
    title: A CRAC line item on one month's bill
    of: line_item
    given: {amount: 4100000 $, forecast: 102500000 $, charge: 121800 $}
    steps: {percentage: 4 %}
    expect: 4872.00 $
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
