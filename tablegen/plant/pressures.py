"""Pressures along a plant's graph in one operating case, in Pa. Where paths join or lie side by side, the worst counts.

A discharge line is followed in the same way as a suction line: what its gas ends below its start, the compressor adds.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from tablegen.lines.heat_gain import boiling_pressure_gained
from tablegen.lines.running_line import Upstream
from tablegen.plant.graph import Link
from tablegen.selection.trials import Selection, Trial

WORTH_THROTTLING = 0.03  # of the pressure, or about 1 K; our own


@dataclass(frozen=True)
class Arrival:
    """The gas at one point."""

    pressure: float
    regulated: float = math.inf  # the lowest pressure of a path through a regulator
    saturation_drop: float = 0.0  # K that lines have lost, without regulators and paths that have pressure to spare
    path: tuple[int, ...] = ()  # the lines that set the pressure


class Pressures:
    """`starts` has the pressure of each gas line's coldest source. Lines are entered in the order of the flow."""

    def __init__(self, case: str | None, starts: Mapping[int, float]) -> None:
        self.case, self._starts = case, starts
        self.outlets: dict[Link, Arrival] = {}
        self._supplies: dict[Link, Upstream] = {}

    def start(self, link: Link) -> float:
        """Return the pressure at a gas link if nothing were lost before it."""
        return min(self._starts[line] for line in link.lines)

    def joined(self, links: Iterable[Link], start: float) -> Arrival:
        """Return the gas where these links meet, whose pressure is at most `start`."""
        arrivals = [self.outlets[each] for each in links]
        counted = [each for each in arrivals if each.pressure <= start]
        lowest = min(counted, key=lambda each: each.pressure, default=Arrival(start))
        unthrottled = (each for each in counted if each.pressure <= lowest.pressure * (1 + WORTH_THROTTLING))
        return replace(
            lowest,
            regulated=min((each.regulated for each in arrivals), default=math.inf),
            saturation_drop=max((each.saturation_drop for each in unthrottled), default=0.0),
        )

    def inlet(self, link: Link) -> Arrival:
        """Return the gas that enters a link."""
        return self.joined(link.children, self.start(link))

    def upstream(self, link: Link) -> Upstream:
        """Return what a link inherits from the lines before it."""
        if link.service.compressor_end:
            return Upstream(saturation_drop=self.inlet(link).saturation_drop)
        supply = self._supplies.get(link.parent, Upstream()) if link.parent else Upstream()
        return replace(supply, has_branches=bool(link.children))

    def enter(self, link: Link, sized: Mapping[int, Selection], names: Mapping[int, str]) -> None:
        """Record what a link loses with its chosen sizes. A gas line without a size loses nothing."""
        trials = {line: sized[line].built.in_case(self.case) for line in link.lines if line in sized}
        if link.service.compressor_end:
            counted = {line: each for line, each in trials.items() if sized[line].chosen or link.service.is_regulator}
            self.outlets[link] = self._after(link, counted)
        elif ends := [_at_the_end_of(trial, names[line]) for line, trial in trials.items()]:
            self._supplies[link] = replace(
                max(ends, key=lambda end: end.drop),
                height=min(end.height for end in ends),
                warming=max(end.warming for end in ends),
            )

    def _after(self, link: Link, trials: Mapping[int, Trial]) -> Arrival:
        inlet = self.inlet(link)
        if not trials:
            return inlet
        worst = max(trials, key=lambda line: trials[line].figures.dp_kpa or 0)
        figures = trials[worst].figures
        drop = 1e3 * (figures.dp_kpa or 0)
        return Arrival(
            inlet.pressure - drop,
            (inlet.pressure if link.service.is_regulator else inlet.regulated) - drop,
            inlet.saturation_drop + (figures.dt_k or 0),
            (*inlet.path, worst),
        )

    def last_before_colder_gas(self, link: Link) -> Link:
        """Return the link at whose end this one's gas meets gas from a colder evaporator, or else the trunk."""
        own = self.start(link)
        while link.parent and self.start(link.parent) >= own:
            link = link.parent
        return link

    def spare(self, link: Link, suction: float) -> float:
        """Return by how much a warmer branch ends above the colder gas that it joins, or above the given suction.

        The result is 0 if the difference is too small to be worth throttling.
        """
        link = self.last_before_colder_gas(link)
        end, joined = self.outlets[link].pressure, self.inlet(link.parent).pressure if link.parent else suction
        return end - joined if end > joined * (1 + WORTH_THROTTLING) else 0.0


def _at_the_end_of(main: Trial, name: str) -> Upstream:
    assert main.line and main.profile
    before = main.line.supply
    return Upstream(
        (*before.mains, name),
        before.drop + (math.inf if main.profile.drop is None else main.profile.drop),
        before.height + main.profile.loss.rise,
        before.warming + boiling_pressure_gained(main.line),
    )
