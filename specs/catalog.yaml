# A made-up maker's own tube range, read with its part numbers and prices from a spreadsheet.
extends: house/style.yaml
title: ExampleLine refrigeration tube
subtitle: Ratings, capacities and economic sizes
text: catalog.md

publisher: {edition: Sample catalog}

pipes:
  ExampleLine:
    material: copper
    roughness: 0.0015 mm
    density: 8940 kg/m3
    sizes: catalog-tubes.csv

economics:                      # the tube's prices come from its list
  currency: EUR
  energy: cycle
  electricity: 0.20 /kWh
  hours: 3500 h
  life: 15 years
  interest: 5 %

defaults:
  pipe: ExampleLine
  practice: air-conditioning
  condensing: 45 °C
  evaporating: [-10 °C, 0 °C, 10 °C]
  superheat: 5 K

tables:
  - id: capacity
    kind: capacity
    refrigerant: [R-32, R-454B, R-290]
    liquid: {evaporating: 0 °C}
  - id: economic-sizes
    kind: optimum
    refrigerant: R-32
    lines: suction
    charts: [cost, selector]
  - id: ratings
    kind: working-pressure
    temperatures: [40 °C, 90 °C, 120 °C, 150 °C]
  - id: charge
    kind: charge
    refrigerant: R-290
