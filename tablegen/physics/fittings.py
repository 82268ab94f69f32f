"""Listed losses of valves and fittings (Richards, Piping Handbook chapter C9, Tables C9.10 and C9.11)."""

import math
from collections.abc import Iterable
from functools import cache

from tablegen.data import records
from tablegen.physics.pipes import inches
from tablegen.units import FOOT

Listing = dict[str, dict[str, float]]  # fitting -> nominal size -> value
BY_MAKER = (
    "solenoid-valve",
    "filter-drier",
    "suction-filter",
    "strainer",
)  # whose losses differ twofold between makers


def _listing(rows: list[dict[str, str]], scale: float) -> Listing:
    return {
        row["fitting"]: {size: float(text) * scale for size, text in row.items() if size[0].isdigit() and text}
        for row in rows
    }


@cache
def equivalent_lengths() -> Listing:
    """Return Richards' equivalent lengths in m, by fitting and nominal size."""
    return _listing(records("equivalent_lengths.csv"), FOOT)


@cache
def every_fitting() -> Listing:
    """Richards' fittings, and a refrigerant line's accessories.

    A larger solenoid counts as a globe valve, after Daikin. Our own are a full-port ball valve, as a gate valve; a
    strainer, as a globe valve; and a trap, as a return bend and an elbow.
    """
    listed, accessories = equivalent_lengths(), _listing(records("accessory_lengths.csv"), FOOT)
    accessories["solenoid-valve"] |= {size: each for size, each in listed["globe-valve"].items() if inches(size) > 1}
    trap = {size: each + listed["elbow-90-std"][size] for size, each in listed["bend-180-std"].items()}
    return (
        listed | accessories | {"ball-valve": listed["gate-valve"], "strainer": listed["globe-valve"], "p-trap": trap}
    )


@cache
def k_factors(joint: str) -> Listing:
    """Return the loss coefficients K for one type of joint, by fitting and nominal size."""
    return _listing([row for row in records("k_factors.csv") if row["joint"] == joint], 1.0)


def _nearest(sizes: Iterable[str], nominal: float) -> str:
    return min(sizes, key=lambda size: abs(math.log(inches(size) / max(nominal, 0.01))))


def listed_size(nominal: float) -> str:
    """Return the listed size nearest to a nominal size in inches, or an empty string if none is close."""
    nearest = _nearest(equivalent_lengths()["gate-valve"], nominal)
    return nearest if 0.75 < nominal / inches(nearest) < 1.3 else ""


def equivalent_length(fitting: str, nominal: float) -> tuple[float, bool]:
    """Metres of pipe for the nearest listed size, and whether the size lies beyond the list.

    Beyond the largest size the length grows in proportion. Below the smallest it stays, on the safe side.
    """
    listed = every_fitting()[fitting]
    nearest = _nearest(listed, nominal)
    if math.isclose(inches(nearest), nominal, rel_tol=0.03):
        return listed[nearest], False
    if (row := listed_size(nominal)) in listed:
        return listed[row], False
    return listed[nearest] * max(nominal / inches(nearest), 1.0), True
