code: R
values:
  customer_charge: 12.50 $/mo
tables:
  energy:
    title: Energy rates
    file: residential/energy.csv
    key: season
    columns:
      season: {heading: Season}
      supply: {heading: Supply, over: Cents per kWh, unit: cents/kWh}
      delivery: {heading: Delivery, over: Cents per kWh, unit: cents/kWh}
      # The file states each total, and this formula checks it.
      total: {heading: Total, over: Cents per kWh, unit: cents/kWh, formula: supply + delivery, symbol: Energy Rate}
formulas:
  monthly_bill:
    inputs:
      season: [Summer, Winter]
      usage: {unit: kWh, min: 0 kWh, means: The energy metered in the month.}
    charges:
      customer: customer_charge * 1 mo
      energy_charge: usage * energy[season].total
examples:
  typical_home:
    title: A home that uses 750 kWh in a summer month
    of: monthly_bill
    given: {season: Summer, usage: 750 kWh}
    expect: $109.55                # worked out apart: 12.50 + 750 × 0.1294
    illustrative: yes
