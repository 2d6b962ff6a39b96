format: 1
title: 2027 Electric Rate Schedules
docket: Docket 26-100
suffix: "27"
effective: 2027-01-01
expires: 2027-12-31
supersedes: rates-2026             # the other side of the redline
based_on: rates-2026               # a file that is not here is taken from there
filing: {advice: 26-01, issued: 2026-11-02}
