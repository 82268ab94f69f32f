"""The sizes that were tried for a line, and the choice among them. There are no words here."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from tablegen.lines.checks.result import DESIGN, REDUCED_BY_SIZE, SEALED, Cause, Check, Measure, Verdict
from tablegen.lines.profile import Profile
from tablegen.lines.running_line import RunningLine, Segment
from tablegen.physics.economics import Costs
from tablegen.selection.figures import Candidate, DoubleRiser

NEGLIGIBLE_SUBCOOLING = 0.5  # K
NEGLIGIBLE_GAIN = 0.1  # a share by which a larger size must be better, to be worth naming; our own


@dataclass(frozen=True)
class Trial:
    figures: Candidate  # still without its verdict and sentences
    checks: tuple[Check, ...]
    segments: tuple[Segment, ...] = ()
    costs: Costs | None = None
    profile: Profile | None = None
    line: RunningLine | None = None  # as the checks read it
    at_share: Callable[[float], Profile] | None = None  # of the full load
    cases: Mapping[str, "Trial"] = field(default_factory=dict)  # the same size in the other operating cases

    @property
    def label(self) -> str:
        return self.figures.size

    def with_cases(self, cases: Mapping[str, "Trial"]) -> "Trial":
        """Return this trial with the checks of other operating cases, in all of which the size must pass."""
        checks = tuple(replace(check, mode=name) for name, each in cases.items() for check in each.checks)
        return replace(self, checks=self.checks + checks, cases=cases) if cases else self

    def in_case(self, name: str | None) -> "Trial":
        """Return the same size in a named case, or for None in the design case."""
        return self if name is None else self.cases[name]

    def objections(self) -> list[Check]:
        """Return the checks that count against choosing this size: those that fail, or else those of the guideline."""
        failing = [check for check in self.checks if check.verdict == "fail"]
        return failing or [check for check in self.checks if check.cause is Cause.OVER_GUIDELINE]

    def causes(self, verdict: Verdict) -> set[Cause]:
        """Return the causes of this size's checks that have the given verdict."""
        return {check.cause for check in self.checks if check.cause and check.verdict == verdict}

    @cached_property
    def ok(self) -> bool:
        """Whether no check fails. Warnings and unchecked items are allowed."""
        return not self.causes("fail")

    @property
    def guideline_share(self) -> float:
        """Its pressure drop over the guideline that chooses the size, in its worst mode; 0 if there is none."""
        measured = (check.numbers for check in self.checks if Cause.OVER_GUIDELINE in check.causes)
        return max((value / limit for value, limit in measured if value and limit), default=0.0)

    @property
    def meets_guideline(self) -> bool:
        """Whether the size has no warning for exceeding the pressure drop guideline that chooses the size."""
        return Cause.OVER_GUIDELINE not in self.causes("warn")

    @property
    def fits(self) -> bool:
        """Whether the size passes every check and also meets the guideline."""
        return self.ok and self.meets_guideline


def eligible(trials: Iterable[Trial]) -> list[Trial]:
    """The sizes that pass and meet the guideline.

    If none meets it, the size with the lowest pressure drop is taken. Where lift or accessories take up the guideline,
    a larger size gains almost nothing, so sizes within a tenth of the guideline count as equal.
    """
    passing = [each for each in trials if each.ok]
    preferred = [each for each in passing if each.meets_guideline]
    if passing and not preferred:
        lowest = min(each.guideline_share for each in passing)
        preferred = [each for each in passing if each.guideline_share <= lowest + NEGLIGIBLE_GAIN]
    return preferred


def as_well_checked(trials: Sequence[Trial]) -> list[Trial]:
    """The sizes that leave no more unchecked than the smallest does. A price must not choose a doubtful riser."""
    return [each for each in trials if each.causes("unchecked") <= trials[0].causes("unchecked")]


def best_of(trials: Iterable[Trial], by_cost: bool) -> Trial | None:
    """The smallest or cheapest of the eligible sizes, from sizes in rising order."""
    preferred = eligible(trials)
    if preferred and by_cost:
        return min(as_well_checked(preferred), key=lambda each: each.figures.annual_cost or 0)
    return preferred[0] if preferred else None


class NarrowerRiser(NamedTuple):
    """One riser in a larger line, with which the line passes."""

    size: str
    trial: Trial  # its label is the size of the line


@dataclass(frozen=True)
class RiserAdvice:
    """For a line that only its riser keeps from fitting, or from meeting its guideline."""

    searched: bool  # a line of several runs is left to its designer
    double: DoubleRiser | None = None
    single: NarrowerRiser | None = None
    trial: Trial | None = None  # of the double riser


@dataclass(frozen=True)
class Selection:
    """Every size that was tried for one line, and the choice among them."""

    line: RunningLine  # before any size is tried
    mass_flow: float
    trials: tuple[Trial, ...]
    given: str = ""  # the size that was to be checked
    required_cv: float | None = None
    risers: RiserAdvice | None = None
    by_refrigeration_practice: Trial | None = None  # its choice, where the default practice makes another
    preferred: str = ""  # the size that is cheapest for the whole plant

    @property
    def priced(self) -> bool:
        """Whether any size has a yearly cost, so that the choice is made by cost."""
        return any(each.figures.annual_cost is not None for each in self.trials)

    @cached_property
    def eligible(self) -> list[Trial]:
        """The sizes among which the choice is made."""
        return eligible(each for each in self.trials if self.given in ("", each.label))

    @cached_property
    def best(self) -> Trial | None:
        """The given size if it passes; else the cheapest that passes or, without prices, the smallest."""
        preferred = (each for each in self.eligible if each.label == self.preferred)
        return next(preferred, None) or best_of(self.eligible, self.priced)

    @property
    def deciding_case(self) -> str | None:
        """The case that rules out a size which the design case would take, or else DESIGN. None without cases."""
        focus = self.focus
        if not focus.cases:
            return None
        if not self.best:
            rivals = [focus] if self.given else nearest_misses(self.trials)
        elif not focus.meets_guideline:
            rivals = list(self.trials[self.position(focus) + 1 :][:1])
        elif self.priced:
            cheaper = (
                each
                for each in self.trials
                if (each.figures.annual_cost or math.inf) < (focus.figures.annual_cost or 0)
            )
            rivals = sorted(cheaper, key=lambda each: abs(self.position(each) - self.position(focus)))
        else:
            rivals = list(reversed(self.trials[: self.position(focus)]))
        for rival in [] if self.given and self.best else rivals:
            modes = [check.mode for check in rival.objections()]
            if modes and not {None, SEALED} & set(modes):
                return modes[0]
        return DESIGN

    @property
    def focus(self) -> Trial:
        """The size that an answer is about, whether it passes or not."""
        given = [each for each in self.trials if each.label == self.given]
        return self.best or (given or nearest_misses(self.trials))[-1]

    @property
    def built(self) -> Trial:
        """The trial of the recommended size, or else of the proposed double riser, or else `focus`."""
        return self.best or (self.risers and self.risers.trial) or self.focus

    @property
    def chosen(self) -> Candidate | DoubleRiser | None:
        """The figures of the recommended size, or else the proposed double riser, or else None."""
        if self.best:
            return self.best.figures
        return self.risers.double if self.risers else None

    def position(self, trial: Trial) -> int:
        """Return the index in `trials` of the trial with the same size label."""
        return [each.label for each in self.trials].index(trial.label)


def _is_too_small(trial: Trial, larger: Sequence[Trial]) -> bool:
    """Whether a larger size would remove one of its faults, or at least reduce it by a share that matters."""
    for check in (check for check in trial.checks if check.cause in REDUCED_BY_SIZE):
        for other in larger:
            same = [each for each in other.checks if (each.cause, each.mode) == (check.cause, check.mode)]
            if not same:
                return True
            value, reduced = check.numbers[0], max(each.numbers[0] or 0.0 for each in same)
            if check.cause is Cause.FLASHES:
                if _subcooling(check) - max(map(_subcooling, same)) > NEGLIGIBLE_SUBCOOLING:
                    return True
            elif value and abs(reduced) < (1 - NEGLIGIBLE_GAIN) * abs(value):
                return True
    return False


def _subcooling(flashing: Check) -> float:
    needed = flashing.details.get("subcooling")
    return needed.value if isinstance(needed, Measure) else 0.0


def nearest_misses(trials: Sequence[Trial]) -> list[Trial]:
    """Return the first size that a larger one would not clearly improve, and the size before it."""
    first = next(index for index, each in enumerate(trials) if not _is_too_small(each, trials[index + 1 :]))
    return list(trials[max(first - 1, 0) : first + 1])
