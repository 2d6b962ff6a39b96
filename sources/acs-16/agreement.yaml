cite_as: Agreement
numbering: ["1.", a., i., "1."]
values:
  takes_effect: 2014-11-12
  objection_period: 5 day
  limitation_events: 100
