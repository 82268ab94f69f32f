"""A reader who follows the printed page never gets a size that `size` fails, and is never far on the safe side."""

import math
import random

import pytest
from CoolProp.CoolProp import PropsSI

from tablegen.document.words import true_fractions
from tests.helpers import REAL_PLANT, book, size
from tests.tables.reader import CapacityPage, RiserPage, SizesToUsePage, number, plain

TRIES = 30
ROUNDED_UP = 1.01  # by at most one unit in the third figure
UNITS = {"IP": ("°F", "tons", "ft"), "SI": ("°C", "kW", "m")}
R448A = {
    "refrigerant": "R-448A",
    "units": "IP",
    "pipe": "copper-L",
    "condensing": 105,
    "evaporating": [-40, -20, 0, 20, 40],
}
R410A = {"refrigerant": "R-410A", "units": "SI", "pipe": "copper-L", "condensing": 45, "evaporating": [-10, 0, 10]}
BOOKS = {
    "R-448A": R448A,
    "R-410A": R410A | {"subcooling": "4 K"},
    "air conditioning": R410A | {"practice": "air-conditioning", "subcooling": "7 K", "pipe": "copper-ACR"},
    "refrigeration": R448A | {"practice": "refrigeration", "superheat": "10 F", "suction": {"limit": "2 F/75 ft"}},
    "limits in pressure": {
        "refrigerant": "R-134a",
        "units": "SI",
        "pipe": "steel-40",
        "condensing": 40,
        "evaporating": [-30, -10, 10],
        **{line: {"limit": "400 Pa/m"} for line in ("suction", "discharge", "liquid")},
    },
    "ammonia": {"refrigerant": "R-717", "units": "IP", "pipe": "steel-80", "condensing": 95, "evaporating": [0, 20]},
}


def layouts(folder, keys, kind, **more):
    degrees = UNITS[keys["units"]][0]
    stated = {
        "condensing": f"{keys['condensing']} {degrees}",
        "evaporating": [f"{each} {degrees}" for each in keys["evaporating"]],
    }
    return book(folder, keys | stated | {"kind": kind, "id": "t"} | more).tables["t"].layouts


def sized(keys, line, evaporating, condensing, load, length, rise=0.0, **more):
    degrees, power, unit = UNITS[keys["units"]]
    shared = {key: keys[key] for key in ("refrigerant", "pipe", "practice", "subcooling", "superheat") if key in keys}
    duty = {
        "evaporating": f"{evaporating} {degrees}",
        "condensing": f"{condensing} {degrees}",
        "load": f"{load:.5f} {power}",
    }
    return size(**shared | duty | more, line=line, length=f"{length:.2f} {unit}", rise=f"{rise:.2f} {unit}")


def position(sizing, printed):
    return [true_fractions(each.size) for each in sizing.candidates].index(printed)


def is_acceptable(candidate):
    """It passes, and keeps to the guideline."""
    return candidate.ok and all(check.verdict == "pass" for check in candidate.checks if check.check == "drop")


def between(chance, low, high):
    return round(math.exp(chance.uniform(math.log(low), math.log(high))), 2)


@pytest.mark.parametrize("name", BOOKS)
def test_the_reader_of_a_capacity_table(tmp_path, name):
    keys, chance, found = BOOKS[name], random.Random(name), 0
    page = CapacityPage(layouts(tmp_path, keys, "capacity")[0])
    per_metre, subcooling = 3.28 if keys["units"] == "IP" else 1, number(keys.get("subcooling", "1000"))
    for _ in range(TRIES):
        line, evaporating = chance.choice(["suction", "discharge", "liquid"]), chance.choice(keys["evaporating"])
        condensing = keys["condensing"] + chance.choice([0, -20, -10, 10, 20, chance.randint(-20, 20)])
        load, length = between(chance, 1, 100), between(chance, 2 * per_metre, 150 * per_metre)
        rise, share = chance.choice([0, round(min(length / 2, 8 * per_metre), 2)]), chance.choice([1, 0.5])
        label = page.size(f"{line.title()} line", evaporating, load, length, rise, condensing, share * load, subcooling)
        if label:
            found += 1
            sizing = sized(keys, line, evaporating, condensing, load, length, rise, min_load=f"{100 * share} %")
            assert is_acceptable(sizing.candidates[position(sizing, label)]), (label, sizing.assumptions, sizing.reason)
    assert found > TRIES / 3


@pytest.mark.parametrize("name", ["R-448A", "refrigeration", "ammonia"])
def test_the_reader_is_on_the_safe_side_by_no_more_than_the_notes_state(tmp_path, name):
    """`size` takes the reader's size or a larger one, once the stated errors are added to the load."""
    keys, chance = BOOKS[name], random.Random(name)
    page = CapacityPage(layouts(tmp_path, keys, "capacity")[0])
    errors = (1 + page.stated_error("Because of the safety factor")) ** (1 / 1.75) * (
        1 + page.stated_error(page.CONDENSING)
    )
    for _ in range(TRIES):
        evaporating, condensing = (
            chance.choice(keys["evaporating"]),
            keys["condensing"] + chance.choice([-20, -10, 0, 10]),
        )
        load, length = between(chance, 1, 100), between(chance, 10, 480)
        if label := page.size("Suction line", evaporating, load, length, 0, condensing, load, 0):
            sizing = sized(keys, "suction", evaporating, condensing, load * errors, length)
            assert not any(map(is_acceptable, sizing.candidates[: position(sizing, label)]))


@pytest.mark.parametrize("keys", [R448A, R410A], ids=["R-448A", "R-410A"])
def test_the_reader_of_a_riser_table(tmp_path, logged, keys):
    chance, page = random.Random(1), RiserPage(layouts(tmp_path, keys, "riser")[0])
    degrees, power, _ = UNITS[keys["units"]]
    errors = (1 + page.stated_error(page.LIQUID)) * (1 + page.stated_error("another superheat"))
    liquids = [number(head) for head in page.small_table(page.LIQUID)["Suction riser"]]
    for attempt in range(TRIES):
        line, riser = chance.choice([("suction", "Suction riser"), ("discharge", "Hot-gas riser")])
        row, evaporating = chance.randrange(len(page.sizes) - 4), chance.choice(keys["evaporating"])
        is_printed = attempt % 2  # else the reader must take the higher of two factors, which no error covers
        condensing = keys["condensing"] + (chance.choice([-10, 0, 10]) if is_printed else chance.randint(-20, 20))
        liquid = chance.choice([each for each in liquids if each <= condensing])
        liquid = liquid if is_printed else min(liquid + chance.randint(0, 4), condensing)
        superheat = chance.choice([0, 10, 20]) if is_printed else chance.randint(0, 30)
        minimum = page.minimum_load(row, riser, evaporating, condensing, liquid, superheat)
        if minimum:
            cycle = {"subcooling": f"{condensing - liquid} {degrees}", "superheat": f"{superheat} {degrees}"}
            found = sized(keys, line, evaporating, condensing, minimum, 3, 3, **cycle).candidates[row]
            assert found.ok, (found.failures, found.size, line, condensing, liquid, superheat)
            needed = found.least_oil_load_kw / (3.51685 if power == "tons" else 1)
            assert not is_printed or minimum <= ROUNDED_UP * errors * needed


@pytest.mark.parametrize("name", ["R-448A", "R-410A", "air conditioning", "refrigeration"])
def test_the_reader_of_the_sizes_to_use(tmp_path, name):
    keys, chance, found = {key: value for key, value in BOOKS[name].items() if key != "suction"}, random.Random(name), 0
    printed = layouts(tmp_path, keys, "optimum", economics=REAL_PLANT, sizes={"from": "5/8", "to": "3-1/8"})
    pages = {each.title.split()[0].lower(): SizesToUsePage(each) for each in printed if "size to use" in each.title}
    own_length = 100 if keys["units"] == "IP" else 30
    for attempt in range(TRIES):
        line, evaporating, load = chance.choice(list(pages)), chance.choice(keys["evaporating"]), between(chance, 3, 40)
        is_as_printed = attempt % 3 == 0
        length = own_length if is_as_printed else between(chance, 2, 3 * own_length)
        condensing = keys["condensing"] + (0 if is_as_printed else chance.randint(-20, 20))
        if label := pages[line].size(f"{line.title()} line", evaporating, load, length, condensing):
            found += 1
            sizing = sized(keys, line, evaporating, condensing, load, length, economics=REAL_PLANT)
            chosen = sizing.candidates[position(sizing, label)]
            assert is_acceptable(chosen), (label, sizing.assumptions, sizing.reason)
            if is_as_printed and label != "⅝":  # which stands in for the smaller sizes that are not listed
                assert chosen.annual_cost <= 1.01 * sizing.chosen.annual_cost
    assert found > TRIES / 3


def test_a_short_suction_line_is_sized_by_its_velocity(tmp_path):
    """By the drop alone, 20 tons in 25 ft would take 1-5/8, at 7,900 fpm."""
    page = CapacityPage(layouts(tmp_path, R448A, "capacity")[0])
    assert page.size("Suction line", 0, 20, 25, 0, 105, 20, 0) == "2⅝"
    assert sized(R448A, "suction", 0, 105, 20, 25).recommended == "2-5/8"


def test_a_condensing_factor_comes_with_the_sizes_that_it_rules_out(tmp_path):
    page = CapacityPage(layouts(tmp_path, R410A, "capacity")[0])
    row = page.sizes.index("⅞")
    assert not page.rows[row].cells[page.column("Discharge line", 0)].shaded
    assert page.is_ruled_out(row, "Discharge line", 55) and not page.is_ruled_out(row, "Discharge line", 45)
    assert not sized(R410A, "discharge", 0, 55, 20, 10, size="7/8").recommended


def test_a_risers_factor_counts_the_liquid_once(tmp_path):
    """At 125 °F condensing with liquid at 55 °F, separate factors gave 1.11 tons for the true 1.32."""
    page = RiserPage(layouts(tmp_path, R448A, "riser", margin="1")[0])
    bare = page.minimum_load(page.sizes.index("1⅜"), "Suction riser", -20, 125, 55, 0) / 1.25
    assert 1.32 <= bare <= 1.32 * (1 + page.stated_error(page.LIQUID))


@pytest.mark.parametrize("name", BOOKS)
def test_the_worked_example_checks_everything_and_gives_a_size_that_passes(tmp_path, name):
    keys = BOOKS[name]
    text = plain(" ".join(note.text for note in layouts(tmp_path, keys, "capacity")[0].example))
    load, evaporating, length, rise = (
        number(text.partition(words)[2]) for words in ("load is", "evaporating at", "length is", "riser of")
    )
    assert "velocity" in text and "not shaded" in text and ("The riser works" in text) == (name != "ammonia")
    minimum = number(text.partition("any load above")[2] or str(load))
    sizing = sized(
        keys, "suction", evaporating, keys["condensing"], load, length, rise, min_load=f"{100 * minimum / load:.4f} %"
    )
    assert true_fractions(sizing.recommended) == text.rpartition("Take size ")[2].rstrip(".")


def test_a_liquid_line_is_carried_to_a_colder_evaporator_by_a_factor(tmp_path):
    keys = R410A | {"evaporating": [-40, 10], "liquid": {"evaporating": "10 C"}}
    page = CapacityPage(layouts(tmp_path, keys, "capacity")[0])
    factor = min(page.factors("For a colder evaporator", "Liquid line", -40))
    colder, warmer = (sized(R410A, "liquid", each, 45, 20, 10).mass_flow_kg_per_s for each in (-40, 10))
    assert factor <= warmer / colder <= factor * (1 + page.stated_error("For a colder evaporator"))


def test_a_defrost_line_has_a_lower_maximum_drop_at_a_lower_condensing_temperature(tmp_path):
    keys = BOOKS["ammonia"] | {"units": "SI", "condensing": 35, "evaporating": [-30]}
    defrost = {"flow": 3, "condensing": "21 C"}
    page = CapacityPage(layouts(tmp_path, keys, "capacity", lines="defrost", defrost=defrost)[0])
    ((name, limits),) = page.small_table("Keep the whole line").items()
    factors = page.small_table(page.CONDENSING)[f"{name}: maximum drop"]
    coldest = next(head for head, cell in factors.items() if cell.value)
    driving = PropsSI("P", "T", float(coldest) + 273.15, "Q", 1, "Ammonia") - PropsSI(
        "P", "T", 294.15, "Q", 1, "Ammonia"
    )
    assert limits["Maximum drop"].value * factors[coldest].value == pytest.approx(driving / 2e3, rel=0.01)
    assert limits["S"].value >= 1


def test_a_wet_riser_is_refused_where_a_liquid_riser_adds_nothing(tmp_path):
    lines = ["wet-suction", "liquid"]
    page = CapacityPage(layouts(tmp_path, BOOKS["ammonia"], "capacity", lines=lines, circulation=4)[0])
    wet, liquid = (row["Add per ft of rise"] for row in page.small_table("horizontal pipe only").values())
    assert (wet.text, liquid.value) == ("No risers", 0)


def test_a_heat_pump_table_says_that_its_suction_line_is_not_the_vapour_line(tmp_path):
    heating = {"evaporating": "-10 C", "condensing": "45 C"}
    assert CapacityPage(layouts(tmp_path, R410A, "capacity", heating=heating)[0]).note("not use them for the vapour")


def test_a_table_that_needs_no_condensing_factor_says_so(tmp_path):
    two_stages = {"stages": 2, "intermediate": "25 F", "lines": "suction"}
    assert CapacityPage(layouts(tmp_path, BOOKS["ammonia"], "capacity", **two_stages)[0]).note("needs no factor")


@pytest.mark.parametrize("length", [40, 150])
def test_a_line_that_the_formula_puts_at_its_maximum_drop_passes(tmp_path, length):
    page = CapacityPage(layouts(tmp_path, R410A, "capacity", lines="suction", sizes="1/2 to 1-5/8")[0])
    column, limits = page.column("Suction line", -10), page.small_table("Keep the whole line")["Suction line"]
    exponent = page.small_table("Because of the safety factor")["copper"]["m"].value
    by_the_table = limits["S"].value * page.gradient(column, False) * length
    share = (limits["Maximum drop"].value / by_the_table) ** (1 / exponent)
    for row, label in zip(page.rows, ("1/2", "5/8", "3/4", "7/8", "1-1/8", "1-3/8", "1-5/8"), strict=True):
        assert sized(R410A, "suction", -10, 45, share * row.cells[column].value, length, size=label).recommended
