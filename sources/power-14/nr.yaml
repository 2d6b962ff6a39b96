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
  monthly_bill:
    symbol: Monthly Bill
    period: month
    inputs:
      fiscal_year: {unit: fiscal year, means: The fiscal year of the billing month.}
      month: {unit: month, means: The billing month.}
      hlh_load: {unit: kWh, symbol: HLH Energy, means: The NR Hourly Loads in Heavy Load Hours., min: 0 kWh}
      llh_load: {unit: kWh, symbol: LLH Energy, means: The same in Light Load Hours., min: 0 kWh}
      peak: {unit: kW, symbol: Peak, means: The highest hourly amount in Heavy Load Hours., min: 0 kW}
      discount: {unit: "%", symbol: applicableLDD, means: "The Low Density Discount, if any.", min: 0 %, default: 0 %}
    steps:
      average: {symbol: HLH Average, formula: 'hlh_load / grsp.period_hours(fiscal_year, month, "HLH")', unit: kW}
    charges:
      hlh_energy: {symbol: HLH Energy Charge, formula: "hlh_load * energy[month].hlh"}
      llh_energy: {symbol: LLH Energy Charge, formula: "llh_load * energy[month].llh"}
      peak_demand: {symbol: Demand, formula: "demand_charge(month, peak, average)"}
      low_density_discount: {symbol: Low Density Discount, formula: -discount * (hlh_energy + llh_energy + peak_demand)}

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
  monthly_bill_example:
    title: A January bill
    of: monthly_bill
    given:
      fiscal_year: 2014
      month: January
      hlh_load: 4160000 kWh
      llh_load: 2624000 kWh
      peak: 12000 kW
    expect: 591125.28 $
    illustrative: yes
