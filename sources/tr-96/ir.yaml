code: IR
values:
  agreements_before: 1996-10-01
  base: {value: 1.000 $/kW/mo, formula: ptp.long_term, symbol: Base Rate}
  short_distance_limit: {value: 75 mi, symbol: Distance Limit}

formulas:
  short_distance_rate:
    symbol: Short-Distance Rate
    inputs:
      distance:
        unit: mi
        symbol: Transmission Distance
        means: The circuit miles from the POI of the customer's resource to a designated Point of Delivery for its load.
        min: 0 mi
        max: 75 mi
    formula: (0.6 + 0.4 * distance / short_distance_limit) * base
    unit: $/kW/mo
    at_most: base

examples:
  thirty_miles:
    title: A 30-mile path
    of: short_distance_rate
    given: {distance: 30 mi}
    expect: 0.760 $/kW/mo
    illustrative: yes
