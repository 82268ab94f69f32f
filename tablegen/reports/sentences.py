"""Checks and choices in words. Nothing reads these sentences back."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tablegen.document.wording import Wording
from tablegen.document.words import capitalised
from tablegen.lines.checks.result import DESIGN, HEATING, SEALED, Cause, Check, Measure, Verdict
from tablegen.lines.cycle import evaporating_pressure
from tablegen.reports.remedies import remedy
from tablegen.selection.figures import Candidate, DoubleRiser
from tablegen.selection.trials import Trial, nearest_misses
from tablegen.sizing.search import Search
from tablegen.units import GRAVITY, PERCENT, SI

NEAR_TIE = 0.05  # of the yearly cost


def in_case(text: str, mode: str | None, wording: Wording) -> str:
    """Return a text with the name of the operating case that it is about, unless that is the design case."""
    if mode in (HEATING, SEALED):
        return wording.words(f"reason.in_{mode}", text=text)
    return wording.words("reason.in_case", text=text, name=mode) if mode else text


def severity(check: Check) -> float:
    """Return how far a check is from its limit, for comparing checks that have the same cause."""
    if isinstance(subcooling := check.details.get("subcooling"), Measure):
        return subcooling.value
    value, limit = check.numbers
    if check.cause is Cause.UNKNOWN_LEAST_LOAD:  # its limit is only the full load
        return value or 0.0
    return 0.0 if value is None or limit is None else abs(value - limit)


def _sentence(cause: Cause, checks: Sequence[Check], wording: Wording, name_runs: bool) -> str:
    """Return the sentence for one cause, with the figures of the run that is furthest from its limit."""
    check = max(checks, key=severity)
    digits = wording.digits_to_tell_apart(*check.numbers, check.unit)
    quoted = {
        name: wording.quantity(number, check.unit, digits)
        for name, number in zip(("value", "limit"), check.numbers, strict=True)
        if number is not None
    }
    for name, detail in check.details.items():
        if isinstance(detail, Measure):
            detail = wording.quantity(detail.value, detail.unit, digits, detail.rounding)
        quoted[name] = detail
    text = wording.words(f"cause.{cause.name.lower()}", **quoted)
    for name, remark in check.remarks.items():
        text = wording.words(f"remark.{name}", text=text, value=wording.quantity(remark.value, remark.unit))
    text = in_case(text, check.mode, wording)
    runs = list(dict.fromkeys(each.run for each in checks if each.run and each.mode == check.mode))
    if not (name_runs and runs):
        return text
    return wording.words("reason.in_runs" if len(runs) > 1 else "reason.in_run", text=text, runs=", ".join(runs))


def sentences(trial: Trial, verdict: Verdict, wording: Wording) -> tuple[str, ...]:
    """Return one sentence for each cause that has the given verdict in a size's checks."""
    found = trial.causes(verdict)
    return tuple(sentence_for(cause, trial, wording) for cause in Cause if cause in found)


def sentence_for(cause: Cause, trial: Trial, wording: Wording) -> str:
    """Return the sentence for one of a size's causes."""
    return _sentence(cause, [check for check in trial.checks if check.cause is cause], wording, len(trial.segments) > 1)


def size_noun(search: Search) -> str:
    """Return `port` for a regulator and `size` for a pipe, for use in the keys of labels."""
    return "size" if search.required_cv is None else "port"


def _joined(texts: Sequence[str], wording: Wording) -> str:
    return f", {wording.words('reason.and')} ".join(texts)


def failing(trial: Trial, wording: Wording) -> str:
    """Return a size's label followed by the reasons why it fails."""
    return f"{trial.label} {_joined(sentences(trial, 'fail', wording), wording)}"


def reason(search: Search, wording: Wording) -> str:
    """Explain why a size was chosen, or why none passes. Other risers get sentences of their own."""
    text = "; ".join([*_choice(search, wording), *_advice(search, wording)]) + "."
    return " ".join([text, *_riser_advice(search, wording)])


def _opening(search: Search, best: Trial, wording: Wording) -> str:
    """Return the first clause of the reason, which names the chosen size and any checks that could not be made."""
    words, warnings = wording.words, len(best.causes("warn"))
    if search.given:
        choice = "given"
    elif not best.meets_guideline:
        choice = "lowest_drop"
    elif search.priced:
        choice = "cheapest"
    elif any(each.ok for each in search.trials[: search.position(best)]):
        choice = "smallest_within_guideline"
    else:
        choice = f"smallest.{size_noun(search)}"
    if unchecked := sentences(best, "unchecked", wording):
        return words(f"reason.unchecked.{choice}", size=best.label, unchecked=_joined(unchecked, wording))
    if not warnings:
        return words(f"reason.{choice}", size=best.label)
    opening = words("reason.given_passes" if search.given else f"reason.{choice}", size=best.label)
    return words("reason.warnings" if warnings > 1 else "reason.warning", opening=opening, count=warnings)


def _choice(search: Search, wording: Wording) -> list[str]:
    words, best = wording.words, search.best
    if not best:
        if search.given:
            return [words("reason.given_fails", failures=_neighbour(search, search.focus, wording))]
        nearest = nearest_misses(search.trials)
        misses = "; ".join(failing(each, wording) for each in nearest)
        fewest = min(len(each.causes("fail")) for each in nearest)
        needs = (remedy(search, each, wording) for each in nearest if len(each.causes("fail")) == fewest)
        return [words(f"reason.none.{size_noun(search)}", failures=misses), *filter(None, needs)]
    opening = _opening(search, best, wording)
    if search.given:
        return [opening]
    position = search.position(best)
    around = search.trials[max(position - 1, 0) : position + 1 + (search.priced or not best.meets_guideline)]
    clauses = [] if best.meets_guideline else [_over_the_guideline(best, wording)]
    clauses += [_neighbour(search, each, wording) for each in around if each is not best]
    return [opening, *clauses] if clauses else [opening, words("reason.none_smaller")]


def _over_the_guideline(trial: Trial, wording: Wording, with_its_cost: bool = True) -> str:
    over = [check for check in trial.checks if check.cause is Cause.OVER_GUIDELINE]
    quoted = over if with_its_cost else [replace(each, remarks={}) for each in over]
    exceeded = _sentence(Cause.OVER_GUIDELINE, quoted, wording, name_runs=False)
    return wording.words("reason.over_guideline", size=trial.label, warning=exceeded)


def _neighbour(search: Search, trial: Trial, wording: Wording) -> str:
    if trial.ok:
        assert search.best
        if trial.meets_guideline:
            return _dearer(trial, search.best, wording)
        return _over_the_guideline(trial, wording, with_its_cost=False)
    figures = trial.figures
    if search.line.limit is None and trial.causes("fail") == {Cause.TOO_MUCH_DROP}:
        # Makers of split systems size a liquid line by its flash margin, and often ask for this size.
        quoted = {"size": trial.label, "failure": sentences(trial, "fail", wording)[0]}
        if figures.flash_margin_kpa is not None:
            margin = wording.quantity(1e3 * figures.flash_margin_kpa, SI.drop)
            return wording.words("reason.only_the_drop.margin", margin=margin, **quoted)
        if figures.subcooling_needed_k:
            subcooling = wording.quantity(figures.subcooling_needed_k, SI.difference)
            return wording.words("reason.only_the_drop.subcooling", subcooling=subcooling, **quoted)
    return failing(trial, wording)


def _dearer(other: Trial, best: Trial, wording: Wording) -> str:
    assert other.figures.annual_cost and best.figures.annual_cost
    if (extra := other.figures.annual_cost / best.figures.annual_cost - 1) < 0:
        if other.causes("unchecked") - best.causes("unchecked"):
            unchecked = _joined(sentences(other, "unchecked", wording), wording)
            return wording.words("reason.cheaper_but_unchecked", size=other.label, unchecked=unchecked)
        return wording.words("reason.spoils_another", size=other.label)
    if extra > NEAR_TIE:
        label = "reason.dearer"
    elif (other.figures.annual_energy_cost or 0) < (best.figures.annual_energy_cost or 0):
        label = "reason.near_tie.larger"
    else:
        label = "reason.near_tie.smaller"
    return wording.words(label, size=other.label, extra=wording.quantity(extra, PERCENT, 2))


def _advice(search: Search, wording: Wording) -> Iterator[str]:
    words = wording.words
    if other := search.by_refrigeration_practice:
        label = "by_refrigeration_practice" if other.meets_guideline else "over_refrigeration_practice"
        yield words(f"reason.{label}", size=other.label)
    if search.required_cv is not None:
        yield words("reason.cv", cv=words.cell(search.required_cv).text)
    if search.regulator_after:
        yield words("reason.before_regulator", name=search.regulator_after)
    elif search.spare_pressure:
        yield words("reason.throttled", spare=wording.quantity(search.spare_pressure, SI.drop))
    supply = search.line.supply
    if supply.mains and not search.line.service.is_pumped:
        yield words("reason.after_mains", mains=", ".join(supply.mains))
    if search.line.service.is_pumped and search.line.cycle and search.best:
        head = (search.best.figures.pump_head_m or 0) + supply.drop / (search.line.stream.density * GRAVITY)
        if math.isfinite(head):
            label = "reason.pump_head_after_mains" if supply.mains else "reason.pump_head"
            yield words(label, head=wording.quantity(head, SI.length), mains=", ".join(supply.mains))
    if search.warmer:
        yield warmer_coils(search, wording)
    if search.beside:
        yield words("reason.beside", name=search.beside)
    if search.focus.cases.keys() - {HEATING}:
        case = search.deciding_case
        yield words("reason.design_decides") if case == DESIGN else words("reason.case_decides", name=case)


def warmer_coils(search: Search, wording: Wording) -> str:
    """Say what is assumed for the coils of a pumped circuit that are warmer than its coldest."""
    cycle, pressure = search.line.cycle, search.line.evaporator_pressure
    assert cycle and pressure
    extra = max(evaporating_pressure(cycle, each.evaporating) for each in cycle.served) - pressure
    label = "reason.warmer_fed" if search.line.service.is_pumped else "reason.warmer_return"
    return wording.words(label, names=", ".join(search.warmer), pressure=wording.quantity(extra, SI.drop))


def lost_in(figures: Candidate | DoubleRiser, wording: Wording) -> str:
    """Return a line's drop in saturation temperature or, where it has none, in pressure."""
    if figures.dt_k is None:
        return wording.quantity(1e3 * (figures.dp_kpa or 0), SI.drop)
    return wording.quantity(figures.dt_k, SI.difference)


def _riser_advice(search: Search, wording: Wording) -> list[str]:
    """Return whole sentences on the risers with which a line would pass, or would lose less."""
    words, advice, said = wording.words, search.risers, []
    if not advice:
        return []
    if double := advice.double:
        text = words(
            "reason.double_riser",
            small=double.small,
            large=double.large,
            main=double.main,
            drop=lost_in(double, wording),
            share=wording.quantity(round(double.small_share, 2), PERCENT, None),
        )
        said.append(words("reason.to_meet_the_guideline", advice=text) if search.best else text)
    if single := advice.single:
        lost = lost_in(single.trial.figures, wording)
        said.append(words("reason.narrower_riser", small=single.size, main=single.trial.label, drop=lost))
    if not (said or search.best):
        said.append(words("reason.no_double_riser" if advice.searched else "reason.try_double_riser"))
    return [f"{capitalised(text)}." for text in said]
