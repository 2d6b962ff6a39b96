cite_as: GRSP
values:
  failure_penalty: 1000 mills/kWh
  compliance_time: 10 min
  increase_adder: {value: 100 mills/kWh, symbol: Adder}
  increase_ceiling: {value: 1000 mills/kWh, symbol: Ceiling}
  increase_uncapped: 500 mills/kWh
  # Not stated in the filing: twice the NT base rate.
  network_increase:
    value: 2.596 $/kW/mo
    formula: 2 * rate_levels.summary["nt_base"].rate

formulas:
  increase_rate:
    symbol: UIC Rate
    inputs:
      price_cap:
        unit: mills/kWh
        symbol: Price Cap
        means: FERC's cap on the price of spot energy in the WECC, while there is one.
        min: 0 mills/kWh
    formula: min(increase_adder + price_cap, increase_ceiling)
    unit: mills/kWh

examples:
  under_the_cap:
    title: The rate while a price cap stands
    of: increase_rate
    given: {price_cap: 400 mills/kWh}
    expect: 500 mills/kWh
    illustrative: yes
