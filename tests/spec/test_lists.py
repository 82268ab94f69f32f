"""Pipe and price lists in CSV and XLSX."""

import datetime

import openpyxl
import pytest

import tablegen
from tests.helpers import CAPACITY, ECONOMICS, OPTIMUM, book, plant, problems, refusal, verdicts, write

SIZES = [("7/8", 0.0222, 0.0012, 8.5), ("1-1/8", 0.0286, 0.0013, 1234.5)]


def own_pipe(folder, name):
    path = write(
        folder / "spec.yaml",
        {"pipes": {"own": {"material": "copper", "sizes": name}}, "tables": [CAPACITY | {"pipe": "own"}]},
    )
    return path, lambda: [
        (size.label, round(size.outside, 9), round(size.wall, 9), size.price)
        for size in tablegen.load(path).tables[0].pipe[0].sizes
    ]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("size,outside (mm),wall (mm),price (EUR/m)\n7/8,22.2,1.2,8.50\n1-1/8,28.6,1.3,1234.50\n", "utf-8"),
        ('Size,OD mm,Wall_mm,Price per m\r\n7/8,22.2,1.2,$8.50\r\n1-1/8,28.6,1.3,"$1,234.50"\r\n', "utf-8-sig"),
        (
            (
                "Our range, 2027;;;;\n\n;SIZE;Outside diameter [mm];Wall [mm];Price "
                "[€/m]\n;7/8;22,2;1,2;8,50 €\n;;;;\n;1-1/8;28,6;1,3;1.234,50 €\n"
            ),
            "cp1252",
        ),
        (
            ("size\toutside\twall\tprice\n7/8\t22.2 mm\t1.2 mm\t8.5 /m\n1-1/8\t28.6 mm\t1.3 mm\t1\u00a0234.5 /m\n"),
            "utf-16",
        ),
        (
            ("sep=;\nboyut;dış çap (mm);et kalınlığı (mm);fiyat (TL/m)\n7/8;22,2;1,2;8,5\n1-1/8;28,6;1,3;1234,5\n"),
            "cp1254",
        ),
    ],
)
def test_csv_as_people_save_it(tmp_path, text, encoding, logged):
    (tmp_path / "tubes.csv").write_bytes(text.encode(encoding))
    assert own_pipe(tmp_path, "tubes.csv")[1]() == SIZES


def test_xlsx_with_a_title_and_sizes_made_dates(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Our range"],
        [],
        [None, "size", "outside (mm)", "wall (mm)", "price (/m)"],
        [None, datetime.date(2026, 7, 8), 22.2, 1.2, 8.5],
        [None, datetime.date(2008, 1, 1), 28.6, 1.3, 1234.5],
    ):
        book.active.append(row)
    book.save(tmp_path / "tubes.xlsx")
    assert own_pipe(tmp_path, "tubes.xlsx")[1]() == SIZES


@pytest.mark.parametrize(
    ("rows", "line", "mend"),
    [
        ("size,outside,wall\na,22,1\n", 2, "put the unit in the heading"),
        ("size;outside (mm);wall (mm);price (/m)\na;22;1;1.234\n", 2, "thousands or decimals"),
        ("size,outside (mm),wall (mm)\na,22,1\nb,22,12\n", 3, "leaves no bore"),
        ("size,outside (mm),wall (mm)\na,22,1,5\n", 2, "more cells than the heading"),
        ("size,outside (mm),wall (mm)\na,22,1\nb,28,1\nTotal,50,2\n", 4, "row of totals"),
        ("a,22,1\n", 1, "no heading row"),
    ],
)
def test_a_faulty_list_names_its_own_line(tmp_path, rows, line, mend):
    write(tmp_path / "tubes.csv", rows)
    (found,) = problems(own_pipe(tmp_path, "tubes.csv")[0])
    assert (found.line, str(found.file)) == (line, str(tmp_path / "tubes.csv"))
    assert mend in found.message


def test_a_price_for_a_size_that_does_not_exist(tmp_path):
    write(tmp_path / "prices.csv", "size,price (/m)\n7/8,9\n1,12\n")
    path = write(
        tmp_path / "spec.yaml",
        {"tables": [OPTIMUM | {"economics": ECONOMICS | {"pipe_cost": {"prices": "prices.csv"}}}]},
    )
    assert "prices.csv:3: `1` is a plumber's nominal size" in str(problems(path)[0])


def test_a_smaller_tube_among_outside_diameters_is_no_plumbers_size(tmp_path, logged):
    write(tmp_path / "prices.csv", "size,price (/m)\n1/4,3\n3/8,4\n7/8,9\n1-1/8,12\n")
    table = OPTIMUM | {"economics": ECONOMICS | {"pipe_cost": {"prices": "prices.csv"}}}
    assert set(book(tmp_path, table).tables["optimum-R-134a"].frame["size"]) == {"3/8", "7/8", "1-1/8"}
    assert "prices.csv:2: copper-L has no size `1/4`, so its price is left out" in logged.text


@pytest.mark.parametrize(
    ("rows", "doubt"),
    [
        ("OD (mm),Wall (mm),Bore (mm)\n12,1,11", "leaves a wall of 0.5 mm, but it is rated for the stated 1 mm"),
        ("size,OD (mm),Wall (mm)\n22 x 1,22,1.5", "`22 x 1` is computed as 22 × 1.5 mm"),
        ("size,OD (mm),Wall (mm)\n28 x 1.5,22.8,1.5", "`28 x 1.5` is computed as 22.8 × 1.5 mm"),
        ("size,OD (in),Wall (in)\n7/8 x 0.045,0.875,0.065", "is computed as 22.2"),
        ("size,OD (mm),Wall (mm),Bore (mm)\n22 x 1.2,22.2,1.24,19.7", None),
        ("size,OD (in),Wall (in),ID\n3/4 x .045,0.875,0.045,1", None),
        ("size,OD (in),Wall (in)\n1.125 x 0.05,1.125,0.05", None),
    ],
)
def test_a_tube_that_contradicts_itself(tmp_path, logged, rows, doubt):
    write(tmp_path / "tubes.csv", rows)
    own_pipe(tmp_path, "tubes.csv")[1]()
    assert "tubes.csv:2: " in logged.text and doubt in logged.text if doubt else not logged.text


@pytest.mark.parametrize(
    ("headings", "cells", "rating", "doubted", "warning"),
    [
        ("Rated pressure at 20 °C", "70 bar", 7000, [False, True, True], ""),
        ("Rated pressure at 20 °C (bar)", "70", 7000, [False, True, True], ""),
        ("Rated pressure (psi) at 300 °F", "1000", 6894.757, [False, False, False], ""),
        ("Rating @ 120°C bar(a)", "70", 6898.675, [False, False, True], ""),
        ("Rated pressure at 20 °C,Rated pressure at 120 °C", "70 bar,45 bar", 4500, [False, False, True], "lowest"),
        ("Working pressure hard (bar),Working pressure annealed (bar)", "90,50", 5000, [False, False, True], "lowest"),
        ("Max. operating pressure (bar),Rated at (°C)", "25,65", 2500, [False, True, True], ""),
        ("Working pressure at room temperature (bar)", "25", 2500, [False, True, True], ""),
        ("Working pressure at ambient (bar)", "25", 2500, [False, True, True], ""),
        ("PS (bar)", "25", 2500, [False, False, True], ""),
        ("Rated internal working pressure (bar),Notes", "25,at 20 °C only", 2500, [False, False, True], "not applied"),
        ("MAWP (bar)", '25\n"* Multiply by 0.7 at 100 °C"', 2500, [False, False, True], ":3: `* Multiply"),
        ("Working pressure hard (bar)", "90", 9000, [False, False, True], "any temper and joint"),
    ],
)
def test_a_rating_keeps_its_condition(tmp_path, logged, headings, cells, rating, doubted, warning):
    write(tmp_path / "tubes.csv", f"OD (mm),Wall (mm),{headings}\n22,1,{cells}")
    keys = {"id": "a", "kind": "working-pressure", "pipe": "own", "temperatures": ["20 C", "120 C", "140 C"]}
    pipes = {"own": {"material": "copper", "sizes": "tubes.csv"}}
    frame = book(tmp_path, keys, pipes=pipes).tables["a"].frame
    assert list(frame["working_pressure_kpa_gauge"]) == pytest.approx([rating] * 3)
    assert ["listing" in status for status in frame["status"]] == doubted
    assert warning in logged.text and bool(logged.text) == bool(warning)


@pytest.mark.parametrize(("stated", "verdict"), [({}, "pass"), ({"rated_at": "20 C"}, "warn")])
def test_a_line_warmer_than_its_listing(tmp_path, stated, verdict):
    tube = {"outside": "22 mm", "wall": "1 mm"}
    pipes = {"own": {"material": "copper", "sizes": [tube | {"rated_pressure": "70 bar(g)"} | stated]}}
    (line,) = plant(tmp_path, {"line": "liquid", "pipe": "own"}, pipes=pipes).lines
    assert verdicts(line.candidates[0], "rating") == [verdict]
    pipes["own"]["sizes"] = [tube | {"rated_at": "20 C"}]
    assert "needs a `rated_pressure`" in str(refusal(tmp_path, CAPACITY, pipes=pipes))


@pytest.mark.parametrize(
    ("heading", "cell", "warning"),
    [
        ("Rated pressure (bar)", "n/a", "tubes.csv:2: has no rated pressure, so it is rated by the formula"),
        ("Betriebsdruck (bar)", "25", "the formula rates each size"),
        ("Pressure rating (bar) test", "90", "ignored"),
    ],
)
def test_a_rating_that_is_not_used_is_named(tmp_path, logged, heading, cell, warning):
    write(tmp_path / "tubes.csv", f"OD (mm),Wall (mm),{heading}\n22,1,{cell}")
    (size,) = tablegen.load(own_pipe(tmp_path, "tubes.csv")[0]).tables[0].pipe[0].sizes
    assert size.rated_pressure is None and warning in logged.text


def test_a_merged_cell_holds_for_each_of_its_rows(tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["OD (mm)", "Wall (mm)", "Working pressure (bar)"], [15, 1, 25], [18], [22, 1.5], [28, 2, 30]):
        workbook.active.append(row)
    for cells in ("B2:B3", "C2:C4"):
        workbook.active.merge_cells(cells)
    workbook.save(tmp_path / "tubes.xlsx")
    sizes = tablegen.load(own_pipe(tmp_path, "tubes.xlsx")[0]).tables[0].pipe[0].sizes
    assert [1e3 * each.wall for each in sizes] == pytest.approx([1, 1, 1.5, 2])
    assert [each.rated_pressure - 101325 for each in sizes] == pytest.approx([25e5, 25e5, 25e5, 30e5])


@pytest.mark.parametrize(
    ("rows", "doubted"),
    [
        ("OD (mm),Wall (mm),PN\n22,1.5,25", True),
        ("OD (mm),Wall (mm),MAWP (bar),Betriebsdruck (bar)\n22,1.5,60,25", True),
        ("OD (mm),Wall (mm),MAWP (bar),Max. temperature (°C)\n22,1.5,60,65", True),
        ("OD (mm),Wall (mm),Rated at (°C)\n22,1.5,65", True),
        ("Ratings at 20 °C\nOD (mm),Wall (mm),MAWP (bar)\n22,1.5,60", True),
        ("OD (mm),Wall (mm),MWP (bar),Remarks\n22,1.5,60,Water only", True),
        ("OD (mm),Wall (mm),MWP (bar)\n22,1.5,60\nMultiply by 0.7 for hot gas", True),
        ("EN 12735-1 R290\nOD (mm),Wall (mm),MWP (bar)\n22,1.5,60", True),
        ("OD (mm),Wall (mm),MAWP hard (bar)\n22,1.5,60", True),
        ("OD (mm),Wall (mm),MAWP (bar),Burst pressure (bar),Colour,PN\n22,1.5,60,300,red,", False),
    ],
)
def test_a_rating_is_not_passed_while_its_list_says_more_than_was_read(tmp_path, logged, rows, doubted):
    write(tmp_path / "tubes.csv", rows)
    pipes = {"own": {"material": "copper", "sizes": "tubes.csv"}}
    (line,) = plant(tmp_path, {"line": "liquid", "pipe": "own", "subcooling": "5 K"}, pipes=pipes).lines
    assert verdicts(line.chosen, "rating") == ["unchecked" if doubted else "pass"]
    assert ("is not confirmed" in line.reason) == doubted
    computed = book(tmp_path, CAPACITY | {"pipe": "own"}, {"kind": "working-pressure", "pipe": "own"}, pipes=pipes)
    for table in computed.tables.values():
        assert table.frame.status.str.contains("rating not checked").any() == doubted


def test_temperatures_in_a_row_under_a_rating(tmp_path, logged):
    write(tmp_path / "tubes.csv", "OD (mm),Wall (mm),Rated pressure (bar),,\n,,20 °C,100 °C,150 °C\n22,1,60,28,22")
    (size,) = tablegen.load(own_pipe(tmp_path, "tubes.csv")[0]).tables[0].pipe[0].sizes
    assert (size.rated_pressure - 101325, size.rated_at) == pytest.approx((22e5, 423.15))
    assert "the lowest of each row" in logged.text


@pytest.mark.parametrize("where", ["name", "comment", "other sheet", "title"])
@pytest.mark.parametrize(("text", "doubted"), [("Hard temper at 20 °C", True), ("Nur Wasser", False)])
def test_text_anywhere_in_a_rated_workbook_is_named(tmp_path, logged, where, text, doubted):
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    for row in ([text if where == "title" else None], ["OD (mm)", "Wall (mm)", "Working pressure (bar)"], [22, 1, 48]):
        sheet.append(row)
    if where == "name":
        sheet.title = text
    elif where == "comment":
        sheet["C2"].comment = openpyxl.comments.Comment(text, "")
    elif where == "other sheet":
        workbook.create_sheet().append([text])
    workbook.save(tmp_path / "tubes.xlsx")
    (size,) = tablegen.load(own_pipe(tmp_path, "tubes.xlsx")[0]).tables[0].pipe[0].sizes
    assert size.rating_in_doubt == doubted
    assert (f"`{text}` is not" in logged.text) == (doubted or where != "name")


def test_a_unit_in_a_heading_that_is_not_known_is_named(tmp_path, logged):
    write(tmp_path / "tubes.csv", "OD (mm),Wall (mm),Working pressure (kg/cm3)\n22,1,48")
    with pytest.raises(tablegen.InputError, match="correct its unit, `kg/cm3`, in the heading"):
        own_pipe(tmp_path, "tubes.csv")[1]()
