# Python and Pango from conda-forge, and tablegen with the library versions of requirements.lock.
name: tablegen
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - pango
  - pip
  - pip:
      - --constraint=requirements.lock
      - .
