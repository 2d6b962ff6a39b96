code: NT

values:
  rate: 1.544 $/kW/mo
  short_distance_limit: 75 mi
  designation_period: 12 mo

tables:
  peak_hours:
    title: Illustrative loads in the highest hours of a month
    file: nt/peak_hours.csv
    key: occasion
    columns:
      occasion: {heading: Hour}
      system: {heading: Transmission system (MW), unit: MW}
      north: {heading: North POD, over: Customer's load (kW), unit: kW}
      south: {heading: South POD, over: Customer's load (kW), unit: kW}
      network_load: {heading: Network Load, over: Customer's load (kW), unit: kW, formula: north + south}

formulas:
  billing_factor:
    symbol: Billing Factor
    inputs:
      loads: {table: peak_hours, symbol: Loads}
    formula: max(loads.network_load)
    unit: kW
  average_generation:
    symbol: Average Generation
    inputs:
      output:
        unit: kWh
        symbol: Output
        means: The firm output that serves Network Load during the HLH of the billing month.
        min: 0 kWh
      heavy_hours: {unit: h, symbol: HLH, means: The number of Heavy Load Hours in the month.}
      qualifying:
        unit: kW
        symbol: Qualifying Capacity
        means: All designated capacity of the DNR SD that is allocated to the customer's PODs.
        min: 0 kW
      designated: {unit: kW, symbol: Designated Capacity, means: The whole designated capacity of the DNR SD.}
    formula: (output / heavy_hours) * (qualifying / designated)
    unit: kW
  short_distance_credit:
    symbol: Credit
    inputs:
      generation:
        unit: kW
        symbol: Average Generation
        means: The average generation of the DNR SD during HLH, as calculated below.
        min: 0 kW
      distance:
        unit: mi
        symbol: Tx Distance
        means: >-
          The circuit miles, as the contract specifies them, from the Point of Receipt of the DNR SD to the
          customer's nearest qualifying PODs.
        min: 0 mi
    steps:
      nt_rate: {formula: rate, unit: $/kW/mo, symbol: NT Rate, means: "The rate in {{ ref(rates) }}."}
    cases:
      - when: distance < short_distance_limit
        then: generation * nt_rate * ((short_distance_limit - distance) / short_distance_limit) * 0.4
      - otherwise: 0
    unit: $/mo
    round: 2
    at_least: 0
    continuous: yes
  # Each cycle bills on one of the two peaks. Both are inputs, so that one customer's bills can be compared.
  monthly_bill:
    symbol: Monthly Bill
    inputs:
      load_at_system_peak: {unit: kW, symbol: Load at System Peak, min: 0 kW}
      load_at_customer_peak: {unit: kW, symbol: Load at Customer Peak, min: 0 kW}
      energy: {unit: kWh, symbol: Energy, min: 0 kWh}
      gsr: {unit: $/kW/mo, symbol: GSR_q}
    steps:
      demand: {formula: load_at_customer_peak, unit: kW, symbol: Billing Factor}
    charges:
      transmission: {formula: demand * rate * 1 mo, symbol: Transmission}
      scheduling: {formula: demand * acs.scheduling_long_term * 1 mo, symbol: Scheduling}
      reactive_supply: {formula: demand * gsr * 1 mo, symbol: Reactive Supply}
      regulation: {formula: energy * acs.regulation, symbol: Regulation}

examples:
  coincident_peak:
    title: The Billing Factor for these loads
    of: billing_factor
    given: {loads: peak_hours}
    expect: 110000 kW
    illustrative: yes
  winter_month:
    title: A month's bill, with Ancillary Services
    of: monthly_bill
    given:
      load_at_system_peak: 104000 kW
      load_at_customer_peak: 110000 kW
      energy: 58000000 kWh
      gsr: 0.021 $/kW/mo
    expect: 207050.00 $
    illustrative: yes
  average_output:
    title: Average generation of a resource that qualifies in part
    of: average_generation
    given: {output: 10000000 kWh, heavy_hours: 400 h, qualifying: 24000 kW, designated: 30000 kW}
    expect: 20000 kW
    illustrative: yes
  nearby_resource:
    title: The credit for a resource 30 miles from load
    of: short_distance_credit
    given: {generation: 20000 kW, distance: 30 mi}
    expect: 7411.20 $/mo
    illustrative: yes
