code: ACS
values:
  frequency: 60 Hz
  regulation: 0.12 mills/kWh

  # Operating reserves. Sections II and III charge the same rates.
  spinning: 10.86 mills/kWh
  spinning_default:
    value: 12.49 mills/kWh
    formula: spinning * default_share
  supplemental: 9.95 mills/kWh
  supplemental_default:
    value: 11.44 mills/kWh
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
  persistent_share: 125 %
  persistent_floor: 100 mills/kWh
  testing_period: 90 day

  # Variable Energy Resource Balancing Service
  variable_threshold: 200 kW
  wind_regulating: 0.08 $/kW/mo
  wind_following: 0.32 $/kW/mo
  imbalance_30_60: 0.80 $/kW/mo
  imbalance_40_15: 0.54 $/kW/mo
  imbalance_30_15: 0.33 $/kW/mo
  imbalance_uncommitted: 1.08 $/kW/mo
  solar_regulating: 0.04 $/kW/mo
  solar_following: 0.17 $/kW/mo

  # Dispatchable Energy Resource Balancing Service
  dispatchable_threshold: 3 MW
  incremental: 18.15 mills/kW
  decremental: 3.94 mills/kW
  dead_band: 3 MW
  frequency_excursion: 68 mHz

formulas:
  imbalance_band_2:
    symbol: Band 2 Deviation
    inputs:
      scheduled: {unit: MW, symbol: Scheduled, means: The amount scheduled for the period., min: 0 MW}
      actual: {unit: MW, symbol: Actual, means: The amount delivered in the period.}
    steps:
      lower: {formula: "max(band_1_share * scheduled, band_1_floor)", unit: MW, symbol: Band 1 Limit}
      upper: {formula: "max(band_2_share * scheduled, band_2_floor)", unit: MW, symbol: Band 2 Limit}
    formula: max(min(abs(actual - scheduled), upper) - lower, 0)
    unit: MW
  imbalance_band_3:
    symbol: Band 3 Deviation
    inputs:
      scheduled: {unit: MW, symbol: Scheduled, means: The amount scheduled for the period., min: 0 MW}
      actual: {unit: MW, symbol: Actual, means: The amount delivered in the period.}
    formula: max(abs(actual - scheduled) - max(band_2_share * scheduled, band_2_floor), 0)
    unit: MW
  reserve_bill:
    symbol: Operating Reserve Charges
    inputs:
      spinning_requirement: {unit: MWh, symbol: Spinning Requirement, min: 0 MWh}
      supplemental_requirement: {unit: MWh, symbol: Supplemental Requirement, min: 0 MWh}
    charges:
      spinning_charge: {formula: spinning * spinning_requirement, symbol: Spinning Reserve Charge}
      supplemental_charge: {formula: supplemental * supplemental_requirement, symbol: Supplemental Reserve Charge}
  wind_bill:
    symbol: Monthly Charge
    inputs:
      nameplate: {unit: kW, symbol: Nameplate, min: 0 kW}
      peak: {unit: kW, symbol: Highest Hourly Generation, min: 0 kW}
    steps:
      billing_factor: {formula: "max(nameplate, peak)", unit: kW, symbol: Billing Factor}
    charges:
      regulating: {formula: wind_regulating * billing_factor * 1 mo, symbol: Regulating Reserves}
      following: {formula: wind_following * billing_factor * 1 mo, symbol: Following Reserves}
      imbalance: {formula: imbalance_30_60 * billing_factor * 1 mo, symbol: Imbalance Reserves}
  dispatchable_bill:
    symbol: Hourly Charge
    inputs:
      under: {unit: MW, symbol: Largest Under-Generation, min: 0 MW}
      over: {unit: MW, symbol: Largest Over-Generation, min: 0 MW}
    charges:
      inc: {formula: "incremental * max(under - dead_band, 0)", symbol: Incremental Reserves}
      dec: {formula: "decremental * max(over - dead_band, 0)", symbol: Decremental Reserves}

examples:
  band_2:
    title: The Band 2 part of a deviation
    of: imbalance_band_2
    given: {scheduled: 200 MW, actual: 220 MW}
    steps: {lower: 3 MW, upper: 15 MW}
    expect: 12 MW
    illustrative: yes
  band_3:
    title: The Band 3 part of the same deviation
    of: imbalance_band_3
    given: {scheduled: 200 MW, actual: 220 MW}
    expect: 5 MW
    illustrative: yes
  reserves:
    title: A month of both operating reserves, bought by election
    of: reserve_bill
    given: {spinning_requirement: 2160 MWh, supplemental_requirement: 2160 MWh}
    expect: 44949.60 $
    illustrative: yes
  wind_plant:
    title: A completed wind plant on 30/60 committed scheduling
    of: wind_bill
    given: {nameplate: 100000 kW, peak: 101500 kW}
    expect: 121800.00 $
    illustrative: yes
  dispatchable_hour:
    title: An hour with errors in both directions
    of: dispatchable_bill
    given: {under: 11 MW, over: 5 MW}
    expect: 153.08 $
    illustrative: yes
