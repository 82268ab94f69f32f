"""A spec or plant file that extends another is read as the one file that the rule for merging describes."""

import hashlib
import json

import pytest

import tablegen
from tablegen import limits
from tablegen.cli.jobs import Job, build_one
from tests.helpers import CAPACITY, LINE, SMALL, problems, run, write

BASE = """\
title: Line capacities
units: IP
publisher: {name: Example Press, color: "#112233"}
economics: {electricity: 0.1 /kWh, hours: 3000 h}
defaults:
  kind: capacity
  pipe: copper-L
  cond: 105 °F
  evap: [20 °F]
  lines: suction
tables:
  - {id: a, refrigerant: R-134a, sizes: [7/8, 1-1/8], suction: {limit: 2 °F/100 ft, evaporating: 0 °F}}
  - id: b
    refrigerant: R-22
    sizes: {from: 1/2, to: 7/8}
"""
EDITION = """\
extends: ip.yaml
units: SI
publisher: {colour: "#445566"}
economics: {hours: 5000 h}
defaults: {condensing: 40 °C}
tables:
  - {id: c, refrigerant: R-32, sizes: 5/8}
  - {id: A, sizes: [5/8], suction: {limit: 0.04 K/m}}
"""
WRITTEN_OUT = """\
title: Line capacities
publisher: {name: Example Press, colour: "#445566"}
economics: {electricity: 0.1 /kWh, hours: 5000 h}
defaults: {kind: capacity, pipe: copper-L, condensing: 40 °C, evaporating: [20 °F], lines: suction}
tables:
  - {id: A, refrigerant: R-134a, sizes: [5/8], suction: {limit: 0.04 K/m, evaporating: 0 °F}}
  - {id: b, refrigerant: R-22, sizes: {from: 1/2, to: 7/8}}
  - {id: c, refrigerant: R-32, sizes: 5/8}
"""


def errors(path):
    return [(each.file.name, each.line, each.key) for each in problems(path)]


def test_two_files_mean_the_same_as_one(tmp_path):
    write(tmp_path / "ip.yaml", BASE)
    merged = tablegen.load(write(tmp_path / "si.yaml", EDITION))
    single = tablegen.load(write(tmp_path / "one.yaml", WRITTEN_OUT))
    assert [each.model_dump() for each in merged.tables] == [each.model_dump() for each in single.tables]
    assert merged.settings.model_dump(exclude={"extends"}) == single.settings.model_dump(exclude={"extends"})


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        ("ip.yaml", "R-22", "R-2222", ("ip.yaml", 14, "tables[1].refrigerant")),
        ("ip.yaml", "R-134a", "R-2222", ("ip.yaml", 12, "tables[0].refrigerant")),
        ("ip.yaml", "copper-L", "glass", ("ip.yaml", 7, "defaults.pipe")),
        ("ip.yaml", "0.1 /kWh", "cheap", ("ip.yaml", 4, "economics.electricity")),
        ("si.yaml", "0.04 K/m", "much", ("si.yaml", 8, "tables[1].suction.limit")),
        ("si.yaml", "R-32", "R-2222", ("si.yaml", 7, "tables[0].refrigerant")),
        ("si.yaml", "40 °C", "warm", ("si.yaml", 5, "defaults.condensing")),
    ],
)
def test_an_error_names_the_file_that_it_comes_from(tmp_path, name, old, new, expected):
    for each, text in (("ip.yaml", BASE), ("si.yaml", EDITION)):
        write(tmp_path / each, text.replace(old, new) if each == name else text)
    assert set(errors(tmp_path / "si.yaml")) == {expected}


def test_a_path_starts_from_the_file_that_holds_it(tmp_path):
    write(tmp_path / "house" / "words.yaml", "title: From the house")
    write(tmp_path / "words.yaml", "title: From the book")
    write(tmp_path / "house" / "base.yaml", "labels: words.yaml")
    write(tmp_path / "house" / "style.yaml", "extends: base.yaml")
    spec = tablegen.load(write(tmp_path / "book.yaml", "extends: house/style.yaml\n" + BASE))
    assert spec.settings.labels == {"title": "From the house"}
    assert [path.name for path in spec.inputs] == ["book.yaml", "style.yaml", "base.yaml", "words.yaml"]


def test_the_rules_for_named_files_hold(tmp_path):
    write(tmp_path / "house" / "style.yaml", "labels: ../secret/words.yaml")
    write(tmp_path / "secret" / "words.yaml", "title: x")
    spec = write(tmp_path / "books" / "book.yaml", "extends: ../house/style.yaml\n" + BASE)
    (outside,) = problems(spec)
    assert (outside.line, "--allow-files" in outside.message) == (1, True)
    (named,) = problems(spec, lambda path: tablegen.load(path, allow_files=[tmp_path / "house"]))
    assert (named.file.name, "--allow-files" in named.message) == ("style.yaml", True)


def test_a_circle_and_a_long_chain_are_refused(tmp_path):
    write(tmp_path / "b.yaml", "title: x\nextends: ./a.yaml")
    (problem,) = problems(write(tmp_path / "a.yaml", "extends: b.yaml"))
    assert "b.yaml:2: extends: forms a loop, since a.yaml extends b.yaml extends a.yaml" in str(problem)
    for number in range(limits.EXTENDED_FILES + 1):
        write(tmp_path / f"{number}.yaml", f"extends: {number + 1}.yaml")
    assert "limit of 10 files" in problems(tmp_path / "0.yaml")[0].message


def test_the_manifest_records_the_chain(tmp_path):
    base = write(tmp_path / "ip.yaml", BASE)
    tablegen.publish(tablegen.compute(tablegen.load(write(tmp_path / "si.yaml", EDITION))), tmp_path, "csv")
    manifest = json.loads((tmp_path / "si" / "manifest.json").read_text(encoding="utf-8"))
    assert manifest["extends"] == [{"file": "ip.yaml", "sha256": hashlib.sha256(base.read_bytes()).hexdigest()}]


def test_the_chain_is_watched_even_when_the_build_fails(tmp_path):
    base = write(tmp_path / "ip.yaml", BASE)
    outcome = build_one(write(tmp_path / "si.yaml", EDITION + "digits: many"), Job(tmp_path, ("csv",), (), ()))
    assert outcome.error
    assert base in outcome.inputs


def test_a_plant_merges_its_lines_by_name(tmp_path):
    write(tmp_path / "base.yaml", {"defaults": LINE, "lines": [{"name": "one"}, {"name": "two"}]})
    larger = write(tmp_path / "larger.yaml", {"extends": "base.yaml", "lines": [{"name": "two", "load": "90 kW"}]})
    expected = [tablegen.size_line(**LINE | {"load": load}).recommended for load in ("30 kW", "90 kW")]
    assert [line.recommended for line in tablegen.size_plant(larger).lines] == expected
    assert "ok, 2 lines" in run("check", write(tmp_path / "same.yaml", "extends: base.yaml")).stdout


@pytest.mark.parametrize(
    ("earlier", "own", "charge"),
    [({"units": "IP"}, "SI", "kg/m"), ({"units": "IP"}, "IP", "oz/ft"), ({}, "IP", "lb/100 ft"), ({}, "SI", "oz/ft")],
)
@pytest.mark.parametrize("place", ["book", "defaults", "table"])
def test_an_edition_in_the_other_system_cancels_the_printed_units(tmp_path, place, earlier, own, charge):
    units = {
        name: {"print_units": {"charge": "oz/ft"}} if name == place else {} for name in ("book", "defaults", "table")
    }
    tables = {"defaults": CAPACITY | units["defaults"], "tables": [{"kind": "charge"} | units["table"]]}
    write(tmp_path / "first.yaml", earlier | units["book"] | tables)
    (table,) = tablegen.load(write(tmp_path / "second.yaml", {"extends": "first.yaml", "units": own})).tables
    assert table.units.mass_per_length.symbol == charge


def test_a_house_style_without_a_system_keeps_its_printed_units(tmp_path):
    write(tmp_path / "house.yaml", {"print_units": {"load": "Btu/h"}})
    spec = write(tmp_path / "book.yaml", {"extends": "house.yaml", "units": "IP", "tables": [SMALL]})
    assert tablegen.load(spec).tables[0].units.power.symbol == "Btu/h"
