"""A printed figure knows its place in the CSV, and a row or a column knows its key."""

import math

import numpy as np
import pytest

from tablegen.audit import errata
from tablegen.audit.compare import audit_file
from tablegen.input.files import plain_spaces
from tablegen.physics.masks import Masks
from tablegen.tables.common.draft import FAILURES
from tablegen.tables.common.result import Result, key, printed
from tablegen.units import PLAIN
from tests.helpers import CAPACITY, OPTIMUM, book, write
from tests.tables.test_across import KINDS

# At 55 °C the larger copper tubes are too weak for R-410A, and no cycle evaporates at 60 °C.
HARD = {"refrigerant": "R-410A", "condensing": "55 C", "evaporating": ["0 C", "60 C"], "sizes": "1/2 to 1-3/8"}
TABLES = [keys | {"kind": kind} for kind, keys in KINDS.items()] + [
    {"kind": "fittings"},
    {"kind": "coolant"},
    {"kind": "working-pressure", "pipe": ["copper-L", "steel-40"], "sizes": {"copper-L": "7/8", "steel-40": 2}},
    CAPACITY | HARD,
    OPTIMUM | HARD | {"compare": "0.04 K/m"},
    CAPACITY | HARD | {"across": {"subcooling": ["0 K", "9 K"], "superheat": ["0 K", "9 K"]}},
    KINDS["capacity-loss"] | HARD | {"kind": "capacity-loss", "min_velocity": "5 m/s"},
]


@pytest.mark.parametrize("keys", TABLES, ids=lambda keys: keys["kind"])
def test_each_figure_is_that_of_its_source_and_a_shaded_one_fails_there(tmp_path, keys):
    table = book(tmp_path, keys | {"id": "t"}).tables["t"]
    with_a_source = 0
    for layout in table.layouts:
        grid = layout.grid
        assert len({row.key for row in grid.rows}) == len(grid.rows)
        assert len({column.key for column in grid.columns}) == len(grid.columns)
        for row in grid.rows:
            for column, cell in zip(grid.columns, row.cells, strict=True):
                if cell.source is None:
                    continue
                with_a_source += 1
                record = table.frame.iloc[cell.source.row]
                names = {name: value for name, value in (*row.key, *column.key) if isinstance(value, str)}
                assert all(record[name] == value for name, value in names.items() if name in record)
                if cell.value is not None:
                    last_digit = max(10.0**-cell.decimals, 0.05 * abs(cell.value))
                    factor = 1000 if cell.source.column == "rate_kg_per_m" else 1  # which is printed in g/m
                    assert math.isclose(cell.value, factor * record[cell.source.column], abs_tol=last_digit)
                if cell.shaded:
                    assert table.result.conditions[cell.source.row] & FAILURES
    assert with_a_source


def test_keys_that_fit_several_rows_find_none():
    fields = {"size": key([["a"], ["b"]]), "line": key(["x", "y"]), "load": printed(np.eye(2), PLAIN)}
    result = Result(fields, Masks({}, (2, 2)))
    assert result.row_at({"size": "b", "line": "y"}) == 3
    with pytest.raises(KeyError):
        result.row_at({"size": "b"})


def test_the_errata_keep_every_row_of_a_model(tmp_path):
    keys = KINDS["capacity-loss"] | {"kind": "capacity-loss", "id": "t", "sizes": "5/8 to 1-1/8"}
    made = book(tmp_path, keys)
    rows = [[cell.text for cell in (*row.stub, *row.cells)] for row in made.tables["t"].layouts[0].grid.rows]
    rows[0][-1] = "99.9"
    report = audit_file(made.spec, write(tmp_path / "printed.csv", "\n".join(map(",".join, rows))))
    marked = errata.edition(report, made.spec).layouts[-1].grid
    assert [[cell.text for cell in row.cells] for row in marked.rows] == [list(map(plain_spaces, row)) for row in rows]
    assert errata.as_dict(report)["findings"][0]["where"] == "load 9 kW, 5/8, 0 °C, length 40 m"
    assert marked.rows[0].cells[-1].marks == "a"


def test_a_calculator_does_not_send_gas_that_is_too_hot_to_a_heavier_wall(tmp_path):
    keys = CAPACITY | {"id": "t", "refrigerant": "R-717", "pipe": "steel", "sizes": "2", "lines": "discharge"}
    (lookup,) = book(tmp_path, keys | {"evaporating": "-50 C"}).tables["t"].layouts[0].make_lookups()
    texts = {remark.text for remarks in lookup.remarks for remark in remarks if remark.fails}
    assert texts and all("too hot" in text and "heavier wall" not in text for text in texts)


def test_the_audit_says_why_a_printed_figure_should_be_a_dash(tmp_path):
    keys = KINDS["liquid-length"] | {"kind": "liquid-length", "id": "t", "evaporating": "0 C", "sizes": "3/8 to 5/8"}
    made = book(tmp_path, keys | {"lifts": ["0 m", "3 m", "40 m"]})
    rows = [[cell.text for cell in (*row.stub, *row.cells)] for row in made.tables["t"].layouts[0].grid.rows]
    rows[-1][-1] = "95"
    report = audit_file(made.spec, write(tmp_path / "printed.csv", "\n".join(map(",".join, rows))))
    assert [each["cause"] for each in errata.as_dict(report)["findings"]] == ["no such value exists (flashes)"]
