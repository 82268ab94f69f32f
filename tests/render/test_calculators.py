"""Neither calculator picks a smaller size than `size`, over seeded random duties."""

import random

import openpyxl
import pytest

import tablegen
from tablegen.publishing.edition import edition_of
from tests.helpers import CAPACITY, ECONOMICS, REAL_PLANT, book
from tests.render.office import named, recalculated

EVAPORATING = (-40, -10, 5)
TABLES = {
    "plain": {"kind": "capacity", "refrigerant": "R-404A", "pipe": "copper-L", "subcooling": "3 K"},
    "cheapest": {"kind": "optimum", "refrigerant": "R-134a", "pipe": "copper-L", "economics": ECONOMICS},
    "real": {"kind": "optimum", "refrigerant": "R-290", "pipe": "copper-K", "economics": REAL_PLANT},
    "ammonia": {"kind": "capacity", "refrigerant": "ammonia", "pipe": "steel"},
    "subcooler": {"kind": "capacity", "refrigerant": "R-448A", "pipe": "copper-K", "liquid_temperature": "10 C"},
}


@pytest.fixture(scope="module")
def published(tmp_path_factory):
    folder = tmp_path_factory.mktemp("calculators")
    sweep = {"condensing": "40 C", "evaporating": [f"{each} C" for each in EVAPORATING]}
    made = book(folder, *(keys | sweep | {"id": name} for name, keys in TABLES.items()))
    tablegen.publish(made, folder, ["html", "xlsx"])
    return made, folder


def duties(count):
    draw = random.Random(11)
    return [
        {
            "table": draw.choice(list(TABLES)),
            "line": draw.choice(["suction", "suction", "discharge", "liquid"]),
            "evaporating": draw.choice([-40, *EVAPORATING]),
            "load": round(10 ** draw.uniform(0, 2.3), 1),
            "length": round(10 ** draw.uniform(0.3, 2.2)),
            "condensing": draw.choice([40, round(draw.uniform(22, 52), 1)]),
        }
        for _ in range(count)
    ]


def steps_above_size(made, duty, picked):
    keys = {key: value for key, value in TABLES[duty["table"]].items() if key != "kind"}
    units = {"evaporating": "C", "load": "kW", "length": "m", "condensing": "C"}
    sizing = tablegen.size_line(
        **keys, line=duty["line"], **{key: f"{duty[key]} {unit}" for key, unit in units.items()}
    )
    if not picked:
        return 0 if sizing.recommended is None else 1
    assert sizing.recommended, duty
    labels = [made.words.size(each.size) for each in sizing.candidates]
    assert sizing.candidates[labels.index(picked)].ok, duty
    return labels.index(picked) - labels.index(made.words.size(sizing.recommended))


def test_the_page(browser, published):
    made, folder = published
    page = browser.new_page()
    page.goto((folder / "book.html").as_uri())
    script = """duty => {
        const lookups = data.tables.filter((_, index) => sections[index].dataset.id === duty.table).flat();
        const ofTheLine = lookups.filter(each => each.line.toLowerCase().startsWith(duty.line));
        const found = pick(ofTheLine.find(each => each.evaporating === duty.evaporating), duty);
        return found.problem || found.fails ? "" : found.size.label;
    }"""
    steps = [steps_above_size(made, duty, page.evaluate(script, duty)) for duty in duties(280)]
    assert set(steps) <= {0, 1} and steps.count(0) >= 0.95 * len(steps)


def test_the_workbook(published, tmp_path):
    made, folder = published
    cases = duties(16)
    for duty, done in zip(
        cases, recalculated(openpyxl.load_workbook(folder / "book.xlsx"), cases, tmp_path), strict=True
    ):
        barred = made.words("calculator.fails") in (named(done, "out_message").value or "")
        assert steps_above_size(made, duty, "" if barred else named(done, "out_size").value) in (0, 1)


def lookups(folder, **keys):
    return [lookup for layout in edition_of(book(folder, CAPACITY | keys)).layouts for lookup in layout.lookups]


@pytest.mark.parametrize(
    "keys", [{"heating": {"evaporating": "-10 C", "condensing": "50 C"}}, {"subcooling": "0 K"}], ids=str
)
def test_a_liquid_line_that_a_calculator_cannot_size_is_left_out(tmp_path, keys):
    assert {each.line for each in lookups(tmp_path, **keys)} == {"Suction line", "Discharge line"}


@pytest.mark.parametrize(
    ("line", "condensing", "keys"),
    [
        ("discharge", 53.5, {"condensing": "53.5 C"}),
        ("defrost", 60, {"condensing": "40 C", "defrost": {"flow": 2, "condensing": "20 C"}}),
    ],
)
def test_a_calculator_bars_a_tube_that_the_pressure_in_operation_rules_out(tmp_path, line, condensing, keys):
    keys = keys | {"refrigerant": "R-410A", "evaporating": "0 C"}
    (lookup,) = lookups(tmp_path, **keys, lines=line, sizes="7/8")
    assert lookup.remarks[lookup.condensing.index(condensing)][0].fails
    duty = {"pipe": "copper-L", "size": "7/8", "load": "50 kW", "length": "30 m", "condensing": f"{condensing} C"}
    assert "is rated for" in tablegen.size_line(**keys | duty, line=line).reason
