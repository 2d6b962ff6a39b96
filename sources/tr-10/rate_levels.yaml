label: Attachment 1
tables:
  # The filing has one table with the units in a column of their own. It is split where its columns change.
  formula_power:
    title: Proposed {{ cycle.first_year }} Rates for Formula Power Transmission
    file: rate_levels/formula_power.csv
    key: id
    columns:
      id: {hidden: yes}
      charge: {heading: Charge}
      fpt1: {heading: "FPT-{{ cycle.suffix }}.1", type: number}
      fpt3: {heading: "FPT-{{ cycle.suffix }}.3", type: number, formula: fpt1}
    cells:
      # 15.93 / 12 is a tie, 1.3275. The overall annual rate is taken as a rounded figure.
      overall_annual:
        fpt1: {rounded: yes}
      overall_monthly:
        fpt1: {formula: 'formula_power["overall_annual"].fpt1'}
  # Only the NT total is derived in the filing. The short-term rates follow the reactive supply formulas loosely.
  summary:
    title: Proposed {{ cycle.first_year }} Rates for Other Services
    file: rate_levels/summary.csv
    key: id
    groups: [ir, nt, ptp, delivery, is, im, ie, power_factor, scheduling, reactive]
    columns:
      id: {hidden: yes}
      charge: {heading: Charge}
      rate: {heading: Rate, type: number}
    cells:
      nt_base:
        rate: {formula: 'summary["ptp_demand"].rate'}
      nt_total:
        rate: {formula: 'summary["nt_base"].rate + summary["nt_load_shaping"].rate'}
      ptp_days_1_to_5:
        rate: {formula: 'acs.gsr_days_1_to_5(summary["ptp_demand"].rate)'}
      ptp_day_6_on:
        rate:
          formula: 'acs.gsr_day_6_on(summary["ptp_demand"].rate)'
          departs: {by: 0.003 $/kW/day, because: Published figure; the filing gives no derivation.}
      ptp_hourly:
        rate: {formula: 'acs.gsr_hourly(summary["ptp_demand"].rate)'}
      is_days_1_to_5:
        rate: {formula: 'acs.gsr_days_1_to_5(summary["is_demand"].rate)'}
      is_day_6_on:
        rate:
          formula: 'acs.gsr_day_6_on(summary["is_demand"].rate)'
          departs: {by: 0.002 $/kW/day, because: Published figure; the filing gives no derivation.}
      is_hourly:
        rate:
          formula: 'acs.gsr_hourly(summary["is_demand"].rate)'
          departs: {by: -0.01 mills/kWh, because: Published figure; the filing gives no derivation.}
      im_days_1_to_5:
        rate: {formula: 'acs.gsr_days_1_to_5(summary["im_demand"].rate)'}
      im_day_6_on:
        rate: {formula: 'acs.gsr_day_6_on(summary["im_demand"].rate)'}
      im_hourly:
        rate: {formula: 'acs.gsr_hourly(summary["im_demand"].rate)'}
      scheduling_demand:
        rate: {formula: acs.scheduling_long_term}
      scheduling_days_1_to_5:
        rate: {formula: acs.scheduling_days_1_to_5}
      scheduling_day_6_on:
        rate: {formula: acs.scheduling_day_6_on}
      scheduling_hourly:
        rate: {formula: acs.scheduling_hourly}
      reactive_days_1_to_5:
        rate: {formula: 'acs.gsr_days_1_to_5(summary["reactive_demand"].rate)'}
      reactive_day_6_on:
        rate: {formula: 'acs.gsr_day_6_on(summary["reactive_demand"].rate)'}
      reactive_hourly:
        rate: {formula: 'acs.gsr_hourly(summary["reactive_demand"].rate)'}
