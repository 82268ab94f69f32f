import math

import pytest
from CoolProp.CoolProp import PropsSI
from fluids.friction import Clamond
from scipy.integrate import solve_ivp

import tablegen
from tests.helpers import CAPACITY, ECONOMICS, EXAMPLES, candidate, problems, size, table, write


@pytest.mark.parametrize("refrigerant", ["R-134a", "R-454C"])
def test_a_tables_own_load_gives_its_gradient(refrigerant):
    frame = table(**CAPACITY | {"refrigerant": refrigerant, "sizes": ["1/2", "2-1/8"], "evaporating": "-5 C"})
    for row in frame.itertuples():
        found = candidate(
            size(refrigerant=refrigerant, line=row.line, load=f"{row.capacity_kw:.9f} kW", length="1 m"), row.size
        )
        assert (1e3 * found.dp_kpa, found.dt_k) == pytest.approx((row.dp_pa_per_m, row.dt_k_per_m), rel=0.002)
        assert found.velocity_m_per_s == pytest.approx(row.velocity_m_per_s)


def test_the_density_is_followed_along_the_line():
    sizing = size(length="120 m")
    found, bore = candidate(sizing, "1-5/8"), 1.505 * 0.0254
    flux = sizing.mass_flow_kg_per_s / (math.pi / 4 * bore**2)
    start, enthalpy = (PropsSI(name, "T", 268.15, "Q", 1, "R134a") for name in "PH")

    def slope(_, pressure):
        density, viscosity = (PropsSI(name, "P", pressure[0], "H", enthalpy + 1, "R134a") for name in "DV")
        return -Clamond(flux * bore / viscosity, 1.5e-6 / bore) * flux**2 / (2 * density * bore)

    end = solve_ivp(slope, (0, 120), [start], rtol=1e-8).y[0, -1]
    assert end < 0.85 * start and 1e3 * found.dp_kpa == pytest.approx(start - end, rel=0.005)
    assert found.dt_k == pytest.approx(268.15 - PropsSI("T", "P", end, "Q", 1, "R134a"), rel=0.005)
    assert candidate(sizing, "3/8").dp_kpa is None


def test_the_smallest_or_the_cheapest():
    plain, priced = size(), size(economics=ECONOMICS | {"hours": "8000 h"})
    assert plain.recommended == next(
        each.size for each in plain.candidates if each.dt_k is not None and each.dt_k <= 2.2
    )
    assert priced.chosen.annual_cost == min(each.annual_cost for each in priced.candidates if each.ok)
    assert priced.chosen.bore_mm > plain.chosen.bore_mm
    assert "over the limit of 1.10 K" in size(refrigerant="ammonia", pipe="steel").reason


def test_limits_of_pressure_and_velocity():
    assert size(limit="5 kPa").chosen.dp_kpa <= 5 < size().chosen.dp_kpa
    assert size(limit="8 m/s").chosen.velocity_m_per_s <= 8 < size().chosen.velocity_m_per_s


def test_when_nothing_fits_it_says_why():
    assert (sizing := size(load="9000 kW")).recommended is None and "8-1/8 cannot pass the flow" in sizing.reason
    assert "below the design pressure" in size(refrigerant="R-32", line="discharge", load="900 kW").reason


def test_flashing():
    lift = {"line": "liquid", "rise": "15 m"}
    unstated = size(**lift)
    needed = unstated.chosen.subcooling_needed_k
    assert "of subcooling" in unstated.reason and unstated.chosen.static_kpa == pytest.approx(
        15 * 9.80665 * PropsSI("D", "T", 313.15, "Q", 0, "R134a") / 1e3
    )
    condensing = PropsSI("P", "T", 313.15, "Q", 0, "R134a")
    subcooled = PropsSI("D", "T", 313.15 - needed, "P", condensing, "R134a")
    drop = unstated.chosen.friction_kpa + 15 * 9.80665 * subcooled / 1e3
    lowest = condensing - 1e3 * max(drop / 0.9, drop + 3 * 6.894757)
    assert needed == pytest.approx(313.15 - PropsSI("T", "P", lowest, "Q", 0, "R134a"))
    assert size(**lift, subcooling=f"{needed + 1:.2f} K").chosen.flash_margin_kpa > 0
    assert all(size(**lift, subcooling=each).recommended is None for each in ("0 K", "3 K"))


def test_liquid_flashes_at_the_top_of_a_hump():
    runs = [{"length": "15 m", "rise": "15 m"}, {"length": "15 m", "rise": "-15 m"}]
    assert "would flash" in size(line="liquid", subcooling="3 K", length=None, runs=runs).reason


def test_oil_return_is_checked_only_where_there_is_a_rise(logged):
    assert size(min_load="5 %").recommended
    least = table(
        **CAPACITY | {"kind": "riser", "sizes": "1-5/8", "lines": "suction", "evaporating": "-5 C"}
    ).capacity_kw[0]
    assert candidate(size(rise="3 m"), "1-5/8").least_oil_load_kw == pytest.approx(1.25 * least)
    assert candidate(size(rise="3 m", margin=1), "1-5/8").least_oil_load_kw == pytest.approx(least)
    assert size(rise="3 m", min_load="1 %", refrigerant="ammonia", pipe="steel").recommended


def test_a_double_riser():
    sizing = size(rise="20 m", min_load="3 kW")
    riser = sizing.double_riser
    assert sizing.recommended is None and "double riser" in sizing.reason
    assert riser.dt_k <= 2.2 and riser.least_oil_load_kw <= 3
    trap = {"length": "20 m", "rise": "20 m", "fittings": {"tee-branch": 1, "elbow-90-std": 2}}
    runs = [
        {"length": "10 m"},
        {"trapped": True, "parallel": [trap | {"size": riser.small}, trap | {"size": riser.large}]},
    ]
    built = size(length=None, runs=runs, size=riser.main, min_load="3 kW").chosen
    main, small, large = built.runs
    assert small.friction_kpa == pytest.approx(large.friction_kpa)
    assert small.mass_flow_kg_per_s + large.mass_flow_kg_per_s == pytest.approx(main.mass_flow_kg_per_s)
    assert small.mass_flow_kg_per_s / main.mass_flow_kg_per_s == pytest.approx(riser.small_share)


@pytest.mark.parametrize("flow", ["0.001 L/s", "0.13 L/s", "0.16 L/s", "5 L/s"])
def test_parallel_runs_balance_in_every_regime(flow):
    runs = [{"length": "10 m", "size": "1"}, {"length": "4 m", "size": "3/4", "k": 3}, {"length": "30 m", "size": "1"}]
    (line,) = tablegen.size_line(
        line="pumped", fluid="water", temperature="20 C", pipe="steel-40", flow=flow, parallel=runs
    ).candidates
    assert [run.friction_kpa for run in line.runs] == pytest.approx([line.dp_kpa] * 3)
    assert sum(run.flow_l_per_s for run in line.runs) == pytest.approx(float(flow.split()[0]))


def test_brine():
    line = {
        "line": "pumped",
        "fluid": "Ethylene glycol",
        "concentration": "30 %",
        "pipe": "steel-40",
        "flow": "2 L/s",
        "length": "10 m",
    }
    found = candidate(tablegen.size_line(**line, temperature="-5 C"), "2")
    density, viscosity = (PropsSI(name, "T", 268.15, "P", 1e5, "INCOMP::MEG-30%") for name in "DV")
    bore, speed = found.bore_mm / 1e3, found.velocity_m_per_s
    assert 1e3 * found.dp_kpa == pytest.approx(
        Clamond(density * speed * bore / viscosity, 45.7e-6 / bore) * 10 / bore * density * speed**2 / 2
    )
    with pytest.raises(tablegen.InputError, match="freezes at"):
        tablegen.size_line(**line, temperature="-25 C")


def test_transcritical_lines():
    keys = {
        "refrigerant": "CO2",
        "pipe": "steel-80",
        "joint": "welded",
        "condensing": None,
        "gas_cooler": {"pressure": "90 bar(a)", "outlet": "35 C"},
    }
    for line in ("discharge", "liquid"):
        chosen = size(**keys, line=line).chosen
        assert chosen.dt_k is None and chosen.dp_kpa <= 100


def test_a_plant():
    plant = tablegen.size_plant(EXAMPLES / "cold-store.yaml")
    suction = plant.lines[0].chosen
    assert all(line.recommended for line in plant.lines)
    assert suction.runs[0].mass_flow_kg_per_s == pytest.approx(suction.runs[1].mass_flow_kg_per_s / 2)
    assert plant.compressors[0].suction_saturation_c == pytest.approx(-10 - suction.dt_k)


def test_a_plant_files_mistakes_are_reported_together(tmp_path):
    text = """\
defaults: {refrigerant: R-22, load: 10 kW, evaporating: 0 C, condensing: 40 C, pipe: copper-L}
lines:
  - line: suction
    length: 5 m
    rise: 8 m
  - line: discharge
    runs:
      - {length: 5 m, fittings: {elbow-90-lng: 1}}
  - line: liquid
    runs:
      - {length: 5 m, size: 1}
"""
    found = problems(write(tmp_path / "plant.yaml", text), tablegen.size_plant)
    assert [(each.line, each.key) for each in found] == [
        (5, "lines[0].rise"),
        (8, "lines[1].runs[0].fittings.elbow-90-lng"),
        (11, "lines[2].runs[0].size"),
    ]
