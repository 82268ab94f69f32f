"""What carries a table to other conditions: its other condensing temperatures, fitted exponents and factors."""

import itertools
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from tablegen.document.factors import Factors
from tablegen.document.layout import DASH, Cell, Column, Grid, Note, plain_grid
from tablegen.document.words import Words
from tablegen.lines.cycle import Cycle
from tablegen.physics import Array, friction
from tablegen.physics.conditions import Impossible
from tablegen.selection.sweep import Flows, Sweep
from tablegen.spec.cycle_keys import check_condensing
from tablegen.spec.table_keys import CorrectedTable
from tablegen.units import Decimals, Precision, Rounding, Units

RATIOS = (0.25, 0.5, 2.0, 4.0)  # of the gradient; the range over which the exponents are fitted


@dataclass(frozen=True)
class Exponents:
    """Capacity grows as gradient^capacity, and gradient as capacity^drop; both as printed."""

    capacity: float
    drop: float
    error: float  # the largest of either formula, as a share


def fit_exponents(flows: Flows, columns: Sequence[int]) -> Exponents | None:
    """Fit the exponents that relate capacity and pressure drop, or return None if no cell is turbulent.

    The fit is by least squares in logarithms, over the cells that are turbulent at every ratio.
    """
    sweep, logs = flows.sweep, np.log(RATIOS)
    scaled = sweep.flow_at(flows.law, flows.gradient * np.array(RATIOS)[:, None, None])
    gains = np.log(scaled / flows.mass_flow)[:, :, columns]
    turbulent = flows.reynolds[:, columns] * np.exp(gains[0]) >= friction.TURBULENT_FROM
    if not turbulent.any():
        return None
    gain = gains[:, turbulent]
    exponent = float(logs @ gain.mean(axis=1) / (logs @ logs))
    capacity, drop = round(exponent, 2), round(1 / exponent, 2)
    errors = np.expm1([capacity * logs[:, None] - gain, drop * gain - logs[:, None]])
    return Exponents(capacity, drop, float(np.abs(errors).max()))


def factor_cell(words: Words, factor: float) -> Cell:
    """Round the factor of a maximum load down. A factor of 0 is a dash."""
    return words.cell(factor, Decimals(2), "down") if factor > 0 else Cell(DASH)


def rounded_down(words: Words, factors: Array) -> Array:
    """Return the values of these factors as they are printed."""
    return np.array([factor_cell(words, each).value or 0.0 for each in factors.tolist()])


def note_of_factors(text: str, grid: Grid, rows: Iterable[Factors], name: str = "factors") -> Note:
    """Return the note for a table of factors. `rows` says what each of its rows is for."""
    filled = []
    for described, row in zip(rows, grid.rows, strict=True):
        cells = zip(grid.columns, row.cells, strict=True)
        by_value = tuple((float(column.key[0][1]), cell.value) for column, cell in cells if column.key)
        filled.append(described._replace(by_value=by_value))
    return Note(text, grid=grid, name=name, factors=tuple(filled))


class Medians(NamedTuple):
    """A note of factors that are the medians of their cells, and the largest share by which a cell differs."""

    note: Note | None
    error: float = 0.0


def median_cells(
    words: Words, ratios: Iterable[Array], columns: Sequence[int], precision: Precision
) -> tuple[list[Cell], float]:
    """Return the median of each array over some columns, and the largest share by which a value differs from it."""
    cells, error = [], 0.0
    for ratio in ratios:
        known = ratio[:, columns][ratio[:, columns] > 0]
        cells.append(words.cell(float(np.median(known)), precision) if known.size else Cell(DASH))
        error = max(error, float(np.abs((cells[-1].value or 0) / known - 1).max(initial=0.0)))
    return cells, error


def median_factors(
    words: Words,
    label: str,
    as_a_grid: Callable[[list[list[Cell]]], Grid],
    ratios: Collection[Array],
    groups: Mapping[str, Sequence[int]],
    described: Iterable[Factors],
    name: str = "factors",
) -> Medians:
    """Return a row of factors for each group of columns and a factor for each of `ratios`, or no note if all are 1.

    A median is not on the safe side, so this is only for values from which no size is chosen.
    """
    rows, error = [], 0.0
    for row_name, columns in groups.items():
        cells, own_error = median_cells(words, ratios, columns, Decimals(2))
        error = max(error, own_error)
        rows.append([Cell(row_name), *cells])
    if error < 1e-6 and all(cell.value in (1, None) for _, *cells in rows for cell in cells):
        return Medians(None)
    return Medians(note_of_factors(words(label), shareable(as_a_grid(rows), "nearest"), described, name), error)


def number_grid(words: Words, corner: str, by: str, numbers: Iterable[float], rows: list[list[Cell]]) -> Grid:
    """Return a table of factors by a plain number."""
    return factor_grid(corner, by, {each: words.given(each).text for each in numbers}, rows)


def can_condense(cycle: Cycle, temperature: float) -> bool:
    """Return whether the cycle can condense at this temperature, in K, with its liquid as it is stated."""
    try:
        check_condensing(cycle.refrigerant, temperature, cycle.glide)
        cycle.condensing_at(temperature)
    except (ValueError, Impossible):
        return False
    return True


def condensing_sweeps(keys: CorrectedTable, sweep: Sweep) -> dict[float, Sweep]:
    """The table at each condensing temperature of its note, its own included, in rising order."""
    if keys.condensing is None:
        return {}
    unit = keys.units.temperature
    usual = round(unit.from_si(keys.condensing) / 5) * 5
    others = keys.other_condensing or [unit.to_si(usual + step) for step in (-20, -10, 10, 20)]
    sweeps = {
        each: sweep.of_cycle(sweep.cycle.condensing_at(each))
        for each in others
        if abs(each - keys.condensing) > 1e-6 and can_condense(sweep.cycle, each)
    }
    sweeps = {each: other for each, other in sweeps.items() if keys.other_condensing or other.possible.any()}
    return dict(sorted((sweeps | {keys.condensing: sweep}).items())) if sweeps else {}


def factor_grid(corner: str, by: str, heads: Mapping[float, str], rows: list[list[Cell]]) -> Grid:
    """Return a table of factors with a column for each SI value of the quantity `by`. A row starts with its name."""
    columns = tuple(Column((head,), key=((by, value),)) for value, head in heads.items())
    return replace(plain_grid([corner, *heads.values()], rows), columns=columns)


def shareable(grid: Grid, *roundings: Rounding) -> Grid:
    """Let cases under `across` share rows of nearly equal factors. Give one rounding for all rows, or one for each.

    This is not for factors that a worked example reads, since it would then differ from the page.
    """
    in_turn = itertools.cycle(roundings)
    return grid.with_rows(lambda row: replace(row, rounding=next(in_turn)))


def temperature_heads(words: Words, units: Units, temperatures: Iterable[float]) -> dict[float, str]:
    return {each: words.stated(each, units.temperature).text for each in temperatures}


def condensing_grid(words: Words, units: Units, temperatures: Iterable[float], rows: list[list[Cell]]) -> Grid:
    """Return a table of factors by condensing temperature."""
    corner = words.heading("head.condensing", units.temperature)
    return factor_grid(corner, "condensing", temperature_heads(words, units, temperatures), rows)
