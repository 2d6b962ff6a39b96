code: FPS

tables:
  provisions:
    file: fps/provisions.csv
    columns:
      provision: {heading: "Adjustments, Charges, and Special Rate Provisions"}
      section: {heading: "GRSP {{ label(grsp.adjustments) }}."}
