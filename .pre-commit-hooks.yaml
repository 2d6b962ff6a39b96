- id: ratebook-check
  name: ratebook check
  description: Check the figures, formulas, references and words of every rate cycle.
  entry: ratebook check
  language: python
  files: (^|/)sources/
  pass_filenames: false
