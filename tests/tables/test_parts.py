"""The parts that an editor chooses with `hide`."""

import pytest

from tablegen.publishing.edition import edition_of
from tablegen.publishing.parts import parts_of
from tablegen.spec.hide import OF_A_TABLE, WITHIN
from tests.helpers import CAPACITY, ECONOMICS, OPTIMUM, SMALL, book, run, table, write

COMPARED = OPTIMUM | {"id": "a", "lines": "suction", "sizes": "7/8 to 2-1/8", "compare": "0.04 K/m"}
BY_MODEL = SMALL | {"loads": "9 kW", "evaporating": "5 °C", "sizes": "1/2 to 1-1/8"}
TABLES = [
    CAPACITY,
    SMALL,
    SMALL | {"lines": "liquid"},
    SMALL | {"lines": "liquid", "subcooling": "5 K", "refrigerant": "R-448A"},
    SMALL | {"lines": "wet-suction", "circulation": 3},
    SMALL | {"across": {"superheat": ["0 K", "5 K"]}},
    SMALL | {"kind": "riser"},
    COMPARED,
    COMPARED | {"lines": "liquid", "economics": ECONOMICS | {"energy": "cycle"}},
    BY_MODEL | {"kind": "line-size", "lengths": "9 m"},
    BY_MODEL | {"kind": "liquid-length", "lines": "liquid", "lifts": "5 m", "subcooling": "6 K"},
    {"kind": "working-pressure", "pipe": "copper-L"},
]


def printed_words(made):
    edition = edition_of(made, print_only=True)
    notes = [note for passage in (*edition.front, *edition.back) for note in passage.notes]
    texts, grids = [], []
    for layout in edition.layouts:
        notes += [note for _, note in edition.notes_under(layout)]
        texts += [layout.title, layout.subtitle, *map(" ".join, edition.basis_under(layout))]
        grids.append(layout.grid)
    for grid in (*grids, *(note.grid for note in notes if note.grid)):
        texts += [*grid.stub, *(cell.text for row in grid.rows for cell in (*row.stub, *row.cells))]
    return sum(len(text.split()) for text in (*texts, *(note.text for note in notes)))


@pytest.mark.slow
@pytest.mark.parametrize("keys", TABLES)
def test_hiding_never_adds_words_and_the_list_names_all_that_can_go(tmp_path, keys):
    whole = book(tmp_path, keys)
    listed = {name for name, _, _ in parts_of(whole)}
    for name in OF_A_TABLE:
        removed = printed_words(whole) - printed_words(book(tmp_path, keys | {"hide": name}))
        assert removed >= 0, name
        assert name in listed or name in WITHIN.values() or not removed, name


@pytest.mark.parametrize("hidden", ["optimum-capacities", "size-to-use", "comparison", "worth"])
def test_each_part_of_an_optimum_table_goes_alone(tmp_path, hidden):
    first, *others = book(tmp_path, COMPARED | {"hide": hidden}).tables["a"].layouts
    assert {hidden, *(each.name for each in (first, *others))} == {
        "optimum-capacities",
        "size-to-use",
        "comparison",
        "worth",
    }
    assert len(others) == 2 and "Electricity" in dict(first.assumptions) and first.make_lookups
    text = " ".join(note.text for note in first.notes)
    assert ("by another method" in text) == (hidden == "size-to-use")
    assert ("next table" in text) == (hidden in ("comparison", "worth"))


def test_without_both_its_tables_an_optimum_table_leaves_its_factors(tmp_path):
    keys = OPTIMUM | {"sizes": "1-1/8", "evaporating": "0 °C", "other_condensing": "30 °C"}
    (layout,) = book(tmp_path, keys | {"id": "a", "hide": ["optimum-capacities", "size-to-use"]}).tables["a"].layouts
    ratios = table(**keys | {"condensing": "30 °C"}).capacity_kw / table(**keys).capacity_kw
    assert [row.stub[0].text for row in layout.grid.rows] == ["30", "40"]
    assert [cell.value for cell in layout.grid.rows[0].cells] == pytest.approx(list(ratios), rel=0.005)


def test_a_line_without_an_optimum_keeps_its_only_table(tmp_path):
    keys = OPTIMUM | {"id": "a", "economics": ECONOMICS | {"energy": "cycle"}, "hide": "size-to-use"}
    names = [layout.name for layout in book(tmp_path, keys).tables["a"].layouts]
    assert names == ["optimum-capacities", "optimum-capacities", "size-to-use"]


def test_the_command_lists_the_parts_of_a_spec(tmp_path):
    spec = write(tmp_path / "book.yaml", {"hide": "guide", "tables": [SMALL | {"hide": "bore"}, COMPARED]})
    listed = {line.split()[0]: line for line in run("list", "parts", "--for", spec).stdout.splitlines()}
    assert listed["bore"].endswith("printed in table 2; hidden in table 1") and listed["guide"].endswith("hidden")
    assert "price-factors" in listed and "cover" not in listed and "subcooling" not in listed
    assert "subcooling" in run("list", "parts").stdout
