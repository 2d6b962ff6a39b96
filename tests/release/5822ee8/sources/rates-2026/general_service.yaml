code: GS
values:
  demand_rate: 9.75 $/kW/mo        # stated
  energy_rate: 7.40 cents/kWh
  daily_demand_rate:               # computed
    formula: demand_rate * 12 mo / (365 day)
    unit: $/kW/day
    round: 3
formulas:
  monthly_bill:
    inputs:
      billing_demand: {unit: kW, min: 0 kW}
      usage: {unit: kWh, min: 0 kWh}
    charges:
      demand_charge: billing_demand * demand_rate * 1 mo
      energy_charge: usage * energy_rate
examples:
  workshop:
    title: A workshop
    of: monthly_bill
    given: {billing_demand: 40 kW, usage: 9000 kWh}
    expect: $1,056.00              # worked out apart: 40 × 9.75 + 9,000 × 0.074
    illustrative: yes
