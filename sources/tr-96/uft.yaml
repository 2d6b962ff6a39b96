code: UFT

formulas:
  annual_unit_cost:
    symbol: Annual Cost per Kilowatt
    inputs:
      cost: {unit: $/yr, symbol: A, means: "The facility's annual cost, under {{ ref(annual-cost) }}."}
      demand: {unit: kW, symbol: D, means: "The yearly noncoincident demands on it, summed, under {{ ref(peak-use) }}."}
    formula: cost / demand
    unit: $/kW/yr

examples:
  substation:
    title: A shared substation
    of: annual_unit_cost
    given: {cost: 540000 $/yr, demand: 60000 kW}
    expect: 9.00 $/kW/yr
    illustrative: yes
