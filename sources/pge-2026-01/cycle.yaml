format: 1
title: Electric Schedule E-TOU-C, Residential Time-of-Use Service
publisher: Pacific Gas and Electric Company
effective: 2026-01-01
time_zone: America/Los_Angeles
numbering: ["", "1.", (a)]
typeface: PT Serif
typography: typeset
documents: [etouc]
cover:
  - The published figures, with a summary of the terms in other words.
  - A restatement for demonstration. It is not the official text.
sheets:
  style: serial
  tariff: Cal. P.U.C.
  serial_suffix: -E
  issued_by: Regulatory and Rates
  notice: A restatement for demonstration, not the sheet on file
  letters: {moved_here: L, moved_away: L}
  breaks: [etouc.total-rates, etouc.components, etouc.special-conditions, etouc.billing]
filing:
  advice: 7797-E
  # Gives sheet 3 the number that it was filed under, 60713-E. The other sheets are cut differently from the filed ones.
  first_serial: 60711
