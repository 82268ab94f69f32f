"""A capacity table as it is printed, with all that a reader needs in order to choose a size from it."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np

from tablegen.document import basis
from tablegen.document.formula import Power, Ratio, Symbol, over_table
from tablegen.document.layout import Cell, Layout, Note, called, plain_grid
from tablegen.document.words import NO_BREAK, Words
from tablegen.input import quantities as q
from tablegen.lines.cycle import LINES, Line
from tablegen.lines.service import SERVICES
from tablegen.physics.flags import FORBIDDING, Flags
from tablegen.selection.sweep import Flows, flow_at_limit
from tablegen.selection.verdicts import Verdicts
from tablegen.tables.common import corrections
from tablegen.tables.common.capacity_factors import circulation_note, colder_liquid_note, condensing_notes
from tablegen.tables.common.design import OF_ONE_LOAD, DesignTable, limit_heading
from tablegen.tables.common.draft import UNMARKED, DraftRow, Heading, draft
from tablegen.tables.common.flashing_note import flashing_note
from tablegen.tables.common.line_limits import LONGEST_LINE, LineLimits, line_limits
from tablegen.tables.common.placement import annotated
from tablegen.tables.common.plant_notes import plant_notes
from tablegen.tables.common.riser_loads import riser_constants, riser_notes
from tablegen.tables.common.stub import SizeStub, pipe_title
from tablegen.tables.common.sweep_basis import design_basis
from tablegen.tables.common.sweep_fields import column_name
from tablegen.tables.common.velocities import VelocityColumn, velocity_columns
from tablegen.tables.common.verdict_notes import pipe_notes
from tablegen.units import PERCENT, Unit, twin


class CapacityPage:
    def __init__(self, keys: DesignTable, words: Words, flows: Flows, verdicts: Verdicts, flags: Flags) -> None:
        self.keys, self.words, self.units = keys, words, keys.units
        self.flows, self.sweep, self._verdicts = flows, flows.sweep, verdicts
        self.flags = flags & ~OF_ONE_LOAD
        self.shaded = flags & FORBIDDING.value > 0
        power = self.units.power
        self.capacities = [
            [words.cell(each, keys.precision) for each in row] for row in power.from_si(flows.capacity).tolist()
        ]
        self._printed = power.to_si(np.array([[cell.value or np.nan for cell in row] for row in self.capacities]))
        self.velocities = velocity_columns(flows, self._printed)
        self.fits = corrections.fit_exponents(flows, self.sweep.gradient_columns())
        self.risers = riser_constants(words, keys, self.sweep, keys.lines)
        self._by_condensing = corrections.condensing_sweeps(keys, self.sweep)

    @cached_property
    def columns(self) -> list[int | VelocityColumn]:
        """The columns in print order: each is an index into the sweep, or the velocities for the columns before it."""
        columns: list[int | VelocityColumn] = []
        for column in range(len(self.sweep.points)):
            columns.append(column)
            columns += [each for each in self.velocities if each.columns[-1] == column]
        return columns

    @cached_property
    def limits(self) -> Mapping[Line, LineLimits]:
        """The maximum pressure drop, maximum velocity and safety factor of each line that has a possible column."""
        others, rounding = list(self._by_condensing.values()), 5 * 10.0**-self.keys.digits
        return {
            line: line_limits(line, self.keys.practice, self.flows, self._printed, self.fits, others, rounding)
            for line in self.keys.lines
            if self.sweep.possible_columns(line)
        }

    def velocity(self, column: VelocityColumn, row: int) -> Cell:
        """Return the cell for the velocity at the printed capacity, rounded up and in italics."""
        speed = self.units.velocity.from_si(column.velocity[row])
        return replace(self.words.cell(speed, self.keys.digits, "up"), italic=True)

    def maximum_velocity(self, line: Line) -> Cell:
        """Return the line's maximum velocity in the printed unit, rounded down."""
        return self.words.cell(self.units.velocity.from_si(self.limits[line].velocity), 3, "down")

    def drop_unit(self, line: Line) -> Unit:
        """Return the unit in which the line's maximum drop is printed."""
        return twin(self.limits[line].drop.unit, self.units)

    def maximum_drop(self, line: Line) -> Cell:
        """Return the line's maximum drop in the unit of `drop_unit`, rounded down."""
        rounded_down = self.words.cell(self.drop_unit(line).from_si(self.limits[line].drop.value), 3, "down")
        return self.words.given(rounded_down.value or 0)

    def drop_by_rise(self, line: Line) -> Cell:
        """Return the static drop per unit length of rise, rounded up, in the unit of the maximum drop."""
        rise = self.limits[line].rise * self.units.length.factor
        if np.isnan(rise):
            return Cell(self.words("capacity.no_risers"))
        return self.words.cell(self.drop_unit(line).from_si(rise), 2, "up") if rise else self.words.given(0)

    def layout(self) -> Layout:
        """Assemble the printed table: capacities, velocities, notes and assumptions."""
        keys, words, sweep = self.keys, self.words, self.sweep
        stub = SizeStub(words, keys, sweep.rows, keys.lines)
        rows = [
            DraftRow(
                pipe_title(words, pipe),
                stub.cells(pipe, size),
                [
                    self.capacities[row][each] if isinstance(each, int) else self.velocity(each, row)
                    for each in self.columns
                ],
                [self.flags[row, each] if isinstance(each, int) else UNMARKED for each in self.columns],
            )
            for row, (pipe, size) in enumerate(sweep.rows)
        ]
        notes = [
            Note(words("capacity.reference")),
            self._limits_note(),
            self._formula_note(),
            Note(
                words("capacity.formulas_hold", length=words.measure(LONGEST_LINE, self.units.length, 2, "down")),
                name="formulas",
            )
            if self.fits
            else None,
            *riser_notes(words, self.units, self.risers),
            *called(
                "subcooling",
                flashing_note(words, self.units, sweep, self._by_condensing),
                Note(words("capacity.falling")) if any(sweep.is_liquid) else None,
            ),
            *called(
                "factors",
                *condensing_notes(words, keys, self.flows, self._by_condensing, self.shaded),
                colder_liquid_note(words, keys, sweep, self._by_condensing),
                circulation_note(words, keys, self.flows),
            ),
            stub.note,
            *pipe_notes(words, self._verdicts),
            *plant_notes(
                words, sweep, keys.lines, lambda other: flow_at_limit(other, keys.friction) * other.refrigerating_effect
            ),
        ]
        assumptions = design_basis(words, keys, sweep, self._verdicts, keys.lines)
        layout = draft(words, self._title(), self._heading(stub), rows)
        return annotated(layout, words, keys, notes, assumptions, basis.subtitle(words, self.units, sweep.cycle))

    def _title(self) -> str:
        first, *others = self.keys.lines
        of_one_line = f"capacity.title.{first}" if first in LINES else "capacity.of_line"
        label = "capacity.title" if others else of_one_line
        return self.words(label, refrigerant=self.keys.refrigerant.name, line=self.words(f"line.{first}"))

    def _heading(self, stub: SizeStub) -> Heading:
        words, units, sweep = self.words, self.units, self.sweep
        gradient, slope = self.flows.gradient[0], sweep.saturation_slope
        gradients = [("Δp", units.pressure_gradient, gradient)] * bool(sweep.gradient_columns())
        in_pressure = any(point.limit and point.limit.dimension is q.PRESSURE_GRADIENT for point in sweep.points)
        if in_pressure and np.isfinite(slope).any():
            gradients.append(("Δt", units.temperature_gradient, gradient / slope))

        def heads(column: int | VelocityColumn) -> tuple[str, ...]:
            index = column if isinstance(column, int) else column.columns[-1]
            point = sweep.points[index]
            assert point.limit
            outer = basis.line_name(words, sweep.cycle, point.line), limit_heading(words, point.limit, units)
            if isinstance(column, VelocityColumn):
                maximum = words("head.at_most", value=self.maximum_velocity(point.line).text)
                return *outer, f"V, {units.velocity.symbol}", maximum, *[""] * (len(gradients) - 1)
            figures = (
                words.cell(unit.from_si(values[index]), self.keys.digits).text
                if point.is_at_a_gradient and np.isfinite(values[index])
                else ""
                for _, unit, values in gradients
            )
            return *outer, words.stated(point.evaporating, units.temperature).text, *figures

        levels = ["", "", words.heading("head.evaporating", units.temperature)]
        levels += [f"{symbol}, {unit.symbol}" for symbol, unit, _ in gradients]
        banner = words.heading("head.capacity", units.power)
        if self.velocities:
            banner = words("capacity.banner", power=words.unit(units.power))
        names = [self._column_name(each) if isinstance(each, int) else ("", "") for each in self.columns]
        return Heading(stub.heads, list(map(heads, self.columns)), levels, banner, names)

    def _column_name(self, column: int) -> tuple[str, str]:
        line, temperature = column_name(self.words, self.units, self.sweep, column)
        point = self.sweep.points[column]
        assert point.limit
        if len({self.sweep.points[each].limit for each in self.sweep.line_columns(point.line)}) > 1:
            line = self.words("factor.at_limit", line=line, limit=limit_heading(self.words, point.limit, self.units))
        return line, temperature

    def _limits_note(self) -> Note:
        words, units = self.words, self.units

        def with_unit(cell: Cell, unit: Unit) -> Cell:
            return cell if cell.value is None else replace(cell, text=f"{cell.text}{NO_BREAK}{words.unit(unit)}")

        heads = [
            words("calculator.line"),
            words("head.maximum_drop"),
            words("head.drop_by_rise", length=units.length.symbol),
            words("head.maximum_velocity"),
            "S",
        ]
        rows = [
            [
                Cell(basis.line_name(words, self.sweep.cycle, line)),
                with_unit(self.maximum_drop(line), self.drop_unit(line)),
                with_unit(self.drop_by_rise(line), self.drop_unit(line)),
                with_unit(self.maximum_velocity(line), units.velocity),
                words.fixed(limits.safety_factor, 2),
            ]
            for line, limits in self.limits.items()
        ]
        if self.keys.hides("formulas"):  # only they use S
            heads, rows = heads[:-1], [row[:-1] for row in rows]
        label = "capacity.limits" if self.fits else "capacity.limits_by_velocity"
        text = words(label)
        if any(np.isnan(each.rise) for each in self.limits.values()):
            text += " " + words("capacity.horizontal_only")
        if any(each.rise == 0 and SERVICES[line].is_liquid for line, each in self.limits.items()):
            text += " " + words("capacity.liquid_rise")
        return Note(text, grid=plain_grid(heads, rows), name="limits")

    def _formula_note(self) -> Note | None:
        words = self.words
        excesses = [each.excess for each in self.limits.values() if np.isfinite(each.excess)]
        if not excesses:
            return None
        table = words("symbol.table")
        allowed_gradient = Ratio((Symbol("L", table),), (Symbol("S"), " ", Symbol("L")))
        drop = Power((over_table("Q", table),), (Symbol("m"),))
        capacity = Power((allowed_gradient, " × ", over_table("Δt", table)), (Symbol("n"),))
        formulas = (
            (Symbol("Δt"), " = ", Symbol("S"), " × ", Symbol("Δt", table), " × ", over_table("L", table), " × ", drop),
            (Symbol("Q"), " = ", Symbol("Q", table), " × ", capacity),
        )
        rows = [
            [Cell(words(f"material.{material}")), words.fixed(fit.drop, 2), words.fixed(fit.capacity, 3)]
            for material, fit in self.fits.items()
        ]
        text = words(
            "capacity.safe_formulas",
            error=words.measure(max(excesses), PERCENT, 2, "up"),
        )
        return Note(text, formulas, plain_grid([words("head.material"), "m", "n"], rows), name="formulas")
