# The filing still calls itself 2012, and its schedules NT-12 and so on. Years and suffixes come from this file.
format: 1
title: 2014 Transmission, Ancillary and Control Area Service Rate Schedules
docket: BP-14
suffix: "14"
effective: 2013-10-01
expires: 2015-09-30
supersedes: tr-12
based_on: tr-12
uses: {power: power-14}
cover:
  - Rates as proposed, not as finally adopted.
  - A restatement for demonstration. It is not the official text.
