"""The minimum load of a riser, for tables that choose a size by other means."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from tablegen.document import basis
from tablegen.document.factors import Scope
from tablegen.document.layout import Cell
from tablegen.document.words import Words
from tablegen.lines.checks.oil import carries_oil
from tablegen.lines.cycle import Cycle, Line
from tablegen.lines.service import SERVICES
from tablegen.physics import Array, oil, two_phase
from tablegen.selection.sweep import Point, Sweep
from tablegen.spec.cycle_keys import OilKeys
from tablegen.units import Decimals


def lifts_liquid(line: Line) -> bool:
    """Return whether the gas in this line must carry liquid refrigerant up a riser."""
    return "liquid-return" in SERVICES[line].checks


def lifting_lines(sweep: Sweep, lines: Sequence[Line]) -> list[Line]:
    """Return those of the lines whose gas must carry oil or liquid up a riser."""
    with_oil = carries_oil(sweep.cycle.refrigerant)
    return [
        line
        for line in lines
        if sweep.possible_columns(line) and (lifts_liquid(line) or (with_oil and "oil-return" in SERVICES[line].checks))
    ]


def minimum_loads(keys: OilKeys, sweep: Sweep) -> Array:
    """Return for each cell the minimum load in W that carries oil, or liquid in a wet line, up a riser."""
    flow = oil.least_riser_flow(sweep.bore, sweep.density, keys.oil_density, keys.margin)
    if sweep.wet:
        is_wet = [lifts_liquid(point.line) for point in sweep.points]
        flow = np.where(is_wet, two_phase.least_riser_flow(sweep.bore, sweep.density, sweep.wet), flow)
    return np.asarray(flow * sweep.refrigerating_effect)


def highest_ratio(loads: Array, own: Array) -> float:
    """Return the highest ratio of other minimum loads to the table's own; NaN if no cell has both."""
    with np.errstate(invalid="ignore", divide="ignore"):
        return float(np.fmax.reduce(loads / own, axis=None))


def factors_with_peaks(ratio_at: Callable[[float], float], temperatures: Sequence[float], own: float) -> list[float]:
    """Return the ratio at each condensing temperature, raised where it is higher halfway to a neighbour.

    The minimum load of hot gas has a peak, and a reader takes the higher of two factors. That at `own` is never raised.
    """
    factors = {each: ratio_at(each) for each in temperatures}
    for pair in pairwise(temperatures):
        halfway = ratio_at(sum(pair) / 2)
        if halfway > max(factors[each] for each in pair):
            factors[max((each for each in pair if each != own), key=factors.__getitem__)] = halfway
    return list(factors.values())


def rounded_up(words: Words, factor: float) -> Cell:
    """Round the factor of a minimum load. The noise of the property library must not turn 1 into 1.01."""
    return words.cell(round(factor, 6), Decimals(2), "up")


@dataclass(frozen=True)
class Riser:
    """The riser of one line in one mode. In heating it has one column, and otherwise one for each temperature."""

    line: Line
    sweep: Sweep
    in_heating: bool = False

    @property
    def scope(self) -> Scope:
        return {"mode": "heating"} if self.in_heating else {}

    def name(self, words: Words, cycle: Cycle) -> str:
        name = basis.short_line_name(words, cycle, self.line)
        return words("reason.in_heating", text=name) if self.in_heating else name

    def loads(self, keys: OilKeys, cycle: Cycle) -> Array:
        """Return its minimum loads in W, by size and column, for the plant's `cycle` in cooling."""
        return minimum_loads(keys, self.sweep.of_cycle(cycle.in_heating() if self.in_heating else cycle))

    def factors(self, keys: OilKeys, cycle: Cycle, temperatures: Sequence[float]) -> list[float]:
        """Return the factor on its loads at each condensing temperature."""
        own = self.loads(keys, cycle)

        def ratio_at(temperature: float) -> float:
            return highest_ratio(self.loads(keys, cycle.condensing_at(temperature)), own)

        if self.in_heating or not SERVICES[self.line].is_at_the_high_pressure:
            return list(map(ratio_at, temperatures))
        return factors_with_peaks(ratio_at, temperatures, cycle.condensing or 0.0)


def risers_of(sweep: Sweep, lines: Sequence[Line]) -> list[Riser]:
    """Return the risers of these lines. A heat pump's gas rises in cooling or in heating, so it has two."""
    risers = []
    for line in lifting_lines(sweep, lines):
        temperatures = dict.fromkeys(sweep.points[column].evaporating for column in sweep.line_columns(line))
        risers.append(Riser(line, Sweep(sweep.cycle, sweep.rows, [Point(line, each) for each in temperatures])))
        if heating := sweep.in_heating(line):
            risers.append(Riser(line, heating, in_heating=True))
    return risers
