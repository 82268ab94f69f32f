import csv
import datetime
import random

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tablegen
from benchmarks import agreement
from benchmarks.validate import as_audit_rows
from tablegen.audit import errata
from tablegen.audit.compare import audit_file, parse_tolerance
from tests.audit.planting import results_in
from tests.helpers import CAPACITY, ECONOMICS, OPTIMUM, REFERENCE, SPECS, book, table, write

SUCTION = CAPACITY | {"id": "a", "lines": "suction", "evaporating": {"from": "-30 C", "to": "10 C", "step": "10 K"}}
PRINTED = agreement.read(REFERENCE / "capacity.csv")


def save(path, rows, **dialect):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file, **dialect).writerows(rows)
    return path


def grid(frame, column="capacity_kw"):
    cells = frame.pivot(index="size", columns="evaporating_c", values=column).reindex(frame["size"].unique())
    return [
        ["Size", *(f"{each:g} °C" for each in cells.columns)],
        *([size, *(f"{float(f'{v:.3g}'):g}" for v in row)] for size, row in cells.iterrows()),
    ]


def audit(folder, printed, keys=SUCTION, **options):
    path = save(folder / "printed.csv", printed) if isinstance(printed, list) else printed
    return errata.as_dict(audit_file(book(folder, keys).spec, path, **options))


def chapter(folder, name, spec, **options):
    as_audit_rows(PRINTED.query("table == @name")).to_csv(folder / "printed.csv", index=False)
    return errata.as_dict(audit_file(tablegen.load(spec), folder / "printed.csv", name, **options))


@pytest.mark.parametrize(
    ("name", "misprints"),
    [("C9.6M", {14.86: "one wrong digit"}), ("C9.8M", {3.6: "swapped digits", 288: "one wrong digit"})],
)
def test_the_chapters_misprints_and_nothing_else(tmp_path, name, misprints):
    found = chapter(tmp_path, name, SPECS / "richards-si.yaml")
    assert found["cells"] == (PRINTED.table == name).sum() and not found["unmatched"]
    assert {each["printed"]: each["cause"].partition(":")[0] for each in found["findings"]} == misprints


def test_fit_recovers_the_discharge_superheat(tmp_path):
    text = (SPECS / "richards-ip.yaml").read_text(encoding="utf-8").replace("    discharge_superheat: 45 K\n", "")
    (finding,) = chapter(tmp_path, "C9.8", write(tmp_path / "spec.yaml", text), fit=True)["findings"]
    assert (finding["line"], finding["size"], finding["fit"]["assumption"]) == (
        "discharge",
        None,
        ("discharge superheat"),
    )
    assert finding["fit"]["explains"] and finding["fit"]["value"] == pytest.approx(45, abs=2)


def test_ileris_table_8_is_no_liquid_table(tmp_path):
    printed = agreement.read(REFERENCE / "ileri_optimum.csv").query("table == '8'")
    rows = [
        [("Tablo 8. SIVI hattı optimum kapasiteleri (kW)")],
        ["", *(f"{each}°C (3.52 kPa/K)" for each in printed.t_evap.unique())],
    ]
    for size, cells in printed.groupby("size", sort=False):
        rows += [[size.replace("-", " ") + '"', *cells.capacity_kw], ["ΔP", *cells.dp_pa_per_m]]
    found = errata.as_dict(
        audit_file(tablegen.load(SPECS / "ileri.yaml"), save(tmp_path / "t.csv", rows), "table-8", fit=True)
    )
    assert found["cells"] == 70 and len(found["findings"]) == 1
    assert ("This is not a liquid table: its figures are those of a discharge line in copper-K") in found["findings"][
        0
    ]["cause"]


@pytest.mark.parametrize(
    ("keys", "hidden", "assumption", "value"),
    [
        (SUCTION, {"subcooling": "15 K"}, "liquid temperature", 25),
        (SUCTION | {"pipe": "steel-40"}, {"roughness": "0.3 mm"}, "roughness", 0.3),
        (SUCTION | {"pipe": "steel-40"}, {"pipe": "steel-80"}, "wall schedule", "steel-80"),
        (
            SUCTION | {"kind": "optimum", "economics": ECONOMICS},
            {"economics": ECONOMICS | {"hours": "7000 h"}},
            ("hours over efficiency"),
            7000,
        ),
    ],
)
def test_fit_finds_each_assumption(tmp_path, keys, hidden, assumption, value):
    (finding,) = audit(tmp_path, grid(table(**keys | hidden)), keys, fit=True)["findings"]
    assert (finding["fit"]["assumption"], finding["fit"]["explains"]) == (assumption, True)
    assert finding["fit"]["value"] == (value if isinstance(value, str) else pytest.approx(value, rel=0.03))


def test_fit_says_when_nothing_explains(tmp_path):
    frame = table(**SUCTION)
    (finding,) = audit(tmp_path, grid(frame.assign(capacity_kw=3.5 * frame.capacity_kw)), fit=True)["findings"]
    assert finding["scope"] == "table" and "No single assumption explains it" in finding["cause"]


def test_planted_misprints_are_found_with_no_false_alarm(tmp_path):
    chance, clean, spec = random.Random(7), grid(table(**SUCTION)), book(tmp_path, SUCTION).spec
    planted = found = 0
    for _ in range(40):
        rows = [list(row) for row in clean]
        places = chance.sample([(row, column) for row in range(1, 17) for column in range(1, 6)], 6)
        for row, column in places:
            factor = chance.choice([chance.uniform(1.1, 1.3), chance.uniform(0.7, 0.9), chance.uniform(1.3, 12), 0.1])
            rows[row][column] = f"{float(rows[row][column]) * factor:.4f}"
        findings = errata.as_dict(audit_file(spec, save(tmp_path / "printed.csv", rows)))["findings"]
        wanted = {(clean[row][0], -40 + 10 * column) for row, column in places}
        named = {(each["size"], each["evaporating_c"]) for each in findings}
        assert named <= wanted
        planted, found = planted + len(wanted), found + len(named)
    assert found >= 0.99 * planted


def test_likely_causes(tmp_path):
    rows = grid(table(**SUCTION))
    rows[2][1] = f"{10 * float(rows[2][1]):g}"
    rows[6][1:] = rows[7][1:]
    rows[12][2:] = rows[12][1:-1]
    causes = {(each["size"], each["cause"].partition(":")[0]) for each in audit(tmp_path, rows)["findings"]}
    assert causes == {
        (rows[2][0], ("a slipped decimal point")),
        (rows[6][0], "a shifted row"),
        (rows[12][0], "a shifted column"),
    }


def test_a_column_that_is_off_is_reported_once(tmp_path):
    rows = grid(table(**SUCTION))
    for row in rows[1:]:
        row[2] = f"{1.12 * float(row[2]):.4f}"
    (finding,) = audit(tmp_path, rows)["findings"]
    assert (finding["scope"], finding["evaporating_c"], finding["cells"]) == ("column", -20, 16)
    assert not audit(tmp_path, rows, tolerance=parse_tolerance("15"))["findings"]


def test_a_shifted_column(tmp_path):
    (finding,) = audit(
        tmp_path,
        [row if not index else [*row[:2], row[3], *row[3:]] for index, row in enumerate(grid(table(**SUCTION)))],
    )["findings"]
    assert finding["evaporating_c"] == -20 and "shifted column" in finding["cause"]


def test_no_cell_is_dropped_silently(tmp_path):
    rows = [[*row, "7.5"] for row in grid(table(**SUCTION))]
    rows[0][-1], rows[3][0], rows[5][0], rows[8][2], rows[9][2] = "25 °C", "9-1/8", "l/8", "1O.5", "—"
    found = audit(tmp_path, rows)
    assert found["cells"] + len(found["unmatched"]) + found["dashes"] == 16 * 6
    assert {"C9", "G2"} <= {each["place"] for each in found["unmatched"]}
    assert [(each["place"], each["size"]) for each in found["findings"]] == [("A4", "5/8"), ("A6", "7/8")]


def test_a_workbook_as_it_was_printed(tmp_path):
    keys = CAPACITY | {
        "pipe": ["copper-L", "steel"],
        "sizes": {"copper-L": ["1/2", "7/8", "1-3/8", "3-1/8"], "steel": ["1", "2"]},
    }
    frame, workbook = table(**keys), openpyxl.Workbook()
    sheet = workbook.active
    heading = [
        [("Table 3. Suction, discharge and liquid lines")],
        [],
        [None, "Size", "Suction", None, "Discharge", None, "Liquid", None],
        [None, None, -10, 5, "−10", "+5", "V = 0.5 m/s", "Δt = 0.02 K/m"],
    ]
    names = {
        "1/2": datetime.date(2026, 1, 2),
        "7/8": "⅞",
        "1-3/8": datetime.date(2008, 1, 3),
        "3-1/8": '3 1/8"',
        "1": 25,
        "2": "DN50",
    }
    for row in heading:
        sheet.append(row)
    for pipe, cells in frame.groupby("pipe", sort=False):
        sheet.append([None, pipe.replace("-", " ").title()])
        for size, values in cells.groupby("size", sort=False).capacity_kw:
            first, second, *rest = (float(f"{each:.3g}") for each in values.iloc[[0, 1, 2, 3, 5, 7]])
            sheet.append([None, names[size], f"{first:g}*", f"{second:g}ᵃ", *rest])
    for row in (["Notes"], ["Condensing, °C", 30, 50], ["Factor", 1.1, 0.9]):
        sheet.append(row)
    for cells in ("A1:H1", "C3:D3", "E3:F3", "G3:H3", "B3:B4"):
        sheet.merge_cells(cells)
    workbook.save(tmp_path / "printed.xlsx")
    found = audit(tmp_path, tmp_path / "printed.xlsx", keys, tolerance=0)
    assert (found["cells"], found["findings"], found["unmatched"]) == (36, [], [])
    assert len(found["assumed"]) == 2  # the liquid columns name no temperature


def test_other_forms_of_the_same_grid(tmp_path):
    clean, customary = (
        grid(frame := table(**SUCTION)),
        table(**SUCTION | {"units": "IP", "suction": {"limit": "0.04 K/m"}}),
    )
    in_tons = grid(frame.assign(capacity_kw=customary.capacity_tons))
    in_tons[0] = ["Tons", *(f"{each:g} °F" for each in customary.evaporating_f.unique())]
    semicolons = save(tmp_path / "tr.csv", [[cell.replace(".", ",") for cell in row] for row in clean], delimiter=";")
    rows = [
        ["size", "evaporating_f", "capacity_tons"],
        *customary[["size", "evaporating_f", "capacity_tons"]].to_numpy().tolist(),
    ]
    for printed in (in_tons, semicolons, [list(column) for column in zip(*clean, strict=True)], rows):
        found = audit(tmp_path, printed, tolerance=0.001)
        assert (found["cells"], found["findings"], found["unmatched"]) == (80, [], [])


def test_rows_that_name_no_line_are_matched_by_their_figures(tmp_path):
    frame = table(**CAPACITY).query("line == 'discharge'")
    found = audit(
        tmp_path,
        [
            ["size", "evaporating_c", "capacity_kw"],
            *frame[["size", "evaporating_c", "capacity_kw"]].to_numpy().tolist(),
        ],
        CAPACITY,
    )
    assert not found["findings"] and "add a column for line" in found["assumed"][0]


@pytest.mark.parametrize("settings_", [{}, {"units": "IP", "language": "tr"}])
def test_our_own_files_audit_clean(tmp_path, settings_):
    tables = (
        CAPACITY | {"pipe": ["copper-metric", "steel"]},
        OPTIMUM | {"friction": "blasius"},
        CAPACITY | {"kind": "riser"},
        {"kind": "coolant"},
    )
    made = book(tmp_path, *tables, **settings_)
    for path in tablegen.publish(made, tmp_path)[:-1]:
        report = audit_file(made.spec, path, tolerance=0)
        assert report.clean and not report.assumed
        compared = [each for audited in report.tables for each in audited.matches.readings if "Data!" not in each.place]
        if path.suffix != ".csv" and not settings_:
            assert len(compared) == sum(results_in(layout) for each in made.tables.values() for layout in each.layouts)


CELLS = st.sampled_from(
    [
        "",
        "7/8",
        "1-1/8",
        "1⅝",
        "-10",
        "-10 °C",
        "0",
        "3.5",
        "12,5",
        "1,234",
        "—",
        "Suction",
        "Steel",
        "Δp",
        "size",
        "capacity_kw",
        "evaporating_c",
        "table",
        "2008-01-03",
        "1e999",
        "Δt = 0.04",
        "Sch",
        '"',
        "a b",
    ]
)


@pytest.fixture(scope="module")
def fuzzed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fuzz")
    return folder, [
        book(folder, keys, name=keys["kind"]).spec for keys in (SUCTION, OPTIMUM | {"sizes": ["7/8", "1-1/8"]})
    ]


@settings(max_examples=300)
@given(st.lists(st.lists(CELLS, min_size=1, max_size=5), min_size=1, max_size=7), st.booleans())
def test_any_grid_gives_a_report_or_a_message(fuzzed, rows, optimum):
    folder, specs = fuzzed
    try:
        assert errata.as_text(audit_file(specs[optimum], save(folder / "fuzz.csv", rows)))
    except tablegen.InputError as error:
        assert "fuzz.csv" in str(error)


@pytest.mark.parametrize("footer", ["Last updated", "Round up to a proper fraction"])
def test_words_under_the_grid_are_no_size(tmp_path, footer):
    frame = book(tmp_path, SUCTION).tables["a"].frame
    found = audit(tmp_path, [*grid(frame), [footer, "March 2020"]])
    assert (found["cells"], found["findings"], found["unmatched"]) == (len(frame), [], [])
