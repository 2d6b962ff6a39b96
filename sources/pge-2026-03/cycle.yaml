format: 1
title: Electric Schedule E-TOU-C, Residential Time-of-Use Service
effective: 2026-03-01
supersedes: pge-2026-01
based_on: pge-2026-01
filing:
  advice: 7846-E
  issued: 2026-02-27
  to: [Public Utilities Commission of the State of California]
  first_serial: 61124
  symbols: {etouc.how-bills-are-worked-out: C}
