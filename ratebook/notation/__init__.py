"""How figures, money, units, dates and citations are written. One reading for everybody."""
