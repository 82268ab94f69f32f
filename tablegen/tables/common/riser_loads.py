"""The minimum load of a riser, as one constant for each column, for tables that choose a size by other means."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tablegen.document import basis
from tablegen.document.formula import Formula, Power, Ratio, Symbol
from tablegen.document.layout import DASH, Cell, Note, called, plain_grid
from tablegen.document.words import Words
from tablegen.lines.checks.oil import carries_oil
from tablegen.lines.cycle import Line
from tablegen.lines.line_fluid import heating_fluid
from tablegen.lines.service import SERVICES
from tablegen.physics import Array, oil, two_phase
from tablegen.selection.sweep import Sweep
from tablegen.tables.common.design import DesignTable
from tablegen.tables.common.stub import printed_bore
from tablegen.units import INCH, IP, Units

OIL_POWER, LIQUID_POWER = 2.5, 2.0  # of the bore, to which the minimum load is proportional


def reference_bore(units: Units) -> float:
    """Return the bore in m to which the riser constants refer: 1 in where bores are in inches, or else 25 mm."""
    return INCH if units.diameter.is_as_large_as(IP.diameter) else 0.025


def lifts_liquid(line: Line) -> bool:
    """Return whether the gas in this line must carry liquid refrigerant up a riser."""
    return "liquid-return" in SERVICES[line].checks


def lifting_lines(keys: DesignTable, sweep: Sweep, lines: Sequence[Line]) -> list[Line]:
    """Return those of the lines whose gas must carry oil or liquid up a riser."""
    with_oil = carries_oil(keys.refrigerant)
    return [
        line
        for line in lines
        if sweep.possible_columns(line) and (lifts_liquid(line) or (with_oil and "oil-return" in SERVICES[line].checks))
    ]


def minimum_loads(keys: DesignTable, sweep: Sweep) -> Array:
    """Return for each cell the minimum load in W that carries oil, or liquid in a wet line, up a riser."""
    flow = oil.least_riser_flow(sweep.bore, sweep.density, keys.oil_density, keys.margin)
    if sweep.wet:
        is_wet = [lifts_liquid(point.line) for point in sweep.points]
        flow = np.where(is_wet, two_phase.least_riser_flow(sweep.bore, sweep.density, sweep.wet), flow)
    return np.asarray(flow * sweep.refrigerating_effect)


@dataclass(frozen=True)
class RiserConstants:
    """The k of one line, as printed, by evaporating temperature."""

    name: str
    power: float
    by_temperature: dict[float, Cell]


def riser_constants(words: Words, keys: DesignTable, sweep: Sweep, lines: Sequence[Line]) -> list[RiserConstants]:
    """Return the constant k of the minimum load formula for each riser line and evaporating temperature.

    Each constant is rounded up, and is safe for every size with its bore as printed.
    """
    units, loads, found = keys.units, minimum_loads(keys, sweep), []
    bores = np.array(
        [
            [units.diameter.to_si(printed_bore(words, units, bore).value or 0) for bore in row]
            for row in sweep.bore.tolist()
        ]
    )

    def constants(name: str, of_cells: Array, power: float, columns: Sequence[int]) -> RiserConstants:
        highest = units.power.from_si((of_cells / (bores / reference_bore(units)) ** power).max(axis=0))
        cells = {sweep.points[column].evaporating: words.cell(highest[column], 3, "up") for column in columns}
        return RiserConstants(name, power, cells)

    for line in lifting_lines(keys, sweep, lines):
        name, columns = basis.line_name(words, sweep.cycle, line), sweep.possible_columns(line)
        found.append(constants(name, loads, LIQUID_POWER if lifts_liquid(line) else OIL_POWER, columns))
        if SERVICES[line].needs_heating:
            hot = heating_fluid(sweep.cycle)
            flow = oil.least_riser_flow(sweep.bore, hot.state.density, keys.oil_density, keys.margin)
            found.append(
                constants(words("reason.in_heating", text=name), flow * hot.refrigerating_effect, OIL_POWER, columns)
            )
    return found


def riser_formula(
    words: Words, units: Units, constant: Symbol | str, bore: Symbol | str, power: Symbol | str
) -> Formula:
    """Return the formula for a riser's minimum load: constant × (bore / reference bore) ^ power."""
    reference = words.given(units.diameter.from_si(reference_bore(units))).text
    relative = Ratio((bore,), (f"{reference} {units.diameter.symbol}",))
    return Symbol("Q", words("symbol.min")), " = ", constant, " × ", Power((relative,), (power,))


def riser_notes(words: Words, units: Units, constants: Sequence[RiserConstants]) -> list[Note]:
    """Return the table of riser constants and its formula, separately for lines that lift oil and that lift liquid."""
    notes = []
    for power, label in ((OIL_POWER, "riser.constants"), (LIQUID_POWER, "riser.wet_constants")):
        if lines := [each for each in constants if each.power == power]:
            temperatures = sorted({temperature for each in lines for temperature in each.by_temperature})
            heads = [words.stated(each, units.temperature).text for each in temperatures]
            rows = [
                [Cell(line.name), *(line.by_temperature.get(each, Cell(DASH)) for each in temperatures)]
                for line in lines
            ]
            grid = plain_grid([words.heading("head.evaporating", units.temperature), *heads], rows)
            formula = riser_formula(words, units, Symbol("k"), Symbol("D"), words.given(power).text)
            notes.append(Note(words(label, unit=words.unit(units.power)), grid=grid))
            notes.append(Note(words(f"{label}_use"), (formula,)))
    return called("risers", *notes)
