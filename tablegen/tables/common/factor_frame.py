"""A table's correction factors as rows of data."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from tablegen.document.factors import Factors, Scope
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
        if name == "evaporating" and isinstance(value, tuple):
            columns[temperature.column(name)] = tuple(_stated(each, temperature) for each in value)
        elif name == "subcooling" and isinstance(value, float):
            columns[difference.column(name)] = _stated(value, difference)
        else:
            columns[name] = value
    return columns


def _printed(layouts: Sequence[Layout]) -> Iterator[Factors]:
    for layout in layouts:
        for note in layout.notes:
            yield from note.factors
        yield from layout.factors


def _rows(result: Result, units: Units) -> Iterator[dict[str, Any]]:
    for factors in _printed(result.layouts):
        for scope in factors.scopes:
            where = _scope_columns(scope, units)
            for value, factor in factors.by_value:
                yield {
                    "correction": factors.correction,
                    "line": factors.line,
                    "value": math.nan if value is None else _stated(value, factors.unit),
                    "unit": factors.unit.symbol,
                    "factor": math.nan if factor is None else factor,
                    "multiplies": factors.multiplies,
                    **where,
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
