"""The form's changes to a YAML text."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tablegen
from tablegen.web.folder import examples
from tablegen.web.yaml_edit import read, typed_value, value_at, with_entry, with_value
from tests.helpers import EXAMPLES, SPECS

TEXT = """\
# Heading
title: Old   # why
defaults:
  sizes: &some [1, 2]
  evaporating:
    - 0 C   # first
    # between
    - 5 C

tables:
  - &a
    kind: capacity  # main
    suction: {limit: 0.04 K/m}
  # about the next
  - {<<: *a, id: b, sizes: *some}
"""


@pytest.mark.parametrize(
    ("place", "value", "old", "new"),
    [
        (("title",), "Plant #2: a, b", "Old", '"Plant #2: a, b"'),
        (("units",), "IP", "5 C\n", "5 C\nunits: IP\n"),
        (("defaults", "sizes"), ["3"], "[1, 2]", "[3]"),
        (("tables", 0, "pipe"), "steel", "K/m}\n", "K/m}\n    pipe: steel\n"),
        (("tables", 0, "suction", "evaporating"), "0, 5 C", "K/m}", 'K/m, evaporating: "0, 5 C"}'),
        (("tables", 0, "suction", "limit"), None, "    suction: {limit: 0.04 K/m}\n", ""),
        (
            ("tables", 1, "suction", "evaporating"),
            "0 C",
            "*some}",
            "*some, suction: {limit: 0.04 K/m, evaporating: 0 C}}",
        ),
        (("tables", 1, "id"), None, "id: b, ", ""),
        (("tables", 1), None, "  - {<<: *a, id: b, sizes: *some}\n", ""),
        (("defaults", "evaporating"), ["0 C", "7 C"], "- 5 C", "- 7 C"),
        (("tables", 1, "sizes"), ["1", "3"], "*some}", "[1, 3]}"),
        (("title",), None, "title: Old   # why\n", "# why\n"),
        (
            ("defaults", "evaporating"),
            "2 C",
            "  evaporating:\n    - 0 C   # first\n    # between\n    - 5 C",
            "  # first\n  # between\n  evaporating: 2 C",
        ),
    ],
)
def test_nothing_else_moves(place, value, old, new):
    assert with_value(TEXT, place, value) == TEXT.replace(old, new)


@pytest.mark.parametrize("place", [("tables", 0), ("defaults", "sizes"), ("tables", 1, "kind")])
def test_what_an_alias_rests_on_is_not_removed(place):
    with pytest.raises(tablegen.InputError, match="change it there"):
        with_value(TEXT, place, None)


@pytest.mark.parametrize(
    "text", [TEXT, "title: x", "tables:\n", "tables: []", '{"tables": [{"id": "a"}]}', "tables:\n- id: a\ntitle: x"]
)
def test_a_table_is_added_last(text):
    before, after = read(text), read(with_entry(text, "tables", "kind", "vent"))
    assert after == before | {"tables": [*(before.get("tables") or []), {"kind": "vent"}]}


@given(st.text("ab 1,:#[]{}'\"-&*!|>%“”°\\?", min_size=1, max_size=8).filter(str.strip), st.sampled_from([0, 1]))
def test_typed_text_stays_text(typed, table):
    place = ("tables", table, "title")
    assert value_at(read(with_value(TEXT, place, typed_value(typed, False))), place) == typed.strip()


def test_brackets_make_a_list_only_when_they_are_whole():
    assert [typed_value(each, True) for each in ("[0 C, 5 C]", "[0 C, ", "[1,5 K]")] == [
        ["0 C", "5 C"],
        "[0 C,",
        "[1,5 K]",
    ]


@pytest.mark.parametrize(
    "path", [SPECS / "catalog.yaml", EXAMPLES / "cold-store.yaml", examples()["starter"]], ids=lambda path: path.stem
)
def test_every_key_of_a_real_file_changes_and_goes_with_the_comments_kept(path):
    text = path.read_text(encoding="utf-8")
    root, comments = read(text), sorted(re.findall("# .*", text))
    listed = "tables" if "tables" in root else "lines"
    places = [(key,) for key in root if key != listed] + [("defaults", key) for key in root["defaults"]]
    for place in places + [(listed, 0, key) for key in root[listed][0]]:
        for value in ("new", None):
            edited = with_value(text, place, value)
            assert value_at(read(edited), place) == value and sorted(re.findall("# .*", edited)) == comments
        assert list(value_at(read(with_value(text, place, "new")), place[:-1])) == list(value_at(root, place[:-1]))
