# The filing calls the transmission business "BPA-TS" in 2012 and "BPA" in 2014. Both cycles say BPA.
format: 1
title: 2012 Transmission, Ancillary and Control Area Service Rate Schedules
publisher: Bonneville Power Administration
docket: BP-12
suffix: "12"
previous_suffix: "10"
effective: 2011-10-01
expires: 2013-09-30
time_zone: America/Los_Angeles
fiscal_year_starts: October
numbering: [SECTION I., A., "1.", a., (1), (a), (i)]
units:
  Hz: {words: hertz, plural: hertz}
  mHz: {equals: 0.001 Hz, words: millihertz, plural: millihertz}
typeface: PT Serif
typography: typeset
examples: appendix
documents: [fpt1, fpt3, ir, nt, ptp, is, im, uft, af, tgt, ie, acs, grsp]
cover:
  - A restatement for demonstration. It is not the official text.
