"""How far the sizes to use hold: the maximum length at each load, and the factors for other conditions."""

from collections.abc import Mapping, Sequence

import numpy as np

from tablegen.document.factors import Factors
from tablegen.document.layout import Cell, Note
from tablegen.document.words import Words
from tablegen.physics import Array
from tablegen.selection.level_line import LevelLine
from tablegen.selection.load_limits import LoadLimits
from tablegen.selection.sweep import Sweep
from tablegen.tables.common.corrections import (
    condensing_grid,
    factor_cell,
    note_of_factors,
    number_grid,
    rounded_down,
    shareable,
)
from tablegen.tables.common.design import DesignTable
from tablegen.tables.common.riser_loads import Riser, rounded_up

LENGTH_MULTIPLES = np.array([1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0])


class UsableSizes:
    """The printed loads and lengths of one line in every size of one pipe, by size and evaporating temperature."""

    def __init__(self, words: Words, keys: DesignTable, line: LevelLine, printed_rows: Sequence[int]) -> None:
        self.line, self._rules = line, keys.rules()
        self.name = line.sweep.points[0].line
        self._is_printed = np.isin(np.arange(len(line.pipe.sizes)), printed_rows)[:, None]
        power, unit = keys.units.power, keys.units.length
        ends = power.from_si(line.bands[1] * line.sweep.refrigerating_effect)
        self.loads = [[words.cell(each, keys.precision, "down") for each in row] for row in ends.tolist()]
        self._loads = power.to_si(_values(self.loads))
        # A load is rounded down from one that passes in the table's own length.
        own = words.given(unit.from_si(line.length))
        longest = unit.from_si(line.limits.maximum_length(self._loads))
        rounded = ([words.cell(each, 2, "down") for each in row] for row in longest.tolist())
        self.lengths = [[own if 0 < (cell.value or 0) < (own.value or 0) else cell for cell in row] for row in rounded]
        self._lengths = unit.to_si(_values(self.lengths))

    @property
    def has_lengths(self) -> bool:
        """Whether the length matters. It does not for pumped liquid, which is held to a gradient."""
        return not self.line.service.customary_gradient

    def lowest_ratios(self, limits: LoadLimits) -> Array:
        """Return for each of LENGTH_MULTIPLES the lowest ratio of the load that passes to the printed load."""
        lengths = LENGTH_MULTIPLES[:, None, None] * (self._lengths if self.has_lengths else 1.0)
        ratios = np.nan_to_num(limits.maximum_load(lengths)) / self._loads
        return np.asarray(np.where(self._is_printed & (self._loads > 0), ratios, np.inf).min(axis=(1, 2)))

    def limits_in(self, sweep: Sweep) -> LoadLimits:
        """Return the line's limits in the cycle of `sweep`. Sizes that fail their rating there have a footnote."""
        return LoadLimits(self._rules, self.line.sweep.of_cycle(sweep.cycle))


def _values(cells: Sequence[Sequence[Cell]]) -> Array:
    return np.array([[cell.value or np.nan for cell in row] for row in cells])


def _length_factors(words: Words, pipes: Sequence[UsableSizes]) -> Array:
    lowest = np.min([each.lowest_ratios(each.line.limits) for each in pipes], axis=0)
    return rounded_down(words, np.array([1.0, *np.minimum(lowest[1:], 1.0)]))


def longer_line_note(words: Words, pipes: Sequence[UsableSizes]) -> Note | None:
    """Return the note with the factors for a line that is longer than the length beside a load."""
    if not pipes[0].has_lengths:
        return None
    row = [Cell(words("head.factor")), *(factor_cell(words, each) for each in _length_factors(words, pipes)[1:])]
    grid = number_grid(words, words("head.length_ratio"), "length_ratio", LENGTH_MULTIPLES[1:].tolist(), [row])
    described = Factors("length_ratio", pipes[0].name, "usable_to")
    return note_of_factors(words("factor.longer_line"), shareable(grid, "down"), [described])


def condensing_note(
    words: Words,
    keys: DesignTable,
    pipes: Sequence[UsableSizes],
    sweeps: Mapping[float, Sweep],
    by_cost: Mapping[float, float],
    riser: Riser | None,
) -> Note | None:
    """Return the note with the factors for other condensing temperatures.

    Each keeps every size within its checks, and is no higher than the shift of the optimum, `by_cost`.
    """
    if not sweeps:
        return None
    by_length, cells = _length_factors(words, pipes), []
    for temperature, other in sweeps.items():
        lowest = np.min([each.lowest_ratios(each.limits_in(other)) for each in pipes], axis=0)
        factor = min(float((lowest / by_length).min()), by_cost.get(temperature, np.inf))
        cells.append(factor_cell(words, 1.0 if temperature == keys.condensing else factor))
    rows = [[Cell("Q"), *cells]]
    described = [Factors("condensing", pipes[0].name, "usable_to", keys.units.temperature)]
    if riser:
        factors = riser.factors(keys, pipes[0].line.sweep.cycle, list(sweeps))
        rows.append([Cell("R"), *(rounded_up(words, each) for each in factors)])
        described.append(Factors("riser", riser.line, "minimum_load", keys.units.temperature))
    if all(cell.value == 1 for _, *cells in rows for cell in cells):
        return None
    grid = shareable(condensing_grid(words, keys.units, sweeps, rows), "down", "up")
    return note_of_factors(words("factor.usable_by_condensing" if riser else "factor.by_condensing"), grid, described)
