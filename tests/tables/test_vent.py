"""Relief vents."""

import math

import pytest
from fluids import compressible

import tablegen
from tests.helpers import SMALL, book, refusal, table

VENT = {"kind": "vent", "pipe": "steel-40", "sizes": ["3"], "set_pressure": "20 bar(g)", "flows": "0.8 kg/s"}


@pytest.mark.parametrize(
    ("keys", "back", "outlet"),
    [
        ({}, 3e5, 101_325),
        ({"device": "rupture disk"}, 10e5, 101_325),
        ({"back_pressure": "10 %", "atmosphere": "84 kPa(a)"}, 2e5, 84_000),
    ],
)
def test_the_length_passes_the_rated_flow_as_fluids_has_it(keys, back, outlet):
    (row,) = table(**VENT | keys).itertuples()
    bore, inlet = row.bore_mm / 1e3, outlet + back
    factor = (2 * math.log10(3.7 * bore / 45.7e-6)) ** -2
    density = inlet / (287.05 * 288.7)  # air at 60 °F
    flow = compressible.isothermal_gas(density, factor, P1=inlet, P2=outlet, L=row.length_m, D=bore)
    assert flow == pytest.approx(0.8, rel=0.005)


def test_no_length_is_a_dash_and_the_others_are_rounded_down(tmp_path):
    made = book(tmp_path, VENT | {"id": "a", "sizes": {"from": "1", "to": "4"}}).tables["a"]
    cells = [row.cells[0] for row in made.layouts[0].grid.rows]
    assert (cells[0].text, made.frame.status[0]) == ("—", "too much back pressure")
    shares = [cell.value / exact for cell, exact in zip(cells, made.frame.length_m, strict=True) if cell.value]
    assert len(shares) > 3 and all(0.99 < each <= 1 for each in shares)
    notes = " ".join(note.text for note in made.layouts[0].notes)
    assert all(each in notes for each in ("ASHRAE Standard 15", "code in force governs", "headers are not covered"))


def test_smooth_tube_is_marked():
    assert table(**VENT | {"pipe": "copper-L", "sizes": ["3-1/8"]}).status.item() == "not fully rough"
    assert table(**VENT).status.item() == "ok"


def test_ratings_as_makers_state_them():
    keys = {"set_pressure": ["15 psi", "300 psig"], "flows": "500 to 1000 scfm step 500", "units": "IP"}
    frame = table(**VENT | keys)
    assert list(frame.set_pressure_psig) == [15, 15, 300, 300] and list(frame.flow_lb_per_min[:2]) == [38.2, 76.4]


@pytest.mark.parametrize(
    ("keys", "mend"),
    [
        ({"device": "balanced"}, "`back_pressure`"),
        ({"device": "conventional", "back_pressure": "10 %"}, "keep one"),
        ({"pipe": "pvc-40"}, "is plastic"),
    ],
)
def test_what_is_refused(tmp_path, keys, mend):
    assert mend in refusal(tmp_path, VENT | keys)


@pytest.mark.parametrize("others", [(), (SMALL,)])
def test_a_book_claims_the_refrigerant_lines_method_only_if_it_has_them(tmp_path, others):
    tablegen.publish(book(tmp_path, VENT, *others), tmp_path, "html")
    page = (tmp_path / "book.html").read_text(encoding="utf-8")
    assert [each in page for each in ("oil may collect", "Richards")] == [bool(others)] * 2
