"""A plant as a graph of lines: its pressures, and the sizes that give it the lowest yearly cost."""
