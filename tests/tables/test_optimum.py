import math
import re

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from fluids.friction import Blasius, Clamond, Swamee_Jain_1976
from scipy.optimize import minimize_scalar

import tablegen
from tablegen.document.figures import Alignment
from tablegen.physics.pipes import catalog
from tests.helpers import ECONOMICS, OPTIMUM, SPECS, book, table, write

SUCTION = OPTIMUM | {"id": "a", "lines": "suction", "evaporating": "0 C"}
DENSITY, VISCOSITY = (PropsSI(name, "T", 273.15, "Q", 1, "R134a") for name in "DV")
EFFECT = PropsSI("H", "T", 273.15, "Q", 1, "R134a") - PropsSI("H", "T", 313.15, "Q", 0, "R134a")
CRF = 0.04 / (1 - 1.04**-20)
WATT = 3000 * 0.1 / 1000 / (0.7 * 0.9)
SIZES = catalog("copper-L").sizes
LAWS = {
    "colebrook": Clamond,
    "blasius": lambda reynolds, _: Blasius(reynolds),
    "swamee-jain": Swamee_Jain_1976,
    "stoever": lambda reynolds, _: 4 * 0.0653 * reynolds**-0.228,
}
# Each model's keys, and the cost of a metre of any bore near a size.
COSTS = {
    "mass": (
        {"per_mass": "20 /kg"},
        lambda size, bore: 20 * 8890 * math.pi / 4 * ((size.outside / size.bore) ** 2 - 1) * bore**2,
    ),
    "diameter": ({"per_diameter": "0.5 /mm/m"}, lambda _, bore: 500 * bore),
    "power": (
        {"power_law": {"price": "70 /m", "exponent": 1.14, "escalation": "3 %", "years": 10}},
        lambda _, bore: 70 * 1.03**10 * (bore / 0.3048) ** 1.14,
    ),
    "list": (
        {"prices": {size.label: f"{3000 * size.bore**1.5!r} /m" for size in SIZES}},
        lambda _, bore: 3000 * bore**1.5,
    ),
}


def energy(law, load_kw, bore):
    speed = 1e3 * load_kw / EFFECT / DENSITY / (math.pi / 4 * bore**2)
    gradient = LAWS[law](DENSITY * speed * bore / VISCOSITY, 1.5e-6 / bore) * DENSITY * speed**2 / (2 * bore)
    return WATT * gradient * 1e3 * load_kw / EFFECT / DENSITY


def test_the_general_solver_equals_the_blasius_closed_form():
    """4.75 x energy = 2 x pipe, and energy grows as the load to the power 2.75."""
    frame = table(**SUCTION | {"friction": "blasius"})
    closed = [
        (2 * CRF * COSTS["mass"][1](size, size.bore) / (4.75 * energy("blasius", 1, size.bore))) ** (1 / 2.75)
        for size in SIZES
    ]
    assert frame.capacity_kw.tolist() == pytest.approx(closed, rel=1e-6)


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("model", COSTS)
def test_against_brute_force(law, model):
    keys, installed = COSTS[model]
    frame = table(**SUCTION | {"friction": law, "economics": ECONOMICS | {"pipe_cost": keys}})

    def cheapest(load):
        return min(SIZES, key=lambda size: CRF * installed(size, size.bore) + energy(law, load, size.bore)).label

    for size, row in zip(SIZES, frame.itertuples(), strict=True):
        best = minimize_scalar(
            lambda bore, size=size, row=row: CRF * installed(size, bore) + energy(law, row.capacity_kw, bore),
            bounds=(size.bore / 2, size.bore * 2),
            options={"xatol": 1e-10},
        )
        assert best.x == pytest.approx(size.bore, rel=1e-4)
        for edge, inwards in ((row.load_from_kw, 1.001), (row.load_to_kw, 0.999)):
            if not math.isnan(edge):
                assert cheapest(edge * inwards) == size.label != cheapest(edge / inwards)
    assert frame.load_from_kw.isna().tolist() == frame.load_to_kw.isna().tolist()[::-1] == [True] + [False] * 15


def test_a_size_that_is_never_the_cheapest():
    prices = {"1/2": "5 /m", "5/8": "9.9 /m", "3/4": "10 /m", "7/8": "14 /m"}
    frame = table(**SUCTION | {"economics": ECONOMICS | {"pipe_cost": {"prices": prices}}}).set_index("size")
    assert "never cheapest" in frame.status["5/8"] and frame.loc["5/8", ["load_from_kw", "load_to_kw"]].isna().all()
    assert frame.load_to_kw["1/2"] == frame.load_from_kw["3/4"]


def test_bands_count_sizes_that_are_not_printed():
    whole, part = table(**SUCTION).set_index("size"), table(**SUCTION | {"sizes": "1-1/8"}).iloc[0]
    assert (part.load_from_kw, part.load_to_kw) == pytest.approx(
        tuple(whole.loc["1-1/8", ["load_from_kw", "load_to_kw"]])
    )


def test_salvage_maintenance_and_inflation():
    extra = {"interest": "8 %", "inflation": "3 %", "salvage": "10 %", "maintenance": "2 %"}
    rate = 1.08 / 1.03 - 1
    share = rate / (1 - (1 + rate) ** -20) * 0.9 + rate * 0.1 + 0.02
    plain, fuller = (table(**SUCTION | {"friction": "blasius", "economics": ECONOMICS | each}) for each in ({}, extra))
    assert (fuller.capacity_kw / plain.capacity_kw).tolist() == pytest.approx([(share / CRF) ** (1 / 2.75)] * 16)


def test_the_page_follows_ileri(tmp_path):
    optimum, bands, comparison, _ = (
        book(tmp_path, SUCTION | {"friction": "blasius", "compare": "0.04 K/m"}).tables["a"].layouts
    )
    assert optimum.grid.levels[1].endswith("kPa/K") and [each.heads for each in optimum.grid.columns] == [
        ("0", "10.6", "Q"),
        ("0", "10.6", "Δp"),
    ]
    _, multipliers = (note.grid for note in optimum.notes if note.grid)
    assert "'1.75'" in repr([note.formulas for note in optimum.notes])
    doubled = [column.heads[0] for column in multipliers.columns].index("2")
    assert [row.cells[doubled].value for row in multipliers.rows] == pytest.approx(
        [2 ** (-1 / 2.75), 2 ** (1 / 2.75)], rel=0.004
    )
    assert [len(row.cells) for row in bands.grid.rows] == [3] * 16
    tabulated = table(
        **{key: each for key, each in SUCTION.items() if key != "economics"}
        | {"kind": "capacity", "friction": "blasius"}
    )
    assert comparison.grid.rows[3].cells[1].value == pytest.approx(tabulated.capacity_kw[3], rel=0.005)


def test_fitted_inputs_are_called_fitted():
    (layout,) = tablegen.compute(tablegen.load(SPECS / "ileri.yaml"), only=["table-4"]).tables["table-4"].layouts
    assert [label for label, value in layout.assumptions if "(fitted)" in value] == [
        ("Full-load hours a year"),
        "Isentropic efficiency",
        "Discharge superheat",
    ]


@pytest.mark.parametrize(("hours", "cheapest"), [("3000 h", "1⅛"), ("1200 h", "⅞")])
def test_ileris_figure_2(tmp_path, hours, cheapest):
    """It picks 7/8 for 5 kW, where the paper's Table 6 has 5.66 kW for 1-1/8: the figure took fewer hours."""
    spec = write(tmp_path / "ileri.yaml", (SPECS / "ileri.yaml").read_text(encoding="utf-8").replace("3000 h", hours))
    figures = tablegen.compute(tablegen.load(spec), only=["table-6"]).tables["table-6"].layouts[0].figures
    total, pipe, running, _ = figures[0].drawing.series
    costs = np.array(total.points)[:, 1]
    assert costs == pytest.approx(np.array(pipe.points)[:, 1] + np.array(running.points)[:, 1])
    assert total.point_labels[costs.argmin()] == cheapest


@pytest.mark.parametrize(("law", "tolerance"), [("stoever", 0.002), ("colebrook", 0.02)])
def test_a_straight_edge_across_the_alignment_chart(tmp_path, law, tolerance):
    keys = SUCTION | {"friction": law, "charts": "alignment", "evaporating": ["-20 C", "0 C"]}
    computed = book(tmp_path, keys | {"economics": ECONOMICS | {"pipe_cost": COSTS["diameter"][0]}}).tables["a"]
    chart = computed.layouts[1].figures[0].drawing
    assert isinstance(chart, Alignment)
    factor, price, pivot, bore, load, by_temperature, _ = chart.scales

    def ruler(scale):
        heights, logs = zip(*((height, math.log(float(text))) for height, text in scale.ticks if text), strict=True)
        return np.poly1d(np.polyfit(logs, heights, 1))

    def along(one, other, x):
        return one[1] + (other[1] - one[1]) * (x - one[0]) / (other[0] - one[0])

    starts = {float(text.split()[0].replace("−", "-")): height for height, text in by_temperature.ticks}
    for row in computed.frame.itertuples():
        mark = along((factor.x, starts[row.evaporating_c]), (load.x, ruler(load)(math.log(row.capacity_kw))), pivot.x)
        height = along((price.x, ruler(price)(math.log(0.5 * row.bore_mm))), (pivot.x, mark), bore.x)
        assert math.exp((ruler(bore) - height).roots[0]) == pytest.approx(row.bore_mm, rel=tolerance)


def test_the_alignment_example_shows_a_reading_that_falls_between_sizes():
    """Rizzuto's discharge line lies between Type L 1/2 and 5/8, with bores of 0.430 and 0.545 in (ASTM B88)."""
    computed = tablegen.compute(tablegen.load(SPECS / "rizzuto.yaml")).tables["optimum"]
    caption = " ".join(computed.layouts[-1].figures[-1].caption.split())
    found = re.search(r"at (\S+) USD/ft for size ⅝, gives (\S+) in; that size’s bore is 0.545 in", caption)
    price, reading = map(float, found.groups())
    factor = float(re.search(r"(\S+) \(10 °F\)", caption)[1])
    # Stoever's friction goes as Re^-0.228, so D^4.772 B = e at one ton.
    assert reading == pytest.approx((factor / price) ** (1 / 4.772), abs=0.0005)
    assert 0.430 < reading < 0.545


def test_the_comparison_prints_the_optimum_over_the_tabulated_capacity(tmp_path):
    keys = OPTIMUM | {"id": "a", "lines": "suction", "compare": "0.2 K/m", "sizes": "7/8 to 2-1/8"}
    grid = next(
        each.grid for each in book(tmp_path, keys).tables["a"].layouts if "Ratio" in each.grid.columns[-1].heads
    )
    for row in grid.rows:
        optimum, tabulated, ratio = (cell.value for cell in row.cells[:3])
        assert ratio == pytest.approx(optimum / tabulated, rel=0.015) and abs(ratio - 1) > 0.05
