"""A table under our own caption and title is held to our page."""

from pathlib import Path

import pytest

from tablegen.audit import errata
from tablegen.audit.compare import audit_file
from tablegen.document.words import for_terminal
from tests.audit.planting import printed_as
from tests.helpers import book, write

TABLE = {"id": "t", "kind": "capacity", "refrigerant": "R-32", "pipe": "copper-L", "condensing": "45 C"}
TABLE |= {"evaporating": ["-10 C", "0 C", "10 C"], "sizes": "1/2 to 1-5/8", "lines": "suction"}
BY_MODEL = TABLE | {"kind": "line-size", "evaporating": "5 C", "lengths": ["10 m", "20 m", "40 m"]}
BY_MODEL["models"] = {"A": {"load": "5 kW", "max_length": "20 m"}, "B": "9 kW", "C": "18 kW", "D": "30 kW"}


def proof(folder, table=TABLE, **settings):
    made = book(folder, table, **settings)
    layout = made.tables["t"].layouts[0]
    caption, *lines = printed_as("markdown", layout, made.words).decode().split("\n")
    return made, [caption, layout.subtitle, *lines]


def audited(made, lines):
    return audit_file(made.spec, Path("proof.md"), content="\n".join(lines).encode())


def causes(report):
    found = errata.as_dict(report)
    return [each["cause"] for each in found["findings"]] + [each["reason"] for each in found["unmatched"]]


def test_a_missing_row(tmp_path):
    made, lines = proof(tmp_path)
    assert audited(made, lines).clean
    assert causes(audited(made, [*lines[:-2], lines[-1]])) == ["the row for copper-L 1-3/8 is missing above this one"]
    assert causes(audited(made, lines[:-1])) == ["the row for copper-L 1-5/8 is missing below this one"]
    excerpt = audited(made, lines[:-3])
    assert excerpt.clean and "Table 1 is an excerpt" in excerpt.assumed[0]


def test_an_unread_cell_does_not_hide_a_missing_row(tmp_path):
    made, lines = proof(tmp_path)
    figure = made.tables["t"].layouts[0].grid.rows[-1].cells[0].text
    found = causes(audited(made, [*lines[:-2], lines[-1].replace(figure, "1O.l", 1)]))
    assert len(found) == 2 and "1-3/8 is missing" in found[0]


def test_a_dash_for_a_size_and_a_size_for_a_dash(tmp_path):
    made, lines = proof(tmp_path, BY_MODEL)
    first = next(line for line in lines if line.startswith("| A "))
    size = made.tables["t"].layouts[0].grid.rows[0].cells[0].text
    changed = "7/8".join(first.rsplit("—", 1))
    (cause,) = causes(audited(made, [changed if line == first else line for line in lines]))
    assert cause.startswith("no such value exists")
    blanked = [line.replace(size, "—", 1) if line == first else line for line in lines]
    assert causes(audited(made, blanked)) == [f"it is a dash, where our page has {for_terminal(size)}"]


@pytest.mark.parametrize(
    ("table", "old", "new", "cause"),
    [
        (BY_MODEL, "Evaporating at 5", "Evaporating at 7", "it has `7` where our page has `5`"),
        (BY_MODEL, "Equivalent length", "Actual length", "our page has no such heading"),
        (TABLE | {"units": "IP", "suction": {"limit": "2 F/100 ft"}}, "F/100", "F/50", "our page has no such heading"),
    ],
)
def test_another_word_or_number_in_a_heading(tmp_path, table, old, new, cause):
    made, lines = proof(tmp_path, table)
    (found,) = causes(audited(made, [line.replace(old, new) for line in lines]))
    assert found.startswith(cause)


def test_a_small_slip_among_exact_figures_is_listed(tmp_path):
    made, lines = proof(tmp_path)
    cell = made.tables["t"].layouts[0].grid.rows[-1].cells[0]
    slip = f"{1.03 * cell.value:.{cell.decimals}f}"
    report = audited(made, [*lines[:-1], lines[-1].replace(cell.text, slip, 1)])
    assert report.clean and f"printed {slip}, where our page has {cell.text}" in errata.as_text(report)
    assert not errata.as_dict(audited(made, lines))["near_misses"]


def test_thousands_are_read_as_the_book_writes_its_decimals(tmp_path):
    made = book(tmp_path, TABLE | {"evaporating": "40 F"}, units="IP", print_units={"load": "Btu/h"})
    rows = [f'{row.stub[0].text},"{row.cells[0].value:,.0f}"' for row in made.tables["t"].layouts[0].grid.rows]
    report = audit_file(made.spec, write(tmp_path / "typed.csv", "\n".join(["Size,40 °F", *rows])))
    assert report.clean and errata.as_dict(report)["cells"] == len(rows)
