code: FPT.1

values:
  executed_before: 1996-10-01
  partial_year_term: 5 yr
  idle_factor: 0.2

formulas:
  monthly_bill:
    symbol: Monthly Bill
    inputs:
      transmission_demand: {unit: kW, symbol: Transmission Demand, min: 0 kW}
      scheduled_demand: {unit: kW, symbol: Scheduled Demand, min: 0 kW}
      ratchet_demand: {unit: kW, symbol: Ratchet Demand, min: 0 kW}
      main_miles: {unit: mi, symbol: Main Grid Miles, min: 0 mi}
      main_interconnections: {unit: number, symbol: Main Interconnections, min: 0}
      main_terminals: {unit: number, symbol: Main Terminals, min: 0}
      miscellaneous: {unit: number, symbol: Miscellaneous Facilities, min: 0}
      circuit_miles: {unit: mi, symbol: Circuit Miles, min: 0 mi}
      transformations: {unit: number, symbol: Transformations, min: 0}
      intermediate_terminals: {unit: number, symbol: Intermediate Terminals, min: 0}
      secondary_interconnections: {unit: number, symbol: Secondary Interconnections, min: 0}
      idle: {unit: yes/no, symbol: Month Without Service, default: no}
      term: {unit: yr, symbol: Term of Agreement, min: 0 yr, default: 1 yr}
    steps:
      billing_factor:
        formula: max(transmission_demand, scheduled_demand, ratchet_demand)
        unit: kW
        symbol: Billing Demand
      main_grid_charge:
        formula: >-
          main_miles * base_charges["Main Grid Distance"].per_mile
          + main_interconnections * base_charges["Main Grid Interconnection Terminal"].per_kw
          + main_terminals * base_charges["Main Grid Terminal"].per_kw
          + miscellaneous * base_charges["Main Grid Miscellaneous Facilities"].per_kw
        unit: $/kW/yr
        symbol: Main Grid Charge
      secondary_charge:
        formula: >-
          circuit_miles * base_charges["Secondary System Distance"].per_mile
          + transformations * base_charges["Secondary System Transformation"].per_kw
          + intermediate_terminals * base_charges["Secondary System Intermediate Terminal"].per_kw
          + secondary_interconnections * base_charges["Secondary System Interconnection Terminal"].per_kw
        unit: $/kW/yr
        symbol: Secondary System Charge
      share: {formula: if idle and term <= partial_year_term then idle_factor else 1, symbol: Share Payable}
    charges:
      main_grid: {formula: billing_factor * main_grid_charge * share * 1 mo, symbol: Main Grid}
      secondary_system: {formula: billing_factor * secondary_charge * share * 1 mo, symbol: Secondary System}

examples:
  main_and_secondary_path:
    title: A month's bill for a path over both systems
    of: monthly_bill
    given:
      transmission_demand: 50000 kW
      scheduled_demand: 51000 kW
      ratchet_demand: 52000 kW
      main_miles: 92 mi
      main_interconnections: 1
      main_terminals: 1
      miscellaneous: 1
      circuit_miles: 12 mi
      transformations: 1
      intermediate_terminals: 1
      secondary_interconnections: 0
      idle: no
    steps: {main_grid_charge: 6.926 $/kW/yr, secondary_charge: 10.806 $/kW/yr}
    expect: 76838.67 $
    illustrative: yes
  idle_month:
    title: The same path under a partial-year agreement, in a month without service
    of: monthly_bill
    given:
      transmission_demand: 50000 kW
      scheduled_demand: 0 kW
      ratchet_demand: 52000 kW
      main_miles: 92 mi
      main_interconnections: 1
      main_terminals: 1
      miscellaneous: 1
      circuit_miles: 12 mi
      transformations: 1
      intermediate_terminals: 1
      secondary_interconnections: 0
      idle: yes
    expect: 15367.73 $
    illustrative: yes

tables:
  base_charges:  # Printed as two lists.
    file: fpt1/base_charges.csv
    key: charge
    columns:
      charge: {heading: Facility}
      per_mile: {unit: $/kW/mi/yr}
      per_kw: {unit: $/kW/yr}
