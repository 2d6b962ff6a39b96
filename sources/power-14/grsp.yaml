cite_as: GRSP
numbering: [SECTION I., A., "1.", (a), (1), (i)]

values:
  previous_effective: 2011-10-01
  load_growth_cost: 39.86 mills/kWh
  average_resource_cost: 43.64 mills/kWh

  # CRAC, DDC and NFB Mechanisms
  trigger: {value: $5 million, symbol: Trigger}
  full_recovery: {value: $100 million, symbol: Full Recovery Limit}
  cap_reached:
    value: $500 million
    formula: full_recovery + 2 * (crac_cap - full_recovery)
    symbol: Underrun at Cap
  crac_cap: {value: $300 million, symbol: CRAC Cap}
  ddc_cap: {value: "$1,000 million", symbol: DDC Cap}
  power_share: {value: 91.8 %, symbol: Power Share}
  ancillary_share: {value: 8.2 %, symbol: ACS Share}
  two_year_tpp: 95 %
  one_year_tpp: 97.5 %
  first_posting: 2013-07-31
  second_posting: 2014-09-30
  cash_crunch_tpp: 80 %
  least_surcharge: {value: $10 million, symbol: Least Surcharge}
  last_quarter_limit: {value: $25 million, symbol: Monthly Limit}

  load_shift_limit: 55 %
  recovery_peak_share: {value: 10 %, symbol: Qualifying Share}
  optional_reserve_cap: 7.26 $/kW/mo
  irrigation_rate: {value: 10.00 mills/kWh, symbol: IRD}
  irrigation_losses: {value: 7 %, symbol: Losses}

  # Low Density Discount
  distribution_voltage: 34.5 kV
  least_retail_rate: 37.84 mills/kWh
  ki_limit: {value: 100, symbol: K/I Limit}
  cm_limit: {value: 12, symbol: C/M Limit}
  ldd_cap: {value: 7 %, symbol: LDD Cap}
  phase_in_step: {value: 0.5 %, symbol: Step}
  very_low_ki: {value: 26, symbol: Very Low K/I}
  very_low_cm: {value: 3, symbol: Very Low C/M}
  very_low_addition: {value: 0.5 %, symbol: Addition}

  shaping_deadline: 2013-09-01
  rep_benefits: {value: 401017000 $, symbol: REP Benefits}
  # Two years of the refunds in Appendix A. The filing does not say so, and the relation is not printed.
  iou_allocation: {value: 153075234 $, formula: 2 * appendix_a.annual_refund, symbol: IOU Allocation}
  tss_cap: {value: 990 $/mo, symbol: TSS Cap}

  # Slice True-Up
  unused_rhwm_rate: {value: 36.45 mills/kWh, symbol: Unused RHWM Rate}
  melded_scalar:
    value: -2.71 mills/kWh
    symbol: PFMEES
    means: "The PF Melded Equivalent Energy Scalar, which is subject to the CRAC, the DDC, and the Emergency NFB Surcharge."
  dsi_true_up_rate: {value: -11.11 mills/kWh, formula: melded_scalar - 8.40 mills/kWh, symbol: DSI Rate}

  toca_change: {value: 20 %, symbol: Threshold}
  uls_cutoff: 2013-02-01
  uai_demand_multiple: {value: 1.25, symbol: Multiple}
  uai_energy_floor: {value: 150 mills/kWh, symbol: Floor Rate}

calendars:
  load_hours:
    holidays:
      New Year's Day: January 1
      Memorial Day: last Monday of May
      Independence Day: July 4
      Labor Day: first Monday of September
      Thanksgiving Day: fourth Thursday of November
      Christmas Day: December 25
    observed: {Sunday: Monday}
    periods:
      HLH: {days: Monday to Saturday, hours: "06:00 to 22:00", holidays: no}
    otherwise: LLH

assertions:
  contributions_add_up: all(r.federal_base + r.exchange + r.new_resources == 100 % for r in table_a)
  shares_add_up: power_share + ancillary_share == 100 %
  discounts_run_from_0_to_5_percent_by_halves: sum(table_d.discount) == 11 * (0 % + 5 %) / 2
  # The printed examples do not land on these thresholds, so each is tried on both sides here.
  crac_starts: crac_amount(4999999 $, 0 $) == 0 and crac_amount(5000000 $, 0 $) > 0
  surcharge_starts: nfb_surcharge_amount(9999999 $, 6) == 0 and nfb_surcharge_amount(10000000 $, 6) > 0
  recovery_peak_qualifies: >-
    recovery_peak_reduction(1000 kW, 950 kW, 99 kW) == 0 and recovery_peak_reduction(1000 kW, 950 kW, 100 kW) > 0
  ki_qualifies: ldd_eligible_discount(100, 6) == 0 and ldd_eligible_discount(99.9, 6) > 0
  cm_qualifies: ldd_eligible_discount(20, 12) == 0 and ldd_eligible_discount(20, 11.9) > 0
  very_low_density_starts: >-
    ldd_eligible_discount(26, 3) == 6 % and ldd_eligible_discount(26.1, 3) == 5.5 %
    and ldd_eligible_discount(26, 3.1) == 5.5 %
  small_toca_change_is_ignored: adjusted_toca(28.1 aMW, 7000 aMW, 0.5 %) == 0.5 %
  tss_is_capped: tss_charge(100 GWh, 100 GWh, 24 mo) == 990 $/mo
  uai_has_a_floor: uai_energy_charge(1 MWh, 30 mills/kWh) == 150 $

tables:
  table_a:
    title: "Table A: Resource Cost Contribution"
    file: grsp/table_a.csv
    key: schedule
    columns:
      schedule: {heading: Rate Schedule}
      federal_base: {heading: Federal Base System, unit: "%"}
      exchange: {heading: Exchange Resources, unit: "%"}
      new_resources: {heading: New Resources, unit: "%"}
  table_b:
    title: "Table B: CRAC Annual Thresholds and Caps (dollars in millions)"
    file: grsp/table_b.csv
    key: applied
    columns:
      calculated: {heading: ANR Calculated Near End of Fiscal Year}
      applied: {heading: CRAC Applied to Fiscal Year}
      threshold: {heading: CRAC Threshold Measured in ANR, unit: $M, symbol: CRAC Threshold}
      reserves: {heading: Approx. Threshold as Measured in Power Services Reserves for Risk, unit: $M}
      cap: {heading: Maximum CRAC Recovery Amount (Cap)\*, unit: $M, formula: crac_cap}
  table_c:
    title: "Table C: DDC Annual Thresholds and Cap (dollars in millions)"
    file: grsp/table_c.csv
    key: applied
    columns:
      calculated: {heading: ANR Calculated Near End of Fiscal Year}
      applied: {heading: DDC Applied to Fiscal Year}
      threshold:
        heading: DDC Threshold Measured in ANR
        unit: $M
        symbol: DDC Threshold
        # Both thresholds mark a level of reserves, so they lie as far apart as those levels do. Not printed.
        formula: table_b[applied].threshold + reserves - table_b[applied].reserves
      reserves: {heading: Approx. Threshold as Measured in Power Services Reserves for Risk, unit: $M}
      cap: {heading: Maximum DDC Distribution Amount (Cap), unit: $M, formula: ddc_cap}
  # Each true-up rate is the gap between two energy tables. The first year's is checked by those tables' formulas, and
  # the second year's here. Neither relation is printed.
  nlsl_true_up_rates:
    key: year
    rows: [[year, rate], [2014, 48.80], [2015, 48.80]]
    columns:
      year: {heading: Fiscal Year}
      rate: {heading: Rate in mills/kWh, unit: mills/kWh, symbol: True-Up Rate}
    cells:
      2015: {rate: {formula: "nr.energy[October].hlh - pf.load_shaping[October].hlh"}}
  true_up_rates:
    key: year
    rows: [[year, rate], [2014, -2.76], [2015, -2.76]]
    columns:
      year: {heading: FY}
      rate: {heading: Rate in mills/kWh, unit: mills/kWh, symbol: True-Up Rate}
    cells:
      2015: {rate: {formula: "pf.load_shaping[October].hlh - tier1_equivalent[October].hlh"}}
  table_d:
    title: "Table D: LDD Eligible Discount Percentage"
    file: grsp/table_d.csv
    columns:
      discount: {heading: Percentage Discount, unit: "%", symbol: Table D Discount}
      ki: {heading: Applicable Range for kWh/Investment (K/I) Ratio, type: band}
      cm: {heading: Applicable Range for Consumers/Mile (C/M) Ratio, type: band}
  # The figures follow these formulas, which the filing does not state: they are checked and not printed.
  tier1_equivalent:
    symbol: Tier 1 Equivalent Rate
    file: grsp/tier1_equivalent.csv
    key: month
    columns:
      month: {heading: Month, type: month}
      hlh:
        heading: HLH
        over: Rate in mills/kWh
        unit: mills/kWh
        formula: pf.load_shaping[month].hlh - true_up_rates[2014].rate
      llh:
        heading: LLH
        over: Rate in mills/kWh
        unit: mills/kWh
        formula: pf.load_shaping[month].llh - true_up_rates[2014].rate
      demand: {heading: HLH Demand, over: Rate in $/kW, unit: $/kW, round: 2, formula: "pf.demand[month].rate"}
  tier2_remarketing_rates:
    key: year
    rows: [[year, rate], [2014, N/A], [2015, 37.25]]
    columns:
      year: {heading: Fiscal Year}
      rate: {heading: Rate in mills/kWh, unit: mills/kWh}
  dfs_remarketing_rates:
    key: year
    rows: [[year, rate], [2014, 33.28], [2015, 37.25]]
    columns:
      year: {heading: Fiscal Year}
      rate: {heading: Rate in mills/kWh, unit: mills/kWh, symbol: DFS Remarketing Rate}
  table_e:
    title: "Table E: Residential Load (in kWh)"
    file: grsp/table_e.csv
    key: month
    columns:
      month: {heading: Month, type: month}
      avista: {heading: Avista, unit: kWh}
      idaho: {heading: Idaho, unit: kWh}
      northwestern: {heading: NorthWestern, unit: kWh}
  table_e_continued:
    file: grsp/table_e_continued.csv
    key: month
    columns:
      month: {heading: Month, type: month}
      pacificorp: {heading: PacifiCorp, unit: kWh}
      portland_general: {heading: Portland General, unit: kWh}
      puget_sound: {heading: Puget Sound, unit: kWh}
  tss_rates:
    key: year
    rows: [[year, rate], [2014, 0.15], [2015, 0.15]]
    columns:
      year: {heading: Fiscal Year}
      rate: {heading: Rate in mills/kWh, unit: mills/kWh, symbol: TSS Rate}
  table_f:
    title: "Table F: FY {{ cycle.first_year }}–{{ cycle.last_year }} RHWM Tier 1 System Capability"
    symbol: RT1SC
    file: grsp/table_f.csv
    key: month
    columns:
      month: {heading: Month, type: month}
      hlh: {heading: HLH, over: RT1SC in kWh, unit: kWh, symbol: HLH RT1SC}
      llh: {heading: LLH, over: RT1SC in kWh, unit: kWh, symbol: LLH RT1SC}
  # BPA summed unrounded dollars and printed thousands, so nine totals are off by 1 or 2 in at least one year.
  table_g:
    title: "Table G: Composite Cost Pool True-Up Table"
    file: grsp/table_g.csv
    key: line
    columns:
      line: {heading: Line}
      item: {heading: Item}
      actual: {heading: Audited Actual Data ($000), unit: $k}
      fy2014: {heading: FY 2014 forecast ($000), unit: $k, rounded: yes}
      fy2015: {heading: FY 2015 forecast ($000), unit: $k, rounded: yes}
    groups: [1, 2, 3, 9, 13, 17, 22, 23, 26, 31, 35, 46, 47, 53, 57, 65, 72, 73, 79, 85, 86, 93, 104, 111, 130, 135,
      139, 153]
    totals:
      8: sum(above)
      12: sum(above)
      16: sum(above)
      21: sum(above)
      25: sum(above)
      30: sum(above)
      34: sum(above)
      43: sum(above)
      44: row[8] + row[12] + row[16] + row[21] + row[25] + row[30] + row[34] + row[43]
      52: sum(above)
      56: sum(above)
      63: sum(above)
      64: row[52] + row[56] + row[63]
      71: sum(above)
      78: sum(above)
      82: sum(above)
      92: sum(above)
      98: sum(above)
      99: row[92] + row[98]
      102: row[44] + row[64] + row[71] + row[78] + row[82] + row[83] + row[84] + row[99] + row[100] + row[101]
      108: sum(above)
      109: row[102] + row[108]
      128: sum(above)
      133: sum(above)
      137: sum(above)
      148: row[140] + row[141] - sum(rows(142, 147))
      149: max(row[148], 0)
      151: row[109] - row[128] + row[133] - row[137] + row[149]
    cells:
      142: {fy2014: {formula: "table_g[100].fy2014"}, fy2015: {formula: "table_g[100].fy2015"}}
      143: {fy2014: {formula: "table_g[101].fy2014"}, fy2015: {formula: "table_g[101].fy2015"}}
  table_h:
    title: "Table H: Slice Cost Pool True-Up Table"
    file: grsp/table_h.csv
    key: line
    columns:
      line: {heading: Line}
      item: {heading: Item}
      actual: {heading: Audited Actual Data ($000), unit: $k}
      fy2014: {heading: FY 2014 forecast ($000), unit: $k}
      fy2015: {heading: FY 2015 forecast ($000), unit: $k}
    groups: [1, 6, 12]
    totals:
      4: sum(above)
      8: sum(above)
      10: row[4] - row[8]
  # The same figures as the Load Shaping rates, which the filing does not say: checked, and not printed.
  resource_replacement:
    symbol: Resource Replacement Rate
    file: grsp/resource_replacement.csv
    key: month
    columns:
      month: {heading: Month, type: month}
      hlh:
        heading: HLH
        over: Resource Replacement Rate in mills/kWh
        unit: mills/kWh
        formula: pf.load_shaping[month].hlh
      llh:
        heading: LLH
        over: Resource Replacement Rate in mills/kWh
        unit: mills/kWh
        formula: pf.load_shaping[month].llh
  super_peak_hours:
    key: months
    rows:
      - [months, hours]
      - [October – February, HE 8 through HE 10 and HE 18 through HE 20]
      - [March – May, HE 7 through HE 12]
      - [June – September, HE 14 through HE 19]
    columns:
      months: {heading: Months}
      hours: {heading: Hours (HE = Hour Ending)}

  # Invented inputs for the examples
  sample_parts:
    title: A month divided by a plant's shutdown (illustrative)
    symbol: Sample Month
    key: part
    rows:
      - [part, peak, average]
      - [Days 1 to 10, "40,000", "34,000"]
      - [Days 11 to 30, "14,000", "11,000"]
    columns:
      part: {heading: Part}
      peak: {heading: Tier 1 CSP (kW), unit: kW, symbol: Tier 1 CSP}
      average: {heading: aHLH (kW), unit: kW, symbol: aHLH}
  sample_members:
    title: The members of a JOE (illustrative)
    symbol: Sample Members
    key: member
    rows:
      - [member, determinant, discount]
      - [First, "3,000", 6.0%]
      - [Second, "5,000", 2.5%]
      - [Third (not eligible), "2,000", 0.0%]
    columns:
      member: {heading: Member}
      determinant: {heading: Own Billing Determinant (kW), unit: kW, symbol: Own Determinant}
      discount: {heading: Applicable Discount, unit: "%", symbol: applicableLDD}
  sample_resource:
    title: A variable resource's year (illustrative)
    symbol: Sample Resource
    file: grsp/sample_resource.csv
    key: month
    columns:
      month: {heading: Month, type: month}
      average: {heading: HLH Average, over: kW, unit: kW, symbol: HLH Average}
      firm: {heading: Firm Capacity, over: kW, unit: kW, symbol: Firm Capacity}
      planned_hlh: {heading: HLH Planned, over: kWh, unit: kWh, symbol: HLH Planned}
      planned_llh: {heading: LLH Planned, over: kWh, unit: kWh, symbol: LLH Planned}
      excess_hlh:
        heading: HLH Excess
        over: kWh
        unit: kWh
        symbol: HLH Excess
        means: Planned generation above the period's average Exhibit D amount, summed over its hours.
      excess_llh: {heading: LLH Excess, over: kWh, unit: kWh, symbol: LLH Excess, means: The same for LLH.}
  sample_event:
    title: Four hours of replacement power (illustrative)
    symbol: Sample Event
    key: hour
    rows:
      - [hour, price, energy]
      - [2014-05-12 04:00, -3.00, 5]
      - [2014-05-12 05:00, 12.00, 5]
      - [2014-05-12 06:00, 28.00, 6]
      - [2014-05-12 07:00, 36.00, 4]
    columns:
      hour: {heading: Hour Beginning, type: hour}
      price: {heading: Mid-C Index ($/MWh), unit: $/MWh, symbol: Mid-C Price}
      energy: {heading: Replacement Power (MWh), unit: MWh, symbol: Replacement Power}

formulas:
  late_payment_charge:
    symbol: Daily Charge
    inputs:
      balance: {unit: $, symbol: Unpaid Balance, min: 0 $}
      prime: {unit: "%", symbol: Prime Rate}
    formula: balance * max(prime + 4 %, prime * 1.5) / 365
    unit: $
    round: 2

  # CRAC
  crac_underrun:
    symbol: Underrun
    inputs:
      anr: {unit: $, symbol: ANR, means: The forecast for the end of the year before the applicable year.}
      fiscal_year: {unit: fiscal year, symbol: FY, means: The applicable year.}
    formula: table_b[fiscal_year].threshold - anr
    unit: $
  crac_amount:
    symbol: CRAC Amount
    inputs:
      underrun: {unit: $, symbol: Underrun}
      nfb_adjustment:
        unit: $
        symbol: NFB Adjustment
        means: "The increase in the Cap under {{ ref(nfb-adjustment) }}, if any."
        min: 0 $
    steps:
      lower: {symbol: Lower Limit, formula: full_recovery + nfb_adjustment, unit: $}
      upper: {symbol: Upper Limit, formula: cap_reached + 2 * nfb_adjustment, unit: $}
    cases:
      - {when: underrun < trigger, then: 0}
      - {when: trigger <= underrun <= lower, then: underrun}
      - {when: lower < underrun < upper, then: lower + (underrun - lower) / 2}
      - {when: underrun >= upper, then: crac_cap + nfb_adjustment}
    unit: $
    at_least: 0
    at_most: crac_cap + nfb_adjustment
    continuous: underrun > trigger
    departs:
      when: nfb_adjustment > 0 and underrun > cap_reached + nfb_adjustment
      because: >-
        As filed, an NFB Adjustment moves the upper limit of the third case by twice its size, where once would meet
        the adjusted Cap.
  power_amount:
    symbol: PF/IP/NR Amount
    inputs:
      amount: {unit: $, symbol: Amount, means: "The CRAC Amount, DDC Amount, or NFB Surcharge Amount."}
    formula: power_share * amount
    unit: $
  ancillary_amount:
    symbol: ACS Amount
    inputs:
      amount: {unit: $, symbol: Amount}
    formula: ancillary_share * amount
    unit: $
  energy_adjustment:
    symbol: Energy Rate Adjustment
    inputs:
      amount: {unit: $, symbol: PF/IP/NR Amount}
      energy_sales:
        unit: kWh
        symbol: Energy Sales
        means: "The latest forecast of service under the PF Melded, IP, and NR rates."
      shaped_loads: {unit: kWh, symbol: Shaped Loads, means: The sum of PF System Shaped Loads.}
    formula: amount / (energy_sales + shaped_loads)
    unit: mills/kWh
  non_slice_adjustment:
    symbol: Non-Slice Adjustment
    inputs:
      rate: {unit: mills/kWh, symbol: Energy Rate Adjustment}
      shaped_loads: {unit: kWh, symbol: Shaped Loads}
      tocas: {unit: "%", symbol: Non-Slice TOCAs, means: The sum of all Non-Slice TOCAs.}
      months: {unit: number, symbol: Months, means: "12, or for an NFB Surcharge its applicable months.", min: 1, max: 12}
    steps:
      dollars: {symbol: Non-Slice Dollars, formula: shaped_loads * rate, unit: $}
    formula: dollars / (tocas / 1 %) / months
    unit: $
    round: 2
  energy_line_item:
    symbol: Line Item
    inputs:
      rate: {unit: mills/kWh, symbol: Energy Rate Adjustment}
      energy: {unit: kWh, symbol: Energy Served}
    formula: rate * energy
    unit: $
    round: 2
  non_slice_line_item:
    symbol: Line Item
    inputs:
      adjustment: {unit: $, symbol: Non-Slice Adjustment}
      toca: {unit: "%", symbol: Non-Slice TOCA}
    formula: adjustment * toca / 1 %
    unit: $
    round: 2
  adjusted_true_up_rate:
    symbol: Adjusted True-Up Rate
    inputs:
      fiscal_year: {unit: fiscal year, symbol: FY}
      change: {unit: mills/kWh, symbol: Change, means: "The CRAC Surcharge rate, or the negative of the DDC Credit rate."}
    formula: true_up_rates[fiscal_year].rate - change
    unit: mills/kWh
  adjusted_melded_scalar:
    symbol: Adjusted PFMEES
    inputs:
      change: {unit: mills/kWh, symbol: Change}
    formula: melded_scalar - change
    unit: mills/kWh
  adjusted_equivalent_rate:
    symbol: Adjusted Equivalent Rate
    inputs:
      month: month
      period: [HLH, LLH]
      change: {unit: mills/kWh, symbol: Change}
    formula: tier1_equivalent[month][period] + change
    unit: mills/kWh
  least_reduced_crac:
    symbol: Least Recovery
    inputs:
      borrowed: {unit: $, symbol: Treasury Use, means: BPA's use of the Treasury Facility to pay Power bills., min: 0 $}
      cap: {unit: $, symbol: Cap, means: "The CRAC Cap, with any NFB Adjustment.", min: 0 $}
    steps:
      first_part: {formula: "min(borrowed, $100 million)", unit: $, symbol: First Part}
    formula: min(first_part + (borrowed - first_part) / 2, cap)
    unit: $

  # Demand adjustments
  hlh_load_factor:
    symbol: Load Factor
    inputs:
      ahlh: {unit: kW, symbol: aHLH}
      tier1_csp: {unit: kW, symbol: Tier 1 CSP}
      cdq: {unit: kW, symbol: CDQ}
      super_peak: {unit: kW, symbol: SuperPeak}
    formula: ahlh / (tier1_csp - cdq - super_peak)
    unit: "%"
  load_shift_determinant:
    symbol: Billing Determinant
    inputs:
      parts: {table: sample_parts, symbol: Parts}
      cdq: {unit: kW, symbol: CDQ}
      super_peak: {unit: kW, symbol: SuperPeak}
    steps:
      largest: {symbol: Largest Spread, formula: max(r.peak - r.average for r in parts), unit: kW}
    formula: max(largest - cdq - super_peak, 0)
    unit: kW
  recovery_peak_reduction:
    symbol: CSP Reduction
    inputs:
      recovery_peak: {unit: kW, symbol: Recovery Peak}
      next_peak: {unit: kW, symbol: Next Peak, means: The month's highest HLH peak that is not a Recovery Peak.}
      determinant: {unit: kW, symbol: Determinant, means: The demand billing determinant with the Recovery Peak.}
    cases:
      - {when: determinant >= recovery_peak_share * recovery_peak, then: "max(recovery_peak - next_peak, 0)"}
      - {otherwise: 0}
    unit: kW
  provisional_chwm_credit:
    symbol: Monthly Credit
    inputs:
      rate: {unit: $/kW, symbol: Demand Rate}
      cdq: {unit: kW, symbol: CDQ}
      adjusted_cdq: {unit: kW, symbol: Adjusted CDQ}
    formula: rate * (cdq - adjusted_cdq)
    unit: $
    round: 2

  ddc_amount:
    symbol: DDC Amount
    inputs:
      anr: {unit: $, symbol: ANR, means: The forecast for the end of the year before the applicable year.}
      fiscal_year: {unit: fiscal year, symbol: FY, means: The applicable year.}
    steps:
      excess: {symbol: Excess, formula: "anr - table_c[fiscal_year].threshold", unit: $}
    cases:
      - {when: excess < trigger, then: 0}
      - {when: excess >= trigger, then: "min(excess, ddc_cap)"}
    unit: $
    at_least: 0
    at_most: ddc_cap

  dsi_reserve:
    symbol: Reserve
    inputs:
      scheduled: {unit: MW, symbol: Scheduled Power, means: The power scheduled for delivery when BPA asks to interrupt.}
    formula: 10 % * scheduled
    unit: MW

  nlsl_true_up:
    symbol: True-Up Charge
    inputs:
      fiscal_year: {unit: fiscal year, symbol: FY}
      measured: {unit: kWh, symbol: Measured NLSL, means: The NLSL's measured energy for the year.}
      dedicated:
        unit: kWh
        symbol: Dedicated Resources
        means: The year's total that Exhibit A of the CHWM Contract dedicates to that NLSL.
    steps:
      deviation: {symbol: NR Annual Deviation, formula: measured - dedicated, unit: kWh}
    formula: max(deviation, 0) * nlsl_true_up_rates[fiscal_year].rate
    unit: $
    round: 2
  installment:
    symbol: Monthly Part
    inputs:
      charge: {unit: $, symbol: True-Up Charge}
    formula: charge / 3
    unit: $
    round: 2

  # Irrigation Rate Discount
  irrigation_discount:
    symbol: Discount
    inputs:
      month: month
      tier1_energy: {unit: kWh, symbol: Tier 1 Energy, means: The energy bought at Tier 1 rates in the month.}
      listed: {unit: kWh, symbol: Irrigation Load, means: The month's amount in Exhibit D of the CHWM Contract.}
    cases:
      - when: month in [May, June, July, August, September]
        then: irrigation_rate * min(tier1_energy, listed)
      - {otherwise: 0}
    unit: $
    round: 2
  slice_tier1_energy:
    symbol: Tier 1 Energy
    inputs:
      month: month
      block: {unit: kWh, symbol: Block, means: The month's Block purchase at Tier 1 rates.}
      slice_share: {unit: "%", symbol: Slice %}
    formula: block + slice_share * (table_f[month].hlh + table_f[month].llh)
    unit: kWh
  irrigation_true_up:
    symbol: Reimbursement
    inputs:
      billed: {unit: kWh, symbol: Billed Load, means: The irrigation load billed from May through September.}
      metered: {unit: kWh, symbol: Metered Load, means: The irrigation load metered in those months.}
    steps:
      measured: {symbol: Measured Load, formula: metered * (1 + irrigation_losses), unit: kWh}
    formula: max(billed - measured, 0) * irrigation_rate
    unit: $
    round: 2

  # Load Shaping Charge True-Up
  annual_deviation:
    symbol: Annual Deviation
    inputs:
      actual: {unit: kWh, symbol: Actual Load, means: "The Actual Annual Tier 1 Load, as measured."}
      toca_load: {unit: kWh, symbol: TOCA Load, means: The annual energy from which the Customer's TOCA is calculated.}
    formula: actual - toca_load
    unit: kWh
  above_forecast_amount:
    symbol: Above-Forecast Amount
    inputs:
      rhwm: {unit: kWh, symbol: RHWM, means: "The Customer's RHWM, as energy for the year."}
      toca_load: {unit: kWh, symbol: TOCA Load}
    formula: rhwm - toca_load
    unit: kWh
  true_up_credit_determinant:
    symbol: Credit Determinant
    inputs:
      deviation: {unit: kWh, symbol: Annual Deviation}
      above_forecast: {unit: kWh, symbol: Above-Forecast Amount, min: 0 kWh}
    cases:
      - {when: deviation > 0 and above_forecast > 0, then: "-1 * min(deviation, above_forecast)"}
      - {otherwise: 0}
    unit: kWh
    at_most: 0
    continuous: yes
  true_up_charge_determinant:
    symbol: Charge Determinant
    inputs:
      deviation: {unit: kWh, symbol: Annual Deviation}
      above_rhwm: {unit: kWh, symbol: Above-RHWM Load, min: 0 kWh}
    cases:
      - {when: deviation < 0, then: "max(abs(deviation) - above_rhwm, 0)"}
      - {otherwise: 0}
    unit: kWh
    at_least: 0
    continuous: yes
  special_credit_determinant:
    symbol: Special Determinant
    inputs:
      deviation: {unit: kWh, symbol: Annual Deviation}
      above_rhwm: {unit: kWh, symbol: Above-RHWM Load, min: 0 kWh}
      above_forecast: {unit: kWh, symbol: Above-Forecast Amount, min: 0 kWh}
    cases:
      - when: deviation <= 0 and abs(deviation) < above_rhwm
        then: -1 * min(above_rhwm, above_rhwm - abs(deviation), above_forecast)
      - when: 0 < deviation < above_forecast
        then: -1 * min(above_rhwm, above_forecast - deviation)
      - {otherwise: 0}
    unit: kWh
    at_most: 0
    continuous: yes
  load_shaping_true_up:
    symbol: True-Up Adjustment
    inputs:
      fiscal_year: {unit: fiscal year, symbol: FY}
      deviation: {unit: kWh, symbol: Annual Deviation}
      above_rhwm: {unit: kWh, symbol: Above-RHWM Load, min: 0 kWh}
      above_forecast: {unit: kWh, symbol: Above-Forecast Amount, min: 0 kWh}
    steps:
      credit: {symbol: Credit, formula: "true_up_credit_determinant(deviation, above_forecast)"}
      charge: {symbol: Charge, formula: "true_up_charge_determinant(deviation, above_rhwm)"}
      special: {symbol: Special Credit, formula: "special_credit_determinant(deviation, above_rhwm, above_forecast)"}
    formula: true_up_rates[fiscal_year].rate * (credit + charge + special)
    unit: $
    round: 2

  # Low Density Discount
  slice_ldd_credit:
    symbol: Monthly Credit
    inputs:
      benefit: {unit: $, symbol: Annual Benefit}
    formula: benefit / 12
    unit: $
    round: 2
  ki_ratio:
    symbol: K/I
    inputs:
      load: {unit: kWh, symbol: Total Retail Load, means: "The Customer's, in the previous calendar year."}
      plant: {unit: $, symbol: Plant, means: "Its depreciated electric plant, other than generation, at that year's end."}
    formula: load / plant
    unit: kWh/$
  cm_ratio:
    symbol: C/M
    inputs:
      consumers: {unit: number, symbol: Consumers, means: The number within the Customer's distribution system.}
      pole_miles: {unit: number, symbol: Pole Miles, means: Its distribution lines at the end of the previous calendar year.}
    formula: consumers / pole_miles
  ldd_eligible_discount:
    symbol: eligibleLDD
    inputs:
      ki: {unit: number, symbol: K/I, min: 0}
      cm: {unit: number, symbol: C/M, min: 0}
    steps:
      ki_discount: {symbol: K/I Discount, formula: "band(table_d.ki, ki).discount", unit: "%"}
      cm_discount: {symbol: C/M Discount, formula: "band(table_d.cm, cm).discount", unit: "%"}
      very_low:
        symbol: Very Low Density
        formula: if cm <= very_low_cm and ki <= very_low_ki then very_low_addition else 0
        unit: "%"
    cases:
      - {when: ki < ki_limit and cm < cm_limit, then: "min(ki_discount + cm_discount + very_low, ldd_cap)"}
      - {otherwise: 0}
    unit: "%"
    at_least: 0
    at_most: ldd_cap
  ldd_phased_discount:
    symbol: Phased Percentage
    inputs:
      existing:
        unit: "%"
        symbol: Existing
        means: "Last year's eligible percentage, without any very low density addition."
        min: 0 %
        max: 7 %
      calculated: {unit: "%", symbol: Calculated, means: "This year's, from Table D."}
    steps:
      goal: {symbol: Capped Percentage, formula: "min(calculated, ldd_cap)", unit: "%"}
    cases:
      - {when: goal > existing + phase_in_step, then: existing + phase_in_step}
      - {when: goal < existing - phase_in_step, then: existing - phase_in_step}
      - {otherwise: goal}
    unit: "%"
    at_most: ldd_cap
    continuous: yes
  ldd_applicable_discount:
    symbol: applicableLDD
    means: The percentage taken off the Tier 1 charges on the bill.
    inputs:
      eligible:
        unit: "%"
        symbol: eligibleLDD
        means: "The percentage from sections {{ label(ldd-eligibility) }} through {{ label(very-low-densities) }}."
      adj_trl:
        unit: aMW
        symbol: adjTRL
        means: "Total Retail Load less Existing Resources' output and NLSLs, as the RHWM Process finds for the fiscal year."
      rhwm: {unit: aMW, symbol: RHWM, means: The Customer's Rate Period High Water Mark for that year.}
    formula: eligible * max(adj_trl / rhwm, 1.0)
    unit: "%"
  joe_demand_benefit:
    symbol: Demand Benefit
    inputs:
      month: month
      members: {table: sample_members, symbol: Members}
      joe_determinant: {unit: kW, symbol: JOE Determinant}
    steps:
      total: {symbol: Members' Total, formula: sum(members.determinant), unit: kW}
      discounted: {symbol: Discounted Demand, formula: sum(r.determinant * r.discount for r in members), unit: kW}
    formula: discounted * joe_determinant / total * pf.demand[month].rate
    unit: $
    round: 2

  # NFB Mechanisms
  # The filing does not say whether the four places are those of a percentage or of a fraction.
  customer_percentage:
    symbol: Customer Percentage
    inputs:
      own: {unit: $, symbol: Customer's Revenue Basis}
      total: {unit: $, symbol: Total Revenue Basis}
    formula: own / total
    unit: "%"
    round: 4
  adjusted_crac_cap:
    symbol: Adjusted CRAC Cap
    inputs:
      effects: {unit: $, symbol: Financial Effects, min: 0 $}
    steps:
      nfb_adjustment: {symbol: NFB Adjustment, formula: effects}
    formula: crac_cap + nfb_adjustment
    unit: $
  nfb_surcharge_amount:
    symbol: NFB Surcharge Amount
    inputs:
      effects: {unit: $, symbol: Financial Effects, min: 0 $}
      months: {unit: number, symbol: Months, means: The months from the first bill to the end of the fiscal year., min: 1, max: 12}
    cases:
      - {when: effects < least_surcharge, then: 0}
      - {when: effects >= least_surcharge and months <= 3, then: "min(effects, months * last_quarter_limit)"}
      - {otherwise: effects}
    unit: $
    at_most: effects
  annual_surcharge_rate:
    symbol: Annual Surcharge Rate
    inputs:
      rate: {unit: mills/kWh, symbol: Surcharge Rate}
      surcharged: {unit: kWh, symbol: Surcharged Loads, means: The sum of PF System Shaped Loads in the Surcharge months.}
      annual: {unit: kWh, symbol: Annual Loads, means: Their sum for the year.}
    formula: rate * surcharged / annual
    unit: mills/kWh

  # Remarketing
  tier2_remarketing_credit:
    symbol: Monthly Credit
    inputs:
      rate: {unit: mills/kWh, symbol: Remarketing Rate}
      contracted: {unit: kWh, symbol: Contract Amount, means: "The annual Tier 2 amount, with losses."}
      load: {unit: kWh, symbol: Tier 2 Load, means: "The annual Tier 2 load, with losses."}
    formula: rate * (contracted - load) / 12
    unit: $
    round: 2
  dfs_remarketing_credit:
    symbol: Monthly Credit
    inputs:
      fiscal_year: {unit: fiscal year, symbol: FY}
      resource: {unit: kWh, symbol: Resource, means: The resource's total for the year.}
      needed: {unit: kWh, symbol: Needed, means: The part that meets Above-RHWM Load.}
    formula: dfs_remarketing_rates[fiscal_year].rate * (resource - needed) / 12
    unit: $
    round: 2

  revised_exchange_rate:
    symbol: PF Exchange Rate
    inputs:
      asc: {unit: mills/kWh, symbol: ASC}
      base: {unit: mills/kWh, symbol: Base Rate}
      load: {unit: MWh, symbol: Load, means: The participant's forecast exchange load for the rate period.}
      all_benefits: {unit: $, symbol: All Benefits, means: All participants' unconstrained benefits.}
      iou_benefits: {unit: $, symbol: IOU Benefits, means: The IOU participants' unconstrained benefits.}
      is_iou: {unit: yes/no, symbol: IOU, means: The participant is an investor-owned utility.}
      adjustment: {unit: $, symbol: Adjustment, means: "Its adjustment under the Settlement, if any."}
    steps:
      benefits: {symbol: Benefits, formula: (asc - base) * load, unit: $}
      remainder: {symbol: Remainder, formula: all_benefits - rep_benefits - iou_allocation, unit: $}
      iou_part: {symbol: IOU Part, formula: if is_iou then iou_allocation * benefits / iou_benefits else 0, unit: $}
      allocated: {symbol: Allocation, formula: iou_part + remainder * benefits / all_benefits + adjustment, unit: $}
      surcharge: {symbol: 7(b)(3) Surcharge, formula: allocated / load, unit: mills/kWh}
    formula: base + surcharge
    unit: mills/kWh
    round: 4

  # Resource Support Services
  dfs_energy_rate:
    symbol: DFS Energy Rate
    inputs:
      resource: {table: sample_resource, symbol: Resource}
    steps:
      hlh_value:
        symbol: HLH Value
        formula: sum(r.excess_hlh * pf.load_shaping[r.month].hlh for r in resource)
        unit: $
      llh_value:
        symbol: LLH Value
        formula: sum(r.excess_llh * pf.load_shaping[r.month].llh for r in resource)
        unit: $
      planned: {symbol: Planned Energy, formula: sum(r.planned_hlh + r.planned_llh for r in resource), unit: kWh}
    formula: 25 % * (hlh_value + llh_value) / planned
    unit: mills/kWh
  dfs_energy_charge:
    symbol: DFS Energy Charge
    inputs:
      rate: {unit: mills/kWh, symbol: DFS Energy Rate}
      generation: {unit: kWh, symbol: Actual Generation}
    formula: rate * generation
    unit: $
    round: 2
  dfs_capacity_charge:
    symbol: DFS Capacity Charge
    inputs:
      resource: {table: sample_resource, symbol: Resource}
      annual_average: {unit: kW, symbol: Annual Average, means: The resource's annual average Exhibit D amount.}
    steps:
      by_month:
        symbol: Monthly Method
        formula: sum(pf.demand[r.month].rate * (r.average - r.firm) for r in resource)
        unit: $
      by_year: {symbol: Annual Method, formula: annual_average * sum(pf.demand.rate), unit: $}
    formula: min(by_month, by_year) / 12
    unit: $
    round: 2
  resource_shaping_value:
    symbol: Period Value
    inputs:
      month: month
      period: [HLH, LLH]
      flat:
        unit: kWh
        symbol: Flat Amount
        means: "The annual average Exhibit A amount, with any Resource Remarketed Amounts, over the period's hours."
      planned: {unit: kWh, symbol: Planned Generation}
    formula: (flat - planned) * pf.load_shaping[month][period]
    unit: $
    round: 2
  resource_shaping_charge:
    symbol: Resource Shaping Charge
    inputs:
      total: {unit: $, symbol: Sum of Values}
      years: {unit: number, symbol: Years, means: The fiscal years of service., min: 1, max: 2}
    formula: total / (12 * years)
    unit: $
    round: 2
  resource_shaping_adjustment:
    symbol: Adjustment
    inputs:
      month: month
      period: [HLH, LLH]
      planned: {unit: kWh, symbol: Planned Generation}
      actual: {unit: kWh, symbol: Actual Generation}
    formula: (planned - actual) * pf.load_shaping[month][period]
    unit: $
    round: 2
  scs_energy_charge:
    symbol: SCS Energy Charge
    inputs:
      month: month
      period: [HLH, LLH]
      exhibit_a: {unit: kWh, symbol: Exhibit A Amount}
      actual: {unit: kWh, symbol: Actual Generation}
    formula: (exhibit_a - actual) * pf.load_shaping[month][period]
    unit: $
    round: 2
  scs_administrative_charge:
    symbol: SCS Administrative Charge
    inputs:
      resource: {table: sample_resource, symbol: Resource, means: "Its HLH Average is here the month's HLH Exhibit A amount."}
      outage_rating: {unit: "%", symbol: Forced Outage Rating}
    steps:
      annual:
        symbol: Annual Charge
        formula: sum(pf.demand[r.month].rate * r.average * outage_rating for r in resource)
        unit: $
    formula: annual / 12
    unit: $
    round: 2
  fors_capacity_charge:
    symbol: FORS Capacity Charge
    inputs:
      resource: {table: sample_resource, symbol: Resource}
      outage_rating: {unit: "%", symbol: Forced Outage Rating}
    steps:
      annual:
        symbol: Annual Charge
        formula: sum(pf.demand[r.month].rate * r.firm * outage_rating for r in resource)
        unit: $
    formula: annual / 12
    unit: $
    round: 2
  fors_energy_rate:
    symbol: FORS Energy Rate
    inputs:
      outage: {table: sample_event, symbol: Outage Hours}
    formula: mean(max(r.price, 0) for r in outage)
    unit: mills/kWh
  fors_energy_charge:
    symbol: FORS Energy Charge
    inputs:
      rate: {unit: mills/kWh, symbol: FORS Energy Rate}
      energy: {unit: kWh, symbol: Billing Determinant}
    formula: rate * energy
    unit: $
    round: 2
  tss_charge:
    symbol: TSS Charge
    inputs:
      first: {unit: kWh, symbol: First Determinant, means: "The billing determinant for FY {{ cycle.first_year }}."}
      second: {unit: kWh, symbol: Second Determinant, means: "The same for FY {{ cycle.last_year }}."}
      months: {unit: mo, symbol: Months, means: "24, or 12 for one year of service.", min: 12 mo, max: 24 mo}
    steps:
      cost: {symbol: Cost, formula: "tss_rates[2014].rate * first + tss_rates[2015].rate * second", unit: $}
    formula: min(cost / months, tss_cap)
    unit: $/mo
    round: 2
  tcms_charge:
    symbol: TCMS Charge
    inputs:
      event: {table: sample_event, symbol: Event Hours}
    formula: sum(max(r.price, 0) * r.energy for r in event)
    unit: $
    round: 2
  rrs_rate:
    symbol: RRS Rate
    inputs:
      fiscal_year: {unit: fiscal year, symbol: FY}
    steps:
      hlh_value:
        symbol: HLH Value
        formula: sum(r.hlh * period_hours(fiscal_year, r.month, "HLH") for r in pf.load_shaping)
        unit: mills/kW
      llh_value:
        symbol: LLH Value
        formula: sum(r.llh * period_hours(fiscal_year, r.month, "LLH") for r in pf.load_shaping)
        unit: mills/kW
    formula: (hlh_value + llh_value) / year_hours(fiscal_year)
    unit: mills/kWh
  rrs_credit:
    symbol: Monthly Credit
    inputs:
      rate: {unit: mills/kWh, symbol: RRS Rate}
      amount: {unit: kWh, symbol: RRS Amount}
    formula: rate * amount / 12
    unit: $
    round: 2

  # Slice True-Up
  composite_true_up:
    symbol: True-Up Charge
    inputs:
      actual: {unit: $, symbol: Actual, means: The year's actual net amount allocable to the Composite cost pool.}
      forecast: {unit: $, symbol: Forecast, means: The forecast of that amount.}
      tocas:
        unit: "%"
        symbol: Sum of TOCAs
        means: >-
          The year's TOCAs, adjusted under {{ "TRM section 5.1.1" }} and, for Load Following Customers, by the Load
          Shaping True-Up in {{ "TRM section 5.2.4.1" }}.
      slice_share: {unit: "%", symbol: Slice %, means: The Customer's Slice Percentage for the year.}
    formula: (actual - forecast) / tocas * slice_share
    unit: $
    round: 2
  unused_rhwm_adjustment:
    symbol: Actual Adjustment
    inputs:
      fiscal_year: {unit: fiscal year, symbol: FY}
      forecast: {unit: $, symbol: Forecast Adjustment}
      actual_tocas: {unit: "%", symbol: Actual TOCAs, means: The sum of actual TOCAs.}
      forecast_tocas:
        unit: "%"
        symbol: Forecast TOCAs
        means: "The sum of the TOCAs used to set the {{ ref(pf) }} Composite Customer rate."
    steps:
      composite_change:
        symbol: Change in Composite Revenue
        formula: (actual_tocas - forecast_tocas) / 1 % * pf.composite_rate * 12
        unit: $
      capability:
        symbol: Average RT1SC
        formula: (sum(table_f.hlh) + sum(table_f.llh)) / year_hours(fiscal_year)
        unit: aMW
      actual_unused:
        symbol: Actual Unused RHWM
        formula: (1.00 - actual_tocas) * capability * year_hours(fiscal_year)
        unit: MWh
      forecast_unused:
        symbol: Forecast Unused RHWM
        formula: (1.00 - forecast_tocas) * capability * year_hours(fiscal_year)
        unit: MWh
      unused_change:
        symbol: Change in Unused RHWM Revenue
        formula: (actual_unused - forecast_unused) * unused_rhwm_rate
        unit: $
        round: 2
    formula: forecast + composite_change + unused_change
    unit: $
    round: 2
  dsi_revenue_credit:
    symbol: Actual DSI Revenue Credit
    inputs:
      forecast: {unit: $, symbol: Forecast Credit, means: "The forecast made in the {{ cycle.docket }} 7(i) process."}
      forecast_sales: {unit: MWh, symbol: Forecast Sales, means: The DSI sales behind that forecast.}
      actual_sales: {unit: MWh, symbol: Actual Sales}
      take_or_pay: {unit: $, symbol: Take-or-Pay Revenues}
    formula: forecast + (forecast_sales - actual_sales) * dsi_true_up_rate + take_or_pay
    unit: $
    round: 2
  slice_pool_true_up:
    symbol: True-Up Charge
    inputs:
      actual: {unit: $, symbol: Actual, means: The year's actual net amount allocated to the Slice cost pool.}
      forecast: {unit: $, symbol: Forecast, means: The forecast of that amount.}
      slice_share:
        unit: "%"
        symbol: Slice %
        means: The Customer's Slice Percentage for the year in Exhibit K of its Slice/Block Contract.
      all_shares: {unit: "%", symbol: Sum of Slice %, means: The same for all Customers together.}
    formula: (actual - forecast) * slice_share / all_shares
    unit: $
    round: 2

  tier2_tcms_adjustment:
    symbol: TCMS Adjustment
    inputs:
      event: {table: sample_event, symbol: Event Hours}
      own: {unit: MWh, symbol: Customer's Tier 2 Sales}
      total: {unit: MWh, symbol: All Tier 2 Sales}
    steps:
      cost: {symbol: TCMS Cost, formula: "sum(max(r.price, 0) * r.energy for r in event)", unit: $}
    formula: cost * own / total
    unit: $
    round: 2

  # TOCA Adjustment
  toca_billing_adjustment:
    symbol: Billing Adjustment
    inputs:
      billed: {unit: $, symbol: Billed, means: The total billed for the months before the change.}
      due: {unit: $, symbol: Due, means: The total for those months at the Adjusted TOCA.}
    formula: billed - due
    unit: $
    round: 2
  # The 20 percent is read as a share of the TOCA, since no TOCA is as large as 20 percentage points.
  adjusted_toca:
    symbol: TOCA Used
    inputs:
      estimate: {unit: aMW, symbol: Updated Load, means: The updated estimate of the Customer's Actual Annual Tier 1 Load.}
      all_rhwms: {unit: aMW, symbol: Sum of RHWMs, means: The RHWMs of all Customers together., min: 1 aMW}
      toca: {unit: "%", symbol: TOCA, means: "The TOCA from the {{ cycle.docket }} 7(i) process."}
    steps:
      adjusted: {symbol: Adjusted TOCA, formula: estimate / all_rhwms * 100 %, unit: "%"}
    cases:
      - {when: abs(adjusted - toca) >= toca_change * toca, then: adjusted}
      - {otherwise: toca}
    unit: "%"

  # Unanticipated Load Service
  uls_pf_rate:
    symbol: Energy Rate
    inputs:
      month: month
      period: [HLH, LLH]
      market: {unit: mills/kWh, symbol: Market Price, means: The period's forecast price for purchased power.}
      added: {unit: mills/kWh, symbol: Added Costs, means: Any further costs of BPA's purchases from others.}
    formula: max(pf.load_shaping[month][period], market + added)
    unit: mills/kWh
  uls_nr_rate:
    symbol: Energy Rate
    inputs:
      month: month
      period: [HLH, LLH]
      market: {unit: mills/kWh, symbol: Market Price, means: The period's forecast price for purchased power.}
      added: {unit: mills/kWh, symbol: Added Costs, means: Any further costs of BPA's purchases from others.}
    formula: max(nr.energy[month][period], market + added)
    unit: mills/kWh
  uls_fps_rate:
    symbol: Energy Rate
    inputs:
      month: month
      period: [HLH, LLH]
      market: {unit: mills/kWh, symbol: Market Price, means: The period's forecast price for purchased power.}
      added: {unit: mills/kWh, symbol: Added Costs, means: Any further costs of BPA's purchases from others.}
    formula: max(resource_replacement[month][period], market + added)
    unit: mills/kWh
  uls_pf_demand:
    symbol: Billing Determinant
    inputs:
      peak: {unit: kW, symbol: Peak Load, means: The month's highest hourly Unanticipated Load in HLH.}
      average: {unit: kW, symbol: Average Load, means: The month's average HLH load.}
    formula: min(peak - average, 20 % * peak)
    unit: kW
  uls_demand:
    symbol: Billing Determinant
    inputs:
      peak: {unit: kW, symbol: Peak Load, means: The month's highest unanticipated load in HLH.}
      average: {unit: kW, symbol: Average Load, means: Its average in those hours.}
    formula: peak - average
    unit: kW

  # Unauthorized Increase
  uai_demand_charge:
    symbol: UAI Demand Charge
    inputs:
      month: month
      demand: {unit: kW, symbol: Demand, means: The demand measured in the hour of the highest excess.}
      entitlement: {unit: kW, symbol: Entitlement, means: The demand that the contract allows in that hour.}
    formula: max(demand - entitlement, 0) * uai_demand_multiple * pf.demand[month].rate
    unit: $
    round: 2
  uai_energy_charge:
    symbol: UAI Energy Charge
    inputs:
      excess: {unit: kWh, symbol: Excess Energy, min: 0 kWh}
      highest_price: {unit: mills/kWh, symbol: Highest Index Price}
    formula: excess * max(uai_energy_floor, 2 * highest_price)
    unit: $
    round: 2

  # Definitions
  above_rhwm_load:
    symbol: Above-RHWM Load
    inputs:
      retail_load: {unit: aMW, symbol: TRL, means: The forecast annual Total Retail Load.}
      existing: {unit: aMW, symbol: Existing Resources}
      nlsls: {unit: aMW, symbol: NLSLs}
      rhwm: {unit: aMW, symbol: RHWM}
    formula: retail_load - existing - nlsls - rhwm
    unit: aMW
  heavy_load_hours:
    symbol: HLH
    inputs:
      year: {unit: number, means: The calendar year.}
      month: month
    formula: hours_in(load_hours, "HLH", date(year, month, 1))
    unit: h
  light_load_hours:
    symbol: LLH
    inputs:
      year: {unit: number, means: The calendar year.}
      month: month
    formula: hours_in(load_hours, "LLH", date(year, month, 1))
    unit: h
  period_hours:
    symbol: Hours
    inputs:
      fiscal_year: fiscal year
      month: month
      period: [HLH, LLH]
    steps:
      year: if month in [October, November, December] then fiscal_year - 1 else fiscal_year
    formula: hours_in(load_hours, period, date(year, month, 1))
    unit: h
  year_hours:
    symbol: Hours in Year
    inputs:
      fiscal_year: {unit: fiscal year, symbol: FY}
    steps:
      february: {symbol: Days in February, formula: "days_in(date(fiscal_year, February, 1))"}
    formula: if february == 29 day then 8784 h else 8760 h
    unit: h

examples:
  late_payment_example:
    title: One day late
    of: late_payment_charge
    given: {balance: 730000 $, prime: 3.25 %}
    expect: 145.00 $
    illustrative: yes
  crac_underrun_example:
    title: A forecast below the threshold
    of: crac_underrun
    given: {anr: -485500000 $, fiscal_year: 2014}
    expect: 300000000 $
    illustrative: yes
  crac_amount_example:
    title: No NFB Adjustment
    of: crac_amount
    given: {underrun: 300000000 $, nfb_adjustment: 0 $}
    expect: 200000000 $
    illustrative: yes
  crac_over_cap_example:
    title: The filed rule passes a Cap of $400 million
    of: crac_amount
    given: {underrun: 690000000 $, nfb_adjustment: 100000000 $}
    expect: 445000000 $
    illustrative: yes
  crac_power_example:
    title: Power's share of a CRAC
    of: power_amount
    given: {amount: 200000000 $}
    expect: 183600000 $
    illustrative: yes
  crac_ancillary_example:
    title: Transmission's share of a CRAC
    of: ancillary_amount
    given: {amount: 200000000 $}
    expect: 16400000 $
    illustrative: yes
  crac_energy_example:
    title: A CRAC Surcharge rate
    of: energy_adjustment
    given: {amount: 183600000 $, energy_sales: 3000000000 kWh, shaped_loads: 42000000000 kWh}
    expect: 4.08 mills/kWh
    illustrative: yes
  crac_non_slice_example:
    title: The same Surcharge for each point of Non-Slice TOCA
    of: non_slice_adjustment
    given: {rate: 4.08 mills/kWh, shaped_loads: 42000000000 kWh, tocas: 70 %, months: 12}
    expect: 204000.00 $
    illustrative: yes
  crac_energy_line_example:
    title: A month of IP service
    of: energy_line_item
    given: {rate: 4.08 mills/kWh, energy: 8000000 kWh}
    expect: 32640.00 $
    illustrative: yes
  crac_non_slice_line_example:
    title: A Non-Slice TOCA of one-half percent
    of: non_slice_line_item
    given: {adjustment: 204000 $, toca: 0.5 %}
    expect: 102000.00 $
    illustrative: yes
  crac_true_up_example:
    title: The True-Up Rate after a CRAC
    of: adjusted_true_up_rate
    given: {fiscal_year: 2014, change: 4.08 mills/kWh}
    expect: -6.84 mills/kWh
    illustrative: yes
  crac_scalar_example:
    title: The Scalar after a CRAC
    of: adjusted_melded_scalar
    given: {change: 4.08 mills/kWh}
    expect: -6.79 mills/kWh
    illustrative: yes
  crac_equivalent_example:
    title: An Equivalent rate after a CRAC
    of: adjusted_equivalent_rate
    given: {month: October, period: HLH, change: 4.08 mills/kWh}
    expect: 38.43 mills/kWh
    illustrative: yes
  least_reduced_crac_example:
    title: Use of the Treasury Facility beyond the first part
    of: least_reduced_crac
    given: {borrowed: 160000000 $, cap: 300000000 $}
    expect: 130000000 $
    illustrative: yes
  hlh_load_factor_example:
    title: A month that qualifies
    of: hlh_load_factor
    given: {ahlh: 19000 kW, tier1_csp: 40000 kW, cdq: 2000 kW, super_peak: 0 kW}
    expect: 50 %
    illustrative: yes
  load_shift_example:
    title: The larger of two parts
    of: load_shift_determinant
    given: {parts: sample_parts, cdq: 2000 kW, super_peak: 0 kW}
    expect: 4000 kW
    illustrative: yes
  recovery_peak_example:
    title: A peak after an outage
    of: recovery_peak_reduction
    given: {recovery_peak: 60000 kW, next_peak: 52000 kW, determinant: 15500 kW}
    expect: 8000 kW
    illustrative: yes
  provisional_chwm_example:
    title: One month's credit
    of: provisional_chwm_credit
    given: {rate: 9.33 $/kW, cdq: 4500 kW, adjusted_cdq: 4000 kW}
    expect: 4665.00 $
    illustrative: yes
  ddc_amount_example:
    title: A forecast above the threshold
    of: ddc_amount
    given: {anr: 700000000 $, fiscal_year: 2015}
    expect: 125300000 $
    illustrative: yes
  ddc_power_example:
    title: Power's share of a DDC
    of: power_amount
    given: {amount: 125300000 $}
    expect: 115025400 $
    illustrative: yes
  ddc_energy_example:
    title: A DDC Credit rate
    of: energy_adjustment
    given: {amount: 115025400 $, energy_sales: 3000000000 kWh, shaped_loads: 42000000000 kWh}
    expect: 2.55612 mills/kWh
    illustrative: yes
  ddc_non_slice_example:
    title: The same Credit for each point of Non-Slice TOCA
    of: non_slice_adjustment
    given: {rate: 2.55612 mills/kWh, shaped_loads: 42000000000 kWh, tocas: 70 %, months: 12}
    expect: 127806.00 $
    illustrative: yes
  ddc_true_up_example:
    title: The True-Up Rate after a DDC
    of: adjusted_true_up_rate
    given: {fiscal_year: 2015, change: -2.55612 mills/kWh}
    expect: -0.20388 mills/kWh
    illustrative: yes
  dsi_reserve_example:
    title: A smelter's reserve
    of: dsi_reserve
    given: {scheduled: 300 MW}
    expect: 30 MW
    illustrative: yes
  nlsl_true_up_example:
    title: A year's load above the dedicated amount
    of: nlsl_true_up
    given: {fiscal_year: 2014, measured: 121500000 kWh, dedicated: 120000000 kWh}
    expect: 73200.00 $
    illustrative: yes
  installment_example:
    title: That charge in three parts
    of: installment
    given: {charge: 73200 $}
    expect: 24400.00 $
    illustrative: yes
  irrigation_discount_example:
    title: July irrigation
    of: irrigation_discount
    given: {month: July, tier1_energy: 30000000 kWh, listed: 12000000 kWh}
    expect: 120000.00 $
    illustrative: yes
  slice_tier1_energy_example:
    title: A Slice Percentage of one percent
    of: slice_tier1_energy
    given: {month: July, block: 20000000 kWh, slice_share: 1 %}
    expect: 77677176.84 kWh
    illustrative: yes
  irrigation_true_up_example:
    title: Less irrigation than was billed
    of: irrigation_true_up
    given: {billed: 45000000 kWh, metered: 40000000 kWh}
    expect: 22000.00 $
    illustrative: yes
  annual_deviation_example:
    title: Load above the TOCA Load
    of: annual_deviation
    given: {actual: 310000000 kWh, toca_load: 306600000 kWh}
    expect: 3400000 kWh
    illustrative: yes
  above_forecast_example:
    title: An RHWM above the TOCA Load
    of: above_forecast_amount
    given: {rhwm: 315360000 kWh, toca_load: 306600000 kWh}
    expect: 8760000 kWh
    illustrative: yes
  true_up_credit_example:
    title: A deviation within the Above-Forecast Amount
    of: true_up_credit_determinant
    given: {deviation: 3400000 kWh, above_forecast: 8760000 kWh}
    expect: -3400000 kWh
    illustrative: yes
  true_up_charge_example:
    title: A shortfall larger than the Above-RHWM Load
    of: true_up_charge_determinant
    given: {deviation: -5000000 kWh, above_rhwm: 2000000 kWh}
    expect: 3000000 kWh
    illustrative: yes
  special_credit_example:
    title: A positive deviation
    of: special_credit_determinant
    given: {deviation: 3400000 kWh, above_rhwm: 2000000 kWh, above_forecast: 8760000 kWh}
    expect: -2000000 kWh
    illustrative: yes
  load_shaping_true_up_example:
    title: Both credit determinants at a negative rate
    of: load_shaping_true_up
    given: {fiscal_year: 2014, deviation: 3400000 kWh, above_rhwm: 2000000 kWh, above_forecast: 8760000 kWh}
    expect: 14904.00 $
    illustrative: yes
  slice_ldd_example:
    title: A Slice/Block Customer's credit
    of: slice_ldd_credit
    given: {benefit: 540000 $}
    expect: 45000.00 $
    illustrative: yes
  ki_ratio_example:
    title: A rural cooperative's investment
    of: ki_ratio
    given: {load: 340000000 kWh, plant: 17000000 $}
    expect: 20 kWh/$
    illustrative: yes
  cm_ratio_example:
    title: The same cooperative's lines
    of: cm_ratio
    given: {consumers: 8800, pole_miles: 1600}
    expect: 5.5
    illustrative: yes
  ldd_eligible_example:
    title: Both ratios earn a discount
    of: ldd_eligible_discount
    given: {ki: 20, cm: 5.5}
    expect: 5.5 %
    illustrative: yes
  ldd_phased_example:
    title: A rise of more than one step
    of: ldd_phased_discount
    given: {existing: 4 %, calculated: 5.5 %}
    expect: 4.5 %
    illustrative: yes
  ldd_capped_example:
    title: A Customer already at the cap
    of: ldd_phased_discount
    given: {existing: 7 %, calculated: 9 %}
    expect: 7 %
    illustrative: yes
  ldd_very_low_example:
    title: A very low density
    of: ldd_eligible_discount
    given: {ki: 25, cm: 2.8}
    expect: 6 %
    illustrative: yes
  ldd_applicable_example:
    title: Load above the RHWM
    of: ldd_applicable_discount
    given: {eligible: 5.5 %, adj_trl: 44 aMW, rhwm: 40 aMW}
    expect: 6.05 %
    illustrative: yes
  joe_demand_example:
    title: A JOE whose members peak at different times
    of: joe_demand_benefit
    given: {month: January, members: sample_members, joe_determinant: 8000 kW}
    expect: 2725.48 $
    illustrative: yes
  customer_percentage_example:
    title: One Customer's share
    of: customer_percentage
    given: {own: 10000000 $, total: 1500000000 $}
    expect: 0.6667 %
    illustrative: yes
  adjusted_crac_cap_example:
    title: A court order raises costs
    of: adjusted_crac_cap
    given: {effects: 100000000 $}
    expect: 400000000 $
    illustrative: yes
  nfb_surcharge_example:
    title: Billing that starts in August
    of: nfb_surcharge_amount
    given: {effects: 60000000 $, months: 2}
    expect: 50000000 $
    illustrative: yes
  nfb_power_example:
    title: Power's share of a Surcharge
    of: power_amount
    given: {amount: 50000000 $}
    expect: 45900000 $
    illustrative: yes
  nfb_energy_example:
    title: A Surcharge rate for two months
    of: energy_adjustment
    given: {amount: 45900000 $, energy_sales: 500000000 kWh, shaped_loads: 7000000000 kWh}
    expect: 6.12 mills/kWh
    illustrative: yes
  nfb_non_slice_example:
    title: The same Surcharge for each point of Non-Slice TOCA
    of: non_slice_adjustment
    given: {rate: 6.12 mills/kWh, shaped_loads: 7000000000 kWh, tocas: 70 %, months: 2}
    expect: 306000.00 $
    illustrative: yes
  annual_surcharge_example:
    title: Two months' Surcharge over the year
    of: annual_surcharge_rate
    given: {rate: 6.12 mills/kWh, surcharged: 7000000000 kWh, annual: 42000000000 kWh}
    expect: 1.02 mills/kWh
    illustrative: yes
  tier2_remarketing_example:
    title: A Load Following Customer's unneeded purchase
    of: tier2_remarketing_credit
    given: {rate: 37.25 mills/kWh, contracted: 26280000 kWh, load: 17520000 kWh}
    expect: 27192.50 $
    illustrative: yes
  dfs_remarketing_example:
    title: A resource larger than the need
    of: dfs_remarketing_credit
    given: {fiscal_year: 2014, resource: 29200000 kWh, needed: 17200000 kWh}
    expect: 33280.00 $
    illustrative: yes
  revised_exchange_rate_example:
    title: An investor-owned utility's modified ASC
    of: revised_exchange_rate
    given:
      asc: 66.32 mills/kWh
      base: 46.32 mills/kWh
      load: 8000000 MWh
      all_benefits: 1640000000 $
      iou_benefits: 1600000000 $
      is_iou: yes
      adjustment: 0 $
    expect: 61.4762 mills/kWh
    illustrative: yes
  dfs_energy_rate_example:
    title: The sample resource
    of: dfs_energy_rate
    given: {resource: sample_resource}
    expect: 1.7825 mills/kWh
    illustrative: yes
  dfs_energy_charge_example:
    title: A month's generation
    of: dfs_energy_charge
    given: {rate: 1.78 mills/kWh, generation: 2300000 kWh}
    expect: 4094.00 $
    illustrative: yes
  dfs_capacity_example:
    title: The sample resource
    of: dfs_capacity_charge
    given: {resource: sample_resource, annual_average: 3334 kW}
    expect: 26556.75 $
    illustrative: yes
  resource_shaping_value_example:
    title: Planned generation below the flat block
    of: resource_shaping_value
    given: {month: October, period: HLH, flat: 1440000 kWh, planned: 1296000 kWh}
    expect: 4548.96 $
    illustrative: yes
  resource_shaping_charge_example:
    title: Service in both years
    of: resource_shaping_charge
    given: {total: 30000 $, years: 2}
    expect: 1250.00 $
    illustrative: yes
  resource_shaping_adjustment_example:
    title: Generation below plan
    of: resource_shaping_adjustment
    given: {month: October, period: HLH, planned: 1296000 kWh, actual: 1196000 kWh}
    expect: 3159.00 $
    illustrative: yes
  scs_energy_example:
    title: Spring runoff
    of: scs_energy_charge
    given: {month: May, period: LLH, exhibit_a: 1000000 kWh, actual: 1400000 kWh}
    expect: -5232.00 $
    illustrative: yes
  scs_administrative_example:
    title: The sample resource's amounts
    of: scs_administrative_charge
    given: {resource: sample_resource, outage_rating: 5 %}
    expect: 1537.58 $
    illustrative: yes
  fors_capacity_example:
    title: The sample resource
    of: fors_capacity_charge
    given: {resource: sample_resource, outage_rating: 5 %}
    expect: 209.74 $
    illustrative: yes
  fors_energy_rate_example:
    title: An outage that begins at a negative price
    of: fors_energy_rate
    given: {outage: sample_event}
    expect: 19 mills/kWh
    illustrative: yes
  fors_energy_charge_example:
    title: The same outage
    of: fors_energy_charge
    given: {rate: 19 mills/kWh, energy: 20000 kWh}
    expect: 380.00 $
    illustrative: yes
  tss_example:
    title: Service in both years
    of: tss_charge
    given: {first: 29200000 kWh, second: 29200000 kWh, months: 24 mo}
    expect: 365.00 $/mo
    illustrative: yes
  tcms_example:
    title: "The four hours in {{ ref(fors) }}"
    of: tcms_charge
    given: {event: sample_event}
    expect: 372.00 $
    illustrative: yes
  rrs_rate_example:
    title: The first year of the rate period
    of: rrs_rate
    given: {fiscal_year: 2014}
    expect: 28.8502 mills/kWh
  rrs_credit_example:
    title: One average megawatt
    of: rrs_credit
    given: {rate: 28.85 mills/kWh, amount: 8760000 kWh}
    expect: 21060.50 $
    illustrative: yes
  composite_true_up_example:
    title: Costs above the forecast
    of: composite_true_up
    given: {actual: 2223694000 $, forecast: 2204294000 $, tocas: 97 %, slice_share: 1.4 %}
    expect: 280000.00 $
    illustrative: yes
  unused_rhwm_example:
    title: TOCAs half a point below the forecast
    of: unused_rhwm_adjustment
    given: {fiscal_year: 2014, forecast: 3299000 $, actual_tocas: 97 %, forecast_tocas: 97.5 %}
    expect: 2893511.02 $
    illustrative: yes
  year_hours_example:
    title: The second year of the rate period
    of: year_hours
    given: {fiscal_year: 2015}
    expect: 8760 h
  dsi_revenue_credit_example:
    title: Sales below the forecast
    of: dsi_revenue_credit
    given: {forecast: 106510000 $, forecast_sales: 2733120 MWh, actual_sales: 2633120 MWh, take_or_pay: 250000 $}
    expect: 105649000.00 $
    illustrative: yes
  slice_pool_true_up_example:
    title: An expense that was not forecast
    of: slice_pool_true_up
    given: {actual: 100000 $, forecast: 0 $, slice_share: 1.4 %, all_shares: 26.62752 %}
    expect: 5257.72 $
    illustrative: yes
  tier2_tcms_example:
    title: "The four hours in {{ ref(fors) }}"
    of: tier2_tcms_adjustment
    given: {event: sample_event, own: 1500 MWh, total: 12000 MWh}
    expect: 46.50 $
    illustrative: yes
  toca_billing_example:
    title: Three months at a TOCA of 0.5 percent, lowered to 0.4
    of: toca_billing_adjustment
    given: {billed: 2489227.50 $, due: 1991382.00 $}
    expect: 497845.50 $
    illustrative: yes
  adjusted_toca_example:
    title: A fall of exactly one-fifth
    of: adjusted_toca
    given: {estimate: 28 aMW, all_rhwms: 7000 aMW, toca: 0.5 %}
    expect: 0.4 %
    illustrative: yes
  uls_pf_rate_example:
    title: A market above the table
    of: uls_pf_rate
    given: {month: August, period: HLH, market: 41.00 mills/kWh, added: 1.25 mills/kWh}
    expect: 42.25 mills/kWh
    illustrative: yes
  uls_pf_demand_example:
    title: A load with a sharp peak
    of: uls_pf_demand
    given: {peak: 5000 kW, average: 3500 kW}
    expect: 1000 kW
    illustrative: yes
  uls_nr_rate_example:
    title: A market below the table
    of: uls_nr_rate
    given: {month: August, period: HLH, market: 41.00 mills/kWh, added: 1.25 mills/kWh}
    expect: 82.76 mills/kWh
    illustrative: yes
  uls_demand_example:
    title: The same load
    of: uls_demand
    given: {peak: 5000 kW, average: 3500 kW}
    expect: 1500 kW
    illustrative: yes
  uls_fps_rate_example:
    title: A market below the table
    of: uls_fps_rate
    given: {month: May, period: LLH, market: 9.50 mills/kWh, added: 1.25 mills/kWh}
    expect: 13.08 mills/kWh
    illustrative: yes
  uai_demand_example:
    title: A December excess
    of: uai_demand_charge
    given: {month: December, demand: 22000 kW, entitlement: 20000 kW}
    expect: 28675.00 $
    illustrative: yes
  uai_energy_example:
    title: A month with a price spike
    of: uai_energy_charge
    given: {excess: 50000 kWh, highest_price: 90 mills/kWh}
    expect: 9000.00 $
    illustrative: yes
  above_rhwm_example:
    title: Load that has outgrown the RHWM
    of: above_rhwm_load
    given: {retail_load: 41 aMW, existing: 3 aMW, nlsls: 0 aMW, rhwm: 36 aMW}
    expect: 2 aMW
    illustrative: yes
  heavy_load_hours_example:
    title: A month with Thanksgiving Day
    of: heavy_load_hours
    given: {year: 2013, month: November}
    expect: 400 h
  light_load_hours_example:
    title: The same month, in which the clocks go back
    of: light_load_hours
    given: {year: 2013, month: November}
    expect: 321 h
  period_hours_example:
    title: The month in which the clocks go forward
    of: period_hours
    given: {fiscal_year: 2014, month: March, period: LLH}
    expect: 327 h
