"""Pressures, mass flows, accessories, gradients and everyday names."""

import json

import pytest
from CoolProp.CoolProp import PropsSI

import tablegen
from tablegen.spec.lines import LINE_MODELS
from tests.helpers import CAPACITY, LINE, book, checks, given, plant, pumped, run, size, table, verdicts, write
from tests.sizing.test_worked_lines import TRANE

PSI = 6894.757


def saturated(fluid, pressure, quality):
    return PropsSI("T", "P", pressure, "Q", quality, fluid) - 273.15


def test_pressures_stand_for_saturation_temperatures():
    keys = {"refrigerant": "R-407C", "evaporating": "60 psig", "condensing": "1.8 MPa(a)"}
    dew, bubble = saturated("R407C", 60 * PSI + 101_325, 1), saturated("R407C", 1.8e6, 0)
    expected = size(refrigerant="R-407C", evaporating=f"{dew:.6f} C", condensing=f"{bubble:.6f} C")
    assert size(**keys).chosen.dp_kpa == pytest.approx(expected.chosen.dp_kpa, rel=1e-4)
    assert size(**keys, glide="mean").mass_flow_kg_per_s == pytest.approx(expected.mass_flow_kg_per_s, rel=1e-4)
    frame = table(**CAPACITY | keys | {"liquid": {"evaporating": "60 psig"}})
    assert (set(frame.evaporating_c.round(2)), set(frame.condensing_c.round(2))) == (
        {round(dew, 2)},
        {round(bubble, 2)},
    )
    with pytest.raises(tablegen.InputError, match="give a high side under `gas_cooler`"):
        size(refrigerant="CO2", condensing="90 bar(a)")


def test_a_chart_that_starts_from_the_gauge(tmp_path):
    keys = {"id": "a", "kind": "saturation", "refrigerant": "R-407C", "pressures": "0 to 4 bar(g) step 2"}
    made = book(tmp_path, keys).tables["a"]
    assert list(made.frame.pressure_kpa) == [101.325, 301.325, 501.325]
    for column, quality in (("bubble_c", 0), ("dew_c", 1)):
        expected = [saturated("R407C", 1e3 * each, quality) for each in made.frame.pressure_kpa]
        assert list(made.frame[column]) == pytest.approx(expected, abs=0.01)
    assert [row.stub[0].text for row in made.layouts[0].grid.rows] == ["0", "200", "400"]


@pytest.mark.parametrize(
    "text", ["-10 to 10 °C step 10", "from -10 C to 10 C in steps of 10 K", "14..50 F by 18", "-10, 0 and 10 °C"]
)
def test_ranges_in_words(text):
    frame = table(**CAPACITY | {"evaporating": text, "sizes": "7/8 to 1-1/8", "lines": "suction line"})
    assert list(frame.evaporating_c) == [-10, -10, 0, 0, 10, 10]


def test_mass_flow_in_place_of_load(tmp_path):
    by_load = size()
    by_flow = size(load=None, mass_flow=f"{3600 * by_load.mass_flow_kg_per_s:.6f} kg/h")
    assert by_flow.chosen.dp_kpa == pytest.approx(by_load.chosen.dp_kpa)
    assert plant(tmp_path, {"mass_flow": "0.1 kg/s"}).lines[0].mass_flow_kg_per_s == pytest.approx(0.1)
    with pytest.raises(tablegen.InputError, match="keep one"):
        size(mass_flow="1 kg/s")


def test_tranes_liquid_line():
    keys = {"line": "liquid", "length": "100 ft", "rise": "4 ft", "fittings": "4 long radius elbows", "size": "5/8"}
    sizing = tablegen.size_line(**TRANE | keys, accessories={"drier": "6 psi", "solenoid": "4 psi"})
    assert next(each for each in sizing.candidates if each.size == "5/8").dp_kpa == pytest.approx(218.2, rel=0.05)


def test_accessories_count_for_flashing_and_not_for_the_customary_drop():
    keys = {"line": "liquid", "subcooling": "3 K"}
    bare, fitted = given("7/8", **keys), given("7/8", **keys, accessories={"drier": "60 kPa"})
    assert (fitted.dp_kpa - bare.dp_kpa, bare.flash_margin_kpa - fitted.flash_margin_kpa) == pytest.approx((60, 60))
    assert bare.ok and (verdicts(fitted, "flashing"), verdicts(fitted, "drop")) == (["fail"], ["pass"])
    assert verdicts(given("7/8", **keys, accessories={"drier": "60 kPa"}, limit="50 kPa"), "drop") == ["fail"]


def test_accessories_scale_with_the_square_of_the_flow():
    """Drops of 10 and 40 kPa at half the flow each: the flow splits 2 to 1, and both lose 10 x (4/3)^2."""
    branches = [{"accessories": {"valve": f"{drop} kPa"}} for drop in (10, 40)]
    chosen = size(line="liquid", length=None, parallel=branches, size="1-1/8").chosen
    assert chosen.dp_kpa == pytest.approx(160 / 9)
    assert chosen.runs[0].mass_flow_kg_per_s == pytest.approx(2 * chosen.runs[1].mass_flow_kg_per_s)


@pytest.mark.parametrize(
    ("name", "feet"),
    [
        ("ell", 2), ("90 ell", 2), ("short radius elbow", 2), ("90° LR elbows", 1.4), ("P-trap", 5.2),
        ("ball valve", 0.9), ("sight glass", 1), ("filter dryer", 21), ("solenoid", 15),
        ("suction filter", 22), ("45 elbow", 0.9),
    ],
)  # fmt: skip
def test_fittings_by_their_everyday_names(name, feet):
    found = given("7/8", line="liquid", fittings={name: 2})
    assert found.equivalent_length_m == pytest.approx(30 + 2 * 0.3048 * feet)
    assert any("a factor of two" in each for each in found.warnings) == (feet > 10)


def test_a_gradient_as_the_limit():
    chosen = pumped(fluid="water", temperature="10 C", limit="4 ft/100 ft").chosen
    (check,) = checks(chosen, "drop")
    assert (check.value, check.limit) == pytest.approx(
        (1e3 * chosen.friction_kpa / 30, 0.04 * 999.7 * 9.80665), rel=1e-3
    )
    cell = table(**CAPACITY | {"evaporating": "-5 C", "lines": "suction", "sizes": "1-5/8"}).capacity_kw[0]
    sized = [size(load=f"{share * cell:.2f} kW", limit="0.04 K/m", length="1 m").recommended for share in (0.99, 1.01)]
    assert sized == ["1-5/8", "2-1/8"]


def test_a_plumbers_size_on_a_coolant_line(logged):
    pumped(fluid="MPG", concentration="30 %", temperature="0 C", pipe="copper-L", size="3/4", flow="0.2 L/s")
    assert "a plumber's 3/4 is 7/8" in logged.messages[0]


@pytest.mark.parametrize(("typed", "factor"), [("25 %", "1.25"), ("125 %", "1.25"), ("+100 %", "2"), ("1.5", "1.5")])
def test_a_margin_as_a_percentage(typed, factor):
    assert size(margin=typed).assumptions["Oil-return margin"] == factor


@pytest.mark.parametrize(
    ("name", "number"),
    [("Puron", "R-410A"), ("Opteon™ XP40", "R-449A"), ("Suva 134a", "R-134a"), ("R-290 (propane)", "R-290")],
)
def test_trade_names(name, number):
    assert size(refrigerant=name).assumptions["Refrigerant"] == number


def test_everyday_keys_override_defaults_and_keep_their_line(tmp_path):
    text = "defaults: {fluid: water, ref: R-134a, tube: L, tc: 40 C, te: 5 C}\nlines:\n- type: suction\n  duty: 30 kW\n"
    path = write(tmp_path / "p.yaml", text + "  SST: -5 C\n  length: 30 m\n")
    assert tablegen.size_plant(path).lines[0].chosen == size().chosen
    with pytest.raises(tablegen.InputError, match=r"p\.yaml:5: .*`-5` has no unit"):
        tablegen.size_plant(write(path, text + "  sst: -5\n  length: 30 m\n"))
    with pytest.raises(tablegen.InputError, match="a second time"):
        size(te="0 C")


def test_every_simple_key_is_a_flag():
    blocks = {"runs", "parallel", "gas_cooler", "defrost", "heating", "fittings", "accessories", "ports"}
    blocks |= {"serves", "into", "tees", "trapped"}  # which mean nothing for a single run
    keys = {name for model in LINE_MODELS.values() for name in model.names()} - blocks
    helped = run("size", "--help").stdout
    assert all(f"--{key.replace('_', '-')} " in helped for key in keys)


def test_flags_as_they_are_typed():
    flags = "size --json --ref R-134a --pipe copper-L --load 30 kW --sst -5 C --condensing=40C --line"
    extra = ["--accessory", "drier=6 psi", "--fitting", "3 ells", "--fitting", "ell=1"]
    answer = json.loads(run(*flags.split(), "liquid", "--length", "30 m", *extra).stdout)
    expected = tablegen.size_line(**LINE | {"line": "liquid"}, accessories={"drier": "6 psi"}, fittings={"ell": 4})
    assert answer["reason"] == expected.reason and answer["assumptions"] == expected.assumptions
    assert "self-venting" in run(*flags.split(), "drain", "--vertical").stdout


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("2 x 90 elbows", {"elbow-90-std": 2}),
        ("4 x 90° elbow, 45 ell", {"elbow-90-std": 4, "elbow-45-std": 1}),
        ("45 × 45 ells, sight glass", {"elbow-45-std": 45, "sight-glass": 1}),
        ("90 ells x 3, 2 45 ells", {"elbow-90-std": 3, "elbow-45-std": 2}),
    ],
)
def test_a_count_beside_an_angle(typed, meant):
    assert (
        size(fittings=typed).candidates[5].equivalent_length_m == size(fittings=meant).candidates[5].equivalent_length_m
    )


@pytest.mark.parametrize("typed", ["45 ells", "90 ELBOWS", "90° elbows", "ball valves"])
def test_several_fittings_without_their_count_are_refused(typed):
    with pytest.raises(tablegen.InputError, match="does not say how many"):
        size(fittings=typed)
