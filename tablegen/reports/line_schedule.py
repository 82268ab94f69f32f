"""The results of a plant as a line schedule, with one row for each line."""

from typing import TYPE_CHECKING, Any

from tablegen.document.wording import Wording
from tablegen.reports.sentences import reason, riser_sizes, sentences
from tablegen.reports.sheet import horizontal_size
from tablegen.selection.figures import Candidate
from tablegen.sizing.plant import PlantSearch
from tablegen.spec.lines import Flowing, LoadKeys, Piped
from tablegen.units import SI, Unit, twin

if TYPE_CHECKING:
    import pandas as pd


def _row(plant: PlantSearch, index: int, wording: Wording) -> dict[str, Any]:
    line = plant.lines[index]
    keys, built = line.keys, line.built
    figures = built.figures if line.chosen else Candidate("")
    duty = keys if isinstance(keys, LoadKeys) else None

    def figure(name: str, unit: Unit, value: float | None, in_si: bool = False) -> dict[str, float | None]:
        shown = twin(unit, wording.units)
        number = None if value is None else float(f"{shown.from_si(value if in_si else unit.to_si(value)):.10g}")
        return {f"{name}_{shown.suffix}": number}

    verdict = "warn" if built.causes("warn") else "pass"
    if built.causes("unchecked"):
        verdict = "unchecked"
    return {
        "name": keys.name,
        "line": keys.line,
        "pipe": keys.pipe.name if isinstance(keys, Piped) else "",
        "size": horizontal_size(line, wording) if line.chosen else "",
        "riser": riser_sizes(line.best.riser) if line.best and line.best.riser else "",
        "verdict": verdict if line.best else "fail",
        "deciding_case": line.deciding_case or "",
        "serves": ", ".join(each.name for each in duty.cycle().served) if duty else "",
        "into": ", ".join(plant.flows_into(index)),
        **figure("load", SI.power, duty.load if duty else None, in_si=True),
        **figure("evaporating", SI.temperature, duty.evaporating if duty else None, in_si=True),
        **figure(
            "length",
            SI.length,
            sum(each.length for each in keys.route().parts()) if isinstance(keys, Flowing) else None,
        ),
        **figure("rise", SI.length, built.profile.loss.rise if built.profile else None),
        **figure("equivalent_length", SI.length, figures.equivalent_length_m),
        **figure("mass_flow", SI.mass_flow, line.mass_flow, in_si=True),
        **figure("velocity", SI.velocity, figures.velocity_m_per_s),
        **figure("dp", SI.drop, figures.dp_kpa),
        **figure("dt", SI.difference, figures.dt_k),
        **figure("charge", SI.mass, figures.charge_kg),
        "reason": str(reason(line, wording)),
        "warnings": "; ".join(sentences(built, "warn", wording)) if line.chosen else "",
    }


def schedule_rows(plant: PlantSearch, wording: Wording) -> list[dict[str, Any]]:
    """Return the line schedule in the plant file's system of units. Each column's name ends with its unit."""
    in_the_system = Wording(wording.words, wording.units.system)
    return [_row(plant, index, in_the_system) for index in range(len(plant.lines))]


def line_schedule(plant: PlantSearch, wording: Wording) -> "pd.DataFrame":
    import pandas as pd

    return pd.DataFrame(schedule_rows(plant, wording))
