# A short installation guide for a made-up range of R-454B split systems. No real equipment is described.
extends: house/style.yaml
title: Refrigerant line set guide
subtitle: Series SX split systems with R-454B (a made-up range)
units: IP
print_units: {load: Btu/h, charge: oz/ft}
page: Letter
text: line-set-guide.md

defaults:
  refrigerant: R-454B
  pipe: copper-ACR
  models: line-set-guide-models.csv
  practice: air-conditioning
  evaporating: 45 °F
  condensing: 115 °F
  superheat: 10 °F
  subcooling: 8 °F
  min_load: 70 %
  rated_pressure: 700 psig        # as the tube's maker lists it

tables:
  - id: sizes
    kind: line-size
    lines: [suction, liquid]
    lengths: [25, 50, 75, 100, 150, 200 ft]
    suction: {sizes: 1/2 to 1-3/8}
    liquid: &liquid {sizes: [3/8, 1/2], accessories: {filter drier: 3 psi}}
  - id: loss
    kind: capacity-loss
    lengths: [25, 50, 75, 100, 150, 200 ft]
    entering: 80 °F
    rated_length: 25 ft
  - id: lift
    kind: liquid-length
    liquid: *liquid
    lifts: [-60, 0, 10, 20, 30, 40, 50, 60 ft]
    max_length: 200 ft
  - id: held
    kind: charge
    lines: [suction, liquid]
    sizes: 3/8 to 1-3/8
  - id: room
    kind: room-area
    charges: [3.9, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20, 22, 24 lb]
  - id: pressures
    kind: saturation
    temperatures: 20 to 130 °F step 5
    pressure: gauge
