# Tables 3 to 16 of A. İleri and S. C. Kesim, Tesisat Mühendisliği, April 2000, from the paper's own inputs.
title: Optimum pipe sizes for refrigeration systems
subtitle: The tables of İleri and Kesim (2000), recomputed on real tube sizes
hide: [guide, size-to-use]

economics:
  currency: USD
  electricity: 0.0785 /kWh
  capital_recovery: 0.075
  hours: 3000 h                 # fitted: the paper prints neither hours nor isentropic efficiencies
  efficiency:
    isentropic: {2.9: 0.76, 4.2: 0.70, 6.2: 0.55, 9.6: 0.45, 15.4: 0.36}   # fitted
    mechanical: 0.9
    motor: 1
  pipe_cost: {per_mass: 6.5 /kg}

defaults:
  kind: optimum
  refrigerant: R-134a
  condensing: 40 °C
  evaporating: {from: -35 °C, to: 5 °C, step: 10 K}
  other_condensing: {from: 25 °C, to: 50 °C, step: 5 K}
  discharge_superheat: 0 K      # fitted: saturated vapour suits the printed discharge tables best
  friction: blasius
  hide: factors
  notes: For another condensing temperature, see Table 9.
  fitted: [hours, isentropic, discharge_superheat]
  sizes:
    copper-K: {from: 3/8, to: 6-1/8}
    copper-L: {from: 3/8, to: 6-1/8}
    steel-40: {from: 3/8, to: 12}
    steel-80: {from: 3/8, to: 12}

tables:
  - id: table-3
    number: 3
    pipe: copper-K
    lines: suction
  - id: table-4
    number: 4
    pipe: copper-K
    lines: discharge
  - id: table-5
    number: 5
    pipe: copper-K
    lines: liquid
  - id: table-6
    number: 6
    pipe: copper-L
    lines: suction
    notes:
      - For another condensing temperature, see Table 9.
      - The paper's Figure 2 picks ⅞ in for 5 kW at −5 °C. Its own Table 6, like the chart here, gives 1⅛ in.
    charts: [cost, selector]
    chart_at: {evaporating: -5 °C, load: 5 kW, length: 30 m}
  - id: table-7
    number: 7
    pipe: copper-L
    lines: discharge
  - id: table-8
    number: 8
    pipe: copper-L
    lines: liquid
    notes:
      - For another condensing temperature, see Table 9.
      - The paper's Table 8 repeats its Table 4; this is the liquid table that it meant.
  - id: table-9
    number: 9
    pipe: [copper-K, copper-L]
    hide: optimum-capacities    # with `size-to-use` hidden too, the condensing factors are left
    notes: []
  - &ammonia
    id: table-10
    number: 10
    refrigerant: R-717
    condensing: 30 °C
    other_condensing: {from: 20 °C, to: 45 °C, step: 5 K}
    pipe: steel-40
    lines: suction
    economics: {pipe_cost: {per_mass: 0.84 /kg, density: 14990 kg/m3}}
    notes:
      - For another condensing temperature, see Table 16.
      - The paper's ammonia tables differ, since no inputs fit them all.
  - {<<: *ammonia, id: table-11, number: 11, lines: discharge}
  - {<<: *ammonia, id: table-12, number: 12, lines: liquid}
  - &ammonia-80
    <<: *ammonia
    id: table-13
    number: 13
    pipe: steel-80
    economics: {pipe_cost: {per_mass: 0.81 /kg, density: 14990 kg/m3}}
  - {<<: *ammonia-80, id: table-14, number: 14, lines: discharge}
  - {<<: *ammonia-80, id: table-15, number: 15, lines: liquid}
  - <<: *ammonia
    id: table-16
    number: 16
    pipe: [steel-40, steel-80]
    lines: [suction, discharge, liquid]
    hide: optimum-capacities
    notes: []
