code: ACS

values:
  frequency: 60 Hz
  regulation: 0.12 mills/kWh

  # Operating reserves. The ancillary and control area services charge the same rates.
  spinning: 11.40 mills/kWh
  spinning_on_default:
    value: 13.11 mills/kWh
    formula: spinning * default_share
  supplemental: 10.45 mills/kWh
  supplemental_on_default:
    value: 12.02 mills/kWh
    formula: supplemental * default_share
  default_share: 115 %

  # Energy and Generation Imbalance share their bands.
  band_1_share: 1.5 %
  band_1_floor: 2 MW
  band_2_share: 7.5 %
  band_2_floor: 10 MW
  band_2_charge: 110 %
  band_2_credit: 90 %
  band_2_penalty:
    value: 10 %
    formula: band_2_charge - 100 %
  band_3_charge: 125 %
  band_3_credit: 75 %
  index_notice: 30 day
  persistent_markup: 125 %
  persistent_floor: 100 mills/kWh
  testing_period: 90 day

  # Variable Energy Resource Balancing Service
  variable_threshold: 200 kW
  wind_regulating: 0.08 $/kW/mo
  wind_following: 0.32 $/kW/mo
  wind_imbalance_30_60: 0.80 $/kW/mo
  wind_imbalance_40_15: 0.54 $/kW/mo
  wind_imbalance_30_15: 0.33 $/kW/mo
  wind_imbalance_uncommitted: 1.08 $/kW/mo
  opt_out_fee: 0.20 $/kW/mo
  solar_regulating: 0.04 $/kW/mo
  solar_following: 0.17 $/kW/mo
  direct_assignment_threshold: 0.29 $/kW/day

  # Dispatchable Energy Resource Balancing Service
  dispatchable_threshold: 3 MW
  dispatchable_inc: 18.15 mills/kW
  dispatchable_dec: 3.94 mills/kW
  dispatchable_deadband: 3 MW
  frequency_excursion: 68 mHz

formulas:
  imbalance_band_2:
    symbol: Band 2
    inputs:
      scheduled: {unit: MW, symbol: Scheduled, means: The energy scheduled for the period.}
      actual: {unit: MW, symbol: Actual, means: The energy taken in the period.}
    steps:
      deviation: {formula: abs(actual - scheduled), unit: MW, symbol: Deviation}
      lower: {formula: "max(band_1_share * abs(scheduled), band_1_floor)", unit: MW, symbol: Band 1 Limit}
      upper: {formula: "max(band_2_share * abs(scheduled), band_2_floor)", unit: MW, symbol: Band 2 Limit}
    formula: portion(deviation, lower, upper)
    unit: MW
  reserve_bill:
    symbol: Operating Reserve Charges
    period: month
    inputs:
      spinning_requirement: {unit: MWh, symbol: Spinning Requirement, min: 0 MWh}
      supplemental_requirement: {unit: MWh, symbol: Supplemental Requirement, min: 0 MWh}
      defaulted: {unit: yes/no, symbol: In Default, default: no}
    charges:
      spinning_charge:
        formula: (if defaulted then spinning_on_default else spinning) * spinning_requirement
        symbol: Spinning Reserve Charge
      supplemental_charge:
        formula: (if defaulted then supplemental_on_default else supplemental) * supplemental_requirement
        symbol: Supplemental Reserve Charge
  # Balancing service for one wind plant.
  monthly_bill:
    symbol: Monthly Bill
    inputs:
      nameplate: {unit: kW, symbol: Nameplate, min: 0 kW}
      highest_output: {unit: kW, symbol: Highest Output, min: 0 kW}
      election: {unit: [30/60, 40/15, 30/15, uncommitted], symbol: Scheduling Commitment, default: uncommitted}
      installed: {unit: [all, some, none], symbol: Units Installed, default: all}
      opted_out: {unit: yes/no, symbol: Opted Out, default: no}
    steps:
      billing_factor:
        formula: >-
          if nameplate < variable_threshold then 0
          else if installed == "all" then max(nameplate, highest_output)
          else if installed == "some" then highest_output else 0
        unit: kW
        symbol: Billing Factor
      imbalance_rate:
        formula: >-
          if election == "30/60" then wind_imbalance_30_60
          else if election == "40/15" then wind_imbalance_40_15
          else if election == "30/15" then wind_imbalance_30_15
          else wind_imbalance_uncommitted
        unit: $/kW/mo
        symbol: Imbalance Rate
    charges:
      regulating: {formula: billing_factor * wind_regulating * 1 mo, symbol: Regulating Reserves}
      following: {formula: billing_factor * wind_following * 1 mo, symbol: Following Reserves}
      imbalance: {formula: billing_factor * imbalance_rate * 1 mo, symbol: Imbalance Reserves}
      opt_out:
        formula: if opted_out and election == "uncommitted" then billing_factor * opt_out_fee * 1 mo else 0
        symbol: Opt-Out Fee
  dispatchable_charge:
    symbol: Charge for the Hour
    period: hour
    inputs:
      under: {unit: MW, symbol: Under-generation, min: 0 MW}
      over: {unit: MW, symbol: Over-generation, min: 0 MW}
      excused: {unit: yes/no, symbol: On Contingency Reserve or Under Orders, default: no}
    charges:
      incremental:
        formula: if excused then 0 else max(under - dispatchable_deadband, 0) * dispatchable_inc
        symbol: Incremental Reserves
      decremental:
        formula: if excused then 0 else max(over - dispatchable_deadband, 0) * dispatchable_dec
        symbol: Decremental Reserves
  direct_assignment_charge:
    symbol: Direct Assignment Charge
    inputs:
      added: {unit: MW, symbol: Added Capacity, min: 0 MW}
      cost: {unit: $/kW/day, symbol: Acquisition Cost}
      term: {unit: day, symbol: Term, min: 0 day}
    steps:
      capacity: {formula: added, unit: MW, round: 0, rounding: down, symbol: Billed Capacity}
    formula: capacity * max(cost - direct_assignment_threshold, 0) * term
    unit: $
    round: 2

examples:
  twenty_over:
    title: The Band 2 part of a load above its schedule
    of: imbalance_band_2
    given: {scheduled: 200 MW, actual: 220 MW}
    expect: 12 MW
    illustrative: yes
  reserves:
    title: A month of both operating reserves, bought by election
    of: reserve_bill
    given: {spinning_requirement: 2160 MWh, supplemental_requirement: 2160 MWh}
    expect: 47196.00 $
    illustrative: yes
  wind_plant:
    title: A month's bill for a wind plant
    of: monthly_bill
    given: {nameplate: 100000 kW, highest_output: 98000 kW, election: uncommitted}
    expect: 148000.00 $
    illustrative: yes
  dispatchable_hour:
    title: An hour with errors in both directions
    of: dispatchable_charge
    given: {under: 11 MW, over: 5 MW}
    expect: 153.08 $
    illustrative: yes
  direct_assignment:
    title: Added capacity bought for a month
    of: direct_assignment_charge
    given: {added: 8.7 MW, cost: 0.41 $/kW/day, term: 30 day}
    steps: {capacity: 8 MW}
    expect: 28800.00 $
    illustrative: yes
  reserves_in_default:
    title: A month of both operating reserves, after a default
    of: reserve_bill
    given: {spinning_requirement: 2160 MWh, supplemental_requirement: 2160 MWh, defaulted: yes}
    expect: 54280.80 $
    illustrative: yes
