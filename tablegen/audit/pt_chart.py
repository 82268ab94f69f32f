"""Our own figures for a printed pressure-temperature chart, computed for whatever rows it has."""

import re
from contextlib import suppress

import numpy as np

from tablegen.audit import ours
from tablegen.audit.cells import is_figure, plain, value_of
from tablegen.audit.sections import refrigerants_in
from tablegen.document.layout import DASH
from tablegen.document.words import Words
from tablegen.input import quantities as q
from tablegen.input.sheets import Sheet
from tablegen.physics.conditions import Impossible
from tablegen.properties.refrigerant import Refrigerant, Side
from tablegen.publishing.computed import Table
from tablegen.tables.saturation import Keys
from tablegen.units import ATMOSPHERE, IP, SI

SIDES: dict[str, tuple[Side, ...]] = {
    r"bubble|liquid|kabarcik": ("bubble",),
    r"dew|vapou?r|çiy": ("dew",),
    r"average|avg|mean|mid": ("bubble", "dew"),
}
PRESSURE_UNIT = re.compile(r"\b(psi[ag]|(?:bar|[km]pa) ?(?:\([ag]\)|[ag]\b|abs|gauge))")
INCH_OF_MERCURY = 3386.389  # Pa; charts in psig give a vacuum in these
Column = tuple[Refrigerant, tuple[Side, ...]]


def _column(heading: str, keys: Keys) -> Column | None:
    named = refrigerants_in(heading)
    fluids = [each for each in keys.refrigerant if each.name in named or not named]
    sides = next((sides for pattern, sides in SIDES.items() if re.search(pattern, plain(heading))), None)
    if len(fluids) != 1 or not (
        sides or (not fluids[0].is_blend and (named or re.search(r"temp|pres|°|psi|bar|pa", plain(heading))))
    ):
        return None
    return fluids[0], sides or ("dew",)


class _Chart:
    def __init__(self, keys: Keys, headings: list[str]) -> None:
        text = plain(" ".join(headings))
        named = [units for units, letter in ((SI, "c"), (IP, "f")) if re.search(rf"(°|deg) ?{letter}\b", text)]
        usual = IP if "psi" in text else keys.units  # where no heading names the degrees
        self._degrees, self._pressure = (named[0] if len(named) == 1 else usual).temperature, keys.printed_pressure
        self._zero, self._factor = self._pressure.to_si(0.0), self._pressure.factor
        if found := PRESSURE_UNIT.search(" ".join(map(plain, headings))):
            one, two = (
                q.parse_quantity(f"{each} {found[1].replace('kpa', 'kPa').replace('mpa', 'MPa')}", q.PRESSURE).value
                for each in (1, 2)
            )
            self._zero, self._factor = 2 * one - two, two - one
        self.is_by_pressure = not re.search(r"temp|sicak|°|deg", plain(headings[0]))

    def cell(self, given: float, column: Column, printed_value: float) -> tuple[float, float]:
        """Return the computed figure, and how far it moves with a change of 100 % in the absolute pressure."""
        fluid, sides = column
        if self.is_by_pressure:
            pressure = self._zero + self._factor * given
            temperature = float(np.mean([fluid.temperature(pressure, side) for side in sides]))
            slope = fluid.saturation_slope(fluid.temperature(pressure, sides[0]), sides[0])
            return self._degrees.from_si(temperature), pressure / slope / self._degrees.factor
        pressure = float(np.mean([fluid.pressure(self._degrees.to_si(given), side) for side in sides]))
        if pressure < self._zero and printed_value > 0:
            return (ATMOSPHERE - pressure) / INCH_OF_MERCURY, pressure / INCH_OF_MERCURY
        return (pressure - self._zero) / self._factor, pressure / self._factor


def _is_repeated(first: list[str], other: list[str]) -> bool:
    return list(filter(None, first)) == list(filter(None, other))


def _lines(sheet: Sheet, top: int, width: int) -> list[list[str]]:
    """Return the rows below a row of headings. A pocket card repeats its columns side by side."""
    heads = sheet.rows[top]
    starts = [at for at in range(0, len(heads), width) if _is_repeated(heads[:width], heads[at : at + width])]
    lines = [row[start : start + width] for start in starts for row in sheet.rows[top + 1 :]]
    return [line for line in lines if is_figure(line[0]) and "*" not in line[0]]  # a star marks a vacuum


def chart_for(sheet: Sheet, table: Table, words: Words) -> ours.Ours | None:
    """Return our chart with the rows and columns of a printed one that has one row of headings, or else None."""
    keys = table.keys
    if not isinstance(keys, Keys) or keys.across:
        return None
    for top, cells in enumerate(sheet.rows[:30]):
        width = next((at for at, text in enumerate(cells) if at and text and text == cells[0]), len(cells))
        columns = {at: found for at, text in enumerate(cells[:width]) if at and (found := _column(text, keys))}
        names_its_rows = re.search(r"pres|temp|basin|sicak|psi|bar|pa\b|°", plain(cells[0]))
        if columns and names_its_rows and len(set(columns.values())) == len(columns):
            lines = _lines(sheet, top, width)
            if not lines:
                return None
            chart = _Chart(keys, cells)
            figures = [
                [_expected(chart, each, line[0], line[at], sheet) for at, each in columns.items()] for line in lines
            ]
            rows = [ours.Row(line[0], {}) for line in lines]
            heads = [ours.Column((cells[at],), {}) for at in columns]
            return ours.Ours(table, words, rows, heads, figures, name_head=cells[0], levels=("",))
    return None


def _expected(chart: _Chart, column: Column, name: str, text: str, sheet: Sheet) -> ours.Expected:
    if np.isfinite(given := value_of(name, sheet)):
        with suppress(Impossible):
            value, scale = chart.cell(given, column, value_of(text, sheet))
            return ours.Expected(f"{value:.4g}", value, scale=scale)
    return ours.Expected(DASH)
