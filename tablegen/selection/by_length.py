"""One duty at many lengths. The answers are those of `RefrigerantDuty.select`, from far fewer trials."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from tablegen.lines.checks import run_checks
from tablegen.lines.checks.oil import carries_oil
from tablegen.lines.checks.result import HEATING
from tablegen.lines.running_line import RunningLine, Segment
from tablegen.lines.service import Code
from tablegen.physics.pipes import Size
from tablegen.selection.duties import RefrigerantDuty
from tablegen.selection.trials import Trial, best_of, nearest_misses

TRIAL_RISER = 1.0  # m; so short that its pressure drop decides nothing
SHORTEST_LINE = 0.3  # m
LENGTH_PRECISION = 0.01  # m


def trial_at(duty: RefrigerantDuty, size: Size, length: float, rise: float = 0.0) -> Trial:
    """Try one size on a line of that equivalent length, which includes the rise."""
    return duty.flowing.trial(size.label, size, duty.mass_flow, replace(duty.flowing.route, length=length, rise=rise))


def offered_sizes(duty: RefrigerantDuty) -> list[Size]:
    """Return the sizes among which the duty chooses, from the smallest up."""
    return [size for size in duty.flowing.sizes_to_try("")[0].values() if size]


def _passing(duty: RefrigerantDuty, codes: Sequence[Code]) -> list[Size]:
    """Return the sizes that fail none of these checks, which must be checks that need no length."""
    sizes, line = offered_sizes(duty), duty.flowing.line
    every_size = replace(line, segments=(Segment(duty.flowing.route.pipe, sizes, duty.mass_flow),))
    fails = np.zeros((len(sizes), 1), dtype=bool)
    for check in run_checks(every_size, [code for code in codes if code in line.service.checks]):
        for cause, holds in check.cells():
            fails |= np.asarray(holds) & (cause.verdict == "fail")
    return [size for size, failing in zip(sizes, fails[:, 0], strict=True) if not failing]


def _best_that_fits(duty: RefrigerantDuty, candidates: list[Size], length: float) -> Trial | None:
    """Return the smallest or cheapest candidate that fits. Those that turn out not to fit leave `candidates`."""
    flowing, fitting = duty.flowing, list[Trial]()
    for size in list(candidates):
        if fitting and not flowing.economy:
            break
        if fitting and flowing.minimum_cost(size, length) >= min(each.figures.annual_cost or 0 for each in fitting):
            continue
        if (trial := trial_at(duty, size, length)).fits:
            fitting.append(trial)
        else:
            candidates.remove(size)
    return best_of(fitting, by_cost=bool(flowing.economy))


def choose_by_length(duty: RefrigerantDuty, lengths: Sequence[float]) -> list[Trial]:
    """Return the chosen size for a horizontal line of each length or, where none passes, the nearest miss.

    A size that does not fit a horizontal line fits no longer one, so it is not tried again.
    """
    candidates, chosen = _passing(duty, ("velocity",)), {}
    for length in sorted(lengths):
        best = _best_that_fits(duty, candidates, length)
        if best is None:
            trials = [trial_at(duty, size, length) for size in offered_sizes(duty)]
            best = best_of(trials, by_cost=bool(duty.flowing.economy)) or nearest_misses(trials)[-1]
        chosen[length] = best
    return [chosen[length] for length in lengths]


def has_risers_to_check(line: RunningLine) -> bool:
    """Return whether the line's gas must carry oil or liquid up a riser."""
    checks = line.service.checks
    return "liquid-return" in checks or ("oil-return" in checks and carries_oil(line.stream.refrigerant))


def largest_riser(duty: RefrigerantDuty) -> Size | None:
    """Return the largest size that works as a riser at the minimum load, and passes every check at full load.

    A heat pump's gas rises in one mode or the other, so both directions are tried.
    """
    rises = (TRIAL_RISER, -TRIAL_RISER) if HEATING in duty.flowing.cases else (TRIAL_RISER,)
    for size in reversed(_passing(duty, ("velocity", "oil-return", "liquid-return"))):
        if all(trial_at(duty, size, TRIAL_RISER, rise).ok for rise in rises):
            return size
    return None


class LongestLine(NamedTuple):
    """The maximum length of one size, and the trials on both sides of it."""

    length: float  # NaN if even the shortest line does not fit
    fitting: Trial | None  # at that length
    too_long: Trial | None  # none if the line still fits at the length at which the search ends


def longest_line(duty: RefrigerantDuty, size: Size, rise: float, maximum: float) -> LongestLine:
    """Find the equivalent length, up to `maximum`, to which a size passes every check and meets the guideline."""
    shorter, longer = max(abs(rise), SHORTEST_LINE), maximum
    fitting, too_long = trial_at(duty, size, shorter, rise), trial_at(duty, size, longer, rise)
    if not fitting.fits:
        return LongestLine(np.nan, None, fitting)
    if too_long.fits:
        return LongestLine(longer, too_long, None)
    while longer - shorter > LENGTH_PRECISION:
        middle = (shorter + longer) / 2
        if (trial := trial_at(duty, size, middle, rise)).fits:
            shorter, fitting = middle, trial
        else:
            longer, too_long = middle, trial
    return LongestLine(shorter, fitting, too_long)


def sizes_near_the_choice(duty: RefrigerantDuty, lengths: Sequence[float]) -> list[Size]:
    """Return the sizes from the smallest to the largest that is chosen for any of these lengths."""
    sizes = offered_sizes(duty)
    labels = [size.label for size in sizes]
    positions = [labels.index(trial.label) for trial in choose_by_length(duty, lengths)]
    return sizes[min(positions) : max(positions) + 1]


def smallest_sizes(duty: RefrigerantDuty, count: int) -> list[Size]:
    """Return so many sizes, from the smallest in which the flow is not too fast."""
    return _passing(duty, ("velocity",))[:count] or offered_sizes(duty)[-1:]
