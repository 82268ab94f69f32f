"""A table's correction factors as rows of data."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from tablegen.document.factors import MAXIMUM_CONDENSING, Factors, Scope
from tablegen.document.layout import Layout
from tablegen.tables.common.across import AcrossResult
from tablegen.tables.common.result import Result
from tablegen.units import Unit, Units

if TYPE_CHECKING:
    import pandas as pd

COLUMNS = ("correction", "line", "value", "unit", "factor", "multiplies")


def _stated(value: float, unit: Unit) -> float:
    """Conversion leaves -10 °C as -9.999999999999972, which would match no row of the table's frame."""
    return round(float(unit.from_si(value)), 9) + 0.0


def _scope_columns(scope: Scope, units: Units) -> dict[str, Any]:
    """Name and convert a scope as the table's frame does."""
    columns: dict[str, Any] = {}
    temperature, difference = units.temperature.in_data, units.difference.in_data
    for name, value in scope.items():
        if name == "evaporating":
            columns[temperature.column(name)] = tuple(_stated(each, temperature) for each in value)
        elif name == "subcooling":
            columns[difference.column(name)] = _stated(value, difference)
        else:
            columns[name] = value
    return columns


def _printed(layouts: Sequence[Layout]) -> Iterator[Factors]:
    for layout in layouts:
        for note in layout.notes:
            yield from note.factors
        yield from layout.factors


def _highest_condensing(printed: Sequence[Factors]) -> dict[tuple[str, str, str], float]:
    """Return the limits by line, pipe and size."""
    limits = {}
    for each in printed:
        if each.correction == MAXIMUM_CONDENSING:
            (scope,), ((limit, _),) = each.scopes, each.by_value
            limits[each.line, scope["pipe"], scope["size"][0]] = limit or 0.0
    return limits


def _by_size(
    factors: Factors, scope: Scope, limits: Mapping[tuple[str, str, str], float]
) -> Iterator[tuple[Scope, float | None, float | None]]:
    """Yield each value with its factor. A size has no factor for a temperature at which it must not be used."""
    if factors.correction != "condensing" or "size" not in scope:
        yield from ((scope, value, factor) for value, factor in factors.by_value)
        return
    highest = {size: limits.get((factors.line, scope["pipe"], size), math.inf) for size in scope["size"]}
    for value, factor in factors.by_value:
        allowed = tuple(size for size, limit in highest.items() if (value or 0.0) <= limit)
        ruled_out = tuple(size for size in highest if size not in allowed)
        for sizes, its_factor in ((allowed, factor), (ruled_out, None)):
            if sizes:
                yield {**scope, "size": sizes}, value, its_factor


def _rows(result: Result, units: Units) -> Iterator[dict[str, Any]]:
    printed = list(_printed(result.layouts))
    limits = _highest_condensing(printed)
    for factors in printed:
        for whole in factors.scopes:
            for scope, value, factor in _by_size(factors, whole, limits):
                yield {
                    "correction": factors.correction,
                    "line": factors.line,
                    "value": math.nan if value is None else _stated(value, factors.unit),
                    "unit": factors.unit.symbol,
                    "factor": math.nan if factor is None else factor,
                    "multiplies": factors.multiplies,
                    **_scope_columns(scope, units),
                }


def _cases(result: Result) -> Sequence[tuple[Mapping[str, Any], Result]]:
    return (
        list(zip(result.case_keys(), result.cases, strict=True)) if isinstance(result, AcrossResult) else [({}, result)]
    )


def factor_frame(result: Result, units: Units) -> "pd.DataFrame":
    """Return one row for each printed factor. Under `across`, each case has those that it would print alone."""
    import pandas as pd

    rows = [{**keys, **row} for keys, case in _cases(result) for row in _rows(case, units)]
    names = dict.fromkeys([*COLUMNS, *(name for row in rows for name in row)])
    return pd.DataFrame(rows, columns=list(names))
