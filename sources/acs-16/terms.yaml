label: Attachment 1
numbering: ["1.", a., "1."]
values:
  dec_reserve: 900 MW
  federal_inc: 900 MW
  third_party_inc: {value: 50 MW, symbol: Third-Party Reserve}
  inc_reserve:
    value: 950 MW
    formula: federal_inc + third_party_inc
    symbol: First-Year Reserve
  spring_federal: 400 MW
  spring_third_party:
    value: 550 MW
    formula: inc_reserve - spring_federal
  replacement_limit: 0.58 $/kW/day
  federal_cost:
    value: 0.29 $/kW/day
    formula: acs.direct_assignment_threshold
  exception_cost: 0.20 $/kW/day
  budget: {value: $21.7 million, symbol: First-Year Budget}
  budget_reduction: {value: $4.5 million, symbol: Largest Reduction}
  borrowing_limit: $5 million
  curtailment_trigger: 30
  election_notice: 2016-04-04
  election_date: 2016-10-01
  movement_cap: {value: 800 MW, symbol: Allowed Movement}
  scheduling_cap: 800 MW
  self_supply_cap: 300 MW
  csgi_self_supply_weight: 21 %
  csgi_movement_weight: 53 %
  deviation_share: 100 %
  # The filing does not say so, but both amounts follow from the revenue forecast.
  revenue_credit:
    value: $54,834,800
    formula: sum(r.revenue for r in revenue.forecast if r.credited)
  minimum_payment:
    value: $50,834,800
    formula: revenue_credit - revenue.forecast[14].revenue
    symbol: Base Payment
  risk_share: {value: 8.2 %, symbol: ACS Share}
  budget_share: {value: 4.27 %, symbol: Budget Share}

assertions:
  # Not stated in the filing: the budget's share and the rates' shares make up the whole, to its one decimal place.
  shares_make_up_the_whole: round(budget_share + sum(non_cost_shares.share), 0.1 %) == risk_share

formulas:
  csgi_movement:
    symbol: Nameplate Movement
    inputs:
      nameplate: {unit: MW, symbol: Nameplate Leaving CSGI, min: 0 MW}
    steps:
      granted: {formula: "min(nameplate, self_supply_cap / csgi_self_supply_weight)", unit: MW, symbol: Nameplate Granted}
      self_supply: {formula: csgi_self_supply_weight * granted, unit: MW, symbol: Self-Supply Growth}
    formula: csgi_movement_weight * granted
    unit: MW
  mid_period_adjustment:
    symbol: MidRPAdjustment
    inputs:
      nameplate_movement:
        unit: MW
        symbol: Nameplate Movement
        means: The nameplate that changed its election.
        min: 0 MW
        max: 800 MW
    formula: nameplate_movement / movement_cap
  second_year_reserve:
    symbol: Second-Year Reserve
    inputs:
      nameplate_movement:
        unit: MW
        symbol: Nameplate Movement
        means: The nameplate that changed its election.
        min: 0 MW
        max: 800 MW
    formula: inc_reserve - third_party_inc * mid_period_adjustment(nameplate_movement)
    unit: MW
    at_least: federal_inc
  annual_budget:
    symbol: Second-Year Budget
    inputs:
      nameplate_movement:
        unit: MW
        symbol: Nameplate Movement
        means: The nameplate that changed its election.
        min: 0 MW
        max: 800 MW
    formula: budget - budget_reduction * mid_period_adjustment(nameplate_movement)
    unit: $
  power_services_share:
    symbol: PSshare
    inputs:
      energy_imbalance: {unit: $, symbol: EIrev, means: The revenue from Energy Imbalance.}
      generation_imbalance: {unit: $, symbol: GIrev, means: The revenue from Generation Imbalance.}
      persistent_deviation: {unit: $, symbol: PDrev, means: The revenue from Persistent Deviation.}
      deployed:
        table: deployments
        symbol: Deployments
        means: >-
          The hours in which third-party *inc* capacity was deployed, each with its megawatthours (Hr3PSD) and its
          Pacific Northwest energy index (HrIndex).
    formula: energy_imbalance + generation_imbalance + persistent_deviation - sum(r.Hr3PSD * r.HrIndex for r in deployed)
    unit: $
    round: 2
  budget_decrease:
    symbol: Budget Decrease
    inputs:
      non_cost: {unit: $, symbol: NonCostRR, min: 0 $}
    formula: budget_share * non_cost
    unit: $
  adjusted_payment:
    symbol: Least Payment
    inputs:
      non_cost: {unit: $, symbol: NonCostRR, means: The part of the power revenue requirement unrelated to cost., min: 0 $}
    formula: minimum_payment + risk_share * non_cost
    unit: $

examples:
  leaving_csgi:
    title: A plant that leaves CSGI for self-supply
    of: csgi_movement
    given: {nameplate: 200 MW}
    steps: {self_supply: 42 MW}
    expect: 106 MW
    illustrative: yes
  half_moved:
    title: Half of the allowed nameplate moves
    of: mid_period_adjustment
    given: {nameplate_movement: 400 MW}
    expect: 0.5
    illustrative: yes
  reserve_after_move:
    title: The reserve after that movement
    of: second_year_reserve
    given: {nameplate_movement: 400 MW}
    expect: 925 MW
    illustrative: yes
  budget_after_move:
    title: The budget after that movement
    of: annual_budget
    given: {nameplate_movement: 400 MW}
    expect: 19450000 $
    illustrative: yes
  shared_revenue:
    title: A month with those deployments
    of: power_services_share
    given: {energy_imbalance: 120000 $, generation_imbalance: 310000 $, persistent_deviation: 15000 $, deployed: deployments}
    expect: 441587.50 $
    illustrative: yes
  smaller_budget:
    title: The budget with Planned Net Revenues for Risk
    of: budget_decrease
    given: {non_cost: 20000000 $}
    expect: 854000 $
    illustrative: yes
  planned_revenues:
    title: The payment with Planned Net Revenues for Risk
    of: adjusted_payment
    given: {non_cost: 20000000 $}
    expect: 52474800 $
    illustrative: yes

tables:
  deployments:
    title: Illustrative deployments of third-party capacity
    key: deployment
    rows:
      - [deployment, Hr3PSD, HrIndex]
      - [First hour, 40, 28.50]
      - [Second hour, 50, 31.25]
      - [Third hour, 20, 35.50]
    columns:
      deployment: {heading: Hour}
      Hr3PSD: {heading: Hr3PSD (MWh), unit: MWh, symbol: Hr3PSD}
      HrIndex: {heading: HrIndex ($/MWh), unit: $/MWh, symbol: HrIndex}
  added_capacity:
    title: "Direct Assignment Charges: Additional Amount of Inc Capacity on Nameplate"
    file: terms/added_capacity.csv
    key: service
    columns:
      service: {heading: From Service}
      to_30_15: {heading: 30/15, over: To Service, unit: "%"}
      to_40_15: {heading: 40/15, over: To Service, unit: "%"}
      to_30_60: {heading: 30/60, over: To Service, unit: "%"}
      uncommitted: {heading: Uncommitted, over: To Service, unit: "%"}
      solar: {heading: Solar, over: To Service, unit: "%"}
      derbs: {heading: DERBS, over: To Service, unit: "%"}
      csgi: {heading: CSGI, over: To Service, unit: "%"}
    # Not stated in the filing: a move adds the difference between what the two services need from nothing.
    cells:
      30/15:
        uncommitted: {formula: 'added_capacity["No Service"].uncommitted - added_capacity["No Service"].to_30_15'}
      40/15:
        uncommitted: {formula: 'added_capacity["No Service"].uncommitted - added_capacity["No Service"].to_40_15'}
      30/60:
        uncommitted: {formula: 'added_capacity["No Service"].uncommitted - added_capacity["No Service"].to_30_60'}
      CSGI:
        to_30_15: {formula: 'uncommitted - added_capacity["30/15"].uncommitted'}
        to_40_15: {formula: 'uncommitted - added_capacity["40/15"].uncommitted'}
        to_30_60: {formula: 'uncommitted - added_capacity["30/60"].uncommitted'}
  non_cost_shares:
    title: Each Rate's Share of the NonCostRR
    key: rate
    rows:
      - [rate, share, basis]
      - [Regulating and Frequency Response Service, 0.46%, ""]
      - [Dispatchable Energy Resource Balancing Service (DERBS) Inc, 0.09%, ""]
      - [DERBS Dec, 0.09%, ""]
      - [Operating Reserve – Spinning, 1.65%, ""]
      - [Operating Reserve – Spinning default, "", "{{ acs.default_share }} of the spinning rate"]
      - [Operating Reserve – Supplemental, 1.65%, ""]
      - [Operating Reserve – Supplemental default, "", "{{ acs.default_share }} of the supplemental rate"]
    columns:
      rate: {heading: Rates}
      share: {heading: Percent Share of NonCostRR, unit: "%"}
      basis: {heading: Or Set At}
