# Python and Pango from conda-forge, and tablegen with the library versions of requirements.lock.
name: tablegen
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - pango
  - glib  # without its own, WeasyPrint can load a second GObject from Homebrew
  - pip
  - pip:
      - --constraint=requirements.lock
      - .
