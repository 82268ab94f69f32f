"""The floor area that a charge of flammable refrigerant needs, in a system for human comfort.

The first rule and its limits are those of Spain's Real Decreto 552/2019, which cites EN 378-1. The second is that of
IEC 60335-2-40:2018, GG.2, as Panasonic's manual for the WH-ADC0309K3E5 cites it. Charges are in kg, the lower
flammability limit (LFL) in kg/m³, heights in m and areas in m².
"""

import numpy as np

from tablegen.physics import Array, Numbers

LOWEST_RELEASE, HIGHEST_RELEASE = 0.6, 2.2  # a unit on the floor, and one in the ceiling
USUAL_HEIGHTS = (LOWEST_RELEASE, 1.0, 1.8, HIGHEST_RELEASE)
MILDLY_FLAMMABLE = 1.5  # the factor on both limits of the charge, for class 2L


def minimum_area(charge: Numbers, lfl: float, height: Numbers) -> Array:
    """Return the larger of the areas A at which charge = 2.5 LFL^1.25 h √A, and charge = 0.75 LFL h A."""
    by_the_leak = (charge / (2.5 * lfl**1.25 * height)) ** 2
    by_the_volume = charge / (0.75 * lfl * height)
    return np.asarray(np.maximum(by_the_leak, by_the_volume))


def charge_limits(lfl: float, is_class_2l: bool) -> tuple[float, float]:
    """Return the charge up to which any room will do, and the charge up to which the formula holds."""
    factor = MILDLY_FLAMMABLE if is_class_2l else 1.0
    return 4 * lfl * factor, 26 * lfl * factor
