code: NT
values:
  base: {value: 1.000 $/kW/mo, formula: ptp.long_term}
  load_shaping: 0.539 $/kW/mo
  served_share: {value: 60 %, symbol: Required Share}
  metering_factor: 0.74
  unauthorized_increase: {value: 12.00 $/kW/mo, formula: ptp.unauthorized_increase}

formulas:
  base_billing_demand:
    symbol: Billing Demand
    inputs:
      network_load:
        unit: MW
        symbol: Network Load
        means: The Network Load in the hour of the Monthly Transmission Peak Load.
        min: 0 MW
      declared: {unit: MW, symbol: Declared CSL, means: The month's Declared Customer-Served Load., min: 0 MW}
      served: {unit: MWh, symbol: Served Energy, means: The total of the Actual CSLs in the month's HLH., min: 0 MWh}
      heavy_hours: {unit: h, symbol: HLH, means: The number of Heavy Load Hours in the month., min: 0 h}
    cases:
      - {when: served >= served_share * declared * heavy_hours, then: network_load - declared}
      - {when: served < served_share * declared * heavy_hours, then: network_load}
    unit: MW

examples:
  served_enough:
    title: A customer that serves exactly the required share
    of: base_billing_demand
    given: {network_load: 120 MW, declared: 20 MW, served: 4800 MWh, heavy_hours: 400 h}
    expect: 100 MW
    illustrative: yes
