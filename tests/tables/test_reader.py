"""A reader who follows the printed page never gets a size that `size` fails, and seldom gets a larger one.

READER_TABLES in the environment sets how many random tables are drawn. With `pytest -s`, the shares are printed.
"""

import os
import random
from collections import Counter

import pytest

from tablegen.document.words import true_fractions
from tests.helpers import CAPACITY, book
from tests.tables.random_tables import STEEL, RandomTable, candidate_of, random_prices, random_table
from tests.tables.reader import (
    SHORT_NAMES,
    CapacityPage,
    ModelPage,
    RiserAnnex,
    RiserPage,
    SizesToUsePage,
    between,
    number,
    plain,
)

TABLES, LINES_EACH = int(os.environ.get("READER_TABLES", 16)), 20
IN_METRES = {"m": 1.0, "ft": 0.3048}
IN_KW = {"kW": 1.0, "W": 1e-3, "tons": 3.516853, "Btu/h": 2.930711e-4}


def name_of(line):
    return {"high-suction": "High-stage suction line", "flash-gas": "Flash-gas line"}.get(
        line, f"{line.replace('-', ' ').capitalize()} line"
    )


def is_acceptable(candidate):
    """It passes, and keeps to the guideline."""
    return candidate.ok and all(check.verdict == "pass" for check in candidate.checks if check.check == "drop")


def random_condensing(chance, table, page):
    """The table's own temperature, a listed one, or one between two that are listed."""
    if "factors" in table.own.get("hide", ()) or not page.note("Condensing factors"):
        return table.condensing
    listed = [number(head) for head in next(iter(page.small_table("Condensing factors").values()))]
    anywhere = round(chance.uniform(min(listed), max(listed)))
    return chance.choice([table.condensing, chance.choice(listed), chance.choice(listed), anywhere])


def random_duty(chance, table, page, column):
    """A load within the range of a column's sizes, a length of 6 to 120 m, and a condensing temperature."""
    figures = [row.cells[column].value for row in page.rows if row.cells[column].value]
    load = between(chance, 0.7 * min(figures), 0.7 * max(figures))
    return load, between(chance, 6, 120) / IN_METRES[table.length], random_condensing(chance, table, page)


def outcome(printed, sizing):
    """Compare the reader's size with that of `size`. Lines for which neither finds one do not count."""
    if printed is None:
        return "none" if sizing.recommended and is_acceptable(sizing.chosen) else "neither"
    own = candidate_of(sizing, printed)
    assert is_acceptable(own), (printed, own.failures, sizing.assumptions, sizing.reason)
    return "same" if own.size == sizing.recommended else "other"


def share_of_the_same(outcomes):
    print(dict(outcomes))
    return outcomes["same"] / (outcomes.total() - outcomes["neither"])


def read_capacities(chance, table, page, count):
    for _ in range(count):
        line, evaporating = chance.choice(table.lines), chance.choice(table.evaporating)
        load, length, condensing = random_duty(chance, table, page, page.columns(name_of(line), evaporating)[0])
        row = page.size(name_of(line), evaporating, load, length, condensing)
        yield outcome(
            None if row is None else page.sizes[row], table.sized(line, evaporating, condensing, load, length)
        )


def test_the_reader_of_a_capacity_table(tmp_path, logged):
    outcomes = Counter()
    for seed in range(TABLES):
        chance = random.Random(seed)
        table = random_table(chance)
        outcomes.update(
            read_capacities(chance, table, CapacityPage(table.layouts(tmp_path, "capacity")[0]), LINES_EACH)
        )
    assert share_of_the_same(outcomes) >= 0.8


def test_the_reader_of_the_sizes_to_use(tmp_path, logged):
    outcomes = Counter()
    for seed in range(TABLES):
        chance = random.Random(1000 + seed)
        table = random_table(chance)
        table.lines = [line for line in table.lines if line != "vapour"]
        table.shared["economics"] = random_prices(chance)
        layouts = [each for each in table.layouts(tmp_path, "optimum") if "size to use" in each.title]
        pages = dict(zip(table.lines, map(SizesToUsePage, layouts), strict=True))
        for _ in range(LINES_EACH):
            line, evaporating = chance.choice(table.lines), chance.choice(table.evaporating)
            page = pages[line]
            column = page.heads.index([f"{evaporating:g}", "Q"])
            if any(row.cells[column].value for row in page.rows):
                load, length, condensing = random_duty(chance, table, page, column)
                row = page.size(evaporating, load, length, condensing)
                sizing = table.sized(line, evaporating, condensing, load, length)
                outcomes[outcome(None if row is None else page.sizes[row], sizing)] += 1
    assert share_of_the_same(outcomes) >= 0.75


def plant_table(lines, evaporating, condensing=35, **shared):
    keys = {"refrigerant": "R-717", "pipe": "steel-80", "sizes": STEEL, "joint": "welded"} | shared
    return RandomTable(keys, {}, "°C", "kW", "m", condensing, evaporating, lines)


TWO_STAGES = {"stages": 2, "intermediate": "-10 C"}
OTHER_LINES = {
    "two stages": plant_table(["booster-discharge", "high-suction", "feed"], [-45, -30], **TWO_STAGES),
    "overfeed": plant_table(["wet-suction", "pumped-feed"], [-40, -10], circulation=4),
    "flash tank": plant_table(["flash-gas", "mixed-suction"], [-30, -15], refrigerant="R-404A", intermediate="0 C"),
    "subcooled feed": plant_table(["feed"], [-45, -30], feed_subcooling="3 K", **TWO_STAGES),
}


@pytest.mark.parametrize("name", OTHER_LINES)
def test_the_same_rule_holds_for_every_other_line(tmp_path, logged, name):
    table = OTHER_LINES[name]
    page = CapacityPage(table.layouts(tmp_path, "capacity")[0])
    assert share_of_the_same(Counter(read_capacities(random.Random(name), table, page, 30))) >= 0.7


def test_the_same_rule_holds_for_a_defrost_line(tmp_path, logged):
    """At a low condensing temperature, little pressure drives the gas. One factor then loses much in a short line."""
    table = plant_table(["defrost"], [-30, -10], defrost={"flow": 3, "condensing": "21 C"})
    page = CapacityPage(table.layouts(tmp_path, "capacity")[0])
    assert Counter(read_capacities(random.Random(1), table, page, 30))["same"]
    table.own["hide"] = ["factors"]
    assert share_of_the_same(Counter(read_capacities(random.Random(1), table, page, 150))) >= 0.8


@pytest.mark.parametrize("limit", ["400 Pa/m", "12 m/s", ["0.02 K/m", "0.01 K/m"]], ids=str)
def test_the_same_rule_holds_at_other_limits(tmp_path, limit):
    table = plant_table(["suction"], [-40, -25, -10, 5], refrigerant="R-134a")
    page = CapacityPage(table.layouts(tmp_path, "capacity", suction={"limit": limit})[0])
    assert share_of_the_same(Counter(read_capacities(random.Random(1), table, page, 30))) >= 0.6


@pytest.mark.parametrize("seed", range(TABLES // 2))
def test_a_liquid_line_with_the_subcooling_of_the_page_does_not_flash(tmp_path, logged, seed):
    chance = random.Random(2000 + seed)
    table = random_table(chance)
    table.own["hide"], table.lines = [], ["liquid"]
    table.shared.pop("liquid_temperature", None)
    page = CapacityPage(table.layouts(tmp_path, "capacity")[0])
    horizontal, per_length, highest = page.subcooling()
    per_kelvin = 1 if table.degrees == "°C" else 1.8
    stated = number(table.shared.get("subcooling", "0")) * per_kelvin
    for _ in range(8):
        row, evaporating = chance.randrange(len(page.sizes)), chance.choice(table.evaporating)
        length, condensing = chance.choice([30, 50, 100]), random_condensing(chance, table, page)
        if load := page.allowed_load(row, "Liquid line", evaporating, length, condensing):
            rise = chance.choice([0, chance.random(), 1]) * min(highest, length)
            is_heat_pump = "heating" in table.shared
            rise = 0 if is_heat_pump and not page.may_fall(row) else rise
            falls = page.may_fall(row) and chance.random() < 0.4
            subcooling = max(horizontal + per_length * rise, stated)
            keys = {
                "rise": f"{-rise if falls else rise:.3f} {table.length}",
                "subcooling": f"{subcooling / per_kelvin:.4f} K",
            }
            found = candidate_of(table.sized("liquid", evaporating, condensing, load, length, **keys), page.sizes[row])
            assert found.ok, found.failures


@pytest.mark.parametrize("seed", range(TABLES // 2))
def test_the_printed_minimum_load_of_a_riser_is_enough_and_not_much_more(tmp_path, logged, seed):
    chance = random.Random(3000 + seed)
    table = random_table(chance)
    table.own["hide"], table.shared["refrigerant"] = [], chance.choice(["R-134a", "R-410A", "R-448A"])
    capacities, annex = table.layouts(tmp_path, "capacity")
    page, annex = CapacityPage(capacities), RiserAnnex(annex)
    for _ in range(8):
        line = chance.choice([each for each in table.lines if each != "liquid"])
        row, evaporating = chance.randrange(len(page.sizes)), chance.choice(table.evaporating)
        condensing, name = random_condensing(chance, table, page), SHORT_NAMES.get(name_of(line), name_of(line))
        in_heating = line == "vapour" and chance.random() < 0.5
        if in_heating:
            minimum = annex.minimum_load(row, f"{name} (in heating)", number(annex.heads[-1][1]), condensing)
        else:
            minimum = annex.minimum_load(row, name, evaporating, condensing)

        def returns_oil(load, duty=(line, evaporating, condensing), rise=-1 if in_heating else 1, row=row):
            found = candidate_of(table.sized(*duty, load, 1, rise=f"{rise} {table.length}"), page.sizes[row])
            return all(check.verdict != "fail" for check in found.checks if check.check == "oil-return")

        assert returns_oil(minimum) and not returns_oil(0.75 * minimum)


@pytest.mark.parametrize(("refrigerant", "degrees"), [("R-448A", "°F"), ("R-410A", "°C")])
def test_the_reader_of_a_riser_table(tmp_path, logged, refrigerant, degrees):
    own, evaporating, power = (105, [-40, 0, 40], "tons") if degrees == "°F" else (45, [-10, 0, 10], "kW")
    keys, units = {"refrigerant": refrigerant, "pipe": "copper-L"}, {"units": "IP" if degrees == "°F" else "SI"}
    table = RandomTable(keys, units, degrees, power, "m", own, evaporating, ["suction", "discharge"])
    chance, page = random.Random(1), RiserPage(table.layouts(tmp_path, "riser")[0])
    for attempt in range(30):
        line, row, temperature = chance.choice(table.lines), chance.randrange(8), chance.choice(evaporating)
        is_listed = attempt % 2  # else the reader must take the higher of two factors
        condensing = own + (chance.choice([-10, 0, 10]) if is_listed else chance.randint(-20, 20))
        subcooling, superheat = (chance.choice([0, 10, 20]) if is_listed else chance.randint(0, 20) for _ in range(2))
        if minimum := page.minimum_load(row, line.title(), temperature, condensing, subcooling, superheat):
            cycle = {"subcooling": f"{subcooling} {degrees}", "superheat": f"{superheat} {degrees}", "rise": "3 m"}
            found = table.sized(line, temperature, condensing, minimum, 3, **cycle).candidates[row]
            assert found.ok, (found.failures, found.size, line, condensing, subcooling, superheat)
            assert not is_listed or minimum * IN_KW[power] <= 1.25 * found.least_oil_load_kw


@pytest.mark.parametrize("seed", range(TABLES // 2))
def test_the_reader_of_a_table_by_model_needs_only_the_line_under_its_title(tmp_path, logged, seed):
    chance = random.Random(4000 + seed)
    table = random_table(chance)
    table.own["hide"], table.evaporating = ["basis"], table.evaporating[-1:]
    loads = [round(each / IN_KW[table.power], 1) for each in (5, 20, 60)]
    sweep = {"loads": [f"{each} {table.power}" for each in loads], "lengths": f"20 to 100 {table.length} step 20"}
    page = ModelPage(table.layouts(tmp_path, "line-size", **sweep)[0])
    table.is_listed = False
    for _ in range(10):
        line, row, length = chance.choice(table.lines), chance.randrange(3), chance.uniform(5, 100)
        if (printed := page.size(row, name_of(line), length)) != "—":
            duty = line, table.evaporating[0], table.condensing, loads[row], length
            assert candidate_of(table.sized(*duty, rated_pressure=page.listing()), printed).ok


@pytest.mark.parametrize("seed", range(TABLES // 2))
def test_the_worked_examples_give_the_size_of_size(tmp_path, logged, seed):
    table = random_table(random.Random(5000 + seed))
    example = table.layouts(tmp_path, "capacity")[0].example
    for subject, line in (("gas", table.lines[0]), ("liquid", "liquid")):
        text = plain(" ".join(note.text for note in example if note.name == subject))
        load, evaporating, length, condensing = (
            number(text.partition(words)[2]) for words in ("load is", "evaporating at", "length is", "Condensing at")
        )
        chosen = table.sized(line, evaporating, condensing, load, length).recommended
        assert text.partition("take size ")[2].partition(".")[0] in (chosen, true_fractions(chosen))


def test_a_liquid_line_is_carried_to_a_colder_evaporator_by_its_own_row_of_factors(tmp_path):
    table = RandomTable(
        {"refrigerant": "R-410A", "pipe": "copper-K"}, {}, "°C", "kW", "m", 45, [-40, 10], ["suction", "liquid"]
    )
    page = CapacityPage(table.layouts(tmp_path, "capacity", liquid={"evaporating": "10 C"})[0])
    factors = page.small_table("Condensing factors")["Liquid, evaporating down to -40 °C"]
    for condensing in (25, 45):
        load = page.allowed_load(1, "Liquid line", 10, 50, 45) * factors[str(condensing)].value
        passes = [table.sized("liquid", -40, condensing, by * load, 50).candidates[1].ok for by in (1, 1.15)]
        assert passes == [True, False]


def test_a_pumped_line_is_carried_to_another_circulation_number(tmp_path, logged):
    table = OTHER_LINES["overfeed"]
    page = CapacityPage(table.layouts(tmp_path, "capacity")[0])
    for line in table.lines:
        factor = page.row_for("another circulation", name_of(line), 5, -40)["8"].value
        load = page.allowed_load(5, name_of(line), -40, 50, 35) * factor
        passes = [table.sized(line, -40, 35, by * load, 50, circulation=8).candidates[5].ok for by in (1, 1.25)]
        assert passes == [True, False]


def test_a_table_that_needs_no_condensing_factor_says_so(tmp_path):
    page = CapacityPage(plant_table(["suction"], [-40], **TWO_STAGES).layouts(tmp_path, "capacity")[0])
    assert page.note("needs no factor") and "condensing factor" not in page.note("Choose the smallest").text


def test_sizes_that_flow_differently_get_their_own_row_of_length_factors(tmp_path):
    """Gas in a capillary is laminar, so its load falls much faster with the length."""
    keys = CAPACITY | {"id": "t", "pipe": "copper-ACR", "lines": "suction", "evaporating": "-40 C"}
    rows = {}
    for sizes in ("1/8 to 1-1/8", "1/2 to 1-1/8"):
        page = CapacityPage(book(tmp_path, keys | {"sizes": sizes}).tables["t"].layouts[0])
        rows[sizes] = list(page.small_table("Length factors"))
    assert len(rows["1/8 to 1-1/8"]) > 1 and rows["1/2 to 1-1/8"] == ["Suction"]
