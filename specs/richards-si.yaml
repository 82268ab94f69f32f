# Tables C9.4M to C9.9M of W. V. Richards, Refrigeration Systems Piping (Piping Handbook, chapter C9).
# The chapter prints neither its discharge superheats nor the halocarbon liquid columns' evaporator; both are fitted.
title: Refrigerant line capacities
subtitle: Tables C9.4M to C9.9M of the Piping Handbook, recomputed in SI units
table_prefix: C9.

defaults:
  kind: capacity
  condensing: 40 °C
  other_condensing: [20 °C, 30 °C, 40 °C, 50 °C]
  pipe: [copper-metric, steel-40]
  sizes:
    copper-metric: {from: 12, to: 105}
    steel-40: [DN10, DN15, DN20, DN25, DN32, DN40, DN50, DN65, DN80, DN100]
  fitted: [discharge_superheat, liquid_evaporating]
  hide: risers                  # the chapter has them in other tables
  liquid: {evaporating: -5 °C}

tables:
  - id: C9.4M
    number: 4M
    refrigerant: R-717
    condensing: 30 °C
    pipe: steel-40
    sizes: &large [DN10, DN15, DN20, DN25, DN32, DN40, DN50, DN65, DN80, DN100, DN125, DN150, DN200, DN250, DN300]
    lines: suction
    evaporating: [-50 °C, -40 °C, -30 °C, -20 °C, -5 °C, 5 °C]
    suction: {limit: [0.005 K/m, 0.01 K/m]}

  - id: C9.5M
    number: 5M
    refrigerant: R-134a
    lines: suction
    evaporating: {from: -10 °C, to: 10 °C, step: 5 K}
    suction: {limit: [0.02 K/m, 0.01 K/m]}

  - id: C9.6M
    number: 6M
    refrigerant: R-22
    sizes:
      copper-metric: {from: 12, to: 105}
      steel-40: *large
    lines: suction
    evaporating: &cold [-40 °C, -30 °C, -20 °C, -5 °C, 5 °C]
    suction: {limit: [0.02 K/m, 0.01 K/m]}

  - id: C9.7M
    number: 7M
    refrigerant: R-717
    condensing: 30 °C
    pipe: steel-40
    sizes: *large
    evaporating: *cold
    discharge_superheat: 89 K
    fitted: discharge_superheat
    discharge: {evaporating: [-40 °C, -20 °C, 5 °C]}
    liquid: {limit: [0.5 m/s, 450 Pa/m]}

  - id: C9.8M
    number: 8M
    refrigerant: R-134a
    evaporating: {from: -10 °C, to: 10 °C, step: 5 K}
    discharge_superheat: 45 K
    discharge: {evaporating: [-10 °C, 0 °C, 10 °C]}

  - id: C9.9M
    number: 9M
    refrigerant: R-22
    evaporating: *cold
    discharge_superheat: 56 K
    discharge: {evaporating: [-40 °C, -20 °C, 5 °C]}
