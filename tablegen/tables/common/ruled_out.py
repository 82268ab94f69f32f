"""The sizes that a table allows, and that another condensing temperature does not."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from tablegen.document.factors import MAXIMUM_CONDENSING, Factors
from tablegen.document.layout import Layout
from tablegen.document.marks import ONLY_UP_TO, Footnote, Place, with_footnotes
from tablegen.document.words import Words
from tablegen.lines.allowed_drop import guideline_drop
from tablegen.lines.practice import Practice
from tablegen.lines.service import SERVICES
from tablegen.physics import Array
from tablegen.physics.masks import Mask
from tablegen.selection.sweep import Sweep
from tablegen.selection.verdicts import Verdicts
from tablegen.spec.table_keys import CorrectedTable


def over_their_rating(sweep: Sweep, rated: Array, practice: Practice) -> Mask:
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


class RuledOut:
    """The checks of the pipe at the higher condensing temperatures of a table's factors, and halfway between them.

    `maximum` is the last temperature at which each cell passes. It is infinite if the cell passes at all of them, or is
    `shaded` already. `spare_pressure` is what a cell's pipe can hold beyond its pressure in operation while it passes.
    """

    def __init__(
        self, keys: CorrectedTable, sweep: Sweep, shaded: Mask, sweeps: Mapping[float, Sweep], practice: Practice
    ) -> None:
        self._keys, self._practice, self._shaded = keys, practice, shaded
        self._sweep = sweep
        self.maximum = np.full(shaded.shape, np.inf)
        self.spare_pressure = np.where(shaded, np.inf, self._checked(sweep)[1])
        warmer = [each for each in sweeps if each >= (keys.condensing or 0)]
        for colder, temperature in pairwise(warmer):
            at_the_end = self._checked(sweeps[temperature])
            if (at_the_end[0] & self._passing).any():
                middle = (colder + temperature) / 2
                self._record(colder, *self._checked(sweep.of_cycle(sweep.cycle.condensing_at(middle))))
                colder = middle
            self._record(colder, *at_the_end)

    @property
    def _passing(self) -> Mask:
        return np.asarray(np.isinf(self.maximum) & ~self._shaded)

    def _checked(self, sweep: Sweep) -> tuple[Mask, Array]:
        """Return the cells whose pipe must not be used, and the pressure that each can spare."""
        verdicts = Verdicts(sweep, self._keys.constructions())
        pressure = sweep.pressure
        if heating := sweep.in_heating("liquid"):
            pressure = np.maximum(pressure, heating.pressure)
        failing = verdicts.failing | over_their_rating(sweep, verdicts.rated, self._practice)
        return failing, np.nan_to_num(verdicts.rated - pressure, nan=np.inf)

    def _record(self, last_passing: float, failing: Mask, spare: Array) -> None:
        self.maximum[failing & self._passing] = last_passing
        self.spare_pressure = np.where(self._passing, np.minimum(self.spare_pressure, spare), self.spare_pressure)

    def _footnote(self, words: Words, temperature: float) -> Footnote:
        limit = words.measure(temperature, self._keys.units.temperature)
        return Footnote(f"{ONLY_UP_TO}{limit}", words("note.only_up_to", temperature=limit))

    def _as_data(self) -> Iterator[Factors]:
        """Yield the limit of each size in each line, which is the lowest of its cells."""
        sweep, unit = self._sweep, self._keys.units.temperature
        for line in dict.fromkeys(point.line for point in sweep.points):
            limits = self.maximum[:, sweep.line_columns(line)].min(axis=1).tolist()
            for (pipe, size), limit in zip(sweep.rows, limits, strict=True):
                if np.isfinite(limit):
                    scope = {"pipe": pipe.name, "size": (size.label,)}
                    yield Factors(MAXIMUM_CONDENSING, line, "", unit, (scope,), ((limit, None),))

    def on_the_cells(self, layout: Layout, words: Words, columns: Mapping[int, int]) -> Layout:
        """As `marked`, with the footnotes on the figures. `columns` gives the sweep's column for each printed one."""
        return self.marked(layout, words, columns, {place: [column] for place, column in columns.items()})

    def marked(
        self,
        layout: Layout,
        words: Words,
        headings: Mapping[int, int],
        cells: Mapping[int | None, Sequence[int]],
        rows: Sequence[int | None] | None = None,
    ) -> Layout:
        """Return the layout with a footnote on each size that may be used only up to some condensing temperature.

        A limit that holds for all sizes of a column stands on its heading. `headings` gives the sweep's column for each
        printed one. `cells` gives the sweep's columns for which each printed column takes the marks, and None
        stands for the size itself. `rows` gives the sweep's row for each printed one, if they differ.
        """
        of_a_column = np.where(self._shaded, -np.inf, self.maximum).max(axis=0)
        of_a_cell = np.where(self.maximum < of_a_column, self.maximum, np.inf)
        limits: dict[Place, float] = {(None, place): of_a_column[column] for place, column in headings.items()}
        for printed_row, row in enumerate(range(len(self.maximum)) if rows is None else rows):
            if row is None:
                continue
            for place, columns in cells.items():
                limits[printed_row, place] = of_a_cell[row, list(columns)].min()
        ordered = sorted(limits.items(), key=lambda each: each[1])
        layout = replace(layout, factors=(*layout.factors, *self._as_data()))
        return with_footnotes(
            layout, {place: self._footnote(words, each) for place, each in ordered if np.isfinite(each)}
        )
