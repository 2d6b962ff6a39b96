code: FPT.1

values:
  executed_before: 1996-10-01
  divisor: 1.695 $/kW/mo

formulas:
  quarterly_charge:
    symbol: Quarterly Charge
    inputs:
      gsr:
        unit: $/kW/mo
        symbol: GSR_q
        means: "The quarter's long-term rate for reactive supply, under {{ ref(acs.gsr-long-term) }}."
      base: {unit: $/kW/yr, symbol: FPT Base Charge, means: An annual charge from the table below.}
    formula: (1 + gsr / divisor) * base
    unit: $/kW/yr
    round: 2
  quarterly_distance_charge:
    symbol: Quarterly Distance Charge
    inputs:
      gsr: {unit: $/kW/mo, symbol: GSR_q}
      base: {unit: $/kW/mi/yr, symbol: FPT Base Charge}
    formula: (1 + gsr / divisor) * base
    unit: $/kW/mi/yr
    round: 4
  monthly_bill:
    symbol: Monthly Bill
    inputs:
      transmission_demand: {unit: kW, symbol: Transmission Demand, min: 0 kW}
      scheduled_demand: {unit: kW, symbol: Scheduled Demand, min: 0 kW}
      ratchet_demand: {unit: kW, symbol: Ratchet Demand, min: 0 kW}
      gsr: {unit: $/kW/mo, symbol: GSR_q}
      airline_miles: {unit: mi, symbol: Airline Miles, min: 0 mi}
      main_interconnections: {unit: number, symbol: Main Interconnections, min: 0}
      main_terminals: {unit: number, symbol: Main Terminals, min: 0}
      miscellaneous: {unit: number, symbol: Miscellaneous Facilities, min: 0}
      circuit_miles: {unit: mi, symbol: Circuit Miles, min: 0 mi}
      transformations: {unit: number, symbol: Transformations, min: 0}
      intermediate_terminals: {unit: number, symbol: Intermediate Terminals, min: 0}
      secondary_interconnections: {unit: number, symbol: Secondary Interconnections, min: 0}
    steps:
      billing_factor:
        formula: max(transmission_demand, scheduled_demand, ratchet_demand)
        unit: kW
        symbol: Billing Factor
      main_grid_charge:
        formula: >-
          airline_miles * grsp.airline_factor
          * quarterly_distance_charge(gsr, base_charges["Main Grid Distance"].per_mile)
          + main_interconnections * quarterly_charge(gsr, base_charges["Main Grid Interconnection Terminal"].per_kw)
          + main_terminals * quarterly_charge(gsr, base_charges["Main Grid Terminal"].per_kw)
          + miscellaneous * quarterly_charge(gsr, base_charges["Main Grid Miscellaneous Facilities"].per_kw)
        unit: $/kW/yr
        symbol: Main Grid Charge
      secondary_charge:
        formula: >-
          circuit_miles * quarterly_distance_charge(gsr, base_charges["Secondary System Distance"].per_mile)
          + transformations * quarterly_charge(gsr, base_charges["Secondary System Transformation"].per_kw)
          + intermediate_terminals
          * quarterly_charge(gsr, base_charges["Secondary System Intermediate Terminal"].per_kw)
          + secondary_interconnections
          * quarterly_charge(gsr, base_charges["Secondary System Interconnection Terminal"].per_kw)
        unit: $/kW/yr
        symbol: Secondary System Charge
    charges:
      main_grid: {formula: billing_factor * main_grid_charge * 1 mo, symbol: Main Grid}
      secondary_system: {formula: billing_factor * secondary_charge * 1 mo, symbol: Secondary System}

examples:
  distance_charge:
    title: The Main Grid Distance charge for one quarter
    of: quarterly_distance_charge
    given: {gsr: 0.021 $/kW/mo, base: 0.0702 $/kW/mi/yr}
    expect: 0.0711 $/kW/mi/yr
    illustrative: yes
  terminal_charge:
    title: The Main Grid Terminal charge for one quarter
    of: quarterly_charge
    given: {gsr: 0.021 $/kW/mo, base: 0.81 $/kW/yr}
    expect: 0.82 $/kW/yr
    illustrative: yes
  main_and_secondary_path:
    title: A month's bill for a path over both systems
    of: monthly_bill
    given:
      transmission_demand: 50000 kW
      scheduled_demand: 51000 kW
      ratchet_demand: 52000 kW
      gsr: 0.021 $/kW/mo
      airline_miles: 80 mi
      main_interconnections: 1
      main_terminals: 1
      miscellaneous: 1
      circuit_miles: 12 mi
      transformations: 1
      intermediate_terminals: 1
      secondary_interconnections: 0
    expect: 134862.00 $
    illustrative: yes

tables:
  base_charges:
    title: FPT Base Charges
    file: fpt1/base_charges.csv
    key: charge
    groups: [Main Grid Charges, Secondary System Charges]
    columns:
      item: {heading: Item}
      charge: {heading: Facility}
      per_mile: {heading: Per mile, over: Annual charge per kilowatt, unit: $/kW/mi/yr}
      per_kw: {heading: Per facility, over: Annual charge per kilowatt, unit: $/kW/yr}
