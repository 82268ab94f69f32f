"""Notes that carry a table to other conditions. Each is recomputed, and states its own worst error."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tablegen.document.layout import DASH, Cell, Note, plain_grid
from tablegen.document.words import Words
from tablegen.lines.cycle import Cycle
from tablegen.physics import Array, friction
from tablegen.physics.flags import Impossible
from tablegen.selection.sweep import Flows, Sweep
from tablegen.spec.cycle_keys import check_condensing
from tablegen.spec.table_keys import CorrectedTable
from tablegen.units import Rounding, Units

RATIOS = (0.25, 0.5, 2.0, 4.0)  # of the gradient; the range that the formulas' notes state


@dataclass(frozen=True)
class Exponents:
    """Capacity grows as gradient^capacity, and gradient as capacity^drop; both as printed."""

    capacity: float
    drop: float
    capacity_error: float
    drop_error: float


def fit_exponents(flows: Flows, columns: Sequence[int]) -> dict[str, Exponents]:
    """Fit the exponents that relate capacity and pressure drop, for each pipe material.

    The fit is by least squares in logarithms, over the cells that are turbulent at every ratio.
    """
    sweep, logs = flows.sweep, np.log(RATIOS)
    scaled = [sweep.flow_at(flows.law, flows.gradient * ratio) for ratio in RATIOS]
    gains = np.log(np.array(scaled) / flows.mass_flow)[:, :, columns]
    turbulent = flows.reynolds[:, columns] * np.exp(gains[0]) >= friction.TURBULENT_FROM
    fits = {}
    for material in dict.fromkeys(pipe.material for pipe, _ in sweep.rows):
        chosen = turbulent & np.array([[pipe.material == material] for pipe, _ in sweep.rows])
        if not chosen.any():
            continue
        gain = gains[:, chosen]
        exponent = float(logs @ gain.mean(axis=1) / (logs @ logs))
        capacity, drop = round(exponent, 3), round(1 / exponent, 2)
        fits[str(material)] = Exponents(
            capacity,
            drop,
            float(np.abs(np.expm1(capacity * logs[:, None] - gain)).max()),
            float(np.abs(np.expm1(drop * gain - logs[:, None])).max()),
        )
    return fits


def drop_exponents(words: Words, fits: Mapping[str, Exponents]) -> Note | None:
    """Return the note that gives each material's exponent of pressure drop against load, or None without fits."""
    listed = (
        words(
            "optimum.exponent",
            material=words(f"material.{name}"),
            exponent=words.fixed(fit.drop, 2).text,
            error=words.at_most(fit.drop_error),
        )
        for name, fit in fits.items()
    )
    return Note(words("optimum.exponents", list="; ".join(listed)), name="formulas") if fits else None


def factor_note(
    words: Words, label: str, head: str, ratios: Sequence[tuple[Cell, Array]], groups: Mapping[str, Sequence[int]]
) -> Note | None:
    """Return a note of correction factors, each the median of its cells' ratios.

    A median is not on the safe side, so this is only for values from which no size is chosen.
    """
    rows = {
        name: [factor(words, ratio[:, columns], "nearest") for _, ratio in ratios] for name, columns in groups.items()
    }
    return note_of_factors(words, label, head, [case for case, _ in ratios], rows)


class Factor(NamedTuple):
    cell: Cell
    error: float  # the largest share by which it differs from the ratio of one cell


def factor(words: Words, ratios: Array, rounding: Rounding) -> Factor:
    """Reduce the ratios of many cells to one correction factor, with its maximum error.

    It is the minimum rounded down, the maximum rounded up, or the median, as `rounding` says.
    """
    known = ratios[np.isfinite(ratios)]
    if not known.size:
        return Factor(Cell(DASH), 0.0)
    chosen = {"down": np.min, "up": np.max, "nearest": np.median}[rounding]
    cell = words.cell(float(chosen(known)), 3, rounding)  # type: ignore[operator]
    return Factor(cell, float(np.abs((cell.value or 0) / known[known > 0] - 1).max(initial=0.0)))


def note_of_factors(
    words: Words,
    label: str,
    head: str,
    cases: Sequence[Cell],
    rows: Mapping[str, Sequence[Factor]],
) -> Note | None:
    """Return a note with a table of correction factors and their maximum error, or None if every factor is 1."""
    factors = [each for row in rows.values() for each in row]
    if all(each.cell.value in (1, None) and each.error < 1e-6 for each in factors):
        return None
    grid = plain_grid(
        [head, *(case.text for case in cases)],
        [[Cell(name), *(each.cell for each in row)] for name, row in rows.items()],
    )
    text = words(label, error=words.at_most(max(each.error for each in factors)))
    return Note(text, grid=grid, name="factors")


def can_condense(cycle: Cycle, temperature: float) -> bool:
    """Return whether the cycle can condense at this temperature, in K, with its liquid as it is stated."""
    try:
        check_condensing(cycle.refrigerant, temperature, cycle.glide)
        cycle.condensing_at(temperature)
    except (ValueError, Impossible):
        return False
    return True


def condensing_sweeps(keys: CorrectedTable, sweep: Sweep) -> dict[float, Sweep]:
    """The table at each condensing temperature of its note, its own included, in rising order."""
    if keys.condensing is None:
        return {}
    unit = keys.units.temperature
    usual = round(unit.from_si(keys.condensing) / 5) * 5
    others = keys.other_condensing or [unit.to_si(usual + step) for step in (-20, -10, 10, 20)]
    sweeps = {
        each: sweep.of_cycle(sweep.cycle.condensing_at(each))
        for each in others
        if abs(each - keys.condensing) > 1e-6 and can_condense(sweep.cycle, each)
    }
    sweeps = {each: other for each, other in sweeps.items() if keys.other_condensing or other.possible.any()}
    return dict(sorted((sweeps | {keys.condensing: sweep}).items())) if sweeps else {}


def temperature_cells(words: Words, units: Units, temperatures: Iterable[float]) -> list[Cell]:
    """Convert temperatures in K to cells in the printed unit."""
    return [words.stated(each, units.temperature) for each in temperatures]
