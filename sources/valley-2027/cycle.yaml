format: 1
title: 2027 Electric and Gas Rates
docket: Docket 26-210
suffix: "27"
effective: 2027-01-01
expires: 2027-12-31
supersedes: valley-2026
based_on: valley-2026              # only design.xlsx differs
filing:
  issued: 2026-10-01
  to: [The Board of Pine Valley Utilities]
proof_of_revenue:
  title: The test year 2025 (invented)
  determinants: {file: design.xlsx, sheet: Determinants}
  requirement: {file: design.xlsx, cell: Requirement_all, unit: $, round: 2}
  by_class:
    Residential: {file: design.xlsx, cell: Requirement_residential, unit: $, round: 2}
    Time-of-use: {file: design.xlsx, cell: Requirement_tou, unit: $, round: 2}
    Gas: {file: design.xlsx, cell: Requirement_gas, unit: $, round: 2}
  limit: 0.01 %
