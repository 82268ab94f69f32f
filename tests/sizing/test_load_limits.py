"""The maximum loads of an array are those at which `size` starts to fail."""

import numpy as np
import pytest

import tablegen
from tablegen.selection.load_limits import LoadLimits
from tablegen.selection.sweep import Point, Sweep
from tests.helpers import write

HEAT_PUMP = {"refrigerant": "R-32", "subcooling": "3 K", "heating": {"evaporating": "-15 C", "condensing": "55 C"}}
LINES = {
    "suction": ("suction", {"return_gas": "20 C"}),
    "discharge": ("discharge", {"liquid_temperature": "10 C"}),
    "flashing": ("liquid", {"subcooling": "1.5 K"}),
    "liquid in heating": ("liquid", HEAT_PUMP),
    "vapour": ("vapour", HEAT_PUMP | {"heating": {"evaporating": "-15 C", "condensing": "20 C"}}),
    "wet": ("wet-suction", {"circulation": 4}),
    "pumped": ("pumped-feed", {"circulation": 4}),
}


@pytest.mark.parametrize("length", [3, 60])
@pytest.mark.parametrize("name", LINES)
def test_size_passes_just_below_the_maximum_load_and_fails_just_above_it(tmp_path, name, length):
    line, own = LINES[name]
    keys = {"refrigerant": "R-134a", "pipe": "copper-K", "condensing": "40 C", "evaporating": "0 C"} | own
    spec = write(tmp_path / "a.yaml", {"tables": [keys | {"kind": "capacity", "lines": line, "sizes": "1/2"}]})
    (table,) = tablegen.load(spec).tables
    limits = LoadLimits(table.rules(), Sweep(table.cycle(), table.rows(), [Point(line, 273.15)]))
    load = limits.maximum_load(length).item()

    def passes(watts, metres):
        heating = {"heating": keys["heating"] | {"load": f"{watts:.4f} W"}} if "heating" in keys else {}
        duty = {"line": line, "size": "1/2", "load": f"{watts:.4f} W", "length": f"{metres:.4f} m"}
        return bool(tablegen.size_line(**keys | heating | duty).recommended)

    assert passes(0.999 * load, length) and not passes(1.001 * load, length)
    longest = limits.maximum_length(np.array([[0.9 * load]])).item()
    if np.isfinite(longest):
        assert passes(0.9 * load, 0.999 * longest) and not passes(0.9 * load, 1.001 * longest)
