cite_as: GRSP
numbering: [SECTION I., A., "1.", (a), (1), (i)]
