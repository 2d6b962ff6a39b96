label: Schedule E-TOU-C
values:
  solar_limit: 1 MW

tables:
  totals:
    title: Total energy rates, per kWh
    file: etouc/totals.csv
    key: season
    columns:
      season: {heading: Season}
      peak:
        heading: Peak
        unit: $/kWh
        formula: sum(r.peak for r in timed if r.season == season) + sum(flat.rate) + conservation["Over baseline"].rate
      off_peak:
        heading: Off-peak
        unit: $/kWh
        formula: sum(r.off_peak for r in timed if r.season == season) + sum(flat.rate) + conservation["Over baseline"].rate
      # Negative, as on the filed sheet: a smaller credit is then an increase.
      baseline_credit:
        heading: Baseline credit
        unit: $/kWh
        formula: conservation["Within baseline"].rate - conservation["Over baseline"].rate
  base_services:
    title: Base services charge, per customer per day
    file: etouc/base_services.csv
    key: tier
    columns:
      tier: {heading: Income tier}
      rate:
        heading: Rate
        unit: $/day
        formula: >-
          base_components[tier].distribution + base_components[tier].public_purpose
          + base_components[tier].nuclear + base_components[tier].new_generation
  timed:
    title: Components that vary by season and period, per kWh
    file: etouc/timed.csv
    key: [component, season]
    columns:
      component: {heading: Component}
      season: {heading: Season}
      peak: {heading: Peak, unit: $/kWh}
      off_peak: {heading: Off-peak, unit: $/kWh}
  conservation:
    title: Conservation Incentive Adjustment, per kWh
    file: etouc/conservation.csv
    key: usage
    columns:
      usage: {heading: Usage}
      rate: {heading: Rate, unit: $/kWh}
  flat:
    title: Components charged on all usage, per kWh
    file: etouc/flat.csv
    key: component
    columns:
      component: {heading: Component}
      rate: {heading: Rate, unit: $/kWh}
  base_components:
    title: Components of the base services charge, per customer per day
    file: etouc/base_components.csv
    key: tier
    columns:
      tier: {heading: Income tier}
      distribution: {heading: Distribution, unit: $/day}
      public_purpose: {heading: Public Purpose Programs, unit: $/day}
      nuclear: {heading: Nuclear Decommissioning, unit: $/day}
      new_generation: {heading: New System Generation Charge, unit: $/day}
  baseline:
    title: Baseline quantities, in kWh per day
    file: etouc/baseline.csv
    key: territory
    columns:
      territory: {heading: Territory}
      basic_summer: {heading: Summer, over: Basic, unit: kWh/day}
      basic_winter: {heading: Winter, over: Basic, unit: kWh/day}
      electric_summer: {heading: Summer, over: All-electric, unit: kWh/day}
      electric_winter: {heading: Winter, over: All-electric, unit: kWh/day}
  vintages:
    title: Power Charge Indifference Adjustment by vintage, per kWh
    file: etouc/vintages.csv
    key: vintage
    columns:
      vintage: {heading: Vintage}
      rate: {heading: Rate, unit: $/kWh}

formulas:
  monthly_bill:
    symbol: Monthly bill
    inputs:
      season: [Summer, Winter]
      territory: [P, Q, R, S, T, V, W, X, Y, Z]
      all_electric: {unit: yes/no, default: no}
      additional_meter: {unit: yes/no, default: no}
      care: {unit: yes/no, symbol: CARE, default: no}
      medical_quantity: {unit: kWh/day, min: 0 kWh/day, default: 0 kWh/day}
      days: {unit: day, min: 1 day, default: 30 day}
      peak_usage: {unit: kWh, min: 0 kWh}
      off_peak_usage: {unit: kWh, min: 0 kWh}
      tier: {unit: [Tier 1, Tier 2, Tier 3], default: Tier 3}
    steps:
      basic_quantity:
        formula: if season == "Summer" then baseline[territory].basic_summer else baseline[territory].basic_winter
        unit: kWh/day
      electric_quantity:
        formula: if season == "Summer" then baseline[territory].electric_summer else baseline[territory].electric_winter
        unit: kWh/day
      daily_quantity:
        formula: (if all_electric and not additional_meter then electric_quantity else basic_quantity) + medical_quantity
        unit: kWh/day
      baseline_usage:
        formula: min(peak_usage + off_peak_usage, days * daily_quantity)
        unit: kWh
      exempt_rate:
        formula: if care or tier == "Tier 1" or medical_quantity > 0 then flat["Wildfire Fund Charge"].rate else 0
        unit: $/kWh
    charges:
      peak_energy: {formula: "peak_usage * (totals[season].peak - exempt_rate)", symbol: Peak energy}
      off_peak_energy: {formula: "off_peak_usage * (totals[season].off_peak - exempt_rate)", symbol: Off-peak energy}
      baseline_credit: {formula: "baseline_usage * totals[season].baseline_credit", symbol: Baseline credit}
      base_services_charge: {formula: "days * base_services[tier].rate", symbol: Base services charge}

# Typical bills for 30 days, in Income Tier 3. The usage is invented; `ratebook impact` compares them between cycles.
examples:
  coast_summer:
    title: Territory T, summer, 300 kWh
    of: monthly_bill
    given: {season: Summer, territory: T, peak_usage: 70 kWh, off_peak_usage: 230 kWh}
    expect: $136.36
    illustrative: yes
  hills_summer:
    title: Territory X, summer, 500 kWh
    of: monthly_bill
    given: {season: Summer, territory: X, peak_usage: 125 kWh, off_peak_usage: 375 kWh}
    expect: $214.95
    illustrative: yes
  valley_summer:
    title: Territory R, summer, 1,000 kWh
    of: monthly_bill
    given: {season: Summer, territory: R, peak_usage: 300 kWh, off_peak_usage: 700 kWh}
    expect: $416.88
    illustrative: yes
  hills_winter:
    title: Territory X, winter, 450 kWh
    of: monthly_bill
    given: {season: Winter, territory: X, peak_usage: 100 kWh, off_peak_usage: 350 kWh}
    expect: $168.52
    illustrative: yes
  all_electric_winter:
    title: Territory X, all-electric, winter, 800 kWh
    of: monthly_bill
    given: {season: Winter, territory: X, all_electric: yes, peak_usage: 180 kWh, off_peak_usage: 620 kWh}
    expect: $287.60
    illustrative: yes
