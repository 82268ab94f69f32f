# A maker's line sizes by model. The models are examples.
title: Line sizing guide
units: IP

defaults:
  refrigerant: R-454B
  pipe: copper-ACR
  practice: air-conditioning
  condensing: 115 °F
  evaporating: 45 °F
  superheat: 10 °F
  subcooling: 10 °F
  rated_pressure: 700 psig
  sizes: {from: 1/4, to: 1-1/8}
  models:
    AC-24: {load: 24000 Btu/h}
    AC-36: {load: 36000 Btu/h}
    AC-60: {load: 60000 Btu/h}

tables:
  - id: sizes
    kind: line-size
    lines: [suction, liquid]
    lengths: [25 ft, 50 ft, 100 ft]
