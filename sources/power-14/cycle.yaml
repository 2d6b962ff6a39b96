format: 1
title: 2014 Power Rate Schedules and General Rate Schedule Provisions
publisher: Bonneville Power Administration
docket: BP-14
suffix: "14"
previous_suffix: "12"
effective: 2013-10-01
expires: 2015-09-30
uses: {transmission: acs-14}
numbering: decimal
time_zone: America/Los_Angeles
fiscal_year_starts: October
typeface: PT Serif
typography: typeset
examples: appendix
documents: [acronyms, pf, nr, ip, fps, gta, grsp, appendix_a, appendix_b, appendix_c]
cover:
  - "Administrator's Final Record of Decision, Appendix A: Power Rate Schedules"
  - BP-14-A-03-AP01-CC01, July 2013 (corrected 07/25/13)
  - >-
    This is a restatement for demonstration and not the official text. The figures, titles and structure are BPA's.
    The wording and the worked examples are not.
