"""How badly printed items fit our cells, as arrays that can be compared for many pairs at once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np

from tablegen.audit.lines import Item
from tablegen.audit.ours import Ours, says_the_same
from tablegen.physics import Array
from tablegen.units import Unit

# The grades of a misfit. A heading that disagrees costs more than one step between them, and less than two.
EXACT, WITHIN_TOLERANCE, OFF, FAR_OFF = 0.0, 0.5, 1.0, 1.5
CLOSE = 0.015  # the share within which a figure is taken for ours
FAR = 0.25
BY_DISTANCE = 0.02  # for each unit of the logarithm, which only settles a tie


@dataclass(frozen=True)
class _Arrays:
    def __getitem__(self, index: Any) -> Self:
        return type(self)(*(getattr(self, each.name)[index] for each in fields(self)))


@dataclass(frozen=True)
class PrintedCells(_Arrays):
    value: Array
    rounding: Array
    is_there: np.ndarray
    is_dash: np.ndarray
    text: np.ndarray  # a row of `Misfit.same`


@dataclass(frozen=True)
class OurCells(_Arrays):
    value: Array  # in the printed unit
    slack: Array
    scale: Array
    is_empty: np.ndarray
    wording: np.ndarray  # a column of `Misfit.same`; 0 for a figure or a dash


def our_cells(ours: Ours, conversions: Mapping[Unit, Unit]) -> OurCells:
    """Return our cells in the units in which they are printed."""
    cells = [cell for row in ours.cells for cell in row]
    units = [conversions.get(cell.unit, cell.unit) if conversions else cell.unit for cell in cells]
    value = np.array([unit.from_si(cell.unit.to_si(cell.value)) for cell, unit in zip(cells, units, strict=True)])
    slack = np.array([cell.gap * abs(cell.unit.factor / unit.factor) for cell, unit in zip(cells, units, strict=True)])
    scale = np.array([abs(each) if cell.scale is None else cell.scale for cell, each in zip(cells, value, strict=True)])
    is_empty = np.array([not cell.text for cell in cells])
    wording = np.array([ours.wordings[cell.text] + 1 if cell.is_in_words else 0 for cell in cells])
    return OurCells(*(each.reshape(len(ours.rows), -1) for each in (value, slack, scale, is_empty, wording)))


class Misfit:
    """Grades a grid of printed items, in which an empty cell is None."""

    def __init__(self, items: Sequence[Sequence[Item | None]], ours: Ours, tolerance: float) -> None:
        self._tolerance = tolerance
        flat = [item for line in items for item in line]
        texts = {text: index for index, text in enumerate(dict.fromkeys(each.text if each else "" for each in flat))}
        self.same = np.array([[False, *(says_the_same(text, own) for own in ours.wordings)] for text in texts])
        arrays = (
            [item.number[0] if item else np.nan for item in flat],
            [item.number[1] if item else 0.0 for item in flat],
            [item is not None for item in flat],
            [item is not None and item.is_dash for item in flat],
            [texts[item.text if item else ""] for item in flat],
        )
        self.printed = PrintedCells(*(np.array(each).reshape(len(items), -1) for each in arrays))

    def grades(self, printed: PrintedCells, own: OurCells, factor: float = 1.0) -> Array:
        """Return the grade of each pair, or NaN where nothing is printed. `factor` multiplies our figures."""
        with np.errstate(all="ignore"):
            beyond_rounding = np.abs(printed.value - factor * own.value) - np.maximum(printed.rounding, own.slack)
            share = np.where(beyond_rounding <= 1e-9, 0.0, beyond_rounding / (factor * own.scale))
            distance = np.nan_to_num(np.minimum(np.abs(np.log(printed.value / own.value / factor)), 2.0), nan=0.0)
        limits = [share <= min(CLOSE, self._tolerance), share <= self._tolerance, share <= max(FAR, self._tolerance)]
        grade = np.select(limits, [EXACT, WITHIN_TOLERANCE, OFF], FAR_OFF) + BY_DISTANCE * np.where(
            share > 0, distance, 0
        )
        grade = np.where(own.wording > 0, np.where(self.same[printed.text, own.wording], EXACT, FAR_OFF), grade)
        is_our_dash = np.isnan(own.value) & (own.wording == 0)
        grade = np.where(printed.is_dash, np.where(is_our_dash & ~own.is_empty, EXACT, WITHIN_TOLERANCE), grade)
        return np.where(printed.is_there, grade, np.nan)


def mean_of(grades: Array, axis: int | None, otherwise: float = OFF) -> Array:
    """Return the mean of the grades that are not NaN."""
    count = np.isfinite(grades).sum(axis=axis)
    return np.where(count > 0, np.nansum(grades, axis=axis) / np.maximum(count, 1), otherwise)
