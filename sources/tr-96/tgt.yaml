code: TGT
formulas:
  intertie_charge:
    symbol: Intertie Charge
    inputs:
      tac: {unit: $, symbol: TAC, means: "Total Annual Costs ({{ ref(tac) }})."}
      nfr: {unit: $, symbol: NFR, means: "The month's Nonfirm Revenues ({{ ref(nfr) }})."}
      cr: {unit: MW, symbol: CR, means: "The customer's Capacity Requirement ({{ ref(cr) }}).", min: 0 MW}
      ec: {unit: MW, symbol: EC, means: "The customer's Exchange Credit ({{ ref(ec) }}).", min: 0 MW}
      tcr: {unit: MW, symbol: TCR, means: "The Total Capacity Requirement ({{ ref(tcr) }}).", min: 0 MW}
    formula: (tac / 12 - nfr) * (cr - ec) / tcr
    unit: $
    round: 2

examples:
  one_month:
    title: A month's charge for a customer with an exchange
    of: intertie_charge
    given: {tac: 12000000 $, nfr: 50000 $, cr: 330 MW, ec: 30 MW, tcr: 1930 MW}
    expect: 147668.39 $
    illustrative: yes
