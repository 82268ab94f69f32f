"""A page is short, and what it prints agrees with `size` where the notes of release 1.2 did not."""

import re

import pytest

import tablegen
from tablegen.publishing.edition import edition_of
from tablegen.spec.hide import NOTE_NAMES, OF_A_BOOK
from tests.helpers import CAPACITY, SMALL, book, pdf_pages, size
from tests.tables.reader import CapacityPage, RiserAnnex, RiserPage, SizesToUsePage, plain

RICHARDS = CAPACITY | {
    "pipe": "copper-metric",
    "sizes": "12 to 105",
    "evaporating": ["-40 C", "-30 C", "-20 C", "-5 C", "5 C"],
    "discharge": {"evaporating": ["-40 C", "5 C"]},
    "liquid": {"evaporating": ["-40 C", "5 C"]},
}
BLEND = {
    "kind": "capacity",
    "units": "IP",
    "refrigerant": "R-454B",
    "pipe": ["copper-L", "steel-40"],
    "sizes": {"copper-L": "1/2 to 4-1/8", "steel-40": "1/2 to 4"},
    "condensing": "105 F",
    "evaporating": "0 to 40 F step 10",
    "discharge": {"evaporating": ["0 F", "40 F"]},
    "liquid": {"evaporating": "20 F"},
}
PRICES = {"currency": "EUR", "electricity": "0.22 /kWh", "hours": "4000 h", "life": "15 years", "interest": "5 %"}
PROPANE = CAPACITY | {
    "kind": "optimum",
    "refrigerant": "R-290",
    "sizes": "3/8 to 2-1/8",
    "lines": "suction",
    "evaporating": "-35 to 5 C step 10",
    "economics": PRICES | {"energy": "cycle", "pipe_cost": {"per_mass": "45 /kg"}},
}
PRICE_CASES = {"electricity": ["0.11 /kWh", "0.22 /kWh", "0.44 /kWh"], "per_mass": ["30 /kg", "45 /kg", "70 /kg"]}
RISERS = CAPACITY | {
    "kind": "riser",
    "refrigerant": "R-448A",
    "pipe": "copper-metric",
    "sizes": "12 to 54",
    "superheat": "5 K",
    "evaporating": ["-40 C", "-20 C", "5 C"],
}
MODELS = {
    "kind": "line-size",
    "units": "IP",
    "refrigerant": "R-454B",
    "pipe": "copper-ACR",
    "practice": "air-conditioning",
    "rated_pressure": "700 psig",
    "evaporating": "45 F",
    "condensing": "115 F",
    "subcooling": "10 F",
    "min_load": "70 %",
    "lines": ["suction", "liquid"],
    "loads": "18000 to 60000 Btu/h step 6000",
    "lengths": "25 to 150 ft step 25",
}


CHARGES = {key: MODELS[key] for key in ("units", "refrigerant", "pipe", "evaporating", "condensing", "lengths")} | {
    "kind": "added-charge",
    "models": {
        f"M{tons}": {"load": f"{tons} tons", "liquid_size": "3/8", "factory_charge": "6 lb"} for tons in (2, 3, 4)
    },
    "charged_length": "15 ft",
    "charge_rates": {"3/8": "0.6 oz/ft"},
}


def layouts(folder, keys):
    return book(folder, keys | {"id": "t"}).tables["t"].layouts


@pytest.mark.parametrize(
    ("keys", "most_words", "pages"),
    [
        (RICHARDS, 180, 1),  # Richards' own table takes 181
        (BLEND, 220, 2),
        (PROPANE, 200, 1),
        (RISERS, 130, 1),
        (MODELS, 160, 1),
        (CHARGES, 160, 1),
        (PROPANE | {"evaporating": "-5 C", "across": PRICE_CASES}, 300, 2),
    ],
    ids=["capacity", "blend", "optimum", "riser", "models", "charge", "across"],
)
def test_a_table_and_its_notes_are_short(tmp_path, logged, keys, most_words, pages):
    tablegen.publish(book(tmp_path, keys, hide=list(OF_A_BOOK)), tmp_path, "pdf")
    printed = pdf_pages(tmp_path / "book.pdf")
    assert len(re.findall(r"[^\W\d_]{3,}", " ".join(printed))) <= most_words
    assert len(printed) == pages and not re.search("continued|Notes to", " ".join(printed))


def test_a_short_suction_line_is_sized_by_its_velocity(tmp_path):
    """By the drop alone, 20 tons in 25 ft would take 1-5/8, at 7,900 fpm."""
    keys = {"refrigerant": "R-448A", "condensing": "105 F", "evaporating": "0 F"}
    page = CapacityPage(layouts(tmp_path, CAPACITY | keys | {"units": "IP"})[0])
    assert page.sizes[page.size("Suction line", 0, 20, 25, 105)] == "2⅝"
    assert size(**keys, load="20 tons", length="25 ft").recommended == "2-5/8"


def test_a_size_that_a_higher_condensing_temperature_rules_out_has_a_footnote(tmp_path):
    keys = {"refrigerant": "R-410A", "condensing": "45 C", "evaporating": "0 C"}
    page = CapacityPage(layouts(tmp_path, CAPACITY | keys)[0])
    allowed = [page.allowed_load(page.sizes.index("⅞"), "Discharge line", 0, 10, each) for each in (45, 50, 55)]
    assert allowed[0] and allowed[1] and not allowed[2]
    assert not size(**keys | {"condensing": "55 C"}, line="discharge", load="20 kW", size="7/8").recommended


HEAT_PUMP = {"refrigerant": "R-410A", "condensing": "45 C", "evaporating": "7 C", "subcooling": "5 K"} | {
    "superheat": "5 K",
    "practice": "air-conditioning",
    "heating": {"evaporating": "-10 C", "condensing": "50 C"},
}


def test_a_heat_pumps_liquid_line_is_sized_for_heating_too(tmp_path):
    """In heating, 24 kW run at 3.40 m/s in 3/8."""
    capacities, annex = layouts(tmp_path, CAPACITY | HEAT_PUMP | {"lines": ["vapour", "liquid"], "sizes": "3/8 to 7/8"})
    page = CapacityPage(capacities)
    assert page.sizes[page.size("Liquid line", 7, 24, 10, 45)] == "½"
    assert size(**HEAT_PUMP, line="liquid", load="24 kW", length="10 m").recommended == "1/2"
    assert page.note("of rise or fall")
    assert {
        cell.value for cell in RiserAnnex(annex).small_table("Condensing")["Vapour line (in heating)"].values()
    } == {1}


def test_a_heat_pump_table_says_that_its_suction_line_is_not_the_vapour_line(tmp_path):
    assert CapacityPage(layouts(tmp_path, CAPACITY | HEAT_PUMP)[0]).note("not use them for the vapour")


def test_a_liquid_temperature_is_held_at_other_condensing_temperatures(tmp_path):
    keys = {"refrigerant": "R-404A", "units": "IP", "condensing": "105 F", "liquid_temperature": "50 F"}
    keys |= {"evaporating": "-25 F", "sizes": "1/2 to 2-1/8", "other_condensing": ["45 F", "70 F", "120 F"]}
    capacities, _ = layouts(tmp_path, CAPACITY | keys)
    factors = CapacityPage(capacities).small_table("Condensing factors")["Suction"]
    assert factors["70"].text == "1.00" and "45" not in factors
    assert "Liquid temperature: 50 °F" in plain(capacities.subtitle) and "Subcooling" not in capacities.subtitle


def test_the_size_to_use_is_right_for_a_long_line(tmp_path):
    page = SizesToUsePage(layouts(tmp_path, PROPANE)[1])
    assert page.sizes[page.size(-5, 25, 60, 40)] == "1⅝"
    assert size(refrigerant="R-290", load="25 kW", length="60 m", economics=PROPANE["economics"]).recommended == "1-5/8"


def test_gas_that_is_too_hot_is_not_told_to_use_a_heavier_wall(tmp_path):
    keys = {"refrigerant": "R-717", "pipe": "steel", "sizes": "DN50 to DN100", "condensing": "30 C"}
    (layout,) = layouts(tmp_path, CAPACITY | keys | {"lines": "discharge", "evaporating": ["-40 C", "-25 C", "5 C"]})
    footnotes = dict(layout.footnotes)
    assert "too hot" in footnotes["†"] and "wall" not in footnotes["†"]
    # Only the middle column becomes too hot at a higher condensing temperature, so only its heading says so.
    assert [bool(column.marks) for column in layout.grid.columns] == [False, True, False, False, False]


def test_a_risers_factor_is_1_at_the_tables_own_conditions(tmp_path):
    page = RiserPage(layouts(tmp_path, RISERS | {"margin": 1.25})[0])
    for line in ("Suction", "Discharge"):
        assert page.small_table("and subcooling")[f"{line}, 0 K"]["40"].text == "1.00"
        assert page.small_table("another superheat")[line]["5"].text == "1.00"


@pytest.mark.parametrize(
    ("hidden", "leftovers"),
    [
        ("limits", "length factor|L_|Q_"),
        ("factors", "ondensing factor|Only up to|longer than L"),
        ("risers", "next table\\.$|Risers for|\\bR\\b(?!-)"),
    ],
)
@pytest.mark.parametrize("keys", [CAPACITY | {"refrigerant": "R-410A"}, PROPANE], ids=["capacity", "optimum"])
def test_hiding_a_note_leaves_nothing_that_refers_to_it(tmp_path, keys, hidden, leftovers):
    def texts(hide):
        edition = edition_of(book(tmp_path, keys | {"hide": hide}))
        parts = edition.layouts[1:] if keys is PROPANE else edition.layouts
        notes = [note.text for layout in parts for _, note in edition.notes_under(layout)]
        return [*notes, *(each.title for each in parts), *(each.grid.banner for each in parts)]

    assert not any(re.search(leftovers, text) for text in texts([hidden]))
    assert any(re.search(leftovers, text) for text in texts([])) or (keys is PROPANE and hidden == "limits")


@pytest.mark.parametrize("hidden", NOTE_NAMES)
def test_the_guide_has_no_example_that_needs_a_hidden_note(tmp_path, hidden):
    example = " ".join(note.text for note in layouts(tmp_path, CAPACITY | {"hide": hidden})[0].example)
    assert ("take size" in example) == (hidden != "limits")
    assert ("As a riser" in example) == (hidden not in ("limits", "risers"))
    assert ("subcooling" in example) == (hidden not in ("limits", "subcooling"))


def test_the_guide_says_which_table_answers_which_question_on_one_page(tmp_path):
    made = book(tmp_path, CAPACITY, PROPANE, RISERS, MODELS, {"kind": "fittings"})
    questions = edition_of(made).front[0].notes[0].grid.rows
    assert [row.cells[0].text for row in questions] == ["1", "2", "4", "3", "5"]
    tablegen.publish(made, tmp_path, "pdf")
    _, _, guide, following, *_ = pdf_pages(tmp_path / "book.pdf")
    assert "a gas line" in guide and "a liquid line" in guide and "does not list" not in guide
    assert "Line capacities" in following
    assert "does not list" in " ".join(
        note.text for each in edition_of(book(tmp_path, SMALL)).front for note in each.notes
    )


@pytest.mark.parametrize("subcooling", ["1 K", "10 K"])
def test_the_drop_beside_the_length_factors_is_one_at_which_the_liquid_does_not_flash(tmp_path, subcooling):
    line = {"refrigerant": "R-134a", "pipe": "copper-EN", "condensing": "40 C", "evaporating": "-10 C"}
    line["subcooling"] = subcooling
    (layout,) = (
        book(tmp_path, line | {"id": "t", "kind": "capacity", "lines": "liquid", "sizes": 12}).tables["t"].layouts
    )
    (factors,) = (note.grid for note in layout.notes if note.name == "limits")
    at_30_m = [column.heads[0] for column in factors.columns].index("30")
    load = layout.grid.rows[0].cells[1].value * factors.rows[0].cells[at_30_m].value
    drop = float(factors.rows[0].cells[-1].text.split()[0])
    sized = tablegen.size_line(**line, line="liquid", size="12", load=f"{load} kW", length="30 m")
    assert sized.chosen.dt_k == pytest.approx(drop, rel=0.1)
