"""The maximum pressure drop, in Pa, that each check allows in a horizontal line."""

from tablegen.lines.checks.drop import guideline_of
from tablegen.lines.checks.flow import driving_pressure, usable_flashing_drop
from tablegen.lines.profile import pressure_change
from tablegen.lines.running_line import RunningLine
from tablegen.lines.service import Code
from tablegen.units import SI


def guideline_drop(line: RunningLine) -> float | None:
    """The guideline of the line's practice in Pa, or None if it has none."""
    guideline = guideline_of(line)
    if guideline is None:
        return None
    if guideline.drop.unit is SI.drop:
        return guideline.drop.value
    return pressure_change(line.service, line.stream, guideline.drop.value)


def allowed_drops(line: RunningLine, share_of_the_valve: float) -> dict[Code, float]:
    """Return the maximum pressure drop, in Pa, that each check allows in a whole horizontal line.

    The line may take `share_of_the_valve` of the pressure that drives it and its valve.
    """
    service = line.service
    allowed: dict[Code, float] = {}
    if (drop := guideline_drop(line)) is not None:
        allowed["drop"] = drop
    if "flashing" in service.checks and (usable := usable_flashing_drop(line)) is not None:
        allowed["flashing"] = usable
    if "valve-pressure" in service.checks:
        allowed["valve-pressure"] = share_of_the_valve * driving_pressure(line)
    return allowed
