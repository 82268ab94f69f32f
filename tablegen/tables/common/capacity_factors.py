"""The factors that carry a capacity table to another condensing temperature or circulation number.

Each is on the safe side: the lowest of its cells for a capacity, and the highest for a velocity or a minimum load.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from tablegen.document import basis
from tablegen.document.layout import Note
from tablegen.document.words import Words
from tablegen.lines.checks.drop import guideline_of
from tablegen.lines.cycle import Line
from tablegen.physics import Array, friction
from tablegen.selection.sweep import Flows, Point, Sweep, flow_at_limit
from tablegen.selection.verdicts import Cells
from tablegen.tables.common.corrections import Factor, factor, note_of_factors, temperature_cells
from tablegen.tables.common.design import DesignTable, limit_heading
from tablegen.tables.common.line_limits import maximum_drop
from tablegen.tables.common.plant_notes import circulation_sweeps, pumped_lines
from tablegen.tables.common.riser_loads import lifting_lines, minimum_loads
from tablegen.tables.common.ruled_out import ruled_out_note
from tablegen.units import SI

NEGLIGIBLE = 0.97  # a row of velocity factors between this and 1 is left out, which is the safe side


def _groups(words: Words, keys: DesignTable, sweep: Sweep, line: Line) -> dict[str, list[int]]:
    """Group a line's columns under the line's name, or by limit if its limits are of several kinds."""
    name, groups = basis.line_name(words, sweep.cycle, line), dict[str, list[int]]()
    limits = {column: limit for column in sweep.line_columns(line) if (limit := sweep.points[column].limit)}
    is_of_one_kind = len({limit.dimension for limit in limits.values()}) == 1
    for column, limit in limits.items():
        at_limit = words("factor.at_limit", line=name, limit=limit_heading(words, limit, keys.units))
        groups.setdefault(name if is_of_one_kind else at_limit, []).append(column)
    return groups


def _capacity_ratios(keys: DesignTable, flows: Flows, other: Sweep) -> Array:
    """Return the ratio of each cell's capacity at the conditions `other` to its tabulated capacity.

    A column in Δt may be used with a guideline in Δp, or the reverse, so the lower of the two capacities is taken.
    """
    sweep = flows.sweep
    flow, gradient = flow_at_limit(other, flows.law), np.full(len(sweep.points), np.nan)
    for column in (each for each in sweep.gradient_columns() if sweep.possible[each]):
        guideline = guideline_of(sweep.running_line(column, keys.practice))
        slope_ratio = other.saturation_slope[column] / sweep.saturation_slope[column]
        in_kelvin = guideline is not None and guideline.drop.unit is SI.difference
        gradient[column] = flows.gradient[0, column] * (slope_ratio if in_kelvin else 1.0)
    flow = np.fmin(flow, other.flow_at(flows.law, gradient))
    ratios = flow * other.refrigerating_effect / flows.capacity
    # The formulas do not hold for other cells, whose ratios would only spoil the factor.
    turbulent = (flows.reynolds >= friction.TURBULENT_FROM) | ~np.array(
        [each.is_at_a_gradient for each in sweep.points]
    )
    return np.where(turbulent | ~turbulent.any(axis=0), ratios, np.nan)


def riser_factors(
    words: Words, keys: DesignTable, sweep: Sweep, others: Sequence[Sweep], line: Line
) -> dict[str, list[Factor]]:
    """Return the row of correction factors for a line's riser constant k, or no row if it has none that changes."""
    if not lifting_lines(keys, sweep, [line]):
        return {}
    columns = sweep.line_columns(line)
    own = minimum_loads(keys, sweep)[:, columns]
    row = [factor(words, minimum_loads(keys, other)[:, columns] / own, "up") for other in others]
    name = words("factor.riser", line=basis.line_name(words, sweep.cycle, line))
    return {} if all(each.cell.value == 1 for each in row) else {name: row}


def _maximum_drop_factors(
    words: Words, keys: DesignTable, sweep: Sweep, others: Sequence[Sweep], line: Line
) -> dict[str, list[Factor]]:
    """Return the row of factors for a line's maximum pressure drop, if other conditions reduce that maximum."""

    def maximum(of: Sweep) -> float:
        return maximum_drop(of, line, keys.practice).value if of.possible_columns(line) else np.nan

    ratios = np.minimum([maximum(other) / maximum(sweep) for other in others], 1.0)
    name = words("factor.maximum_drop", line=basis.line_name(words, sweep.cycle, line))
    return {name: [factor(words, ratio, "down") for ratio in ratios[:, None]]} if (ratios < 1).any() else {}


def _rows(
    words: Words, keys: DesignTable, flows: Flows, others: Sequence[Sweep], lines: Sequence[Line]
) -> dict[str, list[Factor]]:
    sweep, rows = flows.sweep, {}
    capacities = [_capacity_ratios(keys, flows, other) for other in others]
    load_per_speed = [each.flow_per_speed() * each.refrigerating_effect for each in (sweep, *others)]
    for line in lines:
        groups = _groups(words, keys, sweep, line)
        has_one_gradient = sum(sweep.points[columns[0]].is_at_a_gradient for columns in groups.values()) == 1
        for name, columns in groups.items():
            rows[name] = [factor(words, ratios[:, columns], "down") for ratios in capacities]
            # The reader divides the load by the corrected capacity, so the velocity's factor makes up for that one.
            velocities = [
                factor(words, (load_per_speed[0] / other)[:, columns] * (of_capacity.cell.value or np.nan), "up")
                for other, of_capacity in zip(load_per_speed[1:], rows[name], strict=True)
            ]
            if sweep.points[columns[0]].is_at_a_gradient and not all(
                NEGLIGIBLE <= (each.cell.value or 1) <= 1 for each in velocities
            ):
                of_what = basis.line_name(words, sweep.cycle, line) if has_one_gradient else name
                rows[words("factor.velocity", line=of_what)] = velocities
        rows |= _maximum_drop_factors(words, keys, sweep, others, line)
        rows |= riser_factors(words, keys, sweep, others, line)
    return rows


def condensing_notes(
    words: Words, keys: DesignTable, flows: Flows, sweeps: Mapping[float, Sweep], shaded: Cells
) -> list[Note | None]:
    """Return the notes on other condensing temperatures: correction factors, and sizes that must not be used there.

    `sweeps` holds the table at each condensing temperature.
    """
    if not sweeps:
        return []
    note = note_of_factors(
        words,
        "factor.condensing",
        words.heading("head.condensing", keys.units.temperature),
        temperature_cells(words, keys.units, sweeps),
        _rows(words, keys, flows, list(sweeps.values()), keys.lines),
    )
    ruled_out = ruled_out_note(words, keys, flows.sweep, shaded, sweeps, keys.practice)
    if note:
        return [note, ruled_out, Note(words("factor.condensing_use"))]
    temperatures = basis.span(words, np.array(list(sweeps)), keys.units.temperature)
    return [Note(words("factor.condensing_needless", temperatures=temperatures)), ruled_out]


def colder_liquid_note(words: Words, keys: DesignTable, sweep: Sweep, sweeps: Mapping[float, Sweep]) -> Note | None:
    """Return the note that corrects liquid line capacities to the table's lower evaporating temperatures, or None.

    The mass flow stays the same, but its refrigerating effect is lower there.
    """
    own = min((sweep.points[column].evaporating for column in sweep.possible_columns("liquid")), default=0.0)
    colder = sorted({point.evaporating for point in sweep.points if point.evaporating < own})
    points = [Point("liquid", each) for each in (*colder, own)]
    cycles = [each.cycle for each in sweeps.values()] or [sweep.cycle]
    effects = np.array([Sweep(cycle, sweep.rows, points).refrigerating_effect for cycle in cycles if colder])
    if not effects.size:
        return None
    ratios = effects / effects[:, -1:]
    return note_of_factors(
        words,
        "factor.colder_liquid",
        words.heading("head.evaporating", keys.units.temperature),
        temperature_cells(words, keys.units, (*colder, own)),
        {basis.line_name(words, sweep.cycle, "liquid"): [factor(words, each, "down") for each in ratios.T]},
    )


def circulation_note(words: Words, keys: DesignTable, flows: Flows) -> Note | None:
    """Return the note with correction factors for other circulation numbers, or None if the table needs none."""
    sweeps = circulation_sweeps(flows.sweep, keys.lines)
    rows = _rows(words, keys, flows, list(sweeps.values()), pumped_lines(keys.lines)) if sweeps else {}
    return note_of_factors(
        words, "factor.circulation", words("basis.circulation"), list(map(words.given, sweeps)), rows
    )
