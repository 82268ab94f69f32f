# Tables C9.4 to C9.9 of W. V. Richards, Refrigeration Systems Piping (Piping Handbook, chapter C9).
# The chapter prints neither its discharge superheats nor the halocarbon liquid columns' evaporator; both are fitted.
title: Refrigerant line capacities
subtitle: Tables C9.4 to C9.9 of the Piping Handbook, recomputed in inch-pound units
units: IP
page: Letter
table_prefix: C9.

defaults:
  kind: capacity
  hide: risers                  # the chapter has them in other tables
  condensing: 105 °F
  pipe: [copper-L, steel]
  fitted: [discharge_superheat, liquid_evaporating]
  liquid: {evaporating: 20 °F}

tables:
  - id: C9.4
    number: 4
    refrigerant: R-717
    condensing: 90 °F
    pipe: steel
    sizes: &large [3/8, 1/2, 3/4, 1, 1-1/4, 1-1/2, 2, 2-1/2, 3, 4, 5, 6, 8, 10, 12]
    lines: suction
    evaporating: {from: -60 °F, to: 40 °F, step: 20 °F}
    suction: {limit: [0.25 °F/100 ft, 0.5 °F/100 ft]}

  - id: C9.5
    number: 5
    refrigerant: R-134a
    sizes:
      copper-L: {from: 1/2, to: 6-1/8}
      steel: [1/2, 3/4, 1, 1-1/4, 1-1/2, 2, 2-1/2, 3, 4, 5, 6]
    lines: suction
    evaporating: {from: 0 °F, to: 40 °F, step: 10 °F}
    suction: {limit: [1 °F/100 ft, 0.5 °F/100 ft]}

  - id: C9.6
    number: 6
    refrigerant: R-22
    sizes:
      copper-L: {from: 1/2, to: 4-1/8}
      steel: *large
    lines: suction
    evaporating: {from: -40 °F, to: 40 °F, step: 20 °F}
    suction: {limit: [1 °F/100 ft, 0.5 °F/100 ft]}

  - id: C9.7
    number: 7
    refrigerant: R-717
    condensing: 90 °F
    other_condensing: [70 °F, 80 °F, 100 °F]
    pipe: steel
    sizes: *large
    evaporating: {from: -40 °F, to: 40 °F, step: 20 °F}
    discharge_superheat: 89 K
    fitted: discharge_superheat
    discharge: {evaporating: 20 °F}
    liquid: {limit: [100 fpm, 2 psi/100 ft]}

  - id: C9.8
    number: 8
    refrigerant: R-134a
    other_condensing: {from: 80 °F, to: 130 °F, step: 10 °F}
    sizes:
      copper-L: {from: 1/2, to: 6-1/8}
      steel: [1/2, 3/4, 1, 1-1/4, 1-1/2, 2, 2-1/2, 3, 4]
    evaporating: {from: 0 °F, to: 40 °F, step: 10 °F}
    discharge_superheat: 45 K
    discharge: {evaporating: [0 °F, 20 °F, 40 °F]}

  - id: C9.9
    number: 9
    refrigerant: R-22
    other_condensing: {from: 80 °F, to: 140 °F, step: 10 °F}
    pipe: [copper-L, steel-40, steel-80]     # the chapter's gas lines are Sch 40, and its small liquid lines Sch 80
    sizes:
      copper-L: {from: 1/2, to: 4-1/8}
      steel-40: [1/2, 3/4, 1, 1-1/4, 1-1/2, 2, 2-1/2, 3, 4]
      steel-80: {from: 1/2, to: 1-1/2}
    evaporating: {from: -40 °F, to: 40 °F, step: 20 °F}
    discharge_superheat: 56 K
    discharge: {evaporating: [-40 °F, 40 °F]}
