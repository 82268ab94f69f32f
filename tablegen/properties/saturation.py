"""Bubble and dew curves. CoolProp solves a pure fluid's reliably; a mixture's we trace ourselves."""

import math
from functools import lru_cache
from typing import Any, Protocol

import numpy as np

from tablegen.physics import Array
from tablegen.properties.coolprop import library

CRITICAL_CLEARANCE = 0.5  # K; nearer than this, solvers fail and properties diverge
LEAST_DENSITY_RATIO = 1.8  # of liquid to vapour; below it a mixture's solution may be the trivial one
LEAST_PRESSURE = 500.0  # Pa; tracing stops here
STEP = 1.0  # K


class Curve(Protocol):
    lowest: float
    highest: float

    def point(self, temperature: float) -> tuple[float, float]:
        """Return the saturation pressure (Pa) and the molar density (mol/m3) at a temperature in K."""

    def temperature(self, pressure: float) -> float:
        """Return the saturation temperature, in K, at a pressure in Pa."""
        ...


class PureCurve:
    """One side of the saturation dome of a pure or pseudo-pure fluid."""

    def __init__(self, state: Any, quality: int) -> None:
        self._state, self._quality = state, quality
        self.lowest: float = max(state.Ttriple(), state.Tmin())
        self.highest: float = state.T_critical() - CRITICAL_CLEARANCE
        # CoolProp searches long for a pseudo-pure fluid, and a table asks for the same pressures many times.
        self._temperature = lru_cache(maxsize=4096)(self._solved_temperature)

    def point(self, temperature: float) -> tuple[float, float]:
        """Return the saturation pressure (Pa) and molar density (mol/m3). Raise ValueError if CoolProp fails."""
        self._state.update(library().QT_INPUTS, self._quality, temperature)
        pressure, density = self._state.p(), self._state.rhomolar()
        # Near the critical point the solver can return the wrong phase without complaint.
        is_vapour = density < self._state.rhomolar_critical()
        if is_vapour != bool(self._quality) or not 0 < pressure < self._state.p_critical():
            raise ValueError("the wrong phase")
        return pressure, density

    def temperature(self, pressure: float) -> float:
        """Return the saturation temperature, in K, that CoolProp gives for a pressure in Pa."""
        return self._temperature(pressure)

    def _solved_temperature(self, pressure: float) -> float:
        self._state.update(library().PQ_INPUTS, pressure, self._quality)
        return float(self._state.T())


class TracedCurve:
    """A mixture's bubble or dew curve, solved kelvin by kelvin, each point from its neighbour.

    CoolProp's own first guesses fail at scattered ordinary temperatures. Between the points,
    a cubic in the logarithms gives pressure to about 1e-8.
    """

    def __init__(self, state: Any, quality: int, lowest: float) -> None:
        self._state, self._quality = state, quality
        start = self._first_solution(lowest)
        colder, warmer = self._trace(start, -STEP, lowest), self._trace(start, STEP, lowest)
        points = [*reversed(colder), start, *warmer]
        if len(points) < 10:
            raise ValueError("no saturation curve")
        self._temperatures = np.array([point.T for point in points])
        self._log_pressures = np.log([point.p for point in points])
        self._log_densities = np.log([p.rhomolar_vap if quality else p.rhomolar_liq for p in points])
        self.lowest, self.highest = float(self._temperatures[0]), float(self._temperatures[-1])

    def point(self, temperature: float) -> tuple[float, float]:
        """Interpolate the saturation pressure (Pa) and the molar density (mol/m3) at a temperature in K."""
        return (
            math.exp(_cubic(temperature, self._temperatures, self._log_pressures)),
            math.exp(_cubic(temperature, self._temperatures, self._log_densities)),
        )

    def temperature(self, pressure: float) -> float:
        """Interpolate the saturation temperature, in K, at a pressure in Pa."""
        return _cubic(math.log(pressure), self._log_pressures, self._temperatures)

    def _first_solution(self, lowest: float) -> Any:
        start = max(round(0.7 * self._state.T_reducing()), math.ceil(lowest))
        for temperature in range(start, start + 40, 3):
            try:
                self._state.update(library().QT_INPUTS, self._quality, temperature)
                return self._solution()
            except ValueError:
                continue
        raise ValueError("no saturation curve")

    def _trace(self, last: Any, step: float, lowest: float) -> list[Any]:
        points = []
        while last.T + step >= lowest and last.p > LEAST_PRESSURE:
            try:
                self._state.update_with_guesses(library().QT_INPUTS, self._quality, last.T + step, last)
                point = self._solution()
            except ValueError:
                break
            if not 0 < math.log(point.p / last.p) / step < 0.2:
                break
            points.append(last := point)
        return points

    def _solution(self) -> Any:
        state, point = self._state, library().PyGuessesStructure()
        point.T, point.p = state.T(), state.p()
        point.x, point.y = state.mole_fractions_liquid(), state.mole_fractions_vapor()
        point.rhomolar_liq = state.saturated_liquid_keyed_output(library().iDmolar)
        point.rhomolar_vap = state.saturated_vapor_keyed_output(library().iDmolar)
        if not (point.p > 0 and point.rhomolar_liq > LEAST_DENSITY_RATIO * point.rhomolar_vap > 0):
            raise ValueError("the phases are alike")
        return point


def _cubic(x: float, xs: Array, ys: Array) -> float:
    """Lagrange's cubic through the four nearest points; SciPy's splines would triple start-up."""
    first = min(max(int(np.searchsorted(xs, x)) - 2, 0), len(xs) - 4)
    near = xs[first : first + 4].tolist()
    return float(
        sum(
            y * math.prod((x - other) / (node - other) for other in near if other != node)
            for node, y in zip(near, ys[first : first + 4].tolist(), strict=True)
        )
    )
