"""Ordinary jobs in Chromium, from an empty folder and with the controls alone."""

import io
import re
import shutil
import zipfile

import openpyxl
import pytest
from PIL import Image
from playwright.sync_api import expect

import tablegen
from tests.helpers import ECONOMICS, EXAMPLES, LINE, SMALL, SPECS, pdf_pages, size, write
from tests.web.browsing import (
    BOOK,
    SHARED,
    add,
    downloaded,
    drop,
    field,
    follow,
    paste,
    press,
    saved,
    show_part,
    unfold,
)


def test_a_capacity_table(page, folder):
    follow(page, "Make a book of tables")
    preview = page.locator("#preview")
    expect(preview).to_contain_text("Line capacities for R-32")
    assert page.locator("#list-refrigerants option[value='R-454B'], #list-sizes option[value='1-1/8']").count() == 2
    field(page, "Refrigerant 1").fill("R-134a")
    paste(field(page, "Evaporating temperature 1"), "-20 °C\t-5 °C\t5 °C\r\n")
    press(page, "Remove Evaporating temperature 2")
    field(page, "How to give Sizes").select_option("A range")
    field(page, "Sizes, From").fill("1/2")
    field(page, "Sizes, To").fill("7/8")
    field(page, "Condensing temperature").fill("50")
    expect(page.locator("[data-field$=condensing] .remark")).to_contain_text("Condensing temperature: 50 has no unit")
    expect(preview.locator("table")).to_have_count(0)
    field(page, "Condensing temperature").press_sequentially(" °C", delay=60)
    page.get_by_role("group", name="Lines").get_by_label("suction", exact=True).check()
    expect(preview).to_contain_text("Condensing at 50")
    expect(preview).not_to_contain_text("Discharge line")
    (table,) = tablegen.compute(tablegen.load(saved(page, folder, "tables.yaml"))).tables.values()
    assert (set(table.frame.evaporating_c), set(table.frame["size"])) == ({-20, 5}, {"1/2", "5/8", "3/4", "7/8"})
    assert "capacities for R-134a" in "".join(pdf_pages(downloaded(page)))
    field(page, "Format").select_option("csv")
    assert len(zipfile.ZipFile(downloaded(page)).read(f"tables/{table.id}.csv").splitlines()) == 9


def test_a_catalog_of_a_makers_own_tube(page, folder, tmp_path):
    page.goto("/publish?open=:blank")
    show_part(page, BOOK)
    unfold(page, "Your own pipes and blends", "Publisher and house style", "Publisher")
    press(page, "Add to Your own pipes")
    field(page, "Your own pipes 1, Name").fill("Acme")
    field(page, "Your own pipes 1, Material").select_option("copper")
    tubes = "OD (mm)\tWall (mm)\tPart number\tColour\tPrice (/m)\n12\t1\tA12\tred\t9\n22\t1.5\tA22\tred\t21\n"
    paste(field(page, "Your own pipes 1, Sizes 1, Outside diameter"), tubes)
    expect(page.locator("#status")).to_contain_text("were left out: “Colour”")
    field(page, "Colour").fill('"#9a4a1c"')
    Image.new("RGB", (40, 20), "navy").save(logo := tmp_path / "logo.png")
    page.get_by_label("Choose a file for Logo").set_input_files(logo)
    expect(field(page, "Logo")).to_have_value("logo.png")
    page.get_by_label("Choose a file for Logo").set_input_files(write(tmp_path / "broken.png", "no picture"))
    expect(page.locator("#status")).to_contain_text("broken.png was not used")
    show_part(page, SHARED)
    expect(page.locator("#list-pipes option").first).to_have_attribute("value", "Acme")
    field(page, "Pipe 1").fill("Acme")
    expect(page.locator("#preview")).to_contain_text("A22")
    path = saved(page, folder, "tables.yaml")
    settings = tablegen.load(path).settings
    assert (settings.publisher.colour, settings.publisher.logo.name) == ("#9a4a1c", "logo.png")
    assert "      - {outside: 22 mm, wall: 1.5 mm, price: 21 /m, part: A22}\n" in path.read_text(encoding="utf-8")
    assert not (folder / "broken.png").exists()


def test_pasted_tubes_keep_nothing_of_the_rows_that_they_replace(page, folder):
    page.goto("/publish?open=:catalog")
    show_part(page, BOOK)
    unfold(page, "Your own pipes and blends")
    first = "Your own pipes 1, Sizes 1"
    paste(field(page, f"{first}, Outside diameter"), "OD (mm)\tID (mm)\tPrice (EUR/m)\n12\t11\t2\n15\t14\t3\n")
    expect(page.locator("#status")).to_contain_text("replaced 5 earlier rows")
    expect(field(page, f"{first}, Wall thickness")).to_have_value("0.5 mm")
    paste(field(page, f"{first}, Outside diameter"), "Part No\tOD (mm)\tWall (mm)\nA-10\t10\t0.8\nA-12\t12\t0.9\n")
    expect(field(page, f"{first}, Wall thickness")).to_have_value("0.8 mm")  # until then a user cannot paste again
    paste(field(page, f"{first}, Price"), "2 /m\n3 /m\n")
    expect(page.locator("#preview")).to_contain_text("A-12")
    text = saved(page, folder, "catalog.yaml").read_text(encoding="utf-8")
    assert "{outside: 12 mm, wall: 0.9 mm, price: 3 /m, part: A-12}" in text and "EX-" not in text


def test_inch_tubes_keep_their_names_and_their_prices_are_used(page):
    page.goto("/publish?open=:blank")
    show_part(page, BOOK)
    unfold(page, "Your own pipes and blends")
    press(page, "Add to Your own pipes")
    field(page, "Your own pipes 1, Name").fill("Acme")
    field(page, "Your own pipes 1, Material").select_option("copper")
    tubes = "OD (in)\tWall in\tPrice ($/ft)\n1/2\t0.035\t$1.85\n7/8\t0.045\t$5.40\n"
    paste(field(page, "Your own pipes 1, Sizes 1, Outside diameter"), tubes)
    add(page, "Economic optimum sizes")
    field(page, "Pipe 1").fill("Acme")
    expect(page.locator("#remarks")).to_contain_text("the prices of Acme are not used")
    field(page, "Price by mass").fill("")
    field(page, "Price by mass").press("Enter")
    expect(page.locator("#remarks")).to_be_empty()
    expect(page.locator("#preview")).to_contain_text(
        re.compile(r"listed in .*½ = 6\.0696")
    )  # 1.85 a foot, by the metre


@pytest.mark.parametrize(
    "text",
    [
        "Model\tHP\tCooling capacity (Btu/h)\tMin %\nA\t2\t24,000\t50\n",
        "Model\tHP\tBTUH\tMinimum load (%)\nA\t2\t24000\t50\n",
        "Model\tHP\tCapacity Btu/h\tMin\nA\t2\t24000\t50 %\n",
        "Model\tHP\tCapacity\tMin load\n\t\t(tons)\t%\nA\t2\t2\t50\n",
    ],
    ids=["brackets", "unit alone", "no brackets", "row of units"],
)
def test_models_are_pasted_with_the_headings_that_makers_use(page, folder, text):
    page.goto("/publish?open=:blank")
    add(page, "Line sizes by model and length")
    paste(field(page, "Models 1, Model"), text)
    expect(page.locator("#status")).to_contain_text("“Loads” was replaced")
    expect(page.locator("#status")).to_contain_text("were left out: “HP”")
    ((name, model),) = tablegen.load(saved(page, folder, "tables.yaml")).tables[1].models.items()
    assert (name, model.load, model.min_load.value) == ("A", pytest.approx(7033.7, abs=0.1), 0.5)


def test_undo_takes_back_one_change_of_kind(page):
    page.goto("/publish?open=:blank")
    for kind, shown in (("Refrigerant charge", "charge"), ("Condenser drains", "Condenser drain")):
        field(page, "Kind of table").focus()
        field(page, "Kind of table").select_option(label=kind)
        expect(page.locator("#preview")).to_contain_text(shown)
    press(page, "Undo")
    expect(field(page, "Kind of table")).to_have_value("charge")


def test_a_makers_guide_from_pasted_models(page, folder):
    page.goto("/publish?open=:blank")
    add(page, "Line sizes by model and length")
    expect(page.locator("#status")).to_contain_text("These start with example values")
    paste(field(page, "Models 1, Model"), "Model\tCapacity (kW)\n24\t7\n18\t5.3\n")
    expect(page.locator("#status")).to_contain_text("“Loads” was replaced by “Models”")
    expect(field(page, "Loads 1")).to_have_value("")
    press(page, "Add to Models")
    field(page, "Models 3, Load").fill("9 kW")
    expect(page.locator("[data-field$=models] .remark")).to_contain_text("a row without a name")
    field(page, "Models 3, Model").fill("30")
    field(page, "Models 3, Load").fill("9")
    expect(field(page, "Models 3, Load")).to_have_attribute("aria-invalid", "true")
    field(page, "Models 3, Load").fill("9 kW")
    expect(page.locator("#preview table").first).to_be_visible()
    models = tablegen.load(saved(page, folder, "tables.yaml")).tables[1].models
    assert [(name, each.load) for name, each in models.items()] == [("24", 7000), ("18", 5300), ("30", 9000)]


def test_an_optimum_table_with_a_price_list(page, folder, tmp_path):
    page.goto("/publish?open=:blank")
    add(page, "Economic optimum sizes")
    expect(page.locator("#preview")).to_contain_text("ptimum")
    chooser = page.get_by_label("Choose a file for Price list")
    chooser.set_input_files(write(tmp_path / "people.csv", "name,town\nAda,London\n"))
    expect(page.locator("#status")).to_contain_text("people.csv was not used")
    expect(field(page, "Price by mass")).to_have_value("20 /kg")
    chooser.set_input_files(write(tmp_path / "prices.csv", "size,price per m\n1/2,10\n5/8,14\n3/4,18\n7/8,22\n"))
    expect(field(page, "Price by mass")).to_have_value("")
    expect(page.locator("#preview .grid").first.locator(".row")).to_have_count(4)
    write(folder / "prices.csv", "size,price per m\n1/2,10\n5/8,14\n3/4,18\n")
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(page.locator("#preview .grid").first.locator(".row")).to_have_count(3)


def test_a_chapter_that_quotes_its_table(page, folder):
    page.goto("/publish?open=:blank")
    show_part(page, "Chapter text")
    press(page, "Start a chapter")
    prose, preview = field(page, "Chapter text"), page.locator("#preview")
    expect(field(page, "Table to insert")).to_have_value(re.compile("capacity"))
    prose.press_sequentially("By ")
    press(page, "Insert its number")
    prose.press_sequentially(", it carries ")
    press(page, "Quote a cell")
    field(page, "Size").select_option("7/8")
    field(page, "Evaporating temperature").select_option("0 °C")
    press(page, "Insert this cell")
    press(page, "Insert table")
    expect(preview).to_contain_text(re.compile(r"By Table 1, it carries 18\.1\s+kW"))
    assert not list(folder.iterdir())
    field(page, "Format").select_option("html")
    assert "it carries" in downloaded(page).read_text(encoding="utf-8")
    page.reload()
    show_part(page, "Chapter text")
    saved(page, folder, "tables.yaml")
    assert "{{table " in (folder / "tables.md").read_text(encoding="utf-8")


def test_size_a_line(page):
    follow(page, "Size one line")
    labels = {"evaporating": "Evaporating temperature", "condensing": "Condensing temperature"}
    for key in (key for key in LINE if key != "line"):
        field(page, labels.get(key, key.capitalize())).fill(LINE[key])
    field(page, "Design practice").select_option("")
    field(page, "Fittings 1, Fitting").fill("elbow-90-long")
    field(page, "Fittings 1, Count").fill("6")
    field(page, "Accessories 1, Accessory").fill("drier")
    field(page, "Accessories 1, Pressure drop").fill("2 kPa")
    route = {"fittings": {"elbow-90-long": 6}, "accessories": {"drier": "2 kPa"}}
    expect(page.locator(".choice p")).to_contain_text(size(**route).reason.partition(". ")[0])
    unfold(page, "Prices and running time", "Pipe cost")
    prices = {
        "Price of electricity": "electricity",
        "Full-load hours a year": "hours",
        "Life": "life",
        "Interest": "interest",
    }
    for label, key in prices.items():
        field(page, label).fill(ECONOMICS[key])
    expect(page.locator("#remarks")).to_contain_text("lacks pipe cost")
    assert not re.search(r"[{}_]|economics:", page.inner_text("#remarks"))
    field(page, "Price by mass").fill("20 /kg")
    priced = size(economics=ECONOMICS, **route)
    expect(page.locator(".choice p")).to_have_text(priced.reason)
    assert "token" not in page.url

    kept = page.context.new_page()
    kept.goto(f"data:text/html,<a href='{page.url.replace('%', '%25')}'>my line</a>")  # a link from another site
    follow(kept, "my line")
    expect(kept.locator(".choice p")).to_have_text(priced.reason)
    expect(field(kept, "Accessories 1, Accessory")).to_have_value("drier")
    assert f"size {priced.recommended}" in "".join(pdf_pages(downloaded(kept, "Download PDF")))
    field(kept, "Kind of line").select_option("drain")
    expect(kept.locator("#remarks")).to_contain_text("Length: does not apply to this kind of line")
    field(kept, "Kind of line").select_option("suction")
    expect(field(kept, "Length")).to_have_value("30 m")


def test_size_a_plant_from_a_dropped_schedule(page):
    follow(page, "Size one line")
    expect(field(page, "Load")).to_be_visible()
    drop(page, {"store.csv": "Circuit,Load (kW),Evap (°C),Run (m),Riser (m)\nA1,9,-8,30,4\nA2,6,-6,40,4\n"})
    expect(page.locator("#status")).to_contain_text("Check the refrigerant")
    expect(page.locator("#preview")).to_contain_text("A2 liquid")
    expect(page.locator("#remarks")).to_contain_text("the branches have no fittings")
    field(page, "Fittings 1, Fitting").fill("elbow-90-long")
    expect(page.locator("#remarks")).to_be_empty()
    add(page, "Discharge", "line")
    expect(page.locator("#preview")).to_contain_text("discharge: size")
    field(page, "Format").select_option("xlsx")
    workbook = openpyxl.load_workbook(io.BytesIO(downloaded(page).read_bytes()))
    assert "A1 suction" in [cell for row in workbook["Summary"].values for cell in row]


def test_size_a_plant_row_by_row(page, folder):
    follow(page, "Size a whole plant")
    paste(field(page, "Evaporators 1, Name"), "dairy\t9 kW\t-8 °C\nmeat\t6 kW\t-10 °C")
    unfold(page, "Operating cases")
    paste(field(page, "Operating cases 1, Case"), "winter\t80 %\t25 °C")
    add(page, "Suction", "line")
    field(page, "Name").fill("header")
    add(page, "Suction", "line")
    field(page, "Evaporators served 1").fill("meat")
    unfold(page, "Route and connections")
    field(page, "Flows into 1").fill("header")
    press(page, "Add to Runs in series")
    field(page, "Runs in series 1, Length").fill("20 m")
    press(page, "More of Runs in series 1")
    field(page, "Runs in series 1, Fittings 1, Fitting").fill("ball-valve")
    expect(page.locator("#preview")).to_contain_text("1 × ball-valve")
    header, branch = tablegen.size_plant(saved(page, folder, "rack.yaml")).lines
    assert (branch.into, header.assumptions["Load"], branch.deciding_case) == (("header",), "15 kW", "design")


def test_audit_a_dropped_table(page, folder):
    shutil.copy(SPECS / "richards-si.yaml", folder)
    write(folder / "a.yaml", {"tables": [SMALL]})
    write(folder / "a-plant.yaml", {"lines": [LINE]})
    page.reload()
    expect(page.get_by_role("link", name="a-plant.yaml")).to_have_attribute("href", "/size/plant?open=a-plant.yaml")
    follow(page, "Check a printed table")
    expect(field(page, "Book that describes it").locator("option")).to_have_text(["a.yaml", "richards-si.yaml"])
    field(page, "Book that describes it").select_option("richards-si.yaml")
    field(page, "Table").select_option("C9.8M")
    printed = (EXAMPLES / "printed.csv").read_text(encoding="utf-8")
    drop(page, {"p.csv": printed, "q.csv": printed})
    expect(page.locator("#status")).to_contain_text("You dropped 2 files, and none was read")
    drop(page, {"p.csv": printed})
    expect(page.locator("#answer .strong")).to_have_text(["3.60a", "288.00a"])
    for leave_and_return in (lambda: follow(page, "Audit"), page.go_back):
        follow(page, "Size")
        page.wait_for_url("/size")
        leave_and_return()
        expect(page.locator("#answer .strong")).to_have_count(2)
        expect(field(page, "Table")).to_have_value("C9.8M")
    field(page, "Tolerance").fill("5 %")
    page.get_by_role("button", name="Audit", exact=True).click(click_count=3)
    expect(page.locator("#answer .strong")).to_have_count(2)
    expect(page.locator("#status")).to_be_empty()
    errata = openpyxl.load_workbook(io.BytesIO(downloaded(page, "Download workbook").read_bytes()))
    assert "swapped digits: probably 3.06" in [cell for row in errata["Findings"].values for cell in row]
    field(page, "Tolerance").fill("60 %")
    assert page.locator("#answer .strong").count() == 0
    expect(page.locator("#answer")).to_contain_text("Single cells off: 0")


def test_audit_our_own_table_from_the_clipboard(page, folder):
    page.goto("/publish?open=:starter")
    expect(page.locator("#preview table").first).to_be_visible()
    saved(page, folder, "starter.yaml")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.locator("#preview section").first.evaluate("node => getSelection().selectAllChildren(node)")
    page.keyboard.press("Control+c")
    follow(page, "Audit")
    field(page, "Table").select_option("capacity")
    field(page, "Paste a printed table here").press("Control+v")
    expect(page.locator("#answer")).to_contain_text(
        "Single cells off: 0. Rows, columns or tables off: 0. Wrong headings: 0. Not read or matched: 0"
    )


def pick(page, name, option):
    field(page, name).select_option(label=option)


def test_a_wrong_guess_of_pasted_models_is_mended_with_a_pick_list(page, folder):
    page.goto("/publish?open=:blank")
    add(page, "Line sizes by model and length")
    paste(field(page, "Models 1, Model"), "Model\tCooling capacity (kW)\tMaximum\nA\t2.5\t3200\nB\t3.5\t4000\n")
    expect(field(page, "Models, column B")).to_have_value("load")
    expect(field(page, "Models 2, Load")).to_have_value("3.5 kW")
    pick(page, "Models, column C", "Load")
    expect(page.locator(".listed:visible")).to_contain_text("3200 has no unit")
    expect(field(page, "Models 1, Load")).to_have_value("")
    pick(page, "Models, unit of column C", "W")
    expect(field(page, "Models 2, Load")).to_have_value("4000 W")
    models = tablegen.load(saved(page, folder, "tables.yaml")).tables[1].models
    assert {name: each.load for name, each in models.items()} == {"A": 3200, "B": 4000}
    field(page, "Models 2, Load").fill("5 kW")
    expect(page.locator(".listed:visible")).to_have_count(0)


def test_the_columns_of_a_dropped_schedule_are_settled_in_the_form(page, folder, logged):
    page.goto("/size/plant")
    expect(field(page, "Schedule of circuits")).to_be_visible()
    drop(page, {"store.csv": "Circuit,Load (kW),Evap (°C),Run (m),Drop (m),Duty B\nA1,9,-8,30,4,7\n"})
    expect(page.locator("#remarks")).to_contain_text("does not say which way the lines run")
    expect(page.locator("#remarks")).not_to_contain_text("{")
    press(page, "Read “Drop (m)” as the liquid lift")
    expect(page.locator("#preview")).to_contain_text("A1 liquid")
    pick(page, "Schedule of circuits, column F", "Load")
    press(page, "Read “Duty B” as the load, in kW")
    expect(field(page, "Schedule of circuits, column B")).to_have_value("")
    suction, _ = tablegen.size_plant(saved(page, folder, "rack.yaml")).lines
    assert (suction.assumptions["Load"], suction.assumptions["Rise"]) == ("7 kW", "-4 m")
    page.reload()
    show_part(page, "The plant: circuits, cases and prices")
    expect(field(page, "Schedule of circuits, unit of column F")).to_have_value("kW")
