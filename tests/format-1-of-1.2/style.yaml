publisher: {name: Frozen Press, colour: "#204060"}
hide: [cover, contents]
print_units: {load: Btu/h}
