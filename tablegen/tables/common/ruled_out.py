"""The sizes that a table allows, and that another condensing temperature does not."""

from collections.abc import Mapping
from itertools import groupby, pairwise

import numpy as np

from tablegen.document import basis
from tablegen.document.layout import DASH, Cell, Note, plain_grid
from tablegen.document.words import Words
from tablegen.lines.allowed_drop import guideline_drop
from tablegen.lines.cycle import Line
from tablegen.lines.practice import Practice
from tablegen.lines.service import SERVICES
from tablegen.physics import Array
from tablegen.selection.sweep import Sweep
from tablegen.selection.verdicts import Cells, Verdicts
from tablegen.spec.table_keys import CorrectedTable
from tablegen.tables.common.places import named
from tablegen.tables.common.stub import pipe_title


def over_their_rating(sweep: Sweep, rated: Array, practice: Practice) -> Cells:
    """Return a mask of the cells whose pressure rating is exceeded at the inlet of a line of hot gas.

    The line is assumed to have the maximum pressure drop that the practice allows, in each of its modes.
    """
    highest = np.full(len(sweep.points), np.nan)
    for column in np.flatnonzero(sweep.possible).tolist():
        highest[column] = _inlet_pressure(sweep, column, practice)
    for line in dict.fromkeys(point.line for point in sweep.points):
        if heating := sweep.in_heating(line):
            columns = sweep.possible_columns(line)
            highest[columns] = np.fmax(highest[columns], _inlet_pressure(heating, 0, practice))
    return rated < highest


def _inlet_pressure(sweep: Sweep, column: int, practice: Practice) -> float:
    """NaN for a line whose stated pressure is already its highest."""
    if SERVICES[sweep.points[column].line].pressure_known_at != "outlet":
        return np.nan
    return float(sweep.pressure[column] + (guideline_drop(sweep.running_line(column, practice)) or 0.0))


def forbidden(keys: CorrectedTable, sweep: Sweep, practice: Practice) -> Cells:
    """The cells whose pipe must not be used."""
    verdicts = Verdicts(sweep, keys.constructions())
    return verdicts.failing | over_their_rating(sweep, verdicts.rated, practice)


def ruled_out_note(
    words: Words, keys: CorrectedTable, sweep: Sweep, shaded: Cells, sweeps: Mapping[float, Sweep], practice: Practice
) -> Note | None:
    """Return the note that gives the maximum condensing temperature of sizes that fail within `sweeps`, or None.

    Cells that are already `shaded` are left out.
    """
    maxima = _maximum_condensing(keys, sweep, shaded, sweeps, practice)
    if not maxima:
        return None
    unit, is_one_pipe = keys.units.temperature, len(sweep.pipe_rows()) == 1
    lines = [line for line in dict.fromkeys(point.line for point in sweep.points) if line in maxima]
    names = [("" if is_one_pipe else pipe_title(words, pipe), words.size(size.label)) for pipe, size in sweep.rows]
    rows = []
    for (_, temperatures), run in groupby(
        range(len(names)), lambda row: (names[row][0], [maxima[line].get(row) for line in lines])
    ):
        if any(temperatures):
            alike = set(run)
            sizes = named(words, names, (row in alike for row in range(len(names))))
            cells = (words.stated(each, unit) if each else Cell(DASH) for each in temperatures)
            rows.append([Cell(sizes), *cells])
    heads = [words("stub.size.own"), *(basis.line_name(words, sweep.cycle, line) for line in lines)]
    return Note(words("note.ruled_out", unit=words.unit(unit)), grid=plain_grid(heads, rows))


def _maximum_condensing(
    keys: CorrectedTable, sweep: Sweep, shaded: Cells, sweeps: Mapping[float, Sweep], practice: Practice
) -> dict[Line, dict[int, float]]:
    """Return, by line and row, the last condensing temperature at which a size passed before it failed."""
    known_to_fail = shaded.copy()
    maxima: dict[Line, dict[int, float]] = {}
    warmer = [each for each in sweeps if each >= (keys.condensing or 0)]
    for colder, temperature in pairwise(warmer):
        at_the_end = forbidden(keys, sweeps[temperature], practice)
        if not (at_the_end & ~known_to_fail).any():
            continue
        middle = (colder + temperature) / 2
        in_the_middle = forbidden(keys, sweep.of_cycle(sweep.cycle.condensing_at(middle)), practice)
        for last_passing, failing in ((colder, in_the_middle), (middle, at_the_end)):
            for row, column in np.argwhere(failing & ~known_to_fail).tolist():
                maxima.setdefault(sweep.points[column].line, {}).setdefault(row, last_passing)
            known_to_fail |= failing
    return maxima
