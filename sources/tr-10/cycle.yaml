format: 1
title: 2010 Transmission Rate Provisions
docket: TR-10
suffix: "10"
effective: 2009-10-01
expires: 2011-09-30
supersedes: tr-08
based_on: tr-08
documents: [agreement, rate_levels, acs, grsp, nt, attachment_m]
# The settlement's own papers, the five provisions that it changes, and Attachment M. It promises no other changes.
may_change:
  - agreement
  - rate_levels
  - acs.scheduling
  - acs.reactive-supply
  - grsp.failure-to-comply
  - grsp.unauthorized-increase
  - nt.availability
  - attachment_m
cover:
  - Partial Settlement Agreement. Its Attachment 2 is the rate provisions in this book; its Attachment 3 is Attachment M.
  - A restatement for demonstration. It is not the official text.
