"""Drop, velocity, oil and flashing."""

import math

import pytest
from CoolProp.CoolProp import PropsSI
from scipy.optimize import brentq

from tablegen.publishing.edition import edition_of
from tests.helpers import CAPACITY, book, candidate, checks, given, pumped, size, table, verdicts

FPM = 0.00508
SHORT = {"refrigerant": "R-404A", "load": "20 kW", "evaporating": "-10 C", "condensing": "45 C", "length": "3 m"}
SPLIT = {"refrigerant": "R-410A", "line": "liquid", "evaporating": "45 F", "subcooling": "10 F"}
COOLER = {
    "refrigerant": "CO2",
    "line": "liquid",
    "pipe": "steel-80",
    "joint": "welded",
    "condensing": None,
    "length": "70 m",
    "rise": "30 m",
}


@pytest.mark.parametrize(
    ("keys", "ceiling"),
    [
        ({}, 4000 * FPM),
        ({"line": "discharge"}, 3500 * FPM),
        ({"line": "liquid"}, 600 * FPM),
        ({"line": "drain", "length": None}, 100 * FPM),
        ({"refrigerant": "ammonia", "pipe": "steel"}, 25),
        ({"refrigerant": "ammonia", "pipe": "steel", "line": "discharge"}, 30),
    ],
)
def test_each_line_has_its_ceiling(keys, ceiling):
    sizing = size(**{"length": "0.5 m", "load": "200 kW"} | keys)
    assert checks(sizing.chosen, "velocity")[0].limit == pytest.approx(ceiling)
    assert sizing.chosen is next(each for each in sizing.candidates if each.velocity_m_per_s <= ceiling)


def test_a_short_suction_line_is_held_by_velocity():
    sizing = size(**SHORT)
    assert sizing.recommended == "1-1/8" and "7/8 runs at 31.8 m/s" in sizing.reason
    assert not size(**SHORT, max_velocity="35 m/s").chosen.warnings
    by_limit = size(**SHORT, limit="35 m/s").chosen
    assert by_limit.size == "7/8" and verdicts(by_limit, "velocity") == ["warn"]


def test_a_short_liquid_line_is_held_by_velocity():
    sizing = size(**SPLIT, load="10 tons", condensing="120 F", length="10 ft")
    assert candidate(sizing, "3/8").velocity_m_per_s / FPM == pytest.approx(946, abs=1)
    assert [verdicts(candidate(sizing, each), "velocity") for each in ("3/8", "1/2", "3/4")] == [
        ["fail"],
        ["warn"],
        ["pass"],
    ]
    assert "solenoid" in sizing.chosen.warnings[0]


def test_a_pumped_line_keeps_its_ceiling_beside_a_drop():
    assert pumped(fluid="water", temperature="7 C", length="1 m", limit="500 kPa").chosen.velocity_m_per_s <= 3


def test_fast_cells_are_flagged_and_hammer_is_noted(tmp_path):
    made = book(tmp_path, CAPACITY | {"id": "a", "liquid": {"limit": "0.05 K/m"}})
    computed = made.tables["a"]
    ceilings = computed.frame.line.map({"suction": 4000 * FPM, "discharge": 3500 * FPM, "liquid": 600 * FPM})
    fast = computed.frame.velocity_m_per_s > ceilings
    assert 0 < fast.mean() < 1 and (computed.frame.status.str.contains("too fast") == fast).all()
    assert any("hammer" in note.text for passage in edition_of(made).front for note in passage.notes)


def test_mach_fails_whatever_the_limits(logged):
    found = given("5/8", length="0.05 m", max_velocity="500 m/s", limit="50 K")
    assert (verdicts(found, "mach"), found.ok, len(found.failures)) == (["fail"], False, 1)
    assert checks(found, "mach")[0].value == pytest.approx(
        found.velocity_m_per_s / PropsSI("A", "T", 268.15, "Q", 1, "R134a"), rel=0.05
    )


def test_a_size_that_misses_only_the_customary_drop_is_named():
    sizing = size(**SPLIT, pipe="ACR", load="5 tons", condensing="115 F", length="79 ft")
    margin = candidate(sizing, "3/8").flash_margin_kpa
    assert sizing.recommended == "1/2" and margin > 0
    assert "3/8 fails only on pressure drop" in sizing.reason and f"flash margin of {margin:.3g} kPa" in sizing.reason


def test_a_line_sized_by_velocity_is_warned_of_its_drop():
    chosen = size(refrigerant="R-404A", load="20 kW", evaporating="-30 C", length="100 m", limit="20 m/s").chosen
    assert verdicts(chosen, "drop") == ["warn"] and "10.8 K, above the guideline of 2.20 K" in chosen.warnings[0]


def test_slow_level_gas_is_warned_of_oil():
    slow = {"refrigerant": "R-448A", "load": "1 ton", "min_load": "25 %", "size": "2-1/8"}
    sizing = size(**slow)
    (check,) = checks(sizing.chosen, "oil-return")
    assert (check.verdict, check.limit) == ("warn", pytest.approx(500 * FPM))
    assert check.value == pytest.approx(sizing.chosen.velocity_m_per_s / 4)
    assert "every check" not in sizing.reason and "oil" in sizing.chosen.warnings[0]
    assert verdicts(size(**slow, rise="-30 m").chosen, "oil-return") == ["pass"]
    assert not checks(size(refrigerant="ammonia", pipe="steel", load="1 ton", size="2").chosen, "oil-return")
    keys = {"refrigerant": "R-32", "lines": "discharge", "sizes": "3/8", "min_load": "40 %"}
    assert table(**CAPACITY | keys).status.str.contains("too slow for oil").all()


def test_a_riser_table_is_bare_and_says_what_margin_to_use(tmp_path):
    keys = CAPACITY | {"kind": "riser", "id": "a"}
    assert "Multiply these figures by 1.25" in book(tmp_path, keys).tables["a"].layouts[0].notes[0].text
    assert "Multiply" not in book(tmp_path, keys | {"margin": 1.25}).tables["a"].layouts[0].notes[0].text


def test_the_large_riser_of_a_pair_must_lift_oil_at_full_load():
    risers = [{"length": "5 m", "rise": "5 m", "size": each} for each in ("7/8", "4-1/8")]
    (found,) = size(length=None, min_load="20 %", trapped=True, parallel=risers).candidates
    assert not found.ok and "even at full load" in found.failures[0]
    assert ("b", "fail") in [(check.run, check.verdict) for check in checks(found, "oil-return")]


def test_a_vertical_drain_must_vent_itself():
    drain = {"line": "drain", "length": None}
    level, vertical = size(**drain), size(**drain, vertical=True)
    assert verdicts(level.chosen, "venting") == ["warn"]
    assert verdicts(candidate(vertical, level.recommended), "venting") == ["fail"]
    assert vertical.chosen.velocity_m_per_s <= 44.4 * math.sqrt(vertical.chosen.bore_mm / 25.4) * FPM


def test_flashing_is_unchecked_without_subcooling():
    sizing = size(line="liquid", size="7/8")
    assert verdicts(sizing.chosen, "flashing") == ["unchecked"]
    assert "flashing is not checked" in sizing.reason.partition(";")[0] and "passes" not in sizing.reason
    assert size(line="liquid", size="7/8", subcooling="5 K").reason == "7/8, as given, passes every check."


def test_more_subcooling_never_turns_a_pass_into_a_failure():
    passes = [given("7/8", line="liquid", subcooling=f"{each} K").ok for each in (0, 0.5, 1, 2)]
    assert passes == sorted(passes) and passes[-1] and not passes[0]


def test_a_falling_line_has_its_least_pressure_before_the_fall():
    keys = {"refrigerant": "R-410A", "line": "liquid", "load": "120 kW", "condensing": "48 C", "subcooling": "3 K"}
    usable = 0.9 * (PropsSI("P", "T", 321.15, "Q", 0, "R410A") - PropsSI("P", "T", 318.15, "Q", 0, "R410A")) / 1e3
    assert given("1-1/8", **keys, length="90 m", rise="-90 m").flash_margin_kpa == pytest.approx(usable, rel=0.01)
    found = given("1-1/8", **keys, length="180 m", rise="-90 m")
    assert found.flash_margin_kpa == pytest.approx(usable - found.friction_kpa / 2, rel=0.01)


def test_dense_gas_from_a_cooler_flashes():
    sizing = size(**COOLER, gas_cooler={"pressure": "75 bar(a)", "outlet": "31.5 C"})
    assert sizing.recommended is None and "would flash" in sizing.reason
    chosen = size(**COOLER, gas_cooler={"pressure": "80 bar(a)", "outlet": "25 C"}).chosen
    enthalpy = PropsSI("H", "P", 80e5, "T", 298.15, "CO2")
    boils = brentq(lambda pressure: PropsSI("H", "P", pressure, "Q", 0, "CO2") - enthalpy, 40e5, 73e5)
    assert chosen.flash_margin_kpa == pytest.approx(0.9 * (8000 - boils / 1e3) - chosen.dp_kpa, rel=1e-4)


def test_liquid_must_reach_its_valve_above_the_evaporators_pressure():
    """770 - 488 kPa drives the flow, and a metre of lift takes 12.4."""
    keys = {"line": "liquid", "evaporating": "15 C", "condensing": "30 C", "subcooling": "20 K"}
    found = [verdicts(given("1-1/8", rise=f"{rise} m", **keys), "valve-pressure") for rise in (10, 15, 24)]
    assert found == [["pass"], ["warn"], ["fail"]]


@pytest.mark.parametrize(("least", "seals"), [("40 %", True), ("95 %", False), ("100 %", False)])
def test_the_first_riser_carries_the_least_load_alone_once_the_trap_seals(least, seals):
    small, large = ({"length": "6 m", "rise": "6 m", "size": each} for each in ("5/8", "2-1/8"))
    (pair,) = size(length=None, min_load=least, trapped=True, parallel=[small, large]).candidates
    alone = given("5/8", length="6 m", rise="6 m", load="12 kW")
    sealed = {check.check: check.value for check in pair.checks if check.mode == "sealed"}
    expected = {code: checks(alone, code)[0].value for code in ("drop", "velocity", "mach") if seals}
    assert sealed == pytest.approx(expected) and pair.ok != seals
    assert any("(trap sealed)" in each for each in pair.failures) == seals
