"""Sizing real lines, with the same physics as the tables."""

from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from tablegen.errors import InputError, Problem, Written
from tablegen.input import fields as f
from tablegen.input.mappings import without_pandas
from tablegen.input.yaml_text import Document, Place, read_yaml
from tablegen.sizing.plant import PlantSearch
from tablegen.sizing.search import Situation, search
from tablegen.spec.layers import folded
from tablegen.spec.line_entry import read_line
from tablegen.spec.print_units import UNITS
from tablegen.spec.runs import check_run_count, count_runs
from tablegen.units import Units


def _located(value: Any, place: Place, locate: Callable[[Place, str], Problem]) -> Any:
    value = without_pandas(value)
    if isinstance(value, Mapping):
        return {str(key): _located(each, (*place, str(key)), locate) for key, each in value.items()}
    return Written.of(value, locate(place, "")) if isinstance(value, str) else value


def search_one(
    keys: Mapping[str, Any],
    units: str,
    locate: Callable[[Place, str], Problem],
    allowed: Iterable[Path] = (),
    folder: Path | None = None,
) -> tuple[PlantSearch, Units]:
    """Read and size one line from its keys, and return it as a plant of one line, with the unit system.

    `locate` gives each error or warning its place in the input. Raise InputError if the keys are not valid.
    """
    given = {key: _located(value, (key,), locate) for key, value in keys.items() if value is not None}
    context, prices = f.Context(folder or Path.cwd(), list(allowed)), None
    if isinstance(given.get("economics"), str | PathLike):
        prices = read_yaml(Path(given["economics"]))
        if prices.problems:
            raise InputError(*prices.problems)
        context.folder, given["economics"] = Path(prices.path).parent, folded(prices.root).get("economics", prices.root)

    def where(place: Place, message: str) -> Problem:
        if prices and place[:1] == ("economics",):
            return prices.problem(place if "economics" in folded(prices.root) else place[1:], message)
        return locate(place, message)

    try:
        check_run_count(count_runs(given))
        readers: dict[str | None, Callable[[], Any]] = {
            "units": lambda: UNITS.parse(units, context),
            None: lambda: read_line(given, Document("", {}), context),
        }
        system, line = f.each(readers.items(), lambda read: read())
        if line.into:
            f.fail([(("into",), ValueError("names another line, so it is for a plant file; remove it"))])
        for place, message in line.doubts():
            context.warn(where(place, message))
        found = search(Situation(line.model_copy(update={"name": line.name or line.line})))
        return PlantSearch((found,), warnings=tuple(context.warned.values()), readings=tuple(context.readings)), system
    except ValueError as error:
        raise InputError(*f.problems_of(error, where)) from None
