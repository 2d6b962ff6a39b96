code: NR

values:
  rep_surcharge: 7.69 mills/kWh

tables:
  # The figures follow these formulas, which the filing does not state: they are checked and not printed.
  energy:
    symbol: NR Energy Rate
    file: nr/energy.csv
    key: month
    columns:
      month: {heading: Month, type: month}
      hlh:
        heading: HLH
        over: Rate in mills/kWh
        unit: mills/kWh
        formula: pf.load_shaping[month].hlh + grsp.nlsl_true_up_rates[2014].rate
      llh:
        heading: LLH
        over: Rate in mills/kWh
        unit: mills/kWh
        formula: pf.load_shaping[month].llh + grsp.nlsl_true_up_rates[2014].rate
  provisions:
    file: nr/provisions.csv
    columns:
      provision: {heading: "Adjustments, Charges, and Special Rate Provisions"}
      section: {heading: "GRSP {{ label(grsp.adjustments) }}."}

formulas:
  demand_charge:
    symbol: Demand Charge
    inputs:
      month: {unit: month, means: The billing month.}
      peak: {unit: kW, symbol: Peak Load, means: The highest NR Hourly Load in HLH.}
      average: {unit: kW, symbol: Average Load, means: The mean NR Hourly Load in HLH.}
    formula: (peak - average) * pf.demand[month].rate
    unit: $
    round: 2
  energy_shaping_charge:
    symbol: Energy Shaping Charge
    inputs:
      month: {unit: month, means: The billing month.}
      period: {unit: [HLH, LLH], means: The diurnal period.}
      measured: {unit: kWh, symbol: Measured NLSL, means: The NLSL's measured energy in the period.}
      dedicated:
        unit: kWh
        symbol: Dedicated Resources
        means: The total that Exhibit A of the CHWM Contract dedicates to that NLSL.
    formula: (measured - dedicated) * pf.load_shaping[month][period]
    unit: $
    round: 2

examples:
  demand_charge_example:
    title: July demand
    of: demand_charge
    given: {month: July, peak: 15000 kW, average: 13000 kW}
    expect: 18020.00 $
    illustrative: yes
  energy_shaping_charge_example:
    title: Load above the dedicated amount
    of: energy_shaping_charge
    given: {month: May, period: HLH, measured: 5200000 kWh, dedicated: 5000000 kWh}
    expect: 4200.00 $
    illustrative: yes
