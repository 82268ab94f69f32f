"""`diff` speaks as the book does, and covers all that its pages print."""

import json
import re
import shutil

import openpyxl
import pytest

import tablegen
from tablegen.editions import report as changes
from tablegen.editions.compare import compare_folders
from tablegen.editions.matching import matched
from tests.helpers import ECONOMICS, ROOT, SMALL, book, but_for_factors, pdf_pages, run, write

CAPACITY = SMALL | {"refrigerant": "R-410A", "condensing": "105 °F", "evaporating": "40 °F", "sizes": "7/8 to 1-5/8"}
CAPACITY |= {"lines": ["suction", "liquid"], "other_condensing": ["110 °F", "130 °F"]}
BY_LOAD = {key: value for key, value in CAPACITY.items() if key != "other_condensing"} | {
    "id": "loads",
    "kind": "line-size",
    "lines": "suction",
    "loads": "3 tons",
    "evaporating": "40 °F",
    "sizes": "1/2 to 1-5/8",
    "lengths": "100 ft",
}
CHART = {"id": "chart", "kind": "saturation", "refrigerant": "R-32", "temperatures": "0 °F"}
RAGGED = {"stub": ["a"], "columns": [], "groups": [{"title": "", "rows": [{"stub": [], "cells": []}]}]}


def editions(folder, old, new, **settings):
    books = [book(folder, *tables, units="IP", **settings) for tables in (old, new)]
    for name, each in zip(("old", "new"), books, strict=True):
        tablegen.publish(each, folder / name, "csv")
    return books


@pytest.fixture(scope="module")
def warmer(tmp_path_factory):
    folder = tmp_path_factory.mktemp("warmer")
    new = [each | {"condensing": "120 °F"} for each in (CAPACITY, BY_LOAD | {"loads": "6 tons"})]
    return folder, *editions(folder, [CAPACITY, BY_LOAD, CHART], [*new, CHART])


def test_it_opens_with_one_line_for_each_table(warmer):
    folder, old, new = warmer
    first, annex, second, third, gap, *_ = changes.as_text(compare_folders(folder / "old", folder / "new")).split("\n")
    rows = (each.tables["small"].layouts[0].grid.rows for each in (old, new))
    pairs = [pair for one, other in zip(*rows, strict=True) for pair in zip(one.cells, other.cells, strict=True)]
    shares = [100 * (now.value / was.value - 1) for was, now in pairs if was.text != now.text]
    assert first.startswith("Table 1, Line capacities for R-410A. Condensing: 105 °F -> 120 °F. ")
    assert f"{len(shares)} of {len(pairs)} figures moved, by {min(shares):+.1f} % to {max(shares):+.1f} %." in first
    assert "Now shaded, and not to be used: Type L copper 1⅜ (Liquid line)." in first
    was, now = (each.tables["loads"].layouts[0].grid.rows[0].cells[0].text for each in (old, new))
    assert was != now and annex.startswith("Table 1a, Risers for R-410A. ")
    assert f"{was} -> {now}" in second
    assert (third, gap) == ("Table 3, Saturation pressure of R-32. No change.", "")


def test_headings_and_factors_are_compared(warmer):
    folder, old, new = warmer
    page = compare_folders(folder / "old", folder / "new").tables[0].pages[0]
    was, now = (each.tables["small"].layouts[0].grid.columns[-2].heads[-1] for each in (old, new))
    assert [(each.old, each.new) for each in page.of("heading")] == [(was, now)]
    assert [column.marks.endswith("•") for column in page.marked.grid.columns].count(True) == 1
    assert any(note.text.startswith("• Liquid needs") for note in page.marked.notes)
    assert page.of("restriction") and all("Liquid line" in each.where for each in page.of("restriction"))
    assert any("Suction, 110" in each.where for each in page.of("factor"))


def test_the_new_table_is_printed_with_its_changes_marked(warmer):
    folder, old, new = warmer
    done = run("diff", folder / "old", folder / "new", "-o", folder, "--json")
    assert done.returncode == 1
    assert set(json.loads(done.stdout)) == {
        "old", "new", "tables_added", "tables_removed", "versions", "assumptions", "cells", "statuses", "cells_added",
        "cells_removed", "not_compared", "tables", "text", "text_not_compared", "files",
    }  # fmt: skip
    pages = pdf_pages(folder / "changes.pdf")
    assert len(pages) <= 3
    assert "°C" not in "".join(pages)
    sheet = openpyxl.load_workbook(folder / "changes.xlsx")["small"]
    bold = {cell.value for row in sheet.iter_rows() for cell in row if cell.font.b}
    before, after = (but_for_factors(each.tables["small"].layouts[0].grid) for each in (old, new))
    assert {now.value for was, now in zip(before, after, strict=True) if was.value != now.value} <= bold


def test_a_row_or_column_is_known_by_its_headings():
    assert matched([("0", "1.2"), ("10", "1.5")], [("10", "1.6"), ("20", "1.9")]) == {0: 1}
    assert matched([("R-22",)], [("R-32",)]) == {0: 0}


def test_it_prints_the_publishers_units(tmp_path):
    editions(tmp_path, [BY_LOAD], [BY_LOAD | {"loads": "4 tons"}], print_units={"load": "Btu/h"})
    assert "Loads: 36000 Btu/h -> 48000 Btu/h" in changes.as_text(compare_folders(tmp_path / "old", tmp_path / "new"))


def test_other_printed_units_move_no_figure(tmp_path):
    editions(tmp_path, [CAPACITY], [CAPACITY | {"print_units": {"load": "Btu/h"}}])
    assert "No figure moved." in changes.as_text(compare_folders(tmp_path / "old", tmp_path / "new"))


def test_a_released_folder_is_compared_by_its_csv_files(tmp_path):
    shutil.copytree(ROOT / "tests" / "format-1", tmp_path, dirs_exist_ok=True)
    spec = write(
        tmp_path / "spec.yaml",
        (tmp_path / "spec.yaml").read_text(encoding="utf-8").replace("condensing: 40", "condensing: 45"),
    )
    tablegen.publish(tablegen.compute(tablegen.load(spec)), tmp_path / "new", "csv")
    done = run("diff", tmp_path / "output", tmp_path / "new", "-o", tmp_path)
    assert "Condensing: 40 °C -> 45 °C" in done.stdout
    assert "Its headings and notes were not compared" in done.stdout
    assert "largest first" in " ".join(pdf_pages(tmp_path / "changes.pdf"))


@pytest.mark.parametrize("pages", ["[{}]", "{", json.dumps([{"title": "", "grid": RAGGED}])])
def test_a_damaged_record(tmp_path, pages):
    editions(tmp_path, [CHART], [CHART])
    manifest = json.loads((path := tmp_path / "old" / "book" / "manifest.json").read_text(encoding="utf-8"))
    manifest["tables"]["chart"]["pages"] = pages
    write(path, manifest)
    with pytest.raises(tablegen.InputError, match="build this edition again"):
        compare_folders(tmp_path / "old", tmp_path / "new")


def test_a_note_is_named_by_its_words_and_its_change_is_quoted(warmer):
    text = changes.as_text(compare_folders(warmer[0] / "old", warmer[0] / "new"))
    assert not re.search(r"note \d", text)
    assert re.search(r"“Liquid needs[^”]*”: “[^”]+” -> “", text)


def test_a_vacuum_is_named_and_has_no_percentage(tmp_path):
    """At -20 °F, R-134a is at 3.6 inHg of vacuum, and R-22 at 10.2 psig (any pocket chart)."""
    chart = CHART | {"refrigerant": "R-134a", "temperatures": "-20 °F", "decimals": 1}
    editions(tmp_path, [chart], [chart | {"refrigerant": "R-22"}], print_units={"pressure": "psig", "vacuum": "inHg"})
    text = changes.as_text(compare_folders(tmp_path / "old", tmp_path / "new"))
    assert re.search(r"3\.\d \(vacuum\) -> 10\.2\n", text)
    assert "%" not in text


def test_a_price_changes_only_the_tables_that_use_it(tmp_path):
    tables = [SMALL, SMALL | {"id": "optimum", "kind": "optimum"}]
    editions(
        tmp_path,
        *(
            [each | {"economics": ECONOMICS | {"electricity": price}} for each in tables]
            for price in ("0.1 /kWh", "0.2 /kWh")
        ),
    )
    first, annex, second, *_ = changes.as_text(compare_folders(tmp_path / "old", tmp_path / "new")).split("\n")
    assert first.endswith("No change.") and annex.endswith("No change.")
    assert "0.1 /kWh -> 0.2 /kWh" in second


def test_a_heading_keeps_its_unit_before_the_second(tmp_path):
    editions(
        tmp_path,
        [BY_LOAD | {"lengths": ["50 ft", "100 ft"]}],
        [BY_LOAD | {"lengths": ["50 ft", "100 ft"], "condensing": "140 °F", "evaporating": "0 °F"}],
        second_units="SI",
    )
    assert "100 ft (30.5 m)" in changes.as_text(compare_folders(tmp_path / "old", tmp_path / "new"))


def test_the_ruled_out_sizes_of_every_case_are_compared(tmp_path):
    table = {key: value for key, value in CAPACITY.items() if key != "refrigerant"}
    table |= {"across": {"refrigerant": ["R-410A", "R-32"]}, "sizes": "3/4 to 1-3/8"}
    editions(tmp_path, [table], [table | {"pipe": "copper-K"}])
    page, _ = compare_folders(tmp_path / "old", tmp_path / "new").tables[0].pages
    named = " ".join(each.where for each in page.of("restriction"))
    assert "R-410A" in named and "R-32" in named
