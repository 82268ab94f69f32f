"""A table across one or two keys holds, side by side, exactly the tables that its cases would be alone."""

import json
import random
from itertools import pairwise

import openpyxl
import pandas as pd
import pytest

import tablegen
from tablegen.document.sentences import Sentence
from tablegen.document.words import Words
from tablegen.publishing.book import table_models
from tablegen.spec.across import AXES, axes_of
from tablegen.spec.book import FORMATS
from tests.helpers import ECONOMICS, INSULATION, REAL_PLANT, book, pdf_pages, problems, refusal, run, size, write

CYCLE = {"refrigerant": "R-134a", "condensing": "40 C", "evaporating": ["-20 C", "0 C"]}
PIPE = {"pipe": "copper-L", "sizes": "7/8 to 1-3/8"}
SUCTION = CYCLE | PIPE | {"lines": "suction", "other_condensing": "45 C"}
KINDS = {
    "capacity": SUCTION,
    "optimum": SUCTION | {"economics": ECONOMICS},
    "riser": SUCTION,
    "charge": CYCLE | PIPE,
    "drain": CYCLE | PIPE,
    "regulator": CYCLE | {"ports": {"small": 3, "large": 9}},
    "flow-rate": CYCLE,
    "liquid-lift": {"refrigerant": "R-134a", "condensing": "40 C"},
    "saturation": {"refrigerant": "R-134a", "temperatures": ["0 C", "20 C"]},
    "design-pressure": {"refrigerant": "R-134a"},
    "coolant-capacity": PIPE | {"fluid": "water", "temperatures": "6 C", "range": "5 K", "economics": ECONOMICS},
    "insulation": PIPE
    | INSULATION
    | {"temperatures": "-10 C", "thicknesses": "10 to 90 mm step 20", "insulation_cost": "900 /m3", "cop": 3}
    | {"economics": ECONOMICS},
    "line-size": CYCLE
    | {"pipe": "copper-L", "loads": ["9 kW", "40 kW"], "lengths": ["20 m", "80 m"], "economics": ECONOMICS},
    "capacity-loss": CYCLE | PIPE | {"loads": "9 kW", "lengths": ["20 m", "40 m"]},
    "liquid-length": CYCLE | {"pipe": "copper-L", "sizes": "3/8", "loads": "9 kW", "lifts": "5 m", "subcooling": "4 K"},
    "added-charge": CYCLE
    | {"pipe": "copper-L", "models": {"A": {"load": "9 kW", "factory_charge": "2 kg"}}}
    | {"lengths": ["10 m", "40 m"], "charged_length": "5 m", "lfl": "0.3 kg/m3"}
    | {"evaporating": "0 C", "economics": ECONOMICS},
    "room-area": {"refrigerant": "R-32", "charges": ["0.5 kg", "3 kg"], "lfl": "0.1 kg/m3"},
    "vent": {"pipe": "steel-40", "sizes": "1 to 2", "set_pressure": "20 bar(g)", "flows": ["0.1 kg/s"]},
}
RANGES = {
    "condensing": (25, 44, "C"), "superheat": (0, 15, "K"), "subcooling": (0, 10, "K"),
    "discharge_superheat": (10, 40, "K"), "intermediate": (5, 20, "C"), "circulation": (2, 6, ""),
    "margin": (1, 1.5, ""), "roughness": (0.002, 0.05, "mm"), "length": (10, 90, "m"), "range": (3, 8, "K"),
    "ambient": (20, 35, "C"), "humidity": (60, 90, "%"), "wind": (1, 5, "m/s"), "emittance": (0.1, 0.9, ""),
    "insulation_cost": (400, 2000, "/m3"), "cold_hours": (2000, 8000, "h"), "electricity": (0.05, 0.4, "/kWh"),
    "hours": (1000, 8000, "h"), "life": (5, 30, "years"), "interest": (2, 10, "%"), "inflation": (1, 3, "%"),
    "capital_recovery": (0.05, 0.2, ""), "maintenance": (1, 5, "%"), "salvage": (5, 30, "%"),
    "per_mass": (10, 50, "/kg"), "per_diameter": (0.5, 3, "/mm/m"), "power_law_price": (100, 500, "/m"),
    "charge_price": (20, 200, "/kg"), "return_gas": (5, 25, "C"), "liquid_temperature": (25, 36, "C"),
}  # fmt: skip
# What else a table needs before it can take the key.
NEEDS = {
    "power_law_price": {"pipe_cost": {"power_law": {"price": "50 /m", "exponent": 1.1}}},
    "charge_price": {"charge": {"price": "60 /kg", "leak": "5 %"}},
}
PAIRS = [(kind, name) for kind, model in table_models().items() for name in axes_of(model)]
CAPACITY = KINDS["capacity"] | {"kind": "capacity", "id": "t"}
OPTIMUM = KINDS["optimum"] | {"kind": "optimum", "id": "t"}
FLUIDS = {"refrigerant": ["R-410A", "R-32", "R-134a"]}
PRICES = {"electricity": ["0.1 /kWh", "0.12 /kWh"], "hours": ["6000 h", "2000 h"]}


def without(keys, *names):
    return {key: value for key, value in keys.items() if key not in names}


def across(folder, keys, values, **top):
    """The other keys stand under `defaults`, where `across` may replace them."""
    table = {"kind": keys["kind"], "id": "t", "across": values}
    return book(folder, table, defaults=without(keys, "kind", "id"), **top)


def with_value(keys, name, value):
    """The keys as a user would write them for one case."""
    economics = keys.get("economics", {})
    if name in ("per_mass", "per_diameter"):
        return keys | {"economics": economics | {"pipe_cost": {name: value}}}
    if name == "power_law_price":
        return keys | {"economics": economics | {"pipe_cost": {"power_law": {"price": value, "exponent": 1.1}}}}
    if name == "charge_price":
        return keys | {"economics": economics | {"charge": {"price": value, "leak": "5 %"}}}
    if name == "liquid_temperature":
        keys = without(keys, "subcooling")
    if name == "capital_recovery":
        economics = without(economics, "life")
    return keys | ({"economics": economics | {name: value}} if AXES[name].is_economic else {name: value})


def printed_columns(layouts):
    """Each column with its own headings and rows, and with the footnotes of its figures in words."""
    found = []
    for layout in layouts:
        notes, rows = dict(layout.footnotes), layout.grid.rows
        for index, column in enumerate(layout.grid.columns):
            cells = {}
            for row in (row for row in rows if row.cells[index].text != "—"):
                cell = row.cells[index]
                marks = ",".join((layout.marks, column.marks, row.stub[0].marks, cell.marks)).split(",")
                cells[tuple(each.text for each in row.stub)] = (
                    cell.text,
                    cell.shaded,
                    {notes[each] for each in marks if each.isalpha()},
                )
            found.append((column.heads, cells))
    return found


def texts_of(note):
    rows = note.grid.rows if note.grid else []
    return [note.text, *(cell.text for row in rows for cell in row.cells)]


def pieces_of(text):
    """The fixed words of a sentence, and its values. A joined note may give the values in a table."""
    if not isinstance(text, Sentence):
        return [text]
    return [*text.wording, *(piece for value in text.values for piece in pieces_of(value))]


@pytest.mark.parametrize("kind, name", PAIRS)
def test_every_column_is_that_of_the_table_built_alone(tmp_path, logged, kind, name):
    chance, keys = random.Random(f"{kind} {name}"), KINDS[kind] | {"kind": kind, "id": "t"}
    if name in NEEDS:
        keys["economics"] = keys["economics"] | NEEDS[name]
    if name == "refrigerant":
        values = chance.sample(["R-134a", "R-32", "R-410A", "R-290", "R-22"], 2)
    else:
        low, high, unit = RANGES[name]
        values = [f"{low + (high - low) * share / 20:.4g} {unit}".strip() for share in chance.sample(range(20), 2)]
    joined = across(tmp_path, keys, {name: values}).tables["t"]
    alone = [book(tmp_path, with_value(keys, name, value)).tables["t"] for value in values]
    expected = pd.concat([each.frame for each in alone], ignore_index=True)
    pd.testing.assert_frame_equal(joined.frame[list(expected)], expected, rtol=1e-9)
    if name == "refrigerant" and "combine" in table_models()[kind].names():
        return
    assert joined.frame[joined.result.keys[0]].nunique() == 2
    ours = printed_columns(joined.layouts)
    for table in alone:
        for heads, cells in printed_columns(table.layouts):
            assert any(own[-len(heads) :] == heads and own_cells == cells for own, own_cells in ours)
        stated = " ".join(text for layout in joined.layouts for note in layout.notes for text in texts_of(note))
        for note in (note for layout in table.layouts for note in layout.notes):
            assert all(piece in stated for piece in pieces_of(note.text)), note.text


def test_two_keys_give_two_levels_and_two_columns_in_the_order_given(tmp_path):
    table = across(tmp_path, OPTIMUM, PRICES, economics={"currency": "EUR"}).tables["t"]
    cases = table.frame[["electricity_per_kwh", "hours_h"]].drop_duplicates().to_numpy().tolist()
    assert cases == [[0.1, 6000], [0.1, 2000], [0.12, 6000], [0.12, 2000]]
    optima, sizes_to_use = table.layouts
    for grid in (optima.grid, sizes_to_use.grid):
        assert grid.levels[:2] == ("Electricity, EUR/kWh", "Full-load hours a year, h")
        assert [span.text for span in grid.spans(1)] == ["6000", "2000"] * 2
    assert optima.title.endswith("by electricity and full-load hours a year")


def test_notes_and_basis_that_differ_name_their_columns(tmp_path):
    layout, _ = across(tmp_path, CAPACITY, FLUIDS).tables["t"].layouts
    assert layout.title == "Suction line capacities for R-410A, R-32 and R-134a"
    (factors,) = (note.grid for note in layout.notes if note.name == "limits")
    assert [row.stub[0].text for row in factors.rows] == [f"Suction ({name})" for name in FLUIDS["refrigerant"]]
    basis = dict(layout.assumptions)
    for name in FLUIDS["refrigerant"]:
        alone = dict(book(tmp_path, CAPACITY | {"refrigerant": name}).tables["t"].layouts[0].assumptions)
        assert f"{alone['Low-side design pressure']} ({name})" in basis["Low-side design pressure"]
        assert basis["Subcooling"] == alone["Subcooling"]


def test_a_value_is_not_found_inside_a_longer_one(tmp_path):
    keys = CAPACITY | {"subcooling": "10 K"}
    basis = dict(across(tmp_path, keys, {"superheat": ["0 K", "10 K"]}).tables["t"].layouts[0].assumptions)
    assert (basis["Subcooling"], basis["Useful superheat"]) == ("10\u00a0K", "0\u00a0K and 10\u00a0K")


def test_a_row_that_one_case_lacks_has_dashes_in_its_columns(tmp_path):
    keys = OPTIMUM | {"sizes": ["1/2", "5/8", "7/8", "1-1/8"], "evaporating": "0 C"}
    prices = ["0.005 /kWh", "0.3 /kWh"]
    joined = across(tmp_path, keys, {"electricity": prices}).tables["t"].layouts[1].grid
    for column, price in enumerate(prices):
        alone = book(tmp_path, with_value(keys, "electricity", price)).tables["t"].layouts[1].grid
        ours, theirs = (
            [(row.stub[0].text, row.cells[index].value) for row in grid.rows if row.cells[index].value]
            for grid, index in ((joined, len(alone.columns) * column), (alone, 0))
        )
        assert ours == theirs


def test_cases_that_share_no_rows_are_printed_in_turn_and_none_is_lost(tmp_path):
    prices = [f"{0.02 * 1.15**step:.4f} /kWh" for step in range(26)]
    keys = OPTIMUM | {"compare": "0.04 K/m", "evaporating": "0 C"}
    layouts = across(tmp_path, keys, {"electricity": prices}).tables["t"].layouts
    assert [each.part for each in layouts[25:]] == ["z", "aa", "ab", "ac"]
    assert layouts[-1].subtitle.startswith(prices[-1].split()[0])


def test_temperatures_may_be_a_range_and_keep_the_kinds_own_column(tmp_path):
    table = across(tmp_path, CAPACITY | {"units": "IP"}, {"Condensing Temperature": "95 to 115 F step 10"}).tables["t"]
    assert table.frame.condensing_f.unique().tolist() == [95, 105, 115]
    assert list(table.frame) == list(book(tmp_path, CAPACITY | {"units": "IP"}).tables["t"].frame)
    assert table.layouts[0].subtitle.startswith("Condensing at 95\u00a0°F, 105\u00a0°F and 115\u00a0°F. ")


@pytest.mark.parametrize(
    "keys, message",
    [
        ({"condensing": ["35 C", "45 C"]}, "write `across: {condensing: [...]}`"),
        ({"kind": "optimum", "economics": ECONOMICS | {"hours": ["10 h", "20 h"]}}, "`across: {hours: [...]}`"),
        ({"across": {"electricity": ["1 /kWh", "2 /kWh"]}}, "has no effect on this kind of table; it can go across"),
        ({"across": {"evaporating": ["1 C", "2 C"]}}, "give its values under `evaporating`"),
        ({"across": {"subcoling": ["1 K", "2 K"]}}, "did you mean `subcooling`?"),
        ({"across": ["superheat"]}, "needs one or two keys"),
        ({"across": {"superheat": ["1 K"], "subcooling": ["1 K"], "margin": [1]}}, "needs one or two keys"),
        ({"across": {"margin": 1.2}}, "needs a list of values"),
        ({"across": {"margin": [1.2, "120 %"]}}, "has the same value twice"),
        (
            {"across": {"superheat": "1 to 9 K step 1", "subcooling": "1 to 9 K step 1"}},
            "81 cases, and the limit is 36",
        ),
        ({"kind": "optimum", "across": {"life": ["9 years"], "capital_recovery": [0.1]}}, "stand for the same thing"),
        ({"charts": "sensitivity"}, "needs an optimum table across several prices or hours"),
        (OPTIMUM | {"charts": "sensitivity", "across": {"maintenance": ["1 %", "2 %"]}}, "needs the load"),
    ],
)
def test_what_cannot_go_across_is_refused_with_the_fix(tmp_path, keys, message):
    assert message in refusal(tmp_path, CAPACITY | keys)


def test_a_key_that_already_takes_a_list_says_so(tmp_path):
    keys = {"kind": "liquid-lift", "refrigerant": "R-22", "across": {"condensing": ["30 C", "40 C"]}}
    assert "already takes a list" in refusal(tmp_path, keys)


def test_an_error_in_one_value_names_its_own_line(tmp_path):
    text = (
        "tables:\n- kind: capacity\n  pipe: copper-L\n  condensing: 40 C\n  evaporating: 0 C\n"
        "  across:\n    refrigerant:\n    - R-32\n    - R-9999\n"
    )
    (problem,) = problems(write(tmp_path / "spec.yaml", text))
    assert problem.line == 9 and "R-9999" in problem.message


def test_a_case_that_cannot_exist_is_named(tmp_path):
    keys = without(CAPACITY, "condensing", "other_condensing") | {"across": {"condensing": ["40 C", "-30 C"]}}
    assert "for condensing −30" in refusal(tmp_path, keys)


def test_the_limit_on_cells_counts_every_case(tmp_path):
    keys = without(CAPACITY, "sizes") | {"pipe": ["copper-L", "steel-40", "steel-80"], "lines": "suction, discharge"}
    keys["evaporating"] = "-40 to 9 C step 0.1"
    tablegen.load(write(tmp_path / "one.yaml", {"tables": [keys]}))
    assert "limit of 1,000,000 cells" in refusal(tmp_path, keys | {"across": {"superheat": "1 to 30 K step 1"}})


def test_a_replaced_key_and_a_key_without_effect_get_warnings(tmp_path, logged):
    book(tmp_path, CAPACITY | {"superheat": "3 K", "across": {"superheat": ["1 K", "9 K"], "margin": [1, 1.5]}})
    first, second = logged.messages
    assert "has no effect, since `across` gives `superheat`" in first
    assert "across.margin: changes no figure" in second


def test_every_format_and_both_languages(tmp_path):
    made = across(tmp_path, CAPACITY, FLUIDS | {"superheat": ["0 K", "7 K"]}, language="tr")
    tablegen.publish(made, tmp_path, FORMATS)
    layout, _ = made.tables["t"].layouts
    last = layout.grid.rows[-1].cells[-2].text
    sheet = openpyxl.load_workbook(tmp_path / "book.xlsx")["t"]
    assert [cell.value for cell in sheet[3] if cell.value] == ["Soğutkan", *FLUIDS["refrigerant"]]
    assert last in " ".join(pdf_pages(tmp_path / "book.pdf")) and last in (tmp_path / "book.html").read_text("utf-8")
    assert last.replace(",", ".") in (tmp_path / "book" / "t.tex").read_text("utf-8")
    assert list(pd.read_csv(tmp_path / "book" / "t.csv"))[:2] == ["superheat_k", "refrigerant"]


def test_a_calculator_has_each_case_with_its_own_columns(tmp_path):
    layout, _ = across(tmp_path, CAPACITY, FLUIDS).tables["t"].layouts
    lookups = layout.make_lookups()
    assert len({(each.line, each.evaporating) for each in lookups}) == 6
    for each in lookups:
        heads = layout.grid.columns[each.columns[0]].heads
        assert (heads[0], each.line) == (each.refrigerant, f"Suction line ({each.refrigerant})")
        assert float(heads[3].replace("−", "-")) == each.evaporating


def test_a_cell_is_quoted_by_its_case(tmp_path):
    quote = "{{cell t size=7/8 evaporating=0C electricity=0.12/kWh hours=2000h}}"
    write(tmp_path / "text.md", f"It carries {quote}.\n")
    tablegen.publish(across(tmp_path, OPTIMUM, PRICES, text="text.md"), tmp_path, "html")
    alone = with_value(with_value(OPTIMUM, "electricity", "0.12 /kWh"), "hours", "2000 h")
    capacity = book(tmp_path, alone, name="alone").tables["t"].frame.query("size == '7/8' and evaporating_c == 0")
    assert f"It carries {Words.of().cell(capacity.capacity_kw.item()).text}" in (tmp_path / "book.html").read_text(
        "utf-8"
    )


def audited(folder, path):
    done = run("audit", folder / "book.yaml", path)
    return done.returncode, done.stdout + done.stderr


@pytest.mark.parametrize("keys, values", [(CAPACITY, FLUIDS), (OPTIMUM, PRICES)])
@pytest.mark.parametrize("file", ["book.xlsx", "book/t.csv", "book.html"])
def test_our_own_files_audit_clean(tmp_path, keys, values, file):
    tablegen.publish(across(tmp_path, keys, values), tmp_path, ["xlsx", "csv", "html"])
    status, said = audited(tmp_path, tmp_path / file)
    assert status == 0 and "fit several cells" not in said, said


def test_audit_finds_a_misprint_in_its_case_and_invents_none(tmp_path):
    layout, _ = across(tmp_path, CAPACITY, FLUIDS).tables["t"].layouts
    rows = [[cell.text for cell in (*row.stub, *row.cells) if not cell.italic] for row in layout.grid.rows]

    def audit(rows):
        return audited(tmp_path, write(tmp_path / "printed.csv", "\n".join(map(",".join, rows))))

    status, said = audit([["Size", "-20", "0"], *([row[0], *row[5:7]] for row in rows)])
    assert status == 0 and "by its figures it is R-32" in said, said
    status, said = audit([[*row[:3], *row[5:], *row[3:5]] for row in rows])
    assert status and "the spec's" in said and "probably" not in said, said
    rows[1][6] = str(10 * float(rows[1][6]))
    for form in (rows, [["Size", *["-20", "0"] * 3], *([row[0].replace("1⅛", "1-1/8"), *row[3:]] for row in rows)]):
        status, said = audit(form)
        assert status == 1 and "18 cells compared" in said and "Single cells off: 1." in said and "R-32" in said, said


def test_our_own_pdf_audits_clean_though_its_notes_list_sizes(tmp_path):
    keys = without(CAPACITY, "lines", "other_condensing") | {"pipe": "copper-EN", "sizes": [22, 28, 35, 54]}
    tablegen.publish(across(tmp_path, keys, {"refrigerant": ["R-404A", "R-410A", "R-32"]}), tmp_path, "pdf")
    status, said = audited(tmp_path, tmp_path / "book.pdf")
    assert status == 0, said


def test_hours_that_replace_a_load_profile_warn_of_the_minimum_load(tmp_path, logged):
    across(tmp_path, OPTIMUM | {"economics": REAL_PLANT}, {"hours": ["2000 h", "4000 h"]})
    assert "the minimum load becomes 100 %" in logged.text


def test_the_example_of_a_liquid_line_ends_with_the_check_for_flashing(tmp_path):
    keys = without(CAPACITY, "sizes") | {"lines": "liquid"}
    example = across(tmp_path, keys, {"subcooling": ["0 K", "5 K"]}).tables["t"].layouts[0].example
    assert "subcooling 0" in example[0].text and "check that your liquid has the subcooling" in example[-1].text


def test_diff_names_the_case_of_a_changed_cell_and_counts_a_new_case(tmp_path):
    tablegen.publish(across(tmp_path, OPTIMUM, {"hours": ["2000 h", "4000 h"]}), tmp_path / "old", "csv")
    changed = with_value(OPTIMUM, "life", "9 years")
    tablegen.publish(across(tmp_path, changed, {"hours": ["2000 h", "4000 h", "3000 h"]}), tmp_path / "new", "csv")
    found = json.loads(run("diff", tmp_path / "old", tmp_path / "new", "--json").stdout)
    assert {each["cell"]["hours_h"] for each in found["cells"]} == {"2000", "4000"}
    assert found["cells_added"] == {"t": 6} and {each["key"] for each in found["assumptions"]} == {
        "across.hours",
        "economics.life",
    }


def test_the_sensitivity_chart_steps_where_size_changes_its_choice(tmp_path):
    keys = without(OPTIMUM, "sizes") | {"charts": "sensitivity", "chart_at": {"load": "20 kW", "evaporating": "0 C"}}
    (figure,) = across(tmp_path, keys, {"electricity": ["0.02 /kWh", "0.9 /kWh"]}).tables["t"].layouts[-1].figures
    (series,), labels = figure.drawing.series, dict(figure.drawing.y.ticks)
    assert len({row for _, row in series.points}) >= 3
    line = CYCLE | {"evaporating": "0 C", "pipe": "copper-L", "load": "20 kW", "length": "30 m", "line": "suction"}
    for before, after in pairwise(series.points):
        for price, row in ((0.99 * before[0], before[1]), (1.01 * after[0], after[1])) if before[1] != after[1] else ():
            chosen = size(**line, economics=ECONOMICS | {"electricity": f"{price:.5f} /kWh"}).recommended
            assert Words.of().size(chosen) == labels[row]


def footnote_letter(layout, opening):
    (letter,) = (mark for mark, text in layout.footnotes if text.startswith(opening))
    return letter


def test_a_letter_on_the_title_of_one_case_moves_to_its_columns(tmp_path):
    """Stopped CO2 warms to about 65 bar, which these tubes do not hold. R-134a reaches only 7 bar."""
    keys = without(CAPACITY, "other_condensing") | {"pipe": "copper-K", "condensing": "-5 C", "evaporating": "-35 C"}
    layout, _ = across(tmp_path, keys, {"refrigerant": ["R-744", "R-134a"]}).tables["t"].layouts
    letter = footnote_letter(layout, "In a stopped plant that warms up")
    marked = {span.text: span.marks for span in layout.grid.spans(0)}
    assert (layout.marks, marked) == ("", {"R-744": letter, "R-134a": ""})


def test_a_letter_on_a_size_of_one_case_moves_to_its_figures(tmp_path):
    """Once it is annealed, this tube still holds the design pressure of R-134a, but not that of R-410A."""
    keys = CAPACITY | {"lines": "discharge", "temper": "drawn", "sizes": "1-1/8"}
    layout, _ = across(tmp_path, keys, {"refrigerant": ["R-410A", "R-134a"]}).tables["t"].layouts
    letter, (row,) = footnote_letter(layout, "Brazing would anneal"), layout.grid.rows
    marked = {(column.heads[0], cell.marks) for column, cell in zip(layout.grid.columns, row.cells, strict=True)}
    assert (row.stub[0].marks, marked) == ("", {("R-410A", letter), ("R-134a", "")})
