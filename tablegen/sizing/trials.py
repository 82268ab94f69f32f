"""The sizes that were tried for a line, and the choice among them. There are no words here."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from tablegen.lines.checks.result import UNDERSIZED, Cause, Check, Verdict
from tablegen.lines.profile import Profile
from tablegen.lines.running_line import RunningLine, Segment
from tablegen.physics.economics import Costs
from tablegen.sizing.results import Candidate, DoubleRiser
from tablegen.spec.lines import LineKeys


@dataclass(frozen=True)
class Trial:
    figures: Candidate  # still without its verdict and sentences
    checks: tuple[Check, ...]
    segments: tuple[Segment, ...] = ()
    costs: Costs | None = None
    profile: Profile | None = None

    @property
    def label(self) -> str:
        return self.figures.size

    def causes(self, verdict: Verdict) -> set[Cause]:
        return {check.cause for check in self.checks if check.cause and check.verdict == verdict}

    @cached_property
    def ok(self) -> bool:
        return not self.causes("fail")


@dataclass(frozen=True)
class RiserAdvice:
    """For a line that only oil return keeps from fitting."""

    searched: bool  # a line of several runs is left to its designer
    double: DoubleRiser | None = None
    single: tuple[str, str] | None = None  # the sizes of a lone riser, and of its main, that pass
    trial: Trial | None = None  # of the double riser


@dataclass(frozen=True)
class Search:
    keys: LineKeys
    line: RunningLine  # before any size is tried
    mass_flow: float
    trials: tuple[Trial, ...]
    given: str = ""  # the size that was to be checked
    required_cv: float | None = None
    risers: RiserAdvice | None = None
    regulator_after: str = ""  # the name of one that the plant file lists after this suction line
    spare_pressure: float = 0.0  # of a warmer branch, over the suction that it joins

    @property
    def priced(self) -> bool:
        return any(each.figures.annual_cost is not None for each in self.trials)

    @property
    def regulator_drop(self) -> float:
        return 1e3 * (self.trials[0].figures.dp_kpa or 0)

    @cached_property
    def best(self) -> Trial | None:
        """The given size if it passes; else the cheapest that passes or, without prices, the smallest."""
        passing = [each for each in self.trials if each.ok and self.given in ("", each.label)]
        if passing and self.priced:
            return min(passing, key=lambda each: each.figures.annual_cost or 0)
        return passing[0] if passing else None

    @property
    def focus(self) -> Trial:
        """The size that an answer is about, whether it passes or not."""
        given = [each for each in self.trials if each.label == self.given]
        return self.best or (given or nearest_misses(self.trials))[-1]

    @property
    def built(self) -> Trial:
        """The proposed double riser, if there is one, and else the focus."""
        return (self.risers.trial if self.risers else None) or self.focus

    @property
    def chosen(self) -> Candidate | DoubleRiser | None:
        """What would be built."""
        if self.best:
            return self.best.figures
        return self.risers.double if self.risers else None

    def position(self, trial: Trial) -> int:
        return [each.label for each in self.trials].index(trial.label)


def nearest_misses(trials: Sequence[Trial]) -> list[Trial]:
    """Where the cause of failure first changes from too small to something else, or else the largest size."""
    first = next((index for index, each in enumerate(trials) if not each.causes("fail") & UNDERSIZED), None)
    return list(trials[-1:] if first is None else trials[max(first - 1, 0) : first + 1])
