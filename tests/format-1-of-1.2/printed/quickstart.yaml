title: R-32 line sizing
subtitle: Capacities and economic sizes for copper tube

defaults:
  refrigerant: R-32
  pipe: copper-L
  practice: air-conditioning
  sizes: {from: 3/8, to: 1-5/8}
  condensing: 45 °C
  evaporating: {from: -10 °C, to: 10 °C, step: 5 K}

economics:                      # example prices: put in your own
  currency: USD
  energy: cycle
  electricity: 0.15 /kWh
  hours: 3000 h
  life: 20 years
  interest: 4 %
  pipe_cost: {per_mass: 45 /kg}

tables:
  - id: capacity
    kind: capacity
    discharge: {evaporating: [-10 °C, 10 °C]}
    liquid: {evaporating: 0 °C}
  - id: optimum
    kind: optimum
    lines: suction
    charts: [cost, selector]
    notes: The prices are examples.
