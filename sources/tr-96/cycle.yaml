format: 1
title: 1996 Transmission Rate Schedules
publisher: Bonneville Power Administration
suffix: "96"
previous_suffix: "95"
# The schedules do not state their rate period, so there is no `effective` or `expires`.
numbering: [SECTION I., A., "1.", a., (1), (a), (i)]
time_zone: America/Los_Angeles
fiscal_year_starts: October
typeface: PT Serif
typography: typeset
examples: appendix
documents: [fpt1, fpt3, ir, nt, ntp, ptp, rnf, et, is, im, ie, tgt, mt, uft, af]
cover:
  - The General Rate Schedule Provisions (GRSPs) and the APS schedule, which these schedules cite, are not in this book.
  - A restatement for demonstration. It is not the official text.
