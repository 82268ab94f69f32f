"""The second part of a capacity table: the minimum load of a riser of each size."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from tablegen.document.factors import Factors
from tablegen.document.layout import Cell, Layout, Note
from tablegen.document.marks import DO_NOT_USE
from tablegen.document.words import Words
from tablegen.physics.masks import Masks
from tablegen.selection.sweep import Sweep
from tablegen.tables.common.corrections import condensing_grid, note_of_factors
from tablegen.tables.common.design import DesignTable
from tablegen.tables.common.draft import FORBIDDING, DraftColumn, Heading, draft
from tablegen.tables.common.riser_loads import Riser, lifts_liquid, rounded_up
from tablegen.tables.common.stub import SizeStub
from tablegen.tables.common.sweep_fields import point_key


def _conditions(sweep: Sweep, of_the_capacities: Masks, riser: Riser) -> Masks:
    """Return why a cell of a riser is a dash or is shaded, from the columns of the capacities of its line."""
    shading = of_the_capacities[:, sweep.line_columns(riser.line)].only(FORBIDDING)
    if riser.in_heating:
        in_any_column = {each: shading.any_of([each]).any(axis=1, keepdims=True) for each in shading}
        return Masks(in_any_column, (len(sweep.rows), 1))
    return shading[:, : len(riser.sweep.points)] | riser.sweep.conditions.within(~riser.sweep.possible)


def _notes(
    keys: DesignTable, words: Words, sweep: Sweep, risers: Sequence[Riser], others: Sequence[float]
) -> list[Note]:
    notes = [Note(words("riser.minimum"))]
    if any(lifts_liquid(each.line) for each in risers):
        notes.append(Note(words("riser.wet_weight")))
    if any(each.in_heating for each in risers):
        notes.append(Note(words("riser.in_heating")))
    rows = []
    for riser in risers:
        factors = [rounded_up(words, each) for each in riser.factors(keys, sweep.cycle, others)]
        rows.append([Cell(riser.name(words, sweep.cycle)), *factors])
    if any(cell.value != 1 for _, *cells in rows for cell in cells):
        grid = condensing_grid(words, keys.units, others, rows)
        of_each = Factors("riser", "", "minimum_load", keys.units.temperature)
        described = [of_each._replace(line=each.line, scopes=(each.scope,)) for each in risers]
        notes.append(note_of_factors(words("riser.by_condensing"), grid, described))
    return notes


def riser_annex(
    keys: DesignTable, words: Words, sweep: Sweep, conditions: Masks, risers: Sequence[Riser], others: Sequence[float]
) -> Layout:
    """Lay out the minimum loads, with their factors for the condensing temperatures `others`."""
    units = keys.units
    stub = SizeStub(words, keys, sweep.rows, [each.line for each in risers], with_bores=False)
    columns = []
    for riser in risers:
        name = riser.name(words, sweep.cycle)
        for point in riser.sweep.points:
            heads = name, words.stated(point.evaporating, units.temperature).text
            columns.append(DraftColumn(point_key(point), "minimum_load", heads))
    levels = "", words.heading("head.evaporating", units.temperature)
    heading = Heading(stub.heads, columns, levels, words.heading("basis.min_load", units.power))
    # The CSV has no risers, so these cells do not come from the table's result.
    loads = units.power.from_si(np.hstack([riser.loads(keys, sweep.cycle) for riser in risers])).tolist()
    of_each_cell = Masks.side_by_side([_conditions(sweep, conditions, each) for each in risers]).by_cell().tolist()
    rows = []
    for row, its_loads, its_conditions in zip(stub.rows(), loads, of_each_cell, strict=True):
        cells = [words.cell(each, keys.precision, "up") for each in its_loads]
        rows.append(replace(row, cells=cells, conditions=its_conditions))
    if len(sweep.pipe_rows()) == 1:  # the table before this one names it
        rows = [replace(row, group="") for row in rows]
    layout = draft(words, words("riser.annex", refrigerant=keys.refrigerant.name), heading, rows)
    # The table before this one says why a size is shaded.
    footnotes = [(mark, words("mark.do_not_use") if mark == DO_NOT_USE else text) for mark, text in layout.footnotes]
    notes = _notes(keys, words, sweep, risers, others)
    return replace(layout, footnotes=tuple(footnotes), notes=tuple(notes), companion=True, is_annex=True)
