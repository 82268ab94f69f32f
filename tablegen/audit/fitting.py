"""Finding the unprinted assumption that best explains cells that are off together."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from types import SimpleNamespace
from typing import Any

import numpy as np

from tablegen.audit.findings import Finding, beyond
from tablegen.audit.ours import Ours
from tablegen.audit.readings import Reading
from tablegen.document.words import for_terminal
from tablegen.lines.cycle import LINES, Line
from tablegen.physics.conditions import Impossible
from tablegen.physics.pipes import PIPE_NAMES, PLASTIC, Pipe, catalog
from tablegen.publishing.computed import Table
from tablegen.spec.table_keys import LineTable
from tablegen.tables import kinds
from tablegen.units import HOUR, SI

FITTED_KINDS = ("capacity", "optimum", "riser")
EXPLAINED = 0.85  # of the cells within the tolerance
SCAN_POINTS = 9
YEAR = 8784 * HOUR


@dataclass(frozen=True)
class _Trial:
    assumption: str
    value: float | str
    unit: str
    said: str
    computed: np.ndarray  # for every reading of the table


def _with_walls(pipe: Pipe, other: Pipe) -> Pipe:
    walls = {size.label: size for size in other.sizes}
    sizes = (
        replace(size, wall=walls[size.label].wall, liquid_wall=None) if size.label in walls else size
        for size in pipe.sizes
    )
    return replace(pipe, sizes=tuple(sizes))


def can_fit(table: Table) -> bool:
    return table.kind in FITTED_KINDS and not table.keys.across


class Fitter:
    """It fits the figures that a page takes from the table's frame, and not those that it works out from them."""

    def __init__(self, ours: Ours, readings: Sequence[Reading], tolerance: float) -> None:
        assert isinstance(ours.table.keys, LineTable)
        self._frame, self._keys, self._words = ours.table.frame, ours.table.keys, ours.words
        self._readings = [each for each in readings if each.expected.source]
        self._sources = [each.expected.source for each in readings if each.expected.source]
        self._tolerance = tolerance
        self._printed = np.array([each.value for each in self._readings])
        self._lines = self._frame["line"].to_numpy()[[each.row for each in self._sources]]

    def _computed(self, as_line: tuple[Line, Line] | None = None, **changes: Any) -> np.ndarray:
        """Recompute the value of every printed cell with changed keys, or with one line computed as another."""
        keys, indices = self._keys, [each.row for each in self._sources]
        if as_line:
            line, other = as_line
            limits = keys.limits(line) if hasattr(keys, "limits") else None
            changes |= {"lines": (other,), other: SimpleNamespace(evaporating=keys.temperatures(line), limit=limits)}
            first = int(np.argmax(self._frame["line"].to_numpy() == line))
            indices = [index - first if own == line else 0 for index, own in zip(indices, self._lines, strict=True)]
        try:
            result = kinds()[keys.kind].build(keys.model_copy(update=changes), self._words)
        except Impossible:
            return np.full(len(indices), np.nan)
        values = {name: unit.to_si(result.frame[name].to_numpy(dtype=float)) for name, unit in result.units.items()}
        return np.array(
            [
                each.unit.from_si(values[source.column][index])
                for each, source, index in zip(self._readings, self._sources, indices, strict=True)
            ]
        )

    def _loss(self, computed: np.ndarray, chosen: np.ndarray) -> float:
        with np.errstate(divide="ignore", invalid="ignore"):
            distance = np.abs(np.log(self._printed[chosen] / computed[chosen]))
        return float(np.mean(np.where(np.isfinite(distance), distance, 5.0)))

    def _best(
        self, changes: Callable[[float], dict[str, Any]], low: float, high: float, chosen: np.ndarray
    ) -> tuple[float, np.ndarray]:
        from scipy.optimize import minimize_scalar

        def loss(value: float) -> float:
            return self._loss(self._computed(**changes(float(value))), chosen)

        scan = np.linspace(low, high, SCAN_POINTS)
        near = int(np.argmin([loss(value) for value in scan]))
        bounds = scan[max(near - 1, 0)], scan[min(near + 1, SCAN_POINTS - 1)]
        value = float(minimize_scalar(loss, bounds=bounds, method="bounded", options={"xatol": (high - low) / 2000}).x)
        return value, self._computed(**changes(value))

    def _walls(self) -> Iterator[tuple[str, tuple[Pipe, ...]]]:
        for name in PIPE_NAMES:
            other = catalog(name)
            pipes = tuple(_with_walls(pipe, other) if pipe.naming == other.naming else pipe for pipe in self._keys.pipe)
            if pipes != self._keys.pipe and name not in ("steel", "stainless-40S", *PLASTIC):
                yield name, pipes

    def _trials(self, chosen: np.ndarray, only_walls: bool) -> Iterator[_Trial]:
        keys, units = self._keys, self._keys.units

        def measure(value: float, unit: Any) -> str:
            return for_terminal(self._words.measure(value, unit, 3))

        for name, pipes in self._walls():
            yield _Trial("wall schedule", name, "", f"the walls of {name}", self._computed(pipe=pipes))
        if only_walls:
            return
        lines = set(self._lines[chosen])
        if "discharge" in lines:
            value, computed = self._best(lambda each: {"discharge_superheat": each}, 0, 140, chosen)
            yield _Trial(
                "discharge superheat",
                value,
                "K",
                f"a discharge superheat of {measure(value, units.difference)}",
                computed,
            )
        if keys.condensing:
            value, computed = self._best(lambda each: {"subcooling": each}, 0, 60, chosen)
            liquid = keys.condensing - value
            said = (
                f"a liquid temperature of {measure(liquid, units.temperature)} "
                f"({measure(value, units.difference)} of subcooling)"
            )
            yield _Trial("liquid temperature", SI.temperature.from_si(liquid), "°C", said, computed)
        value, computed = self._best(lambda each: {"superheat": each}, 0, 50, chosen)
        yield _Trial(
            "suction superheat", value, "K", f"a suction superheat of {measure(value, units.difference)}", computed
        )
        if keys.kind != "riser":
            value, computed = self._best(lambda each: {"roughness": np.exp(each)}, np.log(1e-7), np.log(2e-3), chosen)
            yield _Trial(
                "roughness",
                1e3 * float(np.exp(value)),
                "mm",
                f"a roughness of {measure(float(np.exp(value)), units.diameter)}",
                computed,
            )
        if keys.kind == "optimum" and (economics := keys.economics) and economics.hours:
            # Up to the whole year at half the spec's efficiency.
            value, computed = self._best(
                lambda each: {"economics": economics.model_copy(update={"hours": np.exp(each)})},
                np.log(100 * HOUR),
                np.log(2 * YEAR),
                chosen,
            )
            hours = float(np.exp(value))
            said = (
                f"hours over efficiency at {hours / economics.hours:.3g} times the "
                f"spec's ({hours / HOUR:.0f} h at its efficiencies)"
            )
            yield _Trial("hours over efficiency", hours / HOUR, "h", said, computed)
        if len(lines) == 1 and set(lines) <= set(LINES):
            (line,) = lines
            for other in (each for each in LINES if each != line and (keys.kind != "riser" or each != "liquid")):
                for walls, pipes in [("", keys.pipe), *self._walls()]:
                    said = f"this is not a {line} table: its figures are those of a {other} line" + (
                        f" in {walls}" if walls else ""
                    )
                    yield _Trial("line", other, "", said, self._computed((line, other), pipe=pipes))

    def explain(self, finding: Finding) -> Finding:
        """Return the finding with the changed assumption that fits its cells best, and how well it fits.

        An assumption scores worse for each correct cell that it would put outside the tolerance.
        """
        members = set(finding.cells)
        chosen = np.array([each in members for each in self._readings])
        if finding.scope == "cell" or finding.is_misplaced or not chosen.any():
            return finding
        chosen_line = (
            self._lines == self._lines[np.argmax(chosen)] if finding.scope in ("column", "columns") else chosen
        )
        sound = ~beyond(self._readings, self._computed(), self._tolerance)

        def score(trial: _Trial) -> float:
            spoiled = sound & beyond(self._readings, trial.computed, self._tolerance)
            local = trial.assumption == "line" or finding.scope == "row"
            return self._loss(trial.computed, chosen) + (0 if local else 0.2 * spoiled.sum() / max(sound.sum(), 1))

        best = min(self._trials(chosen_line, finding.scope == "row"), key=score, default=None)
        if best is None:
            return finding
        judged = chosen if best.assumption == "line" else chosen_line
        within = float(1 - beyond(self._readings, best.computed, self._tolerance)[judged].mean())
        left = float(np.nanmedian(np.abs(self._printed[judged] / best.computed[judged] - 1)))
        quality = (
            f"{100 * within:.0f} % of the cells are then within the tolerance, "
            f"and the median difference is {100 * left:.1f} %"
        )
        # A table's faults of its own need not stop us from seeing which line it is.
        explains = within >= EXPLAINED or (best.assumption == "line" and left <= self._tolerance)
        if not explains:
            cause = f"No single assumption explains it. The nearest is {best.assumption}: {quality}"
        else:
            cause = (
                f"{best.said[0].upper()}{best.said[1:]}; {quality}"
                if best.assumption == "line"
                else f"It fits {best.said}: {quality}"
            )
        fit = {
            "assumption": best.assumption,
            "value": best.value,
            "unit": best.unit,
            "explains": explains,
            "within_tolerance": within,
            "median_difference": left,
        }
        return replace(finding, cause=f"{finding.cause}. {cause}", fit=fit)
