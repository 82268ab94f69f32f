"""Insulation, in tables and on a line."""

import math

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from scipy.integrate import quad
from scipy.optimize import brentq

import tablegen
from tests.helpers import ECONOMICS, INSULATION, LINE, book, checks, given, plant, refusal, size, table

PIPE = INSULATION | {"kind": "insulation", "pipe": "copper-EN", "sizes": ["54"], "temperatures": "-10 C"}
DEW_POINT = 26.17  # of air at 30 °C and 80 %, by Magnus' formula


def surface_and_gain(thickness, conductivity=lambda _: 0.036, pipe=263.15):
    """Churchill and Chu written out, with air at the film's temperature."""
    diameter = 0.054 + 2 * thickness

    def from_the_air(surface):
        film = (surface + 303.15) / 2
        k, mu, rho, prandtl = (PropsSI(name, "T", film, "P", 101325, "Air") for name in ("L", "V", "D", "Prandtl"))
        rayleigh = 9.81 / film * (303.15 - surface) * diameter**3 * (rho / mu) ** 2 * prandtl
        nusselt = (0.6 + 0.387 * rayleigh ** (1 / 6) / (1 + (0.559 / prandtl) ** (9 / 16)) ** (8 / 27)) ** 2
        return math.pi * (nusselt * k * (303.15 - surface) + diameter * 0.9 * 5.67e-8 * (303.15**4 - surface**4))

    def conducted(surface):
        return 2 * math.pi * quad(conductivity, pipe, surface)[0] / math.log(diameter / 0.054)

    surface = brentq(lambda each: from_the_air(each) - conducted(each), pipe, 303.15)
    return surface - 273.15, conducted(surface)


def test_the_least_thickness_holds_the_surface_at_the_dew_point():
    (row,) = table(**PIPE, thicknesses=["19 mm", "1-1/4 in", "50 mm"]).itertuples()
    assert surface_and_gain(row.least_mm / 1e3)[0] == pytest.approx(DEW_POINT, abs=0.03)
    assert 19 < row.least_mm < row.thickness_mm == 31.75
    assert (row.surface_c, row.heat_gain_w_per_m) == pytest.approx(surface_and_gain(0.03175), rel=2e-3)


def test_a_conductivity_by_temperature_is_integrated():
    curve = {"-20 C": "0.02 W/m K", "0 C": "0.04 W/m K", "40 C": "0.044 W/m K"}
    (row,) = table(**PIPE | {"conductivity": curve}, thicknesses="50 mm").itertuples()
    expected = surface_and_gain(0.05, lambda each: np.interp(each, [253.15, 273.15, 313.15], [0.02, 0.04, 0.044]))
    assert (row.heat_gain_w_per_m, row.status) == (pytest.approx(expected[1], rel=2e-3), "ok")
    warm = {"24 C": "0.036 W/m K", "32 C": "0.037 W/m K"}
    assert table(**PIPE | {"conductivity": warm}).status.item() == "conductivity extrapolated"


def test_a_limit_of_heat_gain_may_govern():
    least = table(**PIPE, heat_gain="15 W/m2").least_mm.item() / 1e3
    assert surface_and_gain(least)[1] / (math.pi * (0.054 + 2 * least)) == pytest.approx(15, rel=2e-3)
    assert table(**PIPE, heat_gain="100 W/m2").least_mm.item() == table(**PIPE).least_mm.item()


def test_what_is_printed_is_never_too_thin(tmp_path):
    made = book(tmp_path, PIPE | {"id": "a", "temperatures": ["-60 C", "0 C", "28 C"], "thicknesses": "25 mm"})
    frame, (row,) = made.tables["a"].frame, made.tables["a"].layouts[0].grid.rows
    assert [cell.value for cell in row.cells[::3]] == list(np.ceil(frame.least_mm))
    assert list(frame.status) == ["none thick enough", "ok", "ok"] and frame.least_mm[2] == 0
    assert frame.thickness_mm.isna().tolist() == [True, False, False]


@pytest.mark.parametrize("price", [100, 900, 50_000])
def test_the_economic_thickness_is_the_cheapest_that_stays_dry(price):
    on_sale = [10, 25, 40, 60, 80, 120, 160]
    keys = {"thicknesses": [f"{each} mm" for each in on_sale], "insulation_cost": f"{price} /m3", "cop": 2.5}
    (row,) = table(**PIPE, **keys, economics=ECONOMICS, cold_hours="8000 h").itertuples()

    def yearly(mm):
        volume = math.pi / 4 * ((0.054 + mm / 500) ** 2 - 0.054**2)
        return 0.07358 * price * volume + surface_and_gain(mm / 1e3)[1] / 2.5 * 8 * 0.1

    assert row.economic_mm == min((each for each in on_sale if each >= row.least_mm), key=yearly)


@pytest.mark.parametrize(
    ("keys", "mend"),
    [
        ({"conductivity": None}, "conductivity: is missing"),
        ({"emittance": None}, "emittance: is missing"),
        ({"conductivity": "0.25 W/m2 K"}, "is not a conductivity"),
        ({"temperatures": "35 C"}, "for cold pipe"),
        ({"insulation_cost": "900 /m3"}, "cop: is missing"),
        ({"conductivity": {"0 C": "0.03 W/mK", "32 F": "0.04 W/mK"}}, "one temperature twice"),
    ],
)
def test_what_a_table_refuses(tmp_path, keys, mend):
    assert mend in refusal(tmp_path, {key: value for key, value in (PIPE | keys).items() if value})


def test_a_line_reports_its_heat_gain_and_whether_it_sweats():
    keys = INSULATION | {"pipe": "copper-EN", "evaporating": "-10 C"}
    thin, thick = (given("54", **keys, insulation=each) for each in ("13 mm", {"thickness": "32 mm"}))
    surface, gain = surface_and_gain(0.013)
    at_the_far_end, _ = surface_and_gain(0.013, pipe=263.15 - thin.dt_k)
    assert (thin.surface_c, thin.heat_gain_w) == pytest.approx((at_the_far_end, 30 * gain), rel=2e-3)
    assert thin.surface_c < surface - 0.05
    assert [checks(each, "sweating")[0].verdict for each in (thin, thick)] == ["warn", "pass"]
    least = table(**PIPE | {"temperatures": f"{-10 - thin.dt_k:.2f} C"}).least_mm.item()
    assert f"{math.ceil(least)}.0 mm would keep it dry" in " ".join(thin.warnings)
    superheated = given("54", **keys, insulation="13 mm", superheat="15 K")
    assert (
        superheated.surface_c == pytest.approx(thin.surface_c, abs=0.02) and superheated.heat_gain_w < thin.heat_gain_w
    )


def test_sweating_is_not_passed_unchecked():
    assert "sweating is not checked" in size(**INSULATION | {"humidity": None}, insulation="19 mm").reason
    with pytest.raises(tablegen.InputError, match="conductivity: is missing"):
        size(insulation="19 mm", ambient="30 C", emittance=0.9)


def test_a_wet_blend_is_as_cold_as_its_liquid():
    keys = {"refrigerant": "R-407C", "line": "wet-suction", "circulation": 3, "load": "3 kW", "evaporating": "-10 C"}
    found = given("54", **INSULATION | keys, pipe="copper-EN", insulation="25 mm")
    bubble = PropsSI("T", "P", PropsSI("P", "T", 263.15, "Q", 1, "R407C"), "Q", 0, "R407C")
    assert found.surface_c == pytest.approx(surface_and_gain(0.025, pipe=bubble)[0], abs=0.04)


def test_warm_air_uses_up_the_subcooling():
    keys = {"line": "liquid", "load": "5 kW", "condensing": "30 C", "subcooling": "2 K", "length": "60 m"}
    bare, warmed = given("5/8", **keys), given("5/8", **keys | INSULATION | {"ambient": "45 C"}, insulation="9 mm")
    assert [checks(each, "flashing")[0].verdict for each in (bare, warmed)] == ["pass", "fail"]
    warming = warmed.heat_gain_w / (warmed.runs[0].mass_flow_kg_per_s * PropsSI("C", "T", 301.15, "Q", 0, "R134a"))
    gained = checks(warmed, "flashing")[0].value - checks(bare, "flashing")[0].value
    assert gained == pytest.approx(warming * 21.1, rel=0.03)  # kPa/K at 28 °C


def test_a_line_overrides_a_part_of_the_default_insulation(tmp_path, logged):
    block = {"thickness": "25 mm", "conductivity": "0.036 W/m K", "emittance": 0.9}
    defaults = LINE | {"ambient": "30 C", "humidity": "75 %"}
    lines = plant(
        tmp_path, {}, {"emittance": 0.1}, {"insulation": "9 mm"}, defaults=defaults | {"insulation": block}
    ).lines
    assert [checks(each.chosen, "sweating")[0].verdict for each in lines] == ["pass", "warn", "warn"]
    with pytest.raises(tablegen.InputError, match="under `insulation` too"):
        plant(tmp_path, {"insulation": block, "emittance": 0.1}, defaults=defaults)
    plant(tmp_path, {}, defaults=defaults)
    assert "no line has `insulation`" in logged.text


def test_data_sheets_and_their_slips(logged):
    listed = table(**PIPE | {"conductivity": "0.033 W/mK at 0 °C, 0.037 W/mK at 40 °C", "humidity": "80% RH"})
    assert listed.equals(table(**PIPE | {"conductivity": {"0 C": "0.033 W/mK", "40 C": "0.037 W/mK"}}))
    size(**INSULATION | {"conductivity": "0.021 Btu in/h ft2 F"}, insulation="19 in")
    assert logged.text.count("far outside the usual range") == 2
