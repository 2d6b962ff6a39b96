label: Attachment M
numbering: ["1.", "1.", a)]
values:
  cutoff: 20 min
