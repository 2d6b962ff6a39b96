label: Attachment 3
tables:
  # Mended from the transcription: line 6 reads "4 0.40" and "1,39", and the name of line 14 is partly lost.
  # The filing has the unit in a column of its own, and writes mills/kWh/month for the rates charged on energy.
  forecast:
    title: Table 1. Power Services' Generation Inputs Revenue Forecast for FY {{ cycle.first_year }}–{{ cycle.last_year }}
    file: revenue/forecast.csv
    key: line
    columns:
      line: {heading: Line}
      input: {heading: Generation Inputs}
      rate: {heading: Rate or Cost, type: number}
      quantity: {heading: Forecast Quantity (MW), unit: MW}
      # Shown to the dollar from unrounded workpapers: the lines add up to $1 less than the total.
      revenue: {heading: Revenue Forecast, unit: $, rounded: yes}
      # The lines that make up the revenue credit in the rate period terms.
      credited: {type: yes/no, hidden: yes}
    totals:
      "10": {formula: "row[8] + row[9]", columns: [revenue]}
      "17": {formula: "row[15] + row[16]", columns: [quantity, revenue]}
      "23": {formula: "sum(rows(1, 22))", columns: [revenue]}
    cells:
      "1":
        rate: {formula: acs.regulation}
        revenue: {formula: rate * quantity * 8760 h}
      "2":
        rate: {formula: acs.wind_regulating + acs.wind_following + acs.wind_imbalance_30_60}
        revenue: {formula: rate * quantity * 12 mo}
      "3":
        rate: {formula: acs.wind_regulating + acs.wind_following + acs.wind_imbalance_40_15}
      "4":
        rate: {formula: acs.wind_regulating + acs.wind_following + acs.wind_imbalance_30_15}
        revenue: {formula: rate * quantity * 12 mo}
      "5":
        rate: {formula: acs.wind_regulating + acs.wind_following + acs.wind_imbalance_uncommitted}
        revenue: {formula: rate * quantity * 12 mo}
      "6":
        rate: {formula: acs.wind_regulating + acs.wind_following}
        revenue: {formula: rate * quantity * 12 mo}
      "7":
        rate: {formula: acs.solar_regulating + acs.solar_following}
        revenue: {formula: rate * quantity * 12 mo}
      # These two quantities are a whole year's deviations, so the rate applies once and not twelve times.
      "8":
        rate: {formula: acs.dispatchable_inc / (1 mo)}
        revenue: {formula: rate * quantity * 1 mo}
      "9":
        rate: {formula: acs.dispatchable_dec / (1 mo)}
        revenue: {formula: rate * quantity * 1 mo}
      # 255.1 MW is shown for 255.05 MW.
      "15":
        rate: {formula: acs.spinning}
        quantity: {rounded: yes}
        revenue: {formula: rate * quantity * 8760 h}
      "16":
        rate: {formula: acs.supplemental}
        quantity: {rounded: yes}
        revenue: {formula: rate * quantity * 8760 h}
