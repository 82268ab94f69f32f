"""A table's printed figure, found by its row and column, for the text that quotes it."""

import logging
import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from tablegen.document.words import Words
from tablegen.errors import Problem, quoted, suggestion
from tablegen.input import quantities as q
from tablegen.input.numbers import fold, parse_number
from tablegen.input.pipe_names import find_size
from tablegen.properties.refrigerant_names import find_refrigerant
from tablegen.publishing.computed import Table
from tablegen.spec.across import AXES
from tablegen.tables.common.draft import FAILURES
from tablegen.tables.common.result import Result
from tablegen.tables.common.status import status_text
from tablegen.units import PLAIN, SI, twin

DIMENSIONS = {
    dimension.shown: dimension
    for dimension in (
        q.TEMPERATURE,
        q.DIFFERENCE,
        q.PRESSURE,
        q.DROP,
        q.MASS_FLOW,
        q.THICKNESS,
        q.LENGTH,
        q.SET_PRESSURE,
        q.POWER,
        q.MASS,
    )
}
LIMITS = (q.TEMPERATURE_GRADIENT, q.PRESSURE_GRADIENT, q.VELOCITY, q.HEAD_GRADIENT)
SAME_LIMIT = 1e-4
SAME_TEMPERATURE = 0.051  # K; a heading may be rounded


def _is(table: Table, name: str, column: str, row: Mapping[str, Any], typed: str) -> bool:
    own = row[column]
    if unit := table.result.units.get(column):
        if unit is PLAIN:
            return bool(own == parse_number(typed))
        dimension = (AXES[name].dimension if name in AXES else None) or DIMENSIONS[twin(unit, SI)]
        near = SAME_TEMPERATURE if dimension is q.TEMPERATURE else 0
        return math.isclose(q.parse_quantity(typed, dimension).value, unit.to_si(own), rel_tol=1e-5, abs_tol=near)
    if (fold(str(own)) == fold(typed) and name != "size") or str(own) == typed:
        return True
    with suppress(ValueError):
        if name == "size":
            pipe = next(pipe for pipe in getattr(table.keys, "pipe", ()) if pipe.name == row["pipe"])
            return bool(find_size(pipe, typed).label == own)
        if name == "refrigerant":
            return bool(find_refrigerant(typed).name == own)
        if name == "limit":
            one, other = (q.parse_quantity(each, *LIMITS) for each in (own, typed))
            return one.dimension is other.dimension and math.isclose(one.value, other.value, rel_tol=SAME_LIMIT)
    return False


class _Cell(NamedTuple):
    """One row of a table's frame."""

    table: Table
    row: int
    values: Mapping[Any, Any]


def _shown(table: Table, column: str, value: Any) -> str:
    unit = table.result.units.get(column)
    return f"{value:g} {unit.symbol}".strip() if unit else str(value)


def _choices(cells: Sequence[_Cell], column: str) -> list[str]:
    return list(dict.fromkeys(_shown(cell.table, column, cell.values[column]) for cell in cells))


def _what_is_lacking(cells: Sequence[_Cell], keys: Mapping[str, str]) -> str:
    """Say which further arguments would tell these cells apart."""
    lacking = []
    for name, column in keys.items():
        if len(choices := _choices(cells, column)) > 1:
            listed = ", ".join(value or '""' for value in choices[:12])
            lacking.append(f"`{name}=` with one of {listed}")
    return "; and ".join(lacking) or "the whole id of one table"


def _one_cell(tables: Sequence[Table], arguments: Mapping[str, str]) -> _Cell:
    """Raise ValueError unless the arguments single out one row of the tables' frames."""
    result = tables[0].result
    keys = {result.names[column]: column for column in result.keys}
    cells = [_Cell(table, *row) for table in tables for row in enumerate(table.frame.to_dict("records"))]
    for name, typed in arguments.items():
        if name not in keys:
            raise ValueError(f"{quoted(name)} is not a key of this table; {suggestion(name, [*keys, 'of'])}")
        matching = [cell for cell in cells if _is(cell.table, name, keys[name], cell.values, typed)]
        if not matching:
            listed = ", ".join(_choices(cells, keys[name])[:40])
            raise ValueError(f"the table has no {name} {quoted(typed)} there; use one of {listed}")
        cells = matching
    if len(cells) > 1:
        raise ValueError(f"fits {len(cells)} cells; add {_what_is_lacking(cells, keys)}")
    return cells[0]


def _printed_columns(result: Result) -> dict[str, str]:
    """Return the column of each field that text may quote, by the field's name."""
    return {result.names[column]: column for column in (*result.sizes, *result.quotable)}


def _usual_field(cell: _Cell, columns: Mapping[str, str]) -> str:
    """Return the field that is quoted if the text names none."""
    for name in ("added", "size", "capacity"):
        if name in columns:
            return name
    filled = [name for name, column in columns.items() if math.isfinite(cell.values[column])]
    if len(filled) == 1:
        return filled[0]
    return next((name for name, column in columns.items() if cell.table.frame[column].notna().any()), "")


def quote(tables: Sequence[Table], arguments: Mapping[str, str], words: Words, warn_at: Problem | None) -> str:
    """Return a cell as its table prints it. Raise ValueError unless the arguments single out one that is not empty.

    `warn_at` is the place that a warning names, if the cell fails a check.
    """
    cell = _one_cell(tables, {name: typed for name, typed in arguments.items() if name != "of"})
    result = cell.table.result
    columns = _printed_columns(result)
    name = fold(arguments["of"]) if "of" in arguments else _usual_field(cell, columns)
    if name not in columns:
        raise ValueError(f"{quoted(name)} is not printed in this table; {suggestion(name, columns)}")
    value, conditions = cell.values[columns[name]], result.conditions[cell.row]
    if value == "" or not _is_given(value):
        raise ValueError(f"that cell has no {name} ({status_text(conditions)}); quote another")
    if columns[name] in result.sizes:
        return words.size(value)
    if warn_at and (failed := conditions & FAILURES):
        doubt = f"quotes a cell that fails a check ({status_text(failed)}); say so in the text, or quote another"
        logging.getLogger("tablegen").warning("%s", replace(warn_at, message=doubt))
    return result.figure(columns[name], cell.row, words, cell.table.keys.precision)


def _is_given(value: Any) -> bool:
    return not (isinstance(value, float) and math.isnan(value))


def quotable(table: Table) -> tuple[list[str], list[list[str | None]]]:
    """Return the keys that tell a table's cells apart with `of` last, and their values for each cell with a figure.

    A value is None where its key does not apply to the cell.
    """
    result, rows = table.result, table.frame.to_dict("records")
    keys = [column for column in result.keys if table.frame[column].nunique(dropna=False) > 1]
    figures = _printed_columns(result)
    cells = [
        [*(_shown(table, column, row[column]) if _is_given(row[column]) else None for column in keys), name]
        for row in rows
        for name, column in figures.items()
        if row[column] != "" and _is_given(row[column])
    ]
    return [*(result.names[column] for column in keys), "of"], cells
