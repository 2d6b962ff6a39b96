label: Appendix B
numbering: [Section 1.]

tables:
  adjustments:
    file: appendix_b/adjustments.csv
    key: id
    columns:
      id: {heading: BPA Customer ID}
      customer: {heading: Load Growth Customer Name}  # "Loag" in the transcription
      adjustment: {heading: Billing Adjustment, unit: $}
