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

examples:
  crac_line:
    title: A CRAC line item on one month's bill
    of: line_item
    given: {amount: 4100000 $, forecast: 102500000 $, charge: 121800 $}
    steps: {percentage: 4 %}
    expect: 4872.00 $
    illustrative: yes
