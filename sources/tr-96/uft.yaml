code: UFT
formulas:
  annual_cost_per_kilowatt:
    symbol: Annual Cost per Kilowatt
    inputs:
      cost: {unit: $/yr, symbol: A, means: "The facility's annual cost under {{ ref(annual-cost) }}."}
      demand: {unit: kW, symbol: D, means: "The total of its yearly noncoincident demands under {{ ref(peak-use) }}.", min: 0 kW}
    formula: cost / demand
    unit: $/kW/yr

examples:
  shared_substation:
    title: A shared substation
    of: annual_cost_per_kilowatt
    given: {cost: 540000 $/yr, demand: 60000 kW}
    expect: 9 $/kW/yr
    illustrative: yes
