"""The factors that carry a table of risers to another condensing temperature, subcooling or superheat."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from tablegen.document import basis
from tablegen.document.factors import Factors
from tablegen.document.layout import Cell, Grid, Note
from tablegen.document.sentences import joined
from tablegen.document.words import Words
from tablegen.lines.cycle import Cycle
from tablegen.lines.service import SERVICES
from tablegen.selection.sweep import Sweep
from tablegen.spec.cycle_keys import OilKeys
from tablegen.tables.common.corrections import condensing_grid, factor_grid, note_of_factors, shareable
from tablegen.tables.common.riser_loads import Riser, factors_with_peaks, highest_ratio, risers_of, rounded_up
from tablegen.units import SI, Units

SUBCOOLINGS = {"SI": (0, 5, 10, 20), "IP": (0, 10, 20, 40)}
SUPERHEATS = {"SI": (0, 5, 10, 20, 30), "IP": (0, 10, 20, 30, 50)}


def _steps(units: Units, usual: Mapping[str, Sequence[int]], own: float) -> list[float]:
    """Return the usual values in K, together with `own`, in increasing order."""
    listed = (units.system.difference.to_si(float(each)) for each in usual["SI" if units.system is SI else "IP"])
    return sorted({round(each, 9) for each in (own, *listed)})


class RiserFactors:
    """The condensing temperature and the subcooling share one factor, since both change the liquid's enthalpy."""

    def __init__(self, keys: OilKeys, words: Words, units: Units, sweep: Sweep, temperatures: Sequence[float]) -> None:
        self._keys, self._words, self._units, self._cycle = keys, words, units, sweep.cycle
        self._temperatures = temperatures
        lines = list(dict.fromkeys(point.line for point in sweep.points))
        self._risers = risers_of(sweep, lines)
        # The plant at each listed subcooling, by the name of its row. A liquid temperature that is held has one row.
        self._plants = {"": sweep.cycle}
        if sweep.cycle.liquid_temperature is None:
            steps = _steps(self._units, SUBCOOLINGS, sweep.cycle.subcooling)
            self._plants = {
                words.measure(each, self._units.difference): replace(sweep.cycle, subcooling=each) for each in steps
            }

    def _name(self, riser: Riser, subcooling: str = "") -> Cell:
        return Cell(joined(", ", [basis.short_line_name(self._words, self._cycle, riser.line), subcooling]))

    def _ratio(self, riser: Riser, plant: Cycle, condensing: float | None) -> float:
        cycle = plant.condensing_at(condensing) if condensing else plant
        return highest_ratio(riser.loads(self._keys, cycle), riser.loads(self._keys, self._cycle))

    def _by_condensing(self, riser: Riser, plant: Cycle) -> list[float]:
        ratio_at = partial(self._ratio, riser, plant)
        if not self._temperatures:
            return [ratio_at(None)]
        if SERVICES[riser.line].is_at_the_high_pressure:
            return factors_with_peaks(ratio_at, self._temperatures, self._cycle.condensing or 0.0)
        return list(map(ratio_at, self._temperatures))

    def _condensing_note(self) -> Note | None:
        words, rows, described = self._words, [], []
        for riser in self._risers:
            for name, plant in self._plants.items():
                rows.append(
                    [self._name(riser, name), *(rounded_up(words, each) for each in self._by_condensing(riser, plant))]
                )
                scope = {"subcooling": plant.subcooling} if name else {}
                described.append(Factors("condensing", riser.line, "minimum_load", self._units.temperature, (scope,)))
        if self._temperatures:
            grid = condensing_grid(words, self._units, self._temperatures, rows)
        else:
            heads = {self._cycle.condensing or np.nan: words("head.factor")}
            grid = factor_grid(words("head.subcooling"), "condensing", heads, rows)
        return self._note("riser.by_subcooling" if len(self._plants) > 1 else "riser.by_condensing", grid, described)

    def _superheat_note(self) -> Note | None:
        """Its factors hold at the corners of the other table too, so that the two may be multiplied."""
        keys, words, plants = self._keys, self._words, list(self._plants.values())
        corners = [self._cycle]
        for plant in (plants[0], plants[-1]):
            ends = (*self._temperatures[:1], *self._temperatures[-1:])
            corners += [plant.condensing_at(each) for each in ends] or [plant]
        superheats, rows = _steps(self._units, SUPERHEATS, self._cycle.superheat), []
        for riser in self._risers:
            own = np.array([riser.loads(keys, each) for each in corners])
            cells = []
            for superheat in superheats:
                loads = np.array([riser.loads(keys, replace(each, superheat=superheat)) for each in corners])
                cells.append(rounded_up(words, highest_ratio(loads, own)))
            rows.append([self._name(riser), *cells])
        unit = self._units.difference
        heads = {each: words.stated(each, unit).text for each in superheats}
        grid = factor_grid(words.heading("head.superheat", unit), "superheat", heads, rows)
        described = [Factors("superheat", riser.line, "minimum_load", unit) for riser in self._risers]
        return self._note("riser.by_superheat", grid, described)

    def _note(self, label: str, grid: Grid, described: Sequence[Factors]) -> Note | None:
        if all(cell.value in (1, None) for row in grid.rows for cell in row.cells):
            return None
        return note_of_factors(self._words(label), shareable(grid, "up"), described)

    def notes(self) -> list[Note | None]:
        """Return the two notes, or None in place of one whose factors are all 1."""
        return [self._condensing_note(), self._superheat_note()]
