cite_as: GRSP

values:
  failure_floor: 1,000 mills/kWh
  response_time: 10 min

  uic_adder: 100 mills/kWh
  uic_ceiling: 1,000 mills/kWh
  uic_without_cap: 500 mills/kWh
  # Not stated in the filing: twice the NT base rate.
  uic_network:
    value: 2.596 $/kW/mo
    formula: 2 * rate_levels.summary["nt_base"].rate

formulas:
  uic_rate:
    symbol: UIC Rate
    inputs:
      price_cap: {unit: mills/kWh, symbol: Price Cap, min: 0 mills/kWh}
      capped: {unit: yes/no, symbol: Cap in Force, default: yes}
    cases:
      - {when: capped, then: "min(uic_adder + price_cap, uic_ceiling)"}
      - {otherwise: uic_without_cap}
    unit: mills/kWh
    at_most: uic_ceiling

examples:
  capped_market:
    title: The rate under a price cap
    of: uic_rate
    given: {price_cap: 750 mills/kWh, capped: yes}
    expect: 850 mills/kWh
    illustrative: yes
