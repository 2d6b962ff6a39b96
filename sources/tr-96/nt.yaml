code: NT

values:
  rate: {value: 1.000 $/kW/mo, formula: ptp.long_term}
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
      - {when: served >= served_share * declared * heavy_hours, then: "max(network_load - declared, 0)"}
      - {when: served < served_share * declared * heavy_hours, then: network_load}
    unit: MW
  adjusted_demand:
    symbol: Billing Demand
    inputs:
      peaks:
        unit: kW
        symbol: Peak Demands
        means: The highest hourly demand of the billing month at each such point, summed.
        min: 0 kW
    formula: peaks * metering_factor
    unit: kW
  monthly_bill:
    symbol: Monthly Bill
    inputs:
      load_at_system_peak: {unit: kW, symbol: Load at System Peak, min: 0 kW}
      declared: {unit: kW, symbol: Declared CSL, min: 0 kW, default: 0 kW}
      actual: {unit: kW, symbol: Actual CSL at System Peak, min: 0 kW, default: 0 kW}
      served: {unit: MWh, symbol: Served Energy, min: 0 MWh, default: 0 MWh}
      heavy_hours: {unit: h, symbol: HLH, min: 1 h, default: 400 h}
    charges:
      transmission:
        formula: base_billing_demand(load_at_system_peak, declared, served, heavy_hours) * rate * 1 mo
        symbol: Transmission
      shaping: {formula: load_at_system_peak * load_shaping * 1 mo, symbol: Load Shaping}
      increase: {formula: "max(declared - actual, 0) * unauthorized_increase * 1 mo", symbol: Unauthorized Increase}

examples:
  winter_month:
    title: A month's bill, with no Declared CSL
    of: monthly_bill
    given: {load_at_system_peak: 104000 kW}
    expect: 160056.00 $
    illustrative: yes
  short_at_peak:
    title: A month's bill, with Actual CSL below Declared CSL in the peak hour
    of: monthly_bill
    given: {load_at_system_peak: 104000 kW, declared: 20000 kW, actual: 18000 kW, served: 6000 MWh, heavy_hours: 416 h}
    expect: 164056.00 $
    illustrative: yes
  peak_only_meters:
    title: Points whose meters record only the peak
    of: adjusted_demand
    given: {peaks: 12000 kW}
    expect: 8880 kW
    illustrative: yes
  served_enough:
    title: A customer that serves exactly the required share
    of: base_billing_demand
    given: {network_load: 120 MW, declared: 20 MW, served: 4800 MWh, heavy_hours: 400 h}
    expect: 100 MW
    illustrative: yes
