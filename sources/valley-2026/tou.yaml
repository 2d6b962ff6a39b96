code: TOU
values:
  customer_charge: {file: design.xlsx, cell: Rates!B12, unit: $/mo, symbol: Customer Rate}
  demand_rate: {file: design.xlsx, cell: Rates!B13, unit: $/kW}
  # The workbook shows seven places. These are rounded from all that the cells hold.
  peak_rate: {file: design.xlsx, cell: Rates!B14, unit: $/kWh, round: 5}
  off_peak_rate: {file: design.xlsx, cell: Rates!B15, unit: $/kWh, round: 5, symbol: Off-Peak Rate}
  demand_window: 15 min
  workbook_bill: {file: design.xlsx, cell: Cold_store_bill, unit: $}
calendars:
  hours:
    holidays:
      New Year's Day: January 1
      Independence Day: July 4
      Thanksgiving Day: fourth Thursday of November
      Christmas Day: December 25
    periods:
      Peak: {days: Monday to Friday, hours: "14:00 to 20:00", holidays: no}
    otherwise: Off-peak
tables:
  meter:                           # a customer's own file is read with these columns
    title: An hour of meter readings
    history: yes
    columns:
      at: {heading: Interval beginning, type: hour}
      kwh: {heading: Energy (kWh), unit: kWh, symbol: Energy}
    rows:
      - [at, kwh]
      - [2025-03-03 14:00, 19.5]
      - [2025-03-03 14:15, 22.5]
      - [2025-03-03 14:30, 21.0]
      - [2025-03-03 14:45, 18.0]
formulas:
  billing_demand:
    inputs:
      reads: {table: meter, symbol: Readings}
    formula: peak_demand(reads.kwh, demand_window)
    unit: kW
  monthly_bill:
    period: month
    inputs:
      demand: {unit: kW, min: 0 kW, symbol: Billing Demand}
      peak_usage: {unit: kWh, min: 0 kWh, means: The month's energy in Peak Hours.}
      off_peak_usage: {unit: kWh, min: 0 kWh, symbol: Off-Peak Usage, means: Its energy in all other hours.}
    charges: &charges
      customer: {formula: customer_charge * 1 mo, symbol: Customer Charge}
      demand_charge: demand * demand_rate
      peak_energy: peak_usage * peak_rate
      off_peak_energy: {formula: off_peak_usage * off_peak_rate, symbol: Off-Peak Energy}
    typical:
      A business:
        demand: [25 kW, 100 kW, 400 kW]
        peak_usage: [2000 kWh, 10000 kWh, 48000 kWh]
        off_peak_usage: [4500 kWh, 23000 kWh, 120000 kWh]
  metered_bill:                    # the same charges, from a meter's file
    symbol: Bill from Meter Readings
    period: month
    inputs:
      reads: {table: meter}
      month: {unit: date, history: yes}
    steps:
      billed: during(reads, month)
      demand: {formula: "peak_demand(billed.kwh, demand_window)", unit: kW, symbol: Billing Demand}
      peak_usage: {formula: 'energy(in_period(billed, hours, "Peak").kwh)', unit: kWh}
      off_peak_usage: {formula: 'energy(in_period(billed, hours, "Off-peak").kwh)', unit: kWh, symbol: Off-Peak Usage}
    charges: *charges
examples:
  highest_quarter_hour:
    title: The demand in that hour
    of: billing_demand
    given: {reads: meter}
    expect: 90 kW                  # 22.5 kWh in a quarter of an hour
    illustrative: yes
  cold_store:
    title: A cold store
    of: monthly_bill
    given: {demand: 90 kW, peak_usage: 9000 kWh, off_peak_usage: 21000 kWh}
    expect: workbook_bill
    illustrative: yes
