"""All that a reader must know about a plant's sizes, each thing once and the most serious first."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

from tablegen.document.wording import Wording
from tablegen.lines.checks.result import Cause, Check
from tablegen.lines.service import Code
from tablegen.reports.sentences import lost_in, reason, sentence_for, severity, warmer_coils
from tablegen.sizing.search import Search
from tablegen.spec.lines import RefrigerantLine
from tablegen.units import SI

# What can burst a pipe comes first, then what stops the plant, then what costs capacity.
BY_SERIOUSNESS: tuple[Code, ...] = (
    "rating", "wall", "joint", "material", "standstill", "flashing", "valve-pressure", "oil-return", "liquid-return",
    "capacity", "mach", "drop", "velocity", "venting", "sweating", "method",
)  # fmt: skip


def named(some: Sequence[Search], lines: Sequence[Search], wording: Wording) -> str:
    """Return the names of some lines of a plant, in short if they are all of its lines, or all of their kinds."""
    kinds = dict.fromkeys(each.keys.line for each in some)
    if len(some) > 2 and len(some) == len(lines):
        return wording.words("finding.all_lines")
    if len(some) > 2 and len(some) == sum(each.keys.line in kinds for each in lines):
        return wording.words("finding.all_of_a_kind", kinds=", ".join(kinds))
    return ", ".join(each.keys.name for each in some)


def _of_the_checks(lines: Sequence[Search], wording: Wording) -> Iterator[tuple[Code, str]]:
    found: dict[Cause, list[tuple[Search, Check]]] = defaultdict(list)
    for line in (each for each in lines if each.chosen or each.given):
        checks = sorted((each for each in line.built.checks if each.verdict in ("unchecked", "warn")), key=severity)
        for cause, check in {each.cause: each for each in checks if each.cause}.items():
            found[cause].append((line, check))
    for cause in sorted(
        found, key=lambda each: (each.verdict != "unchecked", BY_SERIOUSNESS.index(found[each][0][1].code))
    ):
        some, (worst, check) = [line for line, _ in found[cause]], max(found[cause], key=lambda each: severity(each[1]))
        text = sentence_for(cause, worst.built, wording)
        if any(sentence_for(cause, each.built, wording) != text for each in some):
            text = wording.words("finding.figures_of", text=text, name=worst.keys.name)
        yield check.code, wording.words(f"finding.{cause.verdict}", lines=named(some, lines, wording), text=text)


def _of_the_connections(lines: Sequence[Search], wording: Wording) -> Iterator[str]:
    words = wording.words

    def each_with(detail: Callable[[Search], str]) -> str:
        return ", ".join(f"{line.keys.name} ({text})" for line in lines if (text := detail(line)))

    listed = {
        "beside": ", ".join(line.keys.name for line in lines if line.beside),
        "before_regulator": each_with(lambda line: line.regulator_after),
        "throttled": each_with(
            lambda line: wording.quantity(line.spare_pressure, SI.drop) if line.ends_at_a_valve else ""
        ),
    }
    yield from (words(f"finding.{label}", lines=names) for label, names in listed.items() if names)
    yield from (f"{line.keys.name}: {warmer_coils(line, wording)}." for line in lines if line.warmer)
    if others := each_with(lambda line: line.by_refrigeration_practice.label if line.by_refrigeration_practice else ""):
        yield words("finding.by_refrigeration_practice", lines=others)


def _of_the_risers(lines: Sequence[Search], wording: Wording) -> Iterator[str]:
    """Yield the lines that another riser would improve. A double riser is named only where one riser is not enough."""
    words, narrower, doubled = wording.words, [], []
    for name, advice in ((line.keys.name, line.risers) for line in lines if line.risers):
        if (double := advice.double) and not (advice.single and advice.single.trial.fits):
            doubled.append(
                f"{name} ({words('size.with_risers', main=double.main, small=double.small, large=double.large)})"
            )
        elif single := advice.single:
            drop = lost_in(single.trial.figures, wording)
            narrower.append(
                words("finding.with_a_riser", name=name, main=single.trial.label, small=single.size, drop=drop)
            )
    for label, named_lines in (("narrower_riser", narrower), ("double_riser", doubled)):
        if named_lines:
            yield words(f"finding.{label}", lines=", ".join(named_lines))


def _at_full_load(lines: Sequence[Search], wording: Wording) -> Iterator[str]:
    def is_assumed(line: Search) -> bool:
        has_a_riser = any(Cause.UNKNOWN_LEAST_LOAD in each.causes for each in line.built.checks)
        is_stated = isinstance(line.keys, RefrigerantLine) and line.keys.min_load is not None
        return has_a_riser and not is_stated and line.line.oil.minimum_share == line.line.oil.lone_share == 1

    if assumed := list(filter(is_assumed, lines)):
        yield wording.words("finding.full_load", lines=named(assumed, lines, wording))


def _of_heat_pumps(lines: Sequence[Search], wording: Wording) -> Iterator[str]:
    cycles = (each.line.cycle for each in lines if each.keys.line in ("suction", "discharge"))
    if any(cycle and cycle.heating for cycle in cycles):
        yield wording.words("about.one_way_lines")


def findings(lines: Sequence[Search], wording: Wording) -> list[str]:
    """Return why lines have no size, what was not checked, the warnings, what was assumed, and the method's limits."""
    of_the_checks = list(_of_the_checks(lines, wording))
    return [
        *(f"{line.keys.name}: {reason(line, wording)}" for line in lines if not line.best),
        *(text for code, text in of_the_checks if code != "method"),
        *_of_the_risers([line for line in lines if line.best], wording),
        *_at_full_load(lines, wording),
        *_of_heat_pumps(lines, wording),
        *_of_the_connections(lines, wording),
        *(text for code, text in of_the_checks if code == "method"),
    ]
