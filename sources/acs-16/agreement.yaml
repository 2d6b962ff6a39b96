cite_as: Agreement
numbering: ["1.", a., i., "1."]

values:
  drafted: 2014-08-26
  takes_effect: 2014-11-12
  objection_period: 5 day
  limitation_events: 100
