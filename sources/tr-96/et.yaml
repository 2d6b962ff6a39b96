code: ET

values:
  hourly:
    value: 2.52 mills/kWh
    formula: ptp.long_term * 12 mo / (4160 h)
    departs:
      by: -0.36 mills/kWh
      because: Published figure; the filing gives no derivation.
