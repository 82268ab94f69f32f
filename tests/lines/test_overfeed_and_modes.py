"""Pumped overfeed, defrost gas and a heat pump's vapour line."""

import math

import pytest
from CoolProp.CoolProp import PropsSI
from fluids import two_phase, two_phase_voidage

import tablegen
from tablegen.audit.compare import audit_file
from tests.helpers import (
    CAPACITY,
    ECONOMICS,
    REAL_PLANT,
    book,
    candidate,
    checks,
    given,
    plant,
    size,
    table,
)

AMMONIA = {"refrigerant": "R-717", "pipe": "steel-40", "joint": "welded", "condensing": "35 C", "evaporating": "-30 C"}
WET = AMMONIA | {"line": "wet-suction", "circulation": 4, "load": "200 kW"}
LIQUID, GAS = ({name: PropsSI(name, "T", 243.15, "Q", quality, "Ammonia") for name in "DVHI"} for quality in (0, 1))
LATENT = GAS["H"] - LIQUID["H"]


def wet_table(**keys):
    return table(**CAPACITY | AMMONIA | {"lines": "wet-suction", "circulation": 4, "sizes": "2 to 8"} | keys)


@pytest.mark.parametrize("method", ["muller-steinhagen-heck", "friedel"])
def test_wet_gradients_are_those_of_fluids(method):
    for cell in wet_table(two_phase=method).itertuples():
        stated = {"m": cell.mass_flow_kg_per_s, "x": 0.25, "D": cell.bore_mm / 1e3, "roughness": 45.7e-6}
        stated |= {"rhol": LIQUID["D"], "rhog": GAS["D"], "mul": LIQUID["V"], "mug": GAS["V"]}
        theirs = (
            two_phase.Friedel(sigma=LIQUID["I"], **stated)
            if method == "friedel"
            else two_phase.Muller_Steinhagen_Heck(**stated)
        )
        assert (cell.dp_pa_per_m, cell.dt_k_per_m) == pytest.approx((theirs, 0.02), rel=2e-4)
        assert cell.mass_flow_kg_per_s == pytest.approx(4e3 * cell.capacity_kw / LATENT)


@pytest.mark.parametrize(
    ("keys", "gas_share"),
    [({"circulation": 1}, 1), ({"circulation": 1, "two_phase": "friedel"}, 1), ({"two_phase": "richards"}, 0.5)],
)
def test_against_dry_suction(keys, gas_share):
    dry, wet = wet_table(lines="suction"), wet_table(**keys)
    assert list(wet.velocity_m_per_s) == pytest.approx(list(gas_share * dry.velocity_m_per_s))


def test_a_wet_riser_has_weight_and_a_least_load():
    found = given("5", **WET | {"length": "4 m", "rise": "4 m"})
    flow, bore = 4 * 200e3 / LATENT, found.bore_mm / 1e3
    void = two_phase_voidage.Rouhani_1(0.25, LIQUID["D"], GAS["D"], LIQUID["I"], flow, bore)
    assert found.static_kpa == pytest.approx(4 * 9.80665e-3 * (void * GAS["D"] + (1 - void) * LIQUID["D"]), rel=1e-3)
    speed = 3.2 * (9.80665 * LIQUID["I"] * (LIQUID["D"] - GAS["D"])) ** 0.25 / math.sqrt(GAS["D"])
    least = speed * GAS["D"] * math.pi / 4 * bore**2 * LATENT / 1e3
    assert found.least_liquid_load_kw == pytest.approx(least, rel=1e-4)
    assert wet_table(kind="riser").set_index("size").capacity_kw["5"] == pytest.approx(least, rel=1e-4)
    assert [
        checks(given("5", **WET | {"load": "300 kW"}, rise="4 m", min_load=f"{share * least} kW"), "liquid-return")[
            0
        ].verdict
        for share in (0.99, 1.01)
    ] == ["fail", "pass"]
    assert given("5", **WET, rise="-4 m").static_kpa > -0.05


def test_the_pump_has_a_head():
    found = given("1", **WET | {"line": "pumped-feed", "rise": "9 m", "accessories": {"coil": "50 kPa"}})
    assert found.pump_head_m == pytest.approx(9 + found.friction_kpa / (9.80665e-3 * LIQUID["D"]), rel=1e-4)
    assert found.runs[0].mass_flow_kg_per_s == pytest.approx(4 * 200e3 / LATENT)


def test_the_factors_for_other_circulation_numbers(tmp_path):
    keys = CAPACITY | AMMONIA | {"id": "a", "lines": "wet-suction", "circulation": 4, "sizes": "2 to 8"}
    notes = book(tmp_path, keys).tables["a"].layouts[0].notes
    (factors,) = (note.grid for note in notes if "another circulation" in note.text)
    by_number = {
        column.heads[0]: cell.value for column, cell in zip(factors.columns, factors.rows[0].cells, strict=True)
    }
    # Less liquid lowers the friction but not the velocity of the gas, so the allowed load cannot be raised.
    assert by_number["2"] == by_number["4"] == 1
    ratios = wet_table(circulation=6).capacity_kw / wet_table().capacity_kw
    assert 0.95 * ratios.min() < by_number["6"] < 1
    assert any("30\u00a0%" in note.text for note in notes) and any("Friedel" in note.text for note in notes)


@pytest.mark.parametrize("economics", [ECONOMICS, REAL_PLANT], ids=["flow-work", "cycle"])
@pytest.mark.parametrize("line", ["wet-suction", "pumped-feed", "feed", "flash-gas", "mixed-suction"])
def test_usable_bands_agree_with_size(line, economics):
    keys = AMMONIA | {"circulation": 4, "intermediate": "0 C", "economics": economics, "pipe": "steel-80"}
    bands = table(kind="optimum", lines=line, **keys).dropna(subset="usable_to_kw")
    keys |= {} if line in ("wet-suction", "pumped-feed") else {"circulation": None}
    for band in list(bands.itertuples())[1:14:3]:
        below, above = (
            size(**keys, line=line, load=f"{band.usable_to_kw * each:.9e} kW").recommended for each in (0.999, 1.001)
        )
        assert below == band.size != above
    assert len(bands) > 5


def test_defrost_gas_is_a_multiple_of_the_flow_and_is_rated_for_the_high_side():
    found = size(line="defrost", defrost={"flow": 2.5, "condensing": "15 C"})
    assert found.mass_flow_kg_per_s == pytest.approx(2.5 * size().mass_flow_kg_per_s)
    assert checks(found.chosen, "rating")[0].limit == pytest.approx(
        checks(size(line="discharge").chosen, "rating")[0].limit
    )
    assert found.chosen.charge_kg / (30 * math.pi / 4e6 * found.chosen.bore_mm**2) < PropsSI(
        "D", "T", 288.15, "Q", 1, "R134a"
    )


HEATING = {"evaporating": "-7 C", "condensing": "45 C"}


@pytest.mark.parametrize(("rise", "passes"), [("0 m", True), ("-6 m", False)])
def test_a_vapour_line_must_pass_both_ways(rise, passes):
    """What falls in cooling rises in heating, where the dense gas is too slow to lift oil."""
    found = given("1-5/8", line="vapour", rise=rise, heating=HEATING | {"load": "12 kW"})
    as_discharge = given("1-5/8", line="discharge", load="12 kW", rise=rise.lstrip("-"), **HEATING)
    heated = [(each.check, each.verdict, each.value) for each in found.checks if each.mode == "heating"]
    assert heated == [(each.check, each.verdict, each.value) for each in as_discharge.checks]
    assert (found.ok, found.dp_kpa) == (passes, given("1-5/8", rise=rise).dp_kpa)


def test_heat_delivered_is_more_than_the_load():
    stated = size(line="vapour", heating=HEATING | {"output": "16 kW"}).assumptions["Heating load"]
    assert 11 < float(stated.split()[0]) < 12.5 and "16.0 kW" in stated


def test_a_vapour_table_is_rated_for_the_high_side():
    keys = CAPACITY | {"refrigerant": "R-410A", "heating": HEATING, "sizes": "1-3/8", "evaporating": "5 C"}
    suction, vapour = table(**keys | {"lines": ["suction", "vapour"]}).itertuples()
    assert suction.capacity_kw == vapour.capacity_kw
    assert ["below design" in each.status for each in (suction, vapour)] == [False, True]


@pytest.mark.parametrize("language", ["en", "tr"])
def test_every_line_audits_clean(tmp_path, language):
    keys = CAPACITY | {"sizes": "7/8 to 1-5/8", "intermediate": "10 C", "circulation": 3, "heating": HEATING}
    keys["defrost"] = {"flow": 2, "condensing": "20 C"}
    one = ["suction", "feed", "flash-gas", "mixed-suction", "pumped-feed", "wet-suction", "defrost", "vapour"]
    two = {"lines": ["discharge", "booster-discharge", "high-suction", "suction"], "stages": 2}
    made = book(
        tmp_path, keys | {"lines": one}, keys | two, keys | {"kind": "riser", "lines": "wet-suction"}, language=language
    )
    for path in tablegen.publish(made, tmp_path, "html,xlsx")[:-1]:
        report = audit_file(made.spec, path, tolerance=0)
        places = [each.place for audited in report.tables for each in audited.matches.readings]
        grids = [layout.grid for each in made.tables.values() for layout in each.layouts]
        figures = [cell for grid in grids for row in grid.rows for cell in row.cells if cell.value is not None]
        assert report.clean and sum(not each.startswith(("Data!", "Veri")) for each in places) == len(figures)


def test_an_optimum_table_says_how_far_other_methods_move_it(tmp_path):
    keys = AMMONIA | {"kind": "optimum", "lines": "wet-suction", "circulation": 4, "sizes": "4", "economics": ECONOMICS}
    ratio = table(**keys, two_phase="richards").capacity_kw[0] / table(**keys).capacity_kw[0]
    assert f"Richards’ rule, {ratio:.2f}" in str(book(tmp_path, keys | {"id": "a"}).tables["a"].layouts[0].notes)


@pytest.mark.parametrize(
    ("keys", "high", "low"),
    [
        ({"line": "defrost", "defrost": {"flow": 2, "condensing": "39 C"}}, 313.15, 312.15),
        ({"line": "flash-gas", "intermediate": "-4 C"}, 269.15, 268.15),
    ],
)
def test_gas_must_leave_some_pressure_for_its_valve(keys, high, low):
    whole = (PropsSI("P", "T", high, "Q", 1, "R134a") - PropsSI("P", "T", low, "Q", 1, "R134a")) / 1e3
    found = [given("3-1/8", accessories={"valve": f"{share * whole} kPa"}, **keys) for share in (0.1, 0.6, 1.01)]
    assert [checks(each, "valve-pressure")[0].verdict for each in found] == ["pass", "warn", "fail"]
    assert checks(found[0], "valve-pressure")[0].value == pytest.approx(whole - found[0].dp_kpa)


HEAT_PUMP = {
    "refrigerant": "R-32",
    "line": "liquid",
    "pipe": "copper-ACR",
    "load": "10 kW",
    "evaporating": "7 C",
    "condensing": "46 C",
    "subcooling": "3 K",
    "length": "45 m",
    "heating": {"output": "11 kW", "evaporating": "-7 C", "condensing": "40 C"},
}


def flashing(found):
    return {check.mode: check.verdict for check in found.checks if check.check == "flashing"}


def test_a_heat_pumps_liquid_line_must_pass_in_both_modes():
    """The outdoor unit is on a roof, so the liquid falls in cooling and climbs 25 m in heating."""
    found = given("3/8", **HEAT_PUMP, rise="-25 m")
    lift = 25 * 9.80665 * PropsSI("D", "T", 310.15, "P", PropsSI("P", "T", 313.15, "Q", 0, "R32"), "R32")
    assert flashing(found) == {None: "pass", "heating": "fail"} and found.flash_margin_kpa < 0
    lost = next(check.value for check in found.checks if (check.check, check.mode) == ("flashing", "heating"))
    assert lift < 1e3 * lost < lift + 50e3
    assert size(**HEAT_PUMP, rise="-25 m").recommended is None
    assert given("3/8", **HEAT_PUMP | {"subcooling": f"{found.subcooling_needed_k} K"}, rise="-25 m").ok


def test_in_heating_the_runs_come_in_the_other_order():
    """Over a roof and down again, the liquid climbs first in either mode."""
    runs = [{"length": "22 m", "rise": "22 m"}, {"length": "22 m", "rise": "-22 m"}]
    assert flashing(given("1/2", **HEAT_PUMP | {"length": None}, runs=runs)) == {None: "fail", "heating": "fail"}


def test_in_heating_a_branch_climbs_its_main(tmp_path):
    defaults = {key: value for key, value in HEAT_PUMP.items() if key not in ("load", "evaporating")}
    defaults["heating"] = {"evaporating": "-7 C", "condensing": "40 C"}
    rooms = {name: {"load": "5 kW", "evaporating": "7 C"} for name in "ab"}
    lines = {"rise": "-10 m", "size": "5/8"}, {"serves": "a", "rise": "-10 m", "size": "1/2"}
    main, branch = plant(tmp_path, *lines, defaults=defaults, evaporators=rooms).lines
    assert main.recommended and flashing(candidate(branch, "1/2")) == {None: "pass", "heating": "fail"}
