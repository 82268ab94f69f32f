"""Narrower and double risers, for lines that no single size serves at both full and minimum load."""

import math
from collections.abc import Sequence
from dataclasses import replace

from tablegen.lines.checks.result import Cause
from tablegen.lines.route import Route
from tablegen.physics.pipes import Size
from tablegen.selection.figures import DoubleRiser
from tablegen.selection.flowing import FlowingLine
from tablegen.selection.trials import NEGLIGIBLE_GAIN, NarrowerRiser, RiserAdvice, Selection, best_of

TRAP_FITTINGS = {"tee-branch": 1, "elbow-90-std": 2}  # each riser leaves or joins the main through about these
MAINS_TRIED = 3
OF_A_RISER = {Cause.NO_OIL_RETURN, Cause.NO_OIL_AT_FULL_LOAD, Cause.NO_LIQUID_RETURN}


def _with_risers(route: Route, risers: list[Size]) -> Route:
    bare = replace(route, length=0.0, rise=0.0, fittings={}, k=0.0, accessories=0.0, tees=False, trapped=False)
    fittings = TRAP_FITTINGS if len(risers) > 1 else {}
    uprights = tuple(replace(bare, size=size, length=route.rise, rise=route.rise, fittings=fittings) for size in risers)
    upright = replace(bare, parallel=uprights, trapped=True) if len(risers) > 1 else uprights[0]
    return replace(bare, runs=(replace(route, length=route.length - route.rise, rise=0.0), upright))


def _narrower(flowing: FlowingLine, found: Selection, riser: Size, mains: Sequence[Size]) -> NarrowerRiser | None:
    """Return the line in which this one riser fits, or else in which it comes clearly nearer to the guideline."""
    route = _with_risers(flowing.route, [riser])
    best = best_of([flowing.trial(main.label, main, found.mass_flow, route) for main in mains], by_cost=False)
    to_beat = found.best.guideline_share - NEGLIGIBLE_GAIN if found.best else math.inf
    return NarrowerRiser(riser.label, best) if best and (best.fits or best.guideline_share < to_beat) else None


def advise(flowing: FlowingLine, found: Selection) -> RiserAdvice | None:
    """Look for a narrower or a double riser with which the line passes; None if its riser is not what stops it.

    The small riser is the largest size that works alone. The large riser is the smallest that then passes.
    """
    route, flow, trials = flowing.route, found.mass_flow, found.trials
    sizes = {size.label: size for size in route.pipe.sizes if size.label in (flowing.offered or (size.label,))}
    too_wide = [each for each in trials if not each.ok and each.causes("fail") <= OF_A_RISER]
    mains = [sizes[each.label] for each in [each for each in too_wide if each.meets_guideline] or too_wide]
    lifting = [sizes[each.label] for each in trials if not each.causes("fail") & OF_A_RISER]
    if not mains or not lifting:
        return None
    is_wet = flowing.line.stream.wet is not None  # its liquid would not divide between two risers as the gas does
    if not route.is_plain or route.rise <= 0:
        return None if is_wet else RiserAdvice(searched=False)
    small, mains = lifting[-1], mains[:MAINS_TRIED]
    single = _narrower(flowing, found, small, mains)
    if is_wet:
        return single and RiserAdvice(searched=True, single=single)
    for main in mains:
        for large in (size for size in sizes.values() if small.bore <= size.bore <= main.bore):
            trial = flowing.trial(main.label, main, flow, _with_risers(route, [small, large]))
            if trial.fits:
                figures = trial.figures
                share = figures.runs[1].mass_flow_kg_per_s / flow
                double = DoubleRiser(
                    main.label, small.label, large.label, share, figures.dp_kpa, figures.dt_k, figures.least_oil_load_kw
                )
                return RiserAdvice(searched=True, double=double, single=single, trial=trial)
    return RiserAdvice(searched=True, single=single)
