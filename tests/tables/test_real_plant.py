"""The compressor's real work, part loads, the charge, and the bands that follow."""

import math
import re

import pytest
from CoolProp.CoolProp import PropsSI

import tablegen
from tests.helpers import ECONOMICS, OPTIMUM, REAL_PLANT, book, candidate, checks, given, refusal, size, table
from tests.tables.test_optimum import COSTS, CRF, SUCTION, WATT, energy

CYCLE = ECONOMICS | {"energy": "cycle"}
COOLER = {"condensing": None, "gas_cooler": {"pressure": "90 bar(a)", "outlet": "35 C"}}


def compression(fluid, low, high, enthalpy):
    return PropsSI("H", "P", high, "S", PropsSI("S", "P", low, "H", enthalpy, fluid), fluid) - enthalpy


@pytest.mark.parametrize("line", ["suction", "discharge"])
@pytest.mark.parametrize(
    ("name", "fluid", "evaporating", "keys"),
    [
        ("R-134a", "R134a", -35, {}),
        ("R-1234yf", "R1234yf", -5, {"superheat": "0 K"}),
        ("R-717", "Ammonia", -35, {"pipe": "steel"}),
        ("R-407C", "R407C", -5, {}),
        ("R-744", "CO2", -10, COOLER | {"pipe": "steel-80"}),
    ],
)
def test_the_extra_work_is_that_of_two_whole_cycles(name, fluid, evaporating, keys, line):
    keys = {"superheat": "5 K"} | keys
    sizing = size(refrigerant=name, line=line, evaporating=f"{evaporating} C", economics=CYCLE, **keys)
    low = PropsSI("P", "T", 273.15 + evaporating, "Q", 1, fluid)
    high = 90e5 if fluid == "CO2" else PropsSI("P", "T", 313.15, "Q", 0, fluid)
    leaving = ("Q", 1) if keys["superheat"] == "0 K" else ("T", 278.15 + evaporating)
    enthalpy = PropsSI("H", "P", low, *leaving, fluid)
    stated = low if line == "suction" else high
    tried = [each for each in sizing.candidates if each.friction_kpa and 1e-3 < 1e3 * each.friction_kpa / stated < 0.3]
    for each in tried:
        drop = 1e3 * each.friction_kpa
        ends = (low - drop, high) if line == "suction" else (low, high + drop)
        extra = compression(fluid, *ends, enthalpy) - compression(fluid, low, high, enthalpy)
        assert each.annual_energy_cost == pytest.approx(WATT * sizing.mass_flow_kg_per_s * extra, rel=0.01)
    assert len(tried) > 2


def test_a_mixture_pays_between_its_components():
    def factor(name):
        real, flow = (
            given("2-1/8", refrigerant=name, economics=each).annual_energy_cost for each in (CYCLE, ECONOMICS)
        )
        return real / flow

    assert factor("R-1234yf") < factor("R-454C") < factor("R-32")


def test_a_flow_work_table_says_how_far_the_cycle_moves_it(tmp_path):
    """The compressor pays T2s / T1 times the flow work, and with Blasius the optimum goes as its -1/2.75 power."""
    keys = SUCTION | {"friction": "blasius"}
    high, entropy = PropsSI("P", "T", 313.15, "Q", 0, "R134a"), PropsSI("S", "T", 273.15, "Q", 1, "R134a")
    expected = (PropsSI("T", "P", high, "S", entropy, "R134a") / 273.15) ** (-1 / 2.75)
    plain = book(tmp_path, keys).tables["a"]
    assert list(table(**keys | {"economics": CYCLE}).capacity_kw / plain.frame.capacity_kw) == pytest.approx(
        [expected] * 16
    )
    assert any(f"capacities by {expected:.3f}" in note.text for note in plain.layouts[0].notes)


def test_a_liquid_line_has_only_bands(tmp_path):
    made = book(tmp_path, SUCTION | {"lines": "liquid", "economics": CYCLE}).tables["a"]
    (bands,) = made.layouts
    assert made.frame.capacity_kw.isna().all() and made.frame.usable_to_kw.notna().any()
    assert any("costs the compressor nothing" in note.text for note in bands.notes)
    assert bands.make_lookups() and bands.assumptions
    assert size(line="liquid", economics=CYCLE).chosen.annual_energy_cost == 0


def with_profile(profile):
    return {key: value for key, value in ECONOMICS.items() if key != "hours"} | {"load_profile": profile}


def test_a_profile_of_one_step_equals_hours():
    one_step = with_profile({"100 %": "3000 h"})
    assert table(**OPTIMUM | {"economics": one_step}).equals(table(**OPTIMUM))
    assert size(economics=one_step).candidates == size(economics=ECONOMICS).candidates


def test_friction_is_found_at_each_part_load():
    steps = {1.0: 500, 0.6: 3000, 0.3: 4000}
    economics = with_profile({f"{100 * share:g} %": f"{hours} h" for share, hours in steps.items()})
    found = given("3-1/8", evaporating="0 C", length="1 m", economics=economics)
    by_hand = sum(hours / 3000 * energy("colebrook", 30 * share, found.bore_mm / 1e3) for share, hours in steps.items())
    assert found.annual_energy_cost == pytest.approx(by_hand, rel=1e-3)
    assert checks(given("1-1/8", rise="3 m", economics=economics), "oil-return")[0].limit == pytest.approx(9)
    assert table(**SUCTION | {"economics": economics}).status.equals(
        table(**SUCTION | {"economics": economics, "min_load": "30 %"}).status
    )
    assert "no oil return" in "".join(table(**SUCTION | {"economics": economics}).status)


def test_an_accessory_goes_as_the_square_of_the_load():
    def cost(economics):
        keys = {"line": "liquid", "length": "1 mm", "accessories": {"drier": "40 kPa"}}
        return given("7/8", **keys, economics=economics).annual_energy_cost

    assert cost(with_profile({"50 %": "3000 h"})) == pytest.approx(cost(ECONOMICS) / 8, rel=1e-4)


@pytest.mark.parametrize(
    ("change", "mend"),
    [
        ({"load_profile": {"100 %": "5000 h", "50 %": "5000 h"}}, "more than a year"),
        ({"load_profile": {"120 %": "500 h"}}, "out of range"),
        ({"load_profile": {"0 %": "500 h"}}, "has no running time"),
        ({"hours": "3000 h"}, "keep one"),
        ({"charge": {"price": "60 EUR/kg"}, "currency": "USD"}, "mixes prices"),
    ],
)
def test_faulty_economics(tmp_path, change, mend):
    assert mend in refusal(tmp_path, OPTIMUM | {"economics": REAL_PLANT | change})


def test_the_charge_is_bought_once_and_topped_up():
    charged = ECONOMICS | {"charge": {"price": "60 /kg", "leak": "10 %"}}
    free, paid = (given("7/8", line="liquid", economics=each) for each in (ECONOMICS, charged))
    assert paid.first_cost - free.first_cost == pytest.approx(60 * free.charge_kg)
    assert paid.annual_cost - free.annual_cost == pytest.approx(60 * free.charge_kg * (CRF + 0.1))
    # Both the metal and the charge grow as the bore squared.
    keys = SUCTION | {"lines": "liquid", "sizes": "7/8", "friction": "blasius"}
    ratio = table(**keys | {"economics": charged}).capacity_kw[0] / table(**keys).capacity_kw[0]
    owning = [each.annual_cost - each.annual_energy_cost for each in (free, paid)]
    assert ratio == pytest.approx((owning[1] / owning[0]) ** (1 / 2.75))


def agrees_with_size(keys):
    frame = table(**keys | {"kind": "optimum", "lines": ["suction", "discharge", "liquid"]})
    for line, cells in frame.groupby("line"):

        def chosen(load, line=line):
            return tablegen.size_line(**{"length": "30 m"} | keys, line=line, load=f"{load:.9e} kW").recommended

        bands = cells.dropna(subset="usable_to_kw").sort_values("usable_to_kw")
        assert list(bands.usable_from_kw) == pytest.approx([0, *bands.usable_to_kw][: len(bands)])
        for band, following in zip(bands.itertuples(), [*bands["size"][1:], None], strict=False):
            assert (chosen(band.usable_to_kw * 0.9999), chosen(band.usable_to_kw * 1.0001)) == (band.size, following)
        assert len(bands) or chosen(10) is None
    return set(frame.usable_ends_by) - {""}


BASE = {"refrigerant": "R-134a", "pipe": "copper-L", "condensing": "40 C", "evaporating": "-10 C"}


@pytest.mark.parametrize("model", COSTS)
@pytest.mark.parametrize("economics", [ECONOMICS, REAL_PLANT], ids=["flow-work", "cycle"])
def test_a_search_over_real_sizes_agrees_with_every_band(economics, model):
    assert "cost" in agrees_with_size(BASE | {"economics": economics | {"pipe_cost": COSTS[model][0]}})


@pytest.mark.parametrize(
    ("keys", "end"),
    [
        ({"length": "150 m"}, "drop"),
        ({"length": "3 m"}, "velocity"),
        ({"subcooling": "1.5 K"}, "flashing"),
        ({"refrigerant": "R-410A", "subcooling": "0 K"}, "drop"),
        ({"refrigerant": "R-744", "pipe": "steel-80", "joint": "welded", **COOLER}, "velocity"),
        ({"condensing": "60 C", "discharge_superheat": "5 K", "length": "100 m"}, "rating"),
    ],
)
def test_each_check_can_end_a_band(keys, end):
    keys = {key: value for key, value in (BASE | keys).items() if value}
    assert end in agrees_with_size(keys | {"economics": REAL_PLANT | {"pipe_cost": {"per_mass": "120 /kg"}}})


def test_the_sizes_to_use_are_rounded_down_and_name_no_size_that_is_not_listed(tmp_path):
    """A row "⅜ to ⅞: use up to" would read as permission to use ⅜ up to that load."""
    keys = SUCTION | {"economics": REAL_PLANT, "length": "100 m", "sizes": ["1-1/8", "1-3/8", "3-1/8"]}
    bands = book(tmp_path, keys).tables["a"].layouts[1]
    whole = table(**keys | {"sizes": "3/8 to 3-1/8"}).set_index("size")
    assert [row.stub[0].text for row in bands.grid.rows] == ["Not listed", "1⅛", "1⅜", "Not listed", "3⅛"]
    for row, label in zip(bands.grid.rows, ["7/8", "1-1/8", "1-3/8", "2-5/8", "3-1/8"], strict=True):
        assert 0.99 * whole.usable_to_kw[label] < row.cells[0].value <= whole.usable_to_kw[label]
    assert any("leaves out" in note.text for note in bands.notes)


def test_what_the_optimum_is_worth(tmp_path):
    economics = REAL_PLANT | {"electricity": "0.4 /kWh"}
    sizing = size(evaporating="0 C", economics=economics)
    best, small = sizing.chosen, size(evaporating="0 C").recommended
    other, worth = candidate(sizing, small), sizing.worth
    extra_pipe = best.first_cost - other.first_cost - 60 * (best.charge_kg - other.charge_kg)
    money = (
        other.annual_energy_cost - best.annual_energy_cost - 0.01 * extra_pipe - 6 * (best.charge_kg - other.charge_kg)
    )
    assert (worth.against, worth.extra_first_cost) == (small, pytest.approx(best.first_cost - other.first_cost))
    assert worth.annual_kwh_saved == pytest.approx((other.annual_energy_cost - best.annual_energy_cost) / 0.4)
    assert (worth.annual_money_saved, worth.payback_years) == pytest.approx((money, worth.extra_first_cost / money))
    assert worth.one_size_down > 0 and worth.one_size_up > 0 and size().worth is None

    rows = book(tmp_path, SUCTION | {"economics": economics, "compare": "0.04 K/m"}).tables["a"].layouts[-1].grid.rows
    row = next(row for row in rows[5:] if row.cells[4].value)
    sizing = size(evaporating="0 C", economics=economics, load=f"{row.stub[1].value} kW", limit="0.04 K/m")
    worth = sizing.worth
    expected = worth.extra_first_cost, worth.annual_kwh_saved, worth.annual_money_saved
    assert [cell.value for cell in row.cells[1:4]] == pytest.approx(expected, rel=0.005)
    assert row.cells[6].value == round(100 * worth.one_size_up / sizing.chosen.annual_cost)


def test_the_multipliers_hold_with_a_charge_and_a_profile(tmp_path):
    keys = SUCTION | {"lines": "discharge", "economics": REAL_PLANT | {"charge": {"price": "300 /kg", "leak": "20 %"}}}
    made = book(tmp_path, keys).tables["a"]
    (note,) = (note for note in made.layouts[0].notes if "Price factors" in note.text)
    stated = dict(made.layouts[0].assumptions)["Maximum error of the factors for optimum capacities"]
    error = float(re.search(r"[\d.]+", stated)[0]) / 100
    doubled = [column.heads[0] for column in note.grid.columns].index("2")
    changes = ({"electricity": "0.2 /kWh"}, {"pipe_cost": {"per_mass": "40 /kg"}})
    for row, change in zip(note.grid.rows, changes, strict=True):
        ratios = table(**keys | {"economics": keys["economics"] | change}).capacity_kw / made.frame.capacity_kw
        assert all(abs(row.cells[doubled].value / each - 1) <= error for each in ratios)
    assert not math.isclose(
        note.grid.rows[0].cells[doubled].value * note.grid.rows[1].cells[doubled].value, 1, rel_tol=0.02
    )


def test_a_step_of_no_hours_sets_the_least_load():
    found = given("2-1/8", rise="6 m", economics=with_profile({"100 %": "3000 h", "25 %": "0 h"}))
    assert (checks(found, "oil-return")[0].limit, found.ok) == (pytest.approx(7.5), False)


@pytest.mark.parametrize("make", [size, lambda **keys: table(**SUCTION | keys)])
def test_a_least_load_above_the_profile_is_doubted(logged, make):
    make(economics=REAL_PLANT, min_load="70 %")
    assert "runs down to 30 %" in logged.text


def test_a_band_warns_of_slow_gas_where_size_does(tmp_path):
    keys = {"economics": REAL_PLANT, "evaporating": "-5 C"}
    bands = book(tmp_path, SUCTION | keys | {"lines": "discharge"}).tables["a"].layouts[1]
    (note,) = (note.text for note in bands.notes if "Oil may collect" in note.text)
    assert "⅜ to" in note and "horizontal line" in given("7/8", **keys, line="discharge", load="10 kW").warnings[0]


def test_worth_is_against_the_stated_limit_even_beyond_the_customary_drop(tmp_path):
    keys = {"economics": REAL_PLANT, "length": "100 m"}
    rows = book(tmp_path, SUCTION | keys | {"compare": "0.1 K/m"}).tables["a"].layouts[-1].grid.rows
    assert all(row.cells[1].value > 0 for row in rows[5:10])
