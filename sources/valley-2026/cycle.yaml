format: 1
title: 2026 Electric and Gas Rates
publisher: Pine Valley Utilities
docket: Docket 25-210
suffix: "26"
effective: 2026-01-01
expires: 2026-12-31
time_zone: America/Denver
numbering: legal
typeface: PT Serif
typography: typeset
documents: [residential, tou, gas, provisions]
cover:
  - An invented utility, for demonstration. Every figure in this book is invented.
