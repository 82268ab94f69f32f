"""The curves and limits that a calculator stores, so that it can choose the same size without the physics."""

import math

import numpy as np

from tablegen.lines.allowed_drop import allowed_drops
from tablegen.lines.checks.drop import guideline_of
from tablegen.lines.cycle import high_pressure
from tablegen.lines.profile import saturation_change
from tablegen.lines.service import Service
from tablegen.physics import Array, friction
from tablegen.physics.economics import Economy
from tablegen.physics.friction import Law
from tablegen.physics.pipes import Pipe, Size
from tablegen.selection.load_limits import Rules
from tablegen.selection.sweep import Sweep
from tablegen.units import SI

# In logarithms the laminar range and the bridge are straight, and the turbulent range nearly so.
REYNOLDS = np.array([1e-6, friction.LAMINAR_BELOW, *np.geomspace(friction.LAW_FROM, 4e8, 18), 1e20])
CURVATURE_FITTED_OVER = 5.0  # K


def yearly_pipe_costs(pipe: Pipe, service: Service, economy: Economy) -> dict[Size, float]:
    """The yearly cost of owning a metre of each size that is on sale."""
    prices = economy.pipe_cost.installed(pipe, service.liquid_wall).price * economy.annual_share
    return {size: price for size, price in zip(pipe.sizes, prices.tolist(), strict=True) if math.isfinite(price)}


def friction_curves(law: Law, pipe: Pipe, bores: Array, economy: Economy | None) -> tuple[Array, Array]:
    """For each bore and each of REYNOLDS, the logarithms of its gradient and of its mean friction power in a year.

    Both are for a fluid whose density and viscosity are 1.
    """

    def gradient(share: float) -> Array:
        reynolds = share * REYNOLDS
        factor = friction.darcy_factor(law, reynolds, pipe.roughness / bores)
        return np.asarray(factor * reynolds**2 / (2 * bores**3))

    curves = np.log(gradient(1.0))
    means = np.log(economy.mean(lambda share: share * gradient(share))) if economy else curves
    return curves, means


def allowed_saturation_drop(rules: Rules, sweep: Sweep, column: int) -> float:
    """Return the practice's guideline in K or, for a line that has none, its maximum saturation drop."""
    line = rules.line(sweep, column)
    guideline, maximum = guideline_of(line), maximum_saturation_drop(rules, sweep, column)
    if guideline is None:
        return maximum
    if guideline.drop.unit is SI.difference:
        return guideline.drop.value
    return saturation_change(line.service, line.stream, guideline.drop.value) or maximum


def maximum_saturation_drop(rules: Rules, sweep: Sweep, column: int) -> float:
    """The drop, in K, at which the line flashes, starves its valve or leaves the saturation curve."""
    line, fluid = rules.line(sweep, column), sweep.fluids[column]
    cycle, service = sweep.cycle_at(sweep.points[column]), line.service
    assert fluid
    refrigerant, saturated = cycle.refrigerant, fluid.saturation_temperature or 0.0
    if "flashing" in service.checks:
        allowed = allowed_drops(line, share_of_the_valve=1.0)
        drop = min(allowed["valve-pressure"], allowed.get("flashing", math.inf))
        if drop <= 0:
            return 0.0
        lowest = fluid.state.pressure - drop
        return saturated - refrigerant.temperature(
            max(lowest, refrigerant.pressure(refrigerant.lowest, "bubble")), "bubble"
        )
    if service.is_intermittent:
        return (
            refrigerant.temperature(min(high_pressure(cycle), refrigerant.pressure(refrigerant.highest, "dew")), "dew")
            - saturated
        )
    return refrigerant.highest - saturated if service.pressure_known_at == "outlet" else saturated - refrigerant.lowest


def saturation_curvature(sweep: Sweep, column: int, service: Service) -> float:
    """The b for which dT = (p / slope) L / (1 - b L), with L = ln(p'/p), follows the saturation curve."""
    refrigerant, fluid = sweep.cycle.refrigerant, sweep.fluids[column]
    assert fluid and fluid.saturation_temperature and fluid.saturation_slope
    saturated, pressure = fluid.saturation_temperature, fluid.state.pressure
    step = CURVATURE_FITTED_OVER * (-1 if saturated - CURVATURE_FITTED_OVER > refrigerant.lowest else 1)
    ratio = math.log(refrigerant.pressure(saturated + step, "bubble" if service.is_liquid else "dew") / pressure)
    return 1 / ratio - pressure / fluid.saturation_slope / step
