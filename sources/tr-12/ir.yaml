code: IR

values:
  executed_before: 1996-10-01
  short_distance_limit: 75 mi
  # The figures follow the relations below, but the filing does not state them, so they are not printed.
  base:
    value: 1.498 $/kW/mo
    formula: fixed_part + distance_part
  fixed_part:
    value: 0.203 $/kW/mo
    formula: acs.scheduling_long_term
  distance_part: 1.295 $/kW/mo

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
      gsr:
        unit: $/kW/mo
        symbol: GSR_q
        means: "The quarter's long-term rate for reactive supply, under {{ ref(acs.gsr-long-term) }}."
    cases:
      - when: distance < short_distance_limit
        then: fixed_part + gsr + (0.6 + 0.4 * distance / short_distance_limit) * distance_part
      - otherwise: base + gsr
    unit: $/kW/mo
    round: 3
    continuous: yes
  monthly_bill:
    symbol: Monthly Bill
    inputs:
      transmission_demand: {unit: kW, symbol: Transmission Demand, min: 0 kW}
      scheduled_demand: {unit: kW, symbol: Scheduled Demand, min: 0 kW}
      ratchet_demand: {unit: kW, symbol: Ratchet Demand, min: 0 kW}
      distance: {unit: mi, symbol: Distance, min: 0 mi}
      gsr: {unit: $/kW/mo, symbol: GSR_q}
    steps:
      billing_factor:
        formula: max(transmission_demand, scheduled_demand, ratchet_demand)
        unit: kW
        symbol: Billing Factor
      rate: {formula: "short_distance_rate(distance, gsr)", unit: $/kW/mo, symbol: Rate}
    charges:
      contracted: {formula: transmission_demand * rate * 1 mo, symbol: Contracted Service}
      excess: {formula: (billing_factor - transmission_demand) * (base + gsr) * 1 mo, symbol: Excess Service}

examples:
  thirty_miles:
    title: A 30-mile path
    of: short_distance_rate
    given: {distance: 30 mi, gsr: 0 $/kW/mo}
    expect: 1.187 $/kW/mo
    illustrative: yes
  ratcheted_month:
    title: A month's bill at a short-distance POI, set by the Ratchet Demand
    of: monthly_bill
    given:
      transmission_demand: 50000 kW
      scheduled_demand: 51000 kW
      ratchet_demand: 52000 kW
      distance: 30 mi
      gsr: 0.021 $/kW/mo
    expect: 63438.00 $
    illustrative: yes
