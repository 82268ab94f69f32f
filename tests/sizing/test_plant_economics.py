"""The sizes of a whole plant against a search over every combination, with the compressor's work from CoolProp."""

import itertools
import random

import pytest
from CoolProp.CoolProp import PropsSI

import tablegen
from tests.helpers import plant, run

EFFICIENCY, PRICE = 0.7, 0.2
PRICES = {"electricity": f"{PRICE} /kWh", "energy": "cycle", "life": "15 years", "interest": "6 %"}
PRICES |= {"efficiency": {"isentropic": EFFICIENCY, "mechanical": 1, "motor": 1}, "pipe_cost": {"per_mass": "60 /kg"}}
DEFAULTS = {"refrigerant": "R-134a", "condensing": "40 C", "superheat": "10 K", "subcooling": "5 K", "pipe": "copper-L"}
DEFAULTS |= {"line": "suction", "limit": "6 K"}


def yearly_kwh(found, hours):
    """The gas is throttled to the compressor's suction pressure, and compressed to its discharge pressure."""
    gas, (compressor,) = next(each for each in found.balance if each.point == "suction"), found.compressors
    enthalpy = PropsSI("H", "P", 1e3 * gas.pressure_kpa, "T", gas.temperature_c + 273.15, "R134a")
    entropy = PropsSI("S", "P", 1e3 * compressor.suction_kpa, "H", enthalpy, "R134a")
    work = PropsSI("H", "P", 1e3 * compressor.discharge_kpa, "S", entropy, "R134a") - enthalpy
    return gas.mass_flow_kg_per_s * work / EFFICIENCY * hours / 1e3


class Rack:
    def __init__(self, folder, seed, steps):
        self.folder, self.steps, pick = folder, steps, random.Random(seed)
        self.coils = {name: (pick.uniform(9, 14), pick.choice([-10, -10, -9.7, -9, -4])) for name in "abc"}
        branch, header = ["1-1/8", "1-3/8", "1-5/8"], ["2-1/8", "2-5/8", "3-1/8"]
        self.lines = [
            {"serves": "a", "sizes": branch},
            {"serves": "b", "sizes": branch},
            {"serves": ["a", "b"], "sizes": ["1-5/8", *header[:2]]} if seed % 2 else {"serves": "c", "sizes": branch},
            {"sizes": header} if seed % 3 else {"line": "discharge", "sizes": branch},
        ]
        self.lines = [each | {"length": f"{pick.uniform(10, 50):.1f} m"} for each in self.lines]

    def solved(self, sizes=None, share=1.0):
        lines = (
            [each | {"size": size, "sizes": [size]} for each, size in zip(self.lines, sizes, strict=True)]
            if sizes
            else self.lines
        )
        coils = {
            name: {"load": f"{share * load:.6f} kW", "evaporating": f"{at} C"}
            for name, (load, at) in self.coils.items()
        }
        profile = {f"{100 * each:g} %": f"{hours} h" for each, hours in self.steps.items()}
        return plant(
            self.folder, *lines, defaults=DEFAULTS, evaporators=coils, economics=PRICES | {"load_profile": profile}
        )

    def cost_and_energy(self, sizes):
        at_each_step = {share: self.solved(sizes, share) for share in self.steps}
        if not all(each.recommended for each in at_each_step[1].lines):
            return float("inf"), None
        energy = sum(yearly_kwh(found, self.steps[share]) for share, found in at_each_step.items())
        owning = sum(each.chosen.annual_cost - each.chosen.annual_energy_cost for each in at_each_step[1].lines)
        return owning + PRICE * energy, energy


@pytest.mark.parametrize(("seed", "steps"), [*((seed, {1: 5000}) for seed in range(6)), (7, {1: 2000, 0.7: 5000})])
def test_the_choice_and_its_savings_are_those_of_whole_solutions(tmp_path, logged, seed, steps):
    rack = Rack(tmp_path, seed, steps)
    found = rack.solved()
    chosen = tuple(each.recommended for each in found.lines)
    every = {sizes: rack.cost_and_energy(sizes) for sizes in itertools.product(*(each["sizes"] for each in rack.lines))}
    assert chosen == min(every, key=lambda sizes: every[sizes][0])
    for index, line in enumerate(found.lines):
        other = (*chosen[:index], line.worth.against, *chosen[index + 1 :])
        if every[other][1] is not None:
            assert line.worth.annual_kwh_saved == pytest.approx(every[other][1] - every[chosen][1], rel=0.01, abs=0.01)
    smallest = next(sizes for sizes, (_, energy) in every.items() if energy)
    assert found.worth.annual_kwh_saved == pytest.approx(every[smallest][1] - every[chosen][1], rel=0.01)
    assert found.worth.annual_kwh_saved > 100


COILS = {"cases": {"load": "80 kW", "evaporating": "-7 C"}, "prep": {"load": "5 kW", "evaporating": "2 C"}}


@pytest.mark.parametrize("energy", ["cycle", "flow-work"])
def test_a_line_that_is_throttled_anyway_saves_nothing(tmp_path, energy):
    lines = {"serves": "prep", "length": "45 m"}, {"line": "liquid", "length": "45 m"}
    top = {"defaults": DEFAULTS | {"limit": "2 K"}, "evaporators": COILS}
    priced = plant(tmp_path, *lines, economics=PRICES | {"hours": "6000 h", "energy": energy}, **top)
    assert "a larger pipe saves no money" in " ".join(run("size", tmp_path / "plant.yaml").stdout.split())
    assert [each.recommended for each in priced.lines] == [
        each.recommended for each in plant(tmp_path, *lines, **top).lines
    ]
    assert [each.chosen.annual_energy_kwh for each in priced.lines] == [0, 0]
    assert priced.worth.annual_kwh_saved == 0


@pytest.mark.parametrize("valve", [{"drop": "80 kPa"}, {"outlet": "305 kPa(a)"}])
def test_the_cheapest_line_leaves_its_regulator_enough(tmp_path, valve):
    """Without prices the smallest line is taken, and the regulator then cannot work."""
    lines = {"serves": "prep", "length": "45 m"}, {"line": "regulator", "serves": "prep", "ports": {"1": 6}} | valve
    found = plant(tmp_path, *lines, defaults=DEFAULTS, evaporators=COILS, economics=PRICES | {"hours": "6000 h"})
    line, regulator = found.lines
    assert regulator.recommended and line.worth.against != line.recommended
    one_size_down = line.candidates[line.candidates.index(line.chosen) - 1].size
    with pytest.raises(tablegen.InputError, match="regulator"):
        plant(tmp_path, lines[0] | {"size": one_size_down}, lines[1], defaults=DEFAULTS, evaporators=COILS)
    assert ("too little pressure" in line.reason) == ("outlet" in valve)


def test_prices_do_not_choose_a_riser_whose_oil_return_is_unchecked(tmp_path):
    coils = {name: {"load": "13 kW", "evaporating": "-5 C"} for name in "ab"}
    top = {"defaults": DEFAULTS, "evaporators": coils, "economics": PRICES | {"hours": "6000 h"}}
    riser = {"length": "20 m", "rise": "4 m"}
    (unknown,), (full_load,) = (plant(tmp_path, riser | each, **top).lines for each in ({}, {"min_load": "100 %"}))
    assert "unchecked" not in {each.verdict for each in unknown.chosen.checks}
    assert unknown.chosen.bore_mm < full_load.chosen.bore_mm and "would be cheaper, but" in unknown.reason


@pytest.mark.parametrize("known", [{}, {"min_load": "100 %"}], ids=["unknown", "stated"])
def test_a_saving_that_rests_on_an_unchecked_riser_says_so(tmp_path, known):
    coils = {"a": {"load": "1 kW", "evaporating": "-5 C"}, "b": {"load": "25 kW", "evaporating": "-5 C"}}
    top = {"defaults": DEFAULTS, "evaporators": coils, "economics": PRICES | {"hours": "6000 h"}}
    plant(tmp_path, {"length": "20 m", "rise": "4 m"} | known, **top)
    said = " ".join(run("size", tmp_path / "plant.yaml").stdout.split())
    assert "a year" in said and ("This saving counts larger risers" in said) == (not known)
