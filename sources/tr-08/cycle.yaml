# The rate provisions call the transmission business "BPA-TS". Like the later cycles, these say BPA.
format: 1
title: 2008 Transmission Rate Provisions
publisher: Bonneville Power Administration
suffix: "08"
previous_suffix: "06"
effective: 2007-10-01
expires: 2009-09-30
numbering: [SECTION I., A., "1.", a., (1), (a), (i)]
time_zone: America/Los_Angeles
fiscal_year_starts: October
typeface: PT Serif
typography: typeset
examples: appendix
documents: [acs, grsp, nt, attachment_m]
cover:
  - The five provisions and the tariff attachment that the next rate case's settlement changed, as they stood before it.
  - A restatement for demonstration. It is not the official text.
