"""Whether the gas carries its oil back to the compressor."""

from collections.abc import Iterator

from tablegen.lines.checks.result import Cause, Check, Measure
from tablegen.lines.running_line import RunningLine, Segment
from tablegen.lines.service import Code
from tablegen.physics import Numbers
from tablegen.physics.oil import least_riser_flow
from tablegen.properties.refrigerant import Refrigerant
from tablegen.units import IP, SI

SLOWEST_LEVEL_GAS = IP.velocity.to_si(500.0)  # Trane and AAON


def carries_oil(refrigerant: Refrigerant | None) -> bool:
    """Return whether the gas must return oil. Ammonia need not, because its oil is drained."""
    return refrigerant is not None and not refrigerant.has_ammonia


def oil_return(line: RunningLine) -> Iterator[Check]:
    """Check that the gas returns oil in every riser and horizontal run. Ammonia lines are not checked."""
    if not carries_oil(line.stream.refrigerant):
        return
    for segment in line.segments:
        if segment.rises:
            yield from _riser(line, segment)
        if segment.lies_level:
            yield _level(line, segment)
        if not (segment.rises or segment.lies_level):
            yield Check("oil-return", run=segment.run)  # oil runs down by itself


def _lifting_flow(line: RunningLine, segment: Segment) -> Numbers:
    return least_riser_flow(line.bore(segment), line.stream.density, line.oil.density, line.oil.margin)


def share_that_seals(line: RunningLine) -> float | None:
    """Return the highest stated share of a real line's load at which oil fills the trap of a riser, if there is one.

    The stated shares are the minimum load and, in an operating case with less flow, the whole load of that case.
    """
    if not carries_oil(line.stream.refrigerant):
        return None
    minimum, trapped = line.oil.minimum_share, [each for each in line.segments if each.sealed and each.rises]
    shares = [1.0] * line.oil.is_part_load + [minimum] * (minimum < 1)
    return next((share for share in shares for each in trapped if share * each.flow < _lifting_flow(line, each)), None)


def _level(line: RunningLine, segment: Segment) -> Check:
    """Check a horizontal run's velocity at the minimum load, or at full load if a trap seals it at part load."""
    speed = line.velocity_at_minimum_load(segment)
    causes = {Cause.TOO_SLOW_FOR_OIL: speed < SLOWEST_LEVEL_GAS}
    return Check("oil-return", causes, speed, SLOWEST_LEVEL_GAS, SI.velocity, segment.run)


def _load(line: RunningLine, segment: Segment) -> Numbers:
    return line.load or segment.flow * line.stream.refrigerating_effect


def lifting(code: Code, failure: Cause, line: RunningLine, segment: Segment, share: Numbers) -> Check:
    """Return the check of a riser that needs `share` of the full load, against the line's minimum load.

    The check's value and limit are loads of the whole line, in W.
    """
    oil, load = line.oil, _load(line, segment)
    causes = {failure: share > oil.minimum_share, Cause.UNKNOWN_LEAST_LOAD: share > oil.lone_share}
    details = {"lone": Measure(oil.lone_share * line.load, SI.power)} if line.load else {}
    return Check(code, causes, share * load, oil.minimum_share * load, SI.power, segment.run, details)


def _riser(line: RunningLine, segment: Segment) -> Iterator[Check]:
    load, needed = _load(line, segment), _lifting_flow(line, segment)
    if not segment.sealed:
        share = needed / (segment.flow_when_alone or segment.flow)
        yield lifting("oil-return", Cause.NO_OIL_RETURN, line, segment, share)
    if (segment.sealed or segment.flow_when_alone) and share_that_seals(line) != 1:
        causes = {Cause.NO_OIL_AT_FULL_LOAD: segment.flow < needed}
        yield Check("oil-return", causes, needed / segment.flow * load, load, SI.power, segment.run)
