code: PF

values:
  composite_rate: {formula: 'customer_rates["Customer Rate"].composite', symbol: Composite Rate}
  non_slice_rate: {formula: 'customer_rates["Customer Rate"].non_slice', symbol: Non-Slice Rate}
  slice_rate: {formula: 'customer_rates["Customer Rate"].slice', symbol: Slice Rate}

tables:
  customer_rates:
    key: charge
    rows:
      - [charge, composite, non_slice, slice]
      - [Customer Rate, "$1,961,053", "($301,568)", $0]
    columns:
      charge: {heading: Customer Charge}
      composite: {heading: Composite, over: Rate per percentage point of billing determinant, unit: $}
      non_slice: {heading: Non-Slice, over: Rate per percentage point of billing determinant, unit: $}
      slice: {heading: Slice, over: Rate per percentage point of billing determinant, unit: $}
  customer_determinants:
    key: product
    rows:
      - [product, composite, non_slice, slice]
      - [Load Following, TOCA, TOCA, N/A]
      - [Block only, TOCA, TOCA, N/A]
      - [Block portion of Slice/Block, Non-Slice TOCA, Non-Slice TOCA, N/A]
      - [Slice portion of Slice/Block, Slice %, N/A, Slice %]
    columns:
      product: {heading: Product}
      composite: {heading: Composite, over: Billing determinant for each rate}
      non_slice: {heading: Non-Slice, over: Billing determinant for each rate}
      slice: {heading: Slice, over: Billing determinant for each rate}
  # Every demand table in the book is this one. It has no title because other schedules print it as their own.
  demand:
    file: pf/demand.csv
    key: month
    columns:
      month: {heading: Month, type: month}
      rate: {heading: Rate in $/kW, unit: $/kW, symbol: Demand Rate}
  load_shaping:
    symbol: Load Shaping Rate
    file: pf/load_shaping.csv
    key: month
    columns:
      month: {heading: Month, type: month}
      hlh: {heading: HLH, over: Rate in mills/kWh, unit: mills/kWh, symbol: HLH Rate}
      llh: {heading: LLH, over: Rate in mills/kWh, unit: mills/kWh, symbol: LLH Rate}
  short_term:
    key: year
    rows: [[year, rate], [2014, 35.58], [2015, 39.65]]
    columns:
      year: {heading: Fiscal Year}
      rate: {heading: Rate in mills/kWh, unit: mills/kWh, symbol: Short-Term Rate}
  load_growth:
    key: year
    rows: [[year, rate], [2014, 35.58], [2015, 41.62]]
    columns:
      year: {heading: Fiscal Year}
      rate: {heading: Rate in mills/kWh, unit: mills/kWh}
  vintage:
    key: year
    rows: [[year, rate], [2014, N/A], [2015, 41.56]]
    columns:
      year: {heading: Fiscal Year}
      rate: {heading: Rate in mills/kWh, unit: mills/kWh}
  # The figures follow these formulas, which the filing does not state: they are checked and not printed.
  melded:
    file: pf/melded.csv
    key: month
    columns:
      month: {heading: Month, type: month}
      hlh:
        heading: HLH
        over: Rate in mills/kWh
        unit: mills/kWh
        formula: load_shaping[month].hlh - grsp.melded_scalar
      llh:
        heading: LLH
        over: Rate in mills/kWh
        unit: mills/kWh
        formula: load_shaping[month].llh - grsp.melded_scalar
  # BPA added the unrounded parts, and printed them rounded.
  exchange_iou:
    file: pf/exchange_iou.csv
    key: utility
    columns:
      utility: {heading: Investor-Owned Utilities}
      base: {heading: Base PF Exchange Rates, over: Rates in mills/kWh, unit: mills/kWh, rounded: yes}
      surcharge: {heading: 7(b)(3) Surcharge, over: Rates in mills/kWh, unit: mills/kWh, rounded: yes}
      rate: {heading: PF Exchange Rates, over: Rates in mills/kWh, unit: mills/kWh, formula: base + surcharge}
  exchange_cou:
    file: pf/exchange_cou.csv
    key: utility
    columns:
      utility: {heading: Consumer-Owned Utilities}
      base: {heading: Base Tier 1 PF Exchange Rates, over: Rates in mills/kWh, unit: mills/kWh, rounded: yes}
      surcharge: {heading: 7(b)(3) Surcharge, over: Rates in mills/kWh, unit: mills/kWh, rounded: yes}
      rate: {heading: PF Exchange Rates, over: Rates in mills/kWh, unit: mills/kWh, formula: base + surcharge}
  provisions:
    file: pf/provisions.csv
    columns:
      section: {heading: "GRSP {{ label(grsp.adjustments) }}."}
      provision: {heading: "Adjustments, Charges, and Special Rate Provisions"}
      load_following: {heading: Load Following, over: Firm Requirements}
      block: {heading: Block only and Block Portion of Slice/Block, over: Firm Requirements}
      slice: {heading: Slice Portion of Slice/Block, over: Firm Requirements}
      rep: {heading: REP}
  appendices:
    rows:
      - [appendix, adjustment, load_following, block, slice, tier2]
      - ["{{ ref(appendix_a) }}", "{{ title(appendix_a) }}", X, X, X, ""]
      - ["{{ ref(appendix_b) }}", "{{ title(appendix_b) }}", "", "", "", X]
    columns:
      appendix: {heading: GRSP Appendix}
      adjustment: {heading: Adjustments}
      load_following: {heading: Load Following}
      block: {heading: Block only and Block Portion of Slice/Block}
      slice: {heading: Slice Portion of Slice/Block}
      tier2: {heading: Tier 2}

formulas:
  tier1_cost_allocator:
    symbol: TOCA
    inputs:
      rhwm: {unit: aMW, symbol: RHWM, means: The Customer's Rate Period High Water Mark.}
      net_requirement: {unit: aMW, symbol: Forecast Net Requirement, means: "The Customer's, for the Fiscal Year."}
      all_rhwms: {unit: aMW, symbol: Sum of RHWMs, means: The RHWMs of all Customers together.}
    formula: min(rhwm, net_requirement) / all_rhwms * 100 %
    unit: "%"
  non_slice_toca:
    symbol: Non-Slice TOCA
    inputs:
      toca: {unit: "%", symbol: TOCA, means: The Customer's Tier 1 Cost Allocator.}
      slice_share:
        unit: "%"
        symbol: Slice %
        means: The Fiscal Year's Slice percentage in Exhibit K of the Customer's CHWM Contract.
    formula: toca - slice_share
    unit: "%"
  customer_charges:
    symbol: Customer Charges
    inputs:
      toca: {unit: "%", symbol: TOCA, means: The Customer's Tier 1 Cost Allocator.}
    formula: (composite_rate + non_slice_rate) * toca / 1 %
    unit: $
    round: 2
  slice_customer_charges:
    symbol: Customer Charges
    inputs:
      block_toca: {unit: "%", symbol: Non-Slice TOCA}
      slice_share: {unit: "%", symbol: Slice %}
    steps:
      block: {symbol: Block Portion, formula: (composite_rate + non_slice_rate) * block_toca / 1 %, unit: $}
      slice: {symbol: Slice Portion, formula: (composite_rate + slice_rate) * slice_share / 1 %, unit: $}
    formula: block + slice
    unit: $
    round: 2
  demand_charge:
    symbol: Demand Charge
    inputs:
      month: {unit: month, means: The billing month.}
      tier1_csp:
        unit: kW
        symbol: Tier 1 CSP
        means: The Customer's highest Actual Hourly Tier 1 Load in the month's Heavy Load Hours.
      ahlh: {unit: kW, symbol: aHLH, means: The mean of its Actual Hourly Tier 1 Loads in those hours.}
      cdq:
        unit: kW
        symbol: CDQ
        means: "Its Contract Demand Quantity, from Exhibit B, section 2 of its CHWM Contract."
      super_peak:
        unit: kW
        symbol: SuperPeak
        means: "Any Super Peak Credit in Exhibit A, section 9 of that contract."
    steps:
      determinant:
        symbol: Billing Determinant
        formula: max(tier1_csp - ahlh - cdq - super_peak, 0)
        unit: kW
    formula: determinant * demand[month].rate
    unit: $
    round: 2
  system_shaped_load:
    symbol: System Shaped Load
    inputs:
      month: {unit: month, means: The billing month.}
      period: {unit: [HLH, LLH], means: The diurnal period.}
      toca:
        unit: "%"
        symbol: TOCA
        means: "The effective TOCA, or for a Slice/Block Customer the effective Non-Slice TOCA."
    formula: grsp.table_f[month][period] * toca
    unit: kWh
  load_shaping_charge:
    symbol: Load Shaping Charge
    inputs:
      month: {unit: month, means: The billing month.}
      period: {unit: [HLH, LLH], means: The diurnal period.}
      actual: {unit: kWh, symbol: Actual Load, means: The Customer's Actual Monthly/Diurnal Tier 1 Load.}
      toca:
        unit: "%"
        symbol: TOCA
        means: "The effective TOCA, or for a Slice/Block Customer the effective Non-Slice TOCA."
    steps:
      determinant:
        symbol: Billing Determinant
        formula: actual - system_shaped_load(month, period, toca)
        unit: kWh
    formula: determinant * load_shaping[month][period]
    unit: $
    round: 2
  short_term_charge:
    symbol: Short-Term Charge
    inputs:
      fiscal_year: {unit: fiscal year, means: The fiscal year of the billing month.}
      month: {unit: month, means: The billing month.}
      amount: {unit: aMW, symbol: Contract Amount, means: The annual amount of power in the CHWM Contract.}
    steps:
      month_hours:
        symbol: Hours in Month
        formula: grsp.period_hours(fiscal_year, month, "HLH") + grsp.period_hours(fiscal_year, month, "LLH")
        unit: h
      determinant:
        symbol: Billing Determinant
        formula: amount * month_hours
        unit: kWh
    formula: determinant * short_term[fiscal_year].rate
    unit: $
    round: 2
  melded_demand_charge:
    symbol: Demand Charge
    inputs:
      month: {unit: month, means: The billing month.}
      peak: {unit: kW, symbol: Peak Load, means: The highest hourly load in the month's HLH.}
      average: {unit: kW, symbol: Average Load, means: The mean hourly load in those hours.}
    formula: (peak - average) * demand[month].rate
    unit: $
    round: 2
  non_listed_surcharge:
    symbol: 7(b)(3) Surcharge
    inputs:
      asc:
        unit: mills/kWh
        symbol: ASC
        means: The Customer's Average System Cost under BPA's 2008 Average System Cost Methodology.
      base: {unit: mills/kWh, symbol: Base Rate, means: The Base PF Exchange rate that applies to it.}
    formula: asc - base
    unit: mills/kWh
  monthly_bill:
    symbol: Monthly Bill
    inputs:
      fiscal_year: {unit: fiscal year, means: The fiscal year of the billing month.}
      month: {unit: month, means: The billing month.}
      toca: {unit: "%", symbol: TOCA, means: The Customer's Tier 1 Cost Allocator.}
      hlh_load: {unit: kWh, symbol: HLH Load, means: Its Actual Monthly/Diurnal Tier 1 Load in Heavy Load Hours.}
      llh_load: {unit: kWh, symbol: LLH Load, means: The same in Light Load Hours.}
      tier1_csp: {unit: kW, symbol: Tier 1 CSP, means: Its Tier 1 Customer System Peak.}
      cdq: {unit: kW, symbol: CDQ, means: Its Contract Demand Quantity.}
      super_peak: {unit: kW, symbol: SuperPeak, means: Its Super Peak Credit.}
      tier2_amount: {unit: aMW, symbol: Tier 2 Amount, means: Its annual purchase at the Short-Term Rate.}
      ki: {unit: number, symbol: K/I, means: Its Kilowatthour/Investment ratio.}
      cm: {unit: number, symbol: C/M, means: Its Consumers/Mile of Line ratio.}
      adj_trl: {unit: aMW, symbol: adjTRL, means: Its Total Retail Load less Existing Resources and NLSLs.}
      rhwm: {unit: aMW, symbol: RHWM, means: Its Rate Period High Water Mark.}
    charges:
      composite:
        symbol: Composite Charge
        formula: composite_rate * toca / 1 %
      non_slice:
        symbol: Non-Slice Charge
        formula: non_slice_rate * toca / 1 %
      tier1_demand:
        symbol: Tier 1 Demand
        formula: >-
          demand_charge(month, tier1_csp, hlh_load / grsp.period_hours(fiscal_year, month, "HLH"), cdq, super_peak)
      hlh_shaping:
        symbol: HLH Load Shaping
        formula: load_shaping_charge(month, "HLH", hlh_load, toca)
      llh_shaping:
        symbol: LLH Load Shaping
        formula: load_shaping_charge(month, "LLH", llh_load, toca)
      low_density_discount:
        symbol: Low Density Discount
        formula: >-
          -grsp.ldd_applicable_discount(grsp.ldd_eligible_discount(ki, cm), adj_trl, rhwm) * (composite + non_slice
          + tier1_demand + hlh_shaping + llh_shaping)
      tier2:
        symbol: Tier 2 Short-Term
        formula: short_term_charge(fiscal_year, month, tier2_amount)
  melded_bill:
    symbol: Melded Bill
    period: month
    inputs:
      fiscal_year: {unit: fiscal year, means: The fiscal year of the billing month.}
      month: {unit: month, means: The billing month.}
      hlh_load: {unit: kWh, symbol: HLH Energy, means: The hourly loads in Heavy Load Hours., min: 0 kWh}
      llh_load: {unit: kWh, symbol: LLH Energy, means: The same in Light Load Hours., min: 0 kWh}
      peak: {unit: kW, symbol: Peak, means: The highest hourly amount in Heavy Load Hours., min: 0 kW}
      discount: {unit: "%", symbol: applicableLDD, means: "The Low Density Discount, if any.", min: 0 %, default: 0 %}
    steps:
      average: {symbol: HLH Average, formula: 'hlh_load / grsp.period_hours(fiscal_year, month, "HLH")', unit: kW}
    charges:
      hlh_energy: {symbol: HLH Energy Charge, formula: "hlh_load * melded[month].hlh"}
      llh_energy: {symbol: LLH Energy Charge, formula: "llh_load * melded[month].llh"}
      peak_demand: {symbol: Demand, formula: "melded_demand_charge(month, peak, average)"}
      low_density_discount: {symbol: Low Density Discount, formula: -discount * (hlh_energy + llh_energy + peak_demand)}
  block_bill:
    symbol: Block Bill
    period: month
    inputs:
      fiscal_year: {unit: fiscal year, means: The fiscal year of the billing month.}
      month: {unit: month, means: The billing month.}
      toca: {unit: "%", symbol: TOCA, means: The Customer's Tier 1 Cost Allocator.}
      hlh_block: {unit: kWh, symbol: HLH Block, means: The Tier 1 Block in Heavy Load Hours., min: 0 kWh}
      llh_block: {unit: kWh, symbol: LLH Block, means: The same in Light Load Hours., min: 0 kWh}
      shaped: {unit: yes/no, symbol: Shaping, means: The Block is one with Shaping., default: no}
      tier1_csp: {unit: kW, symbol: Tier 1 CSP, means: Its Tier 1 Customer System Peak., default: 0 kW}
      cdq: {unit: kW, symbol: CDQ, means: Its Contract Demand Quantity., default: 0 kW}
      super_peak: {unit: kW, symbol: SuperPeak, means: Its Super Peak Credit., default: 0 kW}
      discount: {unit: "%", symbol: applicableLDD, means: "The Low Density Discount, if any.", min: 0 %, default: 0 %}
    steps:
      ahlh: {symbol: aHLH, formula: 'hlh_block / grsp.period_hours(fiscal_year, month, "HLH")', unit: kW}
    charges:
      composite: {symbol: Composite Charge, formula: composite_rate * toca / 1 %}
      non_slice: {symbol: Non-Slice Charge, formula: non_slice_rate * toca / 1 %}
      tier1_demand:
        symbol: Tier 1 Demand
        formula: if shaped then demand_charge(month, tier1_csp, ahlh, cdq, super_peak) else 0
      hlh_shaping: {symbol: HLH Load Shaping, formula: 'load_shaping_charge(month, "HLH", hlh_block, toca)'}
      llh_shaping: {symbol: LLH Load Shaping, formula: 'load_shaping_charge(month, "LLH", llh_block, toca)'}
      low_density_discount:
        symbol: Low Density Discount
        formula: -discount * (composite + non_slice + tier1_demand + hlh_shaping + llh_shaping)
  slice_bill:
    symbol: Slice/Block Bill
    period: month
    inputs:
      month: {unit: month, means: The billing month.}
      toca: {unit: "%", symbol: TOCA, means: The Customer's Tier 1 Cost Allocator.}
      slice_share: {unit: "%", symbol: Slice %, means: Its Slice percentage.}
      hlh_block: {unit: kWh, symbol: HLH Block, means: The Tier 1 Block in Heavy Load Hours., min: 0 kWh}
      llh_block: {unit: kWh, symbol: LLH Block, means: The same in Light Load Hours., min: 0 kWh}
      benefit: {unit: $, symbol: Annual Benefit, means: "Its Low Density Discount for the year, if any.", default: $0}
    steps:
      block_toca: {symbol: Non-Slice TOCA, formula: "non_slice_toca(toca, slice_share)", unit: "%"}
    charges:
      composite: {symbol: Composite Charge, formula: composite_rate * (block_toca + slice_share) / 1 %}
      non_slice: {symbol: Non-Slice Charge, formula: non_slice_rate * block_toca / 1 %}
      slice: {symbol: Slice Charge, formula: slice_rate * slice_share / 1 %}
      hlh_shaping: {symbol: HLH Load Shaping, formula: 'load_shaping_charge(month, "HLH", hlh_block, block_toca)'}
      llh_shaping: {symbol: LLH Load Shaping, formula: 'load_shaping_charge(month, "LLH", llh_block, block_toca)'}
      low_density_discount: {symbol: Low Density Discount, formula: -grsp.slice_ldd_credit(benefit)}

examples:
  tier1_cost_allocator_example:
    title: A net requirement below the RHWM
    of: tier1_cost_allocator
    given: {rhwm: 36 aMW, net_requirement: 35 aMW, all_rhwms: 7000 aMW}
    expect: 0.5 %
    illustrative: yes
  non_slice_toca_example:
    title: A Slice/Block Customer
    of: non_slice_toca
    given: {toca: 2.5 %, slice_share: 1.4 %}
    expect: 1.1 %
    illustrative: yes
  customer_charges_example:
    title: A TOCA of one-half percent
    of: customer_charges
    given: {toca: 0.5 %}
    expect: 829742.50 $
    illustrative: yes
  slice_customer_charges_example:
    title: The Slice/Block Customer above
    of: slice_customer_charges
    given: {block_toca: 1.1 %, slice_share: 1.4 %}
    expect: 4570907.70 $
    illustrative: yes
  demand_charge_example:
    title: January demand
    of: demand_charge
    given: {month: January, tier1_csp: 52000 kW, ahlh: 38000 kW, cdq: 6500 kW, super_peak: 0 kW}
    expect: 83775.00 $
    illustrative: yes
  system_shaped_load_example:
    title: October Heavy Load Hours
    of: system_shaped_load
    given: {month: October, period: HLH, toca: 0.5 %}
    expect: 14942046.39 kWh
    illustrative: yes
  load_shaping_charge_example:
    title: Load above the System Shaped Load
    of: load_shaping_charge
    given: {month: October, period: HLH, actual: 16000000 kWh, toca: 0.5 %}
    expect: 33420.75 $
    illustrative: yes
  short_term_charge_example:
    title: A month in which the clocks go back
    of: short_term_charge
    given: {fiscal_year: 2014, month: November, amount: 2 aMW}
    expect: 51306.36 $
    illustrative: yes
  melded_demand_charge_example:
    title: December demand
    of: melded_demand_charge
    given: {month: December, peak: 12000 kW, average: 9000 kW}
    expect: 34410.00 $
    illustrative: yes
  non_listed_surcharge_example:
    title: An investor-owned utility
    of: non_listed_surcharge
    given: {asc: 58.00 mills/kWh, base: 46.32 mills/kWh}
    expect: 11.68 mills/kWh
    illustrative: yes
  monthly_bill_example:
    title: A January bill with the Low Density Discount
    of: monthly_bill
    given:
      fiscal_year: 2014
      month: January
      toca: 0.5 %
      hlh_load: 18720000 kWh
      llh_load: 10168000 kWh
      tier1_csp: 59000 kW
      cdq: 6500 kW
      super_peak: 0 kW
      tier2_amount: 2 aMW
      ki: 20
      cm: 5.5
      adj_trl: 38 aMW
      rhwm: 36 aMW
    steps:
      composite: 980526.50 $
      non_slice: -150784.00 $
      tier1_demand: 83775.00 $
      hlh_shaping: 20212.55 $
      llh_shaping: -5729.37 $
      low_density_discount: -53875.60 $
      tier2: 52943.04 $
    expect: 927068.12 $
    illustrative: yes
  melded_bill_example:
    title: A January bill at the Melded rate, with a discount
    of: melded_bill
    given:
      fiscal_year: 2014
      month: January
      hlh_load: 4160000 kWh
      llh_load: 2624000 kWh
      peak: 12000 kW
      discount: 4 %
    expect: 267312.69 $
    illustrative: yes
  block_bill_example:
    title: A January bill for a flat Block
    of: block_bill
    given:
      fiscal_year: 2014
      month: January
      toca: 0.5 %
      hlh_block: 14560000 kWh
      llh_block: 11480000 kWh
    expect: 727216.72 $
    illustrative: yes
  slice_bill_example:
    title: A January bill for Slice/Block
    of: slice_bill
    given:
      month: January
      toca: 2.5 %
      slice_share: 1.4 %
      hlh_block: 32032000 kWh
      llh_block: 25256000 kWh
      benefit: 540000 $
    expect: 4300350.98 $
    illustrative: yes
