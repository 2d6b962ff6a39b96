label: Appendix C

tables:
  fees:
    file: appendix_c/fees.csv
    key: id
    columns:
      id: {heading: BPA Customer ID}
      customer: {heading: Customer Name}
      fee_2014: {heading: 2014 Fee, unit: $}
      fee_2015: {heading: 2015 Fee, unit: $}
