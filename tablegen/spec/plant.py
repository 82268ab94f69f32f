"""A plant file: several lines with their defaults."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, count
from pathlib import Path
from typing import Annotated, Any

from pydantic import ValidationError

from tablegen import limits
from tablegen.errors import InputError, Problem, mistake, quoted
from tablegen.input import fields as f
from tablegen.input.key_names import respelled
from tablegen.input.numbers import fold
from tablegen.input.yaml_text import Document
from tablegen.lines.cycle import Cycle, Evaporator
from tablegen.lines.service import SERVICES
from tablegen.spec.cycle_keys import HOT_GAS, WHICH_HOT_GAS, DesignPressure, line_names
from tablegen.spec.definitions import PIPE
from tablegen.spec.evaporators import read_evaporators, served_by
from tablegen.spec.extends import KeyNames, extended
from tablegen.spec.front import Front
from tablegen.spec.insulation_keys import with_material_spread
from tablegen.spec.joined_lines import departures, joined_up
from tablegen.spec.layers import (
    chosen_model,
    folded,
    in_file_order,
    inherited,
    locate,
    overlay,
    respell_top,
    unknown_defaults,
)
from tablegen.spec.lines import LINE_MODELS, NAMES, Flowing, LineKeys, LoadKeys, Pumped
from tablegen.units import SI

LINE = f.choice(
    LINE_MODELS, line_names(LINE_MODELS) | {"condensate": "drain", "condenser_drain": "drain", "epr": "regulator"}
)
HEATING_LOAD = {"load", "output"}
ONE_HEATING_LOAD = (
    "gives the same heating load to lines whose cooling loads differ, so a branch is checked at too high a flow and "
    "may not return oil; give each branch its own, like `heating: {output: 4 kW}`"
)


def _lines(value: Any, _: f.Context) -> list[Any]:
    if not isinstance(value, list) or not 0 < len(value) <= limits.PLANT_LINES:
        raise ValueError(f"needs a list of 1 to {limits.PLANT_LINES} lines, each starting with `- line:`")
    return value


class PlantSettings(Front):
    """The top of a plant file."""

    evaporators: Annotated[Any, f.Read(lambda value, _: value, schema=lambda: {"type": ["object", "array"]})] = None
    """By name, each with its `load` and `evaporating`, and if need be `superheat`, `circulation` and `stage`."""
    lines: Annotated[list[Any], f.Read(_lines)]
    """The lines to size."""

    @classmethod
    def suggestion_for(cls, key: str) -> str:
        """Suggest a correction for an unknown top-level key, and say where the keys of a line belong."""
        return f"a line's keys go under `lines`, after `- line:`, or under `defaults`; {super().suggestion_for(key)}"


@dataclass(frozen=True)
class Plant:
    settings: PlantSettings
    lines: tuple[LineKeys, ...]
    inputs: tuple[Path, ...]
    document: Document
    cycle: Cycle | None = None  # with its evaporators, if it names any
    warnings: tuple[Problem, ...] = ()


def _same_pipe(defaults: Mapping[str, Any], entry: Mapping[str, Any], context: f.Context) -> bool:
    """Return whether a line uses the same pipe as the defaults, so that their `rated_pressure` applies to it."""
    try:
        return len({PIPE.parse(keys["pipe"], context).name for keys in (defaults, entry) if "pipe" in keys}) < 2
    except ValueError:  # which the line itself reports
        return False


def _of_a_pumped_line(defaults: dict[str, Any], entry: Mapping[str, Any]) -> dict[str, Any]:
    """Return the defaults without the load or flow keys that do not apply to this pumped line.

    A default `load` is meant for refrigerant lines, unless the line has a `range` and nothing else gives its flow.
    """
    flows, given = {"flow", "mass_flow", "drop"}, defaults.keys() | entry.keys()
    unused = flows if "load" in entry else {"load"} if "range" not in given or given & flows else set()
    return {key: value for key, value in defaults.items() if key not in unused}


def _serving(keys: dict[str, Any], own: Mapping[str, Any], cycle: Cycle, context: f.Context) -> f.Context:
    """Set the load, temperature and superheat in `keys` from the evaporators served, and return a context with them."""
    for key in ("load", "mass_flow", "evaporating", "superheat", "circulation"):
        if key in own:
            mend = "remove it, or give the line its own `load` and no `serves`"
            f.fail([((key,), ValueError(f"comes from the evaporators that the line serves; {mend}"))])

    def find(names: Any) -> tuple[Evaporator, ...]:
        return served_by(SERVICES[keys["line"]], cycle, NAMES.parse(names, context) if names else ())

    (served,) = f.each([("serves", keys.get("serves"))], find)
    keys.pop("mass_flow", None)
    keys["load"] = f"{sum(each.load for each in served):.12e} W"
    keys["evaporating"] = f"{SI.temperature.from_si(min(each.evaporating for each in served)):.12e} °C"
    keys["superheat"] = f"{max(each.superheat for each in served):.12e} K"
    return replace(context, serving={"evaporators": cycle.evaporators, "served": served})


def read_line(entry: Any, document: Document, context: f.Context, cycle: Cycle | None = None) -> LineKeys:
    """Validate one entry of `lines`, with the file's defaults applied.

    `cycle` holds the plant's evaporators, from which a line without its own load takes its load and temperature.
    """
    kind = chosen_model(entry, "line", LINE, document, context)
    model = LINE_MODELS[kind]
    defaults, entry = inherited(document, model.names()), respelled(entry, model.names())
    if "rated_pressure" in defaults and not _same_pipe(defaults, folded(entry), context):
        del defaults["rated_pressure"]
    if model is Pumped:
        defaults = _of_a_pumped_line(defaults, entry)
    keys, own = overlay(with_material_spread(defaults), with_material_spread(entry)), folded(entry)
    if keys.get("defrost") and fold(str(keys.get("line"))) in HOT_GAS:
        f.fail([(("line",), ValueError(WHICH_HOT_GAS))])
    keys["line"] = kind
    if cycle and "serves" in model.names() and ("serves" in own or not own.keys() & {"load", "mass_flow"}):
        context = _serving(keys, own, cycle, context)
    line = model.model_validate(keys, context=context)
    of_the_plant = isinstance(defaults.get("design_pressure"), Mapping) and "design_pressure" not in folded(entry)
    if isinstance(line, Pumped) and of_the_plant:
        # Pumped refrigerant is on the plant's low side, and a coolant is on neither.
        low = None if line.service.is_coolant else line.design_pressure.low
        return line.model_copy(update={"design_pressure": DesignPressure.model_construct(low=low)})
    return line


def _share_one_heating_load(lines: Sequence[LineKeys], entries: Sequence[Any]) -> bool:
    """Whether lines of different cooling loads, like a main and its branch, all take the heating load of `defaults`."""
    cooling_loads = {
        round(line.load)
        for line, entry in zip(lines, entries, strict=True)
        if isinstance(line, LoadKeys) and line.service.in_heating and line.heating
        if (line.heating.load or line.heating.output) and not folded(folded(entry).get("heating")).keys() & HEATING_LOAD
    }
    return len(cooling_loads) > 1


def read_plant(document: Document, allowed: Sequence[Path] = ()) -> Plant:
    """Validate a plant file and all its lines. Raises InputError with the problems found, in file order.

    `allowed` lists the places outside the file's own folder from which it may read other files.
    """
    keys = {name for model in LINE_MODELS.values() for name in model.names()}
    document = extended(document, KeyNames(PlantSettings.names(), keys), allowed)
    if "tables" in folded(document.root):
        at = document.problem(("tables",), "")
        raise mistake("is a spec of tables, not a plant file; use `tablegen build`", at.file, at.line)
    context, problems = f.Context.of(document, allowed), list(document.problems)
    respell_top(document, PlantSettings.names(), keys)
    try:
        settings = PlantSettings.model_validate(document.root, context=context)
    except ValidationError as error:
        problems += f.problems_of(error, document.problem)
    problems += unknown_defaults(document, keys - {"name", "serves"})
    cycle, faults = read_evaporators(document, context)
    if faults:  # its lines would only repeat them
        raise InputError(*in_file_order(problems + faults, document))
    entries = folded(document.root).get("lines")
    lines: list[LineKeys] = []
    entries = entries[: limits.PLANT_LINES] if isinstance(entries, list) else []
    written = {" ".join(str(folded(entry).get("name", "")).split()).casefold() for entry in entries}
    taken: set[str] = set()
    for index, entry in enumerate(entries):
        where = partial(locate, document, ("lines", index))
        try:
            line = read_line(entry, document, context, cycle)
        except ValueError as error:
            problems += f.problems_of(error, where)
            continue
        if line.name.casefold() in taken:
            problems.append(where(("name",), f"{quoted(line.name)} names an earlier line too; rename one"))
        numbered = (f"{line.line} {number}" for number in count(index + 1))
        free = (name for name in chain([line.line], numbered) if name not in taken | written)
        lines.append(line.model_copy(update={"name": line.name or next(free)}))
        taken.add(lines[-1].name.casefold())
        for place, message in line.doubts():
            if place[0] in folded(entry):  # a default is for the lines that can use it
                context.warn(where(place, message))
        for place, message in departures(line, cycle):
            context.warn(where(place, message))
    if problems:
        raise InputError(*in_file_order(problems, document))
    if inherited(document, ("ambient",)) and not any(isinstance(each, Flowing) and each.insulation for each in lines):
        context.warn(document.problem(("defaults", "ambient"), "has no effect, since no line has `insulation`"))
    if cycle and inherited(document, ("load",)) and not any(isinstance(each, Pumped) and each.load for each in lines):
        context.warn(document.problem(("defaults", "load"), "has no effect, since the evaporators give the loads"))
    if _share_one_heating_load(lines, entries):
        context.warn(document.problem(("defaults", "heating"), ONE_HEATING_LOAD))
    lines = joined_up(lines, lambda index, doubt: context.warn(document.problem(("lines", index), doubt)))
    return Plant(settings, tuple(lines), tuple(context.inputs), document, cycle, tuple(context.warned.values()))
