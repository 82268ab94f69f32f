"""Our own tables audit clean however they are copied, and a reading that the figures do not bear out asks."""

import subprocess
from pathlib import Path

import pytest
from CoolProp.CoolProp import PropsSI

import tablegen
from tablegen.audit import errata
from tablegen.audit.compare import audit_file
from tablegen.audit.findings import misprint
from tablegen.audit.ours import Expected
from tablegen.audit.readings import Reading
from tablegen.document.words import for_terminal
from tablegen.publishing.book import table_models
from tablegen.units import PLAIN
from tablegen.web.edits import Editor
from tablegen.web.tasks import Draft
from tests.audit.planting import results_in
from tests.helpers import ROOT, book, program, write

TABLE = {"id": "t", "kind": "capacity", "refrigerant": "R-32", "pipe": "copper-L", "condensing": "45 C"}
TABLE |= {"evaporating": ["-10 C", "0 C", "10 C"], "sizes": "1/2 to 7/8"}
COPIES = """() => [...document.querySelectorAll("main > section")].map(section => {
  const copied = node => (getSelection().selectAllChildren(node), getSelection().toString());
  const frame = section.querySelector(".scroll");
  return [section.dataset.id, frame.innerHTML, copied(frame), copied(frame).replaceAll("\\t", " "), copied(section)];
})"""


def audited(spec, text, table=None):
    return errata.as_dict(audit_file(spec, Path("pasted.txt"), table, content=text.encode()))


@pytest.fixture(scope="module")
def every_kind(tmp_path_factory):
    folder = tmp_path_factory.mktemp("every")
    editor = Editor(Draft(folder / "book.yaml", "title: Every kind\n"), "top")
    for kind in table_models():
        editor.apply({"add": kind})
    made = tablegen.compute(tablegen.load(write(folder / "book.yaml", editor.draft.text)))
    tablegen.publish(made, folder, "html,pdf")
    return made, folder, [layout for table in made.tables.values() for layout in table.layouts]


def test_each_table_that_is_copied_from_our_web_page_is_clean(every_kind, browser):
    made, folder, layouts = every_kind
    page = browser.new_page()
    page.goto((folder / "book.html").as_uri())
    for layout, (table, *copies) in zip(layouts, page.evaluate(COPIES), strict=True):
        for text in copies:
            found = audited(made.spec, text, table)
            assert (found["cells"], found["findings"], found["unmatched"]) == (results_in(layout), [], []), text


def test_the_text_of_our_pdf_is_clean(every_kind):
    made, folder, layouts = every_kind
    found = audited(
        made.spec, subprocess.check_output([program("pdftotext"), "-raw", folder / "book.pdf", "-"], encoding="utf-8")
    )
    assert (found["cells"], found["findings"], found["unmatched"]) == (sum(map(results_in, layouts)), [], [])


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    """A browser gives each heading that spans columns a line of its own."""
    made = book(tmp_path_factory.mktemp("one"), TABLE)
    grid = made.tables["t"].layouts[0].grid
    kept = [index for index, cell in enumerate(grid.rows[0].cells) if not cell.italic]
    heads = [
        "Suction line",
        "Discharge line",
        "Liquid line",
        "\t".join(["Evaporating, °C", *(grid.columns[index].heads[2] for index in kept)]),
    ]
    return (
        made.spec,
        heads,
        [[*(cell.text for cell in row.stub), *(row.cells[index].text for index in kept)] for row in grid.rows],
    )


def pasted(heads, rows):
    return "\n".join([*heads, *map("\t".join, rows)])


def test_the_specs_own_order_finds_a_misprint_and_says_so(copy):
    spec, heads, rows = copy
    assert rows[3][4] == "18.1"
    found = audited(spec, pasted(heads, rows).replace("18.1", "81.1"))
    assert (found["cells"], found["unmatched"]) == (4 * (len(rows[0]) - 3), [])
    assert [(each["size"], each["line"], each["evaporating_c"], each["cause"]) for each in found["findings"]] == [
        ("7/8", "suction", 0, "swapped digits: probably 18.1")
    ]
    assert "realigned in order" in found["assumed"][0]


@pytest.mark.parametrize("change", [("−10\t0\t10", "0\t−10\t10"), ("Liquid line", "Liquid line, tons")])
def test_the_specs_own_order_hides_no_wrong_heading(copy, change):
    spec, heads, rows = copy
    found = audited(spec, pasted(heads, rows).replace(*change, 1))
    assert found["findings"] and {each["scope"] for each in found["findings"]} == {"heading"}


def test_figures_that_no_order_explains_get_a_question_and_no_correction(copy):
    spec, heads, rows = copy
    other = [[*row[:3], *(f"{1.3 * float(each):.3g}" for each in row[3:])] for row in rows]
    with pytest.raises(tablegen.InputError, match="could not be tied"):
        audited(spec, pasted(heads, other))


@pytest.mark.parametrize("with_headings", [True, False])
def test_a_wrong_bore_is_reported(tmp_path, with_headings):
    made = book(tmp_path, TABLE | {"lines": "suction"})
    rows = [[cell.text for cell in (*row.stub, *row.cells)] for row in made.tables["t"].layouts[0].grid.rows]
    right, rows[3][2] = rows[3][2], "91.9"
    heads = [["OD, in", "mm", "Bore, mm", "-10 °C", "0 °C", "10 °C", "V, m/s"]] * with_headings
    found = audited(made.spec, "\n".join(map("\t".join, heads + rows)))
    assert [(each["text"], each["cause"]) for each in found["findings"]] == [("91.9", f"the spec has {right}")]


def test_the_nearest_misprint_is_suggested():
    reading = Reading(None, "341", 341.0, 0.5, PLAIN, 0, 0, Expected())
    assert misprint(reading, 311.0) == "one wrong digit: probably 311"


def test_a_wrong_size_in_a_table_by_model(tmp_path):
    made = book(
        tmp_path,
        TABLE
        | {
            "kind": "line-size",
            "evaporating": "5 C",
            "lines": "suction",
            "models": {"AC 24": "7 kW", "AC 60": "18 kW"},
            "lengths": ["10 m", "20 m", "30 m"],
        },
    )
    rows = [[row.stub[0].text, *(cell.text for cell in row.cells)] for row in made.tables["t"].layouts[0].grid.rows]
    right, rows[1][2] = rows[1][2], "1 1/8"
    report = audit_file(made.spec, write(tmp_path / "sizes.csv", "\n".join(map(",".join, rows))))
    assert f"printed 1 1/8, computed {for_terminal(right)}; a different size" in errata.as_text(report)
    assert (errata.as_dict(report)["cells"], len(report.tables[0].findings)) == (6, 1)


def test_a_makers_pressure_temperature_chart(tmp_path):
    """Its rows and units are its own. Below atmospheric pressure it gives inches of mercury."""
    spec = book(tmp_path, {"kind": "saturation", "refrigerant": "R-134a", "temperatures": "0 C"}).spec
    pascals = {
        each: PropsSI("P", "T", (each + 459.67) / 1.8, "Q", 1, "R134a") - 101325 for each in (-30, -14, 0, 40, 100)
    }
    rows = [f"{each},{-gauge / 3386.39 if gauge < 0 else gauge / 6894.76:.1f}" for each, gauge in pascals.items()]
    chart = "\n".join(["Temp (°F),Pressure (psig)", *rows])
    found = audited(spec, chart.replace("35.0", "53.0").replace("0.4", "0.5"))
    assert (found["cells"], [each["cause"] for each in found["findings"]]) == (5, ["swapped digits: probably 35.0"])


def test_a_blends_chart_by_pressure(tmp_path):
    """The figures are Honeywell's, for R-454B."""
    spec = book(tmp_path, {"kind": "saturation", "refrigerant": "R-454B", "temperatures": "0 C"}).spec
    chart = "Pressure (psig),Average,Bubble,Dew\n0,-58.1,-59.0,-57.3\n40,-3.6,-4.6,-2.6\n100,35.2,34.1,63.3\n"
    found = audited(spec, chart)
    assert (found["cells"], [each["place"] for each in found["findings"]], found["unmatched"]) == (9, ["D4"], [])
    illegible = audited(spec, chart.replace("-3.6,-4.6,-2.6", "(3.6),(4.6),(2.6)"))
    assert [each["place"] for each in illegible["unmatched"]] == ["B3", "C3", "D3"]


def test_a_pocket_card_in_two_blocks_is_held_to_two_percent(tmp_path):
    chart = {"kind": "saturation", "refrigerant": "R-32", "temperatures": "0 C"}
    spec = book(tmp_path, chart).spec
    psig = {
        each: PropsSI("P", "T", (each + 459.67) / 1.8, "Q", 1, "R32") / 6894.76 - 14.696 for each in range(0, 120, 20)
    }
    psig[100] += 10
    rows = [f"{each},{psig[each]:.1f},,{each + 60},{psig[each + 60]:.1f}" for each in (0, 20, 40)]
    card = "\n".join(["°F,psig,,°F,psig", *rows])
    found = audited(spec, card)
    assert (found["cells"], found["tolerance"], [each["place"] for each in found["findings"]]) == (6, 0.02, ["E4"])
    assert audited(book(tmp_path, TABLE, chart).spec, f"R-32\n{card}")["cells"] == 6
    with pytest.raises(tablegen.InputError, match="check the refrigerant"):
        audited(spec, card.replace("psig", "R-22 psig").replace(".", ""))


def test_a_wrong_length_in_a_heading_is_reported(tmp_path):
    by_model = {"kind": "line-size", "evaporating": "5 C", "lines": "suction", "loads": ["7 kW", "12 kW", "18 kW"]}
    made = book(tmp_path, TABLE | by_model | {"lengths": ["10 m", "20 m", "30 m"], "sizes": "1/2 to 1-1/8"})
    rows = [[row.stub[0].text, *(cell.text for cell in row.cells)] for row in made.tables["t"].layouts[0].grid.rows]
    copy = pasted(["Equivalent length, m\t10\t20\t30"], rows)
    assert audited(made.spec, copy)["findings"] == []
    (wrong,) = audited(made.spec, copy.replace("30", "60"))["findings"]
    assert (wrong["place"], wrong["printed"], wrong["cause"]) == ("D1", 60, "the figures below it are for `30 m`")


def test_a_table_without_its_title_is_found_by_its_figures(tmp_path, copy):
    _, heads, rows = copy
    impossible = {"kind": "saturation", "refrigerant": "R-744", "temperatures": "60 C"}
    tables = [TABLE | {"id": "other", "refrigerant": "R-134a"}, impossible, TABLE]
    spec = tablegen.load(write(tmp_path / "book.yaml", {"tables": tables}))
    assert [each.ours.table.id for each in audit_file(spec, write(tmp_path / "x.txt", pasted(heads, rows))).tables] == [
        "t"
    ]


def test_our_own_workbook_is_clean(every_kind):
    made, folder, _ = every_kind
    tablegen.publish(made, folder, "xlsx")
    report = audit_file(made.spec, folder / "book.xlsx", tolerance=0)
    assert (report.unmatched, [each.findings for each in report.tables if each.findings]) == ([], [])


def test_headings_that_have_changed_places_are_reported(tmp_path):
    made = book(tmp_path, {"id": "t", "kind": "working-pressure", "pipe": "copper-L", "temperatures": ["40 C", "90 C"]})
    rows = [[cell.text for cell in (*row.stub, *row.cells)] for row in made.tables["t"].layouts[0].grid.rows]
    assert audited(made.spec, pasted(["\t\t\tAnnealed\t\tDrawn"], rows))["findings"] == []
    wrong = audited(made.spec, pasted(["\t\t\tDrawn\t\tAnnealed"], rows))["findings"]
    assert [each["text"] for each in wrong] == ["Drawn", "Annealed"]


def test_a_column_that_is_left_out_makes_no_heading_wrong(tmp_path):
    by_model = {"kind": "line-size", "evaporating": "5 C", "lines": "suction", "loads": ["7 kW", "12 kW", "18 kW"]}
    made = book(tmp_path, TABLE | by_model | {"lengths": ["10 m", "20 m", "30 m", "32 m"], "sizes": "1/2 to 1-1/8"})
    rows = [[row.stub[0].text, *(cell.text for cell in row.cells[:3])] for row in made.tables["t"].layouts[0].grid.rows]
    assert audited(made.spec, pasted(["Length, m\t10\t20\t30"], rows))["findings"] == []
    assert len(audited(made.spec, pasted(["Length, m\t10\t20\t32"], rows))["findings"]) == 1


def test_a_wrong_maximum_factor_is_reported(tmp_path):
    made = book(tmp_path, TABLE | {"lines": "suction"})
    rows = [[cell.text for cell in (*row.stub, *row.cells)] for row in made.tables["t"].layouts[0].grid.rows]
    right, rows[2][-1] = rows[2][-1], "9.99"
    found = audited(made.spec, "\n".join(map("\t".join, rows)))
    assert [(each["text"], each["computed"]) for each in found["findings"]] == [("9.99", float(right))]


def test_a_column_that_only_stands_in_the_place_of_the_maximum_factors_is_not_passed_over(tmp_path):
    made = book(tmp_path, TABLE | {"lines": "suction"})
    rows = [[cell.text for cell in (*row.stub, *row.cells)] for row in made.tables["t"].layouts[0].grid.rows]
    found = audited(made.spec, "\n".join("\t".join([*row[:-1], "77.7"]) for row in rows))
    assert [(each["scope"], each["text"], each["cells"]) for each in found["findings"]] == [("column", "77.7", 4)]


@pytest.mark.parametrize("copy", ["layout", "raw"])
def test_a_capacity_page_of_release_1_2_is_still_read(copy):
    folder = ROOT / "tests" / "format-1-of-1.2" / "printed"
    spec = tablegen.load(folder / "quickstart.yaml")
    report = audit_file(spec, folder / f"quickstart-{copy}.txt", "capacity", tolerance=0)
    (table,) = report.tables
    assert report.clean and len(table.matches.readings) == len(tablegen.compute(spec).tables["capacity"].frame)


def test_a_row_that_is_wrapped_after_a_mark_is_read_whole(tmp_path):
    made = book(tmp_path, TABLE | {"sizes": "3/4 to 1-3/8"})
    layout = made.tables["t"].layouts[0]
    rows = [[cell.text + "†\n" * cell.shaded for cell in (*row.stub, *row.cells)] for row in layout.grid.rows]
    right, rows[2][-2] = rows[2][-2], "356†\n"
    found = audited(made.spec, "\n".join(" ".join(row).replace("\n ", "\n").strip() for row in rows))
    assert (found["cells"], found["unmatched"]) == (results_in(layout), [])
    assert [each["text"] for each in found["findings"]] == ["356†"] != [right]


def test_rows_are_matched_by_their_keys_however_close_those_are(tmp_path):
    spec = book(
        tmp_path, {"kind": "room-area", "refrigerant": "R-32", "heights": "0.6 m", "charges": "2.2 to 2.3 kg step 0.02"}
    ).spec
    (finding,) = audited(spec, "charge_kg,min_area_m2\n2.30,29.44")["findings"]
    assert finding["where"] == "height 0.6 m, charge 2.3 kg"
    assert audited(spec, "Charge (kg),Area (m2)\n2.20,41.5\n2.22,42.3\n2.24,43.1\n2.30,45.4")["cells"] == 4


def test_the_tolerance_applies_to_the_matching(tmp_path):
    """A maker's figures are 8 % high, and so are nearer to those of other columns than to their own."""
    keys = TABLE | {"kind": "riser", "lines": "discharge", "evaporating": "-5 C"}
    made = book(tmp_path, keys | {"across": {"discharge_superheat": ["40 K", "50 K", "60 K"]}})
    rows = [
        [row.stub[0].text, *(f"{1.08 * cell.value:.4g}" for cell in row.cells)]
        for row in made.tables["t"].layouts[0].grid.rows
    ]
    content = pasted(["Discharge superheat, K\t40\t50\t60"], rows).encode()
    assert audit_file(made.spec, Path("copy"), tolerance=0.1, content=content).clean
    assert [each["scope"] for each in audited(made.spec, content.decode())["findings"]] == ["table"]


@pytest.mark.parametrize(
    ("heads", "wrong"),
    [
        (["Model\tSuction 25 ft\tSuction 100 ft\tLiquid 25 ft\tLiquid 100 ft"], []),
        (["Model\tSuction 7.6 m\tSuction 30 m\tLiquid 7.6 m\tLiquid 30 m"], []),
        (["\tLiquid\t\tSuction", "Model\t25\t100\t25\t100"], ["B1", "D1"]),
        (["\tSuction\t\tLiquid", "Model\t50\t200\t50\t200"], ["B2", "C2", "D2", "E2"]),
        (["\tSuction\t\tLiquid", "Model\t25 m\t100 ft\t25 ft\t100 ft"], ["B2"]),
    ],
)
def test_a_makers_headings_over_sizes_with_inch_marks(tmp_path, heads, wrong):
    keys = {"kind": "line-size", "evaporating": "5 C", "lines": ["suction", "liquid"], "lengths": ["25 ft", "100 ft"]}
    keys |= {
        "models": {"AC 24": "2 tons", "AC 36": "3 tons", "AC 60": "5 tons"},
        "sizes": "3/8 to 7/8",
        "subcooling": "5 K",
    }
    made = book(tmp_path, TABLE | keys, units="IP")
    sizes = made.tables["t"].frame.pivot(index="model", columns=["line", "length_ft"], values="size")
    found = audited(
        made.spec, pasted(heads, [[model, *(f'{each}"' for each in row)] for model, row in sizes.iterrows()])
    )
    assert ([each["place"] for each in found["findings"]], found["unmatched"], found["cells"]) == (wrong, [], 12)


def test_a_long_name_that_is_wrapped_in_a_pdf(tmp_path):
    models = {"A-LONG-MODEL-NAME-4TWR6036N1000A": {"load": "9 kW", "evaporating": "0 C"}, "B": "18 kW"}
    keys = TABLE | {"kind": "line-size", "evaporating": "5 C", "models": models, "lengths": "10 to 60 m step 10"}
    made = book(tmp_path, keys | {"sizes": "3/8 to 1-1/8"}, second_units="IP")
    found = errata.as_dict(audit_file(made.spec, tablegen.publish(made, tmp_path, "pdf")[0]))
    assert (found["cells"], found["findings"], found["unmatched"]) == (results_in(made.tables["t"].layouts[0]), [], [])
