"""Printed correction factors, with what each is for, so that a program need not read the notes."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from tablegen.units import PLAIN, Unit

# The cells for which factors hold, by any of `limit`, `pipe`, `size`, `evaporating`, `subcooling` and `mode`.
# Sizes and evaporating temperatures are tuples, and numbers are in SI.
Scope = Mapping[str, Any]
# The correction of a row that has no factor, and whose value is the highest condensing temperature of its sizes.
MAXIMUM_CONDENSING = "only_up_to"


class Factors(NamedTuple):
    """One printed row of factors."""

    correction: str  # like `length` or `condensing`
    line: str
    multiplies: str  # like `capacity` or `minimum_load`
    unit: Unit = PLAIN  # in which the values are printed
    scopes: tuple[Scope, ...] = ({},)
    by_value: tuple[tuple[float | None, float | None], ...] = ()  # each SI value with its factor; None for a dash
