format: 1
title: 2026 Electric Rate Schedules
publisher: Example Power
docket: Docket 25-100
suffix: "26"                       # schedule R prints as R-26
effective: 2026-01-01
expires: 2026-12-31
numbering: legal                   # I. A. 1. a. (1)
typeface: PT Serif                 # comes with ratebook, so pages are the same on any machine
typography: typeset                # curled quotes, formulas in words, "(continued)"
examples: appendix                 # or inline, or omit; they are checked either way
documents: [residential, general_service, provisions]
cover:
  - An invented utility, for demonstration.
