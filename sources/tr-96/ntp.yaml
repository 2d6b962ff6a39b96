code: NTP

values:
  base: {value: 1.000 $/kW/mo, formula: nt.rate}
  load_shaping: {value: 0.539 $/kW/mo, formula: nt.load_shaping}
  reserved_capacity: 0.083 $/kW/mo
  metering_factor: {value: 0.74, formula: nt.metering_factor}
  unauthorized_increase: {value: 12.00 $/kW/mo, formula: ptp.unauthorized_increase}

formulas:
  computed_requirements_bill:
    symbol: Monthly Charge
    inputs:
      peak: {unit: kW, symbol: Highest HLH Demand, min: 0 kW}
      requirement: {unit: kW, symbol: CMR, min: 0 kW}
    charges:
      base_charge: {formula: base * peak * 1 mo, symbol: Base Charge}
      load_shaping_charge: {formula: load_shaping * requirement * 1 mo, symbol: Load Shaping Charge}
      reserved_charge:
        formula: reserved_capacity * max(requirement - peak, 0) * 1 mo
        symbol: Reserved Capacity Charge
      increase_charge:
        formula: unauthorized_increase * max(peak - requirement, 0) * 1 mo
        symbol: Unauthorized Increase Charge

examples:
  below_requirement:
    title: A month's bill for a CRC that waives nothing
    of: computed_requirements_bill
    given: {peak: 80000 kW, requirement: 100000 kW}
    expect: 135560.00 $
    illustrative: yes
  above_requirement:
    title: The same CRC in a month when it exceeds its CMR
    of: computed_requirements_bill
    given: {peak: 103000 kW, requirement: 100000 kW}
    expect: 192900.00 $
    illustrative: yes
