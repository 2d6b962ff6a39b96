cite_as: GRSP

values:
  failure_floor: 100 mills/kWh
  index_markup: 10 %
  uic_multiple: 2
  uic_network: 2.596 $/kW/mo

formulas:
  failure_to_comply_rate:
    symbol: Penalty Rate
    inputs:
      cost: {unit: mills/kWh, symbol: Reliability Cost, means: What BPA spent for each kilowatthour of the failure.}
      california: {unit: mills/kWh, symbol: ISO Price, means: The California ISO price for the hour.}
      mid_columbia: {unit: mills/kWh, symbol: Mid-Columbia Price, means: The Dow Jones price for the hour.}
    formula: max(failure_floor, cost, (1 + index_markup) * max(california, mid_columbia))
    unit: mills/kWh

examples:
  high_index:
    title: The rate in an hour of high prices
    of: failure_to_comply_rate
    given: {cost: 80 mills/kWh, california: 120 mills/kWh, mid_columbia: 95 mills/kWh}
    expect: 132 mills/kWh
    illustrative: yes
