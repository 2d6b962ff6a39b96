format: 1
title: 2016 Ancillary and Control Area Services Rates
docket: BP-16
suffix: "16"
effective: 2015-10-01
expires: 2017-09-30
supersedes: acs-14
based_on: acs-14
documents: [agreement, terms, acs, grsp, revenue]
cover:
  - Partial Settlement Agreement on generation inputs and these rates, from the draft of {{ agreement.drafted }}.
  - The rate schedule and the General Rate Schedule Provisions are Attachment 2 to the agreement.
  - A restatement for demonstration. It is not the official text.
