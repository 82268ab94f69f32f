"""The notes that give a capacity table's rule, its length factors and its factors for other conditions."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from tablegen.document import basis
from tablegen.document.factors import Factors, Scope
from tablegen.document.layout import Cell, Column, Note
from tablegen.document.sentences import joined
from tablegen.document.words import Words
from tablegen.input.quantities import Quantity
from tablegen.lines.checks.drop import guideline_of
from tablegen.lines.cycle import Line
from tablegen.physics import Array
from tablegen.selection.sweep import Sweep
from tablegen.tables.capacity.factor_blocks import Block
from tablegen.tables.capacity.factors import ConditionFactors, LineFactors
from tablegen.tables.common.corrections import condensing_grid, factor_cell, factor_grid, note_of_factors, number_grid
from tablegen.tables.common.design import DesignTable, limit_heading, limit_label
from tablegen.tables.common.places import named
from tablegen.tables.common.stub import named_sizes
from tablegen.units import PLAIN, Unit, twin


class FactorNotes:
    def __init__(self, keys: DesignTable, words: Words, sweep: Sweep, lines: Mapping[Line, LineFactors]) -> None:
        self._keys, self._words, self._units, self._sweep, self._lines = keys, words, keys.units, sweep, lines

    def _row(self, name: str, factors: Array) -> list[Cell]:
        return [Cell(name), *(factor_cell(self._words, each) for each in factors.tolist())]

    def _block_name(self, factors: LineFactors, block: Block, limit: str = "") -> str:
        """Name a row of factors by its line and, where the line has several rows, by its limit, sizes and columns."""
        words, rows = self._words, self._sweep.rows
        parts = [basis.short_line_name(words, self._sweep.cycle, factors.line), limit]
        if len(block.rows) < len(rows):
            parts.append(named_sizes(words, rows, [row in block.rows for row in range(len(rows))]))
        if len(block.columns) < len(factors.temperatures):
            columns = [("", words.measure(each, self._units.temperature)) for each in factors.temperatures]
            parts.append(named(words, columns, (column in block.columns for column in range(len(columns)))))
        return joined(", ", parts)

    def _scopes(
        self, limits: Iterable[Quantity], rows: Sequence[int], temperatures: Sequence[float]
    ) -> tuple[Scope, ...]:
        """Return the cells in these rows and columns, for each limit and pipe."""
        sizes: dict[str, list[str]] = {}
        for pipe, size in (self._sweep.rows[row] for row in rows):
            sizes.setdefault(pipe.name, []).append(size.label)
        return tuple(
            {
                "limit": limit_label(limit, self._units),
                "pipe": pipe,
                "size": tuple(labels),
                "evaporating": tuple(temperatures),
            }
            for limit in limits
            for pipe, labels in sizes.items()
        )

    def _block_scopes(self, factors: LineFactors, block: Block, limits: Iterable[Quantity]) -> tuple[Scope, ...]:
        return self._scopes(limits, block.rows, [factors.temperatures[column] for column in block.columns])

    def maximum_factors(self) -> Iterator[Factors]:
        """Yield the maximum factor of each size, which stands in the table itself."""
        for line, factors in self._lines.items():
            for group in factors.by_limit:
                for maximum in group.maxima:
                    temperatures = [self._sweep.points[column].evaporating for column in maximum.columns]
                    for row, factor in enumerate(maximum.factors.tolist()):
                        scopes = self._scopes([group.limit], [row], temperatures)
                        yield Factors("maximum", line, "capacity", PLAIN, scopes, ((None, factor or None),))

    def rule(self, has_condensing_factors: bool) -> Note:
        """Return the note that says how a size is chosen, with only those factors that the page prints."""
        words = self._words
        terms = [words("factor.capacity"), words("factor.maximum" if self._keys.hides("limits") else "factor.length")]
        if has_condensing_factors:
            terms.append(words("factor.condensing_factor"))
        label = "capacity.rule_for_velocity" if self._keys.hides("limits") else "capacity.rule"
        return Note(words(label, product=joined(" × ", terms)))

    def _drop_before_flashing(self, factors: LineFactors) -> str:
        """Return the drop that the subcooling allows, if that ends the line before its other limits do."""
        mode = factors.limits(self._sweep.cycle).modes[0]
        flashing = mode.allowed.get("flashing", np.array(np.nan))
        decides = flashing <= mode.maximum_drop
        if not decides.any():
            return ""
        in_temperature = (flashing / mode.sweep.saturation_slope)[decides]
        if np.isfinite(in_temperature).all():
            return self._words.measure(float(in_temperature.min()), self._units.difference, 2, "down")
        return self._words.measure(float(flashing[decides].min()), self._units.drop, 2, "down")

    def _maximum_drop(self, factors: LineFactors) -> str:
        """Return the line's guideline or gradient in words. A line that has neither may take half of its valve's."""
        if before_it_flashes := self._drop_before_flashing(factors):
            return before_it_flashes
        line = factors.rules.line(self._sweep, self._sweep.possible_columns(factors.line)[0])
        if gradient := line.service.customary_gradient:
            return self._words.measure(gradient, self._units.pressure_gradient, 2)
        if guideline := guideline_of(line):
            return self._words.measure(guideline.drop.value, twin(guideline.drop.unit, self._units), 2)
        return self._words("factor.half_of_the_valve")

    def length(self, lengths: Array) -> Note:
        """Return the note with the length factors. Its last column says to which pressure drop each row holds."""
        words, unit = self._words, self._units.length
        rows, described = [], []
        for factors in self._lines.values():
            drop = Cell(self._maximum_drop(factors))
            for group in factors.by_limit:
                is_one_of_several = len(group.columns) < len(self._sweep.possible_columns(factors.line))
                limit = limit_heading(words, group.limit, self._units) if is_one_of_several else ""
                for block in group.blocks:
                    rows.append([*self._row(self._block_name(factors, block, limit), block.factors), drop])
                    scopes = self._block_scopes(factors, block, [group.limit])
                    described.append(Factors("length", factors.line, "capacity", unit, scopes))
        heads = {each: words.stated(each, unit).text for each in lengths.tolist()}
        grid = factor_grid(words.heading("head.equivalent_length", unit), "length", heads, rows)
        grid = replace(grid, columns=(*grid.columns, Column((words("head.drop_within"),))))
        return note_of_factors(words("factor.lengths"), grid, described, "limits")

    def _described(self, correction: str, unit: Unit, by_line: Mapping[Line, ConditionFactors]) -> Iterator[Factors]:
        """Yield what each of `_rows` is for."""
        for line, found in by_line.items():
            factors = self._lines[line]
            limits = [group.limit for group in factors.by_limit]
            for block in found.blocks:
                yield Factors(correction, line, "capacity", unit, self._block_scopes(factors, block, limits))
            if found.colder is not None:
                scopes = self._scopes(limits, range(len(self._sweep.rows)), [factors.coldest])
                yield Factors(correction, line, "capacity", unit, scopes)

    def _rows(self, by_line: Mapping[Line, ConditionFactors]) -> list[list[Cell]]:
        rows = []
        for line, found in by_line.items():
            factors = self._lines[line]
            rows += [self._row(self._block_name(factors, block), block.factors) for block in found.blocks]
            if found.colder is not None:
                name = basis.short_line_name(self._words, self._sweep.cycle, line)
                coldest = self._words.measure(factors.coldest, self._units.temperature)
                rows.append(self._row(self._words("factor.colder", line=name, temperature=coldest), found.colder))
        return rows

    def condensing(self, temperatures: Sequence[float], by_line: Mapping[Line, ConditionFactors]) -> Note | None:
        """Return the note with the condensing factors, or one that says that none is needed."""
        words, unit, rows = self._words, self._units.temperature, self._rows(by_line)
        if not rows:
            return None
        if all(cell.value == 1 for _, *cells in rows for cell in cells):
            return Note(
                words("factor.condensing_needless", temperatures=basis.span(words, temperatures, unit)), name="factors"
            )
        grid = condensing_grid(words, self._units, temperatures, rows)
        return note_of_factors(words("factor.by_condensing"), grid, self._described("condensing", unit, by_line))

    def circulation(self, numbers: Sequence[float], by_line: Mapping[Line, ConditionFactors]) -> Note | None:
        """Return the note with the factors for other circulation numbers, if the table has a pumped line."""
        if not by_line:
            return None
        grid = number_grid(self._words, self._words("basis.circulation"), "circulation", numbers, self._rows(by_line))
        return note_of_factors(
            self._words("factor.by_circulation"), grid, self._described("circulation", PLAIN, by_line)
        )
