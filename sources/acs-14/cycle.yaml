format: 1
title: 2014 Ancillary and Control Area Services Rates
publisher: Bonneville Power Administration
docket: BP-14
suffix: "14"
previous_suffix: "12"
effective: 2013-10-01
expires: 2015-09-30
numbering: [SECTION I., A., "1.", a., (1), (a), (i)]
time_zone: America/Los_Angeles
fiscal_year_starts: October
units:
  Hz: {words: hertz, plural: hertz}
  mHz: {equals: 0.001 Hz, words: millihertz, plural: millihertz}
typeface: PT Serif
typography: typeset
examples: appendix
documents: [acs, grsp]
cover:
  - The sections marked in the next rate case's settlement, as they stood before it and as far as they are legible.
  - A restatement for demonstration. It is not the official text.
