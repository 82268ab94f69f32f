"""The subcooling that a liquid line needs, as a formula for the reader of a capacity table."""

from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from tablegen.document.formula import Symbol
from tablegen.document.layout import Note
from tablegen.document.words import Words
from tablegen.lines.flashing import subcooling_needed
from tablegen.physics.flags import Impossible
from tablegen.selection.sweep import Sweep
from tablegen.units import GRAVITY, Units

LOSSES = np.array([1e-6, 1.0, 2.0, 4.0, 6.0, 8.0])  # K, over which the formula is made to hold
DENSER = 1.05  # than the table's liquid, for liquid that is subcooled further


def _needed(sweep: Sweep, column: int) -> tuple[float, float, float] | None:
    """Return a, b and c of the formula: required subcooling = a Δt + b rise + c, in K and m.

    The result is None if the liquid cannot lose as much pressure as the formula must cover.
    """
    pressure, slope = float(sweep.pressure[column]), float(sweep.saturation_slope[column])
    with suppress(Impossible):
        needed = np.array([subcooling_needed(sweep.cycle.refrigerant, pressure, loss * slope) for loss in LOSSES])
        factor = max(float(((needed[1:] - needed[0]) / LOSSES[1:]).max()), 1.0)
        return factor, factor * DENSER * float(sweep.density[column]) * GRAVITY / slope, float(needed[0])
    return None


def flashing_note(words: Words, units: Units, sweep: Sweep, condensing_sweeps: Mapping[float, Sweep]) -> Note | None:
    """Return the note on the subcooling that prevents flashing in the liquid line, or None if it does not apply.

    A lower condensing temperature needs more subcooling, and the note gives factors for that.
    """
    columns = sweep.possible_columns("liquid")
    if not columns or sweep.cycle.gas_cooler:
        return None
    own = _needed(sweep, columns[0])
    if own is None:
        return Note(words("capacity.flashing"))
    in_print = np.array([1.0, units.length.factor / units.difference.factor, 1 / units.difference.factor])
    factor, per_rise, reserve = (
        words.cell(each, digits, "up").text for each, digits in zip(own * in_print, (3, 2, 2), strict=True)
    )
    formula = (
        f"{words('head.subcooling')} = {factor} × ",
        Symbol("Δt"),
        f" + {per_rise} × ",
        Symbol("H"),
        f" + {reserve} {units.difference.symbol}",
    )
    highest = words.measure(float(LOSSES[-1]), units.difference, 2, "down")
    text = words("capacity.subcooling", length=units.length.symbol, highest=highest)
    multiples = [
        words(
            "factor.down_to",
            factor=words.cell(max(np.divide(colder, own)), 2, "up").text,
            temperature=words.measure(temperature, units.temperature),
        )
        for temperature, other in reversed(list(condensing_sweeps.items()))
        if temperature < (sweep.cycle.condensing or 0)
        for column in other.possible_columns("liquid")[:1]
        if (colder := _needed(other, column))
    ]
    if multiples:
        text += " " + words("capacity.subcooling_when_colder", factors=", ".join(multiples))
    return Note(text, (formula,))
