code: G
values:
  basic_charge: {file: design.xlsx, cell: Rates!B18, unit: $/day, symbol: Daily Rate}
  workbook_bill: {file: design.xlsx, cell: Gas_bill, unit: $}
tables:
  usage:
    title: Gas usage rates
    file: design.xlsx
    range: Gas_blocks
    columns:
      block: {heading: Daily use, type: band, unit: therm/day}
      rate: {heading: Rate per therm, unit: $/therm, symbol: Usage Rate}
formulas:
  monthly_bill:
    period: month
    inputs:                        # `history` lets the readings be those of the test year
      previous_read: {unit: date, history: yes, means: The day of the reading before.}
      read: {unit: date, history: yes, means: The day on which the meter was read.}
      therms: {unit: therm, min: 0 therm, means: The gas used between the two.}
    steps:
      days: {formula: read - previous_read, unit: day}
    charges:
      basic: {formula: days * basic_charge, symbol: Basic Charge}
      usage_charge: tiers(usage.block, therms / days, usage.rate) * days
    typical:
      A bill for 30 days: {previous_read: 2025-01-02, read: 2025-02-01, therms: 20 to 140 therm by 30}
examples:
  heated_home:
    title: A home heated with gas
    of: monthly_bill
    given: {previous_read: 2025-01-02, read: 2025-02-04, therms: 110 therm}
    expect: workbook_bill
    illustrative: yes
