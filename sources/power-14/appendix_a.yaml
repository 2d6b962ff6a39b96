label: Appendix A
numbering: [Section 1.]

values:
  annual_refund: 76537617 $
  pf02_refunds: {value: 38269000 $, formula: 'refunds["Total"].pf02'}
  toca_refunds:
    value: 38268617 $
    formula: annual_refund - pf02_refunds
    symbol: Remainder
  grant_chwm: 41.75 aMW

tables:
  # Names are as transcribed: "Bonnors Ferry" is presumably Bonners Ferry.
  # TOCA Refund = Scaled TOCA x the remainder. It is checked from the refund, which has more digits than the TOCA.
  refunds:
    title: Customer Refund Amounts
    file: appendix_a/refunds.csv
    key: id
    columns:
      id: {heading: BPA Customer ID}
      customer: {heading: Customer Name}
      pf02: {heading: Customer Specific PF-02 Refund (1), unit: $, rounded: yes}
      toca_2014:
        heading: FY 2014
        over: Scaled TOCA (2)
        unit: "%"
        rounded: yes
        formula: toca_refund_2014 / toca_refunds
      toca_2015:
        heading: FY 2015
        over: Scaled TOCA (2)
        unit: "%"
        rounded: yes
        formula: toca_refund_2015 / toca_refunds
      toca_refund_2014: {heading: FY 2014, over: TOCA Refund, unit: $, rounded: yes}
      toca_refund_2015: {heading: FY 2015, over: TOCA Refund, unit: $, rounded: yes}
      total_2014: {heading: FY 2014, over: Total Refund, unit: $, rounded: yes, formula: pf02 + toca_refund_2014}
      total_2015: {heading: FY 2015, over: Total Refund, unit: $, rounded: yes, formula: pf02 + toca_refund_2015}
    totals:
      Total: sum(rows)
    cells:
      "10286":
        toca_2014:
          departs:
            by: 0.01 %
            because: Okanogan County PUD's refund implies 0.70498%, which the filing prints as 0.71%.

assertions:
  first_year_pays_the_refund: refunds["Total"].total_2014 == annual_refund
  second_year_pays_the_refund: refunds["Total"].total_2015 == annual_refund

formulas:
  toca_refund:
    symbol: TOCA Refund
    inputs:
      scaled_toca: {unit: "%", symbol: Scaled TOCA, means: "The customer's Scaled TOCA, unrounded."}
    formula: toca_refunds * scaled_toca
    unit: $
    round: 0
  monthly_credit:
    symbol: Monthly Credit
    inputs:
      total_refund: {unit: $, symbol: Total Refund, means: The customer's Total Refund for the fiscal year.}
    formula: total_refund / 12
    unit: $
    round: 0

examples:
  toca_refund_example:
    title: A Scaled TOCA of one-half percent
    of: toca_refund
    given: {scaled_toca: 0.5 %}
    expect: 191343 $
    illustrative: yes
  monthly_credit_example:
    title: A refund that does not divide evenly
    of: monthly_credit
    given: {total_refund: 200000 $}
    expect: 16667 $
    illustrative: yes
