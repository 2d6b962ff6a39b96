code: GTA

values:
  low_voltage: 34.5 kV
  delivery_rate: {value: 0.820 $/kW, symbol: GTA Delivery Rate}
  # The filing sets these equal to the ACS rates without giving the figures.
  spinning: {value: 10.86 mills/kWh, formula: transmission.acs.spinning}
  supplemental: {value: 9.95 mills/kWh, formula: transmission.acs.supplemental}

formulas:
  delivery_charge:
    symbol: GTA Delivery Charge
    inputs:
      load: {unit: kW, symbol: Load, means: The month's billing determinant.}
    formula: load * delivery_rate
    unit: $
    round: 2

examples:
  delivery_charge_example:
    title: A month's low-voltage delivery
    of: delivery_charge
    given: {load: 8500 kW}
    expect: 6970.00 $
    illustrative: yes
