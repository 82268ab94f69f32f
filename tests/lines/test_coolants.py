"""Water, glycols and brines, and the plastic pipes that may carry them."""

import pytest
from CoolProp.CoolProp import PropsSI

import tablegen
from tablegen.physics.pipes import catalog
from tests.helpers import CAPACITY, book, candidate, checks, plant, pumped, refusal, size, verdicts

GLYCOL = {"fluid": "ethylene-glycol", "concentration": "30 %", "temperature": "0 C"}
WATER = {"fluid": "water", "temperature": "7 C"}


def test_a_load_and_a_range_give_the_flow():
    heat = PropsSI("C", "T", 273.15, "P", 1e5, "INCOMP::MEG[0.3]")
    assert pumped(**GLYCOL, flow=None, load="50 kW", range="5 K").mass_flow_kg_per_s == pytest.approx(1e4 / heat)
    chilled = pumped(**WATER, flow=None, load="10 tons", range="10 F").chosen
    assert chilled.flow_l_per_s / 0.06309 == pytest.approx(24, rel=0.005)  # the trade's 2.4 gpm a ton


@pytest.mark.parametrize(
    ("keys", "mend"),
    [
        ({"flow": None, "load": "5 kW"}, "needs the `range`"),
        ({"load": "5 kW", "range": "5 K"}, "give just one"),
        ({"flow": None, "load": "5 kW", "range": "5 K", "fluid": "CO2", "concentration": None}, "pumped-feed"),
        ({"fluid": "CaCl2", "concentration": "20 % by volume"}, "only a glycol"),
        ({"concentration": "59 % by volume"}, "end at 60% by mass"),
    ],
)
def test_what_a_pumped_line_refuses(keys, mend):
    with pytest.raises(tablegen.InputError, match=mend):
        pumped(**GLYCOL | keys)


def test_a_coolant_takes_the_plants_load_only_with_a_range(tmp_path, logged):
    line = {"line": "pumped"} | WATER
    by_flow, by_load = plant(tmp_path, line | {"flow": "1 L/s", "range": "3 K"}, line | {"range": "5 K"}).lines
    assert by_flow.chosen.flow_l_per_s == pytest.approx(1)
    assert by_load.mass_flow_kg_per_s == pytest.approx(30 / 5 / 4.2, rel=0.002)
    assert "no effect without a `load`" in logged.text


@pytest.mark.parametrize("typed", ["50 % by volume", "50% v/v", "50 vol%", "50 % (vol.)", "50vol-%", "52.72 wt%"])
def test_half_and_half_by_volume(typed):
    """Half a litre of glycol weighs 556.5 g, and half a litre of water 499.1 g."""
    found = pumped(**GLYCOL | {"concentration": typed})
    assert found.mass_flow_kg_per_s == pytest.approx(
        PropsSI("D", "T", 273.15, "P", 1e5, "INCOMP::MEG[0.5272]") / 1e3, rel=1e-5
    )
    assert all(each in found.assumptions["Fluid"] for each in ("50 % by volume", "52.7 % by mass"))


def test_a_steep_gradient_is_remarked_on():
    keys = GLYCOL | {"pipe": "copper-L", "flow": "25 gpm", "length": "300 ft"}
    steep = pumped(**keys).chosen
    assert steep.dp_kpa > 300 and verdicts(steep, "drop") == ["warn"]
    assert verdicts(candidate(pumped(**keys), "2-1/8"), "drop") == ["pass"]
    assert verdicts(pumped(**keys, limit="1000 kPa").chosen, "drop") == ["pass"]


def test_water_near_its_freezing_point():
    assert [verdicts(pumped(fluid="water", temperature=each).chosen, "method") for each in ("2 C", "4 C")] == [
        ["warn"],
        ["pass"],
    ]


def test_plastic_bores():
    """As ASTM D1785, ASTM F876 and ISO 4427 give them."""
    bores = {
        (name, each.label): 1e3 * each.bore for name in ("pvc-80", "pex", "pe-sdr11") for each in catalog(name).sizes
    }
    assert [bores["pvc-80", "2"], bores["pex", "3/4"], bores["pe-sdr11", "63"]] == pytest.approx(
        [1.939 * 25.4, 0.671 * 25.4, 51.4], rel=0.002
    )
    assert pumped(**WATER, pipe="PEX", size='1"').given == "1"


def test_plastic_is_refused_for_refrigerants(tmp_path):
    assert "is plastic" in refusal(tmp_path, CAPACITY | {"pipe": "pvc-40"})
    for keys in ({"pipe": "pex"}, {"length": None, "runs": [{"length": "3 m", "pipe": "pe-sdr11", "size": "40"}]}):
        with pytest.raises(tablegen.InputError, match="is plastic"):
            size(**keys)


def test_plastic_is_rated_only_by_its_maker_and_when_cool():
    def rating(temperature, **keys):
        found = pumped(fluid="water", temperature=temperature, pipe="pvc-40", design_pressure="6 bar(g)", **keys)
        return checks(candidate(found, "2"), "rating")[0].verdict

    listed = {"rated_pressure": "280 psig"}
    assert [rating("7 C"), rating("7 C", **listed), rating("40 C", **listed), rating("65 C", **listed)] == [
        "unchecked",
        "pass",
        "unchecked",
        "fail",
    ]
    assert rating("7 C", rated_pressure="160 bar") == "warn"
    assert verdicts(pumped(**GLYCOL, pipe="pvc-40").chosen, "material") == ["warn"]


def test_a_files_own_names_stand_before_the_built_in_ones(tmp_path, logged):
    """A name that was free in one release may be built into the next."""
    pipes = {"K65": {"material": "copper", "sizes": [{"outside": "20 mm", "wall": "2 mm"}]}}
    blends = {"R-438A": {"R-32": "50 %", "R-125": "50 %"}}
    keys = CAPACITY | {"id": "a", "pipe": "K65", "refrigerant": "R-438A"}
    made = book(tmp_path, keys, pipes=pipes, blends=blends).tables["a"]
    assert set(made.frame.bore_mm) == {16}
    assert any("50\u00a0% R-125" in value for _, value in made.layouts[0].assumptions)
    assert logged.text.count("replaces the built-in") == 2


def test_chlorides_pit_stainless_steel():
    brines = (pumped(**GLYCOL | {"fluid": name}, pipe="stainless-10S") for name in ("CaCl2", "potassium-formate"))
    assert [verdicts(each.chosen, "material") for each in brines] == [["warn"], ["pass"]]
