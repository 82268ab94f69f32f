"""The factors that carry a table of sizes to use to a longer line or another condensing temperature."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tablegen.document.layout import Cell, Note, called
from tablegen.document.words import Words
from tablegen.lines.cycle import Line
from tablegen.physics import Array
from tablegen.selection.level_line import LevelLine
from tablegen.selection.sweep import Sweep
from tablegen.tables.common.capacity_factors import riser_factors
from tablegen.tables.common.corrections import Factor, factor, note_of_factors, temperature_cells
from tablegen.tables.common.optima import Optima
from tablegen.tables.common.ruled_out import ruled_out_note

LENGTH_MULTIPLES = (1.0, 1.5, 2.0, 3.0)


def _printed_rows(optima: Optima, levels: Sequence[LevelLine], arrays: Iterable[NDArray[Any]]) -> NDArray[Any]:
    """Arrays that have a row for every size of each pipe, cut to the printed sizes and joined."""
    return np.concatenate([array[optima.printed_rows(each.pipe)] for each, array in zip(levels, arrays, strict=True)])


def usable_factors_notes(
    words: Words, optima: Optima, line: Line, sweeps: Mapping[float, Sweep], by_cost: Mapping[float, Array]
) -> list[Note | None]:
    """Return the notes that correct a line's load bands for other lengths and condensing temperatures.

    Each factor keeps every size within its checks, and is no higher than the shift of the optimum, `by_cost`.
    """
    keys, sweep, own, units = optima.keys, optima.sweep, optima.lines[line], optima.keys.units
    band_ends = _printed_rows(optima, own, (each.bands[1] * each.sweep.refrigerating_effect for each in own))
    if np.isnan(band_ends).all():
        return []
    columns, lengths = sweep.line_columns(line), [multiple * own[0].length for multiple in LENGTH_MULTIPLES]
    by_length: list[list[Factor]] = [[] for _ in lengths]
    for temperature, other in (sweeps or {0.0: sweep}).items():
        levels, highest = own, 1.0
        if other is not sweep:
            levels = [optima.level_line(each.pipe, each.sweep.points, cycle=other.cycle) for each in own]
            highest = (
                factor(words, by_cost[temperature][:, columns], "nearest").cell.value if by_cost else None
            ) or np.inf
        # At a higher temperature a size that comes near its rating is ruled out, and so needs no lower factor.
        with_the_rating = temperature <= (keys.condensing or 0)
        for row, length in zip(by_length, lengths, strict=True):
            loads = (each.maximum_flow_in(length, with_the_rating) * each.sweep.refrigerating_effect for each in levels)
            row.append(factor(words, np.minimum(_printed_rows(optima, own, loads) / band_ends, highest), "down"))
    names = (words("factor.up_to", length=words.measure(each, units.length)) for each in lengths)
    rows = dict(zip(names, by_length, strict=True)) | riser_factors(words, keys, sweep, list(sweeps.values()), line)
    of_the_line = {each: Sweep(other.cycle, sweep.rows, own[0].sweep.points) for each, other in sweeps.items()}
    shaded = _printed_rows(optima, own, (each.verdicts.failing for each in own))
    factors = note_of_factors(
        words,
        "factor.usable",
        words.heading("head.condensing", units.temperature) if sweeps else words("head.equivalent_length"),
        temperature_cells(words, units, sweeps) or [Cell(words("head.factor"))],
        rows,
    )
    own_columns = Sweep(sweep.cycle, sweep.rows, own[0].sweep.points)
    ruled_out = ruled_out_note(words, keys, own_columns, shaded, of_the_line, keys.practice)
    return [*called("factors", factors, ruled_out, factors and Note(words("factor.usable_use")))]
