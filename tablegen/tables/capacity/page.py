"""A capacity table as it is printed, with all that a reader needs in order to choose a size from it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tablegen.document import basis
from tablegen.document.basis import Assumptions
from tablegen.document.formula import Power, Ratio, Symbol, over_table
from tablegen.document.layout import Layout, Note
from tablegen.document.sentences import joined
from tablegen.document.words import Words
from tablegen.input import quantities as q
from tablegen.lines.cycle import LINES, Line
from tablegen.lines.service import SERVICES, maximum_velocity_of
from tablegen.physics import Array
from tablegen.physics.conditions import Condition
from tablegen.selection.sweep import Flows, flow_at_limit
from tablegen.selection.verdicts import Verdicts
from tablegen.tables.capacity.factor_notes import FactorNotes
from tablegen.tables.capacity.factors import ConditionFactors, LineFactors, MaximumFactors, listed_lengths
from tablegen.tables.capacity.riser_annex import riser_annex
from tablegen.tables.capacity.subcooling_note import subcooling_note
from tablegen.tables.common import corrections
from tablegen.tables.common.design import OF_ONE_LOAD, DesignTable, limit_heading, limit_label
from tablegen.tables.common.draft import FORBIDDING, DraftColumn, Heading, draft
from tablegen.tables.common.pivot import pivot
from tablegen.tables.common.placement import annotated
from tablegen.tables.common.plant_notes import circulation_sweeps, plant_notes, pumped_lines
from tablegen.tables.common.result import Result
from tablegen.tables.common.riser_loads import risers_of
from tablegen.tables.common.ruled_out import RuledOut
from tablegen.tables.common.stub import SizeStub
from tablegen.tables.common.sweep_basis import design_basis
from tablegen.tables.common.sweep_fields import column_name, point_key
from tablegen.tables.common.verdict_notes import pipe_notes
from tablegen.units import GRAVITY, Unit


class _Gradient(NamedTuple):
    symbol: str
    unit: Unit
    values: Array  # for each column of the sweep


class CapacityPage:
    def __init__(self, keys: DesignTable, words: Words, result: Result, flows: Flows, verdicts: Verdicts) -> None:
        self.keys, self.words, self.units = keys, words, keys.units
        self.flows, self.sweep, self._verdicts = flows, flows.sweep, verdicts
        self._result = result
        self.conditions = result.masks.without(OF_ONE_LOAD)
        self.of_each_cell = self.conditions.by_cell()
        sweep, power = self.sweep, self.units.power
        self.capacities = [
            [words.cell(each, keys.precision) for each in row] for row in power.from_si(flows.capacity).tolist()
        ]
        printed = power.to_si(np.array([[cell.value or np.nan for cell in row] for row in self.capacities]))
        self.lengths = listed_lengths(words, self.units)
        self.lines: dict[Line, LineFactors] = {
            line: LineFactors(words, keys.rules(), sweep, line, printed, self.lengths)
            for line in keys.lines
            if sweep.possible_columns(line)
        }
        sweeps = corrections.condensing_sweeps(keys, sweep)
        self.cycles = {temperature: each.cycle for temperature, each in sweeps.items()}
        self.by_condensing: dict[Line, ConditionFactors] = {
            line: factors.at_other_conditions(self.cycles) for line, factors in self.lines.items() if self.cycles
        }
        self.ruled_out = RuledOut(keys, sweep, self.conditions.any_of(FORBIDDING), sweeps, keys.practice)
        self.risers = risers_of(sweep, keys.lines)
        self._fit = corrections.fit_exponents(flows, sweep.gradient_columns())
        self.columns = self._in_print_order()

    def _in_print_order(self) -> list[int | MaximumFactors]:
        """Each column is an index into the sweep, or the maximum factors for the columns before it."""
        maxima = [each for line in self.lines.values() for group in line.by_limit for each in group.maxima]
        columns: list[int | MaximumFactors] = []
        for column in range(len(self.sweep.points)):
            columns.append(column)
            columns += [each for each in maxima if each.columns[-1] == column]
        return columns

    def layouts(self) -> list[Layout]:
        """Assemble the capacities with their notes and, if the table has lines with risers, their minimum loads."""
        keys, words, sweep = self.keys, self.words, self.sweep
        stub = SizeStub(words, keys, sweep.rows, keys.lines)
        heading = self._heading(stub)
        rows = pivot(self._result, words, keys.precision, heading, stub.rows(), self.conditions)
        layout = draft(words, self._title(), heading, rows)
        layout = replace(layout, factors=tuple(FactorNotes(keys, words, sweep, self.lines).maximum_factors()))
        if not keys.hides("factors"):
            layout = self._with_maximum_condensing(layout)
        subtitle = basis.subtitle(words, self.units, sweep.cycle)
        layout = annotated(layout, words, keys, self._notes(stub), self._assumptions(), subtitle)
        if not self.risers or keys.hides("risers"):
            return [layout]
        others = [] if keys.hides("factors") else list(self.cycles)
        annex = riser_annex(keys, words, sweep, self.conditions, self.risers, others)
        conditions = tuple(pair for pair in layout.assumptions if pair[0] in layout.headed)
        return [layout, replace(annex, subtitle=layout.subtitle, assumptions=conditions, headed=layout.headed)]

    def _with_maximum_condensing(self, layout: Layout) -> Layout:
        """Mark each capacity that holds only up to some condensing temperature, or else its whole column."""
        of_capacities = {place: column for place, column in enumerate(self.columns) if isinstance(column, int)}
        return self.ruled_out.on_the_cells(layout, self.words, of_capacities)

    def _title(self) -> str:
        first, *others = self.keys.lines
        of_one_line = f"capacity.title.{first}" if first in LINES else "capacity.of_line"
        label = "capacity.title" if others else of_one_line
        return self.words(label, refrigerant=self.keys.refrigerant.name, line=self.words(f"line.{first}"))

    def _gradients(self) -> list[_Gradient]:
        """Return the rows of the heading that give each column's gradient, in pressure and in temperature."""
        sweep, gradient = self.sweep, self.flows.gradient[0]
        rows = []
        if sweep.gradient_columns():
            rows.append(_Gradient("Δp", self.units.pressure_gradient, gradient))
        in_pressure = any(point.limit and point.limit.dimension is q.PRESSURE_GRADIENT for point in sweep.points)
        if in_pressure and np.isfinite(sweep.saturation_slope).any():
            rows.append(_Gradient("Δt", self.units.temperature_gradient, gradient / sweep.saturation_slope))
        return rows

    def _capacity_column(self, index: int, gradients: list[_Gradient]) -> DraftColumn:
        words, point = self.words, self.sweep.points[index]
        assert point.limit
        heads = [
            basis.line_name(words, self.sweep.cycle, point.line),
            limit_heading(words, point.limit, self.units),
            words.stated(point.evaporating, self.units.temperature).text,
        ]
        for _, unit, values in gradients:
            is_known = point.is_at_a_gradient and np.isfinite(values[index])
            heads.append(words.cell(unit.from_si(values[index]), self.keys.digits).text if is_known else "")
        key = point_key(point) | {"limit": limit_label(point.limit, self.units)}
        return DraftColumn(key, "capacity", tuple(heads), self._column_name(index))

    def _factor_column(self, maximum: MaximumFactors, before: DraftColumn) -> DraftColumn:
        """Its heading takes two rows where the columns before it have that many."""
        words = self.words
        line, limit, _, *gradients = before.heads
        own = [words("head.maximum"), words("head.maximum_factor")]
        heads = [*own, *[""] * (len(gradients) - 1)] if gradients else [joined(" ", own)]
        cells = [replace(corrections.factor_cell(words, each), italic=True) for each in maximum.factors]
        return DraftColumn(before.key, "maximum_factor", (line, limit, *heads), ("", ""), is_covered=True, cells=cells)

    def _heading(self, stub: SizeStub) -> Heading:
        words, units, gradients = self.words, self.units, self._gradients()
        columns: list[DraftColumn] = []
        for column in self.columns:
            if isinstance(column, MaximumFactors):
                columns.append(self._factor_column(column, columns[-1]))
            else:
                columns.append(self._capacity_column(column, gradients))
        levels = ["", "", words.heading("head.evaporating", units.temperature)]
        levels += [f"{each.symbol}, {each.unit.symbol}" for each in gradients]
        return Heading(stub.heads, columns, levels, words.heading("head.capacity", units.power))

    def _column_name(self, column: int) -> tuple[str, str]:
        line, temperature = column_name(self.words, self.units, self.sweep, column)
        point = self.sweep.points[column]
        assert point.limit
        if len({self.sweep.points[each].limit for each in self.sweep.line_columns(point.line)}) > 1:
            line = self.words("factor.at_limit", line=line, limit=limit_heading(self.words, point.limit, self.units))
        return line, temperature

    def _notes(self, stub: SizeStub) -> list[Note | None]:
        keys, words, sweep = self.keys, self.words, self.sweep
        of_factors = FactorNotes(keys, words, sweep, self.lines)
        condensing = of_factors.condensing(list(self.cycles), self.by_condensing)
        circulations = {number: each.cycle for number, each in circulation_sweeps(sweep, keys.lines).items()}
        pumped = {line: self.lines[line].at_other_conditions(circulations) for line in pumped_lines(list(self.lines))}
        return [
            of_factors.rule(bool(condensing and condensing.grid) and not keys.hides("factors")),
            of_factors.length(self.lengths),
            condensing,
            of_factors.circulation(list(circulations), pumped),
            Note(words("capacity.risers"), name="risers") if self.risers else None,
            *(self._liquid_note(each) for line, each in self.lines.items() if "flashing" in SERVICES[line].checks),
            stub.note,
            *pipe_notes(words, self._verdicts, but_for=Condition.LIQUID_HAMMER),
            *plant_notes(
                words, sweep, keys.lines, lambda other: flow_at_limit(other, keys.friction) * other.refrigerating_effect
            ),
            self._formula_note(),
        ]

    def _liquid_note(self, factors: LineFactors) -> Note:
        cycles = [self.sweep.cycle] if self.keys.hides("factors") else [self.sweep.cycle, *self.cycles.values()]
        spare = self.ruled_out.spare_pressure[:, self.sweep.line_columns(factors.line)].min(axis=1)
        return subcooling_note(self.words, self.units, factors, list(dict.fromkeys(cycles)), spare)

    def _formula_note(self) -> Note | None:
        """Return Richards' two formulas, in Δt unless no column has a saturation temperature."""
        if self._fit is None:
            return None
        words, table = self.words, self.words("symbol.table")
        drop = "Δt" if np.isfinite(self.sweep.saturation_slope[self.sweep.gradient_columns()]).any() else "Δp"
        gradients = Ratio((Symbol("L", table),), (Symbol("L"),)), " × ", over_table(drop, table)
        by_gradient = Power(gradients, (words.fixed(self._fit.capacity, 2).text,))
        by_load = Power((over_table("Q", table),), (words.fixed(self._fit.drop, 2).text,))
        formulas = (
            (Symbol("Q"), " = ", Symbol("Q", table), " × ", by_gradient),
            (Symbol(drop), " = ", Symbol(drop, table), " × ", over_table("L", table), " × ", by_load),
        )
        exponents = self._fit.capacity, self._fit.drop
        return Note(words("capacity.estimates"), formulas, name="formulas", exponents=exponents)

    def _assumptions(self) -> Assumptions:
        keys, words, units, sweep = self.keys, self.words, self.units, self.sweep
        stated = design_basis(words, keys, sweep, self._verdicts, keys.lines)
        for line in self.lines:
            ceiling = words.measure(maximum_velocity_of(keys.refrigerant, line), units.velocity, 3, "down")
            stated.append(("ceiling", joined(" ", [basis.short_line_name(words, sweep.cycle, line), ceiling])))
        margins = (each.margin(self.cycles, self.by_condensing.get(line)) for line, each in self.lines.items())
        stated.append(("factor_margin", words.whole_percent(max(margins))))
        if self._fit and not keys.hides("formulas"):
            stated.append(("formula_error", words.whole_percent(self._fit.error)))
        weights = (sweep.density * GRAVITY / sweep.saturation_slope)[~sweep.is_liquid]
        if np.isfinite(weights).any():
            stated.append(("gas_weight", words.measure(np.nanmax(weights), units.temperature_gradient, 1, "up")))
        return stated
