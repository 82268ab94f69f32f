"""Change any one input or sentence, and the report names it."""

import copy
import os
import random
import re
from contextlib import suppress

import pytest

import tablegen
from tablegen.editions import report
from tablegen.editions.compare import compare_folders
from tablegen.publishing.book import table_models
from tests.audit.planting import VARIANTS, spec_of_every_kind
from tests.helpers import SMALL, write

SEED = int(os.environ.get("TABLEGEN_SEED", "1"))
CHANGES_PER_KIND = int(os.environ.get("TABLEGEN_CHANGES", "2"))
NUMBER = re.compile(r"^-?\d+(\.\d+)?(?= |$)")
NOT_IN_THE_STARTER = {
    "superheat": "7 K", "subcooling": "9 K", "title": "Another title", "notes": "Braze under nitrogen.", "digits": 4,
    "min_load": "40 %", "friction": "churchill", "temper": "drawn", "margin": 1.5, "glide": "mid-point",
}  # fmt: skip


def compared(folder, spec, name):
    made = tablegen.compute(tablegen.load(write(folder / "book.yaml", spec)))
    tablegen.publish(made, folder / name, "csv")
    return made


def numbers_in(keys, path=()):
    if isinstance(keys, dict | list):
        for name, value in keys.items() if isinstance(keys, dict) else enumerate(keys):
            yield from numbers_in(value, (*path, name))
    elif NUMBER.match(keys) and path[0] != "sizes":
        yield path


def with_one_change(table, path, rng):
    table = copy.deepcopy(table)
    *blocks, name = path
    holder = table
    for block in blocks:
        holder = holder[block]
    if blocks or name in table:
        holder[name] = NUMBER.sub(lambda found: f"{float(found[0]) * rng.uniform(0.8, 0.95) or 2:.4g}", holder[name])
    else:
        table[name] = NOT_IN_THE_STARTER[name]
    return table


def printed_figures(made):
    (table,) = made.tables.values()
    return [[cell.text for row in layout.grid.rows for cell in row.cells] for layout in table.layouts]


@pytest.mark.slow
@pytest.mark.parametrize("kind", table_models())
def test_one_input(tmp_path, logged, kind):
    rng = random.Random(f"{SEED} {kind}")
    specs = (spec_of_every_kind(tmp_path, variant) for variant in rng.sample(list(VARIANTS), len(VARIANTS)))
    spec, table = next((spec, each) for spec in specs for each in spec["tables"] if each["kind"] == kind)
    table["id"] = "t"
    old = compared(tmp_path, spec | {"tables": [table]}, "old")
    paths = [*numbers_in(table), *((name,) for name in NOT_IN_THE_STARTER if name not in table)]
    tried = 0
    for path in rng.sample(paths, len(paths)):
        new = None
        with suppress(tablegen.InputError):  # the kind has no such key, or the value is out of its range
            new = compared(tmp_path, spec | {"tables": [with_one_change(table, path, rng)]}, "new")
        if not new or new.spec.tables[0].model_dump() == old.spec.tables[0].model_dump():
            continue
        changes = compare_folders(tmp_path / "old", tmp_path / "new")
        assert changes.any, path
        assert path[0].replace("_", " ") in " ".join(each.key for each in changes.assumptions).replace("_", " "), path
        first_line = report.as_text(changes).partition("\n")[0]
        assert "->" in first_line or "added" in first_line, (path, first_line)
        pages = changes.tables[0].pages
        for page, was, now in zip(pages, printed_figures(old), printed_figures(new), strict=False):
            assert was == now or page.differences, path
        assert "none" not in {each.cause for page in pages for each in page.differences}, path
        if (tried := tried + 1) == CHANGES_PER_KIND:
            break
    assert tried


CHAPTER = """# Pressure test 1

Test the low side at 400 psig. Hold it for 24 hours! See Table {{ref small}}.

- Purge with 2 bar of nitrogen.
- A 7/8 line carries {{cell small size=7/8 evaporating=5 °C}} at 100 % load.

| Joint | Torque |
|---|---|
| Flare | 18 N m |

$$x = 3 y$$

{{table small}}

> Wait 30 minutes.
"""


@pytest.mark.parametrize("number", ["1", "400", "24", "2", "100", "18", "3", "30"])
def test_one_sentence(tmp_path, number):
    other = str(random.Random(f"{SEED} {number}").randrange(500, 900))
    for name, text in (("old", CHAPTER), ("new", re.sub(rf"(?<= ){number}\b", other, CHAPTER, count=1))):
        write(tmp_path / "text.md", text)
        compared(tmp_path, {"text": "text.md", "tables": [SMALL]}, name)
    changes = compare_folders(tmp_path / "old", tmp_path / "new")
    (sentence,) = changes.text
    assert changes.any and not changes.files
    assert sentence.new == re.sub(rf"(?<= ){number}(?![\d.])", other, sentence.old, count=1)
    assert other in report.as_text(changes)
