import math
import re

import numpy as np
import pandas as pd
import pytest
from CoolProp.CoolProp import PropsSI
from fluids.friction import Clamond
from hypothesis import given, settings
from hypothesis import strategies as st

from tablegen.document.words import Words
from tests.helpers import CAPACITY, SMALL, book, refusal, table
from tests.tables.reader import Page

FLUIDS = st.sampled_from(["R134a", "R22", "R32", "R290", "R1234yf"])
CO2 = CAPACITY | {"refrigerant": "CO2", "pipe": "steel-80", "gas_cooler": {"pressure": "90 bar(a)", "outlet": "35 C"}}
del CO2["condensing"]


def test_csv_columns():
    assert ",".join(table(**CAPACITY).columns) == (
        "refrigerant,line,pipe,size,bore_mm,evaporating_c,condensing_c,limit,capacity_kw,dp_pa_per_m,dt_k_per_m,"
        "velocity_m_per_s,mass_flow_kg_per_s,status"
    )


def test_default_limits():
    def limits(**keys):
        return table(**CAPACITY | keys).groupby("line").limit.unique().map(list).to_dict()

    assert limits() == {"suction": ["0.04 K/m"], "discharge": ["0.02 K/m"], "liquid": ["0.5 m/s", "0.02 K/m"]}
    ammonia = limits(units="IP", refrigerant="ammonia", pipe="steel")
    assert ammonia == {"suction": ["1 °F/100 ft"], "discharge": ["1 °F/100 ft"], "liquid": ["100 fpm", "1 °F/100 ft"]}


@settings(max_examples=20)
@given(FLUIDS, st.integers(-40, 10), st.integers(25, 55), st.sampled_from([0.005, 0.02, 0.1]))
def test_a_capacity_fed_back_returns_its_gradient(fluid, evaporating, condensing, limit):
    keys = {
        "refrigerant": fluid,
        "evaporating": f"{evaporating} C",
        "condensing": f"{condensing} C",
        "lines": "suction",
    }
    frame = table(**CAPACITY | keys | {"suction": {"limit": [f"{limit} K/m", f"{2 * limit} K/m"]}})
    density, viscosity, enthalpy = (PropsSI(name, "T", evaporating + 273.15, "Q", 1, fluid) for name in "DVH")
    effect = enthalpy - PropsSI("H", "T", condensing + 273.15, "Q", 0, fluid)
    latent = enthalpy - PropsSI("H", "T", evaporating + 273.15, "Q", 0, fluid)
    clapeyron = (
        latent / (evaporating + 273.15) / (1 / density - 1 / PropsSI("D", "T", evaporating + 273.15, "Q", 0, fluid))
    )
    for row in frame[~frame.status.str.contains("laminar|transitional")].itertuples():
        bore = row.bore_mm / 1e3
        speed = 1e3 * row.capacity_kw / effect / density / (math.pi / 4 * bore**2)
        gradient = Clamond(density * speed * bore / viscosity, 1.5e-6 / bore) * density * speed**2 / (2 * bore)
        assert gradient / clapeyron == pytest.approx(float(row.limit.split()[0]), rel=1e-5)
    lower, higher = frame.capacity_kw.to_numpy().reshape(2, -1)
    assert (np.diff(lower) > 0).all() and (higher > lower).all()


@settings(max_examples=15)
@given(FLUIDS, st.integers(-8, 2), st.integers(5, 11), st.integers(0, 3))
def test_a_spec_typed_in_ip_equals_its_si_twin(fluid, evaporating, condensing, superheat):
    def typed(degrees, zero, step, limit):
        return table(
            **CAPACITY
            | {"refrigerant": fluid, "superheat": f"{superheat * step} {degrees}", "suction": {"limit": limit}}
            | {
                "evaporating": (f"{zero + evaporating * step} {degrees}"),
                "condensing": f"{zero + condensing * step} {degrees}",
            }
        )

    pd.testing.assert_frame_equal(typed("°C", 0, 5, "0.508 m/s"), typed("°F", 32, 9, "100 fpm"), rtol=1e-8)


def test_units_choose_only_what_is_printed():
    metric, customary = (table(**SMALL | {"units": units, "suction": {"limit": "0.04 K/m"}}) for units in ("SI", "IP"))
    assert (customary.capacity_tons * 3.5168528).tolist() == pytest.approx(metric.capacity_kw.tolist())
    assert customary["size"].tolist() == metric["size"].tolist()


def test_the_notes_hold_what_they_promise(tmp_path):
    keys = CAPACITY | {"id": "a", "pipe": ["copper-L", "steel-40"], "lines": "suction", "other_condensing": "30 C"}
    computed = book(tmp_path, keys).tables["a"]
    page, cooler = Page(computed.layouts[0]), table(**keys | {"condensing": "30 C"})
    exponents = re.findall(r"'(0\.\d+)'", repr(page.note("To estimate").formulas))
    assert 0.51 <= float(*exponents) <= 0.541  # Richards' own, for steel and for copper
    factor = page.small_table("Condensing factors")["Suction"]["30"].value
    assert (computed.frame.capacity_kw * factor / cooler.capacity_kw).between(0.95, 1).all()
    assert all(
        word in str(computed.layouts[0].assumptions) for word in ("Subcooling", "Roughness", "Colebrook", "CoolProp 8")
    )


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ({"refrigerant": "CO2", "condensing": "-5 C", "evaporating": ["-60 C", "-30 C"]}, "below triple point"),
        ({"evaporating": ["40 C", "0 C"]}, "evaporating not below condensing"),
        ({"evaporating": ["20 C", "0 C"], "intermediate": "10 C"}, "evaporating not below intermediate"),
        ({"condensing": "100 C", "evaporating": ["-60 C", "50 C"]}, "no refrigerating effect"),
    ],
)
def test_an_impossible_cell_is_a_dash_with_a_footnote(tmp_path, keys, status):
    computed = book(tmp_path, SMALL | keys).tables["small"]
    assert computed.frame.status.tolist()[:2] == [status] * 2
    assert computed.frame.capacity_kw.isna().tolist() == [True, True, False, False]
    cell = computed.layouts[0].grid.rows[0].cells[0]
    assert cell.text == "—" and cell.marks in dict(computed.layouts[0].footnotes)


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ({"pipe": "copper-ACR", "sizes": "1/8", "evaporating": "-50 C"}, "laminar"),
        ({"friction": "blasius", "sizes": "4-1/8"}, "friction law out of range"),
        ({"suction": {"limit": "80 m/s"}}, "compressible"),
        (
            {"refrigerant": "ammonia", "pipe": "steel", "sizes": "2", "lines": "discharge", "evaporating": "-40 C"},
            "hot discharge",
        ),
        (
            {"refrigerant": "R-600a", "lines": "discharge", "economics": {"efficiency": {"isentropic": 1}}},
            "wet discharge",
        ),
        ({"refrigerant": "R-290", "pipe": "steel-40", "sizes": "1-1/2", "lines": "liquid"}, "schedule not allowed"),
        ({"refrigerant": "R-454B", "lines": "liquid"}, "estimated viscosity"),
        ({"refrigerant": "R-410A", "sizes": "2-1/8", "lines": "discharge"}, "below design pressure"),
        ({"min_load": "5 %"}, "no oil return"),
    ],
)
def test_a_doubtful_cell_keeps_its_value_and_the_page_says_why(tmp_path, keys, status):
    computed = book(tmp_path, SMALL | keys).tables["small"]
    assert computed.frame.status.str.contains(status).all() and computed.frame.capacity_kw.notna().all()
    label = "capacity.risers" if "oil" in status else f"flag.{status.replace(' ', '_')}"
    layout = computed.layouts[0]
    said = [*(note.text for note in layout.notes), *dict(layout.footnotes).values()]
    assert Words.of().for_print()(label) in " ".join(said)


def test_ordinary_cells_are_not_flagged():
    assert set(table(**SMALL).status) == {"ok"}
    assert set(
        table(
            **SMALL
            | {
                "refrigerant": "ammonia",
                "pipe": "steel",
                "sizes": "1-1/2",
                "lines": ["suction", "liquid"],
                "min_load": "1 %",
            }
        ).status
    ) == {"ok"}


def test_flags_agree_with_the_riser_and_pressure_tables():
    keys = CAPACITY | {"refrigerant": "R-32", "lines": "suction"}
    capacity, least = (
        table(**keys | {"min_load": "19 %", "design_pressure": {"low": "30 bar(g)"}}),
        table(**keys | {"kind": "riser"}),
    )
    sinking = 0.19 * capacity.capacity_kw < 1.25 * least.capacity_kw
    assert 0 < sinking.mean() < 1 and (capacity.status.str.contains("no oil return") == sinking).all()
    ratings = table(kind="working-pressure", pipe="copper-L", temper="annealed", temperatures="20 C").set_index("size")
    weak = capacity["size"].map(ratings.working_pressure_kpa_gauge) < 3000
    assert 0 < weak.mean() < 1 and (capacity.status.str.contains("below design") == weak).all()


def test_impossible_tables_are_refused(tmp_path):
    assert "give `gas_cooler`" in refusal(tmp_path, CAPACITY | {"refrigerant": "CO2"})
    assert "no cell of this table exists" in refusal(tmp_path, CAPACITY | {"evaporating": "50 C"})
    assert "no saturation temperature" in refusal(tmp_path, CO2 | {"discharge": {"limit": "0.02 K/m"}})
    assert ("not above the critical pressure") in refusal(
        tmp_path, CO2 | {"gas_cooler": {"pressure": "60 bar(a)", "outlet": "35 C"}}
    )


def test_transcritical_co2():
    frame = table(**CO2 | {"evaporating": "-10 C", "sizes": "1"})
    effect = PropsSI("H", "T", 263.15, "Q", 1, "CO2") - PropsSI("H", "P", 90e5, "T", 308.15, "CO2")
    assert (1e3 * frame.capacity_kw / frame.mass_flow_kg_per_s).tolist() == pytest.approx([effect] * 4)
    outlet = frame.query("limit == '0.5 m/s'").iloc[0]
    assert outlet.mass_flow_kg_per_s == pytest.approx(
        0.5 * PropsSI("D", "P", 90e5, "T", 308.15, "CO2") * math.pi / 4e6 * outlet.bore_mm**2
    )
    assert frame.dt_k_per_m.notna().tolist() == [True, False, False, False]


def test_the_glide_is_printed(tmp_path):
    layout, _ = book(tmp_path, SMALL | {"refrigerant": "R-407C", "glide": "mean"}).tables["small"].layouts
    assert "mean of bubble and dew" in layout.subtitle
