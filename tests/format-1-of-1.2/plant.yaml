version: 1
title: A rack, with the keys of release 1.2
units: IP
print_units: {load: Btu/h}
schedule: circuits.csv
defaults: {refrigerant: R-448A, condensing: 105 °F, liquid_temperature: 60 °F, superheat: 10 °F, pipe: copper-L, practice: refrigeration}
cases:
  winter: {condensing: 70 °F, load: 60 %}
lines:
  - {name: A1 suction, into: header}
  - {name: header, line: suction, equivalent_length: 25 ft}
