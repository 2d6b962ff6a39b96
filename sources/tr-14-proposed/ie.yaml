code: IE

values:
  rate: 1.22 mills/kWh  # An uncertain reading: the old and new digits are garbled in the transcription.

formulas:
  monthly_bill:
    symbol: Monthly Bill
    inputs:
      scheduled: {unit: kWh, symbol: Scheduled Energy, min: 0 kWh}
    charges:
      transmission: {formula: scheduled * rate, symbol: Transmission}

examples:
  scheduled_month:
    title: A month of non-firm schedules
    of: monthly_bill
    given: {scheduled: 4000000 kWh}
    expect: 4880.00 $
    illustrative: yes
