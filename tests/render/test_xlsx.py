import openpyxl
import pytest

import tablegen
from tests.helpers import ECONOMICS, SMALL, book
from tests.render.office import convert, named, recalculated

SUCTION = {
    "table": "wide",
    "line": "Suction line",
    "pipe": "Type L copper",
    "evaporating": -10,
    "load": 20,
    "length": 5,
}
CASES = [
    SUCTION,
    SUCTION | {"condensing": 47, "allowed": 0.05},
    SUCTION
    | {"line": "discharge", "pipe": ("Steel, customary schedules"), "evaporating": -30, "load": 150, "condensing": 28},
    SUCTION | {"line": "Liquid line", "load": 900, "length": 3, "allowed": 0.02},
    SUCTION | {"table": "optimum", "pipe": None, "evaporating": 5, "load": 30, "condensing": 35},
]
FAULTS = [
    (SUCTION | {"evaporating": 7}, "no such line"),
    (SUCTION | {"load": "x"}, "greater than zero"),
    (SUCTION | {"condensing": 90}, "too far"),
    (SUCTION | {"load": 1e6}, "large enough"),
]


def python_answer(made, case):
    optimum, line = case["table"] == "optimum", case["line"].split()[0].lower()
    sizing = tablegen.size_line(
        refrigerant="R-134a" if optimum else "R-448A",
        line=line,
        pipe="steel" if "Steel" in str(case["pipe"]) else "copper-L",
        load=f"{case['load']} kW",
        length=f"{case['length']} m",
        evaporating=f"{case['evaporating']} C",
        condensing=f"{case.get('condensing', 40)} C",
        limit=f"{case['allowed']} K" if "allowed" in case else None,
        economics=ECONOMICS if optimum else None,
        design_pressure={"high": "1 bar(g)"},
        temper="drawn",
    )
    return made.words.size(sizing.recommended), sizing.chosen.dt_k


def test_the_calculator_recalculated_in_libreoffice(published, tmp_path):
    made, folder = published
    cases = CASES + [case for case, _ in FAULTS]
    done = recalculated(openpyxl.load_workbook(folder / "book.xlsx"), cases, tmp_path)
    answers = [[named(each, f"out_{name}").value for name in ("size", "drop", "message")] for each in done]
    for case, (size, drop, _) in zip(CASES, answers, strict=False):
        expected_size, expected_drop = python_answer(made, case)
        assert size == expected_size
        assert drop == pytest.approx(expected_drop, rel=0.005)
    assert "heavier wall" in answers[3][2]
    assert all(
        not size and words in message
        for (_, words), (size, _, message) in zip(FAULTS, answers[len(CASES) :], strict=True)
    )


def test_sheets(published):
    made, folder = published
    workbook = openpyxl.load_workbook(folder / "book.xlsx")
    assert workbook.sheetnames == [
        "Contents",
        "Calculator",
        "wide",
        "wide a",
        "optimum a",
        "optimum b",
        "own",
        "own a",
        "Data",
        "Factors",
        "Assumptions",
        "Curves",
    ]
    links = {cell.hyperlink.location for row in workbook["Contents"].iter_rows() for cell in row if cell.hyperlink}
    assert links == {f"'{name}'!A1" for name in workbook.sheetnames[1:-1]}
    sheet = workbook["wide"]
    assert (sheet.freeze_panes, sheet.print_title_rows, sheet.page_setup.orientation) == ("E8", "$1:$7", "landscape")
    assert (sheet["A9"].value, sheet["A9"].data_type, sheet["E9"].data_type) == ("⅜", "s", "n")
    assert workbook["Data"].auto_filter.ref.endswith(str(1 + sum(len(table.frame) for table in made.tables.values())))


def test_sheet_names_stay_legal_and_distinct(tmp_path):
    ids = ["x" * 40 + "1", "X" * 40 + "2", "Contents", "History"]
    tablegen.publish(book(tmp_path, *(SMALL | {"id": each, "lines": "liquid"} for each in ids)), tmp_path, "xlsx")
    assert openpyxl.load_workbook(tmp_path / "book.xlsx").sheetnames[2:6] == [
        "x" * 31,
        "X" * 27 + " (2)",
        "Contents (2)",
        "History (2)",
    ]


def test_formulas_carry_the_values_that_libreoffice_finds(published, tmp_path):
    path = published[1] / "book.xlsx"
    openpyxl.load_workbook(path).save(tmp_path / "bare.xlsx")  # which drops the values
    (done,) = convert([tmp_path / "bare.xlsx"], "xlsx", tmp_path / "done")
    ours, theirs = (
        [
            cell.value or None
            for row in openpyxl.load_workbook(each, data_only=True)["Calculator"]["A1:S40"]
            for cell in row
        ]
        for each in (path, done)
    )
    assert ours == [pytest.approx(each) if isinstance(each, float) else each for each in theirs]
    assert {"pass", "fail: pressure drop"} <= set(ours)
