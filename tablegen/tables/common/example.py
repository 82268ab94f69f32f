"""A line sized from a capacity table's printed digits and printed formulas, as a reader would do it."""

from dataclasses import dataclass

import numpy as np

from tablegen.document.formula import Formula, Power, Ratio, Symbol
from tablegen.document.layout import Cell, Note, called
from tablegen.input import quantities as q
from tablegen.lines.service import SERVICES
from tablegen.physics import friction
from tablegen.physics.flags import Flag
from tablegen.selection.sweep import Sweep
from tablegen.tables.common import charts
from tablegen.tables.common.capacity_page import CapacityPage
from tablegen.tables.common.line_limits import LONGEST_LINE
from tablegen.tables.common.riser_loads import reference_bore, riser_constants, riser_formula
from tablegen.tables.common.stub import printed_bore
from tablegen.units import SI

LOAD_SHARE, DROP_SHARE = 0.85, 0.8  # of the cell's capacity and of the maximum drop, so that the size passes
IN_DOUBT = Flag.RATING_NOT_CHECKED | Flag.HOT_FOR_A_LISTING | Flag.NEEDS_STANDSTILL_RELIEF | Flag.WEAK_IF_BRAZED
RISE = 3.0  # m, which is rounded to one figure in the printed unit


def _number(cell: Cell) -> float:
    return cell.value or 0.0


@dataclass(frozen=True)
class _Step:
    notes: tuple[Note, ...]
    passes: bool


class _Example:
    """One column of the page, and a load for which the size of one row is the answer."""

    def __init__(self, page: CapacityPage, column: int, row: int) -> None:
        self.page, self.column, self.row = page, column, row
        self.words, self.units, self.point = page.words, page.units, page.sweep.points[column]
        words, units, limits = self.words, self.units, page.limits[self.point.line]
        per_metre = page.flows.gradient[row, column] / page.sweep.saturation_slope[column]
        reference = (self.point.limit and self.point.limit.over) or units.gradient_length
        is_in_kelvin = self.point.limit and self.point.limit.dimension is q.TEMPERATURE_GRADIENT
        if not is_in_kelvin:
            reference = units.gradient_length
        self.reference = words.given(units.length.from_si(reference))
        self.gradient = words.given(
            units.difference.from_si(per_metre * reference), 4 if is_in_kelvin else page.keys.digits
        )
        self.load = words.cell(LOAD_SHARE * _number(page.capacities[row][column]), 2)
        self.length = words.cell(
            units.length.from_si(min(DROP_SHARE * limits.drop.value / per_metre, LONGEST_LINE)), 2, "down"
        )
        rise = _number(words.cell(units.length.from_si(RISE), 1))
        has_riser = np.isfinite(limits.rise) and _number(self.length) > 2 * rise
        self.rise = words.given(rise) if has_riser else None

    def _size(self, row: int) -> str:
        return self.words.size(self.page.sweep.rows[row][1].label)

    def _with_power(self, cell: Cell) -> str:
        return f"{cell.text} {self.words.unit(self.units.power)}"

    def task(self) -> Note:
        """Return the note that states the example's problem: the line, load, length and any rise."""
        words, sweep, unit = self.words, self.page.sweep, self.units.length.symbol
        described = charts.describe(words, self.page.keys, Sweep(sweep.cycle, [sweep.rows[self.row]], [self.point]))
        text = words("example.task", load=self._with_power(self.load), length=f"{self.length.text} {unit}", **described)
        return Note(f"{text} {words('example.rise', rise=f'{self.rise.text} {unit}')}" if self.rise else text)

    def drop(self, row: int) -> _Step:
        """Work out the saturation temperature drop for the size in `row`, and check it against the maximum."""
        page, words, line, degrees = self.page, self.words, self.point.line, self.units.difference.symbol
        capacity, maximum = page.capacities[row][self.column], page.maximum_drop(line)
        safety = words.fixed(page.limits[line].safety_factor, 2)
        exponent = words.fixed(page.fits[page.sweep.rows[row][0].material].drop, 2)
        lost = _number(safety) * _number(self.gradient) * _number(self.length) / _number(self.reference)
        lost *= (_number(self.load) / _number(capacity)) ** _number(exponent)
        working: Formula = (
            Symbol("Δt"),
            f" = {safety.text} × {self.gradient.text} × ",
            self.length.text if self.reference.value == 1 else Ratio((self.length.text,), (self.reference.text,)),
            " × ",
            Power((Ratio((self.load.text,), (capacity.text,)),), (exponent.text,)),
        )
        if self.rise:
            lost += _number(self.rise) * _number(page.drop_by_rise(line))
            working += (f" + {self.rise.text} × {page.drop_by_rise(line).text}",)
        result = words.cell(lost, 2, "up")
        per = "" if self.reference.value == 1 else f"{self.reference.text} "
        gradient = f"{self.gradient.text} {degrees}/{per}{self.units.length.symbol}"
        read = words("example.read", size=self._size(row), capacity=self._with_power(capacity), gradient=gradient)
        passes = _number(result) <= _number(maximum)
        verdict = words("example.drop_passes" if passes else "example.over", allowed=f"{maximum.text} {degrees}")
        return _Step((Note(read, ((*working, f" = {result.text} {degrees}"),)), Note(verdict)), passes)

    def velocity(self) -> _Step:
        """Scale the printed velocity to the example's load, and check it against the maximum."""
        page, words, unit = self.page, self.words, self.units.velocity.symbol
        listed = page.velocity(next(each for each in page.velocities if self.column in each.columns), self.row)
        capacity, maximum = page.capacities[self.row][self.column], page.maximum_velocity(self.point.line)
        result = words.cell(_number(listed) * _number(self.load) / _number(capacity), 3, "up")
        working = (
            Symbol("V"),
            f" = {listed.text} × ",
            Ratio((self.load.text,), (capacity.text,)),
            f" = {result.text} {unit}",
        )
        text = words("example.velocity", listed=f"{listed.text} {unit}", maximum=f"{maximum.text} {unit}")
        return _Step((Note(text, (working,)),), _number(result) <= _number(maximum))

    def rating(self) -> _Step:
        """Check that the size is not shaded. The text says so if its pressure rating is uncertain."""
        is_in_doubt = self.page.flags[self.row, self.column] & IN_DOUBT.value
        note = Note(
            self.words("example.rating_in_doubt" if is_in_doubt else "example.rating", size=self._size(self.row))
        )
        return _Step((note,), not self.page.shaded[self.row, self.column])

    def riser(self) -> _Step:
        """Work out the minimum load of the riser, and check the load against it. Without a riser, the step passes.

        It uses the line's first row of constants, because a second row is for heating.
        """
        page, words, units = self.page, self.words, self.units
        constants = riser_constants(words, page.keys, page.sweep, [self.point.line])
        if not (self.rise and constants):
            return _Step((), True)
        constant, power = constants[0].by_temperature[self.point.evaporating], constants[0].power
        bore = printed_bore(words, units, page.sweep.bore[self.row, self.column])
        relative_bore = units.diameter.to_si(_number(bore)) / reference_bore(units)
        result = words.cell(_number(constant) * relative_bore**power, 2, "up")
        formula = riser_formula(
            words, units, constant.text, f"{bore.text} {units.diameter.symbol}", words.given(power).text
        )
        notes = (
            Note(
                words("example.riser", constant=self._with_power(constant)),
                ((*formula, f" = {self._with_power(result)}"),),
            ),
            Note(words("example.minimum_load", minimum=self._with_power(result))),
        )
        return _Step(notes, _number(result) <= _number(self.load))

    def notes(self) -> tuple[Note, ...]:
        """Return the worked example, or no notes unless the next smaller size fails and this one passes every step."""
        smaller, steps = self.drop(self.row - 1), [self.drop(self.row), self.velocity(), self.rating(), self.riser()]
        if smaller.passes or not all(step.passes for step in steps):
            return ()
        worked = [note for step in (smaller, *steps) for note in step.notes]
        may_flash = "flashing" in SERVICES[self.point.line].checks
        choice = self.words("example.choose_liquid" if may_flash else "example.choose", size=self._size(self.row))
        return self.task(), *worked, Note(choice)


def capacity_example(page: CapacityPage) -> tuple[Note, ...]:
    """Return a worked sizing example for a capacity table, or no notes if none can be made.

    It uses the first suitable line whose maximum drop is in Δt, at a middle temperature and near a middle size.
    """
    sweep = page.sweep
    pipe, rows = sweep.pipe_rows()[0]
    for line, limits in page.limits.items():
        if limits.drop.unit is not SI.difference or pipe.material not in page.fits or np.isnan(limits.safety_factor):
            continue
        columns = [each for each in sweep.possible_columns(line) if sweep.points[each].is_at_a_gradient]
        columns = [each for each in columns if sweep.points[each].limit == sweep.points[columns[0]].limit]
        column = columns[len(columns) // 2]
        for row in sorted(rows[1:], key=lambda row: abs(row - rows[len(rows) // 2])):
            is_turbulent = page.flows.reynolds[row - 1, column] >= friction.TURBULENT_FROM
            if is_turbulent and (notes := _Example(page, column, row).notes()):
                return tuple(called("gas", *notes))
    return ()
