code: TGT

formulas:
  intertie_charge:
    symbol: Intertie Charge
    inputs:
      tac: {unit: $, symbol: TAC, means: "Total Annual Costs, under {{ ref(tac) }}."}
      nfr: {unit: $, symbol: NFR, means: "The month's Nonfirm Revenues, under {{ ref(nfr) }}."}
      cr: {unit: MW, symbol: CR, means: "The customer's Capacity Requirement, under {{ ref(cr) }}."}
      ec: {unit: MW, symbol: EC, means: "The customer's Exchange Credit, under {{ ref(ec) }}."}
      tcr: {unit: MW, symbol: TCR, means: "The Total Capacity Requirement, under {{ ref(tcr) }}."}
    formula: (tac / 12 - nfr) * (cr - ec) / tcr
    unit: $
    round: 2

examples:
  exchanging_customer:
    title: A customer with an Exchange Credit
    of: intertie_charge
    given: {tac: 12000000 $, nfr: 50000 $, cr: 330 MW, ec: 30 MW, tcr: 1930 MW}
    expect: 147668.39 $
    illustrative: yes
