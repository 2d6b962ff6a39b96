tables:
  acronyms:
    file: acronyms/acronyms.csv
    key: short_form
    defines: short_form
    columns:
      short_form: {heading: Short Form}
      meaning: {heading: Meaning}
