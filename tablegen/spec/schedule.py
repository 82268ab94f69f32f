"""The key `schedule`: a list of circuits, which is read as evaporators and branches under the plant file's own."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from tablegen import limits
from tablegen.errors import InputError, Problem, Written, quoted
from tablegen.input import fields as f
from tablegen.input import quantities as q
from tablegen.input.lists import Entry, Wanted, read_list
from tablegen.input.schedule_columns import schedule_column_of
from tablegen.input.yaml_text import Document, Place
from tablegen.spec.extends import KeyNames, merged_from
from tablegen.spec.layers import folded, inherited

COLUMNS = Wanted(
    (("circuit",), ("load",), ("evaporating",)),
    ("length", "equivalent_length", "rise", "superheat", "min_load", "stage", "rack", "quantity"),
    column_of=schedule_column_of,
    units=(q.POWER, q.TEMPERATURE, q.LENGTH),
    has_short_names=True,
)
OF_AN_EVAPORATOR = {"load": q.POWER, "evaporating": q.TEMPERATURE, "superheat": q.DIFFERENCE}
OF_FITTINGS = ("fittings", "k")  # the keys under `defaults` that give a branch its fittings
NO_FITTINGS = (
    "gives straight pipe alone, so the branches have no fittings and their pressure drops are too low; "
    "add `fittings` under `defaults`, like `fittings: [8 LR ells, ball valve]`, or a column `equivalent length`"
)


@dataclass
class Schedule(Document):
    """The evaporators and lines of a schedule. A problem is located in the row that gave them."""

    rows: dict[Place, Problem] = field(default_factory=dict)

    def problem(self, place: Place, message: str) -> Problem:
        """Return a problem at the row of an evaporator or a line."""
        at = self.rows.get(place[:2], Problem("", self.path))
        return replace(at, message=message, key=".".join(map(str, place[2:])) or None)


class _Circuits:
    def __init__(self, schedule: Schedule, defaults: Mapping[str, Any], context: f.Context) -> None:
        self._schedule, self._defaults, self._context = schedule, defaults, context
        self._racks: set[str] = set()
        self.lacks_fittings = False

    def read(self, entry: Entry) -> None:
        name = f.TEXT.parse(entry.cell("circuit"), self._context)
        evaporators = self._schedule.root["evaporators"]
        if not name:
            raise ValueError("the circuit has no name; fill it in, or remove the row if it holds totals")
        if name.casefold() in map(str.casefold, evaporators):
            raise ValueError(
                f"{quoted(name)} names an earlier circuit too; give each circuit one row with its whole load"
            )
        self._check_that_it_is_one_circuit(entry)
        keys: dict[str, Any] = {
            role: entry.as_written(role, dimension)
            for role, dimension in OF_AN_EVAPORATOR.items()
            if role != "superheat" or entry.has(role)
        }
        evaporators[name] = keys | ({"stage": entry.cell("stage")} if entry.has("stage") else {})
        self._schedule.rows["evaporators", name] = entry.at
        self._add_branches(entry, name)

    def _check_that_it_is_one_circuit(self, entry: Entry) -> None:
        self._racks |= {entry.cell("rack").casefold()} - {""}
        if len(self._racks) > 1:
            self._racks = {entry.cell("rack").casefold()}
            raise ValueError(
                f"starts another {quoted(entry.columns['rack'].heading)}; a plant file is one rack, so give each its "
                "own schedule. For a booster system, remove that column and add one named `stage`"
            )
        load = entry.columns["load"]
        if entry.has("quantity") and entry.cell("quantity") != "1" and load.rank < 2:
            raise ValueError(
                f"has {entry.cell('quantity')} units, so {quoted(load.heading)} may be the load of one; "
                "give the whole circuit's load in a column named `total load`"
            )

    def _add_branches(self, entry: Entry, name: str) -> None:
        role = next((each for each in ("equivalent_length", "length") if entry.has(each)), None)
        if role is None:
            if entry.has("rise") and entry.quantity("rise", q.LENGTH, signed=True).value:
                raise ValueError("has a rise but no run length; fill it in, under a heading like `run (ft)`")
            if entry.columns.keys() & {"length", "equivalent_length"}:
                self._context.warn(
                    replace(entry.at, message=f"{quoted(name)} has no run length, so it gets no branches")
                )
            return
        if role == "length" and not entry.columns[role].rank:
            doubt = "is taken as the length of pipe to the rack; name it `run` if that is right"
            self._context.warn(Problem(f"{quoted(entry.columns[role].heading)} {doubt}", entry.sheet.place))
        self.lacks_fittings |= role == "length" and not self._defaults.keys() & set(OF_FITTINGS)
        rise = entry.quantity("rise", q.LENGTH, signed=True).value if entry.has("rise") else 0.0
        is_pumped, has_a_vessel = "circulation" in self._defaults, "intermediate" in self._defaults
        kinds = ("wet-suction", "pumped-feed") if is_pumped else ("suction", "feed" if has_a_vessel else "liquid")
        for ending, kind, sign in zip(("suction", "liquid"), kinds, (1, -1), strict=True):
            line = {"name": f"{name} {ending}", "line": kind, "serves": [name], role: entry.as_written(role, q.LENGTH)}
            line["rise"] = Written.of(f"{sign * rise + 0.0:.12e} m", entry.at)
            if ending == "suction" and entry.has("min_load"):
                is_share = "%" in entry.cell("min_load") + entry.columns["min_load"].unit
                line["min_load"] = entry.as_written("min_load", q.SHARE if is_share else q.POWER)
            self._schedule.rows["lines", len(self._schedule.root["lines"])] = entry.at
            self._schedule.root["lines"].append(line)


def with_schedule(document: Document, names: KeyNames, context: f.Context) -> Document:
    """Return a plant file with the evaporators and lines of its schedule. Raises InputError if that cannot be read."""
    top = folded(document.root)
    if not top.get("schedule"):
        return document
    if isinstance(top.get("evaporators"), list):
        raise InputError(
            document.problem(("evaporators",), "needs names as its keys beside a `schedule`, like `A1: {load: …}`")
        )
    try:
        schedule = Schedule(context.file(top["schedule"]), {"evaporators": {}, "lines": []})
    except ValueError as error:
        raise InputError(document.problem(("schedule",), str(error))) from None
    circuits = _Circuits(schedule, inherited(document, (*OF_FITTINGS, "circulation", "intermediate")), context)
    read_list(schedule.files[0], COLUMNS, context, circuits.read)
    if len(schedule.root["lines"]) > limits.PLANT_LINES:
        raise InputError(
            document.problem(("schedule",), f"gives more than {limits.PLANT_LINES} lines; divide the plant")
        )
    if circuits.lacks_fittings:
        context.warn(document.problem(("schedule",), NO_FITTINGS))
    return merged_from([document, schedule], names)
