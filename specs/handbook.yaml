# Every numeric table of a refrigerant piping chapter, after W. V. Richards (Piping Handbook, chapter C9).
# Change the refrigerants under `defaults` and in the lists to regenerate it for other fluids.
title: Refrigeration systems piping
subtitle: Design tables for R-717, R-134a, R-22 and their successors
table_prefix: C9.
text: handbook.md

publisher:
  edition: Sample edition
  disclaimer: >-
    Calculated values, for use by qualified designers. They are no recommendation and no code certificate.
    Prices are those that Richards assumed.

economics:                      # Richards' prices; he prints no efficiencies, so 0.65 overall is assumed
  currency: USD
  energy: cycle
  electricity: 0.05 /kWh
  hours: 3504 h
  life: 15 years
  interest: 5 %
  efficiency: {isentropic: 0.65, mechanical: 1}
  pipe_cost: {per_diameter: 13 /in/ft}

defaults:
  refrigerant: [R-134a, R-22]
  condensing: 40 °C
  pipe: [copper-metric, steel]
  sizes:
    copper-metric: {from: 12, to: 105}
    copper-ACR: {from: 1/4, to: 4-1/8}
    steel: [DN10, DN15, DN20, DN25, DN32, DN40, DN50, DN65, DN80, DN100]
    steel-40: {from: DN10, to: DN300}
    steel-80: {from: DN10, to: DN100}
  evaporating: [-40 °C, -30 °C, -20 °C, -5 °C, 5 °C]

tables:
  - id: lines
    kind: capacity
    refrigerant: [R-134a, R-22, R-448A]
    discharge: {evaporating: [-20 °C, 5 °C]}
    liquid: {evaporating: -5 °C}
    min_load: 50 %
    hide: risers                # they have tables of their own, as in Richards' chapter
  - &ammonia
    id: lines-R-717
    kind: capacity
    refrigerant: R-717
    condensing: 30 °C
    pipe: steel
    sizes: &large [DN10, DN15, DN20, DN25, DN32, DN40, DN50, DN65, DN80, DN100, DN125, DN150, DN200, DN250, DN300]
    discharge: {evaporating: [-20 °C, 5 °C]}
    liquid: {evaporating: -5 °C, limit: [0.5 m/s, 450 Pa/m]}
  - id: suction
    kind: capacity
    lines: suction
    suction: {limit: [0.02 K/m, 0.01 K/m]}
    hide: risers
  - <<: *ammonia
    id: suction-R-717
    lines: suction
    evaporating: [-50 °C, -40 °C, -30 °C, -20 °C, -5 °C, 5 °C]
    suction: {limit: [0.005 K/m, 0.01 K/m]}
    charts: selector
  - id: optimum-R-717
    kind: optimum
    refrigerant: R-717
    condensing: 30 °C
    pipe: steel
    sizes: [DN25, DN40, DN50, DN80, DN100, DN125, DN150, DN200, DN250, DN300]
    lines: suction
    evaporating: [-35 °C, -15 °C, 5 °C]
    compare: 1 °F/100 ft
    charts: [cost, alignment]

  - id: flow-rates
    kind: flow-rate
    refrigerant: [R-717, R-134a, R-22, R-448A]
    combine: true
    condensing: [30 °C, 35 °C, 40 °C]
    evaporating: [0 °C, -10 °C, -20 °C, -30 °C]
  - &saturation
    id: saturation
    kind: saturation
    refrigerant: [R-717, R-134a, R-22, R-32, R-290, R-744]
    combine: true
    temperatures: {from: -70 °C, to: 70 °C, step: 5 K}
    digits: 4
  - {<<: *saturation, id: saturation-blends, refrigerant: [R-404A, R-407C, R-410A, R-448A, R-507A]}

  - {id: fittings, kind: fittings, pipe: steel-40}
  - {id: coolants, kind: coolant}
  - id: risers
    kind: riser
    refrigerant: [R-134a, R-22, R-448A]
    superheat: 5 K
    discharge: {evaporating: [-20 °C, -5 °C, 5 °C]}
  - {id: drains, kind: drain, refrigerant: R-134a, evaporating: [-20 °C, -5 °C, 5 °C]}
  - id: design-pressures
    kind: design-pressure
    refrigerant: [R-22, R-32, R-134a, R-290, R-404A, R-407A, R-407C, R-410A, R-448A, R-507A, R-717]
    combine: true
  - {id: working-pressures, kind: working-pressure, pipe: [steel-40, steel-80], temperatures: 200 °C}
  - {id: copper-ratings, kind: working-pressure, pipe: copper-ACR}
  - {id: liquid-lift, kind: liquid-lift, refrigerant: [R-717, R-134a, R-22, R-448A], combine: true}
  - id: regulators
    kind: regulator
    refrigerant: R-717
    condensing: 30 °C
    evaporating: [-20 °C, -5 °C, 5 °C]
    ports: {3/4: 6.4, 1: 12, 1-1/4: 16, 2: 45}
    notes: The Cv of the ¾ in port is Denkmann's; the others are examples.
  - {id: charge, kind: charge, refrigerant: R-134a, discharge: {evaporating: -5 °C}}

  - id: glycol
    kind: coolant-capacity
    fluid: propylene-glycol
    concentration: 35 % by volume
    temperatures: [-8 °C, 0 °C, 7 °C]
    range: 5 K
    pipe: steel-40
    sizes: {from: DN20, to: DN200}
    joint: welded
    design_pressure: 10 bar(g)
  - id: insulation
    kind: insulation
    pipe: steel-40
    sizes: [DN15, DN25, DN40, DN50, DN80, DN100, DN150, DN200, DN300]
    temperatures: [-40 °C, -20 °C, 0 °C]
    ambient: 30 °C
    humidity: 80 %
    conductivity: {-20 °C: 0.026 W/(m K), 24 °C: 0.029 W/(m K)}
    emittance: 0.4
    heat_gain: 25 W/m2
    thicknesses: [25, 40, 50, 65, 75, 90, 100, 125 mm]
    insulation_cost: 900 /m3
    cop: {-40 °C: 1.5, 0 °C: 4.5}
    cold_hours: 8760 h
    notes: The insulation and its price are examples; take your own from its maker.
  - id: vents
    kind: vent
    pipe: steel-40
    sizes: {from: DN15, to: DN100}
    set_pressure: 1700 kPa(g)
    flows: [0.1, 0.2, 0.3, 0.5, 0.75, 1, 1.5, 2 kg/s]
