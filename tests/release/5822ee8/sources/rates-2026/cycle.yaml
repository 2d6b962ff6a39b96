format: 1
title: 2026 Electric Rate Schedules
publisher: Example Power
docket: Docket 25-100
suffix: "26"                       # schedule R prints as R-26
effective: 2026-01-01
expires: 2026-12-31
numbering: legal                   # I. A. 1. a. (1)
documents: [residential, general_service, provisions]
cover:
  - An invented utility, for demonstration.
sheets: {style: revision, tariff: No. 1, issued_by: Rates Department}
filing: {advice: 25-01, issued: 2025-11-03}
