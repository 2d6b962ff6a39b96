cite_as: Agreement
numbering: ["1.", a.]
