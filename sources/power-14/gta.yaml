code: GTA

values:
  low_voltage: 34.5 kV
  delivery_rate: {value: 0.820 $/kW, symbol: GTA Delivery Rate}
  # The filing names these two rates without giving the figures, which are those of ACS-14.
  spinning: 10.86 mills/kWh
  supplemental: 9.95 mills/kWh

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
