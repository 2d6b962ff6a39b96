code: IP

values:
  rep_surcharge: {value: 7.69 mills/kWh, formula: nr.rep_surcharge}
  reserves_credit: 0.975 mills/kWh
  base_contract_demand: 12 MW
  # Every energy rate is this far above the Load Shaping rate. The filing does not say so, and it is not printed.
  above_load_shaping: 10.13 mills/kWh

tables:
  energy:
    file: ip/energy.csv
    key: month
    columns:
      month: {heading: Month, type: month}
      hlh:
        heading: HLH
        over: Rate in mills/kWh
        unit: mills/kWh
        formula: pf.load_shaping[month].hlh + above_load_shaping
      llh:
        heading: LLH
        over: Rate in mills/kWh
        unit: mills/kWh
        formula: pf.load_shaping[month].llh + above_load_shaping
  demand_adjuster:
    file: ip/demand_adjuster.csv
    key: month
    columns:
      month: {heading: Month, type: month}
      adjuster: {heading: Industrial Demand Adjuster (kW), unit: kW}
  provisions:
    file: ip/provisions.csv
    columns:
      provision: {heading: "Adjustments, Charges, and Special Rate Provisions"}
      section: {heading: "GRSP {{ label(grsp.adjustments) }}."}

formulas:
  demand_charge:
    symbol: Demand Charge
    inputs:
      month: {unit: month, means: The billing month.}
      peak: {unit: kW, symbol: Peak Schedule, means: The Customer's highest schedule amount in the month's HLH.}
      average: {unit: kW, symbol: Average Schedule, means: Its mean schedule amount in those hours.}
      adjuster: {unit: kW, symbol: Adjuster, means: "Its Industrial Demand Adjuster, if it has one."}
    steps:
      determinant:
        symbol: Billing Determinant
        formula: max(peak - average - adjuster, 0)
        unit: kW
    formula: determinant * pf.demand[month].rate
    unit: $
    round: 2
  scaled_adjuster:
    symbol: Industrial Demand Adjuster
    inputs:
      month: {unit: month, means: The billing month.}
      contract_demand: {unit: MW, symbol: Contract Demand, means: Port Townsend Paper's Contract Demand.}
    formula: demand_adjuster[month].adjuster * contract_demand / base_contract_demand
    unit: kW
  monthly_bill:
    symbol: Monthly Bill
    period: month
    inputs:
      fiscal_year: {unit: fiscal year, means: The fiscal year of the billing month.}
      month: {unit: month, means: The billing month.}
      hlh_load: {unit: kWh, symbol: HLH Energy, means: The Energy Entitlement in Heavy Load Hours., min: 0 kWh}
      llh_load: {unit: kWh, symbol: LLH Energy, means: The same in Light Load Hours., min: 0 kWh}
      peak: {unit: kW, symbol: Peak, means: The highest hourly amount in Heavy Load Hours., min: 0 kW}
      adjuster: {unit: kW, symbol: Adjuster, means: "The Industrial Demand Adjuster, if any.", min: 0 kW, default: 0 kW}
    steps:
      average: {symbol: HLH Average, formula: 'hlh_load / grsp.period_hours(fiscal_year, month, "HLH")', unit: kW}
    charges:
      hlh_energy: {symbol: HLH Energy Charge, formula: "hlh_load * energy[month].hlh"}
      llh_energy: {symbol: LLH Energy Charge, formula: "llh_load * energy[month].llh"}
      peak_demand: {symbol: Demand, formula: "demand_charge(month, peak, average, adjuster)"}

examples:
  demand_charge_example:
    title: October demand
    of: demand_charge
    given: {month: October, peak: 12000 kW, average: 9000 kW, adjuster: 2046 kW}
    expect: 8900.82 $
    illustrative: yes
  scaled_adjuster_example:
    title: A larger Contract Demand
    of: scaled_adjuster
    given: {month: October, contract_demand: 18 MW}
    expect: 3069 kW
    illustrative: yes
  monthly_bill_example:
    title: A January bill with an Industrial Demand Adjuster
    of: monthly_bill
    given:
      fiscal_year: 2014
      month: January
      hlh_load: 4160000 kWh
      llh_load: 2624000 kWh
      peak: 12000 kW
      adjuster: 1019 kW
    expect: 317405.77 $
    illustrative: yes
