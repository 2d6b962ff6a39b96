cite_as: GRSP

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

examples:
  crac_line:
    title: The CRAC line for one service
    of: adjustment_line
    given: {amount: 4100000 $, revenue: 125000000 $, charge: 14000 $}
    expect: 459.20 $
    illustrative: yes
