code: R
values:
  customer_charge: {file: design.xlsx, cell: Rates!B5, unit: $/mo, symbol: Customer Rate}
  workbook_bill: {file: design.xlsx, cell: Home_bill, unit: $}
tables:
  energy:
    title: Residential energy rates
    file: design.xlsx
    range: Residential_blocks
    columns:
      block: {heading: Monthly use, type: band, unit: kWh}
      rate: {heading: Rate per kWh, unit: $/kWh, symbol: Energy Rate}
formulas:
  monthly_bill:
    period: month
    inputs:
      usage: {unit: kWh, min: 0 kWh, means: The energy metered in the month.}
    charges:
      customer: {formula: customer_charge * 1 mo, symbol: Customer Charge}
      energy_charge: tiers(energy.block, usage, energy.rate)
    typical:
      A home: {usage: 250 to 2000 kWh by 250}
examples:
  large_home:
    title: A home that uses 1,700 kWh
    of: monthly_bill
    given: {usage: 1700 kWh}
    expect: workbook_bill          # worked out apart, on the workbook's last sheet
    illustrative: yes
