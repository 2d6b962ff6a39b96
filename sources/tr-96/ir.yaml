code: IR

values:
  executed_before: 1996-10-01
  short_distance_limit: 75 mi
  base: {value: 1.000 $/kW/mo, formula: ptp.long_term}

formulas:
  short_distance_rate:
    symbol: Rate
    inputs:
      distance:
        unit: mi
        symbol: Distance
        means: >-
          The circuit miles from the designated POI of the customer's generating resource to the designated
          Point of Delivery for its load.
        min: 0 mi
    cases:
      - when: distance < short_distance_limit
        then: (0.6 + 0.4 * distance / short_distance_limit) * base
      - otherwise: base
    unit: $/kW/mo
    continuous: yes

examples:
  thirty_miles:
    title: A 30-mile path
    of: short_distance_rate
    given: {distance: 30 mi}
    expect: 0.760 $/kW/mo
    illustrative: yes
