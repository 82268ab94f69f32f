# The house style of a made-up maker. The catalog and the line set guide both extend it.
publisher:
  name: Example Tube Works
  logo: logo.svg
  colour: "#9a4a1c"
  disclaimer: The maker, its products and its prices are made up, to show what its publications can hold.
