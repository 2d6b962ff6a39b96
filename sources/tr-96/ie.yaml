code: IE

values:
  rate: 1.68 mills/kWh

formulas:
  monthly_bill:
    symbol: Monthly Bill
    inputs:
      scheduled: {unit: kWh, symbol: Scheduled Energy, min: 0 kWh}
    charges:
      transmission: {formula: scheduled * rate, symbol: Transmission}

examples:
  scheduled_month:
    title: A month of nonfirm schedules
    of: monthly_bill
    given: {scheduled: 4000000 kWh}
    expect: 6720.00 $
    illustrative: yes
