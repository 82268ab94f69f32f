"""Tables, factors and sizes from Python, and as a notebook shows them."""

import dataclasses
import math
import pickle
import re
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

import tablegen
from tests.helpers import CAPACITY, EXAMPLES, LINE, OPTIMUM, book, pdf_pages, write

WIDE = CAPACITY | {"refrigerant": "R-410A", "pipe": ["copper-L", "steel-40"], "evaporating": "-40 to 10 °C step 10"}


def errors(action, *arguments, **keys):
    with pytest.raises(tablegen.InputError) as raised:
        action(*arguments, **keys)
    return str(raised.value)


def test_the_public_names():
    assert dir(tablegen) == sorted(tablegen.__all__)
    assert all(getattr(tablegen, name) for name in dir(tablegen))


def test_a_table_equals_that_of_a_spec(tmp_path):
    table = tablegen.table(**CAPACITY)
    assert isinstance(table, tablegen.Table)
    pd.testing.assert_frame_equal(table.frame, book(tmp_path, CAPACITY).tables[table.id].frame)


def test_python_values_are_read_as_their_text(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "house.yaml", {"language": "tr"})
    given = {"evaporating": np.array(["-10 °C", "5 °C"]), "lines": ("suction",), "digits": np.int64(4), "title": None}
    table = tablegen.table(**CAPACITY | given, margin=1.1 + 0.2, extends=Path("house.yaml"), pdf_a=False)
    assert (table.keys.digits, table.keys.margin, table.keys.lines) == (4, 1.3, ("suction",))
    assert "Tablo 1" in table._repr_html_()


@pytest.mark.parametrize(
    ("keys", "start"),
    [
        ({"condensing": 45}, "condensing: `45` has no unit"),
        ({"evaporatng": "0 °C"}, "evaporatng: is not a key here; did you mean `evaporating`?"),
        ({"suction": {"limit": "fast"}}, "suction.limit: "),
        ({"language": "elvish"}, "language: "),
        ({"margin": math.nan}, "margin: is nan"),
        ({"Pipe": "steel-40"}, "Pipe: is repeated"),
        ({"lines": {"suction", "liquid"}}, "lines: is a set"),
        ({"sizes": pd.DataFrame({"1/2": []})}, "sizes: is a DataFrame"),
        ({"text": "chapter.md"}, "text: is for a whole book"),
    ],
)
def test_an_error_names_its_key_and_no_file(keys, start):
    assert errors(tablegen.table, **CAPACITY | keys).startswith(start)


def test_errors_in_a_mapping():
    assert errors(tablegen.load, {"tables": [CAPACITY, CAPACITY | {"pipe": "gold"}]}).startswith("tables[1].pipe: ")
    assert errors(tablegen.load, {"defaults": {"superheat": "x"}, "tables": [CAPACITY]}).startswith(
        "defaults.superheat"
    )
    assert "is also the id of tables[0]" in errors(tablegen.load, {"tables": [CAPACITY | {"id": "a"}] * 2})
    assert errors(tablegen.size_plant, {"lines": [LINE | {"load": 30}]}).startswith("lines[0].load: ")
    endless = []
    endless.append(endless)
    assert errors(tablegen.load, {"tables": endless}).startswith("tables: is nested too deeply")


def test_a_mapping_names_files_only_in_the_working_folder_or_an_allowed_one(tmp_path, monkeypatch):
    house = write(tmp_path / "house" / "style.yaml", {"title": "Ours"})
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    spec = {"extends": house, "tables": [CAPACITY]}
    assert errors(tablegen.load, spec).startswith("extends: ")
    assert tablegen.load(spec, allow_files=str(house.parent)).settings.title == "Ours"


def test_a_single_name_serves_for_a_list(tmp_path):
    spec = tablegen.load({"tables": [CAPACITY | {"id": "one"}, CAPACITY | {"id": "two"}]})
    made = tablegen.compute(spec, only="two")
    assert (repr(spec), repr(made)) == ("<Spec tables: one, two>", "<Book tables: two>")
    assert tablegen.publish(made, tmp_path, "html")[0] == tmp_path / "tables.html"


def test_several_refrigerants_stand_side_by_side_and_are_published(tmp_path):
    table = tablegen.table(**CAPACITY | {"refrigerant": ["R-32", "R-290"], "lines": "suction", "id": "today"})
    assert set(table.frame["refrigerant"]) == set(table.factors["refrigerant"]) == {"R-32", "R-290"}
    assert repr(table) == f"<Table today: capacity, {len(table.frame)} rows>"
    path, _ = tablegen.publish(table, tmp_path, ["pdf"])
    assert path.name == "today.pdf" and "R-290" in "".join(pdf_pages(path))


@pytest.mark.parametrize(
    "keys", [WIDE, WIDE | {"units": "IP"}, OPTIMUM, CAPACITY | {"kind": "riser"}], ids=["SI", "IP", "optimum", "riser"]
)
def test_the_factors_are_those_of_the_page(keys):
    table = tablegen.table(**keys)
    grids = [note.grid for layout in table.layouts for note in layout.notes if note.name != "subcooling" and note.grid]
    printed = {
        (float(column.heads[0].replace("−", "-")), cell.value)
        for grid in grids
        for row in grid.rows
        for column, cell in zip(grid.columns, row.cells, strict=True)
        if cell.value and re.fullmatch(r"−?[\d.]+", column.heads[0])
    }
    factors = table.factors.dropna(subset=["value", "factor"])
    assert list(factors.columns[:5]) == ["correction", "line", "value", "unit", "factor"]
    assert printed == {(float(f"{row.value:.3g}"), row.factor) for row in factors.itertuples()}


def test_loads_from_the_factors_pass_a_full_calculation_and_are_near_its_limit():
    table = tablegen.table(**WIDE | {"lines": "suction"})
    cell = ["line", "limit", "pipe", "size", "evaporating_c"]
    factors = table.factors.explode("size").explode("evaporating_c")
    by_length = factors.query("correction == 'maximum' or (correction == 'length' and value == 50)").groupby(cell)
    assert set(by_length.size()) == {2}
    warmer = factors.query("correction == 'condensing' and value == 50").set_index(cell)["factor"].rename("warmer")
    loads = table.frame.join(by_length["factor"].min(), on=cell).join(warmer, on=cell).query("status == 'ok'")

    def holds(row, share):
        keys = {"refrigerant": "R-410A", "pipe": row.pipe, "size": row.size, "condensing": "50 C", "length": "50 m"}
        load = share * row.capacity_kw * row.factor * row.warmer
        line = tablegen.size_line(**LINE | keys | {"evaporating": f"{row.evaporating_c} C", "load": f"{load} kW"})
        checks = next(each for each in line.candidates if each.size == row.size).checks
        return all(each.verdict == "pass" for each in checks if each.check in ("drop", "velocity"))

    sample = list(loads.sample(12, random_state=1).itertuples())
    assert all(holds(row, 0.995) for row in sample)  # the page's capacities are rounded, and the frame's are not
    assert not any(holds(row, 1.4) for row in sample)


def test_a_size_has_no_factor_where_its_rating_rules_it_out():
    keys = {"refrigerant": "R-404A", "pipe": "copper-L", "evaporating": "40 F"}
    table = tablegen.table(
        kind="capacity", units="IP", condensing="105 F", sizes="1-1/8, 2-1/8", lines="discharge", **keys
    )
    factors = table.factors.explode("size")
    hottest = factors.query("correction == 'condensing' and value == 125").set_index("size")["factor"]
    for size, factor in hottest.items():
        line = tablegen.size_line(
            line="discharge", load="5 tons", length="50 ft", condensing="125 F", size=size, **keys
        )
        assert math.isnan(factor) == (line.recommended is None)
    assert hottest.isna().tolist() == [False, True]
    assert factors.query("correction == 'only_up_to'")[["size", "value"]].to_numpy().tolist() == [["2-1/8", 115]]


def test_a_series_is_a_list_or_a_dictionary():
    for fittings in (pd.Series({"elbow-90-long": 6}), pd.Series(["6 LR ells"])):
        expected = tablegen.size_line(**LINE, fittings={"elbow-90-long": 6})
        assert tablegen.size_line(**LINE, fittings=fittings) == expected
        plant = tablegen.size_plant({"defaults": pd.Series(LINE), "lines": [{"fittings": fittings}]})
        assert plant.lines[0].chosen == expected.chosen


def test_a_step_that_was_left_out_is_named():
    spec = {"tables": [CAPACITY]}
    assert "pass that to `load` first" in errors(tablegen.compute, spec)
    assert "was given a Spec; use `compute" in errors(tablegen.publish, tablegen.load(spec))


def test_a_table_without_factors_has_their_columns():
    factors = tablegen.table(kind="saturation", refrigerant="R-32", temperatures="0 °C").factors
    assert factors.empty and "factor" in factors


def test_the_workbook_lists_the_factors(tmp_path):
    table = tablegen.table(**CAPACITY | {"sizes": ["7/8", "1-1/8"], "id": "factors"})
    workbook = openpyxl.load_workbook(tablegen.publish(table, tmp_path, "xlsx")[0])
    heads, *rows = next(list(sheet.values) for sheet in workbook if sheet["B1"].value == "correction")
    assert heads == ("table", *table.factors.columns)
    assert [row[heads.index("factor")] for row in rows] == table.factors["factor"].tolist()
    assert rows[0][-2:] == ("7/8; 1-1/8", "-10; 5")


def test_a_line_has_a_frame_and_a_page():
    line = tablegen.size_line(**LINE)
    assert repr(line) == f"<Sizing suction: {line.recommended}>"
    assert line.frame["size"].tolist() == [each.size for each in line.candidates]
    assert line.frame.query("recommended")["dp_kpa"].tolist() == [line.chosen.dp_kpa]
    assert 'strong"' in line._repr_html_()
    assert dataclasses.asdict(line) == line.as_dict() == pickle.loads(pickle.dumps(line)).as_dict()


def test_a_plant_has_its_schedule_and_a_page():
    plant = tablegen.size_plant(EXAMPLES / "cold-store.yaml")
    assert len(repr(plant)) < 120 and plant.frame["name"].tolist() == [each.name for each in plant.lines]
    assert all(each.name in plant._repr_html_() and each._repr_html_() for each in plant.lines)
    pd.testing.assert_frame_equal(pickle.loads(pickle.dumps(plant)).frame, plant.frame)
    assert tablegen.size_plant({"lines": [LINE]}).lines[0].recommended == tablegen.size_line(**LINE).recommended


def test_a_book_shows_its_text(tmp_path):
    write(tmp_path / "text.md", "Test at 400 psig.")
    shown = book(tmp_path, CAPACITY, text="text.md", title="Our book")._repr_html_()
    assert all(text in shown for text in ("Our book", "Test at 400 psig.", "Line capacities"))


def test_a_very_large_table_is_not_shown():
    large = {
        "evaporating": "-40 to 9.9 °C step 0.1",
        "pipe": ["copper-L", "steel-40"],
        "lines": ["suction", "discharge"],
    }
    assert tablegen.table(**CAPACITY | large)._repr_html_() is None


def test_the_page_keeps_its_shading_and_leaves_the_notebook_alone(browser):
    table = tablegen.table(**WIDE | {"title": "<b>Ours</b>"})
    notebook = "<style>.output tbody tr:nth-child(odd) td { background: red }</style><table><td id=other>1</table>"
    page = browser.new_page()
    page.set_content(f"{notebook}<div class=output>{table._repr_html_()}</div>")
    colours = page.eval_on_selector_all(".grid td", "all => all.map(each => getComputedStyle(each).backgroundColor)")
    assert set(colours) == {"rgba(0, 0, 0, 0)", "rgb(204, 204, 204)"}
    assert page.eval_on_selector("#other", "cell => getComputedStyle(cell).verticalAlign") == "middle"
    assert "<b>Ours</b>" in page.inner_text(".caption")
    page.close()
