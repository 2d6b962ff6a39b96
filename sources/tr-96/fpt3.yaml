code: FPT.3
values:
  agreements_before: 1996-10-01
  # Published with the same charges as FPT.1.
  main_distance: {value: 0.0405 $/kW/mi/yr, formula: fpt1.main_distance, symbol: Main Grid Distance Rate}
  main_interconnection: {value: 0.42 $/kW/yr, formula: fpt1.main_interconnection}
  main_terminal: {value: 0.47 $/kW/yr, formula: fpt1.main_terminal}
  main_miscellaneous: {value: 2.31 $/kW/yr, formula: fpt1.main_miscellaneous}
  secondary_distance: {value: 0.3980 $/kW/mi/yr, formula: fpt1.secondary_distance, symbol: Secondary Distance Rate}
  secondary_transformation: {value: 4.35 $/kW/yr, formula: fpt1.secondary_transformation}
  secondary_intermediate: {value: 1.68 $/kW/yr, formula: fpt1.secondary_intermediate}
  secondary_interconnection: {value: 1.19 $/kW/yr, formula: fpt1.secondary_interconnection}
  partial_year_term: 5 yr
  idle_factor: 0.2

formulas:
  monthly_rate:
    symbol: Monthly Rate
    inputs:
      main_miles: {unit: mi, symbol: Main Grid Miles, means: The Main Grid distance in the agreement., min: 0 mi}
      main_facilities:
        unit: $/kW/yr
        symbol: Main Grid Facilities
        means: The total of the other Main Grid charges in the agreement.
      secondary_miles: {unit: mi, symbol: Secondary Miles, means: The Secondary System distance in the agreement., min: 0 mi}
      secondary_facilities:
        unit: $/kW/yr
        symbol: Secondary Facilities
        means: The total of the other Secondary System charges in the agreement.
    steps:
      main: {formula: main_distance * main_miles + main_facilities, unit: $/kW/yr, symbol: Main Grid Charge}
      secondary:
        formula: secondary_distance * secondary_miles + secondary_facilities
        unit: $/kW/yr
        symbol: Secondary System Charge
    formula: main + secondary
    unit: $/kW/mo

examples:
  two_systems:
    title: A path with a Main Grid terminal, miscellaneous facilities, and Secondary System transformation
    of: monthly_rate
    given: {main_miles: 100 mi, main_facilities: 2.78 $/kW/yr, secondary_miles: 10 mi, secondary_facilities: 4.35 $/kW/yr}
    steps: {main: 6.83 $/kW/yr, secondary: 8.33 $/kW/yr}
    expect: 1.263 $/kW/mo
    illustrative: yes
