"""Our own pages of every kind audit clean in every format, and one planted fault is the only finding."""

import os
import random
from dataclasses import replace
from functools import partial
from pathlib import Path

import pytest

import tablegen
from tablegen.audit import errata
from tablegen.audit.compare import audit_file
from tests.audit import planting

pytestmark = pytest.mark.slow
SEED = int(os.environ.get("TABLEGEN_SEED", "1"))


@pytest.fixture(scope="module", params=planting.VARIANTS)
def made(request, tmp_path_factory):
    return planting.every_kind(tmp_path_factory.mktemp(request.param), request.param)


def layouts_of(made):
    return [(table, layout) for table in made.tables.values() for layout in table.layouts]


def faults_of(report):
    found = errata.as_dict(report)
    return [
        (each["place"], each["text"], each.get("cause") or each["reason"])
        for each in found["findings"] + found["unmatched"]
    ]


@pytest.mark.parametrize("form", planting.RENDERED)
def test_a_whole_book_is_clean_with_every_figure_compared(made, form, tmp_path):
    path, _ = tablegen.publish(made, tmp_path, form)
    report = audit_file(made.spec, path, tolerance=0)
    assert (faults_of(report), report.assumed) == ([], [])
    compared = {each.ours.number: len(each.matches.readings) for each in report.tables if each.ours.number}
    assert compared == {layout.number: planting.results_in(layout) for _, layout in layouts_of(made)}


def test_each_csv_file_is_clean(made, tmp_path):
    for path in tablegen.publish(made, tmp_path, "csv")[:-1]:
        assert faults_of(audit_file(made.spec, path, tolerance=0)) == []


@pytest.mark.parametrize("form", planting.COPIED)
def test_each_copy_is_clean_with_every_figure_compared(made, form):
    failures = {}
    for table, layout in layouts_of(made):
        content = planting.printed_as(form, layout, made.words)
        report = audit_file(made.spec, Path("copy"), table.id, tolerance=0, content=content)
        if faults_of(report) or errata.as_dict(report)["cells"] != planting.results_in(layout):
            failures[table.id, layout.number] = faults_of(report)[:2]
    assert failures == {}


@pytest.mark.parametrize("fault", ["wrong_figure", "wrong_heading", "wrong_name", "wrong_unit"])
def test_one_planted_fault_is_found_and_marked_and_nothing_else(made, fault):
    chance, failures = random.Random(f"{SEED} {fault}"), {}
    for table, layout in layouts_of(made):
        plant = getattr(planting, fault)
        plant = partial(plant, units=table.keys.units) if fault == "wrong_unit" else plant
        if not planting.results_in(layout) or not (planted := plant(layout.grid, chance, made.words)):
            continue
        (grid, text), form = planted, chance.choice(planting.RENDERED + planting.COPIED)
        content = planting.printed_as(form, replace(layout, grid=grid), made.words)
        report = audit_file(made.spec, Path("copy"), table.id, tolerance=0, content=content)
        found = faults_of(report)
        pages = errata.edition(report, made.spec).layouts
        marked = [cell for page in pages for row in page.grid.rows for cell in row.cells if cell.marks]
        if (
            len(found) != 1
            or len(marked) != 1
            or report.unmatched
            or text.split()[0].replace(",", ".") not in marked[0].text.replace(",", ".")
        ):
            failures[table.id, layout.number, form, text] = found[:3]
    assert failures == {}
