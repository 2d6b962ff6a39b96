cite_as: GRSP
values:
  failure_penalty: {value: 100 mills/kWh, symbol: Least Rate}
  index_markup: {value: 10 %, symbol: Markup}
  increase_multiple: 2
  network_increase: 2.596 $/kW/mo

formulas:
  failure_rate:
    symbol: Rate
    inputs:
      cost: {unit: mills/kWh, symbol: Reliability Cost, means: What BPA-TS spent for each kilowatthour of the failure.}
      california: {unit: mills/kWh, symbol: ISO Price, means: The California ISO price for the hour.}
      mid_columbia: {unit: mills/kWh, symbol: Mid-Columbia Price, means: The Dow Jones price for the hour.}
    formula: max(failure_penalty, cost, (1 + index_markup) * max(california, mid_columbia))
    unit: mills/kWh

examples:
  dear_hour:
    title: An hour of high prices
    of: failure_rate
    given: {cost: 80 mills/kWh, california: 120 mills/kWh, mid_columbia: 95 mills/kWh}
    expect: 132 mills/kWh
    illustrative: yes
