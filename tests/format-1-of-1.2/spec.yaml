version: 1
extends: style.yaml
title: Format 1, with the keys of release 1.2
units: IP
language: de
labels: labels.yaml
formats: [csv]
economics: {currency: USD, energy: cycle, electricity: 0.15 /kWh, hours: 3000 h, life: 15 years, interest: 5 %, pipe_cost: {per_mass: 20 /lb}}
defaults:
  refrigerant: R-454B
  pipe: copper-ACR
  practice: air-conditioning
  evaporating: 45 °F
  condensing: 115 °F
  subcooling: 10 °F
  rated_pressure: 700 psig
  models: models.csv
tables:
  - {id: capacity, kind: capacity, sizes: [1/2, 7/8], liquid_temperature: 95 °F, return_gas: 65 °F, second_units: SI}
  - {id: hidden, kind: capacity, sizes: [7/8], practice: {suction: 1.5 °F}, hide: [basis, bore, limits, formulas, factors, risers, subcooling, accuracy, explanation]}
  - {id: across, kind: optimum, lines: suction, sizes: [5/8, 7/8], across: {electricity: [0.1 /kWh, 0.3 /kWh]}}
  - {id: sizes, kind: line-size, lines: [suction, liquid], lengths: [25 ft, 100 ft], min_velocity: 500 fpm}
  - {id: loss, kind: capacity-loss, lengths: [50 ft], entering: 80 °F, rated_length: 25 ft}
  - {id: lift, kind: liquid-length, lifts: [0 ft, 30 ft], max_length: 200 ft}
  - {id: room, kind: room-area, charges: [5 lb, 12 lb], heights: [2 ft, 7 ft], lfl: 0.296 kg/m3}
  - {id: chart, kind: saturation, temperatures: [40 °F, 100 °F], pressure: gauge, decimals: 1}
